/**
 * Stacks of the same states have the same future, wherever their entries began. So when a level is finished, each of the
 * few ways down through it becomes a chain of unique vertices. Equal stacks then meet in one edge, and a trial can end
 * without waiting for them to be reduced.
 */
import { c } from "../fragment.ts";
import type { Library } from "../link.ts";

/** More ways down from one vertex are left in the graph, besides those that reductions into the real stack can add. */
const MOST_PATHS = 64;

export const CHAIN_LIBRARY: Library = {
  ag_chain: () =>
    c`/* The unique vertex for a state on top of another. */
static struct $_vertex *ag_chain(struct $_trial *ag_trial, struct $_vertex *ag_below, int ag_state) {
  struct $_vertex *ag_top = ag_below->ag_chained;
  while (ag_top && ag_top->ag_state != ag_state) ag_top = ag_top->ag_sibling;
  if (ag_top) return ag_top;
  ag_top = ag_new_vertex(ag_trial, NULL, ag_state, ag_below->ag_height + 1);
  if (!ag_top || !ag_new_edge(ag_trial, ag_top, ag_below)) return NULL;
  ag_top->ag_is_plain = ag_below->ag_is_plain;
  ag_top->ag_lowest = ag_below->ag_lowest;
  ag_top->ag_highest = ag_below->ag_highest;
  ag_top->ag_sibling = ag_below->ag_chained;
  return ag_below->ag_chained = ag_top;
}`,

  ag_list_paths: () =>
    c`/* Appends to an empty path all those from its vertex through the open level. Returns 0 if there are too many. */
static int ag_list_paths(PCB_DECL, struct $_reduction *ag_path) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_reduction *ag_last = ag_path;
  long ag_room = ${MOST_PATHS} + 2L * (PCB).ssx;
  for (; ag_path; ag_path = ag_path->ag_next) {
    const struct $_edge *ag_edge = ag_path->ag_vertex->ag_edges;
    for (; ag_path->ag_vertex->ag_is_open && ag_edge; ag_edge = ag_edge->ag_next) {
      if (ag_edge->ag_rope && ag_path->ag_rope) ag_count_step(ag_trial);
      ag_last = ag_last->ag_next = ag_pop_edge(ag_trial, ag_edge, ag_path);
      if (ag_trial->ag_is_spent || ag_room-- == 0) return 0;
      ag_last->ag_shorter = ag_path;
    }
  }
  return 1;
}`,

  ag_chain_below: () =>
    c`/* Replaces the part of the graph between a vertex and the older levels by chains. */
static void ag_chain_below(PCB_DECL, struct $_vertex *ag_top) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_reduction *ag_empty = ag_new_reduction(ag_trial, ag_top, 0, NULL);
  struct $_reduction *ag_path = ag_empty && ag_list_paths(PCB_POINTER, ag_empty) ? ag_empty : NULL;
  if (ag_path) ag_top->ag_edges = NULL;
  for (; ag_path; ag_path = ag_path->ag_next) {
    struct $_vertex *ag_below = ag_path->ag_vertex;
    const struct $_reduction *ag_part = ag_path->ag_shorter;
    struct $_edge *ag_edge = ag_top->ag_edges;
    if (ag_below->ag_is_open) continue;
    for (; ag_below && ag_part != ag_empty; ag_part = ag_part->ag_shorter) {
      ag_below = ag_chain(ag_trial, ag_below, ag_part->ag_vertex->ag_state);
    }
    while (ag_edge && ag_edge->ag_below != ag_below) ag_edge = ag_edge->ag_next;
    if (ag_edge && !ag_wins_tie(ag_path->ag_rope, ag_edge->ag_rope)) continue;
    if (!ag_edge) ag_edge = ag_new_edge(ag_trial, ag_top, ag_below);
    if (ag_edge) ag_edge->ag_rope = ag_path->ag_rope;
  }
  while ((ag_path = ag_empty) != NULL) {
    ag_empty = ag_path->ag_next;
    ag_path->ag_next = ag_trial->ag_unused;
    ag_trial->ag_unused = ag_path;
  }
}`,
};
