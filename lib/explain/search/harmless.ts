/**
 * Tells whether the two readings of an ambiguous text could be told apart by a procedure or in a tree.
 *
 * Layout does not count: which token a blank belongs to, or which of two runs of blanks and comments holds a comment.
 * Nor do virtual productions and the insides of lexemes, which no tree shows. All of these do count as soon as a
 * procedure runs in them or reads their value.
 */
import { groupBy } from "../../collections.ts";
import { contains } from "../../grammar/character_set.ts";
import type { Grammar, Procedure } from "../../grammar/grammar.ts";
import { leavesOf, type Node } from "./derivation.ts";
import type { Written } from "./text.ts";

/** The names through which a procedure learns just where its rule starts and ends. */
const POSITIONAL = ["$text", "$span", "$position", "PCB", "CONTEXT", "RULE_CONTEXT"];
const BLANKS = [..." \t\n\r"].map((character) => character.charCodeAt(0));
/** A set that holds all these stands for free text, as in a comment. */
const FREE_TEXT = [..." a0."].map((character) => character.charCodeAt(0));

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

/** Disregarded text, and each token that is like it: it may be empty or one blank, holds free text, and nests nothing. */
function layoutTokens(grammar: Grammar): Set<number> {
  const { tokens, rules, skips } = grammar;
  const holding = (codes: readonly number[]): number[] =>
    [...tokens.keys()].filter((token) => codes.every((code) => contains(tokens[token]!.characters ?? [], code)));
  const blanks = new Set(BLANKS.flatMap((code) => holding([code])));
  const comments = new Set(holding(FREE_TEXT));
  const flat = new Set(
    [...tokens.keys()].filter((token) => tokens[token]!.rules.every((rule) => rules[rule]!.right.length === 0)),
  );
  const users = groupBy(rules.flatMap(({ left, right }) => right.map((used) => ({ used, left }))), ({ used }) => used);
  const spread = (set: Set<number>, joins: (token: number, rights: number[][]) => boolean): void => {
    for (const member of set) {
      for (const token of users.get(member)?.flatMap(({ left }) => left) ?? []) {
        if (!set.has(token) && joins(token, tokens[token]!.rules.map((rule) => rules[rule]!.right))) set.add(token);
      }
    }
  };
  spread(flat, (token, rights) => rights.flat().every((used) => used === token || flat.has(used)));
  spread(comments, () => true);
  const isOneBlank = (right: number[]): boolean =>
    right.some((blank, at) =>
      blanks.has(blank) && right.every((other, index) => index === at || tokens[other]!.nullable)
    );
  spread(blanks, (token, rights) => !skips.includes(token) && rights.some(isOneBlank));
  return new Set([
    ...skips,
    ...[...blanks].filter((token) => tokens[token]!.nullable && comments.has(token) && flat.has(token)),
  ]);
}
