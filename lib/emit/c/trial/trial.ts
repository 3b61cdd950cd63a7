/**
 * Deciding at a fork. A trial follows all readings until those that survive began with the same choice. Of readings that
 * come to the same stack, the one that took the earlier choice where they parted survives. `lib/runtime/trial.ts` is the
 * reference for all of this folder.
 *
 * A trial lives on the heap, so an event driven parser can return in the middle of one.
 */
import type { PlainTables } from "../../../tables/plain.ts";
import { c } from "../fragment.ts";
import type { Library } from "../link.ts";
import type { CPlan } from "../plan.ts";
import { CHAIN_LIBRARY } from "./chains.ts";
import { choiceLibrary, mostChoices } from "./choices.ts";
import { graphLibrary } from "./graph.ts";
import { levelLibrary } from "./levels.ts";
import { ROPE_LIBRARY } from "./ropes.ts";
import { ARENA_LIBRARY } from "./types.ts";
import { VERDICT_LIBRARY } from "./verdicts.ts";

export function trialLibrary(plan: CPlan, plain: PlainTables): Library {
  const most = mostChoices(plan);
  return {
    ...ARENA_LIBRARY,
    ...ROPE_LIBRARY,
    ...CHAIN_LIBRARY,
    ...VERDICT_LIBRARY,
    ...choiceLibrary(plan, plain),
    ...graphLibrary(plan),
    ...levelLibrary(plan),

    ag_start_trial: () =>
      c`static void ag_start_trial(PCB_DECL) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  ag_trial->ag_is_running = 1;
  ag_trial->ag_steps = 0;
  ag_trial->ag_trial_number++;
  ag_trial->ag_accepted.ag_first = NULL;
  ag_trial->ag_levels = (struct $_level *) ag_allocate(ag_trial, sizeof *ag_trial->ag_levels);
  if (!ag_trial->ag_levels) return;
  ag_trial->ag_levels->ag_cursor = (PCB).ag_cursor;
  ag_real_vertex(PCB_POINTER, ag_trial->ag_levels, (PCB).ssx);
}`,

    ag_winning_choice: () =>
      c`/* The first choice of the survivors, once they agree or have all accepted; else -1. */
static int ag_winning_choice(struct $_trial *ag_trial) {
  struct $_level *ag_level = NULL;
  int ag_lowest = ${most}, ag_highest = -1;
  while ((ag_level = ag_next_level(ag_trial, ag_level)) != NULL) {
    const struct $_vertex *ag_vertex;
    ag_note_ranges(ag_level);
    for (ag_vertex = ag_level->ag_first; ag_vertex; ag_vertex = ag_vertex->ag_next) {
      if (ag_vertex->ag_lowest < ag_lowest) ag_lowest = ag_vertex->ag_lowest;
      if (ag_vertex->ag_highest > ag_highest) ag_highest = ag_vertex->ag_highest;
    }
  }
  return ag_lowest == ag_highest || !ag_trial->ag_levels ? ag_lowest : -1;
}`,

    ag_extend_horizon: () =>
      c`static void ag_extend_horizon(PCB_DECL, const struct $_level *ag_level) {
  unsigned long ag_position = ag_position_of(PCB_POINTER, &ag_level->ag_cursor);
  if (ag_is_foreseen((PCB).ag_trial, ag_position)) return;
  (PCB).ag_trial->ag_horizon = ag_position;
  (PCB).ag_trial->ag_has_failed = 0;
}`,

    ag_remember_survivors: () =>
      c`/* Notes the choices on all edges below the survivors. */
static void ag_remember_survivors(PCB_DECL) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_level *ag_level = NULL;
  struct $_vertex *ag_list = NULL, *ag_vertex;
  while ((ag_level = ag_next_level(ag_trial, ag_level)) != NULL) {
    ag_extend_horizon(PCB_POINTER, ag_level);
    for (ag_vertex = ag_level->ag_first; ag_vertex; ag_vertex = ag_vertex->ag_next) {
      ag_vertex->ag_lower = ag_list;
      ag_list = ag_vertex;
    }
  }
  while (ag_list) {
    const struct $_edge *ag_edge = ag_list->ag_edges;
    for (ag_list = ag_list->ag_lower; ag_edge; ag_edge = ag_edge->ag_next) {
      ag_remember(ag_trial, ag_edge->ag_rope);
      ag_vertex = ag_edge->ag_below;
      if (ag_vertex->ag_is_plain || ag_vertex->ag_is_visited) continue;
      ag_vertex->ag_is_visited = 1;
      ag_vertex->ag_lower = ag_list;
      ag_list = ag_vertex;
    }
  }
}`,

    ag_find_best: () =>
      c`/* Finds the best way down from a vertex, and from those below. Meanwhile ag_above is the next edge to look at. */
static void ag_find_best(struct $_trial *ag_trial, struct $_vertex *ag_below) {
  struct $_vertex *ag_top = NULL;
  for (;;) {
    if (!ag_below->ag_is_plain && !ag_below->ag_is_visited) {
      ag_below->ag_is_visited = 1;
      ag_below->ag_above = ag_below->ag_edges;
      ag_below->ag_lower = ag_top;
      ag_top = ag_below;
    } else if (ag_top) {
      /* An edge to a vertex that has no best way yet closes a cycle. */
      if (ag_below->ag_is_plain || ag_below->ag_best) {
        struct $_rope *ag_rope = ag_join_ropes(ag_trial, ag_below->ag_best, ag_top->ag_above->ag_rope);
        if (!ag_top->ag_best || ag_wins_tie(ag_rope, ag_top->ag_best)) ag_top->ag_best = ag_rope;
      }
      ag_top->ag_above = ag_top->ag_above->ag_next;
    }
    while (ag_top && !ag_top->ag_above) ag_top = ag_top->ag_lower;
    if (!ag_top) return;
    ag_below = ag_top->ag_above->ag_below;
  }
}`,

    ag_follow_farthest: () =>
      c`/* With no survivor, the parser follows the best reading that got to the last level, and meets the error there. */
static int ag_follow_farthest(PCB_DECL, const struct $_level *ag_level) {
  struct $_vertex *ag_vertex = NULL;
  struct $_rope *ag_best = NULL;
  while (ag_vertex != ag_level->ag_last_shifted) {
    ag_vertex = ag_vertex ? ag_vertex->ag_next : ag_level->ag_first;
    ag_find_best((PCB).ag_trial, ag_vertex);
    if (ag_vertex->ag_best && (!ag_best || ag_wins_tie(ag_vertex->ag_best, ag_best))) ag_best = ag_vertex->ag_best;
  }
  if (!ag_best) return ${most};
  ag_extend_horizon(PCB_POINTER, ag_level);
  (PCB).ag_trial->ag_has_failed = 1;
  ag_remember((PCB).ag_trial, ag_best);
  return ag_best->ag_choice;
}`,

    ag_run_trial: () =>
      c`/* The index of the choice to take; past all choices if none gets by the lookahead; -1 if the parser must stop or wait. */
static int ag_run_trial(PCB_DECL) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_level *ag_level = NULL;
  int ag_choice = -1;
  if (!ag_trial->ag_is_running) ag_start_trial(PCB_POINTER);
  while (ag_choice < 0 && !ag_trial->ag_is_spent) {
    ag_level = ag_trial->ag_levels;
    if (!ag_finish_level(PCB_POINTER)) return -1;
    if (!ag_trial->ag_is_spent) ag_choice = ag_winning_choice(ag_trial);
  }
  if (ag_choice == ${most}) ag_choice = ag_follow_farthest(PCB_POINTER, ag_level);
  else if (ag_choice >= 0) ag_remember_survivors(PCB_POINTER);
  ag_trial->ag_is_running = 0;
  ag_empty_arena(ag_trial);
  if (!ag_trial->ag_is_spent) return ag_choice;
  ag_give_up_reading(PCB_POINTER);
  return -1;
}`,

    ag_decide: () =>
      c`/* The action to take at a fork. It sets the lookahead to go with that, or to -1 if the parser must stop or wait. */
static int ag_decide(PCB_DECL, int *ag_terminal) {
  struct $_choice ag_choices[${most}];
  int ag_count = ag_list_choices(PCB_POINTER, (PCB).sn, &(PCB).ag_cursor, ag_choices), ag_index = 0;
  if (ag_count > 1) {
    if (!(PCB).ag_trial && ((PCB).ag_trial = (struct $_trial *) AG_MALLOC(sizeof (struct $_trial))) != NULL) {
      memset((PCB).ag_trial, 0, sizeof (struct $_trial));
      ag_forget((PCB).ag_trial);
    }
    if (!(PCB).ag_trial) ag_give_up_reading(PCB_POINTER);
    ag_index = (PCB).ag_trial ? ag_recall(PCB_POINTER) : -1;
    if (ag_index < 0 && (PCB).ag_trial && (ag_index = ag_run_trial(PCB_POINTER)) >= 0) ag_look(PCB_POINTER, (PCB).sn);
  }
  if (ag_index < 0) *ag_terminal = -1;
  if (ag_index < 0 || ag_index >= ag_count) return 0;
  *ag_terminal = ag_choices[ag_index].ag_terminal;
  (PCB).ag_lookahead_length = ag_choices[ag_index].ag_length;
  (PCB).token_number = ($_token_type) ag_terminal_tokens[*ag_terminal];
  return ag_choices[ag_index].ag_action;
}`,
  };
}
