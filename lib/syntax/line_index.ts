/** Finds the line and column of any offset in logarithmic time, however long the line is. */
import type { Span } from "../diagnostic.ts";

export class LineIndex {
  readonly #file: string;
  readonly #lineStarts: number[] = [0];
  /** Offsets of the second halves of surrogate pairs, which take up no column. */
  readonly #secondHalves: number[] = [];
  #length = 0;

  constructor(file: string) {
    this.#file = file;
  }

  append(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit === 10) this.#lineStarts.push(this.#length + index + 1);
      else if (unit >= 0xd800 && text.codePointAt(index)! > 0xffff) this.#secondHalves.push(this.#length + index + 1);
    }
    this.#length += text.length;
  }

  span(start: number, end: number): Span {
    const line = countUpTo(this.#lineStarts, start);
    const lineStart = this.#lineStarts[line - 1]!;
    const halves = countUpTo(this.#secondHalves, start) - countUpTo(this.#secondHalves, lineStart);
    return { file: this.#file, start, end, line, column: start - lineStart - halves + 1 };
  }
}

/** How many of the sorted offsets are at most `limit`. */
function countUpTo(offsets: readonly number[], limit: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
