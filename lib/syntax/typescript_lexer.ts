/**
 * The tokens of TypeScript, as far as they can hide a bracket or a semicolon. A slash is division after something that
 * ends a value, and starts a regular expression anywhere else.
 */
import { type CodeLexer, skipString, type TokenKind } from "./code_lexer.ts";
import type { Scanner } from "./scanner.ts";
import type { CodeFacts } from "./statement.ts";
import { TypeScriptFacts } from "./typescript_facts.ts";

/** Bounded, since an endless match of this kind overflows the stack of the pattern matcher. */
const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]{0,10000}/uy;
const NUMBER = /\.?\d\w*\.?\w*/y;
const OPERATOR = /\+\+|--|\.\.\.|[^]/y;

/** Words after which a value begins. */
const PREFIX_WORDS: ReadonlySet<string> = new Set(
  "await case default delete do else in instanceof new of return throw typeof void yield".split(" "),
);
/** Words whose parentheses are followed by a statement. */
const CONDITION_WORDS: ReadonlySet<string> = new Set(["if", "for", "while", "with"]);

export class TypeScriptLexer implements CodeLexer {
  readonly #facts = new TypeScriptFacts();
  readonly #scanner: Scanner;
  /** For each open parenthesis, whether it holds a condition. */
  readonly #conditions: boolean[] = [];
  /** The templates whose `${` is open, each with the number of braces open inside that. */
  readonly #templates: { readonly start: number; braces: number }[] = [];
  #previous = "";
  #afterValue = false;
  /** The end of a line on which a regular expression was not closed; looking again would take quadratic time. */
  #onlyDivisionUntil = 0;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  /** Whether the cursor is inside a `${...}`. */
  get inTemplate(): boolean {
    return this.#templates.length > 0;
  }

  next(): string {
    const scanner = this.#scanner;
    const hidden = this.inTemplate;
    const unit = scanner.peek();
    if (unit === "/" && scanner.skipComment(false)) return " ";
    if (/\s/.test(unit)) {
      scanner.index++;
      return hidden ? " " : unit;
    }
    this.#previous = this.#readToken(unit);
    if (this.#previous === "literal") this.#facts.add("literal", "");
    return hidden ? "literal" : this.#previous;
  }

  nextOfType(): TokenKind {
    const scanner = this.#scanner;
    const isWord = scanner.look(WORD) !== undefined;
    const token = this.next();
    while (this.inTemplate && scanner.peek() !== "") this.next();
    return isWord ? "word" : token === "literal" ? "literal" : token.trim() === "" ? "blank" : "mark";
  }

  factsOf(): CodeFacts {
    return this.#facts;
  }

  #readToken(unit: string): string {
    const scanner = this.#scanner;
    if (unit === "`" || (unit === "}" && this.#templates.at(-1)?.braces === 0)) {
      this.#skipTemplateText(unit === "`" ? scanner.index : this.#templates.pop()!.start);
      return "literal";
    }
    if (unit === '"' || unit === "'") skipString(scanner);
    else if (!scanner.match(NUMBER) && !(unit === "/" && this.#skipRegularExpression())) {
      const word = scanner.match(WORD);
      return word === undefined ? this.#noteOperator(scanner.match(OPERATOR)!) : this.#noteWord(word);
    }
    this.#afterValue = true;
    return "literal";
  }

  #noteWord(word: string): string {
    if (this.#previous === "." || this.#previous === "#") {
      this.#afterValue = true;
      this.#facts.add("member", word);
      return "member";
    }
    this.#facts.add("word", word);
    // `of` is a keyword only after the variable of a loop, and may be a variable itself.
    this.#afterValue = word === "of" ? !this.#afterValue && this.#previous !== "}" : !PREFIX_WORDS.has(word);
    return word === "await" && this.#previous === "for" ? "for" : word;
  }

  #noteOperator(operator: string): string {
    this.#facts.add("operator", operator);
    const template = this.#templates.at(-1);
    if (template && operator === "{") template.braces++;
    if (template && operator === "}") template.braces--;
    if (operator === "(") this.#conditions.push(CONDITION_WORDS.has(this.#previous));
    if (operator === ")") this.#afterValue = !this.#conditions.pop();
    else if (operator === "!") this.#afterValue &&= !/\s/.test(this.#scanner.peek(-2));
    else if (operator !== "++" && operator !== "--") this.#afterValue = operator === "]";
    return operator;
  }

  /** From a backtick or the `}` of a substitution to the next backtick or `${`. */
  #skipTemplateText(start: number): void {
    const scanner = this.#scanner;
    for (scanner.index++; scanner.peek() !== "`"; scanner.index++) {
      if (scanner.peek() === "") {
        scanner.fail("unterminated-string", "this template is never closed", scanner.span(start, start + 1));
      }
      if (scanner.peek() === "\\" && scanner.peek(1) !== "") scanner.index++;
      else if (scanner.text.startsWith("${", scanner.index)) {
        scanner.index += 2;
        this.#templates.push({ start, braces: 0 });
        this.#afterValue = false;
        return;
      }
    }
    scanner.index++;
    this.#afterValue = true;
  }

  #skipRegularExpression(): boolean {
    const scanner = this.#scanner;
    if (this.#afterValue || scanner.index < this.#onlyDivisionUntil) return false;
    let inClass = false;
    let index = scanner.index + 1;
    for (let unit; (unit = scanner.at(index)) !== "\n" && unit !== ""; index++) {
      if (unit === "\\") index++;
      else if (unit === "[" || unit === "]") inClass = unit === "[";
      else if (unit === "/" && !inClass) {
        scanner.index = index + 1;
        scanner.match(/[a-z]*/y);
        return true;
      }
    }
    this.#onlyDivisionUntil = index;
    return false;
  }
}
