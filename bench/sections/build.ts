/** The generator itself, as a whole process. */
import { basename } from "@std/path/basename";
import { bundleInChunks, installedArguments } from "../../tools/run_deno.ts";
import { checkQueryLanguage, writeQueryLanguage } from "../build/check.ts";
import { ag, type Command, deno, execute, fileSize, ROOT, workFolder, write } from "../harness/programs.ts";
import { costOf, describeRounds, interleave, median, pairedRatio } from "../harness/rounds.ts";
import type { Section } from "../harness/section.ts";
import { atLeast, type Cell, duration, figure, size, type Table, table, times, under } from "../harness/table.ts";

interface NamedCommand {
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
function agCommands(folder: string, ...args: readonly string[]): NamedCommand[] {
  return [
    {
      name: "ag, installed",
      command: [Deno.execPath(), ...installedArguments("build"), bundleInChunks(`${folder}/chunks`), ...args],
    },
    { name: "ag, from its sources", command: ag(...args) },
  ];
}

async function measure(commands: readonly NamedCommand[], rounds: number): Promise<[Measured[], method: string]> {
  const samples = await interleave(commands.map(({ command }) => () => costOf(command)), rounds);
  const timings = samples.map((costs) => costs.map(({ milliseconds }) => milliseconds));
  const measured = commands.map(({ name }, index) => ({
    name,
    timings: timings[index]!,
    memory: Math.max(...samples[index]!.map(({ memory }) => memory)),
  }));
  return [measured, describeRounds(timings)];
}

/** One yacc file, ready for both generators. */
interface Builds {
  readonly folder: string;
  readonly bison: NamedCommand;
  readonly ours: readonly NamedCommand[];
  /** The size of the grammar, as Bison counts it. */
  readonly description: string;
}

/** Runs each generator once, which also fills Deno's caches, and checks that they agree on the automaton. */
function prepare(folder: string, grammar: string): Builds {
  const syntaxFile = `${folder}/grammar.syn`;
  const bison: NamedCommand = { name: "Bison", command: ["bison", "-Wnone", `--output=${folder}/bison.c`, grammar] };
  execute(bison.command, folder);
  execute(ag("import", grammar, "-o", syntaxFile));
  const ours = agCommands(folder, "build", syntaxFile, "-o", `${folder}/ag.c`);
  for (const { command } of ours) execute(command);

  const code = Deno.readTextFileSync(`${folder}/bison.c`);
  const count = (what: string): string => figure(Number(new RegExp(`#define YYN${what} +(\\d+)`).exec(code)?.[1]));
  const { summary } = JSON.parse(execute(ag("check", "--format", "json", syntaxFile)));
  const description = `${size(fileSize(grammar))}, ${count("TOKENS")} tokens, ${count("RULES")} rules and ` +
    `${count("STATES")} states (ag: ${figure(summary.states)} states, ${summary.conflicts} conflicts)`;
  return { folder, bison, ours, description };
}

function prepareQueryLanguage(scale: number): Builds {
  const folder = workFolder(`build ${scale}`);
  const builds = prepare(folder, writeQueryLanguage(folder, scale));
  checkQueryLanguage(folder);
  return builds;
}

async function againstBison(name: string, builds: Builds, rounds: number): Promise<Table> {
  const [[bison, ...ours], method] = await measure([builds.bison, ...builds.ours], rounds);
  const output = (file: string): string => size(fileSize(`${builds.folder}/${file}`));
  const rows = ours.map(({ name, timings, memory }): Cell[] => {
    const ratio = pairedRatio(bison!.timings, timings);
    return [name, duration(median(timings)), atLeast(4, ratio), under(300, memory), output("ag.c")];
  });
  return table(
    [name, "time", "speed against Bison", "peak memory", "generated source"],
    [...rows, ["Bison", duration(median(bison!.timings)), "", size(bison!.memory), output("bison.c")]],
    `The grammar has ${builds.description}. ${method}`,
  );
}

export const buildLarge: Section = {
  title: "Building a large grammar",
  async run({ length, grammars }) {
    const rounds = { quick: 2, short: 11, full: 21 }[length];
    if (grammars.length === 0) return [await againstBison("query language", prepareQueryLanguage(1), rounds)];
    const tables: Table[] = [];
    for (const grammar of grammars) {
      const builds = prepare(workFolder(`build ${basename(grammar)}`), grammar);
      tables.push(await againstBison(basename(grammar), builds, rounds));
    }
    return tables;
  },
};

export const buildGrowth: Section = {
  title: "Building a grammar of ten times the size",
  async run({ length }) {
    // Part of the grammar does not grow, so this scale is what gives ten times the rules.
    const scale = length === "quick" ? 2 : 15;
    const [small, large] = [prepareQueryLanguage(1), prepareQueryLanguage(scale)];
    const commands = [small.ours[0]!, large.ours[0]!, small.bison, large.bison];
    const [measured, method] = await measure(commands, length === "full" ? 3 : 1);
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
  async run({ length }) {
    const tables: Table[] = [];
    for (const name of ["calculator_c.syn", "calculator_ts.syn"]) {
      const folder = workFolder(`build ${name}`);
      const commands = [
        { name: "an empty Deno script", command: deno(write(`${folder}/empty.mjs`, "")) },
        ...agCommands(folder, "build", "--strict", `${ROOT}/examples/calculator/${name}`, "-o", folder),
      ];
      // Fills Deno's caches.
      await measure(commands, 2);
      const [measured, method] = await measure(commands, length === "quick" ? 5 : 41);
      const rows = measured.map(({ name, timings, memory }, index) => [
        name,
        duration(median(timings)),
        index === 0 ? "" : times(pairedRatio(timings, measured[0]!.timings)),
        size(memory),
      ]);
      tables.push(table([name, "time", "against the empty script", "peak memory"], rows, method));
    }
    return tables;
  },
};
