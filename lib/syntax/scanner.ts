/**
 * A cursor over the part of a file that has arrived and is not yet read. It knows blanks, comments and continuation
 * lines; what the characters between them mean is up to the parser, since it depends on where they stand.
 *
 * Until the file has ended the text stops at a line end, so a pattern that stays within one line is never cut short.
 * Looking past the text throws `NeedsMoreText`, and the statement is read again later from its start.
 */
import { type Details, type Diagnostic, error, type Span } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { LineIndex } from "./line_index.ts";
import type { Target } from "./statement.ts";

export class NeedsMoreText extends Error {}

/** Abandons a statement. The reader catches it, and goes on at the next one. */
export class Mistake extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** What the statements so far have decided about how to read the rest. */
export interface Mode {
  readonly nestComments: boolean;
  readonly target: Target;
  /** The caller chose the target, so the file cannot. */
  readonly targetIsForced: boolean;
  readonly firstCode?: Span;
  /** The file's last `target` setting, if the caller chose another target. */
  readonly overridden?: Span;
}

const EMPTY_LINE = /[ \t\v]*(?:[\n\f]|$)/y;

export class Scanner {
  text = "";
  /** Offsets in the parser index `text`; only spans count from the start of the file. */
  index = 0;
  /** Just past the last thing taken, before any blanks that follow it. */
  takenEnd = 0;
  /** No more text will come. */
  complete = false;
  mode: Mode;
  readonly diagnostics: Diagnostic[] = [];
  /** How many of the diagnostics are errors. */
  errors = 0;
  /** Whether the word at the cursor is a part of the notation, and so no part of the name before it. */
  endsName: ((scanner: Scanner) => boolean) | undefined;
  readonly #lines: LineIndex;
  #discarded = 0;
  #words = 0;
  #nesting = 0;
  /** While a bracket is open, a line end is a blank. */
  #openBrackets = 0;

  constructor(file: string, mode: Mode) {
    this.#lines = new LineIndex(file);
    this.mode = mode;
  }

  append(lines: string): void {
    this.#lines.append(lines);
    this.text += lines;
  }

  /** Forgets the text before the cursor. */
  discard(): void {
    this.#discarded += this.index;
    this.text = this.text.slice(this.index);
    this.index = this.takenEnd = 0;
  }

  span(start: number, end: number = this.takenEnd): Span {
    return this.#lines.span(this.#discarded + start, this.#discarded + Math.max(start, end));
  }

  /** Where a span of the present statement starts in `text`. */
  indexOf(span: Span): number {
    return span.start - this.#discarded;
  }

  fail(code: string, message: string, span: Span, details?: Details): never {
    throw new Mistake(error(code, message, span, details));
  }

  /** Goes one past the limit, by which a later phase sees that there were more. */
  report(diagnostic: Diagnostic): void {
    if (diagnostic.severity === "error") this.errors++;
    else if (this.diagnostics.length > LIMITS.diagnostics) return;
    this.diagnostics.push(diagnostic);
  }

  /** There are too many errors to read on. */
  get hasGivenUp(): boolean {
    return this.errors > LIMITS.diagnostics;
  }

  /** Gives a function that undoes all reading from now on. */
  checkpoint(): () => void {
    const { index, takenEnd, mode, errors, diagnostics: { length } } = this;
    const words = this.#words;
    return () => {
      this.#words = words;
      Object.assign(this, { index, takenEnd, mode, errors });
      this.diagnostics.length = length;
    };
  }

  /** The UTF-16 unit at an index, or "" at the end of the file. */
  at(index: number): string {
    if (index < this.text.length) return this.text[index]!;
    if (this.complete) return "";
    throw new NeedsMoreText();
  }

  peek(ahead: number = 0): string {
    return this.at(this.index + ahead);
  }

  /** The whole character at the cursor. */
  peekCharacter(): string {
    return this.peek() && String.fromCodePoint(this.text.codePointAt(this.index)!);
  }

  take(length: number): void {
    if (++this.#words > LIMITS.words) {
      const message = `here the file passes the limit of ${LIMITS.words} names, characters and marks`;
      throw new LimitExceeded("file-size-limit", message, this.span(this.index, this.index + length));
    }
    this.takenEnd = this.index += length;
  }

  /** What a sticky pattern, which must stay within one line, matches at an index. */
  look(pattern: RegExp, index: number = this.index): string | undefined {
    this.at(index);
    pattern.lastIndex = index;
    return pattern.test(this.text) ? this.text.slice(index, pattern.lastIndex) : undefined;
  }

  match(pattern: RegExp): string | undefined {
    const found = this.look(pattern);
    if (found !== undefined) this.take(found.length);
    return found;
  }

  /** Moves to the next thing in the statement, and gives its first unit. */
  next(): string {
    const unit = this.peek();
    // Most often the cursor is there already.
    if (unit > " " && unit !== "/") return unit;
    if (this.#openBrackets > 0) this.continueLine();
    else this.skipBlanks();
    return this.peek();
  }

  /** Moves to the next thing in the statement, and gives its index. */
  start(): number {
    this.next();
    return this.index;
  }

  sees(symbol: string): boolean {
    return this.next() === symbol[0] && (symbol.length === 1 || this.text.startsWith(symbol, this.index));
  }

  accept(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.take(symbol.length);
    return found;
  }

  atLineEnd(): boolean {
    const next = this.next();
    return next === "\n" || next === "\f" || next === "";
  }

  /** Skips blanks and comments, and stops at a line end that is not inside a comment. */
  skipBlanks(): void {
    for (;;) {
      const unit = this.peek();
      if (unit === " " || unit === "\t" || unit === "\v") this.index++;
      else if (unit !== "/" || !this.skipComment(this.mode.nestComments)) return;
    }
  }

  /** Skips blanks and line ends, for a statement that is not complete. It stops before a blank line or a form feed. */
  continueLine(): void {
    this.skipBlanks();
    while (this.peek() === "\n" && this.look(EMPTY_LINE, this.index + 1) === undefined) {
      this.index++;
      this.skipBlanks();
    }
  }

  /** Skips all that may stand between two statements. */
  skipBlankLines(): void {
    for (this.skipBlanks(); this.peek() === "\n" || this.peek() === "\f"; this.skipBlanks()) this.index++;
  }

  /** Skips a comment if one starts at the cursor. */
  skipComment(nested: boolean): boolean {
    if (this.text.startsWith("//", this.index)) {
      this.skipToLineEnd();
      return true;
    }
    if (!this.text.startsWith("/*", this.index)) return false;
    const start = this.index;
    this.index += 2;
    const marks = nested ? /\*\/|\/\*/g : /\*\//g;
    for (let depth = 1; depth > 0;) {
      marks.lastIndex = this.index;
      if (!marks.test(this.text)) {
        // Unless the file has ended, the comment may yet be closed.
        this.at(this.index = this.text.length);
        this.#failInComment(start, nested);
      }
      this.index = marks.lastIndex;
      depth += this.text[this.index - 1] === "/" ? -1 : 1;
    }
    return true;
  }

  skipToLineEnd(): void {
    const end = this.text.indexOf("\n", this.index);
    this.index = end < 0 ? this.text.length : end;
  }

  /** The index of the quote that closes the one at the cursor, unless the line ends first. */
  closingQuote(): number | undefined {
    const quote = this.peek();
    for (let index = this.index + 1;; index++) {
      const unit = this.at(index);
      if (unit === quote) return index;
      if (unit === "\n" || unit === "") return undefined;
      if (unit === "\\") index++;
    }
  }

  /** Reads what follows the bracket or prefix at `start`, one level deeper. This is what bounds the recursion. */
  nested<Result>(start: number, read: () => Result): Result {
    if (this.#nesting === LIMITS.nesting) {
      const message = `this is nested more than ${LIMITS.nesting} levels deep`;
      this.fail("nesting-limit", message, this.span(start, start + 1), {
        fix: "give the inner part a name of its own",
      });
    }
    const brackets = "~%".includes(this.at(start)) ? 0 : 1;
    this.#nesting++;
    this.#openBrackets += brackets;
    try {
      return read();
    } finally {
      this.#nesting--;
      this.#openBrackets -= brackets;
    }
  }

  endingNamesAt<Result>(endsName: (scanner: Scanner) => boolean, read: () => Result): Result {
    this.endsName = endsName;
    try {
      return read();
    } finally {
      this.endsName = undefined;
    }
  }

  #failInComment(start: number, nested: boolean): never {
    this.fail("unterminated-comment", "this comment is never closed", this.span(start, start + 2), {
      fix: nested ? "with `nest comments` on, every `/*` inside it needs its own `*/` too" : "end it with `*/`",
    });
  }
}
