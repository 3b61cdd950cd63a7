/** Says in words what each side of a dispute does, and which of the user's rules it belongs to. */
import type { Grammar, TokenKind } from "../grammar/grammar.ts";
import { type Action, actionOf, type Automaton, ERROR } from "../lalr/automaton.ts";
import { leadsTo } from "../lalr/items.ts";
import { exampleOf } from "./example.ts";
import type { Reading } from "./explanation.ts";
import { isEmpty, type Node } from "./search/derivation.ts";
import type { Written } from "./search/text.ts";
import type { Witness } from "./search/witness.ts";

export function readingsOf(automaton: Automaton, witness: Witness): [Reading, Reading] {
  const { grammar, states } = automaton;
  const { state, terminal, actions, texts, verdict } = witness;
  const read = (index: number): Reading => {
    const [written, rival] = [texts[index], texts[1 - index]];
    const taken = actionOf(states[state]!, terminal) === actions[index];
    if (!written) return { ...bareReading(automaton, witness, actions[index]!), taken };
    const example = exampleOf(grammar, written, verdict === "ambiguous" ? rival : undefined);
    return { action: describeTurn(grammar, written, rival), taken, rule: ownRule(grammar, written), example };
  };
  return [read(0), read(1)];
}

/** The innermost rule at the point that the user wrote. */
export function ownRule({ rules }: Grammar, { ancestors, started }: Written): number {
  return ([...ancestors, ...started].find(({ rule }) => rules[rule]!.origin === "user") ?? ancestors[0]!).rule;
}

export function describeReduction(
  { tokens, rules }: Grammar,
  rule: number,
  isNull = rules[rule]!.right.length === 0,
): string {
  const { display, kind } = tokens[rules[rule]!.left[0]!]!;
  if (rules[rule]!.origin === "start") return "accept the input";
  if (kind === "action") return "run an immediate action";
  return isNull ? `leave ${display} empty` : `end ${display}`;
}

/** Where it can, it speaks of the token that the rival speaks of; else of one that the user named. */
function describeTurn(grammar: Grammar, written: Written, rival?: Written): string {
  const { tokens, rules, skips } = grammar;
  const { ancestors, join, started, decided } = written;
  const is = (kind: TokenKind) => ({ token }: Node): boolean => tokens[token]!.kind === kind;
  const disputed = rival && disputedNode(grammar, written, rival);

  // ag makes the rules that reduce a character to its set, so the user would not recognize them.
  const ended = ancestors.slice(0, join).filter(({ rule }) => rules[rule]!.origin !== "set");
  if (ended.length > 0 || decided === written.root) {
    const isWritten = (node: Node): boolean =>
      !skips.includes(node.token) || rules[ancestors[ancestors.indexOf(node) + 1]!.rule]!.origin === "user";
    const node = disputed ?? ended.find(is("action")) ?? ended.find(is("named")) ?? ended.find(isWritten) ?? decided;
    return describeReduction(grammar, node.rule, isEmpty(node));
  }
  const continued = ancestors.slice(join).find((node) => is("named")(node) || skips.includes(node.token));
  const { token } = disputed ?? continued ?? started.find(is("named")) ?? started[0] ?? decided;
  return `${(disputed ? isEmpty(disputed) : !continued) ? "start" : "go on with"} ${tokens[token]!.display}`;
}

/** A node that one of the two ends at the point, while the other starts the same token there or goes on with it. */
function disputedNode({ tokens }: Grammar, one: Written, other: Written): Node | undefined {
  const [shifting, reducing] = one.decided === one.next ? [one, other] : [other, one];
  if (shifting.decided !== shifting.next) return undefined;
  const candidates = reducing.ancestors.slice(0, reducing.join).filter((node) =>
    tokens[node.token]!.kind !== "padded" &&
    (isEmpty(node) ? shifting.started : shifting.ancestors.filter(({ start }) => start === node.start))
      .some(({ token }) => token === node.token)
  );
  const [first] = candidates;
  return candidates.find(({ token, start }) => tokens[token]!.kind === "named" && start === first!.start) ?? first;
}

/** For an action that no example was found for. */
function bareReading(
  { grammar, items, states }: Automaton,
  { state, terminal }: Witness,
  action: Action,
): Pick<Reading, "action" | "rule"> {
  if (action < ERROR) return { action: describeReduction(grammar, ~action), rule: ~action };
  const rule = items.rule[states[state]!.kernel.find((item) => leadsTo(grammar, items, [item], terminal))!]!;
  return { action: `go on with ${grammar.tokens[grammar.rules[rule]!.left[0]!]!.display}`, rule };
}
