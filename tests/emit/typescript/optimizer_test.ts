/** On random grammars, nothing that a user can observe may depend on the optimizer or on where the input is cut. */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../../lib/analyze.ts";
import { createRandom } from "../../../lib/random.ts";
import { createInterpreter } from "../../../lib/run/interpreter.ts";
import { dressedGrammar } from "../../support/dressed_grammar.ts";
import { generate, generateJavaScript, load } from "../../support/typescript_modules.ts";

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

function assertObserved(module, input, seed, events, about) {
  assertEquals(observe(module, [input]), events, about);
  assertEquals(observe(module, input.split("")), events, `unit by unit, ${about}`);
  const cut = (seed + input.length) % (input.length + 1);
  assertEquals(observe(module, [input.slice(0, cut), input.slice(cut)]), events, `cut at ${cut}, ${about}`);
}

function pathOf(module) {
  if (module.includes("= agDirectPath(")) return "direct";
  return !module.includes("= agStepLoop(") ? "plain" : module.includes("decide: agCreateDecider(") ? "forks" : "loop";
}

Deno.test("optimized and plain parsers make the same calls, with the same values and errors", async () => {
  const counts = { calls: 0, errors: 0, accepted: 0 };
  const paths = { direct: 0, loop: 0, forks: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + GRAMMARS; seed++) {
    const { text, inputs } = dressedGrammar(seed, STYLE);
    const { automaton, diagnostics } = analyze(text, { file: "random.syn", target: "typescript" });
    assert(automaton, `${text}\n${diagnostics.map(({ message }) => message).join("\n")}`);
    // Some of these grammars push null tokens for ever.
    const set = ["max depth = 2000", ...seed % 4 === 0 ? ["small parser"] : []];
    // Where a token derives itself, `look ahead` is refused.
    if (seed % 4 === 2 && analyze(text, { target: "typescript", set: ["look ahead"] }).automaton) {
      set.push("look ahead");
    }
    const [optimized, plain] = [await load(text, { set }), await load(text, { set: [...set, "traditional engine"] })];
    const path = pathOf(generate(text, { set }).text);
    assert(path !== "direct" || seed % 4 !== 0, `seed ${seed} has direct code`);
    assertEquals(pathOf(generate(text, { set: [...set, "traditional engine"] }).text), "plain");
    paths[path]++;
    const interpreter = createInterpreter(analyze(text, { file: "random.syn", target: "typescript", set }).automaton);
    for (const input of inputs) {
      const about = `seed ${seed}, input ${JSON.stringify(input)}\n${text}`;
      const events = observe(plain, [input]);
      if (events.at(-1).message?.includes("too deeply")) continue;
      assertObserved(optimized, input, seed, events, about);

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
  for (const [path, count] of Object.entries(paths)) assert(count > GRAMMARS / 15, `only ${count} of ${path}`);
});

/** It has all that the step loop knows: keywords, a soft one, forks, runs, spans, values and `indentation`. */
const BLOCKS = String.raw`
[ default token type = unknown
  look ahead
  indentation { newline, indent, dedent }
  disregard ' '
  disregard comment
  disregard line end in { group }
  lexeme { name }
  word token = name
  soft keywords { "show" }
]
eof = -1
line end -> '\n' + '\r'
comment -> '#', ~(eof + '\n' + '\r')?..., %not ~(eof + '\n' + '\r')
name -> 'a-z' + 'я' + '😀'... = $state("name", $text);
grammar $ -> statement?..., eof
statement
  -> "if":word, value, ':', newline, indent, statement..., dedent = $state(word, $span);
  -> "show", value, newline = $state("show", $text);
  -> target, '=', value, newline = $state("set", $span, $position);
  -> value, newline
  -> error, newline
target -> name | '(', target, ')'
value -> name | group | value, '+' + '-':sign, name = $state(sign, $span);
group -> '(', value, ')'
`;

function randomBlocks(random, indent = "", depth = 0) {
  const value = () => random.pick(["a", "show", "iffy + я😀b", "((b))", "(a\n - b)", "x".repeat(40)]);
  const end = () => random.pick(["", " ", ` #${"c".repeat(40)}я`, "\n\n  # if"]) + random.pick(["\n", "\n", "\r\n"]);
  const statement = () =>
    depth < 3 && random.below(3) === 0
      ? `if ${value()} :${end()}${randomBlocks(random, indent + random.pick([" ", "\t"]), depth + 1)}`
      : random.pick(["show ", "a = ", "((show))=", ""]) + value() + end();
  return Array.from({ length: 1 + random.below(3) }, () => indent + statement()).join("");
}

Deno.test("the step loop follows indentation and forks as the plain parser does", async () => {
  const [optimized, plain] = [await load(BLOCKS), await load(BLOCKS, { set: ["traditional engine"] })];
  const counts = { errors: 0, accepted: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 4 * GRAMMARS; seed++) {
    const random = createRandom(seed);
    const whole = randomBlocks(random);
    const at = random.below(whole.length);
    const input = seed % 2 ? whole : whole.slice(0, at) + random.pick(["", " ", "\n", ")"]) + whole.slice(at + 1);
    const events = observe(plain, [input]);
    assertObserved(optimized, input, seed, events, JSON.stringify(input));
    counts[events.some(({ message }) => message) ? "errors" : "accepted"]++;
  }
  // No procedure may act on a newline that the next chunk could make longer.
  const unfinished = "if a + b \n  a\n";
  assertObserved(optimized, unfinished, 0, observe(plain, [unfinished]), unfinished);
  for (const [kind, count] of Object.entries(counts)) assert(count > GRAMMARS / 2, `only ${count} ${kind}`);
});

/** The kind of fast path, the result, and how many actions the plain parser has taken. */
async function countPlainSteps(grammar, input) {
  const [{ text }] = generateJavaScript(grammar);
  const counting = `${text.replace(/^function agStep\(.*\{$/m, "$& steps++;")}\nexport let steps = 0;\n`;
  const module = await import(URL.createObjectURL(new Blob([counting], { type: "text/javascript" })));
  const value = module.parse(input, { state: () => {} });
  return { path: pathOf(text), value, steps: module.steps };
}

Deno.test("the fast paths leave only a few steps to the plain parser", async () => {
  const random = createRandom(0);
  const words = Array.from({ length: 1100 }, (_, index) => `"w${index}" = ${index};`).join(" | ");
  const numbers = Array.from({ length: 2000 }, (_, index) => index * 7 % 1100);
  const subjects = {
    forks: [BLOCKS, Array.from({ length: 100 }, () => randomBlocks(random)).join("")],
    loop: [
      `eof = -1\n(number[]) grammar -> word...:words, eof = words;\n(number) word -> ${words}\n`,
      numbers.map((number) => `w${number}`).join(""),
      numbers,
    ],
    direct: [
      `eof = -1\n(string[]) grammar -> word...:words, eof = words;\n(string) word -> '<', ~(eof + '>')..., '>' = $text;\n`,
      `<я${"жa".repeat(1000)}>${"<ab><я>".repeat(500)}`,
      [`<я${"жa".repeat(1000)}>`, ...Array(500).fill(["<ab>", "<я>"]).flat()],
    ],
  };
  for (const [wanted, [grammar, input, result]] of Object.entries(subjects)) {
    const { path, value, steps } = await countPlainSteps(grammar, input);
    assertEquals(path, wanted);
    if (result) assertEquals(value, result);
    assert(steps > 0 && steps < 60, `${steps} plain steps beside the ${path}`);
  }
});
