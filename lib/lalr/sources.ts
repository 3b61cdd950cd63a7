/**
 * Where an item's lookaheads come from, one state at a time. LALR(1) lookaheads are a union over all the ways into a
 * state; following the sources backwards tells those ways apart without building the canonical LR(1) automaton.
 */
import { END, type Grammar } from "../grammar/grammar.ts";
import { type Core, type Items, search, targetOf } from "./automaton.ts";
import { addBit, hasBit, wordsFor } from "./bits.ts";
import { Exclusions } from "./exclusions.ts";

/** A terminal is a lookahead `true`, in every context; or else where it is one of any of these sorted kernel items. */
export type Condition = true | readonly number[];

interface LookaheadSource {
  /** The terminals that follow within the state itself. */
  readonly always: Uint32Array;
  /** The kernel items that pass their lookaheads on. */
  readonly kernelItems: readonly number[];
}

export class LookaheadSources {
  readonly #grammar: Grammar;
  readonly #items: Items;
  readonly #cores: readonly Core[];
  readonly #exclusions: Exclusions;
  readonly #follows = new Map<number, LookaheadSource>();
  readonly #reads = new Map<number, Uint32Array>();

  constructor(grammar: Grammar, items: Items, cores: readonly Core[]) {
    this.#grammar = grammar;
    this.#items = items;
    this.#cores = cores;
    this.#exclusions = new Exclusions(grammar, items);
  }

  /** When `terminal` is a lookahead of one of some rules that are finished in `state`. */
  ofReductions(state: number, rules: readonly number[], terminal: number): Condition {
    const finished = rules.map((rule) => this.#items.first[rule]! + this.#grammar.rules[rule]!.right.length);
    return this.#ofItems(state, finished, terminal);
  }

  /** A condition on the kernel of a state, restated on the kernel of a state that leads to it. */
  before(predecessor: number, condition: Condition, terminal: number): Condition {
    return condition === true || this.#ofItems(predecessor, condition.map((item) => item - 1), terminal);
  }

  #ofItems(state: number, members: readonly number[], terminal: number): Condition {
    const found: number[] = [];
    for (const item of members) {
      if (this.#isKernel(item)) {
        found.push(item);
        continue;
      }
      for (const token of this.#grammar.rules[this.#items.rule[item]!]!.left) {
        const { always, kernelItems } = this.#follow(state, token);
        if (hasBit(always, terminal)) return true;
        for (const kernelItem of kernelItems) found.push(kernelItem);
      }
    }
    // Nothing leads to the start state, and only the end marker follows its kernel items.
    if (state === 0) return found.length > 0 && terminal === END ? true : [];
    return found.length < 2 ? found : [...new Set(found)].sort((left, right) => left - right);
  }

  #isKernel(item: number): boolean {
    const rule = this.#items.rule[item]!;
    return this.#items.first[rule] !== item || this.#grammar.rules[rule]!.origin === "start";
  }

  /** What follows a nonterminal that begins in `state`. */
  #follow(state: number, token: number): LookaheadSource {
    const { tokens, rules, terminals } = this.#grammar;
    const key = state * tokens.length + token;
    const known = this.#follows.get(key);
    if (known) return known;
    const always = new Uint32Array(wordsFor(terminals.length));
    const kernelItems: number[] = [];
    const ended = new Set([token]);
    for (const inner of ended) {
      const target = targetOf(this.#cores[state]!, inner);
      if (target < 0) continue;
      if (tokens[inner]!.subgrammar) {
        addBit(always, END);
        continue;
      }
      this.#readsOf(target).forEach((bits, word) => always[word]! |= bits);
      for (const item of this.#cores[target]!.kernel) {
        let end = item;
        while (tokens[this.#items.next[end]!]?.nullable) end++;
        if (this.#items.next[end]! >= 0) continue;
        if (this.#isKernel(item - 1)) kernelItems.push(item - 1);
        else for (const outer of rules[this.#items.rule[item]!]!.left) ended.add(outer);
      }
    }
    const source = { always, kernelItems };
    this.#follows.set(key, source);
    return source;
  }

  /** The terminals that a state shifts, at once or past nullable tokens. */
  #readsOf(state: number): Uint32Array {
    const known = this.#reads.get(state);
    if (known) return known;
    const reads = new Uint32Array(wordsFor(this.#grammar.terminals.length));
    const ways: { at: number; blocked?: Uint32Array }[] = [{ at: state }];
    const seen = new Set<string>();
    for (const { at, blocked } of ways) {
      const { shifts, gotos } = this.#cores[at]!;
      for (const token of shifts.tokens) {
        const { terminal } = this.#grammar.tokens[token]!;
        if (!blocked || !hasBit(blocked, terminal)) addBit(reads, terminal);
      }
      gotos.targets.forEach((target, index) => {
        if (!this.#grammar.tokens[gotos.tokens[index]!]!.nullable) return;
        const more = this.#exclusions.in(this.#cores[target]!);
        const all = blocked && more ? blocked.map((bits, word) => bits | more[word]!) : blocked ?? more;
        if (seen.size < seen.add(`${target} ${all}`).size) ways.push({ at: target, blocked: all });
      });
    }
    this.#reads.set(state, reads);
    return reads;
  }
}

/** Whether a state has a transition on a terminal, before any conflict is settled. */
export function canShift(grammar: Grammar, core: Core, terminal: number): boolean {
  return search(core.shifts.tokens, grammar.terminals[terminal]!) >= 0;
}
