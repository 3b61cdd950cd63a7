/**
 * The C code of a yacc file, cut into pieces so that `$1` and `@1` can be replaced outside strings and comments.
 * Joining the pieces gives the text back.
 */
import { groupBy } from "../collections.ts";
import type { OffsetRange, Reporter } from "./reporter.ts";

const PIECE_PATTERNS = {
  space: /\s+|\\\n/y,
  comment: /\/\*[^]*?\*\/|\/\/[^\\\n]*(?:\\[^][^\\\n]*)*/y,
  literal: /R"(\w{0,16})\([^]*?\)\1"|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|\d[\w.]*(?:'\w+)*/y,
  word: /[A-Za-z_]\w*/y,
  reference: /(?:\$(?:<[^$\n]{1,200}?>)?|@)(?:\$|-?\d+|[A-Za-z_]\w*|\[[\w.-]+\])/y,
  mark: /->|\+\+|--|::|&&|(?:<<|>>|[-+*/%&|^=!<>])=|[^]/y,
} as const;

export type PieceKind = keyof typeof PIECE_PATTERNS;
const PIECE_KINDS = Object.keys(PIECE_PATTERNS) as PieceKind[];

export interface CodePiece extends OffsetRange {
  readonly kind: PieceKind;
  readonly text: string;
  /** The offset of the `#` of the preprocessor line that it is in, if any. */
  readonly directive: number | undefined;
}

/** The text that a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function pieceAt(text: string, start: number): Pick<CodePiece, "kind" | "text"> {
  let kind: PieceKind = "mark";
  let found: string | undefined;
  for (kind of PIECE_KINDS) if ((found = matchAt(PIECE_PATTERNS[kind], text, start)) !== undefined) break;
  return { kind, text: found! };
}

/** The pieces of a type, a declaration or other code that is at hand as text. It notes no preprocessor lines. */
export function piecesOf(text: string): CodePiece[] {
  const pieces: CodePiece[] = [];
  for (let start = 0; start < text.length; start = pieces.at(-1)!.end) {
    const piece = pieceAt(text, start);
    pieces.push({ ...piece, start, end: start + piece.text.length, directive: undefined });
  }
  return pieces;
}

/** Reads the code after an opening brace or `%{`, or the epilogue. `end` is past the closing mark. */
export function readCode(
  text: string,
  opening: OffsetRange,
  closing: "}" | "%}" | "end of file",
  reporter: Reporter,
): { pieces: CodePiece[]; end: number } {
  const pieces: CodePiece[] = [];
  let depth = 0;
  let directive: number | undefined;
  for (let start = opening.end; start < text.length;) {
    if (closing !== "end of file" && text.startsWith(closing, start) && (closing === "%}" || depth === 0)) {
      return { pieces, end: start + closing.length };
    }
    const { kind, text: found } = pieceAt(text, start);
    if (found === "/" && text[start + 1] === "*") {
      throw reporter.unreadable("this comment never ends", { start, end: start + 2 }, "close it with */");
    }
    if (found === "#") directive ??= start;
    else if (kind === "space" && found[0] !== "\\" && found.includes("\n")) directive = undefined;
    else if (found === "{") depth++;
    else if (found === "}") depth--;
    const end = start + found.length;
    pieces.push({ kind, text: found, start, end, directive });
    start = end;
  }
  if (closing === "end of file") return { pieces, end: text.length };
  throw reporter.unreadable("this code never ends", opening, `close it with ${closing}`);
}

export function textOf(pieces: readonly CodePiece[]): string {
  return pieces.map((piece) => piece.text).join("");
}

/** The pieces that the compiler sees. */
export function significant(pieces: readonly CodePiece[]): CodePiece[] {
  return pieces.filter((piece) => piece.kind !== "space" && piece.kind !== "comment");
}

/** The words that name a variable, function, type or macro, as opposed to a member. */
export function freeWords(pieces: readonly CodePiece[]): CodePiece[] {
  return significant(pieces).filter((piece, index, all) =>
    piece.kind === "word" && ![".", "->", "::"].includes(all[index - 1]?.text ?? "")
  );
}

/** By how much a piece changes the depth of brackets of any kind. */
export function nesting(piece: CodePiece): number {
  return piece.kind !== "mark" ? 0 : "([{".includes(piece.text) ? 1 : ")]}".includes(piece.text) ? -1 : 0;
}

/** For each preprocessor line with this command, the significant pieces after the command. */
export function directivesOf(pieces: readonly CodePiece[], command: string): CodePiece[][] {
  const lines = groupBy(significant(pieces), (piece) => piece.directive);
  lines.delete(undefined);
  return [...lines.values()].filter((line) => line[1]?.text === command).map((line) => line.slice(2));
}

/** The significant pieces that stand outside every `#if`. */
export function unconditional(pieces: readonly CodePiece[]): CodePiece[] {
  let depth = 0;
  return significant(pieces).filter((piece, index, all) => {
    const command = piece.start === piece.directive ? all[index + 1]?.text ?? "" : "";
    if (/^if(n?def)?$/.test(command)) depth++;
    else if (command === "endif") depth--;
    return depth === 0;
  });
}

/** Whether `(*` stands before this one of some significant pieces, as before the name in `int (*f)(int)`. */
export function followsOpenStar(pieces: readonly CodePiece[], index: number): boolean {
  return pieces[index - 2]?.text === "(" && pieces[index - 1]!.text === "*";
}

/** A prefix such as `u8R` is a word of its own. */
function hasRawString(code: string): boolean {
  return code.includes('R"') &&
    piecesOf(code).some(({ kind, text, end }) =>
      kind === "word" ? text.endsWith("R") && code[end] === '"' : kind === "literal" && text[0] === "R"
    );
}

/** Indents each line that is not blank. */
export function indent(text: string, margin = "  "): string {
  // After a backslash the line may go on inside a string, where blanks would count.
  return hasRawString(text) ? margin + text : text.replace(/(?<!\\\n)^(?=.)/gm, margin);
}

/** Drops the blanks around code that followed an opening mark, and the margin that its later lines share. */
export function dedent(text: string): string {
  if (hasRawString(text)) return text.trim();
  const [first, ...later] = text.trimEnd().split("\n");
  const continues = (index: number): boolean => (later[index - 1] ?? first!).endsWith("\\");
  // Where blanks and tabs both indent, a tab is the traditional eight columns.
  const tab = " ".repeat(later.some((line) => /^ +[^\s*]/.test(line)) ? 8 : 4);
  const lines = later.map((line, index) =>
    continues(index) ? line : line.replace(/^\t+/, (tabs) => tab.repeat(tabs.length)).trimEnd()
  );
  const marginOf = (line: string): number => line.length - line.trimStart().length;
  const width = lines.filter((line, index) => !continues(index) && /^\s*[^#\s]/.test(line))
    .reduce((least, line) => Math.min(least, marginOf(line)), Infinity);
  const shifted = lines.map((line, index) => continues(index) ? line : line.slice(Math.min(width, marginOf(line))));
  return [first!.trim(), ...shifted].join("\n").replace(/^\n+/, "");
}
