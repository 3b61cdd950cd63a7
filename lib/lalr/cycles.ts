/**
 * How a parser can fail to stop. Where a token derives just itself, settling conflicts can leave it reducing in a
 * cycle. And where a repetition takes eof, input that goes on giving eof keeps it there.
 */
import type { Grammar, Rule } from "../grammar/grammar.ts";
import { reach } from "../grammar/reach.ts";
import { actionOf, type Automaton, ERROR, listing, type State, stateAfter } from "./automaton.ts";
import { reduceOn } from "./step.ts";

/** A longer run above one state is a cycle higher up, found when its own base has its turn, or overflows the stack. */
const LONGEST_RUN = 1000;

/** The states with an error in the place of one reduction of each cycle, and the rules of those reductions. */
export function breakCycles(automaton: Automaton): { states: readonly State[]; rules: number[] } {
  const { grammar, states: original } = automaton;
  const suspects = cyclicTokens(grammar);
  if (suspects.size === 0) return { states: original, rules: [] };
  const states = [...original];
  const changed = { ...automaton, states };
  const rules = new Set<number>();
  /** By state: the number of the last walk that had it right above the base. */
  const visits = new Float64Array(states.length);
  let walk = 0;
  original.forEach(({ gotos: { tokens, targets } }, base) => {
    const starts = targets.filter((_, index) => suspects.has(tokens[index]!));
    for (let terminal = 0; starts.length > 0 && terminal < grammar.terminals.length; terminal++) {
      const first = walk + 1;
      for (let state of starts) {
        for (walk++; state >= 0 && visits[state]! < first; state = nextAbove(changed, base, state, terminal)) {
          visits[state] = walk;
        }
        if (state < 0 || visits[state] !== walk) continue;
        rules.add(~actionOf(states[state]!, terminal));
        states[state] = listing(states[state]!, new Map([[terminal, ERROR]]));
      }
    }
  });
  return { states, rules: [...rules] };
}

/** The left-recursive rules that a parser reduces again and again while it is given nothing but eof. */
export function rulesRepeatedAtEnd(automaton: Automaton): number[] {
  const { grammar, states } = automaton;
  const repeated = new Set<number>();
  for (const terminal of grammar.eofTerminals) {
    states.forEach(({ token }, state) => {
      if (grammar.tokens[token]!.terminal >= 0) return;
      const rule = nextPop(automaton, state, terminal, true);
      if (rule >= 0 && grammar.rules[rule]!.left[0] === token) repeated.add(rule);
    });
  }
  return [...repeated];
}

/** The rules by which some token in use derives just itself, in the order of the derivation; none if there is none. */
export function findCycle(grammar: Grammar): number[] {
  const suspects = cyclicTokens(grammar);
  if (suspects.size === 0) return [];
  const stepsBefore = new Map<number, number>();
  const steps: number[] = [];
  let token = [...reach(grammar, grammar.rules[0]!.left)].find((used) => suspects.has(used));
  while (token !== undefined && !stepsBefore.has(token)) {
    stepsBefore.set(token, steps.length);
    const next = (rule: number): number | undefined =>
      soleElements(grammar, grammar.rules[rule]!).find((element) => suspects.has(element));
    steps.push(grammar.tokens[token]!.rules.find((rule) => next(rule) !== undefined)!);
    token = next(steps.at(-1)!);
  }
  return token === undefined ? [] : steps.slice(stepsBefore.get(token));
}

/** The nonterminals of a rule that can make up all of it, the rest being empty. */
function soleElements({ tokens }: Grammar, { right }: Rule): readonly number[] {
  const isSolid = (token: number): boolean => !tokens[token]!.nullable;
  const solid = right.findIndex(isSolid);
  if (solid < 0) return right;
  return tokens[right[solid]!]!.terminal >= 0 || solid !== right.findLastIndex(isSolid) ? [] : [right[solid]!];
}

/** The tokens that derive just themselves, or just such a token. They are left when all others are taken away. */
function cyclicTokens(grammar: Grammar): Set<number> {
  const { tokens, rules } = grammar;
  const derivedBy = tokens.map((): number[] => []);
  const remaining = tokens.map(() => 0);
  rules.forEach((rule) => {
    for (const token of soleElements(grammar, rule)) {
      for (const parent of rule.left) {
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
function nextAbove(automaton: Automaton, base: number, state: number, terminal: number): number {
  const rule = nextPop(automaton, state, terminal, false);
  return rule < 0 ? -1 : stateAfter(automaton.grammar, automaton.states[base]!, rule);
}

/** The rule that pops `state` and nothing below it, while the lookahead stays `terminal`; else -1. */
function nextPop(automaton: Automaton, state: number, terminal: number, shifts: boolean): number {
  const stack = [state];
  for (let step = 0; step < LONGEST_RUN; step++) {
    const action = actionOf(automaton.states[stack.at(-1)!]!, terminal);
    if (action > ERROR && shifts) {
      stack.push(action);
      continue;
    }
    if (action >= ERROR || action === ~0) break;
    const pops = reduceOn(automaton, stack, ~action);
    if (pops !== undefined) return pops === 0 ? ~action : -1;
  }
  return -1;
}
