/** The errors of a generated parser. */
import { type Place, placeOf } from "./input.ts";
import type { Engine, Problem } from "./state.ts";
import { holds, type Numbers } from "./tables.ts";

export class ParseError extends SyntaxError {
  override readonly name = "ParseError";
  /** In UTF-16 units for a string, in bytes for bytes, and in tokens for tokens. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
  /** The tokens that could have stood here, as the grammar spells them. */
  readonly expected: string[];
  /** What stands here instead. */
  readonly found: string;

  constructor(message: string, place: Place, expected: string[] = [], found: string = "") {
    super(`${message} at line ${place.line}, column ${place.column}`);
    this.offset = place.offset;
    this.line = place.line;
    this.column = place.column;
    this.expected = expected;
    this.found = found;
  }
}

/** What messages call things. */
export interface Vocabulary {
  /** By token. Token 0 is the end of input. */
  readonly names: readonly string[];
  /** By terminal. */
  readonly tokens: Numbers;
  /** The names that a scanner may use for its codes. */
  readonly codes: Readonly<Record<string, number>>;
  /** The word token, and the terminals of the keywords that it can never be. */
  readonly word: number;
  readonly reserved: Numbers;
}

export function isReservedWord({ word, reserved }: Vocabulary, { expected, found = 0 }: Problem): boolean {
  return expected.includes(word) && holds(reserved, found);
}

/** The text of a problem other than a syntax error. */
export function problemText({ kind, message }: Problem): string {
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
  const { names } = vocabulary;
  const place = placeOf(engine.input, problem.position);
  if (problem.kind !== "syntax") return new ParseError(problemText(problem), place);
  const expected = [...new Set(problem.expected.map((token) => names[token]!))];
  const found = foundText(engine, vocabulary, problem);
  const inWords = (name: string): string => name === names[0] ? "end of input" : name;
  const choices = expected.map(inWords);
  if (choices.length > 12) choices.splice(10, Infinity, `one of ${choices.length - 10} more`);
  const last = choices.pop();
  const wanted = choices.length > 0 ? `${choices.join(", ")} or ${last}` : last;
  const seen = isReservedWord(vocabulary, problem) ? `the reserved word ${found}` : inWords(found);
  return new ParseError(wanted ? `Expected ${wanted} but found ${seen}` : `Unexpected ${seen}`, place, expected, found);
}
