/** `ag report`: writes a web page about a grammar. */
import { isReport, renderReport } from "../explain/report/report.ts";
import type { Arguments } from "./commands.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { Status } from "./failure.ts";
import { readGrammar } from "./grammar_file.ts";
import { handleInterrupt, saveOne } from "./save.ts";

export async function run(args: Arguments): Promise<Status> {
  const file = readGrammar(args.operands[0], args);
  const { path, inputs, automaton, diagnostics, textOf } = file;
  if (automaton === undefined) {
    printDiagnostics(diagnostics, textOf);
    return Status.errors;
  }
  const page = renderReport(automaton, file);
  handleInterrupt();
  await saveOne(new TextEncoder().encode(page), { input: path, extension: ".html", requested: args.value("output") }, {
    inputs,
    isOurs: args.has("force") ? undefined : isReport,
  });
  return Status.done;
}
