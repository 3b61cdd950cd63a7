/**
 * Error frames: for each state, the token that the parser is plainly in the middle of, if there is one. `error frame`
 * reports it, and `auto resynch` resumes after it.
 */
import { type Automaton, targetOf } from "../lalr/automaton.ts";

export interface Frame {
  readonly token: number;
  /** How many of its elements are on the stack. */
  readonly depth: number;
}

export function framesOf({ grammar, items, states }: Automaton): (Frame | undefined)[] {
  const { tokens, rules } = grammar;

  // While a padded token is being read, the frame is that of the rules which wait for it.
  const waiting = states.map((): Set<number> => new Set());
  for (const state of states) {
    state.tokens.forEach((token, index) => {
      const { inner } = tokens[token]!;
      if (inner === undefined) return;
      for (const item of states[state.targets[index]!]!.kernel) waiting[targetOf(state, inner)]!.add(item);
    });
  }

  return states.map(({ kernel }, state) => {
    const own = kernel.filter((item) => items.next[item]! >= 0 && rules[items.rule[item]!]!.origin !== "disregard");
    const frames = [...own, ...waiting[state]!].map((item) => {
      const { left, right } = rules[items.rule[item]!]!;
      return { token: left[0]!, depth: item - items.first[items.rule[item]!]!, recursive: right[0] === left[0] };
    });
    const plain = frames.filter((frame) => !frame.recursive);
    const [first, ...others] = plain.length > 0 ? plain : frames;
    if (!first || others.some(({ token, depth }) => token !== first.token || depth !== first.depth)) return undefined;
    return tokens[first.token]!.name === undefined ? undefined : { token: first.token, depth: first.depth };
  });
}
