/**
 * Tokens that take all they can: sticky tokens, and lexemes under `distinguish lexemes`. Such a token may end in a
 * repetition or in another token, so the reduction that would cut it short can lie at any depth within it.
 */
import type { Grammar, Token } from "../grammar/grammar.ts";
import { reach, tokensWhere } from "../grammar/reach.ts";
import type { Core, Items } from "./automaton.ts";
import { hasBit } from "./bits.ts";
import { leadsTo } from "./items.ts";
import { findLookaheads } from "./lookaheads.ts";

export class Boundary {
  readonly #grammar: Grammar;
  readonly #items: Items;
  readonly #cores: readonly Core[];
  readonly #isGreedy: (token: Token) => boolean;
  /** The greedy tokens and their parts. */
  readonly #inside: ReadonlySet<number>;
  /** The lookaheads that do not come from past the end of a greedy token. Few grammars ever ask for them. */
  #inner: (readonly Uint32Array[])[] | undefined;

  constructor(grammar: Grammar, items: Items, cores: readonly Core[], isGreedy: (token: Token) => boolean) {
    this.#grammar = grammar;
    this.#items = items;
    this.#cores = cores;
    this.#isGreedy = isGreedy;
    this.#inside = reach(grammar, tokensWhere(grammar, isGreedy));
  }

  /** Whether reducing `rule` on `lookahead` can only end a greedy token, while shifting `terminal` would extend one. */
  cutsShort(state: number, rule: number, lookahead: number, terminal: number): boolean {
    if (this.#inside.size === 0) return false;
    const grammar = this.#grammar;
    const { kernel, reductions } = this.#cores[state]!;
    const { left, right } = grammar.rules[rule]!;
    // A token that would be empty is not in the kernel yet.
    const unbegun = right.length > 0 ? [] : grammar.tokens[left[0]!]!.rules.map((own) => this.#items.first[own]!);
    const inside = [...kernel, ...unbegun].filter((item) =>
      grammar.rules[this.#items.rule[item]!]!.left.some((token) => this.#inside.has(token))
    );
    if (!leadsTo(grammar, this.#items, inside, terminal)) return false;
    // Text is skipped only where a token has ended.
    const skips = grammar.skips.map((skip) => grammar.tokens[skip]!);
    const ends = (token: Token): boolean => token.subgrammar || skips.includes(token) || this.#isGreedy(token);
    this.#inner ??= findLookaheads(grammar, this.#items, this.#cores, ends);
    return !hasBit(this.#inner[state]![reductions.indexOf(rule)]!, lookahead);
  }
}
