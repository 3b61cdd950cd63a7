/** Python as a judge. Any version from 3.11 on will do, and PYTHON in the environment names another than `python3`. */
import { fromFileUrl } from "@std/path";
import { outputOf } from "./programs.ts";
import { toolIsMissing } from "./tools.ts";

const PYTHON = Deno.env.get("PYTHON") ?? "python3";

export const pythonIsMissing = toolIsMissing(PYTHON);

/** One answer for each text, from a script in the folder python/. */
export async function askPython(script, texts) {
  const path = fromFileUrl(new URL(`python/${script}`, import.meta.url));
  return JSON.parse(await outputOf(PYTHON, ["-I", "-W", "ignore", path], { input: JSON.stringify(texts) }));
}

export async function standardLibraryFolder() {
  return (await outputOf(PYTHON, ["-I", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"])).trim();
}
