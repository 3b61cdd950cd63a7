/**
 * `ag lsp`: gives the language server its streams, files and second thread. That thread runs this same program with the
 * same arguments, since a bundle or a binary has no other module to start.
 */
import { fromFileUrl } from "@std/path/from-file-url";
import { LIMITS } from "../limits.ts";
import type { Spawn } from "../lsp/checker.ts";
import { serve } from "../lsp/server.ts";
import { type Job, type JobResult, startWorker } from "../lsp/worker.ts";
import { targetNamed } from "../targets.ts";
import type { Arguments } from "./commands.ts";
import { Status } from "./failure.ts";
import { exists, readFile } from "./files.ts";
import { printError } from "./terminal.ts";

interface WorkerScope {
  onmessage(event: MessageEvent<Job>): void;
  postMessage(outcome: JobResult): void;
}

export async function run(args: Arguments): Promise<Status> {
  if ("WorkerGlobalScope" in globalThis) {
    const scope = globalThis as unknown as WorkerScope;
    const receive = startWorker((outcome) => scope.postMessage(outcome));
    scope.onmessage = ({ data }) => receive(data);
    return Status.done;
  }
  if (Deno.stdin.isTerminal()) printError("ag: the language server is waiting for an editor; Ctrl-C stops it\n");
  // Writes are queued, so that a client which is slow to read never keeps the server from reading.
  const output = Deno.stdout.writable.getWriter();
  let written: Promise<void> | undefined;
  const wasShutDown = await serve({
    input: Deno.stdin.readable,
    write: (bytes) => written = output.write(bytes).catch(() => Deno.exit(Status.trouble)),
    read: (uri) => atPath(uri, (path) => exists(path) ? readFile(path, LIMITS.fileSize) : undefined),
    list: (uri) => atPath(uri, (path) => [...Deno.readDirSync(path)].sort((a, b) => a.name < b.name ? -1 : 1)) ?? [],
    spawn,
  }, { target: targetNamed(args.value("target") ?? ""), set: args.values("set") });
  await written;
  // A busy worker would keep the process alive.
  Deno.exit(wasShutDown ? Status.done : Status.errors);
}

const spawn: Spawn = (onOutcome, onEnd) => {
  const worker = new Worker(Deno.mainModule, { type: "module" });
  worker.onmessage = ({ data }) => onOutcome(data);
  worker.onerror = (event) => {
    event.preventDefault();
    worker.terminate();
    onEnd(event.message);
  };
  return (job) => worker.postMessage(job);
};

/** Nothing if the URI is not that of a file, or if the system refuses. */
function atPath<Result>(uri: string, use: (path: string) => Result): Result | undefined {
  try {
    return use(fromFileUrl(uri));
  } catch {
    return undefined;
  }
}
