/**
 * `ag build --watch`. It polls by name instead of subscribing to events: a few `stat` calls cost nothing, and they
 * notice a save by rename, a replaced folder, a link's target and a network drive alike.
 */
import { printable } from "../format_diagnostic.ts";
import { complain, Failure } from "./failure.ts";
import { inspect } from "./files.ts";
import { defaultsFor } from "./grammar_file.ts";
import { locate } from "./operands.ts";
import { handleInterrupt } from "./save.ts";
import { print, StreamError } from "./terminal.ts";

const INTERVAL_MS = 100;

/** Is told of each file that the grammar of this name includes, just before it is read. */
export type IncludeListener = (name: string, file: string) => void;

/** For each of a grammar's files, a text that changes when the file does. */
type Looks = Map<string, string>;

export async function watch(
  names: readonly string[],
  build: (names: readonly string[], onInclude: IncludeListener) => Promise<unknown>,
): Promise<never> {
  handleInterrupt("stopped watching");
  const watched = names.map((name) => ({ name, built: new Map() as Looks, seen: looksOf(ownFiles(name)) }));
  const onInclude: IncludeListener = (name, file) => {
    for (const entry of watched) if (entry.name === name) entry.built.set(file, lookOf(file));
  };
  while (true) {
    const due: string[] = [];
    for (const entry of watched) {
      const own = ownFiles(entry.name);
      const now = looksOf([...own, ...entry.built.keys()]);
      // A file must look the same twice running, or an editor may be in the middle of saving it.
      if (areSame(now, entry.seen) && !areSame(now, entry.built)) {
        entry.built = new Map(own.map((file) => [file, now.get(file)!]));
        due.push(entry.name);
      }
      entry.seen = now;
    }
    if (due.length > 0) {
      await build(due, onInclude).catch((error: unknown) => {
        // No edit of the grammar can mend these, so watching ends.
        if ([Failure, StreamError, Deno.errors.NotCapable].some((kind) => error instanceof kind)) throw error;
        complain(error);
      });
      print(`watching ${printable(names.map((name) => locate(name)).join(", "))}; Ctrl-C stops\n`);
    }
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
  }
}

function ownFiles(name: string): string[] {
  const path = locate(name);
  return [path, ...defaultsFor(path)];
}

function looksOf(files: readonly string[]): Looks {
  return new Map(files.map((file) => [file, lookOf(file)]));
}

function lookOf(file: string): string {
  const found = inspect(file);
  return JSON.stringify([found?.ino, found?.size, found?.mtime, found?.ctime]);
}

function areSame(one: Looks, other: Looks): boolean {
  return one.size === other.size && [...one].every(([file, look]) => other.get(file) === look);
}
