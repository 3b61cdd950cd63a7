/** Whether a parser that is fed in pieces lets go of what it has read. */
import { buildWithAg } from "../harness/make.ts";
import { BENCH, deno, ROOT, workFolder, write } from "../harness/programs.ts";
import { costOf } from "../harness/rounds.ts";
import type { Section } from "../harness/section.ts";
import { duration, size, speed, table, under } from "../harness/table.ts";

export const stream: Section = {
  title: "TypeScript: a stream of CSV",
  run({ length }) {
    const folder = workFolder("stream");
    const parser = buildWithAg(`${ROOT}/examples/csv/csv.syn`, `${folder}/parser.ts`);
    const feed = (bytes: number) => costOf(deno("--allow-read", `${BENCH}/stream/feed.ts`, parser, String(bytes)));
    // The first run of a module strips its types, which takes memory that no later run needs.
    feed(0);
    const empty = costOf(deno(write(`${folder}/empty.mjs`, "")));
    const { milliseconds, memory, output } = feed(length === "quick" ? 5e7 : 1e9);
    const bytes = Number(output);
    return [table(
      ["input", "time", "MB/s", "peak memory", "an empty script's", "above that"],
      [[
        size(bytes),
        duration(milliseconds),
        speed(bytes, milliseconds),
        size(memory),
        size(empty.memory),
        under(100, memory - empty.memory),
      ]],
      "One run, whole process, in chunks of 64 KiB. The time includes comparing every field with what was written.",
    )];
  },
};
