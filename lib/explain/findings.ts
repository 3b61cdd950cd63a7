/** The way in to this folder: all that can be said about a grammar once its automaton is built. */
import type { Diagnostic } from "../diagnostic.ts";
import { findAnomalies } from "../lalr/anomalies.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { explainFaults, type Faults } from "./conflicts.ts";
import { diagnosticsOf } from "./diagram.ts";
import { complete, type Effort, REBUILDING, type Work } from "./effort.ts";
import type { Explanations } from "./explanation.ts";
import { FixChecker, type Rebuildable } from "./fix/checker.ts";
import { withSharingFix } from "./fix/sharing.ts";
import { adviseOnKeywords } from "./keywords.ts";
import { adviseOnSkipping } from "./skipping.ts";

export interface Findings {
  /** With what is left to `look ahead`. */
  readonly explanations: Explanations;
  /** The diagnostics of the analysis, and advice on keywords and skipping. */
  readonly others: readonly Diagnostic[];
}

/** For the report, which shows expected conflicts too. */
export function findEverything(automaton: Automaton, source: Rebuildable, effort: Effort = "full"): Findings {
  const faults = { conflicts: automaton.conflicts, anomalies: findAnomalies(automaton) };
  return complete(investigate(automaton, source, faults, effort));
}

/** For the listing of conflicts. */
export function explainConflicts(automaton: Automaton, source: Rebuildable): Explanations {
  const checker = new FixChecker(automaton, source, REBUILDING.full);
  return complete(explainFaults(checker, { conflicts: automaton.conflicts, anomalies: [] }, "full"));
}

/** Advice comes last. */
export function* diagnose(
  automaton: Automaton,
  source: Rebuildable,
  faults: Faults,
  effort: Effort,
): Work<Diagnostic[]> {
  const { explanations, others } = yield* investigate(automaton, source, faults, effort);
  const all = [...others, ...diagnosticsOf(automaton.grammar, explanations)];
  return all.sort((left, right) => Number(left.severity === "advice") - Number(right.severity === "advice"));
}

function* investigate(automaton: Automaton, source: Rebuildable, faults: Faults, effort: Effort): Work<Findings> {
  const checker = new FixChecker(automaton, source, REBUILDING[effort]);
  const explanations = yield* explainFaults(checker, faults, effort);
  const known = source.diagnostics.map((each) =>
    each.code === "shared-with-lexeme" ? withSharingFix(checker, each) : each
  );
  if (effort !== "full") return { explanations, others: known };
  // The warning of lost skipping has the same cause as that advice.
  const isWarned = known.some(({ code }) => code === "not-disregarded");
  const advised = [...yield* adviseOnKeywords(checker), ...isWarned ? [] : adviseOnSkipping(checker)];
  return { explanations, others: [...known, ...advised] };
}
