import { assert, assertEquals } from "@std/assert";
import { allowsFastTrees, FastTrees } from "../../lib/run/fast_tree.ts";
import { readInput } from "../../lib/run/input.ts";
import { coverageOf, createInterpreter } from "../../lib/run/interpreter.ts";
import { programOf } from "../../lib/run/program.ts";
import { readCases, targetsOf } from "../support/case_file.ts";
import { automatonOf, playable } from "../support/case_runner.ts";
import { interpretable } from "../support/interpreter_engine.ts";

Deno.test("the fast path gives the tree and the coverage that a traced parse gives, for the inputs of all cases", () => {
  let compared = 0;
  for (const testCase of interpretable(readCases())) {
    const target = targetsOf(testCase).findLast((target) => playable([testCase], target).length > 0);
    const automaton = automatonOf(testCase.grammar, { file: "NAME.syn", target });
    const program = programOf(automaton, false);
    if (!allowsFastTrees(program)) continue;
    const used = new Set<number>();
    const [fast, traced] = [new FastTrees(program, used), createInterpreter(automaton, { tokens: false })];
    const mayChoose = automaton.grammar.rules.some(({ left }) => left.length > 1);
    const judge = createInterpreter(automaton, { tokens: false });
    for (const { text } of testCase.inputs.filter(({ kind, text }) => kind === "text" && text.length < 500)) {
      const run = { program, input: readInput(program, text), keepsTree: true };
      if (mayChoose || run.input.starts || judge.parse(text, { onStep: () => {} }).error) continue;
      const where = `${testCase.name}: ${JSON.stringify(text)}`;
      assertEquals(fast.parse(run, Infinity), { tree: traced.parse(text, { onStep: () => {} }).tree }, where);
      assertEquals(coverageOf(automaton, used), traced.coverage(), where);
      compared++;
    }
  }
  assert(compared > 200, `only ${compared} trees were compared`);
});

Deno.test("a rule that is first used at the end of a very long lexeme counts, and one that is not used does not", () => {
  const grammar = "[ lexeme { word } ]\neof = -1\nall $ -> word, eof\nword -> {'a' | 'b' | 'c'}...\n";
  const interpreter = createInterpreter(automatonOf(grammar, { file: "g.syn" }));
  const text = `${"a".repeat(200_000)}b`;
  assertEquals(interpreter.parse(text).tree.children[0], { token: "word", start: 0, end: text.length, text });
  assertEquals(interpreter.coverage().unused.map(({ rule }) => rule), ["{'a' | 'b' | 'c'} -> 'c'"]);
});
