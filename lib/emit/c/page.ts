/**
 * Turns the emitter's draft of a file into its final text.
 *
 * A draft is C in which `$` is the parser's name, macros have their standard names, and every function takes the
 * control block as a reentrant parser's would. Text that comes from the user is held back behind a marker until all
 * that has been rewritten, so it reaches the file exactly as it was.
 */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Code } from "../../syntax/statement.ts";
import { dropOmitted } from "../output.ts";
import { comment, declare, quote } from "./text.ts";

const MARKER = /\0(\d+)\0/g;
const BACK_TO_THIS_FILE = "\0back\0";

export class Page {
  readonly #grammar: Grammar;
  readonly #name: string;
  readonly #sourcePath: string;
  readonly #held: string[] = [];
  readonly #markers = new Map<string, string>();

  constructor(grammar: Grammar, name: string, sourcePath: string) {
    this.#grammar = grammar;
    this.#name = name;
    this.#sourcePath = sourcePath;
  }

  /** A marker for text that must not be rewritten. Equal texts get equal markers. */
  keep(text: string): string {
    if (!this.#markers.has(text)) this.#markers.set(text, `\0${this.#held.push(text) - 1}\0`);
    return this.#markers.get(text)!;
  }

  /** Declares one of the emitter's names with one of the user's types. */
  declare(type: string, name: string): string {
    const [before, after] = declare(type, "\0").split("\0");
    return this.keep(before!) + name + (after ? this.keep(after) : "");
  }

  /** Whole lines that hold a piece of the user's code, and say where it came from. */
  copy({ span }: Code, lines: string): string {
    const { lineNumbers, lineNumbersPath } = this.#grammar.settings;
    const path = span.file === this.#grammar.file ? lineNumbersPath || this.#sourcePath : span.file;
    if (!lineNumbers) return `${this.keep(comment(`Line ${span.line}, ${path}`))}\n${lines}`;
    return `#line ${span.line} ${this.keep(quote(path))}\n${lines}\n${BACK_TO_THIS_FILE}`;
  }

  /** The text between a pair of braces, without the blank lines at its ends. */
  copyBlock(code: Code): string {
    const [blank] = /^(?:[ \t]*\n)*/.exec(code.text)!;
    const span = { ...code.span, line: code.span.line + blank.split("\n").length - 1 };
    const text = code.text.slice(blank.length).trimEnd();
    // A backslash at the very end would swallow the line that follows.
    return this.copy({ ...code, span }, this.keep(text.endsWith("\\") ? `${text}\n` : text));
  }

  finish(draft: string, fileName: string): string {
    const { settings, code } = this.#grammar;
    let text = dropOmitted(draft);
    if (!settings.reentrantParser) {
      text = text.replace(/PCB_DECL, |PCB_POINTER(, )?/g, "").replaceAll("PCB_DECL", "void");
    }
    if (code.renamedMacros.size > 0) {
      text = text.replace(/(?<![\w$])[A-Z]\w*/g, (macro) => code.renamedMacros.get(macro) ?? macro);
    }
    text = text.replaceAll("$", this.#name).replace(MARKER, (_, index) => this.#held[Number(index)]!);
    if (!settings.lineNumbers) return text;
    const directive = (next: number): string => `#line ${next} ${quote(fileName)}`;
    return text.split("\n").map((line, index) => line === BACK_TO_THIS_FILE ? directive(index + 2) : line).join("\n");
  }
}
