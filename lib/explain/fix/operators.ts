/** Levels of precedence for operators that lack one, ranked as most languages rank them. */
import { groupBy } from "../../collections.ts";
import type { Grammar, Token } from "../../grammar/grammar.ts";
import type { Automaton, Conflict } from "../../lalr/automaton.ts";
import type { Declaration } from "./candidate.ts";
import { isMark, spelledAs, unpadded } from "./elements.ts";

/** Loosest first. An operator that is not here gets a level before them all. */
const USUAL_LEVELS = [
  "right = := += -= *= /= assign",
  "right ? :",
  "left || or",
  "left && and",
  "right not",
  "left == != === !== ~= <> < > <= >= eq ne lt gt le ge",
  "left |",
  "left &",
  "left << >> >>>",
  "right .. ::",
  "left + - plus minus",
  "left * / // % div mod times divide star slash",
  "right ! ~",
  "right ^ ** power",
  "left . -> ( [ ++ --",
].map((level) => level.split(" "));
const PREFIX_LEVEL = USUAL_LEVELS.findIndex((level) => level.includes("!"));

/** `operatorsOf` gives the items that would shift an operator. */
export function operatorLevels(
  { grammar, items }: Automaton,
  conflicts: readonly Conflict[],
  operatorsOf: (conflict: Conflict) => number[],
): Declaration | undefined {
  const levels = new Map<Token, number>();
  for (const conflict of conflicts) {
    for (const item of operatorsOf(conflict)) {
      const element = unpadded(grammar, items.next[item]!);
      const operator = spelledAs(grammar, items.next[item]!, conflict.terminal);
      // A rule has one level, so the operators that a token such as `op` stands for must all share it.
      levels.set(operator, usualLevel(isMark(element) ? operator : element));
    }
  }
  for (const rule of new Set(conflicts.flatMap(({ rules }) => rules))) {
    const { right, precedence } = grammar.rules[rule]!;
    const operator = operatorOfRule(grammar, right);
    if (precedence) continue;
    if (!operator) return undefined;
    const isSign = right.length === 2 && operator.keyword === undefined && operator.characters !== undefined;
    if (!levels.has(operator)) levels.set(operator, isSign ? PREFIX_LEVEL : usualLevel(operator));
  }

  const lacking = groupBy([...levels.keys()].filter(({ precedence }) => !precedence), (token) => levels.get(token)!);
  const lines = [...lacking].sort(([left], [right]) => left - right).map(([level, tokens]) =>
    `${USUAL_LEVELS[level]?.[0] ?? "left"} { ${[...new Set(tokens.map(({ display }) => display))].join(", ")} }`
  );
  if (lines.length === 0) return undefined;
  const effect = "each operator has a level";
  if (grammar.tokens.some(({ precedence }) => precedence)) {
    return {
      lines,
      effect,
      caveat: "a later line binds tighter, so put each in its place among the levels that you have",
    };
  }
  return lines.length === 1
    ? { lines, effect: `such text groups to the ${lines[0]!.split(" ")[0]}` }
    : { lines, effect, caveat: "a later line binds tighter, so see that the order is the one that you mean" };
}

function usualLevel({ keyword, characters, name }: Token): number {
  const code = characters?.[0]?.[0] ?? -1;
  const text = keyword?.text ?? (code > 0 && code < 0x80 ? String.fromCharCode(code) : name ?? "");
  return USUAL_LEVELS.findIndex((level) => level.includes(text.toLowerCase(), 1));
}

/** The token that gives a rule its precedence: its last terminal, or else a named token between its operands. */
function operatorOfRule(grammar: Grammar, right: readonly number[]): Token | undefined {
  const elements = right.map((token) => unpadded(grammar, token));
  return elements.findLast(isMark) ??
    elements.slice(0, -1).findLast((token) => token.name !== undefined && token !== elements.at(-1));
}
