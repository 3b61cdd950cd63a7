/** The listing of the automaton: for each state its rules in progress, and what it does on each token. */
import { groupBy } from "../../collections.ts";
import { END, type Grammar } from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import { type Action, type Automaton, ERROR, type State } from "../../lalr/automaton.ts";
import { describeTerminal } from "../wording.ts";
import { columns, type Listing } from "./listing.ts";

export type ListedAction =
  | { readonly action: "shift"; readonly state: number }
  | { readonly action: "reduce"; readonly rule: number }
  | { readonly action: "accept" | "error" };

/** What else is tried at a fork. */
interface Alternatives {
  readonly or: readonly ListedAction[];
  /** Other readings of the keyword's characters are tried too. */
  readonly soft: boolean;
}

interface StateEntry {
  readonly number: number;
  readonly items: readonly { readonly rule: number; readonly position: number; readonly text: string }[];
  /** False if it takes its default without looking at the input. */
  readonly reads: boolean;
  readonly actions:
    readonly (ListedAction & { readonly on: string; readonly conflict?: true } & Partial<Alternatives>)[];
  readonly default: ListedAction & Partial<Alternatives>;
  readonly gotos: readonly { readonly on: string; readonly state: number }[];
}

export function listStates(automaton: Automaton): Listing {
  const open = new Set(automaton.conflicts.map(({ state, terminal }) => `${state} ${terminal}`));
  const forks = new Map(
    automaton.forks.map((
      { state, terminal, actions, soft },
    ) => [`${state} ${terminal}`, { or: actions.slice(1).map(listedAction), soft }]),
  );
  const data = automaton.states.map((state, number) => entryOf(automaton, state, number, open, forks));
  return { data, lines: () => data.flatMap((entry) => linesOf(automaton.grammar, entry)).slice(1) };
}

export function listedAction(action: Action): ListedAction {
  if (action > ERROR) return { action: "shift", state: action };
  return action < ~0 ? { action: "reduce", rule: ~action } : { action: action === ERROR ? "error" : "accept" };
}

function describeAction(grammar: Grammar, move: ListedAction): string {
  if (move.action === "shift") return `shift to state ${move.state}`;
  return move.action === "reduce" ? `reduce rule ${move.rule}: ${spellRule(grammar, move.rule)}` : move.action;
}

function describeChoice(grammar: Grammar, first: ListedAction & Partial<Alternatives>): string {
  const moves = [first, ...first.or ?? []].map((move) => describeAction(grammar, move));
  return moves.concat(first.soft ? "read its characters otherwise" : []).join(", or ");
}

export function itemOf({ grammar, items }: Automaton, item: number): StateEntry["items"][number] {
  const rule = items.rule[item]!;
  const position = item - items.first[rule]!;
  return { rule, position, text: spellRule(grammar, rule, position) };
}

function entryOf(
  automaton: Automaton,
  state: State,
  number: number,
  open: ReadonlySet<string>,
  forks: ReadonlyMap<string, Alternatives>,
): StateEntry {
  const { grammar } = automaton;
  return {
    number,
    items: Array.from(state.kernel, (item) => itemOf(automaton, item)),
    reads: state.reads,
    actions: Array.from(state.terminals, (terminal, index) => ({
      on: describeTerminal(grammar, terminal),
      ...listedAction(state.actions[index]!),
      ...open.has(`${number} ${terminal}`) && { conflict: true },
      ...forks.get(`${number} ${terminal}`),
    })),
    default: { ...listedAction(state.defaultAction), ...forks.get(`${number} ${END}`) },
    gotos: Array.from(state.gotos.tokens, (token, index) => {
      const { display, kind } = grammar.tokens[token]!;
      return { on: kind === "padded" ? `${display} (padded)` : display, state: state.gotos.targets[index]! };
    }),
  };
}

function linesOf(grammar: Grammar, entry: StateEntry): string[] {
  const sharing = groupBy(
    entry.actions,
    (move) => `${describeChoice(grammar, move)}${move.conflict ? "  [conflict]" : ""}`,
  );
  const rows = [
    ...[...sharing].map(([move, members]) => [`on ${members.map(({ on }) => on).join(", ")}`, move]),
    [entry.reads ? "otherwise" : "at once", describeChoice(grammar, entry.default)],
    ...entry.gotos.map(({ on, state }) => [`after ${on}`, `go to state ${state}`]),
  ];
  return ["", `state ${entry.number}`, ...entry.items.map(({ text }) => `  ${text}`), ...columns(rows, "    ")];
}
