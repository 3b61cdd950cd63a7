/** How a diagnostic is laid out. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { layOut } from "../../lib/format_diagnostic.ts";

function spanOf(text, part) {
  const start = text.indexOf(part);
  const lines = text.slice(0, start).split("\n");
  return { file: "g.syn", start, end: start + part.length, line: lines.length, column: [...lines.at(-1)].length + 1 };
}

function format(text, part, more = {}, color = false) {
  const diagnostic = { severity: "error", code: "code", message: "bad", span: spanOf(text, part), notes: [], ...more };
  return layOut(diagnostic, { textOf: (file) => file === "g.syn" ? text : undefined, color });
}

/** The source line and the caret line, without their margin. */
function excerpt(text, part) {
  return format(text, part).split("\n").slice(1, 3).map((line) => line.slice("    1 | ".length));
}

Deno.test("a diagnostic has its place, line, caret, notes and fix", () => {
  const text = "digit = '0-9'\nsum -> digti, x\n";
  const notes = [
    { message: "defined here", span: spanOf(text, "digit") },
    { message: "two readings:\n  one\n  other" },
    { message: "set here", span: { ...spanOf(text, "x"), file: "AnaGram.cfg" } },
  ];
  assertEquals(
    format(text, "digti", { notes, fix: "write digit" }),
    `g.syn:2:8: error: bad [code]
    2 | sum -> digti, x
      |        ^~~~~
  g.syn:1:1: note: defined here
    1 | digit = '0-9'
      | ^~~~~
  note: two readings:
      one
      other
  AnaGram.cfg:2:15: note: set here
  fix: write digit
`,
  );
});

Deno.test("the caret stands under its character", () => {
  assertEquals(excerpt("\ta\tbc", "bc"), ["    a   bc", "        ^~"]);
  assertEquals(excerpt("漢😀e\u0301 x", "x"), ["漢😀e\u0301 x", "      ^"]);
  assertEquals(excerpt("a {\nb\n}", "{\nb\n}"), ["a {", "  ^"]);
  assertEquals(excerpt("a\r\nbc\r\n", "\r\n"), ["a", " ^"]);
});

Deno.test("a very long line is cut around the caret, and never inside a character", () => {
  for (const filler of ["a", "😀"]) {
    for (const [before, after] of [[1e6, 1e6], [1e6, 0], [0, 1e6], [111, 3], [3, 111], [57, 54]]) {
      const [line, caret] = excerpt(`${filler.repeat(before)}X${filler.repeat(after)}`, "X");
      assert(line.length <= 120 && line.isWellFormed(), line);
      assertEquals(caret.indexOf("^"), line.indexOf("X"));
      const [left, right] = line.split("X");
      assertEquals(left.startsWith("..."), left !== filler.repeat(before));
      assertEquals(right.endsWith("..."), right !== filler.repeat(after));
    }
  }
});

Deno.test("control codes in a file or a message do not reach the terminal", () => {
  const text = format("\x1b[2J\u202e\0 x", "x", { message: "a\x07\nb", fix: "\x9b" });
  assertEquals(text, "g.syn:1:8: error: a␇␊b [code]\n    1 | ␛[2J\ufffd␀ x\n      |        ^\n  fix: \ufffd\n");
});

Deno.test("colour adds escape codes and changes nothing else", () => {
  const colored = format("a b", "b", { fix: "c" }, true);
  assertStringIncludes(colored, "\x1b[1;31merror:\x1b[0m");
  // deno-lint-ignore no-control-regex
  assertEquals(colored.replace(/\x1b\[[\d;]+m/g, ""), format("a b", "b", { fix: "c" }));
});
