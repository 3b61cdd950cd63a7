/** What earlier trials have recorded must never change what a parse does. */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { readInput } from "../../lib/run/input.ts";
import { programOf } from "../../lib/run/program.ts";
import { finish } from "../../lib/run/snapshots.ts";
import { createDecider } from "../../lib/runtime/trial.ts";
import { randomGrammar, sampleInputs, toSyntax } from "../support/random_grammar.ts";

const GRAMMARS = Number(Deno.env.get("GRAMMARS") ?? 150);

function stepsOf(program, text) {
  const steps = [];
  finish({ program, input: readInput(program, text), keepsTree: false }, ({ event, stack, position, problem }) => {
    steps.push(`${event} ${stack.state} ${position} ${problem?.expected ?? ""}`);
  });
  return steps;
}

Deno.test("a predictor that has seen other inputs decides as fresh trials do", () => {
  let forked = 0;
  for (let seed = 0; seed < GRAMMARS; seed++) {
    const grammar = randomGrammar(seed);
    const keywords = seed % 2 === 0 ? "" : `d = "ab"\ne = "abc"\n[ soft keywords { "ab" } ]\n`;
    const rules = toSyntax(grammar).replace(/'([de])'/g, (quoted, name) => keywords ? name : quoted);
    const { automaton } = analyze(`[ look ahead ]\n${keywords}${rules}`, { target: "typescript" });
    if (!automaton?.forks.length) continue;
    forked++;
    const warm = programOf(automaton);
    let fresh;
    const decide = (engine) => (engine.trial ? fresh : fresh = createDecider())(engine);
    const cold = { ...warm, language: { ...warm.language, decide } };
    for (const input of sampleInputs(grammar, seed)) {
      const text = [...input].join("").replaceAll("d", keywords ? "ab" : "d").replaceAll("e", keywords ? "abc" : "e");
      assertEquals(stepsOf(warm, text), stepsOf(cold, text), `seed ${seed}, input ${text}\n${rules}`);
    }
  }
  assert(forked > GRAMMARS / 5, `only ${forked} grammars have forks`);
});
