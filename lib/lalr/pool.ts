/**
 * Interns arrays of integers: keeps each distinct one once, and numbers them in the order in which they first turn up.
 * They are views of a few large buffers, since a buffer for each would cost more than filling it does. Nothing may
 * change them.
 */

const BLOCK_LENGTH = 1 << 16;

export class Pool {
  readonly all: Int32Array[] = [];
  readonly #hashes: number[] = [];
  /** A hash table that is at most half full: for each array its number plus one. */
  #slots = new Int32Array(16);
  #buffer = new ArrayBuffer(0);
  #block = new Int32Array(0);
  #used = 0;

  /** The number of the array that holds the first `length` values. */
  numberOf(values: Int32Array, length: number): number {
    let hash = length;
    for (let index = 0; index < length; index++) hash = Math.imul(hash ^ values[index]!, 0x01000193);
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    const slots = this.#slots;
    let slot = hash & slots.length - 1;
    for (; slots[slot] !== 0; slot = slot + 1 & slots.length - 1) {
      const number = slots[slot]! - 1;
      if (this.#hashes[number] === hash && startsWith(values, length, this.all[number]!)) return number;
    }
    slots[slot] = this.#hashes.push(hash);
    if (2 * this.#hashes.length > slots.length) this.#grow();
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
      this.#buffer = this.#block.buffer;
      this.#used = 0;
    }
    const block = this.#block;
    const start = this.#used;
    for (let index = 0; index < length; index++) block[start + index] = values[index]!;
    this.#used += length;
    return new Int32Array(this.#buffer, 4 * start, length);
  }

  #grow(): void {
    const slots = this.#slots = new Int32Array(4 * this.#slots.length);
    for (let number = 0; number < this.#hashes.length; number++) {
      let slot = this.#hashes[number]! & slots.length - 1;
      while (slots[slot] !== 0) slot = slot + 1 & slots.length - 1;
      slots[slot] = number + 1;
    }
  }
}

function startsWith(values: Int32Array, length: number, array: Int32Array): boolean {
  if (array.length !== length) return false;
  for (let index = 0; index < length; index++) if (array[index] !== values[index]) return false;
  return true;
}
