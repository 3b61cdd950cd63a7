/**
 * The tokens of C and C++, as far as they can hide a bracket or a semicolon. Code is most of a large syntax file, so
 * all that lies between such tokens is passed in one step.
 */
import { type CodeLexer, skipString } from "./code_lexer.ts";
import { type Mode, Scanner } from "./scanner.ts";
import type { Code, Identifiers } from "./statement.ts";

const PLAIN_IN_BLOCK = /[^{}"'/#\\]*/y;
const PLAIN = /[^{}"'/#\\()[\];\n]*/y;
const WORD = /[A-Za-z_$][\w$]*/y;
const NUMBER = /\.?\d[\w.]*/y;
const DIGIT_GROUP = /'\w[\w.]*/y;
const RAW_STRING = /(?:u8|[uUL])?R"[^\s()\\]{0,16}\(/y;
/** The rest of these lines is prose or a path. */
const PROSE_DIRECTIVE = /#[ \t]*(?:(?:error|warning)\b(?:(?!\/\*).){0,1000}|include[ \t]*<[^>\n]{0,1000}>)/y;
/** In code without literals and comments: an identifier, or something that must not be taken for one. */
const IDENTIFIER = /\.\.\.|--|(?:\.|->)\s*[\w$]*|\d[\w.]*|([A-Za-z_$][\w$]*)/g;
/** There, a whole word that cannot be the name of a member. */
const PLAIN_NAME = /(?<![\w$]|[.>]\s*)[A-Za-z_$][\w$]*/y;

export class CLexer implements CodeLexer {
  readonly #scanner: Scanner;
  readonly #form: Code["form"];
  #inDirective = false;

  constructor(scanner: Scanner, form: Code["form"]) {
    this.#scanner = scanner;
    this.#form = form;
  }

  next(): string {
    const scanner = this.#scanner;
    const unit = scanner.peek();
    if (unit === "\n") this.#inDirective = false;
    if (this.#skipPlain()) return "plain";
    if (unit === "/" && this.#skipComment()) return " ";
    return this.#readToken(unit);
  }

  identifiersOf(text: string): Identifiers {
    return new LazyIdentifiers(text, this.#scanner.mode);
  }

  #skipPlain(): boolean {
    const scanner = this.#scanner;
    const { text, index: start } = scanner;
    const pattern = this.#form === "block" && !this.#inDirective ? PLAIN_IN_BLOCK : PLAIN;
    pattern.lastIndex = start;
    pattern.test(text);
    let end = pattern.lastIndex;
    // What stands before a quote may be a part of the literal, as in 1'000 and R"(...)".
    if (text[end] === '"' || text[end] === "'") { while (end > start && /[\w$]/.test(text[end - 1]!)) end--; }
    scanner.index = end;
    return end > start;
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
      if (scanner.match(WORD)) return "plain";
      scanner.index++;
      return unit;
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

/** A name that an emitter asks about is mostly absent or plain to see, so few pieces of code are ever listed in full. */
class LazyIdentifiers implements Identifiers {
  readonly #text: string;
  readonly #mode: Mode;
  #bare: string | undefined;
  #names: Set<string> | undefined;

  constructor(text: string, mode: Mode) {
    this.#text = text;
    this.#mode = mode;
  }

  has(name: string): boolean {
    if (!this.#text.includes(name)) return false;
    const bare = this.#bare ??= withoutProse(this.#text, this.#mode);
    const at = bare.indexOf(name);
    PLAIN_NAME.lastIndex = at;
    return at >= 0 && ((PLAIN_NAME.test(bare) && PLAIN_NAME.lastIndex === at + name.length) || this.#all().has(name));
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#all().values();
  }

  #all(): Set<string> {
    const bare = this.#bare ??= withoutProse(this.#text, this.#mode);
    return this.#names ??= new Set(Array.from(bare.matchAll(IDENTIFIER), ([, name]) => name ?? []).flat());
  }
}

/** The code with a blank for each comment, and a semicolon for each literal. */
function withoutProse(text: string, mode: Mode): string {
  if (!/["'/#\\]/.test(text)) return text;
  const scanner = new Scanner("", mode);
  scanner.text = text;
  scanner.complete = true;
  const lexer = new CLexer(scanner, "block");
  let bare = "";
  while (scanner.peek() !== "") {
    const start = scanner.index;
    const token = lexer.next();
    bare += token === "plain" ? text.slice(start, scanner.index) : token === "literal" ? ";" : token;
  }
  return bare;
}
