import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { listConflicts, listResolved } from "../../lib/explain/listings/conflicts.ts";
import { listKeywords, listRules, listSets, listSettings, listTokens } from "../../lib/explain/listings/grammar.ts";
import { listStates } from "../../lib/explain/listings/states.ts";
import { findAnomalies } from "../../lib/lalr/anomalies.ts";
import { BROKEN, testInFolder } from "../support/command_line.ts";
import { explain } from "../support/explained.ts";
import { earleyAccepts } from "../support/reference_parsers.ts";

const SOURCE = `[ disregard ' '
  lexeme { name }
  left { '+' }
  right { '^' }
  nonassoc { '<' }
  distinguish keywords { letter }
  reserve keywords { "if" }
]
eof = -1
letter = 'a-z'
program $ -> statement?..., eof
statement -> "if", e, ':', statement, ["else", statement] | e, ';'
(int) e -> e, '+', e | e, '^', e | e, '<', e | name = 1;
name -> letter, letter + '0-9'?...
`;
const { automaton, ...explanations } = explain(SOURCE);
const { grammar } = automaton;
const build = (source) => analyze(source).automaton;
const textOf = (listing) => listing.lines().join("\n");

Deno.test("tokens: those that can match nothing are marked", () => {
  const listing = listTokens(grammar);
  assertEquals(
    listing.data.filter(({ zeroLength }) => zeroLength).map(({ token }) => token).sort(),
    ["' '?...", `["else", statement]`, "letter + '0-9'?...", "statement?..."],
  );
  assertMatch(textOf(listing), /^\d+ +statement\?\.\.\. +virtual +11 +zero length$/m);
  assertMatch(textOf(listing), /^\d+ +'\^' +set +4 +terminal, level 2 right$/m);
  assertMatch(textOf(listing), /^\d+ +name +named +14 +lexeme$/m);
});

Deno.test("rules: each has its line, level and procedure", () => {
  assertMatch(
    textOf(listRules(grammar)),
    /^\d+ +13 +e -> e, '<', e +level 3 nonassoc\n\d+ +13 +e -> name +procedure 1$/m,
  );
});

Deno.test("rules: a copy for a piece of a set names the piece", () => {
  const { grammar } = build("g $ -> 'a-z', '1', '2' | 'a-f', '1', '3'\n");
  assertMatch(textOf(listRules(grammar)), /g -> 'a-z', '1', '2' +the copy for 'g-z'$/m);
});

Deno.test("sets: one that overlaps another lists its pieces", () => {
  const sets = listSets(grammar).data.filter(({ set }) => set.startsWith("letter"));
  assertEquals(sets.map(({ set, ranges, pieces }) => [set, ranges, pieces.sort()]), [
    ["letter", [[97, 122]], []],
    ["letter + '0-9'", [[48, 57], [97, 122]], ["'0-9'", "letter"]],
  ]);
});

Deno.test("keywords: reserved ones, what may not follow, and anomalies", () => {
  assertEquals(listKeywords(grammar, []).lines().slice(1).map((line) => line.replace(/^\d+ +/, "")), [
    `"if"     7     reserved, not before 'a-z'`,
    `"else"   12    not before 'a-z'`,
  ]);
  const anomalous = build(`g $ -> '(', name, "in" | '[', name, ']'\nname -> 'a-z'...\n`);
  assertMatch(textOf(listKeywords(anomalous.grammar, findAnomalies(anomalous))), /"in" .*anomaly in state \d+$/);
});

Deno.test("resolved: each conflict has its outcome and reason", () => {
  const { data } = listResolved(automaton);
  const settled = (rule, on) => {
    const { chosen, reason } = data.find((entry) => entry.reduce[0].text.includes(rule) && entry.on === on);
    return `${chosen.action}: ${reason}`;
  };
  assertEquals(data.length, 9);
  assertEquals(settled("'+'", "'+'"), "reduce: both have level 1, which groups to the left");
  assertEquals(settled("'^'", "'^'"), "shift: both have level 2, which groups to the right");
  assertEquals(settled("'<'", "'<'"), "error: both have level 3, which is nonassoc");
  assertEquals(settled("'+'", "'^'"), "shift: the lookahead binds tighter (level 2 against 1)");
  assertEquals(settled("'<'", "'+'"), "reduce: the rule binds tighter (level 3 against 1)");
});

Deno.test("resolved: sticky, distinguish lexemes and disregard are told apart", () => {
  const names = "g $ -> name, name, ';'\nname -> 'a-z' | name, 'a-z'\n";
  for (
    const [source, reason] of [
      ["[ sticky { '<' } ]\ng $ -> {'<' | '<', '='}, '='\n", "shift, by sticky: '<' is sticky"],
      [`[ disregard ' '\n lexeme { name }\n distinguish lexemes ]\n${names}`, "shift, by distinguish lexemes: "],
      ["[ disregard ' ' ]\ng $ -> 'a', ' ', 'b'\n", "shift, by disregard: "],
    ]
  ) assertStringIncludes(textOf(listResolved(build(source))), reason);
});

Deno.test("conflicts: the states are listed under their cause", () => {
  const [cause, place, ...sides] = listConflicts(automaton, explanations).lines();
  assertMatch(cause, /^line 12: ambiguous: at "else"/);
  assertMatch(place, /^ {2}state \d+, on "else": shift$/);
  assertEquals(sides, [
    `    shift   statement -> "if", e, ':', statement, • ["else", statement]  (line 12)`,
    `    reduce  ["else", statement] -> •  (line 12)`,
  ]);
});

Deno.test("states: the JSON of states and rules is enough to parse with", () => {
  const automaton = build("eof = -1\ng $ -> S, eof\nS -> | 'a', S, 'b', S\n");
  const [states, rules] = [listStates(automaton), listRules(automaton.grammar)].map(({ data }) => data);
  const accepts = (text) => {
    const input = [...text].map((character) => `'${character}'`).concat("eof");
    for (const stack = [states[0]];;) {
      const move = stack.at(-1).actions.find(({ on }) => on === input[0]) ?? stack.at(-1).default;
      if (move.action === "shift") stack.push(states[move.state]) && input.shift();
      else if (move.action !== "reduce") return move.action === "accept";
      else {
        stack.length -= rules[move.rule].right.length;
        stack.push(states[stack.at(-1).gotos.find(({ on }) => on === rules[move.rule].left[0]).state]);
      }
    }
  };
  const balanced = { rules: [{ left: "S", right: [] }, { left: "S", right: [..."aSbS"] }] };
  const texts = [""];
  for (const text of texts) if (text.length < 6) texts.push(`${text}a`, `${text}b`);
  assertEquals(texts.filter(accepts), texts.filter((text) => earleyAccepts(balanced, text)));
});

Deno.test("states: the text shows items, actions and conflicts", () => {
  const text = textOf(listStates(automaton));
  assertMatch(text, /statement, • \["else", statement\]\n(.+\n)*? +on "else" +shift to state \d+ {2}\[conflict\]\n/);
  assertMatch(text, /\n {2}e -> name •\n +at once +reduce rule \d+: e -> name\n/);
});

Deno.test("rules: those that a rewrite leaves unused are not shown", () => {
  const { grammar } = build("g $ -> 'a', [',', 'a']..., ','?, ';'\n");
  const text = textOf(listRules(grammar));
  assertStringIncludes(text, "[',', 'a']... -> [',', 'a']..., {',', 'a'}");
  assert(!text.includes("{',', 'a'}... ->"), text);
});

Deno.test("settings: the text can be pasted into a configuration section", () => {
  const rules = "g $ -> 'a'\n";
  for (const lines of ['~backtrack\nmax depth = 7\nparser file name = "a\\\\b.c"', "target = ts\nstate type = Scope"]) {
    const { grammar } = build(`[ ${lines} ]\n${rules}`);
    const text = textOf(listSettings(grammar));
    const again = analyze(`[\n${text}\n]\n${rules}`);
    assertEquals([again.diagnostics, again.automaton.grammar.settings], [[], grammar.settings]);
    assertMatch(text, /^(~backtrack|state type = Scope) +\/\/ changed$/m);
  }
});

const WHATS = ["summary", "tokens", "rules", "states", "sets", "keywords", "conflicts", "resolved", "settings"];

testInFolder(
  "ag show prints every table, and its JSON has the lengths of the summary",
  { "g.syn": SOURCE },
  async ({ ag }) => {
    const json = {};
    for (const what of WHATS) {
      const { code, stdout, stderr } = await ag("show", "g", what, "--format", "json");
      assertEquals([code, stderr], [0, ""], what);
      json[what] = JSON.parse(stdout);
    }
    for (const what of ["tokens", "rules", "states", "conflicts", "resolved"]) {
      assertEquals(json[what].length, json.summary[what], what);
    }
    assertEquals([json.conflicts[0].verdict, json.settings["max conflicts"]], ["ambiguous", 50]);
    assertEquals((await ag("show", "g", "conflicts", "--set", "sticky { statement }")).stdout, "no conflicts\n");
  },
);

const WORDS = "[ disregard ' '\nlexeme { word } ]\neof = -1\ntext $ -> word..., eof\nword -> 'a-z'..., '.'\n";

testInFolder("the summary says which engine a parser gets, and why", { "g.syn": WORDS }, async ({ ag }) => {
  const lines = {
    "c, default token type = void": /direct code, because .* within the `direct code budget`/,
    "c, direct code budget = 5": /tables and some direct code, because .* over the `direct code budget` of 5/,
    "c, context type = int": /optimized tables, because `context type`/,
    "c, traditional engine": /plain tables, because `traditional engine`/,
    "ts, ~small parser": /direct code, because/,
    "ts, small parser": /optimized tables, because `small parser`/,
  };
  await Promise.all(
    Object.entries(lines).map(async ([key, line]) => {
      const [target, setting] = key.split(", ");
      const { stdout } = await ag("show", "g", "summary", "--target", target, "--set", setting);
      assertMatch(stdout, new RegExp(`^engine +${line.source}`, "m"));
    }),
  );
});

testInFolder("ag show refuses a broken grammar and an unknown table", { "g.syn": BROKEN }, async ({ ag }) => {
  const [broken, unknown] = [await ag("show", "g", "rules"), await ag("show", "g", "stats")];
  assertEquals([broken.code, broken.stdout, unknown.code], [1, "", 2]);
  assert(broken.stderr.startsWith("g.syn:1:"));
  assertStringIncludes(unknown.stderr, 'did you mean "states"?');
});

Deno.test("the rules that ag copies for optional parts, scopes and reserved words are listed as such", () => {
  const rulesOf = (source) => textOf(listRules(build(`eof = -1\n${source}`).grammar));
  const optional = rulesOf(`grammar -> "a"?, "a", "b", eof`);
  assertMatch(optional, /grammar -> "a"\?, "a", "b", eof +the copy for "a"/);
  assertMatch(optional, /grammar -> "a", "b", eof +without an optional part/);
  const scoped = rulesOf(`[ disregard ' ' in { group } ]\ngrammar -> e, eof\ne -> 'a' | group\ngroup -> '(', e, ')'`);
  assertMatch(scoped, /e -> 'a' +of a copied token/);
  const bypassed = rulesOf(`[ word token = name\n lexeme { key } ]
grammar -> {name, '!' | key, ':' | '#', "if"}, eof\nname -> 'a-z'...\nkey -> 'a-z'...`);
  assertMatch(bypassed, /key -> reserved word, key/);
});
