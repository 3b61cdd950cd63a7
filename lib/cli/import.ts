/** `ag import`: turns a yacc or Bison grammar into a syntax file. */
import { dirname } from "@std/path/dirname";
import { resolve } from "@std/path/resolve";
import { LIMITS } from "../limits.ts";
import { decode, encodeOutput } from "../syntax/encoding.ts";
import { importYacc } from "../yacc/import.ts";
import type { Arguments } from "./commands.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { Failure, Status, UsageError } from "./failure.ts";
import { exists, nameOfInput, readFile, requestAccess } from "./files.ts";
import { locate } from "./operands.ts";
import { handleInterrupt, saveOne } from "./save.ts";

export async function run(args: Arguments): Promise<Status> {
  const [name] = args.operands;
  const prefix = args.value("prefix");
  if (prefix !== undefined && !/^[A-Za-z_]\w*$/.test(prefix)) {
    throw new UsageError(`the prefix must be the start of a C name, not ${JSON.stringify(prefix)}`);
  }
  requestAccess("read", name, dirname(name));
  const path = locate(name, ".y");
  const source = readFile(path, LIMITS.fileSize);
  const input = nameOfInput(path);
  handleInterrupt();
  const { text, encoding, diagnostics } = importYacc(source, {
    file: input,
    actions: !args.has("no-actions"),
    prefix,
    readInclude: (included) => readIncluded(resolve(dirname(path), included)),
  });
  const original = diagnostics.length === 0 ? undefined : decode(source).text;
  printDiagnostics(diagnostics, () => original);
  if (text === undefined) return Status.errors;

  await saveOne(encodeOutput(text, encoding), { input, extension: ".syn", requested: args.value("output") }, {
    inputs: [input],
    // A syntax file is source code from the moment it is imported, so only an unchanged one may be replaced.
    isOurs: args.has("force") ? undefined : (existing) => existing === text,
    objection: "the file that is there may hold your edits",
  });
  return Status.done;
}

/** Only the macros of an included file matter, and the import can do without them. */
function readIncluded(path: string): string | undefined {
  try {
    return exists(path) ? decode(readFile(path, LIMITS.fileSize)).text : undefined;
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}
