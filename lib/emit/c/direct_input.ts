/**
 * How the direct code reads. With pointer input it keeps the place in a local, `ag_next`, and brings the control block
 * up to date only for the user's code. With `GET_INPUT`, which is the user's code, it always is.
 */
import { END } from "../../grammar/grammar.ts";
import { when } from "../output.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";

export interface Cursor {
  /** `AG_COLUMN` and `AG_KEYWORD(state)` look; `AG_RUN(bit)`, if there is one, consumes a run. */
  readonly macros: Readonly<Record<string, string>>;
  readonly functions: Library;
  /** Whether `AG_COLUMN` can give `END`, on which the table engine takes over. */
  readonly mayEnd: boolean;
  /** The code of the character that was looked at. */
  readonly code: string;
  /** Statements that consume it, or the keyword that was found. */
  readonly passCharacter: string;
  readonly passKeyword: string;
  /** Expressions that write the place to the control block, and read it from there. */
  readonly save: string;
  readonly load: string;
  /** The declarations that `text`, with the macros that it uses, needs. */
  locals(text: string): string[];
}

export function cursorOf(plan: CPlan): Cursor {
  return plan.input === "pointer" ? pointerCursor(plan) : streamCursor(plan);
}

function pointerCursor({ settings, draft, limited }: CPlan): Cursor {
  const decoded = `((ag_code = AG_UNIT(*ag_next)) < 0x80 ? ag_width = 1 : \\
  (ag_width = ag_character(PCB_POINTER, ag_next - (PCB).pointer, &(PCB).ag_lookahead_code), \\
   ag_code = (PCB).ag_lookahead_code), (void) ag_width, ag_column_of(ag_code))`;
  const column = settings.unicode ? decoded : "ag_column_of(AG_UNIT(*ag_next))";
  const isInRun = "ag_runs_of(AG_UNIT(*ag_next)) & bit";
  return {
    macros: {
      "AG_COLUMN": limited ? `(ag_next < (PCB).limit ? ${column} : ${END})` : column,
      "AG_KEYWORD(state)": "ag_find_keyword(PCB_POINTER, ag_keyword_roots[state], ag_next - (PCB).pointer, &ag_length)",
      "AG_RUN(bit)": `while (${limited ? `ag_next < (PCB).limit && (${isInRun})` : isInRun}) ag_next++`,
    },
    functions: {},
    mayEnd: limited,
    code: settings.unicode ? "ag_code" : "AG_UNIT(*ag_next)",
    passCharacter: settings.unicode ? "ag_next += ag_width;" : "ag_next++;",
    passKeyword: "ag_next += ag_length;",
    save: "ag_consume(PCB_POINTER, ag_next - (PCB).pointer)",
    load: "ag_next = (PCB).pointer",
    locals: (text) => [
      `${draft.declare(settings.pointerType, "ag_next")};`,
      ...["ag_length", "ag_code", "ag_width"].filter((name) => text.includes(name)).map((name) => `int ${name} = 0;`),
    ],
  };
}

function streamCursor({ bufferSize }: CPlan): Cursor {
  const showFirst = when(bufferSize, "(PCB).input_code = (PCB).lab[0];");
  return {
    macros: {
      "AG_COLUMN": "ag_next_column(PCB_POINTER)",
      "AG_KEYWORD(state)": "ag_next_keyword(PCB_POINTER, state)",
    },
    functions: {
      ag_next_column: () =>
        `static int ag_next_column(PCB_DECL) {
  int ag_code = 0, ag_length = ag_character(PCB_POINTER, 0, &ag_code);
  (PCB).ag_lookahead_code = ag_code;
  (PCB).ag_lookahead_length = ag_length;
  ${showFirst}
  return (PCB).exit_flag == AG_RUNNING_CODE ? ag_column_of(ag_code) : ${END};
}`,
      ag_next_keyword: () =>
        `static int ag_next_keyword(PCB_DECL, int ag_state) {
  int ag_length = (PCB).ag_lookahead_length;
  int ag_terminal = ag_find_keyword(PCB_POINTER, ag_keyword_roots[ag_state], 0, &ag_length);
  (PCB).ag_lookahead_length = ag_length;
  ${showFirst}
  return (PCB).exit_flag == AG_RUNNING_CODE ? ag_terminal : -1;
}`,
      ag_pass_lookahead: () =>
        "static void ag_pass_lookahead(PCB_DECL) {\n  ag_consume(PCB_POINTER, (PCB).ag_lookahead_length);\n}",
    },
    mayEnd: true,
    code: "(PCB).ag_lookahead_code",
    passCharacter: "ag_pass_lookahead(PCB_POINTER);",
    passKeyword: "ag_pass_lookahead(PCB_POINTER);",
    save: "(void) 0",
    load: "(void) 0",
    locals: () => [],
  };
}
