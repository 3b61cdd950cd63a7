/**
 * Where a rule that matched nothing stands. That is after the disregarded text, unless the rule may end another one:
 * that one stops before the text, and a span must lie within its parent's.
 */
import { type Automaton, targetOf } from "../../lalr/automaton.ts";

/** The states on top of which the rule may be empty and end a rule that has begun. */
export function endingStates({ grammar: { tokens, rules }, items, states }: Automaton, rule: number): number[] {
  const { left, right } = rules[rule]!;
  if (!right.every((token) => tokens[token]!.nullable)) return [];
  const mayEnd = (item: number): boolean =>
    items.next[item]! < 0 || (tokens[items.next[item]!]!.nullable && mayEnd(item + 1));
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
