/** The ways in which ag reaches users: one bundled file, the binary and the installed command. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { copySync, existsSync } from "@std/fs";
import { join } from "@std/path";
import { bundle, ENGINE_FLAGS, LONG_COMMANDS, PERMISSIONS, SHORT_RUN_FLAGS } from "../../tools/run_deno.ts";
import { ROOT, testInFolder } from "../support/command_line.ts";
import { doEveryCommand, WORK } from "../support/every_command.ts";
import { outputOf, run } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

const POSIX_ONLY = { ignore: Deno.build.os === "windows" };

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
  const script = Deno.readTextFileSync(join(ROOT, "tools/ag"));
  assertEquals(script.match(/--(unstable|v8)\S+/g), [ENGINE_FLAGS, SHORT_RUN_FLAGS]);
  assertStringIncludes(script, `${LONG_COMMANDS.join(" | ")}) flags=${ENGINE_FLAGS} `);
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
