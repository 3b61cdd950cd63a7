/** The choices that `look ahead` and `soft keywords` leave to be made while parsing. */
import { groupBy } from "../collections.ts";
import { END } from "../grammar/grammar.ts";
import { findAnomalies } from "./anomalies.ts";
import {
  type Action,
  actionOf,
  type Automaton,
  type Conflict,
  ERROR,
  type Fork,
  listing,
  targetOf,
} from "./automaton.ts";
import { hasBit } from "./bits.ts";
import { Choices, keywordOf } from "./step.ts";

/** A keyword in a state. */
type Site = Pick<Fork, "state" | "terminal">;

export function addForks(plain: Automaton): Automaton {
  const { lookAhead } = plain.grammar.settings;
  let automaton = lookAhead ? forkConflicts(plain) : plain;
  // A new fork lets more characters through, which can bring another anomaly to light.
  while (lookAhead) {
    const anomalies = findAnomalies(automaton);
    if (anomalies.length === 0) break;
    automaton = soften(automaton, anomalies);
  }
  return automaton;
}

/** The competing actions, in the order in which they win a tie. */
export function actionsOf({ grammar, states }: Automaton, { state, terminal, shift, rules }: Conflict): Action[] {
  const reductions = rules.map((rule) => ~rule);
  return shift ? [targetOf(states[state]!, grammar.terminals[terminal]!), ...reductions] : reductions;
}

function forkConflicts(automaton: Automaton): Automaton {
  // What `nonassoc` has made an error stays one.
  const forks = automaton.conflicts.filter(({ chosen }) => chosen !== ERROR).map((conflict): Fork => (
    { state: conflict.state, terminal: conflict.terminal, actions: actionsOf(automaton, conflict), soft: false }
  ));
  const states = [...automaton.states];
  for (const [index, own] of groupBy(forks, ({ state }) => state)) {
    const state = states[index]!;
    const entries = new Map(own.map(({ terminal, actions }) => [terminal, actions[0]!]));
    if (entries.delete(END)) {
      // A terminal with just the default action must not be taken for the fork that stands in the default's place.
      const reduced = state.lookaheads[state.reductions.indexOf(~state.defaultAction)]!;
      for (let terminal = END + 1; terminal < automaton.grammar.terminals.length; terminal++) {
        if (!hasBit(reduced, terminal) || keywordOf(automaton.grammar, terminal)) continue;
        entries.set(terminal, actionOf(state, terminal));
      }
    }
    states[index] = listing(state, entries);
  }
  return { ...automaton, states, forks };
}

function soften(automaton: Automaton, sites: readonly Site[]): Automaton {
  if (sites.length === 0) return automaton;
  const choices = new Choices(automaton);
  const replaced = new Set(sites.map(({ state, terminal }) => choices.forkOn(state, terminal)));
  const forks = [
    ...automaton.forks.filter((fork) => !replaced.has(fork)),
    ...sites.map(({ state, terminal }) => ({ state, terminal, actions: choices.actions(state, terminal), soft: true })),
  ];
  return {
    ...automaton,
    forks: forks.sort((left, right) => left.state - right.state || left.terminal - right.terminal),
  };
}
