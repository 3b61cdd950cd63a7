/** Work is counted as looks at the action table, so these tests do not depend on the machine. */
import { assert, assertEquals } from "@std/assert";
import { readInput } from "../../lib/run/input.ts";
import { programOf } from "../../lib/run/program.ts";
import { finish } from "../../lib/run/snapshots.ts";
import { automatonOf } from "../support/case_runner.ts";

function workOf(automaton, text, ending) {
  const program = programOf(automaton);
  const { actions } = program.language.tables;
  const { bases } = actions;
  let work = 0;
  Object.defineProperty(actions, "bases", { get: () => (work++, bases) });
  assertEquals(finish({ program, input: readInput(program, text), keepsTree: false, recovers: true }).event, ending);
  return work;
}

function staysLinear(name, rules, textOf, ending = "accept") {
  Deno.test(`work is linear: ${name}`, () => {
    const automaton = automatonOf(`eof = -1\n${rules}\n`, { target: "typescript" });
    const [small, large] = [500, 2000].map((size) => workOf(automaton, textOf(size), ending));
    assert(large < 5 * small, `${small} for the small input, and ${large} for four times as much`);
  });
}

const PATTERNS = `[ look ahead ]
g $ -> value, eof
value -> 'a' | opening, value, ')' | pattern, '=', 'a'
pattern -> 'a' | binding, pattern, ')'
opening -> '('
binding -> '('`;
const nested = (size) => `${"(".repeat(size)}a${")".repeat(size)}`;

staysLinear("brackets that the very end decides", PATTERNS, nested);
staysLinear("the same, decided the other way", PATTERNS, (size) => `${nested(size)}=a`);
staysLinear("the same, never closed", PATTERNS, (size) => `${"(".repeat(size)}?`, "error");
staysLinear(
  "brackets that are each decided after their own end",
  "[ look ahead ]\ng $ -> e, eof\ne -> 'a' | x, e, ')', 'x' | y, e, ')', 'y'\nx -> '('\ny -> '('",
  (size) => `${"(".repeat(2 * size)}a${")x)y".repeat(size)}`,
);
staysLinear(
  "brackets with two readings each",
  "[ look ahead ]\ng $ -> e, eof\ne -> 'a' | x, e, ')' | y, e, ')'\nx -> '('\ny -> '('",
  nested,
);
staysLinear(
  "two runs of blanks side by side",
  "[ look ahead ]\ng $ -> ws, 'a'?, ws, 'b', eof\nws -> ' '?...",
  (size) => `${" ".repeat(size)}b`,
);
staysLinear(
  "errors in a right-recursive list",
  "g $ -> items, eof\nitems -> | item, items\nitem -> 'a', ';' | error, ';'",
  (size) => "?;".repeat(size),
);
staysLinear(
  "auto resynch in deep brackets",
  "[ auto resynch ]\ng $ -> items, eof\nitems -> item...\nitem -> 'a', 'b', ';' | '(', items, ')'",
  (size) => `${"(".repeat(size)}${"ab;a?b;".repeat(size)}${")".repeat(size)}`,
);

Deno.test("a sum with every grouping takes no more than quadratic work", () => {
  const automaton = automatonOf("[ look ahead ]\neof = -1\ng $ -> e, eof\ne -> 'a' | e, '+', e\n");
  const [small, large] = [100, 200].map((size) => workOf(automaton, `${"a+".repeat(size)}a`, "accept"));
  assert(large < 4.5 * small, `${small} for the small input, and ${large} for twice as much`);
});
