/** Seeded random grammars with `error` rules, on damaged input, judged by Bison. `GRAMMARS=300` runs more of them. */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { importYacc } from "../../lib/yacc/import.ts";
import { generate, inFolders, run, succeed } from "../support/bison.ts";
import { mainProgram, randomYacc } from "../support/random_yacc.ts";
import { toolIsMissing } from "../support/tools.ts";

const ignore = ["bison", "cc"].some(toolIsMissing);
const FIRST_SEED = Number(Deno.env.get("SEED") ?? 0);

/** For each input of each grammar: the grammar, and the lines that the two parsers print. */
async function play(count, { plain = false, set = [], accepts = () => true } = {}) {
  const parsers = [];
  for (let seed = FIRST_SEED; parsers.length < Number(Deno.env.get("GRAMMARS") ?? count); seed++) {
    const parser = randomYacc(seed, `p${seed}`, { plain });
    if (parser !== undefined && accepts(parser.source)) parsers.push(parser);
  }
  const names = parsers.map(({ name }) => name);
  const lines = parsers.flatMap(({ inputs }, index) => inputs.map((text) => `${index} :${text}`));
  let results;
  await inFolders(async (folders) => {
    for (const { name, source } of parsers) {
      Deno.writeTextFileSync(`${folders.bison}/${name}.y`, source);
      await succeed("bison", ["-o", `${name}.c`, `${name}.y`], folders.bison);
      generate(source, name, folders.ag, { set });
    }
    const [expected, actual] = await Promise.all([folders.bison, folders.ag].map(async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/main.c`, mainProgram(names));
      await succeed("cc", ["-o", "program", "main.c", ...names.map((name) => `${name}.c`)], cwd);
      return (await run(`${cwd}/program`, [], { cwd, input: lines.join("\n") })).stdout.trimEnd().split("\n");
    }));
    assertEquals(expected.length, lines.length);
    results = expected.map((line, index) => ({ ...parsers[parseInt(line)], expected: line, actual: actual[index] }));
  });
  return results;
}

function hasNoConflict(source) {
  const { automaton } = analyze(importYacc(source, { file: "random.y", actions: false }).text);
  return automaton.conflicts.length + automaton.resolved.length === 0;
}

const recovered = (line) => line.includes("[syntax error") && line.endsWith("= 0");

Deno.test("on damaged input both parsers make the same calls, with the same messages, ranges and status", {
  ignore,
}, async () => {
  const results = await play(32);
  for (const { source, expected, actual } of results) assertEquals(actual, expected, source);
  const count = (test) => results.filter(({ expected }) => test(expected)).length;
  assert(count(recovered) > 100);
  for (const sign of [" ~t", " ~s", " ~u", ", expecting ", " or ", " @", "(1)", " ?-2", "<!>"]) {
    assert(count((line) => line.includes(sign)) > 20, sign);
  }
});

Deno.test("wherever Bison's parser recovers, so does the imported one with `~yacc recovery`", { ignore }, async () => {
  const all = await play(24, { plain: true, set: ["~yacc recovery"], accepts: hasNoConflict });
  // Where Bison reduces the rule twice on one token, it may drop a token that ag takes, and reach another end.
  const results = all.filter(({ expected }) => recovered(expected) && !/ e\d+\([^<]* e\d+\(/.test(expected));
  for (const { source, expected, actual } of results) assert(recovered(actual), `${source}\n${expected}\n${actual}`);
  assert(results.length > 50, `only ${results.length} inputs were compared`);
});
