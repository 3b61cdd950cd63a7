/**
 * Makes one step of many actions. It runs the plain parser ahead on the top few states of the stack, until the
 * lookahead has been consumed or an action is due. A step leaves the very stack that the plain parser would have.
 */
import { type Demands, NO_EFFECT, NOTES_SKIP } from "./actions.ts";
import { keywordIn, listsKeywordFrom } from "./keywords.ts";
import type { Choice } from "./state.ts";
import { ACCEPT, actionAt, ERROR, gotoAt, holds, isListed, readsInput, type Tables } from "./tables.ts";

/** The kinds of step that consume: a character or keyword, one that changes nothing else, a token of `indentation`. */
export const SHIFT_STEP = 1;
export const RUN_STEP = 2;
export const LAYOUT_STEP = 3;
/** Those that only reduce. They end in a known state, in one that depends on the uncovered entry, or at a fork. */
export const REDUCE_STEP = 4;
export const GOTO_STEP = 5;
export const FORK_STEP = 6;
/** Those that do nothing: a keyword has to be looked for first, or the plain parser must go on. */
export const KEYWORD_STEP = 7;
export const LEAVE_STEP = 8;

/** What stands in the input. */
export interface Lookahead {
  /** That of the character, or the terminal indent or dedent. */
  readonly column: number;
  /** The longest keyword there, or 0. It is undefined if nobody has looked. */
  readonly keyword: number | undefined;
}

export interface Step {
  readonly kind: number;
  /** The top states after it, with the current one last. There are none after a goto. */
  readonly top: readonly number[];
  /** The entry of disregarded text that it ends, as the distance from the top; or 0. */
  readonly skip: number;
  /** It pops entries, pushes a state unless that is -1, and may then pop the rest of a rule. */
  readonly pops: number;
  readonly pushed: number;
  /** What all that adds to the depth: at most 1. */
  readonly growth: number;
  /** The terminal that it shifts, or the left side of the last rule. */
  readonly token: number;
  /** The number of that rule's action, or 1 if the terminal's value is read; or 0. */
  readonly effect: number;
  /** It may have seen the newline token, which must then be whole before the step is taken. */
  readonly seesNewline: boolean;
}

/** The most actions in one step. */
const LONGEST_STEP = 64;

function emptyStep(kind: number): Step {
  return { kind, top: [], skip: 0, pops: 0, pushed: -1, growth: 0, token: 0, effect: 0, seesNewline: false };
}

/** The terminal that a state sees, or the complement of the kind of step that has to find it. */
function seenBy(tables: Tables, state: number, { column, keyword }: Lookahead): number {
  const { indentation, keywords, terminals, columns } = tables;
  const terminal = terminals[column]!;
  if (indentation && isListed(tables, state, indentation.newline)) {
    if (column === columns[10] || column === columns[13]) return indentation.newline;
    if (holds(tables.eofTerminals, terminal)) return ~LEAVE_STEP;
  }
  if (keyword !== undefined) return keywordIn(tables, state, keyword) || terminal;
  const first = keywords?.firsts[column];
  return first && listsKeywordFrom(tables, state, first) ? ~KEYWORD_STEP : terminal;
}

function kindOfShift({ indentation: layout }: Tables, terminal: number): number {
  return layout && [layout.newline, layout.indent, layout.dedent].includes(terminal) ? LAYOUT_STEP : SHIFT_STEP;
}

/** The longest step from some top states. At a fork it starts with the choice, if one is given. */
export function fuse(
  tables: Tables,
  demands: Demands,
  from: readonly number[],
  next: Lookahead,
  choice?: Choice,
): Step {
  const top = from.slice();
  const entries = from.length - 1;
  /** How many of the known entries are still there. */
  let kept = entries;
  let skip = 0;
  let seesNewline = false;
  let shifted: { terminal: number; slot: number; isRead: boolean } | undefined;
  const pushes = (): number => top.length - 1 - kept;
  const stepSoFar = (kind: number, token = 0, effect = 0, slot = top.length - 2): Step => {
    const pushed = pushes() > 0 ? top[kept]! : -1;
    const growth = slot + 1 - entries;
    return { kind, top: top.slice(), skip, pops: entries - kept, pushed, growth, token, effect, seesNewline };
  };

  let best = emptyStep(LEAVE_STEP);
  for (let count = 0; count < LONGEST_STEP; count++) {
    const state = top[top.length - 1]!;
    const reads = readsInput(tables, state);
    if (reads && shifted) break;
    const given = count === 0 ? choice : undefined;
    const terminal = given?.terminal ?? (reads ? seenBy(tables, state, next) : 0);
    if (terminal < 0) return terminal === ~KEYWORD_STEP ? emptyStep(KEYWORD_STEP) : best;
    if (terminal === tables.indentation?.newline) seesNewline = true;
    const action = given?.action ?? actionAt(tables, state, terminal);
    if (action >= tables.firstFork) return pushes() > 1 ? best : stepSoFar(FORK_STEP);
    if (action > ERROR) shifted = { terminal, slot: top.push(action) - 2, isRead: demands.valueUses[action] === 1 };
    else {
      // The plain parser lets a procedure choose among left sides.
      if (action >= ACCEPT || tables.ruleTokens[~action]! < 0) break;
      const token = tables.ruleTokens[~action]!;
      const length = tables.ruleLengths[~action]!;
      const effect = demands.effects[~action]!;
      const slot = top.length - 1 - length;
      // A step knows only the position before its shift.
      if (shifted && (effect !== NO_EFFECT || length === 0 || slot < 0)) break;
      // Disregarded text that this very step has pushed is empty, and need not be noted.
      if (effect === NOTES_SKIP && slot + 1 < kept) {
        if (skip > 0) break;
        skip = entries - slot - 1;
      }
      if (length === 0) top.push(state);
      const isLast = effect > NO_EFFECT || slot < 0;
      if (isLast && pushes() > 1) break;
      const last = isLast && stepSoFar(slot < 0 ? GOTO_STEP : REDUCE_STEP, token, Math.max(effect, NO_EFFECT), slot);
      top.length = Math.max(slot + 1, 0);
      if (slot >= 0) top.push(gotoAt(tables, top[slot]!, token));
      if (last) return { ...last, top };
      kept = Math.min(kept, slot + 1);
    }
    if (pushes() > 1) continue;
    const keepsValue = shifted?.isRead && shifted.slot === kept && pushes() > 0;
    best = shifted
      ? stepSoFar(kindOfShift(tables, shifted.terminal), shifted.terminal, keepsValue ? 1 : 0)
      : stepSoFar(REDUCE_STEP);
  }
  return best;
}
