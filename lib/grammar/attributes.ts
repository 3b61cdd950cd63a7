/** Applies the attribute statements of configuration sections to the tokens that they list. */
import { error, type Span, warning } from "../diagnostic.ts";
import type { Attribute, AttributeName, Descriptions, Destructor, Operand } from "../syntax/statement.ts";
import { type CharacterSet, contains } from "./character_set.ts";
import type { Draft } from "./draft.ts";
import { isSetExpression } from "./expressions.ts";
import type { Precedence, Token } from "./grammar.ts";
import type { Names } from "./names.ts";
import type { Sets } from "./sets.ts";

export class Attributes {
  /** The sets of `distinguish keywords`, in order. */
  readonly wordSets: CharacterSet[] = [];
  /** The tokens of `disregard`, with where each was first named. */
  readonly disregarded = new Map<number, Span>();
  readonly #draft: Draft;
  readonly #names: Names;
  readonly #sets: Sets;
  #level = 0;

  constructor(draft: Draft, names: Names, sets: Sets) {
    this.#draft = draft;
    this.#names = names;
    this.#sets = sets;
  }

  apply({ name, operands }: Attribute): void {
    const level = /^(left|right|nonassoc|precedence)$/.test(name) ? ++this.#level : 0;
    for (const operand of operands) {
      if (name === "distinguish keywords") this.#addWordSet(operand);
      else if (name !== "entry points") {
        this.#names.forEachToken(operand, (token) => this.#applyTo(token, name, level, operand.span));
      }
    }
  }

  describe({ items }: Descriptions): void {
    for (const { operand, text } of items) {
      this.#names.forEachToken(operand, (token) => this.#draft.token(token).description = text);
    }
  }

  addDestructor(destructor: Destructor): void {
    for (const operand of destructor.operands ?? []) {
      this.#names.forEachToken(operand, (token) => this.#draft.token(token).destructor = destructor);
    }
  }

  #applyTo(
    index: number,
    name: Exclude<AttributeName, "distinguish keywords" | "entry points">,
    level: number,
    span: Span,
  ): void {
    const token = this.#draft.token(index);
    switch (name) {
      case "sticky":
      case "hidden":
      case "lexeme":
      case "subgrammar":
        token[name] = true;
        break;
      case "disregard":
        token.disregarded = true;
        if (!this.disregarded.has(index)) this.disregarded.set(index, span);
        break;
      case "reserve keywords":
        this.#reserve(token, span);
        break;
      default:
        this.#setPrecedence(index, { level, associativity: name }, span);
    }
  }

  /** Gives each keyword its word set and each rule its precedence, once all statements have been applied. */
  finish(precedenceTokens: ReadonlyMap<number, number>): void {
    const draft = this.#draft;
    for (const { keyword } of draft.tokens) {
      if (keyword) {
        keyword.wordSet = this.wordSets.findIndex((set) => keyword.codes.every((code) => contains(set, code)));
      }
    }
    const hasLevel = (token: number): boolean => draft.token(token).precedence !== undefined;
    draft.rules.forEach((rule, index) => {
      const source = precedenceTokens.get(index) ?? rule.right.findLast(hasLevel);
      if (source !== undefined) rule.precedence = draft.token(source).precedence;
    });
  }

  #reserve({ keyword, display }: Token, span: Span): void {
    if (keyword) keyword.reserved = true;
    else this.#draft.report(error("not-a-keyword", `'reserve keywords' takes keywords, not ${display}`, span));
  }

  #addWordSet(operand: Operand): void {
    if (isSetExpression(operand)) this.wordSets.push(this.#sets.evaluate(operand));
    else {
      const fix = "list the characters that words are made of, such as 'a-z' + 'A-Z'";
      this.#draft.report(error("not-a-set", "'distinguish keywords' takes character sets", operand.span, { fix }));
    }
  }

  #setPrecedence(index: number, precedence: Precedence, span: Span): void {
    const token = this.#draft.token(index);
    if (token.precedence && token.precedence.level !== precedence.level) {
      const message = `the precedence of ${token.display} is declared twice; this one counts`;
      const fix = "for two levels, define a second name for it and use that in the rule, or use %prec";
      this.#draft.report(warning("precedence-declared-twice", message, span, { fix }));
    }
    token.precedence = precedence;
  }
}
