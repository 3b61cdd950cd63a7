/**
 * Random derivations from the rules alone. Whether the parser accepts one is for the caller to find out, since
 * conflicts, keywords and neighbouring lexemes make its language smaller than the grammar's.
 */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Random } from "../../random.ts";
import { isLeaf } from "../program.ts";
import { type Alphabet, GAP } from "./alphabet.ts";

/** An element of a rule. */
interface Occurrence {
  readonly rule: number;
  readonly index: number;
}

/** A token to derive. It may spend `fuel` on growth; if it has a `route`, that dictates its rule. */
interface Subgoal {
  readonly token: number;
  readonly fuel: number;
  readonly route?: Route;
}

/** The way down to the rule that a derivation aims at: a rule, and how its element at `index` goes on. */
interface Route extends Occurrence {
  readonly next?: Route;
}

export interface Goal {
  /** About how many rules of several elements are chosen freely. With none, the derivation is among the shallowest. */
  readonly fuel: number;
  /** A rule that it must use. */
  readonly target?: number;
  /** Rules to take wherever they fit, once each, for as long as there is fuel to start with. */
  readonly wanted: ReadonlySet<number>;
}

const LEXEME_FUEL = 4;
const MOST_WANTED = 30;
const MOST_DETOURS = 6;
/** The height of the end of input, so great that it is used only where nothing else will do. */
const END_HEIGHT = 1_000_000;
/** A grammar's shortest sentence can be exponentially long. */
const MOST_STEPS = 200_000;

export class Deriver {
  readonly #grammar: Grammar;
  readonly #alphabet: Alphabet;
  readonly #random: Random;
  /** By token and by rule: the height of its shallowest derivation; infinite if none can be written. */
  readonly #heights: number[];
  readonly #ruleHeights: number[];
  /** By token: the rules to choose from. */
  readonly #choices: readonly (readonly number[])[];
  /** By token: where whole sentences can use it, nearest to the grammar token first. */
  readonly #uses: Occurrence[][];
  /** The tokens for disregarded text that take a blank. */
  readonly #gaps: ReadonlySet<number>;
  /** The start rule from which sentences are derived. */
  readonly #root: number;

  constructor(grammar: Grammar, root: number, alphabet: Alphabet, random: Random) {
    this.#root = root;
    this.#grammar = grammar;
    this.#alphabet = alphabet;
    this.#random = random;
    this.#heights = alphabet.ranks.map((rank, token) => rank === Infinity || alphabet.isEnd(token) ? Infinity : 0);
    for (const { marker } of grammar.entries) this.#heights[marker] = 0;
    this.#ruleHeights = grammar.rules.map(() => Infinity);
    this.#measure();
    this.#choices = grammar.tokens.map(({ rules, kind }) => {
      const usable = rules.filter((rule) => this.#ruleHeights[rule] !== Infinity);
      return kind === "set" ? this.#plainestPieces(usable) : usable;
    });
    this.#uses = this.#findUses();
    this.#gaps = new Set(grammar.skips.filter((skip) => this.#derivesBlank(skip)));
  }

  /** Whether some sentence of the grammar that can be written uses the rule. */
  canReach(rule: number): boolean {
    return this.#ruleHeights[rule] !== Infinity && (rule === this.#root || this.#usesOf(rule).length > 0);
  }

  /** The terminal tokens and gaps of a sentence, unless it is too long. The root must be reachable. */
  derive({ fuel, target, wanted }: Goal): number[] | undefined {
    const { tokens, rules } = this.#grammar;
    const terminals: number[] = [];
    const taken = new Set<number>();
    const isWanted = (rule: number): boolean => wanted.has(rule) && !taken.has(rule);
    const pending: Subgoal[] = [{
      token: rules[0]!.left[0]!,
      fuel,
      route: this.#routeTo(target ?? this.#root, fuel > 0),
    }];
    for (let task, steps = 0; (task = pending.pop()); steps++) {
      const { token, route } = task;
      if (steps > MOST_STEPS) return undefined;
      if (tokens[token]!.kind === "special" && tokens[token]!.terminal >= 0) continue;
      if (tokens[token]!.terminal >= 0) terminals.push(token);
      else if (!route && this.#gaps.has(token)) terminals.push(GAP);
      else {
        const fresh = route || fuel === 0 || taken.size >= MOST_WANTED ? [] : this.#choices[token]!.filter(isWanted);
        const rule = route?.rule ?? (fresh.length > 0 ? this.#random.pick(fresh) : this.#choose(task));
        if (wanted.has(rule)) taken.add(rule);
        for (const element of this.#tasksFor(rule, task).reverse()) pending.push(element);
      }
    }
    return terminals;
  }

  #choose({ token, fuel }: Subgoal): number {
    const ends = this.#heights[token]! >= END_HEIGHT;
    const choices = this.#choices[token]!.filter((rule) => ends || this.#ruleHeights[rule]! < END_HEIGHT);
    if (fuel < 1 && this.#grammar.tokens[token]!.kind !== "set") {
      return this.#random.pick(choices.filter((rule) => this.#ruleHeights[rule] === this.#heights[token]));
    }
    // Draws twice and takes the deeper, since otherwise most sentences would end at once.
    const [first, second] = [this.#random.pick(choices), this.#random.pick(choices)];
    return fuel > LEXEME_FUEL && this.#ruleHeights[second]! > this.#ruleHeights[first]! ? second : first;
  }

  #tasksFor(rule: number, { fuel, route }: Subgoal): Subgoal[] {
    const { tokens, rules, skips } = this.#grammar;
    const { right, lexical, origin } = rules[rule]!;
    const isWord = (token: number): boolean => tokens[token]!.kind === "padded" || isLeaf(tokens[token]!);
    const left = fuel - (right.length > 1 && origin !== "start" ? 1 : 0.05);
    const share = left / Math.max(1, right.filter((token) => !isWord(token) && !skips.includes(token)).length);
    return right.map((token, index) => ({
      token,
      fuel: tokens[token]!.lexeme && !lexical ? LEXEME_FUEL : skips.includes(token) ? 1 : share,
      route: index === route?.index ? route.next : undefined,
    }));
  }

  /** Climbs from the rule to the root: a few steps at random, then by the shortest way. */
  #routeTo(target: number, roams: boolean): Route {
    let route: Route = { rule: target, index: -1 };
    for (let detours = this.#random.below(roams ? MOST_DETOURS + 1 : 3); route.rule !== this.#root; detours--) {
      const uses = this.#usesOf(route.rule);
      const index = detours > 0 ? Math.max(this.#random.below(uses.length), this.#random.below(uses.length)) : 0;
      route = { ...uses[index]!, next: route };
    }
    return route;
  }

  /** Those of the first left side that has any, which is the one that the interpreter tends to choose. */
  #usesOf(rule: number): readonly Occurrence[] {
    return this.#grammar.rules[rule]!.left.map((token) => this.#uses[token]!).find((uses) => uses.length > 0) ?? [];
  }

  /** Breadth first from the terminals, so the first rule of a token to be complete is a shallowest one. */
  #measure(): void {
    const { tokens, rules } = this.#grammar;
    const waiting = tokens.map((): number[] => []);
    const missing = rules.map(({ right }, rule) => {
      const unknown = right.filter((token) => this.#heights[token] !== 0);
      for (const token of unknown) waiting[token]!.push(rule);
      return unknown.length;
    });
    const complete = [...rules.keys()].filter((rule) => missing[rule] === 0);
    const sizes = tokens.map(() => 1);
    const settle = (token: number, height: number, size: number): void => {
      if (this.#heights[token] !== Infinity) return;
      this.#heights[token] = height;
      sizes[token] = size;
      for (const user of waiting[token]!) if (--missing[user]! === 0) complete.push(user);
    };
    const drain = (): void => {
      for (const rule of complete) {
        const { left, right } = rules[rule]!;
        const size = right.reduce((sum, token) => sum + sizes[token]!, 1);
        if (size > MOST_STEPS / 2) continue;
        this.#ruleHeights[rule] = 1 + right.reduce((most, token) => Math.max(most, this.#heights[token]!), 0);
        for (const token of left) settle(token, this.#ruleHeights[rule], size);
      }
      complete.length = 0;
    };
    drain();
    for (const token of tokens.keys()) if (this.#alphabet.isEnd(token)) settle(token, END_HEIGHT, 1);
    drain();
  }

  #findUses(): Occurrence[][] {
    const { tokens, rules } = this.#grammar;
    const uses = tokens.map((): Occurrence[] => []);
    const reached = new Set(this.#ruleHeights[this.#root] === Infinity ? [] : [this.#root]);
    for (const rule of reached) {
      rules[rule]!.right.forEach((token, index) => {
        if (uses[token]!.push({ rule, index }) === 1) this.#choices[token]!.forEach((choice) => reached.add(choice));
      });
    }
    return uses;
  }

  #plainestPieces(pieces: readonly number[]): number[] {
    const { tokens, rules } = this.#grammar;
    const ranks = pieces.map((rule) => rules[rule]!.right[0]!)
      .map((token) => this.#alphabet.ranks[tokens[token]!.inner ?? token]!);
    const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
    return pieces.filter((_, index) => ranks[index] === best);
  }

  #derivesBlank(from: number): boolean {
    const reached = new Set([from]);
    for (const token of reached) {
      for (const rule of this.#grammar.tokens[token]!.rules) {
        const { right } = this.#grammar.rules[rule]!;
        if (right.length === 1) reached.add(right[0]!);
      }
    }
    return [...reached].some((token) => this.#alphabet.isBlank(token));
  }
}
