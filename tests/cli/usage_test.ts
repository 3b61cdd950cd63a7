/** Help, wrong command lines and missing permissions. */
import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { parseArguments } from "../../lib/cli/arguments.ts";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { UsageError } from "../../lib/cli/failure.ts";
import { helpFor } from "../../lib/cli/help.ts";
import { denoArguments, ROOT, SUM, testInFolder } from "../support/command_line.ts";
import { run } from "../support/programs.ts";

function parseLine(line) {
  const [name, ...args] = line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"(.*)"$/, "$1"));
  return parseArguments(COMMANDS.find((command) => command.name === name), args);
}

Deno.test("flags may stand anywhere and be spelt in any usual way", () => {
  for (const flag of ["-o x.c", "-ox.c", "-o=x.c", "--output x.c", "--output=x.c", "-o y.c -o x.c"]) {
    for (const line of [`build ${flag} a`, `build a ${flag}`]) {
      assertEquals([parseLine(line).operands, parseLine(line).value("output")], [["a"], "x.c"], line);
    }
  }
  assertEquals(parseLine('build --set "a = 1" --force a --set=~b').values("set"), ["a = 1", "~b"]);
  assertEquals(parseLine("build --force 007 1e3 -- -o --strict").operands, ["007", "1e3", "-o", "--strict"]);
  assertEquals(parseLine("build a --target TypeScript").value("target"), "ts");
  assertEquals(parseLine("import a.y -o -").value("output"), "-");
  assertEquals([parseLine("import a.y --no-actions"), parseLine("import a.y")].map((args) => args.has("no-actions")), [
    true,
    false,
  ]);
});

Deno.test("a wrong command line says what is wrong and what was probably meant", () => {
  const messages = {
    "build": "FILE is missing",
    "show a": "WHAT is missing; it is summary, tokens, rules, states, sets, keywords, conflicts, resolved or settings",
    "check a --json": 'unknown flag --json; did you mean "--format json"?',
    "report a b": '"b" is one argument too many',
    'build ""': "an argument is empty",
    "build a --wacth": 'unknown flag --wacth; did you mean "--watch"?',
    "build a --out=x": 'unknown flag --out; did you mean "--output"?',
    "build a -strict": 'unknown flag -strict; did you mean "--strict"?',
    "build a -output x": 'unknown flag -output; did you mean "--output"?',
    "build a --__proto__": "unknown flag --__proto__",
    "check a --watch": '--watch is a flag of "ag build", not of "ag check"',
    "build a -o": "--output needs a value",
    "build a -o --force": "--output needs a value",
    "build a --set": "--set needs a value",
    "build a --target rust": '--target is c, ts or js, not "rust"',
    "check a --format jsno": '--format is text or json, not "jsno"; did you mean "json"?',
  };
  for (const [line, message] of Object.entries(messages)) {
    assertEquals(assertThrows(() => parseLine(line), UsageError).message, message);
  }
});

Deno.test("each command's help is short, its examples are valid, and the manual has its flags", () => {
  const manual = Deno.readTextFileSync(join(ROOT, "docs", "command-line.md"));
  for (const command of COMMANDS) {
    const lines = helpFor(command).split("\n");
    assert(lines.length <= 24 && lines.every((line) => line.length <= 100), command.name);
    assert(command.examples.length > 0);
    for (const example of command.examples) assert(parseLine(example.replace(/^(.*\| )?ag /, "")).operands);
    assertStringIncludes(manual, `## ag ${command.name}`);
    for (const { name, letter } of command.flags) assertStringIncludes(manual, letter ? `-${letter}` : `--${name}`);
  }
});

testInFolder("--help lists the commands, and --version is the package's", {}, async ({ ag }) => {
  const { code, stdout } = await ag("--help");
  assertEquals(code, 0);
  for (const name of ["build", "check", "parse", "show", "report", "sample", "import"]) {
    assertStringIncludes(stdout, `  ag ${name} FILE`);
  }
  assertEquals(await ag(), { code: 2, stdout: "", stderr: stdout });
  const forCheck = await ag("check", "--help");
  assertStringIncludes(forCheck.stdout, "--format text|json");
  assertEquals(await ag("help", "check"), forCheck);
  const { version } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));
  assertEquals(await ag("--version"), { code: 0, stdout: `ag ${version}\n`, stderr: "" });
});

testInFolder("a misspelt command or file gets a suggestion", { "sum.syn": SUM, "parser.syn": SUM }, async ({ ag }) => {
  const trouble = (message) => ({ code: 2, stdout: "", stderr: `ag: ${message}\n` });
  assertEquals(await ag("chekc", "sum"), trouble('unknown command "chekc"; did you mean "check"?'));
  assertEquals(await ag("make", "sum.syn"), trouble('unknown command "make"; "ag --help" lists them'));
  assertEquals(await ag("sun.syn"), trouble('cannot read sun.syn: there is no such file; did you mean "sum.syn"?'));
  assertEquals(await ag("check", "."), trouble("cannot read .: it is a folder"));
  assertEquals(
    await ag("check"),
    trouble('FILE is missing\nusage: ag check FILE... [FLAGS]; "ag check --help" tells more'),
  );
  assertEquals((await ag("parser")).code, 0, "a grammar may have a name near a command's");
});

testInFolder("operands that are mixed up are named as such", { "sum.syn": SUM, "in.txt": "1+2" }, async ({ ag }) => {
  await ag("sum");
  const complaints = {
    "sum in.txt": "in.txt is not a .syn file; to run a grammar on it: ag parse sum in.txt",
    "parse in.txt sum": "the grammar comes first: ag parse sum in.txt",
    "show states sum.syn": "the grammar comes first: ag show sum.syn states",
    "check sum.c": 'sum.c is a generated parser, not a grammar; did you mean "sum.syn"?',
    "generate sum": 'unknown command "generate"; "ag --help" lists them',
  };
  for (const [line, complaint] of Object.entries(complaints)) {
    const { code, stderr } = await ag(...line.split(" "));
    assertEquals([code, stderr.split("\n")[0]], [2, `ag: ${complaint}`]);
  }
});

testInFolder("wildcards work without a shell, as they must on Windows", {
  "src/a.syn": SUM,
  "src/b (2).syn": SUM,
  "src/.hidden.syn": SUM,
  "src/a.syntax": SUM,
}, async ({ ag }) => {
  const files = async (pattern) => (await ag("check", pattern)).stdout.match(/^.*(?=:)/gm);
  assertEquals(await files("src/*.syn"), ["src/a.syn", "src/b (2).syn"]);
  assertEquals(await files("src/? (?).syn"), ["src/b (2).syn"]);
  assertEquals((await ag("check", "*.syn")).stderr, "ag: cannot read *.syn: there is no such file\n");
});

testInFolder("a grammar may be piped, except to build", { "list.y": "%%\nl: 'a' | l 'a';\n" }, async (here) => {
  const { ag, pipeToAg, list } = here;
  const { stdout: grammar } = await ag("import", "list", "--no-actions", "-o", "-");
  assertMatch((await pipeToAg(grammar, "check", "-")).stdout, /^<stdin>: .* no conflicts\n$/);
  assertMatch((await pipeToAg(grammar, "report", "-")).stdout, /^<!doctype html>/);
  assertEquals([(await pipeToAg(grammar, "build", "-")).code, list()], [2, ["list.y"]]);
});

testInFolder("without permission, ag names the flags to add", { "sum.syn": SUM }, async ({ folder, list }) => {
  const withOnly = (permissions, ...args) =>
    run(Deno.execPath(), [...denoArguments(permissions), ...args], { cwd: folder });
  const advice = 'Deno did not allow it; add --allow-read --allow-write after "deno run"\n';
  assertEquals(await withOnly([], "sum.syn"), {
    code: 2,
    stdout: "",
    stderr: `ag: cannot read sum.syn: ${advice}`,
  });
  const { code, stderr } = await withOnly(["--allow-read"], "sum.syn");
  assertEquals([code, stderr, list()], [2, `ag: cannot write sum.c: ${advice}`, ["sum.syn"]]);
  assertEquals((await withOnly([], "--help")).code, 0);
  assertEquals((await withOnly(["--allow-read=sum.syn"], "check", "sum")).code, 0);
  assertEquals((await withOnly(["--allow-read=.", "--allow-write=."], "sum")).code, 0);
});
