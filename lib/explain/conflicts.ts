/** One warning for each cause of open conflicts. */
import { type Diagnostic, warning } from "../diagnostic.ts";
import { spellRule } from "../grammar/notation.ts";
import type { Anomaly } from "../lalr/anomalies.ts";
import type { Automaton } from "../lalr/automaton.ts";

export interface ExplainOptions {
  /** Builds the grammar again with more lines of configuration at its end. Without it such fixes go unchecked. */
  readonly rebuild?: (lines: readonly string[]) => Automaton | undefined;
  /** The result of `findAnomalies`, if it is at hand. */
  readonly anomalies?: readonly Anomaly[];
}

export function explainConflicts(
  automaton: Automaton,
  _effort: "brief" | "full",
  _options: ExplainOptions = {},
): Diagnostic[] {
  const { grammar, conflicts } = automaton;
  return [...new Set(conflicts.map(({ rules }) => rules.at(-1)!))].slice(0, grammar.settings.maxConflicts).map((rule) =>
    warning(
      "conflict",
      `the parser cannot tell whether to reduce ${spellRule(grammar, rule)}`,
      grammar.rules[rule]!.span,
    )
  );
}
