/** Collects the diagnostics of one import. The rest of the importer knows places only as offsets. */
import { type Diagnostic, error, warning } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { LineIndex } from "../syntax/line_index.ts";

/** A stretch of the yacc file. */
export interface OffsetRange {
  readonly start: number;
  readonly end: number;
}

/** A large grammar repeats one construct hundreds of times; past this many, the others are only counted. */
export const MOST_OF_A_KIND = 10;

/** Thrown once a fault is reported after which the rest of the file cannot be understood. */
export class Unreadable extends Error {}

export class Reporter {
  readonly #lines: LineIndex;
  readonly #kinds = new Map<string, { shown: Diagnostic[]; count: number }>();
  #failed = false;

  constructor(file: string, text: string) {
    this.#lines = new LineIndex(file);
    this.#lines.append(text);
  }

  /** An error has been reported. */
  get failed(): boolean {
    return this.#failed;
  }

  warn(code: string, message: string, place: OffsetRange, fix?: string): void {
    this.#add(warning(code, message, this.#lines.span(place.start, place.end)), fix);
  }

  error(code: string, message: string, place: OffsetRange, fix?: string): void {
    this.#failed = true;
    this.#add(error(code, message, this.#lines.span(place.start, place.end)), fix);
  }

  /** Reports a syntax error, and returns what the caller is to throw. */
  unreadable(message: string, place: OffsetRange, fix?: string): Unreadable {
    this.error("yacc-syntax", message, place, fix);
    return new Unreadable(message);
  }

  /** In the order of the file. */
  diagnostics(): Diagnostic[] {
    return [...this.#kinds.values()].flatMap(({ shown, count }) => {
      if (count === shown.length) return shown;
      const notes = [{ message: `${count - shown.length} more of this kind are not listed` }];
      return [...shown.slice(0, -1), { ...shown.at(-1)!, notes }];
    }).sort((first, second) => first.span.start - second.span.start);
  }

  #add(diagnostic: Diagnostic, fix: string | undefined): void {
    const kind = this.#kinds.get(diagnostic.code) ?? { shown: [], count: 0 };
    this.#kinds.set(diagnostic.code, kind);
    // Each directive needs its own remedy, so more of them are listed.
    const most = diagnostic.code === "yacc-directive" ? LIMITS.diagnostics : MOST_OF_A_KIND;
    if (++kind.count <= most) kind.shown.push(fix === undefined ? diagnostic : { ...diagnostic, fix });
  }
}
