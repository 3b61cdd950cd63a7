/** Interleaved measuring: each round gives every program one turn, so a slow spell of the machine hits all alike. */
import { type Command, execute, workFolder } from "./programs.ts";

/** The samples of each program. The order of turns rotates, so that none always follows a pause. */
export async function interleave<Sample>(
  turns: readonly (() => Sample | Promise<Sample>)[],
  rounds: number,
): Promise<Sample[][]> {
  const samples = turns.map((): Sample[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let step = 0; step < turns.length; step++) {
      const program = (round + step) % turns.length;
      samples[program]!.push(await turns[program]!());
    }
  }
  return samples;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The median of the ratios within each round, which a slow spell disturbs less than it does the ratio of the medians. */
export function pairedRatio(above: readonly number[], below: readonly number[]): number {
  return median(above.map((value, round) => value / below[round]!));
}

/** How the figures were taken, and how far to trust them. */
export function describeRounds(samples: readonly (readonly number[])[]): string {
  const rounds = samples[0]?.length ?? 0;
  if (rounds < 2) return "One run each.";
  const deviations = samples.map((values) => {
    const middle = median(values);
    return median(values.map((value) => Math.abs(value - middle))) / middle;
  });
  const worst = (100 * Math.max(...deviations)).toFixed(1);
  return `Medians of ${rounds} interleaved rounds; the largest median deviation is ${worst}%.`;
}

export interface Cost {
  readonly milliseconds: number;
  /** The peak of resident memory, in bytes. */
  readonly memory: number;
  readonly output: string;
}

/** Runs a whole process under GNU time, since Deno does not give the peak memory of a child. */
export function costOf(command: Command): Cost {
  const record = `${workFolder("cost")}/kibibytes`;
  const start = performance.now();
  const output = execute(["time", "--format=%M", `--output=${record}`, ...command]);
  const milliseconds = performance.now() - start;
  return { milliseconds, memory: 1024 * Number(Deno.readTextFileSync(record)), output };
}
