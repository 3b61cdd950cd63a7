/** The npm package, installed by npm into an empty project outside the checkout. */
import { assertEquals, assertMatch } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { BROKEN, ROOT, startProgram, testInFolder } from "../support/command_line.ts";
import { doEveryCommand, example, WORK } from "../support/every_command.ts";
import { outputOf, run } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

/** Prints the results of every function of the library on the grammars in its folder. */
const USE_LIBRARY = `
import { createReadStream, readdirSync, readFileSync, writeFileSync } from "node:fs";
const ag = await import(process.argv[2]);
const results = [ag.importYacc(readFileSync("list.y"), { file: "list.y" })];
for (const file of readdirSync(".").filter((name) => name.endsWith(".syn")).sort()) {
  const { files, diagnostics } = await ag.generate(createReadStream(file, { highWaterMark: 100 }), { file });
  for (const { name, bytes } of files) writeFileSync(name, bytes);
  const grammar = readFileSync(file);
  const { sentences } = await ag.sample(grammar, { count: 2 });
  const { tree } = await ag.parse(grammar, sentences[0]);
  results.push(files.map(({ text }) => text), await ag.check(grammar), [...ag.formatTree(tree)]);
  results.push(diagnostics.map((diagnostic) => ag.formatDiagnostic(diagnostic, { [file]: grammar })));
  results.push((await ag.report(grammar)).html.replace(/<script type="module">[^]*<\\/script>/, ""));
}
writeFileSync(process.argv[3], JSON.stringify(results, null, 1));
`;

/** It compiles only if the types are there, and are more than `any`. */
const USE_TYPES = `
import { generate, type Generated } from "@ag/cli/mod";
const result: Generated = await generate("a $ -> 'a'", { target: "c" });
// @ts-expect-error: a name is a string
export const name: number = result.files[0].name;
`;

const FILES = {
  ...WORK,
  "work/json.syn": example("json/json.syn"),
  "work/typedef.syn": example("typedef/typedef.syn"),
  "work/use.mjs": USE_LIBRARY,
  "work/types.mts": USE_TYPES,
  "work/package.json": '{ "private": true }',
};

async function library({ path, read }) {
  const cwd = path("work");
  await outputOf("node", ["use.mjs", "@ag/cli/mod", "node.out"], { cwd });
  const sources = toFileUrl(join(ROOT, "mod.ts")).href;
  await outputOf(Deno.execPath(), ["run", "--allow-all", "--no-config", "use.mjs", sources, "deno.out"], { cwd });
  assertEquals(read("work/node.out"), read("work/deno.out"));
}

function types({ path }) {
  const options = ["--noEmit", "--strict", "--target", "es2022", "--lib", "es2020", "--module", "nodenext"];
  return outputOf("npx", ["--no", "--", "tsc", ...options, "types.mts"], { cwd: path("work") });
}

async function command(here) {
  const cwd = here.path("work");
  // The project's own configuration is none of ag's business.
  here.write("work/deno.json", "not JSON");
  await outputOf("npx", ["--no", "--", "ag", "json.syn", "-o", "built/"], { cwd });
  assertEquals((await import(toFileUrl(join(cwd, "built/json.ts")).href)).parse("[1, {}]"), [1, {}]);

  const ag = join(cwd, "node_modules/.bin/ag");
  await doEveryCommand(here, ag, [], { DENO_DIR: here.path("empty cache") });
  const { code, stderr } = await run(ag, ["check", "-"], { cwd, input: BROKEN });
  assertEquals(code, 1);
  assertMatch(stderr, /^<stdin>:1:/);

  const watcher = startProgram(ag, ["--watch", "calc"], cwd);
  await watcher.waitFor("stdout", "Ctrl-C stops").finally(() => watcher.signal("SIGINT"));
  assertEquals(await watcher.end(), { code: 130, stderr: "ag: stopped watching\n" });
}

async function withoutDeno({ path, write }) {
  const cwd = path("work");
  Deno.removeSync(join(cwd, "node_modules/deno"), { recursive: true });
  const node = (await outputOf("node", ["--print", "process.execPath"])).trim();
  const version = () => run(node, ["node_modules/.bin/ag", "--version"], { cwd, env: { PATH: path("programs") } });
  write("programs/empty", "");
  const { code, stderr } = await version();
  assertEquals(code, 2);
  assertMatch(stderr, /^ag: cannot start Deno .* put Deno on PATH\n$/);
  Deno.symlinkSync(Deno.execPath(), path("programs/deno"));
  assertMatch((await version()).stdout, /^ag \d/);
}

testInFolder("the npm package", FILES, async (here, test) => {
  const tarball = (await outputOf(Deno.execPath(), ["task", "--quiet", "pack", here.folder], { cwd: ROOT })).trim();
  const packed = (await outputOf("tar", ["-tzf", tarball])).trim().split("\n");
  const needed = /^package\/(bin\/\w+\.js|mod\.js|(lib\/.*|mod)\.d\.ts|package\.json|README\.md|LICENSE)$/;
  assertEquals(packed.filter((name) => !needed.test(name)), []);
  // With no scripts, as pnpm and careful projects install.
  const flags = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  await outputOf("npm", ["install", ...flags, tarball, "typescript@5.0.4"], { cwd: here.path("work") });

  await test.step("under Node its library does what it does under Deno", () => library(here));
  await test.step("TypeScript 5.0 takes its types", () => types(here));
  await test.step("its command does everything, and passes on input, signals and the status", () => command(here));
  await test.step("without npm's Deno it uses the one on PATH, or says what to do", () => withoutDeno(here));
}, { ignore: Deno.build.os === "windows" || ["node", "npm", "tar"].some(toolIsMissing) });
