/** `ag check`: every diagnostic, with conflicts explained in full, and the size of the parser. */
import { examine, type Summary } from "../generate.ts";
import { printable } from "../format_diagnostic.ts";
import type { Settings } from "../grammar/settings.ts";
import type { Arguments } from "./commands.ts";
import { diagnosticsAsJson, printDiagnostics, statusFor } from "./diagnostics.ts";
import { forEach, type Status } from "./failure.ts";
import { readGrammar } from "./grammar_file.ts";
import { count, print } from "./terminal.ts";

export function run(args: Arguments): Promise<Status> {
  return forEach(args.operands, async (name) => {
    const file = readGrammar(name, args);
    const { path, automaton, textOf } = file;
    const { diagnostics, summary } = await examine(file, "full");
    if (args.value("format") === "json") {
      print(`${JSON.stringify({ file: path, diagnostics: diagnosticsAsJson(diagnostics, textOf), summary })}\n`);
    } else {
      printDiagnostics(diagnostics, textOf);
      if (automaton !== undefined) print(`${printable(path)}: ${describe(summary, automaton.grammar.settings)}\n`);
    }
    return statusFor(diagnostics, args.has("strict"));
  });
}

function describe({ tokens, rules, states, conflicts, resolved, anomalies }: Summary, { lookAhead }: Settings): string {
  const parts = [count(tokens, "token"), count(rules, "rule"), count(states, "state")];
  parts.push(
    conflicts === 0 ? "no conflicts" : count(conflicts, "conflict") + (lookAhead ? " left to look ahead" : ""),
  );
  if (resolved > 0) parts.push(`${resolved} resolved`);
  if (anomalies > 0) parts.push(count(anomalies, "keyword anomaly", "keyword anomalies"));
  return parts.join(", ");
}
