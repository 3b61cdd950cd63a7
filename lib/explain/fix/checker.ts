/** Checks a fix: makes its changes to the text, builds the grammar again, and compares conflicts and languages. */
import type { Analysis } from "../../analyze.ts";
import type { Diagnostic, Edit } from "../../diagnostic.ts";
import type { Automaton, Conflict } from "../../lalr/automaton.ts";
import { createOperatorFinder } from "../causes.ts";
import { Recognizer, type Sample } from "../recognizer.ts";
import { Editor } from "./edits.ts";
import { Fingerprints } from "./fingerprints.ts";

/** An analysis that can be done again. */
export interface Rebuildable extends Analysis {
  /** The text of the syntax file, as its spans index it. */
  text(): string;
  /** The analysis of that text with some changes. */
  rebuild(edits: readonly Edit[]): Analysis;
}

/** The grammar with a fix applied. */
export interface Changed {
  readonly automaton: Automaton;
  readonly diagnostics: readonly Diagnostic[];
  readonly recognizer: Recognizer;
}

/** An input that a fix loses. */
export interface Loss {
  readonly input: Sample;
  /** The parser accepts it now. Otherwise only the grammar as written does. */
  readonly isAccepted: boolean;
}

/** What a state and a rule add to the time of a build, in transitions. */
const STATE_WEIGHT = 20;

export class FixChecker {
  readonly automaton: Automaton;
  readonly recognizer: Recognizer;
  readonly operatorsOf: (conflict: Conflict) => number[];
  /** Inputs that meet the conflicts. A fix for one cause may touch the others, so each is tried on all. */
  readonly examples: Sample[] = [];
  readonly #source: Rebuildable;
  readonly #built = new Map<string, Changed | "fails">();
  readonly #prints = new Map<Automaton, Fingerprints>();
  #editor: Editor | undefined;
  #buildsLeft: number;

  /** `allowance` is the total size, in transitions, of the parsers that may be built. */
  constructor(automaton: Automaton, source: Rebuildable, allowance: number) {
    const { states, grammar } = automaton;
    const size = states.reduce(
      (sum, { shifts, gotos }) => sum + shifts.tokens.length + gotos.tokens.length,
      STATE_WEIGHT * (states.length + grammar.rules.length + 100),
    );
    this.automaton = automaton;
    this.recognizer = new Recognizer(automaton);
    this.operatorsOf = createOperatorFinder(automaton);
    this.#source = source;
    this.#buildsLeft = Math.floor(allowance / size);
  }

  get editor(): Editor {
    return this.#editor ??= new Editor(this.automaton.grammar.file, this.#source.text(), this.#source.statements);
  }

  /** It "fails" if the changes cause an error or a new kind of warning, and is "untried" if the allowance is spent. */
  build(edits: readonly Edit[]): Changed | "fails" | "untried" {
    const key = JSON.stringify(edits);
    if (!this.#built.has(key)) {
      if (this.#buildsLeft === 0) return "untried";
      this.#buildsLeft--;
      const { automaton, diagnostics } = this.#source.rebuild(edits);
      const isKnown = ({ code }: Diagnostic): boolean => this.#source.diagnostics.some((old) => old.code === code);
      const works = automaton && diagnostics.every(isKnown);
      this.#built.set(key, works ? { automaton, diagnostics, recognizer: new Recognizer(automaton) } : "fails");
    }
    return this.#built.get(key)!;
  }

  /** Whether the conflicts are gone, none has come in their place, and what was settled before is settled alike. */
  removes({ automaton }: Changed, conflicts: readonly Conflict[]): boolean {
    return this.#fingerprints(this.automaton).areGone(conflicts, this.#fingerprints(automaton));
  }

  /**
   * The worst and shortest loss among the examples and random samples. An input that is refused only because of some
   * conflict that is still open is no loss, since the fix for that conflict may yet save it.
   */
  lossOf({ automaton, recognizer: after }: Changed, more: readonly Sample[] = []): Loss | undefined {
    const before = this.recognizer;
    // Turning `look ahead` on takes nothing from what the parser accepts, and is slow to confirm on long inputs.
    const forks = automaton.grammar.settings.lookAhead && !this.automaton.grammar.settings.lookAhead;
    const refused = [...more, ...this.examples, ...before.allowed(), ...forks ? [] : before.accepted()].filter((
      input,
    ) => after.refuses(input))
      .sort((left, right) => left.text.length - right.text.length);
    const accepted = refused.find((input) => before.accepts(input));
    const input = accepted ?? refused.find((input) => before.allows(input) && after.forbids(input));
    return input === undefined ? undefined : { input, isAccepted: accepted !== undefined };
  }

  #fingerprints(automaton: Automaton): Fingerprints {
    if (!this.#prints.has(automaton)) this.#prints.set(automaton, new Fingerprints(automaton));
    return this.#prints.get(automaton)!;
  }
}
