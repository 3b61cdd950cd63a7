/**
 * Whether a terminal fits: on a copy of the stack, the reductions that it causes end in a shift or in accepting. A copy
 * is the real stack up to a depth, and then states of its own. One that goes too deep counts as fitting, which keeps the
 * time linear in the number of errors.
 */
import { DEEPEST_TRIAL } from "../../tables/recovery.ts";
import { c, when } from "./fragment.ts";
import { lacksInput, returnIfLacking } from "./input.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import { firstActionOf, mostChoices } from "./trial/choices.ts";

/** Forks could otherwise multiply the ways without end. */
const MOST_WAYS = 1000;

/** Statements that reduce `ag_rule` on a copy whose present state has been pushed. */
export const REDUCE_COPY = c`ag_count -= ag_rule_sizes[ag_rule];
    if (ag_count <= 0) {
      ag_depth += ag_count - 1;
      ag_pushed[0] = (PCB).ss[ag_depth];
      ag_count = 1;
    }
    ag_state = ag_pushed[ag_count - 1];
    ag_state = ag_goto(ag_state, ag_left_side(ag_state, ag_rule));`;

export function fitsLibrary(plan: CPlan): Library {
  const { grammar: { error = 0 }, forks, stackSize } = plan;
  const lacking = lacksInput(plan);
  const about = c`/* Tries the reductions for a goal on a copy of the stack${
    when(lacking, c`; -1 if input is lacking`)
  }. */`;
  const parameters = c`PCB_DECL, int ag_depth, int ag_state, enum ag_goal ag_aim`;
  const look = c`int ag_terminal = ${error}, ag_action, ag_rule;
    if (ag_aim == ag_lookahead && ag_action_bases[ag_state]) ag_terminal = ag_look(PCB_POINTER, ag_state);
    ${returnIfLacking(plan, -1)}
    ag_action = ag_action_of(ag_state, ag_terminal);`;
  const choose = c`int ag_action = ${firstActionOf(plan)}(ag_state, ${error}), ag_rule;
    if (ag_aim == ag_lookahead) {
      struct $_choice ag_choices[${mostChoices(plan)}];
      int ag_options = ag_list_choices(PCB_POINTER, ag_state, &(PCB).ag_cursor, ag_choices);
      if (ag_options <= 0) return ag_options;
      ag_action = ag_choices[ag_way % ag_options].ag_action;
      ag_way /= ag_options;
      if (ag_product < ${MOST_WAYS}) ag_product *= ag_options;
      if (*ag_ways < ag_product) *ag_ways = ag_product;
    }`;
  const follow = c`int ag_pushed[${stackSize}], ag_count = 0, ag_floor = ag_depth - ${DEEPEST_TRIAL}${
    when(forks, c`, ag_product = 1`)
  };
  while (ag_depth >= ag_floor && ag_count < ${stackSize}) {
    ${forks ? choose : look}
    ag_rule = -1 - ag_action;
    ag_pushed[ag_count++] = ag_state;
    if (ag_action > 0 && ag_aim == ag_error_and_lookahead) {
      ag_state = ag_action;
      ag_aim = ag_lookahead;
      continue;
    }
    if (ag_rule <= 0) return ag_action > 0 || (ag_rule == 0 && ag_aim == ag_lookahead);
    if (ag_aim >= ag_silent_error && !ag_silent_rules[ag_rule]) return 0;
    ${REDUCE_COPY}
  }
  return ag_depth < ag_floor;`;
  const tryAllWays = c`int ag_verdict = 0, ag_ways = 1, ag_way;
  for (ag_way = 0; !ag_verdict && ag_way < ag_ways && ag_way < ${MOST_WAYS}; ag_way++) {
    ag_verdict = ag_follow(PCB_POINTER, ag_depth, ag_state, ag_aim, ag_way, &ag_ways);
  }
  return ag_verdict;`;

  return {
    ag_goal: () =>
      c`/* What must fit: the lookahead, the error token, that after silent rules alone, or that and then the lookahead. */
enum ag_goal { ag_lookahead, ag_any_error, ag_silent_error, ag_error_and_lookahead };`,

    ag_follow: () =>
      c`/* Tries one way, whose digits pick among the choices at forks. It raises ag_ways to cover the forks that it meets. */
static int ag_follow(${parameters}, int ag_way, int *ag_ways) {
  ${follow}
}`,

    ag_fits: () => c`${about}\nstatic int ag_fits(${parameters}) {\n  ${forks ? tryAllWays : follow}\n}`,
  };
}
