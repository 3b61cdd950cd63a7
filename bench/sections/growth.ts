/** Whether time grows in step with the input. */
import { fileSize, workFolder, write } from "../harness/programs.ts";
import { compare, type Input, type Parser } from "../harness/compare.ts";
import { median, pairedRatio } from "../harness/rounds.ts";
import type { Section } from "../harness/section.ts";
import { atMost, type Cell, duration, size, table, times } from "../harness/table.ts";
import { countingValues, intoValues, jsonFiles } from "../json/inputs.ts";
import { IN_C, IN_TYPESCRIPT } from "../json/parsers.ts";
import { intoTree, LUA, penlightFiles } from "../lua/parsers.ts";

/** "About ten": a larger result also outgrows the caches. */
const MOST_GROWTH = 12;

interface Workload {
  readonly name: string;
  readonly ours: Parser;
  /** Shows how much of the growth any parser would have. */
  readonly peer: Parser;
  readonly text: (copies: number) => string;
  readonly input: (name: string, ...paths: string[]) => Input;
  /** How many results of the small input are alive at once. With ten, the collector moves as much as for the large. */
  readonly kept?: number;
}

function workloads(): Workload[] {
  const [mime, atlas] = jsonFiles().map(([, path]) => Deno.readTextFileSync(path));
  const json = (copies: number): string => `[${Array(copies).fill(`${mime},${atlas}`).join(",")}]`;
  const blocks = penlightFiles().map((path) => `do\n${Deno.readTextFileSync(path)}\nend\n`).join("");
  const lua: Workload = {
    name: "Lua, TypeScript",
    ours: LUA.example,
    peer: LUA.luaparse,
    text: (copies) => blocks.repeat(copies),
    input: (name, ...paths) => intoTree(name, paths),
  };
  return [
    {
      name: "JSON, TypeScript",
      ours: IN_TYPESCRIPT.example,
      peer: IN_TYPESCRIPT.descent,
      text: json,
      input: intoValues,
    },
    { name: "JSON, C", ours: IN_C.repeated, peer: IN_C.bison, text: json, input: countingValues },
    lua,
    { ...lua, name: "Lua, ten trees kept", kept: 10 },
  ];
}

export const growth: Section = {
  title: "Ten times the input",
  async run(options) {
    const rows: Cell[][] = [];
    for (const { name, ours, peer, text, input, kept = 1 } of workloads()) {
      const folder = workFolder(`growth ${name}`);
      const [small, large] = [write(`${folder}/1`, text(1)), write(`${folder}/10`, text(10))];
      const inputs = [input(`${name} × 1`, ...Array<string>(kept).fill(small)), input(`${name} × 10`, large)];
      const benchmark = { name: `growth ${name}`, parsers: [ours, peer], inputs, malformed: [] };
      for (const { parser, samples } of (await compare(benchmark, options, true)).results) {
        const once = samples[0]!.map((milliseconds) => milliseconds / kept);
        const ratio = pairedRatio(samples[1]!, once);
        rows.push([
          `${name}, ${size(fileSize(small))}`,
          parser.name,
          ...[once, samples[1]!].map(median).map(duration),
          parser === ours ? atMost(MOST_GROWTH, ratio) : times(ratio),
        ]);
      }
    }
    return [table(["input", "parser", "once", "ten times", "growth"], rows)];
  },
};
