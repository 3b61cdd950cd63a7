/** What an emitter tells the optimizer about a grammar, and the shortcuts that follow from it. */
import { type Automaton, targetOf } from "../lalr/automaton.ts";

export interface Effects {
  /** Reducing the rule does more than move the stack, so it can be neither skipped nor undone. */
  acts(rule: number): boolean;
  /** Something reads the value or the position of the token while it is on the stack as this element of a rule. */
  needsSlot(token: number, rule: number, index: number): boolean;
}

/** Where a transition leads once the unit rules that follow it at once, and do nothing, have been reduced. */
export function shortcut({ grammar, states }: Automaton, effects: Effects, from: number, target: number): number {
  let state = target;
  while (!states[state]!.reads) {
    const rule = ~states[state]!.defaultAction;
    const { left, right } = grammar.rules[rule]!;
    if (rule === 0 || right.length !== 1 || effects.acts(rule)) break;
    state = targetOf(states[from]!, left[0]!);
  }
  return state;
}
