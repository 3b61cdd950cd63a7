/**
 * Recovery by the error token: find a state that takes it, shift it, and discard tokens until one fits.
 *
 * Each step that needs input can be taken again, so `ag_recovering` says which comes next: `ag_catching` is to shift the
 * error token, and `ag_seeking` to look for a token that fits. With `yacc recovery` there is no seeking; the parser meets
 * one error after another, and `quiet_tokens` keeps them from being reported.
 */
import { DEEPEST_TRIAL } from "../../tables/recovery.ts";
import { declare } from "./declaration.ts";
import { bottomOf } from "./entries.ts";
import { c, lines, when } from "./fragment.ts";
import { hasRanges, takesRecoveryRequests } from "./hooks.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import { firstActionOf } from "./trial/choices.ts";
import { storeNothing } from "./work.ts";

/** How many tokens yacc shifts after an error before it reports another. */
const QUIET_TOKENS = 3;

export function errorTokenLibrary(plan: CPlan): Library {
  const { grammar, settings, types } = plan;
  const error = grammar.error!;
  const isYacc = settings.yaccRecovery;
  const type = types.stored(grammar.terminals[error]!);
  const isRunning = c`(PCB).exit_flag == AG_RUNNING_CODE`;
  const actionOf = firstActionOf(plan);
  const catches = isYacc
    ? c`${actionOf}((PCB).ss[ag_depth], ${error}) > 0`
    : c`ag_fits(PCB_POINTER, ag_depth, (PCB).ss[ag_depth], ag_silent_error)`;
  const closeSkip = when(
    grammar.skips.length,
    c`int ag_depth = ag_find_closing(PCB_POINTER);
  if (ag_depth >= 0) {
    ag_pop_to(PCB_POINTER, ag_depth);
    ag_reduce(PCB_POINTER, ag_closing_rules[(PCB).sn]);
    while (${isRunning} && !ag_action_bases[(PCB).sn] && ag_default_actions[(PCB).sn] < -1) {
      ag_reduce(PCB_POINTER, -1 - ag_default_actions[(PCB).sn]);
    }
  }`,
  );
  // The error token's range runs from the first element that was given up, if any was, to the lookahead.
  const ranged = hasRanges(plan);
  const takesRequests = takesRecoveryRequests(plan);
  const setRange = c`ag_parts[2] = CONTEXT;
  if (!ag_has_start) ag_parts[1] = CONTEXT;
  ag_parts[0] = ag_parts[1];
  AG_SET_RANGE(AG_RANGE, (ag_parts + 1), 2);
  CONTEXT = AG_RANGE;`;
  // In yacc it has the value of the lookahead, but does not own it.
  const storeValue = isYacc && settings.inputValues && type && type.text === types.input?.text && !type.wrapped
    ? [c`AG_SLOT(0).${type.member} = (PCB).input_value;`]
    : storeNothing(type);
  const report = isYacc
    ? c`if ((PCB).quiet_tokens == ${QUIET_TOKENS}) ag_start_discarding(PCB_POINTER);
  else if (!(PCB).quiet_tokens) ag_report(PCB_POINTER);`
    : c`/* With nothing shifted since the error token, the same error would come for ever. */
  if ((PCB).ag_stalled) ag_start_discarding(PCB_POINTER);
  else ag_report(PCB_POINTER);`;

  return {
    ag_catching: () => c`enum { ag_catching = 1 };`,

    ag_seeking: () => c`enum { ag_seeking = 2 };`,

    ag_find_catcher: () =>
      c`/* The depth of the innermost state that takes the error token, at most ag_reach entries down, or -1. */
static int ag_find_catcher(PCB_DECL, int ag_reach) {
  int ag_depth = (PCB).ssx;
  (PCB).ss[ag_depth] = (PCB).sn;
  for (; ag_depth >= ${bottomOf(plan)} && ag_reach-- >= 0; ag_depth--) if (${catches}) return ag_depth;
  return -1;
}`,

    ag_reduce_for_error: () =>
      c`static void ag_reduce_for_error(PCB_DECL) {
  int ag_action;
  while (${isRunning} && (ag_action = ${actionOf}((PCB).sn, ${error})) < -1) {
    ag_reduce(PCB_POINTER, -1 - ag_action);
  }
}`,

    ag_shift_error: () =>
      c`/* Pops to a state that takes the error token and shifts it. If there is none, the parse fails. */
static void ag_shift_error(PCB_DECL) {
  int ag_target = 0;
  ${when(ranged, c`int ag_has_start = ${takesRequests ? c`(PCB).ag_rule_failed` : 0};`)}
  ${when(ranged, c`${declare(types.context, c`ag_parts[3]`)};`)}
  ${when(takesRequests, c`(PCB).ag_rule_failed = 0;`)}
  ${when(plan.forks, c`ag_forget((PCB).ag_trial);`)}
  while (ag_target <= 0) {
    int ag_depth = ag_find_catcher(PCB_POINTER, (PCB).ssx);
    if (ag_depth < 0) {
      (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
      return;
    }
    ${when(ranged, c`if (ag_depth < (PCB).ssx) ag_has_start = 1;`)}
    ag_pop_to(PCB_POINTER, ag_depth);
    ${when(ranged, c`if (ag_has_start) ag_parts[1] = CONTEXT;`)}
    ${when(!isYacc, c`(PCB).ag_error_depth = ag_depth;\n    ag_reduce_for_error(PCB_POINTER);`)}
    ${when(!isYacc, c`if ((PCB).exit_flag != AG_RUNNING_CODE) return;`)}
    ag_target = ${actionOf}((PCB).sn, ${error});
  }
  if (!ag_open_entry(PCB_POINTER)) return;
  ${when(ranged, setRange)}
  ${when(type, lines(storeValue, 1))}
  ag_enter(PCB_POINTER, ag_target);
  ${isYacc ? c`(PCB).quiet_tokens = ${QUIET_TOKENS};` : c`(PCB).ag_stalled = 1;`}
  (PCB).ag_recovering = ${isYacc ? 0 : c`ag_seeking`};
}`,

    ag_find_closing: () =>
      c`/* The depth of the state that can end the disregarded text in which the parser stands, or -1. */
static int ag_find_closing(PCB_DECL) {
  int ag_depth = (PCB).ssx, ag_above = 0;
  (PCB).ss[ag_depth] = (PCB).sn;
  for (; ag_depth >= 0 && (PCB).ssx - ag_depth <= ${DEEPEST_TRIAL}; ag_above = (PCB).ss[ag_depth--]) {
    int ag_state = (PCB).ss[ag_depth], ag_rule = ag_closing_rules[ag_state];
    if (ag_rule) return ag_above && ag_goto(ag_state, ag_rule_tokens[ag_rule]) == ag_above ? -1 : ag_depth;
  }
  return -1;
}`,

    ag_catch: () =>
      c`/* What was complete before the error stays complete. */
static void ag_catch(PCB_DECL) {
  ${closeSkip}
  ${
        when(
          !isYacc,
          c`if (${isRunning} && ag_fits(PCB_POINTER, (PCB).ssx, (PCB).sn, ag_any_error)) {
    ag_reduce_for_error(PCB_POINTER);
  }`,
        )
      }
  if (${isRunning}) ag_shift_error(PCB_POINTER);
}`,

    ag_seek: () =>
      c`/* Goes on if the lookahead fits here or after an error rule further out, and otherwise discards it. */
static int ag_seek(PCB_DECL) {
  int ag_verdict = ag_fits(PCB_POINTER, (PCB).ssx, (PCB).sn, ag_lookahead), ag_depth;
  if (ag_verdict > 0) (PCB).ag_recovering = 0;
  if (ag_verdict) return ag_verdict > 0;
  ag_depth = ag_find_catcher(PCB_POINTER, ${DEEPEST_TRIAL});
  if (ag_depth >= 0 && ag_depth < (PCB).ag_error_depth) {
    ag_verdict = ag_fits(PCB_POINTER, ag_depth, (PCB).ss[ag_depth], ag_error_and_lookahead);
  }
  if (ag_verdict > 0) ag_shift_error(PCB_POINTER);
  if (!ag_verdict) ag_start_discarding(PCB_POINTER);
  return ag_verdict >= 0;
}`,

    ag_recover: () =>
      c`/* Takes one step of the recovery, and returns 0 if there is no input for it. */
static int ag_recover(PCB_DECL) {
  if ((PCB).ag_scanner_row) return ag_discard(PCB_POINTER);
  ${when(!isYacc, c`if ((PCB).ag_recovering == ag_seeking) return ag_seek(PCB_POINTER);`)}
  ag_catch(PCB_POINTER);
  return 1;
}`,

    ag_handle_error: () =>
      c`static void ag_handle_error(PCB_DECL) {
  ${when(settings.backtrack, c`if (${actionOf}((PCB).sn, ${error}) <= 0) ag_backtrack(PCB_POINTER);`)}
  (PCB).ag_mark_ssx = -1;
  ${report}
  (PCB).ag_recovering = ag_catching;
}`,
  };
}
