/** A whole parse in which any step can be revisited. Only some moments are kept; the others are replayed from them. */
import { advance, finish, firstMoment, type Moment, type Run } from "../../../run/engine.ts";
import { readInput } from "../../../run/input.ts";
import type { Machine } from "../../../run/machine.ts";
import { isShown } from "../../../run/progress.ts";

export interface Recording {
  readonly run: Run;
  /** The number of the last step; step 0 is the start. */
  readonly steps: number;
  readonly last: Moment;
  momentAt(step: number): Moment;
}

export function record(machine: Machine, text: string): Recording {
  const interval = 256;
  const { grammar } = machine.automaton;
  const run = { machine, input: readInput(machine, text), keepsTree: true };
  const kept = [firstMoment()];
  let steps = 0;
  const last = finish(run, (moment) => {
    if (isShown(grammar, moment) && ++steps % interval === 0) kept.push(moment);
  });
  const momentAt = (step: number): Moment => {
    let moment = kept[Math.floor(step / interval)]!;
    for (let left = step % interval; left > 0;) {
      moment = advance(run, moment);
      if (isShown(grammar, moment)) left--;
    }
    return moment;
  };
  return { run, steps, last, momentAt };
}

/** The first step that has read the text up to an offset, or else the last step. */
export function stepAt({ run: { input }, steps, momentAt }: Recording, offset: number): number {
  let [low, high] = [0, steps];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((input.starts[momentAt(middle).position] ?? Infinity) >= offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
