/**
 * The interpreter and both targets on sampled and mutated sentences: the same procedures in the same order, or an error
 * at the same place. TypeScript must also have found and expected the same. SEED picks other sentences and grammars.
 */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import {
  C_MODES,
  C_SETTINGS,
  cOutcomes,
  inputsFor,
  oracleFor,
  typeScriptOutcomes,
  withNotes,
} from "../support/agreement.ts";
import { readCases, targetsOf } from "../support/case_file.ts";
import { inTemporaryFolder } from "../support/programs.ts";
import { randomGrammar, toSyntax } from "../support/random_grammar.ts";
import { toolIsMissing } from "../support/tools.ts";

const SEED = Number(Deno.env.get("SEED") ?? 1);
const KEYWORDS = { a: '"ab"', b: "'a-b'", c: '"abc"', d: "'b-d'" };

/** The examples, and one in `share` of the cases and random grammars. */
function grammars(share) {
  const examples = ["json/json", "csv/csv", "lua/lua", "typedef/typedef", "calculator/calculator_ts"].map((name) => ({
    name: `examples/${name}`,
    grammar: Deno.readTextFileSync(new URL(`../../examples/${name}.syn`, import.meta.url)),
    count: 100,
  }));
  const cases = readCases().filter((testCase) =>
    targetsOf(testCase).length === 2 && testCase.inputs.some(({ kind }) => kind === "text")
  );
  const random = Array.from({ length: 24 }, (_, index) => {
    const plain = toSyntax(
      randomGrammar(100 * SEED + index, { precedence: index % 2 === 0 }),
      index % 4 === 1 ? KEYWORDS : {},
    );
    return { name: `random grammar\n${plain}`, grammar: index % 8 < 4 ? plain : `[ disregard ' ' ]\n${plain}` };
  });
  return [...examples, ...[...cases, ...random].filter((_, index) => (index + SEED) % share === 0)];
}

/** The grammar is read for its own target, and then retargeted, which its code would not allow. */
function subjectsFor(target, share, settingsFor) {
  const subjects = [];
  for (const { name, grammar, count = 15 } of grammars(share)) {
    const options = {
      file: `p${subjects.length}.syn`,
      set: [`parser name = p${subjects.length}`, ...settingsFor(subjects.length)],
    };
    const { automaton: own } = analyze(grammar, name.startsWith("examples/") ? options : { ...options, target });
    if (!own || (target === "c" && own.grammar.eof === undefined)) continue;
    const automaton = withNotes({ ...own, grammar: { ...own.grammar, target } });
    const oracle = oracleFor(automaton);
    const known = inputsFor(automaton, count, SEED).map((text) => [text, oracle(text)]).filter(([, outcome]) =>
      outcome
    );
    subjects.push({
      name,
      automaton,
      inputs: known.map(([text]) => text),
      expected: known.map(([, outcome]) => outcome),
    });
  }
  return subjects;
}

async function compare(subjects, outcomesOf) {
  const outcomes = await inTemporaryFolder((folder) => outcomesOf(subjects, folder));
  const differences = subjects.flatMap(({ name, inputs, expected }, subject) =>
    inputs.map((input, index) => ({ name, input, interpreter: expected[index], parser: outcomes[subject][index] }))
      .filter(({ interpreter, parser }) => interpreter !== parser)
      .sort((left, right) => left.input.length - right.input.length).slice(0, 1)
  );
  assertEquals(differences, []);
  const all = outcomes.flat();
  for (const kind of ["accepted", "error"]) {
    assert(all.filter((outcome) => outcome.startsWith(kind)).length > 500, kind);
  }
}

Deno.test("the interpreter agrees with TypeScript", () =>
  compare(subjectsFor("typescript", 1, () => []), typeScriptOutcomes));

Deno.test(
  "the interpreter agrees with C",
  { ignore: toolIsMissing("cc") },
  () =>
    compare(subjectsFor("c", 3, (index) => [...C_SETTINGS, ...C_MODES[(index + SEED) % C_MODES.length]]), cOutcomes),
);
