/** The headline and the remarks of an explanation. */
import { without } from "../collections.ts";
import { END, type Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import type { Effort, Place, Reading, Verdict } from "./explanation.ts";

const VERDICTS: Record<Verdict, string> = {
  ambiguous: "ambiguous",
  lookahead: "needs more lookahead",
  merged: "only from merged states",
  undecided: "conflict",
};

export function headline(verdict: Verdict, lookaheads: string, [one, other]: readonly [Reading, Reading]): string {
  const start = `${VERDICTS[verdict]}: at ${lookaheads}, the parser can ${one.action}`;
  if (one.action === other.action) return `${start} in two ways`;
  const subject = one.action.replace(/^(go on with|start) /, "");
  const short = new Map([[`end ${subject}`, "end it"], [`leave ${subject} empty`, "leave it empty"]]);
  return `${start} or ${short.get(other.action) ?? other.action}`;
}

export function remarksOnVerdict(verdict: Verdict, effort: Effort): string[] {
  switch (verdict) {
    case "ambiguous":
      return [];
    case "lookahead":
      return ["only later input tells the two apart, so text that needs the second reading is a syntax error"];
    case "merged":
      return ["what came before tells the two apart, but LALR(1) gives both contexts one state"];
    case "undecided":
      return [
        "the search for one text with both readings ran out of steps, so there is no verdict" +
        (effort === "brief" ? "; ag check searches longer" : ""),
      ];
  }
}

/** Names the lines of those `rules` that the readings do not show. */
export function remarkOnOthers(grammar: Grammar, readings: readonly Reading[], rules: readonly number[]): string[] {
  const linesOf = (some: readonly number[]): Set<number> =>
    new Set(
      some.map((rule) => grammar.rules[rule]!).filter(({ origin }) => origin === "user").map(({ span }) => span.line),
    );
  const shown = readings.flatMap(({ rule, example }) => [rule, ...example?.steps.map((step) => step.rule) ?? []]);
  const lines = without(linesOf(rules), linesOf(shown)).sort((left, right) => left - right);
  if (lines.length === 0) return [];
  const list = listSome(lines.map(String), "and");
  return [`the same goes for the ${lines.length === 1 ? "rule on line" : "rules on lines"} ${list}`];
}

export function remarkOnUnused(grammar: Grammar, rules: readonly number[]): string[] {
  const [first, ...others] = new Set(rules.map((rule) => spellRule(grammar, rule)));
  if (first === undefined) return [];
  return [`as it is, the parser never uses ${first}${others.length > 0 ? `, nor ${others.length} more of these` : ""}`];
}

export function describeTerminal({ tokens, terminals }: Grammar, terminal: number): string {
  return terminal === END ? "the end" : tokens[terminals[terminal]!]!.display;
}

export function listTerminals(grammar: Grammar, places: readonly Place[]): string {
  return listSome([...new Set(places.map(({ terminal }) => describeTerminal(grammar, terminal)))], "or");
}

/** `a, b or c`; a long list is cut. */
export function listSome(words: readonly string[], conjunction: string): string {
  const shown = words.length > 4 ? [...words.slice(0, 3), `${words.length - 3} more`] : words;
  return shown.length === 1 ? shown[0]! : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}
