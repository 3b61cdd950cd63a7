/** Compares the conflicts of two builds. Numbers and places change from one to the next, so spellings stand for them. */
import { isSubset } from "../../collections.ts";
import { spellRule } from "../../grammar/notation.ts";
import type { Automaton, Conflict } from "../../lalr/automaton.ts";

export class Fingerprints {
  /** The terminal and one rule, for each rule of each conflict. */
  readonly #kinds: ReadonlySet<string>;
  /** Each conflict in full, with the items of its state. */
  readonly #open: ReadonlySet<string>;
  /** For each settled conflict: 1 for a shift, -1 for a reduction, 0 for an error. */
  readonly #outcomes: ReadonlyMap<string, number>;
  readonly #automaton: Automaton;
  readonly #kernels = new Map<number, string>();

  constructor(automaton: Automaton) {
    const { conflicts, resolved } = automaton;
    this.#automaton = automaton;
    this.#kinds = new Set(
      conflicts.flatMap((conflict) => conflict.rules.map((rule) => this.#kindOf(conflict, [rule]))),
    );
    this.#open = new Set(conflicts.map((conflict) => this.#printOf(conflict)));
    this.#outcomes = new Map(resolved.map((settled) => [this.#printOf(settled), Math.sign(settled.chosen)]));
  }

  /** Whether these of our conflicts are gone `after`, none has come in their place, and what was settled is settled alike. */
  areGone(conflicts: readonly Conflict[], after: Fingerprints): boolean {
    const own = new Set(conflicts.map((conflict) => this.#printOf(conflict)));
    return ![...own].some((print) => after.#open.has(print)) && isSubset(after.#kinds, this.#kinds) &&
      after.#open.size <= this.#open.size - own.size &&
      [...this.#outcomes].every(([print, outcome]) => (after.#outcomes.get(print) ?? outcome) === outcome);
  }

  #printOf(conflict: Conflict): string {
    const { items, states, grammar } = this.#automaton;
    if (!this.#kernels.has(conflict.state)) {
      const spelled = Array.from(states[conflict.state]!.kernel, (item) => {
        const rule = items.rule[item]!;
        return spellRule(grammar, rule, item - items.first[rule]!);
      });
      this.#kernels.set(conflict.state, spelled.sort().join("\n"));
    }
    return `${this.#kindOf(conflict, conflict.rules)} ${conflict.shift} ${this.#kernels.get(conflict.state)}`;
  }

  #kindOf({ terminal }: Conflict, rules: readonly number[]): string {
    const { grammar } = this.#automaton;
    return `${grammar.tokens[grammar.terminals[terminal]!]!.display} ${rules.map((rule) => spellRule(grammar, rule))}`;
  }
}
