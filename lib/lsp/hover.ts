/** What is shown for the token or setting under the cursor. */
import type { Span } from "../diagnostic.ts";
import { entriesOf } from "../grammar/configure.ts";
import { BUILT_IN } from "../grammar/instances.ts";
import { charactersOf } from "../grammar/named_sets.ts";
import { spellChoices, spellExpression, spellSet } from "../grammar/notation.ts";
import type { SettingEntry } from "../grammar/settings.ts";
import { spellTemplate } from "../grammar/templates.ts";
import { type Mention, settingNamed, signatureOf } from "./mentions.ts";
import { type FileCursor, mentionAt, touches } from "./project.ts";
import type { Capabilities } from "./protocol.ts";
import { shortestSample } from "./sample.ts";

const MOST_RULES = 20;

interface Description {
  /** Lines in the notation of a syntax file. */
  readonly notation: readonly string[];
  /** Sentences, or a label and a piece of notation. */
  readonly facts: readonly (string | readonly [label: string, value: string])[];
}

export function hover(
  cursor: FileCursor,
  { markdown }: Capabilities,
): object | null {
  const answer = (span: Span, description: Description): object => ({
    range: cursor.document.rangeOf(span),
    contents: {
      kind: markdown ? "markdown" : "plaintext",
      value: render(description, markdown),
    },
  });
  const mention = mentionAt(cursor);
  if (mention) return answer(mention.span, describeName(cursor, mention));
  for (const entry of entriesOf(cursor.project.resolution.statements)) {
    if (entry.kind !== "setting" || !touches(cursor, entry.name.span)) continue;
    const setting = settingNamed(entry.name.name);
    if (setting) return answer(entry.name.span, describeSetting(setting));
  }
  return null;
}

function describeSetting(
  { name, kind, description, target, default: value }: SettingEntry,
): Description {
  const spelt = kind === "switch" ? (value ? "on" : "off") : kind === "string" ? `"${value}"` : String(value);
  const scope = {
    c: ["For C only."],
    typescript: ["Not for C."],
    none: ["It has no effect."],
    both: [],
  }[target];
  return {
    notation: [name],
    facts: [
      description,
      ...scope,
      ...value === "" ? [] : [["Default", spelt] as const],
    ],
  };
}

function describeName(
  { project, document }: FileCursor,
  mention: Mention,
): Description {
  const { name, scope, span } = mention;
  if (scope === "built in") {
    const { formals, description } = BUILT_IN.get(name)!;
    return { notation: [spellTemplate(name, formals)], facts: [description] };
  }
  if (scope !== "grammar") {
    return {
      notation: [name],
      facts: [["A parameter of", scope.left[0]!.name]],
    };
  }

  const { grammar, statements } = project.resolution;
  const own = project.mentionsOf(mention).filter(({ role }) => role !== "use");
  const productions = own.map(({ statement }) => statement).filter((
    statement,
  ) => statement.kind === "production");
  const index = grammar?.namedTokens.get(name);
  const token = index === undefined ? undefined : grammar!.tokens[index];
  const type = productions.find(({ type }) => type)?.type?.text ?? token?.type;

  const definition = own.map(({ statement }) => statement).findLast((
    statement,
  ) => statement.kind === "definition");
  const meaning = definition ? ` = ${spellExpression(definition.expression)}` : "";
  const rules = productions.flatMap(({ alternatives }) => alternatives);
  const notation = [
    `${type ? `(${type}) ` : ""}${own[0] ? signatureOf(own[0]) : name}${meaning}`,
    ...rules.slice(0, MOST_RULES).map((rule) => `  -> ${spellChoices([rule])}`.trimEnd()),
    ...rules.length > MOST_RULES ? [`  // and ${rules.length - MOST_RULES} more`] : [],
  ];

  const facts: Description["facts"][number][] = [];
  if (token?.description) facts.push(["Described as", token.description]);
  const characters = productions.some(({ alternatives }) => alternatives.length > 0) ? undefined : charactersOf(
    { kind: "name", name, span },
    statements,
    project.configured,
    document.encoding,
  );
  if (characters) {
    facts.push(
      characters.length > 0 ? ["Characters", spellSet(characters)] : "The set is empty.",
    );
  } else if (token && token.rules.length > 0) {
    const sample = shortestSample(grammar!, index!);
    if (sample === "") facts.push("It can be empty.");
    else if (sample) facts.push(["Shortest sample", JSON.stringify(sample)]);
  } else if (!own.some(({ role }) => role === "definition")) {
    facts.push(
      name === project.configured.settings.errorToken ? "The error token." : "It has no definition.",
    );
  }
  return { notation, facts };
}

function render({ notation, facts }: Description, markdown: boolean): string {
  const lines = notation.join("\n");
  const quote = (value: string): string => markdown ? inlineCode(value) : value;
  const paragraphs = facts.map((fact) => typeof fact === "string" ? fact : `${fact[0]}: ${quote(fact[1])}`);
  return [markdown ? `\`\`\`syn\n${lines}\n\`\`\`` : lines, ...paragraphs].join(
    "\n\n",
  );
}

/** The delimiter is longer than any run of backquotes within. */
function inlineCode(text: string): string {
  const longest = Math.max(
    0,
    ...text.match(/`+/g)?.map((run) => run.length) ?? [],
  );
  const delimiter = "`".repeat(longest + 1);
  return longest > 0 ? `${delimiter} ${text} ${delimiter}` : `\`${text}\``;
}
