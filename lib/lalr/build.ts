/** Rules in, automaton out: the LR(0) states, their lookaheads, then one action for each state and terminal. */
import type { Diagnostic } from "../diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { LimitExceeded, LIMITS, withinLimits } from "../limits.ts";
import { findAnomalies } from "./anomalies.ts";
import { type Automaton, type Core, type EntryPoint, type Items, type State, targetOf } from "./automaton.ts";
import { checkAutomaton, refuseCycles } from "./checks.ts";
import { buildCores } from "./cores.ts";
import { type ConflictLog, Decider } from "./decide.ts";
import { refuseExcluded } from "./exclusions.ts";
import { addForks } from "./forks.ts";
import { numberItems } from "./items.ts";
import { findLookaheads } from "./lookaheads.ts";
import { findLostSkip } from "./lost_skips.ts";
import { livePredecessors } from "./reach.ts";
import { rewriteConflicts } from "./rewrite.ts";
import { Skipping } from "./skipping.ts";
import { splitStates } from "./split.ts";
import { addBypass, hideKeywordsInWords } from "./words.ts";

export function buildAutomaton(grammar: Grammar): { automaton?: Automaton; diagnostics: Diagnostic[] } {
  const cyclic = refuseCycles(grammar);
  if (cyclic) return { diagnostics: [cyclic] };
  const built = withinLimits(() => {
    const first = construct(grammar);
    const bypassed = addBypass(first);
    return bypassed ? construct(bypassed) : first;
  });
  if (built instanceof LimitExceeded) return { diagnostics: [built.diagnostic] };
  return checkAutomaton(addForks(rewriteConflicts(built, construct)));
}

/** The automaton of just these rules. */
function construct(grammar: Grammar): Automaton {
  const items = numberItems(grammar);
  const cores = buildCores(grammar, items);
  const lalr = endRunsEarly(decideStates(grammar, items, cores));
  return withoutDeadConflicts(grammar.settings.splitStates ? splitWhereHarmful(lalr) : splitRuns(lalr));
}

/**
 * Lets runs of disregarded text end early, if a rule wants some pieces and not others. Where those others are only
 * comments that start with a keyword, a grammar that is warned of a lost skip stays as AnaGram builds it.
 */
function endRunsEarly(lalr: Automaton): Automaton {
  const { grammar, items, states, resolved } = lalr;
  if (grammar.endsRunsEarly || !resolved.some(({ resolution }) => resolution === "disregard")) return lalr;
  const starts = [...new Skipping(grammar, items).earlyStarts];
  if (starts.every((token) => grammar.tokens[token]!.keyword) && !grammar.settings.splitStates && findLostSkip(lalr)) {
    return { ...lalr, resolved: resolved.map(({ triesBoth: _, ...conflict }) => conflict) };
  }
  return starts.length === 0 ? lalr : decideStates({ ...grammar, endsRunsEarly: true }, items, states);
}

/** All runs share their states, so those that end early need states of their own. */
function splitRuns(lalr: Automaton): Automaton {
  if (!lalr.grammar.endsRunsEarly) return lalr;
  const resolved = lalr.resolved.filter(({ resolution, chosen }) => resolution === "disregard" && chosen < 0);
  const split = splitStates({ ...lalr, conflicts: [], resolved }, new Map());
  return split && split.cores.length > lalr.states.length ? decideStates(lalr.grammar, lalr.items, split.cores) : lalr;
}

function decideStates(grammar: Grammar, items: Items, cores: readonly Core[]): Automaton {
  const allLookaheads = findLookaheads(grammar, items, cores);
  const decider = new Decider(grammar, items, cores);
  const log: ConflictLog = { conflicts: [], resolved: [], size: 0 };
  const states = cores.map((core, state): State => {
    const { token, kernel, shifts, gotos, reductions } = core;
    const lookaheads = allLookaheads[state]!;
    const { reads, terminals, actions, defaultAction: fallback } = decider.decide(state, lookaheads, log);
    // Nothing competes with the start rule of an entry point, and reducing it accepts as reducing rule 0 does.
    const defaultAction = fallback < 0 && grammar.rules[~fallback]!.origin === "start" ? ~0 : fallback;
    return { token, kernel, shifts, gotos, reductions, lookaheads, reads, terminals, actions, defaultAction };
  });
  const entryPoints = grammar.entries.map(({ name, token, marker }): EntryPoint => (
    { name, token, state: targetOf(cores[0]!, marker), slot: grammar.rules[0]!.right.length }
  ));
  const { conflicts, resolved } = log;
  return hideKeywordsInWords(refuseExcluded({ grammar, items, states, conflicts, resolved, forks: [], entryPoints }));
}

/** A split can bring a new keyword anomaly to light, so the states are split afresh until none is left. */
function splitWhereHarmful(lalr: Automaton): Automaton {
  const strict = new Map<number, Set<number>>();
  for (;;) {
    const split = splitStates(lalr, strict);
    if (!split) throw tooManySplits(lalr.grammar);
    const isSame = split.cores.length === lalr.states.length;
    const automaton = isSame ? lalr : decideStates(lalr.grammar, lalr.items, split.cores);
    const fresh = findAnomalies(automaton)
      .map(({ state, terminal }) => ({ original: isSame ? state : split.originals[state]!, terminal }))
      .filter(({ original, terminal }) => !strict.get(original)?.has(terminal));
    if (fresh.length === 0) return automaton;
    for (const { original, terminal } of fresh) strict.set(original, (strict.get(original) ?? new Set()).add(terminal));
  }
}

function tooManySplits({ tokens, start }: Grammar): LimitExceeded {
  const message = `splitting states takes the parser past the limit of ${LIMITS.states} states, or takes too long`;
  const fix = "turn off split states, and remove conflicts until it can be turned on again";
  return new LimitExceeded("too-many-states", message, tokens[start]!.span, { fix });
}

/** No input meets a conflict in a state that is entered only by shifts that a declaration has ruled out. */
function withoutDeadConflicts(automaton: Automaton): Automaton {
  if (automaton.conflicts.length === 0 || automaton.resolved.length === 0) return automaton;
  const predecessors = livePredecessors(automaton);
  return { ...automaton, conflicts: automaton.conflicts.filter(({ state }) => predecessors[state] !== undefined) };
}
