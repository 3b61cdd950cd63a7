/** Numbers the items of a grammar, and tells what a set of them can go on with. */
import type { Grammar } from "../grammar/grammar.ts";
import { edgeTokens } from "../grammar/reach.ts";
import type { Items } from "./automaton.ts";

export function numberItems({ rules }: Grammar): Items {
  const count = rules.reduce((sum, rule) => sum + rule.right.length + 1, 0);
  const items = { next: new Int32Array(count), rule: new Int32Array(count), first: new Int32Array(rules.length) };
  let item = 0;
  rules.forEach(({ right }, rule) => {
    items.first[rule] = item;
    for (let position = 0; position <= right.length; position++) {
      items.next[item] = position < right.length ? right[position]! : -1;
      items.rule[item++] = rule;
    }
  });
  return items;
}

/** The kernel items followed by the first item of each rule that they predict. */
export function closureOf(grammar: Grammar, items: Items, kernel: Iterable<number>): number[] {
  const closure = new Set(kernel);
  const predicted = new Set<number>();
  for (const item of closure) {
    const token = items.next[item]!;
    if (token < 0 || predicted.has(token)) continue;
    predicted.add(token);
    for (const rule of grammar.tokens[token]!.rules) closure.add(items.first[rule]!);
  }
  return [...closure];
}

/** Whether one of the kernel items, or an item that they predict, shifts `terminal`. */
export function leadsTo(grammar: Grammar, items: Items, kernel: Iterable<number>, terminal: number): boolean {
  return closureOf(grammar, items, kernel).some((item) => items.next[item] === grammar.terminals[terminal]);
}

/** The terminal indexes with which the rest of some item can start. */
export function firstTerminalsOf(grammar: Grammar, items: Items, kernel: Iterable<number>): Set<number> {
  const terminals = [...firstTokensOf(grammar, items, kernel)].map((token) => grammar.tokens[token]!.terminal);
  return new Set(terminals.filter((terminal) => terminal >= 0));
}

/** The tokens that can come first in the rest of some item. */
export function firstTokensOf(grammar: Grammar, items: Items, kernel: Iterable<number>): Set<number> {
  const expected: number[] = [];
  for (const start of kernel) {
    for (let item = start; items.next[item]! >= 0; item++) {
      expected.push(items.next[item]!);
      if (!grammar.tokens[items.next[item]!]!.nullable) break;
    }
  }
  return edgeTokens(grammar, expected, "first");
}
