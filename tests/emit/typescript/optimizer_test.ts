/** On random grammars, nothing that a user can observe may depend on the optimizer or on where the input is cut. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { analyze } from "../../../lib/analyze.ts";
import { createInterpreter } from "../../../lib/run/interpreter.ts";
import { dressedGrammar } from "../../support/dressed_grammar.ts";
import { generate, load } from "../../support/typescript_modules.ts";

const GRAMMARS = Number(Deno.env.get("GRAMMARS") ?? 60);
const FIRST_SEED = Number(Deno.env.get("FIRST_SEED") ?? 0);

const STYLE = {
  settings: ["default token type = unknown"],
  extras: ["$text", "$span", "$position", '$text === "c" && $fail("no")'],
  call: (number, values) => `$state(${[number, ...values].join(", ")})`,
};

function observe({ Parser, ParseError }, pieces) {
  const events = [];
  const describe = ({ message, offset, expected }) => ({ message, offset, expected });
  const parser = new Parser({
    state: (...given) => events.push(JSON.stringify(given)),
    onError: (error) => events.push(describe(error)),
  });
  try {
    for (const piece of pieces) parser.push(piece);
    const value = parser.end();
    return [...events, { value }];
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return [...events, describe(error)];
  }
}

Deno.test("optimized and plain parsers make the same calls, with the same values and errors", async () => {
  const counts = { calls: 0, errors: 0, accepted: 0 };
  let direct = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + GRAMMARS; seed++) {
    const { text, inputs } = dressedGrammar(seed, STYLE);
    const { automaton, diagnostics } = analyze(text, { file: "random.syn", target: "typescript" });
    assert(automaton, `${text}\n${diagnostics.map(({ message }) => message).join("\n")}`);
    // Some of these grammars push null tokens for ever.
    const set = ["max depth = 2000", ...seed % 4 === 0 ? ["small parser"] : []];
    const [optimized, plain] = [await load(text, { set }), await load(text, { set: [...set, "traditional engine"] })];
    const isDirect = generate(text, { set }).text.includes("function agDirect");
    assert(!isDirect || seed % 4 !== 0, `seed ${seed} has direct code`);
    if (isDirect) direct++;
    const interpreter = createInterpreter(analyze(text, { file: "random.syn", target: "typescript", set }).automaton);
    for (const input of inputs) {
      const about = `seed ${seed}, input ${JSON.stringify(input)}\n${text}`;
      const events = observe(plain, [input]);
      if (events.at(-1).message?.includes("too deeply")) continue;
      assertEquals(observe(optimized, [input]), events, about);
      assertEquals(observe(optimized, input.split("")), events, `unit by unit, ${about}`);
      const cut = (seed + input.length) % (input.length + 1);
      assertEquals(observe(optimized, [input.slice(0, cut), input.slice(cut)]), events, `cut at ${cut}, ${about}`);

      const first = events.find((event) => event.message);
      if (!first?.message.startsWith("no")) {
        const { error } = interpreter.parse(input, { tree: false });
        const expected = error?.expected.map((name) => name.replace("end of input", "eof"));
        assertEquals([first?.offset, first?.expected], [error?.offset, expected], `the interpreter, ${about}`);
      }
      counts.calls += events.filter((event) => typeof event === "string").length;
      counts[first ? "errors" : "accepted"]++;
    }
  }
  for (const [kind, count] of Object.entries(counts)) assert(count > 3 * GRAMMARS, `only ${count} ${kind}`);
  assert(direct > GRAMMARS / 2, `only ${direct} parsers have direct code`);
});

Deno.test("a parser too large for a full table reads its packed rows", async () => {
  const words = Array.from({ length: 1100 }, (_, index) => `"w${index}" = ${index};`);
  const text = `eof = -1\n(number[]) grammar -> word...:words, eof = words;\n(number) word -> ${words.join(" | ")}\n`;
  assert(!generate(text).text.includes("agSteps"));
  const { parse, ParseError } = await load(text);
  assertEquals(parse("w7w1099w110w0"), [7, 1099, 110, 0]);
  assertThrows(() => parse("w1x"), ParseError, `Expected end of input, "w0", `);
  assertThrows(() => parse("x"), ParseError, `"w9" or one of 1090 more but found 'x'`);
});
