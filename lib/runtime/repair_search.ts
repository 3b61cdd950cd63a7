/**
 * The search for the fewest insertions and deletions of tokens that let a parse go on, after Diekmann and Tratt's
 * CPCT+. Of equally cheap repairs the one that gets farthest wins. Edits are made to the text and tried by parsing it,
 * so they mean the same to the parser as to an editor.
 */
import { longestKeyword } from "./keywords.ts";
import { type Draft, proofFrom, rehearse, type Stage, tokenAt } from "./rehearsal.ts";
import { editsAt, replacementsAt, respellingsAt, sitesBefore } from "./repair_edits.ts";
import type { Edit, Problem } from "./state.ts";

/** How far a repair is followed, and how far before equal parsers are taken as one. */
export const HORIZON = 2000;
const NEAR = 48;
/** A repair that gets this far is not worth a search for a dearer one. */
export const FAR = 400;
const MOST_EDITS = 4;
/** The characters by which a repair must get farther for each further edit. */
const EDIT_COST = 24;
/** How many of the attempts of one cost get a further edit. */
const BEAM = 24;
/** How many tokens before an error are suspected. */
const SUSPECTS = 12;

export interface Attempt {
  /** The position at which the real parser would go on. */
  readonly origin: number;
  /** As they are reported, and as the parser is to read them from there. */
  readonly edits: readonly Edit[];
  readonly changes: readonly Edit[];
  /** It has read nothing yet, and has passed the place for disregarded text. */
  readonly isPastBlanks: boolean;
  /** The parser after them, and the position of its next error. */
  readonly draft: Draft;
  readonly reach: number;
}

interface Search {
  readonly stage: Stage;
  readonly problem: Problem;
  readonly budget: number;
  /** By a parser's form at a position: how far it gets from there. */
  readonly reaches: Map<string, number>;
}

/** Edits may start where `first` stands. `beforeWord` stands one token earlier, and that can only be respelt. */
export function searchRepair(
  stage: Stage,
  first: Draft,
  beforeWord: Draft | undefined,
  problem: Problem,
  budget: number,
): Attempt | undefined {
  const search: Search = { stage, problem, budget, reaches: new Map() };
  const { position } = problem;
  const expected = problem.expected!;
  const startAt = (draft: Draft): Attempt => {
    const { rest: origin } = draft;
    const isPastBlanks = !(expected.inside && origin === position) && stage.engine.tables.blank > 0 &&
      rehearse(stage, { ...draft, head: " " }, origin).position < origin;
    return { origin, edits: [], changes: [], isPastBlanks, draft, reach: position };
  };
  const root = startAt(first);
  const suspects = sitesBefore(stage, first.rest, position, expected).slice(0, SUSPECTS);
  let unfinished: Attempt[] = [];

  /** The attempts of one cost, the likelier ones first. A respelling counts as one edit, and a replacement as two. */
  function* attemptsOf(cost: number, cheaper: readonly Attempt[]): Generator<Attempt, void, undefined> {
    if (cost === 1) {
      for (const site of suspects) yield* tryEdits(search, root, respellingsAt(stage, site));
      if (beforeWord) {
        const site = sitesBefore(stage, beforeWord.rest, first.rest, expected).pop()!;
        yield* tryEdits(search, startAt(beforeWord), respellingsAt(stage, site));
      }
      for (const site of suspects) yield* tryEdits(search, root, editsAt(stage, [], site, expected));
    }
    for (const site of cost === 2 ? suspects : []) yield* tryEdits(search, root, replacementsAt(stage, site));
    for (const attempt of cheaper) {
      if (stage.steps > budget) return;
      const [site] = sitesBefore(stage, attempt.draft.rest, attempt.reach, { ...expected, inside: false });
      const isInside = site!.isInside || (expected.inside && attempt.edits.every(({ start }) => start >= position));
      yield* tryEdits(search, attempt, editsAt(stage, attempt.edits, site!, { ...expected, inside: isInside }));
    }
  }

  let [best, bestWorth]: [Attempt | undefined, number] = [undefined, -Infinity];
  for (let cost = 1; cost <= MOST_EDITS && !(best && best.reach > position + FAR); cost++) {
    const cheaper = unfinished.sort((left, right) => right.reach - left.reach).slice(0, BEAM);
    unfinished = [];
    for (const attempt of attemptsOf(cost, cheaper)) {
      const { reach } = attempt;
      const passed = Math.max(attempt.draft.rest, position);
      if (reach === Infinity) return attempt;
      if (reach < passed) continue;
      if (reach < proofFrom(stage, passed)) unfinished.push(attempt);
      else if (reach - EDIT_COST * cost > bestWorth) [best, bestWorth] = [attempt, reach - EDIT_COST * cost];
    }
  }
  return best;
}

/** An attempt with each of these edits in turn, for as long as the budget lasts. */
function* tryEdits(search: Search, attempt: Attempt, edits: readonly Edit[]): Generator<Attempt, void, undefined> {
  const { stage, budget } = search;
  let draft: Draft | undefined;
  let at = -1;
  for (const edit of edits) {
    if (stage.steps > budget) return;
    if (edit.start !== at) draft = rehearse(stage, attempt.draft, at = edit.start).draft;
    if (draft && !(edit.start === attempt.origin && extendsKeyword(stage, edit))) {
      yield tryEdit(search, attempt, draft, edit);
    }
  }
}

/** Whether an edit makes a keyword of text that the parser has passed. */
function extendsKeyword({ text, base, engine: { tables } }: Stage, edit: Edit): boolean {
  const { keywords, blank } = tables;
  if (!keywords || blank > 0) return false;
  const before = text.slice(Math.max(edit.start - base - keywords.longest, 0), edit.start - base);
  const edited = before + edit.text + text.slice(edit.end - base, edit.end - base + keywords.longest);
  return [...before].some((_, at) =>
    at + keywords.lengths[longestKeyword(keywords, keywords.root, edited, at, true)]! > before.length
  );
}

function tryEdit({ stage, problem, reaches }: Search, attempt: Attempt, before: Draft, edit: Edit): Attempt {
  const isFirst = attempt.isPastBlanks && edit.start === attempt.draft.rest;
  const text = isFirst ? edit.text.replace(/^ /, "") : edit.text;
  const isPastBlanks = isFirst && text === "";
  const end = isPastBlanks ? tokenAt(stage, edit.end, false)[0] : edit.end;
  const draft = { ...before, head: before.head + text, rest: end };
  const near = rehearse(stage, draft, Math.max(problem.position + NEAR, end + 1));
  let reach = near.position;
  if (near.draft) {
    const { states, head, rest, block } = near.draft;
    const key = `${states} ${rest} ${block?.width} ${block?.lineWidth} ${head}`;
    if (!reaches.has(key)) reaches.set(key, rehearse(stage, near.draft, Infinity).position);
    reach = reaches.get(key)!;
  }
  const { origin, edits, changes } = attempt;
  return { origin, edits: [...edits, edit], changes: [...changes, { ...edit, end, text }], isPastBlanks, draft, reach };
}
