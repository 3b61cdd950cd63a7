/** The notation that AnaGram lacks, and the older spellings that it must not take away. */
import { assertEquals } from "@std/assert";
import { places, read, show, statementsOf } from "../support/syntax.ts";

const READINGS = [
  ['[ soft keywords { "a", b } ]', '[soft {"a", <b>}]'],
  ["[ soft keywords\n  look ahead ]", "[soft all; <look ahead> switch true]"],
  ["[ disregard in { a, b } ]", "[disregard nothing in {<a>, <b>}]"],
  ["[ disregard line end in\n  { a } ]", "[disregard <line end> in {<a>}]"],
  ["[ disregard 32 + new line in { a } ]", "[disregard (32 + <new line>) in {<a>}]"],
  ["[ disregard 10 in { a } ]", "[disregard 10 in {<a>}]"],
  ["[ disregard in in { in } ]", "[disregard <in> in {<in>}]"],
  ["[ disregard in ]", "[disregard {<in>}]"],
  ["[ disregard blank in\n  lexeme { in } ]", "[disregard {<blank in>}; lexeme {<in>}]"],
  ["[ disregard in line ]", "[disregard {<in line>}]"],
  ["a -> b in\n{ code }", "<a> -> <b in>\n{« code »}"],
  ["[ indentation { end of line, in, out } ]", "[indentation {<end of line>, <in>, <out>}]"],
  ['[ include "a/b.syn" ]', "[include a/b.syn]"],
  ["[ include\n  describe = 1 ]", "[<include> switch true; <describe> integer 1]"],
  ["include -> list, repeat", "<include> -> <list>, <repeat>"],
  ["[ entry points { a, b<c> } ]", "[entry points {<a>, <b>(<c>)}]"],
  ['[ describe { a = "an a", 48..57 = "a digit" } ]', "[describe {<a> an a, 48..57 a digit}]"],
  ['a -> b, %not c + 1, %not {"x" | d}', '<a> -> <b>, %not (<c> + 1), %not {"x" | <d>}'],
  ["a -> %not b\nc = %not d", "<a> -> %not <b>\n<c> = %not <d>"],
  ["(T) pair<a, b c> -> a, b c", "(T) <pair>(<a>, <b c>) -> <a>, <b c>"],
  ["a -> f<b..., g<{c | d}>>?...:x", "<a> -> <f>(<b>..., <g>({<c> | <d>}))?...:x"],
  ["a -> f<-1,\n  2>", "<a> -> <f>(-1, 2)"],
  [
    "a -> b %as c d %prec e | f %prec g %as h = 1;",
    "<a> -> <b> %prec <e> %as <c d> | <f> %prec <g> %as <h> = «1»",
  ],
  ["a -> {b | c}?, {d, e}?...", "<a> -> [<b> | <c>], [<d>, <e>]..."],
];

Deno.test("new notation is read, and its words remain names", () => {
  for (const [source, shown] of READINGS) assertEquals(statementsOf(source).map(show).join("\n"), shown, source);
});

const MISTAKES = [
  ["[ indentation { a, b } ]", "1:3 syntax-error"],
  ["[ indentation { a, b, a } ]", "1:3 syntax-error"],
  ["[ describe { a } ]", "1:16 syntax-error"],
  ['[ describe { a = "" } ]', "1:18 syntax-error"],
  ["[ include common.syn ]", "1:3 syntax-error"],
  ["a -> f<!b;>", "1:8 syntax-error"],
  ['[ include "" ]', "1:3 syntax-error"],
  ["f<a, a> -> a", "1:6 duplicate-parameter"],
  ["f<a> $ -> a", "1:1 syntax-error"],
  ["f<a>, g -> a", "1:1 syntax-error"],
  ["f<a> = a", "1:6 syntax-error"],
  ["a -> f<b\nc -> d", "1:7 unclosed-bracket"],
  ["a -> b,\nf<c> -> c", "1:7 dangling-comma"],
  ["a -> b %not c", "1:7 missing-comma"],
  ["a -> { | b}?", "1:6 misplaced-null-rule"],
  [`a -> ${"%not ".repeat(201)}b`, "1:1006 nesting-limit"],
];

Deno.test("a mistake in new notation gives one located error", () => {
  for (const [source, place] of MISTAKES) assertEquals(places(read(source).diagnostics), [place], source);
});
