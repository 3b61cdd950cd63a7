/** Reading files, and questions about paths. What goes wrong is thrown as a `Failure` that names the file. */
import { attempt, Failure } from "./failure.ts";

/** The operand that stands for standard input or standard output. */
export const STANDARD_STREAM = "-";

/** What messages call a file that is read. */
export function nameOfInput(path: string): string {
  return path === STANDARD_STREAM ? "<stdin>" : path;
}

const CHUNK = 64 * 1024;

/** What is at a path, following links; nothing if ag cannot look there. */
export function inspect(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether a file is there and Deno lets ag read it. It never makes Deno ask the user. */
export function exists(path: string): boolean {
  return Deno.permissions.querySync({ name: "read", path }).state === "granted" && inspect(path)?.isFile === true;
}

/** The entries of a folder in order; none if ag cannot look there. It never makes Deno ask the user. */
export function namesIn(folder: string): string[] {
  if (Deno.permissions.querySync({ name: "read", path: folder }).state !== "granted") return [];
  try {
    return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  } catch {
    return [];
  }
}

/** On a terminal this makes Deno ask once for a folder, where it would ask for each file in it. */
export function requestAccess(name: "read" | "write", path: string, folder: string): void {
  if (path === STANDARD_STREAM || Deno.permissions.querySync({ name, path }).state !== "prompt") return;
  if (Deno.stdin.isTerminal()) Deno.permissions.requestSync({ name, path: folder });
}

/** Whether two paths lead to one existing file, through links or a file system that ignores case. */
export function isSameFile(first: string, second: string): boolean {
  const [one, other] = [inspect(first), inspect(second)];
  if (one === undefined || other === undefined) return false;
  if (hasExactId(one) && hasExactId(other)) return one.dev === other.dev && one.ino === other.ino;
  return Deno.realPathSync(first) === Deno.realPathSync(second);
}

/** Some file systems give no id, and those of Windows have 64 bits, which collide when rounded to doubles. */
function hasExactId({ ino }: Deno.FileInfo): boolean {
  return Number.isSafeInteger(ino) && ino !== 0;
}

/** Stops soon after `limit` bytes, so that the caller can refuse a huge or endless file without reading it all. */
export function readFile(path: string, limit: number): Uint8Array {
  if (path === STANDARD_STREAM || path === "/dev/stdin") {
    return attempt("read standard input", () => readStream(Deno.stdin, limit, 0));
  }
  return attempt(`read ${path}`, () => {
    const { isDirectory, size } = Deno.statSync(path);
    // Windows would report a folder as "access is denied".
    if (isDirectory) throw new Failure(`cannot read ${path}: it is a folder`);
    const file = Deno.openSync(path);
    try {
      return readStream(file, limit, size);
    } finally {
      file.close();
    }
  });
}

function readStream(
  stream: { readSync(into: Uint8Array): number | null },
  limit: number,
  expected: number,
): Uint8Array {
  let bytes = new Uint8Array(Math.max(CHUNK, Math.min(expected, limit) + 1));
  let length = 0;
  while (length <= limit) {
    if (length === bytes.length) {
      const larger = new Uint8Array(Math.min(2 * length, limit + 1));
      larger.set(bytes);
      bytes = larger;
    }
    const read = stream.readSync(bytes.subarray(length));
    if (read === null) break;
    length += read;
  }
  return bytes.subarray(0, length);
}
