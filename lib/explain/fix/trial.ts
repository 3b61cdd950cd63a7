/**
 * Checks a fix by building the parser with it. Numbers change from one build to the next, so conflicts are compared
 * by the places and spellings of their rules.
 */
import { isSubset } from "../../collections.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import type { Automaton, Conflict } from "../../lalr/automaton.ts";
import { buildAutomaton } from "../../lalr/build.ts";

/** Builds the grammar again with more lines of configuration at its end. */
export type Rebuild = (lines: readonly string[]) => Automaton | undefined;

/** "untried" if there was no way, or no time, to build. */
type Outcome = "works" | "fails" | "untried";

/** What a state and a rule add to the time of a build, in transitions. */
const STATE_WEIGHT = 20;

export class Trials {
  readonly #automaton: Automaton;
  readonly #rebuild: Rebuild | undefined;
  readonly #built = new Map<string, Automaton | undefined>();
  readonly #prints = new WeakMap<Automaton, Fingerprints>();
  #buildsLeft: number;

  /** `allowance` is the total size, in transitions, of the parsers that may be built. */
  constructor(automaton: Automaton, rebuild: Rebuild | undefined, allowance: number) {
    const { states, grammar } = automaton;
    const size = states.reduce(
      (sum, { shifts, gotos }) => sum + shifts.tokens.length + gotos.tokens.length,
      STATE_WEIGHT * (states.length + grammar.rules.length + 100),
    );
    this.#automaton = automaton;
    this.#rebuild = rebuild;
    this.#buildsLeft = Math.floor(allowance / size);
  }

  /** Builds with more configuration or with other rules, and asks `test` about the result. */
  try(change: readonly string[] | Grammar, test: (after: Automaton) => boolean): Outcome {
    const key = "rules" in change ? undefined : change.join("\n");
    let after = key === undefined ? undefined : this.#built.get(key);
    if (key === undefined || !this.#built.has(key)) {
      if (this.#buildsLeft === 0 || (key !== undefined && !this.#rebuild)) return "untried";
      this.#buildsLeft--;
      after = "rules" in change ? buildAutomaton(change).automaton : this.#rebuild!(change);
      if (key !== undefined) this.#built.set(key, after);
    }
    return after && test(after) ? "works" : "fails";
  }

  /** Whether the conflicts are gone, none has come in their place, and what was settled before is settled alike. */
  removes(after: Automaton, conflicts: readonly Conflict[]): boolean {
    const [old, fresh] = [this.#fingerprints(this.#automaton), this.#fingerprints(after)];
    const own = new Set(conflicts.map((conflict) => old.placeOf(conflict)));
    return ![...own].some((place) => fresh.places.has(place)) && isSubset(fresh.kinds, old.kinds) &&
      fresh.places.size <= old.places.size - own.size &&
      [...old.outcomes].every(([place, outcome]) => (fresh.outcomes.get(place) ?? outcome) === outcome);
  }

  #fingerprints(automaton: Automaton): Fingerprints {
    if (!this.#prints.has(automaton)) this.#prints.set(automaton, new Fingerprints(automaton));
    return this.#prints.get(automaton)!;
  }
}

class Fingerprints {
  /** The terminal and the rules of each conflict. */
  readonly kinds: ReadonlySet<string>;
  /** The same with the items of its state. */
  readonly places: ReadonlySet<string>;
  /** By the place of a settled conflict: 1 for a shift, -1 for a reduction, 0 for an error. */
  readonly outcomes: ReadonlyMap<string, number>;
  readonly #automaton: Automaton;
  readonly #kernels = new Map<number, string>();
  readonly #rules = new Map<number, string>();

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.kinds = new Set(
      automaton.conflicts.flatMap((conflict) => conflict.rules.map((rule) => this.#kindOf(conflict, [rule]))),
    );
    this.places = new Set(automaton.conflicts.map((conflict) => this.placeOf(conflict)));
    this.outcomes = new Map(automaton.resolved.map((settled) => [this.placeOf(settled), Math.sign(settled.chosen)]));
  }

  placeOf(conflict: Conflict): string {
    const { items, states, grammar } = this.#automaton;
    if (!this.#kernels.has(conflict.state)) {
      const spelled = Array.from(states[conflict.state]!.kernel, (item) => {
        const rule = items.rule[item]!;
        return `${grammar.rules[rule]!.span.start}.${item - items.first[rule]!}`;
      });
      this.#kernels.set(conflict.state, spelled.sort().join());
    }
    return `${this.#kindOf(conflict, conflict.rules)} ${conflict.shift} ${this.#kernels.get(conflict.state)}`;
  }

  #kindOf({ terminal }: Conflict, rules: readonly number[]): string {
    const { grammar } = this.#automaton;
    for (const rule of rules) {
      if (!this.#rules.has(rule)) {
        this.#rules.set(rule, `${grammar.rules[rule]!.span.start} ${spellRule(grammar, rule)}`);
      }
    }
    return `${grammar.tokens[grammar.terminals[terminal]!]!.display} ${rules.map((rule) => this.#rules.get(rule))}`;
  }
}
