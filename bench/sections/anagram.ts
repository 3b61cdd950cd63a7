/** A syntax file of the user's, against the parser that AnaGram wrote for it. */
import { basename } from "@std/path/basename";
import { compare, type Parser, ratioTable, speedTable } from "../harness/compare.ts";
import { compile } from "../harness/make.ts";
import { ag, execute, Failure, workFolder } from "../harness/programs.ts";
import type { Options, Section } from "../harness/section.ts";
import type { Table } from "../harness/table.ts";

export const FOLDER_HELP =
  `FOLDER holds NAME.syn; AnaGram's NAME.c or NAME.cpp, with its header; texts named *.input; and
a driver.c or driver.cpp that defines parse_text, as bench/harness/runner.c declares it.`;

async function againstAnaGram(source: string, options: Options): Promise<Table[]> {
  const files = filesIn(source);
  const find = (pattern: RegExp): string => {
    const file = files.find((name) => pattern.test(name));
    if (file === undefined) throw new Failure(`no file in ${source} matches ${pattern}\n${FOLDER_HELP}`);
    return file;
  };
  const [grammar, driver] = [find(/\.syn$/), find(/^driver\.c(pp)?$/)];
  const parser = grammar.replace(/\.syn$/, driver.slice("driver".length));
  const build = (folder: string, path: string) =>
    compile(folder, [path], { flags: ["-w", "-I", source], others: [`${source}/${driver}`] });

  const program = build(workFolder(`anagram ${grammar}`), `${source}/${parser}`);
  const theirs: Parser = { name: "AnaGram", make: () => program };
  const ours: Parser = {
    name: "ag",
    make(folder) {
      execute(ag("build", `${source}/${grammar}`, "-o", `${folder}/${parser}`));
      return build(folder, `${folder}/${parser}`);
    },
  };
  find(/\.input$/);
  const inputs = files.filter((name) => name.endsWith(".input")).map((name) => {
    const paths = [`${source}/${name}`];
    const expected = execute([...program.command, ...paths]).trim();
    if (expected === "rejected") throw new Failure(`AnaGram's parser rejects ${name}`);
    return { name: basename(name, ".input"), paths, expected };
  });
  const outcome = await compare({ name: grammar, parsers: [ours, theirs], inputs, malformed: [] }, options);
  return [speedTable(outcome), ratioTable(outcome, [ours], [[theirs, 2]])];
}

function filesIn(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  } catch {
    throw new Failure(`${folder} is no folder that can be read\n${FOLDER_HELP}`);
  }
}

export const anagram: Section = {
  title: "C: against AnaGram's parser for the same syntax file",
  async run(options) {
    const tables: Table[] = [];
    for (const folder of options.folders) tables.push(...await againstAnaGram(folder, options));
    return tables;
  },
};
