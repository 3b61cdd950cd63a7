/** `ag show`: one table of the grammar or its automaton, as text or JSON. */
import type { EngineChoice } from "../emit/engine_choice.ts";
import { explainConflicts } from "../explain/findings.ts";
import { listConflicts, listResolved } from "../explain/listings/conflicts.ts";
import { listKeywords, listRules, listSets, listSettings, listTokens } from "../explain/listings/grammar.ts";
import { columns, type Listing } from "../explain/listings/listing.ts";
import { listStates } from "../explain/listings/states.ts";
import { printable } from "../format_diagnostic.ts";
import { type Loaded, survey } from "../generate.ts";
import type { Automaton } from "../lalr/automaton.ts";
import type { Target } from "../targets.ts";
import { choose } from "./arguments.ts";
import type { Arguments } from "./commands.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { Status } from "./failure.ts";
import { readGrammar } from "./grammar_file.ts";
import { print } from "./terminal.ts";

const ENGINE_CHOICES: Record<Target, () => Promise<{ engineChoiceOf(automaton: Automaton): EngineChoice }>> = {
  c: () => import("../emit/c/engine_choice.ts"),
  typescript: () => import("../emit/typescript/engine_choice.ts"),
  javascript: () => import("../emit/typescript/engine_choice.ts"),
};

const LISTINGS = {
  async summary(automaton) {
    const { summary } = await survey(automaton);
    const { engineChoiceOf } = await ENGINE_CHOICES[automaton.grammar.target]();
    const choice = engineChoiceOf(automaton);
    const engine = ["engine", `${choice.engine}, because ${choice.because}`];
    return { data: { ...summary, ...choice }, lines: () => columns([...Object.entries(summary), engine]) };
  },
  tokens: ({ grammar }) => listTokens(grammar),
  rules: ({ grammar }) => listRules(grammar),
  states: listStates,
  sets: ({ grammar }) => listSets(grammar),
  keywords: async (automaton) => listKeywords(automaton.grammar, (await survey(automaton)).anomalies),
  conflicts: (automaton, loaded) => listConflicts(automaton, explainConflicts(automaton, loaded)),
  resolved: listResolved,
  settings: ({ grammar }) => listSettings(grammar),
} satisfies Record<string, (automaton: Automaton, loaded: Loaded) => Listing | Promise<Listing>>;

export async function run(args: Arguments): Promise<Status> {
  const what = choose("WHAT", args.operands[1]!, Object.keys(LISTINGS) as (keyof typeof LISTINGS)[]);
  const file = readGrammar(args.operands[0], args);
  if (file.automaton === undefined) {
    printDiagnostics(file.diagnostics, file.textOf);
    return Status.errors;
  }
  const { data, lines } = await LISTINGS[what](file.automaton, file);
  print(`${args.value("format") === "json" ? JSON.stringify(data) : lines().map(printable).join("\n")}\n`);
  return Status.done;
}
