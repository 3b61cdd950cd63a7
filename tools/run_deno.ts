/** What the tasks share: running Deno in the checkout, and the command line bundled. */
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";

export const ROOT: string = dirname(import.meta.dirname!);

/** All that ag ever needs. */
export const PERMISSIONS: readonly string[] = ["--allow-read", "--allow-write"];

/** Deno caches only code that is compiled at once. */
export const ENGINE_FLAGS = "--v8-flags=--no-lazy";

/**
 * V8's settings for analyzing a grammar, which is over within a second even if it is large. The top compiler, and
 * inlining in the one below it, cost more than they earn. A small young generation touches fewer pages, and the old one
 * is not worth collecting. tools/ag has the same flags.
 */
export const SHORT_RUN_FLAGS: string =
  `${ENGINE_FLAGS},--no-turbofan,--no-maglev-inlining,--max-semi-space-size=2,--initial-old-space-size=128`;

/** The commands that may run for long, and would be slower with those settings. */
export const LONG_COMMANDS: readonly string[] = ["parse", "sample", "lsp"];

/** Deno's arguments before the bundle, for one of ag's commands. */
export function installedArguments(command: string): string[] {
  const flags = LONG_COMMANDS.includes(command) ? ENGINE_FLAGS : SHORT_RUN_FLAGS;
  return ["run", "--quiet", "--no-config", flags, ...PERMISSIONS];
}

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

/** Writes the command line, with all that it imports, as one JavaScript module. */
export function bundle(output: string): void {
  runBundler("--output", output);
}

/** Writes the command line as chunks, of which a command loads only its own. Gives the one to run. */
export function bundleInChunks(folder: string): string {
  runBundler("--code-splitting", "--outdir", folder);
  return join(folder, "cli.js");
}

function runBundler(...flags: readonly string[]): void {
  const { success, log } = runDeno(["bundle", "--quiet", "--minify", ...flags, "cli.ts"]);
  if (!success) fail(log);
}
