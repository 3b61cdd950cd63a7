/** Finds the states from which the parser is sure to run as a finite automaton until their rules are finished. */
import type { Grammar } from "../grammar/grammar.ts";
import type { Automaton } from "../lalr/automaton.ts";
import type { Effects } from "./effects.ts";

/** How deep tokens may nest and still count as regular; also the most stack entries that stay unwritten. */
export const DEEPEST = 6;

/**
 * By state: whether the optimizer should keep it off the stack. Being wrong about that costs time, never correctness.
 */
export function findClosedStates({ grammar, items, states }: Automaton, effects: Effects): boolean[] {
  const regular = findRegularTokens(grammar, effects);
  return states.map(({ kernel }) =>
    kernel.every((start) => {
      let item = start;
      while (regular[items.next[item]!] || grammar.skips.includes(items.next[item]!)) item++;
      return items.next[item]! < 0;
    })
  );
}

/** Terminals, and tokens whose rules do nothing, recurse only on the left and stay within one padded token. */
function findRegularTokens({ tokens, rules }: Grammar, effects: Effects): boolean[] {
  const startedBy = tokens.map((): number[] => []);
  for (const { left, right } of rules) if (right.length > 0) startedBy[right[0]!]!.push(...left);

  let regular = tokens.map((token) => token.terminal >= 0);
  for (let depth = 0; depth < DEEPEST; depth++) {
    const irregular = new Set(rules.flatMap(({ left, right, origin }, rule) => {
      const fits = !effects.acts(rule) && origin !== "disregard" &&
        right.every((token, at) => at === 0 || regular[token]);
      return fits ? [] : left;
    }));
    for (const token of irregular) for (const parent of startedBy[token]!) irregular.add(parent);
    regular = tokens.map((_, token) => !irregular.has(token));
  }
  return regular;
}
