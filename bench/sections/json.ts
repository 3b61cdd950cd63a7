/** JSON in both targets, against the generators that people would otherwise pick. */
import { race, ratioTable, speedTable } from "../harness/race.ts";
import type { Section } from "../harness/section.ts";
import { countingValues, intoValues, jsonFiles, MALFORMED_JSON } from "../json/inputs.ts";
import { IN_C, IN_TYPESCRIPT } from "../json/parsers.ts";

export const jsonInTypeScript: Section = {
  title: "TypeScript: JSON into values",
  async run(options) {
    const inputs = jsonFiles().map((file) => intoValues(...file));
    const parsers = Object.values(IN_TYPESCRIPT);
    const outcome = await race({ name: "json-ts", parsers, inputs, malformed: MALFORMED_JSON }, options);
    const { example, recursive, repeated, chevrotain, peggy, jison, descent, native, traditional } = IN_TYPESCRIPT;
    return [
      speedTable(outcome),
      ratioTable(outcome, [example, recursive, repeated], [
        [chevrotain, [2, 2, 1]],
        [peggy, [4, 4, 4]],
        [jison, [1.3, 1.3, 1.3]],
      ]),
      ratioTable(outcome, [example], [[descent], [native], [traditional]]),
    ];
  },
};

export const jsonInC: Section = {
  title: "C: counting the values in JSON",
  async run(options) {
    const inputs = jsonFiles().map((file) => countingValues(...file));
    const parsers = Object.values(IN_C);
    const outcome = await race({ name: "json-c", parsers, inputs, malformed: MALFORMED_JSON }, options);
    const { recursive, repeated, bison, lemon, traditional } = IN_C;
    return [
      speedTable(outcome),
      ratioTable(outcome, [recursive, repeated], [[bison, [2, 2, 2]], [lemon], [traditional]]),
    ];
  },
};
