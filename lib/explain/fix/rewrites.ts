/** Changes to the rules that may remove a cause. Each is a guess until a trial confirms it. */
import { without } from "../../collections.ts";
import { firstCopy, withRules } from "../../grammar/copies.ts";
import type { Grammar, Rule } from "../../grammar/grammar.ts";
import { ERROR } from "../../lalr/automaton.ts";
import type { Replacement } from "../explanation.ts";
import type { Node } from "../search/derivation.ts";
import type { Witness } from "../search/witness.ts";
import { listSome } from "../wording.ts";
import type { Declaration } from "./declarations.ts";

export interface Rewrite extends Omit<Declaration, "lines"> {
  /** The grammar with the changes made, good for nothing but a trial. */
  readonly grammar: Grammar;
  readonly replacements: readonly Replacement[];
}

type Sequence = readonly number[];

/** By rule: the right sides to put in its place. */
type Changes = Map<number, Sequence[]>;

/** More rules than this are no longer advice that anyone would follow. */
const MOST_RULES = 8;

/** Turns `list -> item | item, ',', list` round, so that the list is ended before the separator is looked at. */
export function leftRecursion(grammar: Grammar, { actions }: Witness): Rewrite | undefined {
  const shorter = firstCopy(grammar, ~actions[1]);
  const list = grammar.rules[shorter]!.left[0]!;
  const [longer, ...others] = rulesOf(grammar, list).filter((rule) => rule !== shorter);
  if (longer === undefined || others.length > 0 || !isNamedRule(grammar, longer)) return undefined;
  const [item, right] = [elementsOf(grammar, shorter), elementsOf(grammar, longer)];
  if (right.at(-1) !== list || item.some((token, index) => token !== right[index] || token === list)) return undefined;
  const turned = [list, ...right.slice(item.length, -1), ...item];
  return rewrite(grammar, new Map([[longer, [turned]]]), "the list is left-recursive and needs no lookahead");
}

/**
 * Writes out each token that a reading ends before the lookahead, in the rule that holds the lookahead. That keeps the
 * language, and spares the parser a reduction that it cannot yet be sure of.
 */
export function postponing(grammar: Grammar, { actions, texts }: Witness): Rewrite | undefined {
  const changes: Changes = new Map();
  for (const [index, written] of texts.entries()) {
    if (actions[index]! > ERROR) continue;
    if (!written) return undefined;
    const chain = written.ancestors.slice(0, written.join + 1);
    const user = firstCopy(grammar, chain.at(-1)!.rule);
    const rights = isNamedRule(grammar, user) && !changes.has(user) && writtenOut(grammar, chain);
    if (!rights) return undefined;
    changes.set(user, rights);
  }
  if ([...changes.values()].flat().length > MOST_RULES) return undefined;
  return rewrite(grammar, changes, "the parser need not decide so early");
}

/** Drops an element such as `blank?...` that only competes with another of its kind for the same text. */
export function withoutRepeat(grammar: Grammar, { texts }: Witness): Rewrite[] {
  const touched = texts.map((written) => written ? [...written.ancestors, ...written.started] : []);
  return touched.flatMap((nodes, index) =>
    nodes.flatMap((node) => {
      const { kind, display } = grammar.tokens[node.token]!;
      const parent = nodes.find(({ children }) => children.includes(node));
      const isRival = ({ token, start, end }: Node): boolean =>
        token === node.token && (start !== node.start || end !== node.end);
      const isRepeat = kind === "virtual" && /[?\]]\.\.\.$/.test(display) && touched[1 - index]!.some(isRival);
      if (!isRepeat || !parent || !isNamedRule(grammar, parent.rule)) return [];
      return droppingRepeat(grammar, firstCopy(grammar, parent.rule), parent.children.indexOf(node));
    })
  );
}

function droppingRepeat(grammar: Grammar, rule: number, position: number): Rewrite {
  const right = elementsOf(grammar, rule);
  const [repeat, middle, again] = right.slice(position) as [number, number?, number?];
  const { display } = grammar.tokens[repeat]!;
  const effect = `only one ${display} can take this text`;
  // In `blank?..., x?, blank?...` the second is needed only after an `x`.
  if (again === repeat && grammar.tokens[middle!]!.nullable) {
    const rights = rulesOf(grammar, middle!).map((own) => elementsOf(grammar, own))
      .map((inner) => right.toSpliced(position + 1, inner.length === 0 ? 2 : 1, ...inner));
    return rewrite(grammar, new Map([[rule, rights]]), effect);
  }
  const dropped = rewrite(grammar, new Map([[rule, [right.toSpliced(position, 1)]]]), effect);
  const caveat = `see that the other ${display} is there wherever this one was needed`;
  return repeat === grammar.skip ? dropped : { ...dropped, caveat };
}

/** The right sides of the last node's rule, with each node before it replaced by all the rules of its token. */
function writtenOut(grammar: Grammar, chain: readonly Node[]): Sequence[] | undefined {
  const { tokens, rules } = grammar;
  let rights = [elementsOf(grammar, chain[0]!.rule)];
  for (const [index, node] of chain.slice(0, -1).entries()) {
    const { kind, display } = tokens[node.token]!;
    const own = rulesOf(grammar, node.token);
    const isPlain = (rule: number): boolean =>
      rules[rule]!.left.length === 1 &&
      rules[rule]!.right.every((token) => token === node.token || tokens[token]!.display !== display);
    if (kind === "action" || kind === "padded" || !own.every(isPlain)) return undefined;
    const parent = chain[index + 1]!;
    const position = parent.children.indexOf(node);
    rights = own.flatMap((rule) => rule === firstCopy(grammar, node.rule) ? rights : [elementsOf(grammar, rule)])
      .map((right) => elementsOf(grammar, parent.rule).toSpliced(position, 1, ...right));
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

/** Without the copies that tell overlapping sets apart, since a rewrite is of what the user wrote. */
function rulesOf(grammar: Grammar, token: number): number[] {
  return grammar.tokens[token]!.rules.filter((rule) => firstCopy(grammar, rule) === rule);
}

function elementsOf({ rules }: Grammar, rule: number): Sequence {
  return rules[rule]!.written ?? rules[rule]!.right;
}

function rewrite(grammar: Grammar, changes: Changes, effect: string): Rewrite {
  const rules = grammar.rules.flatMap((rule, index) => {
    if (firstCopy(grammar, index) !== index) return [];
    const rights = changes.get(index) ?? [elementsOf(grammar, index)];
    return rights.map((right): Rule => ({ ...rule, right: [...right], written: undefined }));
  });
  const spell = (sequence: Sequence): string => sequence.map((token) => grammar.tokens[token]!.display).join(", ");
  const replacements = [...changes].sort(([left], [right]) => left - right).map(([rule, rights]) => ({
    rule,
    rules: rights.map((right) => `${spell(grammar.rules[rule]!.left)} -> ${spell(right)}`.trimEnd()),
  }));
  const used = (some: readonly Rule[]): Set<number> =>
    new Set(some.flatMap(({ left, right }) => right.filter((token) => !left.includes(token))));
  const unused = without(used(grammar.rules), used(rules)).map((token) => grammar.tokens[token]!)
    .filter(({ kind }) => kind === "named").map(({ display }) => display);
  const caveat = unused.length === 0 ? undefined : `then delete ${listSome(unused, "and")}, which nothing else uses`;
  return { grammar: withRules(grammar, rules), replacements, effect, caveat };
}
