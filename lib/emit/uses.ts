/** Which values and places a grammar's procedures can reach. Both targets keep only those. */
import type { Grammar, Procedure } from "../grammar/grammar.ts";
import { isValueSource } from "../grammar/values.ts";

/** Whether anything reads the value of this element of a rule. */
export function readsValue({ tokens, rules }: Grammar, rule: number, index: number): boolean {
  const { left, right, procedure, origin } = rules[rule]!;
  if (!tokens[right[index]!]!.valued) return false;
  const takes = (taker: Procedure | undefined, position: number): boolean =>
    taker?.parameters.some(({ offset }) => position + offset === index) ?? false;
  const takenByAction = right.some((token, position) =>
    tokens[token]!.kind === "action" && takes(rules[tokens[token]!.rules[0]!]!.procedure, position)
  );
  if (origin === "start" || takenByAction || takes(procedure, 0)) return true;
  return !procedure && isValueSource({ tokens }, rules[rule]!, index) && left.some((token) => tokens[token]!.valued);
}

/** The given rules, and those that can begin one of them. */
export function leftCorners({ tokens, rules }: Grammar, roots: ReadonlySet<number>): Set<number> {
  const found = new Set(roots);
  const firsts = new Set<number | undefined>([undefined]);
  for (const rule of found) {
    const [first] = rules[rule]!.right;
    if (firsts.has(first)) continue;
    firsts.add(first);
    for (const inner of tokens[first!]!.rules) found.add(inner);
  }
  return found;
}

/** The padded rules that can match the last text of one of the given rules. */
export function findTrimmed(grammar: Grammar, roots: ReadonlySet<number>): Set<number> {
  const { tokens, rules, eofTerminals, error, indentation } = grammar;
  const textless = [error, ...eofTerminals, ...Object.values(indentation ?? {})];
  const mayBeEmpty = (token: number): boolean => {
    const { nullable, terminal, rules: own } = tokens[token]!;
    if (terminal >= 0) return textless.includes(terminal);
    return nullable || own.some((rule) => rules[rule]!.right.every((element) => empty.has(element)));
  };
  const empty = new Set<number>();
  for (let known = -1; roots.size > 0 && known < empty.size;) {
    known = empty.size;
    for (const token of tokens.keys()) if (mayBeEmpty(token)) empty.add(token);
  }

  const found = new Set(roots);
  for (const rule of found) {
    const { right, lexical, origin } = rules[rule]!;
    if (lexical || origin === "disregard") continue;
    const last = right.findLastIndex((token) => !empty.has(token));
    for (const token of right.slice(Math.max(last, 0))) for (const inner of tokens[token]!.rules) found.add(inner);
  }
  return new Set([...found].filter((rule) => rules[rule]!.origin === "disregard"));
}
