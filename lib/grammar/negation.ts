/** `%not X` is a token with one null rule. lib/lalr/exclusions.ts makes the states refuse `X` after it. */
import { error } from "../diagnostic.ts";
import type { Negation } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import { spellExpression } from "./notation.ts";

export function addNegation(draft: Draft, negation: Negation, operand: number): number {
  const token = draft.addToken("virtual", spellExpression(negation), negation.span, { excluded: [operand] });
  draft.addRule([token], [], "virtual", negation.span);
  return token;
}

/** Once all productions are known, takes each operand apart into sets and keywords. Gives all the tokens on the way. */
export function resolveNegations(draft: Draft): number[] {
  return draft.tokens.flatMap((negation) => {
    if (!negation.excluded) return [];
    const parts = new Set(negation.excluded);
    for (const part of parts) {
      for (const { right } of draft.token(part).rules.map((rule) => draft.rules[rule]!)) {
        if (right.length === 1) {
          parts.add(right[0]!);
          continue;
        }
        const message = `'%not' takes a set, a keyword or a choice of those, and ${draft.token(part).display} is none`;
        const fix = `write a sequence of characters as a keyword, as in: %not "*/"`;
        draft.report(error("wrong-negation", message, negation.span, { fix }));
        return [...parts];
      }
    }
    negation.excluded = [...parts].filter((part) => draft.token(part).rules.length === 0);
    return [...parts];
  });
}
