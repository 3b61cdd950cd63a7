/** A fix that is marked as checked is applied here as an editor would apply it, and the parser is run. */
import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { check } from "../../mod.ts";
import { examine, load } from "../../lib/generate.ts";
import { testInFolder } from "../support/command_line.ts";
import { accepts, applyFix, diagnose, grammar, printed } from "../support/explained.ts";

const SUM = ["g $ -> e, eof", "e -> e, '+', e | '0-9'"];

async function fixed(source) {
  const [report, ...others] = await diagnose(source);
  assertEquals(others, []);
  assertStringIncludes(report.fix, "(checked)");
  const after = applyFix(source, report);
  assertEquals(await diagnose(after), []);
  return after;
}

Deno.test("new lines join the last configuration, or open a section before the rules", async () => {
  const rules = grammar(...SUM);
  for (
    const [before, after] of [
      ["", "[ left { '+' } ]\n"],
      ["// Sums.\n", "// Sums.\n[ left { '+' } ]\n"],
      ["{ int n; }\n\n// Sums.\n", "{ int n; }\n\n[ left { '+' } ]\n// Sums.\n"],
      ["[ unicode ]\n[ ~backtrack ]\n", "[ unicode ]\n[ ~backtrack\n  left { '+' } ]\n"],
      ["[\n\tunicode // why\n]\n", "[\n\tunicode // why\n\tleft { '+' }\n]\n"],
    ]
  ) assertEquals(await fixed(before + rules), after + rules);
});

Deno.test("a fix is checked in the encoding of the file", async () => {
  const source = Uint8Array.from(grammar(...SUM, "e -> 'é'").replaceAll("\n", "\r\n"), (each) => each.charCodeAt(0));
  assertEquals((await check(source)).diagnostics.map(({ edits }) => edits[0].text), ["[ left { '+' } ]\n"]);
});

Deno.test("two runs of blanks give one report, whose fix keeps blanks, parameters and the procedure", async () => {
  for (const run of ["gap -> ' '?...", "gap -> | gap, ' '"]) {
    for (const option of ["'y'?", "['y' | 'z', 'z']", "'y'?..."]) {
      const after = await fixed(grammar(`(int) g $ -> '0-9':d, gap, '(', gap, ${option}, gap, ')', eof = d;`, run));
      assertMatch(after, /'0-9':d, gap, '\(', gap, \[.*, gap\], '\)', eof = d;/);
      for (const input of ["1()", "1 (  )", "1( y )", "1(y)"]) assert(accepts(after, input), input);
    }
  }
});

Deno.test("runs of blanks in different rules are not mended by dropping one", async () => {
  const after = await fixed(
    grammar("g $ -> open, 'y'?, close, eof", "open -> '(', s", "close -> s, ')'", "s -> ' '?..."),
  );
  for (const input of ["()", "( )", "( y )", "(y  )"]) assert(accepts(after, input), input);
});

const CALLS = grammar(
  "[ left { '<', '>' } ]",
  "g $ -> e, eof",
  "e -> call | e, '<', e | e, '>', e",
  "call -> 'a-z' | '(', e, ')' | call, '<', 'a-z', '>', '(', e, ')'",
);

Deno.test("a declaration that loses input is no checked fix, and the input is shown", async () => {
  const [{ fix, edits }] = await diagnose(CALLS);
  const [, lost] = /sticky \{ call \} \] would end this report, but loses `(.*)`, which the rules allow/.exec(fix);
  assertEquals(edits, undefined);
  assertNotMatch(fix, /\(checked\)/);
  assertStringIncludes(fix, "[ look ahead ]");
  assert(!accepts(`${CALLS}[ sticky { call } ]\n`, lost) && accepts(`${CALLS}[ look ahead ]\n`, lost));
});

Deno.test("a fix that is meant to lose input shows some", async () => {
  const source = grammar("[ disregard ' '\n  lexeme { name } ]", "g $ -> name, name, eof", "name -> 'a-z'...");
  const [, lost] = /that loses `(.*)`/.exec((await diagnose(source))[0].fix);
  const after = await fixed(source);
  assertMatch(lost, /^[a-z]{2,}$/);
  assert(!accepts(after, lost) && accepts(after, "ab cd"));
});

Deno.test("an option before an operator is one cause, whatever operators it meets", async () => {
  const source = grammar(
    "[ left { '|' }\n  left { '&' }\n  left { '~', '!' }\n  left { '+' } ]",
    "g $ -> e, eof",
    "e -> 'x' | e, '|', e | e, '&', e | e, '+', e | e, negation, '~', e",
    "negation -> | '!'",
  );
  const [{ fix }, ...others] = await diagnose(source);
  assertEquals(others, []);
  assertMatch(fix, /^write the rule twice, with negation not empty/);
});

Deno.test("two rules that compete are one cause, in whatever context", async () => {
  const source = grammar(
    "g $ -> {'(', v, ')' | '[', 'k', v, ']'}, eof",
    "v -> time | number",
    "time -> '0', ':'",
    "number -> sign, '0'",
    "sign -> | '-'",
  );
  assertEquals((await diagnose(source)).length, 1);
});

Deno.test("causes that have only look ahead in common keep their own reports", async () => {
  const source = grammar(
    "g $ -> {a, ':', ';' | b, ':', '=' | c, '.', ';' | d, '.', '='}, eof",
    ...["a -> 'x'", "b -> 'x'", "c -> 'y'", "d -> 'y'"],
  );
  assertEquals((await diagnose(source)).map(({ edits }) => edits[0].text), ["[ look ahead ]\n", "[ look ahead ]\n"]);
});

Deno.test("a lexeme that holds expressions gets disregard in { }", async () => {
  const after = await fixed(grammar(
    "[ disregard ' '\n  lexeme { text } ]",
    "g $ -> sum, eof",
    "sum -> item | sum, '+', item",
    "item -> '0-9' | text",
    `text -> '"', ['a-z' | '{', sum, '}']..., '"'`,
  ));
  assertStringIncludes(after, "disregard in { sum }");
  assert(accepts(after, `1 + "a{1 + 2}" + 3`) && !accepts(after, `"a b"`));
});

Deno.test("if the brackets of such an expression have a name, they are in the scope", async () => {
  const after = await fixed(grammar(
    "[ disregard ' '\n  lexeme { text } ]",
    "g $ -> sum, eof",
    "sum -> '0-9' | text | sum, '+', '0-9'",
    `text -> '"', ['a-z' | hole]..., '"'`,
    "hole -> '{', sum, '}'",
  ));
  assert(accepts(after, `"a{ 1 + 2 }b" + 3`) && !accepts(after, `"{1} "`));
});

Deno.test("the copies that a scope makes of a rule share a report", async () => {
  const source = grammar(
    "[ disregard ' ' in { inner } ]",
    "g $ -> e, eof",
    "e -> e, '+', e | 'x' | '(', inner",
    "inner -> e, ')'",
  );
  assertEquals((await diagnose(source)).map(({ edits }) => edits[0].text.trim()), ["left { '+' }"]);
});

Deno.test("an example has its lines indented", async () => {
  const source = grammar(
    "[ indentation { newline, indent, dedent } ]",
    "g $ -> 'd', newline, indent, e, newline, dedent, 'z', newline, eof",
    "e -> e, '+', e | 'x'",
  );
  assertStringIncludes(await printed(source), "d\\n x+x•+x\\nz\\n\n");
});

Deno.test("each reading is a note at its rule, and an example from an entry point says so", async () => {
  const source = grammar("[ entry points { e } ]", "g $ -> 'x', eof", "e -> 'i', e", "  -> 'i', e, 'j', e | 'x'");
  assertEquals((await diagnose(source))[0].notes.map(({ span }) => span.line), [4, 3]);
  assertMatch(await printed(source), /iix•jx {2}\(from e\)[^]*\(checked\)/);
});

Deno.test("explaining pauses between causes, and can be dropped there", async () => {
  const source = grammar("g $ -> {a | b | c | d}, eof", "a -> 'x'", "b -> 'x'", "c -> 'y'", "d -> 'y'");
  let pauses = 0;
  await examine(load(source, {}), "full", () => Promise.resolve(void pauses++));
  assert(pauses >= 4);
  assertEquals(await examine(load(source, {}), "full", () => Promise.reject("stale")).catch(String), "stale");
});

testInFolder("ag check gives edits by line and column, and advice fails nothing", {
  "gap.syn": grammar("[ unicode ]", "g $ -> '😀', gap, 'y'?,\r\n  gap, eof", "gap -> ' '?..."),
  "minus.syn": grammar(`g $ -> {"--" | '-', '-', 'x'}, eof`),
}, async ({ ag }) => {
  const [gap, checked, built] = await Promise.all([
    ag("check", "gap.syn", "--format", "json"),
    ag("check", "minus.syn", "--strict"),
    ag("build", "minus.syn", "--strict"),
  ]);
  assertEquals(JSON.parse(gap.stdout).diagnostics[0].edits, [
    { file: "gap.syn", line: 2, column: 13, endLine: 3, endColumn: 6, text: "gap, ['y', gap]" },
  ]);
  assertMatch(checked.stderr, /^minus.syn:1:9: advice: /);
  assertEquals([checked.code, built.code, built.stderr], [0, 0, ""]);
});
