/**
 * Explains open conflicts and keyword anomalies, once for each cause. `search/` finds the examples and the verdict,
 * `fix/` finds and checks the fix, and the files beside this one put both into words. All work is bounded by counted
 * steps and never by the clock, so the same grammar always gets the same explanations.
 *
 * Under `look ahead` only an ambiguity that matters is a warning. There the verdicts come from one search, whatever the
 * effort, so that a build and a check agree on the warnings. What a check finds by searching longer is advice.
 */
import type { Severity } from "../diagnostic.ts";
import { compareSpans } from "../grammar/files.ts";
import type { Anomaly } from "../lalr/anomalies.ts";
import type { Conflict } from "../lalr/automaton.ts";
import { neverReduced } from "../lalr/checks.ts";
import { explainAnomalies } from "./anomalies.ts";
import { type Cause, groupConflicts, signatureOf } from "./causes.ts";
import { type Budget, BUDGETS, type Effort, type Work } from "./effort.ts";
import type { Explanation, Explanations, Fix } from "./explanation.ts";
import type { FixChecker } from "./fix/checker.ts";
import { fixForConflicts } from "./fix/choose.ts";
import { LOOK_AHEAD } from "./fix/declarations.ts";
import { readingsOf } from "./readings.ts";
import { ContextFinder } from "./search/contexts.ts";
import { Explorer } from "./search/explorer.ts";
import { examplesOf, findWitness, type Witness } from "./search/witness.ts";
import { headline, listTerminals, remarkOnOthers, remarkOnUnused, remarksOnVerdict } from "./wording.ts";

/** What there is to explain. */
export interface Faults {
  readonly conflicts: readonly Conflict[];
  readonly anomalies: readonly Anomaly[];
}

interface Judged extends Cause {
  readonly severity: Severity | undefined;
}

/** Causes that one fix ends, and that share a report. */
interface Family {
  readonly causes: Judged[];
  readonly fix?: Fix;
}

export function* explainFaults(
  checker: FixChecker,
  { conflicts, anomalies }: Faults,
  effort: Effort,
): Work<Explanations> {
  const { automaton } = checker;
  const { grammar } = automaton;
  if (conflicts.length + anomalies.length === 0) return { causes: [], omitted: 0 };
  const explorer = new Explorer(automaton);
  const families: Family[] = [];
  const found = yield* findCauses(explorer, conflicts, effort);
  checker.examples.push(...found.flatMap(({ witness }) => examplesOf(witness)));
  for (const cause of found) {
    const alike = families.filter(({ causes: [first], fix }) =>
      fix && first!.witness.verdict === cause.witness.verdict && first!.severity === cause.severity
    );
    let family = alike.find((each) => alsoEnds(checker, each, cause));
    const isSure = effort === "full" || !cause.witness.isCutShort;
    const fix = cause.severity && !family ? yield* fixForConflicts(checker, cause, isSure) : undefined;
    if (fix && fix.lines.length > 0 && fix.lines !== LOOK_AHEAD.lines) {
      family = alike.find((each) => `${each.fix!.lines}` === `${fix.lines}`);
    }
    if (family) family.causes.push(cause);
    else families.push({ causes: [cause], fix });
    yield;
  }
  const unused = new Set(grammar.settings.lookAhead ? [] : neverReduced(automaton));
  const causes = families.map((family) => explainFamily(checker, family, unused, effort));
  let omitted = conflicts.length - causes.reduce((sum, { sites }) => sum + sites.length, 0);
  if (causes.length >= grammar.settings.maxConflicts) omitted += anomalies.length;
  else if (anomalies.length > 0) {
    const explanation = explainAnomalies(explorer, checker, anomalies, BUDGETS[effort].stepsOfCause);
    if (explanation) causes.push(explanation);
  }
  const compare = compareSpans(grammar);
  return { causes: causes.sort((left, right) => compare(left.span, right.span)), omitted };
}

/** At most `max conflicts` of them are warnings. */
function* findCauses(explorer: Explorer, conflicts: readonly Conflict[], effort: Effort): Work<Judged[]> {
  const { automaton } = explorer;
  const { grammar } = automaton;
  const { maxConflicts, lookAhead } = grammar.settings;
  const contexts = new ContextFinder(explorer);
  const groups = groupConflicts(automaton, conflicts);
  const search = (budget: Budget): (conflicts: Conflict[], left: number) => Witness => {
    const limit = explorer.steps + budget.steps;
    return (conflicts, left) => {
      // Most groups need far less than their share, so each may take more than an equal one.
      const share = Math.min(budget.stepsOfCause, (limit - explorer.steps) / Math.ceil(left / 3));
      return findWitness(explorer, contexts, conflicts, Math.max(share, budget.leastSteps));
    };
  };

  const causes = new Map<string, Judged>();
  const budget = BUDGETS[lookAhead ? "look ahead" : effort];
  const witnessOf = search(budget);
  let warnings = 0;
  for (const [index, conflicts] of groups.entries()) {
    if (warnings >= maxConflicts && explorer.steps >= budget.steps) break;
    const witness = witnessOf(conflicts, Math.min(groups.length - index, lookAhead ? Infinity : maxConflicts));
    const severity = !lookAhead || matters(witness) ? "warning" : undefined;
    const cause: Judged = { conflicts, witness, readings: readingsOf(automaton, witness), severity };
    const signature = signatureOf(grammar, cause);
    const known = causes.get(signature);
    if (known) known.conflicts.push(...conflicts);
    else if (severity && warnings++ >= maxConflicts) break;
    else causes.set(signature, cause);
    yield;
  }
  if (!lookAhead || effort === "brief") return [...causes.values()];

  const open = [...causes].filter(([, { witness }]) => witness.isCutShort);
  const witnessAtLength = search(BUDGETS.full);
  for (const [index, [signature, { conflicts }]] of open.entries()) {
    const witness = witnessAtLength(conflicts, open.length - index);
    const severity = matters(witness) ? "advice" : undefined;
    causes.set(signature, { conflicts, witness, readings: readingsOf(automaton, witness), severity });
    yield;
  }
  return [...causes.values()];
}

function matters({ verdict, harmless }: Witness): boolean {
  return verdict === "ambiguous" && !harmless;
}

/** One change often ends several causes. `look ahead` does not count, as it also ends causes that are unrelated. */
function alsoEnds(checker: FixChecker, { causes, fix }: Family, cause: Judged): boolean {
  if (cause.witness.verdict === "merged") return true;
  if (!fix?.edits || fix.lines === LOOK_AHEAD.lines) return false;
  const after = checker.build(fix.edits);
  return typeof after !== "string" && checker.removes(after, [...causes, cause].flatMap(({ conflicts }) => conflicts));
}

/** The first of the family stands for all. `unused` are the rules that lose every conflict. */
function explainFamily(checker: FixChecker, family: Family, unused: ReadonlySet<number>, effort: Effort): Explanation {
  const { grammar } = checker.automaton;
  const { conflicts: own, witness, readings, severity } = family.causes[0]!;
  const { verdict, isCutShort } = witness;
  const isShown = ({ state, terminal }: Conflict): boolean => state === witness.state && terminal === witness.terminal;
  const shownFirst = own.toSorted((left, right) => Number(isShown(right)) - Number(isShown(left)));
  const conflicts = [...shownFirst, ...family.causes.slice(1).flatMap(({ conflicts }) => conflicts)];
  const rules = rulesOf(family);
  const second = readings[1].example;
  const isRefused = severity !== undefined && verdict !== "ambiguous" && second !== undefined &&
    checker.recognizer.refuses(second) && (second.literal || checker.recognizer.allows(second));
  return {
    code: "conflict",
    severity,
    verdict,
    isCutShort,
    message: headline(verdict, listTerminals(grammar, shownFirst), readings),
    span: grammar.rules[readings[1].rule]!.span,
    sites: conflicts.map(({ state, terminal }) => ({ state, terminal })),
    rules,
    readings,
    remarks: [
      ...remarksOnVerdict(witness, effort, isRefused),
      ...severity === "advice" ? ["a build does not search long enough to find this, so it is no warning"] : [],
      ...remarkOnOthers(grammar, readings, rules),
      ...remarkOnUnused(grammar, rules.filter((rule) => unused.has(rule))),
    ],
    fix: family.fix,
  };
}

function rulesOf({ causes }: Family): number[] {
  const rules = causes.flatMap((
    { readings, conflicts },
  ) => [readings[1].rule, ...conflicts.flatMap(({ rules }) => rules)]);
  return [...new Set(rules)];
}
