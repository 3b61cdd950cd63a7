import { assert, assertEquals, assertInstanceOf, assertStrictEquals, assertThrows } from "@std/assert";
import { createRandom } from "../../../lib/random.ts";
import { attempt, loadExample } from "../../support/examples.ts";
import { load } from "../../support/typescript_modules.ts";

const json = await loadExample("json/json.syn");

Deno.test("a ParseError says where, what was expected and what was found", () => {
  const text = '["é😀",\n 1,\n   22 x]';
  for (const [input, offset] of [[text, 18], [new TextEncoder().encode(text), 21]]) {
    const error = assertThrows(() => json.parse(input), json.ParseError);
    assertInstanceOf(error, SyntaxError);
    const { name, message, line, column, expected, found } = error;
    assertEquals({ name, message, offset: error.offset, line, column, expected, found }, {
      name: "ParseError",
      message: "Expected ',' or ']' but found 'x' at line 3, column 7",
      offset,
      line: 3,
      column: 7,
      expected: ["','", "']'"],
      found: "'x'",
    });
  }
});

Deno.test("the end of input is spelt as the grammar's eof token", () => {
  assertEquals(assertThrows(() => json.parse("1 2"), json.ParseError).expected, ["eof"]);
  assertEquals(assertThrows(() => json.parse("[1"), json.ParseError).found, "eof");
});

Deno.test("an error's place counts all the pieces before it", () => {
  const parser = new json.Parser();
  parser.push("[");
  for (let line = 0; line < 50_000; line++) parser.push('"😀",\n');
  for (let item = 0; item < 50_000; item++) parser.push('"😀",');
  const { offset, line, column } = assertThrows(() => (parser.push("?"), parser.end()), json.ParseError);
  assertEquals({ offset, line, column }, { offset: 550_001, line: 50_001, column: 200_001 });
});

// Merged lookaheads, default reductions, empty rules and nonassoc all make one state a poor guide here.
const TANGLED = `[ nonassoc { '<' }
  left { '+' }
  right { '!' }
]
eof = -1
grammar -> statement?..., eof
statement -> label?, x, ';' | '{', statement?..., '}' | '?', x, ':', x?, '.'
label -> '@', 'n'?, '@'
x -> 'n', suffix | x, '<', x = void 0; | x, '+', x = void 0; | '!', x | '(', x, ')' | '[', [x, [',', x]...], ']'
suffix -> | suffix, '*' = void 0;
`;

for (const set of [[], ["traditional engine"], ["~backtrack"], ["~default reductions"]]) {
  Deno.test(`expected lists exactly what the parser would go on with (${set[0] ?? "default settings"})`, async () => {
    const { parse, ParseError } = await load(TANGLED, { set });
    const errorOf = (text) => attempt(() => parse(text), ParseError).error;
    const alphabet = [..."<+!;{}?:.@n()[],*"];
    const random = createRandom(4);
    for (let walk = 0; walk < 60; walk++) {
      for (let prefix = ""; prefix.length < 14;) {
        const viable = alphabet.filter((next) => errorOf(prefix + next)?.offset !== prefix.length);
        const expected = [...viable.map((next) => `'${next}'`), ...errorOf(prefix) ? [] : ["eof"]].sort();
        for (const wrong of ["#", ...alphabet.filter((next) => !viable.includes(next))]) {
          assertEquals(errorOf(prefix + wrong).expected.toSorted(), expected, prefix + wrong);
        }
        prefix += random.pick(viable);
      }
    }
  });
}

Deno.test("any bytes give a value or a ParseError inside the input", () => {
  const random = createRandom(5);
  const likely = new TextEncoder().encode('[]{}",:\\u0e-é😀 tn');
  for (let round = 0; round < 5000; round++) {
    const bytes = Uint8Array.from(
      { length: random.below(12) },
      () => random.below(5) ? random.pick(likely) : random.below(256),
    );
    const { error } = attempt(() => json.parse(bytes), json.ParseError);
    assert(error === undefined || (error.offset >= 0 && error.offset <= bytes.length), `${bytes}`);
  }
});

Deno.test("any code from a scanner gives a ParseError", async () => {
  const { Parser, ParseError, tokens } = await load("[ enum { eof, word = 300 } ]\ngrammar -> word..., eof\n");
  assertEquals(tokens.word, 300);
  for (const code of [-5, 299, 301, 0x110000, 2 ** 40, 300.5, NaN]) {
    const parser = new Parser();
    assertThrows(() => (parser.pushToken(code), parser.end()), ParseError, undefined, `code ${code}`);
  }
  assertThrows(() => new Parser().pushToken(tokens.misspelled), TypeError, "must be a number, not undefined");
});

Deno.test("nesting past the default depth is a ParseError", () => {
  assertThrows(() => json.parse("[".repeat(1_100_000) + "]".repeat(1_100_000)), json.ParseError);
});

Deno.test("what a procedure or onError throws reaches the caller, and the next parse is unharmed", async () => {
  const { parse } = await load(`[ state type = Error ]
eof = -1
(number) grammar -> item..., eof = $text.length;
item -> 'a' | '!' = { throw $state; }
  -> error, ';'
`);
  const thrown = new RangeError("mine");
  const onError = () => {
    throw thrown;
  };
  assertStrictEquals(assertThrows(() => parse("a!a", { state: thrown })), thrown);
  assertStrictEquals(assertThrows(() => parse("a?;", { onError })), thrown);
  assertEquals(parse("aaa"), 3);
});

Deno.test("two Parsers take turns", () => {
  const parsers = [new json.Parser(), new json.Parser()];
  const texts = ['{"a": [true, 1.5]}', '["other", [false]]'];
  for (let at = 0; at < texts[0].length; at++) parsers.forEach((parser, index) => parser.push(texts[index][at]));
  assertEquals(parsers.map((parser) => parser.end()), texts.map((text) => JSON.parse(text)));
});

Deno.test("a caller may reuse the buffer that it pushed", () => {
  const parser = new json.Parser();
  const buffer = new Uint8Array(3);
  const bytes = new TextEncoder().encode('["long é text",false] ');
  for (let at = 0; at < bytes.length; at += 3) {
    const piece = bytes.subarray(at, at + 3);
    buffer.set(piece);
    parser.push(buffer.subarray(0, piece.length));
    buffer.fill(0);
  }
  assertEquals(parser.end(), ["long é text", false]);
});

Deno.test("a Parser refuses input after an error, after its end, and from its own procedure", async () => {
  const failed = new json.Parser();
  const error = assertThrows(() => failed.push("[?"), json.ParseError);
  assertStrictEquals(assertThrows(() => failed.end()), error);

  const ended = new json.Parser();
  ended.push("1");
  ended.end();
  assertThrows(() => ended.push("2"), Error, "already ended");

  const { Parser } = await load("[ state type = Parser ]\ngrammar -> 'a' = $state.push('a');\n");
  const options = {};
  options.state = new Parser(options);
  assertThrows(() => options.state.push("a"), Error, "cannot feed");
  assertThrows(() => json.parse(undefined), TypeError, "string or a Uint8Array");
});

Deno.test("a grammar that repeats eof comes to an end", async () => {
  assertEquals((await load("eof = -1\n(number) grammar -> 'a', eof... = 1;\n")).parse("a"), 1);
});
