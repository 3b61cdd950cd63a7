import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { emitC } from "../../lib/emit/c/emit.ts";
import { createRandom } from "../../lib/random.ts";
import { importYacc } from "../../lib/yacc/import.ts";

const FIXTURES = new URL("../../fixtures/yacc/", import.meta.url);
const fixtures = [...Deno.readDirSync(FIXTURES)].filter(({ name }) => name.endsWith(".y"))
  .map(({ name }) => Deno.readTextFileSync(new URL(name, FIXTURES)));

/** Imports a grammar, and insists that the result builds without a word. */
function translate(source, actions = true) {
  const { text, diagnostics } = importYacc(source, { file: "test.y", actions });
  assert(text, JSON.stringify(diagnostics));
  const analysis = analyze(text, { target: actions ? "c" : "typescript" });
  assertEquals(analysis.diagnostics, [], text);
  return { text, automaton: analysis.automaton };
}

const complaints = (source, actions) =>
  importYacc(source, { file: "test.y", actions }).diagnostics
    .map(({ span, severity, code }) => `${span.line}:${span.column} ${severity} ${code}`);

Deno.test("values become parameters and results", () => {
  const { text } = translate(`
%union { double real; char *text; }
%token <real> NUMBER
%type <real> sum
%%
line: sum { print($1); } ;
sum: NUMBER | sum[left] '+' sum[right] { $$ = $left + $right; } | '(' sum ')' { note(); $$ = $2; } ;
`);
  assertStringIncludes(
    text,
    `line
  -> sum:sum1 = { print(sum1); }

(double) sum
  -> NUMBER:number1 = number1.real;
  -> sum:left, '+', sum:right = left + right;
  -> '(', sum:sum2, ')' = { note(); return sum2; }
`,
  );
});

Deno.test("an action may follow `=`, as in the oldest yacc files, which Bison no longer reads", () => {
  assertEquals(translate("%%\ns: 'a' = { f(); };").text, translate("%%\ns: 'a' { f(); };").text);
});

Deno.test("a parameter takes no name that the action or its macros use", () => {
  const { text } = translate(
    "%{\n#define SCALE item1\n%}\n%token item\n%%\ns: item[int] item[x] { f($int, $x, x, SCALE); } | item { f($1, SCALE); };",
  );
  assertStringIncludes(text, "item:int1, item:x2 = { f(int1, x2, x, SCALE); }");
  assertStringIncludes(text, "item:item1_2 = { f(item1_2, SCALE); }");
});

Deno.test("tokens get Bison's codes, and an alias stands for its token wherever it is declared", () => {
  const codes = (source) => Object.fromEntries(translate(source, false).automaton.grammar.namedCodes);
  assertEquals(codes(`%left "+"\n%token PLUS "+" A\n%%\ns: A "+" A;`), { YYEOF: 0, PLUS: 258, A: 259 });
  assertEquals(codes("%token A B 300 C END 0\n%%\ns: A B C;"), { A: 302, B: 300, C: 303, END: 0 });
  assertEquals(codes(`%%\ns: "<=" "if";`), { YYEOF: 0, TOKEN_LESS_EQUAL: 258, TOKEN_IF: 259 });
});

Deno.test("names that ag cannot spell, or that it would use itself, are kept apart", () => {
  const { automaton } = translate(
    "%%\ngrammar: a.b a-b a_b eof; a.b: 'a'; a-b: '\\''; a_b: '\\\\'; eof: '\\x80' '\\n';",
  );
  const names = automaton.grammar.tokens.filter(({ kind }) => kind === "named").map(({ name }) => name);
  assertEquals(names.sort(), ["a_b", "a_b_2", "a_b_3", "eof", "grammar", "grammar_2"]);
});

Deno.test("a rule has the precedence of its last token, even if that has none", () => {
  const conflicts = (declarations, rule) =>
    translate(`${declarations}\n%%\ne: 'x' | ${rule};`).automaton.conflicts.length;
  assertEquals(conflicts("%right '?'", "e '?' e ':' e"), 1);
  assertEquals(conflicts("%right '?'", "e '?' e ':' e %prec '?'"), 0);
  assertEquals(conflicts("%right '?' ':'", "e '?' e ':' e"), 0);
  assertEquals(conflicts("%left '+'", "e '+' e %prec 'x'"), 1);
  assertEquals(conflicts("%precedence '+'", "e '+' e"), 1);
  assertEquals(conflicts("%no-default-prec\n%left '+'", "e '+' e"), 1);
  assertFalse(translate("%left '('\n%%\ne: 'x' | '(' e ')';").text.includes("%prec"));
});

Deno.test("without actions there is no code, but an inner action still makes its conflict", () => {
  const source =
    "%{ int secret; %}\n%%\ns: 'a' { secret++; } 'b' 'c' | 'a' 'b' 'd' | s 'b' { secret--; };\n%%\nint secret;";
  const { text, diagnostics } = importYacc(source, { file: "test.y", actions: false });
  assertEquals(diagnostics, []);
  assertFalse(text.includes("secret"));
  assertEquals(analyze(text).automaton.conflicts.length, 1);
  for (const fixture of fixtures) translate(fixture, false);
});

Deno.test("a comment survives wherever it stands", () => {
  const words = `%{ int x; %} %union { int n; } %define api.pure full %token <n> A 300 "a" 'c' %type <n> s %left '+' B ;
    %start s %code { int y; } %% s [top] : A [one] { $$ = 1; } | s '+' { f(); } s %prec B | %empty ; s : 'c' %%`
    .match(/%\{.*?%\}|\{.*?\}|\S+/g);
  for (
    const spell of [(n) => ` /* note ${n}. */ `, (n) => ` // note ${n}.\n`, (n) => `\n\n  /* note ${n}.\n\n  */\n`]
  ) {
    const { text } = translate(words.map((word, index) => spell(index) + word).join(""));
    assertEquals([...words.keys()].filter((index) => text.split(`note ${index}.`).length !== 2), [], text);
  }
});

Deno.test("line ends and encodings are those of any syntax file", () => {
  const bytes = Uint8Array.from(`%%\r\ns: '\xe9' { puts("\xe9"); };\r\n`, (character) => character.charCodeAt(0));
  const { text, encoding } = importYacc(bytes, { file: "test.y" });
  assertEquals(encoding, "windows-1252");
  assertStringIncludes(text, `-> '\\xe9' = { puts("é"); }\n`);
});

Deno.test("%expect becomes ag's count of the same conflicts", () => {
  const expected = (source) => translate(source).automaton.grammar.settings.expectedConflicts;
  assertEquals(expected("%expect 0\n%%\ns: 'a';"), 0);
  assertEquals(expected("%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';"), 1);
  // One state can shift 'x' and reduce either rule on it, which Bison counts twice.
  assertEquals(expected("%expect 1\n%expect-rr 1\n%%\ns: a 'x' | b 'x' | 'x' 'y'; a: ; b: ;"), 1);
});

Deno.test("the header is named as Bison names it", () => {
  const names = (directives, parserFile) =>
    emitC(translate(`${directives}\n%%\ns: ;`).automaton, { parserFile }).map(({ name }) => name).join(" ");
  assertEquals(names("%defines"), "grammar.c grammar.tab.h");
  assertEquals(names('%defines\n%output "out.c"'), "out.c out.h");
  assertEquals(names('%output "y.tab.cc"'), "y.tab.cc y.tab.hh");
  assertEquals(names('%file-prefix "p"'), "p.tab.c p.tab.h");
  assertEquals(names("%yacc"), "y.tab.c y.tab.h");
  assertEquals(names("", "parser.cpp"), "parser.cpp parser.hpp");
  assertEquals(names('%header "own.h"', "parser.c"), "parser.c own.h");
  assertStringIncludes(emitC(translate('%output "gen/p.c"\n%%\ns: ;').automaton)[0].text, '#include "p.h"');
});

Deno.test("a prefix from the caller overrides that of the file", () => {
  const { text } = importYacc('%name-prefix "old"\n%%\ns: ;', { file: "test.y", prefix: "new_" });
  assertStringIncludes(text, "int new_parse(void);");
  assertFalse(text.includes("oldparse"));
});

Deno.test("an inner action keeps its parameters unless it may change them", () => {
  const isInPlace = (code) =>
    translate(`%union { int n; char text[9]; }\n%token <n> N\n%token <text> T\n%%\ns: N T { ${code} } 'x';`).text
      .includes("AG_VALUE");
  for (const code of ["f($1);", "x = 1 & $1;", "$1->y = 1;", "*$1 = 0;", "CHECK($1 > 0);", "x = $1.y + 1;"]) {
    assertFalse(isInPlace(code), code);
  }
  for (const code of ["$1 <<= 1;", "f((void *) &$1);", "--($1);", "*$1++ = 0;", "SWAP(x, $1);", "f($2);", "f($1.y);"]) {
    assert(isInPlace(code), code);
  }
});

const WARNINGS = {
  "%glr-parser\n%%\ns: 'a' %dprec 1 | 'b' %merge <pick>;": [
    "1:1 yacc-directive",
    "3:8 yacc-directive",
    "3:23 yacc-directive",
  ],
  "%expect 2\n%expect-rr 0\n%define api.push-pull push\n%%\ns: ;": ["1:1 yacc-directive", "3:1 yacc-directive"],
  "%printer { show($$); } <*>\n%frobnicate\n%%\ns: ;": ["1:1 yacc-directive", "2:1 yacc-directive"],
  "%define lr.type canonical-lr\n%define parse.lac full\n%%\ns: ;": ["1:1 yacc-directive", "2:1 yacc-directive"],
  "%destructor { f(); } error\n%%\ns: error;": ["1:22 yacc-directive"],
  "%%\ns: 'a' { f(@1, @$, $0, $<n>-1); return 5; } | error { YYERROR; yyclearin; };": [],
  "%{\n#define LEAVE return 1\n%}\n%%\ns: 'a' { LEAVE; };": ["5:10 yacc-jump"],
  "%%\ns: ;\n%%\n#ifdef YYBISON\nint f(void) { return YYTRANSLATE(1); }\n#endif": ["4:8 yacc-macro", "5:22 yacc-macro"],
  "%%\ns: 'a' { int yystate = 0; f(yystate); };": [],
  "%token index\n%%\ns: index;": ["1:8 yacc-unnamed-token"],
  '%%\ns: "if";': ["2:4 yacc-unnamed-token"],
  "%%\ns: 'a' | t; t: t 'b';": ["2:8 yacc-useless-rule", "2:14 yacc-useless-rule"],
  "%%\ns: ;\n%%\n#if A\nvoid f() {\n#else\nvoid g() {\n#endif\n}": ["5:10 yacc-unbalanced-code"],
};

const ERRORS = {
  "": "1:1 yacc-syntax",
  "s: 'a';": "1:1 yacc-syntax",
  "%token A\n%%\n": "3:1 yacc-syntax",
  "%token\n%%\ns: ;": "1:1 yacc-syntax",
  "%token <int A\n%%\ns: ;": "1:8 yacc-syntax",
  "%token A 99999999999\n%%\ns: ;": "1:10 yacc-syntax",
  "%{\nint x;\n%%\ns: ;": "1:1 yacc-syntax",
  "%%\ns: 'a' { f();": "2:8 yacc-syntax",
  "%%\ns: 'a' /* oh": "2:8 yacc-syntax",
  "%%\ns: 'ab';": "2:4 yacc-syntax",
  "%%\ns: 'a' + 'b';": "2:8 yacc-syntax",
  "%%\ns: 'a' %prec ;": "2:14 yacc-syntax",
  "%%\ns: lsit; list: ;": "2:4 yacc-symbol",
  "%token s\n%%\ns: ;": "3:1 yacc-symbol",
  "%token A 7 B 7\n%%\ns: ;": "1:12 yacc-symbol",
  "%left A\n%right A\n%%\ns: ;": "2:8 yacc-symbol",
  "%type <a> s\n%type <b> s\n%%\ns: ;": "2:11 yacc-symbol",
  "%start t\n%%\ns: ;": "1:8 yacc-symbol",
  "%%\ns: s 'a';": "2:1 yacc-symbol",
  "%%\ns: 'a' { f($2); } 'b';": "2:12 yacc-reference",
  "%%\ns: s s { f($s); } | ;": "2:12 yacc-reference",
  "%%\ns: 'a' { f($x); };": "2:12 yacc-reference",
  "%destructor { f($1); } s\n%%\ns: ;": "1:17 yacc-reference",
  "%%\ns: 'a' { f(PCB); };": "2:12 yacc-internal-name",
  "%expect\n%%\ns: ;": "1:1 yacc-syntax",
  "%%\ns: 'a' { YYBACKUP('b', 0); };": "2:10 yacc-internal-name",
  "%%\ns: ;\n%%\nconst char *f(int n) { return yytname[n]; }": "4:31 yacc-internal-name",
  "%%\ns: 'a' { goto done; } | 'b' { done: f(); };": "2:15 yacc-jump",
};

Deno.test("what has no counterpart gets a located warning", () => {
  for (const [source, expected] of Object.entries(WARNINGS)) {
    assertEquals(complaints(source), expected.map((line) => line.replace(" ", " warning ")), source);
    if (!expected[0]?.endsWith("unbalanced-code")) translate(source);
  }
});

Deno.test("a faulty file gets a located error and no text", () => {
  for (const [source, expected] of Object.entries(ERRORS)) {
    assertEquals(complaints(source), [expected.replace(" ", " error ")], source);
    assertEquals(importYacc(source, { file: "test.y" }).text, undefined);
  }
});

Deno.test("a warning that would come hundreds of times is counted instead", () => {
  const { diagnostics } = importYacc(`%{\n#define LEAVE return\n%}\n%%\ns: 'a' { ${"LEAVE;".repeat(300)} };`, {
    file: "test.y",
  });
  assertEquals([diagnostics.length, diagnostics.at(-1).notes[0].message], [10, "290 more of this kind are not listed"]);
});

Deno.test("a damaged file gives errors or a grammar that builds", () => {
  const random = createRandom(5);
  let built = 0;
  for (let attempt = 0; attempt < 600; attempt++) {
    const source = random.pick(fixtures);
    const [cut, from] = [random.below(source.length), random.below(source.length)];
    const damaged = source.slice(0, cut) + source.slice(from, from + random.below(9)) +
      source.slice(cut + random.below(9));
    const { text, diagnostics } = importYacc(damaged, { file: "test.y", actions: false });
    importYacc(damaged, { file: "test.y" });
    assertEquals(text === undefined, diagnostics.some(({ severity }) => severity === "error"));
    if (text === undefined) continue;
    assert(analyze(text).automaton, damaged);
    built++;
  }
  assert(built > 100);
});
