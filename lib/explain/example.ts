/** Turns a derivation into what a person is shown: the few rules that meet at the point of indecision, and a tree. */
import type { Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import type { Example, Step, Tree } from "./explanation.ts";
import { type Node, nodesOf } from "./search/derivation.ts";
import type { Written } from "./search/text.ts";

/** Where a reading takes its turn. */
export interface Turn {
  /** From the node that the action made, or went on with, up to the root. */
  readonly ancestors: readonly Node[];
  /** The index there of the first node that also holds the lookahead. */
  readonly join: number;
  /** The nodes under that one which start with the lookahead, outermost first. */
  readonly started: readonly Node[];
}

const MOST_STEPS = 5;

export function turnOf({ root, decided, next }: Written): Turn {
  const parents = new Map(nodesOf(root).flatMap((node) => node.children.map((child) => [child, node] as const)));
  const upFrom = (from: Node | undefined): Node[] => {
    const path: Node[] = [];
    for (let node = from; node; node = parents.get(node)) path.push(node);
    return path;
  };
  const above = upFrom(next);
  if (decided === next) {
    const continued = above.findIndex((node, index) =>
      node === root || (index > 0 && node.children[0] !== above[index - 1])
    );
    return { ancestors: above.slice(continued), join: 0, started: above.slice(1, continued).reverse() };
  }
  const ancestors = upFrom(decided);
  const join = ancestors.findIndex((node) => node === root || above.includes(node));
  return { ancestors, join, started: above.slice(1, Math.max(1, above.indexOf(ancestors[join]!))).reverse() };
}

/** `rival` is the other tree of the same text, if there is one: the steps then go up to where the two agree again. */
export function exampleOf(grammar: Grammar, written: Written, rival?: Written): Example {
  const { ancestors, join, started } = turnOf(written);
  const isUsers = (node: Node): boolean => grammar.rules[node.rule]!.origin === "user";
  const other = rival && turnOf(rival);
  const agrees = ({ token, start, end }: Node): boolean =>
    !other ||
    other.ancestors.slice(other.join).some((node) => node.token === token && node.start === start && node.end === end);
  const agreed = ancestors.findIndex((node, index) => index >= join && agrees(node));
  const top = ancestors.findIndex((node, index) => index >= agreed && (isUsers(node) || node.rule === 0));
  // A list that the user did not write out is no place to stop, but the whole program says nothing either.
  const climbed = ancestors.slice(0, (ancestors.slice(0, agreed + 1).some(isUsers) ? agreed : top) + 1);

  const isOwn = (node: Node): boolean => isUsers(node) || (node === ancestors[0] && !isImplicit(grammar, ancestors));
  const candidates = [...climbed.slice(0, join), ...started.toReversed(), ...climbed.slice(join)].filter(isOwn);
  const essential = [climbed.find(isOwn), climbed.find(isUsers), climbed[join], climbed.findLast(isUsers)];
  const rank = (node: Node): number => essential.includes(node) ? 0 : node.children.length === 1 ? 2 : 1;
  const kept = new Set(candidates.toSorted((left, right) => rank(left) - rank(right)).slice(0, MOST_STEPS));
  const shown = candidates.filter((node) => kept.has(node) && (rank(node) < 2 || candidates.length <= MOST_STEPS));

  const steps = shown.map((node): Step => {
    const { origin, span } = grammar.rules[node.rule]!;
    const spelling = spellRule(grammar, node.rule, positionOf(node, written, ancestors, started));
    return { rule: node.rule, spelling, ...origin === "user" && { span }, start: node.start, end: node.end };
  });
  const { text, literal, point, root } = written;
  return {
    text,
    literal,
    point,
    steps,
    tree: fold(grammar, root.children.at(-1)!, new Set(shown), new Set([...ancestors, ...started]))[0]!,
  };
}

/** Whether the action concerns disregarded text that the user did not write. */
export function isImplicit(grammar: Grammar, [node, parent]: readonly Node[]): boolean {
  const origin = grammar.rules[(node!.token === grammar.skip ? parent! : node!).rule]!.origin;
  return origin === "disregard" || origin === "start";
}

/** Where the point falls among the node's elements; undefined if it is inside one. */
function positionOf(
  node: Node,
  written: Written,
  ancestors: readonly Node[],
  started: readonly Node[],
): number | undefined {
  if (started.includes(node)) return 0;
  const ahead = node.children.findIndex((child) => child === written.next || child === started[0]);
  if (ahead >= 0) return ahead;
  const inner = ancestors[ancestors.indexOf(node) - 1];
  return !inner || (written.between.has(node) && node.children.at(-1) === inner) ? node.children.length : undefined;
}

function fold(grammar: Grammar, node: Node, decisive: ReadonlySet<Node>, near: ReadonlySet<Node>): Tree[] {
  const { token, rule, start, end } = node;
  const { display: label, kind, lexeme, name } = grammar.tokens[token]!;
  const facts = { token, label, ...rule >= 0 && { rule }, start, end, decisive: decisive.has(node) };
  if (token === grammar.skip && !near.has(node)) return [];
  if (rule < 0 || ((lexeme || (kind === "set" && grammar.rules[rule]!.origin === "set")) && !near.has(node))) {
    return [{ ...facts, children: [] }];
  }
  const children: Tree[] = [];
  for (const child of node.children) children.push(...fold(grammar, child, decisive, near));
  return facts.decisive || (name !== undefined && kind !== "padded" && kind !== "set") || token === grammar.start
    ? [{ ...facts, children }]
    : children;
}
