/**
 * How a parser can fail to stop. Where a token derives just itself, settling conflicts can leave it reducing in a
 * circle. And where a repetition takes eof, input that goes on giving eof keeps it there.
 */
import type { Grammar } from "../grammar/grammar.ts";
import { actionOf, type Automaton, ERROR, type State, stateAfter } from "./automaton.ts";

/** A longer run above one state is a circle higher up, found when its own base has its turn, or overflows the stack. */
const LONGEST_RUN = 1000;

/** The states with an error in the place of one reduction of each circle, and the rules of those reductions. */
export function breakCircles({ grammar, states: original }: Automaton): { states: readonly State[]; rules: number[] } {
  const suspects = circlingTokens(grammar);
  if (suspects.size === 0) return { states: original, rules: [] };
  const states = [...original];
  const rules = new Set<number>();
  /** By state: the number of the last walk that had it right above the base. */
  const visits = new Float64Array(states.length);
  let walk = 0;
  original.forEach(({ gotos: { tokens, targets } }, base) => {
    const starts = targets.filter((_, index) => suspects.has(tokens[index]!));
    for (let terminal = 0; starts.length > 0 && terminal < grammar.terminals.length; terminal++) {
      const first = walk + 1;
      for (let state of starts) {
        for (walk++; state >= 0 && visits[state]! < first; state = nextAbove(grammar, states, base, state, terminal)) {
          visits[state] = walk;
        }
        if (state < 0 || visits[state] !== walk) continue;
        rules.add(~actionOf(states[state]!, terminal));
        states[state] = refusing(states[state]!, terminal);
      }
    }
  });
  return { states, rules: [...rules] };
}

/** The left-recursive rules that a parser reduces again and again while it is given nothing but eof. */
export function rulesRepeatedAtEnd({ grammar, states }: Automaton): number[] {
  const repeated = new Set<number>();
  for (const terminal of grammar.eofTerminals) {
    states.forEach(({ token }, state) => {
      if (grammar.tokens[token]!.terminal >= 0) return;
      const rule = nextPop(grammar, states, state, terminal, true);
      if (rule >= 0 && grammar.rules[rule]!.left[0] === token) repeated.add(rule);
    });
  }
  return [...repeated];
}

/** The tokens that derive just themselves, or just such a token. They are left when all others are taken away. */
function circlingTokens({ tokens, rules }: Grammar): Set<number> {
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
  return new Set([...tokens.keys()].filter((token) => remaining[token]! > 0));
}

/** The next state that reductions on `terminal` put in the place of `state`, right above `base`; else -1. */
function nextAbove(grammar: Grammar, states: readonly State[], base: number, state: number, terminal: number): number {
  const rule = nextPop(grammar, states, state, terminal, false);
  return rule < 0 ? -1 : stateAfter(grammar, states[base]!, rule);
}

/** The rule that pops `state` and nothing below it, while the lookahead stays `terminal`; else -1. */
function nextPop(grammar: Grammar, states: readonly State[], state: number, terminal: number, shifts: boolean): number {
  const stack = [state];
  for (let step = 0; step < LONGEST_RUN; step++) {
    const action = actionOf(states[stack.at(-1)!]!, terminal);
    if (action > ERROR && shifts) {
      stack.push(action);
      continue;
    }
    if (action >= ERROR || action === ~0) break;
    const remaining = stack.length - grammar.rules[~action]!.right.length;
    if (remaining <= 0) return remaining === 0 ? ~action : -1;
    stack.length = remaining;
    stack.push(stateAfter(grammar, states[stack.at(-1)!]!, ~action));
  }
  return -1;
}

function refusing(state: State, terminal: number): State {
  const entries = new Map([...state.terminals].map((listed, index) => [listed, state.actions[index]!]));
  entries.set(terminal, ERROR);
  const terminals = Int32Array.from(entries.keys()).sort();
  return { ...state, reads: true, terminals, actions: terminals.map((listed) => entries.get(listed)!) };
}
