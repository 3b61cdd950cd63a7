/** A shortest text for a token, from the rules alone. */
import { Costs } from "../explain/search/costs.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { numberItems } from "../lalr/items.ts";

/** The shortest text can be exponentially long, so it is cut after this many tokens were looked at. */
const MOST_STEPS = 2000;
const LONGEST = 200;

const WORD = /[\p{L}\p{N}_]/u;

/** Nothing if the token matches no input. A terminal that has no spelling stands there by name. */
export function shortestSample(grammar: Grammar, token: number): string | undefined {
  const costs = new Costs({ grammar, items: numberItems(grammar) });
  if (costs.ofToken[token] === Infinity) return undefined;
  const pending = [token];
  let text = "";
  let separator: "none" | "between words" | "always" = "none";
  for (let steps = 0; pending.length > 0; steps++) {
    if (steps > MOST_STEPS || text.length > LONGEST) return `${text}…`;
    const next = pending.pop()!;
    const { terminal, display } = grammar.tokens[next]!;
    if (grammar.skips.includes(next)) {
      if (separator === "none") separator = "between words";
    } else if (terminal < 0) {
      for (const element of grammar.rules[costs.cheapestRule[next]!]!.right.toReversed()) pending.push(element);
    } else if (costs.codes[terminal]?.length !== 0) {
      const codes = costs.codes[terminal];
      const piece = codes ? String.fromCodePoint(...codes) : display;
      const runsOn = separator === "between words" && WORD.test(text.slice(-1)) && WORD.test(piece[0]!);
      text += text !== "" && (runsOn || !codes || separator === "always") ? ` ${piece}` : piece;
      separator = codes ? "none" : "always";
    }
  }
  return text;
}
