/** What each state is waiting for, by the names that the user gave. lib/runtime/expected.ts makes a list of these. */
import type { Grammar } from "../grammar/grammar.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { DESCRIBED, EXTENDS, INSIDE } from "../runtime/expected.ts";
import { literalOf } from "./pairs.ts";

/**
 * A function from a state to the lexemes, sets, keywords, scanner tokens and described tokens that it waits for, in
 * the form of `Language.awaitedIn`. Hidden tokens and disregarded text that has not begun are left out.
 */
export function expectationsOf({ grammar, items, states }: Automaton): (state: number) => number[] {
  const { tokens, rules, skips } = grammar;
  const errorToken = grammar.error === undefined ? -1 : grammar.terminals[grammar.error];
  const isSeparator = (token: number): boolean => [",", ";"].includes(literalOf(grammar, token));
  const starters: Set<number>[] = [];
  const isNullable = (token: number): boolean => tokens[token]!.nullable;

  /** The element after an item, as the user wrote it and not as a piece of a set. */
  const nextOf = (item: number): number => {
    const rule = items.rule[item]!;
    return rules[rule]!.written?.[item - items.first[rule]!] ?? items.next[item]!;
  };

  /** Whether the item follows a first element that would do for its left side as it is, or may start with it. */
  const isExtension = (item: number): boolean => {
    const { left: [left], right: [first] } = rules[items.rule[item]!]!;
    if (item - items.first[items.rule[item]!]! !== 1 || tokens[first!]!.terminal >= 0) return false;
    return (starters[first!] ??= startersOf(grammar, first!)).has(left!) ||
      tokens[left!]!.rules.some((rule) =>
        rules[rule]!.right[0] === first && rules[rule]!.right.slice(1).every(isNullable)
      );
  };

  const unitsOf = (kernel: Int32Array, flags: number): number[] => {
    const units: number[] = [];
    const expected = new Set(kernel.map(nextOf));
    for (const index of expected) {
      if (index < 0 || skips.includes(index) || index === errorToken) continue;
      const { inner, terminal, kind, lexeme, description, hidden, disregarded, rules: own } = tokens[index]!;
      if (disregarded && flags & INSIDE) continue;
      if (inner !== undefined) expected.add(inner);
      else if (terminal >= 0 || kind === "set" || lexeme || disregarded || (description !== undefined && !hidden)) {
        const marks = (isSeparator(index) ? flags & INSIDE : flags) + (description === undefined ? 0 : DESCRIBED);
        if (!hidden && kind !== "special") units.push(8 * index + marks);
      } else for (const rule of own) expected.add(nextOf(items.first[rule]!));
    }
    return units;
  };

  return (state) => {
    const { kernel, reads } = states[state]!;
    // An engine may have passed a state that does not read before it meets the error, so none may count on it.
    if (!reads) return [];
    const flagsOf = (item: number): number =>
      rules[items.rule[item]!]!.lexical ? INSIDE : state > 0 && isExtension(item) ? EXTENDS : 0;
    return [0, EXTENDS, INSIDE].flatMap((flags) => unitsOf(kernel.filter((item) => flagsOf(item) === flags), flags));
  };
}

/** A token, and all with which it can start. */
function startersOf({ tokens, rules }: Grammar, token: number): Set<number> {
  const starters = new Set([token]);
  for (const starter of starters) {
    for (const rule of tokens[starter]!.rules) {
      for (const element of rules[rule]!.right) {
        starters.add(element);
        if (!tokens[element]!.nullable) break;
      }
    }
  }
  return starters;
}

/** The terminal indexes with which a token can start, ascending. */
export function firstTerminals(grammar: Grammar, token: number): number[] {
  const terminals = [...startersOf(grammar, token)].map((starter) => grammar.tokens[starter]!.terminal);
  return terminals.filter((terminal) => terminal >= 0).sort((left, right) => left - right);
}
