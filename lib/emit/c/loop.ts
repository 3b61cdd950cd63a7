/** The table engine's main loop, which hands over to the direct code, to a trial and to recovery. */
import type { PlainTables } from "../../tables/plain.ts";
import { when } from "../output.ts";
import { takesRecoveryRequests } from "./hooks.ts";
import { type CPlan, quotesInput } from "./plan.ts";
import { hasCleanUp } from "./stack.ts";
import { indent } from "./text.ts";

/** The C condition that the table engine is not in the middle of anything that direct code knows nothing of. */
export function mayRunDirect({ grammar, settings, recovery }: CPlan): string {
  const afterError = settings.yaccRecovery ? "quiet_tokens" : "ag_stalled";
  return [
    "(PCB).ag_mark_ssx < 0",
    ...recovery === "resynch" ? ["!(PCB).ag_quiet"] : [],
    ...recovery === "error token" ? ["!(PCB).ag_recovering", `!(PCB).${afterError}`] : [],
    ...grammar.indentation ? ["ag_is_aligned(&(PCB).ag_cursor)"] : [],
  ].join(" && ");
}

export function mainLoop(plan: CPlan, { firstFork }: PlainTables, hasDirectCode: boolean): string {
  const { grammar: { indentation }, settings, input, recovery, forks } = plan;
  const resynchs = recovery === "resynch";
  const takesRequests = takesRecoveryRequests(plan);
  const recover = `if ((PCB).ag_recovering) {
      if (ag_recover(PCB_POINTER)${when(takesRequests, " || (PCB).exit_flag == AG_RECOVERY_CODE")}) continue;
      break;
    }`;
  const runDirect = when(
    hasDirectCode,
    `if (${mayRunDirect(plan)}) {
      ag_run_direct(PCB_POINTER);
      if ((PCB).exit_flag != AG_RUNNING_CODE) continue;
    }`,
  );
  const openLayout = `if ((PCB).ag_cursor.ag_line_width < 0 && !ag_open_layout(PCB_POINTER)) ${
    input === "event" ? "break" : "continue"
  };`;
  const decide = `if (ag_action >= ${firstFork}) {
      ag_action = ag_decide(PCB_POINTER, &ag_terminal);
      if ((PCB).exit_flag != AG_RUNNING_CODE) continue;
      ${when(input === "event", "if (ag_terminal < 0) break;")}
    }`;
  const setMark = when(
    settings.backtrack,
    `if ((PCB).ag_mark_ssx < 0) {
        (PCB).ag_mark_ssx = (PCB).ssx;
        (PCB).ag_mark_sn = (PCB).sn;
        (PCB).ag_saved = 0;
      }`,
  );
  const reduceQuickly = when(
    !settings.traditionalEngine && !resynchs,
    "else if (ag_action < -1 && ag_idle_rules[-1 - ag_action]) ag_reduce_quickly(PCB_POINTER, -1 - ag_action);",
  );
  const finish = when(
    hasCleanUp(plan),
    "if ((PCB).exit_flag != AG_RUNNING_CODE) ag_finish(PCB_POINTER, (PCB).exit_flag == AG_SUCCESS_CODE);",
  );

  return `/* Parses until the end${when(input === "event", ", or until more input is needed")}. */
static void ag_run(PCB_DECL) {
  while ((PCB).exit_flag == AG_RUNNING_CODE${when(takesRequests, " || ag_take_request(PCB_POINTER)")}) {
    int ag_terminal = 0, ag_action;
    ${when(indentation, openLayout)}
    ${when(resynchs, recover)}
    ${runDirect}
    if (ag_action_bases[(PCB).sn]) {
      ${when(recovery === "error token", indent(recover))}
      ag_terminal = ag_look(PCB_POINTER, (PCB).sn);
      ${when(input === "event", "if (ag_terminal < 0) break;")}
      ${when(input === "stream", "if ((PCB).exit_flag != AG_RUNNING_CODE) continue;")}
      ${setMark}
    }
    ag_action = ag_action_of((PCB).sn, ag_terminal);
    ${when(forks, decide)}
    ${
    when(
      quotesInput(plan),
      `if (!ag_action && !ag_measure_found(PCB_POINTER)) ${input === "event" ? "break" : "continue"};`,
    )
  }
    if (ag_action > 0) ag_shift(PCB_POINTER, ag_terminal, ag_action);
    ${reduceQuickly}
    else if (ag_action < -1) ag_reduce(PCB_POINTER, -1 - ag_action);
    else if (ag_action == -1) ag_accept(PCB_POINTER);
    else ag_handle_error(PCB_POINTER);
    ${when(forks, "if (!ag_action) ag_forget((PCB).ag_trial);")}
  }
  ${finish}
}`;
}
