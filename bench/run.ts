/** Runs the benchmarks and prints Markdown. A result that is wrong fails the run; a bar that is missed does not. */
import { resolve } from "@std/path/resolve";
import { Failure } from "./harness/programs.ts";
import type { Options, Section } from "./harness/section.ts";
import { buildGrowth, buildLarge, buildSmall } from "./sections/build.ts";
import { calls } from "./sections/calls.ts";
import { growth } from "./sections/growth.ts";
import { jsonInC, jsonInTypeScript } from "./sections/json.ts";
import { lua } from "./sections/lua.ts";
import { stream } from "./sections/stream.ts";

const SECTIONS = new Map<string, Section>([
  ["json-ts", jsonInTypeScript],
  ["lua", lua],
  ["json-c", jsonInC],
  ["calls", calls],
  ["growth", growth],
  ["stream", stream],
  ["build", buildLarge],
  ["build-growth", buildGrowth],
  ["build-small", buildSmall],
]);

const USAGE = `usage: deno task bench [SECTION...] [FILE.y...] [--quick] [--only=PATTERN] [--strict]

${[...SECTIONS].map(([name, { title }]) => `  ${name.padEnd(16)}${title}`).join("\n")}

  FILE.y          build this grammar with ag and with Bison
  --quick         few, short rounds and a small stream: rough figures
  --only=PATTERN  time only the parsers whose names match this regular expression
  --strict        exit with status 1 if a bar is missed`;

function readArguments(args: readonly string[]): { sections: Section[]; options: Options; strict: boolean } {
  const sections = new Set<Section>();
  const grammars: string[] = [];
  let only = /(?:)/;
  for (const arg of args) {
    const section = SECTIONS.get(arg);
    if (section !== undefined) sections.add(section);
    else if (arg.startsWith("--only=")) only = pattern(arg.slice("--only=".length));
    // A task runs in the checkout, but a relative path is meant from where the user stood.
    else if (/\.yy?$/.test(arg)) grammars.push(resolve(Deno.env.get("INIT_CWD") ?? ".", arg));
    else if (arg !== "--quick" && arg !== "--strict") throw new Failure(`unknown argument ${arg}\n${USAGE}`);
  }
  if (grammars.length > 0) sections.add(buildLarge);
  return {
    sections: [...sections.size > 0 ? sections : SECTIONS.values()],
    options: { quick: args.includes("--quick"), only, grammars },
    strict: args.includes("--strict"),
  };
}

function pattern(source: string): RegExp {
  try {
    return new RegExp(source, "i");
  } catch {
    throw new Failure(`--only takes a regular expression, which ${source} is not`);
  }
}

function report(error: unknown): void {
  if (!(error instanceof Failure)) throw error;
  console.error(`bench: ${error.message}`);
}

async function main(args: readonly string[]): Promise<number> {
  if (args.includes("--help")) {
    console.log(USAGE);
    return 0;
  }
  const { sections, options, strict } = readArguments(args);
  const machine = `${Deno.build.target}, ${navigator.hardwareConcurrency} cores`;
  console.log(`Deno ${Deno.version.deno} on ${machine}.${options.quick ? " A quick run: the figures are rough." : ""}`);
  let status = 0;
  const bars: boolean[] = [];
  for (const section of sections) {
    try {
      const tables = await section.run(options);
      console.log(`\n### ${section.title}\n\n${tables.map(({ text }) => text).filter(Boolean).join("\n\n")}`);
      bars.push(...tables.flatMap((table) => table.bars));
    } catch (error) {
      report(error);
      status = 1;
    }
  }
  if (bars.length > 0) console.log(`\nBars that hold: ${bars.filter(Boolean).length} of ${bars.length}.`);
  return strict && bars.includes(false) ? 1 : status;
}

try {
  Deno.exitCode = await main(Deno.args);
} catch (error) {
  report(error);
  Deno.exitCode = 2;
}
