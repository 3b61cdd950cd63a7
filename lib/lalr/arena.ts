/** Many small arrays as views of a few large ones: a buffer for each would cost more than filling it does. */

const BLOCK_LENGTH = 1 << 16;

export class Arena {
  #block = new Int32Array(0);
  #used = 0;

  /** A copy of the first `length` values. */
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
