/**
 * Removes the conflicts that come from how ag writes out sets, repetitions and optional parts, not from what the user wrote. The
 * rules are written out in another way for the same language, and the automaton is built again. A grammar with no
 * such conflict keeps its rules, and so the states and error messages that AnaGram gives it.
 */
import { isSubset } from "../collections.ts";
import { firstCopy } from "../grammar/copies.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import { LimitExceeded, withinLimits } from "../limits.ts";
import type { Automaton, Conflict } from "./automaton.ts";
import { growFromNothing, suspectLists } from "./rewrite_lists.ts";
import { suspectOptionals, writeOutOptional } from "./rewrite_optional.ts";
import { spreadSets } from "./rewrite_sets.ts";

/** No further automaton is tried once those tried have this many states, rules and conflicts together. */
const MOST_WORK = 60_000;
/** Each round tells overlapping sets apart one element further into the rules. */
const MOST_ROUNDS = 32;

export function rewriteConflicts(first: Automaton, build: (grammar: Grammar) => Automaton): Automaton {
  if (first.conflicts.length === 0) return first;
  let spent = 0;

  function attempt(grammar: Grammar | undefined): Automaton | undefined {
    if (grammar === undefined || spent > MOST_WORK) return undefined;
    const automaton = withinLimits(() => build(grammar));
    const failed = automaton instanceof LimitExceeded;
    spent += failed ? Infinity : automaton.states.length + grammar.rules.length + automaton.conflicts.length;
    return failed ? undefined : automaton;
  }

  function withSetsSpread(automaton: Automaton, round: number = 0): Automaton {
    const next = round < MOST_ROUNDS ? attempt(spreadSets(automaton)) : undefined;
    return next ? withSetsSpread(next, round + 1) : automaton;
  }

  /** Writing one part out may only move a conflict on to the next, so that is written out too. */
  function withoutOptional(automaton: Automaton, optional: number, before: Automaton): Automaton | undefined {
    const plain = attempt(writeOutOptional(automaton.grammar, optional));
    const trial = plain && withSetsSpread(plain);
    if (!trial || isCure(trial, before, optional)) return trial;
    const earlier = descriptionsOf(before);
    const fresh = trial.conflicts.filter((conflict) => !earlier.has(describe(trial.grammar, conflict)));
    const [next] = suspectOptionals(trial.grammar, fresh);
    return next === undefined ? undefined : withoutOptional(trial, next, before);
  }

  let { grammar } = first;
  let best = withSetsSpread(first);
  for (const list of suspectLists(best)) {
    if (best.conflicts.length === 0 || spent > MOST_WORK) break;
    const plain = attempt(growFromNothing(grammar, list));
    const trial = plain && withSetsSpread(plain);
    if (!trial || !isCure(trial, best, list)) continue;
    grammar = plain.grammar;
    best = trial;
  }
  const failed = new Set<number>();
  for (const optional of suspectOptionals(best.grammar, best.conflicts)) {
    // A conflict between two missing parts has had its turn with the first.
    const { grammar: current, conflicts } = best;
    const untried = conflicts.filter(({ rules }) => !rules.some((rule) => failed.has(current.rules[rule]!.left[0]!)));
    if (!suspectOptionals(current, untried).has(optional)) continue;
    const trial = withoutOptional(best, optional, best);
    if (trial) best = trial;
    else failed.add(optional);
  }
  return best;
}

/** Whether conflicts went, none came, and none is left in which `token` takes part: so no old choice is reversed. */
function isCure(after: Automaton, before: Automaton, token: number): boolean {
  const [remaining, earlier] = [descriptionsOf(after), descriptionsOf(before)];
  const own = after.grammar.tokens[token]!.rules;
  return remaining.size < earlier.size && isSubset(remaining, earlier) &&
    !after.conflicts.some(({ rules }) => rules.some((rule) => own.includes(rule)));
}

function descriptionsOf({ grammar, conflicts }: Automaton): Set<string> {
  return new Set(conflicts.map((conflict) => describe(grammar, conflict)));
}

/** In terms that do not change when states and rules are numbered anew. */
function describe(grammar: Grammar, { terminal, shift, rules }: Conflict): string {
  return [terminal, shift, ...rules.map((rule) => spellRule(grammar, firstCopy(grammar, hostOf(grammar, rule))))].join(
    "\n",
  );
}

/** The null rule that gives the value of a missing part at the end of a rule has that rule's conflicts. */
function hostOf({ tokens, rules }: Grammar, rule: number): number {
  const { left: [left], right } = rules[rule]!;
  if (right.length > 0 || tokens[left!]!.original === undefined) return rule;
  const host = rules.findIndex((other) => other.isShortened && other.right.at(-1) === left);
  return host < 0 ? rule : host;
}
