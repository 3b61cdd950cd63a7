/** One use of each command, for trying every form in which ag is delivered. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { AMBIGUOUS, ROOT } from "./command_line.ts";
import { startEditor } from "./editor.ts";
import { run } from "./programs.ts";

export const example = (path) => Deno.readTextFileSync(join(ROOT, "examples", path));

export const WORK = {
  "work/calc.syn": example("calculator/calculator_ts.syn"),
  "work/native.syn": example("calculator/calculator_c.syn"),
  "work/open.syn": AMBIGUOUS,
  "work/list.y": "%%\nlist: 'a' | list ',' 'a';\n",
  "work/input.txt": "1 + 2",
};

/** Does every command in the folder of WORK, which holds nothing of the package. */
export async function doEveryCommand({ path, read }, program, words, env) {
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
  // Only the second thread finds conflicts.
  await using editor = await startEditor(path("work"), { program, words, env });
  editor.open("open.syn");
  await editor.diagnostics("open.syn", "conflict");
  done.add("lsp");
  assertEquals([...done].sort(), COMMANDS.map(({ name }) => name).sort());
}
