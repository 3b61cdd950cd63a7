/** The errors of a generated parser. */
import { hasPlace, offsetOf, type Place, placeOf } from "./input.ts";
import type { Engine, Problem } from "./state.ts";
import { type Vocabulary, wordingOf } from "./wording.ts";

/** What an error may have besides its place. */
interface ErrorDetails {
  readonly end?: number;
  readonly related?: ParseError["related"];
  readonly edits?: ParseError["edits"];
  /** Goes after the place in the message. */
  readonly hint?: string | undefined;
}

export class ParseError extends SyntaxError {
  override readonly name = "ParseError";
  /** The message without its place and its hint. */
  readonly reason: string;
  /** In UTF-16 units for a string, in bytes for bytes, and in tokens for tokens. */
  readonly offset: number;
  /** The offset just past the offending text. */
  readonly end: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
  /** The tokens that could have stood here, as the grammar spells them. */
  readonly expected: string[];
  /** What stands here instead. */
  readonly found: string;
  /** The likely cause, if the parser can tell one. */
  readonly hint: string | undefined;
  /** Where the innermost bracket, string or comment that is still open began. */
  readonly related: { message: string; offset: number; line: number; column: number } | undefined;
  /** Under `repair errors`: the changes to the input that the parser has assumed. None if it skipped input instead. */
  readonly edits: { start: number; end: number; text: string }[] | undefined;

  constructor(reason: string, place: Place, expected: string[] = [], found: string = "", details: ErrorDetails = {}) {
    super(`${reason} at ${placeInWords(place)}${details.hint ? `; ${details.hint}` : ""}`);
    this.reason = reason;
    this.offset = place.offset;
    this.end = details.end ?? place.offset;
    this.line = place.line;
    this.column = place.column;
    this.expected = expected;
    this.found = found;
    this.hint = details.hint;
    this.related = details.related;
    this.edits = details.edits;
  }

  /** The message with the line of the source that it is about and a caret, and likewise for the related place. */
  format(source: string | Uint8Array, file: string = "input"): string {
    const decode = (part: typeof source): string => typeof part === "string" ? part : new TextDecoder().decode(part);
    const lines = decode(source).split("\n");
    const show = ({ line, column }: Place, title: string, width: number): string => {
      const all = [...(lines[line - 1] ?? "").replace(/\r$/, "").replace(/[^\P{Cc}\t]/gu, "\ufffd")];
      const from = Math.max(column - 81, 0);
      const margin = all.slice(from, column - 1).join("").replace(/[^\t]/gu, " ");
      const carets = "^".repeat(Math.max(Math.min(width, all.length - column + 1, 40), 1));
      const [number, shown] = [String(line), all.slice(from, from + 120).join("")];
      return `${file}:${line}:${column}: ${title}\n  ${number} | ${shown}\n  ${
        " ".repeat(number.length)
      } | ${margin}${carets}`;
    };
    const { reason, hint, related } = this;
    const main = show(
      this,
      reason + (hint ? `; ${hint}` : ""),
      [...decode(source.slice(this.offset, this.end))].length,
    );
    return related ? `${main}\n${show(related, related.message, 1)}` : main;
  }
}

export function placeInWords({ line, column }: Place): string {
  return `line ${line}, column ${column}`;
}

/** The text of a problem other than a syntax error. */
function problemText({ kind, message }: Problem): string {
  if (kind === "depth") return "The input is nested too deeply";
  if (kind === "look ahead") return "The input needs too much looking ahead";
  return kind === "indentation" ? "The indentation matches no outer line" : message!;
}

/** A character as a grammar would write it. */
export function spell(code: number): string {
  if (!Number.isInteger(code) || code < 0 || code > 0x10ffff) return String(code);
  const character = String.fromCodePoint(code);
  const letter = "0abtnvfr'\\"["\0\x07\b\t\n\v\f\r'\\".indexOf(character)];
  if (letter) return `'\\${letter}'`;
  if (/[ \p{L}\p{N}\p{P}\p{S}]/u.test(character)) return `'${character}'`;
  return code < 0x80 ? `'\\${code.toString(8).padStart(3, "0")}'` : `'\\u{${code.toString(16).toUpperCase()}}'`;
}

function foundText({ input, tables }: Engine, { names, tokens, codes }: Vocabulary, problem: Problem): string {
  const at = problem.position - input.base;
  if (problem.found) return names[tokens[problem.found]!]!;
  if (at >= input.text.length) return names[0]!;
  const token = input.tokens.get(problem.position);
  if (!token) return spell(input.text.codePointAt(at)!);
  if (token.code === undefined) return "malformed UTF-8";
  const name = Object.keys(codes).find((each) => codes[each] === token.code);
  return name ?? (tables.tokenInput ? String(token.code) : spell(token.code));
}

export function parseErrorOf(engine: Engine, vocabulary: Vocabulary, problem: Problem): ParseError {
  const { input } = engine;
  const { position, end: after = position } = problem;
  const place = placeOf(input, position);
  const end = hasPlace(input, after) ? offsetOf(input, after) : place.offset;
  if (!problem.expected) {
    const found = problem.kind === "indentation" ? foundText(engine, vocabulary, problem) : "";
    return new ParseError(problemText(problem), place, [], found, { end });
  }
  const expected = [...new Set(problem.expected.tokens.map((token) => vocabulary.names[token]!))];
  const found = foundText(engine, vocabulary, problem);
  const { wanted, seen, isReserved, open, misspelt } = wordingOf(engine, vocabulary, problem, found);
  const offender = isReserved ? `the reserved word ${seen}` : seen;
  const related = open && { message: `the ${open.name} opens here`, ...placeOf(input, open.position) };
  const hint = misspelt
    ? `did you mean "${misspelt.keyword}"${misspelt.position < position ? ` instead of '${misspelt.word}'` : ""}?`
    : open?.isToBlame
    ? `unclosed ${open.name} at ${placeInWords(related!)}`
    : undefined;
  const reason = wanted ? `Expected ${wanted} but found ${offender}` : `Unexpected ${offender}`;
  return new ParseError(reason, place, expected, found, { end, related, hint });
}
