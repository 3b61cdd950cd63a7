/**
 * A graph-structured stack: all readings of the input from one fork on, with their equal parts shared. It stands on the
 * real stack, and runs no procedure. Readings advance together, a level at a time, which keeps the work polynomial.
 *
 * Where memory runs out a function leaves its work undone, and the trial, which is then spent, ends in an error.
 */
import { c, when } from "../fragment.ts";
import type { Library } from "../link.ts";
import type { CPlan } from "../plan.ts";

export function graphLibrary({ settings, semantic }: CPlan): Library {
  const otherLeftSides = when(
    semantic,
    c`for (ag_index = ag_choice_starts[ag_rule] + 1; ag_index < ag_choice_starts[ag_rule + 1]; ag_index++) {
    ag_state = ag_goto(ag_vertex->ag_state, ag_choice_tokens[ag_index]);
    if (ag_state) ag_link(ag_trial, ag_trial->ag_levels, ag_state, ag_vertex, ag_rope);
  }`,
  );
  return {
    ag_count_step: () =>
      c`static void ag_count_step(struct $_trial *ag_trial) {
  if (ag_trial->ag_steps < ${settings.maxLookAhead}) ag_trial->ag_steps++;
  else ag_trial->ag_is_spent = 1;
}`,

    ag_new_vertex: () =>
      c`static struct $_vertex *ag_new_vertex(struct $_trial *ag_trial, struct $_level *ag_level, int ag_state, int ag_height) {
  struct $_vertex *ag_vertex = (struct $_vertex *) ag_allocate(ag_trial, sizeof *ag_vertex);
  if (!ag_vertex) return NULL;
  ag_vertex->ag_state = ag_state;
  ag_vertex->ag_height = ag_height;
  ag_vertex->ag_is_open = ag_level != NULL;
  ag_vertex->ag_lowest = 0x7FFF;
  ag_vertex->ag_highest = -1;
  if (!ag_level) return ag_vertex;
  if (ag_level->ag_first) ag_level->ag_last->ag_next = ag_vertex;
  else ag_level->ag_first = ag_vertex;
  return ag_level->ag_last = ag_vertex;
}`,

    ag_new_edge: () =>
      c`static struct $_edge *ag_new_edge(struct $_trial *ag_trial, struct $_vertex *ag_top, struct $_vertex *ag_below) {
  struct $_edge *ag_edge = (struct $_edge *) ag_allocate(ag_trial, sizeof *ag_edge);
  if (!ag_edge) return NULL;
  ag_edge->ag_top = ag_top;
  ag_edge->ag_below = ag_below;
  ag_edge->ag_next = ag_top->ag_edges;
  return ag_top->ag_edges = ag_edge;
}`,

    ag_real_vertex: () =>
      c`/* A vertex for the real stack's entry at a depth. */
static struct $_vertex *ag_real_vertex(PCB_DECL, struct $_level *ag_level, int ag_depth) {
  struct $_vertex *ag_vertex = ag_new_vertex((PCB).ag_trial, ag_level, ag_depth < (PCB).ssx ? (PCB).ss[ag_depth] : (PCB).sn, ag_depth);
  if (!ag_vertex) return NULL;
  ag_vertex->ag_is_open = 0;
  ag_vertex->ag_is_real = ag_vertex->ag_is_plain = 1;
  return ag_vertex;
}`,

    ag_new_reduction: () =>
      c`static struct $_reduction *ag_new_reduction(struct $_trial *ag_trial, struct $_vertex *ag_vertex, int ag_rule, struct $_rope *ag_rope) {
  struct $_reduction *ag_new = ag_trial->ag_unused;
  if (ag_new) ag_trial->ag_unused = ag_new->ag_next;
  else ag_new = (struct $_reduction *) ag_allocate(ag_trial, sizeof *ag_new);
  if (!ag_new) return NULL;
  ag_new->ag_vertex = ag_vertex;
  ag_new->ag_rule = ag_rule;
  ag_new->ag_pops = ag_rule_sizes[ag_rule];
  ag_new->ag_rope = ag_rope;
  ag_new->ag_edge = NULL;
  ag_new->ag_next = NULL;
  return ag_new;
}`,

    ag_pop_edge: () =>
      c`/* A copy of a reduction that has gone one edge further down. */
static struct $_reduction *ag_pop_edge(struct $_trial *ag_trial, const struct $_edge *ag_edge, const struct $_reduction *ag_from) {
  struct $_rope *ag_rope = ag_join_ropes(ag_trial, ag_edge->ag_rope, ag_from->ag_rope);
  struct $_reduction *ag_new = ag_new_reduction(ag_trial, ag_edge->ag_below, ag_from->ag_rule, ag_rope);
  if (!ag_new) return NULL;
  ag_new->ag_pops = ag_from->ag_pops - 1;
  ag_new->ag_edge = ag_edge;
  ag_new->ag_edge_rope = ag_edge->ag_rope;
  return ag_new;
}`,

    ag_schedule: () =>
      c`/* The highest reductions go first, so that an edge seldom gets a better rope after it has been used. */
static void ag_schedule(struct $_trial *ag_trial, struct $_reduction *ag_new) {
  struct $_reduction **ag_place = &ag_trial->ag_due;
  if (!ag_new) return;
  while (*ag_place && (*ag_place)->ag_vertex->ag_height > ag_new->ag_vertex->ag_height) ag_place = &(*ag_place)->ag_next;
  ag_new->ag_next = *ag_place;
  *ag_place = ag_new;
}`,

    ag_link: () =>
      c`/* Puts a state on top of a vertex, unless a reading that wins the tie has done so. */
static void ag_link(struct $_trial *ag_trial, struct $_level *ag_level, int ag_state, struct $_vertex *ag_below, struct $_rope *ag_rope) {
  struct $_vertex *ag_top = ag_level->ag_first;
  struct $_edge *ag_edge = NULL;
  struct $_reduction *ag_waiting;
  /* A shift is made once from each vertex, so only a reduction can come upon an edge again. */
  int ag_is_reduction = ag_level == ag_trial->ag_levels;
  ag_count_step(ag_trial);
  while (ag_top && (ag_top->ag_state != ag_state || ag_top->ag_is_real)) ag_top = ag_top->ag_next;
  if (!ag_top) ag_top = ag_new_vertex(ag_trial, ag_level, ag_state, ag_below->ag_height + 1);
  if (!ag_top) return;
  if (ag_is_reduction) {
    if (ag_below->ag_above_in != ag_level) ag_below->ag_above = NULL;
    ag_below->ag_above_in = ag_level;
    ag_edge = ag_below->ag_above;
    while (ag_edge && ag_edge->ag_top != ag_top) ag_edge = ag_edge->ag_next_above;
  }
  if (ag_edge && !ag_wins_tie(ag_rope, ag_edge->ag_rope)) return;
  if (!ag_edge) {
    ag_edge = ag_new_edge(ag_trial, ag_top, ag_below);
    if (!ag_edge) return;
    ag_edge->ag_next_above = ag_below->ag_above;
    if (ag_is_reduction) ag_below->ag_above = ag_edge;
  }
  ag_edge->ag_rope = ag_rope;
  for (ag_waiting = ag_top->ag_waiting; ag_waiting; ag_waiting = ag_waiting->ag_next) {
    ag_schedule(ag_trial, ag_pop_edge(ag_trial, ag_edge, ag_waiting));
  }
}`,

    ag_end_reduction: () =>
      c`/* Pops what is left from the real stack, and goes on with each legal left side. */
static void ag_end_reduction(PCB_DECL, const struct $_reduction *ag_reduction) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_vertex *ag_vertex = ag_reduction->ag_vertex;
  struct $_rope *ag_rope = ag_reduction->ag_rope;
  int ag_rule = ag_reduction->ag_rule, ag_index, ag_state;
  for (ag_index = 0; ag_index < ag_reduction->ag_pops; ag_index++) {
    if (!ag_vertex->ag_lower && ag_vertex->ag_height > 0) {
      ag_vertex->ag_lower = ag_real_vertex(PCB_POINTER, NULL, ag_vertex->ag_height - 1);
      if (ag_vertex->ag_lower) ag_vertex->ag_lower->ag_chained = ag_vertex;
    }
    ag_vertex = ag_vertex->ag_lower;
    if (!ag_vertex) return;
  }
  ag_state = ag_goto(ag_vertex->ag_state, ag_rule_tokens[ag_rule]);
  if (ag_state) ag_link(ag_trial, ag_trial->ag_levels, ag_state, ag_vertex, ag_rope);
  ${otherLeftSides}
}`,

    ag_make_reductions: () =>
      c`/* Takes the reductions that are due down the graph, an edge at a time. */
static void ag_make_reductions(PCB_DECL) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  while (ag_trial->ag_due && !ag_trial->ag_is_spent) {
    struct $_reduction *ag_due = ag_trial->ag_due, **ag_list = &ag_trial->ag_unused;
    struct $_vertex *ag_vertex = ag_due->ag_vertex;
    const struct $_edge *ag_edge = ag_due->ag_edge;
    ag_trial->ag_due = ag_due->ag_next;
    if (!ag_edge || ag_edge->ag_rope == ag_due->ag_edge_rope) {
      ag_count_step(ag_trial);
      if (ag_due->ag_pops == 0 || ag_vertex->ag_is_real) ag_end_reduction(PCB_POINTER, ag_due);
      else if (ag_vertex->ag_is_open) ag_list = &ag_vertex->ag_waiting;
      for (ag_edge = ag_vertex->ag_edges; ag_due->ag_pops > 0 && ag_edge; ag_edge = ag_edge->ag_next) {
        ag_schedule(ag_trial, ag_pop_edge(ag_trial, ag_edge, ag_due));
      }
    }
    ag_due->ag_next = *ag_list;
    *ag_list = ag_due;
  }
}`,

    ag_note_ranges: () =>
      c`/* Works out the range of each vertex of a level from its edges, and tells whether one has changed. */
static int ag_note_ranges(const struct $_level *ag_level) {
  struct $_vertex *ag_vertex;
  int ag_has_changed = 0;
  for (ag_vertex = ag_level->ag_first; ag_vertex; ag_vertex = ag_vertex->ag_next) {
    const struct $_edge *ag_edge;
    int ag_lowest = 0x7FFF, ag_highest = -1;
    for (ag_edge = ag_vertex->ag_edges; ag_edge; ag_edge = ag_edge->ag_next) {
      const struct $_vertex *ag_below = ag_edge->ag_below;
      int ag_low = ag_below->ag_is_plain ? ag_edge->ag_rope->ag_choice : ag_below->ag_lowest;
      int ag_high = ag_below->ag_is_plain ? ag_low : ag_below->ag_highest;
      if (ag_low < ag_lowest) ag_lowest = ag_low;
      if (ag_high > ag_highest) ag_highest = ag_high;
    }
    ag_has_changed |= ag_lowest != ag_vertex->ag_lowest || ag_highest != ag_vertex->ag_highest;
    ag_vertex->ag_lowest = ag_lowest;
    ag_vertex->ag_highest = ag_highest;
  }
  return ag_has_changed;
}`,
  };
}
