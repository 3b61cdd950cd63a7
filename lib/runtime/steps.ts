/**
 * The fast path for a grammar of any size: a loop over the steps of a cache, which step_cache.ts lays out. At an error,
 * the end of the text or a full stack it stops, and the plain parser goes on from the same stack, mark and journal.
 */
import { FORK_STEP, GOTO_STEP, KEYWORD_STEP, LEAVE_STEP, REDUCE_STEP, RUN_STEP, SHIFT_STEP } from "./fusion.ts";
import { STAND_IN } from "./input.ts";
import { keywordMatcher } from "./keyword_cache.ts";
import { characterValue, columnAt, WAIT } from "./lookahead.ts";
import { noteSkip } from "./procedures.ts";
import { passRun, SHORT_RUN } from "./runs.ts";
import { advance, save } from "./stack.ts";
import type { Choice, Engine } from "./state.ts";
import { learnGoto, learnStep, learnTurn, MOST_RANKS, patternOf, stateOfNode, type StepCache } from "./step_cache.ts";
import { ERROR } from "./tables.ts";

/** Makes the loop. A module has one, so V8 compiles it with these tables as constants. */
export function stepLoop(cache: StepCache): (engine: Engine) => void {
  const { tables, demands, cells, gotos, turns, width } = cache;
  const { columns, keywords, firstFork, indentation } = tables;
  const { actions } = demands;
  const keywordAt = keywords && keywordMatcher(tables);
  /** From the place of a keyword's first character to that for the character alone. */
  const alone = width - tables.terminals.length;

  return function takeSteps(engine: Engine): void {
    const { input, states, starts, values, language } = engine;
    const { base } = input;
    // These conversions change nothing, but spare the compiled loop a test of the type at every use.
    const text = `${input.text}`;
    const limit = input.limit - base | 0;
    const room = engine.room | 0;
    let node = engine.state | 0;
    let depth = engine.depth | 0;
    let at = engine.position - base | 0;
    // The mark's node once it has changed, its depth, and the journal's length.
    let marked = -1;
    let floor = engine.markDepth | 0;
    let saved = engine.journalLength | 0;
    /** Where `engine.empties` was last right. */
    let counted = at;
    // Where the latest newline token starts in the text, and the position after it.
    let newlineAt = -1;
    let newlineEnd = 0;
    let choice: Choice | undefined;

    reading: while (at < limit) {
      let after = at + 1 | 0;
      let code = text.charCodeAt(at);
      let column: number;
      if (code < 256) column = columns[code]!;
      else {
        code = text.codePointAt(at)! | 0;
        column = columnAt(tables, input, base + at, code) | 0;
        if (code === STAND_IN) column = tables.terminals[column]!;
        if (code > 0xffff) after++;
      }

      // Take steps until one consumes the lookahead, whose place in a row is `look`.
      for (let look = column;;) {
        const row = Math.imul(node, width);
        const cell = row + look << 1;
        const step = cells[cell]!;
        let kind = step & 15;
        if (kind === RUN_STEP) {
          marked = node;
          floor = depth;
          saved = 0;
          const stop = Math.min(at + SHORT_RUN, limit);
          for (at = after; at < stop && (code = text.charCodeAt(at)) < 256; at++) {
            column = columns[code]!;
            if (cells[row + column << 1] !== RUN_STEP) break;
          }
          if (at >= stop || code > 255) {
            if (at < limit) at = passRun(patternOf(cache, node), text, at) | 0;
            continue reading;
          }
          look = column;
          after = at + 1 | 0;
          continue;
        }
        if (kind === KEYWORD_STEP) {
          look = (keywordAt!(column, text, after) || column + alone) | 0;
          continue;
        }
        if (kind === 0) {
          learnStep(cache, node, look, column, choice);
          continue;
        }
        if (kind === LEAVE_STEP || depth >= room) break reading;
        if (kind > LEAVE_STEP) {
          kind -= LEAVE_STEP;
          if (newlineAt !== at) newlineEnd = language.layout!.newlineEnd(engine, base + (newlineAt = at));
          if (newlineEnd === WAIT) break reading;
        }

        const second = cells[cell | 1]!;
        const operand = second & 0xffff;
        const pushed = (second >>> 16) - 1 | 0;
        const free = depth - (step >> 4 & 3) | 0;
        if (step & 0xc0) noteSkip(engine, depth - (step >> 6 & 3), base + at);
        const slot = depth - (step >> 8 & 0xff) | 0;
        depth = slot + 1 | 0;
        node = step >>> 16;

        if (kind < REDUCE_STEP) {
          // Writing a free entry in vain costs less than asking whether to.
          states[free] = pushed;
          starts[free] = base + at;
          marked = node;
          floor = depth;
          saved = 0;
          if (kind === SHIFT_STEP) {
            const keyword = operand >> 1;
            if (operand & 1) {
              values[free] = keyword ? keywords!.texts[keyword] : characterValue(engine, base + at, code);
            }
            at = keyword ? at + keywords!.lengths[keyword]! | 0 : after;
            continue reading;
          }
          after = operand >> 1 === indentation!.newline ? newlineEnd - base | 0 : at;
          engine.position = base + at;
          if (at > counted) engine.empties = 0;
          advance(engine, engine, operand >> 1, after - at);
          counted = at = after;
          const block = engine.block!;
          if (block.lineWidth === block.width) continue reading;
          if (block.lineWidth < block.width && block.lineWidth > block.outer!.width) break reading;
          look = column = (block.lineWidth > block.width ? indentation!.indent : indentation!.dedent) | 0;
          continue;
        }

        if (pushed >= 0) {
          if (free < floor) saved = save(engine, free, saved) | 0;
          states[free] = pushed;
          starts[free] = base + at;
        }
        if (operand > 0) actions[operand - 1]!(engine, slot, base + at);
        if (kind === GOTO_STEP) {
          const below = states[slot]!;
          node = (gotos[Math.imul(node, firstFork) + below | 0]! || learnGoto(cache, below, node)) | 0;
        } else if (kind === FORK_STEP) {
          engine.state = stateOfNode(cache, node);
          engine.depth = depth;
          engine.position = base + at;
          if (at > counted) engine.empties = 0;
          counted = at;
          choice = language.decide!(engine);
          if (!choice || choice.action === ERROR || choice.rank >= MOST_RANKS) break reading;
          const turned = turns[node * MOST_RANKS + choice.rank]! || learnTurn(cache, node, choice.rank);
          if (turned === 0) break reading;
          node = turned | 0;
        }
      }
    }
    engine.state = stateOfNode(cache, node);
    engine.depth = depth;
    engine.position = base + at;
    if (at > counted) engine.empties = 0;
    engine.atMark = false;
    if (marked >= 0) engine.markState = stateOfNode(cache, marked);
    engine.markDepth = floor;
    engine.journalLength = saved;
  };
}
