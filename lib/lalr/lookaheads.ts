/**
 * LALR(1) lookaheads by the method of DeRemer and Pennello. A "goto" is a transition on a nonterminal. What can follow
 * a goto is what it reads, directly or past nullable tokens, and what follows each goto that it ends ("includes"). A
 * reduction's lookaheads are what follows each goto that it leads to ("lookback").
 */
import { END, type Grammar, startRules, type Token } from "../grammar/grammar.ts";
import { type Core, type Items, search, type Transitions } from "./automaton.ts";
import { BitRows } from "./bits.ts";
import { Exclusions } from "./exclusions.ts";
import { Pool } from "./pool.ts";
import { Edges, propagate } from "./propagate.ts";

/**
 * For each state, a bit set of terminal indexes for each of its reductions. Only `END` follows a token that `ends`
 * picks, whatever its use.
 */
export function findLookaheads(
  grammar: Grammar,
  items: Items,
  cores: readonly Core[],
  ends: (token: Token) => boolean = (token) => token.subgrammar,
): (readonly Uint32Array[])[] {
  return new LookaheadFinder(grammar, cores, ends, new Exclusions(grammar, items)).find();
}

const NONE: readonly Uint32Array[] = [];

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
  readonly #exclusions: Exclusions;
  readonly #isEnd: readonly boolean[];
  readonly #terminalOf: Int32Array;
  readonly #openings: readonly Openings[];
  /** By rule: the position from which all that follows is nullable. */
  readonly #nullableFrom: readonly number[];
  /** By state: its first goto and its first reduction. */
  readonly #firstGoto: Int32Array;
  readonly #firstReduction: Int32Array;
  /** Gotos on one token form a group if its rules that start with a terminal enter the same states from them. */
  readonly #groups = new Pool();
  readonly #groupKey: Int32Array;
  /** By token: the shifts for which its group was last looked up, and that group. */
  readonly #lastShifts: (Transitions | undefined)[];
  readonly #lastGroups: Int32Array;
  /** By token: where it leads in `#spread`. */
  readonly #shiftTargets: Int32Array;
  #spread: Transitions | undefined;
  readonly #edges: Edges;
  #firstGroup = 0;

  constructor(grammar: Grammar, cores: readonly Core[], ends: (token: Token) => boolean, exclusions: Exclusions) {
    const { tokens, rules } = grammar;
    this.#exclusions = exclusions;
    this.#grammar = grammar;
    this.#cores = cores;
    this.#isEnd = tokens.map(ends);
    this.#terminalOf = new Int32Array(tokens.map((token) => token.terminal));
    this.#openings = tokens.map((token) => openingsOf(grammar, token));
    const isSolid = (token: number): boolean => !tokens[token]!.nullable;
    this.#nullableFrom = rules.map(({ right }) => right.findLastIndex(isSolid) + 1);
    this.#firstGoto = new Int32Array(cores.length + 1);
    this.#firstReduction = new Int32Array(cores.length + 1);
    this.#edges = new Edges(32 * cores.length);
    this.#lastShifts = tokens.map(() => undefined);
    this.#lastGroups = new Int32Array(tokens.length);
    this.#shiftTargets = new Int32Array(tokens.length);
    this.#groupKey = new Int32Array(rules.length + 1);
  }

  find(): (readonly Uint32Array[])[] {
    const cores = this.#cores;
    const firstGoto = this.#firstGoto;
    const firstReduction = this.#firstReduction;
    cores.forEach((core, state) => firstGoto[state + 1] = firstGoto[state]! + core.gotos.tokens.length);
    firstReduction[0] = firstGoto[cores.length]!;
    cores.forEach((core, state) => firstReduction[state + 1] = firstReduction[state]! + core.reductions.length);
    const whole = firstReduction[cores.length]!;
    this.#firstGroup = whole + 1;
    cores.forEach((core, state) => this.#connect(core, state));
    for (const rule of startRules(this.#grammar)) this.#walk(0, rule, whole);

    const reads = this.#reads();
    const follows = new BitRows(this.#firstGroup + this.#groups.all.length, this.#grammar.terminals.length);
    follows.add(whole, END);
    cores.forEach(({ gotos: { tokens, targets } }, state) => {
      for (let index = 0; index < tokens.length; index++) {
        if (this.#isEnd[tokens[index]!]) follows.add(firstGoto[state]! + index, END);
        else follows.addAll(firstGoto[state]! + index, reads, targets[index]!);
      }
    });
    propagate(follows, this.#edges);
    return cores.map(({ reductions }, state) =>
      reductions.length === 0 ? NONE : reductions.map((_, index) => follows.row(firstReduction[state]! + index))
    );
  }

  /** What a goto reads depends only on the state that it enters, so this is by state, for those that one enters. */
  #reads(): BitRows {
    const { terminals, tokens } = this.#grammar;
    const reads = new BitRows(this.#cores.length, terminals.length);
    const pastNullable = new Edges(this.#cores.length);
    const firstWith = new Map<Int32Array, number>();
    this.#cores.forEach(({ token, shifts, gotos }, state) => {
      if (this.#terminalOf[token]! >= 0) return;
      const same = firstWith.get(shifts.tokens);
      if (same !== undefined) reads.addAll(state, reads, same);
      else {
        firstWith.set(shifts.tokens, state);
        for (let index = 0; index < shifts.tokens.length; index++) {
          reads.add(state, this.#terminalOf[shifts.tokens[index]!]!);
        }
      }
      for (let index = 0; index < gotos.tokens.length; index++) {
        if (!tokens[gotos.tokens[index]!]!.nullable) continue;
        const target = gotos.targets[index]!;
        pastNullable.add(state, target, this.#exclusions.in(this.#cores[target]!));
      }
    });
    propagate(reads, pastNullable);
    return reads;
  }

  /** Walks the rules of each of a state's gotos. Hundreds of states may expect the same hundreds of keywords. */
  #connect({ gotos, shifts }: Core, state: number): void {
    for (let index = 0; index < gotos.tokens.length; index++) {
      const token = gotos.tokens[index]!;
      const goto = this.#firstGoto[state]! + index;
      const { shifting, others } = this.#openings[token]!;
      if (shifting.length > 0) {
        if (this.#lastShifts[token] !== shifts) this.#lastGroups[token] = this.#groupOf(state, token);
        this.#lastShifts[token] = shifts;
        this.#edges.add(this.#lastGroups[token]!, goto);
      }
      for (let at = 0; at < others.length; at++) this.#walk(state, others[at]!, goto);
    }
  }

  /** The node of the group that the goto on `token` from a state belongs to. */
  #groupOf(state: number, token: number): number {
    const { shifting, terminals } = this.#openings[token]!;
    const { shifts } = this.#cores[state]!;
    const targets = this.#shiftTargets;
    for (let index = 0; this.#spread !== shifts && index < shifts.tokens.length; index++) {
      targets[shifts.tokens[index]!] = shifts.targets[index]!;
    }
    this.#spread = shifts;
    const key = this.#groupKey;
    key[0] = token;
    for (let index = 0; index < terminals.length; index++) key[index + 1] = targets[terminals[index]!]!;
    const fresh = this.#firstGroup + this.#groups.all.length;
    const node = this.#firstGroup + this.#groups.numberOf(key, terminals.length + 1);
    if (node < fresh) return node;
    for (let index = 0; index < shifting.length; index++) this.#walk(state, shifting[index]!, node);
    return node;
  }

  /** Follows a rule from a state, and passes what follows `node` on to the gotos that end it and to its reduction. */
  #walk(from: number, rule: number, node: number): void {
    const { left, right } = this.#grammar.rules[rule]!;
    // The bypass is reduced on reserved words alone, which are listed later.
    if (left[0] === this.#grammar.bypass) return;
    let state = from;
    for (let position = 0; position < right.length; position++) {
      const token = right[position]!;
      const isGoto = this.#terminalOf[token]! < 0;
      const { tokens, targets } = isGoto ? this.#cores[state]!.gotos : this.#cores[state]!.shifts;
      const index = search(tokens, token);
      if (isGoto && position + 1 >= this.#nullableFrom[rule]! && !this.#isEnd[token]) {
        this.#edges.add(this.#firstGoto[state]! + index, node, this.#exclusions.after(right, position + 1));
      }
      state = targets[index]!;
    }
    const reduction = this.#firstReduction[state]! + this.#cores[state]!.reductions.indexOf(rule);
    this.#edges.add(reduction, node, right.length === 0 ? this.#exclusions.after(left) : undefined);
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
