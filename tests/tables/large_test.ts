/** Tables so large that rows which are nearly alike share their entries. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { inherit } from "../../lib/tables/inherit.ts";
import { compilersAreMissing, generateC, withProgram } from "../support/c_compilers.ts";

const upTo = (count) => [...Array(count).keys()];
const sparse = (entries) => ({
  columns: Int32Array.from(entries, ([column]) => column),
  values: Int32Array.from(entries, ([, value]) => value),
});
const entriesOf = ({ columns, values }) => Array.from(columns, (column, index) => [column, values[index]]);

/** Three families of rows. A member changes a value, may have a column more or less, and some occur twice. */
function familyRow(number) {
  const member = number % 250;
  const has = (column) => column < 200 ? member % 7 !== 0 || column !== member % 200 : column === 200 + member % 5;
  const valueOf = (column) => column === member % 199 ? -member : column + 1000 * (member % 3);
  return sparse(upTo(member % 11 === 0 ? 9 : 204).filter(has).map((column) => [column, valueOf(column)]));
}

Deno.test("a row and its parent together hold exactly what the row held", () => {
  const original = upTo(300).map(familyRow);
  const { rows, parents } = inherit(original);
  original.forEach((row, number) => {
    const parent = parents[number];
    assertEquals(parents[parent], parent);
    assertEquals(new Map([...entriesOf(rows[parent]), ...entriesOf(rows[number])]), new Map(entriesOf(row)));
  });
  const size = (all) => all.reduce((sum, { columns }) => sum + columns.length, 0);
  assert(size(rows) < size(original) / 2, `${size(rows)} of ${size(original)} entries are left`);
});

Deno.test("a small table is left as it is", () => {
  assertEquals(inherit(upTo(20).map(familyRow)), undefined);
});

const HEADS = upTo(120).map((head) => head + 1);
const WORDS = upTo(200).map((word) => word + 1);

/** Any word may follow any head. But the head's own code needs 250 after it, and only an odd head takes 251. */
const ALIKE = `[ pointer input
  default token type = int
]
eof = 0
grammar -> pair, eof
${WORDS.map((word) => `word -> ${word} = ${word};`).join("\n")}
${HEADS.map((head) => `pair -> ${head}, word:w = w; | ${head}, ${head}, 250 = 250;`).join("\n")}
${HEADS.filter((head) => head % 2).map((head) => `pair -> ${head}, 251 = 251;`).join("\n")}
{
#define SYNTAX_ERROR
int main(void) {
  unsigned char text[4] = {0};
  for (text[0] = 1; text[0] <= 120; text[0]++) {
    for (text[1] = 1; text[1] < 255; text[1]++) {
      for (text[2] = 0; text[2] <= 250; text[2] += 250) {
        PCB.pointer = text;
        grammar();
        if (PCB.exit_flag == AG_SUCCESS_CODE) printf("%d %d %d\\n", text[0], text[1], grammar_value());
        if (text[2]) break;
      }
    }
  }
  return 0;
}
}
`;

Deno.test("a C parser finds its actions in shared rows", { ignore: compilersAreMissing }, async () => {
  const files = generateC(ALIKE);
  assertStringIncludes(files[0].text + files[1].text, "ag_inherited_bases");
  const expected = HEADS.flatMap((head) => [
    ...WORDS.flatMap((word) => [`${head} ${word} ${word}`, ...word === head ? [`${head} ${word} 250`] : []]),
    ...head % 2 ? [`${head} 251 251`] : [],
  ]);
  const { stdout } = await withProgram(files, (program) => program());
  assertEquals(stdout.trimEnd().split("\n"), expected);
});
