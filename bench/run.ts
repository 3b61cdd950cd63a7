/** Runs the benchmarks and prints Markdown. A result that is wrong fails the run. */
import { resolve } from "@std/path/resolve";
import { Failure } from "./harness/programs.ts";
import type { Options, Section } from "./harness/section.ts";
import { anagram, FOLDER_HELP } from "./sections/anagram.ts";
import { buildGrowth, buildLarge, buildSmall } from "./sections/build.ts";
import { bundles } from "./sections/bundle.ts";
import { calls } from "./sections/calls.ts";
import { compileTime } from "./sections/compile.ts";
import { growth } from "./sections/growth.ts";
import { jsonByEvents, jsonInC, jsonInTypeScript, jsonWithDefaults } from "./sections/json.ts";
import { graphql, python, toml } from "./sections/languages.ts";
import { largeModules } from "./sections/large.ts";
import { lua } from "./sections/lua.ts";
import { repair } from "./sections/repair.ts";
import { stream } from "./sections/stream.ts";
import { interpretedTree } from "./sections/tree.ts";

const SECTIONS = new Map<string, Section>([
  ["json-ts", jsonInTypeScript],
  ["lua", lua],
  ["toml", toml],
  ["graphql", graphql],
  ["python", python],
  ["repair", repair],
  ["tree", interpretedTree],
  ["bundle", bundles],
  ["large", largeModules],
  ["json-c", jsonInC],
  ["json-c-defaults", jsonWithDefaults],
  ["json-c-events", jsonByEvents],
  ["compile", compileTime],
  ["calls", calls],
  ["growth", growth],
  ["stream", stream],
  ["build", buildLarge],
  ["build-growth", buildGrowth],
  ["build-small", buildSmall],
]);

const USAGE =
  `usage: deno task bench [SECTION...] [FILE...] [--anagram=FOLDER] [--short | --quick] [--only=PATTERN] [--strict]

${[...SECTIONS].map(([name, { title }]) => `  ${name.padEnd(18)}${title}`).join("\n")}

  FILE.y            the grammar for "build", which is the default, or for "compile"
  FILE.syn          one more grammar for "large", with the target TypeScript
  --anagram=FOLDER  time ag's parser against AnaGram's
  --short           fewer rounds: about a minute for a section
  --quick           few, short rounds and a small stream: rough figures
  --only=PATTERN    time only the parsers whose names match this regular expression
  --strict          fail if a figure is worse than its section accepts

${FOLDER_HELP}`;

function readArguments(args: readonly string[]): { sections: Section[]; options: Options; strict: boolean } {
  const sections = new Set<Section>();
  const grammars: string[] = [];
  const syntaxFiles: string[] = [];
  const folders: string[] = [];
  let only = /(?:)/;
  for (const arg of args) {
    const section = SECTIONS.get(arg);
    if (section !== undefined) sections.add(section);
    else if (arg.startsWith("--only=")) only = pattern(arg.slice("--only=".length));
    else if (arg.startsWith("--anagram=")) folders.push(pathOf(arg.slice("--anagram=".length)));
    else if (/\.yy?$/.test(arg)) grammars.push(pathOf(arg));
    else if (arg.endsWith(".syn")) syntaxFiles.push(pathOf(arg));
    else if (!["--quick", "--short", "--strict"].includes(arg)) throw new Failure(`unknown argument ${arg}\n${USAGE}`);
  }
  if (grammars.length > 0 && !sections.has(compileTime)) sections.add(buildLarge);
  if (syntaxFiles.length > 0) sections.add(largeModules);
  if (folders.length > 0) sections.add(anagram);
  const length = args.includes("--quick") ? "quick" : args.includes("--short") ? "short" : "full";
  return {
    sections: [...sections.size > 0 ? sections : SECTIONS.values()],
    options: { length, only, grammars, syntaxFiles, folders },
    strict: args.includes("--strict"),
  };
}

/** A task runs in the checkout, but a relative path is meant from where the user stood. */
function pathOf(argument: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? ".", argument);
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
  console.log(
    `Deno ${Deno.version.deno} on ${machine}.${
      options.length === "quick" ? " A quick run: the figures are rough." : ""
    }`,
  );
  let status = 0;
  for (const section of sections) {
    try {
      const tables = await section.run(options);
      console.log(`\n### ${section.title}\n\n${tables.map(({ text }) => text).filter(Boolean).join("\n\n")}`);
      for (const miss of strict ? tables.flatMap(({ misses }) => misses) : []) {
        console.error(`bench: ${miss}`);
        status = 1;
      }
    } catch (error) {
      report(error);
      status = 1;
    }
  }
  return status;
}

try {
  Deno.exitCode = await main(Deno.args);
} catch (error) {
  report(error);
  Deno.exitCode = 2;
}
