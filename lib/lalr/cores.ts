/**
 * The LR(0) automaton, by a worklist. In a large grammar most of a state is what its kernel predicts, and many states
 * predict the same, so that part is worked out once and merged with each kernel.
 */
import type { Grammar } from "../grammar/grammar.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import type { Core, Items } from "./automaton.ts";
import { Pool } from "./pool.ts";

export function numberItems({ rules }: Grammar): Items {
  const count = rules.reduce((sum, rule) => sum + rule.right.length + 1, 0);
  const items = { next: new Int32Array(count), rule: new Int32Array(count), first: new Int32Array(rules.length) };
  let item = 0;
  rules.forEach(({ right }, rule) => {
    items.first[rule] = item;
    for (let position = 0; position <= right.length; position++) {
      items.next[item] = position < right.length ? right[position]! : -1;
      items.rule[item++] = rule;
    }
  });
  return items;
}

/** The kernel items followed by the first item of each rule that they predict. */
export function closureOf(grammar: Grammar, items: Items, kernel: Iterable<number>): number[] {
  const closure = new Set(kernel);
  const predicted = new Set<number>();
  for (const item of closure) {
    const token = items.next[item]!;
    if (token < 0 || predicted.has(token)) continue;
    predicted.add(token);
    for (const rule of grammar.tokens[token]!.rules) closure.add(items.first[rule]!);
  }
  return [...closure];
}

/** Whether one of the kernel items, or an item that they predict, shifts `terminal`. */
export function leadsTo(grammar: Grammar, items: Items, kernel: Iterable<number>, terminal: number): boolean {
  return closureOf(grammar, items, kernel).some((item) => items.next[item] === grammar.terminals[terminal]);
}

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
  /** For each of `tokens`: where it leads if no kernel item joins in; 0 until some state needs to know. */
  readonly targets: Int32Array;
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
  /** Scratch. */
  readonly #kernel: Int32Array;
  readonly #own: Int32Array;
  readonly #tokens: Int32Array;
  readonly #targets: Int32Array;

  constructor(grammar: Grammar, items: Items) {
    const itemCount = items.next.length;
    const tokenCount = grammar.tokens.length + 1;
    this.#grammar = grammar;
    this.#items = items;
    this.#lastOver = new Int32Array(tokenCount).fill(-1);
    this.#earlierOver = new Int32Array(itemCount);
    this.#tokenStamps = new Int32Array(tokenCount);
    this.#itemStamps = new Int32Array(itemCount);
    this.#kernel = new Int32Array(itemCount);
    this.#own = new Int32Array(tokenCount);
    this.#tokens = new Int32Array(tokenCount);
    this.#targets = new Int32Array(tokenCount);
    this.kernels.numberOf(this.#kernel, 1);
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
    const reductions = prediction.nullRules.slice();
    let ownCount = 0;
    for (let index = 0; index < kernel.length; index++) {
      const item = kernel[index]!;
      if (next[item]! < 0) reductions.push(rule[item]!);
      else if (this.#link(item)) this.#own[ownCount++] = next[item]!;
    }
    if (reductions.length > 1) reductions.sort((left, right) => left - right);
    sortPrefix(this.#own, ownCount);
    const count = this.#merge(prediction, ownCount);
    this.#work += kernel.length + count;
    this.#gotoCount += prediction.nonterminalCount;
    return {
      token: kernel[0] === 0 ? 0 : next[kernel[0]! - 1]!,
      kernel,
      tokens: count === prediction.tokens.length ? prediction.tokens : this.#pool.share(this.#tokens, count),
      targets: count === 0 ? prediction.targets : this.#pool.copy(this.#targets, count),
      reductions,
    };
  }

  /** Writes the transitions of the kernel and of its prediction to the scratch arrays, and counts them. */
  #merge(prediction: Prediction, ownCount: number): number {
    const { tokens: predicted, targets: known } = prediction;
    const tokens = this.#tokens;
    const targets = this.#targets;
    let count = 0;
    let index = 0;
    for (let own = 0; own <= ownCount; own++) {
      const token = own < ownCount ? this.#own[own]! : tokens.length;
      for (; index < predicted.length && predicted[index]! < token; index++) {
        tokens[count] = predicted[index]!;
        targets[count++] = known[index]! || (known[index] = this.#advance(predicted[index]!, prediction, index));
      }
      if (own === ownCount) break;
      tokens[count] = token;
      const isShared = index < predicted.length && predicted[index] === token;
      targets[count++] = this.#advance(token, prediction, isShared ? index++ : -1);
    }
    return count;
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
      if (token < 0 || this.#grammar.tokens[token]!.terminal >= 0) continue;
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
    const pool = this.#pool;
    return {
      tokens: pool.share(this.#tokens, count),
      items: pool.copy(this.#kernel, starts[count]!),
      starts: pool.copy(starts, count + 1),
      targets: pool.copy(starts.fill(0, 0, count), count),
      nullRules,
      nonterminalCount,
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
