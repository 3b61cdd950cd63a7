/**
 * Runs an automaton one step at a time. Embedded in the report.
 *
 * Nothing is changed in place: the stack is a linked list, so any earlier moment of a parse can be kept and resumed at
 * no cost. That is how the report steps backwards, and how an error tries out each terminal.
 */
import { contains } from "../grammar/character_set.ts";
import { actionOf, search, type State, targetOf } from "../lalr/automaton.ts";
import type { Input } from "./input.ts";
import { type Machine, terminalFor } from "./machine.ts";

/** An entry of the stack. Its token covers the units `start` up to `end`, without disregarded text after it. */
export interface Entry {
  readonly state: number;
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  readonly below: Entry | undefined;
  /** The rule that made it, or -1. */
  readonly rule: number;
  /** If a tree is wanted: the last element of that rule. The others are below it. */
  readonly last: Entry | undefined;
}

export type Event = "start" | "shift" | "reduce" | "accept" | "error" | "overflow";

/** The parser after a step. */
export interface Moment {
  readonly event: Event;
  readonly stack: Entry;
  /** The stack after the latest shift. */
  readonly shifted: Entry;
  /** The next unit. It goes past the end of input as often as eof is shifted there. */
  readonly position: number;
}

export interface Run {
  readonly machine: Machine;
  readonly input: Input;
  readonly keepsTree: boolean;
}

export function firstMoment(): Moment {
  const stack = { state: 0, token: 0, start: 0, end: 0, depth: 0, below: undefined, rule: -1, last: undefined };
  return { event: "start", stack, shifted: stack, position: 0 };
}

export function isOver({ event }: Moment): boolean {
  return event === "accept" || event === "error" || event === "overflow";
}

/** The last moment of a parse. `onStep` sees every moment but the first. */
export function finish(run: Run, onStep?: (moment: Moment) => void): Moment {
  let moment = firstMoment();
  do {
    moment = advance(run, moment);
    onStep?.(moment);
  } while (!isOver(moment));
  return moment;
}

export function advance(run: Run, { stack, shifted, position }: Moment): Moment {
  const { grammar, states } = run.machine.automaton;
  const { length } = run.input.codes;
  const state = states[stack.state]!;
  const terminal = state.reads ? lookahead(run, state, position) : 0;
  const action = actionOf(state, terminal);
  const start = Math.min(position, length);
  if (action === 0) return { event: "error", stack, shifted, position };
  if (action === ~0) return { event: position < length ? "error" : "accept", stack, shifted, position };
  if (stack.depth > grammar.settings.maxDepth || growsForEver(run, shifted, stack)) {
    return { event: "overflow", stack, shifted, position };
  }
  if (action < 0) return { event: "reduce", stack: reduced(run, stack, ~action, start), shifted, position };

  const token = grammar.terminals[terminal]!;
  const next = position + (grammar.tokens[token]!.keyword?.codes.length ?? 1);
  const end = Math.min(next, length);
  const top = { state: action, token, start, end, depth: stack.depth + 1, below: stack, rule: -1, last: undefined };
  return { event: "shift", stack: top, shifted: top, position: next };
}

/** A stack that grows by more entries than there are states, with no input read, repeats itself. */
export function growsForEver({ machine }: Run, shifted: Entry, stack: Entry): boolean {
  return stack.depth > shifted.depth + machine.automaton.states.length;
}

/** The terminal index that a state sees at `position`. */
export function lookahead(run: Run, state: State, position: number): number {
  const { machine, input: { codes } } = run;
  // A grammar that repeats eof would otherwise never end.
  const mostEofs = 100;
  if (position >= codes.length) return position < codes.length + mostEofs ? machine.eof : 0;
  return keywordAt(run, position, state) ?? terminalFor(machine.automaton.grammar, codes[position]!);
}

/** The terminal index of the longest keyword at `position` that the state looks for, or of any if none is given. */
export function keywordAt({ machine, input: { codes } }: Run, position: number, state?: State): number | undefined {
  const { grammar } = machine.automaton;
  const folded = (at: number): number => machine.folds[codes[at]!] ?? codes[at]!;
  return machine.keywords[folded(position)]?.find((terminal) => {
    if (state && search(state.terminals, terminal) < 0) return false;
    const keyword = grammar.tokens[grammar.terminals[terminal]!]!.keyword!;
    if (!keyword.codes.every((code, index) => code === folded(position + index))) return false;
    const after = codes[position + keyword.codes.length];
    return after === undefined || keyword.wordSet < 0 || !contains(grammar.wordSets[keyword.wordSet]!, after);
  });
}

/** The stack after reducing a rule, to the first of its left sides that is legal there. */
export function reduced({ machine, keepsTree }: Run, stack: Entry, rule: number, position: number): Entry {
  const { grammar, states } = machine.automaton;
  const { left, right, origin } = grammar.rules[rule]!;
  let below = stack;
  let start = position;
  let end = -1;
  for (let index = right.length - 1; index >= 0; index--, below = below.below!) {
    if (end < 0 && below.end > below.start && (index === 0 || origin !== "disregard")) end = below.end;
    start = below.start;
  }
  const uncovered = states[below.state]!;
  const token = left.length === 1 ? left[0]! : left.find((choice) => targetOf(uncovered, choice) >= 0)!;
  const last = keepsTree && right.length > 0 && machine.branches[token] ? stack : undefined;
  const state = targetOf(uncovered, token);
  return { state, token, start, end: Math.max(start, end), depth: below.depth + 1, below, rule, last };
}

/** The left sides among which the reduction that made this entry could choose. */
export function legalTokens({ automaton: { grammar, states } }: Machine, { rule, below }: Entry): number[] {
  return grammar.rules[rule]!.left.filter((token) => targetOf(states[below!.state]!, token) >= 0);
}
