/** How much work explaining may take, and how that work is divided so that an editor can break it off. */

/** The two differ in their budgets, and only "full" gives advice. A small grammar needs less than either budget. */
export type Effort = "brief" | "full";

/** Steps of search. */
export interface Budget {
  readonly steps: number;
  readonly stepsOfCause: number;
  /** What each cause gets even when all the steps are spent. */
  readonly leastSteps: number;
}

export const BUDGETS: Readonly<Record<Effort | "look ahead", Budget>> = {
  brief: { steps: 200_000, stepsOfCause: 60_000, leastSteps: 0 },
  "look ahead": { steps: 1_000_000, stepsOfCause: 100_000, leastSteps: 2_000 },
  full: { steps: 6_000_000, stepsOfCause: 1_500_000, leastSteps: 0 },
};

/** The steps that are charged for running the parser on an example. */
export const STEPS_OF_RUN = 500;

/** The total size, in transitions, of the parsers that are built to check fixes. */
export const REBUILDING: Readonly<Record<Effort, number>> = { brief: 40_000, full: 3_000_000 };

/** A computation that yields wherever it can be paused or dropped. */
export type Work<Result> = Generator<void, Result>;

export function complete<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}
