/**
 * Points a stack trace at the syntax file where the source map cannot: Deno maps a trace back to the TypeScript that
 * it was given and no further, and Node reads a map only when it is told to.
 */
import { ParseError } from "./messages.ts";

/**
 * `copies` has five numbers for each piece of the grammar's code: its first line in the module, its length, its file
 * among `sources`, its first line there, and how far that line has moved.
 */
export function mendTrace(error: unknown, sources: readonly string[], copies: readonly number[]): void {
  if (!(error instanceof Error) || error instanceof ParseError || typeof error.stack !== "string") return;
  const file = /agProcedure\w+ \((.+\.[cm]?[jt]s):\d+:\d+\)/.exec(error.stack)?.[1];
  if (file === undefined) return;
  const mend = (frame: string, path: string, line: string, column: string): string => {
    for (let index = 0; path === file && index < copies.length; index += 5) {
      const offset = Number(line) - copies[index]!;
      if (offset < 0 || offset >= copies[index + 1]!) continue;
      const source = sources[copies[index + 2]!]!;
      const folder = /^([/\\]|\w:)/.test(source) ? "" : file.replace(/[^/\\]*$/, "");
      return `(${folder}${source}:${copies[index + 3]! + offset}:${
        Number(column) + (offset ? 0 : copies[index + 4]!)
      })`;
    }
    return frame;
  };
  Reflect.set(error, "stack", error.stack.replace(/\((.+):(\d+):(\d+)\)$/gm, mend));
}
