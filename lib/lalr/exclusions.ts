/**
 * What cannot come after a token that matched nothing. After `%not X` that is `X`. After an empty lexeme it is
 * disregarded text, which the run before the lexeme has taken.
 */
import type { Grammar } from "../grammar/grammar.ts";
import { type Automaton, type Conflict, type Core, ERROR, type Items, listing, search } from "./automaton.ts";
import { addBit, forEachBit, hasBit, wordsFor } from "./bits.ts";
import { firstTerminalsOf } from "./items.ts";
import { keywordOf, Matcher } from "./step.ts";

const LINE_FEED = 10;

export class Exclusions {
  readonly #grammar: Grammar;
  readonly #items: Items;
  /** By nullable token, as a set of terminal indexes. */
  readonly #afterEmpty = new Map<number, Uint32Array>();

  constructor(grammar: Grammar, items: Items) {
    this.#grammar = grammar;
    this.#items = items;
    const negations = [...grammar.tokens.keys()].filter((token) => grammar.tokens[token]!.excluded?.length);
    for (const token of negations) this.#afterEmpty.set(token, excludedTerminals(grammar, token));
    if (negations.length > 0) this.#spread();
  }

  /** What is ruled out if all the tokens from `start` on are empty. */
  after(tokens: readonly number[], start: number = 0): Uint32Array | undefined {
    if (this.#afterEmpty.size === 0) return undefined;
    const sets = tokens.slice(start).flatMap((token) => this.#afterEmpty.get(token) ?? []);
    return sets.length === 0 ? undefined : sets.reduce((all, set) => all.map((bits, word) => bits | set[word]!));
  }

  /** What the state cannot go on with if the token on which it is entered is empty. */
  in({ token, kernel }: Core): Uint32Array | undefined {
    const grammar = this.#grammar;
    const excluded = this.#afterEmpty.get(token);
    if (!grammar.tokens[token]!.lexeme) return excluded;
    const isPadding = (item: number): boolean => grammar.rules[this.#items.rule[item]!]!.origin === "disregard";
    if (!kernel.some(isPadding)) return excluded;
    const set = excluded?.slice() ?? new Uint32Array(wordsFor(grammar.terminals.length));
    const own = firstTerminalsOf(grammar, this.#items, kernel.filter((item) => !isPadding(item)));
    for (const terminal of firstTerminalsOf(grammar, this.#items, kernel.filter(isPadding))) {
      if (!own.has(terminal)) addBit(set, terminal);
    }
    return set;
  }

  /** A token rules out what each of its ways to be empty does. */
  #spread(): void {
    const { tokens, rules } = this.#grammar;
    const candidates = [...tokens.keys()].filter((token) => tokens[token]!.nullable && !tokens[token]!.excluded);
    for (let changed = true; changed;) {
      changed = false;
      for (const token of candidates) {
        const ways = tokens[token]!.rules.map((rule) => rules[rule]!.right)
          .filter((right) => right.every((element) => tokens[element]!.nullable)).map((right) => this.after(right));
        if (ways.includes(undefined)) continue;
        const common = ways.reduce((all, set) => all!.map((bits, word) => bits & set![word]!))!;
        changed ||= String(common) !== String(this.#afterEmpty.get(token));
        this.#afterEmpty.set(token, common);
      }
    }
  }
}

/** The automaton in which each state that is entered on `%not X` refuses `X`. */
export function refuseExcluded(automaton: Automaton): Automaton {
  const { grammar, states, conflicts, resolved } = automaton;
  if (!grammar.tokens.some(({ excluded }) => excluded?.length)) return automaton;
  const exclusions = new Exclusions(grammar, automaton.items);
  const sets = states.map(({ token }) => grammar.tokens[token]!.excluded && exclusions.after([token]));
  const isLive = ({ state, terminal }: Conflict): boolean => !sets[state] || !hasBit(sets[state], terminal);
  return {
    ...automaton,
    states: states.map((state, index) => {
      if (!sets[index]) return state;
      const named = grammar.tokens[state.token]!.excluded!;
      const refused = new Map<number, number>();
      forEachBit(sets[index], (terminal) => {
        const isNeeded = search(state.terminals, terminal) >= 0 ||
          (keywordOf(grammar, terminal) ? named.includes(grammar.terminals[terminal]!) : state.defaultAction !== ERROR);
        if (isNeeded) refused.set(terminal, ERROR);
      });
      return listing(state, refused);
    }),
    conflicts: conflicts.filter(isLive),
    resolved: resolved.filter(isLive),
  };
}

/** The terminals of the operand of a `%not`, and the keywords that start with one of those. */
function excludedTerminals(grammar: Grammar, negation: number): Uint32Array {
  const { tokens, rules, terminals, indentation } = grammar;
  const set = new Uint32Array(wordsFor(terminals.length));
  for (const token of tokens[negation]!.excluded!) {
    for (const piece of [token, ...tokens[token]!.rules.map((rule) => rules[rule]!.right[0]!)]) {
      if (tokens[piece]!.terminal >= 0) addBit(set, tokens[piece]!.terminal);
    }
  }
  const named = set.slice();
  const matcher = new Matcher(grammar);
  const isExcluded = (text: readonly number[]): boolean =>
    matcher.matchesAt(text, 0).some(({ terminal }) => hasBit(named, terminal));
  for (const terminal of terminals.keys()) {
    const keyword = keywordOf(grammar, terminal);
    if (keyword && isExcluded(keyword.codes)) addBit(set, terminal);
  }
  if (indentation && isExcluded([LINE_FEED])) addBit(set, indentation.newline);
  return set;
}
