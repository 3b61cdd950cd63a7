/** Which engine a TypeScript parser gets. */
import type { Automaton } from "../../lalr/automaton.ts";
import { TARGETS } from "../../targets.ts";
import type { EngineChoice } from "../engine_choice.ts";
import { fastPathOf } from "./fast_path.ts";
import { Linker } from "./linker.ts";
import { planModule } from "./plan.ts";

export function engineChoiceOf(automaton: Automaton): EngineChoice {
  const linker = new Linker(TARGETS[automaton.grammar.target].writesTypes);
  const { engine, because } = fastPathOf(planModule(automaton), linker);
  return { engine, because };
}
