/**
 * The LR(0) automaton, by a worklist. Each state costs time in proportion to its closure; scratch arrays are shared
 * and stamped with the state's number instead of being cleared.
 */
import { type Diagnostic, error } from "../diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { LIMITS } from "../limits.ts";
import type { Core, Items } from "./automaton.ts";
import { addBit, forEachBit, wordsFor } from "./bits.ts";

export function numberItems({ rules }: Grammar): Items {
  const count = rules.reduce((sum, rule) => sum + rule.right.length + 1, 0);
  const items = { next: new Int32Array(count), rule: new Int32Array(count), first: new Int32Array(rules.length) };
  let item = 0;
  rules.forEach(({ right }, rule) => {
    items.first[rule] = item;
    items.next.set(right, item);
    items.next[item + right.length] = -1;
    items.rule.fill(rule, item, item + right.length + 1);
    item += right.length + 1;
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

/** The states, or an error if there are too many. */
export function buildCores(grammar: Grammar, items: Items): Core[] | Diagnostic {
  const { tokens, rules } = grammar;
  const { next } = items;
  const predictions = tokens.map((token) => Int32Array.from(token.rules, (rule) => items.first[rule]!));
  const kernels = new Kernels(next.length);
  const cores: Core[] = [];

  const closure = new Int32Array(next.length);
  const itemStamps = new Int32Array(next.length).fill(-1);
  // The items that advance over each token form a linked list.
  const lastAdvanced = new Int32Array(tokens.length).fill(-1);
  const earlierAdvanced = new Int32Array(next.length);
  const leaving = new Uint32Array(wordsFor(tokens.length));
  const kernel = new Int32Array(next.length);
  let transitionCount = 0;

  kernels.intern(kernel, 1);
  for (let state = 0; state < kernels.all.length; state++) {
    const own = kernels.all[state]!;
    const reductions: number[] = [];
    let size = own.length;
    let count = 0;
    closure.set(own);
    for (let index = 0; index < size; index++) {
      const item = closure[index]!;
      const token = next[item]!;
      if (token < 0) {
        reductions.push(items.rule[item]!);
        continue;
      }
      const isNew = (earlierAdvanced[item] = lastAdvanced[token]!) < 0;
      lastAdvanced[token] = item;
      if (!isNew) continue;
      count++;
      addBit(leaving, token);
      const predicted = predictions[token]!;
      for (let at = 0; at < predicted.length; at++) {
        // A semantically determined rule is predicted by each of its left sides.
        if (itemStamps[predicted[at]!] !== state) itemStamps[closure[size++] = predicted[at]!] = state;
      }
    }

    const transitions = new Int32Array(2 * count);
    let index = 0;
    forEachBit(leaving, (token) => {
      let length = 0;
      for (let item = lastAdvanced[token]!; item >= 0; item = earlierAdvanced[item]!) kernel[length++] = item + 1;
      lastAdvanced[token] = -1;
      transitions[index] = token;
      transitions[count + index++] = kernels.intern(kernel, length);
    });
    leaving.fill(0);
    cores.push({
      token: state === 0 ? 0 : next[own[0]! - 1]!,
      kernel: own,
      tokens: transitions.subarray(0, count),
      targets: transitions.subarray(count),
      reductions: reductions.sort((left, right) => left - right),
    });

    transitionCount += size;
    if (kernels.all.length > LIMITS.states || transitionCount > LIMITS.transitions) {
      const { left, span } = rules[items.rule[own[0]!]!]!;
      const limit = kernels.all.length > LIMITS.states
        ? `${LIMITS.states} states`
        : `${LIMITS.transitions} transitions`;
      const message = `the parser grows past the limit of ${limit} while it is inside '${tokens[left[0]!]!.display}'`;
      return error("too-many-states", message, span);
    }
  }
  return cores;
}

/** Numbers kernels in the order in which they first turn up. */
class Kernels {
  readonly all: Int32Array[] = [];
  /** Most kernels have one item, and are found without hashing. */
  readonly #singles: Int32Array;
  readonly #byHash = new Map<number, number[]>();

  constructor(itemCount: number) {
    this.#singles = new Int32Array(itemCount).fill(-1);
  }

  /** The number of the kernel that the first `length` items of `scratch` make up, in any order. */
  intern(scratch: Int32Array, length: number): number {
    if (length === 1) {
      const item = scratch[0]!;
      if (this.#singles[item]! < 0) this.#singles[item] = this.all.push(Int32Array.of(item)) - 1;
      return this.#singles[item]!;
    }
    sortPrefix(scratch, length);
    let hash = length;
    for (let index = 0; index < length; index++) hash = (Math.imul(hash, 0x01000193) ^ scratch[index]!) & 0x3fffffff;
    let bucket = this.#byHash.get(hash);
    if (!bucket) this.#byHash.set(hash, bucket = []);
    for (const state of bucket) {
      const kernel = this.all[state]!;
      let same = 0;
      while (same < length && kernel[same] === scratch[same]) same++;
      if (same === length && kernel.length === length) return state;
    }
    bucket.push(this.all.length);
    return this.all.push(scratch.slice(0, length)) - 1;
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
