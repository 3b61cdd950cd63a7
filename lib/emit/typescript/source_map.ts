/** Joins the parts of a module, and maps those that were copied from a syntax file back to it. */
import type { Span } from "../../diagnostic.ts";

/** Text of ag's own, or a copy of the syntax file's text from `span` on. */
export type Part = string | { readonly text: string; readonly span: Span };

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function textOf(parts: readonly Part[]): string {
  return parts.map((part) => typeof part === "string" ? part : part.text).join("");
}

/** The comment that holds the map. Each word of copied text has a segment, so that columns are right too. */
export function sourceMapOf(parts: readonly Part[], mainFile: string, pathOf: (file: string) => string): string {
  const files = [...new Set([mainFile, ...parts.flatMap((part) => typeof part === "string" ? [] : [part.span.file])])];
  const lines: string[][] = [[]];
  const previous = { column: 0, file: 0, sourceLine: 0, sourceColumn: 0 };
  let column = 0;
  const mark = (at: number, ...source: number[]): void => {
    lines.at(-1)!.push([at - previous.column, ...source].map(encode).join(""));
    previous.column = at;
  };
  const markCopy = (at: number, file: number, sourceLine: number, sourceColumn: number): void => {
    mark(at, file - previous.file, sourceLine - previous.sourceLine, sourceColumn - previous.sourceColumn);
    Object.assign(previous, { file, sourceLine, sourceColumn });
  };

  let afterCopy = false;
  for (const part of parts) {
    const copied = typeof part !== "string";
    // A segment without a source ends the one before it.
    if (afterCopy && !copied) mark(column);
    afterCopy = copied;
    textOf([part]).split("\n").forEach((line, index) => {
      if (index > 0) {
        lines.push([]);
        column = previous.column = 0;
      }
      if (copied) {
        const file = files.indexOf(part.span.file);
        const indent = index === 0 ? part.span.column - 1 : 0;
        for (const { index: at } of line.matchAll(/[\w$]+|^\s*[^\w$\s]/g)) {
          markCopy(column + at, file, part.span.line - 1 + index, indent + at);
        }
      }
      column += line.length;
    });
  }
  const sources = files.map((file) => pathOf(file).toWellFormed().split(/[/\\]/).map(encodeURIComponent).join("/"));
  const map = { version: 3, sources, names: [], mappings: lines.map((line) => line.join(",")).join(";") };
  // In two pieces, so that no tool takes it for the map of this module.
  const comment = "//# source" + `MappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
  return `\n${comment}\n`;
}

function encode(number: number): string {
  let text = "";
  for (let rest = number < 0 ? -number << 1 | 1 : number << 1; text === "" || rest > 0; rest >>= 5) {
    text += DIGITS[rest & 31 | (rest > 31 ? 32 : 0)];
  }
  return text;
}
