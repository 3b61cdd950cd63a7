/** Finds the fork, if there is one, that a state meets on a terminal. */
import { END } from "../grammar/grammar.ts";
import { type Automaton, type Fork, search } from "../lalr/automaton.ts";

export type ForkFinder = (state: number, terminal: number) => Fork | undefined;

export function forkFinder({ grammar, states, forks }: Automaton): ForkFinder {
  if (forks.length === 0) return () => undefined;
  const width = grammar.terminals.length;
  const byCell = new Map(forks.map((fork) => [fork.state * width + fork.terminal, fork]));
  return (state, terminal) =>
    byCell.get(state * width + (search(states[state]!.terminals, terminal) < 0 ? END : terminal));
}
