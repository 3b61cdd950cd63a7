/**
 * The plain parser, one action at a time. It defines what a parse does: a fast path may take the same steps sooner,
 * and hands anything unusual back to it.
 */
import { markedStack, type Stack } from "./copy.ts";
import { syntaxError } from "./expected.ts";
import { endOf } from "./input.ts";
import { lookahead, WAIT } from "./lookahead.ts";
import { reduce, shift } from "./stack.ts";
import { type Engine, report, type Task } from "./state.ts";
import { ACCEPT, actionAt, ERROR, readsInput } from "./tables.ts";

export function step(engine: Engine): "shift" | "reduce" | "accept" | "error" | "wait" {
  const { tables, state, input } = engine;
  // While a trial waits, the window is ahead of the engine's position.
  let terminal = !engine.trial && readsInput(tables, state) ? lookahead(engine, state, engine) : 0;
  if (terminal === WAIT) return "wait";
  let { length } = engine;
  let action = actionAt(tables, state, terminal);
  if (engine.trial || action >= tables.firstFork) {
    const choice = engine.language.decide!(engine);
    if (choice === undefined) return "wait";
    ({ action, terminal, length } = choice);
  }
  if (action > ERROR) {
    shift(engine, terminal, length, action);
    return "shift";
  }
  if (action < ACCEPT) {
    reduce(engine, ~action);
    return "reduce";
  }
  return action === ERROR || engine.position < endOf(input) ? "error" : input.ended ? "accept" : "wait";
}

/** Parses as far as the input goes. If there is no way on after an error, that error is thrown. */
export function run(engine: Engine): void {
  for (;;) {
    try {
      for (proceed(engine); engine.refill; proceed(engine)) engine.refill();
      return;
    } catch (thrown) {
      const { raised, host, language } = engine;
      if (raised === undefined || thrown !== raised) throw thrown;
      engine.raised = undefined;
      engine.failure = raised;
      host.onError?.(raised as never);
      if (!host.onError || !language.recover) throw raised;
      engine.task = language.recover(engine);
    }
  }
}

function proceed(engine: Engine): void {
  const { fastPath, finishRules } = engine.language;
  for (;;) {
    if (engine.task) {
      if (!engine.task.next().done) return;
      engine.task = undefined;
    }
    const { block } = engine;
    const isUsual = engine.quiet === 0 && !engine.trial && block?.lineWidth === block?.width;
    if (fastPath && isUsual) fastPath(engine);
    const event = step(engine);
    if (event === "error") engine.task = refuse(engine, markedStack(engine));
    else if (event === "accept") return;
    else if (event === "wait") {
      if (!engine.trial) engine.task = finishRules?.(engine, false);
      return;
    }
  }
}

/** Deals with a syntax error, which is judged from the given stack. */
export function* refuse(engine: Engine, stack: Stack): Task {
  const { language, host } = engine;
  const problem = yield* syntaxError(engine, stack);
  // These rules would have acted if a chunk had ended here, and nothing may depend on where the input is cut.
  language.finishRules?.(engine, true);
  if (!host.onError || !language.recover) throw report(engine, problem);
  yield* language.recover(engine, problem);
}
