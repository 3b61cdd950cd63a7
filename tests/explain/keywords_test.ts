/** Advice on keywords: its input does what it says, and its fix changes that. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { load, survey } from "../../lib/generate.ts";
import { check } from "../../mod.ts";
import { accepts, applyFix, diagnose, grammar } from "../support/explained.ts";

const words = (settings, ...lines) =>
  grammar(`[ disregard ' '\n  lexeme { name }\n  distinguish lexemes\n  ${settings} ]`, "name -> 'a-z'...", ...lines);
const BOUNDED = "distinguish keywords { 'a-z' }";

/** Name, grammar, code, the input shown, and a line of the fix. */
// deno-fmt-ignore
const MODELS = [
  ["a keyword hides a name", words(BOUNDED, `g $ -> {name | "sum", '(', ')'}, eof`), "keyword-hides-input", "sum", `soft keywords { "sum" }`],
  ["a keyword hides two marks", grammar(`g $ -> e, eof`, `e -> 'x' | 'x', "--" | 'x', '-', '-', 'x'`), "keyword-hides-input", "x--x", `soft keywords { "--" }`],
  ["a keyword hides a shorter one", grammar(`g $ -> {"<<", 'x' | "<<<", 'y' | "<<", '<', 'z'}, eof`), "keyword-hides-input", "<<<z", `soft keywords { "<<<" }`],
  ["a keyword starts too early", grammar(`g $ -> '(', ']'?, "]]", eof`), "keyword-hides-input", "(]]]", `soft keywords { "]]" }`],
  ["a keyword with a mark has no boundary", words(BOUNDED, `g $ -> "@use", name, eof`), "keyword-boundary", "@usea", "word token = name"],
  ["a keyword of two words has none", words(BOUNDED, `g $ -> '(', "go to", name, eof`), "keyword-boundary", "( go toa", "word token = name"],
  ["no keyword has one", words("", `g $ -> "let", name, eof`), "keyword-boundary", "leta", "word token = name"],
  ["a reserved keyword is a name", words(`${BOUNDED}\n  reserve keywords { "let" }`, `g $ -> "let", name, eof`), "keyword-not-reserved", "let let", "word token = name"],
];

for (const [name, source, code, input, line] of MODELS) {
  Deno.test(`advice: ${name}`, async () => {
    assertEquals(await diagnose(source, "brief"), []);
    const diagnostics = await diagnose(source);
    assertEquals(diagnostics.map((each) => [each.severity, each.code]), [["advice", code]]);
    const [{ message, fix }] = diagnostics;
    assertStringIncludes(message, `\`${input}\``);
    assertStringIncludes(fix, `add [ ${line} ]`);
    const after = applyFix(source, diagnostics[0]);
    const isHidden = code === "keyword-hides-input";
    assertEquals([accepts(source, input), accepts(after, input)], [!isHidden, isHidden]);
    assertEquals(await diagnose(after), []);
  });
}

Deno.test("no advice where a keyword does what it is there for", async () => {
  for (
    const source of [
      grammar(`g $ -> "/*", ~eof?..., "*/", 'x', eof`),
      grammar(`g $ -> 'x', {"<=" | '<'}, 'x', eof`),
      grammar("[ disregard ' '\n  lexeme { n } ]", "g $ -> n, eof", `n -> "0x", 'a-f'...`),
      words("word token = name", `g $ -> {name | "sum", '(', ')' | "@use", name}, eof`),
      grammar(`[ reserve keywords { "--" } ]`, `g $ -> {'x', "--" | 'x', '-', '-', 'x'}, eof`),
    ]
  ) assertEquals(await diagnose(source), [], source);
});

Deno.test("an anomaly is not reported if the parser accepts its examples", async () => {
  const source = words(
    BOUNDED,
    "g $ -> {name, ':', value}..., eof",
    `value -> n | "no" | '[', value?..., ']'`,
    "n -> '0' | '0', 'a-z'",
    "[ lexeme { n } ]",
  );
  const { summary, diagnostics } = await check(source);
  assertEquals([summary.anomalies, diagnostics.filter(({ code }) => code === "keyword-anomaly")], [0, []]);
  assertEquals((await survey(load(source, {}).automaton)).anomalies.length, 1);
  assert(accepts(source, "a:0no:0"));
});
