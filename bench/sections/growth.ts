/** Whether time grows in step with the input. */
import { workFolder, write } from "../harness/programs.ts";
import { type Input, inputSize, type Parser, race } from "../harness/race.ts";
import { median, pairedRatio } from "../harness/rounds.ts";
import type { Section } from "../harness/section.ts";
import { atMost, type Cell, duration, size, table, times } from "../harness/table.ts";
import { countingValues, intoValues, jsonFiles } from "../json/inputs.ts";
import { IN_C, IN_TYPESCRIPT } from "../json/parsers.ts";
import { intoTree, LUA, penlightFiles } from "../lua/course.ts";

/** "About ten": a larger result also outgrows the caches and the collector's young generation. */
const BAR = 12;

interface Workload {
  readonly name: string;
  readonly ours: Parser;
  /** Shows how much of the growth any parser would have. */
  readonly peer: Parser;
  readonly text: (copies: number) => string;
  readonly input: (name: string, path: string) => Input;
}

function workloads(): Workload[] {
  const [mime, atlas] = jsonFiles().map(([, path]) => Deno.readTextFileSync(path));
  const json = (copies: number): string => `[${Array(copies).fill(`${mime},${atlas}`).join(",")}]`;
  const blocks = penlightFiles().map((path) => `do\n${Deno.readTextFileSync(path)}\nend\n`).join("");
  return [
    {
      name: "JSON, TypeScript",
      ours: IN_TYPESCRIPT.example,
      peer: IN_TYPESCRIPT.descent,
      text: json,
      input: intoValues,
    },
    { name: "JSON, C", ours: IN_C.repeated, peer: IN_C.bison, text: json, input: countingValues },
    {
      name: "Lua, TypeScript",
      ours: LUA.example,
      peer: LUA.luaparse,
      text: (copies) => blocks.repeat(copies),
      input: (name, path) => intoTree(name, [path]),
    },
  ];
}

export const growth: Section = {
  title: "Ten times the input",
  async run(options) {
    const rows: Cell[][] = [];
    for (const { name, ours, peer, text, input } of workloads()) {
      const folder = workFolder(`growth ${name}`);
      const inputs = [1, 10].map((copies) => input(`${name} × ${copies}`, write(`${folder}/${copies}`, text(copies))));
      const course = { name: `growth ${name}`, parsers: [ours, peer], inputs, malformed: [] };
      for (const { parser, samples } of (await race(course, options, true)).results) {
        const ratio = pairedRatio(samples[1]!, samples[0]!);
        rows.push([
          `${name}, ${size(inputSize(inputs[0]!))}`,
          parser.name,
          ...samples.map(median).map(duration),
          parser === ours ? atMost(BAR, ratio) : times(ratio),
        ]);
      }
    }
    return [table(["input", "parser", "once", "ten times", "growth"], rows)];
  },
};
