/** Maps from character codes to small numbers: a table for the common codes, and sorted boundaries for the rest. */
import type { CharacterSet } from "../grammar/character_set.ts";
import { terminalOfCode, type TerminalRange } from "../grammar/grammar.ts";

export interface CodeMap {
  /** The value of each code from `low` on. */
  readonly low: number;
  readonly direct: readonly number[];
  /** A code has the value of the last start at or below it, or 0 if there is none. Empty if `direct` holds all. */
  readonly starts: readonly number[];
  readonly values: readonly number[];
}

export function mapCodes(ranges: readonly TerminalRange[], low: number, high: number): CodeMap {
  const direct = Array.from({ length: high - low + 1 }, (_, index) => terminalOfCode(ranges, low + index));
  const starts: number[] = [];
  const values: number[] = [];
  for (const range of ranges.filter((entry) => entry.low < low || entry.high > high)) {
    if (starts.at(-1) === range.low) values[values.length - 1] = range.terminal;
    else {
      starts.push(range.low);
      values.push(range.terminal);
    }
    starts.push(range.high + 1);
    values.push(0);
  }
  return { low, direct, starts, values };
}

/** A set as ascending boundaries: a code is in it if an odd number of them are at or below the code. */
export function boundariesOf(set: CharacterSet): number[] {
  return set.flatMap(([low, high]) => [low, high + 1]);
}
