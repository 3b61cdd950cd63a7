/**
 * Keeps yacc's choice of a rule's precedence. Yacc takes the rule's last token, whether or not that has a precedence;
 * ag takes the last one that has. Where they differ and it can matter, the rule gets a `%prec`.
 */
import { groupBy } from "../collections.ts";
import type { YaccGrammar, YaccRule } from "./model.ts";
import type { YaccSymbol } from "./symbols.ts";

/** Names no token, so a rule that has it after `%prec` has no precedence. */
const NO_PRECEDENCE = "no precedence";

/** With more uses of a symbol than this, a needless `%prec` is cheaper than the search. */
const MOST_USES = 2_000;

/** What follows `%prec`, for each rule that needs one. */
export function choosePrecedence({ rules, options }: YaccGrammar): Map<YaccRule, string> {
  const innerUses = groupBy(
    rules.flatMap((rule) => rule.elements.slice(0, -1).map(({ symbol }, index) => ({ symbol, rule, index })))
      .filter(({ rule, index }) => mayStartWithOperator(rule.elements[index + 1]!.symbol)),
    (use) => use.symbol,
  );

  // A finished rule competes with a shift only beside an unfinished rule that has matched the same symbols.
  function canMeetShift({ elements }: YaccRule): boolean {
    const uses = innerUses.get(elements.at(-1)!.symbol) ?? [];
    return uses.length > MOST_USES || uses.some(({ rule, index }) =>
      elements.every(({ symbol }, place) => {
        const other: YaccSymbol | undefined = rule.elements[index - (elements.length - 1 - place)]?.symbol;
        return other === undefined || other === symbol;
      })
    );
  }

  const chosen = new Map<YaccRule, string>();
  for (const rule of rules) {
    const tokens = rule.elements.map(({ symbol }) => symbol).filter((symbol) => symbol.kind === "token");
    const differs = tokens.some((token) => token.hasPrecedence) &&
      (options.noDefaultPrecedence || !tokens.at(-1)!.hasPrecedence);
    if (rule.precedence?.hasPrecedence) chosen.set(rule, rule.precedence.name);
    else if (rule.precedence !== undefined || (differs && canMeetShift(rule))) chosen.set(rule, NO_PRECEDENCE);
  }
  return chosen;
}

function mayStartWithOperator(symbol: YaccSymbol): boolean {
  return symbol.kind === "nonterminal" || symbol.hasPrecedence;
}
