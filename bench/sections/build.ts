/** The generator itself, as a whole process. */
import { basename } from "@std/path/basename";
import { bundleInChunks, RUN_INSTALLED } from "../../tools/run_deno.ts";
import { queryLanguage } from "../build/query_language.ts";
import { yaccFile } from "../build/yacc_file.ts";
import { ag, type Command, deno, execute, Failure, fileSize, ROOT, workFolder, write } from "../harness/programs.ts";
import { costOf, describeRounds, interleave, median, pairedRatio } from "../harness/rounds.ts";
import type { Section } from "../harness/section.ts";
import {
  atLeast,
  atMost,
  type Cell,
  duration,
  figure,
  size,
  type Table,
  table,
  times,
  under,
} from "../harness/table.ts";

interface Entrant {
  readonly name: string;
  readonly command: Command;
}

interface Measured {
  readonly name: string;
  /** The milliseconds of each round. */
  readonly timings: readonly number[];
  readonly memory: number;
}

/** `ag` as it is installed, and as `tools/ag` runs it. */
function agEntrants(folder: string, ...args: readonly string[]): Entrant[] {
  return [
    {
      name: "ag, installed",
      command: [Deno.execPath(), ...RUN_INSTALLED, bundleInChunks(`${folder}/chunks`), ...args],
    },
    { name: "ag, from its sources", command: ag(...args) },
  ];
}

async function measure(entrants: readonly Entrant[], rounds: number): Promise<[Measured[], method: string]> {
  const samples = await interleave(entrants.map(({ command }) => () => costOf(command)), rounds);
  const timings = samples.map((costs) => costs.map(({ milliseconds }) => milliseconds));
  const measured = entrants.map(({ name }, index) => ({
    name,
    timings: timings[index]!,
    memory: Math.max(...samples[index]!.map(({ memory }) => memory)),
  }));
  return [measured, describeRounds(timings)];
}

/** One yacc file, ready for both generators. */
interface Contest {
  readonly folder: string;
  readonly bison: Entrant;
  readonly ours: readonly Entrant[];
  /** The size of the grammar, as Bison counts it. */
  readonly description: string;
}

/** Runs each generator once, which also fills Deno's caches, and checks that they agree on the automaton. */
function prepare(folder: string, grammar: string): Contest {
  const syntaxFile = `${folder}/grammar.syn`;
  const bison: Entrant = { name: "Bison", command: ["bison", "-Wnone", `--output=${folder}/bison.c`, grammar] };
  execute(bison.command, folder);
  execute(ag("import", grammar, "-o", syntaxFile));
  const ours = agEntrants(folder, "build", syntaxFile, "-o", `${folder}/ag.c`);
  for (const { command } of ours) execute(command);

  const code = Deno.readTextFileSync(`${folder}/bison.c`);
  const count = (what: string): string => figure(Number(new RegExp(`#define YYN${what} +(\\d+)`).exec(code)?.[1]));
  const { summary } = JSON.parse(execute(ag("check", "--format", "json", syntaxFile)));
  const description = `${size(fileSize(grammar))}, ${count("TOKENS")} tokens, ${count("RULES")} rules and ` +
    `${count("STATES")} states (ag: ${figure(summary.states)} states, ${summary.conflicts} conflicts)`;
  return { folder, bison, ours, description };
}

/** The made-up grammar is a whole program, so the two parsers can be checked against each other. */
function prepareQueryLanguage(scale: number): Contest {
  const folder = workFolder(`build ${scale}`);
  const contest = prepare(folder, write(`${folder}/grammar.y`, yaccFile(queryLanguage(scale))));
  const [theirs, ours] = ["bison", "ag"].map((name) => {
    execute(["cc", `${folder}/${name}.c`, "-o", `${folder}/${name}`]);
    return execute([`${folder}/${name}`]).trim();
  });
  if (ours !== theirs) throw new Failure(`in ${folder}, ag's parser makes tree ${ours} and Bison's tree ${theirs}`);
  return contest;
}

async function againstBison(name: string, contest: Contest, rounds: number, hasBars: boolean): Promise<Table> {
  const [[bison, ...ours], method] = await measure([contest.bison, ...contest.ours], rounds);
  const output = (file: string): string => size(fileSize(`${contest.folder}/${file}`));
  const rows = ours.map(({ name, timings, memory }): Cell[] => {
    const ratio = pairedRatio(bison!.timings, timings);
    const cells = hasBars ? [atLeast(3, ratio), under(300, memory)] : [times(ratio), size(memory)];
    return [name, duration(median(timings)), ...cells, output("ag.c")];
  });
  return table(
    [name, "time", "speed against Bison", "peak memory", "generated source"],
    [...rows, ["Bison", duration(median(bison!.timings)), "", size(bison!.memory), output("bison.c")]],
    `The grammar has ${contest.description}. ${method}`,
  );
}

export const buildLarge: Section = {
  title: "Building a large grammar",
  async run({ quick, grammars }) {
    const rounds = quick ? 2 : 21;
    if (grammars.length === 0) return [await againstBison("query language", prepareQueryLanguage(1), rounds, true)];
    const tables: Table[] = [];
    for (const grammar of grammars) {
      const contest = prepare(workFolder(`build ${basename(grammar)}`), grammar);
      tables.push(await againstBison(basename(grammar), contest, rounds, false));
    }
    return tables;
  },
};

export const buildGrowth: Section = {
  title: "Building a grammar of ten times the size",
  async run({ quick }) {
    // Part of the grammar does not grow, so this scale is what gives ten times the rules.
    const scale = quick ? 2 : 15;
    const [small, large] = [prepareQueryLanguage(1), prepareQueryLanguage(scale)];
    const entrants = [small.ours[0]!, large.ours[0]!, small.bison, large.bison];
    const [measured, method] = await measure(entrants, quick ? 1 : 3);
    const rows = [0, 2].map((index) => {
      const [before, after] = [measured[index]!, measured[index + 1]!];
      return [
        before.name,
        `${duration(median(before.timings))} to ${duration(median(after.timings))}`,
        times(pairedRatio(after.timings, before.timings)),
        `${size(before.memory)} to ${size(after.memory)}`,
        times(after.memory / before.memory),
      ];
    });
    const note = `The grammar grows from ${small.description} to ${large.description}. ${method}`;
    return [table(["generator", "time", "growth", "peak memory", "growth"], rows, note)];
  },
};

export const buildSmall: Section = {
  title: "Building a small grammar",
  async run({ quick }) {
    const tables: Table[] = [];
    for (const name of ["calculator_c.syn", "calculator_ts.syn"]) {
      const folder = workFolder(`build ${name}`);
      const entrants = [
        { name: "an empty Deno script", command: deno(write(`${folder}/empty.mjs`, "")) },
        ...agEntrants(folder, "build", "--strict", `${ROOT}/examples/calculator/${name}`, "-o", folder),
      ];
      // Fills Deno's caches.
      await measure(entrants, 2);
      const [measured, method] = await measure(entrants, quick ? 5 : 41);
      const rows = measured.map(({ name, timings, memory }, index) => [
        name,
        duration(median(timings)),
        index === 0 ? "" : atMost(2.5, pairedRatio(timings, measured[0]!.timings)),
        size(memory),
      ]);
      tables.push(table([name, "time", "against the empty script", "peak memory"], rows, method));
    }
    return tables;
  },
};
