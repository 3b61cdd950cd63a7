/** Hover and completion. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { editInMemory } from "../support/editor.ts";

const GRAMMAR = `[ target = typescript
  disregard ' '
  lexeme { name }
  ~backtrack
]
eof = -1
vowel = 'a' + 'e'
letter = 'a-f' - vowel + '\`'
(string) name -> letter... = $text;
statement $
  -> "let", name, '=', pair<name, name>, tail, eof
tail ->
  -> tail, ';'
pair<a, b> -> a, b
`;

Deno.test("hover shows a token's type, rules, characters and shortest sample, and a setting's description", async () => {
  await using editor = await editInMemory({ "a.syn": GRAMMAR });
  const at = async (piece) => (await editor.ask("hover", "a.syn", piece))?.contents.value;
  assertEquals(await at("{ ‸name"), '```syn\n(string) name\n  -> letter...\n```\n\nShortest sample: `"b"`');
  assertStringIncludes(await at("statement"), 'Shortest sample: `"let b=b b"`');
  assertStringIncludes(await at("letter..."), "Characters: `` '`' + 'b-d' + 'f' ``");
  assertEquals(await at("- ‸vowel"), "```syn\nvowel = 'a' + 'e'\n```\n\nCharacters: `'a' + 'e'`");
  assertEquals(await at("tail"), "```syn\ntail\n  ->\n  -> tail, ';'\n```\n\nIt can be empty.");
  assertEquals(await at("pair"), "```syn\npair<a, b>\n  -> a, b\n```");
  assertStringIncludes(await at("-> ‸a, b"), "A parameter of: `pair`");
  assertStringIncludes(await at("backtrack"), "reductions made on the offending token are undone");
  assertEquals(await at("$te‸xt"), undefined);

  editor.change("a.syn", `${GRAMMAR}broken -> 'x' 'y'\n`);
  assertStringIncludes(await at("letter..."), "'b-d'");
  assertStringIncludes(await at("{ ‸name"), "(string) name");
});

Deno.test("a shortest sample that is exponentially long is cut", async () => {
  const rules = Array.from({ length: 60 }, (_, level) => `t${level} -> t${level + 1}, t${level + 1}\n`);
  await using editor = await editInMemory({ "a.syn": `s $ -> t0\n${rules.join("")}t60 -> 'x'\n` });
  assertStringIncludes((await editor.ask("hover", "a.syn", "t0")).contents.value, 'xxx…"');
});

/** An unfinished line, what is offered there and what is not, and the text that an item replaces. */
const COMPLETIONS = [
  ["more -> name, le‸", ["letter", "statement", "pair", "list"], ["backtrack", "lexeme", "le"], "le"],
  ["more -> {name | [pair<‸", ["name"], ["backtrack"], ""],
  ["more -> name,\n  white sp‸ace, tail", ["name"], ["white space"], "white sp"],
  ["two<first> -> ‸", ["first", "name"], ["a"], ""],
  ["other = vowel + ‸", ["letter"], ["backtrack"], ""],
  [
    "[ look a‸",
    ["look ahead", "soft keywords", "include", "source map"],
    ["name", "pointer input", "video mode"],
    "look a",
  ],
  ["[ left { '+' }\n  ‸\n]", ["right", "indentation"], ["name"], ""],
  ["[ ~‸ ]", ["backtrack"], ["max depth", "lexeme"], ""],
  ["[ sticky { name, ‸", ["letter"], ["backtrack"], ""],
  ["[ disregard vowel in { ‸ } ]", ["name"], ["backtrack"], ""],
  ["[ describe { na‸ } ]", ["name"], ["backtrack"], "na"],
  ["[ word token = ‸", ["name"], ["on"], ""],
  ["[ look ahead = o‸ ]", ["on", "off"], ["name"], "o"],
  ["[ target = ‸", ["c", "typescript"], ["on"], ""],
  ["more -> name %‸", ["%prec", "%as"], ["%not", "name"], "%"],
  ["more -> name, %n‸", ["%not"], ["name"], "%n"],
  ...["// ‸", "/* a\n‸", "// 5 %‸", '"a‸', ":‸", "= f(‸", "= {\n  x %‸"].map((rest) => [`more -> name ${rest}`]),
  ["{ const ‸"],
  ["[ max depth = ‸"],
];

Deno.test("completion offers what fits in an unfinished statement", async () => {
  await using editor = await editInMemory({ "a.syn": GRAMMAR });
  for (const [line, offered, withheld, replaced] of COMPLETIONS) {
    editor.change("a.syn", `${GRAMMAR}\n${line.replace("‸", "")}\n`);
    const items = await editor.ask("completion", "a.syn", `\n\n${line}`);
    const labels = items.map(({ label }) => label);
    if (!offered) {
      assertEquals(labels, [], line);
      continue;
    }
    assertEquals([...offered, ...withheld].filter((label) => labels.includes(label)), offered, line);
    assertEquals(editor.show({ uri: editor.uri("a.syn"), ...items[0].textEdit }).replace(/^\S+ /, ""), replaced, line);
  }
});
