/** Seeded random grammars, half of them with precedence, judged by Bison. */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { importYacc } from "../../lib/yacc/import.ts";
import { generate, inFolders, run, succeed } from "../support/bison.ts";
import { randomGrammar, sampleInputs, toYacc } from "../support/random_grammar.ts";
import { canRunAway } from "../support/random_yacc.ts";
import { toolIsMissing } from "../support/tools.ts";

const ignore = ["bison", "cc"].some(toolIsMissing);
const grammarOf = (seed) => randomGrammar(seed, { precedence: seed % 2 === 1 });

function analyzeYacc(source, set = []) {
  return analyze(importYacc(source, { file: "random.y", actions: false }).text, { set });
}

Deno.test("ag and Bison agree on whether there are conflicts, as LALR and with split states", { ignore }, () => {
  return inFolders(async ({ bison }) => {
    const counts = {};
    for (let seed = 0; seed < 400; seed++) {
      const source = toYacc(grammarOf(seed));
      Deno.writeTextFileSync(`${bison}/random.y`, source);
      const expected = await Promise.all(["lalr", "ielr"].map(async (type) => {
        const { stderr } = await succeed("bison", ["-fsyntax-only", `-Dlr.type=${type}`, "random.y"], bison);
        return /\d+ (shift|reduce)\/reduce conflict/.test(stderr);
      }));
      const actual = [[], ["split states"]].map((set) => analyzeYacc(source, set).automaton.conflicts.length > 0);
      assertEquals(actual, expected, source);
      const kind = `${seed % 2 === 1 ? "with" : "without"} precedence: ${expected}`;
      counts[kind] = (counts[kind] ?? 0) + 1;
    }
    // Free of conflicts, free only once split, and never free; each with and without precedence.
    assertEquals(Object.values(counts).filter((count) => count >= 10).length, 6, JSON.stringify(counts));
  });
});

/** A parser whose scanner and actions are those of `driver`, so that many can be linked into one program. */
function instrument(grammar, name, type) {
  const prologue = `%{\nint ${name}_lex(void);\nvoid ${name}_error(const char *);\nvoid reduced(int);\n%}\n`;
  const rules = toYacc(grammar, (rule) => `{ reduced(${rule}); }`);
  return `${prologue}%define api.prefix {${name}_}\n%define lr.type ${type}\n${rules}`;
}

/** Reads lines `PARSER :TOKENS`. For each it prints the tokens read, the rules reduced, and the result. */
const driver = (names) => `
#include <stdio.h>
static const char *input;
static int next(void) { printf(" <%.1s>", input); return *input ? *input++ : 0; }
void reduced(int rule) { printf(" %d", rule); }
${
  names.map((name) =>
    `int ${name}_parse(void); int ${name}_lex(void) { return next(); } void ${name}_error(const char *m) { printf(" %s", m); }`
  ).join("\n")
}
static int (*const parsers[])(void) = { ${names.map((name) => `${name}_parse`)} };
int main(void) {
  char line[999];
  for (int index; scanf("%d %998s", &index, line) == 2;) {
    input = line + 1;
    printf("%d %s", index, line);
    printf(" = %d\\n", parsers[index]());
  }
  return 0;
}
`;

Deno.test("the compiled parsers accept the same token strings with the same reductions", { ignore }, () => {
  return inFolders(async (folders) => {
    const seeds = Array.from({ length: 200 }, (_, seed) => seed).filter((seed) => !canRunAway(grammarOf(seed)));
    const parsers = seeds.slice(0, 48).map((seed) => ({
      seed,
      name: `p${seed}`,
      type: seed % 4 < 2 ? "lalr" : "ielr",
    }));
    const names = parsers.map(({ name }) => name);
    await Promise.all(parsers.map(({ seed, name, type }) => {
      const source = instrument(grammarOf(seed), name, type);
      generate(source, name, folders.ag);
      Deno.writeTextFileSync(`${folders.bison}/${name}.y`, source);
      return succeed("bison", ["-o", `${name}.c`, `${name}.y`], folders.bison);
    }));
    const lines = parsers.flatMap(({ seed }, index) =>
      sampleInputs(grammarOf(seed), seed).map((text) => `${index} :${text}`)
    );
    const [expected, actual] = await Promise.all([folders.bison, folders.ag].map(async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/driver.c`, driver(names));
      await succeed("cc", ["-o", "program", "driver.c", ...names.map((name) => `${name}.c`)], cwd);
      const { stdout } = await run(`${cwd}/program`, [], { cwd, input: lines.join("\n") });
      return stdout.trimEnd().split("\n");
    }));
    assertEquals([expected.length, actual.length], [lines.length, lines.length]);
    expected.forEach((line, index) => {
      const { seed, type } = parsers[parseInt(line)];
      // The two split different states, so before an error they may differ in the reductions that they make by default.
      const view = (text) => type === "ielr" && !line.endsWith("= 0") ? text.split(" = ")[1] : text;
      assertEquals(view(actual[index]), view(line), `${type}\n${toYacc(grammarOf(seed))}`);
    });
    assert(expected.filter((line) => line.endsWith("= 0")).length > 300);
  });
});
