/** Which states report a syntax error as "Missing" something. */
import { groupBy } from "../../collections.ts";
import { type Automaton, ERROR, type State } from "../../lalr/automaton.ts";
import { tokenNames } from "./names.ts";

/** By state: a token, or 0. A state with no default reduction names its only terminal, or else its only nonterminal. */
export function missingTokens({ grammar, items, states }: Automaton): number[] {
  const { tokens, rules } = grammar;
  const names = tokenNames(grammar);
  const named = (token: number | undefined): number => token !== undefined && names[token] ? token : 0;
  const markers = new Set(grammar.entries.map(({ marker }) => marker));
  const sets = groupBy(tokens.filter(({ kind }) => kind === "set"), ({ characters }) => String(characters));

  /** Within a lexeme AnaGram has no transition on an overlapped set, unless the set is another one's second name. */
  const isTransition = ({ kernel }: State, token: number): boolean => {
    const { kind, name, characters } = tokens[token]!;
    if (kind !== "set") return true;
    const isSecondName = name !== undefined && sets.get(String(characters))!.some((other) => other.name !== name);
    return isSecondName || !kernel.every((item) => rules[items.rule[item]!]!.lexical);
  };

  return states.map((state) => {
    if (state.defaultAction !== ERROR) return 0;
    const terminal = only(
      state.terminals,
      (each, index) => state.actions[index] !== ERROR && !markers.has(grammar.terminals[each]!),
    );
    return named(grammar.terminals[terminal ?? -1]) ||
      named(only(state.gotos.tokens, (token) => isTransition(state, token)));
  });
}

function only(values: Int32Array, passes: (value: number, index: number) => boolean): number | undefined {
  const first = values.findIndex(passes);
  return first >= 0 && first === values.findLastIndex(passes) ? values[first] : undefined;
}
