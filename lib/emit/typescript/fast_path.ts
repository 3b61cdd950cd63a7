/** Chooses what takes the common steps faster than the plain parser: direct code, the step loop, or nothing. */
import { fitsStepCache } from "../../runtime/step_cache.ts";
import type { EngineChoice } from "../engine_choice.ts";
import { directText } from "./direct/function.ts";
import type { Linker } from "./linker.ts";
import type { ModulePlan } from "./plan.ts";

export interface FastPath extends EngineChoice {
  /** Declares `agFastPath`, or is empty. */
  readonly text: string;
}

/** The direct code of a larger automaton is hardly ever small enough, so no time is spent on trying. */
const MOST_DIRECT_STATES = 600;

export function fastPathOf(plan: ModulePlan, linker: Linker): FastPath {
  const { automaton: { states }, grammar: { settings, tokens, rules } } = plan;
  if (settings.traditionalEngine) return { engine: "plain tables", because: "`traditional engine` is set", text: "" };
  if (!fitsStepCache(states.length, tokens.length, rules.length)) {
    return { engine: "plain tables", because: "the grammar is too large to optimize", text: "" };
  }
  const obstacle = obstacleToDirectCode(plan);
  const direct = obstacle === undefined ? directText(plan, linker) : undefined;
  if (direct) return { engine: "direct code", because: "it fits in one function that V8 will optimize", text: direct };
  return {
    engine: "optimized tables",
    because: obstacle ?? "direct code would be too large for V8 to optimize, or of no use",
    text: `\nconst agFastPath = ${linker.use("stepLoop")}(${linker.use("createStepCache")}(AG_TABLES, AG_DEMANDS));\n`,
  };
}

function obstacleToDirectCode({ automaton, grammar, features }: ModulePlan): string | undefined {
  if (grammar.settings.smallParser) return "`small parser` is set";
  if (grammar.tokenInput) return "a parser that a scanner feeds gains little from direct code";
  if (features.forks) return "direct code cannot look ahead";
  if (features.indentation) return "direct code does not follow `indentation`";
  const isSmall = automaton.states.length <= MOST_DIRECT_STATES;
  return isSmall ? undefined : "direct code would be too large for V8 to optimize";
}
