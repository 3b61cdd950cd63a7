/** The style that leaves the optimizer least to do: it must not make such a parser slower. */
import { assignments } from "../calls/input.ts";
import { compileWithAg, TRADITIONAL } from "../harness/make.ts";
import { BENCH, workFolder, write } from "../harness/programs.ts";
import { compare, ratioTable, speedTable } from "../harness/compare.ts";
import type { Section } from "../harness/section.ts";

const GRAMMAR = `${BENCH}/calls/assignments.syn`;
const OPTIMIZED = { name: "ag", make: compileWithAg(GRAMMAR) };
const PLAIN = { name: "ag, traditional engine", make: compileWithAg(GRAMMAR, TRADITIONAL) };

export const calls: Section = {
  title: "C: one procedure call per character",
  async run(options) {
    const { text, value } = assignments(1e6);
    const paths = [write(`${workFolder("calls")}/input.txt`, text)];
    const inputs = [{ name: "assignments", paths, expected: String(value) }];
    const outcome = await compare(
      { name: "calls", parsers: [OPTIMIZED, PLAIN], inputs, malformed: ["a = 1 +;"] },
      options,
    );
    return [speedTable(outcome), ratioTable(outcome, [OPTIMIZED], [[PLAIN, 1]])];
  },
};
