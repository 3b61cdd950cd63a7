/**
 * C text as data. The emitter writes it in templates with the tag `c`, as for a reentrant parser whose name is `$` and
 * whose macros have their standard names. `link.ts` follows its references, and `printer.ts` makes it text.
 *
 * Only the literal parts of a template are cut into pieces. A string or number that is put into one is verbatim:
 * nothing searches, rewrites or indents it. So the user's text goes in as a string, and the engine's as a fragment.
 */

/** What is not plain text. Nearly all pieces have one shape, which keeps the code that walks them quick. */
export type Piece =
  /** A name of the engine's, which a library may define; or a name in capitals, which `rename macro` may change. */
  | { readonly kind: "reference" | "macro"; readonly text: string }
  /** The macro for the control block in a list: with the comma after it, or as the last item. */
  | { readonly kind: "pcb and comma" | "pcb parameter" | "pcb argument"; readonly text: string }
  /** A line break. The text is the blanks that start the next line. */
  | { readonly kind: "break"; readonly text: string }
  /** The lines from here to `resume` come from the syntax file that the text names. */
  | { readonly kind: "origin"; readonly text: string; readonly line: number }
  | { readonly kind: "parser name" | "omission" | "indent" | "outdent" | "resume"; readonly text: "" };

/** What a template can hold. */
export type Insert = Fragment | string | number;

export type Part = Insert | Piece;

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

/** The literal parts of each template that has been used, cut up. */
const LITERALS = new WeakMap<TemplateStringsArray, readonly Fragment[]>();

export function c(strings: TemplateStringsArray, ...inserts: readonly Insert[]): Fragment {
  let literals = LITERALS.get(strings);
  if (!literals) LITERALS.set(strings, literals = strings.map(cut));
  if (inserts.length === 0) return literals[0]!;
  const parts = new Array<Part>(2 * inserts.length + 1);
  parts[0] = literals[0]!;
  for (let index = 0; index < inserts.length; index++) {
    parts[2 * index + 1] = inserts[index]!;
    parts[2 * index + 2] = literals[index + 1]!;
  }
  return new Fragment(parts);
}

function cut(literal: string): Fragment {
  if (literal === "") return NOTHING;
  const parts: Part[] = literal.split(PIECE);
  for (let index = 1; index < parts.length; index += 2) parts[index] = pieceOf(parts[index] as string);
  return new Fragment(parts.filter(Boolean));
}

function pieceOf(text: string): Piece {
  if (text[0] === "a") return { kind: "reference", text };
  if (text[0] === "\n") return { kind: "break", text: text.slice(1) };
  switch (text) {
    case "$":
      return { kind: "parser name", text: "" };
    case "PCB_DECL":
      return { kind: "pcb parameter", text };
    case "PCB_POINTER":
      return { kind: "pcb argument", text };
    case "PCB_DECL, ":
    case "PCB_POINTER, ":
      return { kind: "pcb and comma", text: text.slice(0, -2) };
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

export function concatenate(inserts: readonly Insert[]): Fragment {
  return new Fragment(inserts);
}

/** One to a line. Those after the first stand `depth` levels in. */
export function lines(fragments: readonly Fragment[], depth: number = 0): Fragment {
  return separate(fragments, { kind: "break", text: "  ".repeat(depth) });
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
  return new Fragment([{ kind: "origin", text: file, line }, code, { kind: "resume", text: "" }]);
}

/** A key for a map. Fragments that were put together alike have the same one. */
export function keyOf(part: Part): string {
  if (typeof part !== "object") return String(part);
  return part.kind === "fragment" ? part.parts.map(keyOf).join("") : `<${part.kind} ${part.text}>`;
}
