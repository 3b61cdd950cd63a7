/** Rewritten grammars. A rule that was copied to tell overlapping sets apart is still one rule to its author. */
import type { Grammar, Rule, Token } from "./grammar.ts";

/** The first of the copies of a rule, which stands for them all. The report embeds this function. */
export function firstCopy({ rules }: Grammar, rule: number): number {
  const { written, span, left } = rules[rule]!;
  const isCopy = (other: Rule | undefined): boolean =>
    other?.span.start === span.start && other.span.file === span.file && other.left[0] === left[0] &&
    String(other.written) === String(written);
  while (written && isCopy(rules[rule - 1])) rule--;
  return rule;
}

/** The grammar with other rules, of which each token is told. */
export function withRules(grammar: Grammar, rules: readonly Rule[]): Grammar {
  const tokens = grammar.tokens.map((token): Token => ({ ...token, rules: [] }));
  rules.forEach(({ left }, rule) => left.forEach((token) => tokens[token]!.rules.push(rule)));
  return { ...grammar, tokens, rules };
}
