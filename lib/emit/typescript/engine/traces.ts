/**
 * The text of the function that points a stack trace at the syntax file where the source map cannot: Deno maps a
 * trace back to the TypeScript that it was given, and no further.
 */
import type { Grammar } from "../../../grammar/grammar.ts";
import { wrapNumbers } from "../../output.ts";
import { quote } from "../literals.ts";
import { type Part, textOf } from "../source_map.ts";

export function mendsTraces({ settings, rules }: Grammar): boolean {
  return settings.sourceMap && rules.some((rule) => rule.procedure);
}

/** It goes after `parts`, which are all the rest of the module. */
export function tracesText(parts: readonly Part[], sourcePath: string): string {
  const copies: number[] = [];
  let line = 1;
  let column = 1;
  for (const part of parts) {
    const lines = textOf([part]).split("\n");
    if (typeof part !== "string") copies.push(line, lines.length, part.span.line, part.span.column - column);
    line += lines.length - 1;
    column = (lines.length > 1 ? 1 : column) + lines.at(-1)!.length;
  }
  return `
/** Where a trace shows this module's copy of the grammar's code, makes it show the syntax file instead. */
function agMendTrace(error: unknown): void {
  if (!(error instanceof Error) || error instanceof ParseError || typeof error.stack !== "string") return;
  const file = /agProcedure\\w+ \\((.+\\.ts):\\d+:\\d+\\)/.exec(error.stack)?.[1];
  if (file === undefined) return;
  // For each copy: its first line here, its length, its first line there, and how far that line has moved.
  const copies = [
${wrapNumbers(copies, 116).replace(/^/gm, "  ")}
  ];
  const source = ${/^([/\\]|\w:)/.test(sourcePath) ? "" : 'file.replace(/[^/\\\\]*$/, "") + '}${quote(sourcePath)};
  const mend = (frame: string, path: string, line: string, column: string): string => {
    for (let index = 0; path === file && index < copies.length; index += 4) {
      const offset = Number(line) - copies[index]!;
      if (offset < 0 || offset >= copies[index + 1]!) continue;
      return \`(\${source}:\${copies[index + 2]! + offset}:\${Number(column) + (offset ? 0 : copies[index + 3]!)})\`;
    }
    return frame;
  };
  Reflect.set(error, "stack", error.stack.replace(/\\((.+):(\\d+):(\\d+)\\)$/gm, mend));
}
`;
}
