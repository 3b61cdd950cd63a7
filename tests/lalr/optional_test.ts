import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { emitTypeScript } from "../../lib/emit/typescript/emit.ts";
import { createRandom } from "../../lib/random.ts";

/** Each element with the texts that it matches, and its value for each. */
const ELEMENTS = {
  "A": { a: "A" },
  "B": { b: "B" },
  "A?": { "": undefined, a: "A" },
  "B?": { "": undefined, b: "B" },
  "[A | C]": { "": undefined, a: "A", c: "C" },
  "[A, C]": { "": undefined, ac: "A" },
  "[B, C = 1;]": { "": undefined, bc: 1 },
};

/** Every text of a rule, with the values of its elements. */
function readingsOf(elements) {
  return elements.reduce(
    (readings, element) =>
      readings.flatMap(([text, values]) =>
        Object.entries(ELEMENTS[element]).map(([more, value]) => [text + more, [...values, value]])
      ),
    [["", []]],
  );
}

Deno.test("a rule that is written with and without its optional parts gives each parameter its value", async () => {
  for (let seed = 0, count = 0; count < 15; seed++) {
    assert(seed < 1000, "too few grammars are rewritten");
    const random = createRandom(seed);
    const rules = [0, 1].map(() =>
      Array.from({ length: 2 + random.below(3) }, () => random.pick(Object.keys(ELEMENTS)))
    );
    // The action sees the parameters before it.
    const productions = rules.map((elements, rule) => {
      const named = elements.map((element, at) => `${element}:p${at}`);
      const names = elements.map((_, at) => `p${at}`);
      return `grammar -> ${named.join(", ")}, '${rule}', !([${names}]);:seen, eof = [seen, [${names}]];`;
    });
    const source = [
      "eof = -1",
      ...productions,
      ...[..."ABC"].map((name) => `${name} -> '${name.toLowerCase()}' = "${name}";`),
    ]
      .join("\n");
    const { automaton } = analyze(source, { target: "typescript", set: ["default token type = unknown"] });
    if (automaton.conflicts.length > 0 || !automaton.grammar.rules.some(({ isShortened }) => isShortened)) continue;
    count++;
    const [{ text }] = emitTypeScript(automaton, {});
    const { parse } = await import(`data:application/typescript,${encodeURIComponent(text)}`);
    rules.forEach((elements, rule) => {
      for (const [input, values] of readingsOf(elements)) {
        assertEquals(parse(input + rule), [values, values], `"${input}${rule}" in\n${source}`);
      }
    });
  }
});
