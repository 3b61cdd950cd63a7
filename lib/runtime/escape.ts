/**
 * The last resort of `repair errors`, after Röhrich: skip input until it suits the parser as it is, or as it would be
 * with some of what is in progress completed in the shortest way. The end of input suits the last such parser at least.
 *
 * Completing consults no lookahead, so it cannot fail. It gives procedures a sample of each terminal to work on.
 */
import { copyOf, reduceCopy, topOf } from "./copy.ts";
import { passIgnored } from "./indentation.ts";
import { endOf } from "./input.ts";
import { anyKeywordAt, characterValue } from "./lookahead.ts";
import { type Draft, draftOf, openStage, proofFrom, rehearse, type Stage, tokenAt } from "./rehearsal.ts";
import { HORIZON } from "./repair_search.ts";
import { readPast, splice } from "./splice.ts";
import { mark, push, reduce } from "./stack.ts";
import type { Block, Engine, Task } from "./state.ts";
import { DEEPEST_TRIAL, listAt } from "./tables.ts";

const MOST_STOPS = 32;
/** Skipped text is deleted in stretches of about this size. */
const STRETCH = 1024;

/** A token to derive and the state after it, or the complement of a rule to reduce. */
type Move = readonly [subject: number, state: number];

/** A place on the way out at which parsing may go on. */
interface Stop {
  readonly moves: number;
  readonly draft: Draft;
}

/** The blocks once the parser has closed the innermost one, whose lines may go on. */
function ignoreInnermost(block: Block): Block {
  if (!block.outer) return block;
  return block.ignored ? { ...block, outer: ignoreInnermost(block.outer) } : { ...block, ignored: true };
}

/** The first moves toward the end of the parse. */
function wayOut(engine: Engine): { moves: Move[]; stops: Stop[] } {
  const { tables, position } = engine;
  const { escapes, derivations } = tables.repair!;
  const stack = copyOf(engine);
  const moves: Move[] = [];
  const stops: Stop[] = [];
  const visits = new Map<string, number>();
  let { block } = engine;
  /** The blocks that these moves have opened. */
  let opened = 0;
  const stop = (): number =>
    stops.push({ moves: moves.length, draft: draftOf(engine, stack.depth, stack.top, block, position) });
  for (stop(); opened > 0 || (moves.length < DEEPEST_TRIAL && stops.length < MOST_STOPS);) {
    const choices = listAt(escapes, topOf(stack));
    // Rules that begin with each other could lead round in a circle, so each visit takes the next choice.
    const key = `${stack.depth + stack.top.length} ${topOf(stack)}`;
    const index = 2 * (visits.get(key) ?? 0) % choices.length;
    visits.set(key, (visits.get(key) ?? 0) + 1);
    const [subject = -1, state = 0] = choices.slice(index);
    if (subject === -1) break;
    moves.push([subject, state]);
    if (subject < 0) {
      reduceCopy(engine, stack, ~subject);
      continue;
    }
    stack.top.push(state);
    const terminal = ~listAt(derivations, subject)[0]!;
    if (terminal === tables.indentation?.indent) opened++;
    else if (terminal === tables.indentation?.dedent) {
      if (opened > 0) opened--;
      else block = passIgnored(ignoreInnermost(block!));
    }
    if (opened === 0) stop();
  }
  stop();
  return { moves, stops };
}

/** Pushes the shortest form of a token, as if the input had it here. */
export function derive(engine: Engine, token: number, state: number): void {
  const { tables, depth } = engine;
  const [rule, ...elements] = listAt(tables.repair!.derivations, token) as [number, ...number[]];
  if (rule < 0) {
    const text = tables.repair!.samples[~rule]!;
    splice(engine, engine.position, engine.position, text);
    push(engine, state);
    const code = text.codePointAt(0) ?? tables.eofCode;
    engine.values[depth] = tables.keywords?.texts[~rule] || characterValue(engine, engine.position, code);
    engine.position += text.length;
    return engine.host.observe?.("shift", ~rule);
  }
  for (const element of elements) derive(engine, element, 0);
  if (elements.length === 0) push(engine, 0);
  try {
    engine.language.act?.(rule, engine, depth, engine.position);
  } catch (thrown) {
    // A procedure's complaint about text that nobody wrote would only confuse.
    if (thrown !== engine.raised) throw thrown;
  }
  engine.depth = depth + 1;
  engine.state = state;
  engine.host.observe?.("reduce", rule);
}

/** The first stop from which the parse goes on at a token, and how far it then gets. */
function findStop(
  stage: Stage,
  stops: readonly Stop[],
  start: number,
  suitable: Map<string, readonly Stop[]>,
): [Stop, number] | undefined {
  const character = stage.text.charAt(start - stage.base);
  const key = `${character}${anyKeywordAt(stage.engine, start)}`;
  // The line after a broken one may be broken too, which is no reason to skip both.
  const endsLine = stage.engine.tables.indentation !== undefined && /[\n\r]/.test(character);
  const candidates = suitable.get(key) ?? stops;
  const proof = candidates.length === 0 ? 0 : endsLine ? tokenAt(stage, start, true)[0] : proofFrom(stage, start);
  const taking: Stop[] = [];
  for (const stop of candidates) {
    const draft = { ...stop.draft, atLineStart: stop.draft.atLineStart && stop.draft.rest === start, rest: start };
    const { position } = rehearse(stage, draft, proof + 1);
    if (position >= proof) return [stop, position];
    if (position > start) taking.push(stop);
  }
  suitable.set(key, taking);
  return undefined;
}

/** If `mustSkip`, the parser has gone on from here before, in vain. */
export function* escape(engine: Engine, mustSkip: boolean): Task {
  const { moves, stops } = wayOut(engine);
  const { position, input } = engine;
  const suitable = new Map<string, readonly Stop[]>();
  let found: [Stop, number] | undefined;
  for (let skips = mustSkip; !found;) {
    yield* readPast(engine, position + STRETCH + HORIZON);
    const stage = openStage(engine, position, position + STRETCH + HORIZON);
    let [start, end] = [position, position];
    while (!found && end < position + STRETCH) {
      [start, end] = tokenAt(stage, end, false);
      if (start === end && !stage.isLast) break;
      if (!skips) found = findStop(stage, stops, start, suitable);
      // Only a grammar with a token that no text matches has no way out.
      if (start === end && !found && moves.length === 0 && position >= endOf(input)) throw engine.failure;
      if (start === end) found ??= [stops[stops.length - 1]!, Infinity];
      skips = false;
    }
    splice(engine, position, Math.min(found ? start : end, endOf(input)), "");
    if (found && found[1] < Infinity) found[1] -= start;
  }

  const [{ moves: count, draft: { block } }, reach] = found;
  engine.repairedTo = position;
  engine.foresight = undefined;
  for (const [subject, state] of moves.slice(0, count)) {
    if (subject < 0) reduce(engine, ~subject);
    else derive(engine, subject, state);
    engine.repairedTo = engine.position;
    mark(engine);
  }
  engine.block = block;
  engine.empties = 0;
  // An error that the rehearsal foresaw in the next line's indentation is part of this one.
  if (reach < Infinity && /^[\n\r]/.test(input.text.charAt(engine.position - input.base))) {
    engine.excused = engine.position + reach;
  }
  mark(engine);
}
