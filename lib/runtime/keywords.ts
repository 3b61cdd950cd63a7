/** Matching keywords: first the longest of all that stands in the text, then the longest of those that a state lists. */
import type { Input } from "./input.ts";
import { isListed, type Keywords, rank, type Tables } from "./tables.ts";

/**
 * The longest keyword that goes on from a node of the trie at an index of the text, or 0. If more text could change
 * that, and may follow, the result is the complement of the node at which the text ran out.
 */
export function longestKeyword(keywords: Keywords, first: number, text: string, index: number, ended: boolean): number {
  const { edges, codes, targets, ends, endSets, wordSets } = keywords;
  let longest = 0;
  for (let node = first, at = index;;) {
    const keyword = ends[node]!;
    const wordSet = endSets[node]!;
    let edge = edges[node]!;
    const end = edges[node + 1]!;
    if (at >= text.length) return !ended && (edge < end || wordSet > 0) ? ~node : keyword || longest;
    let code = text.charCodeAt(at);
    if (code >= 0xd800) code = text.codePointAt(at)!;
    if (keyword > 0 && (wordSet === 0 || rank(wordSets[wordSet]!, code) % 2 === 0)) longest = keyword;
    while (edge < end && codes[edge]! < code) edge++;
    if (edge === end || codes[edge] !== code) return longest;
    node = targets[edge]!;
    at += code > 0xffff ? 2 : 1;
  }
}

/** The longest keyword that starts with a column's character and goes on at an index, before the input's limit. */
export function keywordAfter({ keywords }: Tables, column: number, text: string, index: number): number {
  return longestKeyword(keywords!, keywords!.firsts[column]!, text, index, true);
}

/** The keyword that a state sees where `longest` stands, or 0. */
export function keywordIn(tables: Tables, state: number, longest: number): number {
  let keyword = longest;
  while (keyword > 0 && !isListed(tables, state, keyword)) keyword = tables.keywords!.shorter[keyword]!;
  return keyword;
}

/** Whether a state lists a keyword that ends at a node of the trie, or further on. */
export function listsKeywordFrom(tables: Tables, state: number, node: number): boolean {
  const keyword = tables.keywords!.ends[node]!;
  return (keyword > 0 && isListed(tables, state, keyword)) || listsKeywordPast(tables, state, node);
}

function listsKeywordPast(tables: Tables, state: number, node: number): boolean {
  const { edges, targets } = tables.keywords!;
  for (let edge = edges[node]!; edge < edges[node + 1]!; edge++) {
    // Where case is ignored, several edges lead to one node.
    let first = edges[node]!;
    while (targets[first] !== targets[edge]) first++;
    if (first === edge && listsKeywordFrom(tables, state, targets[edge]!)) return true;
  }
  return false;
}

/** Whether more text could change which keyword a state sees, when the text has run out at a node of the trie. */
export function isUndecided(tables: Tables, state: number, node: number): boolean {
  return (tables.keywords!.endSets[node]! > 0 ? listsKeywordFrom : listsKeywordPast)(tables, state, node);
}

/** Moves the limit back to where a keyword may start that the next chunk could finish. */
export function limitToKeywords(input: Input, keywords: Keywords): void {
  const { text, base } = input;
  let at = Math.max(text.length - keywords.longest, 0);
  while (at < text.length && longestKeyword(keywords, keywords.root, text, at, false) >= 0) at++;
  input.limit = base + at;
}
