/**
 * The LALR(1) automaton of a grammar, with its conflicts settled. State 0 is the start state.
 *
 * How every engine runs it. In a state that does not read, take the default action. Otherwise the lookahead is the
 * longest keyword among the state's `terminals` that matches the input, else the terminal of the next character; its
 * action is the one listed, else the default. Keywords are matched afresh in each state. Reducing a start rule accepts.
 * At one of the `forks`, the input that follows decides among several actions.
 */
import type { Grammar } from "../grammar/grammar.ts";

/** An item is a rule with a position in it. The items of one rule are consecutive numbers. */
export interface Items {
  /** By item: the token after the position, or -1 at the end of the rule. */
  readonly next: Int32Array;
  /** By item: its rule. */
  readonly rule: Int32Array;
  /** By rule: its first item. */
  readonly first: Int32Array;
}

/** Ways out of a state, before any conflict is settled. Many states may share one such object, or its arrays. */
export interface Transitions {
  /** Sorted. */
  readonly tokens: Int32Array;
  /** The state that each of `tokens` leads to. */
  readonly targets: Int32Array;
}

/** A state of the LR(0) automaton. */
export interface Core {
  /** The token on which it is entered; 0 for the start state. */
  readonly token: number;
  /** Sorted. */
  readonly kernel: Int32Array;
  /** On terminals. */
  readonly shifts: Transitions;
  /** On nonterminals. */
  readonly gotos: Transitions;
  /** The rules that are finished in it, null rules included, sorted. */
  readonly reductions: readonly number[];
}

/** An action is `ERROR`, a state to shift to (positive), or `~rule` (negative). */
export type Action = number;
export const ERROR: Action = 0;

/** What a state does on each lookahead. States with equal `terminals` or `actions` mostly share the very array. */
export interface ActionRow {
  /** False where one finished rule is all there is, so that it is reduced before more input is read. */
  readonly reads: boolean;
  /** Sorted terminal indexes: every keyword that it looks for, and each other terminal that differs from the default. */
  readonly terminals: Int32Array;
  /** The action for each of `terminals`. */
  readonly actions: Int32Array;
  /** A reduction or `ERROR`. */
  readonly defaultAction: Action;
}

export interface State extends Core, ActionRow {
  /** For each of `reductions`, its LALR(1) lookaheads as a bit set of terminal indexes. */
  readonly lookaheads: readonly Uint32Array[];
}

export type Resolution = "precedence" | "sticky" | "disregard" | "distinguish lexemes" | "word token";

/** What a declaration says about a shift against a reduction. */
export interface Settlement {
  readonly winner: "shift" | "reduce" | "neither";
  readonly resolution: Resolution;
  /** The winner only wins a tie: the other action is tried too. */
  readonly triesBoth?: boolean;
}

/** More than one action for one state and terminal. */
export interface Conflict {
  readonly state: number;
  readonly terminal: number;
  /** A shift is among the competing actions. */
  readonly shift: boolean;
  /** The competing reductions. */
  readonly rules: readonly number[];
  readonly chosen: Action;
  /** What settled it; absent if it is open. */
  readonly resolution?: Resolution;
  /** As in `Settlement`. */
  readonly triesBoth?: boolean;
}

/**
 * A choice that is made while parsing, by trying each way on the input that follows. The state reads, and lists the
 * terminal with the first of `actions`; a fork on `END` stands in the place of the default action.
 */
export interface Fork {
  readonly state: number;
  readonly terminal: number;
  /** Shifts and reductions, in the order in which they win a tie. */
  readonly actions: readonly Action[];
  /** The terminal is a keyword that beats nothing: what the state would do without it is tried too, and comes last. */
  readonly soft: boolean;
}

/** A further token to start from. The parser pushes one entry with no value, and goes on in `state`. */
export interface EntryPoint {
  readonly name: string;
  readonly token: number;
  readonly state: number;
  /** The index of the stack entry that holds the token's value when the parser accepts. */
  readonly slot: number;
}

/** The states of a grammar's parser. */
export interface Automaton {
  readonly grammar: Grammar;
  readonly items: Items;
  readonly states: readonly State[];
  /** Left open, so settled by the standing rule: shift beats reduce, and the earlier rule beats the later. */
  readonly conflicts: readonly Conflict[];
  /** Settled by a declaration. */
  readonly resolved: readonly Conflict[];
  /** From `look ahead` and `soft keywords`, and where a rule and disregarded text start alike. */
  readonly forks: readonly Fork[];
  readonly entryPoints: readonly EntryPoint[];
}

/** The index of `value` in a sorted array, or -1. */
export function search(sorted: Int32Array, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const found = sorted[middle]!;
    if (found === value) return middle;
    if (found < value) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** The state that `token` leads to, or -1. */
export function targetOf({ shifts, gotos }: Core, token: number): number {
  const goto = search(gotos.tokens, token);
  if (goto >= 0) return gotos.targets[goto]!;
  const shift = search(shifts.tokens, token);
  return shift < 0 ? -1 : shifts.targets[shift]!;
}

/** The states that a state leads to, in the order of their tokens. */
export function successorsOf({ shifts, gotos }: Core): number[] {
  const successors: number[] = [];
  for (let shift = 0, goto = 0; shift < shifts.tokens.length || goto < gotos.tokens.length;) {
    const isShift = goto === gotos.tokens.length ||
      (shift < shifts.tokens.length && shifts.tokens[shift]! < gotos.tokens[goto]!);
    successors.push(isShift ? shifts.targets[shift++]! : gotos.targets[goto++]!);
  }
  return successors;
}

export function actionOf(state: ActionRow, terminal: number): Action {
  const index = search(state.terminals, terminal);
  return index < 0 ? state.defaultAction : state.actions[index]!;
}

/** Where reducing `rule` leads from the state that it uncovers, if its procedure chooses no other left side. */
export function stateAfter({ rules }: Grammar, uncovered: Core, rule: number): number {
  return rules[rule]!.left.map((token) => targetOf(uncovered, token)).find((target) => target >= 0)!;
}

/** The state with some more terminals listed, or with other actions for them. It then reads. */
export function listing(state: State, changes: ReadonlyMap<number, Action>): State {
  const terminals = Int32Array.from(new Set([...state.terminals, ...changes.keys()])).sort();
  const actions = terminals.map((terminal) => changes.get(terminal) ?? actionOf(state, terminal));
  return { ...state, reads: true, terminals, actions };
}
