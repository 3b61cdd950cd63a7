/** On random grammars, nothing that a C program can observe may depend on the optimizer or on the input mode. */
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { analyze } from "../../../lib/analyze.ts";
import { compilersAreMissing } from "../../support/c_compilers.ts";
import { playC } from "../../support/c_engine.ts";
import { dressedGrammar } from "../../support/dressed_grammar.ts";

const GRAMMARS = Number(Deno.env.get("GRAMMARS") ?? 12);
const FIRST_SEED = Number(Deno.env.get("FIRST_SEED") ?? 0);

const EXTRAS = ["PCB.line", "PCB.column", "PCB.ssx", "(PCB.column == 4 ? PCB.exit_flag = 5 : 0)"];
const MODES = [
  { only: [], extras: EXTRAS },
  { only: ["pointer"], extras: ["(int) AG_TEXT_LENGTH", "(int) (PCB.limit - AG_TEXT)", ...EXTRAS] },
  { only: ["get-input", "event"], extras: ["units_read()", ...EXTRAS] },
];

/** A procedure logs its values, and returns a number that depends on them all. */
function call(number, values) {
  const all = [number, ...values];
  return `(log_format("${all.map(() => "%d").join(",")}", ${all.join(", ")}), (${all.join(" + ")}) % 1000)`;
}

function randomCase(seed) {
  const { only, extras } = MODES[Math.floor(seed / 3) % MODES.length];
  // A small stack, so that some inputs overflow it.
  const settings = ["unicode", "default token type = int", "error frame", "parser stack size = 20"];
  // With a small budget, direct code and the table engine keep handing the parse to each other.
  if (seed % 2 === 1) settings.push(`direct code budget = ${10 + seed * 7 % 60}`);
  const { text, inputs } = dressedGrammar(seed, { settings, extras, call });
  // Without `unicode` and keywords, a parser holds no more than one unit.
  const narrowed = /^[\n -~]*$/.test(text) && seed % 4 < 3 ? text.replace("unicode", "") : text;
  // Direct code hands each fork back. A cyclic grammar cannot have forks.
  const forking = `[ look ahead ]\n${narrowed}`;
  const source = seed % 5 === 2 && analyze(forking).automaton ? forking : narrowed;
  return {
    name: `seed ${seed}`,
    grammar: `${source}\n{\n#define SYNTAX_ERROR fprintf(stderr, "%s in %s at %d:%d\\n", PCB.error_message, \\
  TOKEN_NAMES[PCB.error_frame_token], PCB.line, PCB.column)\n}\n`,
    only,
    inputs: inputs.map((input) => ({ kind: "text", text: input, expected: [] })),
  };
}

Deno.test("optimized and plain parsers make the same calls, with the same values and errors", {
  ignore: compilersAreMissing,
}, async () => {
  const runs = await playC(Array.from({ length: GRAMMARS }, (_, index) => randomCase(FIRST_SEED + index)));
  const counts = { calls: 0, errors: 0, accepted: 0 };
  for (const [input, [first, ...others]] of Map.groupBy(runs, (run) => run.input)) {
    const about = `${first.testCase.name}, input ${JSON.stringify(input?.text)}\n${first.testCase.grammar}`;
    for (const run of [first, ...others]) assertEquals(run.fault, undefined, `${run.engine}, ${about}`);
    assert([first, ...others].some(({ engine }) => engine.endsWith("plain")));
    for (const run of others) assertEquals(run.outcome, first.outcome, `${run.engine} and ${first.engine}, ${about}`);
    // No procedure chooses a token, so this could only mean that recovery left a stack that makes no sense.
    assertNotEquals(first.outcome.exit, "3", about);
    counts.calls += first.outcome.log.split(" ").length - 1;
    counts[first.outcome.errors.length > 0 ? "errors" : "accepted"]++;
  }
  for (const [kind, count] of Object.entries(counts)) assert(count > 3 * GRAMMARS, `only ${count} ${kind}`);
});
