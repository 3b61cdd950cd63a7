/** Markdown tables. A figure may carry a limit, which is not shown: `--strict` checks it. */

export interface Checked {
  readonly text: string;
  /** The limit, if the figure is beyond it. */
  readonly missed?: string;
}

export type Cell = string | Checked;

export interface Table {
  /** Empty if there are no rows. */
  readonly text: string;
  /** A sentence for each figure that is beyond its limit. */
  readonly misses: readonly string[];
}

export function table(heading: readonly string[], rows: readonly (readonly Cell[])[], note?: string): Table {
  if (rows.length === 0) return { text: "", misses: [] };
  const texts = [heading, ...rows].map((row) => row.map((cell) => typeof cell === "string" ? cell : cell.text));
  const misses = rows.flatMap((row) =>
    row.flatMap((cell, column) =>
      typeof cell === "string" || !cell.missed
        ? []
        : `${row[0]}, ${heading[column]}: ${cell.text} is not ${cell.missed}`
    )
  );
  const widths = heading.map((_, column) => Math.max(3, ...texts.map((row) => row[column]!.length)));
  texts.splice(1, 0, widths.map((width) => "-".repeat(width)));
  const lines = texts.map((row) => `| ${row.map((text, column) => text.padEnd(widths[column]!)).join(" | ")} |`);
  return { text: [...lines, ...note === undefined ? [] : ["", note]].join("\n"), misses };
}

export function atLeast(limit: number, value: number): Checked {
  return checked(times(value), value >= limit, `at least ${limit}x`);
}

export function atMost(limit: number, value: number): Checked {
  return checked(times(value), value <= limit, `at most ${limit}x`);
}

export function under(megabytes: number, bytes: number): Checked {
  return checked(size(bytes), bytes < megabytes * 1e6, `under ${megabytes} MB`);
}

export function within(most: number, milliseconds: number): Checked {
  return checked(duration(milliseconds), milliseconds <= most, `within ${duration(most)}`);
}

function checked(text: string, holds: boolean, limit: string): Checked {
  return holds ? { text } : { text, missed: limit };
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
