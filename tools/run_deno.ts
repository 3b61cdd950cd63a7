/** What the tasks share: running Deno in the checkout, and the command line bundled into one file. */
import { dirname } from "@std/path/dirname";

export const ROOT: string = dirname(import.meta.dirname!);

/** All that ag ever needs. */
export const PERMISSIONS: readonly string[] = ["--allow-read", "--allow-write"];

/** How Deno runs the bundle once it is installed. It caches only code that is compiled at once, hence `--no-lazy`. */
export const RUN_INSTALLED: readonly string[] = [
  "run",
  "--quiet",
  "--no-config",
  "--v8-flags=--no-lazy",
  ...PERMISSIONS,
];

export interface Outcome {
  readonly success: boolean;
  /** What Deno wrote to standard error. */
  readonly log: string;
}

export function runDeno(args: readonly string[], cwd: string = ROOT): Outcome {
  const command = new Deno.Command(Deno.execPath(), {
    args: [...args],
    cwd,
    env: { NO_COLOR: "1" },
    stdout: "inherit",
  });
  const { success, stderr } = command.outputSync();
  return { success, log: new TextDecoder().decode(stderr) };
}

export function fail(message: string): never {
  console.error(message.trimEnd());
  Deno.exit(1);
}

/** Writes the command line, with all that it imports, as one JavaScript module. Minified, it starts sooner. */
export function bundle(output: string): void {
  const { success, log } = runDeno(["bundle", "--quiet", "--minify", "--output", output, "cli.ts"]);
  if (!success) fail(log);
}
