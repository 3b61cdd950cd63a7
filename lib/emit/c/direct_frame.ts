/** The parts of `ag_run_direct` that are the same for every grammar: its macros, its way in and its two ways out. */
import { DEEPEST } from "../../tables/regular.ts";
import { when } from "../output.ts";
import type { Cursor } from "./direct_input.ts";
import type { CPlan } from "./plan.ts";
import { capacityOf, JOURNAL_SIZE } from "./stack.ts";

/** Room for the entries that the table engine would have pushed by now, so that both overflow at the same place. */
const MARGIN = DEEPEST + 3;

/** Whether the stack holds every rule besides the margin. If not, compilers see indices that would be negative. */
export function hasRoomForDirectCode({ grammar, settings, stackSize }: CPlan): boolean {
  return settings.growableStack || grammar.rules.every(({ right }) => right.length + MARGIN < stackSize);
}

export function directFunction(plan: CPlan, cursor: Cursor, entries: readonly number[], body: string): string {
  const uses = (word: string): boolean => body.includes(word);
  const macros = {
    ...cursor.macros,
    "AG_MARK(node)": "ag_mark = node, ag_mark_top = ag_top, ag_lines = 0",
    "AG_SAVE": `if (ag_top < ag_mark_top) { \\
  if (ag_lines == ${JOURNAL_SIZE}) goto ag_leave; \\
  ag_save(PCB_POINTER, ag_lines++, ag_top); \\
} (void) 0`,
    "AG_PUSH(state)": `if (ag_top + ${MARGIN} >= ${capacityOf(plan)}) { goto ag_leave; } \\
  ${when(plan.located.size, "(PCB).ag_starts[ag_top] = ag_next; ")}(PCB).ss[ag_top] = state`,
    "AG_BEFORE(token)": `${cursor.save}; \\
  (PCB).ssx = ag_top; \\
  (PCB).sn = ag_state = (PCB).ss[ag_top]; \\
  (PCB).reduction_token = ($_token_type) token`,
    "AG_AFTER(token, rule)": `if ((PCB).exit_flag != AG_RUNNING_CODE || (PCB).reduction_token != token || \\
    (PCB).ssx != ag_top || (PCB).sn != ag_state) { ag_rule = rule; goto ag_disturbed; } \\
  ${cursor.load}`,
  };
  const definitions = Object.entries(macros).filter(([head]) => uses(head.split("(")[0]!))
    .map(([head, text]) => `#define ${head} ${text}`).join("\n");
  const isDisturbed = uses("AG_AFTER") || uses("ag_disturbed");
  const disturbedExit = when(
    isDisturbed,
    `ag_disturbed:
  ag_complete(PCB_POINTER, ag_rule);
  if ((PCB).exit_flag == AG_RUNNING_CODE) goto ag_start;
  return 1;`,
  );

  return `/*
 * The direct code. A node is a state, together with the states before it that have not been pushed yet. A column is a
 * class of characters that all states treat alike. The mark is the node after the latest input or procedure: for
 * anything unusual the code goes back there, with the journal's help, and leaves the step to the table engine.
 */
${definitions}

/* Parses for as long as nothing is out of the ordinary. Returns 0 if it cannot start from the present state. */
static int ag_run_direct(PCB_DECL) {
  ${[...cursor.locals(definitions + body), "int ag_top, ag_mark, ag_mark_top, ag_lines;"].join("\n  ")}
  ${when(uses("AG_BEFORE"), "int ag_state;")}
  ${when(isDisturbed, "int ag_rule;")}

${when(isDisturbed, "ag_start:")}
  ${cursor.load};
  ag_top = (PCB).ssx;
  if (ag_top + ${MARGIN} >= ${capacityOf(plan)}) return 0;
  switch ((PCB).sn) {
  ${entries.map((state) => `case ${state}: goto ag_enter_${state};`).join("\n  ")}
  default: return 0;
  }

${body}

${disturbedExit}

${when(uses("AG_PUSH") || uses("ag_leave"), "ag_leave:")}
  ag_restore(PCB_POINTER, ag_lines);
  ${cursor.save};
  for (ag_top = ag_node_starts[ag_mark]; ag_top + 1 < ag_node_starts[ag_mark + 1]; ag_top++) {
    (PCB).ss[ag_mark_top++] = ag_node_states[ag_top];
  }
  (PCB).ssx = ag_mark_top;
  (PCB).sn = ag_node_states[ag_top];
  return 1;
}`;
}
