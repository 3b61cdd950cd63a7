/** The automaton as packed tables, for the engines that take it one shift or reduction at a time. */
import { type Automaton, ERROR } from "../lalr/automaton.ts";
import { type Effects, shortcut } from "./effects.ts";
import { inherit } from "./inherit.ts";
import { type PackedRows, packRows, type SparseRow } from "./pack.ts";

export interface PlainTables {
  /** Rows are states and columns terminals. A state that does not read has base 0. */
  readonly actions: PackedRows;
  /** By state: the base of a second row to look in before the default is taken, or 0. Absent if no state has one. */
  readonly inheritedBases?: readonly number[];
  readonly defaults: readonly number[];
  /** Rows are states and columns tokens. */
  readonly gotos: PackedRows;
}

/** Past this size, shortcuts cost more than they save: they make rows differ that would otherwise be shared. */
const LARGEST_WITH_SHORTCUTS = 3000;

export interface PlainOptions {
  /** With these, transitions skip the unit rules that do nothing. */
  readonly effects?: Effects | undefined;
  /** The engine can make use of `inheritedBases`. */
  readonly mayInherit?: boolean;
}

export function buildPlainTables(automaton: Automaton, { effects, mayInherit }: PlainOptions): PlainTables {
  const { grammar, states } = automaton;
  const skipping = states.length <= LARGEST_WITH_SHORTCUTS ? effects : undefined;
  const rows = states.map(({ terminals, actions }, state): SparseRow => ({
    columns: terminals,
    values: skipping
      ? actions.map((action) => action > ERROR ? shortcut(automaton, skipping, state, action) : action)
      : actions,
  }));
  const inheritance = mayInherit ? inherit(rows) : undefined;
  const actions = packRows(inheritance?.rows ?? rows, grammar.terminals.length);
  const inheritedBases = inheritance?.parents.map((parent, state) => parent === state ? 0 : actions.bases[parent]!);
  states.forEach(({ reads }, state) => actions.bases[state] = reads ? actions.bases[state]! : 0);

  const gotos = packRows(gotoRows(automaton, skipping), grammar.tokens.length);
  return { actions, inheritedBases, defaults: states.map((state) => state.defaultAction), gotos };
}

function gotoRows(automaton: Automaton, skipping: Effects | undefined): SparseRow[] {
  return automaton.states.map(({ gotos: { tokens, targets } }, state) => ({
    columns: tokens,
    values: skipping ? targets.map((target) => shortcut(automaton, skipping, state, target)) : targets,
  }));
}
