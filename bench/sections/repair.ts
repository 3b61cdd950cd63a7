/** Broken files: how many errors one fault gives, beside tree-sitter, and what `repair errors` costs. */
import { pathToFileURL } from "node:url";
import { compare, type Parser, ratioTable } from "../harness/compare.ts";
import { buildWithAg, generatedScript } from "../harness/make.ts";
import { installPackages } from "../harness/packages.ts";
import { BENCH, workFolder } from "../harness/programs.ts";
import { interleave, median } from "../harness/rounds.ts";
import type { Options, Section } from "../harness/section.ts";
import { atLeast, atMost, type Cell, duration, figure, size, type Table, table } from "../harness/table.ts";
import { digest } from "../repair/digest.ts";
import { damage, DAMAGES, type Language, LANGUAGES, randomBytes, validSources } from "../repair/inputs.ts";
import { countMarks, loadTreeSitter, type TreeSitter } from "../repair/tree_sitter.ts";

const BINARY_SIZES = [25_000, 100_000, 400_000];

type Parse = (input: string | Uint8Array, options?: { onError(error: { edits?: unknown[] }): void }) => unknown;

/** What a parser made of one input. */
interface Outcome {
  readonly errors: number;
  readonly hasResult: boolean;
  readonly milliseconds: number;
  /** ag: the errors that came with edits. */
  readonly repaired?: number;
  /** tree-sitter: all marks, with those inside others. */
  readonly marks?: number;
}

interface Build {
  readonly parser: Parser;
  readonly parse: Parse;
}

async function build({ name, grammar }: Language, setting?: string): Promise<Build> {
  const folder = workFolder(`repair ${name} module ${setting ?? ""}`);
  const path = buildWithAg(grammar, `${folder}/parser.ts`, setting ? ["--set", setting] : []);
  const { parse }: { parse: Parse } = await import(pathToFileURL(path).href);
  const make: Parser["make"] = () => generatedScript(path, `${BENCH}/repair/digest.ts`);
  return { parse, parser: { name: `${name}, ${setting ?? "no recovery"}`, make } };
}

function runOurs({ parse }: Build, input: string | Uint8Array): Outcome {
  let [errors, repaired] = [0, 0];
  let result: unknown;
  const start = performance.now();
  try {
    result = parse(input, { onError: ({ edits }) => void (errors++, repaired += Number(Boolean(edits?.length))) });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return { errors, repaired, hasResult: result !== undefined, milliseconds: performance.now() - start };
}

function runPeer(peer: TreeSitter, text: string): Outcome {
  const start = performance.now();
  const tree = peer.parse(text);
  const milliseconds = performance.now() - start;
  const [errors, marks] = [countMarks(tree.rootNode, false), countMarks(tree.rootNode, true)];
  tree.delete();
  return { errors, marks, hasResult: true, milliseconds };
}

function total(outcomes: readonly Outcome[], value: (outcome: Outcome) => number | boolean | undefined): number {
  return outcomes.reduce((sum, outcome) => sum + Number(value(outcome) ?? 0), 0);
}

function rowOf(title: string, name: string, outcomes: readonly Outcome[]): Cell[] {
  const errors = total(outcomes, ({ errors }) => errors);
  const [repaired, marks] = [total(outcomes, ({ repaired }) => repaired), total(outcomes, ({ marks }) => marks)];
  return [
    title,
    name,
    figure(errors) + (marks > 0 ? ` (${figure(marks)})` : ""),
    figure(total(outcomes, ({ errors }) => errors > 0)),
    figure(total(outcomes, ({ errors }) => errors > 1)),
    figure(total(outcomes, ({ hasResult }) => hasResult)),
    repaired > 0 ? `${figure(100 * repaired / errors)}%` : "",
    duration(total(outcomes, ({ milliseconds }) => milliseconds) / outcomes.length),
    duration(Math.max(...outcomes.map(({ milliseconds }) => milliseconds))),
  ];
}

interface Findings {
  readonly damaged: Cell[][];
  readonly verdict: Cell[];
  readonly binary: Cell[];
  readonly valid: Table;
}

async function measure(language: Language, count: number, options: Options): Promise<Findings> {
  const { name } = language;
  const peer = await loadTreeSitter(language.wasm);
  const plain = await build(language);
  const repairing = await build(language, "repair errors");
  const resynching = await build(language, "auto resynch");
  const sources = validSources(language, peer, (text) => runOurs(plain, text).hasResult);
  const damaged: Cell[][] = [];
  const ours: Outcome[] = [];
  const theirs: Outcome[] = [];
  for (const kind of DAMAGES) {
    const title = `${name}, ${kind}`;
    const runs = damage(sources, kind, count).map((text) =>
      [runOurs(repairing, text), runPeer(peer, text), runOurs(resynching, text)] as const
    );
    ["repair errors", "tree-sitter", "auto resynch"].forEach((parser, index) =>
      damaged.push(rowOf(title, parser, runs.map((outcomes) => outcomes[index]!)))
    );
    ours.push(...runs.map(([own]) => own));
    theirs.push(...runs.map(([, other]) => other));
  }
  const errorsIn = (outcomes: readonly Outcome[]): number => total(outcomes, ({ errors }) => errors);
  const isShared = (_: Outcome, index: number): boolean => ours[index]!.errors > 0 && theirs[index]!.errors > 0;
  const verdict = [
    name,
    atLeast(1, total(ours, ({ hasResult }) => hasResult) / ours.length),
    atMost(1, errorsIn(ours) / total(theirs, ({ marks }) => marks)),
    atMost(1, errorsIn(ours) / errorsIn(theirs)),
    atMost(1, errorsIn(ours.filter(isShared)) / errorsIn(theirs.filter(isShared))),
  ];

  const turns = BINARY_SIZES.map(randomBytes).map((bytes) => () => runOurs(repairing, bytes).milliseconds);
  const times = (await interleave(turns, options.length === "full" ? 3 : 1)).map(median);
  const perByte = (index: number): number => times.at(index)! / BINARY_SIZES.at(index)!;
  const binary = [name, ...times.map(duration), atMost(1.5, perByte(-1) / perByte(0))];

  const expected = digest(sources.map(({ text }) => plain.parse(text)));
  const inputs = [{ name: `${sources.length} valid files`, paths: sources.map(({ path }) => path), expected }];
  const parsers = [repairing.parser, plain.parser];
  const speeds = await compare({ name: "repair", parsers, inputs, malformed: ["x = = 1"] }, options);
  return { damaged, verdict, binary, valid: ratioTable(speeds, [repairing.parser], [[plain.parser, 0.95]]) };
}

export const repair: Section = {
  title: "TypeScript: repairing errors",
  async run(options) {
    installPackages();
    const count = options.length === "quick" ? 30 : 300;
    const all: Findings[] = [];
    for (const language of LANGUAGES) all.push(await measure(language, count, options));
    return [
      table(
        ["one token", "parser", "errors", "files with any", "with several", "results", "repaired", "mean", "slowest"],
        all.flatMap(({ damaged }) => damaged),
        `${count} damaged files in each row; some are still valid. tree-sitter's errors are its outermost ERROR and ` +
          "MISSING nodes, and in parentheses all of them. A repaired error is one for which the search found edits.",
      ),
      table(
        ["against tree-sitter", "results", "errors to all marks", "to outermost marks", "where both find an error"],
        all.map(({ verdict }) => verdict),
      ),
      ...all.map(({ valid }) => valid),
      table(
        ["random bytes", ...BINARY_SIZES.map(size), "time per byte, last to first"],
        all.map(({ binary }) => binary),
      ),
    ];
  },
};
