/** What generated code calls to give procedures their `$` names, and to make the values of rules that have none. */
import { offsetOf, placeOf, positionAt, sliceOf } from "./input.ts";
import type { Engine } from "./state.ts";
import { firstLegal, gotoAt, leftSidesOf } from "./tables.ts";
import { LOOK_BACK } from "./wording.ts";

/** Notes the disregarded text in an entry, since it may end a rule. */
export function noteSkip(engine: Engine, slot: number, end: number): void {
  const start = engine.starts[slot]!;
  // After an empty token, the text that is skipped adds to what was skipped before.
  if (start !== engine.skipEnd) engine.skipStart = start;
  engine.skipEnd = end;
}

/** Where a rule ends without the disregarded text after it. */
export function trim(engine: Engine, slot: number, end: number): number {
  return end === engine.skipEnd ? Math.max(engine.skipStart, engine.starts[slot]!) : end;
}

export function spanOf({ input }: Engine, start: number, end: number): { start: number; end: number } {
  return { start: offsetOf(input, start), end: offsetOf(input, end) };
}

/** The span of a rule that may be empty. On top of the `ending` states, it then stands before the disregarded text. */
export function spanOfLast(
  engine: Engine,
  slot: number,
  end: number,
  ending: readonly number[],
): { start: number; end: number } {
  const { starts, states, skipStart, skipEnd } = engine;
  const isMoved = starts[slot] === end && end === skipEnd && ending.includes(states[slot]!);
  return isMoved ? spanOf(engine, skipStart, skipStart) : spanOf(engine, starts[slot]!, trim(engine, slot, end));
}

export function positionOf({ input }: Engine, start: number): { line: number; column: number } {
  const { line, column } = placeOf(input, start);
  return { line, column };
}

/** Gives `$fail`, with the parser set to where it would stand if the rule being reduced were dropped. */
export function failOf(engine: Engine, rule: number, slot: number, end: number): NonNullable<Engine["fail"]> {
  engine.failing = rule;
  engine.depth = slot;
  engine.position = end;
  return engine.fail ??= createFail(engine);
}

function createFail(engine: Engine): NonNullable<Engine["fail"]> {
  // V8 puts a function that is assigned straight to a property in its old generation, and all values would follow.
  return (message, at) => {
    const { input, starts, depth } = engine;
    const element = typeof at === "string" ? engine.language.parameters?.[engine.failing]?.[at] : undefined;
    let position = starts[depth + (element ?? 0)]!;
    let end = engine.position;
    if (element !== undefined && element + 1 < engine.tables.ruleLengths[engine.failing]!) {
      end = starts[depth + element + 1]!;
    } else if (typeof at === "object") {
      const start = positionAt(input, at.start);
      if (start !== undefined) [position, end] = [start, positionAt(input, at.end ?? at.start) ?? start];
    }
    // Only some parsers note where disregarded text begins, but most of it is blank.
    const tail = sliceOf(input, Math.max(position, end - LOOK_BACK), end);
    end -= tail.length - tail.trimEnd().length;
    throw engine.raised = engine.host.describe(engine, { kind: "procedure", position, end, message });
  };
}

/** Gives `$reduceAs`. */
export function reduceAsOf(engine: Engine, rule: number, names: readonly string[]): (name: string) => void {
  return (name) => void (engine.chosen = leftSidesOf(engine.tables, rule).find((token) => names[token] === name) ?? 0);
}

/** Fails if the procedure has chosen a left side that cannot stand here. */
export function checkChoice(engine: Engine, rule: number, slot: number, end: number, names: readonly string[]): void {
  const { tables, chosen } = engine;
  const below = engine.states[slot]!;
  if (chosen === 0 || gotoAt(tables, below, chosen) > 0) return;
  failOf(engine, rule, slot, end)(`Expected ${names[firstLegal(tables, below, rule)]} but found ${names[chosen]}`);
}

/** In this conversion and the next, a value of the other type comes from a scanner and stays as it is. */
export function asCharacter(value: unknown): unknown {
  return typeof value !== "number" ? value : value < 0 ? "" : String.fromCodePoint(value);
}

export function asCode(value: unknown): unknown {
  return typeof value === "string" ? value.codePointAt(0) ?? -1 : value;
}

/** Keeps only the first of four items. Most lists stay short, and V8 would grow a full one to 17 places or more. */
export function listWithRoom(list: unknown[]): unknown[] {
  list.pop();
  list.pop();
  list.pop();
  return list;
}
