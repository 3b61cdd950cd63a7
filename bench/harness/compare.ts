/**
 * Times parsers against each other. Each runs in a process of its own for each input, so that it pays for its own
 * garbage and no other's, and so that what the compiler learns from one input does not carry over to the next.
 *
 * A process is given the paths of the input. It prints a line that sums up its result, or "rejected". Then, for each
 * line that it reads, it parses over and over for that many milliseconds and prints the mean time of one parse.
 */
import { createInterface } from "node:readline";
import { spawn } from "node:child_process";
import { type Command, execute, Failure, fileSize, workFolder, write } from "./programs.ts";
import { describeRounds, interleave, median, pairedRatio } from "./rounds.ts";
import type { Length, Options } from "./section.ts";
import { atLeast, size, speed, type Table, table } from "./table.ts";

export interface Program {
  readonly command: Command;
  /** Bytes of generated source, and of machine code with its data. */
  readonly sourceSize?: number;
  readonly codeSize?: number;
  /** For a script: the modules that export `parse` and `digest`. */
  readonly modules?: { readonly module: string; readonly digest: string };
}

export interface Parser {
  readonly name: string;
  /** Makes the program, given an empty folder. */
  readonly make: (folder: string) => Program;
}

export interface Input {
  readonly name: string;
  readonly paths: readonly string[];
  /** The line that a parser with the right result prints. */
  readonly expected: string;
}

export interface Benchmark {
  readonly name: string;
  readonly parsers: readonly Parser[];
  readonly inputs: readonly Input[];
  /** Texts that every parser must reject, so that none is fast by checking less. */
  readonly malformed: readonly string[];
}

export interface Result extends Program {
  readonly parser: Parser;
  /** By input and round: the milliseconds that one parse took. */
  readonly samples: readonly (readonly number[])[];
}

type Schedule = Readonly<Record<"starts" | "warmUp" | "turn" | "rounds", number>>;

export interface Comparison {
  readonly inputs: readonly Input[];
  readonly results: readonly Result[];
  readonly method: string;
}

/**
 * What V8's compiler and collector decide differs from one process to the next, so each parser is started several times.
 * The warm-up and a turn are in milliseconds.
 */
const SCHEDULES: Readonly<Record<Length, Schedule>> = {
  quick: { starts: 1, warmUp: 150, turn: 50, rounds: 3 },
  short: { starts: 3, warmUp: 400, turn: 50, rounds: 5 },
  full: { starts: 5, warmUp: 700, turn: 100, rounds: 7 },
};

/** `together` interleaves the inputs too, for when their times are compared with each other. */
export async function compare(benchmark: Benchmark, options: Options, together = false): Promise<Comparison> {
  const { inputs } = benchmark;
  const schedule = SCHEDULES[options.length];
  const results = benchmark.parsers.filter(({ name }) => options.only.test(name)).map((parser) => {
    const folder = workFolder(`${benchmark.name} ${parser.name}`);
    const program = parser.make(folder);
    for (const text of benchmark.malformed) {
      const answer = execute([...program.command, write(`${folder}/malformed`, text)]).trim();
      if (answer !== "rejected") throw new Failure(`${parser.name} accepts ${JSON.stringify(text)}`);
    }
    return { ...program, parser, samples: inputs.map((): number[] => []) };
  });
  for (const group of together ? [inputs] : inputs.map((input) => [input])) {
    const pairs = results.flatMap((result) => group.map((input) => ({ result, input })));
    for (let count = schedule.starts; count > 0; count--) {
      const samples = await timeOnce(pairs, schedule);
      pairs.forEach(({ result, input }, index) => result.samples[inputs.indexOf(input)]!.push(...samples[index]!));
    }
  }
  return { inputs, results, method: describeRounds(results.flatMap(({ samples }) => samples)) };
}

/** Starts a process for each pair, checks its result, warms it up and times it. */
async function timeOnce(pairs: readonly { result: Result; input: Input }[], schedule: Schedule): Promise<number[][]> {
  const runners: Runner[] = [];
  try {
    for (const { result: { parser, command }, input } of pairs) {
      const runner = start(parser.name, [...command, ...input.paths]);
      runners.push(runner);
      const answer = await runner.answer();
      if (answer !== input.expected) {
        throw new Failure(`on ${input.name}, ${parser.name} gives ${answer}, not ${input.expected}`);
      }
    }
    const { warmUp, turn, rounds } = schedule;
    const turns = (milliseconds: number) => runners.map((runner) => () => runner.time(milliseconds));
    await interleave(turns(warmUp), 1);
    return await interleave(turns(turn), rounds);
  } finally {
    for (const runner of runners) runner.stop();
  }
}

interface Runner {
  answer(): Promise<string>;
  time(milliseconds: number): Promise<number>;
  stop(): void;
}

/** Lets the collector's own threads finish before the next parser starts. */
const PAUSE = 10;

function start(name: string, [program, ...args]: Command): Runner {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answer = async (): Promise<string> => {
    const { value, done } = await lines.next();
    if (done) throw new Failure(`${name} stopped without an answer`);
    return value;
  };
  return {
    answer,
    async time(milliseconds) {
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
      child.stdin.write(`${milliseconds}\n`);
      return Number(await answer());
    },
    stop: () => child.stdin.end(),
  };
}

function inputSize({ paths }: Input): number {
  return paths.reduce((sum, path) => sum + fileSize(path), 0);
}

export function speedTable({ inputs, results, method }: Comparison): Table {
  const sizes = ([["generated source", "sourceSize"], ["machine code and data", "codeSize"]] as const)
    .filter(([, key]) => results.some((result) => result[key] !== undefined));
  return table(
    ["MB/s", ...inputs.map((input) => `${input.name}, ${size(inputSize(input))}`), ...sizes.map(([name]) => name)],
    results.map((result) => [
      result.parser.name,
      ...inputs.map((input, index) => speed(inputSize(input), median(result.samples[index]!))),
      ...sizes.map(([, key]) => result[key] === undefined ? "" : size(result[key])),
    ]),
    method,
  );
}

/** A parser to compare with, and the least ratio that `--strict` accepts: one for all inputs, or one for each. */
export type Peer = readonly [parser: Parser, least?: number | readonly number[]];

export function ratioTable({ inputs, results }: Comparison, ours: readonly Parser[], peers: readonly Peer[]): Table {
  const resultsOf = (parsers: readonly Parser[]): Result[] => results.filter(({ parser }) => parsers.includes(parser));
  const rows = peers.flatMap(([peer, least = 0]) =>
    resultsOf([peer]).flatMap((theirs) =>
      resultsOf(ours).map(({ parser, samples }) => [
        parser.name,
        peer.name,
        ...samples.map((own, index) =>
          atLeast(typeof least === "number" ? least : least[index]!, pairedRatio(theirs.samples[index]!, own))
        ),
      ])
    )
  );
  return table(["speed of", "against", ...inputs.map(({ name }) => name)], rows);
}
