import { assert, assertEquals } from "@std/assert";
import { createRandom } from "../../lib/random.ts";
import { attempt, loadExample, mutate } from "../support/examples.ts";

const { parse, Parser, ParseError } = await loadExample("json/json.syn");

const BLANKS = ["", "", "", " ", "\n", "\t\r\n "];
const NUMBERS = ["0", "-0", "7", "-12", "3.25", "0.10", "1e3", "2E-2", "-1.5e+300", "1e999", "12345678901234567890"];
const IN_STRINGS = [..."ab /é€😀\u2028\x7f", ...[...'"\\/bfnrt'].map((c) => `\\${c}`), "\\u00e9", "\\uD83D", "\\ude00"];
const KEYS = ['"a"', '"b"', '"1"', '""', '"__proto__"', '"__pr\\u006fto__"', '"constructor"'];
const SPOILERS = [...'{}[],:"\\/ 019.eE+-utx\n\0\f\u00a0\ufeff', "true", "nul"];

function randomJson(random, depth) {
  const several = (make, separator) => Array.from({ length: random.below(4) }, make).join(separator);
  const padded = (text) => random.pick(BLANKS) + text + random.pick(BLANKS);
  const makers = [
    () => random.pick(["true", "false", "null"]),
    () => random.pick(NUMBERS),
    () => `"${several(() => random.pick(IN_STRINGS), "")}"`,
    () => `[${padded(several(() => randomJson(random, depth - 1), ","))}]`,
    () => `{${padded(several(() => `${padded(random.pick(KEYS))}:${randomJson(random, depth - 1)}`, ","))}}`,
  ];
  return padded(random.pick(depth > 0 ? makers.slice(1) : makers.slice(0, 3))());
}

/** Also tells -0 from 0, and shows the order of keys and any change of prototype. */
function describe(value) {
  if (value === null || typeof value !== "object") return Object.is(value, -0) ? "minus zero" : [typeof value, value];
  const plain = Object.getPrototypeOf(value) === (Array.isArray(value) ? Array : Object).prototype;
  return [Array.isArray(value), plain, Object.entries(value).map(([key, member]) => [key, describe(member)])];
}

function inRandomPieces(bytes, random) {
  const parser = new Parser();
  for (let at = 0; at < bytes.length;) parser.push(bytes.subarray(at, at += 1 + random.below(9)));
  return parser.end();
}

Deno.test("JSON agrees with JSON.parse on valid and on mutated texts", () => {
  const random = createRandom(8259);
  let rejected = 0;
  for (let round = 0; round < 3000; round++) {
    const valid = randomJson(random, 3);
    for (const text of [valid, mutate(valid, random, SPOILERS), mutate(valid, random, SPOILERS)]) {
      const expected = attempt(() => describe(JSON.parse(text)), SyntaxError).value;
      if (expected === undefined) rejected++;
      assertEquals(attempt(() => describe(parse(text)), ParseError).value, expected, JSON.stringify(text));
      if (!text.isWellFormed()) continue;
      const bytes = new TextEncoder().encode(text);
      const streamed = attempt(() => describe(inRandomPieces(bytes, random)), ParseError).value;
      assertEquals(streamed, expected, `in pieces: ${JSON.stringify(text)}`);
    }
  }
  assert(rejected > 2000 && rejected < 6000, `${rejected} of 6000 mutations are invalid`);
});

Deno.test("200,000 nested brackets parse", () => {
  let depth = 0;
  for (let array = parse("[".repeat(200_000) + "]".repeat(200_000)); array; array = array[0]) depth++;
  assertEquals(depth, 200_000);
});
