/** tree-sitter's Python parser in WebAssembly. Its trees stay there, so no time goes into making objects of them. */
import { loadPackage, packageFile } from "../harness/packages.ts";
import { type Found, summarize } from "./digest.ts";

interface Node {
  readonly type: string;
  readonly startIndex: number;
  readonly hasError: boolean;
  readonly namedChildren: Node[];
}

interface Tree {
  readonly rootNode: Node;
  delete(): void;
}

interface TreeSitter {
  Parser: { init(): Promise<void>; new (): { setLanguage(language: unknown): void; parse(text: string): Tree } };
  Language: { load(bytes: Uint8Array): Promise<unknown> };
}

const { Parser, Language } = loadPackage<TreeSitter>("web-tree-sitter");
await Parser.init();
const parser = new Parser();
parser.setLanguage(
  await Language.load(Deno.readFileSync(packageFile("tree-sitter-python", "tree-sitter-python.wasm"))),
);

/** No collector frees a tree, so each goes when its text is parsed again. */
const latest = new Map<string, Tree>();

export function parse(text: string): Tree {
  latest.get(text)?.delete();
  const tree = parser.parse(text);
  latest.set(text, tree);
  if (tree.rootNode.hasError) throw new Error("The text is not Python");
  return tree;
}

export function digest(trees: Tree[]): string {
  const nodes: Found[] = [];
  for (const pending = trees.map(({ rootNode }) => rootNode); pending.length > 0;) {
    const node = pending.pop()!;
    nodes.push([node.type, node.startIndex]);
    if (node.type !== "string") pending.push(...node.namedChildren);
  }
  return summarize(nodes);
}
