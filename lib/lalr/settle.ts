/**
 * What the declarations say about a shift against a reduction. They are tried in turn: `sticky`, `disregard`,
 * `distinguish lexemes`, `word token`, then precedence, which comes before `sticky` only while the sticky token is unfinished.
 */
import type { Grammar, Precedence } from "../grammar/grammar.ts";
import type { Core, Items, Settlement } from "./automaton.ts";
import { Boundary } from "./boundary.ts";
import { leadsTo } from "./items.ts";
import { Skipping } from "./skipping.ts";

const WINNERS = { left: "reduce", right: "shift", nonassoc: "neither" } as const;

export class Declarations {
  readonly #grammar: Grammar;
  readonly #items: Items;
  readonly #cores: readonly Core[];
  readonly #sticky: Boundary;
  readonly #lexemes: Boundary;
  readonly #words: Boundary;
  readonly #skipping: Skipping;

  constructor(grammar: Grammar, items: Items, cores: readonly Core[]) {
    const { distinguishLexemes } = grammar.settings;
    this.#grammar = grammar;
    this.#items = items;
    this.#cores = cores;
    this.#skipping = new Skipping(grammar, items);
    this.#words = new Boundary(grammar, items, cores, (token) => token.wordlike);
    this.#sticky = new Boundary(grammar, items, cores, (token) => token.sticky);
    this.#lexemes = new Boundary(
      grammar,
      items,
      cores,
      (token) => distinguishLexemes && (token.lexeme || token.disregarded),
    );
  }

  /** How a declaration settles shifting `terminal` against reducing `rule`, if one does. */
  settle(state: number, terminal: number, rule: number): Settlement | undefined {
    const core = this.#cores[state]!;
    if (this.#grammar.tokens[core.token]!.sticky) return { winner: "shift", resolution: "sticky" };
    const skipping = this.#skipping.settle(core, terminal, rule);
    if (skipping) return skipping;
    if (this.#lexemes.cutsShort(state, rule, terminal, terminal)) {
      return { winner: "shift", resolution: "distinguish lexemes" };
    }
    if (this.#words.cutsShort(state, rule, terminal, terminal)) return { winner: "shift", resolution: "word token" };
    const verdict = this.#settlePrecedence(core, terminal, rule);
    if (verdict || !this.#sticky.cutsShort(state, rule, terminal, terminal)) return verdict;
    return { winner: "shift", resolution: "sticky" };
  }

  /** A keyword is not looked for where its first character would go on with a sticky token or a distinguished lexeme. */
  inhibits(state: number, keyword: number, character: number, rule: number): boolean {
    const { tokens, rules, settings, skips } = this.#grammar;
    const { token, kernel } = this.#cores[state]!;
    const last = tokens[token]!;
    if (last.sticky) return true;
    if (settings.distinguishLexemes && skips.some((skip) => rule === tokens[skip]!.rules[0])) {
      return leadsTo(
        this.#grammar,
        this.#items,
        kernel.filter((item) => !skips.includes(this.#items.next[item]!)),
        character,
      );
    }
    // A repetition counts as the token that it ends. A named part does not, as in AnaGram.
    return (last.kind === "virtual" || rules[rule]!.origin === "virtual") &&
      [this.#sticky, this.#lexemes].some((boundary) => boundary.cutsShort(state, rule, keyword, character));
  }

  #settlePrecedence(core: Core, terminal: number, rule: number): Settlement | undefined {
    const reducing = this.#grammar.rules[rule]!.precedence;
    const shifting = reducing && this.#precedenceOf(core, terminal);
    if (!reducing || !shifting) return undefined;
    const resolution = "precedence";
    if (shifting.level !== reducing.level) {
      return { winner: shifting.level > reducing.level ? "shift" : "reduce", resolution };
    }
    if (shifting.associativity === "precedence") return undefined;
    return { winner: WINNERS[shifting.associativity], resolution };
  }

  /**
   * A terminal that has no level of its own takes that of the expected nonterminals which start with it, if they agree.
   * Such a nonterminal is a set that overlaps another, or an operator with several spellings.
   */
  #precedenceOf(core: Core, terminal: number): Precedence | undefined {
    const grammar = this.#grammar;
    const own = grammar.tokens[grammar.terminals[terminal]!]!.precedence;
    if (own) return own;
    const [first, ...others] = Array.from(core.gotos.tokens, (token) => grammar.tokens[token]!).filter((
      { precedence, rules },
    ) => precedence && leadsTo(grammar, this.#items, rules.map((rule) => this.#items.first[rule]!), terminal)).map((
      { precedence },
    ) => precedence!);
    return others.every(({ level }) => level === first!.level) ? first : undefined;
  }
}
