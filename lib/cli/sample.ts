/** `ag sample`: prints random sentences that the parser accepts. */
import { error, warning } from "../diagnostic.ts";
import { printable } from "../format_diagnostic.ts";
import type { Sentence } from "../run/sample/alphabet.ts";
import { sampleSentences } from "../run/sample/sentences.ts";
import type { Arguments } from "./commands.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { entryPointOf } from "./entry_point.ts";
import { Status, UsageError } from "./failure.ts";
import { readGrammar } from "./grammar_file.ts";
import { print } from "./terminal.ts";

export function run(args: Arguments): Promise<Status> {
  return Promise.resolve(sample(args));
}

function sample(args: Arguments): Status {
  const [count, seed] = [wholeNumber(args, "count"), wholeNumber(args, "seed")];
  const { automaton, diagnostics, textOf } = readGrammar(args.operands[0], args);
  printDiagnostics(diagnostics, textOf);
  if (automaton === undefined) return Status.errors;
  const start = entryPointOf(args, automaton);
  if (count === 0) return Status.done;

  const sentences = sampleSentences(automaton, { start, count, seed, tokens: args.has("tokens") || undefined });
  let next = sentences.next();
  if (next.done) {
    const { grammar, entryPoints } = automaton;
    const { display, span } = grammar.tokens[entryPoints.find(({ name }) => name === start)?.token ?? grammar.start]!;
    const fix =
      "if a scanner feeds this parser, add --tokens; else see whether its rules can end, and in how much text";
    printDiagnostics([error("no-sentence", `found no ${display} that the parser accepts`, span, { fix })], textOf);
    return Status.errors;
  }
  for (; !next.done; next = sentences.next()) {
    const sentence = next.value;
    if (args.value("format") === "json") {
      print(`${JSON.stringify(typeof sentence === "string" ? sentence : [...sentence])}\n`);
    } else if (Deno.stdout.isTerminal()) print(forTerminal(sentence));
    else {
      print(sentence);
      // One sentence alone stays exact, so that it can be piped into a parser.
      if (count !== 1 && sentence.at(-1) !== "\n" && sentence.at(-1) !== 0x0a) print("\n");
    }
  }
  const missed = count === undefined ? next.value.unused : [];
  printDiagnostics(missed.map(({ rule, span }) => warning("not-sampled", `no sentence uses ${rule}`, span)), textOf);
  return Status.done;
}

/** A line of dashes follows a sentence of several lines. */
function forTerminal(sentence: Sentence): string {
  const text = typeof sentence === "string" ? sentence : new TextDecoder().decode(sentence);
  const lines = text.replace(/\n$/, "").split("\n").map(printable);
  return `${lines.join("\n")}\n${lines.length > 1 ? "----\n" : ""}`;
}

function wholeNumber(args: Arguments, flag: string): number | undefined {
  const value = args.value(flag);
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) < 2 ** 32) return Number(value);
  throw new UsageError(`--${flag} is a whole number from 0 to ${2 ** 32 - 1}, not "${value}"`);
}
