/** Sets the engine up for an automaton, with no code generated and no fast path. */
import type { Automaton } from "../lalr/automaton.ts";
import { finishRules } from "../runtime/closing.ts";
import { recoverByErrorToken } from "../runtime/error_token.ts";
import { LAYOUT } from "../runtime/indentation.ts";
import { repairErrors } from "../runtime/repair.ts";
import { resynchronize } from "../runtime/resynch.ts";
import type { Language } from "../runtime/state.ts";
import { createDecider } from "../runtime/trial.ts";
import { buildEngineTables, featuresOf } from "../tables/engine_tables.ts";
import { expectationsOf, firstTerminals } from "../tables/expectations.ts";
import type { PairTables } from "../tables/pairs.ts";

/** `eof` is the terminal to supply at the end of input. */
export function languageOf(automaton: Automaton, eof: number, pairs: PairTables): Language {
  const features = featuresOf(automaton);
  const awaitedIn = expectationsOf(automaton);
  const [awaited, firsts]: [number[][], number[][]] = [[], []];
  return {
    tables: { ...buildEngineTables(automaton, features, { pairs }), eof },
    awaitedIn: (state) => awaited[state] ??= awaitedIn(state),
    firstsOf: (token) => firsts[token] ??= firstTerminals(automaton.grammar, token),
    decide: createDecider(),
    layout: features.indentation ? LAYOUT : undefined,
    finishRules: features.finishesRules ? finishRules : undefined,
    recover: {
      "none": undefined,
      "error token": recoverByErrorToken,
      "resynch": resynchronize,
      "repair": repairErrors,
    }[features.recovery],
  };
}
