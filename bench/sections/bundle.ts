/** What a web page downloads if it imports only `parse`. */
import { gzipSync } from "node:zlib";
import type { Input, Parser } from "../harness/compare.ts";
import { script } from "../harness/make.ts";
import { execute, Failure, fileSize, workFolder, write } from "../harness/programs.ts";
import type { Section } from "../harness/section.ts";
import { type Cell, size, table } from "../harness/table.ts";
import { intoValues, jsonFiles } from "../json/inputs.ts";
import { IN_TYPESCRIPT } from "../json/parsers.ts";

/** The bundle itself must give the right result. */
function rowOf(language: string, parser: Parser, input: Input): Cell[] {
  const folder = workFolder(`bundle ${language} ${parser.name}`);
  const { module, digest } = parser.make(folder).modules!;
  const entry = write(`${folder}/entry.ts`, `export { parse } from ${JSON.stringify(module)};\n`);
  const bundle = `${folder}/bundle.mjs`;
  execute([Deno.execPath(), "bundle", "--quiet", "--no-config", "--minify", "--output", bundle, entry]);
  const answer = execute([...script(bundle, digest).command, ...input.paths]).trim();
  if (answer !== input.expected) throw new Failure(`bundled, ${parser.name} gives ${answer}, not ${input.expected}`);
  return [
    language,
    parser.name,
    size(fileSize(bundle)),
    size(gzipSync(Deno.readFileSync(bundle), { level: 9 }).length),
  ];
}

export const bundles: Section = {
  title: "TypeScript: a bundle that imports only `parse`",
  run({ only }) {
    const { example, small, traditional, peggy } = IN_TYPESCRIPT;
    const languages: [string, Parser[], Input][] = [
      ["JSON", [example, small, traditional, peggy], intoValues(...jsonFiles()[0]!)],
    ];
    const rows = languages.flatMap(([language, parsers, input]) =>
      parsers.filter(({ name }) => only.test(name)).map((parser) => rowOf(language, parser, input))
    );
    return [table(["language", "parser", "minified", "gzipped"], rows)];
  },
};
