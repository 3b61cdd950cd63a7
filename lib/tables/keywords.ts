/**
 * The keywords that each state looks for, as tries that share their equal parts. A node has an edge only toward a
 * keyword of that state, so a parser never reads further ahead than it must. Node 0 is the empty trie.
 */
import { groupBy } from "../collections.ts";
import { caseCloser } from "../grammar/unicode.ts";
import type { Grammar } from "../grammar/grammar.ts";
import type { ActionRow } from "../lalr/automaton.ts";

export interface KeywordTries {
  /** By state. */
  readonly roots: readonly number[];
  /** The trie of all keywords. */
  readonly rootOfAll: number;
  /** By node: the terminal of the keyword that ends there, or 0. */
  readonly terminals: readonly number[];
  /** By node: one more than the word set that must not follow that keyword, or 0. */
  readonly wordSets: readonly number[];
  /** By node, with one entry more: where its edges start. They are sorted by code. */
  readonly firstEdges: readonly number[];
  readonly edgeCodes: readonly number[];
  readonly edgeTargets: readonly number[];
  /** Characters in the longest keyword; 0 if there is none. */
  readonly longest: number;
}

/** A function from a keyword's folded code to all the codes that match it. */
export function caseVariants(grammar: Grammar): (code: number) => number[] {
  const close = caseCloser(grammar.settings);
  const known = new Map<number, number[]>();
  return (code) => {
    if (!known.has(code)) {
      const ranges = close([[code, code]]);
      known.set(
        code,
        ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, index) => low + index)),
      );
    }
    return known.get(code)!;
  };
}

/** With `foldedInput` the parser folds case itself; otherwise each case has its own edge. */
export function buildTries(
  { grammar, states }: { readonly grammar: Grammar; readonly states: readonly ActionRow[] },
  foldedInput: boolean,
): KeywordTries {
  const keywords = grammar.terminals.map((token) => grammar.tokens[token]!.keyword);
  const all = [...keywords.keys()].filter((terminal) => keywords[terminal]);
  const variantsOf = foldedInput ? (code: number): number[] => [code] : caseVariants(grammar);
  const tries = {
    terminals: [0],
    wordSets: [0],
    firstEdges: [0, 0],
    edgeCodes: [] as number[],
    edgeTargets: [] as number[],
  };
  const nodes = new Map<string, number>();

  /** The node for keywords that agree in their first `depth` characters. Its depth is bounded by a keyword's length. */
  const nodeOf = (terminals: readonly number[], depth: number): number => {
    if (terminals.length === 0) return 0;
    const key = `${depth}:${terminals}`;
    if (nodes.has(key)) return nodes.get(key)!;
    const groups = groupBy(terminals, (terminal) => keywords[terminal]!.codes.at(depth));
    const [ending = 0] = groups.get(undefined) ?? [];
    const edges = [...groups].flatMap(([code, group]) => {
      if (code === undefined) return [];
      const target = nodeOf(group, depth + 1);
      return variantsOf(code).map((variant) => ({ code: variant, target }));
    });
    for (const { code, target } of edges.sort((left, right) => left.code - right.code)) {
      tries.edgeCodes.push(code);
      tries.edgeTargets.push(target);
    }
    tries.firstEdges.push(tries.edgeCodes.length);
    tries.wordSets.push((keywords[ending]?.wordSet ?? -1) + 1);
    nodes.set(key, tries.terminals.push(ending) - 1);
    return nodes.get(key)!;
  };

  const roots = states.map(({ terminals }) =>
    all.length === 0 ? 0 : nodeOf([...terminals].filter((terminal) => keywords[terminal]), 0)
  );
  const longest = all.reduce((most, terminal) => Math.max(most, keywords[terminal]!.codes.length), 0);
  return { ...tries, roots, rootOfAll: nodeOf(all, 0), longest };
}
