/** `include`, on the command line. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { startAg, testInFolder } from "../support/command_line.ts";
import { run } from "../support/programs.ts";

const MAIN = `[ include "lib/digit.syn" ]\ngrammar -> digit...\n`;
const ON_WINDOWS = Deno.build.os === "windows";

testInFolder("an included file is quoted in messages, and never replaced", {
  "src/g.syn": MAIN,
  "src/lib/digit.syn": "digit -> '0-9' '.'\n",
}, async ({ ag, read, write }) => {
  assertMatch((await ag("check", "src/g.syn")).stderr, /^src\/lib\/digit.syn:1:15: error.*\n +1 \| digit -> '0-9' '.'/);
  write("src/lib/digit.syn", "digit -> '0-9'\n");
  const { code, stderr } = await ag("build", "src/g.syn", "--force", "-o", "src/lib/digit.syn");
  assertEquals([code, read("src/lib/digit.syn")], [2, "digit -> '0-9'\n"]);
  assertStringIncludes(stderr, "it is an input");
});

testInFolder("a file that is reached through a link is still read once", {
  "g.syn": `[ include "linked/digit.syn" ]\n${MAIN}`,
  "lib/digit.syn": "digit -> '0-9'\n",
}, async ({ ag, path }) => {
  Deno.symlinkSync(path("lib"), path("linked"));
  assertStringIncludes((await ag("check", "g.syn")).stdout, "no conflicts");
}, { ignore: ON_WINDOWS });

testInFolder("--watch follows included files, also one that is not there yet", { "g.syn": MAIN }, async (here) => {
  const { folder, read, write } = here;
  const watcher = startAg(folder, ["build", "--watch", "g.syn"]);
  try {
    await watcher.waitFor("stderr", "g.syn:1:3: error: cannot read lib/digit.syn: there is no such file");
    write("lib/digit.syn", "digit -> '0-9' = first();\n");
    await watcher.waitFor("stdout", "g.syn -> g.c");
    assertStringIncludes(read("g.c"), "first()");
    write("lib/digit.syn", "digit -> '0-9' = second();\n");
    await watcher.waitFor("stdout", "g.syn -> g.c");
    assertStringIncludes(read("g.c"), "second()");
  } finally {
    watcher.signal("SIGINT");
  }
  await watcher.end();
}, { ignore: ON_WINDOWS });

testInFolder("the source map leads a stack trace into an included file", {
  "src/g.syn":
    `[ target = typescript ]\n${MAIN}{\ntry { parse("7"); } catch (error) { console.error(error.stack); }\n}`,
  "src/lib/digit.syn": `\n\ndigit -> '0-9' = { throw new Error("thrown"); }\n`,
}, async ({ ag, folder, read }) => {
  await ag("build", "src/g.syn", "-o", "out/g.ts");
  const { sources } = JSON.parse(atob(/base64,(.*)/.exec(read("out/g.ts"))[1]));
  assertEquals(sources, ["../src/g.syn", "../src/lib/digit.syn"]);
  const { stderr } = await run(Deno.execPath(), ["run", "--no-config", "out/g.ts"], { cwd: folder });
  assertMatch(stderr, /src\/lib\/digit\.syn:3:26/);
});
