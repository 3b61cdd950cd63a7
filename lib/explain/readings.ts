/** Says in words what each side of a dispute does, and which of the user's rules it belongs to. */
import { END, type Grammar } from "../grammar/grammar.ts";
import { type Action, actionOf, type Automaton, ERROR } from "../lalr/automaton.ts";
import { closureOf } from "../lalr/cores.ts";
import { exampleOf, isImplicit, turnOf } from "./example.ts";
import type { Reading } from "./explanation.ts";
import type { Written } from "./search/text.ts";
import type { Witness } from "./search/witness.ts";

export function readingsOf(automaton: Automaton, witness: Witness): [Reading, Reading] {
  const { state, terminal, actions, texts, verdict } = witness;
  const read = (index: number): Reading => {
    const action = actions[index]!;
    const taken = actionOf(automaton.states[state]!, terminal) === action;
    const written = texts[index];
    if (!written) return { ...bareReading(automaton, witness, action), taken };
    return {
      ...writtenReading(automaton.grammar, written, verdict === "ambiguous" ? texts[1 - index] : undefined),
      taken,
    };
  };
  return [read(0), read(1)];
}

export function writtenReading(grammar: Grammar, written: Written, rival?: Written): Omit<Reading, "taken"> {
  const { tokens, rules } = grammar;
  const { ancestors } = turnOf(written);
  const [own, parent] = ancestors;
  const example = exampleOf(grammar, written, rival);
  const rule = ancestors.find((node) => rules[node.rule]!.origin === "user")?.rule ?? own!.rule;
  if (isImplicit(grammar, ancestors)) {
    const padded = own!.token === grammar.skip ? parent! : own!;
    const action = written.decided === written.next ? `skip text after` : "end";
    return { action: `${action} ${tokens[padded.token]!.display}`, rule, example };
  }
  if (written.decided !== written.next) return { action: describeReduction(grammar, own!.rule), rule, example };
  const named = ancestors.find(({ token }) => tokens[token]!.name !== undefined || token === grammar.skip) ?? own!;
  return { action: `go on with ${tokens[named.token]!.display}`, rule, example };
}

export function describeReduction({ tokens, rules }: Grammar, rule: number): string {
  const { left, right, origin } = rules[rule]!;
  const { display, kind } = tokens[left[0]!]!;
  if (rule === 0) return "accept the input";
  if (kind === "action") return "run an immediate action";
  if (origin === "set") return `take ${tokens[right[0]!]!.display} as ${display}`;
  return right.length === 0 ? `take ${display} as empty` : `end ${display}`;
}

export function describeTerminal({ tokens, terminals }: Grammar, terminal: number): string {
  return terminal === END ? "the end" : tokens[terminals[terminal]!]!.display;
}

function bareReading(
  { grammar, items, states }: Automaton,
  { state, terminal }: Witness,
  action: Action,
): Omit<Reading, "taken"> {
  if (action < ERROR) return { action: describeReduction(grammar, ~action), rule: ~action };
  const shifts = (item: number): boolean =>
    closureOf(grammar, items, [item]).some((each) => items.next[each] === grammar.terminals[terminal]);
  const rule = items.rule[states[state]!.kernel.find(shifts)!]!;
  return { action: `go on with ${grammar.tokens[grammar.rules[rule]!.left[0]!]!.display}`, rule };
}
