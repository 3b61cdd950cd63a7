/** Which tokens a token is made of. */
import type { Grammar } from "./grammar.ts";

/** The roots and every token that their rules use, directly or not. */
export function reach({ tokens, rules }: Pick<Grammar, "tokens" | "rules">, roots: Iterable<number>): Set<number> {
  const reached = new Set(roots);
  for (const token of reached) {
    for (const rule of tokens[token]!.rules) for (const next of rules[rule]!.right) reached.add(next);
  }
  return reached;
}
