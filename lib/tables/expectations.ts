/**
 * What each state is waiting for, by the names that the user gave, for the `expected` list of a syntax error.
 *
 * Take the stack as it was after the last shift. For each terminal, simulate the reductions that it causes; if they
 * end in a state that shifts it, collect that state's expectations which can start with it. List those that are not
 * `inner`, in order of token number; if there is none, the input stopped inside a lexeme, so list the inner ones. If
 * the simulation of `UNKNOWN` accepts, the end of input is expected too.
 */
import type { Grammar } from "../grammar/grammar.ts";
import type { Automaton } from "../lalr/automaton.ts";

export interface Expectation {
  /** A lexeme, set, keyword or scanner token; never a padded one. */
  readonly token: number;
  /** It continues a lexeme or disregarded text that has begun. */
  readonly inner: boolean;
}

/** A function from a state to its expectations. Hidden tokens and disregarded text that has not begun are left out. */
export function expectationsOf({ grammar, items, states }: Automaton): (state: number) => Expectation[] {
  const { tokens, rules } = grammar;
  const errorToken = grammar.error === undefined ? -1 : grammar.terminals[grammar.error];

  const unitsOf = (kernel: Int32Array, inner: boolean): Expectation[] => {
    const units: Expectation[] = [];
    const expected = new Set(kernel.map((item) => items.next[item]!));
    for (const index of expected) {
      if (index < 0 || index === grammar.skip || index === errorToken) continue;
      const token = tokens[index]!;
      if (token.inner !== undefined) expected.add(token.inner);
      else if (token.terminal >= 0 || token.kind === "set" || token.lexeme) {
        if (!token.hidden && !token.disregarded) units.push({ token: index, inner });
      } else if (!token.disregarded) {
        for (const rule of token.rules) expected.add(items.next[items.first[rule]!]!);
      }
    }
    return units;
  };

  return (state) => {
    const { kernel } = states[state]!;
    const isInner = (item: number): boolean => rules[items.rule[item]!]!.lexical;
    return [...unitsOf(kernel.filter((item) => !isInner(item)), false), ...unitsOf(kernel.filter(isInner), true)];
  };
}

/** The terminal indexes with which a token can start, ascending. */
export function firstTerminals({ tokens, rules }: Grammar, token: number): number[] {
  const starters = new Set([token]);
  for (const starter of starters) {
    for (const rule of tokens[starter]!.rules) {
      for (const element of rules[rule]!.right) {
        starters.add(element);
        if (!tokens[element]!.nullable) break;
      }
    }
  }
  const terminals = [...starters].map((starter) => tokens[starter]!.terminal).filter((terminal) => terminal >= 0);
  return terminals.sort((left, right) => left - right);
}
