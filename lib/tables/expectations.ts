/** What each state is waiting for, and what messages call it. lib/runtime/expected.ts makes a list of these. */
import type { Grammar } from "../grammar/grammar.ts";
import type { Automaton } from "../lalr/automaton.ts";
import type { Vocabulary } from "../runtime/messages.ts";

/**
 * A function from a state to the lexemes, sets, keywords and scanner tokens that it waits for. One that continues a
 * lexeme or disregarded text is given as its complement. Hidden tokens and disregarded text that has not begun are left out.
 */
export function expectationsOf({ grammar, items, states }: Automaton): (state: number) => number[] {
  const { tokens, rules } = grammar;
  const errorToken = grammar.error === undefined ? -1 : grammar.terminals[grammar.error];

  const unitsOf = (kernel: Int32Array, inner: boolean): number[] => {
    const units: number[] = [];
    const expected = new Set(kernel.map((item) => items.next[item]!));
    for (const index of expected) {
      if (index < 0 || grammar.skips.includes(index) || index === errorToken) continue;
      const token = tokens[index]!;
      if (token.inner !== undefined) expected.add(token.inner);
      else if (token.terminal >= 0 || token.kind === "set" || token.lexeme) {
        if (!token.hidden && !token.disregarded && token.kind !== "special") units.push(inner ? ~index : index);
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

/** The names that a scanner may use, with their codes. */
export function scannerCodes({ tokenInput, namedCodes, namedTokens, tokens, error }: Grammar): [string, number][] {
  if (!tokenInput) return [...namedCodes];
  const named = [...namedTokens].map(([name, token]): [string, number] => [name, tokens[token]!.terminal]);
  return named.filter(([, terminal]) => terminal >= 0 && terminal !== error);
}

export function vocabularyOf(grammar: Grammar): Vocabulary {
  const { tokens, terminals, settings, eof, word } = grammar;
  const end = eof === undefined ? "end of input" : settings.eofToken;
  return {
    names: tokens.map(({ display }, token) => token === 0 ? end : display),
    tokens: terminals,
    codes: Object.fromEntries(scannerCodes(grammar)),
    word: word ?? -1,
    reserved: word === undefined ? [] : [...terminals.keys()].filter((at) => tokens[terminals[at]!]!.keyword?.reserved),
  };
}
