/**
 * The `ag` command of the npm package. It runs under Node, and starts Deno on the bundled command line, passing on the
 * standard streams, signals and the exit status.
 */
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";

/** The binary of npm's `deno`, or else the one on PATH: npm has none for some systems, such as Alpine Linux. */
function findDeno(): string {
  try {
    // That package's own command passes on no signal, and would leave Deno running.
    const { runInstall } = createRequire(import.meta.url)("deno/install_api.cjs") as { runInstall(): string };
    return runInstall();
  } catch {
    return "deno";
  }
}

/** Runs Deno with `denoArguments`, followed by the arguments of this process. */
export function launch(denoArguments: readonly string[]): void {
  const deno = spawn(findDeno(), [...denoArguments, ...process.argv.slice(2)], {
    stdio: "inherit",
    env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    // On Windows the console tells Deno itself, and `kill` would give it no time to clean up.
    process.on(signal, () => process.platform === "win32" || deno.kill(signal));
  }
  deno.on("error", ({ message }: Error) => {
    console.error(`ag: cannot start Deno (${message}); install ag with its optional dependencies, or put Deno on PATH`);
    process.exit(2);
  });
  deno.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal!]));
}
