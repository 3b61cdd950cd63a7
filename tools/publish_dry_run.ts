/**
 * Runs `deno publish --dry-run`. Deno refuses a package that imports from an ignored folder, so where the standard
 * library is linked from `.cache`, the run is made in a copy that counts that folder as part of the package.
 */
import { copySync } from "@std/fs/copy";
import { existsSync } from "@std/fs/exists";
import { join } from "@std/path/join";
import { fail, type Outcome, ROOT, runDeno } from "./run_deno.ts";

const LINKED = ".cache/std/";
const DRY_RUN = ["publish", "--dry-run", "--allow-dirty"];

const isPresent = (path: string): boolean => existsSync(join(ROOT, path), {});

function inCopy(): Outcome {
  const copy = Deno.makeTempDirSync({ prefix: "ag_publish_" });
  try {
    const configuration = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json"))) as {
      publish: { include: string[] };
    };
    const include = [...configuration.publish.include, LINKED].filter(isPresent);
    for (const path of include) copySync(join(ROOT, path), join(copy, path));
    const changed = { ...configuration, exclude: [], publish: { include } };
    Deno.writeTextFileSync(join(copy, "deno.json"), JSON.stringify(changed));
    return runDeno(DRY_RUN, copy);
  } finally {
    Deno.removeSync(copy, { recursive: true });
  }
}

const { success, log } = isPresent(LINKED) ? inCopy() : runDeno(DRY_RUN);
if (!success) fail(log);
console.log("The package can be published.");
