/**
 * C text as data. The emitter writes it in templates with the tag `c`, as for a reentrant parser whose name is `$` and
 * whose macros have their standard names. `link.ts` follows its references, and `printer.ts` makes it text.
 *
 * Only the literal parts of a template are cut into pieces. A string or number that is put into one is verbatim:
 * nothing searches, rewrites or indents it. So the user's text goes in as a string, and the engine's as a fragment.
 */

/** What is not plain text. `text` is how a template spells it. */
export type Piece =
  /** A name of the engine's, which a library may define. */
  | { readonly kind: "reference"; readonly text: string }
  /** A name in capitals, which `rename macro` may change. */
  | { readonly kind: "macro"; readonly text: string }
  /** The control block in a list of parameters or of arguments. A comma after it is a part of it. */
  | {
    readonly kind: "parameter" | "argument";
    readonly text: string;
    readonly macro: string;
    readonly hasComma: boolean;
  }
  /** A line break, with the blanks that start the next line. */
  | { readonly kind: "break"; readonly text: string; readonly margin: string }
  /** The lines from here to `resume` come from a syntax file. */
  | { readonly kind: "origin"; readonly text: string; readonly file: string; readonly line: number }
  | { readonly kind: "parser name" | "omission" | "indent" | "outdent" | "resume"; readonly text: string };

export type Part = Fragment | Piece | string;

/** What a template can hold. */
export type Insert = Fragment | string | number;

export class Fragment {
  readonly kind = "fragment";
  readonly parts: readonly Part[];

  constructor(parts: readonly Part[]) {
    this.parts = parts;
  }

  /** The type checker lets any object into an untagged template, or into `join` of an array. */
  toString(): never {
    throw new TypeError("a fragment of C was used as a string");
  }
}

/** No text. Unlike an omission it leaves its line, and unlike an empty string it leaves that line blank. */
export const NOTHING: Fragment = new Fragment([]);

/** No text, and no line either if that holds nothing else. */
export const OMITTED: Fragment = new Fragment([{ kind: "omission", text: "" }]);

const PIECE = /(\n *|\$|\bPCB_(?:DECL|POINTER)\b(?:, )?|\b[A-Z][A-Z\d_]+\b|(?<![\w.]|->)ag_\w+)/;

/** The literal parts of each template that has been used. An empty one is absent. */
const LITERALS = new WeakMap<TemplateStringsArray, readonly (Part | undefined)[]>();

export function c(strings: TemplateStringsArray, ...inserts: readonly Insert[]): Fragment {
  let literals = LITERALS.get(strings);
  if (!literals) LITERALS.set(strings, literals = strings.map(cut));
  const parts: Part[] = [];
  for (let index = 0; index < literals.length; index++) {
    const literal = literals[index];
    const insert = inserts[index];
    if (literal !== undefined) parts.push(literal);
    if (insert !== undefined) parts.push(typeof insert === "number" ? String(insert) : insert);
  }
  return new Fragment(parts);
}

function cut(literal: string): Part | undefined {
  const texts = literal.split(PIECE);
  const parts: Part[] = [];
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index]!;
    if (text !== "") parts.push(index % 2 === 0 ? text : pieceOf(text));
  }
  return parts.length > 1 ? new Fragment(parts) : parts[0];
}

function pieceOf(text: string): Piece {
  if (text[0] === "a") return { kind: "reference", text };
  if (text[0] === "\n") return { kind: "break", text, margin: text.slice(1) };
  switch (text) {
    case "$":
      return { kind: "parser name", text };
    case "PCB_DECL":
    case "PCB_DECL, ":
      return { kind: "parameter", text, macro: "PCB_DECL", hasComma: text !== "PCB_DECL" };
    case "PCB_POINTER":
    case "PCB_POINTER, ":
      return { kind: "argument", text, macro: "PCB_POINTER", hasComma: text !== "PCB_POINTER" };
    default:
      return { kind: "macro", text };
  }
}

/** For a definition whose name is worked out, and so stands in no template. */
export function reference(name: string): Fragment {
  return new Fragment([{ kind: "reference", text: name }]);
}

export function when(condition: unknown, fragment: Fragment): Fragment {
  return condition ? fragment : OMITTED;
}

export function join(fragments: readonly Fragment[], separator: " " | ", " | " + " | " && " | " || "): Fragment {
  return separate(fragments, separator);
}

export function concatenate(fragments: readonly Fragment[]): Fragment {
  return new Fragment(fragments);
}

/** One to a line. Those after the first stand `depth` levels in. */
export function lines(fragments: readonly Fragment[], depth: number = 0): Fragment {
  return separate(fragments, pieceOf(`\n${"  ".repeat(depth)}`));
}

/** With blank lines between them. */
export function paragraphs(fragments: readonly Fragment[]): Fragment {
  return separate(fragments, c`\n\n`);
}

function separate(fragments: readonly Fragment[], separator: Part): Fragment {
  const parts: Part[] = [];
  for (let index = 0; index < fragments.length; index++) {
    if (index > 0) parts.push(separator);
    parts.push(fragments[index]!);
  }
  return new Fragment(parts);
}

/** Moves the lines after the first one level in. */
export function indent(fragment: Fragment): Fragment {
  return new Fragment([{ kind: "indent", text: "" }, fragment, { kind: "outdent", text: "" }]);
}

/** Whole lines that hold a piece of the user's code, and say where it came from. */
export function located(file: string, line: number, code: Fragment): Fragment {
  return new Fragment([{ kind: "origin", text: "", file, line }, code, { kind: "resume", text: "" }]);
}

/** A key for a map. Fragments that were put together alike have the same one. */
export function keyOf(part: Part): string {
  return typeof part === "string" ? part : part.kind === "fragment" ? part.parts.map(keyOf).join("") : part.text;
}
