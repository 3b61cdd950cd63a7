/** `entry points`, in the interpreter and on the command line. */
import { assertEquals, assertNotEquals, assertStringIncludes } from "@std/assert";
import { check, interpret, sample } from "../../mod.ts";
import { createRandom } from "../../lib/random.ts";
import { testInFolder } from "../support/command_line.ts";

const INPUTS = Array.from({ length: 3 ** 4 }, (_, number) => number.toString(3).replaceAll("2", " "))
  .flatMap((text) => [text, text.slice(1)]);

Deno.test("from an entry point, a parser accepts what it would if that were the grammar token", async () => {
  const random = createRandom(1);
  const element = () => random.pick(["'0'", "'1'", "'0'", "'1'", "a", "b", "'0'?", "b..."]);
  const rule = () => Array.from({ length: 1 + random.below(3) }, element).join(", ");
  let accepted = 0;
  for (let round = 0; round < 80; round++) {
    const settings = random.pick(["", "disregard ' '", "disregard ' '\nlexeme { a }", "split states"]);
    const rules = `[ ${settings} ]\neof = -1\na -> ${rule()} | ${rule()}\nb -> '1' | ${rule()}\n`;
    const both = `${rules}g $ -> ${rule()}, eof\n[ entry points { b, a } ]`;
    const { summary, diagnostics } = await check(both, { set: ["max conflicts = 1"] });
    if (summary.conflicts > 0 || diagnostics.length > 0) continue;
    const start = random.pick(["a", "b"]);
    const alone = await interpret(`${rules}g $ -> ${start}, eof`);
    const entered = await interpret(both);
    const verdicts = INPUTS.map((text) => !alone.interpreter.parse(text).error);
    assertEquals(INPUTS.map((text) => !entered.interpreter.parse(text, { start }).error), verdicts, both);
    accepted += verdicts.filter(Boolean).length;
    for (const text of (await sample(both, { start, count: 3 })).sentences) {
      assertEquals(alone.interpreter.parse(text).error, undefined, both);
    }
  }
  assertNotEquals(accepted, 0);
});

testInFolder("--start chooses an entry point", {
  "g.syn": "[ entry points { pair, grammar } ]\neof = -1\ngrammar -> '.', eof\npair -> 'a', other\nother -> 'b'",
}, async ({ ag, pipeToAg }) => {
  assertEquals((await pipeToAg("ab", "parse", "g.syn", "--start", "pair")).stdout, "pair\n  'a'\n  other\n    'b'\n");
  assertEquals((await pipeToAg(".", "parse", "g.syn", "--start", "grammar")).code, 0);
  assertStringIncludes((await pipeToAg("ab", "parse", "g.syn")).stderr, "expected '.' [");
  assertStringIncludes((await pipeToAg("", "parse", "g.syn", "--start", "piar")).stderr, 'did you mean "pair"?');
  assertStringIncludes((await pipeToAg("", "parse", "g.syn", "--start", "other")).stderr, "entry points { other }");
  const { stdout, stderr } = await ag("sample", "g.syn", "--start", "pair");
  assertEquals([new Set(stdout.trim().split("\n")), stderr], [new Set(["ab"]), ""]);
});
