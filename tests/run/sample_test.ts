import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { sampleSentences } from "../../lib/run/sample/sentences.ts";
import { automatonOf } from "../support/case_runner.ts";

const example = (name) => Deno.readTextFileSync(new URL(`../../examples/${name}.syn`, import.meta.url));
const sample = (grammar, options) => [...sampleSentences(automatonOf(grammar), options)];

Deno.test("JSON.parse accepts every sample of the JSON grammar, and they vary", () => {
  const sentences = sample(example("json/json"), { count: 300 });
  const kinds = sentences.map((text) => Object.prototype.toString.call(JSON.parse(text)).slice(8, -1));
  assertEquals(new Set(kinds), new Set(["Object", "Array", "String", "Number", "Boolean", "Null"]));
  assert(new Set(sentences).size > 250);
});

for (const name of ["json/json", "csv/csv", "lua/lua", "calculator/calculator_c", "calculator/calculator_ts"]) {
  Deno.test(`the samples of ${name} are accepted and use every rule`, () => {
    for (const seed of [1, 2, 3]) {
      const interpreter = createInterpreter(automatonOf(example(name)));
      for (const text of sample(example(name), { seed })) assertEquals(interpreter.parse(text).error, undefined);
      assertEquals(interpreter.coverage().unused, []);
    }
  });
}

Deno.test("a seed gives the same sentences, and a count only cuts them short", () => {
  const sentences = (seed, count) => sample(example("json/json"), { seed, count });
  assertEquals(sentences(7, 30).slice(0, 4), sentences(7, 4));
  assertNotEquals(sentences(7, 4), sentences(8, 4));
});

Deno.test("no sentence is one that precedence or a keyword rules out", () => {
  const grammar = `[ nonassoc { '<' } ]
eof = -1
g $ -> e, eof
e -> 'a-b', 'a-b' | "ab", '!' | e, '<', e
`;
  const sentences = sample(grammar, { count: 200 });
  assertEquals(sentences.filter((text) => !/^(aa|b[ab]|ab!)(<(aa|b[ab]|ab!))?$/.test(text)), []);
  assertEquals(new Set(sentences).size, 4 + 4 * 4);
});

Deno.test("neighbouring words are kept apart", () => {
  const grammar = `[ disregard ' '
  distinguish lexemes
  lexeme { name } ]
eof = -1
g $ -> name, name, name, eof
name -> 'a-z'...
`;
  assertEquals(sample(grammar, { count: 50 }).filter((text) => !/^ *[a-z]+ +[a-z]+ +[a-z]+ *$/.test(text)), []);
});

Deno.test("the end of input is never written, and ends a line only at the end", () => {
  const grammar = "eof = 0\ng $ -> line, line, eof\nline -> 'x', end\nend -> eof | newline\nnewline -> '\\n'\n";
  assertEquals(new Set(sample(grammar, { count: 30 })), new Set(["x\nx\n", "x\nx"]));
});

Deno.test("the rules that no sentence can use are returned", () => {
  const sentences = sampleSentences(automatonOf("eof = -1\ng $ -> {a | b}, eof\na -> 'x'\nb -> 'x'\n"));
  let next;
  while (!(next = sentences.next()).done) assertEquals(next.value, "x");
  assertEquals(next.value.unused.map(({ rule }) => rule), ["{a | b} -> b", "b -> 'x'"]);
});

Deno.test("bytes that are not UTF-8 stay bytes, and a scanner's tokens are names", () => {
  assertEquals(sample("eof = -1\ng $ -> 0xFF, 'a', eof\n", { count: 1 }), [Uint8Array.of(0xff, 0x61)]);
  assertEquals(sample("eof = -1\ng $ -> 0xC3, 0xA9, eof\n", { count: 1 }), ["é"]);
  assertEquals(sample("[ enum { eof, big one = 300 } ]\ng $ -> big one, '+', 301, eof\n", { count: 1 }), [
    "big_one + #301",
  ]);
  assertEquals(sample("g $ -> first, second, eof\n", { count: 1 }), ["first second"]);
});

Deno.test("a long chain of rules is sampled, and an exponentially long sentence is given up", () => {
  const chain = (length, right) =>
    Array.from({ length }, (_, index) => `t${index} -> ${right(`t${index + 1}`)}\n`).join("") +
    `t${length} -> 'x'\ngrammar -> t0\n`;
  assert(sample(chain(10_000, (next) => `'x', ${next}`), { count: 1 })[0] === "x".repeat(10_001));
  assertEquals(sample(chain(40, (next) => `${next}, ${next}`)), []);
});

Deno.test("samples keep to forks, words, %not, scopes and indentation, and use every rule", () => {
  const automaton = automatonOf(`[ look ahead
  disregard space
  disregard '\\n' in { group }
  lexeme { number }
  word token = name
  soft keywords { "show" }
  indentation { newline, indent, dedent } ]
eof = -1
space -> ' ' | '#', 'a-z'?..., %not ~'\\n'
g $ -> line..., eof
line -> target, '=', value, newline | value, newline | "show", value, newline
  -> "if", value, ':', newline, indent, line..., dedent
target -> name
value -> name | number | group
group -> '(', list<value, ','>, ')'
name -> 'f-i'...
number -> '0-9'..., %not 'f-i'
`);
  const interpreter = createInterpreter(automaton);
  const sentences = [...sampleSentences(automaton, { count: 100 })];
  for (const text of sentences) assertEquals(interpreter.parse(text).error, undefined, text);
  assertEquals(interpreter.coverage(), { rules: 14, unused: [] });
  assert(sentences.some((text) => /:\n {2}if.*:\n {4}\S/.test(text)));
});
