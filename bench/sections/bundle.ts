/** What a web page downloads if it imports only `parse`. */
import { gzipSync } from "node:zlib";
import type { Input, Parser } from "../harness/compare.ts";
import { buildWithAg, script, SMALL } from "../harness/make.ts";
import { packageFile } from "../harness/packages.ts";
import { BENCH, execute, Failure, fileSize, workFolder, write } from "../harness/programs.ts";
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

/** The package's parser is imported by itself, which makes the smallest bundle. */
function graphql(): [Parser[], Input] {
  const digest = `${BENCH}/json/typescript/digest.ts`;
  const ours = (name: string, settings?: readonly string[]): Parser => ({
    name,
    make: (folder) => script(buildWithAg(`${BENCH}/graphql/graphql.syn`, `${folder}/parser.ts`, settings), digest),
  });
  const wrapper = `import { parse as parseWith } from ${JSON.stringify(packageFile("graphql", "language/parser.mjs"))};
export const parse = (text) => parseWith(text, { noLocation: true });
`;
  const peer: Parser = { name: "graphql", make: (folder) => script(write(`${folder}/parser.mjs`, wrapper), digest) };
  const paths = [`${BENCH}/graphql/sample.graphql`];
  const expected = execute([...script(`${BENCH}/graphql/graphql_js.ts`, digest).command, ...paths]).trim();
  return [[ours("ag"), ours("ag, small parser", SMALL), peer], { name: "sample", paths, expected }];
}

export const bundles: Section = {
  title: "TypeScript: a bundle that imports only `parse`",
  run({ only }) {
    const { example, small, traditional, peggy } = IN_TYPESCRIPT;
    const languages: [string, Parser[], Input][] = [
      ["JSON", [example, small, traditional, peggy], intoValues(...jsonFiles()[0]!)],
      ["GraphQL", ...graphql()],
    ];
    const rows = languages.flatMap(([language, parsers, input]) =>
      parsers.filter(({ name }) => only.test(name)).map((parser) => rowOf(language, parser, input))
    );
    return [table(["language", "parser", "minified", "gzipped"], rows)];
  },
};
