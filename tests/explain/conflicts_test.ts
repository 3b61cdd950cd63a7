import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { layOut } from "../../lib/format_diagnostic.ts";
import { examine, load } from "../../lib/generate.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { recognizerOf } from "../support/all_choices.ts";
import { applyFix, diagnose, explain, grammar, marked, printed } from "../support/explained.ts";

const DANGLING_ELSE = grammar(
  "program $ -> statement, eof",
  "statement",
  `  -> "if", '(', ')', statement`,
  `  -> "if", '(', ')', statement, "else", statement`,
  "  -> ';'",
);
const OPERATORS = grammar("g $ -> e, eof", "e -> e, '*', e | e, '+', e | '0-9'");
const NAMES = ["declaration $ -> name, name, ';', eof", "name -> 'a-z'..."];
const LR2 = grammar(
  "line $ -> statement, eof",
  "statement -> label, ':', ';' | variable, ':', '=', 'a-z'",
  "label -> 'a-z'",
  "variable -> 'a-z'",
);
const LR1 = grammar(
  "g $ -> s, eof",
  "s -> 'a', e, 'c' | 'a', f, 'd' | 'b', f, 'c' | 'b', e, 'd'",
  "e -> 'x'",
  "f -> 'x'",
);
const ANOMALY = grammar(`g $ -> '(', name, "in", eof | '[', name, ']', eof`, "name -> 'a-z'...");

/** Name, grammar, verdict, the example of each reading, and the fix: its lines, or the text that it writes. */
// deno-fmt-ignore
const MODELS = [
  ["the dangling else", DANGLING_ELSE, "ambiguous", ["if()if();•else;"], [`right { "if", "else" }`]],
  ["the dangling else as an option", grammar("g $ -> s, eof", `s -> 'i', s, ['e', s] | 'x'`), "ambiguous", ["iix•ex"], ["sticky { s }"]],
  ["one operator", grammar("g $ -> e, eof", "e -> e, '-', e | '0-9'"), "ambiguous", ["1-1•-1"], ["left { '-' }"]],
  ["two operators", OPERATORS, "ambiguous", ["1*1•*1"], ["left { '+' }", "left { '*' }"]],
  ["a sign", grammar("g $ -> e, eof", "e -> e, '*', e | '-', e | '0-9'"), "ambiguous", ["-1•*1"], ["left { '*' }", "right { '-' }"]],
  ["operators behind a name", grammar("g $ -> e, eof", "e -> e, op, e | '0-9'", "op -> '+' | '*'"), "ambiguous", ["1+1•+1"], ["left { '+', '*', op }"]],
  ["operators from a scanner", "g $ -> e\ne -> e, TIMES, e | e, PLUS, e | N\n", "ambiguous", ["N TIMES N• TIMES N"], ["left { PLUS }", "left { TIMES }"]],
  ["adjacent lexemes", grammar("[ disregard ' '\n lexeme { name } ]", ...NAMES), "ambiguous", ["a•aa;"], ["word token = name"]],
  ["adjacent names", grammar("[ disregard ' ' ]", ...NAMES), "ambiguous", ["a •a a;"], ["word token = name"]],
  ["a list of names and numbers", grammar("[ disregard ' '\n lexeme { name, number } ]", "g $ -> {name | number}..., eof", "name -> 'a-z' | name, 'a-z' + '0-9'", "number -> '0-9'..."), "ambiguous", ["a•a"], ["word token = name", "distinguish lexemes"]],
  ["a longer mark", grammar("g $ -> t..., eof", "t -> '<' | '<', '=' | '='"), "ambiguous", ["<•="], ["sticky { '<' }"]],
  ["a blank in two places", grammar("g $ -> '(', ' '?..., 'x'?, ' '?..., ')', eof"), "ambiguous", ["(• )"], ["' '?..., ['x', ' '?...]"]],
  ["an LR(2) grammar", LR2, "lookahead", ["a•:;", "a•:=a"], ["look ahead"]],
  ["an LR(2) grammar with a shift", grammar("g $ -> s, eof", "s -> p, 'x', 'y' | 'a', 'x', 'z'", "p -> 'a'"), "lookahead", ["a•xz", "a•xy"], ["look ahead"]],
  ["an LR(2) grammar whose sets overlap", LR2.replace("variable -> 'a-z'", "variable -> 'a-f' + '_'"), "lookahead", ["a•:;", "a•:=a"], ["look ahead"]],
  ["a comma after a list", grammar("g $ -> list, ','?, eof", "list -> 'x' | 'x', ',', list"), "lookahead", ["x•,x", "x•,"], ["look ahead"]],
  ["an LR(1) grammar that is not LALR", LR1, "merged", ["ax•c", "bx•c"], ["look ahead"]],
  ["a keyword anomaly", ANOMALY, "merged", ["[a•in]"], ["look ahead"]],
];

for (const [name, source, verdict, examples, change] of MODELS) {
  Deno.test(`${name}: one report, and its fix removes it`, async () => {
    const { diagnostics, causes, omitted } = explain(source);
    assertEquals([diagnostics, causes.map((cause) => cause.verdict), omitted], [[], [verdict], 0]);
    const [{ readings, fix }] = causes;
    assertEquals([...new Set(readings.filter(({ example }) => example).map(marked))], examples);
    assertEquals(readings.map(({ taken }) => taken), [true, false]);
    assertEquals(fix.lines.length > 0 ? fix.lines : fix.edits.map(({ text }) => text), change);
    assertStringIncludes(fix.text, "(checked)");
    const fixed = explain(applyFix(source, fix));
    assertEquals(await diagnose(applyFix(source, fix), "brief"), []);
    assertEquals(explain(source, "brief").causes, causes);
    // Only an ambiguity may be settled by giving up a reading.
    for (const { example } of readings.filter(({ example }) => example && verdict !== "ambiguous")) {
      assert(recognizerOf(fixed.automaton)(example.text), example.text);
    }
  });
}

Deno.test("adjacent names give one report and the same fix, however the names and the pair are written", () => {
  const names = [
    "name -> letter...",
    "name -> letter | name, letter",
    "name -> letter | letter, name",
    "name -> letter | name, letter + digit",
    "name -> letter, {letter | digit}...  | letter",
    "name -> letter, letter + digit?...",
    "name -> letter, tail\ntail -> | tail, letter | tail, digit",
  ];
  const uses = ["g $ -> name, name, eof", "g $ -> name..., eof", "g $ -> list, eof\nlist -> name | list, name"];
  for (const name of names) {
    for (const use of uses) {
      for (const lexeme of [[], ["lexeme { name }"]]) {
        const source = grammar(`[ disregard ' '\n${lexeme} ]`, "letter = 'a-z'", "digit = '0-9'", use, name);
        const { causes } = explain(source, "brief");
        const lines = ["word token = name"];
        assertEquals(
          causes.map(({ verdict, fix }) => [verdict, fix.lines, "edits" in fix]),
          [["ambiguous", lines, true]],
          source,
        );
      }
    }
  }
});

Deno.test("a report shows the text, the stretch and line of each rule, and the fix", async () => {
  assertEquals(
    await printed(DANGLING_ELSE),
    `g.syn:3:6: warning: ambiguous: at "else", the parser can go on with statement or end it [conflict]
  note: first reading, which the parser takes: go on with statement
    if()if();•else;
        ───────────  statement -> "if", '(', ')', statement, • "else", statement  (g.syn:4)
    ───────────────  statement -> "if", '(', ')', statement  (g.syn:3)
  note: second reading: end statement
    if()if();•else;
        ─────        statement -> "if", '(', ')', statement •  (g.syn:3)
    ───────────────  statement -> "if", '(', ')', statement, • "else", statement  (g.syn:4)
  fix: add [ right { "if", "else" } ] so that the first reading always wins (checked)
`,
  );
});

Deno.test("the two trees of an ambiguity group the text differently", () => {
  const [{ readings }] = explain(OPERATORS).causes;
  const grouped = ({ text, tree }) => {
    const write = ({ start, end, children }) =>
      children.length === 3
        ? `(${children.map(write).join("")})`
        : children.map(write).join("") || text.slice(start, end);
    return write(tree);
  };
  assertEquals(readings.map(({ example }) => grouped(example)), ["(1*(1*1))", "((1*1)*1)"]);
});

Deno.test("control characters and wide ones keep the diagram in line", async () => {
  const lines = (await printed(grammar("[ unicode ]", "g $ -> e, eof", "e -> e, '\\n', e | '語'"))).split("\n");
  assertEquals(lines[2], "    語\\n語•\\n語");
  assertEquals(lines[3].slice(0, 17), "        ───────  ");
});

Deno.test("the parser refuses the example of a keyword anomaly", () => {
  const { automaton, causes: [{ code, readings }] } = explain(ANOMALY);
  assertEquals(code, "keyword-anomaly");
  assertEquals(createInterpreter(automaton).parse(readings[1].example.text).error.offset, 2);
});

Deno.test("the example of an anomaly may run into another keyword", () => {
  const [{ readings }] = explain(ANOMALY.replace('"in"', '"i:"').replace("']'", '":="')).causes;
  assertEquals(marked(readings[1]), "[a•i:=");
});

Deno.test("a text is ambiguous though one reading takes eof twice", () => {
  const { causes } = explain(grammar("g $ -> line..., eof", "line -> 'x', ['\\n' | eof]"));
  assertEquals(causes.map(({ verdict, readings }) => [verdict, ...readings.map(marked)]), [["ambiguous", "x•", "x•"]]);
});

Deno.test("where no change can be checked, the fix is advice for the case at hand", () => {
  const advice = (...lines) => {
    const [{ fix }, ...others] = explain(grammar(...lines)).causes;
    assertEquals([fix.edits, fix.lines, others], [undefined, [], []]);
    return fix.text;
  };
  assertMatch(advice("g $ -> a, eof | b, eof", "a -> 'x'", "b -> 'x'"), /^change one of the rules/);
  assertMatch(
    advice("g $ -> {a | b}, eof", "a -> 'a-z'", "b -> 'a-f' + '0-9'", "b -> 'q', 'r'"),
    /^'a-z' and 'a-f' \+ '0-9' overlap/,
  );
  assertMatch(
    advice("g $ -> line..., eof", "line -> item, {'\\n' | eof}", "item -> | 'x'"),
    /^eof can be read any number of times/,
  );
  assertMatch(advice("g $ -> line..., eof", "line -> 'x'?"), /^line is repeated but can be empty/);
  assertMatch(advice("g $ -> e, eof", "e -> e, {'*' | '/'}, e | 'x'"), /^write each operator as a terminal/);
});

Deno.test("a fix that would overturn a declaration is not offered", () => {
  const lines = (operator) =>
    explain(grammar("[ left { '-' } ]", "g $ -> s..., eof", "s -> e | '!'", `e -> 'x' | e, '!' ${operator}`))
      .causes[0].fix.lines;
  assertEquals(lines(""), ["sticky { e }"]);
  // Now it would also make '-' group to the right.
  assertEquals(lines("| e, '-', e"), []);
});

Deno.test("a search that cannot end gives no verdict, and the same report each time", async () => {
  const source = grammar(
    "g $ -> x, m, 'p' | y, n, 'q'",
    ...["x -> 'a'", "m -> '(', m, ')' | '[', m, ']' | 'z'"],
    ...["y -> 'a'", "n -> '(', n, ')' | '[', n, ']' | 'z'"],
  );
  const report = await printed(source, "brief");
  assertMatch(report, /^g\.syn:4:\d+: warning: conflict: [^]*ran out of steps.*ag check searches longer/);
  assertEquals(await printed(source, "brief"), report);
});

Deno.test("an ambiguity is found behind many plainer contexts that only need lookahead", () => {
  const plain = [..."0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((mark) => `'${mark}', labelled`).join(" | ");
  const source = grammar(
    `g $ -> {${plain}}, eof`,
    "labelled -> s, 'e', '.'",
    "s -> 'x' | 'i', 'f', s | 'i', 'f', s, 'e', s",
  );
  assertEquals(explain(source).causes.map(({ verdict }) => verdict), ["ambiguous"]);
});

Deno.test("a rule that loses every conflict is named", async () => {
  assertStringIncludes(await printed(LR1), "the parser never uses f -> 'x'\n");
  assert(!(await printed(DANGLING_ELSE)).includes("never uses"));
});

Deno.test("max conflicts caps the reports, and the last says how much is left", async () => {
  const rules = [..."abcde"].flatMap((letter) => [`${letter} -> '${letter}'`, `${letter}2 -> '${letter}'`]);
  const source = grammar("g $ -> {a | a2 | b | b2 | c | c2 | d | d2 | e | e2}, eof", ...rules);
  assertEquals(explain(source).causes.length, 5);
  const { causes, omitted } = explain(`[ max conflicts = 2 ]\n${source}`);
  assertEquals([causes.length, omitted], [2, 3]);
  assertStringIncludes(await printed(`[ max conflicts = 2 ]\n${source}`), "'max conflicts' is 2, which leaves 3 more");
});

Deno.test("a sentence of a billion characters is named, not written out", () => {
  const doubling = Array.from({ length: 30 }, (_, level) => `t${level + 1} -> t${level}, t${level}`);
  const [{ verdict, readings }] =
    explain(grammar("g $ -> t30, e, eof", "e -> e, '+', e | 'x'", "t0 -> 't'", ...doubling)).causes;
  assertEquals([verdict, readings[0].example.literal, marked(readings[0])], ["ambiguous", false, "t30 x+x•+x"]);
});

Deno.test("the reports in docs/conflicts.md are those that ag gives", async () => {
  const page = Deno.readTextFileSync(new URL("../../docs/conflicts.md", import.meta.url));
  const shown = [...page.matchAll(/```syn\n(\/\/ (\S+)\n[^]*?)```\n\n```\n([^]*?)```/g)];
  assertEquals(shown.length, page.split("```syn").length - 1);
  for (const [, source, file, report] of shown) {
    const { diagnostics } = await examine(load(source, { file }), "full");
    assertEquals(diagnostics.map((each) => layOut(each, { textOf: () => source, color: false })).join(""), report);
  }
});
