/** Explains keyword anomalies. All have the same cause, the merging of states, and so they share one explanation. */
import type { Anomaly } from "../lalr/anomalies.ts";
import { exampleOf } from "./example.ts";
import type { Explanation, Fix } from "./explanation.ts";
import { describeReduction, ownRule } from "./readings.ts";
import type { Machine } from "./search/machine.ts";
import { findRefusal } from "./search/refused.ts";
import { describeTerminal, listTerminals } from "./wording.ts";

export function explainAnomalies(
  machine: Machine,
  anomalies: readonly Anomaly[],
  fix: Fix,
  steps: number,
): Explanation {
  const { grammar } = machine.automaton;
  const { anomaly, written } = findRefusal(machine, anomalies, steps);
  const { rule } = anomaly;
  const sorted = [anomaly, ...anomalies.filter((other) => other !== anomaly)];
  const keyword = describeTerminal(grammar, anomaly.terminal);
  const refusal = `match ${keyword} and ${describeReduction(grammar, rule)}; then ${keyword} is a syntax error`;
  return {
    code: "keyword-anomaly",
    verdict: "merged",
    message: `keyword anomaly: correct input is refused where it looks like ${listTerminals(grammar, sorted)}`,
    span: grammar.rules[rule]!.span,
    places: sorted.map(({ state, terminal }) => ({ state, terminal })),
    rules: [...new Set(sorted.map(({ rule }) => rule))],
    readings: [{ action: refusal, taken: true, rule }, {
      action: `read those characters as something other than ${keyword}`,
      taken: false,
      rule: written ? ownRule(grammar, written) : rule,
      ...written && { example: exampleOf(grammar, written) },
    }],
    remarks: [`${keyword} can follow in another context, and LALR(1) gives both contexts one state`],
    fix,
  };
}
