/** The ways into each state that are left once conflicts are settled: a shift that lost is no way in. */
import { actionOf, type Automaton, successorsOf } from "./automaton.ts";

/**
 * By state, the reachable states that lead to it; undefined if it cannot be reached. The first of them lies on a
 * shortest path from the start.
 */
export function livePredecessors({ grammar, states, resolved }: Automaton): (number[] | undefined)[] {
  const contested = new Set(resolved.map((conflict) => conflict.state));
  const doubted = new Set(
    resolved.flatMap(({ state, terminal, triesBoth }) => triesBoth ? `${state} ${terminal}` : []),
  );
  const predecessors: (number[] | undefined)[] = states.map(() => undefined);
  predecessors[0] = [];
  const reached = [0];
  for (const from of reached) {
    const state = states[from]!;
    const mayHaveLost = contested.has(from);
    for (const target of successorsOf(state)) {
      const { terminal } = grammar.tokens[states[target]!.token]!;
      if (mayHaveLost && terminal >= 0 && actionOf(state, terminal) !== target && !doubted.has(`${from} ${terminal}`)) {
        continue;
      }
      if (predecessors[target] === undefined) reached.push(target);
      (predecessors[target] ??= []).push(from);
    }
  }
  return predecessors;
}
