/** The user's types are taken apart by the code lexers, so what stands in a literal or a comment counts for nothing. */
import { assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { typeTokens } from "../../lib/syntax/type_tokens.ts";

function tokensOf(type: string, family: "c" | "typescript"): string[] {
  return typeTokens(type, family).map(({ kind, text }) => `${kind} ${text}`);
}

function codesOf(grammar: string, target: "c" | "typescript"): string[] {
  return analyze(grammar, { target }).diagnostics.map(({ code }) => code);
}

Deno.test("a type is words, literals and marks", () => {
  assertEquals(tokensOf(`const /* long */ größe$<'*', R"(")", 64>*`, "c"), [
    "word const",
    "word größe$",
    "mark <",
    "literal '*'",
    "mark ,",
    'literal R"(")"',
    "mark ,",
    "literal 64",
    "mark >",
    "mark *",
  ]);
  assertEquals(tokensOf("literal /* [] */ | `a${'|'}b`", "typescript"), [
    "word literal",
    "mark |",
    "literal `a${'|'}b`",
  ]);
});

Deno.test("a string that the lexer cannot close is the rest of the type", () => {
  assertEquals(tokensOf('`a"b`', "c"), ["mark `", "word a", 'literal "b`']);
});

Deno.test("two declarations agree apart from blanks between tokens, but not blanks in a string", () => {
  const twice = (first: string, second: string): string[] =>
    codesOf(`(${first}) grammar -> 'a' = f();\n(${second}) grammar -> 'b' = f();`, "typescript");
  assertEquals(twice("Map<A,B>", "Map< A, /* or C */ B >"), []);
  assertEquals(twice('"a, b"', '"a,b"'), ["type-declared-twice"]);
});

Deno.test("a bracket in a literal does not make a C type an array", () => {
  assertEquals(codesOf(`(decltype('[')) grammar -> 'a' = f();`, "c"), []);
  assertEquals(codesOf(`(char [2]) grammar -> 'a' = f();`, "c"), ["bad-type"]);
});

Deno.test("only the word makes a pointer type unsigned", () => {
  const reading = (type: string): string[] =>
    codesOf(`[ pointer input\npointer type = ${type}\n]\neof = -1\ngrammar -> 'a', eof`, "c");
  assertEquals(reading("unsigned char *"), ["negative-code"]);
  assertEquals(reading('Cursor<"unsigned">'), []);
});
