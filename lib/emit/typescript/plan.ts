/** Everything that is decided about a module before any of its text is written. */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { type Features, featuresOf } from "../../tables/engine_tables.ts";
import { type Needs, needsOf } from "./needs.ts";

export interface ModulePlan {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly features: Features;
  readonly needs: Needs;
}

export function planModule(automaton: Automaton): ModulePlan {
  return { automaton, grammar: automaton.grammar, features: featuresOf(automaton), needs: needsOf(automaton) };
}
