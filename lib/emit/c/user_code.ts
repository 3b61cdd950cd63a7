/** Blocks of the user's code, as they are copied into a parser. */
import type { Code } from "../../syntax/statement.ts";
import { c, type Fragment, located, paragraphs } from "./fragment.ts";

/** What stands between a pair of braces, without the blank lines at its ends. */
export function copyBlock({ text, span }: Code): Fragment {
  const start = text.lastIndexOf("\n", text.length - text.trimStart().length) + 1;
  const line = span.line + (start > 0 ? text.slice(0, start).split("\n").length - 1 : 0);
  const code = text.slice(start).trimEnd();
  // A backslash at the very end would swallow the line that follows.
  return located(span.file, line, c`${code.endsWith("\\") ? `${code}\n` : code}`);
}

export function copyBlocks(blocks: readonly Code[]): Fragment {
  return paragraphs(blocks.map(copyBlock));
}

/** The prologue, without the rest of the line of its opening brace if that is blank. */
export function prologueOf({ text }: Code): string {
  const start = text.indexOf("\n") + 1;
  return (text.slice(0, start).trim() === "" ? text.slice(start) : text).trimEnd();
}
