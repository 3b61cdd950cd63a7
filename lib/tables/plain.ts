/** The automaton as packed tables, for the engines that take it one shift or reduction at a time. */
import { type Automaton, ERROR } from "../lalr/automaton.ts";
import { type Effects, shortcut } from "./effects.ts";
import { type PackedRows, packRows, type SparseRow } from "./pack.ts";

export interface PlainTables {
  /** Rows are states and columns terminals. A state that does not read has base 0. */
  readonly actions: PackedRows;
  readonly defaults: readonly number[];
  /** Rows are states and columns tokens. */
  readonly gotos: PackedRows;
}

/** Past this size, shortcuts cost more than they save: they make rows differ that would otherwise be shared. */
const LARGEST_WITH_SHORTCUTS = 3000;

/** With `effects`, transitions skip the unit rules that do nothing. */
export function buildPlainTables(automaton: Automaton, effects?: Effects): PlainTables {
  const { grammar, states } = automaton;
  const skipping = states.length <= LARGEST_WITH_SHORTCUTS ? effects : undefined;

  const actions = packRows(
    states.map(({ terminals, actions }, state): SparseRow => ({
      columns: terminals,
      values: skipping
        ? actions.map((action) => action > ERROR ? shortcut(automaton, skipping, state, action) : action)
        : actions,
    })),
    grammar.terminals.length,
  );
  states.forEach(({ reads }, state) => actions.bases[state] = reads ? actions.bases[state]! : 0);

  const gotos = packRows(gotoRows(automaton, skipping), grammar.tokens.length);
  return { actions, defaults: states.map((state) => state.defaultAction), gotos };
}

function gotoRows(automaton: Automaton, skipping: Effects | undefined): SparseRow[] {
  return automaton.states.map(({ gotos: { tokens, targets } }, state) => ({
    columns: tokens,
    values: skipping ? targets.map((target) => shortcut(automaton, skipping, state, target)) : targets,
  }));
}
