/** Lezer's Python parser, set to stop at an error as the example does. */
import { loadPackage } from "../harness/packages.ts";
import { type Found, summarize } from "./digest.ts";

interface Tree {
  iterate(visitor: { enter(node: { name: string; from: number }): boolean }): void;
}

interface Lezer {
  configure(options: { strict: boolean }): Lezer;
  parse(text: string): Tree;
}

const parser = loadPackage<{ parser: Lezer }>("@lezer/python").parser.configure({ strict: true });

export function parse(text: string): Tree {
  return parser.parse(text);
}

export function digest(trees: Tree[]): string {
  const nodes: Found[] = [];
  for (const tree of trees) {
    tree.iterate({ enter: ({ name, from }) => (nodes.push([name, from]), name !== "FormatString") });
  }
  return summarize(nodes);
}
