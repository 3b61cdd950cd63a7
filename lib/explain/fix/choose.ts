/** Picks the fix to offer: the first candidate that a trial confirms, else one that could not be tried, else advice. */
import { spellRule } from "../../grammar/notation.ts";
import { type Anomaly, findAnomalies } from "../../lalr/anomalies.ts";
import { type Automaton, type Conflict, ERROR } from "../../lalr/automaton.ts";
import type { OperatorFinder } from "../causes.ts";
import type { Fix } from "../explanation.ts";
import type { Witness } from "../search/witness.ts";
import { type Declaration, declarationsFor, SPLIT_STATES } from "./declarations.ts";
import { postponing, type Rewrite, withoutRepeat } from "./rewrites.ts";
import type { Trials } from "./trial.ts";

export function fixForConflicts(
  automaton: Automaton,
  trials: Trials,
  conflicts: readonly Conflict[],
  witness: Witness,
  operatorsOf: OperatorFinder,
): Fix {
  const { grammar } = automaton;
  const declarations = declarationsFor(automaton, conflicts, witness, operatorsOf);
  const candidates = witness.verdict === "merged"
    ? declarations
    : witness.verdict === "ambiguous"
    ? [...withoutRepeat(grammar, witness), ...declarations]
    : [postponing(grammar, witness) ?? [], declarations.map((each) => withCaveat(each, witness))].flat();
  let untried: Declaration | Rewrite | undefined;
  for (const candidate of candidates) {
    const change = "lines" in candidate ? candidate.lines : candidate.grammar;
    const outcome = trials.try(change, (after) => trials.removes(after, conflicts));
    if (outcome === "works") return describe(automaton, candidate, true);
    if (outcome === "untried") untried ??= candidate;
  }
  return untried
    ? describe(automaton, untried, false)
    : { text: advice(witness), lines: [], replacements: [], checked: false };
}

export function fixForAnomalies(automaton: Automaton, trials: Trials, anomalies: readonly Anomaly[]): Fix {
  const { tokens, terminals } = automaton.grammar;
  const keywords = [...new Set(anomalies.map(({ terminal }) => tokens[terminals[terminal]!]!.display))];
  const outcome = trials.try(SPLIT_STATES.lines, (after) => findAnomalies(after).length === 0);
  const reserve = { lines: [`reserve keywords { ${keywords.join(", ")} }`], effect: "such text counts as an error" };
  if (outcome === "fails") return describe(automaton, reserve, false);
  const fix = describe(automaton, SPLIT_STATES, outcome === "works");
  const other = keywords.length === 1 ? reserve.lines[0] : "reserve keywords";
  return { ...fix, text: `${fix.text}\nor, if such text is meant to be an error, say so with ${other}` };
}

/** Settling a conflict that is no ambiguity only hides it. */
function withCaveat(declaration: Declaration, { actions }: Witness): Declaration {
  if (actions[0] < ERROR) return declaration;
  return { ...declaration, effect: `${declaration.effect}; input that needs the second reading stays a syntax error` };
}

function describe({ grammar }: Automaton, candidate: Declaration | Rewrite, checked: boolean): Fix {
  const status = checked ? "checked" : "not checked";
  if ("lines" in candidate) {
    const { lines, effect } = candidate;
    const text = lines.length === 1
      ? `add [ ${lines[0]} ] so that ${effect} (${status})`
      : `add these lines so that ${effect} (${status})\n[ ${lines.join("\n  ")}\n]`;
    return { text, lines, replacements: [], checked };
  }
  const { replacements, effect } = candidate;
  const edits = replacements.flatMap(({ rule, rules }) => {
    const { file, line } = grammar.rules[rule]!.span;
    return [`in place of ${spellRule(grammar, rule)} (${file}:${line}), write`, ...rules.map((text) => `  ${text}`)];
  });
  const text = [
    `change ${replacements.length === 1 ? "a rule" : "these rules"} so that ${effect} (${status})`,
    ...edits,
  ].join("\n");
  return { text, lines: [], replacements, checked };
}

function advice({ verdict, actions }: Witness): string {
  if (verdict === "merged") return "give one of the two contexts a copy of the token under another name";
  if (verdict !== "ambiguous") {
    return "let both readings share their rules up to the token that tells them apart, or make what follows one keyword";
  }
  return actions[0] < ERROR
    ? "no declaration chooses between two finished rules: change one so that it no longer matches this text"
    : "change the rules so that this text fits only one reading, for instance with a separator or a closing token";
}
