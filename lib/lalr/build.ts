/** Rules in, automaton out: the LR(0) states, their lookaheads, then one action for each state and terminal. */
import type { Diagnostic } from "../diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import type { Automaton, State } from "./automaton.ts";
import { checkAutomaton } from "./checks.ts";
import { buildCores, numberItems } from "./cores.ts";
import { type ConflictLog, Decider } from "./decide.ts";
import { findLookaheads } from "./lookaheads.ts";

export function buildAutomaton(grammar: Grammar): { automaton?: Automaton; diagnostics: Diagnostic[] } {
  const items = numberItems(grammar);
  const cores = buildCores(grammar, items);
  if (!Array.isArray(cores)) return { diagnostics: [cores] };
  const lookaheads = findLookaheads(grammar, cores);
  const decider = new Decider(grammar, items);
  const log: ConflictLog = { conflicts: [], resolved: [] };
  const states = cores.map((core, state): State => {
    const { token, kernel, tokens, targets, reductions } = core;
    const { reads, terminals, actions, defaultAction } = decider.decide(state, core, lookaheads[state]!, log);
    return {
      token,
      kernel,
      tokens,
      targets,
      reductions,
      lookaheads: lookaheads[state]!,
      reads,
      terminals,
      actions,
      defaultAction,
    };
  });
  return checkAutomaton({ grammar, items, states, ...log });
}
