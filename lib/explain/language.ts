/** What a grammar accepts, found out by running it. */
import type { Automaton } from "../lalr/automaton.ts";
import { refuseCycles } from "../lalr/checks.ts";
import { addForks } from "../lalr/forks.ts";
import { createInterpreter, type Interpreter } from "../run/interpreter.ts";
import type { Sentence } from "../run/sample/alphabet.ts";
import { sampleSentences } from "../run/sample/sentences.ts";

const SAMPLES = 60;

export class Language {
  readonly #automaton: Automaton;
  #forking: Automaton | undefined;
  #samples: readonly Sentence[] | undefined;
  readonly #interpreters = new Map<Automaton, Interpreter>();

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
  }

  /** Whether the parser accepts the input. */
  accepts(input: Sentence): boolean {
    return this.#runs(this.#automaton, input);
  }

  /** Whether the grammar as written does: the parser would, if it took the right turn at each conflict and anomaly. */
  allows(input: Sentence): boolean {
    return this.#runs(this.#withForks(), input);
  }

  /** Random inputs that the grammar allows. */
  samples(): readonly Sentence[] {
    return this.#samples ??= [...sampleSentences(this.#withForks(), { count: SAMPLES })];
  }

  #withForks(): Automaton {
    return this.#forking ??= withLookAhead(this.#automaton);
  }

  #runs(automaton: Automaton, input: Sentence): boolean {
    if (!this.#interpreters.has(automaton)) this.#interpreters.set(automaton, createInterpreter(automaton));
    return this.#interpreters.get(automaton)!.parse(input, { tree: false, exact: true }).error === undefined;
  }
}

/** A grammar that `look ahead` cannot run stays as it is. */
function withLookAhead(automaton: Automaton): Automaton {
  const { grammar } = automaton;
  if (grammar.settings.lookAhead) return automaton;
  const forking = { ...grammar, settings: { ...grammar.settings, lookAhead: true } };
  return refuseCycles(forking) ? automaton : addForks({ ...automaton, grammar: forking });
}
