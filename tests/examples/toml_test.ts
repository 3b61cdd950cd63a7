import { assert, assertEquals, assertThrows } from "@std/assert";
import { createRandom } from "../../lib/random.ts";
import { sample } from "../../mod.ts";
import { attempt, loadExample, mutate, readExample } from "../support/examples.ts";
import { askPython, pythonIsMissing as ignore } from "../support/python.ts";

const { parse, Parser, ParseError, DateTime } = await loadExample("toml/toml.syn");

const DOCUMENT = String.raw`# A ferry's timetable
name = "Skye \"II\"\t\u00e9\U0001F6A2" # a comment
'wake . up' = 'C:\tides'
"" = true
berth . 1.open = false
1979-05-27 = 1979
notes = """
Mind the "gap" \
   and the ""step"""""
motto = '''
it''s ''''

[hull]
sizes = [0, -17, +1_000, 0xdead_BEEF, 0o17, 0b1_01, 9007199254740993, -9223372036854775808]
draught = [ 2.5, -0.0, 1e3, 6_0.2_5E-0_2, -inf, +inf, nan, ]
nested = [
  [], [[ 1 ], "a"] , # more
  { a.b = 1, a.c = { }, __proto__ = 2 }
]

[[ sailing ]]
leaves = 2024-02-29T07:30:00Z
arrives = 2024-02-29 09:05:59.25-01:30
[sailing . crew]
wakes = 05:00:00.000001
[[sailing]]
day = 2000-02-29 # and no time
leaves = 2000-03-01t23:59:00
`;

/** The same form as the judge's. It has no place for the difference between 1 and 1.0, since JavaScript has none. */
function tagged(value) {
  if (value instanceof DateTime) {
    const micro = (_, time, fraction = "") => `${time}.${fraction.padEnd(6, "0").slice(0, 6)}`;
    const text = value.text.toUpperCase().replace(" ", "T").replace(/Z|-00:00$/, "+00:00");
    return [value.kind, text.replace(/(\d\d:\d\d:\d\d)(?:\.(\d+))?/, micro)];
  }
  if (Array.isArray(value)) return value.map(tagged);
  if (typeof value !== "object") return Object.is(value, -0) ? ["minus zero"] : value;
  assertEquals(Object.getPrototypeOf(value), Object.prototype);
  return new Map(Object.entries(value).map(([key, member]) => [key, tagged(member)]));
}

function fromJudge([tag, value]) {
  if (tag === "table") return new Map(Object.entries(value).map(([key, member]) => [key, fromJudge(member)]));
  if (tag === "array") return value.map(fromJudge);
  if (tag === "integer") return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
  if (tag === "float") return tagged(Number(value));
  return tag === "plain" ? value : [tag, value];
}

/** TOML allows a leap second and the year 0, for which Python has no value. Nor does tomllib take a byte-order mark. */
const BEYOND_TOMLLIB = /:60|0000-|^\ufeff/;

/** The share of the texts that are valid. */
async function compareWithTomllib(allTexts) {
  const texts = allTexts.filter((text) => !BEYOND_TOMLLIB.test(text));
  const answers = await askPython("toml_values.py", texts);
  texts.forEach((text, index) => {
    const { value, error } = attempt(() => tagged(parse(text)), ParseError);
    assertEquals(value, answers[index] ? fromJudge(answers[index]) : undefined, `${JSON.stringify(text)} ${error}`);
  });
  return answers.filter(Boolean).length / texts.length;
}

Deno.test("TOML agrees with tomllib on a document with every kind of value", { ignore }, async () => {
  assertEquals(await compareWithTomllib([DOCUMENT, DOCUMENT.replaceAll("\n", "\r\n"), DOCUMENT.trimEnd(), ""]), 1);
});

Deno.test("TOML agrees with tomllib on mutations of that document", { ignore }, async () => {
  const random = createRandom(100);
  const spoilers = [..."[]{}=,.:#'\"\\ \t\n\r\0\x7f0139_+-exTZu", '"""', "'''", "\\ud800", "99999999999999999999"];
  const valid = await compareWithTomllib(Array.from({ length: 1500 }, () => mutate(DOCUMENT, random, spoilers)));
  assert(valid > 0.2 && valid < 0.8, `${valid} are valid`);
});

Deno.test("TOML agrees with tomllib on what may add to a table", { ignore }, async () => {
  const random = createRandom(101);
  const key = () => Array.from({ length: 1 + random.below(3) }, () => random.pick(["a", "b"])).join(".");
  const value = () => random.pick(["1", "[]", "[{}]", "{}", `{${key()} = {}, ${key()} = 1}`]);
  const line = () => random.pick([`[${key()}]`, `[[${key()}]]`, `${key()} = ${value()}`]);
  const valid = await compareWithTomllib(
    Array.from({ length: 5000 }, () => Array.from({ length: 2 + random.below(4) }, line).join("\n")),
  );
  assert(valid > 0.2 && valid < 0.8, `${valid} are valid`);
});

Deno.test("TOML agrees with tomllib on what ag sample makes up", { ignore }, async () => {
  const { sentences } = await sample(readExample("toml/toml.syn"), { count: 300, seed: 1 });
  const valid = await compareWithTomllib(sentences);
  assert(valid > 0.3, `${valid} are valid`);
});

Deno.test("TOML takes a byte-order mark, a leap second, and a document byte by byte", () => {
  assertEquals(parse("\ufefft = 23:59:60"), { t: new DateTime("local time", "23:59:60") });
  const parser = new Parser();
  for (const byte of new TextEncoder().encode(DOCUMENT)) parser.push(Uint8Array.of(byte));
  assertEquals(tagged(parser.end()), tagged(parse(DOCUMENT)));
});

Deno.test("TOML says what is wrong, and where", () => {
  const mistakes = [
    ["a = 1\n[b]\nc.d = 2\nc = 3", '"c" is already defined', 4, 1],
    ["= 1", "Expected end of input, a key", 1, 1],
    ["\nd = 2023-02-29", "There is no such day", 2, 5],
    ["n = 9223372036854775808", "64 bits", 1, 5],
  ];
  for (const [text, message, ...place] of mistakes) {
    const { line, column } = assertThrows(() => parse(text), ParseError, message);
    assertEquals([line, column], place, text);
  }
});
