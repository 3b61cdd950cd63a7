/** What each piece of the notation reads as. Every source is also read at every cut. */
import { assertEquals } from "@std/assert";
import { readConfiguration } from "../../lib/syntax/read.ts";
import { places, read, show, statementsOf } from "../support/syntax.ts";

const raw = String.raw;

function reads(name, source, ...expected) {
  Deno.test(`the reader takes ${name}`, () => assertEquals(statementsOf(source).map(show), expected));
}

reads("an empty file", "");
reads("only comments", "// one\n/* two */\n\n\f\n");
reads("names with blanks and comments", "a \t b/* x\ny */c 2 -> d/**/e // f", "<a b c 2> -> <d e>");
reads("rules on one line and on many", "a -> b | c, d\n  -> e\nf\n  -> g", "<a> -> <b> | <c>, <d> | <e>", "<f> -> <g>");
reads(
  "null rules",
  "a\n ->\n -> b\nc -> | d\ne -> = 0; | f",
  "<a> -> ε | <b>",
  "<c> -> ε | <d>",
  "<e> -> ε = «0» | <f>",
);
reads("a null rule before another production", "a ->\nb -> c", "<a> -> ε", "<b> -> <c>");
reads("declarations", "(char *) a, b\nc\n(int) d", "(char *) <a>, <b>", "<c>", "(int) <d>");
reads("the mark of the grammar token", "(int) a, b $\n -> c", "(int) <a>, <b>$ -> <c>");
reads("a type on a line of its own", "(int)\na,\nb -> c", "(int) <a>, <b> -> <c>");
reads(
  "a line after each thing that cannot end one",
  "a -> b,\n c |\n d +\n e &\n ~\n f:\n x =\n 1;\ng =\n 1..\n 2",
  "<a> -> <b>, <c> | (<d> + (<e> & ~<f>)):x = «1»",
  "<g> = 1..2",
);
reads("line ends anywhere in brackets", "a -> {\n b\n | c\n , (d\n + e)\n}...", "<a> -> {<b> | <c>, (<d> + <e>)}...");
reads("a line end after a complement", "a = ~'x'\nb = ~(1)\nc -> ~1\nd", "<a> = ~120", "<b> = ~1", "<c> -> ~1", "<d>");
reads(
  "comment lines inside a production",
  "a\n// 1\n -> b, // 2\n /* 3 */\n  c\n // 4\n -> d",
  "<a> -> <b>, <c> | <d>",
);
reads("blank lines before an arrow", "a\n\n -> b\n\n// more\n -> c", "<a> -> <b> | <c>");
reads("form feeds between statements", "a -> b\fc -> d\n\f\ne = 1", "<a> -> <b>", "<c> -> <d>", "<e> = 1");
reads("parameters", "a -> 'a-f' + 'A-F' : d, b:_x1 = d;", "<a> -> (97..102 + 65..70):d, <b>:_x1 = «d»");
reads(
  "a set in parentheses on a continuation line",
  "a -> b,\n ((c + d) - e):x = (int) x;",
  "<a> -> <b>, ((<c> + <d>) - <e>):x = «(int) x»",
);
reads(
  "%prec",
  "a -> '-', a:x %prec unary minus = -x; | b %prec '+'\n -> %prec \"if\"",
  '<a> -> 45, <a>:x %prec <unary minus> = «-x» | <b> %prec 43 | ε %prec "if"',
);
reads(
  "immediate actions",
  "a -> !f();, b, !{ g(); }:x\nc = !h();",
  "<a> -> !«f()», <b>, !{« g(); »}:x",
  "<c> = !«h()»",
);

reads("numbers", "a -> 0, -1, 65, 077, 0x1f, 0XF3, -0", "<a> -> 0, -1, 65, 63, 31, 243, 0");
reads("control characters", "a -> ^z, ^Z, ^@, ^[, ^C..0x1a", "<a> -> 26, 26, 0, 27, 3..26");
reads(
  "escapes",
  raw`a -> '\a', '\b', '\f', '\n', '\r', '\t', '\v', '\\', '\?', '\'', '\"', '"', '\0', '\101', '\xff', '\x12345'`,
  "<a> -> 7, 8, 12, 10, 13, 9, 11, 92, 63, 39, 34, 34, 0, 65, 255, 9029",
);
reads(
  "ranges",
  raw`a -> 'a-z', '\n-\r', 'A'..'F', 65 .. 'F', -1..3, '-', '+--', '--/'`,
  "<a> -> 97..122, 10..13, 65..70, 65..70, -1..3, 45, 43..45, 45..47",
);
reads("a range before an ellipsis", "a -> 1..2..., 3..., 'a'...", "<a> -> 1..2..., 3..., 97...");
reads(
  "Unicode characters",
  raw`a -> 'é', 'α-ω', '\u{1F600}', '😀', 'a'..'\u{7a}', \p{Letter} - \p{Script=Greek}, "é😀", "\u{41}"`,
  raw`<a> -> 233u, 945..969u, 128512u, 128512u, 97..122u, (\p{Letter} - \p{Script=Greek}), "é😀"u, "A"u`,
);
reads("keywords", raw`a -> "if", "\"\1018", "/*", "a` + '\\\nb"', raw`<a> -> "if", "\"A8", "/*", "ab"`);
reads("set operators by rank", "s = A + ~B&C - ~(D & (E+F))", "<s> = (<A> + (~<B> & <C>) - ~(<D> & (<E> + <F>)))");
reads("minus as a sign and as an operator", "s = -1 + 0 -1 - -2", "<s> = (-1 + 0 - 1 - -2)");

reads(
  "suffixes",
  'a -> b?, c..., d?..., ~eof?..., e + f ? ..., "k"?',
  '<a> -> <b>?, <c>..., <d>?..., ~<eof>?..., (<e> + <f>)?..., "k"?',
);
reads(
  "choices",
  "a -> {b | c}, [d]..., {e | f}/..., [g | h...]/...",
  "<a> -> {<b> | <c>}, [<d>]..., {<e> | <f>}/..., [<g> | <h>...]/...",
);
reads(
  "procedures in a choice",
  'a -> { = 2; | {"x" | "y"} = 1; | b ={ f(); }}:v',
  '<a> -> {ε = «2» | {"x" | "y"} = «1» | <b> = {« f(); »}}:v',
);
reads(
  "each kind of definition",
  'a = 1\nb = c?...\nd = "k"\ne = !f();\ng = h i',
  "<a> = 1",
  "<b> = <c>?...",
  '<d> = "k"',
  "<e> = !«f()»",
  "<g> = <h i>",
);

reads("an empty section", "[]\n  [\n\n]", "[]", "[]");
reads(
  "each kind of value",
  raw`[ Pointer  Input
     ~test range

     a = on
     b = -0x10
     c = ".\\#.cpp" // path
     d = unsigned /* very */  long *
     e = #_parser
     f =
       "x" | "y" ]`,
  raw`[<Pointer Input> switch true; <test range> switch false; <a> text on; <b> integer -16; <c> string .\#.cpp; ` +
    '<d> text unsigned long *; <e> text #_parser; <f> text "x" | "y"]',
);
reads(
  "lists",
  `[ left { '+', "or", unary minus, }\n RIGHT\n {a}\n nonassoc { a, // x\n /* y */\n b\n }\n precedence {c}\n sticky {} ]`,
  '[left {43, "or", <unary minus>}; right {<a>}; nonassoc {<a>, <b>}; precedence {<c>}; sticky {}]',
);
reads(
  "the other attributes",
  `[ hidden {a}\n lexeme {b}\n subgrammar {c}\n distinguish  keywords {'a-z' + '_'}\n reserve keywords {"if"} ]`,
  '[hidden {<a>}; lexeme {<b>}; subgrammar {<c>}; distinguish keywords {(97..122 + 95)}; reserve keywords {"if"}]',
);
reads(
  "disregard",
  "[ disregard white space\n disregard ' ' + 9 ]",
  "[disregard {<white space>}; disregard {(32 + 9)}]",
);
reads(
  "settings that start like attributes",
  '[ distinguish lexemes\n enum constant name = "%" ]',
  "[<distinguish lexemes> switch true; <enum constant name> string %]",
);
reads(
  "enum",
  "[ enum {\n eof, a b,\n blank = ' ', x, y = -2, z,\n }; ]",
  "[enum {<eof> 0, <a b> 1, <blank> 32, <x> 33, <y> -2, <z> -1}]",
);
reads("rename macro", "[ rename macro CONTEXT MY_CONTEXT ]", "[rename <CONTEXT> <MY_CONTEXT>]");
reads(
  "the entries that hold C",
  "[ extend pcb { int a[2];\n\n }\n extend header { int b; }\n wrapper { map<a, b>, string }\n destructor (char *):x = free(x); ]",
  "[extend pcb {« int a[2];\n\n »}; extend header {« int b; »}; wrapper {(map<a, b>), (string)}; destructor (char *):x = «free(x)»]",
);
reads(
  "nest comments switched on and off",
  "/* /* */ a\n[ nest comments ]\n/* /* */ b */ c\n{ /* /* */ } */ }\n[ NEST COMMENTS = off ]\n/* /* */ d",
  "<a>",
  "[<nest comments> switch true]",
  "<c>",
  "{« /* /* */ } */ »}",
  "[<NEST COMMENTS> text off]",
  "<d>",
);

Deno.test("the caller can make comments nest", () => {
  assertEquals(statementsOf("/* /* */ a */ b", { nestComments: true }).map(show), ["<b>"]);
});

Deno.test("a backwards range is put in order, with a warning", () => {
  const { statements, diagnostics } = read("a -> 'z-a', 9..1");
  assertEquals(statements.map(show), ["<a> -> 97..122, 1..9"]);
  assertEquals(places(diagnostics), ["1:6 backwards-range", "1:13 backwards-range"]);
  assertEquals(diagnostics.map(({ severity }) => severity), ["warning", "warning"]);
});

Deno.test("spans leave out blanks and comments, and count columns in code points", () => {
  const source = "// 😀\n(int) a b /* c */\n  -> /* 😀 */ 'x'?:y , z = f( y ) ; // end\n\nnext = 1";
  const [production] = statementsOf(source);
  const [rule] = production.alternatives;
  const place = ({ span }) => [span.line, span.column, source.slice(span.start, span.end)];
  assertEquals(
    [production, production.type, production.left[0], rule, rule.elements[0].expression, rule.procedure].map(place),
    [
      [2, 1, "(int) a b /* c */\n  -> /* 😀 */ 'x'?:y , z = f( y ) ;"],
      [2, 2, "int"],
      [2, 7, "a b"],
      [3, 14, "'x'?:y , z = f( y ) ;"],
      [3, 14, "'x'?"],
      [3, 27, "f( y ) "],
    ],
  );
});

Deno.test("a configuration file is a section with or without brackets", () => {
  for (const source of ["~a\r\n\r\nleft { b }\r\n", "[ ~a\nleft { b } ]"]) {
    const { statements, diagnostics } = readConfiguration(source, "AnaGram.cfg");
    assertEquals([statements.map(show), diagnostics], [["[<a> switch false; left {<b>}]"], []]);
  }
  assertEquals(readConfiguration("", "--set").statements, []);
  assertEquals(places(readConfiguration("a ]\n-> b\nc =", "--set").diagnostics), [
    "1:3 syntax-error",
    "2:1 syntax-error",
    "3:4 syntax-error",
  ]);
});
