/**
 * LALR(1) lookaheads by the method of DeRemer and Pennello. A "goto" is a transition on a nonterminal. What can follow
 * a goto is what it reads, directly or past nullable tokens, and what follows each goto that it ends ("includes"). A
 * reduction's lookaheads are what follows each goto that it leads to ("lookback").
 */
import { END, type Grammar, type Token } from "../grammar/grammar.ts";
import { type Core, search } from "./automaton.ts";
import { BitRows } from "./bits.ts";
import { Pool } from "./pool.ts";
import { Edges, propagate } from "./propagate.ts";

/**
 * For each state, a bit set of terminal indexes for each of its reductions. Only `END` follows a token that `ends`
 * picks, whatever its use.
 */
export function findLookaheads(
  grammar: Grammar,
  cores: readonly Core[],
  ends: (token: Token) => boolean = (token) => token.subgrammar,
): Uint32Array[][] {
  return new LookaheadFinder(grammar, cores, ends).find();
}

/** A nonterminal's rules, by whether they start with a terminal. */
interface Openings {
  readonly shifting: number[];
  /** The first token of each of `shifting`. */
  readonly terminals: number[];
  readonly others: number[];
}

/** Its graph has a node for each goto, then for each reduction, for the whole input, and for each group of gotos. */
class LookaheadFinder {
  readonly #grammar: Grammar;
  readonly #cores: readonly Core[];
  readonly #isEnd: readonly boolean[];
  readonly #terminalOf: Int32Array;
  readonly #openings: readonly Openings[];
  /** By rule: the position from which all that follows is nullable. */
  readonly #nullableFrom: readonly number[];
  /** By state: its first goto and its first reduction. */
  readonly #firstGoto: Int32Array;
  readonly #firstReduction: Int32Array;
  /** By goto. */
  readonly #gotoTokens: number[] = [];
  readonly #gotoTargets: number[] = [];
  /** For each list of tokens: the first state that has it, and the places of its nonterminals. */
  readonly #surveyed = new Map<Int32Array, { readonly state: number; readonly gotos: number[] }>();
  /** By token: where it leads from the state in hand. */
  readonly #targetsHere: Int32Array;
  /** Gotos on one token form a group if its rules that start with a terminal enter the same states from them. */
  readonly #groups = new Pool();
  readonly #groupKey: Int32Array;
  readonly #edges = new Edges();
  #firstGroup = 0;

  constructor(grammar: Grammar, cores: readonly Core[], ends: (token: Token) => boolean) {
    const { tokens, rules } = grammar;
    this.#grammar = grammar;
    this.#cores = cores;
    this.#isEnd = tokens.map(ends);
    this.#terminalOf = new Int32Array(tokens.map((token) => token.terminal));
    this.#openings = tokens.map((token) => openingsOf(grammar, token));
    const isSolid = (token: number): boolean => !tokens[token]!.nullable;
    this.#nullableFrom = rules.map(({ right }) => right.findLastIndex(isSolid) + 1);
    this.#firstGoto = new Int32Array(cores.length + 1);
    this.#firstReduction = new Int32Array(cores.length + 1);
    this.#targetsHere = new Int32Array(tokens.length);
    this.#groupKey = new Int32Array(rules.length + 1);
  }

  find(): Uint32Array[][] {
    const cores = this.#cores;
    const terminalCount = this.#grammar.terminals.length;
    // What a goto reads depends only on the state that it enters, so this step works on states.
    const reads = new BitRows(cores.length, terminalCount);
    const pastNullable = new Edges();
    cores.forEach((core, state) => this.#survey(core, state, reads, pastNullable));
    propagate(reads, pastNullable);

    const firstReduction = this.#firstReduction;
    firstReduction[0] = this.#gotoTokens.length;
    cores.forEach((core, state) => firstReduction[state + 1] = firstReduction[state]! + core.reductions.length);
    const whole = firstReduction[cores.length]!;
    this.#firstGroup = whole + 1;
    cores.forEach((core, state) => this.#connect(core, state));
    this.#walk(0, 0, whole);

    const follows = new BitRows(this.#firstGroup + this.#groups.all.length, terminalCount);
    follows.add(whole, END);
    this.#gotoTokens.forEach((token, goto) => {
      if (this.#isEnd[token]) follows.add(goto, END);
      else follows.addAll(goto, reads, this.#gotoTargets[goto]!);
    });
    propagate(follows, this.#edges);
    return cores.map((core, state) => core.reductions.map((_, index) => follows.row(firstReduction[state]! + index)));
  }

  /** Numbers a state's gotos, and notes what it reads. */
  #survey({ tokens, targets }: Core, state: number, reads: BitRows, pastNullable: Edges): void {
    const known = this.#surveyed.get(tokens);
    const gotos = known?.gotos ?? [];
    if (known) reads.addAll(state, reads, known.state);
    else {
      for (let index = 0; index < tokens.length; index++) {
        const terminal = this.#terminalOf[tokens[index]!]!;
        if (terminal >= 0) reads.add(state, terminal);
        else gotos.push(index);
      }
      this.#surveyed.set(tokens, { state, gotos });
    }
    for (let at = 0; at < gotos.length; at++) {
      const index = gotos[at]!;
      const token = tokens[index]!;
      this.#gotoTokens.push(token);
      this.#gotoTargets.push(targets[index]!);
      if (this.#grammar.tokens[token]!.nullable) pastNullable.add(state, targets[index]!);
    }
    this.#firstGoto[state + 1] = this.#gotoTokens.length;
  }

  /** Walks the rules of each of a state's gotos. Hundreds of states may expect the same hundreds of keywords. */
  #connect({ tokens, targets }: Core, state: number): void {
    const end = this.#firstGoto[state + 1]!;
    if (this.#firstGoto[state] === end) return;
    const targetsHere = this.#targetsHere;
    for (let index = 0; index < tokens.length; index++) targetsHere[tokens[index]!] = targets[index]!;
    for (let goto = this.#firstGoto[state]!; goto < end; goto++) {
      const token = this.#gotoTokens[goto]!;
      const { shifting, others } = this.#openings[token]!;
      if (shifting.length > 0) this.#edges.add(this.#groupOf(state, token), goto);
      for (let index = 0; index < others.length; index++) this.#walk(state, others[index]!, goto);
    }
  }

  /** The node of the group that the goto on `token` from the state in hand belongs to. */
  #groupOf(state: number, token: number): number {
    const { shifting, terminals } = this.#openings[token]!;
    const targetsHere = this.#targetsHere;
    const key = this.#groupKey;
    key[0] = token;
    for (let index = 0; index < terminals.length; index++) key[index + 1] = targetsHere[terminals[index]!]!;
    const fresh = this.#firstGroup + this.#groups.all.length;
    const node = this.#firstGroup + this.#groups.numberOf(key, terminals.length + 1);
    if (node < fresh) return node;
    for (let index = 0; index < shifting.length; index++) this.#walk(state, shifting[index]!, node);
    return node;
  }

  /** Follows a rule from a state, and passes what follows `node` on to the gotos that end it and to its reduction. */
  #walk(from: number, rule: number, node: number): void {
    const { right } = this.#grammar.rules[rule]!;
    let state = from;
    for (let position = 0; position < right.length; position++) {
      const token = right[position]!;
      if (position + 1 >= this.#nullableFrom[rule]! && this.#terminalOf[token]! < 0 && !this.#isEnd[token]) {
        this.#edges.add(this.#findGoto(state, token), node);
      }
      const core = this.#cores[state]!;
      state = position === 0 && rule > 0 ? this.#targetsHere[token]! : core.targets[search(core.tokens, token)]!;
    }
    this.#edges.add(this.#firstReduction[state]! + this.#cores[state]!.reductions.indexOf(rule), node);
  }

  #findGoto(state: number, token: number): number {
    let low = this.#firstGoto[state]!;
    let high = this.#firstGoto[state + 1]! - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#gotoTokens[middle]! < token) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function openingsOf({ tokens, rules }: Grammar, token: Token): Openings {
  const openings: Openings = { shifting: [], terminals: [], others: [] };
  for (const rule of token.rules) {
    const { right } = rules[rule]!;
    if (right.length === 0 || tokens[right[0]!]!.terminal < 0) openings.others.push(rule);
    else {
      openings.shifting.push(rule);
      openings.terminals.push(right[0]!);
    }
  }
  return openings;
}
