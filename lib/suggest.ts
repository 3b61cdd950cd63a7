/** Finds the name that a misspelt one was probably meant to be. */
import type { Details, Span } from "./diagnostic.ts";

/** Longer names are not typed by hand, and comparing them would cost quadratic time. */
const LONGEST_NAME = 80;

/** The candidate nearest to `name`, if it is near enough to be a slip. */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let bound = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && distance < name.length) {
      best = candidate;
      bound = distance;
    }
  }
  return best;
}

/** The fix for a misspelt name in a source, if a candidate is near enough. */
export function didYouMean(
  { name, span }: { readonly name: string; readonly span: Span },
  candidates: Iterable<string>,
  quote: string = "'",
): Details | undefined {
  const text = suggest(name, candidates);
  return text === undefined ? undefined : { fix: `did you mean ${quote}${text}${quote}?`, edits: [{ span, text }] };
}

/** Insertions, deletions, changes and swaps of neighbours each count one. */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const change = previous[column - 1]! + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? older[column - 2]! + 1 : change;
      current.push(Math.min(change, swap, previous[column]! + 1, current[column - 1]! + 1));
    }
    older = previous;
    previous = current;
  }
  return previous[to.length]!;
}
