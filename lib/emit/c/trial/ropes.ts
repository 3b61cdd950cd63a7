/** The choices that a reading has taken at forks, as a rope: joining two takes constant time. A null rope is empty. */
import { c } from "../fragment.ts";
import type { Library } from "../link.ts";

export const ROPE_LIBRARY: Library = {
  ag_new_rope: () =>
    c`static struct $_rope *ag_new_rope(struct $_trial *ag_trial, int ag_state, unsigned long ag_position, int ag_choice) {
  struct $_rope *ag_rope = (struct $_rope *) ag_allocate(ag_trial, sizeof *ag_rope);
  if (!ag_rope) return NULL;
  ag_rope->ag_choice = ag_choice;
  ag_rope->ag_state = ag_state;
  ag_rope->ag_position = ag_position;
  ag_rope->ag_size = 1;
  return ag_rope;
}`,

  ag_join_ropes: () =>
    c`static struct $_rope *ag_join_ropes(struct $_trial *ag_trial, struct $_rope *ag_left, struct $_rope *ag_right) {
  struct $_rope *ag_rope;
  if (!ag_left || !ag_right) return ag_left ? ag_left : ag_right;
  ag_rope = ag_new_rope(ag_trial, 0, 0, ag_left->ag_choice);
  if (!ag_rope) return NULL;
  ag_rope->ag_size = ag_left->ag_size + ag_right->ag_size;
  ag_rope->ag_left = ag_left;
  ag_rope->ag_right = ag_right;
  return ag_rope;
}`,

  ag_wins_tie: () =>
    c`/* Of two ways from the same place, whether the first takes the earlier choice where they part. */
static int ag_wins_tie(struct $_rope *ag_first, struct $_rope *ag_second) {
  /* For each side: the part in hand, and the stack of the ropes whose right parts are still to come. */
  struct $_rope *ag_parts[2], *ag_stacks[2] = { NULL, NULL };
  int ag_side;
  if (!ag_first || !ag_second) return !ag_first && ag_second;
  ag_parts[0] = ag_first;
  ag_parts[1] = ag_second;
  while (ag_parts[0]->ag_choice == ag_parts[1]->ag_choice) {
    if (ag_parts[0] == ag_parts[1] || (!ag_parts[0]->ag_left && !ag_parts[1]->ag_left)) {
      if (!ag_stacks[0] || !ag_stacks[1]) return ag_first->ag_size < ag_second->ag_size;
      for (ag_side = 0; ag_side < 2; ag_side++) {
        ag_parts[ag_side] = ag_stacks[ag_side]->ag_right;
        ag_stacks[ag_side] = ag_stacks[ag_side]->ag_links[ag_side];
      }
    } else {
      ag_side = !ag_parts[0]->ag_left || (ag_parts[1]->ag_left && ag_parts[0]->ag_size < ag_parts[1]->ag_size);
      ag_parts[ag_side]->ag_links[ag_side] = ag_stacks[ag_side];
      ag_stacks[ag_side] = ag_parts[ag_side];
      ag_parts[ag_side] = ag_parts[ag_side]->ag_left;
    }
  }
  return ag_parts[0]->ag_choice < ag_parts[1]->ag_choice;
}`,
};
