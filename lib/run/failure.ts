/** Says why a parse stopped: where, what was found and what was expected. */
import { expectedOn } from "../runtime/expected.ts";
import type { Place } from "../runtime/input.ts";
import { isReservedWord } from "../runtime/messages.ts";
import type { Problem } from "../runtime/state.ts";
import { codeAt, locator, offsetsOf } from "./input.ts";
import type { Program } from "./program.ts";
import { type Entry, growsForEver, type Run, type Snapshot } from "./snapshots.ts";

/** An error in an input. */
export interface InputError extends Place {
  /** The offset just past what was found. */
  readonly end: number;
  /** One line, such as `unexpected ']', expected number or string`. */
  readonly message: string;
  /** What stands there, spelled as a grammar would. At the end it is the eof token, or else `end of input`. */
  readonly found: string;
  /** The tokens that could have stood there. */
  readonly expected: string[];
}

/** For the snapshot of an error. One `locate` for all errors of an input reads its text only once. */
export function failureAt(
  run: Run,
  snapshot: Snapshot,
  locate: (offset: number) => Place = locator(run.input.text),
): InputError {
  const { input, program } = run;
  const problem = snapshot.problem!;
  const { position, kind } = problem;
  const { found, length } = foundAt(run, problem);
  const [offset, end] = offsetsOf(input, position, position + length);
  const place = { ...locate(offset), end, found };
  if (kind !== "syntax") return { ...place, message: otherMessage(run, snapshot), expected: [] };
  const expected = namesOf(program, problem.expected);
  const seen = isReservedWord(program.vocabulary, problem) ? `reserved word ${found}` : inWords(program, found);
  const message = (Number.isNaN(codeAt(input, position)) ? `there is no token called ${found}` : `unexpected ${seen}`) +
    (expected.length > 0 ? `, expected ${listOfChoices(program, expected)}` : "");
  return { ...place, message, expected };
}

function otherMessage(run: Run, snapshot: Snapshot): string {
  const { maxDepth, maxLookAhead } = run.program.automaton.grammar.settings;
  const { kind } = snapshot.problem!;
  if (kind === "indentation") return "the indentation matches no outer line";
  if (kind === "look ahead") return `the choice here takes more steps than max look ahead = ${maxLookAhead}`;
  return growsForEver(run, snapshot)
    ? "the parser reduces null rules for ever here, until its stack overflows"
    : `the input is nested too deeply for max depth = ${maxDepth}`;
}

function namesOf({ vocabulary }: Program, tokens: readonly number[]): string[] {
  return [...new Set(tokens.map((token) => vocabulary.names[token]!))];
}

function inWords({ vocabulary }: Program, name: string): string {
  return name === vocabulary.names[0] ? "end of input" : name;
}

export function listOfChoices(program: Program, expected: readonly string[]): string {
  const most = 30;
  const names = expected.map((name) => inWords(program, name));
  if (names.length > most) return `${names.slice(0, most / 2).join(", ")} or one of ${names.length - most / 2} more`;
  return names.length === 1 ? names[0]! : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

function foundAt(run: Run, { position, found }: Problem): { found: string; length: number } {
  const { input: { units: { text } }, program: { vocabulary: { names, tokens }, language } } = run;
  if (found) return { found: names[tokens[found]!]!, length: language.tables.keywords?.lengths[found] ?? 0 };
  if (position >= text.length) return { found: names[0]!, length: 0 };
  return { found: spellUnit(run, position), length: text.codePointAt(position)! > 0xffff ? 2 : 1 };
}

export function spellUnit({ input, program: { reading, spellings } }: Run, position: number): string {
  if (reading === "tokens") {
    const word = input.text.slice(...offsetsOf(input, position, position + 1));
    return word.length > 80 ? `${word.slice(0, 80)}...` : word;
  }
  const code = codeAt(input, position);
  if (code === undefined) return "malformed UTF-8";
  const [text, hex] = [String.fromCodePoint(code), code.toString(16).toUpperCase()];
  if (reading === "bytes") return spellings[code] ?? `'\\x${hex}'`;
  return spellings[code] ?? (/[\p{L}\p{N}\p{P}\p{S}]/u.test(text) ? `'${text}'` : `'\\u{${hex}}'`);
}

/** The names of the tokens that can come next on a stack. */
export function expectedAfter({ program }: Run, stack: Entry): string[] {
  const { language } = program;
  const top: number[] = [];
  for (let entry: Entry | undefined = stack; entry; entry = entry.below) top.push(entry.state);
  const ground = { tables: language.tables, states: [] };
  return namesOf(program, expectedOn(language, ground, [{ depth: 0, top: top.reverse() }], Infinity));
}
