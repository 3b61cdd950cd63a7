/** `repair errors`: edits the input so that the parse goes on, with its procedures, to a result. */
import { backtrack } from "./backtrack.ts";
import { derive, escape } from "./escape.ts";
import { endOf, moveWindow } from "./input.ts";
import { type Draft, draftOf, openStage, rehearse, type Stage } from "./rehearsal.ts";
import { HORIZON, searchRepair, textToRead } from "./repair_search.ts";
import { readPast, setAside, splice } from "./splice.ts";
import { cut, mark, push } from "./stack.ts";
import { type Engine, type Problem, report, type Task } from "./state.ts";
import { firstLegal, gotoAt } from "./tables.ts";
import { LOOK_BACK } from "./wording.ts";

/** The most steps of one search. All searches together get `FIRST_STEPS`, and more for each character passed. */
const SEARCH_STEPS = 400_000;
const FIRST_STEPS = 2_000_000;
const STEPS_PER_CHARACTER = 16;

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
  const { input, position, tables } = engine;
  const budget = Math.min(SEARCH_STEPS, FIRST_STEPS + STEPS_PER_CHARACTER * position - engine.searched);
  if (budget <= 0) return false;
  yield* readPast(engine, position + HORIZON);
  const stage = openStage(engine, Math.max(position - LOOK_BACK, 0), position + HORIZON);
  const [depth, draft] = earliestDraft(engine, stage);
  const found = searchRepair(stage, draft, problem, budget);
  engine.searched += stage.steps;
  if (!found) return false;

  const { edits } = found;
  report(engine, { ...problem, edits });
  if (depth < engine.depth) {
    cut(engine, depth);
    moveWindow(input, engine.position = draft.rest);
    engine.skipEnd = 0;
  }
  let growth = 0;
  edits.forEach((edit, index) => {
    const text = textToRead(edit, index === 0 ? draft.rest : -1, tables.blank);
    splice(engine, edit.start + growth, edit.end + growth, text);
    growth += text.length - (edit.end - edit.start);
  });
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
  for (let slot = depth - 1; slot >= engine.bottom && depth - slot <= LOOK_BACK; slot--) {
    if (!anchors[states[slot]!]) continue;
    if (starts[slot]! < earliest) break;
    const draft = draftOf(engine, slot, [states[slot]!], block, starts[slot]!);
    if (rehearse(stage, draft, Infinity).position !== position || stage.hasActed) break;
    best = [slot, draft];
  }
  return best;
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
