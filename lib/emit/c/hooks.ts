/**
 * The macros through which the user's code steers the parser or watches it, beyond AnaGram's interface. A parser has
 * each only if its syntax file mentions it.
 */
import type { Rule } from "../../grammar/grammar.ts";
import { declare } from "./declaration.ts";
import { c, type Fragment, join, lines, NOTHING, when } from "./fragment.ts";
import type { Library } from "./link.ts";
import { macroName } from "./names.ts";
import type { CPlan } from "./plan.ts";
import type { ValueType } from "./types.ts";

export function hasRanges({ settings, mentions }: CPlan): boolean {
  return settings.contextType !== "" && mentions("AG_SET_RANGE");
}

/** Whether the user's code may ask for recovery, by way of `exit_flag`. */
export function takesRecoveryRequests({ mentions }: CPlan): boolean {
  return mentions("AG_RECOVERY_CODE");
}

/** Whether a procedure can leave a zero in place of a result that has a destructor. */
function notesStops({ types, mentions }: CPlan): boolean {
  return types.owned.length > 0 && mentions("AG_STOP");
}

/** The functions behind macros, which embedded code may call before the engine defines them. */
const PROTOTYPES = {
  AG_EXPECTS: [c`ag_expects`, c`PCB_DECL, int ag_token`, c`AG_EXPECTS(token) ag_expects(PCB_POINTER, (int) (token))`],
  AG_TOKEN_OF: [c`ag_token_of`, c`int ag_code`, c`AG_TOKEN_OF(code) ag_token_of(code)`],
} as const;

/** What comes before the embedded code. */
export function hookMacros(plan: CPlan): Fragment {
  const functions = Object.entries(PROTOTYPES).filter(([macro]) => plan.mentions(macro))
    .map(([, [name, parameters, macro]]) => c`static int ${name}(${parameters});\n#define ${macro}`);
  return lines([
    when(takesRecoveryRequests(plan), c`#define AG_RECOVERY_CODE 6`),
    when(hasRanges(plan), c`#define AG_RANGE ((PCB).ag_range)`),
    when(plan.types.keepsAll, c`#define AG_VALUE(type, k) (*(type *) (void *) &(PCB).vs[(PCB).ssx + (k)])`),
    ...functions,
  ]);
}

/** The members that the control block needs for them. */
export function hookMembers(plan: CPlan): Fragment {
  return c`${when(hasRanges(plan), c`${declare(plan.types.context, c`ag_range`)};`)}
  ${when(takesRecoveryRequests(plan), c`int ag_rule_failed;`)}
  ${when(notesStops(plan), c`int ag_stopped;`)}`;
}

/** Statements for the initializer. The casts keep a compiler from calling a function unused. */
export function hookInitializers(plan: CPlan): Fragment {
  const casts = Object.entries(PROTOTYPES).flatMap(([macro, [name]]) => plan.mentions(macro) ? c`(void) ${name};` : []);
  return lines([
    when(takesRecoveryRequests(plan), c`(PCB).ag_rule_failed = 0;`),
    when(notesStops(plan), c`(PCB).ag_stopped = 0;`),
    ...casts,
  ], 1);
}

export function hookLibrary(plan: CPlan): Library {
  const { grammar } = plan;
  const count = grammar.terminals.length;
  const orIsError = grammar.error === undefined ? NOTHING : c` || ag_terminal == ${grammar.error}`;
  return {
    ag_take_request: () =>
      c`/* Starts the recovery that the user's code has asked for, if it has. Returns whether the parse goes on. */
static int ag_take_request(PCB_DECL) {
  ${plan.recovery === "error token" ? recoverOnRequest(plan) : FAIL_ON_REQUEST}
}`,

    ag_expects: () =>
      c`/* Whether the present state has an action for a token, other than its default. */
static int ag_expects(PCB_DECL, int ag_token) {
  int ag_terminal = 2, ag_action;
  while (ag_terminal < ${count} && ag_terminal_tokens[ag_terminal] != ag_token) ag_terminal++;
  if (ag_terminal == ${count}${orIsError}) return 0;
  ag_action = ag_action_of((PCB).sn, ag_terminal);
  return ag_action != 0 && ag_action != ag_default_actions[(PCB).sn];
}`,

    ag_token_of: () =>
      c`static int ag_token_of(int ag_code) {\n  return ag_terminal_tokens[ag_terminal_of(ag_code)];\n}`,
  };
}

const FAIL_ON_REQUEST = c`if ((PCB).exit_flag == AG_RECOVERY_CODE) (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
  return 0;`;

function recoverOnRequest({ settings, types }: CPlan): Fragment {
  const giveUp = c`/* With nothing consumed since the error token, the same request would come for ever. */
    if ((PCB).ag_stalled && ag_find_catcher(PCB_POINTER, (PCB).ssx) >= (PCB).ag_error_depth) (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
    else `;
  return c`while ((PCB).exit_flag == AG_RECOVERY_CODE) {
    (PCB).exit_flag = AG_RUNNING_CODE;
    (PCB).ag_mark_ssx = -1;
    ${when(types.owned.length, c`ag_release(PCB_POINTER, (PCB).ssx);`)}
    /* Direct code that GET_INPUT stops has gone back on the reductions that do nothing. */
    while (!(PCB).ag_rule_failed && !ag_action_bases[(PCB).sn] && ag_default_actions[(PCB).sn] < -1) {
      ag_reduce(PCB_POINTER, -1 - ag_default_actions[(PCB).sn]);
      if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
    }
    ${when(!settings.yaccRecovery, giveUp)}ag_shift_error(PCB_POINTER);
  }
  return (PCB).exit_flag == AG_RUNNING_CODE;`;
}

/** `AG_STOP` for the procedures that have this type of result. */
export function stopMacro(result: ValueType | undefined): Fragment {
  const statements = [
    ...result ? [c`static ${declare(result, c`ag_zero`)};`] : [],
    c`(PCB).exit_flag = (code);`,
    ...result?.owned && !result.wrapped ? [c`(PCB).ag_stopped = 1;`] : [],
    result ? c`return ag_zero;` : c`return;`,
  ];
  return c`#undef AG_STOP\n#define AG_STOP(code) do { ${join(statements, " ")} } while (0)`;
}

/** The statements that reduce a rule, between those that the hooks add. */
export function withHooks(plan: CPlan, { left, right, procedure, origin }: Rule, statements: Fragment[]): Fragment[] {
  const hook = (name: string): Fragment[] => procedure && plan.mentions(name) ? [c`${macroName(plan, name)};`] : [];
  const result = plan.types.of(left[0]!);
  // A padded token keeps the range of what it pads, and a set that of its character.
  const isRanged = hasRanges(plan) && origin !== "disregard" && origin !== "set";
  return [
    ...isRanged ? [c`AG_SET_RANGE(AG_RANGE, RULE_CONTEXT, ${right.length});`] : [],
    ...hook("AG_BEFORE_PROCEDURE"),
    ...statements,
    ...procedure && notesStops(plan) && result?.owned && !result.wrapped
      ? [c`if ((PCB).ag_stopped) (PCB).ag_stopped = (PCB).ag_owners[(PCB).ssx] = 0;`]
      : [],
    ...hook("AG_AFTER_PROCEDURE"),
    ...isRanged ? [c`CONTEXT = AG_RANGE;`] : [],
  ];
}
