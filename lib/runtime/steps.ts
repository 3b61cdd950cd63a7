/**
 * The optimized machine, run from tables. A node is a state, with the states under it that have not been written to
 * the stack since nothing reads them. One step may stand for many actions of the plain parser.
 *
 * While this loop and direct code run, `engine.state` and `engine.markState` are nodes. At an error, a fork, the end of
 * the text or a full stack, the node is written out and the plain parser goes on.
 */
import { keywordAfter, keywordIn } from "./keywords.ts";
import { characterValue, columnAt } from "./lookahead.ts";
import { save } from "./stack.ts";
import type { Engine } from "./state.ts";
import { listAt, type Numbers, type Rows, type Tables } from "./tables.ts";

/** The two steps that have no operand. Every other kind has a range of numbers, in the order of `Steps`. */
export const LEAVE_STEP = 0;
export const WRITE_STEP = 1;
export const KEYWORD_STEP = 2;

/** Past this many characters of a run, a regular expression makes up for the cost of starting it. */
export const SHORT_RUN = 32;

export interface Steps {
  readonly moveStep: number;
  readonly shiftStep: number;
  readonly jumpStep: number;
  readonly reduceStep: number;
  /** By node and column. */
  readonly rows: Rows;
  readonly defaults: Numbers;
  /** If the rows are spread out into a full table: the bits of an index that the column takes. Else 0. */
  readonly columnBits: number;
  /** By keyword step: the step if no keyword matches. */
  readonly fallbacks: Numbers;
  /** For each reduction: the entries that it pops, its rule if that acts, and the next node or ~token. */
  readonly reductions: Numbers;
  /** By node: its state, and a list of the states under that. */
  readonly states: Numbers;
  readonly unwritten: Numbers;
  /** By node: the pattern for input on which it only moves, and the node where that ends. */
  readonly runs: Numbers;
  readonly runEnds: Numbers;
  /** Whether anything reads where an entry starts, and the value of a terminal. */
  readonly keepsStarts: boolean;
  readonly keepsValues: boolean;
}

export function compilePatterns(sources: readonly string[]): RegExp[] {
  return sources.map((source) => new RegExp(source, "y"));
}

export function passRun(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function packedStep({ rows, defaults }: Steps, node: number, column: number): number {
  const index = rows.bases[node]! + column;
  return rows.checks[index] === column ? rows.values[index]! : defaults[node]!;
}

function spreadSteps(steps: Steps, columns: number): Uint16Array {
  const { columnBits, states } = steps;
  const table = new Uint16Array(columnBits && states.length << columnBits);
  for (let node = 0; columnBits > 0 && node < states.length; node++) {
    for (let column = 0; column < columns; column++) {
      table[node << columnBits | column] = packedStep(steps, node, column);
    }
  }
  return table;
}

/** Makes the loop. A module has one, so V8 compiles it with these tables as constants. */
export function stepLoop(
  tables: Tables,
  steps: Steps,
  patterns: readonly RegExp[],
  act?: (rule: number, engine: Engine, slot: number, end: number) => void,
  direct?: (engine: Engine, node: number, depth: number, at: number, limit: number) => void,
): (engine: Engine) => void {
  const { moveStep, shiftStep, jumpStep, reduceStep, columnBits, fallbacks, reductions, runs, runEnds } = steps;
  const { states: nodeStates, keepsStarts, keepsValues } = steps;
  const { columns, keywords, gotos: { bases: gotoBases, values: gotos } } = tables;
  const fullSteps = spreadSteps(steps, tables.terminals.length);
  const unwritten = Array.from(nodeStates, (_, node) => listAt(steps.unwritten, node));
  /** By pattern and code, up to 255: 1 if the pattern takes that character. */
  const inRun = new Uint8Array(patterns.length << 8).map((_, index) =>
    passRun(patterns[index >> 8]!, String.fromCharCode(index & 255), 0)
  );

  function write(engine: Engine, node: number, from: number): number {
    let depth = from;
    for (const state of unwritten[node]!) {
      if (depth < engine.markDepth) engine.journalLength = save(engine, depth, engine.journalLength);
      engine.states[depth++] = state;
    }
    return depth;
  }

  function takeSteps(engine: Engine): void {
    const { input, states, starts, values } = engine;
    const { base } = input;
    // These conversions change nothing, but spare the compiled loop a test of the type at every use.
    const text = `${input.text}`;
    const limit = input.limit - base | 0;
    const room = engine.room | 0;
    let node = engine.state | 0;
    let depth = engine.depth | 0;
    let at = engine.position - base | 0;
    let run = 0;
    let runEnd = 0;
    reading: for (;;) {
      if (run > 0) {
        const from = at;
        const stop = Math.min(at + SHORT_RUN, limit);
        let unit = 0;
        while (at < stop && (unit = text.charCodeAt(at)) < 256 && inRun[run << 8 | unit] !== 0) at++;
        if (at > from) node = runEnd;
        if ((at === stop || unit > 255) && node === runEnd && at < limit) at = passRun(patterns[run]!, text, at) | 0;
        run = 0;
      }
      engine.markState = node;
      engine.markDepth = depth;
      engine.journalLength = 0;
      if (direct && at < limit && text.charCodeAt(at) < 256) {
        direct(engine, node, depth, at, limit);
        node = engine.state | 0;
        depth = engine.depth | 0;
        at = engine.position - base | 0;
      }
      if (at >= limit) break;
      let after = at + 1;
      let code = text.charCodeAt(at);
      let column: number;
      if (code < 256) column = columns[code]!;
      else {
        code = text.codePointAt(at)! | 0;
        column = columnAt(tables, input, base + at, code) | 0;
        if (code > 0xffff) after++;
      }
      let longest = -1;

      // Take steps until one consumes the lookahead.
      while (depth < room) {
        let step = columnBits > 0 ? fullSteps[node << columnBits | column]! : packedStep(steps, node, column);
        let keyword = 0;
        if (step < moveStep && step >= KEYWORD_STEP) {
          if (longest < 0) longest = keywordAfter(tables, column, text, after) | 0;
          keyword = keywordIn(tables, nodeStates[node]!, longest) | 0;
          step = keyword > 0 ? packedStep(steps, node, keyword) : fallbacks[step - KEYWORD_STEP]!;
        }
        if (step >= reduceStep) {
          const reduction = 3 * (step - reduceStep);
          const slot = depth - reductions[reduction]!;
          if (slot === depth) {
            if (depth < engine.markDepth) engine.journalLength = save(engine, depth, engine.journalLength);
            if (keepsStarts) starts[slot] = base + at;
            states[slot] = node;
          }
          depth = slot + 1;
          const rule = reductions[reduction + 1]!;
          if (rule > 0) act!(rule, engine, slot, base + at);
          const target = reductions[reduction + 2]!;
          node = target < 0 ? gotos[gotoBases[states[slot]!]! + ~target]! : target;
        } else if (step >= jumpStep) node = step - jumpStep;
        else if (step >= moveStep) {
          if (step >= shiftStep) {
            if (keepsValues) {
              values[depth] = keyword ? keywords!.texts[keyword] : characterValue(engine, base + at, code);
            }
            if (keepsStarts) starts[depth] = base + at;
            states[depth++] = node;
            node = step - shiftStep;
          } else {
            node = step - moveStep;
            run = runs[node]!;
            runEnd = runEnds[node]!;
          }
          at = keyword > 0 ? at + keywords!.lengths[keyword]! : after;
          continue reading;
        } else if (step === WRITE_STEP) {
          depth = write(engine, node, depth) | 0;
          node = nodeStates[node]!;
        } else break;
      }
      break;
    }
    engine.state = node;
    engine.depth = depth;
    engine.position = base + at;
  }

  return (engine) => {
    const { position } = engine;
    if (position >= engine.input.limit || engine.depth >= engine.room) return;
    takeSteps(engine);
    const { state: node, markState: marked } = engine;
    engine.atMark = false;
    engine.depth = write(engine, node, engine.depth);
    engine.state = nodeStates[node]!;
    engine.markUnwritten = unwritten[marked]!;
    engine.markState = nodeStates[marked]!;
    if (engine.position > position) engine.empties = 0;
  };
}
