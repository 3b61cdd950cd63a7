/** Sorts conflicts into those that have the same cause, as far as the automaton alone can tell. */
import type { Automaton, Conflict } from "../lalr/automaton.ts";
import { closureOf } from "../lalr/cores.ts";

/** The items of the form `e -> e, • operator, ...`, if the conflict is about which of two operators binds tighter. */
export type OperatorFinder = (conflict: Conflict) => number[];

/** In the order of the file. */
export function groupConflicts(automaton: Automaton, operatorsOf: OperatorFinder): Conflict[][] {
  const { grammar, states, conflicts } = automaton;
  const groups = Map.groupBy(conflicts, (conflict) => {
    const { state, shift, rules } = conflict;
    if (operatorsOf(conflict).length > 0) return `operators of ${states[state]!.token}`;
    // All uses of `x?` share one null rule, so there it is the rules around it that make the cause.
    const isShared = rules.some((rule) =>
      grammar.rules[rule]!.origin !== "user" && grammar.rules[rule]!.right.length === 0
    );
    return `${shift} ${rules} ${isShared ? states[state]!.kernel : ""}`;
  });
  const place = ([first]: Conflict[]): number => grammar.rules[first!.rules[0]!]!.span.start;
  return [...groups.values()].sort((left, right) => place(left) - place(right));
}

export function createOperatorFinder({ grammar, items, states }: Automaton): OperatorFinder {
  const { tokens, rules } = grammar;
  const starters = new Map<number, Set<number>>();
  const startsWith = (item: number, token: number): boolean => {
    const next = items.next[item]!;
    if (!starters.has(next)) {
      starters.set(
        next,
        new Set(closureOf(grammar, items, [item]).map((each) => items.next[each]!)),
      );
    }
    return starters.get(next)!.has(token);
  };
  /** The rule makes an operand again, directly or as in `e -> sum`. */
  const yields = (rule: number, operand: number): boolean => {
    const { left, origin } = rules[rule]!;
    return origin === "user" &&
      (left.includes(operand) || tokens[operand]!.rules.some((unit) => `${rules[unit]!.right}` === `${left[0]}`));
  };
  return ({ state, terminal, shift, rules: reduced }) => {
    const { token: operand, kernel } = states[state]!;
    if (!shift || !reduced.every((rule) => rules[rule]!.right.length > 1 && yields(rule, operand))) return [];
    return [...kernel].filter((item) => {
      const rule = items.rule[item]!;
      return item === items.first[rule]! + 1 && yields(rule, operand) && startsWith(item, grammar.terminals[terminal]!);
    });
  };
}
