/** `ag build`: writes the parser for each grammar. */
import { basename } from "@std/path/basename";
import { dirname } from "@std/path/dirname";
import { isAbsolute } from "@std/path/is-absolute";
import { join } from "@std/path/join";
import { relative } from "@std/path/relative";
import { resolve } from "@std/path/resolve";
import { isGenerated } from "../emit/output.ts";
import { printable } from "../format_diagnostic.ts";
import { emit, examine } from "../generate.ts";
import { type Target, targetOfFile, TARGETS } from "../targets.ts";
import type { Arguments } from "./commands.ts";
import { printDiagnostics, statusFor } from "./diagnostics.ts";
import { Failure, forEach, Status, UsageError } from "./failure.ts";
import { STANDARD_STREAM } from "./files.ts";
import { readGrammar } from "./grammar_file.ts";
import { locate } from "./operands.ts";
import { announce, handleInterrupt, namesFolder, save } from "./save.ts";
import { printError } from "./terminal.ts";
import type { IncludeListener } from "./watch.ts";

const WINDOWS = Deno.build.os === "windows";

/** What `-o` asks for. */
interface Destination {
  readonly folder?: string;
  readonly parserFile?: string;
  readonly target?: Target;
}

/** What the grammars of one command line share. */
interface BuildJob {
  readonly args: Arguments;
  readonly destination: Destination;
  /** By output: the syntax file that it was made from. */
  readonly owners: Map<string, string>;
}

export async function run(args: Arguments): Promise<Status> {
  if (args.operands.includes(STANDARD_STREAM)) {
    throw new UsageError("a grammar must be a file, since its name goes into the parser");
  }
  const job = { args, destination: destinationOf(args), owners: new Map<string, string>() };
  const buildAll = (names: readonly string[], onInclude?: IncludeListener): Promise<Status> =>
    forEach(names, (name) => build(name, job, (file) => onInclude?.(name, file)));
  if (args.has("watch")) return await (await import("./watch.ts")).watch(args.operands, buildAll);
  handleInterrupt();
  return await buildAll(args.operands);
}

function destinationOf(args: Arguments): Destination {
  const output = args.value("output");
  if (output === undefined) return {};
  if (output === STANDARD_STREAM) throw new UsageError("a parser is written to files, not to standard output");
  if (namesFolder(output)) return { folder: output };
  if (args.operands.length > 1) {
    throw new UsageError(`with several grammars, -o must be a folder, not the file ${output}`);
  }
  if (/\.cjs$/i.test(output)) {
    throw new UsageError(`ag writes an ES module, not CommonJS; use -o ${output.replace(/cjs$/i, "mjs")}`);
  }
  return { folder: dirname(output), parserFile: basename(output), target: targetOfFile(output) };
}

async function build(
  name: string,
  { args, destination, owners }: BuildJob,
  onInclude: (file: string) => void,
): Promise<Status> {
  const file = readGrammar(name, args, destination.target, onInclude);
  const { path, inputs, automaton, textOf } = file;
  const { diagnostics } = await examine(file, "brief");
  printDiagnostics(diagnostics, textOf);
  if (automaton === undefined) return Status.errors;
  if (statusFor(diagnostics, args.has("strict")) !== Status.done) {
    printError(`ag: ${printable(path)} has warnings, so with --strict nothing is written\n`);
    return Status.errors;
  }

  const { target } = automaton.grammar;
  const folder = destination.folder ?? dirname(path);
  // A compiler reads #line from the working folder; a source map is read from the module's own.
  const sourcePath = withSlashes(TARGETS[target].sourcePathBase === "working folder" ? path : relative(folder, path));
  const files = await emit(automaton, { parserFile: destination.parserFile, sourcePath });
  const outputs = files.map(({ name, bytes }) => ({ path: placeOf(name, folder), bytes }));
  for (const output of outputs) refuseIfTaken(output.path, path, owners);
  await save(outputs, {
    inputs: [...inputs, ...args.operands.map((operand) => locate(operand))],
    isOurs: args.has("force") ? undefined : isGenerated,
  });
  for (const output of outputs) owners.set(resolve(output.path), path);
  if (args.has("watch") || Deno.stdout.isTerminal()) announce(path, outputs.map((output) => output.path));
  return Status.done;
}

function placeOf(name: string, folder: string): string {
  if (!WINDOWS && /^[a-z]:/i.test(name)) {
    throw new Failure(`cannot write ${name}: this system has no drive letters; change the file name setting`);
  }
  return isAbsolute(name) ? name : join(folder, name);
}

function refuseIfTaken(output: string, path: string, owners: BuildJob["owners"]): void {
  const owner = owners.get(resolve(output)) ?? path;
  if (resolve(owner) !== resolve(path)) {
    throw new Failure(`will not write ${output} for ${path}: it is also the output of ${owner}`);
  }
}

/** Generated files are the same on every system. Only on Windows is a backslash a separator. */
function withSlashes(path: string): string {
  return WINDOWS ? path.replaceAll("\\", "/") : path;
}
