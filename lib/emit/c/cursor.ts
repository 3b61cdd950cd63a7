/**
 * Reading far ahead, which forks and `indentation` share. A cursor is a place in the input at or after the parser's own,
 * with all that decides what a state sees there. The parser's own is `PCB.ag_cursor`.
 *
 * `AG_POSITION` names the parser's place by a number that grows as units are consumed. Only differences mean anything.
 */
import { c, type Fragment, when } from "./fragment.ts";
import { hasQueue } from "./held.ts";
import { returnIfLacking } from "./input.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";

/** The type, for the header. */
export function cursorType({ grammar, readsAhead }: CPlan): Fragment {
  return when(
    readsAhead,
    c`struct $_cursor {
  long ag_ahead;
  int ag_empties, ag_ends;
  ${when(grammar.indentation, c`int ag_line_width;\n  unsigned long ag_line_start;\n  struct $_block *ag_block;`)}
};`,
  );
}

export function cursorMembers({ grammar, readsAhead, forks }: CPlan): Fragment {
  const scan =
    c`unsigned long ag_blank_from;\n  long ag_blank_piece, ag_blank_end, ag_blank_at;\n  int ag_blank_row, ag_next_width;`;
  return c`${when(readsAhead, c`struct $_cursor ag_cursor;`)}
  ${when(forks, c`struct $_trial *ag_trial;`)}
  ${when(grammar.indentation, scan)}`;
}

export function positionMacro({ input, readsAhead }: CPlan): Fragment {
  const position = input === "pointer"
    ? c`(unsigned long) ((size_t) (PCB).pointer / sizeof *(PCB).pointer)`
    : c`(PCB).ag_taken - (unsigned long) (PCB).fx`;
  return when(readsAhead, c`#define AG_POSITION (${position})`);
}

export function cursorLibrary(plan: CPlan): Library {
  const { grammar: { indentation }, forks, stackSize } = plan;
  return {
    ag_start_reading: () =>
      c`static void ag_start_reading(PCB_DECL) {
  (PCB).ag_cursor.ag_ahead = (PCB).ag_cursor.ag_empties = (PCB).ag_cursor.ag_ends = 0;
  ${
        when(
          indentation,
          c`(PCB).ag_cursor.ag_line_width = -1;\n  (PCB).ag_cursor.ag_block = NULL;\n  (PCB).ag_blank_row = 0;`,
        )
      }
  ${when(forks, c`(PCB).ag_trial = NULL;`)}
  ${when(hasQueue(plan), c`(PCB).ag_taken = 0;\n  ag_use_first_queue(PCB_POINTER);`)}
}`,

    ag_stop_reading: () =>
      c`/* Gives back the memory that reading ahead has taken. */
static void ag_stop_reading(PCB_DECL) {
  ${when(indentation, c`ag_free_blocks(PCB_POINTER);`)}
  ${when(forks, c`ag_free_trial(PCB_POINTER);`)}
  ${when(hasQueue(plan), c`ag_free_queue(PCB_POINTER);`)}
  ag_start_reading(PCB_POINTER);
}`,

    ag_give_up_reading: () =>
      c`static void ag_give_up_reading(PCB_DECL) {
  (PCB).exit_flag = AG_STACK_ERROR_CODE;
  AG_LOOK_AHEAD_OVERFLOW;
}`,

    ag_look_at: () =>
      c`/* The terminal that a state sees at a cursor. */
static int ag_look_at(PCB_DECL, int ag_state, const struct $_cursor *ag_place) {
  int ag_terminal = ag_terminal_at(PCB_POINTER, ag_state, ag_place->ag_ahead);
  ${returnIfLacking(plan, c`ag_terminal`)}
  ${when(forks, c`if (ag_place->ag_ends >= ${stackSize}) return 0;`)}
  return ${indentation ? c`ag_look_at_layout(PCB_POINTER, ag_state, ag_place, ag_terminal)` : c`ag_terminal`};
}`,
  };
}
