/** Rewritten grammars. Messages and coverage treat the copies of a rule as the one rule that the user wrote. */
import type { Grammar, Rule, Token } from "./grammar.ts";

/** The first of the copies of a rule, which stands for them all. */
export function firstCopy({ tokens, rules }: Grammar, rule: number): number {
  const { written, isShortened, span, left, right, origin } = rules[rule]!;
  const { original } = tokens[left[0]!]!;
  if (!written && !isShortened && original === undefined) return rule;
  const isCopy = (other: Rule): boolean =>
    other.span.start === span.start && other.span.file === span.file && other.origin === origin &&
    // The rules of a repetition share one span.
    (origin === "user" || String(spell(other.written ?? other.right)) === String(spell(written ?? right)));
  const spell = (elements: readonly number[]): string[] => elements.map((element) => tokens[element]!.display);
  return tokens[original ?? left[0]!]!.rules.find((other) => isCopy(rules[other]!)) ?? rule;
}

/** The grammar with other rules, and with each token's list of rules brought up to date. */
export function withRules(grammar: Grammar, rules: readonly Rule[]): Grammar {
  const tokens = grammar.tokens.map((token): Token => ({ ...token, rules: [] }));
  rules.forEach(({ left }, rule) => left.forEach((token) => tokens[token]!.rules.push(rule)));
  return { ...grammar, tokens, rules };
}
