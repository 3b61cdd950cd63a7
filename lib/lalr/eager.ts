/**
 * `eager reductions`: yacc's default actions. A state reduces its most frequent rule on any terminal for which it has
 * no action, unless it can shift the error token; if that leaves it no other action, it reads no lookahead.
 */
import { END, type Grammar } from "../grammar/grammar.ts";
import { type Action, type Core, type Decisions, ERROR } from "./automaton.ts";
import { addBit, forEachBit, hasBit } from "./bits.ts";

export function reduceEagerly(
  grammar: Grammar,
  core: Core,
  lookaheads: readonly Uint32Array[],
  decisions: Decisions,
): Decisions {
  if (!decisions.reads || lookaheads.length === 0 || lookaheads.some((set) => hasBit(set, END))) return decisions;
  const isKeyword = (terminal: number): boolean => grammar.tokens[grammar.terminals[terminal]!]!.keyword !== undefined;
  const present = lookaheads.reduce((all, set) => all.map((bits, word) => bits | set[word]!), lookaheads[0]!.slice());
  for (const terminal of decisions.terminals) addBit(present, terminal);

  const terminals: number[] = [];
  const actions: Action[] = [];
  const uses = core.reductions.map(() => 0);
  let recovers = false;
  let listed = 0;
  forEachBit(present, (terminal) => {
    const isListed = decisions.terminals[listed] === terminal;
    if (!isListed && isKeyword(terminal)) return;
    const action = isListed ? decisions.actions[listed++]! : decisions.defaultAction;
    terminals.push(terminal);
    actions.push(action);
    if (action < ERROR) uses[core.reductions.indexOf(~action)]!++;
    else if (action > ERROR && terminal === grammar.error) recovers = true;
  });

  const most = uses.reduce((best, count) => Math.max(best, count));
  const defaultAction = recovers || most === 0 ? ERROR : ~core.reductions[uses.indexOf(most)]!;
  const isKept = (_: number, index: number): boolean =>
    actions[index] !== defaultAction || isKeyword(terminals[index]!);
  const kept = new Int32Array(terminals.filter(isKept));
  const reads = kept.length > 0 || defaultAction === ERROR;
  return { reads, terminals: kept, actions: new Int32Array(actions.filter(isKept)), defaultAction };
}
