/**
 * `word token` and `soft keywords`: which keywords are words, which of those are reserved, and what may not follow
 * each. lib/lalr/words.ts makes the states keep to this.
 */
import { error, type Span } from "../diagnostic.ts";
import type { ConfigurationEntry, SoftKeywords } from "../syntax/statement.ts";
import { type CharacterSet, contains, difference, intersection, setOf } from "./character_set.ts";
import type { Draft } from "./draft.ts";
import type { KeywordFacts, Token } from "./grammar.ts";
import type { Names } from "./names.ts";
import { readPrefix } from "./prefix.ts";
import { edgeTokens, reach, tokensWhere } from "./reach.ts";

/** What can open, close and be the whole of a terminal, lexeme or piece of disregarded text; and all that rules use. */
type Places = Record<"opening" | "closing" | "whole" | "inner", ReadonlySet<number>>;

/** Makes the word token a lexeme, if it can be one. */
export function declareWord(draft: Draft, word: number | undefined, span: Span): number | undefined {
  const token = word === undefined ? undefined : draft.token(word);
  if (token?.rules.length) {
    token.lexeme = true;
    return word;
  }
  const { wordToken } = draft.settings;
  const fix = `give it rules that spell a whole identifier, as in: ${wordToken} -> 'a-z'...`;
  draft.report(error("no-word-token", `the word token '${wordToken}' has no production`, span, { fix }));
  return undefined;
}

export function declareSoftKeywords(draft: Draft, names: Names, { operands = [] }: SoftKeywords): void {
  for (const operand of operands) {
    const { keyword, display } = draft.token(names.tokenOf(operand));
    if (keyword) keyword.soft = true;
    else draft.report(error("not-a-keyword", `'soft keywords' takes keywords, not ${display}`, operand.span));
  }
}

/** Needs the rules to be padded. A keyword that only `%not` or a part of a lexeme uses is not reserved. */
export function applyWords(
  draft: Draft,
  word: number | undefined,
  wordSets: CharacterSet[],
  entries: readonly ConfigurationEntry[],
): void {
  const places = word === undefined ? undefined : placesOfKeywords(draft);
  if (places) findWords(draft, word!, wordSets, places);
  const allSoft = entries.find((entry) => entry.kind === "soft keywords" && !entry.operands);
  if (allSoft) softenWords(draft, word, wordSets, allSoft.span);
  draft.tokens.forEach(({ keyword }, token) => {
    if (keyword?.soft) keyword.reserved = false;
    else if (keyword?.isWord && places!.whole.has(token)) keyword.reserved = true;
  });
}

/** For `soft keywords` with no list. Without a word token, `distinguish keywords` says what a word is. */
function softenWords(draft: Draft, word: number | undefined, wordSets: readonly CharacterSet[], span: Span): void {
  if (word === undefined && wordSets.length === 0) {
    const fix = `list the keywords, as in: soft keywords { "async" }; or add: word token = name`;
    draft.report(error("no-word-token", "'soft keywords' with no list needs to know what a word is", span, { fix }));
  }
  for (const { keyword } of draft.tokens) {
    if (keyword && !keyword.reserved && (word === undefined ? keyword.wordSet >= 0 : keyword.isWord)) {
      keyword.soft = true;
    }
  }
}

/** Marks the lexemes that end as a word does, and gives keywords their boundaries. */
function findWords(draft: Draft, word: number, wordSets: CharacterSet[], places: Places): void {
  const { opening, closing, whole, inner } = places;
  const [starts, ends] = [edgeCodes(draft, word, "first"), edgeCodes(draft, word, "last")];
  for (const token of tokensWhere(draft, ({ lexeme }) => lexeme)) {
    const last = edgeCodes(draft, token, "last");
    draft.token(token).wordlike = token === word ||
      (difference(last, ends).length === 0 && intersection(last, starts).length > 0);
  }

  const parts = reach(draft, [word]);
  const setNumbers = new Map<string, number>();
  draft.tokens.forEach(({ keyword }, token) => {
    const last = keyword && !parts.has(token) ? lastWord(draft, word, ends, keyword) : undefined;
    if (!keyword || !last) return;
    keyword.isWord = last.start === 0;
    // In a lexeme that must go on, as "0x" and "\\n" are, a keyword has no boundary unless it is a word in front.
    if (inner.has(token) && !closing.has(token) && !(keyword.isWord && opening.has(token))) return;
    const key = `${keyword.wordSet} ${last.next}`;
    if (!setNumbers.has(key)) {
      const codes = [wordSets[keyword.wordSet] ?? [], ...last.next.map((next) => codesOf(draft.token(next), 0))];
      setNumbers.set(key, intern(wordSets, setOf(codes.flat())));
    }
    keyword.wordSet = setNumbers.get(key)!;
    // A string's prefix, as in "raw", '"', must stay usable as a name.
    if (keyword.isWord && opening.has(token) && !whole.has(token) && !keyword.reserved) keyword.soft = true;
  });
}

function placesOfKeywords(draft: Draft): Places {
  const inner = reach(draft, draft.rules[0]!.left);
  const outer = draft.rules.flatMap(({ left, right, lexical }) => lexical || !inner.has(left[0]!) ? [] : right);
  const whole = new Set(outer);
  for (const token of whole) {
    for (const { right } of draft.token(token).rules.map((rule) => draft.rules[rule]!)) {
      const needed = right.filter((element) => !draft.token(element).nullable);
      if (needed.length <= 1) { for (const element of needed.length === 0 ? right : needed) whole.add(element); }
    }
  }
  return { opening: edgeTokens(draft, outer, "first"), closing: edgeTokens(draft, outer, "last"), whole, inner };
}

/** Where the word that ends a keyword starts, and how it could go on; undefined if it does not end in a word. */
function lastWord(
  draft: Draft,
  word: number,
  wordCodes: CharacterSet,
  { codes }: KeywordFacts,
): { start: number; next: readonly number[] } | undefined {
  for (let start = 0; start < codes.length; start++) {
    if (start > 0 && contains(wordCodes, codes[start - 1]!)) continue;
    const { ends, next } = readPrefix(draft, word, codes.slice(start));
    if (ends.at(-1) === codes.length - start) return { start, next };
  }
  return undefined;
}

/** The codes with which a token can start, or end. */
function edgeCodes(draft: Draft, token: number, edge: "first" | "last"): CharacterSet {
  const at = edge === "first" ? 0 : -1;
  return setOf([...edgeTokens(draft, [token], edge)].flatMap((each) => codesOf(draft.token(each), at)));
}

/** Those of a set, or the one at an index of a keyword. */
function codesOf({ characters = [], keyword }: Token, index: number): CharacterSet {
  return keyword ? [[keyword.codes.at(index)!, keyword.codes.at(index)!]] : characters;
}

function intern(sets: CharacterSet[], set: CharacterSet): number {
  if (set.length === 0) return -1;
  const known = sets.findIndex((other) => String(other) === String(set));
  return known < 0 ? sets.push(set) - 1 : known;
}
