/** Matching keywords by one look at a table for each ASCII character. The table is filled as texts need it. */
import { keywordAfter } from "./keywords.ts";
import type { Tables } from "./tables.ts";

/** Gives a faster `keywordAfter`. */
export function keywordMatcher(tables: Tables): (column: number, text: string, index: number) => number {
  const { firsts, edges, codes, targets, ends } = tables.keywords!;
  /** By node of the trie and code: the next node, or the complement of the longest keyword; 0 until it is needed. */
  const moves = new Int32Array(ends.length << 7);

  function targetOf(node: number, code: number): number {
    for (let edge = edges[node]!; edge < edges[node + 1]!; edge++) if (codes[edge] === code) return targets[edge]!;
    return 0;
  }

  return (column, text, index) => {
    for (let node = firsts[column]!, at = index; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) break;
      const move = node << 7 | code;
      if (moves[move] === 0) moves[move] = targetOf(node, code) || ~keywordAfter(tables, column, text, index);
      node = moves[move]!;
      if (node < 0) return ~node;
    }
    return keywordAfter(tables, column, text, index);
  };
}
