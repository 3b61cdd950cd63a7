/**
 * Builds the whole tree of a parse that a search found: the cheapest tree for each token on the stack at the point of
 * indecision, then what the parse did from there. Trees are small, so the code that reads them may recurse.
 */
import { startRules } from "../../grammar/grammar.ts";
import { ERROR } from "../../lalr/automaton.ts";
import { type ActionTrail, type Explorer, movesOf, type SharedStack } from "./explorer.ts";

export interface Node {
  readonly token: number;
  /** -1 for a leaf. */
  rule: number;
  children: Node[];
  /** For a leaf: its input. Undefined if it stands in the text by name. */
  codes?: readonly number[];
  /** Offsets in the text, once that is written. */
  start: number;
  end: number;
}

export interface Derivation {
  readonly root: Node;
  /** The entry point, unless it starts from the grammar token. */
  readonly entry?: string;
  /** What the action at the point of indecision made: a leaf if it was a shift. */
  readonly decided: Node;
  /** The lookahead at that point, unless the input ends there. */
  readonly next: Node | undefined;
  /** What the parse reduced between the two. */
  readonly between: ReadonlySet<Node>;
  /** From the node that the action ended, or went on with, up to the root. */
  readonly ancestors: readonly Node[];
  /** The index there of the first node that also holds the lookahead. */
  readonly join: number;
  /** The nodes under that one which start with the lookahead, outermost first. */
  readonly started: readonly Node[];
}

const MOST_NODES = 1500;
/** A token whose cheapest tree is larger stands in the text by name. */
const MOST_NODES_OF_TOKEN = 300;

/** Undefined if the tree would be too large to be of use. */
export function derive(explorer: Explorer, stack: SharedStack, trail: ActionTrail | undefined): Derivation | undefined {
  const { grammar, states } = explorer.automaton;
  const moves = movesOf(trail);
  if (moves.length + stack.depth > MOST_NODES) return undefined;
  const nodes: Node[] = [];
  for (let top = stack; top.below; top = top.below) nodes.push(cheapestTree(explorer, states[top.state]!.token));
  nodes.reverse();

  const made = moves.map(({ action, token }) => {
    const children = action > ERROR ? [] : nodes.splice(nodes.length - grammar.rules[~action]!.right.length);
    const node = action > ERROR ? leaf(explorer, token) : { token, rule: ~action, children, start: 0, end: 0 };
    nodes.push(node);
    return node;
  });
  const entry = grammar.entries.findIndex(({ marker }) => marker === nodes[0]?.token);
  const root = {
    token: grammar.rules[0]!.left[0]!,
    rule: startRules(grammar)[entry + 1]!,
    children: nodes,
    start: 0,
    end: 0,
  };
  const shifted = made.findIndex(({ rule }) => rule < 0);
  const between = new Set(shifted < 0 ? made : made.slice(0, shifted));
  const [decided, next] = [made[0] ?? root, made[shifted]];
  return { root, entry: grammar.entries[entry]?.name, decided, next, between, ...surroundings(root, decided, next) };
}

function surroundings(root: Node, decided: Node, next?: Node): Pick<Derivation, "ancestors" | "join" | "started"> {
  const parents = new Map(nodesOf(root).flatMap((node) => node.children.map((child) => [child, node] as const)));
  const upFrom = (from: Node | undefined): Node[] => from ? [from, ...upFrom(parents.get(from))] : [];
  const above = upFrom(next);
  const continued = above.findIndex((node, index) =>
    node === root || (index > 0 && node.children[0] !== above[index - 1])
  );
  const ancestors = decided === next ? above.slice(continued) : upFrom(decided);
  const join = ancestors.findIndex((node) => node === root || above.includes(node));
  return { ancestors, join, started: above.slice(1, Math.max(1, above.indexOf(ancestors[join]!))).reverse() };
}

export function cheapestTree(explorer: Explorer, token: number): Node {
  const nodes = [leaf(explorer, token)];
  for (const node of nodes) {
    node.rule = explorer.costs.cheapestRule[node.token]!;
    node.children = explorer.automaton.grammar.rules[node.rule]?.right.map((element) => leaf(explorer, element)) ?? [];
    if (nodes.length + node.children.length > MOST_NODES_OF_TOKEN) return leaf(explorer, token);
    nodes.push(...node.children);
  }
  explorer.steps += nodes.length;
  return nodes[0]!;
}

/** Children before their parent, left to right: the order in which a parser makes them. */
export function nodesOf(root: Node): Node[] {
  const nodes: Node[] = [];
  for (const open = [root]; open.length > 0;) {
    const node = open.pop()!;
    nodes.push(node);
    open.push(...node.children);
  }
  return nodes.reverse();
}

export function leavesOf(root: Node): Node[] {
  return nodesOf(root).filter(({ rule }) => rule < 0);
}

/** It matches nothing, not even eof. */
export function isEmpty({ rule, children }: Node): boolean {
  return rule >= 0 && children.every(isEmpty);
}

function leaf({ automaton, costs }: Explorer, token: number): Node {
  const { terminal, nullable } = automaton.grammar.tokens[token]!;
  return { token, rule: -1, children: [], codes: nullable ? [] : costs.codes[terminal], start: 0, end: 0 };
}
