/**
 * `auto resynch`. An error lists the places where parsing could go on, and input is discarded until it suits one of
 * them. From the first error on no procedure is called, and this loop takes the engine's place.
 *
 * A recovery stays open, and errors go unreported, until a reduction below the depth at which it resumed has been
 * followed by a shift. It keeps its candidates, but only those whose entries have not been overwritten since.
 */
import { backtrack } from "./backtrack.ts";
import { reduceUnread } from "./closing.ts";
import { markedStack, reduceCopy, topOf } from "./copy.ts";
import { step } from "./engine.ts";
import { syntaxError } from "./expected.ts";
import { lookahead, whenRead } from "./lookahead.ts";
import { discardToken, isAtEnd } from "./scanner.ts";
import { advance, cut, mark, push, reduce } from "./stack.ts";
import { type Engine, type Problem, report, type Task } from "./state.ts";
import {
  ACCEPT,
  actionAt,
  actionsAt,
  DEEPEST_TRIAL,
  ERROR,
  firstLegal,
  gotoAt,
  MOST_CANDIDATES,
  readsInput,
} from "./tables.ts";

/** The most null rules that a candidate may need before it shifts. */
const MOST_NULLS = 32;

interface Candidate {
  readonly depth: number;
  readonly state: number;
}

interface Resynch {
  /** Innermost first. */
  candidates: Candidate[];
  /** The state whose keywords are looked for while input is discarded. */
  seeker: number;
  /** How many entries are as they were when the candidates were listed. */
  intact: number;
  /** The depth at which the open recovery resumed, or 0. */
  resumed: number;
}

export function* resynchronize(engine: Engine, first?: Problem): Task {
  if (!first) throw engine.failure;
  backtrack(engine);
  report(engine, first);
  engine.muted = true;
  let resynch = listCandidates(engine);
  for (;;) {
    let lowest = yield* seek(engine, resynch);
    let lowestShifted = lowest;
    for (let event;;) {
      const { depth, state } = engine;
      const overwritten = engine.states[depth];
      if ((event = step(engine)) === "accept") return;
      if (event === "error") break;
      if (event === "wait") yield;
      if (engine.depth > depth && depth < resynch.intact && overwritten !== state) resynch.intact = depth;
      if (event === "reduce") lowest = Math.min(lowest, engine.depth - 1);
      if (event === "shift") lowestShifted = lowest;
    }
    const stack = markedStack(engine);
    backtrack(engine);
    if (resynch.resumed > 0 && lowestShifted >= resynch.resumed && engine.depth > resynch.resumed) {
      cut(engine, resynch.resumed);
      resynch.seeker = engine.state;
    } else {
      report(engine, yield* syntaxError(engine, stack));
      resynch = listCandidates(engine);
    }
  }
}

/** The present state, then the state after each token that is under construction. */
function listCandidates({ tables, states, depth: top, state: current }: Engine): Resynch {
  const { frameTokens, frameDepths } = tables.recovery!;
  const candidates = [{ depth: top, state: current }];
  let [depth, state] = [top, current];
  while (depth > 0 && candidates.length < MOST_CANDIDATES) {
    const floor = Math.max(depth - DEEPEST_TRIAL, 0);
    while (depth > floor && !frameTokens[state]) state = states[--depth]!;
    let token = depth < frameDepths[state]! ? 0 : frameTokens[state]!;
    depth -= frameDepths[state]!;
    while (token > 0) {
      state = gotoAt(tables, states[depth]!, token);
      const rule = ~tables.defaults[state]!;
      if (readsInput(tables, state) || rule === 0 || tables.ruleLengths[rule] === 0) break;
      depth -= tables.ruleLengths[rule]! - 1;
      token = depth < floor ? 0 : firstLegal(tables, states[depth]!, rule);
    }
    if (token === 0) {
      state = 0;
      break;
    }
    if (candidates.some((other) => other.depth === depth + 1 && other.state === state)) state = states[depth]!;
    else candidates.push({ depth: ++depth, state });
  }
  return { candidates, seeker: state, intact: top, resumed: 0 };
}

/** Whether a candidate can shift a terminal after null rules and what follows from them. */
function suits(engine: Engine, { depth, state }: Candidate, terminal: number): boolean {
  const { tables } = engine;
  for (const stack = { depth, top: [state] }; stack.top.length <= MOST_NULLS && depth - stack.depth <= DEEPEST_TRIAL;) {
    const [action = ERROR] = actionsAt(tables, topOf(stack), terminal);
    if (action >= ACCEPT) return action > ERROR;
    if (tables.ruleLengths[~action]! > 0 && readsInput(tables, topOf(stack))) break;
    reduceCopy(engine, stack, ~action);
  }
  return false;
}

/** Discards input until it suits a candidate, and goes on there. Gives that candidate's depth. */
function* seek(engine: Engine, resynch: Resynch): Task<number> {
  const { tables } = engine;
  const { candidates, seeker, intact } = resynch;
  const look = (): number => lookahead(engine, seeker, engine);
  const choose = (terminal: number): number =>
    candidates.findIndex((each) => each.depth <= Math.min(engine.depth, intact) && suits(engine, each, terminal));
  for (let passedLexeme = false;;) {
    let terminal = yield* whenRead(engine, look);
    const { length } = engine;
    if (isAtEnd(engine)) throw engine.failure;
    let choice = choose(terminal);
    if (choice < 0) {
      if ((yield* discardToken(engine)) > 1) passedLexeme = true;
      continue;
    }
    advance(engine, engine, terminal, length);
    // If the next token suits a candidate further in, this one was part of the mistake. A blank suits nearly all of
    // them, so it says nothing once a whole lexeme has been passed.
    const next = yield* whenRead(engine, look);
    const inner = passedLexeme && actionAt(tables, tables.scanner!.start + 1, next) > 0 ? -1 : choose(next);
    if (inner >= 0 && inner < choice) {
      advance(engine, engine, next, engine.length);
      [terminal, choice] = [next, inner];
    }
    goOn(engine, resynch, candidates[choice]!, terminal);
    return candidates[choice]!.depth;
  }
}

/** Moves to a candidate, and shifts a terminal that has been passed already. */
function goOn(engine: Engine, resynch: Resynch, { depth, state }: Candidate, terminal: number): void {
  const { tables, states } = engine;
  const before = states.slice(depth, resynch.intact);
  cut(engine, depth, state);
  let action;
  while ((action = actionsAt(tables, engine.state, terminal)[0]!) < ERROR) reduce(engine, ~action);
  push(engine, action);
  const changed = before.findIndex((old, index) => states[depth + index] !== old);
  if (changed >= 0) resynch.intact = depth + changed;
  engine.host.observe?.("shift", terminal);
  reduceUnread(engine, false);
  mark(engine);
  if (resynch.resumed === 0 || resynch.resumed >= engine.depth) resynch.resumed = engine.depth - 1;
}
