/**
 * Explains open conflicts and keyword anomalies, once for each cause. All work is bounded by counted steps and never
 * by the clock, so the same grammar always gets the same explanations.
 */
import { type Diagnostic, warning } from "../diagnostic.ts";
import { type Anomaly, findAnomalies } from "../lalr/anomalies.ts";
import type { Automaton, Conflict } from "../lalr/automaton.ts";
import { createOperatorFinder, groupConflicts, type OperatorFinder } from "./causes.ts";
import type { Explanation, Explanations, Reading } from "./explanation.ts";
import { fixForAnomalies, fixForConflicts } from "./fix/choose.ts";
import { type Rebuild, Trials } from "./fix/trial.ts";
import { describeReduction, readingsOf, writtenReading } from "./readings.ts";
import { Contexts } from "./search/contexts.ts";
import { Machine } from "./search/machine.ts";
import { findRefusedText, findWitness } from "./search/witness.ts";
import { headline, listSome, listTerminals, toDiagnostic } from "./wording.ts";

export interface ExplainOptions {
  /** Builds the grammar again with more lines of configuration at its end. Without it such fixes go unchecked. */
  readonly rebuild?: Rebuild;
  /** The result of `findAnomalies`, if it is at hand. */
  readonly anomalies?: readonly Anomaly[];
}

/** The two differ in their budgets alone. A small grammar needs less than either. */
export type Effort = "brief" | "full";

/** Steps of search in all and for one cause, and the total size of the parsers built to check fixes. */
const BUDGETS = {
  brief: { steps: 200_000, stepsOfCause: 60_000, rebuilding: 100_000 },
  full: { steps: 6_000_000, stepsOfCause: 1_500_000, rebuilding: 3_000_000 },
} as const;

/** What the explanations of one automaton share. */
interface Tools {
  readonly machine: Machine;
  readonly contexts: Contexts;
  readonly trials: Trials;
  readonly operatorsOf: OperatorFinder;
  readonly effort: Effort;
}

export function explainConflicts(automaton: Automaton, effort: Effort, options: ExplainOptions = {}): Diagnostic[] {
  return diagnosticsOf(automaton, findExplanations(automaton, effort, options));
}

export function diagnosticsOf({ grammar }: Automaton, { causes, omitted }: Explanations): Diagnostic[] {
  const diagnostics = causes.map((cause) => toDiagnostic(grammar, cause));
  const last = diagnostics.at(-1);
  if (!last || omitted === 0) return diagnostics;
  const message = `'max conflicts' is ${grammar.settings.maxConflicts}, which leaves ${omitted} more unexplained`;
  return diagnostics.with(
    -1,
    warning(last.code, last.message, last.span, { ...last, notes: [...last.notes, { message }] }),
  );
}

export function findExplanations(automaton: Automaton, effort: Effort, options: ExplainOptions = {}): Explanations {
  const anomalies = options.anomalies ?? findAnomalies(automaton);
  const total = automaton.conflicts.length + anomalies.length;
  if (total === 0) return { causes: [], omitted: 0 };
  const budget = BUDGETS[effort];
  const machine = new Machine(automaton);
  const operatorsOf = createOperatorFinder(automaton);
  const trials = new Trials(automaton, options.rebuild, budget.rebuilding);
  const tools = { machine, contexts: new Contexts(machine), trials, operatorsOf, effort };
  const tasks = [
    ...groupConflicts(automaton, operatorsOf).map((group) => (steps: number) => explainGroup(tools, group, steps)),
    ...[...Map.groupBy(anomalies, ({ rule }) => rule).values()].map((group) => (steps: number) =>
      explainAnomalies(tools, group, steps)
    ),
  ];

  const { maxConflicts } = automaton.grammar.settings;
  const kin: Explanation[][] = [];
  for (const [index, task] of tasks.entries()) {
    if (kin.length === maxConflicts || (index >= maxConflicts && machine.steps >= budget.steps)) break;
    // Most causes need far less than their share, so each may take more than an equal one.
    const sharers = Math.ceil(Math.min(tasks.length - index, maxConflicts - kin.length) / 3);
    const found = task(Math.min(budget.stepsOfCause, (budget.steps - machine.steps) / sharers));
    const family = kin.find((members) => members.some((member) => isSameCause(member, found)));
    if (family) family.push(found);
    else kin.push([found]);
  }
  const causes = kin.map((family) => combine(automaton, family)).sort((left, right) =>
    left.span.start - right.span.start
  );
  return { causes, omitted: total - causes.reduce((sum, { places }) => sum + places.length, 0) };
}

function explainGroup(tools: Tools, conflicts: readonly Conflict[], steps: number): Explanation {
  const { machine, contexts, trials, operatorsOf, effort } = tools;
  const { automaton } = machine;
  const witness = findWitness(machine, contexts, conflicts, steps);
  const { verdict } = witness;
  const readings = readingsOf(automaton, witness);
  const isShown = ({ state, terminal }: Conflict): boolean => state === witness.state && terminal === witness.terminal;
  const remarks = {
    ambiguous: [],
    lookahead: ["the two differ only after the next token, so text that needs the second reading is a syntax error"],
    merged: ["what came before tells the two apart, but LALR(1) gives both contexts one state"],
    undecided: [
      `the search for one text with both readings ran out of steps${
        effort === "brief" ? "; ag check searches longer" : ""
      }`,
    ],
  }[verdict];
  return {
    code: "conflict",
    verdict,
    message: "",
    span: automaton.grammar.rules[readings[1].rule]!.span,
    places: [...conflicts.filter(isShown), ...conflicts.filter((each) => !isShown(each))].map((
      { state, terminal },
    ) => ({ state, terminal })),
    rules: [...new Set(conflicts.flatMap(({ rules }) => rules))],
    readings,
    remarks,
    fix: fixForConflicts(automaton, trials, conflicts, witness, operatorsOf),
  };
}

function explainAnomalies({ machine, trials }: Tools, anomalies: readonly Anomaly[], steps: number): Explanation {
  const { automaton } = machine;
  const { grammar } = automaton;
  const sorted = anomalies.toSorted((left, right) => left.path.length - right.path.length);
  const { rule, terminal } = sorted[0]!;
  const written = findRefusedText(machine, sorted[0]!, steps);
  const keyword = listTerminals(grammar, [terminal]);
  const refusal: Reading = {
    action: `see ${keyword}, ${describeReduction(grammar, rule)}, and fail as ${keyword} cannot follow here`,
    taken: true,
    rule,
  };
  const characters = {
    rule,
    ...written && writtenReading(grammar, written),
    action: "read its characters one by one",
    taken: false,
  };
  return {
    code: "keyword-anomaly",
    verdict: "merged",
    message: "",
    span: grammar.rules[rule]!.span,
    places: sorted.map(({ state, terminal }) => ({ state, terminal })),
    rules: [rule],
    readings: [refusal, characters],
    remarks: ["the keyword can follow in another context, and LALR(1) gives both contexts one state"],
    fix: fixForAnomalies(automaton, trials, anomalies),
  };
}

/** They would show the same two rules, or the same lines put an end to both. */
function isSameCause(one: Explanation, other: Explanation): boolean {
  if (one.code !== other.code || one.verdict !== other.verdict || `${one.fix.lines}` !== `${other.fix.lines}`) {
    return false;
  }
  if (one.fix.lines.length > 0 && (one.fix.checked || one.verdict === "merged")) return true;
  return one.fix.text === other.fix.text &&
    one.readings.every(({ rule }, index) => rule === other.readings[index]!.rule);
}

/** The first of the family stands for all. */
function combine({ grammar }: Automaton, family: readonly Explanation[]): Explanation {
  const first = family[0]!;
  const places = family.flatMap((member) => member.places);
  const rules = [...new Set(family.flatMap((member) => member.rules))];
  const terminals = places.map(({ terminal }) => terminal);
  const message = first.code === "conflict"
    ? headline(grammar, first.verdict, terminals, first.readings)
    : `keyword anomaly: correct input is refused where it looks like ${listTerminals(grammar, terminals)}`;
  const shown = first.readings.flatMap(({ rule, example }) => [rule, ...example?.steps.map((step) => step.rule) ?? []]);
  const lineOf = (rule: number): number => grammar.rules[rule]!.span.line;
  const written = [...rules, ...family.map(({ readings }) => readings[1].rule)].filter((rule) =>
    grammar.rules[rule]!.origin === "user"
  );
  const lines = [...new Set(written.map(lineOf)).difference(new Set(shown.map(lineOf)))].sort((left, right) =>
    left - right
  );
  const also = lines.length === 0 ? [] : [
    `the same goes for the ${lines.length === 1 ? "rule on line" : "rules on lines"} ${
      listSome(lines.map(String), "and")
    }`,
  ];
  return { ...first, message, places, rules, remarks: [...first.remarks, ...also] };
}
