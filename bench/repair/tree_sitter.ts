/** tree-sitter as WebAssembly, with the grammars that its makers publish. It is the peer, and it finds the tokens. */
import { loadPackage } from "../harness/packages.ts";

interface Node {
  readonly type: string;
  readonly startIndex: number;
  readonly endIndex: number;
  readonly isError: boolean;
  readonly isMissing: boolean;
  readonly isExtra: boolean;
  readonly hasError: boolean;
  readonly children: readonly Node[];
}

interface Tree {
  readonly rootNode: Node;
  delete(): void;
}

export interface TreeSitter {
  parse(text: string): Tree;
}

interface Library {
  readonly Parser: { init(): Promise<void>; new (): TreeSitter & { setLanguage(language: unknown): void } };
  readonly Language: { load(bytes: Uint8Array): Promise<unknown> };
}

export type Span = readonly [start: number, end: number];

export async function loadTreeSitter(grammar: string): Promise<TreeSitter> {
  const { Parser, Language } = loadPackage<Library>("web-tree-sitter");
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(Deno.readFileSync(grammar)));
  return parser;
}

/** The tokens of a text, without comments and with each string as one. A text with an error has none. */
export function tokensOf(parser: TreeSitter, text: string): Span[] {
  const leaves = ({ type, isExtra, children, startIndex, endIndex }: Node): Span[] =>
    isExtra || startIndex === endIndex
      ? []
      : type === "string" || children.length === 0
      ? [[startIndex, endIndex]]
      : children.flatMap(leaves);
  const tree = parser.parse(text);
  const tokens = tree.rootNode.hasError ? [] : leaves(tree.rootNode);
  tree.delete();
  return tokens;
}

/** The ERROR and MISSING nodes. Those within an ERROR node count only if `nested` is true. */
export function countMarks(node: Node, nested: boolean): number {
  const own = Number(node.isError || node.isMissing);
  if (!node.hasError || (own > 0 && !nested)) return own;
  // A missing token that the grammar hides is not among the children, but it is marked all the same.
  return Math.max(node.children.reduce((sum, child) => sum + countMarks(child, nested), own), 1);
}
