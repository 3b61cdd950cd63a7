/**
 * Changes to the rules that may remove a cause. Writing a token's rules out where it is used keeps the language, and
 * spares the parser a reduction that it cannot yet be sure of.
 */
import type { Grammar } from "../../grammar/grammar.ts";
import { ERROR } from "../../lalr/automaton.ts";
import { turnOf } from "../example.ts";
import type { Replacement } from "../explanation.ts";
import type { Node } from "../search/derivation.ts";
import type { Witness } from "../search/witness.ts";

/** By rule: the right sides to put in its place. */
type Changes = Map<number, number[][]>;

export interface Rewrite {
  /** The grammar with the changes made, good for nothing but a trial. */
  readonly grammar: Grammar;
  readonly replacements: readonly Replacement[];
  /** What it does, to follow "so that". */
  readonly effect: string;
}

/** More rules than this are no longer advice that anyone would follow. */
const MOST_RULES = 8;

/** Writes out each token that a reading ends before the lookahead, in the rule that holds the lookahead. */
export function postponing(grammar: Grammar, { actions, texts }: Witness): Rewrite | undefined {
  const changes: Changes = new Map();
  for (const [index, action] of actions.entries()) {
    if (action > ERROR) continue;
    const turn = texts[index] && turnOf(texts[index]);
    const user = turn?.ancestors[turn.join];
    if (!user || !isNamedRule(grammar, user.rule) || changes.has(user.rule)) return undefined;
    const rights = writtenOut(grammar, turn.ancestors.slice(0, turn.join + 1));
    if (!rights) return undefined;
    changes.set(user.rule, rights);
  }
  return rewrite(grammar, changes, "the parser need not decide so early");
}

/** Drops an element such as `blank?...` that only competes with another of its kind for the same text. */
export function withoutRepeat(grammar: Grammar, { texts }: Witness): Rewrite[] {
  const turns = texts.flatMap((written) => written ? [turnOf(written)] : []);
  const touched = turns.map(({ ancestors, started }) => [...ancestors, ...started]);
  return touched.flatMap((nodes, index) =>
    nodes.flatMap((node) => {
      const { kind, nullable, display } = grammar.tokens[node.token]!;
      const parent = nodes.find(({ children }) => children.includes(node));
      const isRepeat = kind === "virtual" && nullable && display.endsWith("...") &&
        touched[1 - index]?.some(({ token, start, end }) =>
          token === node.token && (start !== node.start || end !== node.end)
        );
      if (!isRepeat || !parent || !isNamedRule(grammar, parent.rule)) return [];
      const right = grammar.rules[parent.rule]!.right.toSpliced(parent.children.indexOf(node), 1);
      return rewrite(grammar, new Map([[parent.rule, [right]]]), `only one ${display} can take this text`) ?? [];
    })
  );
}

/** The right sides of the last node's rule, with each node before it replaced by all the rules of its token. */
function writtenOut({ tokens, rules }: Grammar, chain: readonly Node[]): number[][] | undefined {
  let rights = [rules[chain[0]!.rule]!.right];
  for (const [index, node] of chain.slice(0, -1).entries()) {
    const { kind, display, rules: own } = tokens[node.token]!;
    const isPlain = (rule: number): boolean =>
      rules[rule]!.left.length === 1 &&
      rules[rule]!.right.every((token) => token === node.token || tokens[token]!.display !== display);
    if (kind === "action" || kind === "padded" || !own.every(isPlain)) return undefined;
    const parent = chain[index + 1]!;
    const position = parent.children.indexOf(node);
    rights = own.flatMap((rule) => rule === node.rule ? rights : [rules[rule]!.right])
      .map((right) => rules[parent.rule]!.right.toSpliced(position, 1, ...right));
    if (rights.length > MOST_RULES) return undefined;
  }
  return rights;
}

/** The user wrote it with an arrow, and it can be written again from the spellings of its elements. */
function isNamedRule({ tokens, rules }: Grammar, rule: number): boolean {
  const { left, right, origin } = rules[rule]!;
  return origin === "user" && tokens[left[0]!]!.kind === "named" &&
    right.every((token) => tokens[token]!.kind !== "action");
}

function rewrite(grammar: Grammar, changes: Changes, effect: string): Rewrite | undefined {
  if ([...changes.values()].flat().length > MOST_RULES) return undefined;
  const rules = grammar.rules.flatMap((rule, index) =>
    changes.get(index)?.map((right) => ({ ...rule, right })) ?? rule
  );
  const tokens = grammar.tokens.map((token) => ({ ...token, rules: [] as number[] }));
  rules.forEach(({ left }, rule) => left.forEach((token) => tokens[token]!.rules.push(rule)));
  const spell = (sequence: readonly number[]): string => sequence.map((token) => tokens[token]!.display).join(", ");
  const replacements = [...changes].sort(([left], [right]) => left - right).map(([rule, rights]) => ({
    rule,
    rules: rights.map((right) => `${spell(grammar.rules[rule]!.left)} -> ${spell(right)}`.trimEnd()),
  }));
  return { grammar: { ...grammar, tokens, rules }, replacements, effect };
}
