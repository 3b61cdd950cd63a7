/** The way in to this folder: all that can be said about a grammar once its automaton is built. */
import type { Diagnostic } from "../diagnostic.ts";
import { type Anomaly, findAnomalies } from "../lalr/anomalies.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { explainFaults, type Faults } from "./conflicts.ts";
import { diagnosticsOf } from "./diagram.ts";
import { complete, type Effort, REBUILDING, type Work } from "./effort.ts";
import type { Explanations } from "./explanation.ts";
import { Checker, type Rebuildable } from "./fix/checker.ts";
import { adviseOnKeywords } from "./keywords.ts";

/** For listings and the report, which also show what is expected or left to `look ahead`. */
export function findExplanations(
  automaton: Automaton,
  source: Rebuildable,
  effort: Effort = "full",
  anomalies: readonly Anomaly[] = findAnomalies(automaton),
): Explanations {
  const checker = new Checker(automaton, source, REBUILDING[effort]);
  return complete(explainFaults(checker, { conflicts: automaton.conflicts, anomalies }, effort));
}

/** The diagnostics of the analysis, then those of the faults, then advice. */
export function* diagnose(
  automaton: Automaton,
  source: Rebuildable,
  faults: Faults,
  effort: Effort,
): Work<Diagnostic[]> {
  const checker = new Checker(automaton, source, REBUILDING[effort]);
  const explanations = yield* explainFaults(checker, faults, effort);
  const advice = effort === "full" ? yield* adviseOnKeywords(checker) : [];
  return [...source.diagnostics, ...diagnosticsOf(automaton.grammar, explanations), ...advice];
}
