/** What a generated parser does on reducing a rule, besides moving the stack. */
import { noteSkip } from "./procedures.ts";
import type { Engine, Language } from "./state.ts";
import type { Numbers } from "./tables.ts";

/** The rule's first element is in `slot`, and its input stops at the position `end`. */
export type RuleAction = (engine: Engine, slot: number, end: number) => void;

/** The effects of rules that have no action: none, or noting the disregarded text in the second element. */
export const NO_EFFECT = 0;
export const NOTES_SKIP = -1;

/** What a grammar's code asks of the parser. */
export interface Demands {
  /** Each is a function of its own, since V8 would inline little into one large one. */
  readonly actions: readonly RuleAction[];
  /** By rule: one of the effects above, or the number of its action, from 1. */
  readonly effects: Numbers;
  /** By state: 1 if the value of the terminal that leads to it is read. */
  readonly valueUses: Numbers;
}

export function actorOf({ actions, effects }: Demands): NonNullable<Language["act"]> {
  return (rule, engine, slot, end) => {
    const effect = effects[rule]!;
    if (effect === NOTES_SKIP) noteSkip(engine, slot + 1, end);
    else if (effect !== NO_EFFECT) actions[effect - 1]!(engine, slot, end);
  };
}
