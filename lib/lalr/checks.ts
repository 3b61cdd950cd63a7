/** What only the finished automaton shows: a rule that is left unused, and ways in which the parser never stops. */
import { type Diagnostic, error, warning } from "../diagnostic.ts";
import { firstCopy } from "../grammar/copies.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import { TARGETS } from "../targets.ts";
import { actionOf, type Automaton, type State } from "./automaton.ts";
import { someBit } from "./bits.ts";
import { breakCycles, findCycle, rulesRepeatedAtEnd } from "./cycles.ts";
import { warnOfLostSkips } from "./lost_skips.ts";

const NO_CYCLES = "do not repeat a token that can be empty, nor let a token derive just itself";

/** A token that derives just itself has endlessly many readings, among which `look ahead` cannot choose. */
export function refuseCycles(grammar: Grammar): Diagnostic | undefined {
  const cycle = grammar.settings.lookAhead ? findCycle(grammar) : [];
  if (cycle.length === 0) return undefined;
  const { left, span } = grammar.rules[cycle[0]!]!;
  const message = `${
    grammar.tokens[left[0]!]!.display
  } can derive just itself, so 'look ahead' has no end of readings to try`;
  const notes = cycle.map((rule) => ({ message: `by ${spellRule(grammar, rule)}`, span: grammar.rules[rule]!.span }));
  return error("cyclic-token", message, span, { notes, fix: NO_CYCLES });
}

/** Returns the automaton with each endless run of reductions made into a syntax error, so that no parser hangs. */
export function checkAutomaton(automaton: Automaton): { automaton: Automaton; diagnostics: Diagnostic[] } {
  const { grammar } = automaton;
  const { states, rules } = breakCycles(automaton);
  const endless = rules.map((rule) => {
    const message = `the parser could reduce ${spellRule(grammar, rule)} for ever; it reports a syntax error instead`;
    return warning("endless-reduction", message, grammar.rules[rule]!.span, { fix: NO_CYCLES });
  });
  const checked = { ...automaton, states };
  const diagnostics = [warnOfLosers(automaton), warnOfLostSkips(automaton), endless, warnOfEndlessEof(checked)].flat();
  return { automaton: checked, diagnostics };
}

/** Only a C parser that asks for its own input is given eof more than once. */
function warnOfEndlessEof(automaton: Automaton): Diagnostic[] {
  const { grammar } = automaton;
  if (TARGETS[grammar.target].seesEnd || grammar.settings.eventDriven) return [];
  const { eofToken } = grammar.settings;
  const repeated = new Set(rulesRepeatedAtEnd(automaton).map((rule) => firstCopy(grammar, rule)));
  return [...repeated].map((rule) => {
    const { left, span } = grammar.rules[rule]!;
    const message = `${
      grammar.tokens[left[0]!]!.display
    } can take ${eofToken} again and again, so the parser may read on past the end`;
    return warning("repeated-eof", message, span, {
      fix: `leave it out of what is repeated, as in ~('"' + ${eofToken})`,
    });
  });
}

/** The user's rules that lose every conflict, and are reduced nowhere else. Of a rule's copies, all must lose. */
export function neverReduced({ grammar: { rules }, states, conflicts, resolved, forks }: Automaton): number[] {
  const losers = new Set<number>();
  for (const list of [conflicts, resolved]) {
    list.forEach((conflict) => conflict.rules.forEach((rule) => losers.add(rule)));
  }
  for (const { actions } of forks) for (const action of actions) losers.delete(~action);
  for (let index = 0; index < states.length && losers.size > 0; index++) {
    const { reductions } = states[index]!;
    for (let at = 0; at < reductions.length; at++) {
      if (losers.has(reductions[at]!) && isReduced(states[index]!, at)) losers.delete(reductions[at]!);
    }
  }
  if (losers.size === 0) return [];
  const alive = new Set(rules.map(({ written }, rule) => losers.has(rule) ? undefined : written));
  alive.delete(undefined);
  return [...losers].filter((rule) => rules[rule]!.origin === "user" && !alive.has(rules[rule]!.written));
}

/** A default reduction counts only on a lookahead, since on anything else it just leads to an error. */
function isReduced(state: State, reduction: number): boolean {
  return someBit(
    state.lookaheads[reduction]!,
    (terminal) => actionOf(state, terminal) === ~state.reductions[reduction]!,
  );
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
