/**
 * The tokens of C and C++, as far as they can hide a bracket or a semicolon. Code is most of a large syntax file, so
 * all that lies between such tokens is passed in one step.
 */
import { type CodeLexer, skipString, type TokenKind } from "./code_lexer.ts";
import { type Mode, Scanner } from "./scanner.ts";
import type { Code, CodeFacts } from "./statement.ts";

const PLAIN_IN_BLOCK = /[^{}"'/#\\]*/y;
const PLAIN = /[^{}"'/#\\()[\];\n]*/y;
const WORD = /[A-Za-z_$][\w$]*/y;
/** Compilers take letters beyond ASCII too. */
const WORD_OF_TYPE = /[A-Za-z_$\x80-\uffff][\w$\x80-\uffff]*/y;
const NUMBER = /\.?\d[\w.]*/y;
const DIGIT_GROUP = /'\w[\w.]*/y;
const RAW_STRING = /(?:u8|[uUL])?R"[^\s()\\]{0,16}\(/y;
/** The rest of these lines is prose or a path. */
const PROSE_DIRECTIVE = /#[ \t]*(?:(?:error|warning)\b(?:(?!\/\*).){0,1000}|include[ \t]*<[^>\n]{0,1000}>)/y;
/** In code without literals and comments: a member, an identifier, or something that must not be taken for one. */
const IDENTIFIER = /\.\.\.|--|(?:\.|->|::)\s*([\w$]*)|\d[\w.]*|([A-Za-z_$][\w$]*)/g;
/** There, a whole word that cannot be the name of a member. */
const PLAIN_NAME = /(?<![\w$]|[.>:]\s*)[A-Za-z_$][\w$]*/y;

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

  nextOfType(): TokenKind {
    const scanner = this.#scanner;
    const unit = scanner.peek();
    if (unit === "/" && this.#skipComment()) return "blank";
    if (this.#skipRawString()) return "literal";
    if (scanner.match(WORD_OF_TYPE)) return "word";
    if (unit === '"' || unit === "'" || (unit >= "0" && unit <= "9")) {
      this.#readToken(unit);
      return "literal";
    }
    scanner.index++;
    return unit <= " " ? "blank" : "mark";
  }

  factsOf(text: string): CodeFacts {
    return new LazyFacts(text, this.#scanner.mode);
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

/** A name that is asked about is mostly absent or plain to see, so few pieces of code are ever listed in full. */
class LazyFacts implements CodeFacts {
  readonly #text: string;
  readonly #mode: Mode;
  #bare: BareCode | undefined;
  #names: { readonly plain: Set<string>; readonly members: Set<string> } | undefined;

  constructor(text: string, mode: Mode) {
    this.#text = text;
    this.#mode = mode;
  }

  uses(name: string): boolean {
    if (!this.#text.includes(name)) return false;
    const { text } = this.#stripped();
    const at = PLAIN_NAME.lastIndex = text.indexOf(name);
    return at >= 0 &&
      ((PLAIN_NAME.test(text) && PLAIN_NAME.lastIndex === at + name.length) || this.#all().plain.has(name));
  }

  hasMember(name: string): boolean {
    const text = this.#text;
    if (!text.includes(name) || !(text.includes(".") || text.includes("->") || text.includes("::"))) return false;
    return this.#all().members.has(name);
  }

  declares(): boolean {
    return false;
  }

  get needsPreprocessing(): boolean {
    return this.#stripped().needsPreprocessing;
  }

  #stripped(): BareCode {
    return this.#bare ??= strip(this.#text, this.#mode);
  }

  #all(): { readonly plain: Set<string>; readonly members: Set<string> } {
    if (this.#names) return this.#names;
    const names = { plain: new Set<string>(), members: new Set<string>() };
    for (const [, member, plain] of this.#stripped().text.matchAll(IDENTIFIER)) {
      if (member) names.members.add(member);
      if (plain) names.plain.add(plain);
    }
    return this.#names = names;
  }
}

interface BareCode {
  /** With a blank for each comment, and a semicolon for each literal. */
  readonly text: string;
  readonly needsPreprocessing: boolean;
}

function strip(code: string, mode: Mode): BareCode {
  if (!/["'/#\\]/.test(code)) return { text: code, needsPreprocessing: false };
  const scanner = new Scanner("", mode);
  scanner.text = code;
  scanner.complete = true;
  const lexer = new CLexer(scanner, "block");
  let text = "";
  let needsPreprocessing = false;
  while (scanner.peek() !== "") {
    const start = scanner.index;
    const token = lexer.next();
    needsPreprocessing ||= token === " " || (token === "literal" && code[start] === "#");
    text += token === "plain" ? code.slice(start, scanner.index) : token === "literal" ? ";" : token;
  }
  return { text, needsPreprocessing };
}
