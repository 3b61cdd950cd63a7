/** What the operands mean, given the files that are there: extensions left off, wildcards, and the usual mix-ups. */
import { basename } from "@std/path/basename";
import { dirname } from "@std/path/dirname";
import type { Command } from "./commands.ts";
import { UsageError } from "./failure.ts";
import { exists, inspect, namesIn } from "./files.ts";

/** `calc` means calc.syn wherever that exists, since plain `calc` is often the program built from it. */
export function locate(name: string, extension = ".syn"): string {
  if (name.toLowerCase().endsWith(extension)) return name;
  return [extension, extension.toUpperCase()].map((ending) => name + ending).find(exists) ?? name;
}

export function namesGrammar(name: string): boolean {
  return /\.syn$/i.test(locate(name));
}

/** The shells of Windows leave `*` and `?` to the program. A pattern that matches nothing stays as it is. */
export function expandWildcards(operand: string): string[] {
  const pattern = basename(operand);
  if (!/[*?]/.test(pattern) || !operand.endsWith(pattern) || inspect(locate(operand)) !== undefined) return [operand];
  const source = pattern.replace(/[$()+.[\\\]^{|}]/g, "\\$&").replaceAll("?", ".").replace(/\*+/g, ".*");
  const matcher = new RegExp(`^(?!\\.)${source}$`, Deno.build.os === "windows" ? "isu" : "su");
  const matches = namesIn(dirname(operand)).filter((name) => matcher.test(name));
  return matches.length === 0 ? [operand] : matches.map((name) => operand.slice(0, -pattern.length) + name);
}

/** Such operands would otherwise be read as grammars, and draw errors that say nothing of the cause. */
export function refuseMixUp(command: Command, operands: readonly string[], isImplied: boolean): void {
  const [first, second] = operands;
  if (first === undefined || second === undefined) return;
  if (command.operands.length > 1 && !namesGrammar(first) && namesGrammar(second)) {
    throw new UsageError(`the grammar comes first: ag ${command.name} ${second} ${first}`);
  }
  if (isImplied && namesGrammar(first) && !namesGrammar(second) && exists(second)) {
    throw new UsageError(`${second} is not a .syn file; to run a grammar on it: ag parse ${first} ${second}`);
  }
}
