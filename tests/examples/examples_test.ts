import { assertEquals, assertThrows } from "@std/assert";
import { examine, load } from "../../lib/generate.ts";
import { COMPILERS, compilersAreMissing, generateC, withProgram } from "../support/c_compilers.ts";
import { describeDiagnostic } from "../support/case_runner.ts";
import { loadExample, readExample } from "../support/examples.ts";
import { inTemporaryFolder, mapInParallel, writeFiles } from "../support/programs.ts";
import { complaintsAbout, generate } from "../support/typescript_modules.ts";

const TYPESCRIPT = [
  "calculator/calculator_ts.syn",
  "csv/csv.syn",
  "json/json.syn",
  "lua/lua.syn",
  "python/python.syn",
  "toml/toml.syn",
];
const C = ["calculator/calculator_c.syn", "typedef/typedef.syn"];

Deno.test("no example draws a warning or advice", async () => {
  for (const file of [...TYPESCRIPT, ...C]) {
    const { diagnostics } = await examine(load(readExample(file), { file }), "full");
    assertEquals(diagnostics.map(describeDiagnostic), [], file);
  }
});

Deno.test("the TypeScript examples pass deno check and deno lint", () =>
  inTemporaryFolder(async (folder) => {
    const files = TYPESCRIPT.map((file) => generate(readExample(file), { file }));
    writeFiles(folder, files);
    assertEquals(await complaintsAbout(folder, files.map(({ name }) => name)), []);
  }));

Deno.test("the TypeScript calculator follows the rules of arithmetic", async () => {
  const { parse, ParseError } = await loadExample("calculator/calculator_ts.syn");
  assertEquals(["2 * (3 + 4)", "8 - 3 - 2", "-2 ^ 2", "2 ^ 3 ^ 2", "1.5 / -3"].map((text) => parse(text)), [
    14,
    3,
    -4,
    512,
    -0.5,
  ]);
  assertThrows(() => parse("1 + 2 / 0"), ParseError, "Division by zero");
});

Deno.test("CSV gives each row as soon as its line ends", async () => {
  const { Parser } = await loadExample("csv/csv.syn");
  const rows = [];
  const parser = new Parser({ state: (row) => rows.push(row) });
  parser.push('a,"b,""c""');
  assertEquals(rows, []);
  parser.push('\nd"\r\n,é,\n\n""');
  assertEquals(rows, [["a", 'b,"c"\nd'], ["", "é", ""]]);
  parser.end();
  assertEquals(rows.slice(2), [[""]]);
});

Deno.test("CSV takes a byte-order mark and every kind of line end, also byte by byte", async () => {
  const { Parser } = await loadExample("csv/csv.syn");
  const rowsOf = (pieces) => {
    const rows = [];
    const parser = new Parser({ state: (row) => rows.push(row) });
    for (const piece of pieces) parser.push(piece);
    parser.end();
    return rows;
  };
  for (const start of ["id", '"id"', "\ufeffid", '\ufeff"id"']) {
    for (const end of ["\n", "\r\n", "\r"]) {
      // Anywhere but at the start, U+FEFF is data.
      const text = `${start},note${end}\ufeff1,"a${end}b"${end}`;
      const bytes = Array.from(new TextEncoder().encode(text), (byte) => Uint8Array.of(byte));
      const expected = [["id", "note"], ["\ufeff1", `a${end}b`]];
      assertEquals([rowsOf([text]), rowsOf(bytes)], [expected, expected], JSON.stringify(text));
    }
  }
  assertEquals([rowsOf(["\ufeff"]), rowsOf(["\ufeff,a"])], [[], [["", "a"]]]);
});

Deno.test("CSV rejects stray and unclosed quotes", async () => {
  const { parse, ParseError } = await loadExample("csv/csv.syn");
  for (const [text, column] of [['a"b', 2], ['"a"b', 4], ['a,"b', 5]]) {
    assertEquals(assertThrows(() => parse(text, { state() {} }), ParseError).column, column, text);
  }
});

/** The optimizer is on, since some warnings need it. */
function withEveryCompiler(file, use) {
  const files = generateC(readExample(file), { file });
  return mapInParallel(COMPILERS, (compiler) => withProgram(files, use, { compiler, flags: ["-O2"] }));
}

Deno.test(
  "the C calculator goes on after a wrong line, and takes any line ends",
  { ignore: compilersAreMissing },
  () =>
    withEveryCompiler("calculator/calculator_c.syn", async (calculate) => {
      assertEquals(await calculate([], "2 * (3 + 4)\n\n1 + ?\n-2 ^ 2 + 0.25\n"), {
        code: 0,
        stdout: "14\n-3.75\n",
        stderr: "Unexpected '?', line 3, column 5\n",
      });
      assertEquals(await calculate([], "1\r\n2 \r3\n4 + 0.5"), { code: 0, stdout: "1\n2\n3\n4.5\n", stderr: "" });
    }),
);

Deno.test(
  "a typedef decides what a statement is, until it is hidden",
  { ignore: compilersAreMissing },
  () =>
    withEveryCompiler("typedef/typedef.syn", async (classify) => {
      const { stdout, code } = await classify(["a * b; typedef int a; a * b; { int a; a * b; } a integer; (a *) b;"]);
      assertEquals(code, 0);
      assertEquals(stdout.trimEnd().split("\n"), [
        "expression",
        "type a",
        "variable b",
        "variable a",
        "expression",
        "variable integer",
        "expression",
      ]);
      assertEquals((await classify(["a b;"])).code, 1);
    }),
);
