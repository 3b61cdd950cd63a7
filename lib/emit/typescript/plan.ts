/** Everything that is decided about a parser before any of its text is written. */
import type { Automaton } from "../../lalr/automaton.ts";
import { buildMachine } from "../../tables/optimize.ts";
import { buildActions } from "./actions.ts";
import type { Context } from "./context.ts";
import { type DirectCode, directCode } from "./direct/blocks.ts";
import { needsOf } from "./needs.ts";
import { findRuns } from "./runs.ts";
import { encodeSteps, type Steps } from "./steps.ts";

export interface Plan extends Context {
  readonly steps: Steps;
  readonly direct: DirectCode | undefined;
}

export function planOf(automaton: Automaton): Plan {
  const { grammar } = automaton;
  const needs = needsOf(automaton);
  const actions = buildActions(grammar, needs);
  const machine = buildMachine(automaton, needs.effects);
  const context = { automaton, grammar, needs, actions, machine, runs: findRuns(machine) };
  return { ...context, steps: encodeSteps(context), direct: directCode(context) };
}
