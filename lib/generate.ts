/**
 * The steps after analysis that the command line and the library share. The explainer and each emitter are loaded
 * only when they are needed, since loading is most of the time that a small grammar takes.
 */
import type { Analysis } from "./analyze.ts";
import type { EmitOptions, GeneratedFile } from "./emit/output.ts";
import type { Automaton } from "./lalr/automaton.ts";

/** The size of a grammar's parser. Every count is 0 if the grammar has errors. */
export interface Summary {
  /** Tokens, with those made for sets and virtual productions. */
  readonly tokens: number;
  /** Rules, with those made for sets and virtual productions. */
  readonly rules: number;
  /** States of the automaton. */
  readonly states: number;
  /** Open conflicts, one for each state and lookahead. */
  readonly conflicts: number;
  /** Conflicts that a declaration settled. */
  readonly resolved: number;
  /** Keyword anomalies, one for each state and keyword. */
  readonly anomalies: number;
}

/** An analysis whose diagnostics include conflicts and keyword anomalies. */
export interface Examination extends Analysis {
  readonly summary: Summary;
}

export async function examine(analysis: Analysis, effort: "brief" | "full"): Promise<Examination> {
  const { automaton } = analysis;
  const summary = {
    tokens: automaton?.grammar.tokens.length ?? 0,
    rules: automaton?.grammar.rules.length ?? 0,
    states: automaton?.states.length ?? 0,
    conflicts: automaton?.conflicts.length ?? 0,
    resolved: automaton?.resolved.length ?? 0,
    anomalies: automaton === undefined ? 0 : await countAnomalies(automaton),
  };
  if (automaton === undefined || summary.conflicts + summary.anomalies === 0) return { ...analysis, summary };
  const { explainConflicts } = await import("./explain/conflicts.ts");
  return { automaton, summary, diagnostics: [...analysis.diagnostics, ...explainConflicts(automaton, effort)] };
}

export async function emit(automaton: Automaton, options: EmitOptions): Promise<GeneratedFile[]> {
  return automaton.grammar.target === "c"
    ? (await import("./emit/c/emit.ts")).emitC(automaton, options)
    : (await import("./emit/typescript/emit.ts")).emitTypeScript(automaton, options);
}

async function countAnomalies(automaton: Automaton): Promise<number> {
  if (!automaton.grammar.tokens.some((token) => token.kind === "keyword")) return 0;
  return (await import("./lalr/anomalies.ts")).findAnomalies(automaton).length;
}
