/**
 * Reads the tables of a generated module, which are strings: those are shorter than lists, and load much faster.
 *
 * A number is any small letters, which count from 1 in base 26, and then one character from `#` to `[`, which counts
 * from 0 in base 57. After `_` it is complemented. `~` takes back two numbers, a length and a distance, and repeats that
 * many numbers from that far back. Blanks and line ends mean nothing.
 */
import type { Rows } from "./tables.ts";

/** With `areSteps`, the text holds the difference between each number and the one before. */
export function unpack(length: number, text: string, areSteps?: boolean): Int32Array {
  const numbers = new Int32Array(length);
  for (let at = 0, count = 0, leading = 0, sign = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 126) {
      const distance = numbers[--count]!;
      for (let left = numbers[--count]!; left > 0; left--, count++) numbers[count] = numbers[count - distance]!;
    } else if (code > 96) leading = 26 * leading + code - 96;
    else if (code === 95) sign = -1;
    else if (code > 34) {
      numbers[count++] = 57 * leading + code - 35 ^ sign;
      leading = sign = 0;
    }
  }
  for (let at = 1; areSteps && at < length; at++) numbers[at]! += numbers[at - 1]!;
  return numbers;
}

/**
 * Spreads rows over `length` places. Each base but 0, where it first occurs, takes the next row: from `gaps` how far
 * each column is from the one before and then 0, and from `entries` the values.
 */
export function unpackRows(length: number, bases: Int32Array, gaps: Int32Array, entries: Int32Array): Rows {
  const checks = new Int32Array(length).fill(-1);
  const values = new Int32Array(length);
  const seen = new Set([0]);
  let gap = 0;
  let entry = 0;
  for (const base of bases) {
    if (seen.has(base)) continue;
    seen.add(base);
    for (let column = -1; gaps[gap++]! > 0; values[base + column] = entries[entry++]!) {
      column += gaps[gap - 1]!;
      checks[base + column] = column;
    }
  }
  return { bases, checks, values };
}
