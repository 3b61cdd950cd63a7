/**
 * The fuzz task: `tools/deno task fuzz [--runs N] [--seconds N] [--seed N]`. It mutates `runs` grammars, then gives
 * libFuzzer `seconds` on each example; 0 leaves either part out. Inputs that show a fault are saved under dist/fuzz.
 */
import { parseArgs } from "@std/cli/parse-args";
import { basename } from "@std/path/basename";
import { join } from "@std/path/join";
import { fuzz } from "./fuzz/campaign.ts";
import { examplePaths, fuzzNative } from "./fuzz/native.ts";
import { fail, ROOT } from "./run_deno.ts";

const FOLDER = join(ROOT, "dist", "fuzz");
const USAGE = "usage: fuzz [--runs N] [--seconds N] [--seed N]";

async function fuzzGenerator(seed: number, runs: number): Promise<void> {
  const { findings, imported, built, compiled } = await fuzz(seed, runs);
  console.log(
    `${runs} runs from seed ${seed}: ${imported} yacc files imported, ${built} parsers built, ` +
      `${compiled.c} compiled as C and ${compiled.typescript} as TypeScript, ${findings.length} faults`,
  );
  for (const { mutant, fault } of findings) {
    Deno.writeFileSync(join(FOLDER, mutant.file), mutant.bytes);
    console.log(`\n${join(FOLDER, mutant.file)} --target ${mutant.target}\n${fault}`);
    Deno.exitCode = 1;
  }
}

async function fuzzParsers(seed: number, seconds: number): Promise<void> {
  for (const path of examplePaths()) {
    const folder = join(FOLDER, basename(path, ".syn"));
    const flags = [`-seed=${seed}`, `-max_total_time=${seconds}`];
    const { runs, fault } = await fuzzNative(Deno.readTextFileSync(path), folder, flags);
    console.log(`${basename(path)} in C: ${runs} runs, ${fault ? `a fault, kept in ${folder}\n${fault}` : "no fault"}`);
    if (fault) Deno.exitCode = 1;
  }
}

const names = ["runs", "seconds", "seed"];
const flags: Record<string, unknown> = parseArgs(Deno.args, { string: names, unknown: () => fail(USAGE) });
const [runs = 10_000, seconds = 30, seed = 1] = names.map((name) => {
  if (flags[name] === undefined) return undefined;
  return /^\d+$/.test(String(flags[name])) ? Number(flags[name]) : fail(USAGE);
});
Deno.mkdirSync(FOLDER, { recursive: true });
if (runs > 0) await fuzzGenerator(seed, runs);
if (seconds > 0) await fuzzParsers(seed, seconds);
