/** Finds the word that a misspelt one was probably meant to be. */

/** Longer words are not typed by hand, and comparing them would cost quadratic time. */
const LONGEST_WORD = 80;

/** The candidate nearest to `word`, if no more than `most` changes lead there. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  most: number = Math.max(1, Math.floor(word.length / 3)),
): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let bound = most + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && distance < word.length) {
      best = candidate;
      bound = distance;
    }
  }
  return best;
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
