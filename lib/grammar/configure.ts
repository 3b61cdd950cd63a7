/** Works out the settings and the target from all configuration sections. The last setting of a name wins. */
import { advice, type Diagnostic, error, type Span, warning } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { didYouMean } from "../suggest.ts";
import type { ConfigurationEntry, Name, Setting, SettingValue, Statement, Target } from "../syntax/statement.ts";
import { TARGET_NAMES, targetNamed, TARGETS } from "../targets.ts";
import { type SettingEntry, type SettingKey, SETTINGS, type Settings } from "./settings.ts";

export interface Configured {
  readonly settings: Settings;
  readonly target: Target;
  /** Where each setting that is not at its default was last written. */
  readonly places: ReadonlyMap<SettingKey, Span>;
  /** Where the value of such a setting stands, if it is a name or a type. */
  readonly valuePlaces: ReadonlyMap<SettingKey, Span>;
  readonly diagnostics: readonly Diagnostic[];
}

const KEYS = new Map(Object.entries(SETTINGS).map(([key, entry]) => [entry.name, key as SettingKey]));

const WANTED = {
  switch: "on or off",
  integer: "an integer",
  string: "a string in double quotes",
  token: "a token name",
  type: "a type",
  name: "a name",
};

export function entriesOf(statements: readonly Statement[]): ConfigurationEntry[] {
  return statements.filter((statement) => statement.kind === "configuration").flatMap(({ entries }) => entries);
}

export function configure(statements: readonly Statement[], forcedTarget?: Target): Configured {
  const values = Object.fromEntries(Object.entries(SETTINGS).map(([key, entry]) => [key, entry.default]));
  const places = new Map<SettingKey, Span>();
  const valuePlaces = new Map<SettingKey, Span>();
  const diagnostics: Diagnostic[] = [];

  const apply = ({ name, value, span }: Setting): void => {
    const key = KEYS.get(name.name.toLowerCase());
    if (key === undefined) {
      if (diagnostics.length > LIMITS.diagnostics) return;
      const details = didYouMean(name, [...KEYS.keys(), "soft keywords"]);
      diagnostics.push(warning("unknown-setting", `there is no setting '${name.name}'`, name.span, details));
      return;
    }
    const entry: SettingEntry = SETTINGS[key];
    const converted = convert(value, entry);
    if (key === "target" && !targetNamed(String(converted))) {
      diagnostics.push(
        error(
          "unknown-target",
          `'target' takes ${TARGET_NAMES.slice(0, -1).join(", ")} or ${TARGET_NAMES.at(-1)}`,
          span,
        ),
      );
    } else if (converted === undefined) {
      const range = entry.range ? ` from ${entry.range[0]} to ${entry.range[1]}` : "";
      const message = `'${entry.name}' takes ${WANTED[entry.kind]}${range}, so this line is ignored`;
      diagnostics.push(warning("wrong-setting-value", message, span));
    } else {
      values[key] = converted;
      places.set(key, span);
      if (value.kind === "text") valuePlaces.set(key, value.span);
    }
  };

  for (const statement of statements) {
    if (statement.kind === "production" && statement.marked) {
      values.grammarToken = statement.marked.name;
      places.set("grammarToken", statement.marked.span);
      valuePlaces.set("grammarToken", statement.marked.span);
    }
    if (statement.kind !== "configuration") continue;
    for (const entry of statement.entries) if (entry.kind === "setting") apply(entry);
  }

  const target = forcedTarget ?? targetNamed(String(values.target))!;
  values.target = target;
  for (const [key, value] of Object.entries(TARGETS[target].defaults)) {
    if (!places.has(key as SettingKey)) values[key] = value;
  }
  return { settings: values as Settings, target, places, valuePlaces, diagnostics };
}

/** The last `$` wins. That is as meant where the syntax file overrides a grammar that it includes. */
export function adviseOnMarks(statements: readonly Statement[], file: string): Diagnostic[] {
  const marks: Name[] = statements.flatMap((statement) => statement.kind === "production" && statement.marked || []);
  const last = marks.at(-1)!;
  const lost = marks.findLast(({ name, span }) =>
    name !== last.name && (span.file === file || last.span.file !== file)
  );
  if (!lost) return [];
  return [
    advice(
      "second-grammar-token",
      `this $ makes '${last.name}' the grammar token, in place of '${lost.name}'`,
      last.span,
      {
        notes: [{ message: "this $ has no effect", span: lost.span }],
        fix: `keep one $, and list the other token as in: [ entry points { ${lost.name} } ]`,
      },
    ),
  ];
}

function convert(value: SettingValue, entry: SettingEntry): boolean | number | string | undefined {
  switch (entry.kind) {
    case "switch":
      if (value.kind === "text" && /^(on|off)$/i.test(value.text)) return value.text.toLowerCase() === "on";
      return value.kind === "switch" ? value.on : undefined;
    case "integer": {
      const [low, high] = entry.range!;
      return value.kind === "integer" && value.value >= low && value.value <= high ? value.value : undefined;
    }
    case "string":
      return value.kind === "string" ? value.text : undefined;
    case "name":
      return (value.kind === "text" || value.kind === "string") && value.text !== "" ? value.text : undefined;
    case "token":
      return value.kind === "text" && /^[A-Za-z_][\w ]*$/.test(value.text) ? value.text : undefined;
    case "type":
      return value.kind === "text" ? value.text : undefined;
  }
}
