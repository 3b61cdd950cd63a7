/**
 * Where a rule's own use of disregarded text stops the skipping in other rules too. All rules share the state after a
 * terminal, so a comment that is no lexeme and can hold `= ` keeps the parser from skipping a blank after any `=`.
 */
import { type Diagnostic, warning } from "../diagnostic.ts";
import { intersection } from "../grammar/character_set.ts";
import type { Grammar, Rule, Token } from "../grammar/grammar.ts";
import { reach } from "../grammar/reach.ts";
import type { Automaton, Conflict } from "./automaton.ts";
import { livePredecessors } from "./reach.ts";
import { type Condition, LookaheadSources } from "./sources.ts";

/** The search gives up, without a warning, after this many steps back. */
const MOST_STEPS = 50_000;
const MOST_NOTES = 3;

/** A state that leaves disregarded text to a rule, though on some way into it no rule can take that text. */
export function findLostSkip(automaton: Automaton): Conflict | undefined {
  const { grammar, items, states, resolved } = automaton;
  const declined = resolved.filter(({ resolution, chosen, triesBoth }) =>
    resolution === "disregard" && chosen < 0 && !triesBoth
  );
  if (declined.length === 0) return undefined;
  const sources = new LookaheadSources(grammar, items, states);
  const predecessors = livePredecessors(automaton);
  const seen = new Set<string>();
  let steps = 0;

  /** Whether some way into the state has no use for the terminal. */
  function isLost(state: number, rule: number, terminal: number): boolean {
    const ways: [number, Condition][] = [[state, sources.ofReductions(state, [rule], terminal)]];
    for (const [at, condition] of ways) {
      if (condition === true) continue;
      if (condition.length === 0) return true;
      const key = `${at} ${terminal} ${condition}`;
      if (seen.has(key) || steps > MOST_STEPS) continue;
      seen.add(key);
      for (const before of predecessors[at] ?? []) {
        steps++;
        ways.push([before, sources.before(before, condition, terminal)]);
      }
    }
    return false;
  }

  return declined.find(({ state, chosen, terminal }) => predecessors[state] && isLost(state, ~chosen, terminal));
}

export function warnOfLostSkips(automaton: Automaton): Diagnostic[] {
  const { grammar, states } = automaton;
  const lost = findLostSkip(automaton);
  if (!lost) return [];
  const text = grammar.tokens[grammar.terminals[lost.terminal]!]!;
  const after = grammar.tokens[states[lost.state]!.token]!;
  const [span = after.span, ...others] = new Map(usersOf(grammar, text).map(({ span }) => [span.line, span])).values();
  const message = `this can match ${text.display}, which is then not disregarded after ${after.display} in other rules`;
  const notes = others.slice(0, MOST_NOTES).map((span) => ({ message: "this can match it too", span }));
  const fix = "if this is part of a comment or a string, add that token to the lexemes; or add [ split states ]";
  return [warning("not-disregarded", message, span, { notes, fix })];
}

/** The rules outside lexemes that name the disregarded text, or a set that holds it. */
export function usersOf(grammar: Grammar, text: Token): Rule[] {
  const { tokens, rules, skips } = grammar;
  const skipped = reach(grammar, skips);
  const matches = (index: number): boolean => {
    const { characters } = tokens[tokens[index]!.inner ?? index]!;
    return characters ? intersection(characters, text.characters ?? []).length > 0 : skipped.has(index);
  };
  return rules.filter(({ lexical, origin, right }) =>
    !lexical && (origin === "user" || origin === "virtual") && right.some(matches)
  );
}
