/** Builds the single binary dist/ag. Its arguments go to `deno compile`, as in `--target aarch64-apple-darwin`. */
import { bundle, ENGINE_FLAGS, fail, PERMISSIONS, runDeno } from "./run_deno.ts";

const BUNDLE = "dist/ag.mjs";

bundle(BUNDLE);
const output = Deno.args.some((arg) => /^(-o|--output)\b/.test(arg)) ? [] : ["--output", "dist/ag"];
const { success, log } = runDeno([
  "compile",
  "--no-config",
  ENGINE_FLAGS,
  ...PERMISSIONS,
  ...output,
  ...Deno.args,
  BUNDLE,
]);
const NO_RUNTIME = `no binary: Deno's runtime, denort, cannot be downloaded here; "task install" does without it`;
if (!success) fail(/denort/.test(log) ? NO_RUNTIME : log);
console.log(log.trimEnd());
