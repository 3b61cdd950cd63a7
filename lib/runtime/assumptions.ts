/** Puts a repair into words, and into edits for the input as it was given. */
import { endOf, sliceOf } from "./input.ts";
import type { Edit, Engine, Problem } from "./state.ts";
import { holds, listAt, type RepairTables } from "./tables.ts";
import { type Vocabulary, wordsFor } from "./wording.ts";

/** What was assumed at one place. */
export interface Assumption {
  /** If it can stand for the error's own message: such as `Missing ')'`. */
  readonly reason: string | undefined;
  /** What follows "assuming", such as `a missing ')'`. */
  readonly phrase: string;
  readonly position: number;
  /** Nothing but blanks lies between it and the error. */
  readonly isAtError: boolean;
}

/** More of deleted text is not quoted. */
const LONGEST_STRAY = 40;

/** The edits in groups of those that touch. */
function adjacentEdits(edits: readonly Edit[]): Edit[][] {
  const groups: Edit[][] = [];
  edits.forEach((edit, index) => {
    if (edits[index - 1]?.end === edit.start) groups[groups.length - 1]!.push(edit);
    else groups.push([edit]);
  });
  return groups;
}

/** Edits that touch become one. */
export function editsInOffsets(
  edits: readonly Edit[],
  offsetAt: (position: number) => number,
): { start: number; end: number; text: string }[] {
  return adjacentEdits(edits).map((group) => ({
    start: offsetAt(group[0]!.start),
    end: offsetAt(group[group.length - 1]!.end),
    text: group.map(({ text }) => text).join(""),
  }));
}

function inQuotes(text: string): string {
  const cut = text.length > LONGEST_STRAY ? `${text.slice(0, LONGEST_STRAY)}...` : text;
  const shown = cut.replace(/\s+/g, " ").replace(/\p{Cc}|\p{Cs}/gu, "\ufffd");
  if (/^[\n\r]+$/.test(text)) return "line end";
  return /^(["'`]).+\1$/.test(shown) && /[^"'`]/.test(shown)
    ? `quoted text ${shown}`
    : shown.includes("'")
    ? `"${shown}"`
    : `'${shown}'`;
}

function shortestText(repair: RepairTables, token: number): string {
  const [rule, ...elements] = listAt(repair.derivations, token);
  return rule! < 0 ? repair.samples[~rule!]! : elements.map((element) => shortestText(repair, element)).join("");
}

/** What to call an inserted token. A name or a number may only be a sample of what was expected. */
function insertedInWords({ language, tables }: Engine, vocabulary: Vocabulary, problem: Problem, edit: Edit): string {
  const { token } = edit;
  const text = edit.text.trim() || edit.text;
  const { tokens } = problem.expected!;
  const [own = "'", ...others] = wordsFor(vocabulary, token).filter(Boolean);
  if (/^['"]/.test(own) || others.length > 0) {
    const isOneOfMany = others.length > 0 || / to /.test(own) || holds(vocabulary.sets, token);
    if (isOneOfMany && /^[\da-z]$/i.test(text)) return /\d/.test(text) ? "a digit" : "a letter";
    return isOneOfMany || own.length < 3 || own.includes("\\") ? inQuotes(text) : own;
  }
  const isSampleOf = (wanted: number): boolean =>
    wanted > 0 && !/^['"]/.test(wordsFor(vocabulary, wanted)[0] ?? "'") &&
    shortestText(tables.repair!, wanted).length <= text.length &&
    language.firstsOf(wanted).some((first) =>
      tables.repair!.samples[first] && text.startsWith(tables.repair!.samples[first]!)
    );
  const isAlone = problem.edits!.length === 1 && edit.start === problem.position && !tokens.includes(token);
  const wanted = isAlone ? tokens.find(isSampleOf) : undefined;
  return wanted === undefined ? own : wordsFor(vocabulary, wanted)[0]!;
}

export function assumptionsOf(engine: Engine, vocabulary: Vocabulary, problem: Problem): Assumption[] {
  const { input } = engine;
  return adjacentEdits(problem.edits ?? []).map((group) => {
    const { start: position } = group[0]!;
    const words = group.filter(({ token }) => token > 0)
      .map((edit) => insertedInWords(engine, vocabulary, problem, edit));
    const last = words.pop();
    const added = words.length > 0 ? `${words.join(", ")} and ${last}` : last;
    const bare = added?.replace(/^(an?|the) /, "");
    const deleted = sliceOf(input, position, group[group.length - 1]!.end);
    const removed = deleted && inQuotes(deleted.trim() || deleted);
    const [reason, phrase] = !removed
      ? [`Missing ${bare}`, `a missing ${bare}`]
      : !added
      ? [`Stray ${removed}`, `a stray ${removed}`]
      : [`Expected ${added} instead of ${removed}`, `${added} instead of ${removed}`];
    const isAtError = position <= problem.position && !/\S/.test(sliceOf(input, position, problem.position));
    // "Missing number" would mislead where a string would do as well.
    const { tokens } = problem.expected!;
    const isNamed = (token: number): boolean => token > 0 && /^\w/.test(wordsFor(vocabulary, token)[0] ?? "");
    const isOneChoice = !removed && !problem.expected!.inside && tokens.includes(group[0]!.token) &&
      isNamed(group[0]!.token) && tokens.filter(isNamed).length > 1;
    return { reason: isAtError && !isOneChoice ? reason : undefined, phrase, position, isAtError };
  });
}

/** How the parser goes on after an error for which it has no edits. */
export function fallbackInWords({ input, block }: Engine, { position, kind }: Problem): string {
  if (kind === "indentation" || (block && block.lineWidth > block.width)) return "ignoring the indentation";
  return position >= endOf(input) && input.ended
    ? "assuming the rest is missing"
    : "going on where the input fits again";
}
