/** What a `ParseError` says besides its message. */
import { assertEquals, assertThrows } from "@std/assert";
import { load } from "../../support/typescript_modules.ts";

const { parse, Parser, ParseError } = await load(`[ disregard ' ' + '\\n'
  lexeme { word } ]
eof = -1
g $ -> list, eof
list -> '(', word:a, ',', word:b, ',', word:c, ')' = {
  if (b.text === "name") $fail("By name", "b");
  if (c.text === "last") $fail("The last", "c");
  if (c.text === "span") $fail("By span", a.span);
  if (c.text === "rule") $fail("The rule");
}
({ text: string; span: { start: number; end: number } }) word -> {'a-z' | 'é'}... = ({ text: $text, span: $span });
`);

const errorOf = (input) => assertThrows(() => parse(input), ParseError);

Deno.test("an error has its end, and the place of the open bracket", () => {
  const { offset, end, reason, found, related } = errorOf("\n (ab cde,");
  assertEquals([offset, end, reason, found], [6, 9, "Expected ',' but found 'cde'", "'c'"]);
  assertEquals(related, { message: "the '(' opens here", offset: 2, line: 2, column: 2 });
});

Deno.test("format shows the lines with carets, for text and for bytes", () => {
  const text = "(é,\n b cd)";
  for (const input of [text, new TextEncoder().encode(text)]) {
    assertEquals(errorOf(input).format(input, "a.txt").split("\n"), [
      "a.txt:2:4: Expected ',' but found 'cd'",
      "  2 |  b cd)",
      "    |    ^^",
      "a.txt:1:1: the '(' opens here",
      "  1 | (é,",
      "    | ^",
    ]);
  }
});

Deno.test("$fail points at a parameter, a span or the rule", () => {
  const extent = (input) => {
    const { offset, end } = errorOf(input);
    return [offset, end];
  };
  assertEquals(extent("(a, name, c)"), [4, 8]);
  assertEquals(extent("(a, b, last)"), [7, 11]);
  assertEquals(extent("( ab, b, span)"), [2, 4]);
  assertEquals(extent(new TextEncoder().encode("( éé, b, span)")), [2, 6]);
  assertEquals(extent(" (a, b, rule)  "), [1, 13]);
});

Deno.test("a stream knows where a bracket opened that it has long passed", () => {
  const parser = new Parser();
  parser.push("\n (a,");
  for (let count = 0; count < 50; count++) parser.push("\n".repeat(1000));
  assertEquals(assertThrows(() => parser.end(), ParseError).hint, "unclosed '(' at line 2, column 2");
});
