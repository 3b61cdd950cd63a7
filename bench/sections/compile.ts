/** What a parser costs in the C compiler, against Bison's for the same yacc file. */
import { basename } from "@std/path/basename";
import { dirname } from "@std/path/dirname";
import { codeSize, OPTIMIZE } from "../harness/make.ts";
import { ag, type Command, execute, workFolder } from "../harness/programs.ts";
import { costOf, describeRounds, interleave, median, pairedRatio } from "../harness/rounds.ts";
import type { Section } from "../harness/section.ts";
import { atMost, type Cell, duration, size, table } from "../harness/table.ts";

export const compileTime: Section = {
  title: "C: compiling an imported grammar",
  async run({ length, grammars }) {
    const rows: Cell[][] = [];
    const samples: number[][] = [];
    if (grammars.length === 0) return [{ text: "To run this, name a FILE.y whose code compiles.", misses: [] }];
    for (const path of grammars) {
      const name = basename(path);
      const folder = workFolder(`compile ${name}`);
      execute(["bison", "-Wnone", `--output=${folder}/bison.c`, path], folder);
      execute(ag("import", path, "-o", `${folder}/grammar.syn`));
      execute(ag("build", `${folder}/grammar.syn`, "-o", `${folder}/ag.c`));

      const compiler = (
        stem: string,
      ): Command => ["cc", ...OPTIMIZE, "-w", "-I", dirname(path), "-c", `${stem}.c`, "-o", `${stem}.o`];
      const stems = [`${folder}/ag`, `${folder}/bison`];
      const turns = stems.map((stem) => () => costOf(compiler(stem)).milliseconds);
      const [ours, theirs] = await interleave(turns, { quick: 1, short: 5, full: 11 }[length]);
      const [ourCode, theirCode] = stems.map((stem) => codeSize([`${stem}.o`]));
      samples.push(ours!, theirs!);
      rows.push([
        name,
        ...[ours!, theirs!].map(median).map(duration),
        atMost(5, pairedRatio(ours!, theirs!)),
        ...[ourCode!, theirCode!].map(size),
        atMost(2, ourCode! / theirCode!),
      ]);
    }
    const heading = ["cc -O2", "ag's time", "Bison's", "ratio", "ag's code and data", "Bison's", "ratio"];
    return [table(heading, rows, describeRounds(samples))];
  },
};
