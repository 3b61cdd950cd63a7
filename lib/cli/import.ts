/** `ag import`: turns a yacc or Bison grammar into a syntax file. */
import { dirname } from "@std/path/dirname";
import { LIMITS } from "../limits.ts";
import { decode, encodeOutput } from "../syntax/encoding.ts";
import { importYacc } from "../yacc/import.ts";
import type { Arguments } from "./commands.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { Status } from "./failure.ts";
import { nameOfInput, readFile, requestAccess } from "./files.ts";
import { locate } from "./operands.ts";
import { handleInterrupt, saveOne } from "./save.ts";

export async function run(args: Arguments): Promise<Status> {
  const [name] = args.operands;
  requestAccess("read", name, dirname(name));
  const path = locate(name, ".y");
  const source = readFile(path, LIMITS.fileSize);
  const input = nameOfInput(path);
  handleInterrupt();
  const { text, encoding, diagnostics } = importYacc(source, { file: input, actions: !args.has("no-actions") });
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
