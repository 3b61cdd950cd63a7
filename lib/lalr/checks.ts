/** What settling conflicts can do to a parser: leave a rule unused, or leave it reducing in a circle. */
import { type Diagnostic, warning } from "../diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import { actionOf, type Automaton, ERROR, type State, targetOf } from "./automaton.ts";
import { someBit } from "./bits.ts";

const LONGEST_RUN = 1000;

/** Returns the automaton with each endless run of reductions made into a syntax error, so that no parser hangs. */
export function checkAutomaton(automaton: Automaton): { automaton: Automaton; diagnostics: Diagnostic[] } {
  const diagnostics = warnOfLosers(automaton);
  if (!isCyclic(automaton.grammar)) return { automaton, diagnostics };
  const { grammar } = automaton;
  const states = [...automaton.states];
  const reported = new Set<number>();
  states.forEach((_, base) => {
    for (const token of states[base]!.tokens) {
      if (grammar.tokens[token]!.terminal >= 0) continue;
      for (let terminal = 0; terminal < grammar.terminals.length; terminal++) {
        const state = findCircle(grammar, states, base, token, terminal);
        if (state === undefined) continue;
        const rule = ~actionOf(states[state]!, terminal);
        states[state] = refusing(states[state]!, terminal);
        if (reported.has(rule)) continue;
        reported.add(rule);
        const message = `the parser could reduce ${
          spellRule(grammar, rule)
        } for ever; it reports a syntax error instead`;
        const fix = "do not repeat a token that can be empty, nor let a token derive just itself";
        diagnostics.push(warning("endless-reduction", message, grammar.rules[rule]!.span, { fix }));
      }
    }
  });
  return { automaton: { ...automaton, states }, diagnostics };
}

/** The user's rules that lose every conflict, and are reduced nowhere else. Of a rule's copies, all must lose. */
export function neverReduced({ grammar: { rules }, states, conflicts, resolved }: Automaton): number[] {
  const losers = new Set([...conflicts, ...resolved].flatMap((conflict) => conflict.rules));
  for (const state of states) {
    if (losers.size === 0) return [];
    state.reductions.forEach((rule, index) => {
      if (!losers.has(rule)) return;
      // A default reduction on any other terminal only leads to an error.
      if (someBit(state.lookaheads[index]!, (terminal) => actionOf(state, terminal) === ~rule)) losers.delete(rule);
    });
  }
  const alive = new Set(rules.map(({ written }, rule) => losers.has(rule) ? undefined : written));
  alive.delete(undefined);
  return [...losers].filter((rule) => rules[rule]!.origin === "user" && !alive.has(rules[rule]!.written));
}

/** The report of an open conflict says so itself if a rule always loses it. */
function warnOfLosers(automaton: Automaton): Diagnostic[] {
  const { grammar, conflicts } = automaton;
  const told = new Set(conflicts.flatMap((conflict) => conflict.rules.map((rule) => grammar.rules[rule]!.span)));
  return neverReduced(automaton).flatMap((rule) => {
    const { span } = grammar.rules[rule]!;
    if (told.has(span)) return [];
    told.add(span);
    const message = `${spellRule(grammar, rule)} is never reduced, as it loses every conflict`;
    return [warning("rule-never-reduced", message, span)];
  });
}

/** Whether some token derives just itself. Found by removing tokens that derive no other alone until none is left. */
function isCyclic({ tokens, rules }: Grammar): boolean {
  const derivedBy = tokens.map((): number[] => []);
  const remaining = tokens.map(() => 0);
  const isSolid = (token: number): boolean => !tokens[token]!.nullable;
  rules.forEach(({ left, right }) => {
    const solid = right.findIndex(isSolid);
    if (solid >= 0 && (tokens[right[solid]!]!.terminal >= 0 || solid !== right.findLastIndex(isSolid))) return;
    for (const token of solid < 0 ? right : [right[solid]!]) {
      for (const parent of left) {
        derivedBy[token]!.push(parent);
        remaining[parent]!++;
      }
    }
  });
  const removed = [...tokens.keys()].filter((token) => remaining[token] === 0);
  for (const token of removed) {
    for (const parent of derivedBy[token]!) if (--remaining[parent]! === 0) removed.push(parent);
  }
  return removed.length < tokens.length;
}

/** A state to which reductions on `terminal` keep returning, starting from the goto on `token` and never popping `base`. */
function findCircle(
  grammar: Grammar,
  states: readonly State[],
  base: number,
  token: number,
  terminal: number,
): number | undefined {
  const stack = [base, targetOf(states[base]!, token)];
  const seen = new Set<number>();
  // A longer run is a circle higher up, found when its own base has its turn, or ends in a stack overflow.
  for (let step = 0; step < LONGEST_RUN; step++) {
    const state = stack.at(-1)!;
    if (stack.length === 2 && seen.has(state)) return state;
    if (stack.length === 2) seen.add(state);
    const action = actionOf(states[state]!, terminal);
    if (action >= ERROR || action === ~0) return undefined;
    const { left, right } = grammar.rules[~action]!;
    if (right.length >= stack.length) return undefined;
    stack.length -= right.length;
    const uncovered = states[stack.at(-1)!]!;
    stack.push(left.map((choice) => targetOf(uncovered, choice)).find((target) => target >= 0)!);
  }
  return undefined;
}

function refusing(state: State, terminal: number): State {
  const entries = new Map([...state.terminals].map((listed, index) => [listed, state.actions[index]!]));
  entries.set(terminal, ERROR);
  const terminals = Int32Array.from(entries.keys()).sort();
  return { ...state, reads: true, terminals, actions: terminals.map((listed) => entries.get(listed)!) };
}
