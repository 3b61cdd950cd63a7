/** `repair errors`: edits the input so that the parse goes on, with its procedures, to a result. */
import { backtrack } from "./backtrack.ts";
import { derive, escape } from "./escape.ts";
import { endOf, moveWindow } from "./input.ts";
import { type Draft, draftOf, openStage, rehearse, type Stage, tokenAt } from "./rehearsal.ts";
import { FAR, HORIZON, searchRepair } from "./repair_search.ts";
import { readPast, setAside, splice } from "./splice.ts";
import { cut, mark, push } from "./stack.ts";
import { type Edit, type Engine, type Problem, report, type Task } from "./state.ts";
import { firstLegal, gotoAt } from "./tables.ts";
import { LOOK_BACK } from "./wording.ts";

/** The most steps of one search. All searches together get `FIRST_STEPS`, and more for each character passed. */
const SEARCH_STEPS = 400_000;
const FIRST_STEPS = 1_000_000;
const STEPS_PER_CHARACTER = 8;
/** A search that ends in a repair which gets far counts for less, so that real mistakes do not use up the steps. */
const DISCOUNT = 16;

export function* repairErrors(engine: Engine, problem?: Problem): Task {
  setAside(engine);
  if (!problem) return replaceFailed(engine);
  const { position, block } = engine;
  const isNew = position > engine.repairedTo;
  backtrack(engine);
  if (block && block.lineWidth > block.width || problem.kind === "indentation") {
    // The line goes on with the block that it is in.
    if (position !== engine.excused) report(engine, { ...problem, edits: [] });
    const { lineWidth: width } = block!;
    engine.block = width > block!.width ? { ...block!, width, outer: block, ignored: true } : { ...block!, width };
    return mark(engine);
  }
  const isPending = block?.lineWidth !== block?.width;
  if (isNew && !isPending && (yield* searchAndEdit(engine, problem))) return;
  if (isNew) report(engine, { ...problem, edits: [] });
  yield* escape(engine, !isNew && !isPending && position < endOf(engine.input));
}

/** Whether a repair was found, reported and made. */
function* searchAndEdit(engine: Engine, problem: Problem): Task<boolean> {
  const { input, position } = engine;
  const budget = Math.min(SEARCH_STEPS, FIRST_STEPS + STEPS_PER_CHARACTER * position - engine.searched);
  if (budget <= 0) return false;
  yield* readPast(engine, position + HORIZON);
  const stage = openStage(engine, Math.max(position - LOOK_BACK, 0), position + HORIZON);
  const [depth, draft] = earliestDraft(engine, stage);
  const previous = entryBefore(engine, stage, depth, draft.rest);
  // Procedures may have run on that token, but none runs on it twice if it is replaced.
  const beforeWord = previous?.isToken ? previous.draft : undefined;
  const found = searchRepair(stage, draft, beforeWord, problem, budget);
  engine.searched += found && found.reach > position + FAR ? stage.steps / DISCOUNT : stage.steps;
  if (!found) return false;

  const { edits, origin } = found;
  report(engine, { ...problem, edits: withMarkMovedBack(stage, edits, origin, previous?.end ?? origin) });
  const kept = origin < draft.rest ? previous!.depth : depth;
  if (kept < engine.depth) {
    cut(engine, kept);
    moveWindow(input, engine.position = origin);
    engine.skipEnd = 0;
  }
  let growth = 0;
  for (const { start, end, text } of found.changes) {
    splice(engine, start + growth, end + growth, text);
    growth += text.length - (end - start);
  }
  engine.repairedTo = Math.max(position, found.draft.rest) + growth;
  engine.foresight = undefined;
  mark(engine);
  return true;
}

/** The lowest depth, near the error, from which the input can be read again with no procedure running twice. */
function earliestDraft(engine: Engine, stage: Stage): [depth: number, draft: Draft] {
  const { tables, states, starts, depth, state, position, block } = engine;
  const { anchors } = tables.repair!;
  const earliest = Math.max(position - LOOK_BACK + 1, engine.repairedTo, block?.lineStart ?? 0);
  let best: [number, Draft] = [depth, draftOf(engine, depth, [state], block, position)];
  rehearse(stage, best[1], Infinity);
  const failing = stage.engine.state;
  for (let slot = depth - 1; slot >= engine.bottom && depth - slot <= LOOK_BACK; slot--) {
    if (!anchors[states[slot]!]) continue;
    if (starts[slot]! < earliest) break;
    const draft = draftOf(engine, slot, [states[slot]!], block, starts[slot]!);
    if (rehearse(stage, draft, Infinity).position !== position || stage.hasActed) break;
    // An indent or a dedent cannot be read again, and without it the parse fails in another state.
    if (stage.engine.state !== failing) break;
    best = [slot, draft];
  }
  return best;
}

interface PreviousEntry {
  /** The parser before it. */
  readonly depth: number;
  readonly draft: Draft;
  /** The end of its last token, and whether that is its only one. */
  readonly end: number;
  readonly isToken: boolean;
}

/** The entry under a depth that ends at a position, if it starts nearby. */
function entryBefore(engine: Engine, stage: Stage, depth: number, position: number): PreviousEntry | undefined {
  const { tables, states, starts, block } = engine;
  let slot = depth - 1;
  const lowest = Math.max(engine.bottom, depth - LOOK_BACK);
  while (slot >= lowest && !(tables.repair!.anchors[states[slot]!] && starts[slot]! < position)) slot--;
  const start = starts[slot]!;
  if (slot < lowest || start < Math.max(stage.base, engine.repairedTo, block?.lineStart ?? 0)) return undefined;
  let [end, count] = [start, 0];
  for (let next; (next = tokenAt(stage, end, true))[0] < position; count++) end = next[1];
  if (end > position) return undefined;
  return { depth: slot, draft: draftOf(engine, slot, [states[slot]!], block, start), end, isToken: count === 1 };
}

/** A missing `;` or `)` belongs right after the token before it, though the parser has passed the blanks there. */
function withMarkMovedBack(stage: Stage, edits: readonly Edit[], origin: number, gap: number): readonly Edit[] {
  const [first, ...others] = edits as [Edit, ...Edit[]];
  const { indentation } = stage.engine.tables;
  const isMark = first.start === origin && first.end === origin && /^[)\]},;]$/.test(first.text);
  const crossesLine = indentation && /[\n\r]/.test(stage.text.slice(gap - stage.base, origin - stage.base));
  return isMark && gap < origin && !crossesLine ? [{ ...first, start: gap, end: gap }, ...others] : edits;
}

/** Goes on after `$fail` with a value of the right type: the list so far, or else that of the token's shortest form. */
function replaceFailed(engine: Engine): void {
  const { tables, depth, failing: rule } = engine;
  const start = engine.starts[depth]!;
  cut(engine, depth);
  const token = firstLegal(tables, engine.state, rule);
  const state = gotoAt(tables, engine.state, token);
  if (tables.repair!.leftRecursive[rule]) push(engine, state);
  else derive(engine, token, state);
  engine.starts[depth] = start;
  mark(engine);
}
