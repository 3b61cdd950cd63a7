/** The headline and the remarks of an explanation. */
import { without } from "../collections.ts";
import type { Span } from "../diagnostic.ts";
import { compareSpans } from "../grammar/files.ts";
import { END, type Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import type { Effort } from "./effort.ts";
import type { Reading, Site, Verdict } from "./explanation.ts";
import type { Witness } from "./search/witness.ts";

/** A line of the syntax file, or of the included `file`. */
export interface Line {
  readonly line: number;
  readonly file?: string;
}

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

/** `isRefused` tells that the parser was run on the second example, and refused it. */
export function remarksOnVerdict({ verdict, harmless }: Witness, effort: Effort, isRefused: boolean): string[] {
  const outcome = isRefused ? ", so the parser refuses the second example" : "";
  switch (verdict) {
    case "ambiguous":
      return harmless ? ["no procedure or tree could tell these two readings apart"] : [];
    case "lookahead":
      return [`only later input tells the two apart${outcome}`];
    case "merged":
      return [`what came before tells the two apart, but LALR(1) gives both contexts one state${outcome}`];
    case "undecided":
      return [
        "the search for one text with both readings ran out of steps, so there is no verdict" +
        (effort === "brief" ? "; ag check searches longer" : ""),
        ...isRefused ? ["the parser refuses the second example"] : [],
      ];
  }
}

/** Names the lines of those `rules` that the readings do not show. */
export function remarkOnOthers(grammar: Grammar, readings: readonly Reading[], rules: readonly number[]): string[] {
  const compare = compareSpans(grammar);
  const linesOf = (some: readonly number[]): Set<string> => {
    const spans = some.map((rule) => grammar.rules[rule]!).filter(({ origin }) => origin === "user").map(({ span }) =>
      span
    );
    return new Set(spans.sort(compare).map((span) => describeLine(lineOf(grammar, span))));
  };
  const shown = readings.flatMap(({ rule, example }) => [rule, ...example?.steps.map((step) => step.rule) ?? []]);
  const lines = without(linesOf(rules), linesOf(shown));
  if (lines.length === 0) return [];
  const list = listSome(lines, "and");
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

export function listTerminals(grammar: Grammar, sites: readonly Site[]): string {
  return listSome([...new Set(sites.map(({ terminal }) => describeTerminal(grammar, terminal)))], "or");
}

/** `a, b or c`; a long list is cut. */
export function listSome(words: readonly string[], conjunction: string): string {
  const shown = words.length > 4 ? [...words.slice(0, 3), `${words.length - 3} more`] : words;
  return shown.length === 1 ? shown[0]! : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export function lineOf(grammar: Grammar, { file, line }: Span): Line {
  return file === grammar.file ? { line } : { line, file };
}

/** `12`, or `12 of common.syn`. */
export function describeLine({ line, file }: Partial<Line>): string {
  return `${line ?? ""}${file === undefined ? "" : ` of ${file}`}`;
}
