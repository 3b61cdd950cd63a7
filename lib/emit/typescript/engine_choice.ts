/** Which engine a TypeScript parser gets. */
import type { Automaton } from "../../lalr/automaton.ts";
import { isOptimized } from "../../tables/optimize.ts";
import type { EngineChoice } from "../engine_choice.ts";
import { TARGETS } from "../../targets.ts";
import { directFunction } from "./direct/function.ts";
import { Linker } from "./linker.ts";
import { planModule } from "./plan.ts";

export function engineChoiceOf(automaton: Automaton): EngineChoice {
  const { settings, tokenInput } = automaton.grammar;
  if (settings.traditionalEngine) return { engine: "plain tables", because: "`traditional engine` is set" };
  if (!isOptimized(automaton)) return { engine: "plain tables", because: "the grammar is too large to optimize" };
  if (directFunction(planModule(automaton), new Linker(TARGETS[automaton.grammar.target].writesTypes)) !== undefined) {
    return { engine: "direct code", because: "it fits in one function that V8 will optimize" };
  }
  const because = settings.smallParser
    ? "`small parser` is set"
    : tokenInput
    ? "a parser that a scanner feeds gains little from direct code"
    : "direct code would be too large for V8 to optimize, or of no use";
  return { engine: "optimized tables", because };
}
