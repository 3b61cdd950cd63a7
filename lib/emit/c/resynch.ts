/**
 * Automatic resynchronization. An error lists the places where parsing could go on, and tokens are discarded until one
 * suits one of them. From the first error on, the parser is quiet: it calls no procedure and keeps no value.
 *
 * `ag_recovering` is 1 while a first token is sought and 2 while the one after it is awaited. A recovery stays open,
 * and errors go unreported, until a reduction below `ag_error_depth` has been followed by a shift. It keeps its
 * candidates, but only those within the `ag_intact` entries that have not been overwritten since.
 *
 * No search goes more than `DEEPEST_TRIAL` entries down the stack, which keeps the time linear in the number of errors.
 */
import { DEEPEST_TRIAL, MOST_CANDIDATES } from "../../tables/recovery.ts";
import { isAtEnd } from "./errors.ts";
import { c, when } from "./fragment.ts";
import { returnIfLacking } from "./input.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import type { CTables } from "./tables.ts";
import { firstActionOf } from "./trial/choices.ts";

/** The most null rules that a trial may pile up. */
const MOST_NULL_RULES = 32;

export function resynchLibrary(plan: CPlan, { scanner }: CTables): Library {
  const { settings, types } = plan;
  const actionOf = firstActionOf(plan);
  const passLayout = when(plan.grammar.indentation, c`ag_pass_layout(PCB_POINTER, ag_terminal); `);
  const pass = c`${passLayout}ag_pass(PCB_POINTER, (PCB).ag_lookahead_length);`;
  const releaseAll = when(
    types.owned.length,
    c`for (ag_index = 0; !(PCB).ag_quiet && ag_index < (PCB).ssx; ag_index++) ag_release(PCB_POINTER, ag_index);`,
  );
  return {
    ag_add_candidate: () =>
      c`/* Whether it is new. */
static int ag_add_candidate(PCB_DECL, int ag_depth, int ag_state) {
  int ag_index;
  for (ag_index = 0; ag_index < (PCB).ag_candidates; ag_index++) {
    if ((PCB).ag_candidate_depths[ag_index] == ag_depth && (PCB).ag_candidate_states[ag_index] == ag_state) return 0;
  }
  (PCB).ag_candidate_depths[ag_index] = ag_depth;
  (PCB).ag_candidate_states[(PCB).ag_candidates++] = ag_state;
  return 1;
}`,

    ag_list_candidates: () =>
      c`/* The present state, then the state after each enclosing frame. Keywords are then sought as the last one would. */
static void ag_list_candidates(PCB_DECL) {
  int ag_depth = (PCB).ssx, ag_state = (PCB).sn;
  (PCB).ag_candidates = 0;
  (PCB).ag_intact = ag_depth;
  ag_add_candidate(PCB_POINTER, ag_depth, ag_state);
  while (ag_depth > 0 && (PCB).ag_candidates < ${MOST_CANDIDATES}) {
    int ag_floor = ag_depth - ${DEEPEST_TRIAL}, ag_token, ag_rule;
    while (ag_depth > 0 && ag_depth > ag_floor && !ag_frame_tokens[ag_state]) ag_state = (PCB).ss[--ag_depth];
    ag_token = ag_frame_tokens[ag_state] ? ag_find_frame(PCB_POINTER, ag_state, &ag_depth) : 0;
    while (ag_token) {
      ag_state = ag_goto((PCB).ss[ag_depth], ag_token);
      ag_rule = -1 - ag_default_actions[ag_state];
      if (ag_action_bases[ag_state] || ag_rule == 0 || ag_rule_sizes[ag_rule] == 0) break;
      ag_depth -= ag_rule_sizes[ag_rule] - 1;
      ag_token = ag_depth < ag_floor ? 0 : ag_left_side((PCB).ss[ag_depth], ag_rule);
    }
    if (!ag_token) {
      ag_state = 0;
      break;
    }
    if (ag_add_candidate(PCB_POINTER, ag_depth + 1, ag_state)) ag_depth++;
    else ag_state = (PCB).ss[ag_depth];
  }
  (PCB).sn = ag_state;
}`,

    ag_suits: () =>
      c`/* Whether a state can shift a terminal after null rules and what follows from them. The stack stays as it is. */
static int ag_suits(PCB_DECL, int ag_depth, int ag_state, int ag_terminal) {
  int ag_pushed[${MOST_NULL_RULES}], ag_count = 0, ag_floor = ag_depth - ${DEEPEST_TRIAL};
  while (ag_depth >= ag_floor) {
    int ag_action = ${actionOf}(ag_state, ag_terminal), ag_size;
    if (ag_action >= -1) return ag_action > 0;
    ag_size = ag_rule_sizes[-1 - ag_action];
    if (ag_size > 0 ? ag_action_bases[ag_state] != 0 : ag_count == ${MOST_NULL_RULES}) return 0;
    if (ag_size == 0) ag_pushed[ag_count++] = ag_state;
    for (; ag_size > 1; ag_size--) {
      if (ag_count > 0) ag_count--;
      else ag_depth--;
    }
    ag_state = ag_count > 0 ? ag_pushed[ag_count - 1] : (PCB).ss[ag_depth - 1];
    ag_state = ag_goto(ag_state, ag_left_side(ag_state, -1 - ag_action));
  }
  return 0;
}`,

    ag_choose: () =>
      c`/* The innermost candidate that a terminal suits, or the number of candidates. */
static int ag_choose(PCB_DECL, int ag_terminal) {
  int ag_index;
  for (ag_index = 0; ag_index < (PCB).ag_candidates; ag_index++) {
    int ag_depth = (PCB).ag_candidate_depths[ag_index];
    if (ag_depth > (PCB).ssx || ag_depth > (PCB).ag_intact) continue;
    if (ag_suits(PCB_POINTER, ag_depth, (PCB).ag_candidate_states[ag_index], ag_terminal)) break;
  }
  return ag_index;
}`,

    ag_go_on: () =>
      c`/* Moves to a candidate and shifts a terminal that has been consumed already. */
static void ag_go_on(PCB_DECL, int ag_choice, int ag_terminal) {
  int ag_depth = (PCB).ag_candidate_depths[ag_choice], ag_action;
  (PCB).ssx = ag_depth;
  (PCB).sn = (PCB).ag_candidate_states[ag_choice];
  (PCB).ag_recovering = 0;
  while ((ag_action = ${actionOf}((PCB).sn, ag_terminal)) < 0) {
    ag_reduce(PCB_POINTER, -1 - ag_action);
    if ((PCB).exit_flag != AG_RUNNING_CODE) return;
  }
  if (!ag_open_entry(PCB_POINTER)) return;
  ag_enter(PCB_POINTER, ag_action);
  while (!ag_action_bases[(PCB).sn] && (ag_action = ag_default_actions[(PCB).sn]) < -1 && ag_rule_sizes[-1 - ag_action]) {
    ag_reduce(PCB_POINTER, -1 - ag_action);
  }
  if ((PCB).ag_error_depth == 0 || (PCB).ag_error_depth >= (PCB).ssx) (PCB).ag_error_depth = (PCB).ssx - 1;
  (PCB).ag_lowest = (PCB).ag_lowest_shifted = ag_depth;
}`,

    ag_recover: () =>
      c`/* Takes one step of the search, and returns 0 if there is no input for it. */
static int ag_recover(PCB_DECL) {
  int ag_terminal, ag_choice;
  if ((PCB).ag_scanner_row) return ag_discard(PCB_POINTER);
  ag_terminal = ag_look(PCB_POINTER, (PCB).sn);
  ${returnIfLacking(plan, 0)}
  ag_choice = ag_choose(PCB_POINTER, ag_terminal);
  if ((PCB).ag_recovering == 2) {
    /* If the second token suits a candidate further in, the first was a stray one too. A blank suits nearly all of
       them, so it says nothing once a whole lexeme has been passed. */
    int ag_is_blank = ag_action_of(${scanner!.start + 1}, ag_terminal) > 0;
    if (ag_choice < (PCB).ag_first_choice && !(ag_is_blank && (PCB).ag_passed_lexeme)) {
      ${pass}
      ag_go_on(PCB_POINTER, ag_choice, ag_terminal);
    } else {
      ag_go_on(PCB_POINTER, (PCB).ag_first_choice, (PCB).ag_first_terminal);
    }
  } else if (${isAtEnd(plan)}) {
    (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
  } else if (ag_choice < (PCB).ag_candidates) {
    (PCB).ag_first_choice = ag_choice;
    (PCB).ag_first_terminal = ag_terminal;
    (PCB).ag_recovering = 2;
    ${pass}
  } else {
    ag_start_discarding(PCB_POINTER);
  }
  return 1;
}`,

    ag_handle_error: () =>
      c`static void ag_handle_error(PCB_DECL) {
  ${when(types.owned.length, c`int ag_index;`)}
  ${when(settings.backtrack, c`ag_backtrack(PCB_POINTER);`)}
  (PCB).ag_mark_ssx = -1;
  if ((PCB).ag_error_depth > 0 && (PCB).ag_lowest_shifted >= (PCB).ag_error_depth && (PCB).ssx > (PCB).ag_error_depth) {
    ag_pop_to(PCB_POINTER, (PCB).ag_error_depth);
  } else {
    ag_report(PCB_POINTER);
    if ((PCB).exit_flag != AG_RUNNING_CODE) return;
    ${releaseAll}
    (PCB).ag_quiet = 1;
    (PCB).ag_error_depth = 0;
    ag_list_candidates(PCB_POINTER);
  }
  (PCB).ag_passed_lexeme = 0;
  (PCB).ag_recovering = 1;
}`,
  };
}
