/** The records of a trial, and the arena that holds them. All are freed together when the trial ends. */
import { c } from "../fragment.ts";
import type { Library } from "../link.ts";

/** The bytes in one piece of the arena, which is enough for most trials. */
const CHUNK_SIZE = 16384;

export const TRIAL_TYPES = c`/* One thing that a state can do with the input. */
struct $_choice {
  int ag_action, ag_terminal, ag_length;
};

/* The choices that a reading has taken at forks, in order: one, or two such ropes joined. */
struct $_rope {
  int ag_choice; /* The index of the first. */
  int ag_state; /* Where a single one was taken; -1 once the rope has been visited. */
  unsigned long ag_position, ag_size;
  struct $_rope *ag_left, *ag_right;
  struct $_rope *ag_links[2]; /* For walks without recursion. */
};

/* A state in the graph-structured stack. */
struct $_vertex {
  int ag_state;
  int ag_height; /* The number of entries under it, on its first way down. */
  int ag_lowest, ag_highest; /* The range of the choices that its readings took at the first fork. */
  char ag_is_real; /* It is an entry of the real stack. */
  char ag_is_open, ag_is_visited; /* While it is open it may get more edges. */
  char ag_is_plain; /* It has one way down, with no choice on it. So the edges onto it hold the first choice. */
  struct $_edge *ag_edges;
  struct $_vertex *ag_chained, *ag_sibling; /* The list of the unique vertices on top of it. */
  struct $_rope *ag_best; /* After a failure: the best way down. */
  struct $_edge *ag_above; /* The edges that reductions have made onto it, in the level ag_above_in. */
  struct $_level *ag_above_in;
  struct $_reduction *ag_waiting; /* Those that have passed through it, for the edges still to come. */
  struct $_vertex *ag_next; /* In its level. */
  struct $_vertex *ag_lower; /* On the real stack, or in a list of vertices to visit. */
};

/* A stack entry, with the best way in which it came about. */
struct $_edge {
  struct $_vertex *ag_top, *ag_below;
  struct $_rope *ag_rope;
  struct $_edge *ag_next, *ag_next_above;
};

/* A reduction that has reached a vertex, with some entries still to pop; or a path that is being made a chain. */
struct $_reduction {
  int ag_rule, ag_pops;
  struct $_vertex *ag_vertex;
  struct $_rope *ag_rope;
  const struct $_edge *ag_edge; /* The latest one popped. If its rope is another by now, the reduction is stale. */
  const struct $_rope *ag_edge_rope;
  struct $_reduction *ag_next, *ag_shorter; /* A path goes one edge further than its shorter one. */
};

/* The readings that have read equally far. Those that a shift has entered come first. */
struct $_level {
  struct $_cursor ag_cursor;
  struct $_vertex *ag_first, *ag_last, *ag_last_shifted, *ag_last_done;
  struct $_level *ag_next;
};

/* The choice that a trial has settled for a state and position, or -1 if its readings differed. */
struct $_verdict {
  unsigned long ag_position, ag_trial_number;
  int ag_state, ag_choice;
};

union $_chunk {
  union $_chunk *ag_previous;
  unsigned long ag_alignment;
};

struct $_trial {
  union $_chunk *ag_chunk;
  size_t ag_room;
  long ag_steps;
  int ag_is_running;
  int ag_is_spent; /* It has run out of steps or memory. */
  struct $_level *ag_levels; /* Those still to do, earliest first. */
  struct $_level ag_accepted;
  struct $_reduction *ag_due, *ag_unused;

  /* A hash table of verdicts, for the positions from ag_start to ag_horizon. Those before trial ag_oldest are void. */
  struct $_verdict *ag_verdicts;
  size_t ag_slots, ag_filled;
  unsigned long ag_trial_number, ag_oldest, ag_start, ag_horizon;
  int ag_has_failed; /* No reading got past the horizon. */
};`;

export const ARENA_LIBRARY: Library = {
  ag_allocate: () =>
    c`/* Zeroed memory that lasts as long as the trial. If there is none, the trial is spent. */
static void *ag_allocate(struct $_trial *ag_trial, size_t ag_size) {
  if (ag_trial->ag_room < ag_size) {
    union $_chunk *ag_new = (union $_chunk *) AG_MALLOC(sizeof *ag_new + ${CHUNK_SIZE});
    if (!ag_new) {
      ag_trial->ag_is_spent = 1;
      return NULL;
    }
    ag_new->ag_previous = ag_trial->ag_chunk;
    ag_trial->ag_chunk = ag_new;
    ag_trial->ag_room = ${CHUNK_SIZE};
  }
  ag_trial->ag_room -= ag_size;
  return memset((char *) (ag_trial->ag_chunk + 1) + ag_trial->ag_room, 0, ag_size);
}`,

  ag_empty_arena: () =>
    c`/* Keeps one chunk for the next trial. */
static void ag_empty_arena(struct $_trial *ag_trial) {
  while (ag_trial->ag_chunk && ag_trial->ag_chunk->ag_previous) {
    union $_chunk *ag_old = ag_trial->ag_chunk;
    ag_trial->ag_chunk = ag_old->ag_previous;
    AG_FREE(ag_old);
  }
  ag_trial->ag_room = ag_trial->ag_chunk ? ${CHUNK_SIZE} : 0;
  ag_trial->ag_due = ag_trial->ag_unused = NULL;
}`,

  ag_free_trial: () =>
    c`static void ag_free_trial(PCB_DECL) {
  struct $_trial *ag_trial = (PCB).ag_trial;
  if (!ag_trial) return;
  ag_empty_arena(ag_trial);
  if (ag_trial->ag_chunk) AG_FREE(ag_trial->ag_chunk);
  if (ag_trial->ag_verdicts) AG_FREE(ag_trial->ag_verdicts);
  AG_FREE(ag_trial);
}`,
};
