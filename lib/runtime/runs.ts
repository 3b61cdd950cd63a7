/** Runs: input on which the parser stays as it is, such as the inside of a comment. Long ones go to a pattern. */
import { columnOf, type Tables } from "./tables.ts";

/** Past this many characters of a run, a regular expression makes up for the cost of starting it. */
export const SHORT_RUN = 32;
/** A class with more ranges is no faster than the tables. */
export const MOST_RANGES = 12;

export function compilePatterns(sources: readonly string[]): RegExp[] {
  return sources.map((source) => new RegExp(source, "y"));
}

export function passRun(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/** The pattern for a run of some columns. It leaves surrogates to the tables. */
export function runPattern(tables: Tables, inRun: readonly boolean[]): RegExp {
  const wide = Array.from(tables.rangeStarts).filter((code) => code > 256 && code < 0x10000);
  const starts = [...Array(257).keys(), ...[...wide, 0xd800, 0xe000, 0x10000].sort((left, right) => left - right)];
  const passes = (code = 0x10000): boolean => code < 0x10000 && code >> 11 !== 0x1b && inRun[columnOf(tables, code)]!;
  const bounds = starts.filter((code, index) => passes(code) !== passes(starts[index - 1])).slice(0, 2 * MOST_RANGES);
  const unit = (code: number): string => `\\u${code.toString(16).padStart(4, "0")}`;
  return new RegExp(`[${bounds.map((code, index) => index % 2 ? `-${unit(code - 1)}` : unit(code)).join("")}]*`, "y");
}
