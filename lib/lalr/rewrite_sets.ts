/**
 * A set that overlaps another is a nonterminal, so the parser must choose the set right after the character. Where it
 * cannot, the rules that use the set are copied: once for each contested piece, and once for the rest of the set.
 * The choice then waits until a rule is finished, as it does in AnaGram.
 */
import { groupBy } from "../collections.ts";
import { difference, setOf } from "../grammar/character_set.ts";
import { withRules } from "../grammar/copies.ts";
import type { Grammar, Rule } from "../grammar/grammar.ts";
import { TARGETS } from "../targets.ts";
import type { Automaton } from "./automaton.ts";
import { closureOf } from "./items.ts";
import { livePredecessors } from "./reach.ts";

/** One round adds no more rules than this. */
const MOST_COPIES = 5_000;

/** The grammar with the contested pieces written into the rules, or undefined if there is none or too many. */
export function spreadSets(automaton: Automaton): Grammar | undefined {
  const { grammar, items } = automaton;
  const contested = contestedPieces(automaton);
  if (contested.size === 0) return undefined;
  const tokens = [...grammar.tokens];
  const restRules: Rule[] = [];
  const rests = new Map<string, number>();

  /** The tokens that between them match what `set` does. */
  function partsOf(set: number, pieces: ReadonlySet<number>): number[] {
    const own = grammar.tokens[set]!;
    const taken = own.rules.filter((rule) => pieces.has(rule)).map((rule) => grammar.rules[rule]!.right[0]!);
    if (taken.length === own.rules.length) return taken;
    const key = `${set} ${taken}`;
    if (!rests.has(key)) {
      const codes = setOf(taken.flatMap((piece) => tokens[tokens[piece]!.inner ?? piece]!.characters!));
      const rest = tokens.push({ ...own, characters: difference(own.characters!, codes) }) - 1;
      rests.set(key, rest);
      for (const rule of own.rules) if (!pieces.has(rule)) restRules.push({ ...grammar.rules[rule]!, left: [rest] });
    }
    return [...taken, rests.get(key)!];
  }

  const rules: Rule[] = [];
  for (const [index, rule] of grammar.rules.entries()) {
    let copies = [rule];
    for (const [position, token] of rule.right.entries()) {
      const pieces = contested.get(items.first[index]! + position);
      if (!pieces) continue;
      const parts = partsOf(token, pieces);
      const written = rule.written ?? rule.right;
      copies = copies.flatMap((copy) =>
        parts.map((part) => ({ ...copy, right: copy.right.with(position, part), written }))
      );
      if (rules.length - index + copies.length > MOST_COPIES) return undefined;
    }
    rules.push(...copies);
  }
  return withRules({ ...grammar, tokens }, [...rules, ...restRules]);
}

/** By item that stands before a set: the set's rules that meet an open conflict there. */
function contestedPieces(automaton: Automaton): Map<number, Set<number>> {
  const { grammar, items, states, conflicts } = automaton;
  const contested = new Map<number, Set<number>>();
  /** By state, then by the set's token. */
  const piecesAfter = new Map<number, Map<number, Set<number>>>();
  let predecessors: (number[] | undefined)[] | undefined;
  for (const [state, here] of groupBy(conflicts, (conflict) => conflict.state)) {
    for (const rule of new Set(here.flatMap(({ rules }) => rules))) {
      if (!isPlainPiece(grammar, rule)) continue;
      for (const before of (predecessors ??= livePredecessors(automaton))[state]!) {
        if (!piecesAfter.has(before)) piecesAfter.set(before, new Map());
        addTo(piecesAfter.get(before)!, grammar.rules[rule]!.left[0]!, rule);
      }
    }
  }
  for (const [state, pieces] of piecesAfter) {
    for (const item of closureOf(grammar, items, states[state]!.kernel)) {
      for (const rule of pieces.get(items.next[item]!) ?? []) addTo(contested, item, rule);
    }
  }
  return contested;
}

function addTo(sets: Map<number, Set<number>>, key: number, member: number): void {
  sets.set(key, (sets.get(key) ?? new Set<number>()).add(member));
}

/** Whether the rule gives a piece of a set that is nothing more than its characters. */
function isPlainPiece({ tokens, rules, target }: Grammar, rule: number): boolean {
  const { origin, left, right } = rules[rule]!;
  if (origin !== "set") return false;
  const set = tokens[left[0]!]!;
  const { type } = tokens[right[0]!]!;
  // TypeScript stores the values of all sets alike.
  const sameValue = set.type === type ||
    (TARGETS[target].convertsCharacters && set.type !== undefined && type !== undefined);
  return !set.precedence && !set.sticky && !set.subgrammar && !set.lexeme && sameValue;
}
