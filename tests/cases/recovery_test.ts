/**
 * Damaged inputs on random grammars, under each method of recovery. C, TypeScript and the interpreter report the same
 * errors at the same places, run the same procedures and end the same way.
 */
import { assert } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { createRandom } from "../../lib/random.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { compilersAreMissing } from "../support/c_compilers.ts";
import {
  assertAgreement,
  cLogs,
  FIRST_SEED,
  GRAMMARS,
  interpreterLogs,
  typeScriptLogs,
} from "../support/engine_logs.ts";
import { isTerminal, randomGrammar, sampleInputs } from "../support/random_grammar.ts";

/** Spellings of the terminals, each with a text that it matches. */
const SPELLINGS = {
  a: [["'a'", "a"], ["word", "xyx"]],
  b: [["'b'", "b"], ['"begin"', "begin"], ['"be"', "be"]],
  c: [["'c'", "c"], ["text", "'c;(b'"], ["'c'?", "c"]],
  d: [["'d'", "d"], ['"<="', "<="], ["'d'...", "dd"]],
  e: [["'e'", "e"], ['"end"', "end"], ["'\\n'", "\n"]],
};
const LEXEMES = { word: "word -> 'x-z'... = note(90);", text: "text -> '\\'', ~('\\'' + eof)?..., '\\''" };
const LISTS = ["lines -> | lines, line", "lines -> line?...", "lines -> | line, lines"];
const ERROR_RULES = ["error", "error, 'a'", "'b', error, 'c'", "S, error", "'(', error"];
const STRAYS = [..."?;()abcdex' #\n", "end"];

function subjectOf(seed, method) {
  const random = createRandom(seed);
  const sometimes = (odds) => random.below(odds) === 0;
  const bare = randomGrammar(seed);
  const isPlain = sometimes(3);
  const spellings = Object.fromEntries(
    Object.entries(SPELLINGS).map(([terminal, all]) => [terminal, isPlain ? all[0] : random.pick(all)]),
  );
  const indents = seed % 4 === 3;
  const rules = [
    ...bare.rules.map(({ left, right }) =>
      `${left} -> ${right.map((s) => isTerminal(s) ? spellings[s][0] : s).join(", ")}`
    ),
    "line -> S, ';'",
    "line -> '(', lines, ')'",
    ...indents ? ["line -> S, newline", "line -> ':', newline, indent, line..., dedent"] : [],
  ];
  if (method !== "auto resynch") {
    const inner = `${random.pick(bare.rules).left} -> ${random.pick(ERROR_RULES)}`;
    const outer = random.pick([
      "line -> error, ';'",
      `line -> error, ${indents ? "newline" : "';'"}`,
      "line -> '(', lines, error, ')'",
    ]);
    rules.push(...random.pick([[inner], [outer], [inner, outer]]));
  }
  const lexemes = Object.keys(LEXEMES).filter((name) => rules.some((rule) => rule.includes(name)));
  const disregards = !sometimes(3);
  const settings = [
    method === "error rules" ? "" : method,
    disregards ? "disregard blank" : "",
    lexemes.length > 0 ? `lexeme { ${lexemes} }` : "",
    lexemes.includes("word") ? "sticky { word }" : "",
    indents ? "indentation { newline, indent, dedent }" : "",
    seed % 5 === 2 ? "look ahead" : "",
    sometimes(4) ? "~backtrack" : "",
  ];
  const source = [
    `[ ${settings.join("\n")} ]\neof = -1\ngrammar $ -> lines, eof = note(99);`,
    random.pick(LISTS),
    ...rules.map((rule, index) => sometimes(2) ? `${rule} = note(${index});` : rule),
    ...lexemes.map((name) => LEXEMES[name]),
    disregards ? "blank -> ' ' | '#', ~('#' + '?' + eof)?..., '#'\n" : "",
  ].join("\n\n");
  const { automaton } = analyze(source);
  if (!automaton) return undefined;

  const blank = () => disregards && sometimes(3) ? random.pick([" ", "  ", " #;)#"]) : "";
  const spell = (sentence, gap) => [...sentence].map((each) => spellings[each][1] + gap()).join("") + `;${gap()}`;
  const interpreter = createInterpreter(automaton);
  const sentences = sampleInputs(bare, seed, 0)
    .filter((sentence) => sentence.length < 9 && !interpreter.parse(spell(sentence, () => "")).error);
  if (sentences.length === 0) return undefined;
  const line = () => sometimes(5) ? `(${blank()}${line()})${blank()}` : spell(random.pick(sentences), blank);
  const block = (margin) =>
    sometimes(3)
      ? `${margin}:\n${sometimes(3) ? " \n" : ""}${block(`${margin}  `)}${sometimes(2) ? block(`${margin}  `) : ""}`
      : `${margin}${spell(random.pick(sentences), blank).replace(/;[^;]*$/, "")}\n`;
  const part = indents ? () => block("") : line;
  const inputs = Array.from({ length: 40 }, () => {
    const characters = [...Array.from({ length: 1 + random.below(4) }, part).join("")];
    for (let count = random.below(4); count > 0; count--) {
      characters.splice(
        random.below(characters.length + 1),
        random.below(2),
        ...sometimes(4) ? [] : random.pick(STRAYS),
      );
    }
    return characters.join("") + (sometimes(2) ? part() : "");
  });
  // Where settled conflicts leave the parser reducing null rules for ever, each engine has its own limit.
  return interpreterLogs({ source, inputs }).some(({ accepted }) => accepted === "depth")
    ? undefined
    : { source, inputs };
}

for (const method of ["error rules", "yacc recovery", "auto resynch"]) {
  Deno.test(`all engines recover alike: ${method}`, async () => {
    const subjects = [];
    for (let seed = FIRST_SEED; subjects.length < (GRAMMARS || 10); seed++) {
      subjects.push(...[subjectOf(seed, method) ?? []].flat());
    }
    const expected = subjects.map(interpreterLogs);
    const logs = { typescript: [] };
    for (const [index, subject] of subjects.entries()) logs.typescript.push(await typeScriptLogs(subject, index));
    if (!compilersAreMissing) logs.c = await cLogs(subjects);
    assertAgreement(subjects, expected, logs);

    const damaged = expected.flat().filter(({ errors }) => errors.length > 0);
    assert(damaged.filter(({ accepted }) => accepted).length > 20, "parses that recover");
    assert(damaged.filter(({ accepted }) => !accepted).length > 20, "parses that give up");
    assert(damaged.filter(({ errors }) => errors.length > 1).length > 20, "parses with several errors");
  });
}
