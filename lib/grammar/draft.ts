/** The grammar while the passes of this folder build it up. A draft never leaves the folder. */
import { type Diagnostic, error, type Span } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Encoding, Target } from "../syntax/statement.ts";
import type { Rule, Token, TokenKind } from "./grammar.ts";
import type { Settings } from "./settings.ts";

/** Unwinds the passes when a grammar outgrows a limit; `buildGrammar` turns it back into a diagnostic. */
export class LimitExceeded extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

export class Draft {
  readonly tokens: Token[] = [];
  readonly rules: Rule[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The token that each name stands for, once it has been mentioned. */
  readonly namedTokens = new Map<string, number>();
  readonly settings: Settings;
  readonly target: Target;
  readonly encoding: Encoding;

  constructor(settings: Settings, target: Target, encoding: Encoding) {
    this.settings = settings;
    this.target = target;
    this.encoding = encoding;
  }

  token(index: number): Token {
    return this.tokens[index]!;
  }

  addToken(kind: TokenKind, display: string, span: Span, facts: Partial<Token> = {}): number {
    return this.tokens.push({
      kind,
      display,
      span,
      terminal: -1,
      rules: [],
      valued: false,
      nullable: false,
      sticky: false,
      hidden: false,
      lexeme: false,
      disregarded: false,
      subgrammar: false,
      ...facts,
    }) - 1;
  }

  addRule(left: number[], right: number[], origin: Rule["origin"], span: Span, facts: Partial<Rule> = {}): number {
    if (this.rules.length >= LIMITS.rules) {
      const message = `'${this.token(left[0]!).display}' takes the grammar past the limit of ${LIMITS.rules} rules`;
      throw new LimitExceeded(error("too-many-rules", message, span));
    }
    const value = right.length === 0 ? "zero" : "first";
    const rule = this.rules.push({ left, right, span, value, origin, lexical: false, ...facts }) - 1;
    for (const token of left) this.token(token).rules.push(rule);
    return rule;
  }

  report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }

  /** The tokens that derive some sequence of `seeds`, the empty one included. Linear in the size of the grammar. */
  deriving(seeds: Iterable<number>): Set<number> {
    const found = new Set(seeds);
    const missing = this.rules.map((rule) => rule.right.length);
    const users = this.tokens.map((): number[] => []);
    this.rules.forEach(({ left, right }, rule) => {
      for (const token of right) users[token]!.push(rule);
      if (right.length === 0) { for (const token of left) found.add(token); }
    });
    for (const token of found) {
      for (const rule of users[token]!) {
        if (--missing[rule]! === 0) { for (const left of this.rules[rule]!.left) found.add(left); }
      }
    }
    return found;
  }
}
