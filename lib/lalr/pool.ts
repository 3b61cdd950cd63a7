/**
 * Keeps each distinct array of integers once, and numbers them in the order in which they first turn up. They are
 * views of a few large buffers, since a buffer for each would cost more than filling it does. Nothing may change them.
 */

const BLOCK_LENGTH = 1 << 16;

export class Pool {
  readonly all: Int32Array[] = [];
  /** The arrays of one hash form a linked list. */
  readonly #lastByHash = new Map<number, number>();
  readonly #earlier: number[] = [];
  #block = new Int32Array(0);
  #used = 0;

  /** The number of the array that holds the first `length` values. */
  numberOf(values: Int32Array, length: number): number {
    let hash = length;
    for (let index = 0; index < length; index++) hash = Math.imul(hash ^ values[index]!, 0x01000193);
    // Small integers are the cheapest keys.
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    const last = this.#lastByHash.get(hash) ?? -1;
    for (let number = last; number >= 0; number = this.#earlier[number]!) {
      if (startsWith(values, length, this.all[number]!)) return number;
    }
    this.#lastByHash.set(hash, this.all.length);
    this.#earlier.push(last);
    return this.all.push(this.copy(values, length)) - 1;
  }

  /** The array that holds the first `length` values. */
  share(values: Int32Array, length: number): Int32Array {
    return this.all[this.numberOf(values, length)]!;
  }

  /** An array that is neither numbered nor shared, for values that are unlikely to come again. */
  copy(values: Int32Array, length: number): Int32Array {
    if (this.#used + length > this.#block.length) {
      this.#block = new Int32Array(Math.max(length, Math.min(BLOCK_LENGTH, 256 + 2 * this.#block.length)));
      this.#used = 0;
    }
    const block = this.#block;
    const start = this.#used;
    for (let index = 0; index < length; index++) block[start + index] = values[index]!;
    this.#used += length;
    return block.subarray(start, this.#used);
  }
}

function startsWith(values: Int32Array, length: number, array: Int32Array): boolean {
  if (array.length !== length) return false;
  for (let index = 0; index < length; index++) if (array[index] !== values[index]) return false;
  return true;
}
