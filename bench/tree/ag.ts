/** The tree that `ag parse` prints, for the JSON example. */
import { interpret, type TreeNode } from "../../mod.ts";
import { digest as digestOf } from "../json/typescript/digest.ts";

const { interpreter } = await interpret(Deno.readFileSync(new URL("../../examples/json/json.syn", import.meta.url)));

export function parse(text: string): TreeNode {
  const { tree, error } = interpreter!.parse(text);
  if (tree === undefined) throw error;
  return tree;
}

/** Sums up where each value and each member's name starts and ends. */
export function digest(trees: TreeNode[]): string {
  const offsets: number[] = [];
  const pending = trees.toReversed();
  for (let node; (node = pending.pop());) {
    const { token, start, end, children = [] } = node;
    if (token === "value" || token === "string") offsets.push(start, end);
    if (token !== "value" || children.length > 1) { for (const child of children.toReversed()) pending.push(child); }
  }
  return digestOf(offsets);
}
