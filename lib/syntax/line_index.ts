/** Finds the line and column of any offset in logarithmic time, however long the line is. */
import type { Span } from "../diagnostic.ts";
import { rank } from "../runtime/tables.ts";

export class LineIndex {
  readonly #file: string;
  readonly #lineStarts: number[] = [0];
  /** Offsets of the second halves of surrogate pairs, which take up no column. */
  readonly #secondHalves: number[] = [];
  #length = 0;
  /** The line of the last span, which is most often that of the next. */
  #line = 1;

  constructor(file: string) {
    this.#file = file;
  }

  append(text: string): void {
    for (let end = 0; (end = text.indexOf("\n", end) + 1) > 0;) this.#lineStarts.push(this.#length + end);
    for (const { index } of text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g)) {
      this.#secondHalves.push(this.#length + index + 1);
    }
    this.#length += text.length;
  }

  span(start: number, end: number): Span {
    const starts = this.#lineStarts;
    const isSameLine = this.#line < starts.length && starts[this.#line - 1]! <= start && start < starts[this.#line]!;
    const line = isSameLine ? this.#line : this.#line = rank(starts, start);
    const lineStart = starts[line - 1]!;
    const halves = this.#secondHalves.length &&
      rank(this.#secondHalves, start) - rank(this.#secondHalves, lineStart);
    return { file: this.#file, start, end, line, column: start - lineStart - halves + 1 };
  }
}
