/**
 * Packs sparse rows into one array by letting them interleave. The entry of row r in column c is
 * `values[bases[r] + c]` if `checks[bases[r] + c]` is c. Equal rows share a base, no other two do, and no base is 0.
 */

export interface SparseRow {
  /** Ascending. */
  readonly columns: Int32Array;
  readonly values: Int32Array;
}

export interface PackedRows {
  readonly bases: Int32Array;
  /** Long enough for any base plus any column, so a lookup needs no bounds check. */
  readonly checks: Int32Array;
  readonly values: Int32Array;
}

/** How many bases a row tries before it skips to the free end; an exhaustive search would take quadratic time. */
const PATIENCE = 500;
/** A row with more entries than this is unlikely to fit in a gap. */
const SHORT_ROW = 8;

export function packRows(rows: readonly SparseRow[], width: number): PackedRows {
  const originals = findOriginals(rows);
  const distinct = originals.filter((original, row) => original === row);
  distinct.sort((left, right) => rows[right]!.columns.length - rows[left]!.columns.length);
  const comb = new Comb(width, distinct.reduce((sum, row) => sum + rows[row]!.columns.length, 0));
  const bases = new Int32Array(rows.length);
  for (const row of distinct) bases[row] = comb.place(rows[row]!);
  originals.forEach((original, row) => bases[row] = bases[original]!);
  return { bases, ...comb.finish() };
}

/** The packed arrays while they are filled. A free place has the check `width`, which is no column. */
class Comb {
  readonly #width: number;
  #checks = new Int32Array(0);
  #values = new Int32Array(0);
  #isBase = new Uint8Array(0);
  #end = 1;
  #highestBase = 0;
  #lastBase = 0;
  #lastSize = -1;

  constructor(width: number, entries: number) {
    this.#width = width;
    this.#grow(entries);
  }

  /** Rows must come longest first. */
  place({ columns, values }: SparseRow): number {
    if (Math.max(this.#end, this.#highestBase) + 2 * this.#width + 2 > this.#checks.length) {
      this.#grow(this.#checks.length);
    }
    const base = this.#findBase(columns);
    const checks = this.#checks;
    const packed = this.#values;
    for (let index = 0; index < columns.length; index++) {
      checks[base + columns[index]!] = columns[index]!;
      packed[base + columns[index]!] = values[index]!;
    }
    this.#isBase[base] = 1;
    this.#lastBase = base;
    this.#lastSize = columns.length;
    this.#highestBase = Math.max(this.#highestBase, base);
    this.#end = Math.max(this.#end, base + (columns.length > 0 ? columns[columns.length - 1]! : 0) + 1);
    return base;
  }

  finish(): Omit<PackedRows, "bases"> {
    const length = this.#highestBase + this.#width;
    return { checks: this.#checks.subarray(0, length), values: this.#values.subarray(0, length) };
  }

  #findBase(columns: Int32Array): number {
    const isLong = columns.length > SHORT_ROW;
    // A row as full as the last one will hardly fit where that one did not.
    const from = isLong || columns.length === this.#lastSize ? this.#lastBase + 1 : 1;
    const base = this.#search(columns, from, isLong ? from + PATIENCE : this.#checks.length);
    return base > 0 ? base : this.#search(columns, Math.max(from, this.#end - this.#width), this.#checks.length);
  }

  /** The first base in a range at which the columns are all free, or 0. */
  #search(columns: Int32Array, from: number, to: number): number {
    const checks = this.#checks;
    const isBase = this.#isBase;
    const free = this.#width;
    for (let base = from; base < to; base++) {
      if (isBase[base]) continue;
      let index = 0;
      while (index < columns.length && checks[base + columns[index]!] === free) index++;
      if (index === columns.length) return base;
    }
    return 0;
  }

  /** Makes room for half as much again. */
  #grow(places: number): void {
    const length = Math.ceil(1.5 * places) + 4 * this.#width + 4;
    const [checks, values, isBase] = [new Int32Array(length), new Int32Array(length), new Uint8Array(length)];
    checks.fill(this.#width).set(this.#checks);
    values.set(this.#values);
    isBase.set(this.#isBase);
    [this.#checks, this.#values, this.#isBase] = [checks, values, isBase];
  }
}

/** For each row, the first that equals it. */
export function findOriginals(rows: readonly SparseRow[]): number[] {
  const byHash = new Map<number, number>();
  const byValues = new Map<Int32Array, number>();
  return rows.map((row, number) => {
    // Equal rows are often the very same arrays, and then long ones need not be read again.
    const isLong = row.columns.length > SHORT_ROW;
    const known = isLong ? byValues.get(row.values) : undefined;
    if (known !== undefined && rows[known]!.columns === row.columns) return known;
    let hash = hashOf(row);
    let original = byHash.get(hash);
    while (original !== undefined && !areEqual(row, rows[original]!)) original = byHash.get(++hash);
    if (original === undefined) byHash.set(hash, original = number);
    if (isLong) byValues.set(row.values, original);
    return original;
  });
}

function hashOf({ columns, values }: SparseRow): number {
  let hash = columns.length;
  for (let index = 0; index < columns.length; index++) {
    hash = Math.imul(hash ^ columns[index]!, 0x01000193) + values[index]! & 0x1fffffff;
  }
  return hash;
}

function areEqual(left: SparseRow, right: SparseRow): boolean {
  if (left.columns.length !== right.columns.length) return false;
  for (let index = 0; index < left.columns.length; index++) {
    if (left.columns[index] !== right.columns[index] || left.values[index] !== right.values[index]) return false;
  }
  return true;
}

export interface IntegerType {
  readonly bits: 8 | 16 | 32;
  readonly signed: boolean;
}

/** The narrowest type that holds all the numbers. */
export function narrowestType(numbers: ArrayLike<number>): IntegerType {
  let low = 0;
  let high = 0;
  for (let index = 0; index < numbers.length; index++) {
    const number = numbers[index]!;
    if (number < low) low = number;
    if (number > high) high = number;
  }
  const signed = low < 0;
  const magnitude = signed ? 2 * Math.max(high, -low - 1) : high;
  return magnitude < 0x100
    ? { bits: 8, signed }
    : magnitude < 0x10000
    ? { bits: 16, signed }
    : { bits: 32, signed: true };
}

/** Lists in one table, as `listAt` reads it: first where each starts, then each distinct list after its length. */
export function packLists(lists: readonly (readonly number[])[]): number[] {
  const table = lists.map(() => 0);
  const known = new Map<string, number>();
  lists.forEach((list, index) => {
    const key = list.join();
    if (!known.has(key)) {
      known.set(key, table.push(list.length) - 1);
      for (const item of list) table.push(item);
    }
    table[index] = known.get(key)!;
  });
  return table;
}
