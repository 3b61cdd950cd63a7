/** The ways in which ag reaches users: one bundled file, the binary, the installed command and the npm tarball. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { copySync, existsSync } from "@std/fs";
import { join, toFileUrl } from "@std/path";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { bundle, PERMISSIONS, START_FLAGS } from "../../tools/run_deno.ts";
import { AMBIGUOUS, ROOT, testInFolder } from "../support/command_line.ts";
import { outputOf, run } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

const POSIX_ONLY = { ignore: Deno.build.os === "windows" };
const example = (path) => Deno.readTextFileSync(join(ROOT, "examples", path));

const WORK = {
  "work/calc.syn": example("calculator/calculator_ts.syn"),
  "work/native.syn": example("calculator/calculator_c.syn"),
  "work/open.syn": AMBIGUOUS,
  "work/list.y": "%%\nlist: 'a' | list ',' 'a';\n",
  "work/input.txt": "1 + 2",
};

/** Does every command in the folder of WORK, which holds nothing of the package. */
async function doEveryCommand({ path, read }, program, words, env) {
  const done = new Set();
  const ag = async (command, ...args) => {
    done.add(command);
    const { code, stdout, stderr } = await run(program, [...words, command, ...args], { cwd: path("work"), env });
    assertEquals(code, 0, stderr);
    return stdout + stderr;
  };
  await ag("build", "calc", "native");
  assertEquals((await import(toFileUrl(path("work/calc.ts")).href)).parse("2 * (3 + 4)"), 14);
  assertStringIncludes(read("work/native.c"), "void calculate(void)");
  assertMatch(await ag("check", "open"), /ambiguous[^]*\[conflict\]/);
  assertStringIncludes(await ag("parse", "calc", "input.txt"), 'number "2"');
  assertStringIncludes(await ag("show", "open", "rules"), "terms, '+', terms");
  assertMatch(await ag("sample", "open", "--count", "1"), /^1(\+1)*/);
  await ag("report", "calc");
  assertMatch(read("work/calc.html"), /<script[^]*<\/html>/);
  await ag("import", "list.y");
  assertStringIncludes(read("work/list.syn"), "list, ',', 'a'");
  assertEquals([...done].sort(), COMMANDS.map(({ name }) => name).sort());
}

/** What a fresh clone has once `tools/deno` has set it up, less tests and docs. */
function cloneInto(folder) {
  Deno.mkdirSync(folder);
  const parts = ["cli.ts", "mod.ts", "deno.json", "LICENSE", "README.md", ".gitignore", "lib", "tools", "examples"];
  for (const part of [...parts, ".cache"]) {
    if (existsSync(join(ROOT, part))) copySync(join(ROOT, part), join(folder, part));
  }
  return folder;
}

Deno.test("tools/ag starts Deno as the installed command does", () => {
  const flags = Deno.readTextFileSync(join(ROOT, "tools/ag")).match(/--(unstable|v8)\S+/g);
  assertEquals(new Set(flags), new Set(START_FLAGS));
});

testInFolder("the bundled file does every command, with nothing cached", WORK, async (here) => {
  bundle(here.path("ag.mjs"));
  const words = ["run", "--no-config", "--cached-only", ...PERMISSIONS, here.path("ag.mjs")];
  await doEveryCommand(here, Deno.execPath(), words, { DENO_DIR: here.path("empty cache") });
});

testInFolder(
  "task compile makes a binary if Deno has denort at hand, and else says so in one line",
  WORK,
  async (here) => {
    // The bundler is fetched on first use. After that, a proxy that refuses everything keeps the test off the network.
    bundle(here.path("ag.mjs"));
    await using proxy = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      () => new Response("", { status: 403 }),
    );
    const address = `http://127.0.0.1:${proxy.addr.port}`;
    const env = { HTTPS_PROXY: address, https_proxy: address, NO_PROXY: "", no_proxy: "" };
    const args = ["task", "--quiet", "compile", "--output", here.path("ag")];
    const { code, stderr } = await run(Deno.execPath(), args, { cwd: ROOT, env });
    if (code === 0) await doEveryCommand(here, here.path("ag"), []);
    else assertMatch(stderr, /^no binary: Deno's runtime, denort, cannot be downloaded here; .*\n$/);
  },
  POSIX_ONLY,
);

testInFolder("the installed command outlives the clone", WORK, async (here) => {
  const clone = cloneInto(here.path("clone"));
  const env = { DENO_INSTALL_ROOT: here.path("it's installed") };
  const said = await outputOf(join(clone, "tools", "deno"), ["task", "install"], { cwd: clone, env });
  assertStringIncludes(said, `Add ${here.path("it's installed/bin")} to PATH`);
  Deno.removeSync(clone, { recursive: true });
  await doEveryCommand(here, here.path("it's installed/bin/ag"), []);
  // The page of the one-file bundle is the one that is tried in a browser.
  bundle(here.path("ag.mjs"));
  const args = ["run", "--no-config", ...PERMISSIONS, here.path("ag.mjs"), "report", "calc", "-o", "-"];
  assert(here.read("work/calc.html") === await outputOf(Deno.execPath(), args, { cwd: here.path("work") }));
}, POSIX_ONLY);

testInFolder("task demo runs both calculators", {}, async () => {
  const { code, stdout, stderr } = await run(Deno.execPath(), ["task", "--quiet", "demo", "6 * (3 + 4)"], {
    cwd: ROOT,
  });
  assertEquals([code, stderr], [0, ""]);
  assertMatch(stdout, /^parse\("6 \* \(3 \+ 4\)"\) = 42\n[^]*calculator\n42\n$/m);
}, { ignore: toolIsMissing("cc") });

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
  results.push((await ag.report(grammar)).html.replace(/<script>[^]*<\\/script>/, ""));
}
writeFileSync(process.argv[3], JSON.stringify(results, null, 1));
`;

testInFolder("the tarball holds only the package, and under Node its library does what it does under Deno", {
  ...WORK,
  "work/json.syn": example("json/json.syn"),
  "work/typedef.syn": example("typedef/typedef.syn"),
  "work/use.mjs": USE_LIBRARY,
  "work/package.json": '{ "private": true }',
}, async ({ path, read }) => {
  const cwd = path("work");
  await outputOf(Deno.execPath(), ["pack", "--allow-dirty", "--output", path("ag.tgz")], { cwd: ROOT });
  const packed = (await outputOf("tar", ["-tzf", path("ag.tgz")])).trim().split("\n");
  const needed = /^package\/(lib\/|\.cache\/std\/|(cli|mod)\.(js|d\.ts)$|(package\.json|README\.md|LICENSE)$)/;
  assertEquals(packed.filter((name) => !needed.test(name)), []);
  assert(packed.includes("package/mod.d.ts"));

  // Packed where JSR is reached, the command line depends on packages that npm lacks. The library needs none of them.
  const { dependencies } = JSON.parse(await outputOf("tar", ["-xzOf", path("ag.tgz"), "package/package.json"]));
  if (dependencies === undefined) await outputOf("npm", ["install", "--offline", path("ag.tgz")], { cwd });
  else {
    Deno.mkdirSync(path("work/node_modules/@ag/cli"), { recursive: true });
    await outputOf("tar", ["-xzf", path("ag.tgz"), "--strip-components=1", "-C", "node_modules/@ag/cli"], { cwd });
  }
  await outputOf("node", ["use.mjs", "@ag/cli/mod", "node.json"], { cwd });
  assertEquals((await import(toFileUrl(path("work/calc.ts")).href)).parse("2 * (3 + 4)"), 14);
  const sources = toFileUrl(join(ROOT, "mod.ts")).href;
  await outputOf(Deno.execPath(), ["run", "--allow-all", "use.mjs", sources, "deno.json.out"], { cwd });
  assertEquals(read("work/node.json"), read("work/deno.json.out"));
}, { ignore: ["node", "npm", "tar"].some(toolIsMissing) });
