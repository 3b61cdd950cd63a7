/** Picks the fix to offer: the first candidate that a trial confirms, else one that could not be tried, else advice. */
import type { Grammar } from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import { type Anomaly, findAnomalies } from "../../lalr/anomalies.ts";
import { type Automaton, ERROR } from "../../lalr/automaton.ts";
import { type Cause, createOperatorFinder, emptyRepeatedToken } from "../causes.ts";
import type { Fix } from "../explanation.ts";
import { ON_MERGING, ON_OPERATORS, onAmbiguity, onLookahead } from "./advice.ts";
import { type Declaration, readingOn, SPLIT_STATES } from "./declarations.ts";
import { operatorLevels } from "./operators.ts";
import { leftRecursion, postponing, type Rewrite, withoutRepeat } from "./rewrites.ts";
import type { Trials } from "./trial.ts";

type Candidate = Declaration | Rewrite;

/** What to try, likeliest first, and what to say if none of it works. */
interface Plan {
  readonly candidates: readonly (Candidate | undefined)[];
  readonly advice: string;
}

export function fixForConflicts(automaton: Automaton, trials: Trials, cause: Cause): Fix {
  const { candidates, advice } = planFor(automaton, cause);
  let untried: Candidate | undefined;
  for (const candidate of candidates.filter((each) => each !== undefined)) {
    const change = "lines" in candidate ? candidate.lines : candidate.grammar;
    const outcome = trials.try(change, (after) => trials.removes(after, cause.conflicts));
    if (outcome === "works") return describe(automaton.grammar, candidate, true);
    if (outcome === "untried") untried ??= candidate;
  }
  return untried
    ? describe(automaton.grammar, untried, false)
    : { text: advice, lines: [], replacements: [], checked: false };
}

export function fixForAnomalies({ grammar }: Automaton, trials: Trials, anomalies: readonly Anomaly[]): Fix {
  const keywords = new Set(anomalies.map(({ terminal }) => grammar.tokens[grammar.terminals[terminal]!]!.display));
  const reserve = `reserve keywords { ${[...keywords].join(", ")} }`;
  const outcome = trials.try(SPLIT_STATES.lines, (after) => findAnomalies(after).length === 0);
  if (outcome === "fails") {
    return describe(grammar, { lines: [reserve], effect: "such text counts as an error" }, false);
  }
  const caveat = `or, if such text is meant to be an error, add [ ${reserve} ]`;
  return describe(grammar, { ...SPLIT_STATES, caveat }, outcome === "works");
}

function planFor(automaton: Automaton, { conflicts, witness }: Cause): Plan {
  const { grammar } = automaton;
  const { verdict, actions } = witness;
  if (verdict === "merged") return { candidates: [SPLIT_STATES], advice: ON_MERGING };
  const operatorsOf = createOperatorFinder(automaton);
  if (verdict !== "lookahead" && conflicts.every((conflict) => operatorsOf(conflict).length > 0)) {
    return { candidates: [operatorLevels(automaton, conflicts, operatorsOf)], advice: ON_OPERATORS };
  }
  const declarations = readingOn(automaton, conflicts, witness);
  if (verdict === "ambiguous") {
    const isEndless = emptyRepeatedToken(grammar, witness) !== undefined;
    const candidates = isEndless ? [] : [...declarations, ...withoutRepeat(grammar, witness)];
    return { candidates, advice: onAmbiguity(grammar, witness) };
  }
  // Settling a conflict that is no ambiguity only hides it, so changes to the rules come first.
  const advice = onLookahead(grammar, witness);
  const caveat = `that gives up the second reading; to keep both, ${advice}`;
  const candidates = [
    ...verdict === "undecided" && actions[0] < ERROR ? [SPLIT_STATES] : [],
    leftRecursion(grammar, witness),
    postponing(grammar, witness),
    ...declarations.map((each) => ({ ...each, caveat })),
  ];
  return { candidates, advice };
}

function describe(grammar: Grammar, candidate: Candidate, checked: boolean): Fix {
  const purpose = `so that ${candidate.effect} (${checked ? "checked" : "not checked"})`;
  const caveat = candidate.caveat ?? [];
  if ("lines" in candidate) {
    const { lines } = candidate;
    const text = lines.length === 1
      ? [`add [ ${lines[0]} ] ${purpose}`]
      : [`add these lines ${purpose}`, `[ ${lines.join("\n  ")} ]`];
    return { text: text.concat(caveat).join("\n"), lines, replacements: [], checked };
  }
  const { replacements } = candidate;
  const edits = replacements.flatMap(({ rule, rules }) => {
    const { file, line } = grammar.rules[rule]!.span;
    return [`replace ${spellRule(grammar, rule)}  (${file}:${line})`]
      .concat(rules.map((text, index) => `${index === 0 ? "   with" : "    and"} ${text}`));
  });
  const text = [`change ${replacements.length === 1 ? "a rule" : "these rules"} ${purpose}`, ...edits].concat(caveat);
  return { text: text.join("\n"), lines: [], replacements, checked };
}
