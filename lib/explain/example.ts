/** Turns a derivation into what a person is shown: the few rules that meet at the point of indecision, and a tree. */
import type { Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import type { Example, ReadingStep, Tree } from "./explanation.ts";
import type { Node } from "./search/derivation.ts";
import type { Written } from "./search/text.ts";

/** Of the rules between the innermost and the outermost one that is shown. */
const MOST_MIDDLE_STEPS = 2;

/** `rival` is the other tree of the same text, if there is one: the steps then go up to where the two agree again. */
export function exampleOf(grammar: Grammar, written: Written, rival?: Written): Example {
  const { text, entry, literal, point, root, ancestors, started } = written;
  const shown = tellingNodes(grammar, written, rival);
  const tree = fold(grammar, root.children.at(-1)!, new Set(shown), new Set([...ancestors, ...started]), true)[0]!;
  return {
    text,
    ...entry !== undefined && { entry },
    literal,
    point,
    tree,
    steps: shown.map((node) => stepOf(grammar, written, node)),
  };
}

/** What ends at the point, then what starts there, then what holds both. */
function tellingNodes({ rules, skips }: Grammar, { ancestors, join, started }: Written, rival?: Written): Node[] {
  const isUsers = (node: Node): boolean => rules[node.rule]!.origin === "user";
  const isIn = (node: Node, nodes: readonly Node[]): boolean =>
    nodes.some(({ token, start, end }) => token === node.token && start === node.start && end === node.end);
  const agreed = ancestors.findIndex((node, index) =>
    index < join
      ? rival && isIn(node, rival.ancestors.slice(0, rival.join))
      : !rival || isIn(node, rival.ancestors.slice(rival.join))
  );
  const differing = ancestors.slice(0, agreed + 1).filter(isUsers);
  const climbed = differing.length > 0 ? differing : ancestors.filter(isUsers).slice(0, 1);
  const middle = climbed.slice(1, -1).filter(({ children }) => children.length > 1).slice(0, MOST_MIDDLE_STEPS);

  // A repetition or an option that the user wrote is shown when it is the very thing that ends or goes on.
  const [own, parent] = ancestors;
  const isImplied = skips.includes(own!.token) && !isUsers(parent!);
  const inner = rules[own!.rule]!.origin === "virtual" && !isImplied ? own : undefined;
  const kept = ancestors.filter((node) => [inner, climbed[0], ...middle, climbed.at(-1)].includes(node));
  const beginning = started.find(isUsers);
  if (!beginning || (rival && isIn(beginning, rival.started))) return kept;
  return kept.toSpliced(kept.filter((node) => ancestors.indexOf(node) < join).length, 0, beginning);
}

function stepOf(grammar: Grammar, written: Written, node: Node): ReadingStep {
  const { rule, token, children, start, end } = node;
  const { origin, span } = grammar.rules[rule]!;
  if (origin === "user") {
    return { rule, spelling: spellRule(grammar, rule, positionOf(node, written)), span, start, end };
  }
  const whenEmpty = grammar.tokens[token]!.kind === "action" ? "runs" : "is empty";
  const verb = !written.between.has(node) ? "goes on" : children.length > 0 ? "ends" : whenEmpty;
  return { rule, spelling: `${grammar.tokens[token]!.display} ${verb}`, start, end };
}

/** Where the point falls among the node's elements; undefined if it is inside one. */
function positionOf(node: Node, { next, between, ancestors, started }: Written): number | undefined {
  if (started.includes(node)) return 0;
  const ahead = node.children.findIndex((child) => child === next || child === started[0]);
  if (ahead >= 0) return ahead;
  return between.has(node) && (node === ancestors[0] || ancestors.includes(node.children.at(-1)!))
    ? node.children.length
    : undefined;
}

/** Invented tokens give way to their children, and lexemes become leaves, except `near` the point. */
function fold(
  grammar: Grammar,
  node: Node,
  decisive: ReadonlySet<Node>,
  near: ReadonlySet<Node>,
  isTop = false,
): Tree[] {
  const { token, rule, start, end } = node;
  const { display: label, kind, lexeme } = grammar.tokens[token]!;
  const facts = { token, label, ...rule >= 0 && { rule }, start, end, decisive: decisive.has(node) };
  if (grammar.skips.includes(token) && !near.has(node)) return [];
  if (rule < 0 || ((lexeme || kind === "set") && !near.has(node))) return [{ ...facts, children: [] }];
  const children = node.children.flatMap((child) => fold(grammar, child, decisive, near));
  return facts.decisive || kind === "named" || isTop ? [{ ...facts, children }] : children;
}
