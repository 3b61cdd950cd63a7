import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { emitTypeScript } from "../../lib/emit/typescript/emit.ts";
import { hasBit } from "../../lib/lalr/bits.ts";
import { createRandom } from "../../lib/random.ts";
import { randomGrammar, sampleInputs, TERMINALS, toSyntax } from "../support/random_grammar.ts";
import { canonicalStates, earleyAccepts, pairStates, reductionsOf } from "../support/reference_parsers.ts";

Deno.test("lookaheads are those of the canonical LR(1) states, merged", () => {
  for (let seed = 0; seed < 400; seed++) {
    const grammar = randomGrammar(seed);
    const source = toSyntax(grammar);
    const { automaton } = analyze(source);
    const canonical = canonicalStates(grammar);
    const { pairs, terminalOf } = pairStates(canonical, automaton);
    const cores = new Set(
      canonical.map(({ items }) => [...new Set(items.map((i) => `${i.rule}.${i.dot}`))].sort().join()),
    );
    const merged = Map.groupBy(pairs, ({ state }) => state);
    assertEquals(merged.size, cores.size, source);
    for (const [state, members] of merged) {
      for (const symbol of [...TERMINALS, "$"].filter((symbol) => terminalOf(symbol) !== undefined)) {
        const expected = members.flatMap(({ reference }) => reductionsOf(grammar, reference, symbol));
        const actual = state.reductions.filter((_, index) => hasBit(state.lookaheads[index], terminalOf(symbol)));
        // Rule 0 is ag's own.
        assertEquals(new Set(actual), new Set(expected.map((rule) => rule + 1)), `on ${symbol} in\n${source}`);
      }
    }
  }
});

/** Runs the generated parser on many inputs, and counts the verdicts on which it and Earley's recognizer agree. */
async function compareWithEarley(automaton, grammar, source, seed, verdicts) {
  const [{ text }] = emitTypeScript(automaton, {});
  const { parse, ParseError } = await import(`data:application/typescript,${encodeURIComponent(text)}`);
  for (const input of sampleInputs(grammar, seed)) {
    let accepted = true;
    try {
      parse(input);
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      accepted = false;
    }
    assertEquals(accepted, earleyAccepts(grammar, input), `"${input}" in\n${source}`);
    verdicts[accepted]++;
  }
}

for (const set of [[], ["split states"], ["eager reductions"]]) {
  Deno.test(`a parser without conflicts accepts what Earley's recognizer accepts: ${set[0] ?? "LALR"}`, async () => {
    const verdicts = { true: 0, false: 0 };
    for (let seed = 1000 * set.join().length, parsers = 0; parsers < 60; seed++) {
      const grammar = randomGrammar(seed);
      const source = toSyntax(grammar);
      const { automaton } = analyze(source, { target: "typescript", set });
      if (automaton.conflicts.length > 0) continue;
      parsers++;
      await compareWithEarley(automaton, grammar, source, seed, verdicts);
    }
    assert(verdicts.true > 300 && verdicts.false > 300, JSON.stringify(verdicts));
  });
}

/** Sets and virtual productions, each with the plain rules that say what it means. */
const SHORTHANDS = {
  P: ["'a-b'", "a", "b"],
  Q: ["'b-d'", "b", "c", "d"],
  R: ["'a-e' - 'c'", "a", "b", "d", "e"],
  L: ["'a'?...", "", "aL"],
  M: ["['b', 'c']...", "", "bcM"],
  N: ["'a-b'?...", "", "PN"],
  O: ["'d'?", "", "d"],
  U: ["{'c' | 'd', 'e'}...", "c", "de", "UU"],
  V: ["{'a' | 'e'}/...", "W", "X"],
  W: [undefined, "a", "aX"],
  X: [undefined, "e", "eW"],
};

Deno.test("so does one with overlapping sets and virtual productions, however they are written out", async () => {
  const spellings = Object.fromEntries(Object.entries(SHORTHANDS).map(([symbol, [spelling]]) => [symbol, spelling]));
  const meanings = Object.entries(SHORTHANDS).flatMap(([left, [, ...rights]]) =>
    rights.map((right) => ({ left, right: [...right] }))
  );
  const verdicts = { true: 0, false: 0 };
  const wanted = { plain: 20, sets: 30, lists: 30 };
  for (let seed = 0; Object.values(wanted).some((count) => count > 0); seed++) {
    assert(seed < 5000, `too few grammars are rewritten: ${JSON.stringify(wanted)}`);
    const random = createRandom(seed);
    const rules = [..."SSSA"].slice(random.below(3)).map((left) => ({
      left,
      right: Array.from({ length: 2 + random.below(3) }, () => random.pick([..."aabbcdePPQRLLMMNOUVA"])),
    }));
    rules.at(-1).right = rules.at(-1).right.filter((symbol) => symbol !== "A");
    const source = toSyntax({ rules, levels: [] }, spellings);
    const { automaton } = analyze(source, { target: "typescript" });
    if (automaton.conflicts.length > 0) continue;
    const { tokens, rules: written } = automaton.grammar;
    const grows = written.some(({ left: [token], right }) =>
      tokens[token].nullable && right[0] === token &&
      tokens[token].kind === "virtual"
    );
    const kind = written.some((rule) => rule.written) ? "sets" : grows ? "lists" : "plain";
    if (wanted[kind]-- <= 0) continue;
    await compareWithEarley(automaton, { rules: [...rules, ...meanings] }, source, seed, verdicts);
  }
  assert(verdicts.true > 300 && verdicts.false > 300, JSON.stringify(verdicts));
});
