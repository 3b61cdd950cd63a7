import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { findAnomalies } from "../../lib/lalr/anomalies.ts";
import { search } from "../../lib/lalr/automaton.ts";
import { recognizerOf } from "../support/all_choices.ts";
import { randomGrammar, sampleInputs, toSyntax } from "../support/random_grammar.ts";
import { earleyAccepts } from "../support/reference_parsers.ts";

/** Whether some nonterminal derives just itself, by the definition. */
function isCyclic({ rules }) {
  const nullable = new Set();
  for (const _ of rules) {
    for (const { left, right } of rules) if (right.every((s) => nullable.has(s))) nullable.add(left);
  }
  const alone = (symbol) =>
    rules.filter(({ left }) => left === symbol).flatMap(({ right }) =>
      right.filter((_, at) => right.every((other, place) => place === at || nullable.has(other)))
    );
  return rules.some(({ left }) => {
    const derived = new Set(alone(left));
    for (const symbol of derived) alone(symbol).forEach((next) => derived.add(next));
    return derived.has(left);
  });
}

for (const set of [[], ["split states"], ["eager reductions"]]) {
  Deno.test(`under look ahead the forks give the whole language: ${set[0] ?? "LALR"}`, () => {
    const counts = { true: 0, false: 0, cyclic: 0, forked: 0 };
    for (let seed = 1000 * set.join().length; counts.forked < 60; seed++) {
      const grammar = randomGrammar(seed);
      const source = toSyntax(grammar);
      const { automaton, diagnostics } = analyze(source, { set: ["look ahead", ...set] });
      assertEquals(diagnostics.map(({ code }) => code), isCyclic(grammar) ? ["cyclic-token"] : [], source);
      if (!automaton) counts.cyclic++;
      if (!automaton?.forks.length) continue;
      counts.forked++;
      for (const { state, terminal, actions } of automaton.forks) {
        const own = automaton.states[state];
        assert(own.reads);
        assertEquals(own.actions[search(own.terminals, terminal)], actions[0]);
      }
      const accepts = recognizerOf(automaton);
      for (const input of sampleInputs(grammar, seed, 2)) {
        assertEquals(accepts(input), earleyAccepts(grammar, input), `"${input}" in\n${source}`);
        counts[accepts(input)]++;
      }
    }
    assert(counts.true > 300 && counts.false > 300 && counts.cyclic > 0, JSON.stringify(counts));
  });
}

Deno.test("under look ahead a keyword anomaly is a soft fork", () => {
  const source = `eof = -1
grammar -> '1', a, "xy", eof | '2', a, eof
a -> 'a' | 'a', 'x', 'y'
`;
  const plain = analyze(source).automaton;
  assertEquals([findAnomalies(plain).length, recognizerOf(plain)("2axy")], [1, false]);
  const { automaton } = analyze(source, { set: ["look ahead"] });
  assertEquals(findAnomalies(automaton), []);
  assertEquals(["2axy", "1axy", "2a", "1a"].map(recognizerOf(automaton)), [true, true, true, false]);
});
