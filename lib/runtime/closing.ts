/**
 * A rule is reduced only after the disregarded text that follows it. Where a chunk ends or an error comes, that text
 * is taken to be over, so that a finished rule acts.
 */
import { markedStack, reduceCopy, type Stack, topOf } from "./copy.ts";
import { refuse } from "./engine.ts";
import { lookahead, whenRead } from "./lookahead.ts";
import { advance, cut, mark, reduce } from "./stack.ts";
import type { Engine, Task } from "./state.ts";
import { ACCEPT, actionAt, DEEPEST_TRIAL, ERROR, gotoAt, readsInput } from "./tables.ts";

/** Makes the reductions that need no lookahead, except those of null rules if `nulls` is false. */
export function reduceUnread(engine: Engine, nulls: boolean): void {
  const { tables } = engine;
  while (!readsInput(tables, engine.state)) {
    const action = tables.defaults[engine.state]!;
    if (action >= ACCEPT || (!nulls && tables.ruleLengths[~action] === 0)) return;
    reduce(engine, ~action);
  }
}

/** The depth of the state that can end the disregarded text in which the parser stands, or -1. */
export function closingDepth({ tables, states, depth, state }: Engine): number {
  const { closings, ruleTokens } = tables;
  if (!closings) return -1;
  if (closings[state]) return depth;
  for (let at = depth - 1, above = state; at >= 0 && depth - at <= DEEPEST_TRIAL; above = states[at--]!) {
    const rule = closings[states[at]!]!;
    if (rule > 0) return gotoAt(tables, states[at]!, ruleTokens[rule]!) === above ? -1 : at;
  }
  return -1;
}

/** Ends the disregarded text that goes up to this depth. */
export function close(engine: Engine, depth: number): void {
  if (depth < engine.depth) cut(engine, depth);
  reduce(engine, engine.tables.closings![engine.state]!);
}

export function finishRules(engine: Engine, isOver: boolean): Task | undefined {
  const { tables, states } = engine;
  const depth = closingDepth(engine);
  if (depth < 0) return undefined;
  const stack = states.slice(depth, engine.depth).concat(engine.state);
  const rule = tables.closings![stack[0]!]!;
  const before = states[depth - tables.ruleLengths[rule]!]!;
  if (tables.ruleLengths[rule]! > 0) stack.unshift(before);
  // Only a padded token is finished by its disregarded text alone.
  if (readsInput(tables, gotoAt(tables, stack[0]!, tables.ruleTokens[rule]!))) return undefined;
  close(engine, depth);
  // A null rule stands after all of the text.
  reduceUnread(engine, isOver);
  mark(engine);
  return isOver ? undefined : passDisregarded(engine, { depth: engine.depth, top: stack }, tables.ruleTokens[rule]!);
}

/** Reads on in the disregarded text, on a stack of its own, until that text's token is due to be reduced. */
function* passDisregarded(engine: Engine, stack: Stack, skip: number): Task {
  const { tables } = engine;
  const { top } = stack;
  for (let marked = [...top];;) {
    const state = topOf(stack);
    const terminal = readsInput(tables, state) ? yield* whenRead(engine, () => lookahead(engine, state, engine)) : 0;
    const action = actionAt(tables, state, terminal);
    if (action < ACCEPT && tables.ruleTokens[~action] === skip) return;
    if (action > ERROR && action < tables.firstFork) {
      if (engine.skipEnd === engine.position) engine.skipEnd += engine.length;
      if (engine.quiet > 0) engine.quiet--;
      advance(engine, engine, terminal, engine.length);
      top.push(action);
      marked = top.slice(-DEEPEST_TRIAL);
    } else if (action < ACCEPT && tables.ruleLengths[~action]! < top.length) reduceCopy(engine, stack, ~action);
    else if (action !== ERROR) return;
    else if (!tables.closings![state]) return yield* refuse(engine, { ...stack, top: marked });
    else {
      // The lookahead would not have got past the disregarded text, so it must cause no default reduction.
      reduceUnread(engine, true);
      mark(engine);
      return yield* refuse(engine, markedStack(engine));
    }
  }
}
