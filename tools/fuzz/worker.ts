/** Exercises inputs on a thread of its own, which can be ended if one of them hangs. */
import { exercise, type Outcome } from "./exercise.ts";
import type { Mutant } from "./mutate.ts";

const scope = self as unknown as { onmessage(event: MessageEvent<Mutant>): void; postMessage(outcome: Outcome): void };

scope.onmessage = async ({ data }): Promise<void> => {
  scope.postMessage(await exercise(data).catch((thrown: Error) => ({ fault: thrown.stack ?? String(thrown) })));
};
