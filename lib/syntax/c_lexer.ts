/** The tokens of C and C++, as far as they can hide a bracket or a semicolon. */
import { type CodeLexer, skipString } from "./code_lexer.ts";
import type { Scanner } from "./scanner.ts";

const WORD = /[A-Za-z_$][\w$]*/y;
const NUMBER = /\.?\d[\w.]*/y;
const DIGIT_GROUP = /'\w[\w.]*/y;
const RAW_STRING = /(?:u8|[uUL])?R"[^\s()\\]{0,16}\(/y;
const OPERATOR = /->|--|\.\.\.|[^]/y;
/** The rest of these lines is prose or a path. */
const PROSE_DIRECTIVE = /#[ \t]*(?:(?:error|warning)\b(?:(?!\/\*).){0,1000}|include[ \t]*<[^>\n]{0,1000}>)/y;

export class CLexer implements CodeLexer {
  readonly identifiers: Set<string> = new Set();
  readonly #scanner: Scanner;
  #afterMemberAccess = false;
  #inDirective = false;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  next(): string {
    const scanner = this.#scanner;
    const unit = scanner.peek();
    if (unit === " " || unit === "\t" || unit === "\n") {
      if (unit === "\n") this.#inDirective = false;
      scanner.index++;
      return unit;
    }
    if (unit === "/" && this.#skipComment()) return " ";
    const token = this.#readToken(unit);
    this.#afterMemberAccess = token === "." || token === "->";
    return token;
  }

  #skipComment(): boolean {
    const scanner = this.#scanner;
    if (!scanner.skipComment(scanner.mode.nestComments)) return false;
    // A backslash carries a line comment on to the next line.
    while (scanner.peek(-1) === "\\" && scanner.peek() === "\n") {
      scanner.index++;
      scanner.peek();
      scanner.skipToLineEnd();
    }
    return true;
  }

  #readToken(unit: string): string {
    const scanner = this.#scanner;
    if (unit === "\\") {
      scanner.index += scanner.peek(1) === "" ? 1 : 2;
    } else if (unit === "#") {
      this.#inDirective = true;
      if (!scanner.match(PROSE_DIRECTIVE)) scanner.index++;
    } else if (unit === "'" || (unit === '"' && this.#inDirective)) {
      // Compilers put up with a lone quote in a directive, and with an apostrophe in text under `#if 0`.
      scanner.index = (scanner.closingQuote() ?? scanner.index) + 1;
    } else if (unit === '"') {
      skipString(scanner);
    } else if (scanner.match(NUMBER)) {
      while (scanner.match(DIGIT_GROUP));
    } else if (!this.#skipRawString()) {
      const word = scanner.match(WORD);
      if (word !== undefined && !this.#afterMemberAccess) this.identifiers.add(word);
      return word ?? scanner.match(OPERATOR)!;
    }
    return "literal";
  }

  #skipRawString(): boolean {
    const scanner = this.#scanner;
    const start = scanner.index;
    const opening = scanner.match(RAW_STRING);
    if (opening === undefined) return false;
    const closing = `)${opening.slice(opening.indexOf('"') + 1, -1)}"`;
    for (; !scanner.text.startsWith(closing, scanner.index); scanner.index++) {
      if (scanner.peek() === "") {
        scanner.fail("unterminated-string", "this raw string is never closed", scanner.span(start), {
          fix: `end it with \`${closing}\``,
        });
      }
    }
    scanner.index += closing.length;
    return true;
  }
}
