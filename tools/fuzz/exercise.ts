/** Takes one input through every phase. Whatever it throws is a fault in ag. */
import type { Diagnostic } from "../../lib/diagnostic.ts";
import type { GeneratedFile } from "../../lib/emit/output.ts";
import { layOut } from "../../lib/format_diagnostic.ts";
import { emit, examine, load } from "../../lib/generate.ts";
import type { Automaton } from "../../lib/lalr/automaton.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { sampleSentences } from "../../lib/run/sample/sentences.ts";
import { decode } from "../../lib/syntax/encoding.ts";
import { readSyntax, SyntaxReader } from "../../lib/syntax/read.ts";
import { importYacc } from "../../lib/yacc/import.ts";
import { ownCode, settingsNeedCode } from "./corpus.ts";
import type { Mutant } from "./mutate.ts";

export interface Outcome {
  readonly imported?: boolean;
  readonly built?: boolean;
  /** The output of a grammar without code of its own, which must compile. */
  readonly files?: readonly GeneratedFile[];
  readonly fault?: string;
}

export async function exercise(mutant: Mutant): Promise<Outcome> {
  if (mutant.file.endsWith(".syn")) return await build(mutant);
  const { text, diagnostics } = importYacc(mutant.bytes, { file: mutant.file, actions: mutant.target === "c" });
  checkDiagnostics(diagnostics, mutant, text !== undefined);
  if (text === undefined) return {};
  return { ...await build({ ...mutant, bytes: new TextEncoder().encode(text) }), imported: true };
}

async function build(mutant: Mutant): Promise<Outcome> {
  const { file, bytes, target } = mutant;
  checkChunks(mutant);
  const loaded = load(bytes, { file, target });
  const { automaton } = loaded;
  const { diagnostics } = await examine(loaded, "brief");
  checkDiagnostics(diagnostics, mutant, automaton !== undefined);
  if (!automaton) return {};
  checkSentences(automaton);
  const files = await emit(automaton, {});
  const hasOwnCode = ownCode(bytes, target).length > 0 || settingsNeedCode(automaton.grammar.settings);
  // The command line refuses to write these.
  const namesFolder = files.some(({ name }) => /(^|\/)\.*$/.test(name));
  return hasOwnCode || namesFolder ? { built: true } : { built: true, files };
}

function checkSentences(automaton: Automaton): void {
  const interpreter = createInterpreter(automaton);
  for (const sentence of sampleSentences(automaton, { count: 2 })) {
    if (interpreter.parse(sentence, { exact: true }).error) throw new Error(`the sample "${sentence}" is rejected`);
  }
}

function checkChunks({ file, bytes, target }: Mutant): void {
  const reader = new SyntaxReader({ file, target });
  const size = 1 + bytes.length % 37;
  for (let start = 0; start < bytes.length; start += size) reader.push(bytes.subarray(start, start + size));
  if (JSON.stringify(reader.end()) !== JSON.stringify(readSyntax(bytes, { file, target }))) {
    throw new Error(`chunks of ${size} bytes read differently`);
  }
}

function checkDiagnostics(diagnostics: readonly Diagnostic[], { bytes }: Mutant, succeeded: boolean): void {
  if (succeeded === diagnostics.some(({ severity }) => severity === "error")) {
    throw new Error(succeeded ? "an error did not stop the work" : "the work stopped without an error");
  }
  const { text } = decode(bytes);
  for (const diagnostic of diagnostics) {
    const { start, end, line } = diagnostic.span;
    if (start > end || end > text.length || line !== text.slice(0, start).split("\n").length) {
      throw new Error(`${diagnostic.code} has a wrong place`);
    }
    layOut(diagnostic, { textOf: () => text, color: false });
  }
}
