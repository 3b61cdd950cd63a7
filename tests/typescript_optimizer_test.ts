/** On random grammars, nothing that a user can observe may depend on the optimizer or on where the input is cut. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { analyze } from "../lib/analyze.ts";
import { createRandom } from "../lib/random.ts";
import { createInterpreter } from "../lib/run/interpreter.ts";
import { isTerminal, randomGrammar, sampleInputs } from "./support/random_grammar.ts";
import { generate, load } from "./support/typescript_modules.ts";

const GRAMMARS = Number(Deno.env.get("GRAMMARS") ?? 60);
const FIRST_SEED = Number(Deno.env.get("FIRST_SEED") ?? 0);

/** Other spellings of the terminals, with a text that each matches. They overlap each other on purpose. */
const SPELLINGS = {
  a: [["'a'", "a"], ["'a' + 'b'", "a"], ['"ab"', "ab"]],
  b: [["'b'", "b"], ["'b'...", "b".repeat(20)], ['"abc"', "abc"]],
  c: [["'c'", "c"], ["'c' + '😀'", "😀"], ["'c'?", "c"]],
  d: [["'d'", "d"], ['"dé"', "dé"], ["{'d' | 'd', 'a'}", "da"]],
  e: [["'e'", "e"], ["'\\n'", "\n"], ["'e'?...", "ee"]],
};
const SETTINGS = ["disregard ' '", "lexeme { A }", "lexeme { C }", "distinguish lexemes", "~backtrack"];
const EXTRAS = ["$text", "$span", "$position", '$text === "c" && $fail("no")'];

/** Dresses a bare grammar with values, procedures, lexemes and recovery. Few procedures leave much to optimize. */
function dress(seed) {
  const random = createRandom(seed);
  const bare = randomGrammar(seed);
  const sometimes = (odds) => random.below(odds) === 0;
  const spellings = Object.fromEntries(
    Object.entries(SPELLINGS).map((
      [terminal, choices],
    ) => [terminal, sometimes(2) ? choices[0] : random.pick(choices)]),
  );
  const recovery = random.pick(["", "", "error", "auto resynch"]);
  const rarity = random.pick([2, 4, 10]);
  const productions = bare.rules.map(({ left, right }, index) => {
    const elements = right.map((symbol) => isTerminal(symbol) ? spellings[symbol][0] : symbol);
    if (!sometimes(rarity)) return `${left} -> ${elements.join(", ")}`;
    const given = EXTRAS.filter(() => sometimes(5));
    const bound = elements.map((element, at) => sometimes(2) ? (given.push(`p${at}`), `${element}:p${at}`) : element);
    return `${left} -> ${bound.join(", ")} = $state(${[index, ...given].join(", ")});`;
  });
  if (recovery === "error") {
    const rule = random.pick(["error", "error, 'a'", "'b', error, 'c'", "S, error"]);
    productions.push(`${random.pick(bare.rules).left} -> ${rule} ${sometimes(2) ? "= $state(-1, $text);" : ""}`);
  }
  // So many steps make the optimized parser use tables instead of straight code.
  if (seed % 4 === 0) productions.push(`grammar -> ${Array(450).fill("'z'").join(", ")}`);
  const defined = (setting) => bare.rules.some(({ left }) => !setting.includes("{") || setting.includes(left));
  const settings = [...SETTINGS.filter((setting) => sometimes(2) && defined(setting)), recovery.replace("error", "")];
  const text = [`[ default token type = unknown\n${settings.join("\n")}\n]`, "grammar $ -> S, eof", ...productions];
  const blank = () => settings.includes(SETTINGS[0]) && sometimes(3) ? " ".repeat(random.pick([1, 2, 20])) : "";
  const inputs = sampleInputs(bare, seed, 2)
    .map((input) => [...input].map((terminal) => spellings[terminal][1] + blank()).join(""));
  return { text: `${text.join("\n\n")}\n\neof = -1\n`, inputs };
}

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
  for (let seed = FIRST_SEED; seed < FIRST_SEED + GRAMMARS; seed++) {
    const { text, inputs } = dress(seed);
    const { automaton, diagnostics } = analyze(text, { file: "random.syn", target: "typescript" });
    assert(automaton, `${text}\n${diagnostics.map(({ message }) => message).join("\n")}`);
    // Some of these grammars push null tokens for ever.
    const set = ["max depth = 2000"];
    const [optimized, plain] = [await load(text, { set }), await load(text, { set: [...set, "traditional engine"] })];
    const interpreter = createInterpreter(analyze(text, { file: "random.syn", target: "typescript", set }).automaton);
    for (const input of inputs) {
      const about = `seed ${seed}, input ${JSON.stringify(input)}\n${text}`;
      const events = observe(plain, [input]);
      if (events.at(-1).message?.includes("too deeply")) continue;
      assertEquals(observe(optimized, [input]), events, about);
      assertEquals(observe(optimized, input.split("")), events, `unit by unit, ${about}`);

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
