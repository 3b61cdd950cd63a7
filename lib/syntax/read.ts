/**
 * Reads a syntax file, whole or in chunks, into statements.
 *
 * A statement that is cut off by the end of the text so far is undone and read again later, so the result cannot
 * depend on where the chunks were cut. The next try waits until the unread text has doubled, which keeps the total time
 * linear even for one huge statement that arrives a byte at a time.
 */
import { type Diagnostic, error, startOf } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { readBareSection } from "./configuration.ts";
import { ChunkDecoder } from "./encoding.ts";
import { LineBuffer } from "./line_buffer.ts";
import { readRightSides } from "./productions.ts";
import { skipFaulty } from "./recovery.ts";
import { Mistake, NeedsMoreText, Scanner } from "./scanner.ts";
import { findMixedEncoding, findOverriddenTarget } from "./slips.ts";
import type { Statement, SyntaxFile, Target } from "./statement.ts";
import { readStatement } from "./statements.ts";
import { rejectCompoundTypes } from "./types.ts";

export interface ReadOptions {
  /** The name for spans. */
  readonly file: string;
  /** The language of the code, whatever the file says. */
  readonly target?: Target | undefined;
  /** The language of the code if the file names none; C by default. */
  readonly defaultTarget?: Target | undefined;
  /** Whether comments nest until the file says otherwise. */
  readonly nestComments?: boolean | undefined;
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
  return reader.end();
}

/** The chunks of one file are either all strings or all bytes. */
export class SyntaxReader {
  readonly #file: string;
  readonly #readStatement: (scanner: Scanner) => Statement;
  readonly #decoder = new ChunkDecoder();
  readonly #lines = new LineBuffer();
  readonly #scanner: Scanner;
  readonly #statements: Statement[] = [];
  #size = 0;
  #isBinary = false;
  #exceeded: Diagnostic | undefined;
  #lengthForNextTry = 0;
  /** The last statement was faulty, so a `->` line may be the rest of it. */
  #afterMistake = false;

  constructor(options: ReadOptions, read: (scanner: Scanner) => Statement = readStatement) {
    this.#file = options.file;
    this.#readStatement = read;
    this.#scanner = new Scanner(options.file, {
      nestComments: options.nestComments ?? false,
      target: options.target ?? options.defaultTarget ?? "c",
      targetIsForced: options.target !== undefined,
    });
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
    for (const doubt of [mixed, findOverriddenTarget(this.#scanner.mode)]) if (doubt) this.#scanner.report(doubt);
    if (this.#scanner.mode.target === "c") rejectCompoundTypes(this.#scanner, this.#statements);
    // In a yacc file, all else that is wrong follows from its being one.
    const only = this.#scanner.diagnostics.find(({ code }) => code === "yacc-file") ?? this.#exceeded;
    const diagnostics: readonly Diagnostic[] = only ? [only] : this.#scanner.diagnostics;
    return { statements: this.#statements, encoding: this.#decoder.encoding, diagnostics };
  }

  #append(lines: string): void {
    this.#isBinary ||= lines.includes("\0");
    if (!this.#isBinary) this.#scanner.append(lines);
  }

  #refuse(code: string, message: string): SyntaxFile {
    return { statements: [], encoding: "utf-8", diagnostics: [error(code, message, startOf(this.#file))] };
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
    try {
      scanner.skipBlankLines();
      start = scanner.index;
      if (scanner.peek() === "") return;
      if (this.#afterMistake && scanner.sees("->")) readRightSides(scanner, 0);
      else this.#statements.push(this.#readStatement(scanner));
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      scanner.report(thrown.diagnostic);
      skipFaulty(scanner, start, thrown, false);
    }
    this.#afterMistake = scanner.errors > errorsBefore;
  }
}
