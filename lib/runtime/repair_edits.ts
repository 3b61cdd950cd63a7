/** The edits that a search for a repair may try, and where. Each leaves the tokens around it as they were. */
import { type Stage, tokenAt } from "./rehearsal.ts";
import { nearest } from "./spelling.ts";
import type { Edit, Expectation } from "./state.ts";
import { holds } from "./tables.ts";

/** Where a token may be inserted, and the one after it, which may be deleted. */
export interface Site {
  /** The end of the token before. */
  readonly gap: number;
  readonly start: number;
  readonly end: number;
  /** It lies within a lexeme or a comment. */
  readonly isInside?: boolean;
}

/** Two characters that would run together. So do any that follow each other in a keyword. */
const JOINING = /^(?:[\p{L}\p{N}_]{2}|[-+*/<>=!&|:.~%^]{2}|\d\.|\.\d)$/u;

/** The sites from a position up to an error, with the nearest first. */
export function sitesBefore(stage: Stage, from: number, error: number, { inside }: Expectation): Site[] {
  const { text, base } = stage;
  const sites: Site[] = [];
  for (let gap = from;;) {
    const [start, end] = tokenAt(stage, gap, true);
    if (start <= error) sites.unshift({ gap, start, end });
    if (end > error || end === start) {
      // The error may also be at a line end, or inside a token or a comment.
      const isInside = inside || start < error;
      const width = !isInside || error >= base + text.length ? 0 : text.codePointAt(error - base)! > 0xffff ? 2 : 1;
      const own = { gap: isInside ? error : gap, start: error, end: error + width, isInside };
      return start === error && !isInside ? sites : [own, ...sites];
    }
    gap = end;
  }
}

function blankBetween({ engine: { tables }, blanks }: Stage, before: string, after: string): string {
  const pair = before + after;
  if (tables.blank === 0 || pair.length < 2) return "";
  if (!blanks.has(pair)) {
    blanks.set(pair, JOINING.test(pair) || tables.keywords?.texts.some((text) => text.includes(pair)) ? " " : "");
  }
  return blanks.get(pair)!;
}

/** The character before a position, once the earlier edits are made. */
function characterBefore({ text, base }: Stage, edits: readonly Edit[], position: number): string {
  let at = position;
  for (let index = edits.length - 1; index >= 0 && edits[index]!.end === at; at = edits[index--]!.start) {
    if (edits[index]!.text !== "") return edits[index]!.text.slice(-1);
  }
  return text.charAt(at - base - 1);
}

/** Puts one of the insertions in the place of a stretch of text, with the blanks that set it apart. */
function putAt(stage: Stage, edits: readonly Edit[], start: number, end: number, index: number): Edit {
  const { insertions, insertedTokens, whole } = stage.engine.tables.repair!;
  const own = insertions[index]!;
  const before = index < whole ? blankBetween(stage, characterBefore(stage, edits, start), own[0]!) : "";
  const after = index < whole ? blankBetween(stage, own.slice(-1), stage.text.charAt(end - stage.base)) : "";
  return { start, end, text: before + own + after, token: insertedTokens[index]! };
}

function deletionAt(stage: Stage, edits: readonly Edit[], { start, end, isInside }: Site): Edit {
  const { text, base, engine: { tables: { blank } } } = stage;
  if (isInside) return { start, end, text: "", token: 0 };
  const before = characterBefore(stage, edits, start);
  // The blanks after it go too, or they would add to the indentation.
  let after = end;
  while (blank > 0 && !/\S/.test(before) && /[ \t]/.test(text.charAt(after - base))) after++;
  return { start, end: after, text: blankBetween(stage, before, text.charAt(after - base)), token: 0 };
}

function indexes(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

/** A comma is tried before a semicolon, except at the end of a line that does not follow one that ends in a comma. */
function likelyAt({ text, base, engine: { tables } }: Stage, start: number): number[] {
  const { insertions, likely } = tables.repair!;
  const order = indexes(0, likely);
  const [comma, semicolon] = [insertions.indexOf(","), insertions.indexOf(";")];
  const before = text.slice(0, start - base);
  const endsLine = before.slice(before.trimEnd().length).includes("\n");
  if (endsLine && comma >= 0 && semicolon >= 0 && !/,\r?\n[^\n]*\n\s*$/.test(before)) {
    [order[comma], order[semicolon]] = [semicolon, comma];
  }
  return order;
}

/** Parts of lexemes, then closing marks and separators, then the deletion, then the other tokens. */
export function editsAt(stage: Stage, edits: readonly Edit[], site: Site, { inside, open }: Expectation): Edit[] {
  const { repair, pairs } = stage.engine.tables;
  const { insertions, insertedTokens, likely, whole } = repair!;
  const { gap, start, end, isInside } = site;
  const insert = (gaps: readonly number[], chosen: readonly number[]): Edit[] =>
    gaps.flatMap((at) => chosen.map((index) => putAt(stage, edits, at, at, index)));
  // A quote may only match the one that is open. Any other would hide the text after it, errors and all.
  const isPart = (index: number): boolean => {
    const token = insertedTokens[index]!;
    if (open && token === pairs!.closers[open.kind]) return true;
    return isInside === true && !(pairs && holds(pairs.closers, token));
  };
  const startsLine = /[\n\r]/.test(stage.text.slice(gap - stage.base, start - stage.base));
  return [
    ...inside ? insert([start], indexes(whole, insertions.length).filter(isPart)) : [],
    ...insert(startsLine ? [gap, start] : [gap], likelyAt(stage, start)),
    ...end > start ? [deletionAt(stage, edits, site)] : [],
    ...insert(startsLine ? [start, gap] : [start], indexes(likely, whole)),
  ];
}

export function replacementsAt(stage: Stage, { start, end, isInside }: Site): Edit[] {
  const count = end > start && !isInside ? stage.engine.tables.repair!.whole : 0;
  return indexes(0, count).map((index) => putAt(stage, [], start, end, index));
}

/** The replacements of a word by the keywords that it is near. */
export function respellingsAt(stage: Stage, { start, end }: Site): Edit[] {
  const { insertions, whole } = stage.engine.tables.repair!;
  const word = stage.text.slice(start - stage.base, end - stage.base);
  const isNear = (keyword: string): boolean =>
    /^\p{L}{2}/u.test(keyword) && Math.max(keyword.length, word.length) > 2 && nearest(word, [keyword]) !== undefined;
  return indexes(0, /^\p{L}./u.test(word) && !insertions.includes(word) ? whole : 0)
    .filter((index) => isNear(insertions[index]!)).map((index) => putAt(stage, [], start, end, index));
}
