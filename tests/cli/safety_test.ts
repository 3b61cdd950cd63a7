/** Whatever goes wrong while writing, the old files stay whole and the user gets one line. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { denoArguments, startAg, SUM, testInFolder } from "../support/command_line.ts";
import { outputOf, run } from "../support/programs.ts";

const POSIX_ONLY = { ignore: Deno.build.os === "windows" };
const trouble = (message) => ({ code: 2, stdout: "", stderr: `ag: ${message}\n` });

/** Runs ag as `"$@"` in a shell script. */
function inShell(folder, script, ...args) {
  return run("sh", ["-c", script, "sh", Deno.execPath(), ...denoArguments(), ...args], { cwd: folder });
}

testInFolder("a file that ag did not generate is replaced only with --force", {
  "g.syn": SUM,
  "g.h": "int mine;\n",
}, async ({ ag, list, read }) => {
  assertEquals(
    await ag("g"),
    trouble("will not write g.h: ag did not generate the file that is there; --force replaces it"),
  );
  assertEquals([list(), read("g.h")], [["g.h", "g.syn"], "int mine;\n"]);
  assertEquals((await ag("g", "--force")).code, 0);
  assert(!read("g.h").includes("mine"));
});

testInFolder("a parser is known as generated behind a long prologue", {
  "g.syn": `{\n${"/* the licence */\n".repeat(5000)}}\n${SUM}`,
}, async ({ ag }) => {
  assertEquals([(await ag("g")).code, (await ag("g")).code], [0, 0]);
});

testInFolder("the output is never an input, by any name", {
  "g.syn": SUM,
  "other.syn": SUM,
  "AnaGram.cfg": "line numbers\n",
  "calc.y": "%%\na: 'a';\n",
}, async ({ ag, path, read, list }) => {
  Deno.symlinkSync("g.syn", path("soft.c"));
  Deno.linkSync(path("g.syn"), path("hard.c"));
  const before = list();
  const attempts = [
    ["build", "g", "-o", "./g.syn"],
    ["build", "g", "-o", "soft.c"],
    ["build", "g", "-o", "hard.c"],
    ["build", "g", "-o", "AnaGram.cfg"],
    ["build", "g", "--set", 'header file name = "#.syn"'],
    ["build", "g", "other", "--set", 'parser file name = "other.syn"'],
    ["report", "g", "-o", "g.syn"],
    ["import", "calc.y", "-o", "calc.y"],
  ];
  for (const args of attempts) {
    const { code, stderr } = await ag(...args, "--force");
    assertEquals(code, 2, args.join(" "));
    assertMatch(stderr, /^(ag: will not write \S+: it is an input; choose another name\n)+$/);
  }
  assertEquals([list(), read("g.syn"), read("other.syn")], [before, SUM, SUM]);
}, POSIX_ONLY);

testInFolder("one output never replaces another", { "a/g.syn": SUM, "b/g.syn": SUM }, async ({ ag }) => {
  assertEquals(
    await ag("a/g", "b/g", "-o", "out"),
    trouble("will not write out/g.c for b/g.syn: it is also the output of a/g.syn"),
  );
  assertEquals(
    await ag("a/g", "--set", 'header file name = "#.c"'),
    trouble("will not write a/g.c: two outputs have this name"),
  );
}, POSIX_ONLY);

testInFolder(
  "a link stays a link, a file keeps its mode, and a pipe is not replaced",
  { "g.syn": SUM },
  async (here) => {
    const { ag, path, read, write, folder } = here;
    write("elsewhere/g.c", "");
    Deno.chmodSync(path("elsewhere/g.c"), 0o600);
    Deno.symlinkSync("elsewhere/g.c", path("g.c"));
    assertEquals((await ag("g")).code, 0);
    assertStringIncludes(read("elsewhere/g.c"), '#include "g.h"');
    assertEquals([Deno.lstatSync(path("g.c")).isSymlink, Deno.statSync(path("g.c")).mode & 0o777], [true, 0o600]);

    await outputOf("mkfifo", ["pipe.ts"], { cwd: folder });
    assertEquals(
      await ag("g", "-o", "pipe.ts", "--force"),
      trouble("will not write pipe.ts: it is not an ordinary file"),
    );
  },
  POSIX_ONLY,
);

testInFolder("if one of two files cannot be written, neither changes", { "g.syn": SUM, "file": "" }, async (here) => {
  const { ag, read, list, write } = here;
  await ag("g");
  const before = [list(), read("g.c")];
  write("g.syn", `${SUM}{ int changed; }\n`);
  assertEquals(
    await ag("g", "--set", 'header file name = "file/g.h"'),
    trouble("cannot write file/g.h: a part of the path is not a folder"),
  );
  assertEquals([list(), read("g.c")], before);
}, POSIX_ONLY);

// Root may write anywhere, so the test gives up that right for ag alone, where Linux lets it.
const asUser = Deno.uid?.() === 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override" : "";
testInFolder("an unwritable folder changes nothing", { "src/g.syn": SUM }, async ({ ag, folder, path, read, list }) => {
  await ag("src/g");
  const before = [list(), read("src/g.c")];
  Deno.chmodSync(path("src"), 0o555);
  const outcome = await inShell(folder, `exec ${asUser} "$@"`, "src/g", "--set", "parser name = changed");
  Deno.chmodSync(path("src"), 0o755);
  assertEquals(outcome, trouble("cannot write src/g.c: permission denied"));
  assertEquals([list(), read("src/g.c")], before);
}, POSIX_ONLY);

testInFolder("a write that fails half way changes nothing", { "g.syn": SUM }, async ({ ag, folder, read, list }) => {
  await ag("g");
  const before = [list(), read("g.c"), read("g.h")];
  // The limit is far above what a new cache of Deno's needs, and below the size of the parser.
  const padding = `{\n${`/* ${"padding ".repeat(100)}*/\n`.repeat(24_000)}}\n`;
  Deno.writeTextFileSync(`${folder}/g.syn`, SUM + padding);
  const outcome = await inShell(folder, 'ulimit -f 16000; DENO_DIR=$PWD/cache exec "$@"', "g");
  Deno.removeSync(`${folder}/cache`, { recursive: true });
  assertEquals(outcome, trouble("cannot write g.c: file too large"));
  assertEquals([list(), read("g.c"), read("g.h")], before);
}, POSIX_ONLY);

testInFolder("a full disk on standard output ends with one line", { "g.syn": SUM }, async ({ folder }) => {
  assertEquals(
    await inShell(folder, 'exec "$@" > /dev/full', "check", "g", "g"),
    trouble("cannot write to standard output: the disk is full"),
  );
}, { ignore: Deno.build.os !== "linux" });

testInFolder("a closed pipe ends with one line", { "g.syn": SUM }, async ({ folder }) => {
  const running = startAg(folder, ["sample", "g", "--count", "1000000"]);
  await running.waitFor("stdout", "\n");
  await running.closeOutput();
  assertEquals(await running.end(), { code: 2, stderr: "ag: cannot write to standard output: the pipe was closed\n" });
});

testInFolder(
  "an interrupt during a build changes nothing",
  { "g.syn": SUM },
  async ({ ag, folder, path, read, list }) => {
    await ag("g");
    await outputOf("mkfifo", ["slow.syn"], { cwd: folder });
    const before = [list(), read("g.c")];
    const running = startAg(folder, ["slow.syn", "-o", "g.c"]);
    // Opening a pipe waits for its reader, so the signal is sure to come when ag is at work.
    const grammar = await Deno.open(path("slow.syn"), { write: true });
    // In its first quarter second, ag would finish instead.
    await new Promise((resolve) => setTimeout(resolve, 300));
    running.signal("SIGINT");
    await new Blob([SUM]).stream().pipeTo(grammar.writable);
    assertEquals(await running.end(), { code: 130, stderr: "ag: interrupted; no file is left half written\n" });
    assertEquals([list(), read("g.c")], before);
  },
  POSIX_ONLY,
);
