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
import type { Options } from "./section.ts";
import { atLeast, size, speed, type Table, table, times } from "./table.ts";

export interface Program {
  readonly command: Command;
  /** Bytes of generated source, and of machine code with its data. */
  readonly sourceSize?: number;
  readonly codeSize?: number;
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

export interface Course {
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

export interface Race {
  readonly inputs: readonly Input[];
  readonly results: readonly Result[];
  readonly method: string;
}

/** What V8's compiler and collector decide differs from one process to the next, so each parser gets several. */
const STARTS = 5;

/** `together` interleaves the inputs too, for when their times are compared with each other. */
export async function race(course: Course, options: Options, together = false): Promise<Race> {
  const { inputs } = course;
  const entrants = course.parsers.filter(({ name }) => options.only.test(name)).map((parser) => {
    const folder = workFolder(`${course.name} ${parser.name}`);
    const program = parser.make(folder);
    for (const text of course.malformed) {
      const answer = execute([...program.command, write(`${folder}/malformed`, text)]).trim();
      if (answer !== "rejected") throw new Failure(`${parser.name} accepts ${JSON.stringify(text)}`);
    }
    return { ...program, parser, samples: inputs.map((): number[] => []) };
  });
  for (const group of together ? [inputs] : inputs.map((input) => [input])) {
    const pairs = entrants.flatMap((entrant) => group.map((input) => ({ entrant, input })));
    for (let count = options.quick ? 1 : STARTS; count > 0; count--) {
      const samples = await runHeat(pairs, options.quick);
      pairs.forEach(({ entrant, input }, index) => entrant.samples[inputs.indexOf(input)]!.push(...samples[index]!));
    }
  }
  return { inputs, results: entrants, method: describeRounds(entrants.flatMap(({ samples }) => samples)) };
}

/** Starts a process for each pair, checks its result, warms it up and times it. */
async function runHeat(pairs: readonly { entrant: Result; input: Input }[], quick: boolean): Promise<number[][]> {
  const runners: Runner[] = [];
  try {
    for (const { entrant: { parser, command }, input } of pairs) {
      const runner = start(parser.name, [...command, ...input.paths]);
      runners.push(runner);
      const answer = await runner.answer();
      if (answer !== input.expected) {
        throw new Failure(`on ${input.name}, ${parser.name} gives ${answer}, not ${input.expected}`);
      }
    }
    const [warmUp, turn, rounds] = quick ? [150, 50, 3] : [700, 100, 7];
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

export function speedTable({ inputs, results, method }: Race): Table {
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

/** A peer, with the least that ours must be faster by on each input, if there is a bar. */
export type Rival = readonly [peer: Parser, bars?: readonly number[]];

export function ratioTable({ inputs, results }: Race, ours: readonly Parser[], rivals: readonly Rival[]): Table {
  const resultsOf = (parsers: readonly Parser[]): Result[] => results.filter(({ parser }) => parsers.includes(parser));
  const rows = rivals.flatMap(([peer, bars]) =>
    resultsOf([peer]).flatMap((theirs) =>
      resultsOf(ours).map(({ parser, samples }) => [
        parser.name,
        peer.name,
        ...samples.map((own, index) => {
          const ratio = pairedRatio(theirs.samples[index]!, own);
          return bars === undefined ? times(ratio) : atLeast(bars[index]!, ratio);
        }),
      ])
    )
  );
  return table(["speed of", "against", ...inputs.map(({ name }) => name)], rows);
}
