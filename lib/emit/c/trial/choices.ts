/** Everything that a state could do with the input, where forks and soft keywords leave more than one way. */
import type { PlainTables } from "../../../tables/plain.ts";
import { c, type Fragment, when } from "../fragment.ts";
import { lacksInput, returnIfLacking } from "../input.ts";
import type { Library } from "../link.ts";
import type { CPlan } from "../plan.ts";

/** How many choices there can be: those of one fork, and as many for each shorter reading of a soft keyword. */
export function mostChoices({ grammar, automaton }: CPlan): number {
  const { tokens, terminals } = grammar;
  let [actions, readings] = [1, 1];
  for (const { terminal, actions: { length }, soft } of automaton.forks) {
    actions = Math.max(actions, length);
    if (soft) readings = Math.max(readings, tokens[terminals[terminal]!]!.keyword!.codes.length + 1);
  }
  return actions * readings;
}

/** The C function that gives a state's action on a terminal, or the first of several. */
export function firstActionOf({ forks }: CPlan): Fragment {
  return forks ? c`ag_first_action_of` : c`ag_action_of`;
}

export function choiceLibrary(plan: CPlan, { firstFork, forks }: PlainTables): Library {
  const nextBest = forks.some(({ soft }) => soft)
    ? c`if (!ag_soft_forks[ag_fork]) return ag_count;
    ag_terminal = ag_find_shorter_keyword(PCB_POINTER, ag_keyword_roots[ag_state], ag_place->ag_ahead, &ag_length);
    if (!ag_terminal) {
      int ag_code = 0;
      ag_length = ag_character(PCB_POINTER, ag_place->ag_ahead, &ag_code);
      ag_terminal = ag_terminal_of(ag_code);
    }`
    : c`return ag_count;`;
  return {
    ag_first_action_of: () =>
      c`static int ag_first_action_of(int ag_state, int ag_terminal) {
  int ag_action = ag_action_of(ag_state, ag_terminal);
  return ag_action < ${firstFork} ? ag_action : ag_fork_actions[ag_fork_starts[ag_action - ${firstFork}]];
}`,

    ag_add_choice: () =>
      c`/* Leaves out an error, and a reduction that is there already. Returns the new count. */
static int ag_add_choice(struct $_choice *ag_choices, int ag_count, int ag_action, int ag_terminal, int ag_length) {
  int ag_index;
  for (ag_index = 0; ag_action < 0 && ag_index < ag_count; ag_index++) {
    if (ag_choices[ag_index].ag_action == ag_action) return ag_count;
  }
  if (!ag_action) return ag_count;
  ag_choices[ag_count].ag_action = ag_action;
  ag_choices[ag_count].ag_terminal = ag_terminal;
  ag_choices[ag_count].ag_length = ag_length;
  return ag_count + 1;
}`,

    ag_list_choices: () =>
      c`/* Lists them in the order in which they win a tie, and counts them${
        when(lacksInput(plan), c`; -1 if input is lacking`)
      }. */
static int ag_list_choices(PCB_DECL, int ag_state, const struct $_cursor *ag_place, struct $_choice *ag_choices) {
  int ag_terminal = 0, ag_length = 0, ag_count = 0;
  if (ag_action_bases[ag_state]) {
    ag_terminal = ag_look_at(PCB_POINTER, ag_state, ag_place);
    ${returnIfLacking(plan, -1)}
    ag_length = (PCB).ag_lookahead_length;
  }
  for (;;) {
    int ag_action = ag_action_of(ag_state, ag_terminal), ag_fork = ag_action - ${firstFork}, ag_index;
    if (ag_fork < 0) return ag_add_choice(ag_choices, ag_count, ag_action, ag_terminal, ag_length);
    for (ag_index = ag_fork_starts[ag_fork]; ag_index < ag_fork_starts[ag_fork + 1]; ag_index++) {
      ag_count = ag_add_choice(ag_choices, ag_count, ag_fork_actions[ag_index], ag_terminal, ag_length);
    }
    ${nextBest}
  }
}`,
  };
}
