/** Sets of character codes as ranges, so that a Unicode class costs no more than its boundaries. */

/** Inclusive ranges, sorted, that neither overlap nor touch. */
export type CharacterSet = readonly Range[];
export type Range = readonly [low: number, high: number];

export const LAST_CODE_POINT = 0x10ffff;

/** The set of all codes in `ranges`, which may be in any order and overlap. */
export function setOf(ranges: readonly Range[]): CharacterSet {
  const merged: [number, number][] = [];
  for (const [low, high] of ranges.toSorted((left, right) => left[0] - right[0])) {
    const last = merged.at(-1);
    if (last && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

export function intersection(left: CharacterSet, right: CharacterSet): CharacterSet {
  const common: Range[] = [];
  for (let leftIndex = 0, rightIndex = 0; leftIndex < left.length && rightIndex < right.length;) {
    const [leftLow, leftHigh] = left[leftIndex]!;
    const [rightLow, rightHigh] = right[rightIndex]!;
    const low = Math.max(leftLow, rightLow);
    const high = Math.min(leftHigh, rightHigh);
    if (low <= high) common.push([low, high]);
    if (leftHigh < rightHigh) leftIndex++;
    else rightIndex++;
  }
  return common;
}

export function difference(left: CharacterSet, right: CharacterSet): CharacterSet {
  const gaps: Range[] = [];
  let from = -Infinity;
  for (const [low, high] of right) {
    gaps.push([from, low - 1]);
    from = high + 1;
  }
  gaps.push([from, Infinity]);
  return intersection(left, gaps);
}

export function contains(set: CharacterSet, code: number): boolean {
  return set[rangeIndex(set, code, ([low]) => low)]?.[1]! >= code;
}

/** The index of the last of the sorted ranges that starts at or before `code`, or -1. */
export function rangeIndex<Entry>(ranges: readonly Entry[], code: number, lowOf: (range: Entry) => number): number {
  let from = 0;
  let to = ranges.length;
  while (from < to) {
    const middle = (from + to) >> 1;
    if (lowOf(ranges[middle]!) <= code) from = middle + 1;
    else to = middle;
  }
  return from - 1;
}

/** Codes that belong to exactly the same sets. */
export interface Piece {
  readonly characters: CharacterSet;
  /** Indexes of those sets, ascending. */
  readonly members: readonly number[];
}

/**
 * Cuts the union of `sets` into the fewest pieces from which each set can be put together, lowest code first. `count`
 * is told into how many parts each range of a set is about to be cut.
 */
export function partition(sets: readonly CharacterSet[], count: (ranges: number, member: number) => void): Piece[] {
  const boundaries = [...new Set(sets.flatMap((set) => set.flatMap(([low, high]) => [low, high + 1])))];
  boundaries.sort((left, right) => left - right);
  const indexOf = new Map(boundaries.map((boundary, index) => [boundary, index]));
  const members = boundaries.map((): number[] => []);
  sets.forEach((set, member) => {
    for (const [low, high] of set) {
      count(indexOf.get(high + 1)! - indexOf.get(low)!, member);
      for (let index = indexOf.get(low)!; boundaries[index]! <= high; index++) members[index]!.push(member);
    }
  });
  const pieces = new Map<string, { characters: Range[]; members: number[] }>();
  members.forEach((owners, index) => {
    if (owners.length === 0) return;
    const key = owners.join();
    if (!pieces.has(key)) pieces.set(key, { characters: [], members: owners });
    pieces.get(key)!.characters.push([boundaries[index]!, boundaries[index + 1]! - 1]);
  });
  return [...pieces.values()];
}
