/**
 * Where a rule that matched nothing stands. That is after the disregarded text, unless the rule may end another one:
 * that one stops before the text, and a span must lie within its parent's.
 */
import { type Automaton, targetOf } from "../../lalr/automaton.ts";

/** The states on top of which the rule may be empty and end a rule that has begun. */
export function endingStates({ grammar, items, states }: Automaton, rule: number): number[] {
  const { tokens, rules, namedTokens, settings } = grammar;
  const { left, right } = rules[rule]!;
  const eof = namedTokens.get(settings.eofToken);
  const mayBeEmpty = (token: number): boolean => tokens[token]!.nullable || (tokens[token]!.inner ?? token) === eof;
  if (!right.every((token) => tokens[token]!.nullable)) return [];
  const mayEnd = (item: number): boolean =>
    items.next[item]! < 0 || (mayBeEmpty(items.next[item]!) && mayEnd(item + 1));
  return [...states.keys()].filter((state) => {
    const ended = new Set(left);
    for (const token of ended) {
      for (const item of states[targetOf(states[state]!, token)]?.kernel.filter(mayEnd) ?? []) {
        const outer = items.rule[item]!;
        if (item - items.first[outer]! === 1) rules[outer]!.left.forEach((parent) => ended.add(parent));
        else if (rules[outer]!.origin !== "start") return true;
      }
    }
    return false;
  });
}
