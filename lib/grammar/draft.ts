/** The grammar while the passes of this folder build it up. A draft never leaves the folder. */
import type { Diagnostic, Span } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import type { Encoding, Gap } from "../syntax/statement.ts";
import { type Target, type TargetFacts, TARGETS } from "../targets.ts";
import type { Rule, Token, TokenKind } from "./grammar.ts";
import type { Settings } from "./settings.ts";

/** What the reader knows beyond the statements. */
export interface Origin {
  readonly encoding: Encoding;
  readonly includes: ReadonlyMap<string, string>;
  readonly gaps: readonly Gap[];
}

export class Draft {
  readonly tokens: Token[] = [];
  readonly rules: Rule[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The token that each name stands for, once it has been mentioned. */
  readonly namedTokens = new Map<string, number>();
  readonly settings: Settings;
  readonly target: Target;
  readonly facts: TargetFacts;
  readonly encoding: Encoding;
  readonly #origin: Origin;
  /** The instances of a template share its text, so a mistake there is reported only once. */
  readonly #reported = new Set<string>();
  #ruleCount = 0;
  #rangeCount = 0;
  #errorCount = 0;

  constructor(settings: Settings, target: Target, origin: Origin) {
    this.settings = settings;
    this.target = target;
    this.facts = TARGETS[target];
    this.encoding = origin.encoding;
    this.#origin = origin;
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
      template: undefined,
      description: undefined,
      span,
      terminal: -1,
      rules: [],
      type: undefined,
      buildsTree: false,
      valued: false,
      characters: undefined,
      literal: undefined,
      keyword: undefined,
      inner: undefined,
      original: undefined,
      excluded: undefined,
      precedence: undefined,
      nullable: false,
      sticky: false,
      hidden: false,
      lexeme: false,
      wordlike: false,
      disregarded: false,
      subgrammar: false,
    };
    return this.tokens.push(Object.assign(token, facts)) - 1;
  }

  /** Stands for what has been reported as wrong, and draws no further complaint. */
  addPlaceholder(display: string, span: Span): number {
    const token = this.addToken("virtual", display, span, { type: this.facts.numberType });
    this.addRule([token], [0], "virtual", span);
    return token;
  }

  addRule(
    left: number[],
    right: number[],
    origin: Rule["origin"],
    span: Span,
    facts: Pick<Partial<Rule>, "procedure" | "parameters" | "nodeKind" | "value"> = {},
  ): number {
    if ((this.#ruleCount += Math.max(left.length, 1)) > LIMITS.rules) {
      const message = `'${this.token(left[0]!).display}' takes the grammar past the limit of ${LIMITS.rules} rules`;
      throw new LimitExceeded("too-many-rules", message, span);
    }
    const { procedure, parameters, nodeKind, value = right.length === 0 ? "zero" : "first" } = facts;
    const rule = this.rules.push({
      left,
      right,
      span,
      procedure,
      parameters,
      nodeKind,
      value,
      precedence: undefined,
      origin,
      lexical: false,
    }) - 1;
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
    const { severity, span, message } = diagnostic;
    const key = `${severity} ${span.file} ${span.start} ${message}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const count = severity === "error" ? this.#errorCount++ : this.diagnostics.length;
    if (count <= LIMITS.diagnostics) this.diagnostics.push(diagnostic);
  }

  /** Says that a name is not defined, unless a statement that could not be read may define it. */
  reportUndefined(name: string, diagnostic: Diagnostic): void {
    const { gaps } = this.#origin;
    if (gaps.length === 0) return this.report(diagnostic);
    if (this.isFull) return;
    // The mistake may be a stray mark in the middle of the name.
    const spelling = new RegExp(
      `\\b${[...name.slice(0, 100).replaceAll(" ", "")].join("\\W*")}${name.length > 100 ? "" : "\\b"}`,
    );
    if (gaps.every(({ text }) => text !== undefined && !spelling.test(text))) this.report(diagnostic);
  }

  /** An included file may serve several grammars, none of which needs all of it. */
  isIncluded({ file }: Span): boolean {
    return this.#origin.includes.has(file);
  }

  /** No more diagnostics will be shown, so advice is not worth working out. */
  get isFull(): boolean {
    return this.diagnostics.length > LIMITS.diagnostics;
  }
}
