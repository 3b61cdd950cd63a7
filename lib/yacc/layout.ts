/** The shapes of text that several parts of the syntax file share. */
import { indent, piecesOf } from "./c_code.ts";

const LINE_WIDTH = 110;

/** Joins with commas, and goes on to a new line after a comma where the line is full. */
export function fill(parts: readonly string[], margin: string): string {
  let width = 0;
  return parts.map((part, index) => {
    const isFull = index > 0 && width + part.split("\n", 1)[0]!.length > LINE_WIDTH;
    width = isFull || part.includes("\n") ? part.length - part.lastIndexOf("\n") : width + part.length + 2;
    return index === 0 ? part : isFull ? `,\n${margin}${part}` : `, ${part}`;
  }).join("");
}

/** Statements in braces, on one line if there is just one. */
export function block(statements: readonly string[]): string {
  const body = statements.filter((statement) => statement !== "").join("\n");
  const needsLines = body.includes("\n") || piecesOf(body).some(({ text }) => text === "#" || text.startsWith("//"));
  return body === "" ? "{}" : needsLines ? `{\n${indent(body)}\n}` : `{ ${body} }`;
}

/** A macro that is used as one statement. */
export function statementMacro(head: string, statements: readonly string[]): string {
  const line = `#define ${head} do { ${statements.join(" ")} } while (0)`;
  if (line.length <= LINE_WIDTH) return line;
  return `#define ${head} do { \\\n${statements.map((statement) => `  ${statement} \\\n`).join("")}} while (0)`;
}
