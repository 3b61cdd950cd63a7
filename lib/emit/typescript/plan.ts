/** Everything that is decided about a module before any of its text is written. */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { type Features, featuresOf } from "../../tables/engine_tables.ts";
import type { Machine } from "../../tables/machine.ts";
import { buildMachine } from "../../tables/optimize.ts";
import { type Needs, needsOf } from "./needs.ts";
import { findRuns, type Runs } from "./runs.ts";

export interface ModulePlan {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly features: Features;
  readonly needs: Needs;
  readonly machine: Machine;
  readonly runs: Runs;
}

export function planModule(automaton: Automaton): ModulePlan {
  const needs = needsOf(automaton);
  const machine = buildMachine(automaton, needs.effects);
  const { grammar } = automaton;
  return { automaton, grammar, features: featuresOf(automaton), needs, machine, runs: findRuns(machine) };
}
