/**
 * `look ahead` on random grammars with conflicts. Every engine accepts just what Earley's recognizer does, reduces an
 * unambiguous input as its one tree says, and places an error after the longest start of any sentence.
 */
import { assert } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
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
import { derivations, viablePrefix } from "../support/reference_parsers.ts";

/** Soft keywords in the place of two terminals. They beat no other reading, so they are just their letters. */
const KEYWORDS = { d: "ab", e: "abc" };

function subjectOf(seed) {
  const grammar = randomGrammar(seed);
  const keywords = seed % 4 === 0 ? KEYWORDS : {};
  const spell = (symbol) => symbol in keywords ? `"${keywords[symbol]}"` : isTerminal(symbol) ? `'${symbol}'` : symbol;
  const letters = (symbols) => [...symbols].flatMap((symbol) => [...keywords[symbol] ?? symbol]);
  // Rules without a procedure give the optimizer something to leave out.
  const isNoted = (rule) => seed % 2 === 0 || rule % 2 === 0;
  const productions = grammar.rules.map(({ left, right }, rule) =>
    `${left} -> ${right.map(spell).join(", ")}${isNoted(rule) ? ` = note(${rule});` : ""}\n\n`
  );
  const used = Object.keys(keywords).filter((symbol) => grammar.rules.some(({ right }) => right.includes(symbol)));
  const soft = used.length > 0 ? `soft keywords { ${used.map(spell).join(", ")} } ` : "";
  const source = `[ look ahead ${soft}]\neof = -1\ngrammar $ -> S, eof\n${productions.join("")}`;
  if (!analyze(source).automaton?.forks.length) return undefined;

  const plain = { rules: grammar.rules.map(({ left, right }) => ({ left, right: letters(right) })) };
  const inputs = sampleInputs(grammar, seed, 2).map((text) => letters(text).join("")).filter(({ length }) =>
    length < 25
  );
  const expected = inputs.map((text) => {
    const [tree, other] = derivations(plain, text);
    // A keyword is matched as a whole, so an error within one is placed at its start.
    if (!tree) return { errors: soft ? undefined : [`1:${viablePrefix(plain, text) + 1}`], accepted: false };
    return { notes: other ? undefined : tree.filter(isNoted).join(" "), errors: [], accepted: true };
  });
  return { source, inputs, expected };
}

Deno.test("under look ahead every engine parses the whole language", async () => {
  const subjects = [];
  for (let seed = FIRST_SEED; subjects.length < (GRAMMARS || 25); seed++) {
    subjects.push(...[subjectOf(seed) ?? []].flat());
  }
  const expected = subjects.map((subject) => subject.expected);
  const logs = { interpreter: subjects.map(interpreterLogs), typescript: [] };
  for (const [index, subject] of subjects.entries()) logs.typescript.push(await typeScriptLogs(subject, index));
  if (!compilersAreMissing) logs.c = await cLogs(subjects);

  assertAgreement(subjects, expected, logs, ({ notes, errors, accepted }, known) => ({
    notes: known.notes === undefined ? undefined : notes,
    errors: known.errors && errors,
    accepted,
  }));
  // Where the reference leaves a choice, the engines make the same one.
  assertAgreement(subjects, logs.interpreter, logs, (log) => log.accepted ? log : log.errors);

  const kinds = Object.groupBy(
    expected.flat(),
    ({ notes, accepted }) => !accepted ? "refused" : notes === undefined ? "ambiguous" : "clear",
  );
  for (const kind of ["refused", "ambiguous", "clear"]) assert(kinds[kind].length > 30, kind);
});
