/**
 * What the declarations say about a shift against a reduction. They are tried in turn: `sticky`, `disregard`,
 * `distinguish lexemes`, then precedence, which comes before `sticky` only while the sticky token is unfinished.
 */
import type { Grammar, Precedence } from "../grammar/grammar.ts";
import type { Core, Items, Resolution } from "./automaton.ts";
import { Boundary } from "./boundary.ts";
import { leadsTo } from "./cores.ts";

export interface Verdict {
  readonly winner: "shift" | "reduce" | "neither";
  readonly resolution: Resolution;
}

const WINNERS = { left: "reduce", right: "shift", nonassoc: "neither" } as const;

export class Declarations {
  readonly #grammar: Grammar;
  readonly #items: Items;
  readonly #cores: readonly Core[];
  readonly #sticky: Boundary;
  readonly #lexemes: Boundary;

  constructor(grammar: Grammar, items: Items, cores: readonly Core[]) {
    const { distinguishLexemes } = grammar.settings;
    this.#grammar = grammar;
    this.#items = items;
    this.#cores = cores;
    this.#sticky = new Boundary(grammar, items, cores, (token) => token.sticky);
    this.#lexemes = new Boundary(
      grammar,
      items,
      cores,
      (token) => distinguishLexemes && (token.lexeme || token.disregarded),
    );
  }

  /** How a declaration settles shifting `terminal` against reducing `rule`, if one does. */
  settle(state: number, terminal: number, rule: number): Verdict | undefined {
    const core = this.#cores[state]!;
    if (this.#grammar.tokens[core.token]!.sticky) return { winner: "shift", resolution: "sticky" };
    const skipping = this.#settleDisregard(core, terminal, rule);
    if (skipping) return skipping;
    if (this.#lexemes.cutsShort(state, rule, terminal, terminal)) {
      return { winner: "shift", resolution: "distinguish lexemes" };
    }
    const verdict = this.#settlePrecedence(core, terminal, rule);
    if (verdict || !this.#sticky.cutsShort(state, rule, terminal, terminal)) return verdict;
    return { winner: "shift", resolution: "sticky" };
  }

  /** A keyword is not looked for where its first character would go on with a sticky token or a distinguished lexeme. */
  inhibits(state: number, keyword: number, character: number, rule: number): boolean {
    const { tokens, rules, settings, skip } = this.#grammar;
    const { token, kernel } = this.#cores[state]!;
    const last = tokens[token]!;
    if (last.sticky) return true;
    if (settings.distinguishLexemes && skip !== undefined && rule === tokens[skip]!.rules[0]) {
      return leadsTo(this.#grammar, this.#items, kernel.filter((item) => this.#items.next[item] !== skip), character);
    }
    // A repetition counts as the token that it ends. A named part does not, as in AnaGram.
    return (last.kind === "virtual" || rules[rule]!.origin === "virtual") &&
      [this.#sticky, this.#lexemes].some((boundary) => boundary.cutsShort(state, rule, keyword, character));
  }

  #settlePrecedence(core: Core, terminal: number, rule: number): Verdict | undefined {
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
   * Where disregarded text may start, the user's own use of such text comes first, unless it starts with a keyword, as
   * in AnaGram. Once begun, it takes all it can.
   */
  #settleDisregard(core: Core, terminal: number, rule: number): Verdict | undefined {
    const { skip, tokens, rules, terminals } = this.#grammar;
    if (skip === undefined) return undefined;
    const items = this.#items;
    const resolution = "disregard";
    const [nothing, something] = tokens[skip]!.rules;
    if (rule === something) return { winner: "shift", resolution };
    if (rule !== nothing) return undefined;
    const implicit = (item: number): boolean =>
      items.next[item] === skip && rules[items.rule[item]!]!.origin !== "user";
    if (!leadsTo(this.#grammar, items, core.kernel.filter(implicit), terminal)) return undefined;
    if (tokens[terminals[terminal]!]!.keyword) return { winner: "shift", resolution };
    const explicit = leadsTo(this.#grammar, items, core.kernel.filter((item) => !implicit(item)), terminal);
    return { winner: explicit ? "shift" : "reduce", resolution };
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
