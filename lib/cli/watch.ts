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

export async function watch(
  names: readonly string[],
  build: (names: readonly string[]) => Promise<unknown>,
): Promise<never> {
  handleInterrupt("stopped watching");
  const watched = names.map((name) => ({ name, built: "", seen: fingerprint(name) }));
  while (true) {
    const due: string[] = [];
    for (const entry of watched) {
      const now = fingerprint(entry.name);
      // A file must look the same twice running, or an editor may be in the middle of saving it.
      if (now === entry.seen && now !== entry.built) {
        entry.built = now;
        due.push(entry.name);
      }
      entry.seen = now;
    }
    if (due.length > 0) {
      await build(due).catch((error: unknown) => {
        // Another edit cannot mend these.
        if ([Failure, StreamError, Deno.errors.NotCapable].some((kind) => error instanceof kind)) throw error;
        complain(error);
      });
      print(`watching ${printable(names.map((name) => locate(name)).join(", "))}; Ctrl-C stops\n`);
    }
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
  }
}

function fingerprint(name: string): string {
  const path = locate(name);
  return JSON.stringify([path, ...defaultsFor(path)].map((file) => {
    const found = inspect(file);
    return [file, found?.ino, found?.size, found?.mtime, found?.ctime];
  }));
}
