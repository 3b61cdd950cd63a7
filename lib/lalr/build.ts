/** Rules in, automaton out: the LR(0) states, their lookaheads, then one action for each state and terminal. */
import { type Diagnostic, error } from "../diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { LIMITS } from "../limits.ts";
import { findAnomalies } from "./anomalies.ts";
import type { Automaton, Core, Items, State } from "./automaton.ts";
import { checkAutomaton } from "./checks.ts";
import { buildCores, numberItems } from "./cores.ts";
import { type ConflictLog, Decider } from "./decide.ts";
import { findLookaheads } from "./lookaheads.ts";
import { livePredecessors } from "./reach.ts";
import { rewriteConflicts } from "./rewrite.ts";
import { splitStates } from "./split.ts";

export function buildAutomaton(grammar: Grammar): { automaton?: Automaton; diagnostics: Diagnostic[] } {
  const built = construct(grammar);
  if ("severity" in built) return { diagnostics: [built] };
  return checkAutomaton(rewriteConflicts(built, (rewritten) => {
    const rebuilt = construct(rewritten);
    return "severity" in rebuilt ? undefined : rebuilt;
  }));
}

/** The automaton of just these rules, or the limit that it exceeds. */
function construct(grammar: Grammar): Automaton | Diagnostic {
  const items = numberItems(grammar);
  const cores = buildCores(grammar, items);
  if (!Array.isArray(cores)) return cores;
  const lalr = decideStates(grammar, items, cores);
  const automaton = grammar.settings.splitStates ? splitWhereHarmful(lalr) : lalr;
  if (automaton) return withoutDeadConflicts(automaton);
  const message = `splitting states takes the parser past the limit of ${LIMITS.states} states, or takes too long`;
  const fix = "turn off split states, and remove conflicts until it can be turned on again";
  return error("too-many-states", message, grammar.tokens[grammar.start]!.span, { fix });
}

function decideStates(grammar: Grammar, items: Items, cores: readonly Core[]): Automaton {
  const allLookaheads = findLookaheads(grammar, cores);
  const decider = new Decider(grammar, items, cores);
  const log: ConflictLog = { conflicts: [], resolved: [] };
  const states = cores.map((core, state): State => {
    const { token, kernel, tokens, targets, reductions } = core;
    const lookaheads = allLookaheads[state]!;
    const { reads, terminals, actions, defaultAction } = decider.decide(state, lookaheads, log);
    return { token, kernel, tokens, targets, reductions, lookaheads, reads, terminals, actions, defaultAction };
  });
  return { grammar, items, states, ...log };
}

/** A split can bring a new keyword anomaly to light, so the states are split afresh until none is left. */
function splitWhereHarmful(lalr: Automaton): Automaton | undefined {
  const strict = new Map<number, Set<number>>();
  for (;;) {
    const split = splitStates(lalr, strict);
    if (!split) return undefined;
    const isSame = split.cores.length === lalr.states.length;
    const automaton = isSame ? lalr : decideStates(lalr.grammar, lalr.items, split.cores);
    const fresh = findAnomalies(automaton)
      .map(({ state, terminal }) => ({ original: isSame ? state : split.originals[state]!, terminal }))
      .filter(({ original, terminal }) => !strict.get(original)?.has(terminal));
    if (fresh.length === 0) return automaton;
    for (const { original, terminal } of fresh) strict.set(original, (strict.get(original) ?? new Set()).add(terminal));
  }
}

/** No input meets a conflict in a state that is entered only by shifts that a declaration has ruled out. */
function withoutDeadConflicts(automaton: Automaton): Automaton {
  if (automaton.conflicts.length === 0 || automaton.resolved.length === 0) return automaton;
  const predecessors = livePredecessors(automaton);
  return { ...automaton, conflicts: automaton.conflicts.filter(({ state }) => predecessors[state] !== undefined) };
}
