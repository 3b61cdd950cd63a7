/** Builds the single binary dist/ag. Its arguments go to `deno compile`, as in `--target aarch64-apple-darwin`. */
import { bundle, fail, PERMISSIONS, runDeno } from "./run_deno.ts";

const BUNDLE = "dist/ag.mjs";

bundle(BUNDLE);
const output = Deno.args.some((arg) => /^(-o|--output)\b/.test(arg)) ? [] : ["--output", "dist/ag"];
const { success, log } = runDeno(["compile", "--no-config", ...PERMISSIONS, ...output, ...Deno.args, BUNDLE]);
if (success) console.log(log.trimEnd());
else if (!/denort/.test(log)) fail(log);
else {fail(
    `no binary: Deno's runtime, denort, cannot be downloaded here; "task install" makes an ag command without it`,
  );}
