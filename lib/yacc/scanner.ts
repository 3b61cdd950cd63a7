/** Cuts a yacc file into words. Each comment is kept with a neighbouring word, so that none is lost. */
import { type CodePiece, matchAt, readCode } from "./c_code.ts";
import type { OffsetRange, Reporter } from "./reporter.ts";

const WORD_PATTERNS = {
  separator: /%%/y,
  prologue: /%\{/y,
  directive: /%(?:[A-Za-z][\w-]*|\?)/y,
  string: /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|_\("[^"\\\n]*(?:\\.[^"\\\n]*)*"\)/y,
  character: /'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y,
  name: /[A-Za-z_.][\w.-]*/y,
  number: /0[xX][\da-fA-F]+|\d+/y,
  label: /\[\s*[A-Za-z_.][\w.-]*\s*\]/y,
  tag: /</y,
  code: /\{/y,
  mark: /[:|;=,]/y,
} as const;
const SCANNED_KINDS = Object.keys(WORD_PATTERNS) as (keyof typeof WORD_PATTERNS)[];
const GAP = /\s+|\/\*[^]*?\*\/|\/\/.*|(?<=^|\n)#line .*/y;

export interface Word extends OffsetRange {
  /** The last word of every file is its `epilogue`, which may be empty. */
  readonly kind: keyof typeof WORD_PATTERNS | "epilogue";
  /** As written; for a tag or a label, what is inside the brackets; for code, its opening mark. */
  readonly text: string;
  /** For code, a prologue or the epilogue. */
  readonly pieces: readonly CodePiece[];
  /** The comments that begin on the lines between the previous word and this one. */
  readonly before: readonly string[];
  /** The comments that begin on the line where this word ends. */
  readonly after: string[];
}

export function scan(text: string, reporter: Reporter): Word[] {
  const words: Word[] = [];
  let separators = 0;
  let start = 0;
  for (;;) {
    const before: string[] = [];
    let comments = words.at(-1)?.after ?? before;
    for (let gap; separators < 2 && (gap = matchAt(GAP, text, start)) !== undefined; start += gap.length) {
      if (gap[0] === "/") comments.push(withoutMargin(gap));
      else if (gap.includes("\n")) comments = before;
    }
    if (separators === 2 || start === text.length) {
      const { pieces } = readCode(text, { start, end: start }, "end of file", reporter);
      return [...words, { kind: "epilogue", text: "", pieces, start, end: start, before, after: [] }];
    }
    const word = readWord(text, start, reporter);
    words.push({ ...word, before, after: [] });
    if (word.kind === "separator") separators++;
    start = word.end;
  }
}

function readWord(text: string, start: number, reporter: Reporter): Omit<Word, "before" | "after"> {
  for (const kind of SCANNED_KINDS) {
    const found = matchAt(WORD_PATTERNS[kind], text, start);
    if (found === undefined) continue;
    const word = { kind, text: found, pieces: [], start, end: start + found.length };
    switch (kind) {
      case "code":
      case "prologue":
        return { ...word, ...readCode(text, word, kind === "code" ? "}" : "%}", reporter) };
      case "tag": {
        const end = endOfTag(text, word, reporter);
        return { ...word, end, text: text.slice(start + 1, end - 1).trim() };
      }
      case "label":
        return { ...word, text: found.slice(1, -1).trim() };
      case "string":
        return { ...word, text: found[0] === "_" ? found.slice(2, -1) : found };
      default:
        return word;
    }
  }
  const character = String.fromCodePoint(text.codePointAt(start)!);
  const place = { start, end: start + character.length };
  if (text.startsWith("/*", start)) throw reporter.unreadable("this comment never ends", place, "close it with */");
  if (`"'`.includes(character)) throw reporter.unreadable("this quotation does not end on its line", place);
  throw reporter.unreadable(`unexpected ${JSON.stringify(character)} in a yacc grammar`, place);
}

/** A tag may be a C++ type, with angle brackets of its own. */
function endOfTag(text: string, opening: OffsetRange, reporter: Reporter): number {
  let depth = 0;
  for (let at = opening.start; at < text.length && text[at] !== "\n"; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && text[at - 1] !== "-" && --depth === 0) return at + 1;
  }
  throw reporter.unreadable("this type tag does not end on its line", opening, "close it with >");
}

/** Realigns the later lines of a comment with its first. */
function withoutMargin(comment: string): string {
  const [first, ...later] = comment.split("\n");
  return [first, ...later.map((line) => line.trim()).map((line) => line && (line[0] === "*" ? " " : "   ") + line)]
    .join("\n");
}

export function commentsOf(words: readonly Word[]): string[] {
  return words.flatMap((word) => [...word.before, ...word.after]);
}
