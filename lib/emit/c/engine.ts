/**
 * The table engine: one shift or reduction at a time, in every input mode. All of its state is in the control block,
 * which is true whenever the user's code runs and is read afresh afterwards.
 */
import { spellRule } from "../../grammar/notation.ts";
import type { PlainTables } from "../../tables/plain.ts";
import { resultTypes } from "./entries.ts";
import { c, concatenate, type Fragment, join, keyOf, lines, when } from "./fragment.ts";
import { takesRecoveryRequests } from "./hooks.ts";
import { destroysInput } from "./input.ts";
import type { Library } from "./link.ts";
import { mainLoop } from "./loop.ts";
import { type CPlan, notesPlaces } from "./plan.ts";
import { JOURNAL_SIZE, notePlace } from "./stack.ts";
import { comment } from "./text.ts";
import { isWork, type RuleStatements, type RuleWork, storeNothing } from "./work.ts";

export function ruleComment({ grammar }: CPlan, rule: number): string {
  return comment(spellRule(grammar, rule));
}

export function engineLibrary(plan: CPlan, work: RuleWork, plain: PlainTables, hasDirectCode: boolean): Library {
  const { grammar, settings, types, recovery, located } = plan;
  const resynchs = recovery === "resynch";
  const unlessQuiet = when(resynchs, c`if (!(PCB).ag_quiet) `);
  const hasWork = work.byRule.some(isWork);
  // After auto resynch no procedure has made the result.
  const starts = [0, ...plan.automaton.entryPoints.map(({ state }) => state)];
  const clearResult = resultTypes(plan).flatMap((type, index) => {
    const isQuiet = c`(PCB).ag_quiet${when(starts.length > 1, c` && (PCB).ag_entry == ${starts[index]!}`)}`;
    return resynchs && type?.owned ? c`if (${isQuiet}) { ${join(storeNothing(type), " ")} }` : [];
  });
  const atEnd = grammar.indentation ? c`(ag_terminal == ${grammar.eof ?? 0})` : "1";
  const orIsChosen = when(plan.semantic, c` || ag_choice_starts[ag_rule] < ag_choice_starts[ag_rule + 1]`);
  const isUnforeseen = c`(int) (PCB).reduction_token != ag_rule_tokens[ag_rule] || !ag_state${orIsChosen}`;
  const releaseIfQuiet = when(
    resynchs && types.ofTerminals.some((type) => type.owned),
    c`if ((PCB).ag_quiet) ag_release(PCB_POINTER, (PCB).ssx);`,
  );
  const saveEntry = when(
    settings.backtrack,
    c`if ((PCB).ssx < (PCB).ag_mark_ssx) {
      if ((PCB).ag_saved < ${JOURNAL_SIZE}) ag_save(PCB_POINTER, (PCB).ag_saved++, (PCB).ssx);
      else (PCB).ag_mark_ssx = -1;
    }`,
  );
  const leftSide = plan.semantic ? c`ag_left_side((PCB).sn, ag_rule)` : c`ag_rule_tokens[ag_rule]`;
  const dropFirst = when(
    destroysInput(plan) && settings.yaccDestructors,
    c`/* Yacc destroys the lookahead before the stack, unless its search for an error rule has emptied that. */
  if ((PCB).exit_flag != AG_SYNTAX_ERROR_CODE && !(PCB).read_flag && !(PCB).ag_owners[(PCB).ssx]) ag_drop_unit(PCB_POINTER);`,
  );
  const dropHeld = when(
    destroysInput(plan),
    c`/* Values that were read ahead go through the free entry above the result. */
  (PCB).ssx = 1;
  ${plan.bufferSize ? c`while ((PCB).fx > 0)` : c`if (!(PCB).read_flag)`} ag_drop_unit(PCB_POINTER);
  (PCB).ssx = 0;`,
  );

  return {
    ag_open_entry: () =>
      c`/* Readies entry ssx for an element that starts here. */
static int ag_open_entry(PCB_DECL) {
  if (!ag_make_room(PCB_POINTER)) return 0;
  ${when(notesPlaces(plan), notePlace(c`(PCB).ssx`))}
  ${when(located.size, c`(PCB).ag_starts[(PCB).ssx] = (PCB).pointer;`)}
  ${when(settings.contextType, plan.bufferSize ? c`ag_note_context(PCB_POINTER);` : c`GET_CONTEXT;`)}
  ${when(resynchs, c`if ((PCB).ssx < (PCB).ag_intact && (PCB).ss[(PCB).ssx] != (PCB).sn) (PCB).ag_intact = (PCB).ssx;`)}
  (PCB).ss[(PCB).ssx] = (PCB).sn;
  return 1;
}`,

    ag_enter: () =>
      c`static void ag_enter(PCB_DECL, int ag_state) {
  (PCB).ssx++;
  (PCB).sn = ag_state;
}`,

    ag_shift: () =>
      c`static void ag_shift(PCB_DECL, int ag_terminal, int ag_state) {
  if (!ag_open_entry(PCB_POINTER)) return;
  ${types.ofTerminals.length > 0 ? c`ag_store_lookahead(PCB_POINTER, ag_terminal);` : c`(void) ag_terminal;`}
  ${releaseIfQuiet}
  ag_enter(PCB_POINTER, ag_state);
  ${when(grammar.indentation, c`ag_pass_layout(PCB_POINTER, ag_terminal);`)}
  ag_consume(PCB_POINTER, (PCB).ag_lookahead_length);
  (PCB).ag_mark_ssx = -1;
  ${when(plan.limited, c`(PCB).ag_ends = (PCB).ag_lookahead_length ? 0 : (PCB).ag_ends + ${atEnd};`)}
  ${
        when(
          recovery === "error token",
          settings.yaccRecovery ? c`if ((PCB).quiet_tokens) (PCB).quiet_tokens--;` : c`(PCB).ag_stalled = 0;`,
        )
      }
  ${when(resynchs, c`(PCB).ag_lowest_shifted = (PCB).ag_lowest;`)}
}`,

    ag_work: () =>
      c`static void ag_work(PCB_DECL, int ag_rule) {
  switch (ag_rule) {
${workCases(plan, work)}  default:
    return;
  }
  (PCB).ag_mark_ssx = -1;
}`,

    ag_complete: () =>
      c`/* Ends a reduction. Its procedure may have stopped the parse, moved the stack or chosen another token. */
static void ag_complete(PCB_DECL, int ag_rule) {
  int ag_state;
  ${when(takesRecoveryRequests(plan), c`(PCB).ag_rule_failed = (PCB).exit_flag == AG_RECOVERY_CODE;`)}
  if ((PCB).exit_flag != AG_RUNNING_CODE) return;
  ag_state = ag_goto((PCB).sn, (int) (PCB).reduction_token);
  ${when(!plan.semantic, c`if (!ag_state) ag_state = ag_goto((PCB).sn, ag_rule_tokens[ag_rule]);`)}
  ${when(plan.forks, c`if (${isUnforeseen}) ag_forget((PCB).ag_trial);`)}
  if (ag_state) {
    (PCB).ss[(PCB).ssx] = (PCB).sn;
    ag_enter(PCB_POINTER, ag_state);
  } else if ((PCB).ssx == 0 && (PCB).sn == 0${when(plan.semantic, c` && !ag_goto(0, ag_left_side(0, ag_rule))`)}) {
    /* The procedure has emptied the stack, so the parse starts afresh from here. */
    ${when(types.owned.length, c`ag_release_above(PCB_POINTER);\n    ag_release(PCB_POINTER, 0);`)}
  } else {
    (PCB).exit_flag = AG_REDUCTION_ERROR_CODE;
    REDUCTION_TOKEN_ERROR;
  }
}`,

    ag_reduce: () =>
      c`static void ag_reduce(PCB_DECL, int ag_rule) {
  if (ag_rule_sizes[ag_rule] > 0) {
    (PCB).ssx -= ag_rule_sizes[ag_rule];
    (PCB).sn = (PCB).ss[(PCB).ssx];
  } else {
    ${saveEntry}
    if (!ag_open_entry(PCB_POINTER)) return;
  }
  ${when(resynchs, c`if ((PCB).ssx < (PCB).ag_lowest) (PCB).ag_lowest = (PCB).ssx;`)}
  ${when(settings.ruleCoverage, c`$_nrc[ag_rule]++;`)}
  ${when(settings.reductionChoices, c`(PCB).ag_rule = ag_rule;`)}
  (PCB).reduction_token = ($_token_type) ${leftSide};
  ${when(hasWork, c`${unlessQuiet}ag_work(PCB_POINTER, ag_rule);`)}
  ag_complete(PCB_POINTER, ag_rule);
}`,

    ag_reduce_quickly: () =>
      c`/* Reduces a rule that only pops its elements. */
static void ag_reduce_quickly(PCB_DECL, int ag_rule) {
  int ag_first = (PCB).ssx - ag_rule_sizes[ag_rule];
  (PCB).sn = ag_gotos[ag_goto_bases[(PCB).ss[ag_first]] + ag_rule_tokens[ag_rule]];
  (PCB).ssx = ag_first + 1;
}`,

    ag_accept: () =>
      c`static void ag_accept(PCB_DECL) {
  (PCB).sn = (PCB).ss[--(PCB).ssx];
  ${when(clearResult.length, lines(clearResult, 1))}
  (PCB).exit_flag = AG_SUCCESS_CODE;
}`,

    ag_run: () => mainLoop(plan, plain, hasDirectCode),

    ag_finish: () =>
      c`static void ag_finish(PCB_DECL, int ag_keeps_result) {
  ${dropFirst}
  ag_clean_up(PCB_POINTER, ag_keeps_result);
  ${dropHeld}
  ${when(plan.readsAhead, c`ag_stop_reading(PCB_POINTER);`)}
}`,
  };
}

/** Rules that have no procedure and do the same share a case. */
function workCases(plan: CPlan, { byRule }: RuleWork): Fragment {
  const bodyOf = ({ statements, commits }: RuleStatements): Fragment =>
    c`    ${lines(statements, 2)}\n    ${commits ? "break" : "return"};\n`;
  const labelOf = (rule: number): Fragment => c`  case ${rule}: ${ruleComment(plan, rule)}\n`;
  const cases: { labels: Fragment[]; body: Fragment }[] = [];
  const labelsByBody = new Map<string, Fragment[]>();
  byRule.forEach((work, rule) => {
    if (!isWork(work)) return;
    const body = bodyOf(work);
    const key = plan.grammar.rules[rule]!.procedure ? undefined : keyOf(body);
    const labels = (key !== undefined && labelsByBody.get(key)) || [];
    if (labels.length === 0) cases.push({ labels, body });
    if (key !== undefined) labelsByBody.set(key, labels);
    labels.push(labelOf(rule));
  });
  return concatenate(cases.flatMap(({ labels, body }) => [...labels, body]));
}
