/** The coverage file is something that users keep, so a file of each released version is read here. */
import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { compilersAreMissing, generateC, withProgram } from "../../support/c_compilers.ts";

const test = (name, body) => Deno.test(name, { ignore: compilersAreMissing }, body);

const GRAMMAR = `[ rule coverage ]
eof = -1
grammar -> list, eof
list -> | list, item
item -> 'a' | 'b' | 'c'
`;
const VERSION_1 = new URL("../../../fixtures/coverage/version_1.nrc", import.meta.url);

/** By rule. */
function countsIn(folder) {
  const lines = Deno.readTextFileSync(join(folder, "grammar.nrc")).trimEnd().split("\n").slice(2);
  return Object.fromEntries(lines.map((line) => line.split("\t")).map(([count, , rule]) => [rule, Number(count)]));
}

const counts = (runs, a, b) => ({
  "grammar -> list, eof": runs,
  "list ->": runs,
  "list -> list, item": a + b,
  "item -> 'a'": a,
  "item -> 'b'": b,
  "item -> 'c'": 0,
});

test("counts add up over runs", () =>
  withProgram(generateC(GRAMMAR), async (program, folder) => {
    await program([], "aab");
    assertEquals(countsIn(folder), counts(1, 2, 1));
    await program([], "b");
    assertEquals(countsIn(folder), counts(2, 2, 2));
  }));

test("a file of version 1 is added to", () =>
  withProgram(generateC(GRAMMAR), async (program, folder) => {
    Deno.writeTextFileSync(join(folder, "grammar.nrc"), Deno.readTextFileSync(VERSION_1));
    await program([], "ab");
    assertEquals(countsIn(folder), counts(11, 201, 3001));
  }));

test("a file of version 1 is added to though ag now writes the grammar out in other rules", () => {
  const folderOfCounts = new URL("../../../fixtures/coverage/", import.meta.url);
  const read = (name) => Deno.readTextFileSync(new URL(name, folderOfCounts));
  return withProgram(generateC(read("rewritten.syn")), async (program, folder) => {
    Deno.writeTextFileSync(join(folder, "grammar.nrc"), read("rewritten_version_1.nrc"));
    const before = countsIn(folder);
    // The stored counts are of one run on this input, so each is doubled.
    await program([], "a 1!~2~3");
    const after = countsIn(folder);
    for (const rule of Object.keys(before).filter((rule) => /^(e|grammar|'!'\?) ->/.test(rule))) {
      assertEquals(after[rule], 2 * before[rule], rule);
    }
    assertEquals([after["e -> e, '!'?, '~', e"], after["'!'? ->"], after["e -> '0-9'"]], [4, 2, 6]);
  });
});

test("counts for other rules, and a file that is no counts, are dropped", () =>
  withProgram(generateC(GRAMMAR.replace("'c'", "'d'")), async (program, folder) => {
    for (const text of [Deno.readTextFileSync(VERSION_1), "\x01\x02", ""]) {
      Deno.writeTextFileSync(join(folder, "grammar.nrc"), text);
      await program([], "a");
      assertEquals(countsIn(folder)["item -> 'a'"], 1);
    }
  }));

test("counts are dropped once a rule is added or taken away", async () => {
  for (const changed of [GRAMMAR.replace("'c'", "'c' | 'd'"), GRAMMAR.replace(" | 'c'", "")]) {
    await withProgram(generateC(changed), async (program, folder) => {
      Deno.writeTextFileSync(join(folder, "grammar.nrc"), Deno.readTextFileSync(VERSION_1));
      await program([], "a");
      assertEquals(countsIn(folder)["item -> 'a'"], 1);
    });
  }
});

test("an event driven parser saves its counts when it is told to", () => {
  const main = `{
int main(void) {
  READ_COUNTS;
  for (init_grammar(); PCB.exit_flag == AG_RUNNING_CODE; grammar()) PCB.input_code = getchar();
  WRITE_COUNTS;
  return 0;
}
}`;
  return withProgram(generateC(GRAMMAR + main, { set: ["event driven"] }), async (program, folder) => {
    await program([], "ab");
    await program([], "a");
    assertEquals(countsIn(folder), counts(2, 2, 1));
  });
});
