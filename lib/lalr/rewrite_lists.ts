/**
 * The two ways to write out `x?...`. As `nothing | x...`, the parser must know at the first `x` whether the list has
 * begun; as `nothing | x?..., x`, it must know that a list stands here at all. Each has conflicts that the other has not.
 */
import type { Grammar, Token } from "../grammar/grammar.ts";
import { TARGETS } from "../targets.ts";
import { type Automaton, successorsOf } from "./automaton.ts";

/** The nonterminals that may be an `x?...` at the root of a conflict. */
export function suspectLists({ grammar, states, conflicts }: Automaton): Set<number> {
  const suspects = new Set(conflicts.flatMap(({ rules }) => rules.flatMap((rule) => grammar.rules[rule]!.left)));
  // A sticky token can draw in the first `x` only against a reduction, which is what the second form starts with.
  const contested = new Set(conflicts.map(({ state }) => state));
  for (const state of states) {
    const successors = grammar.tokens[state.token]!.sticky ? successorsOf(state) : [];
    if (successors.some((next) => contested.has(next))) successors.forEach((next) => suspects.add(states[next]!.token));
  }
  return suspects;
}

/** The grammar with `list` in the second form; undefined if it is no `x?...`, or if the change could be observed. */
export function growFromNothing(grammar: Grammar, list: number): Grammar | undefined {
  const { tokens, rules } = grammar;
  const token = tokens[list];
  if (!token || grammar.skips.includes(list) || !hasTwoVirtualRules(grammar, token)) return undefined;
  const [nothing, something] = token.rules.map((rule) => rules[rule]!);
  if (nothing!.right.length > 0) return undefined;
  const nonEmpty = tokens[something!.right[0]!]!;
  if (!hasTwoVirtualRules(grammar, nonEmpty) || nonEmpty.sticky || nonEmpty.subgrammar) return undefined;
  const append = rules[nonEmpty.rules[1]!]!;
  // In C the list has the value of its first element, which the second form cannot give.
  const passesValue = !TARGETS[grammar.target].collectsLists && token.valued && token.type !== undefined;
  if (append.right.length !== 2 || passesValue) return undefined;
  const value = nothing!.value === "empty list" ? "append" : "first";
  const right = [list, append.right[1]!];
  return {
    ...grammar,
    rules: rules.with(token.rules[1]!, { ...append, left: [list], right, value, span: token.span }),
  };
}

function hasTwoVirtualRules({ rules }: Grammar, token: Token): boolean {
  return token.rules.length === 2 && token.rules.every((rule) => rules[rule]!.origin === "virtual");
}
