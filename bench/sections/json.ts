/** JSON in both targets, against the generators that people would otherwise pick. */
import { compare, type Parser, type Peer, ratioTable, speedTable } from "../harness/compare.ts";
import type { Section } from "../harness/section.ts";
import { countingValues, intoValues, jsonFiles, MALFORMED_JSON } from "../json/inputs.ts";
import { IN_C, IN_TYPESCRIPT, oursInC } from "../json/parsers.ts";

export const jsonInTypeScript: Section = {
  title: "TypeScript: JSON into values",
  async run(options) {
    const inputs = jsonFiles().map((file) => intoValues(...file));
    const parsers = Object.values(IN_TYPESCRIPT);
    const outcome = await compare({ name: "json-ts", parsers, inputs, malformed: MALFORMED_JSON }, options);
    const { example, recursive, repeated, chevrotain, peggy, jison, descent, native, traditional } = IN_TYPESCRIPT;
    return [
      speedTable(outcome),
      ratioTable(outcome, [example, recursive, repeated], [
        [chevrotain, [2, 2, 1]],
        [peggy, [0, 4, 4]],
        [jison, 1.3],
      ]),
      ratioTable(outcome, [example], [[descent], [native], [traditional]]),
    ];
  },
};

/** `ours` are compared with each peer. */
function countingInC(name: string, title: string, ours: readonly Parser[], peers: readonly Peer[]): Section {
  return {
    title,
    async run(options) {
      const inputs = jsonFiles().map((file) => countingValues(...file));
      const parsers = [...ours, ...peers.map(([peer]) => peer)];
      const outcome = await compare({ name, parsers, inputs, malformed: MALFORMED_JSON }, options);
      return [speedTable(outcome), ratioTable(outcome, ours, peers)];
    },
  };
}

const DEFAULTS = oursInC("DEFAULTS");
const EVENTS = oursInC("EVENTS");

export const jsonInC: Section = countingInC(
  "json-c",
  "C: counting the values in JSON, with pointer input and no lines",
  [IN_C.recursive, IN_C.repeated],
  [[IN_C.bison, 2], [IN_C.lemon], [IN_C.traditional]],
);

export const jsonWithDefaults: Section = countingInC(
  "json-c-defaults",
  "C: counting the values in JSON, with GET_INPUT from memory and lines counted",
  [DEFAULTS.recursive, DEFAULTS.repeated],
  [[IN_C.bison, 1.25]],
);

export const jsonByEvents: Section = countingInC(
  "json-c-events",
  "C: counting the values in JSON, event driven and with lines counted",
  [EVENTS.repeated],
  [[EVENTS.traditional, 3]],
);
