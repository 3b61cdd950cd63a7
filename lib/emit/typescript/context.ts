/** What the tables and the direct code are both made from. */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Machine } from "../../tables/machine.ts";
import type { Actions } from "./actions.ts";
import type { Needs } from "./needs.ts";
import type { Runs } from "./runs.ts";

export interface Context {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly needs: Needs;
  readonly actions: Actions;
  readonly machine: Machine;
  readonly runs: Runs;
}
