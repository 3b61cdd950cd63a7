/**
 * The LR(0) automaton, by a worklist. In a large grammar most of a state is what its kernel predicts, and many states
 * predict the same, so that part is worked out once. They share its transitions, unless their kernels add to them.
 */
import { type Grammar, startRules } from "../grammar/grammar.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { type Core, type Items, search, type Transitions } from "./automaton.ts";
import { Pool } from "./pool.ts";

export function buildCores(grammar: Grammar, items: Items): Core[] {
  const builder = new CoreBuilder(grammar, items);
  const cores: Core[] = [];
  // The list grows while it is walked.
  for (const kernel of builder.kernels.all) {
    cores.push(builder.expand(kernel));
    const limit = builder.exceededLimit();
    if (limit === undefined) continue;
    const { left, span } = grammar.rules[items.rule[kernel[0]!]!]!;
    const message = `the parser grows past the limit of ${limit} while it is inside '${
      grammar.tokens[left[0]!]!.display
    }'`;
    throw new LimitExceeded("too-many-states", message, span);
  }
  return cores;
}

/** The rules that can begin where certain nonterminals are expected. */
interface Prediction {
  /** Their first tokens, sorted. */
  readonly tokens: Int32Array;
  /** Their first items, grouped as `tokens` is: group `index` runs from `starts[index]` to `starts[index + 1]`. */
  readonly items: Int32Array;
  readonly starts: Int32Array;
  /** Where `tokens` lead if no kernel item joins in. A target is 0 until some state needs to know. */
  readonly shifts: Transitions;
  readonly gotos: Transitions;
  /** The groups whose target is not known yet, ascending. At first that is all of them, which needs no list. */
  pending: readonly number[] | undefined;
  readonly nullRules: readonly number[];
  readonly nonterminalCount: number;
}

class CoreBuilder {
  readonly kernels = new Pool();
  /** The items and transitions handled so far, and the transitions on nonterminals. */
  #work = 0;
  #gotoCount = 0;
  readonly #grammar: Grammar;
  readonly #items: Items;
  /** By token: 1 for a terminal, else 0. */
  readonly #isTerminal: Uint8Array;
  readonly #pool = new Pool();
  /** The lists of nonterminals that kernels expect, and the prediction for each. */
  readonly #expectations = new Pool();
  readonly #predictions: Prediction[] = [];
  /** The items that advance over each token form a linked list. It is emptied as it is read. */
  readonly #lastOver: Int32Array;
  readonly #earlierOver: Int32Array;
  /** By token and by item: the number of the last prediction that held it. */
  readonly #tokenStamps: Int32Array;
  readonly #itemStamps: Int32Array;
  /** By item: the state that it leads to if it advances alone, once that is known. */
  readonly #afterItem: Int32Array;
  /** Scratch. */
  readonly #kernel: Int32Array;
  readonly #own: Int32Array;
  readonly #ownTargets: Int32Array;
  readonly #tokens: Int32Array;
  readonly #targets: Int32Array;

  constructor(grammar: Grammar, items: Items) {
    const itemCount = items.next.length;
    const tokenCount = grammar.tokens.length + 1;
    this.#grammar = grammar;
    this.#items = items;
    this.#isTerminal = new Uint8Array(grammar.tokens.map(({ terminal }) => Number(terminal >= 0)));
    this.#lastOver = new Int32Array(tokenCount).fill(-1);
    this.#earlierOver = new Int32Array(itemCount);
    this.#tokenStamps = new Int32Array(tokenCount);
    this.#itemStamps = new Int32Array(itemCount);
    this.#afterItem = new Int32Array(itemCount);
    this.#kernel = new Int32Array(itemCount);
    this.#own = new Int32Array(tokenCount);
    this.#ownTargets = new Int32Array(tokenCount);
    this.#tokens = new Int32Array(tokenCount);
    this.#targets = new Int32Array(tokenCount);
    const firstItems = startRules(grammar).map((rule) => items.first[rule]!);
    this.#kernel.set(firstItems);
    this.kernels.numberOf(this.#kernel, firstItems.length);
  }

  exceededLimit(): string | undefined {
    const stateCount = this.kernels.all.length;
    if (stateCount > LIMITS.states) return `${LIMITS.states} states`;
    if (this.#work > LIMITS.transitions) return `${LIMITS.transitions} transitions`;
    const bits = (2 * stateCount + this.#gotoCount) * this.#grammar.terminals.length;
    return bits > LIMITS.lookaheadBits ? `${LIMITS.lookaheadBits} bits of lookaheads` : undefined;
  }

  expand(kernel: Int32Array): Core {
    const { next, rule } = this.#items;
    const prediction = this.#predictionOf(kernel);
    let reductions = prediction.nullRules;
    let ownCount = 0;
    for (let index = 0; index < kernel.length; index++) {
      const item = kernel[index]!;
      if (next[item]! < 0) reductions = reductions.length === 0 ? [rule[item]!] : [...reductions, rule[item]!];
      else if (this.#link(item)) this.#own[ownCount++] = next[item]!;
    }
    if (reductions.length > 1) reductions = reductions.toSorted((left, right) => left - right);
    sortPrefix(this.#own, ownCount);
    this.#findTargets(prediction, ownCount);
    const shifts = this.#overlay(prediction.shifts, ownCount, 1);
    const gotos = this.#overlay(prediction.gotos, ownCount, 0);
    this.#work += kernel.length + shifts.tokens.length + gotos.tokens.length;
    this.#gotoCount += prediction.nonterminalCount;
    return { token: kernel[0] === 0 ? 0 : next[kernel[0]! - 1]!, kernel, shifts, gotos, reductions };
  }

  /** Follows the kernel's own tokens and the pending ones. Their order is that in which new states are numbered. */
  #findTargets(prediction: Prediction, ownCount: number): void {
    const { tokens, pending } = prediction;
    const count = (pending ?? tokens).length;
    const hidden: number[] = [];
    let index = 0;
    for (let own = 0; own <= ownCount; own++) {
      const token = own < ownCount ? this.#own[own]! : this.#own.length;
      for (; index < count; index++) {
        const group = pending ? pending[index]! : index;
        if (tokens[group]! > token) break;
        if (tokens[group] === token) hidden.push(group);
        else this.#learn(prediction, group);
      }
      if (own < ownCount) this.#ownTargets[own] = this.#advance(token, prediction, search(tokens, token));
    }
    if (hidden.length !== pending?.length) prediction.pending = hidden;
  }

  #learn(prediction: Prediction, group: number): void {
    const token = prediction.tokens[group]!;
    const { items, starts } = prediction;
    const only = starts[group + 1] === starts[group]! + 1 ? items[starts[group]!]! : -1;
    const target = only < 0
      ? this.#advance(token, prediction, group)
      : this.#afterItem[only] ||= this.#advance(token, prediction, group);
    const { tokens, targets } = this.#isTerminal[token] ? prediction.shifts : prediction.gotos;
    targets[search(tokens, token)] = target;
  }

  /** Predicted transitions, with the kernel's own of the same kind added or put in their place. */
  #overlay(predicted: Transitions, ownCount: number, isTerminal: number): Transitions {
    const tokens = this.#tokens;
    const targets = this.#targets;
    const { length } = predicted.tokens;
    let count = 0;
    let index = 0;
    for (let own = 0; own <= ownCount; own++) {
      const token = own < ownCount ? this.#own[own]! : tokens.length;
      if (own < ownCount ? this.#isTerminal[token] !== isTerminal : count === 0) continue;
      for (; index < length && predicted.tokens[index]! <= token; index++) {
        if (predicted.tokens[index] === token) continue;
        tokens[count] = predicted.tokens[index]!;
        targets[count++] = predicted.targets[index]!;
      }
      if (own === ownCount) break;
      tokens[count] = token;
      targets[count++] = this.#ownTargets[own]!;
    }
    if (count === 0) return predicted;
    return {
      tokens: count === length ? predicted.tokens : this.#pool.share(tokens, count),
      targets: this.#pool.share(targets, count),
    };
  }

  /** The state made of the linked items that advance over `token`, and of the prediction's group `group` unless -1. */
  #advance(token: number, { items, starts }: Prediction, group: number): number {
    const kernel = this.#kernel;
    let length = this.#unlink(token, 0);
    if (group >= 0) { for (let at = starts[group]!; at < starts[group + 1]!; at++) kernel[length++] = items[at]!; }
    for (let index = 0; index < length; index++) kernel[index]!++;
    this.#work += length;
    sortPrefix(kernel, length);
    return this.kernels.numberOf(kernel, length);
  }

  /** Whether the item is the first in the list of its next token. */
  #link(item: number): boolean {
    const token = this.#items.next[item]!;
    this.#earlierOver[item] = this.#lastOver[token]!;
    this.#lastOver[token] = item;
    return this.#earlierOver[item] < 0;
  }

  /** Moves a token's list to the scratch kernel from `start` on, and gives the end. */
  #unlink(token: number, start: number): number {
    let end = start;
    for (let item = this.#lastOver[token]!; item >= 0; item = this.#earlierOver[item]!) this.#kernel[end++] = item;
    this.#lastOver[token] = -1;
    return end;
  }

  #predictionOf(kernel: Int32Array): Prediction {
    const expected = this.#kernel;
    let count = 0;
    for (let index = 0; index < kernel.length; index++) {
      const token = this.#items.next[kernel[index]!]!;
      if (token < 0 || this.#isTerminal[token]) continue;
      if (count === 0 || expected[count - 1] !== token) expected[count++] = token;
    }
    const number = this.#expectations.numberOf(expected, count);
    return this.#predictions[number] ??= this.#predict(this.#expectations.all[number]!, number + 1);
  }

  #predict(expected: Int32Array, stamp: number): Prediction {
    const { next, first } = this.#items;
    const nullRules: number[] = [];
    let count = 0;
    let nonterminalCount = 0;
    // The first tokens that are found join the list.
    for (let at = -expected.length; at < count; at++) {
      const token = at < 0 ? expected[~at]! : this.#tokens[at]!;
      const { rules } = this.#grammar.tokens[token]!;
      if (rules.length === 0 || this.#tokenStamps[token] === stamp) continue;
      this.#tokenStamps[token] = stamp;
      nonterminalCount++;
      for (let index = 0; index < rules.length; index++) {
        const item = first[rules[index]!]!;
        // A semantically determined rule is predicted by each of its left sides.
        if (this.#itemStamps[item] === stamp) continue;
        this.#itemStamps[item] = stamp;
        if (next[item]! < 0) nullRules.push(rules[index]!);
        else if (this.#link(item)) this.#tokens[count++] = next[item]!;
      }
    }
    sortPrefix(this.#tokens, count);
    const starts = this.#targets;
    starts[0] = 0;
    for (let index = 0; index < count; index++) starts[index + 1] = this.#unlink(this.#tokens[index]!, starts[index]!);
    this.#work += starts[count]!;
    const tokens = this.#pool.share(this.#tokens, count);
    return {
      tokens,
      items: this.#pool.copy(this.#kernel, starts[count]!),
      starts: this.#pool.copy(starts, count + 1),
      shifts: this.#unknownTransitions(tokens, 1),
      gotos: this.#unknownTransitions(tokens, 0),
      pending: undefined,
      nullRules,
      nonterminalCount,
    };
  }

  #unknownTransitions(tokens: Int32Array, isTerminal: number): Transitions {
    let count = 0;
    for (let index = 0; index < tokens.length; index++) {
      if (this.#isTerminal[tokens[index]!] === isTerminal) this.#tokens[count++] = tokens[index]!;
    }
    return {
      tokens: this.#pool.share(this.#tokens, count),
      targets: this.#pool.copy(this.#targets.fill(0, 0, count), count),
    };
  }
}

/** Kernels are short, and an insertion sort spares them the view that the built-in sort needs. */
function sortPrefix(values: Int32Array, length: number): void {
  if (length > 16) return void values.subarray(0, length).sort();
  for (let index = 1; index < length; index++) {
    const value = values[index]!;
    let at = index;
    for (; at > 0 && values[at - 1]! > value; at--) values[at] = values[at - 1]!;
    values[at] = value;
  }
}
