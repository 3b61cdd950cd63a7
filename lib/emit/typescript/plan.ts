/** Everything that is decided about a parser before any of its text is written. */
import type { Automaton } from "../../lalr/automaton.ts";
import { buildMachine } from "../../tables/optimize.ts";
import { buildActions } from "./actions.ts";
import type { Context } from "./chains.ts";
import { needsOf } from "./needs.ts";
import { findRuns } from "./runs.ts";
import { encodeSteps, type Steps } from "./steps.ts";

export interface Plan extends Context {
  readonly automaton: Automaton;
  readonly steps: Steps;
}

export function planOf(automaton: Automaton): Plan {
  const { grammar } = automaton;
  const needs = needsOf(automaton);
  const actions = buildActions(grammar, needs);
  const machine = buildMachine(automaton, needs.effects);
  const context = { grammar, needs, actions, machine, runs: findRuns(machine) };
  return { ...context, automaton, steps: encodeSteps(context) };
}
