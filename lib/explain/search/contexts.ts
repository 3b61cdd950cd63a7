/**
 * Finds stacks on which given actions of a state all lead on to reading the lookahead. The search walks backwards
 * from the state, and resumes each pending reduction as the states under it become known. There are finitely many
 * ways to be pending, so it ends; if it ends with nothing found, no such stack exists.
 */
import { END } from "../../grammar/grammar.ts";
import { type Action, actionOf, successorsOf, targetOf } from "../../lalr/automaton.ts";
import { livePredecessors } from "../../lalr/reach.ts";
import type { Explorer, Pending, SharedStack } from "./explorer.ts";
import { Queue } from "./queue.ts";

/** What one action still needs; once the lookahead is read, the state that this led to. */
type Need = Pending | number;

/** In place of that state, where any input will do. */
const ANYWHERE = -1;

/** The lowest known state of a stack. */
interface Base {
  readonly state: number;
  readonly needs: readonly Need[];
  /** Of the tokens above it. */
  readonly cost: number;
  readonly above?: Base;
}

/** Added for each state, so that of two stacks with the same text the lower one wins. */
const STATE_COST = 0.125;
/** How often one state may serve as the base of a stack that is good enough. Some ambiguities show only when nested. */
const MOST_NESTINGS = 2;
/** So many stacks are given for one way to read the lookahead, and then the search moves on to costlier ways. */
const MOST_ALIKE = 8;

export class ContextFinder {
  readonly #explorer: Explorer;
  readonly #predecessors: readonly (readonly number[] | undefined)[];
  /** By state: the cost of the cheapest way there, and the state before it on that way. */
  readonly #distances: Float64Array;
  readonly #previous: Int32Array;

  constructor(explorer: Explorer) {
    const { grammar, states } = explorer.automaton;
    this.#explorer = explorer;
    this.#predecessors = livePredecessors(explorer.automaton);
    const distances = this.#distances = new Float64Array(states.length).fill(Infinity);
    this.#previous = new Int32Array(states.length).fill(-1);
    const queue = new Queue<number>();
    queue.add(distances[0] = 0, 0);
    for (const { cost, value: from } of queue.drain()) {
      if (cost !== distances[from]) continue;
      for (const target of successorsOf(states[from]!)) {
        const distance = cost + this.#costOfEntering(target);
        if (distance >= distances[target]!) continue;
        const { terminal } = grammar.tokens[states[target]!.token]!;
        if (terminal >= 0 && actionOf(states[from]!, terminal) !== target) continue;
        this.#previous[target] = from;
        queue.add(distances[target] = distance, target);
      }
    }
  }

  distanceOf(state: number): number {
    return this.#distances[state]!;
  }

  /** Different whole stacks, cheapest first, until the explorer has taken `limit` steps. */
  *find(state: number, terminal: number, actions: readonly Action[], limit: number): Generator<SharedStack> {
    const explorer = this.#explorer;
    const queue = new Queue<Base>();
    const offer = (state: number, choices: readonly (readonly Need[])[], cost: number, above?: Base): void => {
      const combinations = choices.reduce<Need[][]>(
        (all, choice) => all.flatMap((needs) => choice.map((need) => [...needs, need])),
        [[]],
      );
      for (const needs of combinations) queue.add(cost + this.#distances[state]!, { state, needs, cost, above });
      explorer.steps += 4 * (1 + combinations.length);
    };
    const top = explorer.push(undefined, state);
    offer(state, actions.map((action) => this.#run(top, terminal, action)), 0);

    const visits = new Map<string, number>();
    const found = new Map<string, Set<SharedStack>>();
    for (const { cost: total, value: base } of queue.drain()) {
      if (total === Infinity) return;
      if (explorer.steps > limit) return void explorer.cuts++;
      const way = base.needs.map((need) => isMet(need) ? need : `${need.rule}.${need.pops}`).join();
      const key = `${base.state} ${way}`;
      const isGood = base.needs.every(isMet);
      visits.set(key, (visits.get(key) ?? 0) + 1);
      if (visits.get(key)! > (isGood ? MOST_NESTINGS : 1) || found.get(way)?.size === MOST_ALIKE) continue;
      const stack = isGood && this.#stackThrough(base);
      if (stack && !found.get(way)?.has(stack)) {
        found.set(way, (found.get(way) ?? new Set()).add(stack));
        yield stack;
      }
      const cost = base.cost + this.#costOfEntering(base.state);
      for (const below of this.#predecessors[base.state] ?? []) {
        offer(below, base.needs.map((need) => this.#resume(below, need, terminal)), cost, base);
      }
    }
  }

  #costOfEntering(state: number): number {
    return this.#explorer.costs.ofToken[this.#explorer.automaton.states[state]!.token]! + STATE_COST;
  }

  #run(stack: SharedStack, terminal: number, action?: Action): Need[] {
    const pending: Pending[] = [];
    const [read] = this.#explorer.advance({ stack, trail: undefined }, terminal, action, pending);
    // At the end of a subgrammar token any terminal may come, and only the search that goes on from here can tell.
    const { rules, tokens } = this.#explorer.automaton.grammar;
    const leaves = terminal === END &&
      pending.some(({ rule }) => rules[rule]!.left.some((left) => tokens[left]!.subgrammar));
    return leaves ? [ANYWHERE] : read ? [read.stack.state, ...pending] : pending;
  }

  #resume(state: number, need: Need, terminal: number): Need[] {
    if (isMet(need)) return [need];
    if (need.pops > 0) return [{ rule: need.rule, pops: need.pops - 1 }];
    const { grammar, states } = this.#explorer.automaton;
    return grammar.rules[need.rule]!.left.flatMap((token) => {
      const target = targetOf(states[state]!, token);
      if (target < 0) return [];
      return terminal === END && grammar.tokens[token]!.subgrammar
        ? [ANYWHERE]
        : this.#run(this.#explorer.stackOf([state, target]), terminal);
    });
  }

  #stackThrough(lowest: Base): SharedStack {
    const path: number[] = [];
    for (let state = this.#previous[lowest.state]!; state >= 0; state = this.#previous[state]!) path.push(state);
    path.reverse();
    for (let base: Base | undefined = lowest; base; base = base.above) path.push(base.state);
    this.#explorer.steps += path.length;
    return this.#explorer.stackOf(path);
  }
}

function isMet(need: Need): need is number {
  return typeof need === "number";
}
