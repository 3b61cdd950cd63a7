/** How far a token can read into a short text. This is Earley's method, over sets and keywords instead of terminals. */
import { contains } from "./character_set.ts";
import type { Grammar } from "./grammar.ts";

export interface Prefix {
  /** The lengths at which the token is complete, ascending. */
  readonly ends: readonly number[];
  /** The sets and keywords with which it can go on after the whole text. */
  readonly next: readonly number[];
}

interface EarleyItem {
  readonly rule: number;
  readonly position: number;
  readonly origin: number;
}

export function readPrefix(
  { tokens, rules }: Pick<Grammar, "tokens" | "rules">,
  root: number,
  text: readonly number[],
): Prefix {
  const charts = Array.from({ length: text.length + 1 }, () => new Map<string, EarleyItem>());
  const ends = new Set<number>();
  const next = new Set<number>();
  const add = (offset: number, item: EarleyItem): unknown => charts[offset]!.set(Object.values(item).join(), item);
  const advance = (offset: number, item: EarleyItem): unknown => add(offset, { ...item, position: item.position + 1 });
  const predict = (offset: number, token: number): void =>
    tokens[token]!.rules.forEach((rule) => add(offset, { rule, position: 0, origin: offset }));

  /** How many codes a set or keyword matches, or 0. */
  function lengthAt(offset: number, token: number): number {
    const { characters, keyword } = tokens[token]!;
    if (keyword) return keyword.codes.every((code, index) => code === text[offset + index]) ? keyword.codes.length : 0;
    return Number(characters !== undefined && offset < text.length && contains(characters, text[offset]!));
  }

  predict(0, root);
  charts.forEach((chart, offset) => {
    /** The tokens that are complete here without any text. */
    const empty = new Set<number>();
    for (const item of chart.values()) {
      const { left, right } = rules[item.rule]!;
      const token = right[item.position];
      if (token === undefined) {
        if (item.origin === 0 && left.includes(root)) ends.add(offset);
        if (item.origin === offset) left.forEach((each) => empty.add(each));
        for (const user of [...charts[item.origin]!.values()]) {
          if (left.includes(rules[user.rule]!.right[user.position]!)) advance(offset, user);
        }
      } else if (tokens[token]!.characters || tokens[token]!.keyword) {
        const length = lengthAt(offset, token);
        if (length > 0) advance(offset + length, item);
        if (offset === text.length) next.add(token);
      } else if (!tokens[token]!.excluded?.some((other) => lengthAt(offset, other) > 0)) {
        predict(offset, token);
        if (empty.has(token)) advance(offset, item);
      }
    }
  });
  return { ends: [...ends], next: [...next].sort((left, right) => left - right) };
}
