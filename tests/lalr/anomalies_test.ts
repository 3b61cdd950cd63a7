import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { findAnomalies } from "../../lib/lalr/anomalies.ts";
import { actionOf, targetOf } from "../../lib/lalr/automaton.ts";
import { createRandom } from "../../lib/random.ts";
import { randomGrammar, TERMINALS, toSyntax } from "../support/random_grammar.ts";
import { canonicalStates, pairStates, reductionsOf } from "../support/reference_parsers.ts";

const build = (source, ...set) => analyze(source, { set }).automaton;

function describe(source, ...set) {
  const automaton = build(source, ...set);
  const { grammar: { tokens, terminals, rules }, states } = automaton;
  return findAnomalies(automaton).map(({ path, terminal, rule }) => {
    const prefix = path.slice(1).map((state) => tokens[states[state].token].display).join(" ");
    return `${prefix} then ${tokens[terminals[terminal]].display} ends ${tokens[rules[rule].left[0]].display}`;
  });
}

/** Only after `(` can the keyword follow a name, but the state inside a name is the same after `[`. */
const names = (keyword) => `
grammar -> '(', name, ${keyword} | '[', name, ']'
name -> letters
letters -> 'a-z' | letters, 'a-z'
`;

Deno.test("a keyword from another context that cuts a name short is an anomaly", () => {
  assertEquals(describe(names('"in"')), [`'[' letters then "in" ends name`]);
});

Deno.test("there is no anomaly where the characters cannot be read singly", () => {
  assertEquals(describe(names('"::"')), []);
  assertEquals(describe(names('"i:"')), []);
});

Deno.test("the characters may run on past the end of the rule", () => {
  assertEquals(describe(names('"i]"')), [`'[' letters then "i]" ends name`]);
});

Deno.test("the characters may lead into another keyword", () => {
  assertEquals(describe(names('"i:"').replace("']'", '":="')), [`'[' letters then "i:" ends name`]);
});

Deno.test("there is no anomaly where the keyword can come in every context", () => {
  assertEquals(describe(names('"in"').replace("']'", `{']' | "in"}`)), []);
});

Deno.test("reserve keywords, sticky and split states each remove an anomaly", () => {
  for (const line of ['reserve keywords { "in" }', "sticky { letters }", "split states"]) {
    assertEquals(describe(names('"in"'), line), [], line);
  }
});

Deno.test("a reserved keyword splits no state", () => {
  const sizes = [[], ["split states"]].map((set) =>
    build(names('"in"'), 'reserve keywords { "in" }', ...set).states.length
  );
  assertEquals(sizes[1], sizes[0]);
});

/** Whether a scannerless parser reads the first `length` characters of `text` from a stack. `step` gives its move; the stack is used up. */
function reads(stack, text, step, length = text.length) {
  for (let rest = text; text.length - rest.length < length;) {
    const move = step(stack.at(-1), rest);
    if (move === undefined) return false;
    stack.length -= move.pops ?? 0;
    stack.push(move.next(stack.at(-1)));
    rest = rest.slice(move.length ?? 0);
  }
  return true;
}

const longestFirst = (keywords, rest) =>
  [...Object.keys(keywords).filter((symbol) => rest.startsWith(keywords[symbol])), rest[0]]
    .sort((first, second) => (keywords[second]?.length ?? 0) - (keywords[first]?.length ?? 0));

const canonicalStep = (grammar, keywords) => (state, rest) => {
  for (const symbol of longestFirst(keywords, rest)) {
    if (state.next.has(symbol)) return { next: () => state.next.get(symbol), length: keywords[symbol]?.length ?? 1 };
    const { left, right } = grammar.rules[reductionsOf(grammar, state, symbol)[0]] ?? {};
    if (left) return { pops: right.length, next: (uncovered) => uncovered.next.get(left) };
  }
};

const tableStep = ({ grammar, states }, keywords, terminalOf) => (state, rest) => {
  const symbol = longestFirst(keywords, rest).find((each) =>
    !keywords[each] || state.terminals.includes(terminalOf(each))
  );
  const action = actionOf(state, terminalOf(symbol) ?? 0);
  if (action > 0) return { next: () => states[action], length: keywords[symbol]?.length ?? 1 };
  const { left, right } = grammar.rules[~action] ?? {};
  if (left) return { pops: right.length, next: (uncovered) => states[targetOf(uncovered, left[0])] };
};

Deno.test("on random grammars, anomalies are just where merging loses input, and split states wins it back", () => {
  const texts = [""];
  for (const text of texts) if (text.length < 6) texts.push(...[..."abc"].map((next) => text + next));
  const counts = { clean: 0, anomalous: 0, harmed: 0 };
  for (let seed = 0; seed < 4000; seed++) {
    const random = createRandom(seed);
    const keywords = { d: random.pick(["a", "b", "ab", "bc", "cc"]), e: random.pick(["c", "aa", "abc", "ba", "cb"]) };
    const definitions = { d: `"${keywords.d}"`, e: `"${keywords.e}"` };
    const grammar = randomGrammar(seed);
    // A rule that goes on with a character where another may end is what a keyword can cut short.
    if (seed % 2 === 0) grammar.rules.find(({ left }) => left === "B")?.right.push(random.pick("abc"));
    const source = toSyntax(grammar, definitions);
    const lalr = build(source);
    if (lalr.conflicts.length > 0) continue;
    const anomalies = findAnomalies(lalr);
    if (anomalies.length === 0 && counts.clean >= 250) continue;
    counts[anomalies.length > 0 ? "anomalous" : "clean"]++;
    const canonical = canonicalStates(grammar);
    const reference = canonicalStep(grammar, keywords);
    const { terminalOf } = pairStates(canonical, lalr, definitions);

    for (const { path, terminal, codes } of anomalies) {
      const stack = [canonical[0]];
      for (const state of path.slice(1)) {
        const token = lalr.grammar.tokens[lalr.states[state].token];
        stack.push(stack.at(-1).next.get(TERMINALS.find((each) => terminalOf(each) === token.terminal) ?? token.name));
      }
      const symbol = TERMINALS.find((each) => terminalOf(each) === terminal);
      assertEquals(reductionsOf(grammar, stack.at(-1), symbol), [], source);
      assert(reads(stack, String.fromCharCode(...codes), reference, keywords[symbol].length), source);
    }

    const accepted = (start, step) => texts.filter((text) => reads([start], `${text}$`, step));
    const acceptedBy = (automaton) => accepted(automaton.states[0], tableStep(automaton, keywords, terminalOf));
    const expected = accepted(canonical[0], reference);
    const split = build(source, "split states");
    assertEquals(findAnomalies(split), [], source);
    assertEquals(acceptedBy(split), expected, source);
    if (anomalies.length === 0) assertEquals(split.states, lalr.states, source);
    else if (acceptedBy(lalr).length < expected.length) counts.harmed++;
  }
  assert(counts.clean > 100 && counts.anomalous > 30 && counts.harmed > 20, JSON.stringify(counts));
});
