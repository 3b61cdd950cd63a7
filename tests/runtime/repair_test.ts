/**
 * Damaged inputs under `repair errors`: there is a result, the edits make the input right, and neither depends on the
 * engine or on how a stream is cut. INPUTS and SEED in the environment ask for more or other inputs, and STRIDE=1 for
 * the grammars of all cases.
 */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { createRandom } from "../../lib/random.ts";
import { readInput } from "../../lib/run/input.ts";
import { programOf } from "../../lib/run/program.ts";
import { finish } from "../../lib/run/snapshots.ts";
import { mentions, readCases } from "../support/case_file.ts";
import { automatonOf, playable } from "../support/case_runner.ts";
import { mutate, readExample } from "../support/examples.ts";
import { applyEdits, faultsOf, outcomeOf, repairersOf } from "../support/repairs.ts";

const INPUTS = Number(Deno.env.get("INPUTS") ?? 24);
const SEED = Number(Deno.env.get("SEED") ?? 0);
const STRIDE = Number(Deno.env.get("STRIDE") ?? 6);

const STRAYS = [..."()[]{},;:=+-.\"'\\# \n\tx1é😀\0", "end", "if "];

const EXAMPLES = {
  "calculator/calculator_ts.syn": "2 * (3.5 + -4) ^ 2 / (1 - (7))",
  "csv/csv.syn": 'a,"b ""é"" c",\r\n"1\n2",3\n',
  "json/json.syn": '{"a": [1, -2.5e3, true, null], "é😀": {"b\\n": "\\u0041"}, "c": []}',
  "toml/toml.syn": 'a = 1 # é\n[t.u]\nb = ["x", 2.5, {c = true}]\nd = """\ny"""\n[[v]]\ne = 1979-05-27\n',
  "lua/lua.syn": `local t = {1, "é", k = f(2)} -- note
function t.g(a, ...)
  if a >= 1.5 then return a .. 'x' elseif b then t[1] = -a end
  for i = 1, #t do print(i) end
end
`,
  "python/python.syn": `import a.b
def f(x, y=1):  # é
    if x and not y:
        return [z for z in (1,
            2.5)]
    else:
        x, y = {"k": 'v'}, f(x)[0]
class A(B): pass
`,
};

function damaged(text, random) {
  let result = text;
  for (let count = random.pick([1, 1, 1, 1, 2, 2, 5]); count > 0; count--) result = mutate(result, random, STRAYS);
  const end = random.below(8) === 0 ? random.below(result.length + 1) : result.length;
  return result.slice(0, end).toWellFormed();
}

function assertNone(faults) {
  const shortest = faults.sort((left, right) => left.length - right.length).slice(0, 6);
  assert(faults.length === 0, `${faults.length} faults:\n${shortest.map((text) => text.slice(0, 1500)).join("\n\n")}`);
}

const repairers = {};
const repairersFor = (path) => repairers[path] ??= repairersOf(readExample(path));

for (const [path, text] of Object.entries(EXAMPLES)) {
  Deno.test(`repairs keep their promises: ${path}`, async () => {
    const parsers = await repairersFor(path);
    const random = createRandom(SEED);
    const counts = { repaired: 0, skipped: 0 };
    assertEquals(outcomeOf(parsers.optimized, [text]).errors, []);
    assertNone(Array.from({ length: INPUTS }, () => faultsOf(parsers, damaged(text, random), random, counts)).flat());
    assert(counts.repaired > counts.skipped, JSON.stringify(counts));
  });
}

Deno.test("repairs keep their promises: the grammars of the cases", async () => {
  const counts = { repaired: 0, skipped: 0 };
  const faults = [];
  // A parse that has entered a rule with an empty set cannot be finished.
  const cases = playable(readCases(), "typescript").filter(({ name }) => name !== "diagnostics/empty_set")
    .filter((testCase) =>
      !["max depth", "max look ahead", "throw ", " parse("].some((text) => mentions(testCase, text))
    );
  for (const { name, grammar, inputs } of cases) {
    // A new case leaves the inputs of the others as they are.
    const random = createRandom([...name].reduce((hash, letter) => hash * 31 + letter.charCodeAt(0) | 0, SEED));
    if (random.below(STRIDE) > 0) continue;
    const texts = inputs.flatMap(({ text }) => text ?? []);
    if (texts.length === 0 || !analyze(grammar, { target: "typescript", set: ["repair errors"] }).automaton) continue;
    const parsers = await repairersOf(grammar);
    const own = Array.from(
      { length: INPUTS / 4 },
      () => faultsOf(parsers, damaged(random.pick(texts), random), random, counts),
    ).flat();
    faults.push(...own.sort((left, right) => left.length - right.length).slice(0, 1).map((text) => `${name}: ${text}`));
  }
  assertNone(faults);
  assert(counts.repaired > 50 && counts.skipped > 5, JSON.stringify(counts));
});

for (const path of ["lua/lua.syn", "python/python.syn"]) {
  Deno.test(`repairs keep their promises in a large input: ${path}`, async () => {
    const parsers = await repairersFor(path);
    const random = createRandom(SEED);
    const counts = { repaired: 0, skipped: 0 };
    const whole = EXAMPLES[path].replace("é", "é😀");
    const broken = whole.replace("f(", "f(,");
    const text = Array.from({ length: 300 }, (_, index) => index % 23 === 1 ? broken : whole).join("");
    for (const longest of [50, 30_000]) assertNone(faultsOf(parsers, text, random, counts, longest));
    assertEquals(counts, { repaired: 2, skipped: 0 });
    assertEquals(outcomeOf(parsers.optimized, [new TextEncoder().encode(text)]).errors.length, 13);
  });
}

Deno.test("the result of a repair is that of the edited text", async () => {
  const random = createRandom(SEED);
  let compared = 0;
  for (const path of ["json/json.syn", "lua/lua.syn"]) {
    const { optimized } = await repairersFor(path);
    for (let count = 0; count < INPUTS; count++) {
      const text = damaged(EXAMPLES[path], random);
      const { errors, value } = outcomeOf(optimized, [text]);
      if (errors.length === 0 || errors.some(({ edits }) => !edits?.length)) continue;
      assertEquals(value, optimized.parse(applyEdits(text, errors.flatMap(({ edits }) => edits))), text);
      compared++;
    }
  }
  assert(compared > INPUTS / 3);
});

const randomBytes = (length) => {
  const random = createRandom(SEED);
  return Uint8Array.from({ length }, () => random.below(256));
};

for (const path of ["json/json.syn", "python/python.syn"]) {
  Deno.test(`a binary file gives a result, whole or in chunks: ${path}`, async () => {
    const { optimized } = await repairersFor(path);
    const bytes = randomBytes(20_000);
    const outcome = outcomeOf(optimized, [bytes]);
    assertEquals(outcome.thrown, undefined);
    assert(outcome.errors.length > 0);
    assertEquals(outcomeOf(optimized, [bytes.subarray(0, 7001), bytes.subarray(7001)]), outcome);
  });
}

const HARD_INPUTS = {
  "random bytes": randomBytes,
  "closing brackets": (size) => "]".repeat(size),
  "brackets that stay open": (size) => "[1 ".repeat(size / 16),
  "an error in each item": (size) => `[${"1 1,".repeat(size / 4)}`,
  "strings that stay open": (size) => `[${'"abc\n'.repeat(size / 5)}`,
};

for (const [name, inputOf] of Object.entries(HARD_INPUTS)) {
  Deno.test(`the work of repairs is linear: ${name}`, () => {
    const automaton = automatonOf(readExample("json/json.syn"), { set: ["repair errors"] });
    const [small, large] = [4000, 16_000].map((size) => {
      const program = programOf(automaton);
      const { actions } = program.language.tables;
      const { bases } = actions;
      let work = 0;
      Object.defineProperty(actions, "bases", { get: () => (work++, bases) });
      const run = { program, input: readInput(program, inputOf(size)), keepsTree: false, recovers: true };
      assertEquals(finish(run).event, "accept");
      return work;
    });
    assert(large < 5 * small, `${small} for the small input, and ${large} for four times as much`);
  });
}

Deno.test("a repair stays within the entry point", async () => {
  const { optimized } = await repairersOf(`[ entry points { term } ]
eof = -1
(string) total $ -> sum, ';', eof
(string) sum -> term | sum, '+', term = $text;
(string) term -> 'a' = $text; | '(', sum, ')' = $text;
`);
  const valueOf = (text) => outcomeOf(optimized, [text], { start: "term" }).value;
  assertEquals(["", "(a+a", "a;", "((((((a", "???????"].map(valueOf), ["a", "(a+a)", "a", "((((((a))))))", "a"]);
});
