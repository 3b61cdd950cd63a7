/** Syntax errors: the message, the error frame, the trace file, and what follows an error when nothing recovers. */
import { expandFileName } from "../output.ts";
import { c, type Fragment, join, when } from "./fragment.ts";
import { destroysInput } from "./input.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import { quote } from "./text.ts";

/**
 * The C condition that the lookahead, whose terminal is in `ag_terminal`, is the end of input. Recovery would never stop
 * if it went past an end that the grammar does not name, so the usual ones count too: `EOF`, and a string's NUL.
 */
export function isEndOfInput({ grammar, input, limited }: CPlan): Fragment {
  const tests = grammar.eofTerminals.map((terminal) => c`ag_terminal == ${terminal}`);
  const isUnknown = (code: Fragment): Fragment => c`(ag_terminal == 0 && (PCB).ag_lookahead_code == ${code})`;
  if (limited) tests.push(c`(ag_terminal >= 0 && !(PCB).ag_lookahead_length)`);
  else if (input !== "pointer") tests.push(isUnknown(c`EOF`));
  else if (tests.length === 0) tests.push(isUnknown(c`0`));
  return join(tests, " || ");
}

/** Likewise, for the parser's own lookahead, which may be a token of `indentation`. */
export function isAtEnd(plan: CPlan): Fragment {
  const { indentation } = plan.grammar;
  if (!indentation) return isEndOfInput(plan);
  const isLastNewline = c`(ag_terminal == ${indentation.newline} && !(PCB).ag_lookahead_length)`;
  return c`ag_is_aligned(&(PCB).ag_cursor) && (${isEndOfInput(plan)} || ${isLastNewline})`;
}

export function errorLibrary(plan: CPlan): Library {
  const { grammar, settings } = plan;
  const findFrame = when(
    settings.errorFrame,
    c`int ag_depth = (PCB).ssx;
  (PCB).error_frame_token = ($_token_type) ag_find_frame(PCB_POINTER, (PCB).sn, &ag_depth);
  (PCB).error_frame_ssx = ag_depth;`,
  );
  const writeMessage = settings.plainMessages
    ? c`ag_explain(PCB_POINTER);`
    : settings.diagnoseErrors
    ? c`ag_diagnose(PCB_POINTER);`
    : c`(PCB).error_message = strcpy((PCB).ag_msg, "Syntax Error");`;
  const otherReadings = c`/* Another reading may have wanted something else. */
  if ((PCB).ag_trial && (PCB).ag_trial->ag_has_failed && (PCB).ag_trial->ag_horizon == AG_POSITION) ag_missing = 0;`;
  const badDedent = c`if (!ag_found && !ag_is_aligned(&(PCB).ag_cursor)) {
    ag_write_message(PCB_POINTER, UNEXPECTED_FORMAT, "indentation");
  } else `;
  const reserved = c`if (ag_is_reserved_name(PCB_POINTER, ag_found)) {
    char ag_name[80];
    sprintf(ag_name, "reserved word %.60s", TOKEN_NAMES[ag_found]);
    ag_write_message(PCB_POINTER, UNEXPECTED_FORMAT, ag_name);
  } else `;
  // SYNTAX_ERROR may have called the discard function, which drops the lookahead too. A yacc parser that fails drops it
  // only after its stack.
  const unlessFailed = when(settings.yaccDestructors, c` && (PCB).exit_flag == AG_RUNNING_CODE`);
  const unlessDiscarded = when(destroysInput(plan), c`if (!(PCB).read_flag${unlessFailed}) `);
  return {
    ag_write_message: () =>
      c`/* Like sprintf for one string, but it cuts a message that does not fit. */
static void ag_write_message(PCB_DECL, const char *ag_format, const char *ag_name) {
  size_t ag_length = 0, ag_room = sizeof (PCB).ag_msg - 1;
  for (; *ag_format && ag_length < ag_room; ag_format++) {
    if (ag_format[0] == '%' && ag_format[1] == 's') {
      while (*ag_name && ag_length < ag_room) (PCB).ag_msg[ag_length++] = *ag_name++;
      ag_format++;
    } else {
      if (ag_format[0] == '%' && ag_format[1] == '%') ag_format++;
      (PCB).ag_msg[ag_length++] = *ag_format;
    }
  }
  (PCB).ag_msg[ag_length] = 0;
  (PCB).error_message = (PCB).ag_msg;
}`,

    ag_diagnose: () =>
      c`static void ag_diagnose(PCB_DECL) {
  int ag_missing = ag_missing_tokens[(PCB).sn], ag_found = (int) (PCB).token_number, ag_code = (PCB).ag_lookahead_code;
  char ag_quoted[] = "'?'";
  ${when(plan.forks, otherReadings)}
  ${when(grammar.indentation, badDedent)}${when(grammar.word !== undefined, reserved)}if (ag_missing) {
    ag_write_message(PCB_POINTER, MISSING_FORMAT, TOKEN_NAMES[ag_missing]);
  } else if (ag_found && *TOKEN_NAMES[ag_found]) {
    ag_write_message(PCB_POINTER, UNEXPECTED_FORMAT, TOKEN_NAMES[ag_found]);
  } else if (ag_code >= 0 && ag_code < ${settings.unicode ? 128 : 256} && isprint(ag_code) && ag_code != '\\\\') {
    ag_quoted[1] = (char) ag_code;
    ag_write_message(PCB_POINTER, UNEXPECTED_FORMAT, ag_quoted);
  } else {
    ag_write_message(PCB_POINTER, UNEXPECTED_FORMAT, UNNAMED_TOKEN);
  }
}`,

    ag_find_frame: () =>
      c`/* The innermost token under construction in a state at a depth, or 0. The depth moves to where the token began. */
static int ag_find_frame(PCB_DECL, int ag_state, int *ag_depth) {
  while (*ag_depth > 0 && !ag_frame_tokens[ag_state]) ag_state = (PCB).ss[--*ag_depth];
  if (*ag_depth < ag_frame_sizes[ag_state]) return 0;
  *ag_depth -= ag_frame_sizes[ag_state];
  return ag_frame_tokens[ag_state];
}`,

    ag_write_trace: () =>
      c`static void ag_write_trace(PCB_DECL) {
  FILE *ag_file = fopen(${quote(expandFileName("#.etr", grammar))}, "w");
  int ag_index;
  if (!ag_file) return;
  for (ag_index = 0; ag_index < (PCB).ssx; ag_index++) fprintf(ag_file, "state %d\\n", (PCB).ss[ag_index]);
  fprintf(ag_file, "state %d\\ntoken %d\\n", (PCB).sn, (int) (PCB).token_number);
  fclose(ag_file);
}`,

    ag_report: () =>
      c`static void ag_report(PCB_DECL) {
  ${findFrame}
  ${writeMessage}
  ${when(settings.errorTrace, c`ag_write_trace(PCB_POINTER);`)}
  SYNTAX_ERROR;
}`,

    ag_handle_error: () =>
      c`/* If SYNTAX_ERROR lets the parse go on, it does so with the next character. */
static void ag_handle_error(PCB_DECL) {
  ${when(settings.backtrack, c`ag_backtrack(PCB_POINTER);`)}
  (PCB).ag_mark_ssx = -1;
  (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
  ag_report(PCB_POINTER);
  ${when(plan.limited, c`if (!(PCB).ag_lookahead_length && !(PCB).exit_flag) (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;`)}
  ${
        when(grammar.indentation, c`if (!ag_is_aligned(&(PCB).ag_cursor)) ag_discard_layout(PCB_POINTER);\n  else `)
      }${unlessDiscarded}ag_skip(PCB_POINTER);
}`,
  };
}
