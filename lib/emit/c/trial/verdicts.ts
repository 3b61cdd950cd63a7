/**
 * What trials have settled. Where all surviving readings took the same choice in a state at a position, the parser needs
 * no further trial there, which keeps nested brackets from taking quadratic time.
 */
import { c } from "../fragment.ts";
import type { Library } from "../link.ts";

const FEWEST_SLOTS = 64;

export const VERDICT_LIBRARY: Library = {
  ag_forget: () =>
    c`/* For when the stack is no longer one that the trials foresaw. */
static void ag_forget(struct $_trial *ag_trial) {
  if (!ag_trial) return;
  ag_trial->ag_oldest = ++ag_trial->ag_trial_number;
  ag_trial->ag_filled = 0;
  ag_trial->ag_horizon = ag_trial->ag_start;
  ag_trial->ag_has_failed = 0;
}`,

  ag_find_verdict: () =>
    c`/* Its slot in the table, or the void one where it belongs. */
static struct $_verdict *ag_find_verdict(struct $_trial *ag_trial, int ag_state, unsigned long ag_position) {
  size_t ag_index = (size_t) (ag_position * 40503 + (unsigned long) ag_state * 769);
  for (;; ag_index++) {
    struct $_verdict *ag_slot = &ag_trial->ag_verdicts[ag_index & (ag_trial->ag_slots - 1)];
    if (ag_slot->ag_trial_number < ag_trial->ag_oldest) return ag_slot;
    if (ag_slot->ag_position == ag_position && ag_slot->ag_state == ag_state) return ag_slot;
  }
}`,

  ag_is_foreseen: () =>
    c`static int ag_is_foreseen(const struct $_trial *ag_trial, unsigned long ag_position) {
  return ag_position - ag_trial->ag_start <= ag_trial->ag_horizon - ag_trial->ag_start;
}`,

  ag_recall: () =>
    c`/* The choice that is settled for the parser's state and position, or -1. */
static int ag_recall(PCB_DECL) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  struct $_verdict *ag_slot;
  if (!ag_is_foreseen(ag_trial, AG_POSITION)) {
    ag_trial->ag_start = AG_POSITION;
    ag_forget(ag_trial);
  }
  ag_trial->ag_start = AG_POSITION;
  if (!ag_trial->ag_filled) return -1;
  ag_slot = ag_find_verdict(ag_trial, (PCB).sn, AG_POSITION);
  return ag_slot->ag_trial_number < ag_trial->ag_oldest ? -1 : ag_slot->ag_choice;
}`,

  ag_rehash: () =>
    c`/* Moves the verdicts that still lie ahead to a table with room to spare. Returns 0 if there is no memory. */
static int ag_rehash(struct $_trial *ag_trial) {
  struct $_verdict *ag_old = ag_trial->ag_verdicts, *ag_new;
  size_t ag_count = 0, ag_size = ${FEWEST_SLOTS}, ag_index;
  for (ag_index = 0; ag_index < ag_trial->ag_slots; ag_index++) {
    if (ag_old[ag_index].ag_trial_number < ag_trial->ag_oldest) continue;
    if (ag_is_foreseen(ag_trial, ag_old[ag_index].ag_position)) ag_count++;
  }
  while (ag_size < 4 * ag_count) ag_size *= 2;
  ag_new = (struct $_verdict *) AG_MALLOC(ag_size * sizeof *ag_new);
  if (!ag_new) return 0;
  memset(ag_new, 0, ag_size * sizeof *ag_new);
  ag_index = ag_trial->ag_slots;
  ag_trial->ag_verdicts = ag_new;
  ag_trial->ag_slots = ag_size;
  ag_trial->ag_filled = ag_count;
  while (ag_index-- > 0) {
    struct $_verdict *ag_slot = &ag_old[ag_index];
    if (ag_slot->ag_trial_number < ag_trial->ag_oldest || !ag_is_foreseen(ag_trial, ag_slot->ag_position)) continue;
    *ag_find_verdict(ag_trial, ag_slot->ag_state, ag_slot->ag_position) = *ag_slot;
  }
  if (ag_old) AG_FREE(ag_old);
  return 1;
}`,

  ag_remember_choice: () =>
    c`static void ag_remember_choice(struct $_trial *ag_trial, const struct $_rope *ag_rope) {
  struct $_verdict *ag_slot;
  if (2 * ag_trial->ag_filled >= ag_trial->ag_slots && !ag_rehash(ag_trial)) {
    ag_trial->ag_is_spent = 1;
    return;
  }
  ag_slot = ag_find_verdict(ag_trial, ag_rope->ag_state, ag_rope->ag_position);
  if (ag_slot->ag_trial_number < ag_trial->ag_oldest) ag_trial->ag_filled++;
  if (ag_slot->ag_trial_number != ag_trial->ag_trial_number) ag_slot->ag_choice = ag_rope->ag_choice;
  else if (ag_slot->ag_choice != ag_rope->ag_choice) ag_slot->ag_choice = -1;
  ag_slot->ag_trial_number = ag_trial->ag_trial_number;
  ag_slot->ag_position = ag_rope->ag_position;
  ag_slot->ag_state = ag_rope->ag_state;
}`,

  ag_remember: () =>
    c`/* Notes each choice of a rope, except in the parts that have been visited. */
static void ag_remember(struct $_trial *ag_trial, struct $_rope *ag_rope) {
  struct $_rope *ag_stack = NULL;
  for (;;) {
    int ag_is_new = ag_rope && ag_rope->ag_state >= 0;
    if (ag_is_new && !ag_rope->ag_left) ag_remember_choice(ag_trial, ag_rope);
    if (ag_is_new) ag_rope->ag_state = -1;
    if (ag_is_new && ag_rope->ag_left) {
      ag_rope->ag_links[0] = ag_stack;
      ag_stack = ag_rope;
      ag_rope = ag_rope->ag_left;
    } else if (ag_stack) {
      ag_rope = ag_stack->ag_right;
      ag_stack = ag_stack->ag_links[0];
    } else {
      return;
    }
  }
}`,
};
