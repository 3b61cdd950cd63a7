/**
 * The search for the fewest insertions and deletions of tokens that let a parse go on, after Diekmann and Tratt's
 * CPCT+. Of equally cheap repairs the one that gets farthest wins. Edits are made to the text and tried by parsing it,
 * so they mean the same to the parser as to an editor.
 */
import { type Draft, proofFrom, rehearse, type Stage, tokenAt } from "./rehearsal.ts";
import type { Edit, Problem } from "./state.ts";

/** How far a repair is followed, and how far before equal parsers are taken as one. */
export const HORIZON = 2000;
const NEAR = 48;
/** A repair that gets this far is not worth a search for a dearer one. */
const FAR = 400;
const MOST_EDITS = 4;
/** The characters by which a repair must get farther for each further edit. */
const EDIT_COST = 24;
/** How many tokens before an error are suspected. */
const SUSPECTS = 12;

export interface Attempt {
  readonly edits: readonly Edit[];
  /** The parser after them, and the position of its next error. */
  readonly draft: Draft;
  readonly reach: number;
}

/** Where a token may be inserted, and the one after it, which may be deleted. */
interface Site {
  readonly gaps: readonly number[];
  readonly start: number;
  readonly end: number;
}

interface Search {
  readonly stage: Stage;
  readonly problem: Problem;
  readonly budget: number;
  /** The position at which the real parser will go on. */
  readonly origin: number;
  /** By a parser's form at a position: how far it gets from there. */
  readonly reaches: Map<string, number>;
}

export function searchRepair(stage: Stage, first: Draft, problem: Problem, budget: number): Attempt | undefined {
  const search: Search = { stage, problem, budget, origin: first.rest, reaches: new Map() };
  const worth = ({ reach, edits }: Attempt): number => reach - EDIT_COST * edits.length;
  let best: Attempt | undefined;
  let attempts: Attempt[] = [{ edits: [], draft: first, reach: problem.position }];
  for (let cost = 1; cost <= MOST_EDITS && !(best && best.reach > problem.position + FAR); cost++) {
    const unfinished: Attempt[] = [];
    for (const attempt of extensions(search, attempts)) {
      const { reach, draft: { rest }, edits } = attempt;
      if (reach === Infinity) return attempt;
      if (reach >= proofFrom(stage, Math.max(rest, problem.position))) {
        if (!best || worth(attempt) > worth(best)) best = attempt;
      } else if (reach >= Math.max(rest, problem.position) || edits[edits.length - 1]!.token === 0) {
        unfinished.push(attempt);
      }
    }
    attempts = unfinished.sort((left, right) => right.reach - left.reach);
  }
  return best;
}

/** Each attempt with one more edit, the likelier ones first, for as long as the budget lasts. */
function* extensions(search: Search, attempts: readonly Attempt[]): Generator<Attempt, void, undefined> {
  const { stage } = search;
  for (const attempt of attempts) {
    for (const site of sitesOf(search, attempt)) {
      let draft: Draft | undefined;
      let at = -1;
      for (const edit of editsAt(search, attempt, site)) {
        if (stage.steps > search.budget) return;
        if (edit.start !== at) draft = rehearse(stage, attempt.draft, at = edit.start).draft;
        if (draft) yield tryEdit(search, attempt, draft, edit);
      }
    }
  }
}

/** The site of an attempt's error. Before the first edit, also those before it, the nearest first. */
function sitesOf({ stage, problem }: Search, { edits, draft: { rest }, reach }: Attempt): Site[] {
  const sites: Site[] = [];
  for (let gap = rest;;) {
    const [start, end] = tokenAt(stage, gap, true);
    const isLast = end > reach || end === start;
    if (isLast && start !== reach) {
      // The error is at a line end, or inside a token or a comment.
      const width = stage.text.codePointAt(reach - stage.base)! > 0xffff ? 2 : 1;
      const isInside = problem.expected!.inside || start < reach;
      if (start < reach) sites.push({ gaps: [gap], start, end });
      const isEnd = reach >= stage.base + stage.text.length;
      sites.push({ gaps: [isInside ? reach : gap], start: reach, end: isEnd || !isInside ? reach : reach + width });
    } else {
      const startsLine = /[\n\r]/.test(stage.text.slice(gap - stage.base, start - stage.base));
      sites.push({ gaps: startsLine ? [gap, start] : [gap], start, end });
    }
    if (isLast) break;
    gap = end;
  }
  if (edits.length === 0) return sites.slice(-SUSPECTS).reverse();
  // A deleted token may have to be replaced, though the parser fails only later.
  const replaces = edits[edits.length - 1]!.token === 0 && sites.length > 1;
  return [
    ...reach >= problem.position || !replaces ? sites.slice(-1) : [],
    ...replaces ? [{ gaps: [rest], start: rest, end: rest }] : [],
  ];
}

/** Closing marks and separators, then the deletion, then the other tokens. */
function editsAt({ stage, problem }: Search, { edits }: Attempt, { gaps, start, end }: Site): Edit[] {
  const { blank, repair } = stage.engine.tables;
  const { insertions, insertedTokens, likely, whole } = repair!;
  const { text, base } = stage;
  const previous = edits[edits.length - 1];
  const isInside = problem.expected!.inside;
  const separator = (before: string, after: string): string =>
    blank > 0 && /^(?:[\p{L}\p{N}_]{2}|[-+*/<>=!&|:.~%^]{2})$/u.test(before + after) ? " " : "";
  const characterBefore = (position: number): string =>
    previous?.end === position && previous.text !== ""
      ? previous.text.slice(-1)
      : text.charAt((previous?.end === position ? previous.start : position) - base - 1);
  const insert = (from: number, to: number): Edit[] =>
    gaps.flatMap((gap) =>
      insertions.slice(from, to).map((own, index) => {
        const isSpaced = !isInside || gap !== problem.position;
        const before = isSpaced ? separator(characterBefore(gap), own[0]!) : "";
        const after = isSpaced ? separator(own.slice(-1), text.charAt(gap - base)) : "";
        return { start: gap, end: gap, text: before + own + after, token: insertedTokens[from + index]! };
      })
    );
  const filler = isInside && start === problem.position
    ? ""
    : separator(characterBefore(start), text.charAt(end - base));
  return [
    ...isInside ? insert(whole, insertions.length) : [],
    ...insert(0, likely),
    ...end > start ? [{ start, end, text: filler, token: 0 }] : [],
    ...insert(likely, whole),
  ];
}

/** What of an edit the parser reads. Where it goes on, it has passed the place for a blank already. */
export function textToRead({ start, text }: Edit, origin: number, blank: number): string {
  return start === origin && blank > 0 ? text.replace(/^ /, "") : text;
}

function tryEdit({ stage, problem, origin, reaches }: Search, { edits }: Attempt, before: Draft, edit: Edit): Attempt {
  const text = textToRead(edit, edits.length === 0 ? origin : -1, stage.engine.tables.blank);
  const draft = { ...before, head: before.head + text, rest: edit.end };
  const near = rehearse(stage, draft, Math.max(problem.position + NEAR, edit.end + 1));
  let reach = near.position;
  if (near.draft) {
    const { states, head, rest, block } = near.draft;
    const key = `${states} ${rest} ${block?.width} ${block?.lineWidth} ${head}`;
    if (!reaches.has(key)) reaches.set(key, rehearse(stage, near.draft, Infinity).position);
    reach = reaches.get(key)!;
  }
  return { edits: [...edits, edit], draft, reach };
}
