/** Real languages in TypeScript, against the parsers that people use for them. The first peer says what is right. */
import {
  type Benchmark,
  compare,
  type Input,
  type Parser,
  type Peer,
  ratioTable,
  speedTable,
} from "../harness/compare.ts";
import { buildWithAg, generatedScript, script } from "../harness/make.ts";
import { installPackages, packageFile } from "../harness/packages.ts";
import { BENCH, execute, ROOT, workFolder, write } from "../harness/programs.ts";
import type { Section } from "../harness/section.ts";
import { lockFile, settingsFile } from "../toml/input.ts";

interface Language extends Pick<Benchmark, "name" | "malformed"> {
  readonly title: string;
  readonly grammar: string;
  readonly digest: string;
  /** Each with its module, which has its own `digest` if its results differ in form. */
  readonly peers: readonly { name: string; module: string; hasDigest?: boolean; least: Peer[1] }[];
  /** By name: the files of each input. */
  files(): Record<string, string[]>;
}

function sectionOf({ name, title, grammar, digest, peers, files, malformed }: Language): Section {
  const ours: Parser = {
    name: "ag",
    make: (folder) => generatedScript(buildWithAg(grammar, `${folder}/parser.ts`), digest),
  };
  const programs = peers.map(({ module, hasDigest }) => script(module, hasDigest ? module : digest));
  const theirs = peers.map(({ name, least }, index): Peer => [{ name, make: () => programs[index]! }, least]);
  return {
    title,
    async run(options) {
      installPackages();
      const inputs = Object.entries(files()).map(([name, paths]): Input => (
        { name, paths, expected: execute([...programs[0]!.command, ...paths]).trim() }
      ));
      const parsers = [ours, ...theirs.map(([peer]) => peer)];
      const outcome = await compare({ name, parsers, inputs, malformed }, options);
      return [speedTable(outcome), ratioTable(outcome, [ours], theirs)];
    },
  };
}

export const toml: Section = sectionOf({
  name: "toml",
  title: "TypeScript: TOML into values",
  grammar: `${ROOT}/examples/toml/toml.syn`,
  digest: `${BENCH}/toml/digest.ts`,
  peers: [{ name: "smol-toml", module: `${BENCH}/toml/smol_toml.ts`, least: 1 }],
  files() {
    const folder = workFolder("toml inputs");
    return {
      "a lock file": [write(`${folder}/lock.toml`, lockFile(1e6))],
      "settings": [write(`${folder}/settings.toml`, settingsFile(1e6))],
    };
  },
  malformed: ["a = 1\na = 2", "a = 01", 'a = "\\q"', "[a]\n[a]", "a = [1", "a = 1 b = 2"],
});

export const graphql: Section = sectionOf({
  name: "graphql",
  title: "TypeScript: GraphQL into a tree",
  grammar: `${BENCH}/graphql/graphql.syn`,
  digest: `${BENCH}/json/typescript/digest.ts`,
  peers: [{ name: "graphql", module: `${BENCH}/graphql/graphql_js.ts`, least: 1.2 }],
  files: () => ({
    "GitHub's schema": [packageFile("@octokit/graphql-schema", "schema.graphql"), `${BENCH}/graphql/sample.graphql`],
  }),
  malformed: [
    "type A {}",
    "{ a(b: 01) }",
    '{ a(b: "\\q") }',
    "type A { b(c: D = $e): F }",
    "enum A { null }",
    "extend type A",
    "fragment on on A { b }",
    "directive @a on NOWHERE",
  ],
});

/** Modules that every Python 3 has, and that all three parsers take. */
const MODULES = ["argparse", "calendar", "configparser", "difflib", "ftplib", "optparse", "pickle", "smtplib"];

export const python: Section = sectionOf({
  name: "python",
  title: "TypeScript: Python into a syntax tree",
  grammar: `${ROOT}/examples/python/python.syn`,
  digest: `${BENCH}/python/digest.ts`,
  peers: [
    { name: "web-tree-sitter", module: `${BENCH}/python/tree_sitter.ts`, hasDigest: true, least: 4 },
    { name: "@lezer/python", module: `${BENCH}/python/lezer.ts`, hasDigest: true, least: 4 },
  ],
  files() {
    const folder = execute(["python3", "-I", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]).trim();
    return { "the standard library": MODULES.map((name) => `${folder}/${name}.py`) };
  },
  malformed: ["x = = 1\n", "def f(:\n  pass\n", "x = (1\n", "class:\n  pass\n"],
});
