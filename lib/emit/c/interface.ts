/** The functions that the user's program calls. */
import { declare } from "./declaration.ts";
import { enterStatements, entriesOf } from "./entries.ts";
import { c, type Fragment, type Insert, join, paragraphs, when } from "./fragment.ts";
import { prototypes, publicParameters } from "./header.ts";
import { hookInitializers } from "./hooks.ts";
import { type CPlan, trimsText } from "./plan.ts";
import { hasCleanUp } from "./stack.ts";
import type { ValueType } from "./types.ts";

/** `passesEvents`: the direct code has a short way for the units of a run. */
export function publicFunctions(plan: CPlan, passesEvents: boolean): Fragment {
  const { grammar, settings, input, types } = plan;
  const open = (name: Insert, ...parameters: Fragment[]): Fragment =>
    c`${name}(${publicParameters(plan, ...parameters)})`;
  const cast = when(settings.reentrantParser, c`PCB_TYPE *pcb_pointer = (PCB_TYPE *) ag_pcb;`);
  const define = (head: Fragment, body: Fragment): Fragment => c`${head} {\n  ${cast}\n  ${body}\n}`;
  const getValue = (name: Insert, type: ValueType | undefined): Fragment[] => {
    if (!type) return [];
    const value = c`AG_SLOT(0).${type.member}`;
    const takeObject = c`${declare(type, c`ag_result`)}(${value});
  ag_release(PCB_POINTER, (PCB).ssx);
  return ag_result;`;
    return [define(declare(type, open(name)), type.wrapped ? takeObject : c`return ${value};`)];
  };
  const entries = entriesOf(plan);
  const initializeAt = (state: number): Fragment => c`ag_initialize(PCB_POINTER, ${state});`;
  const functions = [
    ...entries.length > 0 ? [c`static void ag_initialize(PCB_DECL, int ag_entry) {\n  ${initialization(plan)}\n}`] : [],
    define(c`void ${open(c`init_$`)}`, entries.length > 0 ? initializeAt(0) : initialization(plan)),
    define(
      c`void ${open(c`$`)}`,
      input === "event"
        ? takeEvent(plan, passesEvents)
        : parseAll(plan, settings.autoInit ? c`init_$(PCB_POINTER);` : c`(PCB).exit_flag = AG_RUNNING_CODE;`),
    ),
    ...getValue(c`$_value`, types.of(grammar.start)),
    ...entries.flatMap(({ state, starter, getter, type }) => [
      define(c`void ${open(starter)}`, input === "event" ? initializeAt(state) : parseAll(plan, initializeAt(state))),
      ...getValue(getter, type),
    ]),
  ];
  if (hasCleanUp(plan)) {
    functions.push(c`void ${open(c`$_discard`)} {
  ${cast}
  ${when(types.owned.length, c`ag_release_above(PCB_POINTER);`)}
  ag_finish(PCB_POINTER, 0);
}`);
  }
  if (plan.semantic) {
    functions.push(c`int ${open(c`$_change_reduction`, c`$_token_type ag_token`)} {
  ${cast}
  if (!ag_goto((PCB).sn, (int) ag_token)) return 0;
  (PCB).reduction_token = ag_token;
  return 1;
}`);
  }
  if (settings.reductionChoices) {
    functions.push(c`int ${open(c`$_reduction_choices`, c`int *ag_choices`)} {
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
  return paragraphs(functions);
}

function initialization(plan: CPlan): Fragment {
  const { settings, input, recovery } = plan;
  const resetResynch = when(
    recovery === "resynch",
    c`(PCB).ag_quiet = (PCB).ag_lowest = (PCB).ag_intact = 0;`,
  );
  return c`${when(settings.growableStack, c`ag_use_first_stack(PCB_POINTER);`)}
  ${when(plan.types.owned.length, c`memset((PCB).ag_owners, 0, ${plan.stackSize} * sizeof *(PCB).ag_owners);`)}
  (PCB).ss[0] = (PCB).sn = (PCB).ssx = 0;
  (PCB).token_number = (PCB).reduction_token = (PCB).error_frame_token = ($_token_type) 0;
  (PCB).error_frame_ssx = 0;
  (PCB).line = FIRST_LINE;
  (PCB).column = FIRST_COLUMN;
  (PCB).read_flag = 1;
  (PCB).exit_flag = AG_RUNNING_CODE;
  ${when(input === "pointer", c`(PCB).la_ptr = (PCB).pointer;`)}
  ${plan.readsAhead ? c`ag_start_reading(PCB_POINTER);` : when(plan.bufferSize, c`(PCB).rx = (PCB).fx = 0;`)}
  ${when(plan.limited, c`(PCB).ag_ends = 0;`)}
  ${when(trimsText(plan), c`(PCB).ag_skip_start = (PCB).ag_skip_end = NULL;`)}
  (PCB).ag_mark_ssx = -1;
  ${when(recovery !== "none", c`(PCB).ag_recovering = (PCB).ag_error_depth = (PCB).ag_scanner_row = 0;`)}
  ${when(recovery === "error token" && !settings.yaccRecovery, c`(PCB).ag_stalled = 0;`)}
  ${when(settings.yaccRecovery, c`(PCB).quiet_tokens = 0;`)}
  ${resetResynch}
  ${hookInitializers(plan)}
  ${when(settings.staticParser, join(prototypes(plan).map(([name]) => c`(void) ${name};`), " "))}
  ${enterStatements(plan)}
  ${when(input === "event", c`ag_run(PCB_POINTER);`)}
  ${when(input === "event" && plan.grammar.tokenInput, c`(PCB).token_number = ($_token_type) 0;`)}`;
}

function parseAll({ settings }: CPlan, start: Fragment): Fragment {
  return c`${start}
  ${when(settings.ruleCoverage, c`READ_COUNTS;`)}
  ag_run(PCB_POINTER);
  ${when(settings.ruleCoverage, c`WRITE_COUNTS;`)}`;
}

/** A scanner may give a token in either field, so the one that it does not set must not keep the last token. */
function takeEvent({ grammar }: CPlan, passesEvents: boolean): Fragment {
  return c`if ((PCB).exit_flag != AG_RUNNING_CODE) return;
  ${when(passesEvents, c`if (ag_pass_event(PCB_POINTER)) return;`)}
  ag_take(PCB_POINTER);
  ag_run(PCB_POINTER);
  ${when(grammar.tokenInput, c`if ((PCB).exit_flag == AG_RUNNING_CODE) (PCB).token_number = ($_token_type) 0;`)}`;
}

function mainProgram({ settings }: CPlan): Fragment {
  return c`int main(void) {
  ${when(settings.reentrantParser, c`static $_pcb_type ag_block;\n  PCB_TYPE *pcb_pointer = &ag_block;`)}
  ${when(!settings.autoInit, c`init_$(PCB_POINTER);`)}
  $(PCB_POINTER);
  return (PCB).exit_flag != AG_SUCCESS_CODE;
}`;
}
