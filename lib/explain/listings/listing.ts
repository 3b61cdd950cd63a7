/** What every listing of `ag show` has in common. */
import { widthOf } from "../../format_diagnostic.ts";

export interface Listing {
  /** For `--format json`. Tokens are spelled as in the grammar; states and rules are given by number. */
  readonly data: unknown;
  /** The same for a person. */
  lines(): string[];
}

/** A longer cell pushes the rest of its own row along, and leaves the other rows as they are. */
const WIDEST_COLUMN = 40;

/** Lines with the cells in columns. */
export function columns(rows: readonly (readonly (string | number)[])[], indent = ""): string[] {
  const cells = rows.map((row) => row.map(String));
  const widths: number[] = [];
  for (const row of cells) {
    row.map(widthOf).forEach((width, index) =>
      widths[index] = Math.max(widths[index] ?? 0, width > WIDEST_COLUMN ? 0 : width)
    );
  }
  const pad = (cell: string, index: number): string => cell + " ".repeat(Math.max(0, widths[index]! - widthOf(cell)));
  return cells.map((row) => (indent + row.map(pad).join("  ")).trimEnd());
}

/** A list of records, one row for each under a line of headings. */
export function table<Entry>(
  data: readonly Entry[],
  headings: readonly string[],
  rowOf: (entry: Entry) => (string | number)[],
  whenEmpty = "",
): Listing {
  return { data, lines: () => data.length === 0 ? [whenEmpty] : columns([headings, ...data.map(rowOf)]) };
}

/** Those of the remarks that apply. */
export function remarks(...all: (string | false | undefined)[]): string {
  return all.filter(Boolean).join(", ");
}
