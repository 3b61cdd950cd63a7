/** A whole parse, in which any step can be revisited. */
import { offsetAt, readInput } from "../../../run/input.ts";
import type { Program } from "../../../run/program.ts";
import { isShown } from "../../../run/progress.ts";
import { finish, firstSnapshot, type Run, type Snapshot } from "../../../run/snapshots.ts";

export interface Recording {
  readonly run: Run;
  /** By step, from the start up to accepting or the first error. */
  readonly snapshots: readonly Snapshot[];
}

export function record(program: Program, text: string, entryState?: number): Recording {
  const run = { program, input: readInput(program, text), keepsTree: true, entryState };
  const snapshots = [firstSnapshot()];
  finish(run, (snapshot) => isShown(program.automaton.grammar, snapshot) && snapshots.push(snapshot));
  return { run, snapshots };
}

/** The first step that has read the text up to an offset, or else the last step. */
export function stepAt({ run: { input }, snapshots }: Recording, offset: number): number {
  const step = snapshots.findIndex(({ position }) => offsetAt(input, position) >= offset);
  return step < 0 ? snapshots.length - 1 : step;
}
