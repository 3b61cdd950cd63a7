/** Sets of tokens, each found in time linear in the size of the grammar. */
import type { Grammar, Token } from "./grammar.ts";

type Rules = Pick<Grammar, "tokens" | "rules">;

export function tokensWhere({ tokens }: Rules, test: (token: Token) => boolean): number[] {
  return [...tokens.keys()].filter((token) => test(tokens[token]!));
}

/** The roots and every token that their rules use, directly or not, leaving out those that `admits` refuses. */
export function reach(
  { tokens, rules }: Rules,
  roots: Iterable<number>,
  admits?: (token: number) => boolean,
): Set<number> {
  const reached = new Set(roots);
  const add = (token: number): unknown => admits?.(token) === false || reached.add(token);
  const addParts = (rule: number): void => rules[rule]!.right.forEach(add);
  reached.forEach((token) => tokens[token]!.rules.forEach(addParts));
  return reached;
}

/** The tokens that derive some sequence of seeds, the empty one included; and the seeds. */
export function deriving({ tokens, rules }: Rules, seeds: Iterable<number>): Set<number> {
  const found = new Set(seeds);
  const add = (token: number): unknown => found.add(token);
  /** By token: the rules whose first element not yet found it is. */
  const waiting = tokens.map((): number[] | undefined => undefined);
  const positions = new Int32Array(rules.length);
  const advance = (rule: number): void => {
    const { left, right } = rules[rule]!;
    let position = positions[rule]!;
    while (position < right.length && found.has(right[position]!)) position++;
    positions[rule] = position;
    if (position === right.length) left.forEach(add);
    else (waiting[right[position]!] ??= []).push(rule);
  };
  rules.forEach((_, rule) => advance(rule));
  found.forEach((token) => waiting[token]?.forEach(advance));
  return found;
}

/** The roots and the tokens that can come first, or last, in one of them. Needs `nullable` to be set. */
export function edgeTokens({ tokens, rules }: Rules, roots: Iterable<number>, edge: "first" | "last"): Set<number> {
  const found = new Set(roots);
  for (const token of found) {
    for (const rule of tokens[token]!.rules) {
      const { right } = rules[rule]!;
      for (const element of edge === "first" ? right : right.toReversed()) {
        found.add(element);
        if (!tokens[element]!.nullable) break;
      }
    }
  }
  return found;
}

/** The roots and the tokens that they derive by rules of one element. */
export function aliasesOf({ tokens, rules }: Rules, roots: Iterable<number>): Set<number> {
  const found = new Set(roots);
  for (const token of found) {
    for (const rule of tokens[token]!.rules) if (rules[rule]!.right.length === 1) found.add(rules[rule]!.right[0]!);
  }
  return found;
}
