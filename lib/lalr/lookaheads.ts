/**
 * LALR(1) lookaheads by the method of DeRemer and Pennello. A "goto" is a transition on a nonterminal. What can follow
 * a goto is what it reads, directly or past nullable tokens, and what follows each goto that it ends ("includes").
 */
import { END, type Grammar, type Token } from "../grammar/grammar.ts";
import { type Core, search } from "./automaton.ts";
import { BitRows } from "./bits.ts";

/**
 * For each state, a bit set of terminal indexes for each of its reductions. Only `END` follows a token that `ends`
 * picks, whatever its use.
 */
export function findLookaheads(
  grammar: Grammar,
  cores: readonly Core[],
  ends: (token: Token) => boolean = (token) => token.subgrammar,
): Uint32Array[][] {
  const { tokens, rules } = grammar;
  const isEnd = tokens.map(ends);
  const terminalOf = Int32Array.from(tokens, (token) => token.terminal);
  const gotos = new Gotos(cores, terminalOf);

  // What a goto reads depends only on the state that it enters, so this step works on states.
  const reads = new BitRows(cores.length, grammar.terminals.length);
  const pastNullable = cores.map((core, state) => {
    const successors: number[] = [];
    for (let index = 0; index < core.tokens.length; index++) {
      const token = core.tokens[index]!;
      if (terminalOf[token]! >= 0) reads.add(state, terminalOf[token]!);
      else if (tokens[token]!.nullable) successors.push(core.targets[index]!);
    }
    return successors;
  });
  propagate(reads, pastNullable);

  const follows = new BitRows(gotos.count + 1, grammar.terminals.length);
  const includes = Array.from({ length: gotos.count + 1 }, (): number[] => []);
  const firstReduction = new Int32Array(cores.length + 1);
  cores.forEach((core, state) => firstReduction[state + 1] = firstReduction[state]! + core.reductions.length);
  const lookback = new Pairs();
  /** For each rule, the position from which all that follows is nullable. */
  const nullableFrom = Int32Array.from(
    rules,
    ({ right }) => right.findLastIndex((token) => !tokens[token]!.nullable) + 1,
  );
  /** The transitions of the state in hand, by token: nearly all walks take just one step. */
  const targetsHere = new Int32Array(tokens.length);

  const walk = (from: number, rule: number, goto: number): void => {
    const { right } = rules[rule]!;
    let state = from;
    for (let position = 0; position < right.length; position++) {
      const token = right[position]!;
      if (terminalOf[token]! < 0 && position + 1 >= nullableFrom[rule]! && !isEnd[token]) {
        includes[gotos.find(state, token)]!.push(goto);
      }
      const core = cores[state]!;
      state = position === 0 ? targetsHere[token]! : core.targets[search(core.tokens, token)]!;
    }
    lookback.add(firstReduction[state]! + cores[state]!.reductions.indexOf(rule), goto);
  };

  cores.forEach((core, state) => {
    if (gotos.first[state] === gotos.first[state + 1] && state > 0) return;
    for (let index = 0; index < core.tokens.length; index++) targetsHere[core.tokens[index]!] = core.targets[index]!;
    for (let goto = gotos.first[state]!; goto < gotos.first[state + 1]!; goto++) {
      const token = gotos.tokens[goto]!;
      if (isEnd[token]) follows.add(goto, END);
      else follows.addAll(goto, reads, targetsHere[token]!);
      for (const rule of tokens[token]!.rules) walk(state, rule, goto);
    }
    // The last row stands for the whole input.
    if (state === 0) walk(0, 0, gotos.count);
  });
  follows.add(gotos.count, END);
  propagate(follows, includes);

  const lookaheads = new BitRows(firstReduction[cores.length]!, grammar.terminals.length);
  for (let at = 0; at < lookback.length; at += 2) {
    lookaheads.addAll(lookback.values[at]!, follows, lookback.values[at + 1]!);
  }
  return cores.map((core, state) => core.reductions.map((_, index) => lookaheads.row(firstReduction[state]! + index)));
}

/** Numbers the gotos, state by state and token by token. */
class Gotos {
  readonly first: Int32Array;
  readonly tokens: number[] = [];
  readonly count: number;

  constructor(cores: readonly Core[], terminalOf: Int32Array) {
    this.first = new Int32Array(cores.length + 1);
    cores.forEach(({ tokens }, state) => {
      for (let index = 0; index < tokens.length; index++) {
        if (terminalOf[tokens[index]!]! < 0) this.tokens.push(tokens[index]!);
      }
      this.first[state + 1] = this.tokens.length;
    });
    this.count = this.tokens.length;
  }

  find(state: number, token: number): number {
    let low = this.first[state]!;
    let high = this.first[state + 1]! - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokens[middle]! < token) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A growing list of pairs of integers. */
class Pairs {
  values: Int32Array = new Int32Array(1024);
  length = 0;

  add(first: number, second: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = first;
    this.values[this.length++] = second;
  }
}

/**
 * Adds to each row the rows that it reaches through `edges`, in one depth-first pass that treats a cycle as one node.
 * The path is an explicit stack, as it can be as long as the grammar is large.
 */
function propagate(sets: BitRows, edges: readonly (readonly number[])[]): void {
  const FINISHED = 0x7fffffff;
  const lowest = new Int32Array(edges.length);
  const entered = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const open: number[] = [];
  const path: number[] = [];
  const enter = (node: number): void => {
    lowest[node] = entered[node] = open.push(node);
    path.push(node);
  };

  for (let root = 0; root < edges.length; root++) {
    if (entered[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1]!;
      if (nextEdge[node]! < edges[node]!.length) {
        const successor = edges[node]![nextEdge[node]!]!;
        if (entered[successor] === 0) {
          enter(successor);
          continue;
        }
        lowest[node] = Math.min(lowest[node]!, lowest[successor]!);
        sets.addAll(node, sets, successor);
        nextEdge[node]!++;
        continue;
      }
      path.pop();
      if (lowest[node] !== entered[node]) continue;
      while (open.length >= entered[node]!) {
        const member = open.pop()!;
        lowest[member] = FINISHED;
        if (member !== node) sets.addAll(member, sets, node);
      }
    }
  }
}
