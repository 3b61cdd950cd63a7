/**
 * Turns the emitter's draft of a file into its final text.
 *
 * A draft is C in which `$` is the parser's name, macros have their standard names, and every function takes the
 * control block as a reentrant parser's would. Text that comes from the user is held back behind a marker until all
 * that has been rewritten, so it reaches the file exactly as it was.
 */
import { sourcePathOf } from "../../grammar/files.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import type { Code } from "../../syntax/statement.ts";
import { commentText, dropOmitted } from "../output.ts";
import { declare, quote } from "./text.ts";

const BACK_TO_THIS_FILE = "#line \0";

export class CDraft {
  readonly #grammar: Grammar;
  readonly #name: string;
  readonly #sourcePath: string;
  readonly #held: string[] = [];
  readonly #declarations = new Map<string, readonly string[]>();
  readonly #types = new Map<string, string>();
  readonly #paths = new Map<string, string>();

  constructor(grammar: Grammar, name: string, sourcePath: string) {
    this.#grammar = grammar;
    this.#name = name;
    this.#sourcePath = sourcePath;
  }

  /** A marker for text that must not be rewritten. */
  keep(text: string): string {
    return `\0${this.#held.push(text) - 1}\0`;
  }

  /** Declares one of the emitter's names with one of the user's types. The same arguments give the same text. */
  declare(type: string, name: string): string {
    if (!this.#declarations.has(type)) {
      this.#declarations.set(type, declare(type, "\0").split("\0").map((part) => part && this.keep(part)));
    }
    return this.#declarations.get(type)!.join(name);
  }

  /** A marker for one of the user's types. Equal types get equal markers. */
  type(type: string): string {
    if (!this.#types.has(type)) this.#types.set(type, this.keep(type));
    return this.#types.get(type)!;
  }

  /** Final text: whole lines that hold a piece of the user's code, and say where it came from. */
  locate(file: string, line: number, lines: string): string {
    const { lineNumbers, lineNumbersPath } = this.#grammar.settings;
    if (!this.#paths.has(file)) {
      const path = sourcePathOf(this.#grammar, lineNumbersPath || this.#sourcePath, file);
      this.#paths.set(file, lineNumbers ? quote(path) : commentText(path));
    }
    const path = this.#paths.get(file)!;
    return lineNumbers
      ? `#line ${line} ${path}\n${lines}\n${BACK_TO_THIS_FILE}`
      : `/* Line ${line}, ${path} */\n${lines}`;
  }

  /** Final text: what stands between a pair of braces, without the blank lines at its ends. */
  locateBlock({ text, span }: Code): string {
    const start = text.lastIndexOf("\n", text.search(/\S|$/)) + 1;
    const line = span.line + (start > 0 ? text.slice(0, start).split("\n").length - 1 : 0);
    const lines = text.slice(start).trimEnd();
    // A backslash at the very end would swallow the line that follows.
    return this.locate(span.file, line, lines.endsWith("\\") ? `${lines}\n` : lines);
  }

  /** A draft that holds blocks of the user's code. */
  copy(blocks: readonly Code[]): string {
    return blocks.map((block) => this.keep(this.locateBlock(block))).join("\n\n");
  }

  /** What one of the standard macros is called. */
  macro(name: string): string {
    return this.#grammar.code.renamedMacros.get(name) ?? name;
  }

  finish(source: string, fileName: string): string {
    const { settings, code } = this.#grammar;
    let text = dropOmitted(source);
    if (!settings.reentrantParser) {
      text = text.replace(/PCB_DECL, |PCB_POINTER(, )?/g, "").replaceAll("PCB_DECL", "void");
    }
    if (code.renamedMacros.size > 0) text = text.replace(/(?<![\w$])[A-Z]\w*/g, (name) => this.macro(name));
    const parts = text.replaceAll("$", this.#name).split("\0");
    for (let index = 1; index < parts.length; index += 2) parts[index] = this.#held[Number(parts[index])]!;
    text = parts.join("");
    if (!settings.lineNumbers) return text;
    const name = quote(fileName);
    const lines = text.split("\n");
    return lines.map((line, index) => line === BACK_TO_THIS_FILE ? `#line ${index + 2} ${name}` : line).join("\n");
  }
}
