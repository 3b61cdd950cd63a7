/**
 * Shrinks long rows that are nearly alike, as where hundreds of states take the same hundreds of keywords. Such a row
 * keeps only what differs from its parent: a row that has no parent itself, and no column that its heir lacks.
 */
import { Pool } from "../lalr/pool.ts";
import { findOriginals, type SparseRow } from "./pack.ts";

export interface Inheritance {
  readonly rows: readonly SparseRow[];
  /** By row: the row to look in next, which is itself if it has no parent. */
  readonly parents: readonly number[];
}

/** A smaller table is not worth a second lookup. */
const FEWEST_ENTRIES = 20_000;
const LONG_ROW = 64;
/** At most this part of an heir's entries differs from its parent. */
const MOST_DIFFERENT = 1 / 8;
/** Only the parents that were most recently of use are tried, which keeps the time linear. */
const MOST_TRIED = 16;

export function inherit(rows: readonly SparseRow[]): Inheritance | undefined {
  const lengthOf = (row: number): number => rows[row]!.columns.length;
  const long = [...rows.keys()].filter((row) => lengthOf(row) >= LONG_ROW);
  const originals = findOriginals(long.map((row) => rows[row]!)).map((index) => long[index]!);
  const distinct = [...new Set(originals)].sort((left, right) => lengthOf(left) - lengthOf(right));
  if (distinct.reduce((sum, row) => sum + lengthOf(row), 0) < FEWEST_ENTRIES) return undefined;

  const result = { rows: [...rows], parents: [...rows.keys()] };
  const differ = new Differ(lengthOf(distinct.at(-1)!));
  let candidates: number[] = [];
  for (const row of distinct) {
    const parent = candidates.find((candidate) => differ.compare(rows[row]!, rows[candidate]!)) ?? row;
    if (parent !== row) result.rows[row] = differ.difference();
    result.parents[row] = parent;
    candidates = [parent, ...candidates.filter((other) => other !== parent)].slice(0, MOST_TRIED);
  }
  long.forEach((row, index) => {
    result.rows[row] = result.rows[originals[index]!]!;
    result.parents[row] = result.parents[originals[index]!]!;
  });
  return result;
}

class Differ {
  readonly #pool = new Pool();
  readonly #columns: Int32Array;
  readonly #values: Int32Array;
  #count = 0;

  constructor(longest: number) {
    this.#columns = new Int32Array(longest);
    this.#values = new Int32Array(longest);
  }

  /** Whether the row can be an heir of the parent. */
  compare({ columns, values }: SparseRow, parent: SparseRow): boolean {
    const most = Math.floor(columns.length * MOST_DIFFERENT);
    let count = 0;
    let matched = 0;
    for (let index = 0; index < columns.length && count <= most; index++) {
      const isShared = matched < parent.columns.length && parent.columns[matched] === columns[index];
      if (isShared && parent.values[matched++] === values[index]) continue;
      this.#columns[count] = columns[index]!;
      this.#values[count++] = values[index]!;
    }
    this.#count = count;
    return count <= most && matched === parent.columns.length;
  }

  /** The entries that differed in the last comparison. */
  difference(): SparseRow {
    return { columns: this.#pool.copy(this.#columns, this.#count), values: this.#pool.copy(this.#values, this.#count) };
  }
}
