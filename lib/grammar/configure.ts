/** Works out the settings and the target from all configuration sections. The last setting of a name wins. */
import { type Diagnostic, error, type Span, warning } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { suggest } from "../suggest.ts";
import { TARGETS } from "../syntax/configuration.ts";
import type { ConfigurationEntry, Setting, SettingValue, Statement, Target } from "../syntax/statement.ts";
import { type SettingEntry, type SettingKey, SETTINGS, type Settings } from "./settings.ts";

export interface Configured {
  readonly settings: Settings;
  readonly target: Target;
  /** Where each setting that is not at its default was last written. */
  readonly places: ReadonlyMap<SettingKey, Span>;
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
  const diagnostics: Diagnostic[] = [];

  const apply = ({ name, value, span }: Setting): void => {
    const key = KEYS.get(name.name.toLowerCase());
    if (key === undefined) {
      if (diagnostics.length > LIMITS.diagnostics) return;
      const meant = suggest(name.name, KEYS.keys());
      const advice = meant ? { fix: `did you mean '${meant}'?` } : {};
      diagnostics.push(warning("unknown-setting", `there is no setting '${name.name}'`, name.span, advice));
      return;
    }
    const entry: SettingEntry = SETTINGS[key];
    const converted = convert(value, entry);
    if (key === "target" && !TARGETS.has(String(converted).toLowerCase())) {
      diagnostics.push(error("unknown-target", "'target' takes c, typescript or ts", span));
    } else if (converted === undefined) {
      const range = entry.range ? ` from ${entry.range[0]} to ${entry.range[1]}` : "";
      const message = `'${entry.name}' takes ${WANTED[entry.kind]}${range}, so this line is ignored`;
      diagnostics.push(warning("wrong-setting-value", message, span));
    } else {
      values[key] = converted;
      places.set(key, span);
    }
  };

  for (const statement of statements) {
    if (statement.kind === "production" && statement.marked) {
      values.grammarToken = statement.marked.name;
      places.set("grammarToken", statement.marked.span);
    }
    if (statement.kind !== "configuration") continue;
    for (const entry of statement.entries) if (entry.kind === "setting") apply(entry);
  }

  const target = forcedTarget ?? TARGETS.get(String(values.target).toLowerCase())!;
  values.target = target;
  if (target === "typescript") {
    if (!places.has("unicode")) values.unicode = true;
    if (!places.has("defaultInputType")) values.defaultInputType = "number";
  }
  return { settings: values as Settings, target, places, diagnostics };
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
