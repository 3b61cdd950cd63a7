/** A tree from a grammar with no code generated, against a generated parser that builds only a tree. */
import { compare, type Parser, ratioTable, speedTable } from "../harness/compare.ts";
import { script } from "../harness/make.ts";
import { BENCH, execute } from "../harness/programs.ts";
import type { Section } from "../harness/section.ts";
import { jsonFiles, MALFORMED_JSON } from "../json/inputs.ts";

function parserIn(name: string, file: string): Parser {
  return { name, make: () => script(`${BENCH}/tree/${file}`, `${BENCH}/tree/${file}`) };
}

export const interpretedTree: Section = {
  title: "The tree of `ag parse` for JSON, in process",
  async run(options) {
    const [ours, lezer] = [parserIn("ag parse", "ag.ts"), parserIn("@lezer/json", "lezer.ts")];
    const inputs = jsonFiles().map(([name, path]) => (
      { name, paths: [path], expected: execute([...lezer.make("").command, path]).trim() }
    ));
    const outcome = await compare({ name: "tree", parsers: [ours, lezer], inputs, malformed: MALFORMED_JSON }, options);
    return [speedTable(outcome), ratioTable(outcome, [ours], [[lezer, 1]])];
  },
};
