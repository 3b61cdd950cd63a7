/** Picks the command, runs it, and turns whatever stops it into one message and an exit status. */
import { suggest } from "../suggest.ts";
import { parseArguments } from "./arguments.ts";
import { type Arguments, type Command, type CommandName, COMMANDS } from "./commands.ts";
import { exists } from "./files.ts";
import { complain, Failure, Status, UsageError } from "./failure.ts";
import { namesGrammar, refuseMixUp } from "./operands.ts";
import { print, printError } from "./terminal.ts";

/** Kept equal to the version in deno.json by a test. */
const VERSION = "0.1.0";

/** A command's code is loaded only when it runs, since loading is most of the time that a small grammar takes. */
const LOADERS: Record<CommandName, () => Promise<{ run(args: Arguments): Status | Promise<Status> }>> = {
  build: () => import("./build.ts"),
  check: () => import("./check.ts"),
  parse: () => import("./parse.ts"),
  show: () => import("./show.ts"),
  report: () => import("./report.ts"),
  sample: () => import("./sample.ts"),
  import: () => import("./import.ts"),
  lsp: () => import("./lsp.ts"),
};

export async function main(args: readonly string[]): Promise<Status> {
  try {
    return await dispatch(args);
  } catch (error) {
    return complain(error);
  }
}

async function dispatch(args: readonly string[]): Promise<Status> {
  const [first, ...rest] = args;
  if (first === undefined) {
    printError((await import("./help.ts")).overview());
    return Status.trouble;
  }
  if (first === "-V" || first === "-v" || args.includes("--version")) {
    print(`ag ${VERSION}\n`);
    return Status.done;
  }
  if (first === "help" || first === "--help" || first === "-h") {
    return await help(rest[0] === undefined ? undefined : commandNamed(rest[0]) ?? refuseCommand(rest[0]));
  }
  const named = commandNamed(first);
  if (named === undefined && looksLikeCommand(first, rest)) refuseCommand(first);
  const command = named ?? commandNamed("build")!;
  try {
    const parsed = parseArguments(command, named === undefined ? args : rest);
    if (parsed === "help") return await help(named);
    refuseMixUp(command, parsed.operands, named === undefined);
    return await (await LOADERS[command.name]()).run(parsed);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const { usage } = await import("./help.ts");
    complain(error);
    printError(`usage: ${usage(command)}; "ag ${command.name} --help" tells more\n`);
    return Status.trouble;
  }
}

async function help(command: Command | undefined): Promise<Status> {
  const { overview, helpFor } = await import("./help.ts");
  print(command === undefined ? overview() : helpFor(command));
  return Status.done;
}

function commandNamed(name: string): Command | undefined {
  return COMMANDS.find((command) => command.name === name);
}

function nearestCommand(word: string): string | undefined {
  return suggest(word, [...COMMANDS.map((command) => command.name), "help", "--version"]);
}

/** `ag chek calc` has a misspelt command, unless there really is a chek.syn. */
function looksLikeCommand(word: string, rest: readonly string[]): boolean {
  if (!/^[a-z]+$/i.test(word) || namesGrammar(word)) return false;
  return nearestCommand(word) !== undefined || (rest.some(namesGrammar) && !exists(word));
}

function refuseCommand(word: string): never {
  const nearest = nearestCommand(word);
  throw new Failure(
    `unknown command "${word}"; ${nearest === undefined ? `"ag --help" lists them` : `did you mean "${nearest}"?`}`,
  );
}
