/** Everything that is decided about a parser before any of its text is written. */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Machine } from "../../tables/machine.ts";
import { buildMachine } from "../../tables/optimize.ts";
import { type Actions, buildActions } from "./actions.ts";
import { type Needs, needsOf } from "./needs.ts";
import { encodeSteps, type Steps } from "./steps.ts";

export interface Plan {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly needs: Needs;
  readonly actions: Actions;
  readonly machine: Machine;
  readonly steps: Steps;
}

export function planOf(automaton: Automaton): Plan {
  const { grammar } = automaton;
  const needs = needsOf(grammar);
  const actions = buildActions(grammar, needs);
  const machine = buildMachine(automaton, needs.effects);
  return { automaton, grammar, needs, actions, machine, steps: encodeSteps(grammar, machine, actions.numbers) };
}
