/** Explains keyword anomalies. All have the same cause, the merging of states, and so they share one explanation. */
import type { Anomaly } from "../lalr/anomalies.ts";
import { STEPS_OF_RUN } from "./effort.ts";
import { exampleOf } from "./example.ts";
import type { Explanation } from "./explanation.ts";
import type { FixChecker } from "./fix/checker.ts";
import { fixForAnomalies } from "./fix/choose.ts";
import type { Recognizer } from "./recognizer.ts";
import { describeReduction, ownRule } from "./readings.ts";
import type { Explorer } from "./search/explorer.ts";
import { textsWithout } from "./search/refused.ts";
import type { Written } from "./search/text.ts";
import { describeTerminal, listTerminals } from "./wording.ts";

interface Refusal {
  readonly anomaly: Anomaly;
  /** With the tree that it would get if the parser did not look for the keyword. */
  readonly written?: Written;
}

/** Undefined if the parser turns out to accept every example. */
export function explainAnomalies(
  explorer: Explorer,
  checker: FixChecker,
  anomalies: readonly Anomaly[],
  steps: number,
): Explanation | undefined {
  const { grammar } = explorer.automaton;
  const refusal = findRefusal(explorer, checker.recognizer, anomalies, explorer.steps + steps);
  if (!refusal) return undefined;
  const { anomaly, written } = refusal;
  const { rule } = anomaly;
  const sorted = [anomaly, ...anomalies.filter((other) => other !== anomaly)];
  const keyword = describeTerminal(grammar, anomaly.terminal);
  const action = `match ${keyword} and ${describeReduction(grammar, rule)}; then ${keyword} is a syntax error`;
  const claim = `correct input ${written ? "is" : "may be"} refused`;
  return {
    code: "keyword-anomaly",
    severity: "warning",
    verdict: "merged",
    isCutShort: false,
    message: `keyword anomaly: ${claim} where it looks like ${listTerminals(grammar, sorted)}`,
    span: grammar.rules[rule]!.span,
    sites: sorted.map(({ state, terminal }) => ({ state, terminal })),
    rules: [...new Set(sorted.map(({ rule }) => rule))],
    readings: [{ action, taken: true, rule }, {
      action: `read those characters as something other than ${keyword}`,
      taken: false,
      rule: written ? ownRule(grammar, written) : rule,
      ...written && { example: exampleOf(grammar, written) },
    }],
    remarks: [`${keyword} can follow in another context, and LALR(1) gives both contexts one state`],
    fix: fixForAnomalies(
      checker,
      anomalies,
      written && checker.recognizer.allows(written) ? written : undefined,
    ),
  };
}

/** The plainest example that the parser really refuses; if it can be helped, one that nothing else stands in the way of. */
function findRefusal(
  explorer: Explorer,
  recognizer: Recognizer,
  anomalies: readonly Anomaly[],
  limit: number,
): Refusal | undefined {
  const sorted = anomalies.toSorted((left, right) => left.path.length - right.path.length);
  let fallback: Refusal | undefined;
  const cleared = new Set<Anomaly>();
  for (const anomaly of sorted) {
    for (const written of textsWithout(explorer, explorer.stackOf(anomaly.path), anomaly.terminal, limit)) {
      explorer.steps += STEPS_OF_RUN;
      if (recognizer.accepts(written)) cleared.add(anomaly);
      else if (recognizer.allows(written)) return { anomaly, written };
      else if (written.literal && recognizer.refuses(written)) fallback ??= { anomaly, written };
    }
  }
  const anomaly = sorted.find((each) => !cleared.has(each));
  return fallback ?? (anomaly && { anomaly });
}
