/**
 * How the direct code reads. With pointer input it keeps the place in a local, `ag_next`, and brings the control block
 * up to date, lines included, only for the user's code. With `GET_INPUT` or events the user's code runs for each unit,
 * so the control block is always up to date.
 */
import { END } from "../../../grammar/grammar.ts";
import { declare } from "../declaration.ts";
import { c, type Fragment, indent, join, when } from "../fragment.ts";
import { hasQueue } from "../held.ts";
import type { Library } from "../link.ts";
import { mayRunDirect } from "../loop.ts";
import type { CPlan } from "../plan.ts";
import { capacityOf } from "../stack.ts";
import { MARGIN, type Use } from "./program.ts";

export interface InputCode {
  /** The definitions of `AG_LOOK` and `AG_RUN(bit)`, which set `ag_column`, and of `AG_KEYWORD(state)`. */
  readonly macros: Readonly<Partial<Record<Use, Fragment>>>;
  readonly functions: Library;
  /** The code of the character that was looked at. */
  readonly code: Fragment;
  /** Statements that consume it, or the keyword that was found. */
  readonly passCharacter: Fragment;
  readonly passKeyword: Fragment;
  /** Expressions that write the place to the control block, and read it from there. */
  readonly save?: Fragment;
  readonly load?: Fragment;
  locals(uses: ReadonlySet<Use>): Fragment[];
}

export function cursorOf(plan: CPlan): InputCode {
  return plan.input === "pointer" ? pointerCursor(plan) : unitCursor(plan);
}

function pointerCursor({ settings, types, limited }: CPlan): InputCode {
  const decoded = c`((ag_code = AG_UNIT(*ag_next)) < 0x80 ? ag_width = 1 : \\
  (ag_width = ag_character(PCB_POINTER, ag_next - (PCB).pointer, &(PCB).ag_lookahead_code), \\
   ag_code = (PCB).ag_lookahead_code), (void) ag_width, ag_column_of(ag_code))`;
  const column = settings.unicode ? decoded : c`ag_column_of(AG_UNIT(*ag_next))`;
  const look = c`ag_column = ${limited ? c`ag_next < (PCB).limit ? ${column} : ${END}` : column}`;
  const isInRun = c`ag_runs_of(AG_UNIT(*ag_next)) & bit`;
  return {
    macros: {
      look: c`AG_LOOK ${look}`,
      keyword: c`AG_KEYWORD(state) \\
  (ag_found = ag_find_keyword(PCB_POINTER, ag_keyword_roots[state], ag_next - (PCB).pointer, &ag_length)) ? ag_found : ag_column`,
      run: c`AG_RUN(bit) while (${limited ? c`ag_next < (PCB).limit && (${isInRun})` : isInRun}) { ag_next++; } \\
  ${look}`,
    },
    functions: {},
    code: settings.unicode ? c`ag_code` : c`AG_UNIT(*ag_next)`,
    passCharacter: settings.unicode ? c`ag_next += ag_width;` : c`ag_next++;`,
    passKeyword: c`ag_next += ag_length;`,
    save: c`ag_consume(PCB_POINTER, ag_next - (PCB).pointer)`,
    load: c`ag_next = (PCB).pointer`,
    locals: (uses) => [
      c`${declare(types.pointer, c`ag_next`)};`,
      ...uses.has("keyword") ? [c`int ag_found, ag_length = 0;`] : [],
      ...(uses.has("look") || uses.has("run")) && settings.unicode ? [c`int ag_code = 0, ag_width = 0;`] : [],
    ],
  };
}

/** `GET_INPUT` and events. Most characters are one unit that takes one column, with no other held behind it. */
function unitCursor(plan: CPlan): InputCode {
  const { settings: { unicode, linesAndColumns }, input, bufferSize } = plan;
  const isEvent = input === "event";
  const unit = bufferSize ? c`(PCB).lab[0]` : c`(PCB).input_code`;
  const showFirst = when(bufferSize && !isEvent, c`(PCB).input_code = (PCB).lab[0];`);
  const isAlone = c`${when(bufferSize, c`(PCB).fx == 1 && `)}ag_is_simple(${unit})`;
  const letGo = c`${when(bufferSize, c`(PCB).fx = 0; `)}(PCB).read_flag = 1;`;
  const count = when(linesAndColumns, c`(PCB).column++;`);
  const consume = c`ag_consume(PCB_POINTER, ${unicode ? c`(PCB).ag_lookahead_length` : 1});`;
  const read = c`ag_get_input(PCB_POINTER);\nif ((PCB).exit_flag != AG_RUNNING_CODE) return ${END};`;
  const fetch = c`if ((PCB).read_flag) {\n  ${indent(read)}\n  ag_take(PCB_POINTER);\n}`;
  const simple = [
    ...linesAndColumns
      ? [c`AG_NEWLINE`, c`AG_RETURN`, c`AG_FORMFEED`, c`AG_TABCHAR`].map((code) => c`ag_unit > ${code}`)
      : [],
    ...unicode ? [c`ag_unit < 0x80`] : [],
  ];
  const decode = c`if (ag_code < 0x80) (PCB).ag_lookahead_length = 1;
  else if (!((PCB).ag_lookahead_length = ag_character(PCB_POINTER, 0, &ag_code))) return ${END};
  ${showFirst}
  (PCB).ag_lookahead_code = ag_code;`;

  return {
    macros: {
      look: c`AG_LOOK ag_column = ag_next_column(PCB_POINTER)`,
      advance: c`AG_ADVANCE(bit) ag_column = ${isEvent ? c`ag_advance(PCB_POINTER)` : c`ag_advance(PCB_POINTER, bit)`}`,
      keyword: c`AG_KEYWORD(state) ag_next_keyword(PCB_POINTER, state, ag_column, &ag_length)`,
    },
    functions: {
      ag_is_simple: () =>
        c`/* Whether a unit is sure to be a whole character that takes one column. */
static int ag_is_simple(int ag_unit) {
  ${when(simple.length === 0, c`(void) ag_unit;`)}
  return ${simple.length > 0 ? join(simple, " && ") : 1};
}`,

      ag_held_column: () =>
        c`/* The column of the character that starts with the first held unit. */
static int ag_held_column(PCB_DECL, int ag_code) {
  ${unicode ? decode : when(plan.settings.reentrantParser, c`(void) pcb_pointer;`)}
  return ag_column_of(ag_code);
}`,

      ag_next_column: () =>
        c`static int ag_next_column(PCB_DECL) {
  ${isEvent ? c`if ((PCB).read_flag) return ${END};` : indent(fetch)}
  ${showFirst}
  return ag_held_column(PCB_POINTER, ${unit});
}`,

      ag_next_keyword: () =>
        c`/* The column of the keyword that comes next, else the one given; ${END} if the search was cut short. */
static int ag_next_keyword(PCB_DECL, int ag_state, int ag_column, int *ag_length) {
  int ag_terminal = ag_find_keyword(PCB_POINTER, ag_keyword_roots[ag_state], 0, ag_length);
  ${showFirst}
  if (${isEvent ? c`ag_terminal < 0` : c`(PCB).exit_flag != AG_RUNNING_CODE`}) return ${END};
  return ag_terminal ? ag_terminal : ag_column;
}`,

      ag_pass_character: () =>
        c`static void ag_pass_character(PCB_DECL) {
  if (${isAlone}) {
    ${count}
    ${letGo}
  } else {
    ${consume}
  }
}`,

      ag_pass_event: () =>
        c`/* Consumes the unit that has just come, if it leaves the parser where it is. */
static int ag_pass_event(PCB_DECL) {
  if (!(ag_state_runs[(PCB).sn] & ag_runs_of((PCB).input_code)) || !ag_is_simple((PCB).input_code)) return 0;
  if (!(PCB).read_flag || (PCB).ssx + ${MARGIN} >= ${capacityOf(plan)}) return 0;
  if (!(${mayRunDirect(plan)})) return 0;
  ${count}
  ${when(hasQueue(plan), c`(PCB).ag_taken++;`)}
  return 1;
}`,

      ag_advance: () =>
        isEvent
          ? c`static int ag_advance(PCB_DECL) {
  ag_pass_character(PCB_POINTER);
  return ag_next_column(PCB_POINTER);
}`
          : c`/* Consumes a character and the run after it, and finds the next column. Simple units pass without being held. */
static int ag_advance(PCB_DECL, int ag_bit) {
  int ag_code;
  do {
    if (${isAlone}) {
      ${letGo}
      do {
        ${count}
        ${indent(indent(indent(indent(read))))}
        ag_code = (PCB).input_code;
      } while (ag_is_simple(ag_code) && (ag_runs_of(ag_code) & ag_bit));
      ag_take(PCB_POINTER);
    } else {
      ${consume}
      ${indent(indent(indent(fetch)))}
      ${showFirst}
      ag_code = ${unit};
    }
    ${when(unicode, c`(PCB).ag_lookahead_length = 1;`)}
  } while (ag_runs_of(ag_code) & ag_bit);
  return ag_held_column(PCB_POINTER, ag_code);
}`,
    },
    code: unicode ? c`(PCB).ag_lookahead_code` : unit,
    passCharacter: c`ag_pass_character(PCB_POINTER);`,
    passKeyword: c`ag_consume(PCB_POINTER, ag_length);`,
    locals: (uses) => uses.has("keyword") ? [c`int ag_length = 0;`] : [],
  };
}
