/** What a grammar accepts, found out by running it. */
import type { Automaton } from "../lalr/automaton.ts";
import { refuseCycles } from "../lalr/checks.ts";
import { addForks } from "../lalr/forks.ts";
import { readInput } from "../run/input.ts";
import { entryPointNamed } from "../run/interpreter.ts";
import { type Program, programOf } from "../run/program.ts";
import type { Sentence } from "../run/sample/alphabet.ts";
import { sampleSentences } from "../run/sample/sentences.ts";
import { finish } from "../run/snapshots.ts";

/** An input to try. */
export interface Sample {
  readonly text: Sentence;
  /** The entry point to start from, if not the grammar token. */
  readonly entry?: string;
}

const SAMPLES = 40;
const SHORT = 5;
/** An input with a decision that takes more steps than this counts as neither accepted nor refused. */
const MOST_STEPS = 20_000;

export class Recognizer {
  readonly #automaton: Automaton;
  #forking: Automaton | undefined;
  #accepted: readonly Sample[] | undefined;
  #allowed: readonly Sample[] | undefined;
  readonly #programs = new Map<Automaton, Program>();

  constructor(automaton: Automaton) {
    const { grammar } = automaton;
    const maxLookAhead = Math.min(grammar.settings.maxLookAhead, MOST_STEPS);
    this.#automaton = { ...automaton, grammar: { ...grammar, settings: { ...grammar.settings, maxLookAhead } } };
  }

  /** Whether the parser accepts the input. */
  accepts(input: Sample): boolean {
    return this.#run(this.#automaton, input) === "accepted";
  }

  refuses(input: Sample): boolean {
    return this.#run(this.#automaton, input) === "refused";
  }

  /** Whether the grammar as written accepts it: the parser would, if it took the right turn at each conflict and anomaly. */
  allows(input: Sample): boolean {
    return this.#run(this.#withForks(), input) === "accepted";
  }

  forbids(input: Sample): boolean {
    return this.#run(this.#withForks(), input) === "refused";
  }

  /** Random inputs that the parser accepts. */
  accepted(): readonly Sample[] {
    return this.#accepted ??= samplesOf(this.#automaton);
  }

  /** Random inputs that the grammar allows. They are short, as an ambiguous one takes cubic time. */
  allowed(): readonly Sample[] {
    return this.#allowed ??= samplesOf(this.#withForks(), SHORT);
  }

  #withForks(): Automaton {
    return this.#forking ??= withLookAhead(this.#automaton);
  }

  #run(automaton: Automaton, { text, entry }: Sample): "accepted" | "refused" | "unknown" {
    if (!this.#programs.has(automaton)) this.#programs.set(automaton, programOf(automaton));
    const program = this.#programs.get(automaton)!;
    // This is the interpreter without its messages, which take long to prepare for a large grammar.
    const entryState = entryPointNamed(automaton, entry)?.state;
    const { event, problem } = finish({ program, input: readInput(program, text), keepsTree: false, entryState });
    return event === "accept" ? "accepted" : problem?.kind === "look ahead" ? "unknown" : "refused";
  }
}

function samplesOf(automaton: Automaton, size?: number): Sample[] {
  const entries = [undefined, ...automaton.grammar.entries.map(({ name }) => name)];
  const count = Math.ceil(SAMPLES / entries.length);
  return entries.flatMap((entry) =>
    Array.from(sampleSentences(automaton, { count, start: entry }, size), (text) => ({ text, entry }))
  );
}

/** A grammar that `look ahead` cannot run stays as it is. */
function withLookAhead(automaton: Automaton): Automaton {
  const { grammar } = automaton;
  if (grammar.settings.lookAhead) return automaton;
  const forking = { ...grammar, settings: { ...grammar.settings, lookAhead: true } };
  return refuseCycles(forking) ? automaton : addForks({ ...automaton, grammar: forking });
}
