/**
 * Recovery by the error token: pop to a state that takes it, shift it, and discard input until something fits.
 * `ag_error_depth` is where it was last shifted, or -1 once input has been consumed since.
 */
import { when } from "../output.ts";
import { isAtEnd } from "./errors.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import { storeNothing } from "./work.ts";

export function errorTokenLibrary(plan: CPlan): Library {
  const { grammar, settings, types } = plan;
  const type = types.stored(grammar.terminals[grammar.error!]!);
  return {
    ag_discard_lookahead: () =>
      `/* At the end of input there is nothing left to discard, and the parse fails. */
static void ag_discard_lookahead(PCB_DECL, int ag_terminal) {
  if (${isAtEnd(plan)}) (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
  else ag_skip(PCB_POINTER);
  (PCB).ag_error_depth = -1;
}`,

    ag_resume: () =>
      `/* After the error token: whether the lookahead fits. If not, it is discarded. */
static int ag_resume(PCB_DECL, int ag_terminal) {
  if (ag_resume_checks[ag_resume_bases[(PCB).sn] + ag_terminal] == ag_terminal) (PCB).ag_recovering = 0;
  else ag_discard_lookahead(PCB_POINTER, ag_terminal);
  return !(PCB).ag_recovering;
}`,

    ag_find_catcher: () =>
      `/* The depth of the innermost state that can shift the error token, or -1. */
static int ag_find_catcher(PCB_DECL) {
  int ag_depth = (PCB).ssx;
  (PCB).ss[ag_depth] = (PCB).sn;
  while (ag_depth >= 0 && ag_action_of((PCB).ss[ag_depth], ${grammar.error}) <= 0) ag_depth--;
  return ag_depth;
}`,

    ag_finish_padding: () =>
      `/* Between a token and the end of the disregarded text after it, no state takes the error token. */
static void ag_finish_padding(PCB_DECL) {
  int ag_rule = -1 - ag_action_of((PCB).sn, ${grammar.error});
  if (${grammar.tokens[grammar.skip!]!.rules.map((rule) => `ag_rule != ${rule}`).join(" && ")}) return;
  do {
    ag_reduce(PCB_POINTER, ag_rule);
    ag_rule = -1 - ag_action_of((PCB).sn, ${grammar.error});
  } while ((PCB).exit_flag == AG_RUNNING_CODE && ag_rule > 0 && ag_padding_rules[ag_rule]);
}`,

    ag_handle_error: () =>
      `static void ag_handle_error(PCB_DECL) {
  int ag_depth;
  ${when(settings.backtrack, `if (ag_action_of((PCB).sn, ${grammar.error}) <= 0) ag_backtrack(PCB_POINTER);`)}
  (PCB).ag_mark_ssx = -1;
  /* The same error again, with no input consumed and no state given up, would come for ever. */
  if ((PCB).ag_error_depth >= 0 && ag_find_catcher(PCB_POINTER) >= (PCB).ag_error_depth) {
    ag_discard_lookahead(PCB_POINTER, ag_look(PCB_POINTER, (PCB).sn));
  } else {
    ag_report(PCB_POINTER);
  }
  ${when(grammar.skip !== undefined, "if ((PCB).exit_flag == AG_RUNNING_CODE) ag_finish_padding(PCB_POINTER);")}
  if ((PCB).exit_flag != AG_RUNNING_CODE) return;
  ag_depth = ag_find_catcher(PCB_POINTER);
  if (ag_depth < 0) {
    (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
    return;
  }
  ag_pop_to(PCB_POINTER, ag_depth);
  if (!ag_open_entry(PCB_POINTER)) return;
  ${when(type, storeNothing(plan, type).join("\n  "))}
  ag_enter(PCB_POINTER, ag_action_of((PCB).sn, ${grammar.error}));
  (PCB).ag_error_depth = ag_depth;
  (PCB).ag_recovering = 1;
}`,
  };
}
