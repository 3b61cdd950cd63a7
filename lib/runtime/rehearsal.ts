/**
 * Tries a changed input on a second engine that runs no procedure. Positions are those of the unchanged input, and
 * changed text stands just before the place from which the input is unchanged.
 */
import { step } from "./engine.ts";
import { wordLength } from "./expected.ts";
import { createInput, endOf, type Input, sliceOf } from "./input.ts";
import { anyKeywordAt } from "./lookahead.ts";
import { scan } from "./scanner.ts";
import { settleLimit } from "./splice.ts";
import { type Block, createEngine, type Engine, NO_STATES } from "./state.ts";
import { DEEPEST_TRIAL } from "./tables.ts";

/** Setting up a rehearsal takes about as long as this many steps. */
const OPENING_STEPS = 24;

/** With no scanner, each stand-in is a byte that is not UTF-8. A binary file has too many to list for each rehearsal. */
const ALL_MALFORMED: Input["tokens"] = Object.assign(new Map(), { get: () => ({}) });

/** A parser about to read `head`, and then the input from the position `rest`. */
export interface Draft {
  /** The top of its stack, with the current state last. */
  readonly states: readonly number[];
  /** There are more entries under those. */
  readonly isCut: boolean;
  readonly block: Block | undefined;
  readonly atLineStart: boolean;
  readonly head: string;
  readonly rest: number;
}

export interface Stage {
  readonly engine: Engine;
  /** The stretch of the input that may be used, its position, and whether the input ends with it. */
  readonly text: string;
  readonly base: number;
  readonly isLast: boolean;
  steps: number;
  /** By pair of characters: what must stand between them. */
  readonly blanks: Map<string, string>;
  /** The latest rehearsal has reduced a rule that has a procedure. */
  hasActed: boolean;
}

/** The position of the error, or Infinity if there was none. If it stopped for lack of input, a draft to go on from. */
export interface Reach {
  readonly position: number;
  readonly draft?: Draft;
}

export function openStage({ language, input }: Engine, from: number, to: number): Stage {
  const { procedures } = language.tables.repair!;
  const limit = new Error("A rehearsal has met a limit");
  const engine = createEngine(language, {
    describe: () => limit,
    observe: (change, rule) => void (stage.hasActed ||= change === "reduce" && procedures[rule] === 1),
  }, { ...createInput(), tokens: ALL_MALFORMED });
  engine.muted = true;
  engine.failure = limit;
  const isLast = input.ended && endOf(input) <= to;
  const text = sliceOf(input, from, Math.min(to, endOf(input)));
  const stage: Stage = { engine, text, base: from, isLast, steps: 0, blanks: new Map(), hasActed: false };
  return stage;
}

/** A draft of the stack with `depth` real entries and then `top`, at a position. */
export function draftOf(
  engine: Engine,
  depth: number,
  top: readonly number[],
  block: Block | undefined,
  rest: number,
): Draft {
  const lowest = Math.max(depth - DEEPEST_TRIAL, 0);
  const states = engine.states.slice(lowest, depth).concat(top);
  return { states, isCut: lowest > 0, block, atLineStart: rest === block?.lineStart, head: "", rest };
}

function show({ engine }: Stage, text: string, base: number, ended: boolean): void {
  const { input } = engine;
  input.text = text;
  input.base = base;
  input.ended = ended;
  settleLimit(engine);
}

/** Parses a draft up to a position. The end of input counts only if that position is past it. */
export function rehearse(stage: Stage, { states, isCut, block, atLineStart, head, rest }: Draft, to: number): Reach {
  const { engine, base } = stage;
  const text = head + stage.text.slice(rest - base, Math.max(to, rest) - base);
  const start = rest - head.length;
  show(stage, text, start, stage.isLast && to > base + stage.text.length);
  states.forEach((state, index) => engine.states[index] = state);
  engine.markDepth = engine.depth = states.length - 1;
  engine.state = states[engine.depth]!;
  engine.markUnwritten = NO_STATES;
  engine.position = engine.walkedTo = start;
  engine.journalLength = engine.empties = 0;
  engine.block = block && { ...block, lineStart: atLineStart ? start : NaN };
  engine.trial = engine.foresight = undefined;
  stage.hasActed = false;
  stage.steps += OPENING_STEPS;
  try {
    for (let event; (event = step(engine)) !== "wait"; stage.steps++) {
      // What lies under a cut stack is unknown, so a parse that gets there has done all that can be asked.
      if (event === "accept" || (isCut && engine.depth <= 1)) return { position: Infinity };
      if (event === "error") return { position: engine.position };
    }
  } catch (thrown) {
    if (thrown !== engine.failure) throw thrown;
    return { position: engine.position };
  }
  const { position, depth, state } = engine;
  const draft = {
    states: [...engine.states.slice(0, depth), state],
    isCut,
    block: engine.block,
    atLineStart: position === engine.block?.lineStart,
    head: text.slice(position - start),
    rest: start + text.length,
  };
  return { position: Infinity, draft };
}

/** The start and the end of the next token from a position on. At the end of the text both are that end. */
export function tokenAt(stage: Stage, from: number, passesLineEnds: boolean): [start: number, end: number] {
  const { engine, text, base } = stage;
  const { input, tables: { scanner, keywords, indentation } } = engine;
  if (input.text !== text || input.base !== base || !input.ended) show(stage, text, base, true);
  let start = from;
  for (let end; start < base + text.length; start = end) {
    const isLineEnd = indentation !== undefined && /[\n\r]/.test(text[start - base]!);
    if (isLineEnd && !passesLineEnds) break;
    if ((end = isLineEnd ? start + 1 : scan(engine, scanner!.start + 1, start)) === start) break;
  }
  if (start >= base + text.length) return [start, start];
  const word = /["'`]/.test(text[start - base]!) ? 0 : wordLength(engine, start);
  const keyword = keywords?.lengths[anyKeywordAt(engine, start)] ?? 0;
  const character = text.codePointAt(start - base)! > 0xffff ? 2 : 1;
  return [start, Math.max(scan(engine, scanner!.start, start), start + Math.max(word, keyword, character))];
}

/** How far a parse must get from a position to count as going on: past three tokens. */
export function proofFrom(stage: Stage, position: number): number {
  const [start, end] = tokenAt(stage, tokenAt(stage, tokenAt(stage, position, true)[1], true)[1], true);
  return end > start ? end : end + 1;
}
