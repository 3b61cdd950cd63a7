/**
 * The second thread, which builds automata and explains their conflicts. That can take seconds, while the first goes on
 * answering. Deno cannot stop a busy thread, so this one lives on and pauses to hear whether its work is still wanted.
 */
import type { Diagnostic } from "../diagnostic.ts";
import { examine, load } from "../generate.ts";
import { argumentsOf, type Sources } from "./sources.ts";

/** A grammar to examine, which may only be sent to an idle worker, or word that the present one is stale. */
export type Job = Sources | "drop";

/** Sent once at the start and once for each grammar. It means that the worker is idle. */
export interface JobResult {
  readonly diagnostics?: readonly Diagnostic[];
  readonly failure?: string;
}

/** The worker's handler for messages. */
export function startWorker(send: (outcome: JobResult) => void): (job: Job) => Promise<void> {
  let running = new AbortController();
  send({});
  return async (job) => {
    if (job === "drop") return running.abort();
    const { signal } = running = new AbortController();
    const pause = async (): Promise<void> => {
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
    };
    try {
      const loaded = load(...argumentsOf(job));
      await pause();
      send({ diagnostics: (await examine(loaded, "full", pause)).diagnostics });
    } catch (error) {
      send(signal.aborted ? {} : { failure: String(error) });
    }
  };
}
