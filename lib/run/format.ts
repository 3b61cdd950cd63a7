/** Trees, steps and coverage as text. A tree comes in pieces, so that one of any size or depth can be written out. */
import { printable } from "../format_diagnostic.ts";
import type { Coverage, TraceStep, TreeNode } from "./interpreter.ts";

/** Indenting without end would make the text of a long left-recursive list quadratic in size. */
const DEEPEST_INDENT = 40;

/** The pieces of a tree's text: an indented line for each node, or JSON with no line end. */
export function formatTree(tree: TreeNode, format: "tree" | "json" = "tree"): Iterable<string> {
  return format === "json" ? jsonPieces(tree) : indentedLines(tree);
}

export function indentOf(depth: number): string {
  return "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + (depth > DEEPEST_INDENT ? `[${depth}] ` : "");
}

function* indentedLines(tree: TreeNode): Iterable<string> {
  const pending: [TreeNode, number][] = [[tree, 0]];
  for (let next; (next = pending.pop());) {
    const [{ token, text, missing, children = [] }, depth] = next;
    const spelledOut = text === undefined || text === "" || token === `'${text}'` || token === `"${text}"`;
    yield `${indentOf(depth)}${printable(spelledOut ? token : `${token} ${JSON.stringify(text)}`)}${
      missing ? " (missing)" : ""
    }\n`;
    for (const child of children.toReversed()) pending.push([child, depth + 1]);
  }
}

function* jsonPieces(tree: TreeNode): Iterable<string> {
  const pending: (TreeNode | string)[] = [tree];
  for (let next; (next = pending.pop());) {
    if (typeof next === "string") yield next;
    else if (!next.children) yield JSON.stringify(next);
    else {
      yield `{"token":${JSON.stringify(next.token)},"start":${next.start},"end":${next.end},"children":[`;
      pending.push("]}");
      next.children.toReversed().forEach((child, index) => pending.push(...index === 0 ? [child] : [",", child]));
    }
  }
}

/** A step as a few lines: its place and action, the stack, then the rules in progress. */
export function formatStep({ line, column, action, state, stack, rules }: TraceStep): string {
  const place = `${line}:${column}`.padEnd(7);
  const margin = " ".repeat(place.length + 3);
  const lines = [
    `${place} ${action}`,
    `${margin}stack  ${[...stack, `(state ${state})`].join("  ")}`,
    ...rules.map((rule, index) => `${margin}${index === 0 ? "rules" : "     "}  ${rule}`),
  ];
  return lines.map((text) => `${printable(text)}\n`).join("");
}

/** A line for each rule that was never used, then the totals. */
export function formatCoverage({ rules, unused }: Coverage): string {
  const lines = unused.map(({ rule, span }) => `${span.file}:${span.line}:${span.column}: never used: ${rule}`);
  lines.push(`${rules - unused.length} of ${rules} ${rules === 1 ? "rule" : "rules"} used`);
  return lines.map((text) => `${printable(text)}\n`).join("");
}
