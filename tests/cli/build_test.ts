/** What `ag build` and `ag check` write, and where. */
import { assert, assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { toFileUrl } from "@std/path";
import { AMBIGUOUS, BROKEN, startAg, SUM, testInFolder } from "../support/command_line.ts";
import { outputOf } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

const QUIET = { code: 0, stdout: "", stderr: "" };
const ON_WINDOWS = Deno.build.os === "windows";

testInFolder("files go beside the grammar, whose extension may be left off", {
  "src/sum.syn": SUM,
  "src/sum": "the program that was built from it",
  "script.syn": `[ target = typescript ]\n${SUM}`,
}, async ({ ag, list, read }) => {
  assertEquals(await ag("src/sum", "script.syn"), QUIET);
  assertEquals(list(), ["script.syn", "script.ts", "src/sum", "src/sum.c", "src/sum.h", "src/sum.syn"]);
  const first = [read("src/sum.c"), read("script.ts")];
  assertEquals(await ag("build", "src/sum.syn", "script"), QUIET);
  assertEquals([read("src/sum.c"), read("script.ts")], first);
});

testInFolder("--target beats -o, which beats the setting", { "g.syn": `[ target = c ]\n${SUM}` }, async (here) => {
  const { ag, list, read } = here;
  assertEquals(await ag("g", "-o", "a/parser.ts"), QUIET);
  assertEquals(await ag("g", "-o", "b/parser.c", "--target", "ts"), QUIET);
  assertEquals(await ag("g", "-o", "c/deep"), QUIET);
  assertEquals(await ag("g", "-o", "d.1/", "--target", "ts"), QUIET);
  assertEquals(await ag("g", "-o", "e/parser.cpp"), QUIET);
  assertEquals(list(), [
    "a/parser.ts",
    "b/parser.c",
    "c/deep/g.c",
    "c/deep/g.h",
    "d.1/g.ts",
    "e/parser.cpp",
    "e/parser.h",
    "g.syn",
  ]);
  for (const name of ["a/parser.ts", "b/parser.c"]) assertStringIncludes(read(name), "export function parse(");
  assertStringIncludes(read("e/parser.cpp"), '#include "parser.h"');
  assertStringIncludes((await ag("g", "-o", "g.cjs")).stderr, "an ES module, not CommonJS; use -o g.mjs");
  assertEquals((await ag("g", "g", "-o", "both.c")).code, 2);
});

testInFolder("file name settings may be Windows paths", {
  "src/g.syn": String.raw`[ parser file name = ".\\#.cpp" ]
[ header file name = "..\\include\\#.h" ]
${SUM}`,
}, async ({ ag, list, read }) => {
  assertEquals(await ag("src/g"), QUIET);
  assertEquals(list(), ["include/g.h", "src/g.cpp", "src/g.syn"]);
  assertStringIncludes(read("src/g.cpp"), '#include "../include/g.h"');
  if (ON_WINDOWS) return;
  const { code, stderr } = await ag("src/g", "--set", String.raw`parser file name = "f:\\sna\\#.c"`);
  assertEquals(code, 2);
  assertStringIncludes(stderr, "f:/sna/g.c: this system has no drive letters");
});

testInFolder("settings apply in order: working folder, grammar's folder, file, --set", {
  "AnaGram.cfg": 'parser file name = "working.c"\r\nheader file name = "working.h"\r\n',
  "src/ANAGRAM.CFG": 'parser file name = "beside.c"\n',
  "src/plain.syn": SUM,
  "src/own.syn": `[ parser file name = "own.c" ]\n${SUM}`,
}, async ({ ag, list, write }) => {
  assertEquals(await ag("src/plain", "-o", "a"), QUIET);
  assertEquals(await ag("src/own", "-o", "b"), QUIET);
  assertEquals(await ag("src/own", "-o", "c", "--set", 'parser file name = "set.c"'), QUIET);
  assertEquals(list().filter((name) => /^[abc]\//.test(name)), [
    "a/beside.c",
    "a/working.h",
    "b/own.c",
    "b/working.h",
    "c/set.c",
    "c/working.h",
  ]);
  write("AnaGram.cfg", "\ntab spacin = 4\n");
  write("g.syn", SUM);
  const { stderr } = await ag("check", "g", "--set", "line numbers", "--set", "lin numbers");
  assertEquals(stderr.match(/^\S+:\d+:\d+(?=: warning)/gm).sort(), ["--set:2:1", "AnaGram.cfg:2:1"]);
  assertStringIncludes(stderr, "2 | tab spacin = 4\n");
  assertStringIncludes(stderr, "2 | lin numbers\n");
});

testInFolder("errors write nothing, and do not stop the other grammars", {
  "bad.syn": BROKEN,
  "good.syn": SUM,
}, async ({ ag, list }) => {
  const { code, stdout, stderr } = await ag("bad", "good");
  assertEquals([code, stdout, list()], [1, "", ["bad.syn", "good.c", "good.h", "good.syn"]]);
  assertMatch(stderr, /^bad\.syn:1:15: error: .* \[[a-z-]+\]\n {4}1 \| sum \$ -> 'a', "b\n {6}\| {15}\^/);
  assertEquals((await ag("absent", "bad", "good")).code, 2);
});

testInFolder("a conflict is a warning, and a failure with --strict", { "g.syn": AMBIGUOUS }, async ({ ag, list }) => {
  assertEquals([(await ag("g", "--strict")).code, list()], [1, ["g.syn"]]);
  assertEquals([(await ag("check", "g")).code, (await ag("check", "g", "--strict")).code, list()], [0, 1, ["g.syn"]]);
  const { code, stderr } = await ag("g");
  assertEquals([code, list()], [0, ["g.c", "g.h", "g.syn"]]);
  assertMatch(stderr, /^g\.syn:3:\d+: warning: .*\[conflict\]/);
  assertEquals(await ag("g", "--strict", "--set", "left { '+' }"), QUIET);
});

testInFolder("check --format json prints one line for each file", {
  "open.syn": AMBIGUOUS,
  "settled.syn": `[ left { '+' } ]\n${AMBIGUOUS}`,
  "bad.syn": BROKEN,
}, async ({ ag }) => {
  const { code, stdout, stderr } = await ag("check", "--format", "json", "open", "settled", "bad");
  assertEquals([code, stderr], [1, ""]);
  const [open, settled, bad] = stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  assertEquals(Object.keys(open.summary), ["tokens", "rules", "states", "conflicts", "resolved", "anomalies"]);
  assertEquals([open.file, open.summary.conflicts, open.summary.resolved], ["open.syn", 1, 0]);
  assertEquals([settled.diagnostics, settled.summary.conflicts, settled.summary.resolved], [[], 0, 1]);
  assertEquals(open.diagnostics.map(({ severity, code, line }) => [severity, code, line]), [[
    "warning",
    "conflict",
    3,
  ]]);
  assert(open.diagnostics[0].notes.length > 0);
  assertEquals(bad.diagnostics.map(({ severity, line, column }) => [severity, line, column]), [["error", 1, 15]]);
});

testInFolder("a flood of warnings is cut short, and does not hide the error", {
  "g.syn": `[\n${Array.from({ length: 150 }, (_, index) => `no such setting ${index}\n`).join("")}]\na $ -> b\nb = b\n`,
}, async ({ ag }) => {
  const { code, stderr } = await ag("check", "g");
  assertEquals([code, stderr.match(/^g\.syn:\d+:\d+: (error|warning)/gm).length], [1, 100]);
  assertMatch(stderr, /: error: [^]*\nag: \d+ more diagnostics not shown\n$/);
});

const ODD_NAMES = ["my folder/a b", "-dash/x-y", "été/grammaire é", "3d/2nd", "it's/$x.y%z#", "漢/字"];
testInFolder(
  "odd names give parsers that work",
  Object.fromEntries(ODD_NAMES.map((name) => [`${name}.syn`, `[ line numbers ]\n${SUM}`])),
  async ({ ag, path, folder }) => {
    assertEquals(await ag("build", "--", ...ODD_NAMES), QUIET);
    assertEquals(await ag("build", "--target", "ts", "--", ...ODD_NAMES), QUIET);
    await outputOf("cc", ["-fsyntax-only", "-Werror", ...ODD_NAMES.map((name) => `./${name}.c`)], { cwd: folder });
    for (const name of ODD_NAMES) {
      const errors = [];
      const { parse } = await import(toFileUrl(path(`${name}.ts`)).href);
      parse("1+23");
      try {
        parse("1++");
      } catch (error) {
        errors.push(error.offset);
      }
      assertEquals(errors, [2], name);
    }
  },
  { ignore: toolIsMissing("cc") },
);

testInFolder("the bytes of a Latin-1 file's C strings reach the parser", {}, async ({ ag, write, path }) => {
  write("g.syn", Uint8Array.from(`${SUM}{ const char *word = "caf\xe9\x80"; }\n`, (letter) => letter.charCodeAt(0)));
  assertEquals(await ag("g"), QUIET);
  const bytes = Array.from(Deno.readFileSync(path("g.c")), (byte) => String.fromCharCode(byte)).join("");
  assertStringIncludes(bytes, '"caf\xe9\x80"');
});

testInFolder("--watch survives errors, saves by rename and a missing file", { "src/g.syn": BROKEN }, async (here) => {
  const { folder, path, read, write, list } = here;
  const watcher = startAg(folder, ["build", "--watch", "src/g"]);
  const rebuilt = (output = "src/g.c") => watcher.waitFor("stdout", `src/g.syn -> ${output}`);
  try {
    await watcher.waitFor("stderr", "src/g.syn:1:15: error");
    write("src/g.syn", SUM);
    await rebuilt();
    const first = read("src/g.c");

    write("src/g.syn.swap", `${SUM}{ int renamed; }\n`);
    Deno.renameSync(path("src/g.syn.swap"), path("src/g.syn"));
    await rebuilt();
    const second = read("src/g.c");
    assertNotEquals(second, first);

    write("src/g.syn", `\n${BROKEN}`);
    await watcher.waitFor("stderr", "src/g.syn:2:15: error");
    assertEquals(read("src/g.c"), second);

    Deno.removeSync(path("src"), { recursive: true });
    await watcher.waitFor("stderr", "cannot read src/g.syn: there is no such file\n");
    write("src/g.syn", SUM);
    await rebuilt();
    assertEquals(read("src/g.c"), first);

    write("src/AnaGram.cfg", "target = ts\n");
    await rebuilt("src/g.ts");
    assert(list().includes("src/g.ts"));
  } finally {
    watcher.signal("SIGINT");
  }
  assertEquals(await watcher.end(), { code: 130, stderr: "ag: stopped watching\n" });
}, { ignore: ON_WINDOWS });
