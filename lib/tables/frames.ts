/**
 * Error frames: for each state, the named token that the parser is plainly in the middle of, if there is one.
 * `error frame` reports it, and `auto resynch` resumes after it.
 *
 * The unfinished rules that began last count. If they belong to several tokens, or to one without a name, the frame is a token
 * that encloses them and began at the same place. It must be the same by whichever way the state was reached.
 */
import type { Automaton } from "../lalr/automaton.ts";
import { closureOf } from "../lalr/items.ts";
import { predecessorsOf, statesBelow } from "./predecessors.ts";

export interface Frame {
  readonly token: number;
  /** How many of its elements are on the stack. */
  readonly depth: number;
}

/** For each token that a state predicts, in the order of prediction, the tokens that can start with it there. */
type Predictions = Map<number, number[]>;

export function framesOf(automaton: Automaton): (Frame | undefined)[] {
  const { grammar, items, states } = automaton;
  const predecessors = predecessorsOf(automaton);
  const known = new Map<number, Predictions>();
  const depthOf = (item: number): number => item - items.first[items.rule[item]!]!;
  const leftOf = (item: number): number[] => grammar.rules[items.rule[item]!]!.left;

  const isNamed = (index: number): boolean => {
    const { name, hidden, kind } = grammar.tokens[index]!;
    return name !== undefined && !hidden && kind !== "padded";
  };

  const predictionsOf = (state: number): Predictions => {
    if (known.has(state)) return known.get(state)!;
    const predictions: Predictions = new Map();
    for (const item of closureOf(grammar, items, states[state]!.kernel)) {
      const token = items.next[item]!;
      if (!predictions.has(token)) predictions.set(token, []);
      if (depthOf(item) === 0) predictions.get(token)!.push(leftOf(item)[0]!);
    }
    known.set(state, predictions);
    return predictions;
  };

  const enclosing = (tokens: readonly number[], predictions: Predictions): number | undefined => {
    const open = new Set(tokens.filter((token) => predictions.has(token)));
    const [only] = open;
    if (open.size === 1 && isNamed(only!)) return only;
    const passed = new Set<number>();
    for (const [token, parents] of [...predictions].reverse()) {
      passed.add(token);
      if (!open.has(token)) continue;
      if (open.size === 1 && isNamed(token)) return token;
      open.delete(token);
      for (const parent of parents) if (!passed.has(parent)) open.add(parent);
    }
    return undefined;
  };

  return states.map(({ kernel, reads }, state) => {
    const unfinished = [...kernel].filter((item) => items.next[item]! >= 0);
    if (state === 0 || !reads || unfinished.length === 0) return undefined;
    const depth = unfinished.reduce((least, item) => Math.min(least, depthOf(item)), Infinity);
    const tokens = unfinished.filter((item) => depthOf(item) === depth).flatMap(leftOf);
    const [token, ...others] = statesBelow(predecessors, state, depth).map((origin) =>
      enclosing(tokens, predictionsOf(origin))
    );
    const agreed = token !== undefined && token !== grammar.start && others.every((other) => other === token);
    return agreed ? { token, depth } : undefined;
  });
}
