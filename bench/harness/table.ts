/** Markdown tables, and the cells that compare a figure with its bar. */

export interface Verdict {
  readonly text: string;
  readonly holds: boolean;
}

export type Cell = string | Verdict;

export interface Table {
  /** Empty if there are no rows. */
  readonly text: string;
  /** Whether each bar in the table holds. */
  readonly bars: readonly boolean[];
}

export function table(heading: readonly string[], rows: readonly (readonly Cell[])[], note?: string): Table {
  if (rows.length === 0) return { text: "", bars: [] };
  const texts = [heading, ...rows].map((row) => row.map((cell) => typeof cell === "string" ? cell : cell.text));
  const widths = heading.map((_, column) => Math.max(3, ...texts.map((row) => row[column]!.length)));
  texts.splice(1, 0, widths.map((width) => "-".repeat(width)));
  const lines = texts.map((row) => `| ${row.map((text, column) => text.padEnd(widths[column]!)).join(" | ")} |`);
  return {
    text: [...lines, ...note === undefined ? [] : ["", note]].join("\n"),
    bars: rows.flat().flatMap((cell) => typeof cell === "string" ? [] : [cell.holds]),
  };
}

export function atLeast(bar: number, value: number): Verdict {
  return verdict(`${times(value)} (at least ${bar}x`, value >= bar);
}

export function atMost(bar: number, value: number): Verdict {
  return verdict(`${times(value)} (at most ${bar}x`, value <= bar);
}

export function under(barInMegabytes: number, bytes: number): Verdict {
  return verdict(`${size(bytes)} (under ${barInMegabytes} MB`, bytes < barInMegabytes * 1e6);
}

function verdict(opening: string, holds: boolean): Verdict {
  return { text: `${opening}: ${holds ? "holds" : "**missed**"})`, holds };
}

/** To three digits. */
export function figure(value: number): string {
  return value.toLocaleString("en-US", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

export function times(ratio: number): string {
  return `${figure(ratio)}x`;
}

export function size(bytes: number): string {
  return Math.abs(bytes) >= 1e6 ? `${figure(bytes / 1e6)} MB` : `${figure(bytes / 1e3)} kB`;
}

export function duration(milliseconds: number): string {
  return milliseconds >= 1000 ? `${figure(milliseconds / 1000)} s` : `${figure(milliseconds)} ms`;
}

/** In MB/s. */
export function speed(bytes: number, milliseconds: number): string {
  return figure(bytes / 1000 / milliseconds);
}
