/**
 * The levels of a trial: the readings that have read equally far, in the order of the input. Those that have accepted
 * stand apart. A parser need not read its input to the end, so of those only the ones that have read the most count.
 *
 * A cursor stays in front of the terminator of the input, and counts in `ag_ends` how often it has shifted that. A
 * reading that is about to fail may thus never make the parser read past the end.
 */
import { c, join, when } from "../fragment.ts";
import type { Library } from "../link.ts";
import type { CPlan } from "../plan.ts";
import { mostChoices } from "./choices.ts";

export function levelLibrary(plan: CPlan): Library {
  const { grammar: { indentation, eofTerminals }, limited } = plan;
  const eofTests = eofTerminals.map((terminal) => c`ag_choice->ag_terminal == ${terminal}`);
  const isEof = c`(${eofTests.length > 0 ? join(eofTests, " || ") : 0})`;
  const terminator = plan.input === "pointer" ? "== 0" : "<= 0";
  const changeLayout = when(
    indentation,
    c`struct $_block *ag_spare = NULL;
  if (ag_choice->ag_terminal == ${indentation?.indent ?? 0}) {
    ag_spare = (struct $_block *) ag_allocate(ag_trial, sizeof *ag_spare);
    if (!ag_spare) return NULL;
  }
  ag_change_layout(PCB_POINTER, &ag_place, ag_choice->ag_terminal, ag_spare);`,
  );

  return {
    ag_position_of: () =>
      c`/* What AG_POSITION will be when the parser has come to a cursor. */
static unsigned long ag_position_of(PCB_DECL, const struct $_cursor *ag_place) {
  return AG_POSITION + ag_place->ag_ahead${when(!limited, c` + ag_place->ag_ends`)};
}`,

    ag_has_same_blocks: () =>
      c`static int ag_has_same_blocks(const struct $_cursor *ag_first, const struct $_cursor *ag_second) {
  const struct $_block *ag_left = ag_first->ag_block, *ag_right = ag_second->ag_block;
  while (ag_left != ag_right && ag_width_of(ag_left) == ag_width_of(ag_right)) {
    ag_left = ag_left->ag_outer;
    ag_right = ag_right->ag_outer;
  }
  return ag_left == ag_right && ag_first->ag_line_width == ag_second->ag_line_width;
}`,

    ag_level_after: () =>
      c`/* The level to which a shift leads from the earliest one. */
static struct $_level *ag_level_after(PCB_DECL, const struct $_choice *ag_choice) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_level *ag_before = ag_trial->ag_levels, *ag_level;
  struct $_cursor ag_place = ag_before->ag_cursor;
  int ag_is_end = ${isEof} && ${limited ? c`!ag_choice->ag_length` : c`(PCB).ag_lookahead_code ${terminator}`};
  ${changeLayout}
  if (ag_is_end) ag_place.ag_ends++;
  else ag_place.ag_ahead += ag_choice->ag_length;
  ag_place.ag_empties = ag_is_end || !ag_choice->ag_length ? ag_place.ag_empties + 1 : 0;
  for (; (ag_level = ag_before->ag_next) != NULL; ag_before = ag_level) {
    long ag_lead = ag_level->ag_cursor.ag_ahead - ag_place.ag_ahead;
    if (!ag_lead) ag_lead = ag_level->ag_cursor.ag_empties - ag_place.ag_empties;
    if (ag_lead > 0) break;
    if (!ag_lead${when(indentation, c` && ag_has_same_blocks(&ag_level->ag_cursor, &ag_place)`)}) return ag_level;
  }
  ag_level = (struct $_level *) ag_allocate(ag_trial, sizeof *ag_level);
  if (!ag_level) return NULL;
  ag_level->ag_cursor = ag_place;
  ag_level->ag_next = ag_before->ag_next;
  return ag_before->ag_next = ag_level;
}`,

    ag_make_moves: () =>
      c`/* Takes each choice of a vertex of the earliest level. Returns 0 if there is no input for that. */
static int ag_make_moves(PCB_DECL, struct $_vertex *ag_vertex) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  const struct $_cursor *ag_place = &ag_trial->ag_levels->ag_cursor;
  struct $_choice ag_choices[${mostChoices(plan)}];
  int ag_count = ag_list_choices(PCB_POINTER, ag_vertex->ag_state, ag_place, ag_choices), ag_index;
  if (ag_count < 0) return 0;
  for (ag_index = 0; ag_index < ag_count; ag_index++) {
    int ag_action = ag_choices[ag_index].ag_action;
    struct $_level *ag_level = &ag_trial->ag_accepted;
    struct $_rope *ag_rope = NULL;
    if (ag_count > 1) ag_rope = ag_new_rope(ag_trial, ag_vertex->ag_state, ag_position_of(PCB_POINTER, ag_place), ag_index);
    if (ag_action < -1) {
      ag_schedule(ag_trial, ag_new_reduction(ag_trial, ag_vertex, -1 - ag_action, ag_rope));
      continue;
    }
    if (ag_action > 0) {
      ag_level = ag_level_after(PCB_POINTER, &ag_choices[ag_index]);
      if (!ag_level) break;
    } else {
      if (ag_level->ag_cursor.ag_ahead < ag_place->ag_ahead) ag_level->ag_first = NULL;
      ag_level->ag_cursor = *ag_place;
    }
    ag_link(ag_trial, ag_level, ag_action, ag_vertex, ag_rope);
    ag_level->ag_last_shifted = ag_level->ag_last;
  }
  ag_make_reductions(PCB_POINTER);
  return 1;
}`,

    ag_next_level: () =>
      c`/* The levels of the survivors are those still to do, then the accepted one. The first comes after NULL. */
static struct $_level *ag_next_level(struct $_trial *ag_trial, const struct $_level *ag_level) {
  struct $_level *ag_next = ag_level ? ag_level->ag_next : ag_trial->ag_levels;
  if (ag_next || ag_level == &ag_trial->ag_accepted) return ag_next;
  return ag_trial->ag_accepted.ag_first ? &ag_trial->ag_accepted : NULL;
}`,

    ag_finish_level: () =>
      c`/* Makes the moves of the earliest level. If it returns 0 for lack of input, it can be called again. */
static int ag_finish_level(PCB_DECL) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_level *ag_level = ag_trial->ag_levels, *ag_later = NULL;
  struct $_vertex *ag_vertex = ag_level->ag_last_done ? ag_level->ag_last_done->ag_next : ag_level->ag_first;
  for (; ag_vertex && !ag_trial->ag_is_spent; ag_vertex = ag_vertex->ag_next) {
    if (!ag_make_moves(PCB_POINTER, ag_vertex)) return 0;
    ag_level->ag_last_done = ag_vertex;
  }
  if (ag_trial->ag_is_spent) return 1;
  while (ag_note_ranges(ag_level)) continue;
  ag_trial->ag_levels = ag_level->ag_next;
  while ((ag_later = ag_next_level(ag_trial, ag_later)) != NULL) {
    for (ag_vertex = ag_later->ag_first; ag_vertex; ag_vertex = ag_vertex->ag_next) ag_chain_below(PCB_POINTER, ag_vertex);
  }
  for (ag_vertex = ag_level->ag_first; ag_vertex; ag_vertex = ag_vertex->ag_next) ag_vertex->ag_is_open = 0;
  return 1;
}`,
  };
}
