/**
 * Holds the explanations of random grammars against textbook algorithms that share no code with the explainer.
 * `SEEDS=5000` tries more of them.
 */
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { findAnomalies } from "../../lib/lalr/anomalies.ts";
import { createRandom } from "../../lib/random.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { recognizerOf } from "../support/all_choices.ts";
import { accepts, applyFix, explain } from "../support/explained.ts";
import { isTerminal, randomGrammar, sampleInputs, toSyntax } from "../support/random_grammar.ts";
import { canonicalStates, earleyAccepts, reductionsOf } from "../support/reference_parsers.ts";

const SEEDS = Number(Deno.env.get("SEEDS") ?? 600);

/**
 * How many trees `start` has for the text: 0, 1, or 2 for more. Counts for every stretch are raised until none grows,
 * which takes care of null rules and cycles. `endOf` gives the offset after a terminal that matches, or -1.
 */
function countTrees(rules, start, text, endOf) {
  const lefts = new Set(rules.map(({ left }) => left));
  const counts = new Map();
  const count = (symbol, from, to) =>
    lefts.has(symbol) ? counts.get(`${symbol} ${from} ${to}`) ?? 0 : Number(endOf(symbol, from) === to);
  const ways = (right, index, from, to) => {
    if (index === right.length) return Number(from === to);
    let total = 0;
    for (let middle = from; middle <= to && total < 2; middle++) {
      const first = count(right[index], from, middle);
      if (first > 0) total += first * ways(right, index + 1, middle, to);
    }
    return total;
  };
  const byLeft = Map.groupBy(rules, ({ left }) => left);
  for (let from = text.length; from >= 0; from--) {
    for (let to = from, grew = false; to <= text.length; to += Number(!grew)) {
      grew = false;
      for (const [left, own] of byLeft) {
        const total = Math.min(2, own.reduce((sum, { right }) => sum + ways(right, 0, from, to), 0));
        grew ||= total > count(left, from, to);
        counts.set(`${left} ${from} ${to}`, total);
      }
    }
  }
  return count(start, 0, text.length);
}

const treesOf = ({ rules }, text) => countTrees(rules, "S", text, (symbol, at) => text[at] === symbol ? at + 1 : -1);

/** The text of a tree, having checked that each node is a rule of the grammar. */
function yieldOf(grammar, { label, children }) {
  if (label === "eof") return "";
  if (label.startsWith("'")) return label[1];
  const symbols = children.map((child) => child.label.replaceAll("'", "")).join("");
  assert(label === "grammar" || grammar.rules.some(({ left, right }) => left === label && right.join("") === symbols));
  return children.map((child) => yieldOf(grammar, child)).join("");
}

function acceptorOf(automaton) {
  const interpreter = createInterpreter(automaton);
  return (text) => interpreter.parse(text, { tree: false }).error === undefined;
}

const shapeOf = ({ label, children }) => `${label}(${children.map(shapeOf)})`;

const isLr1 = (grammar) =>
  canonicalStates(grammar).every((state) =>
    [..."abcde$"].every((terminal) => reductionsOf(grammar, state, terminal).length + state.next.has(terminal) <= 1)
  );

Deno.test("the counter of trees is right where the count is known", () => {
  const grammar = (...rights) => ({ rules: rights.map((right) => ({ left: "S", right: [...right] })) });
  assertEquals(["", "a", "aba", "ababa", "ab"].map((text) => treesOf(grammar("SbS", "a"), text)), [0, 1, 1, 2, 0]);
  assertEquals(["", "aaa"].map((text) => treesOf(grammar("Sa", ""), text)), [1, 1]);
  assertEquals(treesOf(grammar("S", "a"), "a"), 2);
});

Deno.test("on random grammars, each verdict is true and each checked fix works", () => {
  const counts = { ambiguous: 0, lookahead: 0, merged: 0, undecided: 0, fixes: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const grammar = randomGrammar(seed, { precedence: seed % 4 === 3 });
    const source = toSyntax(grammar);
    const { automaton, causes, omitted } = explain(source, "brief");
    assertEquals(causes.flatMap(({ sites }) => sites).length + omitted, automaton.conflicts.length, source);
    for (const { verdict, readings, fix, sites } of causes) {
      counts[verdict]++;
      const examples = readings.flatMap(({ example }) => example ?? []);
      for (const { text, tree } of examples) assertEquals(yieldOf(grammar, tree), text, source);
      if (verdict === "ambiguous") {
        assertEquals(examples[0].text, examples[1].text, source);
        assertEquals(treesOf(grammar, examples[0].text), 2, source);
        assertNotEquals(shapeOf(examples[0].tree), shapeOf(examples[1].tree), source);
      }
      if (!fix.edits) continue;
      counts.fixes++;
      const fixed = applyFix(source, fix);
      const after = analyze(fixed).automaton;
      const [acceptedBefore, acceptedAfter] = [automaton, after].map(acceptorOf);
      const lost = sampleInputs(grammar, seed).find((text) => acceptedBefore(text) && !acceptedAfter(text));
      assert(lost === undefined || fix.loses !== undefined, `${lost} in\n${fixed}`);
      if (fix.lines[0] === "look ahead") {
        const shown = ({ state, terminal }) => state === sites[0].state && terminal === sites[0].terminal;
        assertEquals(
          explain(fixed, "brief").causes.find((cause) => cause.sites.some(shown)).severity,
          undefined,
          fixed,
        );
      } else if (verdict !== "merged") {
        assert(after.conflicts.length <= automaton.conflicts.length - sites.length, fixed);
      }
    }
    if (causes.length === 0 || grammar.levels.length > 0) continue;
    const verdicts = new Set(causes.map(({ verdict }) => verdict));
    if (verdicts.has("undecided")) continue;
    assertEquals(verdicts.size === 1 && verdicts.has("merged"), isLr1(grammar), source);
    if (verdicts.has("ambiguous")) continue;
    for (const text of sampleInputs(grammar, seed).filter((text) => text.length < 10)) {
      assert(treesOf(grammar, text) < 2, `${text} in\n${source}`);
    }
  }
  const { ambiguous, lookahead, merged, undecided, fixes } = counts;
  assert(ambiguous > 300 && lookahead > 40 && merged > 40 && fixes > 200, JSON.stringify(counts));
  assert(undecided < ambiguous / 10, JSON.stringify(counts));
});

Deno.test("under look ahead, an ambiguous grammar draws a warning or is said to be undecided, and no other warns", () => {
  const counts = { warned: 0, quiet: 0 };
  for (let seed = 0; seed < SEEDS / 2; seed++) {
    const grammar = randomGrammar(seed);
    // With a procedure on each rule, any two trees can be told apart.
    const source = `[ look ahead ]\n${toSyntax(grammar).replace(/^([A-Z] ->.*)$/gm, "$1 = f();")}`;
    if (!analyze(source).automaton?.conflicts.length) continue;
    const { causes } = explain(source, "brief");
    const warned = causes.filter(({ severity }) => severity === "warning");
    for (const { readings } of warned) assertEquals(treesOf(grammar, readings[0].example.text), 2, source);
    counts.warned += Number(warned.length > 0);
    if (warned.length > 0 || causes.some(({ isCutShort }) => isCutShort)) continue;
    counts.quiet++;
    for (const text of sampleInputs(grammar, seed).filter((text) => text.length < 10)) {
      assert(treesOf(grammar, text) < 2, `${text} in\n${source}`);
    }
  }
  assert(counts.warned > 30 && counts.quiet > 20, JSON.stringify(counts));
});

/** Sets that overlap, keywords, virtual productions, lexemes and disregard, all at once. */
function scannerlessGrammar(seed) {
  const random = createRandom(seed);
  const atom = () => random.pick(["'a'", "'a-c'", "'b' + '+'", "'+'", "';'", '"ab"', '"if"', "word", "A", "A", "B"]);
  const forms = ["#", "#", "#", "#", "#?", "#...", "#?...", "[#, #]", "{# | #}", "{# | #}..."];
  const rule = () => Array.from({ length: 1 + random.below(3) }, () => random.pick(forms).replace(/#/g, atom));
  const options = ["disregard ' '", "lexeme { word }", "distinguish lexemes", "distinguish keywords { 'a-z' }"];
  return `[ ${options.filter(() => random.below(2) === 0).join("\n")} ]
eof = -1
grammar $ -> A, eof
A -> ${rule().join(", ")} | B, ';' | word
B -> ${rule().join(", ")} | '+'
word -> 'a-z'...
`;
}

Deno.test("on random scannerless grammars, each ambiguous example has two trees", () => {
  let ambiguous = 0;
  for (let seed = 0; seed < SEEDS / 6; seed++) {
    const source = scannerlessGrammar(seed);
    const { automaton: { grammar }, causes } = explain(source, "brief");
    const rules = grammar.rules.map(({ left: [left], right }) => ({ left, right }));
    for (const { verdict, readings: [one, other] } of causes) {
      if (verdict !== "ambiguous") continue;
      const { text } = one.example;
      const endOf = (token, at) => {
        const { name, keyword, characters = [] } = grammar.tokens[token];
        if (name === "eof") return at === text.length ? at : -1;
        if (keyword) return text.startsWith(keyword.text, at) ? at + keyword.text.length : -1;
        return characters.some(([low, high]) => low <= text.charCodeAt(at) && text.charCodeAt(at) <= high)
          ? at + 1
          : -1;
      };
      assertEquals(other.example.text, text, source);
      assertEquals(countTrees(rules, rules[0].left, text, endOf), 2, `${text} in\n${source}`);
      ambiguous++;
    }
  }
  assert(ambiguous > 100, `${ambiguous}`);
});

Deno.test("on random grammars, the example of an anomaly is a sentence that the parser refuses", () => {
  const counts = { explained: 0, rescued: 0 };
  for (let seed = 2; seed < SEEDS * 20; seed += 6) {
    const random = createRandom(seed);
    const keywords = { d: random.pick(["ab", "bc", "cc"]), e: random.pick(["aa", "abc", "ba", "cb"]) };
    const grammar = randomGrammar(seed);
    grammar.rules.find(({ left }) => left === "B")?.right.push(random.pick("abc"));
    const source = toSyntax(grammar, { d: `"${keywords.d}"`, e: `"${keywords.e}"` });
    const { automaton } = analyze(source);
    if (automaton.conflicts.length > 0 || findAnomalies(automaton).length === 0) continue;
    const [cause] = explain(source, "brief").causes;
    if (!cause) continue;
    const { readings: [, { example }], fix } = cause;
    const spelled = (symbol) => isTerminal(symbol) ? [...keywords[symbol] ?? symbol] : symbol;
    const rules = grammar.rules.map(({ left, right }) => ({ left, right: right.flatMap(spelled) }));
    assert(earleyAccepts({ rules }, example.text), source);
    counts.explained++;
    assert(!accepts(source, example.text), source);
    counts.rescued += Number(
      fix.edits !== undefined && recognizerOf(analyze(applyFix(source, fix)).automaton)(example.text),
    );
  }
  // In a few of these grammars a second keyword hides the characters as well, so that no parser takes the sentence.
  const { explained, rescued } = counts;
  assert(explained > 40 && rescued > explained * 0.75, JSON.stringify(counts));
});
