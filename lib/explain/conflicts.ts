/**
 * Explains open conflicts and keyword anomalies, once for each cause. `search/` finds the examples and the verdict,
 * `fix/` finds and checks the fix, and the files beside this one put both into words. All work is bounded by counted
 * steps and never by the clock, so the same grammar always gets the same explanations.
 */
import { groupBy } from "../collections.ts";
import type { Diagnostic } from "../diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { type Anomaly, findAnomalies } from "../lalr/anomalies.ts";
import type { Automaton, Conflict } from "../lalr/automaton.ts";
import { neverReduced } from "../lalr/checks.ts";
import { explainAnomalies } from "./anomalies.ts";
import { type Cause, groupConflicts, signatureOf } from "./causes.ts";
import { diagnosticsOf } from "./diagram.ts";
import type { Effort, Explanation, Explanations, Fix, Verdict } from "./explanation.ts";
import { fixForAnomalies, fixForConflicts } from "./fix/choose.ts";
import { SPLIT_STATES } from "./fix/declarations.ts";
import { type Rebuild, Trials } from "./fix/trial.ts";
import { readingsOf } from "./readings.ts";
import { Contexts } from "./search/contexts.ts";
import { Machine } from "./search/machine.ts";
import { findWitness } from "./search/witness.ts";
import { headline, listTerminals, remarkOnOthers, remarkOnUnused, remarksOnVerdict } from "./wording.ts";

export interface ExplainOptions {
  /** Builds the grammar again with more lines of configuration at its end. Without it such fixes go unchecked. */
  readonly rebuild?: Rebuild;
  /** The result of `findAnomalies`, if it is at hand. */
  readonly anomalies?: readonly Anomaly[];
}

/** Steps of search in all and for one cause, and the total size of the parsers built to check fixes. */
const BUDGETS = {
  brief: { steps: 200_000, stepsOfCause: 60_000, rebuilding: 40_000 },
  full: { steps: 6_000_000, stepsOfCause: 1_500_000, rebuilding: 3_000_000 },
} as const;

export function explainConflicts(automaton: Automaton, effort: Effort, options: ExplainOptions = {}): Diagnostic[] {
  return diagnosticsOf(automaton.grammar, findExplanations(automaton, effort, options));
}

export function findExplanations(automaton: Automaton, effort: Effort, options: ExplainOptions = {}): Explanations {
  const { grammar } = automaton;
  const anomalies = options.anomalies ?? findAnomalies(automaton);
  const total = automaton.conflicts.length + anomalies.length;
  if (total === 0) return { causes: [], omitted: 0 };
  const machine = new Machine(automaton);
  const trials = new Trials(automaton, options.rebuild, BUDGETS[effort].rebuilding);

  const explained = findCauses(machine, effort).map((cause) =>
    explainCause(grammar, cause, fixForConflicts(automaton, trials, cause), effort)
  );
  // One line of configuration often ends several causes, and then one report stands for them all.
  const families = [
    ...groupBy(explained, (each) => each.fix.lines.length > 0 ? `${each.verdict} ${each.fix.lines}` : each)
      .values(),
  ];
  if (anomalies.length > 0 && families.length < grammar.settings.maxConflicts) {
    const fix = fixForAnomalies(automaton, trials, anomalies);
    families.push([explainAnomalies(machine, anomalies, fix, BUDGETS[effort].stepsOfCause)]);
  }
  const unused = new Set(neverReduced(automaton));
  const causes = families.map((family) => combine(grammar, family, unused));
  causes.sort((left, right) => left.span.start - right.span.start);
  return { causes, omitted: total - causes.reduce((sum, { places }) => sum + places.length, 0) };
}

/** At most `max conflicts` of them. */
function findCauses(machine: Machine, effort: Effort): Cause[] {
  const { automaton } = machine;
  const { maxConflicts } = automaton.grammar.settings;
  const { steps, stepsOfCause } = BUDGETS[effort];
  const contexts = new Contexts(machine);
  const groups = groupConflicts(automaton);
  const causes = new Map<string, Cause>();
  for (const [index, conflicts] of groups.entries()) {
    if (index >= maxConflicts && machine.steps >= steps) break;
    // Most groups need far less than their share, so each may take more than an equal one.
    const sharers = Math.ceil(Math.min(groups.length - index, maxConflicts) / 3);
    const share = Math.min(stepsOfCause, (steps - machine.steps) / sharers);
    const witness = findWitness(machine, contexts, conflicts, share);
    const cause = { conflicts, witness, readings: readingsOf(automaton, witness) };
    const signature = signatureOf(automaton.grammar, cause);
    const known = causes.get(signature);
    if (known) causes.set(signature, { ...known, conflicts: [...known.conflicts, ...conflicts] });
    else if (causes.size < maxConflicts) causes.set(signature, cause);
    else break;
  }
  return [...causes.values()];
}

function explainCause(grammar: Grammar, cause: Cause, fix: Fix, effort: Effort): Explanation {
  const { conflicts, witness, readings } = cause;
  const isShown = ({ state, terminal }: Conflict): boolean => state === witness.state && terminal === witness.terminal;
  const places = conflicts.toSorted((left, right) => Number(isShown(right)) - Number(isShown(left)))
    .map(({ state, terminal }) => ({ state, terminal }));
  const verdict = witness.verdict === "undecided" && fix.checked ? verdictFrom(fix) : witness.verdict;
  return {
    code: "conflict",
    verdict,
    message: headline(verdict, listTerminals(grammar, places), readings),
    span: grammar.rules[readings[1].rule]!.span,
    places,
    rules: [...new Set([readings[1].rule, ...conflicts.flatMap(({ rules }) => rules)])],
    readings,
    remarks: remarksOnVerdict(verdict, effort),
    fix,
  };
}

/** A trial can tell what the search could not: no rewrite that keeps the trees can remove an ambiguity. */
function verdictFrom({ lines, replacements }: Fix): Verdict {
  return lines === SPLIT_STATES.lines ? "merged" : replacements.length > 0 ? "lookahead" : "undecided";
}

/** The first of the family stands for all. `unused` are the rules that lose every conflict. */
function combine(grammar: Grammar, family: readonly Explanation[], unused: ReadonlySet<number>): Explanation {
  const first = family[0]!;
  const places = family.flatMap((member) => member.places);
  const rules = [...new Set(family.flatMap((member) => member.rules))];
  const remarks = [
    ...first.remarks,
    ...remarkOnOthers(grammar, first.readings, rules),
    ...remarkOnUnused(grammar, rules.filter((rule) => unused.has(rule))),
  ];
  return { ...first, places, rules, remarks };
}
