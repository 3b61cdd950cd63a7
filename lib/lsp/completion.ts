/**
 * What may be typed at the cursor. The statement there is mostly unfinished, so it is finished for the reader: cut at
 * the cursor, given a placeholder name, and its brackets closed. What the reader makes of the placeholder tells what
 * fits. In a comment, a string or code it makes nothing of it.
 */
import { groupBy } from "../collections.ts";
import { entriesOf } from "../grammar/configure.ts";
import { BUILT_IN } from "../grammar/instances.ts";
import { type SettingEntry, SETTINGS } from "../grammar/settings.ts";
import { spellTemplate } from "../grammar/templates.ts";
import { ATTRIBUTE_NAMES } from "../syntax/configuration.ts";
import { readSyntax } from "../syntax/read.ts";
import type { Statement } from "../syntax/statement.ts";
import { TARGET_NAMES, TARGETS } from "../targets.ts";
import { formalsOf, mentionsIn, settingNamed, signatureOf } from "./mentions.ts";
import { type FileCursor, type Project, touches } from "./project.ts";

const ItemKind = {
  function: 3,
  variable: 6,
  property: 10,
  value: 12,
  keyword: 14,
  constant: 21,
} as const;

const PLACEHOLDER = "_";
const DIRECTIVES = ["%prec", "%not", "%as"];
const CLOSERS: Readonly<Record<string, string>> = {
  "(": ")",
  "[": "]",
  "{": "}",
  "<": ">",
};
const MOST_OPEN_BRACKETS = 12;

interface CompletionItem {
  readonly label: string;
  readonly kind: number;
  readonly detail?: string;
  readonly documentation?: string;
}

interface Offer {
  readonly items: readonly CompletionItem[];
  /** How much of the text before the cursor an item replaces. A name may have several words. */
  readonly typed: number;
}

export function complete(cursor: FileCursor): object[] {
  const { project, document, file, offset } = cursor;
  // An `include` cuts a section in two, so reading cannot start at one.
  const start = project.resolution.statements.findLast(({ kind, span }) =>
    kind !== "configuration" && span.file === file && span.start < offset
  )?.span.start;
  const before = document.text.slice(start, offset);
  const directive = /%\w*$/.exec(before.slice(-10))?.[0];
  const offer = directive ? offerDirectives(project, before, directive.length) : offerNames(cursor, before);
  if (!offer) return [];
  const range = document.rangeOf({ start: offset - offer.typed, end: offset });
  if (range.start.line !== range.end.line) return [];
  return offer.items.map((item) => ({
    ...item,
    textEdit: { range, newText: item.label },
  }));
}

function offerDirectives(
  project: Project,
  before: string,
  typed: number,
): Offer {
  const fitting = DIRECTIVES.filter((directive) => {
    const text = `${before.slice(0, -typed)}${directive} ${PLACEHOLDER}`;
    // In a comment, the statement would end before the placeholder.
    const last = finish(project, text).at(-1);
    return (last?.kind === "production" || last?.kind === "definition") &&
      last.span.end >= text.length;
  });
  return {
    typed,
    items: fitting.map((label) => ({ label, kind: ItemKind.keyword })),
  };
}

function offerNames(cursor: FileCursor, before: string): Offer | undefined {
  const { project } = cursor;
  const text = before + PLACEHOLDER;
  // The second ending is for an item of `describe`.
  for (const ending of ["", ' = "text"']) {
    const statements = finish(project, text + ending);
    const mention = mentionsIn(statements).find(({ span }) => span.end === text.length);
    if (mention) {
      if (mention.role === "definition") return undefined;
      const formals = formalsOf(mention.statement)?.map(({ name }) => ({
        label: name,
        kind: ItemKind.variable,
      }));
      const items = [
        ...formals ?? [],
        ...tokens(cursor),
        ...mention.role === "use" ? builtIn(project) : [],
      ];
      return { typed: before.length - mention.span.start, items };
    }
    const entry = entriesOf(statements).at(-1);
    if (entry?.kind !== "setting" || entry.span.end !== text.length) continue;
    const { name, value } = entry;
    if (value.kind === "switch") {
      return {
        typed: before.length - name.span.start,
        items: settingsAndAttributes(project, !value.on),
      };
    }
    if (value.kind === "text") {
      return {
        typed: before.length - value.span.start,
        items: values(settingNamed(name.name)),
      };
    }
  }
  return undefined;
}

/** Reads a text after closing the brackets that are open at its end. */
function finish(
  { configured: { target, settings } }: Project,
  unfinished: string,
): readonly Statement[] {
  for (let text = unfinished;;) {
    const { statements, diagnostics } = readSyntax(text, {
      file: "",
      target,
      nestComments: settings.nestComments,
    });
    const open = diagnostics.find(({ code, notes }) =>
      code === "unclosed-bracket" && notes[0]?.span?.start === text.length
    );
    const closer = open && CLOSERS[text[open.span.start]!];
    if (!closer || text.length > unfinished.length + MOST_OPEN_BRACKETS) {
      return statements;
    }
    text += closer;
  }
}

/** Names without a definition are among them, as a scanner may supply those; the one being typed is not. */
function tokens(cursor: FileCursor): CompletionItem[] {
  const known = cursor.project.mentions.filter(({ scope, span }) => scope === "grammar" && !touches(cursor, span));
  return [...groupBy(known, ({ name }) => name)].map(([label, mentions]) => {
    const definition = mentions.find(({ role }) => role === "definition");
    if (definition?.statement.kind !== "production") {
      return { label, kind: ItemKind.constant };
    }
    const detail = definition.statement.formals ? signatureOf(definition) : definition.statement.type?.text;
    return { label, kind: ItemKind.function, detail };
  });
}

function builtIn({ mentions }: Project): CompletionItem[] {
  return [...BUILT_IN]
    .filter(([label]) =>
      !mentions.some(({ name, role, statement }) => name === label && role !== "use" && formalsOf(statement))
    )
    .map(([label, { formals, description }]) => ({
      label,
      kind: ItemKind.keyword,
      detail: spellTemplate(label, formals),
      documentation: description,
    }));
}

/** After `~` only a switch fits. */
function settingsAndAttributes(
  { configured }: Project,
  isNegated: boolean,
): CompletionItem[] {
  const settings = Object.values(SETTINGS).filter(({ kind, target }) =>
    (target === "both" || target === TARGETS[configured.target].family) &&
    (!isNegated || kind === "switch")
  );
  return [
    ...settings.map(({ name, kind, description }) => ({
      label: name,
      kind: ItemKind.property,
      detail: kind,
      documentation: description,
    })),
    ...isNegated ? [] : ATTRIBUTE_NAMES.map((label) => ({
      label,
      kind: ItemKind.keyword,
      detail: "attribute",
    })),
  ];
}

function values(setting: SettingEntry | undefined): CompletionItem[] {
  const labels = setting === SETTINGS.target ? TARGET_NAMES : setting?.kind === "switch" ? ["on", "off"] : [];
  return labels.map((label) => ({ label, kind: ItemKind.value }));
}
