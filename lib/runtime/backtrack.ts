/** Undoes the reductions that an offending token has caused, back to the latest one that did something. */
import { markedStack, reduceCopy, topOf } from "./copy.ts";
import { lookahead } from "./lookahead.ts";
import { mark, reduce } from "./stack.ts";
import type { Engine } from "./state.ts";
import { ACCEPT, actionAt, readsInput } from "./tables.ts";

/** The stack goes back to the mark. The reductions that must stay are then made again, with no procedure. */
export function backtrack(engine: Engine): void {
  const { tables, states, starts, journal, muted } = engine;
  if (!tables.recovery!.backtrack || engine.atMark) return;
  const stack = markedStack(engine);
  for (let at = engine.journalLength; (at -= 3) >= 0;) starts[journal[at]!] = journal[at + 2]!;
  stack.top.forEach((state, index) => states[stack.depth + index] = state);
  engine.depth = stack.depth + stack.top.length - 1;
  engine.state = topOf(stack);
  engine.host.observe?.("undo", 0);

  const rules: number[] = [];
  let kept = 0;
  for (;;) {
    const state = topOf(stack);
    const reads = readsInput(tables, state);
    const action = actionAt(tables, state, reads ? lookahead(engine, state, engine) : 0);
    if (action >= ACCEPT) break;
    if ((!reads && kept === rules.length) || (!muted && tables.recovery!.commits[~action])) kept = rules.length + 1;
    rules.push(~action);
    reduceCopy(engine, stack, ~action);
  }
  engine.muted = true;
  for (const rule of rules.slice(0, kept)) reduce(engine, rule);
  engine.muted = muted;
  mark(engine);
}
