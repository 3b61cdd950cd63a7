/**
 * How far the parser must read to make a decision. All choices are followed over every input at once, character by
 * character, with any stack under the state that the automaton allows. That covers more than can really happen, so a
 * bound that is found holds, while a decision for which none is found may still have one.
 */
import { END, terminalOfCode } from "../../grammar/grammar.ts";
import { type Action, type Fork, targetOf } from "../../lalr/automaton.ts";
import { livePredecessors } from "../../lalr/reach.ts";
import { keywordOf } from "../../lalr/step.ts";
import { type Explorer, movesOf, type Pending, type SharedStack } from "./explorer.ts";

/** Tokens are counted where only the length of lexemes and disregarded text keeps characters from having a bound. */
export interface Bound {
  readonly count: number;
  readonly unit: "character" | "token";
}

/** One unit of input: a character, or a terminal that has none. */
interface Unit {
  readonly terminal: number;
  readonly code?: number;
}

/** One way to have read the input so far. */
interface Thread {
  readonly stack: SharedStack;
  /** What is still to come of a keyword that it has shifted. */
  readonly rest: readonly number[];
  /** The latest unit began a token. */
  readonly begins: boolean;
}

/** The threads of each choice that is still alive; there are at least two. */
interface Situation {
  readonly choices: readonly (readonly Thread[])[];
  readonly next: { readonly to: Situation; readonly begins: boolean }[];
}

const MOST_SITUATIONS = 400;

export class Bounds {
  readonly #explorer: Explorer;
  readonly #predecessors: readonly (readonly number[] | undefined)[];
  readonly #units: readonly Unit[];
  readonly #shifts = new Map<string, Thread[]>();

  constructor(explorer: Explorer) {
    const { grammar } = explorer.automaton;
    this.#explorer = explorer;
    this.#predecessors = livePredecessors(explorer.automaton);
    const codes = new Set(explorer.terminals.flatMap((terminal) => keywordOf(grammar, terminal)?.codes ?? []));
    this.#units = [
      ...explorer.terminals.filter((terminal) => !keywordOf(grammar, terminal)).map((terminal) => ({ terminal })),
      ...[...codes].map((code) => ({ terminal: terminalOfCode(grammar.characterMap, code), code })),
    ];
  }

  /** Undefined if none was found before the explorer had taken `limit` steps. */
  of(fork: Fork, limit: number): Bound | undefined {
    const situations = new Map<string, Situation>();
    const enter = (from: Situation, all: readonly (readonly Thread[])[]): void => {
      const choices = all.filter((threads) => threads.length > 0);
      if (choices.length < 2) return;
      const key = choices.map((threads) => [...new Set(threads.map(keyOf))].sort()).join("|");
      if (!situations.has(key)) situations.set(key, { choices: choices.map(distinct), next: [] });
      from.next.push({ to: situations.get(key)!, begins: choices[0]!.some(({ begins }) => begins) });
    };
    const start: Situation = { choices: [], next: [] };
    enter(start, this.#firstThreads(fork));
    for (const situation of situations.values()) {
      const accepting = situation.choices.filter((threads) => threads.some(({ stack }) => stack.state < 0));
      if (accepting.length > 1 || situations.size > MOST_SITUATIONS || this.#explorer.steps > limit) return undefined;
      for (const unit of this.#units) {
        enter(situation, situation.choices.map((threads) => threads.flatMap((thread) => this.#step(thread, unit))));
      }
    }
    const first = start.next[0]?.to;
    if (!first) return { count: 1, unit: "character" };
    // The unit that ends the last situation is read too.
    const characters = longestPath(first, situations.size, () => 1);
    if (characters !== undefined) return { count: characters + 2, unit: "character" };
    const tokens = longestPath(first, situations.size, ({ begins }) => Number(begins));
    return tokens === undefined || this.#explorer.automaton.grammar.skips.length === 0
      ? undefined
      : { count: tokens + 2, unit: "token" };
  }

  #firstThreads({ state, terminal, actions, soft }: Fork): Thread[][] {
    const { grammar } = this.#explorer.automaton;
    const stack = this.#explorer.push(undefined, state);
    const threads = actions.map((action) => this.#shift(stack, terminal, action));
    if (!soft) return threads;
    const [code] = keywordOf(grammar, terminal)!.codes as [number];
    const others = this.#terminalsOf(stack, { terminal: terminalOfCode(grammar.characterMap, code), code });
    return [...threads, others.flatMap((other) => other === terminal ? [] : this.#shift(stack, other))];
  }

  #step({ stack, rest }: Thread, unit: Unit): Thread[] {
    this.#explorer.steps++;
    if (rest.length > 0) return rest[0] === unit.code ? [{ stack, rest: rest.slice(1), begins: false }] : [];
    if (stack.state < 0) return [];
    return this.#terminalsOf(stack, unit).flatMap((terminal) => {
      const key = `${stack.id} ${terminal}`;
      if (!this.#shifts.has(key)) this.#shifts.set(key, this.#shift(stack, terminal));
      return this.#shifts.get(key)!;
    });
  }

  #terminalsOf({ state }: SharedStack, { terminal, code }: Unit): number[] {
    const keywords = code === undefined ? [] : this.#explorer.matcher.startingWith(code);
    return [terminal, ...keywords].filter((each) => this.#explorer.expects(state, each));
  }

  /** Every way to read the terminal. A reduction that pops the whole stack goes on from each state that it could uncover. */
  #shift(from: SharedStack, terminal: number, first?: Action): Thread[] {
    const explorer = this.#explorer;
    const { grammar, states } = explorer.automaton;
    const rest = keywordOf(grammar, terminal)?.codes.slice(1) ?? [];
    const endsToken = (rule: number): boolean => grammar.rules[rule]?.origin === "disregard";
    const threads: Thread[] = [];
    const starts = new Map([[from, false]]);
    for (const [stack, hasEnded] of starts) {
      const pending: Pending[] = [];
      for (
        const read of explorer.advance(
          { stack, trail: undefined },
          terminal,
          stack === from ? first : undefined,
          pending,
        )
      ) {
        threads.push({
          stack: read.stack,
          rest,
          begins: hasEnded || movesOf(read.trail).some(({ action }) => endsToken(~action)),
        });
      }
      for (const { rule, pops, trail } of pending) {
        const ends = hasEnded || endsToken(rule) || movesOf(trail).some(({ action }) => endsToken(~action));
        for (const state of this.#statesUnder(stack, pops + 1)) {
          const targets = grammar.rules[rule]!.left.map((token) => targetOf(states[state]!, token));
          for (
            const target of targets.filter((each) =>
              each >= 0 && (terminal === END || explorer.expects(each, terminal))
            )
          ) {
            const next = explorer.stackOf([state, target]);
            if (!starts.has(next)) starts.set(next, ends);
          }
        }
      }
    }
    return distinct(threads);
  }

  #statesUnder(stack: SharedStack, depth: number): Set<number> {
    while (stack.below) stack = stack.below;
    let states = new Set([stack.state]);
    for (let step = 0; step < depth; step++) {
      states = new Set([...states].flatMap((state) => this.#predecessors[state] ?? []));
      this.#explorer.steps += states.size;
    }
    return states;
  }
}

function keyOf({ stack, rest }: Thread): string {
  return `${stack.id}:${rest.join(".")}`;
}

function distinct(threads: readonly Thread[]): Thread[] {
  return [...new Map(threads.map((thread) => [keyOf(thread), thread])).values()];
}

/** Undefined if a cycle has weight. No other path can weigh as much as there are situations. */
function longestPath(
  first: Situation,
  size: number,
  weigh: (edge: Situation["next"][0]) => number,
): number | undefined {
  const lengths = new Map([[first, 0]]);
  for (const open = [first]; open.length > 0;) {
    const from = open.pop()!;
    for (const edge of from.next) {
      const length = lengths.get(from)! + weigh(edge);
      if (length >= size) return undefined;
      if (length <= (lengths.get(edge.to) ?? -1)) continue;
      lengths.set(edge.to, length);
      open.push(edge.to);
    }
  }
  return Math.max(...lengths.values());
}
