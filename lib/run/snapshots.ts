/**
 * Runs the engine on a grammar, and records what it does.
 *
 * The record of the stack is a linked list that is never changed in place, so every step of a parse can be kept at
 * little cost. That is how the report steps backwards, and where trees come from.
 */
import { type Assumption, assumptionsOf, fallbackInWords } from "../runtime/assumptions.ts";
import { run } from "../runtime/engine.ts";
import { enterAt } from "../runtime/stack.ts";
import { createEngine, type Engine, type Host, type Problem } from "../runtime/state.ts";
import { targetOf } from "../lalr/automaton.ts";
import { type Wording, wordingOf } from "../runtime/wording.ts";
import { foundAt } from "./found.ts";
import type { Input } from "./input.ts";
import type { Program } from "./program.ts";

/** An entry of the stack. Its token covers the positions `start` up to `end`, without disregarded text after it. */
export interface StackEntry {
  readonly state: number;
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  readonly below: StackEntry | undefined;
  /** The rule that made it, or -1. */
  readonly rule: number;
  /** If a tree is wanted: the last element of that rule. The others are below it. */
  readonly last: StackEntry | undefined;
}

/** The parser after a step. */
export interface Snapshot {
  readonly event: "start" | "shift" | "reduce" | "accept" | "error" | "discard";
  readonly stack: StackEntry;
  /** The stack after the latest shift. */
  readonly shifted: StackEntry;
  readonly position: number;
  /** For an error. */
  readonly problem?: Problem;
  /** For a syntax error. */
  readonly wording?: Wording;
  /** Under `repair errors`: what was assumed, or else how the parser goes on. */
  readonly repair?: readonly Assumption[] | string;
}

export interface Run {
  readonly program: Program;
  readonly input: Input;
  readonly keepsTree: boolean;
  /** Go on after an error, as far as the grammar allows. */
  readonly recovers?: boolean;
  /** The state of the entry point to start from. */
  readonly entryState?: number | undefined;
}

/** Thrown through the engine when the parse is over. The last snapshot says why. */
const REFUSED: Error = new Error("The input was refused");

const NO_DETAILS: Partial<Snapshot> = {};

export function firstSnapshot(): Snapshot {
  const stack = leaf(undefined, 0, 0, 0, 0);
  return { event: "start", stack, shifted: stack, position: 0 };
}

function leaf(below: StackEntry | undefined, state: number, token: number, start: number, end: number): StackEntry {
  return { state, token, start, end, depth: below ? below.depth + 1 : 0, below, rule: -1, last: undefined };
}

/** Parses to the end, and gives the snapshot of accepting or of the last error. `onStep` sees all but the first. */
export function finish(given: Run, onStep?: (snapshot: Snapshot) => void): Snapshot {
  const { automaton: { grammar, states }, language } = given.program;
  let last = firstSnapshot();
  let { stack, shifted } = last;
  const take = (event: Snapshot["event"], position: number, details?: Partial<Snapshot>): Snapshot => {
    const { problem, wording, repair } = details ?? NO_DETAILS;
    const snapshot = { event, stack, shifted, position, problem, wording, repair };
    onStep?.(snapshot);
    return snapshot;
  };

  const observe: Host["observe"] = (change, subject) => {
    const { state, depth, position, starts } = engine;
    if (change === "mark") shifted = stack;
    else if (change === "undo") stack = shifted;
    else if (change === "reduce") {
      stack = reduced(given, stack, subject, state, position);
      take(change, position);
    } else if (change === "shift") {
      shifted = stack = leaf(stack, state, grammar.terminals[subject]!, starts[depth - 1]!, position);
      take(change, position);
    } else if (change === "cut") {
      while (stack.depth > depth || (stack.depth === depth && stack.state !== state)) stack = stack.below!;
      if (stack.depth < depth) stack = leaf(stack, state, states[state]!.token, position, position);
    } else {
      if (stack.token === grammar.terminals[grammar.error!] && stack.end === subject) {
        stack = { ...stack, end: position };
      }
      take(change, subject);
    }
  };
  const describe: Host["describe"] = (_, problem) => {
    const { vocabulary } = given.program;
    const wording = problem.expected && wordingOf(engine, vocabulary, problem, foundAt(given, problem));
    const repair = problem.edits &&
      (problem.edits.length > 0 ? assumptionsOf(engine, vocabulary, problem) : fallbackInWords(engine, problem));
    last = take("error", problem.position, { problem, wording, repair });
    return REFUSED;
  };
  const host = { observe, describe, onError: given.recovers ? (): void => {} : undefined };
  const engine: Engine = createEngine(language, host, given.input.units);
  try {
    if (given.entryState) enterAt(engine, given.entryState);
    run(engine);
    return take("accept", engine.position);
  } catch (thrown) {
    if (thrown !== REFUSED) throw thrown;
    return last;
  }
}

/** The stack after reducing a rule. */
function reduced(
  { program, keepsTree }: Run,
  stack: StackEntry,
  rule: number,
  state: number,
  position: number,
): StackEntry {
  const { grammar, states } = program.automaton;
  const { right, origin } = grammar.rules[rule]!;
  const newline = grammar.indentation && grammar.terminals[grammar.indentation.newline];
  let below = stack;
  let start = position;
  let end = -1;
  for (let index = right.length - 1; index >= 0; index--, below = below.below!) {
    const isText = (index === 0 || origin !== "disregard") && below.token !== newline;
    if (end < 0 && below.end > below.start && isText) end = below.end;
    start = below.start;
  }
  // Within what a repair derives there are no states.
  const token = state === 0 ? grammar.rules[rule]!.left[0]! : states[state]!.token;
  const last = keepsTree && right.length > 0 && program.branches[token] ? stack : undefined;
  return { state, token, start, end: Math.max(start, end), depth: below.depth + 1, below, rule, last };
}

/** A stack that grows by more entries than there are states, with no input read, repeats itself. */
export function growsForEver({ program }: Run, { shifted, stack }: Snapshot): boolean {
  return stack.depth > shifted.depth + program.automaton.states.length;
}

/** The left sides among which the reduction that made this entry could choose. */
export function legalTokens({ automaton: { grammar, states } }: Program, { rule, below }: StackEntry): number[] {
  return grammar.rules[rule]!.left.filter((token) => targetOf(states[below!.state]!, token) >= 0);
}
