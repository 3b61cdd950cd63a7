/**
 * Reads a syntax file, whole or in chunks, into statements.
 *
 * A statement that is cut off by the end of the text so far is undone and read again later, so the result cannot
 * depend on where the chunks were cut. The next try waits until the unread text has doubled, which keeps the total time
 * linear even for one huge statement that arrives a byte at a time.
 */
import { type Diagnostic, error, startOf } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { TARGETS } from "../targets.ts";
import { readBareSection } from "./configuration.ts";
import { ChunkDecoder } from "./encoding.ts";
import { LineBuffer } from "./line_buffer.ts";
import { findMixedEncoding, findOverriddenTarget } from "./mistakes.ts";
import { readRightSides } from "./productions.ts";
import { skipFaulty } from "./recovery.ts";
import { Mistake, type Mode, NeedsMoreText, Scanner } from "./scanner.ts";
import type { Configuration, Gap, Include, Statement, SyntaxFile, Target } from "./statement.ts";
import { readStatement } from "./read_statement.ts";
import { rejectCompoundTypes } from "./types.ts";

export interface IncludeReader {
  /** The file, and the mode at its end; or why it cannot be read; or nothing if it was read before. */
  read(entry: Include, mode: Mode): { file: SyntaxFile; mode: Mode } | Diagnostic | undefined;
}

export interface ReadOptions {
  /** The name for spans. */
  readonly file: string;
  /** The language of the code, whatever the file says. */
  readonly target?: Target | undefined;
  /** The language of the code if the file names none; C by default. */
  readonly defaultTarget?: Target | undefined;
  /** Whether comments nest until the file says otherwise. */
  readonly nestComments?: boolean | undefined;
  /** Reads the files that this one includes. Without it they are left unread. */
  readonly includes?: IncludeReader;
  /** For an included file, in place of the options above: the mode where it is named. */
  readonly inherited?: Mode;
}

export function readSyntax(source: string | Uint8Array, options: ReadOptions): SyntaxFile {
  const reader = new SyntaxReader(options);
  reader.push(source);
  return reader.end();
}

/** Reads the entries of a configuration section that has no brackets, such as AnaGram.cfg or a `--set` line. */
export function readConfiguration(source: string | Uint8Array, file: string): SyntaxFile {
  const reader = new SyntaxReader({ file }, readBareSection);
  reader.push(source);
  const read = reader.end();
  const misplaced = read.statements.flatMap((section) => (section as Configuration).entries)
    .filter((entry) => entry.kind === "include")
    .map(({ span }) => error("syntax-error", "only a syntax file can include another", span));
  const gaps = [...read.gaps, ...misplaced.map(({ span }) => ({ span }))];
  return { ...read, diagnostics: [...read.diagnostics, ...misplaced], gaps };
}

/** The chunks of one file are either all strings or all bytes. */
export class SyntaxReader {
  readonly #options: ReadOptions;
  readonly #readStatement: (scanner: Scanner) => Statement;
  readonly #decoder = new ChunkDecoder();
  readonly #lines = new LineBuffer();
  readonly #scanner: Scanner;
  readonly #statements: Statement[] = [];
  readonly #gaps: Gap[] = [];
  #size = 0;
  #isAscii = true;
  #isBinary = false;
  #exceeded: Diagnostic | undefined;
  #lengthForNextTry = 0;
  /** The last statement was faulty, so a `->` line may be the rest of it. */
  #afterMistake = false;

  constructor(options: ReadOptions, read: (scanner: Scanner) => Statement = readStatement) {
    this.#options = options;
    this.#readStatement = read;
    this.#scanner = new Scanner(
      options.file,
      options.inherited ?? {
        nestComments: options.nestComments ?? false,
        target: options.target ?? options.defaultTarget ?? "c",
        targetIsForced: options.target !== undefined,
      },
    );
  }

  get mode(): Mode {
    return this.#scanner.mode;
  }

  push(chunk: string | Uint8Array): void {
    this.#size += chunk.length;
    if (this.#size > LIMITS.fileSize) return;
    this.#append(this.#lines.push(typeof chunk === "string" ? chunk : this.#decoder.push(chunk)));
    if (this.#scanner.text.length > this.#lengthForNextTry) this.#readAvailable();
  }

  end(): SyntaxFile {
    if (this.#size > LIMITS.fileSize) {
      return this.#refuse("file-size-limit", `the file is larger than ${LIMITS.fileSize / 2 ** 20} MiB`);
    }
    this.#append(this.#lines.push(this.#decoder.end()) + this.#lines.end());
    if (this.#isBinary) {
      return this.#refuse("binary-file", "this is a binary file, not a syntax file: it holds NUL bytes");
    }
    this.#scanner.complete = true;
    const mixed = this.#decoder.encoding === "windows-1252" ? findMixedEncoding(this.#scanner) : undefined;
    this.#readAvailable();
    if (mixed) this.#scanner.report(mixed);
    if (!this.#options.inherited) this.#checkAgainstTarget();
    // In a yacc file, all else that is wrong follows from its being one.
    const only = this.#scanner.diagnostics.find(({ code }) => code === "yacc-file") ?? this.#exceeded;
    const diagnostics: readonly Diagnostic[] = only ? [only] : this.#scanner.diagnostics;
    const gaps = only || this.#scanner.hasGivenUp ? [{ span: startOf(this.#options.file) }] : this.#gaps;
    return {
      statements: this.#statements,
      encoding: this.#decoder.encoding,
      isAscii: this.#isAscii,
      diagnostics,
      gaps,
    };
  }

  /** The target is certain only when all files have been read. */
  #checkAgainstTarget(): void {
    const overridden = findOverriddenTarget(this.mode);
    if (overridden) this.#scanner.report(overridden);
    const { errors } = this.#scanner;
    if (TARGETS[this.mode.target].family === "c") rejectCompoundTypes(this.#scanner, this.#statements);
    // The file may lack its target, so nothing that depends on that is certain.
    if (this.#scanner.errors > errors) this.#gaps.push({ span: startOf(this.#options.file), text: " " });
  }

  #append(lines: string): void {
    this.#isBinary ||= lines.includes("\0");
    this.#isAscii &&= !/[^\0-\x7f]/.test(lines);
    if (!this.#isBinary) this.#scanner.append(lines);
  }

  #refuse(code: string, message: string): SyntaxFile {
    const span = startOf(this.#options.file);
    const diagnostics = [error(code, message, span)];
    return { statements: [], encoding: "utf-8", isAscii: true, diagnostics, gaps: [{ span }] };
  }

  #readAvailable(): void {
    const scanner = this.#scanner;
    while (scanner.index < scanner.text.length && !scanner.hasGivenUp && !this.#exceeded) {
      const undo = scanner.checkpoint();
      try {
        this.#readNext();
      } catch (thrown) {
        if (thrown instanceof LimitExceeded) this.#exceeded = thrown.diagnostic;
        else if (!(thrown instanceof NeedsMoreText)) throw thrown;
        undo();
        break;
      }
    }
    scanner.discard();
    this.#lengthForNextTry = 2 * scanner.text.length;
  }

  #readNext(): void {
    const scanner = this.#scanner;
    const errorsBefore = scanner.errors;
    let start = scanner.takenEnd = scanner.index;
    let statement: Statement | undefined;
    try {
      scanner.skipBlankLines();
      start = scanner.index;
      if (scanner.peek() === "") return;
      if (this.#afterMistake && scanner.sees("->")) readRightSides(scanner, 0);
      else statement = this.#readStatement(scanner);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      scanner.report(thrown.diagnostic);
      skipFaulty(scanner, start, thrown, false);
    }
    this.#afterMistake = scanner.errors > errorsBefore;
    if (this.#afterMistake) {
      // What seems a declaration may be the left side of the rule that went wrong.
      const previous = this.#statements.at(-1);
      const left = previous?.kind === "production" && previous.alternatives.length === 0 ? previous.left : [];
      const text = [...left.map(({ name }) => name), scanner.text.slice(start, scanner.index)].join(", ");
      this.#gaps.push({ span: scanner.span(start, scanner.index), text });
    }
    if (statement?.kind === "configuration") this.#addSection(statement);
    else if (statement) this.#statements.push(statement);
  }

  #addSection(section: Configuration): void {
    const { entries } = section;
    let first = 0;
    entries.forEach((entry, index) => {
      if (entry.kind !== "include") return;
      this.#statements.push({ ...section, entries: entries.slice(first, first = index + 1) });
      this.#include(entry);
    });
    if (first === 0 || first < entries.length) this.#statements.push({ ...section, entries: entries.slice(first) });
  }

  #include(entry: Include): void {
    const scanner = this.#scanner;
    const included = this.#options.includes?.read(entry, scanner.mode);
    if (!included) return;
    if ("severity" in included) {
      scanner.report(included);
      this.#gaps.push({ span: entry.span });
      return;
    }
    const { statements, diagnostics, gaps } = included.file;
    for (const statement of statements) this.#statements.push(statement);
    for (const diagnostic of diagnostics) scanner.report(diagnostic);
    this.#gaps.push(...gaps);
    scanner.mode = included.mode;
  }
}
