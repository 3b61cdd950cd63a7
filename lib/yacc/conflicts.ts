/** Turns `%expect` and `%expect-rr` into the number for `expected conflicts`. */
import { analyze } from "../analyze.ts";
import type { YaccOptions } from "./options.ts";
import type { Reporter } from "./reporter.ts";

/**
 * ag counts one conflict for a state and a token, where Bison counts one for the shift and one for each reduction after
 * the first. So the grammar is analysed, by way of its syntax file without code.
 */
export function expectedConflicts(
  { expect }: YaccOptions,
  bareText: () => string,
  reporter: Reporter,
): number | undefined {
  if (expect === undefined) return undefined;
  const { shifts, reductions, place } = expect;
  if (shifts + reductions === 0) return 0;
  const conflicts = analyze(bareText()).automaton?.conflicts;
  if (conflicts === undefined) return shifts + reductions;
  const foundShifts = conflicts.filter(({ shift }) => shift).length;
  const foundReductions = conflicts.reduce((sum, { rules }) => sum + rules.length - 1, 0);
  if (foundShifts === shifts && foundReductions === reductions) return conflicts.length;
  const message = `the grammar has ${foundShifts} shift/reduce and ${foundReductions} reduce/reduce conflicts, ` +
    `not ${shifts} and ${reductions}, so all of them will be reported`;
  reporter.warn("yacc-directive", message, place);
  return undefined;
}
