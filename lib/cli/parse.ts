/** `ag parse`: runs a grammar on inputs, and prints their trees, their steps or the rules that they left unused. */
import { type Diagnostic, hasErrors } from "../diagnostic.ts";
import { printable } from "../format_diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { formatCoverage, formatStep, formatTree } from "../run/format.ts";
import { formatSyntaxTree } from "../run/format_syntax_tree.ts";
import { createInterpreter, type Parse, type TraceStep } from "../run/interpreter.ts";
import type { Arguments } from "./commands.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { entryPointOf } from "./entry_point.ts";
import { Failure, forEach, Status } from "./failure.ts";
import { nameOfInput, readFile, STANDARD_STREAM } from "./files.ts";
import { readGrammar } from "./grammar_file.ts";
import { printInPieces } from "./pieces.ts";
import { count, print, printError } from "./terminal.ts";

export async function run(args: Arguments): Promise<Status> {
  const [name, ...named] = args.operands;
  const shown = (diagnostics: Diagnostic[]): Diagnostic[] =>
    diagnostics.filter(({ severity }) => severity === "error" || !args.has("quiet"));
  const { automaton, diagnostics, textOf } = readGrammar(name, args);
  printDiagnostics(shown(diagnostics), textOf);
  if (automaton === undefined) return Status.errors;

  const start = entryPointOf(args, automaton);
  const interpreter = createInterpreter(automaton, { tokens: args.has("tokens") || undefined });
  const json = args.value("format") === "json";
  const tree = !args.has("quiet") && !args.has("coverage");
  const parseFile = (path: string): Status => {
    const file = nameOfInput(path);
    const source = readInputFile(path, file);
    const parse = printInPieces((write) => {
      if (named.length > 1 && !json && (tree || args.has("trace"))) write(`==> ${printable(file)} <==\n`);
      const trace = (step: TraceStep): void => write(json ? `${JSON.stringify({ file, step })}\n` : formatStep(step));
      const onStep = args.has("trace") ? trace : undefined;
      const parse = interpreter.parse(source, { file, start, tree, exact: args.has("exact") || undefined, onStep });
      for (const piece of json ? asJson(file, parse) : treePieces(parse, "tree") ?? []) write(piece);
      return parse;
    });
    printDiagnostics(shown(parse.diagnostics), (about) => about === file ? parse.text : textOf(about));
    return hasErrors(parse.diagnostics) ? Status.errors : Status.done;
  };
  const status = await forEach(named.length > 0 ? named : [STANDARD_STREAM], (path) => Promise.try(parseFile, path));

  // Under look ahead, no conflict makes the parser refuse anything.
  const mayRefuse = automaton.conflicts.length > 0 && !automaton.grammar.settings.lookAhead;
  if (status === Status.errors && mayRefuse && !args.has("quiet")) {
    printError(`ag: the grammar has ${count(automaton.conflicts.length, "conflict")}, which "ag check" explains\n`);
  }
  if (args.has("coverage")) {
    const coverage = interpreter.coverage();
    const unused = coverage.unused.map(({ rule, span: { file, line, column } }) => ({ rule, file, line, column }));
    print(json ? `${JSON.stringify({ coverage: { ...coverage, unused } })}\n` : formatCoverage(coverage));
  }
  return status;
}

function readInputFile(path: string, file: string): Uint8Array {
  if (path === STANDARD_STREAM && Deno.stdin.isTerminal()) {
    printError(`ag: type the input, then ${Deno.build.os === "windows" ? "Ctrl-Z and Enter" : "Ctrl-D"}\n`);
  }
  const bytes = readFile(path, LIMITS.fileSize);
  if (bytes.length <= LIMITS.fileSize) return bytes;
  throw new Failure(`cannot parse ${file}: it is larger than ${LIMITS.fileSize / 2 ** 20} MB; build a parser for it`);
}

function treePieces(parse: Parse, format: "tree" | "json"): Iterable<string> | undefined {
  const root = parse.tree ?? parse.recoveredTree;
  return "syntaxTree" in parse ? formatSyntaxTree(parse.syntaxTree, format) : root && formatTree(root, format);
}

function* asJson(file: string, parse: Parse): Iterable<string> {
  const tree = treePieces(parse, "json");
  for (const error of parse.errors ?? []) yield `${JSON.stringify({ file, error })}\n`;
  if (!tree) return;
  yield `{"file":${JSON.stringify(file)},"tree":`;
  yield* tree;
  yield "}\n";
}
