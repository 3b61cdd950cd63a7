/** Says why a parse stopped: where, what was found and what was expected. */
import { editsInOffsets } from "../runtime/assumptions.ts";
import { expectedOn } from "../runtime/expected.ts";
import type { Place } from "../runtime/input.ts";
import { choicesInWords } from "../runtime/wording.ts";
import { foundAt } from "./found.ts";
import { codeAt, locator, offsetAt, offsetsOf } from "./input.ts";
import { growsForEver, type Run, type Snapshot, type StackEntry } from "./snapshots.ts";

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
  /** Under `repair errors`: the changes to the input that were assumed. None if input was skipped instead. */
  readonly edits?: { start: number; end: number; text: string }[];
  /** Where the innermost bracket, string or comment that is still open began. */
  readonly related?: Place & { readonly message: string };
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
  const found = foundAt(run, problem);
  const [offset, end] = offsetsOf(input, position, problem.end ?? position);
  const edits = problem.edits && editsInOffsets(problem.edits, (at) => offsetAt(input, at));
  const place = { ...locate(offset), end, found, ...edits && { edits } };
  if (kind !== "syntax") return { ...place, message: otherMessage(run, snapshot), expected: [] };
  const { wanted, seen, isReserved, open } = snapshot.wording!;
  // A scanner's tokens make no words, and a character of several bytes is none to a parser that reads bytes.
  const isPlain = program.inputKind === "code points" || (program.inputKind === "bytes" && /^[ -~]*$/.test(seen));
  const offender = `${isReserved ? "reserved word " : ""}${isPlain || end === offset ? seen : found}`;
  const complaint = Number.isNaN(codeAt(input, position))
    ? `there is no token called ${found}`
    : `unexpected ${offender}`;
  const expected = [...new Set(problem.expected!.tokens.map((token) => program.vocabulary.names[token]!))];
  const failure = { ...place, message: wanted ? `${complaint}, expected ${wanted}` : complaint, expected };
  if (!open) return failure;
  const message = open.isToBlame ? `unclosed ${open.name}, which opens here` : `the ${open.name} opens here`;
  return { ...failure, related: { message, ...locate(offsetAt(input, open.position)) } };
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

/** What can come next on a stack, in words. */
export function expectedAfter({ program }: Run, stack: StackEntry): string {
  const { language } = program;
  const top: number[] = [];
  for (let entry: StackEntry | undefined = stack; entry; entry = entry.below) top.push(entry.state);
  const stackBase = { tables: language.tables, states: [] };
  return choicesInWords(
    language,
    program.vocabulary,
    expectedOn(language, stackBase, [{ depth: 0, top: top.reverse() }], Infinity),
  );
}
