/** `include`, through the library. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { check, formatDiagnostic, generate, parse } from "../../mod.ts";

/** The options that supply these files, and the names that were asked for. */
function supplying(files, file = "main.syn") {
  const asked = [];
  const readInclude = (path) => (asked.push(path), files[path]);
  return { asked, file, readInclude };
}

async function problems(grammar, files, file) {
  const { diagnostics } = await check(grammar, supplying(files, file));
  return diagnostics.map(({ code, span }) => `${span.file}:${span.line}:${span.column} ${code}`);
}

Deno.test("a path starts from the file that names it, and each file is read once", async () => {
  const options = supplying({
    "src/lib/a.syn": `[ include "../../common.syn" ]\na -> 'a', digit`,
    "src/b.syn": `[ include "..\\\\common.syn" ]\nb -> 'b', digit`,
    "common.syn": "digit -> '0-9'\nspare -> '?'",
  }, "./src/main.syn");
  const grammar = `[ include "lib/a.syn"\n  include "./b.syn"\n  include "lib/../b.syn" ]\ngrammar -> a, b`;
  const { diagnostics, summary } = await check(grammar, options);
  assertEquals(options.asked, ["src/lib/a.syn", "common.syn", "src/b.syn"]);
  assertEquals([diagnostics, summary.conflicts], [[], 0]);
});

Deno.test("the statements stand just where the file is named", async () => {
  const grammar = `[ left { '+' }\n  include "times.syn"\n  left { '^' } ]\nx $ -> '1' | x, '+', x | x, '^', x`;
  const options = supplying({ "times.syn": "[ left { '*' } ]\nx -> x, '*', x" });
  const bracketed = ({ text, children }) =>
    text ?? (children.length > 1 ? "(?)" : "?")
      .replace("?", children.map(bracketed).join(""));
  assertEquals(bracketed((await parse(grammar, "1+1*1^1", options)).tree), "(1+(1*(1^1)))");
});

Deno.test("the target holds across files, whichever names it", async () => {
  const code = "x -> 'a' = /}/.test(`\n`);";
  const target = "[ target = typescript ]\n";
  const include = `[ include "x.syn" ]\n`;
  assertEquals(await problems(`${target}{ let a; }\n${include}grammar -> x`, { "x.syn": target + code }), []);
  assertEquals(await problems(`${include}grammar -> x\n${code}`, { "x.syn": target }), []);
  assertEquals(await problems(`${include}${target}grammar -> x`, { "x.syn": "x -> 'a' = 1;" }), [
    "main.syn:2:3 late-target",
  ]);
});

Deno.test("a missing file or a cycle is one error, at the line that names it", async () => {
  const main = `grammar -> 'a', x\n[ include "a.syn" ]`;
  assertEquals(await problems(main, {}), ["main.syn:2:3 missing-include"]);
  assertEquals(await problems(main, { "a.syn": `\n\n[ include "b.syn" ]` }), ["a.syn:3:3 missing-include"]);
  assertEquals(await problems(main, { "a.syn": `[ include "./main.syn" ]` }), ["a.syn:1:3 include-cycle"]);
  assertMatch((await check(main)).diagnostics[0].fix, /readInclude/);
  const readInclude = () => {
    throw new Error("the disk is gone");
  };
  assertEquals((await check(main, { readInclude })).diagnostics.map(({ message }) => message), ["the disk is gone"]);
  const endless = await check(main, { readInclude: () => `[ include "deeper/a.syn" ]` });
  assertEquals(endless.diagnostics.map(({ code }) => code), ["nesting-limit"]);
  assertEquals((await check("grammar -> 'a'", { set: ['include "a.syn"'] })).diagnostics[0].span.file, "--set");
});

Deno.test("diagnostics come file by file, each with its own line", async () => {
  const files = { "a.syn": "x -> ~nothing\ny -> 'a' 'b'" };
  const main = `[ include "a.syn" ]\n\n\ngrammar -> x, y, ~none`;
  assertEquals(await problems(main, files), [
    "main.syn:4:19 undefined-set",
    "a.syn:1:7 undefined-set",
    "a.syn:2:9 missing-comma",
  ]);
  const { diagnostics } = await check(main, supplying(files));
  assertStringIncludes(formatDiagnostic(diagnostics[2], files), "2 | y -> 'a' 'b'");
});

Deno.test("a $ in the syntax file overrides an included one without advice, but not the reverse", async () => {
  const files = { "a.syn": "x $ -> 'x'" };
  assertEquals(await problems(`[ include "a.syn" ]\ng $ -> x, x`, files), []);
  assertEquals(await problems(`g $ -> x, x\n[ include "a.syn" ]`, files), [
    "main.syn:1:1 unused-token",
    "a.syn:1:1 second-grammar-token",
  ]);
});

Deno.test("C keeps the bytes of an included Latin-1 file, and #line names that file", async () => {
  const latin = Uint8Array.from(`\nx -> 'é' = puts("é");`, (character) => character.charCodeAt(0));
  const main = `[ line numbers\n  include "lib/x.syn" ]\ngrammar -> x = puts("");`;
  const options = { ...supplying({ "src/lib/x.syn": latin }, "src/main.syn"), sourcePath: "../main.syn" };
  const { diagnostics, files: [parser] } = await generate(main, options);
  assertEquals(diagnostics, []);
  assertMatch(String.fromCharCode(...parser.bytes), /#line 2 "\.\.\/lib\/x\.syn"\n.*puts\("é"\)/);
  assertMatch(parser.text, /#line 3 "\.\.\/main\.syn"\n.*puts\(""\)/);
  const mixed = await check(`[ unicode ] // ü\n${main}`, options);
  assertEquals(mixed.diagnostics.map(({ code }) => code), ["mixed-encoding"]);
});
