/** What large grammars cost in TypeScript: the time to build them, and the size and the loading of their modules. */
import { basename } from "@std/path/basename";
import { TRADITIONAL } from "../harness/make.ts";
import { ag, BENCH, type Command, deno, execute, Failure, fileSize, workFolder, write } from "../harness/programs.ts";
import { costOf, describeRounds, interleave, median } from "../harness/rounds.ts";
import type { Section } from "../harness/section.ts";
import { type Cell, duration, table, under, within } from "../harness/table.ts";

interface Subject {
  readonly grammar: string;
  readonly accepted: readonly string[];
  readonly rejected: readonly string[];
  /** In milliseconds. */
  readonly longestBuild: number;
}

/** Every state looks for all the keywords after its own, so the tables grow with the square of their number. */
function optionalKeywords(count: number): Subject {
  const keywords = Array.from({ length: count }, (_, index) => `k${index};`);
  const text = `[ target = typescript ]\neof = -1\nall $ -> ${keywords.map((word) => `"${word}"?`).join(", ")}, eof\n`;
  return {
    grammar: write(`${workFolder("optional keywords")}/${count} optional keywords.syn`, text),
    accepted: ["", keywords.join(""), keywords.filter((_, index) => index % 7 === 3).join("")],
    rejected: ["k1;k0;", "k1;k1;", `k${count};`],
    longestBuild: 1000,
  };
}

/** The samples come from the rules, and not from the tables that are measured. */
function named(grammar: string): Subject {
  const samples = execute(ag("sample", grammar, "--count", "200", "--format", "json")).trimEnd().split("\n");
  return { grammar, accepted: samples.map((line) => JSON.parse(line)), rejected: [], longestBuild: Infinity };
}

/** Loads a module in a new process, checks its verdicts, and gives the milliseconds of the import. */
function load(module: string, { accepted, rejected }: Subject): number {
  const inputs = [...accepted, ...rejected];
  const file = write(`${module}.inputs`, inputs.map((input) => JSON.stringify(input)).join("\n"));
  const [time, ...verdicts] = execute(deno("--allow-read", "--no-code-cache", `${BENCH}/size/load.ts`, module, file))
    .split("\n");
  const wrong = inputs.findIndex((_, index) => verdicts[index] !== (index < accepted.length ? "accepted" : "rejected"));
  if (wrong >= 0) throw new Failure(`${module} has ${verdicts[wrong]} ${JSON.stringify(inputs[wrong])}`);
  return Number(time);
}

export const largeModules: Section = {
  title: "TypeScript: large grammars",
  async run({ length, syntaxFiles }) {
    const rounds = { quick: 1, short: 3, full: 7 }[length];
    const rows: Cell[][] = [];
    const samples: number[][] = [];
    for (const subject of [optionalKeywords(400), ...syntaxFiles.map(named)]) {
      const name = basename(subject.grammar, ".syn");
      const folder = workFolder(`large ${name}`);
      const modules = [`${folder}/optimized.ts`, `${folder}/traditional.ts`];
      const build = (index: number): Command =>
        ag("build", subject.grammar, "-o", modules[index]!, ...index > 0 ? TRADITIONAL : []);
      const builds = await interleave(modules.map((_, index) => () => costOf(build(index)).milliseconds), rounds);
      // The first import also strips the types, which Deno then remembers.
      for (const module of modules) load(module, subject);
      const loads = await interleave(modules.map((module) => () => load(module, subject)), 3 * rounds);
      samples.push(...builds);
      modules.forEach((module, index) =>
        rows.push([
          index > 0 ? `${name}, traditional engine` : name,
          index > 0 ? duration(median(builds[index]!)) : within(subject.longestBuild, median(builds[index]!)),
          under(2, fileSize(module)),
          within(100, median(loads[index]!)),
        ])
      );
    }
    return [table(["grammar", "ag build", "module", "import"], rows, describeRounds(samples))];
  },
};
