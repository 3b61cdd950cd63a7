/** The moves of the plain parser on its real stack. */
import { characterValue } from "./lookahead.ts";
import { type Cursor, type Engine, NO_STATES, report } from "./state.ts";
import { firstLegal, gotoAt } from "./tables.ts";

/** Entries that a fast path may write past `room`. */
const SLACK = 8;

/** Makes the present stack the one from which an error is judged. */
export function mark(engine: Engine): void {
  engine.markDepth = engine.depth;
  engine.markUnwritten = NO_STATES;
  engine.markState = engine.state;
  engine.journalLength = 0;
  engine.atMark = true;
  engine.host.observe?.("mark", 0);
}

/** Notes an entry that is about to be overwritten, after `length` numbers of the journal. Gives the new length. */
export function save({ journal, states, starts }: Engine, slot: number, length: number): number {
  journal[length] = slot;
  journal[length + 1] = states[slot]!;
  journal[length + 2] = starts[slot]!;
  return length + 3;
}

function grow(engine: Engine): void {
  const { states, starts, values, depth, position, tables: { maxDepth } } = engine;
  if (depth > maxDepth) throw report(engine, { kind: "depth", position });
  engine.room = Math.min(2 * depth + 2 * SLACK, maxDepth + 1);
  while (states.length < engine.room + SLACK) {
    states.push(0);
    starts.push(0);
    values.push(undefined);
  }
}

/** Pushes an entry that starts here. */
export function push(engine: Engine, next: number): void {
  const { depth } = engine;
  if (depth >= engine.room) grow(engine);
  if (depth < engine.markDepth) engine.journalLength = save(engine, depth, engine.journalLength);
  engine.states[depth] = engine.state;
  engine.starts[depth] = engine.position;
  engine.depth++;
  engine.state = next;
}

/** Moves a cursor past a terminal. */
export function advance(engine: Engine, cursor: Cursor, terminal: number, length: number): void {
  cursor.block = engine.language.layout?.shift(engine, cursor, terminal, length);
  cursor.position += length;
  cursor.empties = length > 0 ? 0 : cursor.empties + 1;
}

export function shift(engine: Engine, terminal: number, length: number, next: number): void {
  const { tables, input, position } = engine;
  const code = length > 0 ? input.text.codePointAt(position - input.base)! : tables.eofCode;
  push(engine, next);
  engine.values[engine.depth - 1] = tables.keywords?.texts[terminal] || characterValue(engine, position, code);
  advance(engine, engine, terminal, length);
  if (engine.quiet > 0) engine.quiet--;
  engine.host.observe?.("shift", terminal);
  mark(engine);
}

export function reduce(engine: Engine, rule: number): void {
  const { tables, position } = engine;
  const length = tables.ruleLengths[rule]!;
  if (length === 0) {
    // A stack that grows by more entries than there are states, with no input read, will grow for ever.
    const endless = engine.depth > engine.markDepth + tables.firstFork + SLACK;
    if (endless) throw report(engine, { kind: "depth", position });
    push(engine, engine.state);
  }
  const slot = engine.depth - Math.max(length, 1);
  const below = engine.states[slot]!;
  engine.atMark = false;
  engine.chosen = 0;
  if (!engine.muted) engine.language.act?.(rule, engine, slot, position);
  const first = firstLegal(tables, below, rule);
  engine.depth = slot + 1;
  engine.state = gotoAt(tables, below, engine.chosen || first);
  engine.host.observe?.("reduce", rule);
  // A trial followed every left side, so it may have settled on a reading that this one is not part of.
  if (tables.ruleTokens[rule]! < 0) engine.foresight = undefined;
  // Nor could the trials that explain an error repeat the procedure's choice.
  if (engine.chosen > 0 && engine.chosen !== first) mark(engine);
}

/** Cuts the stack down to `depth` entries, and goes on in a state. */
export function cut(engine: Engine, depth: number, state: number = engine.states[depth]!): void {
  engine.depth = depth;
  engine.state = state;
  engine.foresight = undefined;
  engine.host.observe?.("cut", 0);
  mark(engine);
}

/** Starts from an entry point instead of the grammar token. */
export function enterAt(engine: Engine, state: number): void {
  push(engine, state);
  cut(engine, engine.bottom = 1, state);
}
