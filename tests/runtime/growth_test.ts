/** Work is counted as looks at the action table, so these tests do not depend on the machine. */
import { assert, assertEquals } from "@std/assert";
import { readInput } from "../../lib/run/input.ts";
import { programOf } from "../../lib/run/program.ts";
import { finish } from "../../lib/run/snapshots.ts";
import { automatonOf } from "../support/case_runner.ts";
import { LINEAR_INPUTS } from "../support/growth.ts";

function workOf(automaton, text, ending) {
  const program = programOf(automaton);
  const { actions } = program.language.tables;
  const { bases } = actions;
  let work = 0;
  Object.defineProperty(actions, "bases", { get: () => (work++, bases) });
  assertEquals(finish({ program, input: readInput(program, text), keepsTree: false, recovers: true }).event, ending);
  return work;
}

for (const { name, source, textOf, ending } of LINEAR_INPUTS) {
  Deno.test(`work is linear: ${name}`, () => {
    const automaton = automatonOf(source, { target: "typescript" });
    const [small, large] = [500, 2000].map((size) => workOf(automaton, textOf(size), ending));
    assert(large < 5 * small, `${small} for the small input, and ${large} for four times as much`);
  });
}

Deno.test("a sum with every grouping takes no more than quadratic work", () => {
  const automaton = automatonOf("[ look ahead ]\neof = -1\ng $ -> e, eof\ne -> 'a' | e, '+', e\n");
  const [small, large] = [100, 200].map((size) => workOf(automaton, `${"a+".repeat(size)}a`, "accept"));
  assert(large < 4.5 * small, `${small} for the small input, and ${large} for twice as much`);
});
