/**
 * The three tokens of `indentation`. A state that lists newline sees it at a line end, like a keyword; to any other a
 * line end is just characters. After a newline, every state sees indent or dedent until the blocks match the line.
 *
 * The open blocks are a list, innermost first, onto which a trial can push its own. The bottom one is left out. Before
 * the first line has been found, the line's width is -1.
 */
import { isEndOfInput } from "./errors.ts";
import { c, when } from "./fragment.ts";
import { lacksInput, returnIfLacking, unitAt } from "./input.ts";
import type { Library } from "./link.ts";
import { type CPlan, trimsText } from "./plan.ts";
import type { CTables } from "./tables.ts";

export const BLOCK_TYPE = c`/* An open block of lines. */
struct $_block {
  int ag_width;
  int ag_is_ignored; /* Its indent was discarded, so it ends without a dedent. */
  struct $_block *ag_outer;
};`;

export function indentationLibrary(plan: CPlan, { scanner }: CTables): Library {
  const { newline, indent, dedent } = plan.grammar.indentation!;
  const firstRow = scanner!.start + 1;
  const lacking = lacksInput(plan);
  const giveUp = returnIfLacking(plan, -1);
  const trimText = when(
    trimsText(plan),
    c`if (ag_terminal == ${newline}) {
    /* Like disregarded text, a line end is no part of the text of a rule that it ends. */
    if ((PCB).ag_skip_end != (PCB).pointer) (PCB).ag_skip_start = (PCB).pointer;
    (PCB).ag_skip_end = (PCB).pointer + (PCB).ag_lookahead_length;
  }`,
  );

  return {
    ag_width_of: () =>
      c`static int ag_width_of(const struct $_block *ag_block) {\n  return ag_block ? ag_block->ag_width : 0;\n}`,

    ag_is_aligned: () =>
      c`/* Whether no indent or dedent is due. */
static int ag_is_aligned(const struct $_cursor *ag_place) {
  return ag_place->ag_line_width == ag_width_of(ag_place->ag_block);
}`,

    ag_is_line_end: () => c`static int ag_is_line_end(int ag_code) {\n  return ag_code == 10 || ag_code == 13;\n}`,

    ag_measure_line: () =>
      c`/* The width of the blanks that start the last line of a stretch of input. */
static int ag_measure_line(PCB_DECL, long ag_from, long ag_to) {
  long ag_at = ag_to;
  int ag_width = 0;
  while (ag_at > ag_from && !ag_is_line_end(${unitAt(plan, c`ag_at - 1`)})) ag_at--;
  for (; ag_at < ag_to && ag_width < 0x40000000; ag_at++) {
    switch (${unitAt(plan, c`ag_at`)}) {
    case 32: ag_width++; break;
    case 9: ag_width += (TAB_SPACING) - ag_width % (TAB_SPACING); break;
    case 12: ag_width = 0; break;
    default: return ag_width;
    }
  }
  return ag_width;
}`,

    ag_find_line: () =>
      c`/*
 * The length of the line ends, blanks and disregarded text at a place${when(lacking, c`, or -1 if input is lacking`)}.
 * It notes the width of the line that follows. The search goes on where an earlier one from the same place stopped.
 */
static long ag_find_line(PCB_DECL, long ag_from) {
  int ag_terminal;
  if (!(PCB).ag_blank_row || (PCB).ag_blank_from != AG_POSITION + ag_from) {
    (PCB).ag_blank_from = AG_POSITION + ag_from;
    (PCB).ag_blank_piece = (PCB).ag_blank_end = (PCB).ag_blank_at = 0;
    (PCB).ag_blank_row = ${firstRow};
  }
  for (;;) {
    int ag_row = (PCB).ag_blank_row, ag_code;
    ag_terminal = ag_terminal_at(PCB_POINTER, ag_row, ag_from + (PCB).ag_blank_at);
    ${giveUp}
    ag_code = (PCB).ag_lookahead_length ? (PCB).ag_lookahead_code : 0;
    if (ag_row == ${firstRow} && (ag_code == 32 || ag_code == 9 || ag_code == 12 || ag_is_line_end(ag_code))) {
      (PCB).ag_blank_piece = (PCB).ag_blank_end = ++(PCB).ag_blank_at;
    } else if ((ag_row = ag_action_of(ag_row, ag_terminal)) != 0) {
      (PCB).ag_blank_row = ag_row;
      (PCB).ag_blank_at += (PCB).ag_lookahead_length;
      if (ag_complete_rows[ag_row - ${scanner!.start}]) (PCB).ag_blank_end = (PCB).ag_blank_at;
    } else if ((PCB).ag_blank_end > (PCB).ag_blank_piece) {
      (PCB).ag_blank_row = ${firstRow};
      (PCB).ag_blank_piece = (PCB).ag_blank_at = (PCB).ag_blank_end;
    } else {
      break;
    }
  }
  ag_terminal = ag_terminal_at(PCB_POINTER, ${firstRow}, ag_from + (PCB).ag_blank_end);
  (PCB).ag_next_width = ${isEndOfInput(plan)} ? 0 : ag_measure_line(PCB_POINTER, ag_from, ag_from + (PCB).ag_blank_end);
  ${when(plan.input === "pointer", c`(PCB).ag_blank_row = 0; /* A procedure may change the text. */`)}
  return (PCB).ag_blank_end;
}`,

    ag_open_layout: () =>
      c`/* Passes the blank lines at the start of the input. Returns 0 if there is no input for that. */
static int ag_open_layout(PCB_DECL) {
  long ag_length = ag_find_line(PCB_POINTER, 0);
  if (ag_length < 0) return 0;
  (PCB).ag_cursor.ag_line_width = (PCB).ag_next_width;
  (PCB).ag_cursor.ag_line_start = AG_POSITION + ag_length;
  ag_pass(PCB_POINTER, (int) ag_length);
  return 1;
}`,

    ag_look_at_layout: () =>
      c`/* What a state sees at a cursor, given the terminal of the characters there. */
static int ag_look_at_layout(PCB_DECL, int ag_state, const struct $_cursor *ag_place, int ag_terminal) {
  int ag_code = (PCB).ag_lookahead_code;
  long ag_length = 0;
  if (!ag_is_aligned(ag_place)) {
    (PCB).ag_lookahead_length = 0;
    if (ag_place->ag_line_width > ag_width_of(ag_place->ag_block)) return ${indent};
    return ag_place->ag_line_width > ag_width_of(ag_place->ag_block->ag_outer) ? 0 : ${dedent};
  }
  if (!ag_newline_states[ag_state]) return ag_terminal;
  if ((PCB).ag_lookahead_length && ag_is_line_end(ag_code)) {
    ag_length = ag_find_line(PCB_POINTER, ag_place->ag_ahead);
    ${when(lacking, c`if (ag_length < 0) return ${plan.input === "event" ? -1 : 0};`)}
  } else if ((${isEndOfInput(plan)}) && ag_place->ag_line_start != AG_POSITION + ag_place->ag_ahead) {
    /* A last line without a line end gets one. */
    (PCB).ag_next_width = 0;
  } else {
    return ag_terminal;
  }
  (PCB).ag_lookahead_code = ag_code;
  (PCB).ag_lookahead_length = (int) ag_length;
  return ${newline};
}`,

    ag_change_layout: () =>
      c`/* Changes a cursor's blocks for the terminal that was just seen there. An indent uses the spare block. */
static void ag_change_layout(PCB_DECL, struct $_cursor *ag_place, int ag_terminal, struct $_block *ag_spare) {
  if (ag_terminal == ${newline}) {
    ag_place->ag_line_width = (PCB).ag_next_width;
    ag_place->ag_line_start = AG_POSITION + ag_place->ag_ahead + (PCB).ag_lookahead_length;
  } else if (ag_terminal == ${indent}) {
    ag_spare->ag_width = ag_place->ag_line_width;
    ag_spare->ag_is_ignored = 0;
    ag_spare->ag_outer = ag_place->ag_block;
    ag_place->ag_block = ag_spare;
  } else if (ag_terminal == ${dedent}) {
    ag_place->ag_block = ag_place->ag_block->ag_outer;
  }
  while (ag_place->ag_block && ag_place->ag_block->ag_is_ignored && ag_place->ag_line_width < ag_place->ag_block->ag_width) {
    ag_place->ag_block = ag_place->ag_block->ag_outer;
  }
}`,

    ag_pass_layout: () =>
      c`/* The same for the parser's own cursor, whose blocks are on the heap. */
static void ag_pass_layout(PCB_DECL, int ag_terminal) {
  struct $_block *ag_block = (PCB).ag_cursor.ag_block;
  if (ag_terminal == ${indent}) ag_block = (struct $_block *) AG_MALLOC(sizeof *ag_block);
  if (ag_terminal == ${indent} && !ag_block) {
    (PCB).exit_flag = AG_STACK_ERROR_CODE;
    PARSER_STACK_OVERFLOW;
    return;
  }
  ag_change_layout(PCB_POINTER, &(PCB).ag_cursor, ag_terminal, ag_block);
  while (ag_block != (PCB).ag_cursor.ag_block) {
    struct $_block *ag_closed = ag_block;
    ag_block = ag_block->ag_outer;
    AG_FREE(ag_closed);
  }
  ${trimText}
}`,

    ag_discard_layout: () =>
      c`/*
 * Discards the indent or dedent that is due. An indent takes its dedent along. A line whose width no block has stays in
 * the block that it is in.
 */
static void ag_discard_layout(PCB_DECL) {
  struct $_block *ag_block = (PCB).ag_cursor.ag_block;
  int ag_width = (PCB).ag_cursor.ag_line_width;
  if (ag_width > ag_width_of(ag_block)) {
    ag_pass_layout(PCB_POINTER, ${indent});
    if ((PCB).ag_cursor.ag_block != ag_block) (PCB).ag_cursor.ag_block->ag_is_ignored = 1;
  } else if (ag_block) {
    if (ag_width > ag_width_of(ag_block->ag_outer)) ag_block->ag_width = ag_width;
    else ag_pass_layout(PCB_POINTER, ${dedent});
  }
}`,

    ag_free_blocks: () =>
      c`static void ag_free_blocks(PCB_DECL) {
  while ((PCB).ag_cursor.ag_block) ag_pass_layout(PCB_POINTER, ${dedent});
}`,
  };
}
