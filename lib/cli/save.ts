/**
 * Writes outputs so that a failure loses nothing: all are written in full under temporary names, and only then
 * renamed into place. A signal is handled before or after the renames, never between two of them.
 */
import { basename } from "@std/path/basename";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { resolve } from "@std/path/resolve";
import { stemOf } from "../emit/output.ts";
import { printable } from "../format_diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { decode } from "../syntax/encoding.ts";
import { attempt, Failure } from "./failure.ts";
import { inspect, isSameFile, nameOfInput, readFile, requestAccess, STANDARD_STREAM } from "./files.ts";
import { print, printError } from "./terminal.ts";

export interface Output {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface Guards {
  /** Never replaced. */
  readonly inputs: readonly string[];
  /** Whether a file with this text may be replaced. Absent under `--force`, when any may. */
  readonly isOurs?: (text: string) => boolean;
  /** Says why it may not, after its name. */
  readonly objection?: string;
}

/** An output that is written but not yet in place. */
interface PendingFile {
  readonly path: string;
  readonly temporary: string;
  readonly destination: string;
}

/** Those that exist now, which a signal must not leave behind. */
const temporaries = new Set<string>();

const TOP_OF_FILE = 1 << 15;
const JUST_BEGUN_MS = 250;
const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

/** From now on, Ctrl-C ends the program with a message once the step under way is over. */
export function handleInterrupt(message = "interrupted; no file is left half written"): void {
  Deno.addSignalListener("SIGINT", () => stop("SIGINT", message));
}

export async function save(outputs: readonly Output[], guards: Guards): Promise<void> {
  for (const output of outputs) check(output, outputs, guards);
  const release = deferSignals();
  try {
    const drafts = outputs.map(writeDraft);
    await handlePendingSignals();
    for (const { temporary, destination, path } of drafts) {
      attempt(`write ${path}`, () => Deno.renameSync(temporary, destination));
      temporaries.delete(temporary);
    }
  } finally {
    removeTemporaries();
    await handlePendingSignals();
    release();
  }
}

/** For a command with one output: to where `-o` says, else beside the input, or to standard output if it was piped. */
export async function saveOne(
  bytes: Uint8Array,
  { input, extension, requested }: { input: string; extension: string; requested?: string },
  guards: Guards,
): Promise<void> {
  const isPiped = input === nameOfInput(STANDARD_STREAM);
  if (requested === STANDARD_STREAM || (isPiped && requested === undefined)) return print(bytes);
  const name = (isPiped ? "stdin" : stemOf(input)) + extension;
  const path = requested === undefined || namesFolder(requested) ? join(requested ?? dirname(input), name) : requested;
  await save([{ path, bytes }], guards);
  if (Deno.stdout.isTerminal()) announce(input, [path]);
}

/** Whether `-o` means a folder: one that exists, or a new name without an extension. */
export function namesFolder(path: string): boolean {
  return inspect(path)?.isDirectory ?? !/[^/\\]\.\w[\w+]*$/.test(path);
}

export function announce(input: string, outputs: readonly string[]): void {
  print(`${printable(`${input} -> ${outputs.join(", ")}`)}\n`);
}

function check({ path }: Output, outputs: readonly Output[], guards: Guards): void {
  const refuse = (reason: string): never => {
    throw new Failure(`will not write ${path}: ${reason}`);
  };
  requestAccess("read", path, dirname(path));
  requestAccess("write", path, dirname(path));
  if (outputs.filter((other) => resolve(other.path) === resolve(path)).length > 1) refuse("two outputs have this name");
  const existing = attempt(`write ${path}`, () => statIfPresent(path));
  if (existing === undefined) return;
  if (guards.inputs.some((input) => isSameFile(input, path))) refuse("it is an input; choose another name");
  // A rename would replace a device or a pipe, not write to it.
  if (!existing.isFile) refuse(existing.isDirectory ? "it is a folder" : "it is not an ordinary file");
  if (guards.isOurs === undefined || existing.size === 0) return;
  // The banner is nearly always near the top, and a parser can be megabytes long.
  if (![TOP_OF_FILE, LIMITS.fileSize].some((size) => guards.isOurs!(decode(readFile(path, size)).text))) {
    refuse(`${guards.objection ?? "ag did not generate the file that is there"}; --force replaces it`);
  }
}

function statIfPresent(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

function writeDraft({ path, bytes }: Output): PendingFile {
  return attempt(`write ${path}`, () => {
    const existing = inspect(path);
    // A link stays a link, and the file that it leads to keeps its mode.
    const destination = existing !== undefined && Deno.lstatSync(path).isSymlink ? Deno.realPathSync(path) : path;
    const folder = dirname(destination);
    if (inspect(folder)?.isDirectory !== true) Deno.mkdirSync(folder, { recursive: true });
    const temporary = join(folder, `.${basename(destination).slice(0, 32)}.${Math.random().toString(36).slice(2)}.tmp`);
    temporaries.add(temporary);
    Deno.writeFileSync(temporary, bytes, { createNew: true, mode: existing?.mode ?? undefined });
    return { path, temporary, destination };
  });
}

function removeTemporaries(): void {
  for (const temporary of temporaries) if (inspect(temporary) !== undefined) Deno.removeSync(temporary);
  temporaries.clear();
}

/** Outside `save` these signals keep their usual effect, so that they can stop a long analysis at once. */
function deferSignals(): () => void {
  if (Deno.build.os === "windows") return ignore;
  const listeners: [Deno.Signal, () => void][] = [
    ["SIGTERM", () => stop("SIGTERM", "terminated; no file is left half written")],
    ["SIGHUP", () => stop("SIGHUP", "hung up; no file is left half written")],
  ];
  // With a listener, passing the limit on file size is an error from the write, not the end of the process.
  // It stays, since Deno may come to that signal only later.
  Deno.addSignalListener("SIGXFSZ", ignore);
  for (const [signal, listener] of listeners) Deno.addSignalListener(signal, listener);
  return () => listeners.forEach(([signal, listener]) => Deno.removeSignalListener(signal, listener));
}

/**
 * Lets the event loop turn. A timer would do too, but the first one makes Deno load modules for many milliseconds. Even
 * a channel costs a few, so a run that has just begun finishes its files, as if the signal had come a moment later.
 */
async function handlePendingSignals(): Promise<void> {
  if (performance.now() < JUST_BEGUN_MS) return;
  const { port1, port2 } = new MessageChannel();
  // A message may be handled before the signals of the same turn.
  for (let turn = 0; turn < 2; turn++) {
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(turn);
    });
  }
  port1.close();
}

function ignore(): void {}

function stop(signal: keyof typeof SIGNAL_NUMBERS, message: string): never {
  removeTemporaries();
  printError(`ag: ${message}\n`);
  Deno.exit(128 + SIGNAL_NUMBERS[signal]);
}
