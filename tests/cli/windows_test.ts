/** Drive letters and backslashes, on a simulated Windows. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { denoArguments, ROOT, SUM, testInFolder } from "../support/command_line.ts";
import { run } from "../support/programs.ts";

testInFolder("paths with drive letters and backslashes lead to the right files", {
  "C/work/src/sum.syn": `${SUM}{ /* code */ }\n`,
  "C/work/src/AnaGram.cfg": "line numbers\r\n",
  "D/old/list.y": "%%\nl: 'a';\n",
}, async ({ folder, list, read }) => {
  const flags = ["--allow-read", "--allow-write", "--preload", join(ROOT, "tests", "support", "as_windows.ts")];
  const ag = (...args) => run(Deno.execPath(), [...denoArguments(flags), ...args], { cwd: folder });
  const commands = [
    ["src\\sum"],
    ["C:\\work\\src\\*.SYN", "-o", "out\\deep\\sum.ts"],
    [".\\src/sum.syn", "-o", "D:\\built\\", "--set", String.raw`header file name = "D:\\include\\#.h"`],
    ["import", "D:\\old\\list.y"],
  ];
  // The second time the outputs are there, and have the same file id as the input.
  for (const args of [...commands, commands[0]]) assertEquals(await ag(...args), { code: 0, stdout: "", stderr: "" });
  assertEquals(list().filter((name) => !/sum\.syn|cfg|\.y$/.test(name)), [
    "C/work/out/deep/sum.ts",
    "C/work/src/sum.c",
    "C/work/src/sum.h",
    "D/built/sum.c",
    "D/include/sum.h",
    "D/old/list.syn",
  ]);
  assertStringIncludes(read("C/work/src/sum.c"), '#line 6 "src/sum.syn"');
  assertStringIncludes(read("C/work/out/deep/sum.ts"), "from ../../src/sum.syn.");
  assertEquals(
    (await ag("src\\sum", "-o", "C:/work/src/sum.syn", "--force")).stderr,
    "ag: will not write C:\\work\\src\\sum.syn: it is an input; choose another name\n",
  );
}, { ignore: Deno.build.os === "windows" });
