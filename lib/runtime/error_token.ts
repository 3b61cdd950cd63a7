/**
 * Recovery by `error` rules: finish what was complete, pop to a state that takes the error token, shift it, and discard
 * whole tokens until one fits. A lookahead fits if the reductions that it causes end in a shift, or in accepting.
 */
import { backtrack } from "./backtrack.ts";
import { choicesAt } from "./choices.ts";
import { close, closingDepth, reduceUnread } from "./closing.ts";
import { copyOf, follow, type Outcome, reduceCopy, type Stack, topOf } from "./copy.ts";
import { endOf } from "./input.ts";
import { lookahead, whenRead } from "./lookahead.ts";
import { discardToken, isAtEnd } from "./scanner.ts";
import { cut, mark, reduce, shift } from "./stack.ts";
import { type Engine, type Problem, report, type Task } from "./state.ts";
import { ACCEPT, actionsAt, DEEPEST_TRIAL, ERROR, readsInput } from "./tables.ts";

/** A way to shift the error token: cut the stack down to `floor` entries, and reduce the outcome's rules. */
interface Catcher extends Outcome {
  readonly floor: number;
}

export function* recoverByErrorToken(engine: Engine, problem?: Problem): Task {
  const { tables } = engine;
  const { yacc } = tables.recovery!;
  const quietTokens = yacc ? 3 : 1;
  let isStuck = engine.quiet === quietTokens;
  if (problem) {
    if (engine.quiet === 0) report(engine, problem);
    if (actionsAt(tables, engine.state, tables.error)[0]! <= ERROR) backtrack(engine);
    if (isStuck) yield* discard(engine);
    const depth = closingDepth(engine);
    if (depth >= 0) close(engine, depth);
    reduceUnread(engine, true);
  } else cut(engine, engine.depth);

  const catcher = findCatcher(engine, copyOf(engine), problem !== undefined && !yacc);
  if (!catcher) throw engine.failure;
  // A procedure that fails again and again must not keep the parser in one place.
  isStuck &&= !problem && catcher.floor >= engine.errorDepth;
  if (isStuck) yield* discard(engine);
  shiftError(engine, catcher, quietTokens);
  if (!yacc) yield* resume(engine, catcher);
}

function* discard(engine: Engine): Task {
  yield* whenRead(engine, () => lookahead(engine, engine.tables.scanner!.start, engine));
  if (isAtEnd(engine)) throw engine.failure;
  yield* discardToken(engine);
}

/** The innermost one. Any rule may be reduced on the whole stack if `mayFinish`, but only silent ones on a cut one. */
function findCatcher(engine: Engine, from: Stack, mayFinish: boolean, reach: number = Infinity): Catcher | undefined {
  const { tables, states } = engine;
  const { silent, yacc } = tables.recovery!;
  const height = from.depth + from.top.length - 1;
  for (let floor = height; floor >= engine.bottom && height - floor <= reach; floor--) {
    const stack = floor < from.depth
      ? { depth: floor, top: [states[floor]!] }
      : { depth: from.depth, top: from.top.slice(0, floor - from.depth + 1) };
    const allows = (rule: number): boolean => (mayFinish && floor === height) || (!yacc && silent[rule] === 1);
    const actionsIn = (state: number): number[] =>
      actionsAt(tables, state, tables.error).slice(0, 1).filter((action) => action >= ACCEPT || allows(~action));
    const [outcome] = follow(engine, stack, actionsIn);
    if (outcome && outcome.action !== ACCEPT && outcome.rules.every(allows)) return { ...outcome, floor };
  }
  return undefined;
}

function shiftError(engine: Engine, { floor }: Catcher, quietTokens: number): void {
  const { tables } = engine;
  if (floor < engine.depth) cut(engine, floor);
  engine.foresight = undefined;
  // A trial that was cut short has only guessed, so the end is not known in advance.
  for (let action; (action = actionsAt(tables, engine.state, tables.error)[0]!) <= ERROR; reduce(engine, ~action)) {
    if (action >= ACCEPT) throw engine.failure;
  }
  engine.errorDepth = floor;
  shift(engine, tables.error, 0, actionsAt(tables, engine.state, tables.error)[0]!);
  engine.quiet = quietTokens;
}

/** The stack after the reductions that need no lookahead. */
function afterUnread(engine: Engine, stack: Stack): Stack {
  const { tables } = engine;
  for (let state; !readsInput(tables, state = topOf(stack)) && tables.defaults[state]! < ACCEPT;) {
    reduceCopy(engine, stack, ~tables.defaults[state]!);
  }
  return stack;
}

function fits(engine: Engine, stack: Stack): boolean {
  const actionsIn = (state: number): number[] => choicesAt(engine, state, engine).map(({ action }) => action);
  return follow(engine, stack, actionsIn).some(({ action }) =>
    action !== ACCEPT || engine.position >= endOf(engine.input)
  );
}

/**
 * Discards tokens until one fits, or would fit after one more error token further out, where yacc would go on. The
 * error token is not reduced until then, so that its text is what was discarded.
 */
function* resume(engine: Engine, first: Catcher): Task {
  const stack = afterUnread(engine, copyOf(engine));
  // This search pops nothing, so it must be short.
  const outer = findCatcher(engine, stack, false, DEEPEST_TRIAL);
  const further = outer && outer.action > ERROR && outer.floor < first.floor
    ? { depth: outer.depth, top: [...outer.top, outer.action] }
    : undefined;
  for (;;) {
    yield* whenRead(engine, () => lookahead(engine, engine.tables.scanner!.start, engine));
    if (yield* whenRead(engine, () => fits(engine, stack))) return mark(engine);
    const goesOut = further && (yield* whenRead(engine, () => fits(engine, further)));
    if (goesOut || isAtEnd(engine)) {
      reduceUnread(engine, true);
      const catcher = goesOut && findCatcher(engine, copyOf(engine), false);
      if (!catcher) throw engine.failure;
      return shiftError(engine, catcher, 1);
    }
    yield* discardToken(engine);
  }
}
