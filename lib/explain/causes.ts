/** Sorts conflicts by cause: first as far as the automaton alone can tell, then by what their examples show. */
import { groupBy } from "../collections.ts";
import type { Span } from "../diagnostic.ts";
import { firstCopy } from "../grammar/copies.ts";
import { compareSpans } from "../grammar/files.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { type Automaton, type Conflict, ERROR } from "../lalr/automaton.ts";
import { closureOf } from "../lalr/items.ts";
import type { Reading } from "./explanation.ts";
import { isEmpty } from "./search/derivation.ts";
import type { Witness } from "./search/witness.ts";

/** Conflicts that have one cause, and the example that stands for them. */
export interface Cause {
  readonly conflicts: Conflict[];
  readonly witness: Witness;
  readonly readings: readonly [Reading, Reading];
}

/** In the order of the file. */
export function groupConflicts(automaton: Automaton, conflicts: readonly Conflict[]): Conflict[][] {
  const { grammar, items, states } = automaton;
  const { rules } = grammar;
  const operatorsOf = createOperatorFinder(automaton);
  /** The item `e -> e, • x?, operator, ...` whose empty `x?` competes with the end of another operation, whichever. */
  const optionBeforeOperator = ({ state, rules: reduced }: Conflict): number | undefined => {
    const { token: operand, kernel } = states[state]!;
    const empty = reduced.find((rule) => rules[rule]!.right.length === 0);
    if (empty === undefined || !reduced.some((rule) => rules[rule]!.left.includes(operand))) return undefined;
    return kernel.find((item) =>
      rules[empty]!.left.includes(items.next[item]!) && rules[items.rule[item]!]!.left.includes(operand)
    );
  };
  const groups = groupBy(conflicts, (conflict) => {
    const { token, kernel } = states[conflict.state]!;
    if (operatorsOf(conflict).length > 0) return `operators of ${grammar.tokens[token]!.original ?? token}`;
    const option = optionBeforeOperator(conflict);
    if (option !== undefined) return `option ${firstCopy(grammar, items.rule[option]!)}`;
    // All uses of `x?` share one null rule, so there it is the rules around it that make the cause.
    const isShared = conflict.rules.some((rule) => rules[rule]!.origin !== "user" && rules[rule]!.right.length === 0);
    return `${conflict.shift} ${conflict.rules.map((rule) => firstCopy(grammar, rule))} ${isShared ? kernel : ""}`;
  });
  const spanOf = ([first]: Conflict[]): Span => rules[first!.rules[0]!]!.span;
  const compare = compareSpans(grammar);
  return [...groups.values()].sort((left, right) => compare(spanOf(left), spanOf(right)));
}

/** Equal for two groups whose reports would say the same. */
export function signatureOf(grammar: Grammar, { witness, readings }: Cause): string {
  const repeated = emptyRepeatedToken(grammar, witness);
  if (repeated !== undefined) return `repeats ${grammar.tokens[repeated]!.display}`;
  const kind = `${witness.verdict} ${witness.isCutShort}`;
  // Whether a run of blanks ends early or is empty, it is the same run that competes with its neighbour.
  if (witness.harmless) return `harmless ${kind} ${firstCopy(grammar, readings[1].rule)}`;
  // Where a reading starts a rule, that rule is the rival, whichever context it stands in.
  const shifts = witness.actions[0] > ERROR;
  const started = shifts && witness.verdict !== "ambiguous" ? witness.texts[0]?.started ?? [] : [];
  const rival = started.findLast(({ rule }) => grammar.rules[rule]!.origin === "user") ?? readings[0];
  return `${kind} ${shifts} ${[rival, readings[1]].map(({ rule }) => firstCopy(grammar, rule))}`;
}

/** An element of a list that one reading takes as empty, which it could do any number of times. */
export function emptyRepeatedToken({ tokens, rules }: Grammar, { verdict, texts }: Witness): number | undefined {
  if (verdict !== "ambiguous") return undefined;
  const repeats = (list: number, element: number): boolean =>
    list !== element && tokens[list]!.rules.some((rule) => {
      const { right } = rules[rule]!;
      return right.length === 2 && right.includes(list) && right.includes(element);
    });
  for (const { ancestors, join } of texts.filter((text) => text !== undefined)) {
    const empty = ancestors.slice(0, join).find((node, index) =>
      isEmpty(node) && repeats(ancestors[index + 1]!.token, node.token)
    );
    if (empty) return empty.token;
  }
  return undefined;
}

/**
 * Makes a function that tells whether a conflict is about which of two operators binds tighter. If so, it gives the
 * items of the form `e -> e, • operator, ...` that would shift; else none.
 */
export function createOperatorFinder({ grammar, items, states }: Automaton): (conflict: Conflict) => number[] {
  const { tokens, rules, terminals } = grammar;
  const starters = new Map<number, Set<number>>();
  const startsWith = (item: number, terminal: number): boolean => {
    const next = items.next[item]!;
    if (!starters.has(next)) {
      starters.set(next, new Set(closureOf(grammar, items, [item]).map((each) => items.next[each]!)));
    }
    return starters.get(next)!.has(terminals[terminal]!);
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
      return item === items.first[rule]! + 1 && yields(rule, operand) && startsWith(item, terminal);
    });
  };
}
