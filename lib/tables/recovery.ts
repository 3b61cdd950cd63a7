/** What every engine must know of rules and states to recover from an error in the same way. */
import type { Grammar } from "../grammar/grammar.ts";
import { passedElement } from "../grammar/values.ts";
import type { Automaton } from "../lalr/automaton.ts";

export { DEEPEST_TRIAL, MOST_CANDIDATES } from "../runtime/tables.ts";

/** Whether backtracking stops at this rule, since reducing it runs a procedure or makes a value. */
export function commits({ rules, tokens }: Grammar, rule: number): boolean {
  const { left, procedure, value } = rules[rule]!;
  const keepsSlot = value === "first" && passedElement({ tokens }, rules[rule]!) === 0;
  return procedure !== undefined || left.length > 1 || (!keepsSlot && tokens[left[0]!]!.valued);
}

/**
 * Whether the rule may be reduced once the stack has been cut: it runs no procedure, and ag invented it or it only
 * renames a token. Optimized tables skip the latter kind, so no engine could refuse it.
 */
export function isSilent({ rules }: Grammar, rule: number): boolean {
  const { origin, procedure, left, right } = rules[rule]!;
  return (origin !== "user" || (left.length === 1 && right.length === 1)) && origin !== "start" &&
    procedure === undefined;
}

/** By state: the rule that ends the disregarded text in which it stands, if nothing else is in progress; else 0. */
export function closingsOf({ grammar: { rules, skips }, items, states }: Automaton): number[] {
  return states.map(({ kernel, reductions, reads }) => {
    // Where a scope starts as a rule outside it does, only the lookahead tells which text this is.
    const [closing, rival] = reductions.filter((rule) => skips.includes(rules[rule]!.left[0]!));
    if (closing === undefined || rival !== undefined || !reads) return 0;
    const { left: [skip], right: [run] } = rules[closing]!;
    const onlySkips = (item: number): boolean => {
      const { left: [token], origin } = rules[items.rule[item]!]!;
      return origin === "disregard" || origin === "start" || token === skip || token === run;
    };
    return kernel.every(onlySkips) ? closing : 0;
  });
}
