/** What settling conflicts can do to a parser: leave a rule unused, or leave it reducing in a circle. */
import { type Diagnostic, warning } from "../diagnostic.ts";
import { spellRule } from "../grammar/notation.ts";
import { actionOf, type Automaton } from "./automaton.ts";
import { someBit } from "./bits.ts";
import { breakCircles } from "./circles.ts";

/** Returns the automaton with each endless run of reductions made into a syntax error, so that no parser hangs. */
export function checkAutomaton(automaton: Automaton): { automaton: Automaton; diagnostics: Diagnostic[] } {
  const { grammar } = automaton;
  const { states, rules } = breakCircles(automaton);
  const endless = rules.map((rule) => {
    const message = `the parser could reduce ${spellRule(grammar, rule)} for ever; it reports a syntax error instead`;
    const fix = "do not repeat a token that can be empty, nor let a token derive just itself";
    return warning("endless-reduction", message, grammar.rules[rule]!.span, { fix });
  });
  return { automaton: { ...automaton, states }, diagnostics: [...warnOfLosers(automaton), ...endless] };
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
