/**
 * Implements `disregard` and `lexeme`: outside lexemes, each terminal and each lexeme is replaced by a padded token,
 * which is that token followed by any disregarded text.
 *
 * A nonterminal is copied for each further way of skipping that scopes ask of it. But as in AnaGram, one that a lexeme
 * uses is lexical wherever it stands.
 */
import { error, warning } from "../diagnostic.ts";
import type { Draft } from "./draft.ts";
import type { Grammar, Rule } from "./grammar.ts";
import { reach, tokensWhere } from "./reach.ts";
import { isOpenEnded, type Scope } from "./scopes.ts";
import { NO_SKIP, type Skips } from "./skips.ts";

/** The skip tokens that follow the terminals of a nonterminal: all but its last, and its last. */
interface SkipPair {
  readonly inner: number;
  readonly last: number;
}

/** Marks the lexical rules and pads the others. Nothing is skipped after `bare` tokens, such as eof and error. */
export function applyDisregard(
  draft: Draft,
  skips: Skips,
  scopes: ReadonlyMap<number, Scope>,
  bare: readonly number[],
): void {
  new Padder(draft, skips, scopes, bare).run();
}

class Padder {
  readonly #draft: Draft;
  readonly #skips: Skips;
  readonly #scopes: ReadonlyMap<number, Scope>;
  /** The tokens and rules before any was padded. */
  readonly #written: Pick<Draft, "tokens" | "rules">;
  readonly #lexemes: ReadonlySet<number>;
  readonly #bare: ReadonlySet<number>;
  /** The parts of disregarded text. */
  readonly #skipped: ReadonlySet<number>;
  readonly #lexical: ReadonlySet<number>;
  /** What stands for a token, by the token and how it skips. */
  readonly #versions = new Map<string, number>();
  /** The rules whose elements are to be replaced. It grows while it is walked. */
  readonly #pending = new Map<number, SkipPair>();
  readonly #warned = new Set<number>();

  constructor(draft: Draft, skips: Skips, scopes: ReadonlyMap<number, Scope>, bare: readonly number[]) {
    this.#draft = draft;
    this.#skips = skips;
    this.#scopes = scopes;
    this.#lexemes = findLexemes(draft);
    this.#bare = reach(draft, bare);
    const isInside = (token: number): boolean => !scopes.has(token);
    this.#skipped = reach(draft, [...skips.all, ...[...scopes.values()].flatMap(({ extras }) => extras)], isInside);
    this.#lexical = reach(draft, [...this.#lexemes, ...this.#bare, ...this.#skipped].filter(isInside), isInside);
    // Reaching one left side of a semantically determined production makes its rule lexical for all.
    for (const token of this.#lexical) for (const rule of draft.token(token).rules) draft.rules[rule]!.lexical = true;
    this.#written = scopes.size === 0 && skips.usual === NO_SKIP
      ? draft
      : { tokens: draft.tokens, rules: draft.rules.map((rule) => ({ ...rule })) };
  }

  run(): void {
    const { rules } = this.#draft;
    const { usual } = this.#skips;
    if (this.#scopes.size === 0 && usual === NO_SKIP) return;
    const unreached = [...rules.keys()].filter((rule) => !rules[rule]!.lexical && rules[rule]!.origin !== "set");
    const claim = (rule: number): void => {
      if (this.#pending.has(rule)) return;
      this.#pending.set(rule, { inner: usual, last: usual });
      for (const token of rules[rule]!.left) this.#versions.set(`${token} ${usual} ${usual}`, token);
    };
    // Where there are scopes, a token's own rules go to its first use, so that none is left over.
    unreached.filter((rule) => this.#scopes.size === 0 || rules[rule]!.origin === "start").forEach(claim);
    for (const rule of rules.filter(({ lexical }) => lexical)) {
      rule.right = rule.right.map((token) =>
        this.#scopes.has(token) ? this.#replace(token, NO_SKIP, NO_SKIP, rule) : token
      );
    }
    for (const [index, { inner, last }] of this.#pending) {
      const rule = rules[index]!;
      const end = inner === last ? 0 : rule.right.findLastIndex((token) => !this.#isEmpty(token));
      rule.right = rule.right.map((token, position, right) => {
        const isRunNext = right[position + 1] === usual || right[position + 1] === this.#skips.list;
        if (isRunNext && inner === usual && this.#draft.token(token).disregarded) return token;
        return this.#replace(token, inner, position < end ? inner : last, rule);
      });
    }
  }

  /** What stands for an element of `rule`, within which `inner` is skipped, if `last` is to follow the element. */
  #replace(index: number, inner: number, last: number, rule: Rule): number {
    const skips = this.#skips;
    const token = this.#draft.token(index);
    const scope = this.#scopes.get(index);
    if (scope) return this.#nonterminal(index, skips.with(scope.resets ? skips.usual : inner, scope.extras), last);
    if (this.#bare.has(index) || token.kind === "action" || token.excluded) return index;
    if (index === skips.usual || index === skips.list) return this.#pad(index, skips.beyond(skips.usual, last));
    if (token.rules.length === 0 || this.#lexemes.has(index)) return this.#pad(index, last);
    if (token.kind === "set") return this.#padPieces(index, last, rule);
    // An equal virtual production in a comment is no reason to skip nothing in this one.
    if (this.#skipped.has(index) && (token.name !== undefined || token.disregarded)) return this.#pad(index, last);
    if (this.#skipped.has(index) || !token.rules.some((own) => this.#written.rules[own]!.lexical)) {
      return this.#nonterminal(index, inner, last);
    }
    if (this.#lexical.has(index)) this.#warnOfSharing(index, rule);
    for (const own of token.rules) {
      if (!this.#written.rules[own]!.lexical && !this.#pending.has(own)) this.#pending.set(own, { inner, last: inner });
    }
    return index;
  }

  #nonterminal(index: number, inner: number, last: number): number {
    if (inner !== last && isOpenEnded(this.#written, index, (token) => this.#isEmpty(token))) {
      return this.#pad(this.#nonterminal(index, inner, inner), this.#skips.beyond(inner, last));
    }
    return this.#version(`${index} ${inner} ${last}`, () => {
      const draft = this.#draft;
      const token = draft.token(index);
      const own = token.rules.map((rule) => this.#written.rules[rule]!);
      const isFree = (rule: number): boolean => {
        const taken = this.#pending.get(rule);
        return !draft.rules[rule]!.lexical && (!taken || (taken.inner === inner && taken.last === last));
      };
      if (token.rules.every(isFree)) {
        for (const rule of token.rules) this.#pending.set(rule, { inner, last });
        return index;
      }
      if (own.some(({ left }) => left.length > 1)) this.#refuseCopy(index);
      const copy = draft.addToken(token.kind, token.display, token.span, { ...token, rules: [], original: index });
      for (const rule of own) {
        const added = draft.addRule([copy], rule.right, rule.origin, rule.span);
        Object.assign(draft.rules[added]!, rule, { left: [copy], lexical: false });
        this.#pending.set(added, { inner, last });
      }
      return copy;
    });
  }

  #pad(inner: number, skip: number): number {
    if (skip === NO_SKIP) return inner;
    return this.#version(`${inner} ${skip}`, () => {
      const { display, span, name, type, precedence, sticky, hidden, nullable } = this.#draft.token(inner);
      const facts = { name, type, precedence, sticky, hidden, nullable, inner };
      const padded = this.#draft.addToken("padded", display, span, facts);
      this.#draft.addRule([padded], [inner, skip], "disregard", span);
      return padded;
    });
  }

  /** The pieces are padded, not the set, so that the choice between overlapping sets can wait for the next token. */
  #padPieces(set: number, skip: number, user: Rule): number {
    if (skip === NO_SKIP) return set;
    return this.#version(`${set} ${skip}`, () => {
      const draft = this.#draft;
      const token = draft.token(set);
      const copy = draft.addToken("set", token.display, token.span, { ...token, rules: [] });
      for (const rule of token.rules) {
        draft.addRule([copy], [this.#replace(draft.rules[rule]!.right[0]!, skip, skip, user)], "set", token.span);
      }
      return copy;
    });
  }

  #version(key: string, create: () => number): number {
    if (!this.#versions.has(key)) this.#versions.set(key, create());
    return this.#versions.get(key)!;
  }

  #isEmpty(token: number): boolean {
    const { rules } = this.#draft.token(token);
    return rules.length > 0 && rules.every((rule) => this.#written.rules[rule]!.right.length === 0);
  }

  #warnOfSharing(index: number, { span }: Rule): void {
    const { kind, display } = this.#draft.token(index);
    if (this.#warned.has(index)) return;
    this.#warned.add(index);
    const message = `${display} is also part of a lexeme, so nothing is disregarded inside or after it here`;
    const fix = kind !== "named"
      ? "write one of the two uses as a named production"
      : holdsExpressions(this.#written, index)
      ? `let it skip text wherever it stands: disregard in { ${display} }`
      : `add it to the lexemes: lexeme { ${display} }`;
    this.#draft.report(warning("shared-with-lexeme", message, span, { fix }));
  }

  /** A procedure chooses its left side by name, and a copy has no name of its own. */
  #refuseCopy(index: number): void {
    const { display, span } = this.#draft.token(index);
    const message = `a procedure chooses ${display}, so it cannot be used in places that skip different text`;
    const fix = `add it to the lexemes: lexeme { ${display} }`;
    this.#draft.report(error("wrong-scope", message, span, { fix }));
  }
}

/** Whether a token is plainly more than a word: it has lexemes among its parts, or a rule that joins or nests them. */
export function holdsExpressions(written: Pick<Grammar, "tokens" | "rules">, token: number): boolean {
  const { tokens, rules } = written;
  const joins = (part: number) => (rule: number): boolean =>
    rules[rule]!.right.length > 2 && rules[rule]!.right.some((element) => element === part || element === token);
  return [...reach(written, [token])].some((part) => tokens[part]!.lexeme || tokens[part]!.rules.some(joins(part)));
}

/** The declared lexemes, and the tokens that share a semantically determined production with one. */
function findLexemes(draft: Draft): Set<number> {
  const lexemes = new Set(tokensWhere(draft, (token) => token.lexeme));
  for (const token of lexemes) {
    draft.token(token).lexeme = true;
    for (const rule of draft.token(token).rules) for (const other of draft.rules[rule]!.left) lexemes.add(other);
  }
  return lexemes;
}
