/**
 * Packs sparse rows into one array by letting them interleave. The entry of row r in column c is
 * `values[bases[r] + c]` if `checks[bases[r] + c]` is c. Equal rows share a base, no other two do, and no base is 0.
 */

export interface SparseRow {
  /** Ascending. */
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export interface PackedRows {
  readonly bases: Int32Array;
  /** Long enough for any base plus any column, so a lookup needs no bounds check. */
  readonly checks: Int32Array;
  readonly values: Int32Array;
}

export const EMPTY_ROW: SparseRow = { columns: [], values: [] };

/** How many bases a row tries before it skips to the free end; an exhaustive search would take quadratic time. */
const PATIENCE = 2000;

export function packRows(rows: readonly SparseRow[], width: number): PackedRows {
  const originals = findOriginals(rows);
  const distinct = [...rows.keys()].filter((row) => originals[row] === row);
  distinct.sort((left, right) => rows[right]!.columns.length - rows[left]!.columns.length);

  const bases = new Int32Array(rows.length);
  let occupied = new Uint8Array(4 * width + 4);
  let taken = new Uint8Array(occupied.length);
  let end = 1;
  let lastBase = 0;
  let lastSize = -1;
  for (const row of distinct) {
    const { columns } = rows[row]!;
    if (end + 2 * width + 2 > occupied.length) [occupied, taken] = [doubled(occupied), doubled(taken)];
    // A row as full as the last one will hardly fit where that one did not.
    let base = columns.length === lastSize || columns.length > 8 ? lastBase + 1 : 1;
    for (let tries = 0, index = 0; taken[base] || index < columns.length;) {
      if (!taken[base] && !occupied[base + columns[index]!]) index++;
      else {
        base = ++tries === PATIENCE && columns.length > 8 ? Math.max(base + 1, end - width) : base + 1;
        index = 0;
      }
    }
    for (let index = 0; index < columns.length; index++) occupied[base + columns[index]!] = 1;
    taken[base] = 1;
    bases[row] = lastBase = base;
    lastSize = columns.length;
    end = Math.max(end, base + (columns[columns.length - 1] ?? 0) + 1);
  }

  const length = bases.reduce((most, base) => Math.max(most, base), 0) + width;
  const packed = { bases, checks: new Int32Array(length).fill(width), values: new Int32Array(length) };
  for (const row of distinct) {
    const { columns, values } = rows[row]!;
    for (let index = 0; index < columns.length; index++) {
      packed.checks[bases[row]! + columns[index]!] = columns[index]!;
      packed.values[bases[row]! + columns[index]!] = values[index]!;
    }
  }
  originals.forEach((original, row) => bases[row] = bases[original]!);
  return packed;
}

function doubled(flags: Uint8Array): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(2 * flags.length);
  larger.set(flags);
  return larger;
}

/** For each row, the first that equals it. */
function findOriginals(rows: readonly SparseRow[]): number[] {
  const byHash = new Map<number, number[]>();
  const byValues = new Map<ArrayLike<number>, number>();
  const find = ({ columns, values }: SparseRow, row: number): number => {
    let hash = columns.length;
    for (let index = 0; index < columns.length; index++) {
      hash = Math.imul(hash ^ columns[index]!, 0x01000193) + values[index]! & 0x3fffffff;
    }
    const bucket = byHash.get(hash) ?? [];
    const original = bucket.find((other) => {
      const { columns: otherColumns, values: otherValues } = rows[other]!;
      let same = 0;
      while (same < columns.length && otherColumns[same] === columns[same] && otherValues[same] === values[same]) {
        same++;
      }
      return same === columns.length && same === otherColumns.length;
    });
    if (original === undefined) byHash.set(hash, [...bucket, row]);
    return original ?? row;
  };
  // Equal rows are often the very same arrays, and then need not be read again.
  const originals: number[] = [];
  rows.forEach((each, row) => {
    const known = byValues.get(each.values);
    const isSame = known !== undefined && rows[known]!.columns === each.columns;
    if (!isSame) byValues.set(each.values, row);
    originals.push(isSame ? originals[known]! : find(each, row));
  });
  return originals;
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
