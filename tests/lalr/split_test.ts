import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { actionOf, ERROR, targetOf } from "../../lib/lalr/automaton.ts";
import { terminalOfCode } from "../../lib/grammar/grammar.ts";
import { randomGrammar, TERMINALS, toSyntax } from "../support/random_grammar.ts";
import { canonicalStates, pairStates, reductionsOf, yaccDecision } from "../support/reference_parsers.ts";

const build = (source, ...set) => analyze(source, { set }).automaton;

/** The action on a character after the tokens that are spelt in `prefix`, with a rule given by its left side. */
function actionAfter({ grammar, states }, prefix, character) {
  let state = states[0];
  for (const spelling of prefix.split(" ")) {
    state = states[targetOf(state, grammar.tokens.findIndex(({ display }) => display === spelling))];
  }
  const action = actionOf(state, terminalOfCode(grammar.characterMap, character.charCodeAt(0)));
  return action === ERROR ? "error" : action > 0 ? "shift" : grammar.tokens[grammar.rules[~action].left[0]].display;
}

Deno.test("split states removes a conflict that only merging causes, with one more state", () => {
  const source = `
grammar -> 'a', first, 'x' | 'a', second, 'y' | 'b', first, 'y' | 'b', second, 'x' | 'c', first, 'x' | 'c', second, 'z'
first -> 'e'
second -> 'e'
`;
  const [lalr, split] = [build(source), build(source, "split states")];
  assertEquals([lalr.conflicts.length, split.conflicts.length], [2, 0]);
  assertEquals(split.states.length, lalr.states.length + 1);
  assertEquals(["'a' 'e'", "'b' 'e'"].map((prefix) => actionAfter(split, prefix, "x")), ["first", "second"]);
});

Deno.test("split states keeps precedence out of a context that has no conflict", () => {
  const source = `
[ left { 'a' } ]
grammar -> 'a', part, 'a' | 'b', part, 'b'
part -> 'a' | 'a', 'a'
`;
  const actions = (automaton) => ["'a' 'a'", "'b' 'a'"].map((prefix) => actionAfter(automaton, prefix, "a"));
  assertEquals(actions(build(source)), ["part", "part"]);
  assertEquals(actions(build(source, "split states")), ["part", "shift"]);
});

Deno.test("split states lets a subgrammar end on a lookahead that belongs to another context", () => {
  const source = `
[ subgrammar { word } ]
grammar -> 'a', word, 'x' | 'a', second, 'y' | 'b', first, 'y' | 'b', second, 'x'
word -> first
first -> 'e'
second -> 'e'
`;
  const split = build(source, "split states");
  assertEquals(["'a' 'e'", "'b' 'e'"].map((prefix) => actionAfter(split, prefix, "x")), ["first", "second"]);
});

Deno.test("a conflict behind a shift that precedence rules out is not reported", () => {
  const source = (declaration) => `
[ ${declaration} { 'a' } ]
grammar -> part, 'a', 'z'
part -> 'a' | 'a', 'a', first | 'a', 'a', second
first -> 'e'
second -> 'e'
`;
  assertEquals(["left", "right"].map((declaration) => build(source(declaration)).conflicts.length), [0, 1]);
});

/** Whether the automaton acts as canonical LR(1) does wherever that has an action. */
function actsCanonically(grammar, canonical, automaton) {
  const { pairs, terminalOf } = pairStates(canonical, automaton);
  return pairs.every(({ reference, state }) =>
    [...TERMINALS, "$"].every((symbol) => {
      const reductions = reductionsOf(grammar, reference, symbol);
      const { action: expected } = yaccDecision(grammar, reference.next.has(symbol), reductions, symbol);
      const action = actionOf(state, terminalOf(symbol));
      return expected === undefined ||
        expected === (action === ERROR ? "forbidden" : action > 0 ? "shift" : ~action - 1);
    })
  );
}

Deno.test("split states acts as canonical LR(1), and changes nothing where LALR does too", () => {
  const counts = { split: 0, unchanged: 0, rescued: 0 };
  for (let seed = 0; seed < 800; seed++) {
    const grammar = randomGrammar(seed, { precedence: seed % 2 === 1 });
    const source = toSyntax(grammar);
    // Where a parser would reduce for ever, ag departs from every textbook table on purpose.
    const loops = (set) => analyze(source, { set }).diagnostics.some(({ code }) => code === "endless-reduction");
    if (loops([]) || loops(["split states"])) continue;
    const canonical = canonicalStates(grammar);
    const [lalr, split] = [build(source), build(source, "split states")];
    assert(actsCanonically(grammar, canonical, split), source);
    if (actsCanonically(grammar, canonical, lalr)) {
      assertEquals(split.states, lalr.states, source);
      counts.unchanged++;
    } else counts.split++;
    if (grammar.levels.length > 0) continue;
    const isLr1 = canonical.every((state) =>
      [...TERMINALS, "$"].every((symbol) => reductionsOf(grammar, state, symbol).length + state.next.has(symbol) <= 1)
    );
    assertEquals(split.conflicts.length === 0, isLr1, source);
    if (isLr1 && lalr.conflicts.length > 0) counts.rescued++;
  }
  assert(counts.split > 100 && counts.unchanged > 100 && counts.rescued > 20, JSON.stringify(counts));
});
