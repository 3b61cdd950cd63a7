/**
 * The steps from source to parser that the command line and the library share. The explainer and each emitter are
 * loaded only when they are needed, since loading is most of the time that a small grammar takes.
 */
import { type Analysis, analyze, type AnalyzeOptions, analyzeStream } from "./analyze.ts";
import { applyEdits, type Diagnostic, type Edit, warning } from "./diagnostic.ts";
import type { EmitOptions, GeneratedFile } from "./emit/output.ts";
import type { Effort } from "./explain/effort.ts";
import type { Rebuildable } from "./explain/fix/checker.ts";
import type { Anomaly } from "./lalr/anomalies.ts";
import type { Automaton } from "./lalr/automaton.ts";
import { LIMITS } from "./limits.ts";
import { decode, encodeOutput, normalizeText } from "./syntax/encoding.ts";
import { type Target, TARGETS } from "./targets.ts";

type Emitter = (automaton: Automaton, options: EmitOptions) => GeneratedFile[];

const EMITTERS: Readonly<Record<Target, () => Promise<Emitter>>> = {
  c: async () => (await import("./emit/c/emit.ts")).emitC,
  typescript: async () => (await import("./emit/typescript/emit.ts")).emitTypeScript,
  javascript: async () => (await import("./emit/typescript/emit.ts")).emitJavaScript,
};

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
  /** Keyword anomalies, one for each state and keyword; none if all turn out to be harmless. */
  readonly anomalies: number;
}

/** A generated file, ready to be saved. */
export interface OutputFile extends GeneratedFile {
  /** The text in UTF-8, except that C from a Latin-1 or Windows-1252 file keeps the bytes of its strings. */
  readonly bytes: Uint8Array;
}

/** An analysis that can be done again, which is how the explainer checks a fix. */
export type Loaded = Rebuildable;

export interface Survey {
  readonly summary: Summary;
  readonly anomalies: readonly Anomaly[];
}

export function load(source: string | Uint8Array, options: AnalyzeOptions): Loaded {
  return rebuildable(analyze(source, options), () => source, options);
}

export async function loadStream(chunks: AsyncIterable<string | Uint8Array>, options: AnalyzeOptions): Promise<Loaded> {
  const kept: (string | Uint8Array)[] = [];
  async function* keep(): AsyncGenerator<string | Uint8Array> {
    let size = 0;
    for await (const chunk of chunks) {
      // Bytes are copied, since the stream may use its buffer again.
      kept.push(typeof chunk === "string" ? chunk : new Uint8Array(chunk));
      yield chunk;
      // The reader has refused the file by now, and the stream may be endless.
      if ((size += chunk.length) > LIMITS.fileSize) return;
    }
  }
  return rebuildable(await analyzeStream(keep(), options), () => concatenate(kept), options);
}

export async function survey(automaton: Automaton | undefined): Promise<Survey> {
  const anomalies = automaton?.grammar.tokens.some((token) => token.kind === "keyword")
    ? (await import("./lalr/anomalies.ts")).findAnomalies(automaton)
    : [];
  const summary = {
    tokens: automaton?.grammar.tokens.length ?? 0,
    rules: automaton?.grammar.rules.length ?? 0,
    states: automaton?.states.length ?? 0,
    conflicts: automaton?.conflicts.length ?? 0,
    resolved: automaton?.resolved.length ?? 0,
    anomalies: anomalies.length,
  };
  return { summary, anomalies };
}

/**
 * All diagnostics: those of the analysis, then the conflicts and keyword anomalies. Only "full" has advice.
 * `pause` is awaited between pieces of the work, and may throw to drop the rest.
 */
export async function examine(
  loaded: Loaded,
  effort: Effort,
  pause?: () => Promise<void>,
): Promise<{ diagnostics: Diagnostic[]; summary: Summary }> {
  const { automaton } = loaded;
  const { summary, anomalies } = await survey(automaton);
  let { diagnostics } = loaded;
  if (automaton !== undefined) {
    const isExpected = automaton.grammar.settings.expectedConflicts === summary.conflicts;
    const conflicts = isExpected ? [] : automaton.conflicts;
    const needsFix = diagnostics.some(({ code }) => code === "shared-with-lexeme");
    if (effort === "full" || conflicts.length + anomalies.length > 0 || needsFix) {
      const work = (await import("./explain/findings.ts")).diagnose(
        automaton,
        loaded,
        { conflicts, anomalies },
        effort,
      );
      let next = work.next();
      for (; !next.done; next = work.next()) await pause?.();
      diagnostics = next.value;
    }
    if (!isExpected) diagnostics = [...warnOfUnexpectedCount(automaton), ...diagnostics];
  }
  // Anomalies get no report if the parser turns out to accept every example of them.
  const isReported = diagnostics.some(({ code }) => code === "keyword-anomaly");
  return {
    diagnostics: diagnostics.filter(({ severity }) => effort === "full" || severity !== "advice"),
    summary: isReported ? summary : { ...summary, anomalies: 0 },
  };
}

function warnOfUnexpectedCount({ grammar, conflicts: { length } }: Automaton): Diagnostic[] {
  const span = grammar.settingSpans.get("expectedConflicts");
  if (span === undefined) return [];
  const found = length === 1 ? "1 conflict" : `${length || "no"} conflicts`;
  const message = `the grammar has ${found}, but 'expected conflicts' is ${grammar.settings.expectedConflicts}`;
  const line = `expected conflicts = ${length}`;
  const fix = `${length > 0 ? "if the parser settles each as you mean, " : ""}write ${line}`;
  return [warning("unexpected-conflicts", message, span, { fix, edits: [{ span, text: line }] })];
}

export async function emit(automaton: Automaton, options: EmitOptions): Promise<OutputFile[]> {
  const { target, encoding } = automaton.grammar;
  const files = (await EMITTERS[target]())(automaton, options);
  return files.map((file) => ({
    ...file,
    bytes: encodeOutput(file.text, TARGETS[target].usesBytes ? encoding : "utf-8"),
  }));
}

function rebuildable(analysis: Analysis, source: () => string | Uint8Array, options: AnalyzeOptions): Loaded {
  let decoded: string | undefined;
  const text = (): string => {
    if (decoded !== undefined) return decoded;
    const whole = source();
    return decoded = typeof whole === "string" ? normalizeText(whole) : decode(whole).text;
  };
  const rebuild = (edits: readonly Edit[]): Analysis => {
    const changed = applyEdits(text(), edits);
    // The characters of a legacy file mean its bytes, which they would not as a string.
    const isLegacy = analysis.automaton?.grammar.encoding === "windows-1252";
    return analyze(isLegacy ? encodeOutput(changed, "windows-1252") : changed, options);
  };
  return { ...analysis, text, rebuild };
}

function concatenate(chunks: readonly (string | Uint8Array)[]): string | Uint8Array {
  if (chunks.every((chunk) => typeof chunk === "string")) return chunks.join("");
  const parts = chunks.map((chunk) => typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk);
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
