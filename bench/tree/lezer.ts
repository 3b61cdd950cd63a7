/** Lezer's tree for JSON. In strict mode it stops at an error, as the others do. */
import { loadPackage } from "../harness/packages.ts";
import { digest as digestOf } from "../json/typescript/digest.ts";

interface Tree {
  iterate(visitor: { enter(node: { name: string; from: number; to: number }): void }): void;
}

interface Parser {
  configure(options: { strict: boolean }): Parser;
  parse(text: string): Tree;
}

const parser = loadPackage<{ parser: Parser }>("@lezer/json").parser.configure({ strict: true });

const COUNTED = new Set(["Object", "Array", "String", "Number", "True", "False", "Null", "PropertyName"]);

export function parse(text: string): Tree {
  return parser.parse(text);
}

/** Sums up where each value and each member's name starts and ends. */
export function digest(trees: Tree[]): string {
  const offsets: number[] = [];
  for (const tree of trees) {
    tree.iterate({ enter: ({ name, from, to }) => void (COUNTED.has(name) && offsets.push(from, to)) });
  }
  return digestOf(offsets);
}
