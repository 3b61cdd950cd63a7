/** Where code and types end, in each target language. */
import { assertEquals } from "@std/assert";
import { hasErrors } from "../../lib/diagnostic.ts";
import { places, read, show, statementsOf } from "../support/syntax.ts";

const raw = String.raw;

function delimits(target, form, pieces) {
  for (const [name, text] of Object.entries(pieces)) {
    Deno.test(`a ${target} ${form} holds ${name}`, () => {
      const [code, shown] = form === "block" ? [`{${text}}`, `{«${text}»}`] : [`${text};`, `«${text}»`];
      const statements = statementsOf(`a -> b = ${code} | c\nd = '}'`, { target });
      assertEquals(statements.map(show), [`<a> -> <b> = ${shown} | <c>`, "<d> = 125"]);
    });
  }
}

delimits("c", "block", {
  "nothing": "",
  "nested braces and blank lines": " if (x) {\n\n\f y(); } ",
  "braces in literals": raw` f("}\"}", '}', '\'', '"', L'}', u8"}", "\\"); `,
  "braces in comments": " /* } ' */ // } \"\n",
  "a line comment that a backslash continues": " // \\\n } \n",
  "a string that a backslash continues": ' "a\\\n}" ',
  "quotes in directives": "\n#error don't } use 'it\n#pragma say \"hi\n#include <it's//x.h>\n#define C '}'\n",
  "an apostrophe under #if 0": "\n#if 0\nit's off\n#endif\n",
  "raw strings": ' R"(}")" u8R"x(\n)" }\\)x" ',
  "a name that ends in R before a string": ' FOUR"(}" ',
  "digit separators": " if (n > 1'000) { m = 0xF'F; } c = '}'; ",
  "parentheses that do not balance": "\n#define OPEN (\n",
});

delimits("c", "expression", {
  "commas": "push(c), 1",
  "a leading star": "*p = x",
  "semicolons in literals and comments": `f(";", ';') /* ; */`,
  "a line end in a comment": "a /*\n*/ + b",
  "a line end after a backslash": "a + \\\n b",
  "bars and brackets": "a[1] | b",
  "a lambda": "[&] { x; return y; }()",
});

delimits("typescript", "block", {
  "braces in strings": raw` f("}\"", '}\'', "//"); `,
  "nested templates": " `} ${ { a: `}${'}`'}` }.a } \\` \\${ $ {\n` ",
  "comments, which never nest": " /* /* } */ // ` \\\n",
  "regular expressions": raw` x = /}'/g; f(/[/}]/, /\/}/); return /}/.test(s) && !/"/.test(s); `,
  "a regular expression after a condition": " if (f(x)) /}/.test(s); for await (a of b) /'/.test(a); ",
  "a regular expression after a block, an arrow or `of`": " {} /}/.test(s); x = () => /}/; for (a of /}/.exec(s)); ",
  "a regular expression in a template": " `${/`}/.source}` ",
  "division after a name": " { a / 2 } { b / 3 } ",
  "division after brackets": " { f(a) / 2 } { b[0] / 3 } { (c) / 4 } ",
  "division after literals": " { 1. / 2 } { 'a' / 3 } { `b` / 4 } { /c/ / 5 } { 1 / 1 } ",
  "division after postfix operators": " { a++ / 2; '/' } { b! / 3; '/' } ",
  "division after a member named like a keyword": " { a.return / 2; '/' } { a.if(b) / 2; '/' } { of / 2; '/' } ",
  "division after a name beyond ASCII": " { π / 2; '/' } ",
  "a label": " outer: for (;;) break outer; ",
});

delimits("typescript", "expression", {
  "an object in parentheses": "({ a: 1 })",
  "lines while a bracket is open": "f(\n  a, // ;\n\n  [b,\n c],\n)",
  "semicolons in brackets": "xs.map((x) => { for (;;) { g(x); } })",
  "a function": "function () { return 1; }",
  "semicolons in literals": "`;\n${a/2};` + ';' + /;/.source",
  "two divisions": "a / b / c",
});

function identifiersOf(text, target) {
  const { facts } = statementsOf(`{${text}}`, { target })[0].code;
  return [...new Set(text.match(/(?<!\d)[a-zé$]+/g))].filter((word) => facts.uses(word));
}

Deno.test("identifiers leave out members, literals and comments", () => {
  assertEquals(identifiersOf(`a.b + c -> d + "e" /* f */ + 0x1g + h-->i + p . /**/ q`, "c"), ["a", "c", "h", "i", "p"]);
  assertEquals(
    identifiersOf("[...$text, a?.b, `c${$span.d}`, /e/g, 'f', 1e3, this.#h, é]", "typescript"),
    ["$text", "a", "$span", "this", "é"],
  );
});

Deno.test("C code has a name only where it stands as a whole identifier", () => {
  const has = (text) => statementsOf(`{${text}}`, { target: "c" })[0].code.facts.uses("n");
  const present = ["n", "f(n)", "a > n", "h-->n", "nn + n", "p->n + n", "'n' + n", "/* n */ n", "case 1 ... n:"];
  const absent = ["nn", "an", "n1", "$n", "1n", "1.n", "p.n", "p -> n", "p./**/n", '"n"', "/* n */", "// n\n"];
  assertEquals([...present, ...absent].filter(has), present);
});

Deno.test("an empty expression is an empty block", () => {
  assertEquals(statementsOf("a -> = ;").map(show), ["<a> -> ε = {«»}"]);
});

function types(target, pairs) {
  for (const [written, expected = written] of pairs) {
    Deno.test(`the ${target} type ${expected}`, () => {
      assertEquals(statementsOf(`(${written}) a -> b`, { target })[0].type.text, expected);
      const { kind, text } = statementsOf(`[ state type = ${written} ]`, { target })[0].entries[0].value;
      assertEquals([kind, text], ["text", expected]);
    });
  }
}

types("c", [
  [" struct  widget /* ) */ * ", "struct widget *"],
  ["vector <pair<int, char[2]>> *"],
  ["std::array<int, (1 << 4)>"],
  ["std::function<auto (int) -> void>"],
  ["LIST(int)"],
]);

types("typescript", [
  ["Map<string, (x: number) => void>"],
  ["{ a: 1 } | null"],
  ["{ a: number[] }"],
  ["readonly [string, ...number[]]"],
  [`")" | ']  //' | \`)\${"]"}\``],
  [
    "{\n  a: 1 // one\n\n  b:\n    | 2\n    | 3;\n  c: Set<4>\n  d(): void\n}",
    "{ a: 1; b: | 2 | 3; c: Set<4>; d(): void }",
  ],
  ["Map<\n  string,\n  number\n>", "Map< string, number >"],
]);

Deno.test("the target is the caller's, else the file's, else the default", () => {
  const isTypeScript = (section, options) => !hasErrors(read(`${section}\n{ /}/ }`, options).diagnostics);
  assertEquals(isTypeScript("", {}), false);
  assertEquals(isTypeScript("", { defaultTarget: "typescript" }), true);
  assertEquals(isTypeScript("[ target = ts ]", {}), true);
  assertEquals(isTypeScript("[ Target = TypeScript ]", {}), true);
  assertEquals(isTypeScript("[ target = c ]", { defaultTarget: "typescript" }), false);
  assertEquals(isTypeScript("[ target = c ]", { target: "typescript" }), true);
});

Deno.test("the target may follow a type, but no code", () => {
  assertEquals(statementsOf("(number[]) a\n[ target = ts ]").length, 2);
  const { diagnostics } = read("a -> = 1;\n[ target = ts ]");
  assertEquals(places(diagnostics), ["2:3 late-target"]);
  assertEquals(diagnostics[0].notes[0].span.column, 8);
});

function factsOf(text, target) {
  return statementsOf(`{${text}}`, { target })[0].code.facts;
}

Deno.test("TypeScript uses a name anywhere but as a key or a member", () => {
  const present = ["f({ n })", "a ? n : b", "a ? // x,\n n : b", "x = { k: n }", "switch (a) { case 1, n: }", "`${n}`"];
  const absent = ["f({ n: 1 })", "f({ a, /**/ n: 1 })", "a.n", "a?.n", "'n'", "/n/", "`n`", "// n\n"];
  assertEquals([...present, ...absent].filter((text) => factsOf(text, "typescript").uses("n")), present);
});

Deno.test("TypeScript declares a name only outside brackets, comments and strings", () => {
  const present = [
    "const n = 1;",
    "  export let a = f(1, 2), n: number",
    "const { a: n } = b;",
    "const [a, ...n] = b;",
    "async function* n() {}",
    "class n {}",
    "import n from 'm';",
    "import * as n from 'm';",
    "import {\n  a as n,\n} from 'm'",
    "const a = 1\nexport { a as n }",
  ];
  const absent = [
    "/*\nimport { n } from 'm';\n*/",
    "const a = `\nconst n = 1`;",
    "const a = n;",
    "const a = [b, n];",
    "const { n: a } = b;",
    "const a: typeof n = 1;",
    "import { n as a } from 'm';",
    "import a from 'm'\nf(n)",
    "function f(n) {\nconst n = 1;\n}",
    "let a\nn.b()",
  ];
  assertEquals([...present, ...absent].filter((text) => factsOf(text, "typescript").declares("n")), present);
});

Deno.test("C has members, comments and directives only outside literals", () => {
  const members = ["p.n", "p -> n", "a::n", "n", '"p.n"', "/* p.n */"];
  assertEquals(members.filter((text) => factsOf(text, "c").hasMember("n")), members.slice(0, 3));
  const marked = ["a /**/", "\n#if 1\n", "a / b", '"#//"', "'#'"];
  assertEquals(marked.filter((text) => factsOf(text, "c").needsPreprocessing), marked.slice(0, 2));
});

Deno.test("a comment neither hides nor fakes an object where a block must stand", () => {
  const codesOf = (code) => read(`a -> = ${code}`, { target: "typescript" }).diagnostics.map(({ code }) => code);
  assertEquals(codesOf("{ /* first */ a: 1 }"), ["object-as-block"]);
  assertEquals(codesOf("{ a /* return; */ };"), ["object-as-block"]);
  assertEquals(codesOf("{ outer: /* loop */ for (;;) break outer; }"), []);
});
