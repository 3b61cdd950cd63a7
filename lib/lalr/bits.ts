/** Sets of small integers as bits in a `Uint32Array`. */

export function wordsFor(size: number): number {
  return (size + 31) >>> 5;
}

export function hasBit(set: Uint32Array, member: number): boolean {
  return (set[member >>> 5]! & (1 << member)) !== 0;
}

export function addBit(set: Uint32Array, member: number): void {
  set[member >>> 5]! |= 1 << member;
}

export function bitSetOf(members: Int32Array, size: number): Uint32Array {
  const set = new Uint32Array(wordsFor(size));
  for (let index = 0; index < members.length; index++) addBit(set, members[index]!);
  return set;
}

/** Calls `visit` for each member, in ascending order. */
export function forEachBit(set: Uint32Array, visit: (member: number) => void): void {
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]! | 0; bits !== 0; bits &= bits - 1) visit(lowestMember(word, bits));
  }
}

export function someBit(set: Uint32Array, test: (member: number) => boolean): boolean {
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]! | 0; bits !== 0; bits &= bits - 1) if (test(lowestMember(word, bits))) return true;
  }
  return false;
}

/** The member that the lowest of some bits of a word stands for. */
export function lowestMember(word: number, bits: number): number {
  return word * 32 + 31 - Math.clz32(bits & -bits);
}

export function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Many sets of one size in one array, which is far cheaper than an array for each. */
export class BitRows {
  readonly rows: number;
  readonly words: number;
  readonly bits: Uint32Array;
  readonly #buffer: ArrayBuffer;

  constructor(rows: number, size: number) {
    this.rows = rows;
    this.words = wordsFor(size);
    this.#buffer = new ArrayBuffer(4 * rows * this.words);
    this.bits = new Uint32Array(this.#buffer);
  }

  /** A view, not a copy. */
  row(row: number): Uint32Array {
    return new Uint32Array(this.#buffer, 4 * row * this.words, this.words);
  }

  add(row: number, member: number): void {
    this.bits[row * this.words + (member >>> 5)]! |= 1 << member;
  }

  /** Adds to `row` the members of row `from` of `source`. */
  addAll(row: number, source: BitRows, from: number): void {
    const { bits, words } = this;
    const sourceBits = source.bits;
    for (let word = 0, to = row * words, at = from * words; word < words; word++) bits[to++]! |= sourceBits[at++]!;
  }
}
