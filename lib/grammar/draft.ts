/** The grammar while the passes of this folder build it up. A draft never leaves the folder. */
import type { Diagnostic, Span } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import type { Encoding, Target } from "../syntax/statement.ts";
import type { Rule, Token, TokenKind } from "./grammar.ts";
import type { Settings } from "./settings.ts";

export class Draft {
  readonly tokens: Token[] = [];
  readonly rules: Rule[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The token that each name stands for, once it has been mentioned. */
  readonly namedTokens = new Map<string, number>();
  readonly settings: Settings;
  readonly target: Target;
  readonly encoding: Encoding;
  #ruleCount = 0;
  #rangeCount = 0;
  #errorCount = 0;

  constructor(settings: Settings, target: Target, encoding: Encoding) {
    this.settings = settings;
    this.target = target;
    this.encoding = encoding;
  }

  token(index: number): Token {
    return this.tokens[index]!;
  }

  /** Every token, and every rule, has all its fields from the start: objects of one shape are much faster to use. */
  addToken(kind: TokenKind, display: string, span: Span, facts?: Partial<Token>): number {
    const token: Token = {
      kind,
      display,
      name: undefined,
      description: undefined,
      span,
      terminal: -1,
      rules: [],
      type: undefined,
      valued: false,
      characters: undefined,
      literal: undefined,
      keyword: undefined,
      inner: undefined,
      precedence: undefined,
      nullable: false,
      sticky: false,
      hidden: false,
      lexeme: false,
      disregarded: false,
      subgrammar: false,
    };
    return this.tokens.push(Object.assign(token, facts)) - 1;
  }

  addRule(
    left: number[],
    right: number[],
    origin: Rule["origin"],
    span: Span,
    facts: Pick<Partial<Rule>, "procedure" | "value"> = {},
  ): number {
    if ((this.#ruleCount += Math.max(left.length, 1)) > LIMITS.rules) {
      const message = `'${this.token(left[0]!).display}' takes the grammar past the limit of ${LIMITS.rules} rules`;
      throw new LimitExceeded("too-many-rules", message, span);
    }
    const { procedure, value = right.length === 0 ? "zero" : "first" } = facts;
    const rule =
      this.rules.push({ left, right, span, procedure, value, precedence: undefined, origin, lexical: false }) - 1;
    for (let index = 0; index < left.length; index++) this.token(left[index]!).rules.push(rule);
    return rule;
  }

  /** Accounts for the ranges of characters that work on the set at `span` is about to handle. */
  countRanges(count: number, span: Span): void {
    if ((this.#rangeCount += count) <= LIMITS.ranges) return;
    const message = `this set takes the work on sets past the limit of ${LIMITS.ranges} ranges of characters`;
    throw new LimitExceeded("too-many-ranges", message, span);
  }

  /** Goes one past the limit, by which a later phase sees that there were more. Warnings never crowd out an error. */
  report(diagnostic: Diagnostic): void {
    const count = diagnostic.severity === "error" ? this.#errorCount++ : this.diagnostics.length;
    if (count <= LIMITS.diagnostics) this.diagnostics.push(diagnostic);
  }

  /** No more diagnostics will be shown, so advice is not worth working out. */
  get isFull(): boolean {
    return this.diagnostics.length > LIMITS.diagnostics;
  }
}
