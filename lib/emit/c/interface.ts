/** The functions that the user's program calls. */
import { when } from "../output.ts";
import { prototypes, publicParameters } from "./header.ts";
import { hookInitializers } from "./hooks.ts";
import { type CPlan, trimsText } from "./plan.ts";
import { hasCleanUp } from "./stack.ts";

export function publicFunctions(plan: CPlan): string {
  const { grammar, settings, input, draft, types } = plan;
  const result = types.of(grammar.start);
  const open = (name: string, ...parameters: string[]): string => `${name}(${publicParameters(plan, ...parameters)})`;
  const cast = when(settings.reentrantParser, "PCB_TYPE *pcb_pointer = (PCB_TYPE *) ag_pcb;");
  const functions = [
    initializer(plan, open("init_$"), cast),
    `void ${open("$")} {\n  ${cast}\n  ${input === "event" ? takeEvent(plan) : parseAll(plan)}\n}`,
  ];
  if (result) {
    const value = `AG_SLOT(0).${result.member}`;
    const takeObject = `${draft.declare(result.text, "ag_result")}(${value});
  ag_release(PCB_POINTER, (PCB).ssx);
  return ag_result;`;
    const body = result.wrapped ? takeObject : `return ${value};`;
    functions.push(`${draft.declare(result.text, open("$_value"))} {\n  ${cast}\n  ${body}\n}`);
  }
  if (hasCleanUp(plan)) {
    functions.push(`void ${open("$_discard")} {
  ${cast}
  ${when(types.owned.length, "ag_release_above(PCB_POINTER);")}
  ag_finish(PCB_POINTER, 0);
}`);
  }
  if (plan.semantic) {
    functions.push(`int ${open("$_change_reduction", "$_token_type ag_token")} {
  ${cast}
  if (!ag_goto((PCB).sn, (int) ag_token)) return 0;
  (PCB).reduction_token = ag_token;
  return 1;
}`);
  }
  if (settings.reductionChoices) {
    functions.push(`int ${open("$_reduction_choices", "int *ag_choices")} {
  ${cast}
  int ag_count = 0, ag_index;
  for (ag_index = ag_choice_starts[(PCB).ag_rule]; ag_index < ag_choice_starts[(PCB).ag_rule + 1]; ag_index++) {
    if (ag_goto((PCB).sn, ag_choice_tokens[ag_index])) ag_choices[ag_count++] = ag_choice_tokens[ag_index];
  }
  if (ag_count == 0) ag_choices[ag_count++] = ag_rule_tokens[(PCB).ag_rule];
  return ag_count;
}`);
  }
  const hasCode = grammar.code.prologue !== undefined || grammar.code.embedded.length > 0;
  if (settings.mainProgram && !hasCode && input === "stream" && settings.declarePcb) functions.push(mainProgram(plan));
  return functions.join("\n\n");
}

function initializer(plan: CPlan, head: string, cast: string): string {
  const { settings, input, recovery } = plan;
  const resetResynch = when(
    recovery === "resynch",
    "(PCB).ag_quiet = (PCB).ag_lowest = (PCB).ag_intact = 0;",
  );
  return `void ${head} {
  ${cast}
  ${when(settings.growableStack, "ag_use_first_stack(PCB_POINTER);")}
  ${when(plan.types.owned.length, `memset((PCB).ag_owners, 0, ${plan.stackSize} * sizeof *(PCB).ag_owners);`)}
  (PCB).ss[0] = (PCB).sn = (PCB).ssx = 0;
  (PCB).token_number = (PCB).reduction_token = (PCB).error_frame_token = ($_token_type) 0;
  (PCB).error_frame_ssx = 0;
  (PCB).line = FIRST_LINE;
  (PCB).column = FIRST_COLUMN;
  (PCB).read_flag = 1;
  (PCB).exit_flag = AG_RUNNING_CODE;
  ${when(input === "pointer", "(PCB).la_ptr = (PCB).pointer;")}
  ${when(plan.bufferSize, "(PCB).rx = (PCB).fx = 0;")}
  ${when(plan.limited, "(PCB).ag_ends = 0;")}
  ${when(trimsText(plan), "(PCB).ag_skip_start = (PCB).ag_skip_end = NULL;")}
  (PCB).ag_mark_ssx = -1;
  ${when(recovery !== "none", "(PCB).ag_recovering = (PCB).ag_error_depth = (PCB).ag_scanner_row = 0;")}
  ${when(recovery === "error token" && !settings.yaccRecovery, "(PCB).ag_stalled = 0;")}
  ${when(settings.yaccRecovery, "(PCB).quiet_tokens = 0;")}
  ${resetResynch}
  ${hookInitializers(plan)}
  ${when(settings.staticParser, prototypes(plan).map(([name]) => `(void) ${name};`).join(" "))}
  ${when(input === "event", "ag_run(PCB_POINTER);")}
  ${when(input === "event" && plan.grammar.tokenInput, "(PCB).token_number = ($_token_type) 0;")}
}`;
}

function parseAll({ settings }: CPlan): string {
  return `${settings.autoInit ? "init_$(PCB_POINTER);" : "(PCB).exit_flag = AG_RUNNING_CODE;"}
  ${when(settings.ruleCoverage, "READ_COUNTS;")}
  ag_run(PCB_POINTER);
  ${when(settings.ruleCoverage, "WRITE_COUNTS;")}`;
}

/** A scanner may give a token in either field, so the one that it does not set must not keep the last token. */
function takeEvent({ grammar }: CPlan): string {
  return `if ((PCB).exit_flag != AG_RUNNING_CODE) return;
  ag_take(PCB_POINTER);
  ag_run(PCB_POINTER);
  ${when(grammar.tokenInput, "if ((PCB).exit_flag == AG_RUNNING_CODE) (PCB).token_number = ($_token_type) 0;")}`;
}

function mainProgram({ settings }: CPlan): string {
  return `int main(void) {
  ${when(settings.reentrantParser, "static $_pcb_type ag_block;\n  PCB_TYPE *pcb_pointer = &ag_block;")}
  ${when(!settings.autoInit, "init_$(PCB_POINTER);")}
  $(PCB_POINTER);
  return (PCB).exit_flag != AG_SUCCESS_CODE;
}`;
}
