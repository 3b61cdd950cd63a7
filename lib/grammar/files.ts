/** The syntax file and the files that it includes. */
import type { Span } from "../diagnostic.ts";
import { besideFile } from "../paths.ts";
import type { Grammar } from "./grammar.ts";

type Files = Pick<Grammar, "file" | "includes">;

/** Orders places by their files, as those were read, and then by their offsets. */
export function compareSpans({ file, includes }: Files): (left: Span, right: Span) => number {
  const ranks = new Map([file, ...includes.keys()].map((name, rank) => [name, rank]));
  const rankOf = (span: Span): number => ranks.get(span.file) ?? -1;
  return (left, right) => left.file === right.file ? left.start - right.start : rankOf(left) - rankOf(right);
}

/** How a parser refers to the file of a span, given how it refers to the syntax file. */
export function sourcePathOf({ file, includes }: Files, sourcePath: string, spanFile: string): string {
  if (spanFile === file) return sourcePath;
  return includes.has(spanFile) ? besideFile(sourcePath, includes.get(spanFile)!) : spanFile;
}
