/** The parts of `ag_race` that are the same for every grammar: its macros, its way in and its two ways out. */
import { DEEPEST } from "../../tables/regular.ts";
import { when } from "../output.ts";
import type { Plan } from "./plan.ts";
import { capacityOf, JOURNAL_SIZE } from "./stack.ts";

/** Room for the entries that the table engine would have pushed by now, so that both overflow at the same place. */
const MARGIN = DEEPEST + 3;

export function directFunction(plan: Plan, entries: readonly number[], body: string): string {
  const { settings, page, limited } = plan;
  const uses = (word: string): boolean => body.includes(word);
  const inRange = when(limited, "ag_next < (PCB).limit && ");
  const decoded = `((ag_code = AG_UNIT(*ag_next)) < 0x80 ? ag_width = 1 : \\
  (ag_width = ag_character(PCB_POINTER, ag_next - (PCB).pointer, &(PCB).ag_lookahead_code), \\
   ag_code = (PCB).ag_lookahead_code), ag_column_of(ag_code))`;
  const column = settings.unicode ? decoded : "ag_column_of(AG_UNIT(*ag_next))";
  const macros = {
    "AG_COLUMN": limited ? `(ag_next < (PCB).limit ? ${column} : 1)` : column,
    "AG_KEYWORD(state)": "ag_find_keyword(PCB_POINTER, ag_keyword_roots[state], ag_next - (PCB).pointer, &ag_length)",
    "AG_RUN(bit)": `while (${inRange}(ag_runs_of(AG_UNIT(*ag_next)) & bit)) ag_next++`,
    "AG_MARK(node)": "ag_mark = node, ag_mark_top = ag_top, ag_lines = 0",
    "AG_SAVE": `if (ag_top < ag_mark_top) { \\
  if (ag_lines == ${JOURNAL_SIZE}) goto ag_leave; \\
  ag_save(PCB_POINTER, ag_lines++, ag_top); \\
} (void) 0`,
    "AG_PUSH(state)": `if (ag_top + ${MARGIN} >= ${capacityOf(plan)}) { goto ag_leave; } \\
  ${when(plan.located.size, "(PCB).ag_starts[ag_top] = ag_next; ")}(PCB).ss[ag_top] = state`,
    "AG_BEFORE(token)": `ag_consume(PCB_POINTER, ag_next - (PCB).pointer); \\
  (PCB).ssx = ag_top; \\
  (PCB).sn = ag_state = (PCB).ss[ag_top]; \\
  (PCB).reduction_token = ($_token_type) token`,
    "AG_AFTER(token, rule)": `if ((PCB).exit_flag != AG_RUNNING_CODE || (PCB).reduction_token != token || \\
    (PCB).ssx != ag_top || (PCB).sn != ag_state) { ag_rule = rule; goto ag_disturbed; } \\
  ag_next = (PCB).pointer`,
  };
  const definitions = Object.entries(macros).filter(([head]) => uses(head.split("(")[0]!));
  const isDisturbed = uses("AG_AFTER") || uses("ag_disturbed");
  const decodes = settings.unicode && (uses("AG_COLUMN") || uses("ag_width"));

  return `${definitions.map(([head, text]) => `#define ${head} ${text}`).join("\n")}

/* Parses for as long as nothing is out of the ordinary. Returns 0 if it cannot start from the present state. */
static int ag_race(PCB_DECL) {
  ${page.declare(settings.pointerType, "ag_next")};
  int ag_top, ag_mark, ag_mark_top, ag_lines;
  ${when(uses("AG_BEFORE"), "int ag_state;")}
  ${when(isDisturbed, "int ag_rule;")}
  ${when(uses("AG_KEYWORD"), "int ag_length = 0;")}
  ${when(decodes, "int ag_code = 0, ag_width = 0;\n  (void) ag_width;")}

${when(isDisturbed, "ag_start:")}
  ag_next = (PCB).pointer;
  ag_top = (PCB).ssx;
  if (ag_top + ${MARGIN} >= ${capacityOf(plan)}) return 0;
  switch ((PCB).sn) {
  ${entries.map((state) => `case ${state}: goto ag_enter_${state};`).join("\n  ")}
  default: return 0;
  }

${body}

${
    when(
      isDisturbed,
      `ag_disturbed:
  ag_complete(PCB_POINTER, ag_rule);
  if ((PCB).exit_flag == AG_RUNNING_CODE) goto ag_start;
  return 1;`,
    )
  }

${when(uses("AG_PUSH") || uses("ag_leave"), "ag_leave:")}
  ag_restore(PCB_POINTER, ag_lines);
  ag_consume(PCB_POINTER, ag_next - (PCB).pointer);
  for (ag_top = ag_node_starts[ag_mark]; ag_top + 1 < ag_node_starts[ag_mark + 1]; ag_top++) {
    (PCB).ss[ag_mark_top++] = ag_node_states[ag_top];
  }
  (PCB).ssx = ag_mark_top;
  (PCB).sn = ag_node_states[ag_top];
  return 1;
}`;
}
