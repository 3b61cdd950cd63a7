/** The terminals at which a parser stops discarding input once it has shifted the error token. */
import { actionOf, type Automaton, ERROR, targetOf } from "../lalr/automaton.ts";
import { type Effects, shortcut } from "./effects.ts";
import { EMPTY_ROW, type PackedRows, packRows } from "./pack.ts";
import { predecessorsOf, statesBelow } from "./predecessors.ts";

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
