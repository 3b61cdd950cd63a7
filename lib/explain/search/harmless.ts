/**
 * Tells whether the two readings of an ambiguous text could be told apart by a procedure or in a tree.
 *
 * Layout does not count: which token a blank belongs to, or which of two runs of blanks and comments holds a comment.
 * Nor do virtual productions and the insides of lexemes, which no tree shows. All of these do count as soon as a
 * procedure runs in them or reads their value.
 */
import { contains } from "../../grammar/character_set.ts";
import type { Grammar, Procedure } from "../../grammar/grammar.ts";
import { leavesOf, type Node } from "./derivation.ts";
import type { Written } from "./text.ts";

/** The names through which a procedure learns just where its rule starts and ends. */
const POSITIONAL = ["$text", "$span", "$position", "PCB", "CONTEXT", "RULE_CONTEXT"];
const BLANKS = [..." \t\n\r"].map((character) => character.charCodeAt(0));

/** The part of the text that a node covers, without the layout at its ends. */
type Extent = readonly [start: number, end: number] | undefined;

const layoutByGrammar = new WeakMap<Grammar, ReadonlySet<number>>();

export function isHarmless(grammar: Grammar, one: Written, other: Written): boolean {
  // Readings that differ in how often they take eof can make a parser read on for ever.
  return leavesOf(one.root).length === leavesOf(other.root).length && observe(grammar, one) === observe(grammar, other);
}

/** All that can be seen of a reading: what its procedures get, in order, and the nodes of its tree. */
function observe(grammar: Grammar, { root, text }: Written): string {
  const { tokens, rules } = grammar;
  if (!layoutByGrammar.has(grammar)) layoutByGrammar.set(grammar, layoutTokens(grammar));
  const layout = layoutByGrammar.get(grammar)!;
  const calls: string[] = [];
  const nodes: string[] = [];

  const visit = (node: Node, isRead: boolean, isShown: boolean): Extent => {
    const { token, rule, children, start, end } = node;
    const { kind, lexeme, disregarded } = tokens[token]!;
    if (rule < 0 || kind === "set") {
      if (isRead) calls.push(`value ${start}`);
      if (rule < 0) return text.slice(start, end).trim() === "" ? undefined : [start, end];
    }
    const { procedure } = rules[rule]!;
    const parts = children.flatMap((child, index) => {
      const gives = tokens[child.token]!.valued && (isRead && !procedure || isParameter(grammar, node, index));
      const extent = visit(child, gives && kind !== "set", isShown && !lexeme && !disregarded);
      return extent && !layout.has(child.token) ? [extent] : [];
    });
    const extent = parts.length > 0 ? [parts[0]![0], parts.at(-1)![1]] as const : undefined;
    if (procedure) calls.push(`call ${procedure.number} ${isPositional(procedure) ? [start, end] : extent}`);
    else if (isRead && kind !== "set") calls.push(`value of rule ${rule}`);
    if (isShown && kind === "named" && extent && !layout.has(token)) nodes.push(`${token} ${extent}`);
    return extent;
  };
  visit(root, true, true);
  return [...calls, ...nodes.sort()].join("\n");
}

/** Whether the node's procedure, or an immediate action among its elements, takes the element at `index`. */
function isParameter({ tokens, rules }: Grammar, { rule, children }: Node, index: number): boolean {
  const takes = (from: number, position: number): boolean =>
    rules[from]?.procedure?.parameters.some(({ offset }) => position + offset === index) ?? false;
  return takes(rule, 0) ||
    children.some((child, position) => tokens[child.token]!.kind === "action" && takes(child.rule, position));
}

function isPositional({ code }: Procedure): boolean {
  return POSITIONAL.some((name) => code.facts.uses(name));
}

/** Disregarded text, and each token that may be empty and may also be a single blank. */
function layoutTokens({ tokens, rules, skips }: Grammar): Set<number> {
  const parents = tokens.map((): number[] => []);
  for (const { left, right } of rules) {
    const needed = right.filter((token) => !tokens[token]!.nullable);
    if (needed.length > 1) continue;
    for (const token of needed.length > 0 ? needed : right) if (!skips.includes(token)) parents[token]!.push(...left);
  }
  const blanks = new Set(
    [...tokens.keys()].filter((token) => BLANKS.some((code) => contains(tokens[token]!.characters ?? [], code))),
  );
  for (const token of blanks) for (const parent of parents[token]!) blanks.add(parent);
  return new Set([...skips, ...[...blanks].filter((token) => tokens[token]!.nullable)]);
}
