/** Runs mutated grammars through ag, which must not throw or hang, and whose own code must always compile. */
import type { GeneratedFile } from "../../lib/emit/output.ts";
import { compileAll } from "./compile.ts";
import { type FuzzedTarget, readCorpus } from "./corpus.ts";
import type { Outcome } from "./exercise.ts";
import { makeMutant, type Mutant } from "./mutate.ts";

export interface Report {
  imported: number;
  built: number;
  readonly compiled: Record<FuzzedTarget, number>;
  readonly findings: { readonly mutant: Mutant; readonly fault: string }[];
}

/** A usual run takes milliseconds. */
const HANG_SECONDS = 60;
const BATCH_SIZE = 200;

export async function fuzz(seed: number, runs: number): Promise<Report> {
  const corpus = readCorpus();
  const report: Report = { imported: 0, built: 0, compiled: { c: 0, typescript: 0 }, findings: [] };
  const waiting: Record<FuzzedTarget, { mutant: Mutant; files: readonly GeneratedFile[] }[]> = {
    c: [],
    typescript: [],
  };
  const compile = (target: FuzzedTarget): void => {
    const batch = waiting[target].splice(0);
    report.compiled[target] += batch.length;
    compileAll(batch.map(({ files }) => files), target).forEach((fault, index) => {
      if (fault) report.findings.push({ mutant: batch[index]!.mutant, fault });
    });
  };
  using runner = new Runner();
  for (let run = 0; run < runs; run++) {
    const mutant = makeMutant(corpus, seed, run);
    const { imported, built, files, fault } = await runner.run(mutant);
    if (imported) report.imported++;
    if (built) report.built++;
    if (fault) report.findings.push({ mutant, fault });
    if (files && waiting[mutant.target].push({ mutant, files }) === BATCH_SIZE) compile(mutant.target);
  }
  compile("c");
  compile("typescript");
  return report;
}

/** A worker that is replaced when it hangs or dies. */
class Runner {
  #worker: Worker | undefined;

  run(mutant: Mutant): Promise<Outcome> {
    const worker = this.#worker ??= new Worker(import.meta.resolve("./worker.ts"), { type: "module" });
    const { promise, resolve } = Promise.withResolvers<Outcome>();
    const abandon = (fault: string): void => {
      this[Symbol.dispose]();
      resolve({ fault });
    };
    const timer = setTimeout(abandon, HANG_SECONDS * 1000, `no answer after ${HANG_SECONDS} seconds`);
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      abandon(event.message);
    };
    worker.postMessage(mutant);
    return promise.finally(() => clearTimeout(timer));
  }

  [Symbol.dispose](): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
