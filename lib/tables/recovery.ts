/** What every engine must know of rules and states to recover from an error in the same way. */
import type { Grammar } from "../grammar/grammar.ts";
import { actionOf, type Automaton, ERROR, targetOf } from "../lalr/automaton.ts";
import { type Effects, shortcut } from "./effects.ts";
import { EMPTY_ROW, type PackedRows, packRows } from "./pack.ts";
import { predecessorsOf, statesBelow } from "./predecessors.ts";

/** A trial that pops more entries than this counts as fitting, which keeps the time linear in the number of errors. */
export const DEEPEST_TRIAL = 200;
/** The most places that `auto resynch` considers going on from. */
export const MOST_CANDIDATES = 128;

/** Whether backtracking stops at this rule, since reducing it runs a procedure or makes a value. */
export function commits({ rules, tokens }: Grammar, rule: number): boolean {
  const { left, procedure, value } = rules[rule]!;
  return procedure !== undefined || left.length > 1 || (value !== "first" && tokens[left[0]!]!.valued);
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
    const closing = reductions.find((rule) => skips.includes(rules[rule]!.left[0]!));
    if (closing === undefined || !reads) return 0;
    const { left: [skip], right: [run] } = rules[closing]!;
    const onlySkips = (item: number): boolean => {
      const { left: [token], origin } = rules[items.rule[item]!]!;
      return origin === "disregard" || origin === "start" || token === skip || token === run;
    };
    return kernel.every(onlySkips) ? closing : 0;
  });
}

/** Rows are states and columns terminals; only the checks matter. */
export function packResumptions(automaton: Automaton, effects: Effects): PackedRows {
  const { grammar, states } = automaton;
  const predecessors = predecessorsOf(automaton);
  const afterError = new Set(states.map((state) => actionOf(state, grammar.error!)).filter((action) => action > ERROR));
  for (const state of afterError) {
    if (states[state]!.reads) continue;
    const { left, right } = grammar.rules[~states[state]!.defaultAction]!;
    for (const below of statesBelow(predecessors, state, right.length)) {
      for (const token of left) {
        if (targetOf(states[below]!, token) >= 0) afterError.add(targetOf(states[below]!, token));
      }
    }
  }

  /** A shift that only lengthens a run, of blanks say, is no sign that the input makes sense again. */
  const onlySkips = (state: number, target: number): boolean => {
    const { reads, defaultAction } = states[shortcut(automaton, effects, state, target)]!;
    if (reads || effects.acts(~defaultAction)) return false;
    const { left, right } = grammar.rules[~defaultAction]!;
    return right.length === 2 && left[0] === right[0];
  };

  const rows = states.map(({ terminals, actions, defaultAction }, state) => {
    if (!afterError.has(state)) return EMPTY_ROW;
    const columns = terminals.filter((_, index) => {
      const action = actions[index]!;
      return action > ERROR ? !onlySkips(state, action) : action !== ERROR && action !== defaultAction;
    });
    return { columns, values: columns };
  });
  return packRows(rows, grammar.terminals.length);
}
