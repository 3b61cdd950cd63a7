/** Running other programs, and the folders that they work in. */
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url)).slice(0, -1);
export const BENCH: string = `${ROOT}/bench`;
export const CACHE: string = `${ROOT}/.cache/bench`;

/** A program and its arguments. */
export type Command = readonly [string, ...string[]];

/** Ends a section with a message and no stack trace. */
export class Failure extends Error {}

/** The Debian package of each program that is not named after it. */
const DEBIAN_PACKAGES: Readonly<Record<string, string>> = { "cc": "gcc", "c++": "g++", size: "binutils" };

export function missing(what: string, debianPackage: string): Failure {
  return new Failure(`${what} is missing; on Debian, run: apt install ${debianPackage}`);
}

/** Runs a command to its end, and gives its standard output. */
export function execute([program, ...args]: Command, cwd: string = ROOT): string {
  const decoder = new TextDecoder();
  try {
    const { success, stdout, stderr } = new Deno.Command(program, { args, cwd, stdin: "null" }).outputSync();
    if (success) return decoder.decode(stdout);
    throw new Failure(`this failed: ${[program, ...args].join(" ")}\n${decoder.decode(stderr).trimEnd()}`);
  } catch (error) {
    throw error instanceof Deno.errors.NotFound ? missing(program, DEBIAN_PACKAGES[program] ?? program) : error;
  }
}

export function deno(...args: readonly string[]): Command {
  return [Deno.execPath(), "run", "--quiet", "--no-config", "--node-modules-dir=manual", ...args];
}

/** An empty folder. It stays after the run, for profiling what was generated. */
export function workFolder(name: string): string {
  const folder = `${CACHE}/work/${name.toLowerCase().replace(/\W+/g, "_").replace(/_$/, "")}`;
  Deno.mkdirSync(folder, { recursive: true });
  for (const entry of [...Deno.readDirSync(folder)]) Deno.removeSync(`${folder}/${entry.name}`, { recursive: true });
  return folder;
}

export function write(path: string, text: string): string {
  Deno.writeTextFileSync(path, text);
  return path;
}

export function fileSize(path: string): number {
  return Deno.statSync(path).size;
}

/** `ag`, from the sources in this checkout. */
export function ag(...args: readonly string[]): Command {
  return [`${ROOT}/tools/ag`, ...args];
}
