/**
 * Tests of the variable `code` against sets of Latin-1 characters. A simple set is compared directly, and any other has
 * a bit in one table. No test passes for a code from `WIDE` on.
 */
import { type CharacterSet, contains, difference, setOf } from "../../../grammar/character_set.ts";
import type { TerminalRange } from "../../../grammar/grammar.ts";

/** The first code that these tests leave out. It also stands for the end of the text. */
export const WIDE = 256;

/** The longest range of one column between `WIDE` and the surrogates. In most grammars that is all of them. */
export function widestRange(map: readonly TerminalRange[]): TerminalRange | undefined {
  return map.map(({ low, high, terminal }) => ({
    low: Math.max(low, WIDE + 1),
    high: Math.min(high, 0xd7ff),
    terminal,
  }))
    .filter(({ low, high }) => low <= high)
    .sort((left, right) => right.high - right.low - (left.high - left.low))[0];
}

const SETS_PER_WORD = 30;
/** More holes in a range cost more than a look at the table. */
const MOST_HOLES = 2;

export class Conditions {
  readonly #sets: CharacterSet[] = [];
  readonly #numbers = new Map<string, number>();
  /** What tells TypeScript that an index is within the table. */
  readonly #assertion: string;

  constructor(assertion: string) {
    this.#assertion = assertion;
  }

  /** The test for a set. The codes in `excluded` cannot occur, so they may pass or not. */
  of(set: CharacterSet, excluded: CharacterSet = []): string {
    return comparisons(set) ?? comparisons(setOf([...set, ...excluded])) ?? this.#lookUp(set);
  }

  /** For each group of sets and each code, a word with a bit for each set. */
  table(): number[] {
    const words = new Array<number>(Math.ceil(this.#sets.length / SETS_PER_WORD) * WIDE).fill(0);
    this.#sets.forEach((set, number) => {
      const { offset, bit } = placeOf(number);
      for (let code = 0; code < WIDE; code++) if (contains(set, code)) words[offset + code]! |= bit;
    });
    return words;
  }

  #lookUp(set: CharacterSet): string {
    const key = set.join();
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#sets.push(set) - 1);
    const { offset, bit } = placeOf(this.#numbers.get(key)!);
    return `code <= ${set.at(-1)![1]} && AG_SETS[${offset > 0 ? `${offset} + ` : ""}code]${this.#assertion} & ${bit}`;
  }
}

function placeOf(number: number): { offset: number; bit: number } {
  return { offset: Math.floor(number / SETS_PER_WORD) * WIDE, bit: 1 << number % SETS_PER_WORD };
}

/** For two characters, or a range with a few single holes. Wider holes would make branches that are hard to predict. */
function comparisons(set: CharacterSet): string | undefined {
  const isSingle = ([low, high]: readonly [number, number]): boolean => low === high;
  if (set.length <= 2 && set.every(isSingle)) return set.map(([code]) => `code === ${code}`).join(" || ");
  const [low, high] = [set[0]![0], set.at(-1)![1]];
  const holes = difference([[low, high]], set);
  if (holes.length > MOST_HOLES || !holes.every(isSingle)) return undefined;
  const bounds = [...low > 0 ? [`code >= ${low}`] : [], `code <= ${high}`];
  return [...bounds, ...holes.map(([code]) => `code !== ${code}`)].join(" && ");
}
