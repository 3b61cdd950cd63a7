/** Which engine a C parser gets. */
import type { Automaton } from "../../lalr/automaton.ts";
import type { EngineChoice } from "../engine_choice.ts";
import { chooseNodes, obstacleOf } from "./direct/code.ts";
import { planParser } from "./plan.ts";
import { workOf } from "./work.ts";

export function engineChoiceOf(automaton: Automaton): EngineChoice {
  const plan = planParser(automaton, {});
  const { traditionalEngine, directCodeBudget } = plan.settings;
  const obstacle = obstacleOf(plan);
  if (obstacle) return { engine: traditionalEngine ? "plain tables" : "optimized tables", because: obstacle };
  const [, { isWhole }] = chooseNodes(plan, workOf(plan));
  const budget = `the \`direct code budget\` of ${directCodeBudget}`;
  return isWhole
    ? { engine: "direct code", because: `the grammar is within ${budget}` }
    : { engine: "tables and some direct code", because: `the grammar is over ${budget}` };
}
