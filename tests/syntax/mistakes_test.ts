/** Each mistake gives one message, at its place and naming its cause, and reading goes on after it. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { places, read, show } from "../support/syntax.ts";

const raw = String.raw;
const TYPESCRIPT = "[ target = ts ]\n";

function check(source, place, words) {
  const { statements, diagnostics } = read(source);
  assertEquals(places(diagnostics), [place]);
  const [{ message, notes, fix }] = diagnostics;
  assertStringIncludes([message, ...notes.map((note) => note.message), fix].join("\n"), words);
  return statements;
}

/** For a mistake that takes the rest of the file with it. */
function stopsAt(name, source, place, words) {
  Deno.test(`the reader reports ${name}`, () => void check(source, place, words));
}

function reports(name, source, place, words) {
  Deno.test(`the reader reports ${name} and goes on`, () => {
    check(source, place, words);
    assertEquals(show(check(`${source}\nnext -> one\n`, place, words).at(-1)), "<next> -> <one>");
  });
}

reports("typographic single quotes", "a -> ‘x’", "1:6 stray-character", "typographic quote");
reports("typographic double quotes", "a -> b | “if”", "1:10 stray-character", 'plain quote `"`');
reports("a typographic closing quote", 'a -> "if”', "1:9 stray-character", "typographic quote");
reports("typographic quotes in a setting", "[ header file name = “a.h” ]", "1:22 stray-character", "typographic quote");
reports("a no-break space in a name", "a\u00a0b -> c", "1:2 stray-character", "no-break space");
reports("a no-break space as indentation", "a\n\u00a0 -> b\n -> c", "2:1 stray-character", "no-break space");
reports("a zero-width space", "a -> b\u200b", "1:7 stray-character", "U+200B is an invisible character");
reports("an arrow character", "a → b", "1:3 stray-character", "write `->`");
reports("an arrow character on the next line", "a\n  ⟶ b", "2:3 stray-character", "arrow character");
reports("a dash in an arrow", "a –> b", "1:3 stray-character", "dash");
reports("an ellipsis character", "a -> {b…}", "1:8 stray-character", "`...`");
reports("an accent in a name", "größe -> b", "1:3 stray-character", "beyond ASCII");
reports("a control character", "a -> \x1b", "1:6 stray-character", "control character");

reports("a class of digits", "a -> [0-9]...", "1:6 character-class", "`'0-9'`");
reports("a class of letters", "a -> [a-zA-Z_]", "1:6 character-class", "not a class");
reports("a negated class", 'a -> [^"]', "1:6 character-class", "any character but");
reports("a range as a difference", "a -> 'a'-'z'", "1:6 character-class", "'a'..'z'");
reports("a regular expression", "a -> /[a-z]+/", "1:6 syntax-error", "no regular expressions");
reports("an import outside braces", 'import { a } from "./a.ts";', "1:8 syntax-error", "between `{` and `}`");
reports("a dot for any character", "a -> .", "1:6 syntax-error", "`~eof`");
reports("a positive predicate", 'a -> &"b", c', "1:6 syntax-error", "`%not`");
reports("a negative predicate", 'a -> !"b", c', "1:13 missing-semicolon", "`%not`");
reports("a dollar for the text", "a -> $b", "1:6 syntax-error", "`$text`");
reports("an at sign for the value", "a -> @b", "1:6 syntax-error", "name it");
reports("a keyword that ignores case", 'a -> "b"i', "1:9 missing-comma", "~case sensitive");
reports("a fat arrow before code", "a -> b:x => x;", "1:10 syntax-error", "not `=>`");
reports("a plus that ends a line", "a -> b+\nc -> d", "1:7 syntax-error", "`x...`");

Deno.test("what only resembles a class of characters draws no warning", () => {
  assertEquals(places(read("a -> [^Z], [data-zone], ['0-9'], 'a-z' - 'q', [b - c]\n").diagnostics), []);
});

reports("a colon for the arrow", "a : b c\n  | d\n  ;", "1:3 wrong-arrow", "`->`, not `:`");
reports("a colon on the next line", "a\n  : b\n  | c\n  ;", "2:3 wrong-arrow", "not `:`");
reports("BNF's arrow", "a ::= b | c", "1:3 wrong-arrow", "not `::=`");
reports("BNF's names", "<a> ::= <b>", "1:1 syntax-error", "angle brackets");
reports("an equals sign for the arrow", "a = b, c", "1:6 syntax-error", "write `->`");
reports("a typed definition", "(int) a = b", "1:9 syntax-error", "without a type");
reports("a hyphen in a name", "a-b -> c", "1:2 syntax-error", "no `-`");
reports("a rule without a left side", "a = 1\n -> b\n -> c", "2:2 missing-left-side", "no production");
reports("a bar that starts a line", "a -> b\n  | c\n  | d", "2:3 syntax-error", "write `->` here");
reports("a procedure that starts a line", "a -> b\n  = {\n\n f(); }", "2:3 syntax-error", "move the `=`");
reports("two arrows on a line", "a -> b -> c", "1:8 syntax-error", "new line");
reports("a semicolon after a rule", "a -> b;", "1:7 syntax-error", "delete it");
reports("a star", "a -> b*", "1:7 syntax-error", "`x?...`");
reports("a plus", "a -> b+, c", "1:8 syntax-error", "`x...`");
reports("a choice in parentheses", "a -> (b | c)", "1:9 syntax-error", "braces");
reports("a missing comma", "a -> b 'c'", "1:7 missing-comma", "`,`");
reports("a missing comma after a parameter", "a -> b:x c", "1:9 missing-comma", "`,`");
reports("a block without its equals sign", "a -> b { f(); }", "1:7 missing-comma", "`=`");
reports("an element after a procedure", "a -> b = f();, c", "1:14 syntax-error", "`!code;`");

reports("a dangling comma", "a -> b,", "1:7 dangling-comma", "delete the comma");
reports("a dangling comma before a blank line", "a -> b,\n\nc", "1:7 dangling-comma", "very next line");
reports("a blank line inside a rule", "a -> b,\n\n  'c'", "1:7 dangling-comma", "very next line");
reports("a dangling comma before a form feed", "a -> b,\n\fc", "1:7 dangling-comma", "very next line");
reports("a dangling comma before an arrow", "a -> b,\n  -> c", "1:7 dangling-comma", "no element");
reports("a comma that swallows a production", "a -> b,\nc -> d", "1:7 dangling-comma", "new statement");
reports("a comma that swallows a typed production", "a -> b,\n(int) c\n -> d", "1:7 dangling-comma", "new statement");
reports("a comma that swallows a left side", "a\n -> b:x,\nc d\n -> e", "2:8 dangling-comma", "makes `c d` a part");
reports("a comma that swallows a definition", "a -> b,\nc = 'x'", "2:8 missing-semicolon", "delete the comma");

reports("a null rule after a bar", "a -> b |", "1:8 misplaced-null-rule", "must come first");
reports("a null rule last in braces", "a -> {b | }", "1:9 misplaced-null-rule", "must come first");
reports("a null rule in brackets", "a -> [ | b]", "1:6 misplaced-null-rule", "ambiguous");
reports("a null rule in an alternating sequence", "a -> { | b}/...", "1:6 misplaced-null-rule", "alternating");
reports("an open brace", "a -> {b | c\n -> d", "1:6 unclosed-bracket", "no `}`");
reports("an open bracket", "a -> [b, c", "1:6 unclosed-bracket", "no `]`");
reports("a blank line in braces", "a -> {b\n\n", "1:6 unclosed-bracket", "a blank line");
reports("an open type", "(int a\n -> b", "1:1 unclosed-bracket", "no `)`");
reports("an array type in C", "(int[20]) a", "1:2 bad-type", "typedef");
reports("a function type in C", "(int *(int, char)) a", "1:2 bad-type", "typedef");
reports("a structure in C", "(struct { int k; }) a", "1:2 bad-type", "typedef");

reports("two characters in quotes", "a -> 'mv'", "1:6 bad-character", "double quotes");
reports("empty quotes", "a -> ''", "1:6 bad-character", "no character");
reports("a range of ranges", "a -> 1..'a-z'", "1:9 bad-character", "one character");
reports("a lone caret", "a -> ^ ", "1:6 bad-character", "`^Z`");
reports("a code past Unicode", raw`a -> '\u{110000}'`, "1:7 bad-character", "10FFFF");
reports("an unknown escape", raw`a -> "a\q"`, "1:8 unknown-escape", raw`\q`);
reports("a code point without braces", "a -> '\\u00e9'", "1:7 unknown-escape", "\\u{E9}");
reports("an 8 in an octal number", "a -> 08", "1:6 bad-number", "octal");
reports("a huge number", "a -> 4294967296", "1:6 bad-number", "too large");
reports("an empty keyword", 'a -> ""', "1:6 bad-keyword", "empty");
reports("a NUL in a keyword", raw`a -> "a\0"`, "1:6 bad-keyword", "NUL");
reports("a keyword in a set", `a -> 'x' + "if"`, "1:12 keyword-in-set", "choice");
reports("a keyword that starts a set", `a = "+" + '-'`, "1:5 keyword-in-set", "single quotes");
reports("an open keyword", 'a -> "if, b', "1:6 unterminated-string", "not closed");
reports("a lone backslash in quotes", raw`a -> '\'`, "1:6 unterminated-string", "a backslash is written");

reports("a missing semicolon", "a -> b = f(x) // why\n -> c = 1;", "1:14 missing-semicolon", "add `;`");
reports("a missing semicolon in braces", "a -> {b = 1}", "1:12 missing-semicolon", "add `;`");
reports("a missing semicolon in TypeScript", TYPESCRIPT + "a -> b = f(\n x\n)", "4:2 missing-semicolon", "add `;`");
reports("missing code", "a -> b =\n -> c", "2:2 syntax-error", "expected code");
reports("a C expression on two lines", "a -> b = f(x,\n  y);", "1:10 unterminated-code", "block");
reports("an open parenthesis in code", TYPESCRIPT + "a -> b = g(f(x);", "2:10 unterminated-code", "`(` is still open");
reports("a parenthesis too many in code", "a -> b = f(x));", "1:14 syntax-error", "closes nothing");
reports("an open string in C", '{\n puts("a);\n\n int b;\n}', "2:7 unterminated-string", "not closed");
reports("an open string in TypeScript", TYPESCRIPT + "a -> = { f('a);\n}", "2:12 unterminated-string", "not closed");
reports("an object for a block", TYPESCRIPT + "a -> b = { a: 1 };", "2:10 object-as-block", "`= ({ a: 1 });`");
reports("an object without a semicolon", TYPESCRIPT + "a -> b = { a: 1 }", "2:10 object-as-block", "parentheses");
reports("a shorthand object", TYPESCRIPT + "a -> b:x = { x };", "2:12 object-as-block", "parentheses");
reports("a semicolon after a block", TYPESCRIPT + "a -> b = { return 1; };", "2:23 syntax-error", "delete it");
reports("a statement after code on its line", "{ } a -> b", "1:5 syntax-error", "new line");
reports("a nested comment", "/* a /* b */ */", "1:14 syntax-error", "nest comments");
stopsAt("an open block", "a -> b\n{ if (x) {\n}\nc -> d\n", "2:1 unterminated-code", "no closing `}`");
stopsAt("an open procedure", "a -> b = { f();\nc -> d\n", "1:10 unterminated-code", "no closing `}`");
stopsAt("TypeScript read as C", "{ `{` }\n" + TYPESCRIPT, "1:1 unterminated-code", "`target` must come before");
stopsAt("an open comment", "a -> b\n/* c\nd -> e\n", "2:1 unterminated-comment", "`*/`");
stopsAt("an open nested comment", "[ nest comments ]\n/* /* */\n", "2:1 unterminated-comment", "its own `*/`");
stopsAt("an open comment in code", "{ /* }\n", "1:3 unterminated-comment", "never closed");
stopsAt("an open template", TYPESCRIPT + "{ `a${b}c }\n", "2:3 unterminated-string", "template");
stopsAt("an open raw string", '{ R"x(a)" }\n', "1:3 unterminated-string", '`)x"`');

reports("an open section", "[ pointer input\n\nb\n -> c", "1:1 unclosed-bracket", "no `]`");
reports("a statement after a section on its line", "[ a\n b = 1 ] c -> d", "2:10 syntax-error", "new line");
reports("two entries on a line", "[ left {a} right {b} ]", "1:12 syntax-error", "new line");
reports("a semicolon after a setting", "[ a = 1;\n]", "1:8 syntax-error", "delete it");
reports("a missing value", "[ a = ]", "1:7 syntax-error", "a value");
reports("a misspelt attribute", "[ lexemes { a,\n b }\n]", "1:3 unknown-attribute", "did you mean `lexeme`?");
reports("a list without braces", "[ lexeme a, b ]", "1:3 syntax-error", "`lexeme { ... }`");
reports("a list after disregard", "[ disregard { a } ]", "1:13 syntax-error", "without braces");
reports("an open list", "[ left { a, b\n right { c }\n]", "1:8 unclosed-bracket", "no `}`");
reports("an open list before the end of the section", "[ left { a, b ]", "1:15 syntax-error", "`}`");
reports("a blank line in a list", "[ enum { a,\n\n b }\n]", "1:8 unclosed-bracket", "a blank line");
reports("a named enum", "[ enum color { a } ]", "1:3 unknown-attribute", "no name");
reports("a range in an enum", "[ enum { a = 1..2 } ]", "1:14 bad-character", "not a range");
reports("a destructor without a parameter", "[ destructor (int) = f(); ]", "1:20 syntax-error", "(TYPE):x");
reports(
  "single backslashes in a path",
  raw`[ parser file name = "c:\src" ]`,
  "1:25 unknown-escape",
  "a backslash is written",
);

stopsAt("a yacc file", "/* calc */\n%{\nint x;\n%}\n%token A\n%%\na : A ;\n", "2:1 yacc-file", "`ag import`");
stopsAt("a yacc file without declarations", "%%\na : 'b' ;\n", "1:1 yacc-file", "yacc");
stopsAt("a binary file", "\x7fELF\x02\n\x01\0\0", "1:1 binary-file", "binary");

Deno.test("every faulty rule, entry and statement is reported", () => {
  const { statements, diagnostics } = read("a -> 'bb'\n -> c\n -> 08\n[ x = ;\n y\n left { '' } ]\nd : e\nf -> g");
  assertEquals(places(diagnostics), [
    "1:6 bad-character",
    "3:5 bad-number",
    "4:7 syntax-error",
    "6:9 bad-character",
    "7:3 wrong-arrow",
  ]);
  assertEquals(statements.map(show), ["[<y> switch true]", "<f> -> <g>"]);
});

Deno.test("an indented last element is not taken for a swallowed left side", () => {
  assertEquals(read("a\n -> b,\n    c\n -> d").diagnostics, []);
});

Deno.test("a target that overrides the file's own draws a warning only if the file has code", () => {
  const complaints = (source, target) => places(read(TYPESCRIPT + source, { target }).diagnostics);
  assertEquals(complaints("a -> b = 1;", "c"), ["1:3 target-overridden"]);
  assertEquals([complaints("a -> b", "c"), complaints("a -> b = 1;", "typescript")], [[], []]);
});
