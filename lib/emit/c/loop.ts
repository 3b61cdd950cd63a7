/** The table engine's main loop, which hands over to the direct code, to a trial and to recovery. */
import type { PlainTables } from "../../tables/plain.ts";
import { c, type Fragment, indent, join, when } from "./fragment.ts";
import { takesRecoveryRequests } from "./hooks.ts";
import { type CPlan, quotesInput } from "./plan.ts";
import { hasCleanUp } from "./stack.ts";

/** The C condition that the table engine is not in the middle of anything that direct code knows nothing of. */
export function mayRunDirect({ grammar, settings, recovery }: CPlan): Fragment {
  const afterError = settings.yaccRecovery ? c`quiet_tokens` : c`ag_stalled`;
  return join([
    c`(PCB).ag_mark_ssx < 0`,
    ...recovery === "resynch" ? [c`!(PCB).ag_quiet`] : [],
    ...recovery === "error token" ? [c`!(PCB).ag_recovering`, c`!(PCB).${afterError}`] : [],
    ...grammar.indentation ? [c`ag_is_aligned(&(PCB).ag_cursor)`] : [],
  ], " && ");
}

export function mainLoop(plan: CPlan, { firstFork }: PlainTables, hasDirectCode: boolean): Fragment {
  const { grammar: { indentation }, settings, input, recovery, forks } = plan;
  const resynchs = recovery === "resynch";
  const takesRequests = takesRecoveryRequests(plan);
  const recover = c`if ((PCB).ag_recovering) {
      if (ag_recover(PCB_POINTER)${when(takesRequests, c` || (PCB).exit_flag == AG_RECOVERY_CODE`)}) continue;
      break;
    }`;
  const runDirect = when(
    hasDirectCode,
    c`if (${mayRunDirect(plan)}) {
      ag_run_direct(PCB_POINTER);
      if ((PCB).exit_flag != AG_RUNNING_CODE) continue;
    }`,
  );
  const openLayout = c`if ((PCB).ag_cursor.ag_line_width < 0 && !ag_open_layout(PCB_POINTER)) ${
    input === "event" ? "break" : "continue"
  };`;
  const decide = c`if (ag_action >= ${firstFork}) {
      ag_action = ag_decide(PCB_POINTER, &ag_terminal);
      if ((PCB).exit_flag != AG_RUNNING_CODE) continue;
      ${when(input === "event", c`if (ag_terminal < 0) break;`)}
    }`;
  const setMark = when(
    settings.backtrack,
    c`if ((PCB).ag_mark_ssx < 0) {
        (PCB).ag_mark_ssx = (PCB).ssx;
        (PCB).ag_mark_sn = (PCB).sn;
        (PCB).ag_saved = 0;
      }`,
  );
  const reduceQuickly = when(
    !settings.traditionalEngine && !resynchs,
    c`else if (ag_action < -1 && ag_idle_rules[-1 - ag_action]) ag_reduce_quickly(PCB_POINTER, -1 - ag_action);`,
  );
  const finish = when(
    hasCleanUp(plan),
    c`if ((PCB).exit_flag != AG_RUNNING_CODE) ag_finish(PCB_POINTER, (PCB).exit_flag == AG_SUCCESS_CODE);`,
  );

  return c`/* Parses until the end${when(input === "event", c`, or until more input is needed`)}. */
static void ag_run(PCB_DECL) {
  while ((PCB).exit_flag == AG_RUNNING_CODE${when(takesRequests, c` || ag_take_request(PCB_POINTER)`)}) {
    int ag_terminal = 0, ag_action;
    ${when(indentation, openLayout)}
    ${when(resynchs, recover)}
    ${runDirect}
    if (ag_action_bases[(PCB).sn]) {
      ${when(recovery === "error token", indent(recover))}
      ag_terminal = ag_look(PCB_POINTER, (PCB).sn);
      ${when(input === "event", c`if (ag_terminal < 0) break;`)}
      ${when(input === "stream", c`if ((PCB).exit_flag != AG_RUNNING_CODE) continue;`)}
      ${setMark}
    }
    ag_action = ag_action_of((PCB).sn, ag_terminal);
    ${when(forks, decide)}
    ${
    when(
      quotesInput(plan),
      c`if (!ag_action && !ag_measure_found(PCB_POINTER)) ${input === "event" ? "break" : "continue"};`,
    )
  }
    if (ag_action > 0) ag_shift(PCB_POINTER, ag_terminal, ag_action);
    ${reduceQuickly}
    else if (ag_action < -1) ag_reduce(PCB_POINTER, -1 - ag_action);
    else if (ag_action == -1) ag_accept(PCB_POINTER);
    else ag_handle_error(PCB_POINTER);
    ${when(forks, c`if (!ag_action) ag_forget((PCB).ag_trial);`)}
  }
  ${finish}
}`;
}
