/** Folds the entries of a parse into the tree that the user's own rules describe. */
import type { Grammar, Token } from "../grammar/grammar.ts";
import type { StackEntry } from "./snapshots.ts";
import { isLeaf } from "./program.ts";

/** A node of a parse tree. It has either `children` or `text`. */
export interface TreeNode {
  /** The token as the grammar spells it. */
  readonly token: string;
  /** The offset at which it starts. */
  readonly start: number;
  /** The offset just past it, without the disregarded text that follows. */
  readonly end: number;
  /** What a lexeme, keyword or character matched. */
  readonly text?: string;
  /** A repair has inserted it. */
  readonly missing?: true;
  /** The elements of its rule, with the contents of a virtual production in that production's place. */
  readonly children?: TreeNode[];
}

/** Whether its children stand in its place. */
export function isFolded(token: Token): boolean {
  return token.kind === "padded" || (token.name === undefined && !isLeaf(token));
}

/** The nodes that stand for an entry: itself, or what is left when invented tokens are folded away. */
export function nodesOf(grammar: Grammar, entry: StackEntry): StackEntry[] {
  return isFolded(grammar.tokens[entry.token]!) ? childrenOf(grammar, entry) : [entry];
}

export function childrenOf(grammar: Grammar, parent: StackEntry): StackEntry[] {
  const children: StackEntry[] = [];
  const pending: StackEntry[] = [];
  const open = ({ rule, last }: StackEntry): void => {
    if (!last) return;
    const { right, origin } = grammar.rules[rule]!;
    for (let index = right.length - 1, element = last; index >= 0; index--, element = element.below!) {
      if (index === 0 || origin !== "disregard") pending.push(element);
    }
  };
  open(parent);
  for (let entry; (entry = pending.pop());) {
    if (isFolded(grammar.tokens[entry.token]!)) open(entry);
    else children.push(entry);
  }
  return children;
}
