/**
 * The way into and out of direct code, the fast path for a small grammar. That code knows nodes: a node is a state,
 * with the states under it that are not written to the stack since nothing reads them. While it runs, `engine.state`
 * and `engine.markState` are nodes.
 */
import { reduce, save } from "./stack.ts";
import type { Engine } from "./state.ts";
import { ACCEPT, listAt, type Numbers, readsInput } from "./tables.ts";

/**
 * `stacks` has a list for each node: the unwritten states, then its own. `entries` are the nodes at which the code can
 * start, after input has been consumed.
 */
export function directPath(
  stacks: Numbers,
  entries: Numbers,
  direct: (engine: Engine, node: number, depth: number, at: number, limit: number) => void,
): (engine: Engine) => void {
  const unwritten = Array.from({ length: stacks[0]! }, (_, node) => listAt(stacks, node));
  const nodeStates = unwritten.map((stack) => stack.pop()!);
  const entriesByState = nodeStates.map((): number[] => []);
  for (const node of Array.from(entries)) entriesByState[nodeStates[node]!]!.push(node);

  /** The entry that stands for the top of the stack, once the reductions that need no lookahead have led to one. */
  function entryOf(engine: Engine): number {
    for (const { tables, states } = engine;; reduce(engine, ~tables.defaults[engine.state]!)) {
      const { state, depth } = engine;
      for (const node of entriesByState[state]!) {
        const below = unwritten[node]!;
        let count = below.length;
        while (count > 0 && below[count - 1] === states[depth - below.length + count - 1]) count--;
        if (count === 0) return node;
      }
      if (readsInput(tables, state) || tables.defaults[state]! >= ACCEPT) return -1;
    }
  }

  return (engine) => {
    const { position, input: { base, limit } } = engine;
    const entry = engine.atMark && position < limit && engine.depth < engine.room ? entryOf(engine) : -1;
    if (entry < 0 || engine.depth >= engine.room) return;
    direct(engine, entry, engine.depth - unwritten[entry]!.length, position - base, limit - base);
    const { state: node, markState: marked } = engine;
    for (const state of unwritten[node]!) {
      if (engine.depth < engine.markDepth) engine.journalLength = save(engine, engine.depth, engine.journalLength);
      engine.states[engine.depth++] = state;
    }
    engine.state = nodeStates[node]!;
    engine.atMark = false;
    engine.markUnwritten = unwritten[marked]!;
    engine.markState = nodeStates[marked]!;
    if (engine.position > position) engine.empties = 0;
  };
}
