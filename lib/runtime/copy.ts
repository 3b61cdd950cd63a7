/** Trying things out on a copy of the stack. A copy shares the lower entries with the real one, so it costs little. */
import type { Engine } from "./state.ts";
import { ACCEPT, DEEPEST_TRIAL, ERROR, firstLegal, gotoAt, readsInput, type Tables } from "./tables.ts";

/** The first `depth` states of the real stack, then `top`, whose last is the current state. */
export interface Stack {
  depth: number;
  readonly top: number[];
}

/** What a copy needs of an engine. */
export interface StackBase {
  readonly tables: Tables;
  readonly states: readonly number[];
}

/** Where the reductions on a lookahead have ended: in front of a shift, or of accepting. */
export interface Outcome extends Stack {
  readonly action: number;
  /** The rules that were reduced on the way. */
  readonly rules: number[];
}

/** Forks could otherwise multiply the ways without end. */
const MOST_WAYS = 1000;

export function topOf({ top }: Stack): number {
  return top[top.length - 1]!;
}

export function copyOf({ depth, state }: Engine): Stack {
  return { depth, top: [state] };
}

export function markedStack({ states, journal, journalLength, markDepth, markUnwritten, markState }: Engine): Stack {
  let depth = markDepth;
  for (let at = 0; at < journalLength; at += 3) depth = Math.min(depth, journal[at]!);
  const top = states.slice(depth, markDepth);
  for (let at = journalLength; (at -= 3) >= 0;) top[journal[at]! - depth] = journal[at + 1]!;
  return { depth, top: top.concat(markUnwritten, markState) };
}

/** Reduces a rule to the first of its left sides that is legal there. */
export function reduceCopy({ tables, states }: StackBase, stack: Stack, rule: number): void {
  const { top } = stack;
  const kept = top.length - tables.ruleLengths[rule]!;
  top.length = Math.max(kept, 0);
  if (kept <= 0) top.push(states[stack.depth += kept - 1]!);
  const below = topOf(stack);
  top.push(gotoAt(tables, below, firstLegal(tables, below, rule)));
}

/**
 * Makes the reductions that a lookahead causes, in every way that forks allow, and gives the ways that meet no error.
 * One that pops more than `deepest` real entries is cut short, and has the next reduction as its action.
 */
export function follow(
  stackBase: StackBase,
  from: Stack,
  actionsIn: (state: number) => readonly number[],
  deepest: number = DEEPEST_TRIAL,
): Outcome[] {
  const { tables } = stackBase;
  const outcomes: Outcome[] = [];
  const ways = [{ depth: from.depth, top: [...from.top], rules: [] as number[] }];
  for (const way of ways) {
    // A stack that grows by more entries than there are states, with no input read, will grow for ever.
    for (let goesOn = true; goesOn && way.top.length <= from.top.length + tables.firstFork;) {
      const state = topOf(way);
      const actions = readsInput(tables, state) ? actionsIn(state) : [tables.defaults[state]!];
      goesOn = false;
      for (const action of actions) {
        if (action === ERROR || (actions.length > 1 && ways.length > MOST_WAYS)) continue;
        const own = actions.length > 1 ? { depth: way.depth, top: [...way.top], rules: [...way.rules] } : way;
        if (action >= ACCEPT || from.depth - way.depth > deepest) {
          outcomes.push({ ...own, action });
          continue;
        }
        reduceCopy(stackBase, own, ~action);
        own.rules.push(~action);
        if (topOf(own) === 0) continue;
        if (own === way) goesOn = true;
        else ways.push(own);
      }
    }
  }
  return outcomes;
}
