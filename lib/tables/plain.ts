/** The automaton as packed tables, for the engines that take it one shift or reduction at a time. */
import { END } from "../grammar/grammar.ts";
import { type Action, type Automaton, ERROR, type Fork, search } from "../lalr/automaton.ts";
import { type Effects, shortcut } from "./effects.ts";
import { inherit } from "./inherit.ts";
import { type PackedRows, packRows, type SparseRow } from "./pack.ts";
import type { ScannerRows } from "./scanner.ts";

export interface PlainTables {
  /** Rows are states, then those of the scanner, and columns are terminals. A state that does not read has base 0. */
  readonly actions: PackedRows;
  /** By state: the base of a second row to look in before the default is taken, or 0. Absent if no state has one. */
  readonly inheritedBases?: readonly number[];
  readonly defaults: readonly number[];
  /** Rows are states and columns tokens. */
  readonly gotos: PackedRows;
  /** The action `firstFork + n` stands for `forks[n]`. It is above every row. */
  readonly firstFork: number;
  readonly forks: readonly Pick<Fork, "actions" | "soft">[];
}

/** Past this size, shortcuts cost more than they save: they make rows differ that would otherwise be shared. */
const LARGEST_WITH_SHORTCUTS = 3000;

export interface PlainOptions {
  /** With these, transitions skip the unit rules that do nothing. */
  readonly effects?: Effects | undefined;
  /** The engine can make use of `inheritedBases`. */
  readonly mayInherit?: boolean;
  readonly scanner?: ScannerRows | undefined;
}

export function buildPlainTables(automaton: Automaton, { effects, mayInherit, scanner }: PlainOptions): PlainTables {
  const { grammar, states } = automaton;
  const skipping = states.length <= LARGEST_WITH_SHORTCUTS ? effects : undefined;
  const onward = (state: number, action: Action): Action =>
    skipping && action > ERROR && state < states.length ? shortcut(automaton, skipping, state, action) : action;
  const all = [...states, ...scanner?.rows ?? []];
  const defaults = all.map((state) => state.defaultAction);
  const rows = all.map(({ terminals, actions }, state): SparseRow => ({
    columns: terminals,
    values: skipping ? actions.map((action) => onward(state, action)) : actions,
  }));

  const forks: Pick<Fork, "actions" | "soft">[] = [];
  const numbers = new Map<string, number>();
  for (const { state, terminal, actions: written, soft } of automaton.forks) {
    const actions = written.map((action) => onward(state, action));
    const key = `${soft} ${actions}`;
    if (!numbers.has(key)) numbers.set(key, all.length + forks.push({ actions, soft }) - 1);
    const { columns, values } = rows[state]!;
    // States share their arrays.
    if (values === states[state]!.actions) rows[state] = { columns, values: values.slice() };
    if (terminal === END) defaults[state] = numbers.get(key)!;
    else rows[state]!.values[search(columns, terminal)] = numbers.get(key)!;
  }

  const inheritance = mayInherit ? inherit(rows) : undefined;
  const actions = packRows(inheritance?.rows ?? rows, grammar.terminals.length);
  const inheritedBases = inheritance?.parents.map((parent, state) => parent === state ? 0 : actions.bases[parent]!);
  states.forEach(({ reads }, state) => actions.bases[state] = reads ? actions.bases[state]! : 0);

  const gotos = packRows(gotoRows(automaton, skipping), grammar.tokens.length);
  return { actions, inheritedBases, defaults, gotos, firstFork: all.length, forks };
}

function gotoRows(automaton: Automaton, skipping: Effects | undefined): SparseRow[] {
  return automaton.states.map(({ gotos: { tokens, targets } }, state) => ({
    columns: tokens,
    values: skipping ? targets.map((target) => shortcut(automaton, skipping, state, target)) : targets,
  }));
}
