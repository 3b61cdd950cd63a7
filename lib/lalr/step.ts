/** One step of the parser, for the analyses that simulate it. The top of automaton.ts says what a step is. */
import { groupBy } from "../collections.ts";
import { contains } from "../grammar/character_set.ts";
import { END, type Grammar, type KeywordFacts, terminalOfCode } from "../grammar/grammar.ts";
import {
  type Action,
  actionOf,
  type Automaton,
  ERROR,
  type Fork,
  search,
  type State,
  stateAfter,
} from "./automaton.ts";

/** A terminal that the input can be read as, and how many codes it covers. */
export interface Match {
  readonly terminal: number;
  readonly length: number;
}

/** An action, and how many codes it consumes if it is a shift. */
export interface Move {
  readonly action: Action;
  readonly length: number;
}

/** Reads text as terminals. */
export class Matcher {
  readonly #grammar: Grammar;
  readonly #byFirstCode: Map<number | undefined, number[]>;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#byFirstCode = groupBy(grammar.terminals.keys(), (terminal) => keywordOf(grammar, terminal)?.codes[0]);
  }

  /** The terminal indexes of the keywords that start with a code. */
  startingWith(code: number): readonly number[] {
    return this.#byFirstCode.get(code) ?? [];
  }

  /** Whether a keyword stands at `offset`. The end of the text is a word boundary. */
  matches(terminal: number, text: readonly number[], offset: number): boolean {
    const { codes, wordSet } = keywordOf(this.#grammar, terminal)!;
    const following = text[offset + codes.length];
    if (wordSet >= 0 && following !== undefined && contains(this.#grammar.wordSets[wordSet]!, following)) return false;
    return codes.every((code, index) => code === text[offset + index]);
  }

  /** The keywords that stand at `offset`, longest first, and then the character. */
  matchesAt(text: readonly number[], offset: number): Match[] {
    const code = text[offset]!;
    const keywords = this.startingWith(code).filter((terminal) => this.matches(terminal, text, offset))
      .map((terminal) => ({ terminal, length: keywordOf(this.#grammar, terminal)!.codes.length }))
      .sort((first, second) => second.length - first.length);
    return [...keywords, { terminal: terminalOfCode(this.#grammar.characterMap, code), length: 1 }];
  }
}

export function keywordOf({ tokens, terminals }: Grammar, terminal: number): KeywordFacts | undefined {
  return tokens[terminals[terminal]!]!.keyword;
}

/** What each state may do, forks included. */
export class Choices {
  readonly #states: readonly State[];
  readonly #forks: (Map<number, Fork> | undefined)[];

  constructor({ states, forks }: Pick<Automaton, "states" | "forks">) {
    this.#states = states;
    this.#forks = states.map(() => undefined);
    for (const fork of forks) (this.#forks[fork.state] ??= new Map()).set(fork.terminal, fork);
  }

  forkOn(state: number, terminal: number): Fork | undefined {
    const forks = this.#forks[state];
    return forks?.get(search(this.#states[state]!.terminals, terminal) < 0 ? END : terminal);
  }

  /** In the order in which they win a tie; only `ERROR` if there is none. */
  actions(state: number, terminal: number): readonly Action[] {
    return this.forkOn(state, terminal)?.actions ?? [actionOf(this.#states[state]!, terminal)];
  }

  /** The moves on input that reads as `matches`, from `Matcher.matchesAt`. None is an error. */
  moves(state: number, matches: readonly Match[]): Move[] {
    const moves: Move[] = [];
    for (const match of matches) {
      const { terminal, length } = match;
      if (match !== matches.at(-1) && search(this.#states[state]!.terminals, terminal) < 0) continue;
      for (const action of this.actions(state, terminal)) {
        if (action !== ERROR && !moves.some((move) => move.action === action)) moves.push({ action, length });
      }
      if (!this.forkOn(state, terminal)?.soft) break;
    }
    return moves;
  }
}

/**
 * Reduces a rule on the known top of a stack of states. If that would pop them all, it leaves them and gives how many
 * more must go before the state that it uncovers.
 */
export function reduceOn({ grammar, states }: Automaton, stack: number[], rule: number): number | undefined {
  const remaining = stack.length - grammar.rules[rule]!.right.length;
  if (remaining <= 0) return 0 - remaining;
  stack.length = remaining;
  stack.push(stateAfter(grammar, states[stack.at(-1)!]!, rule));
  return undefined;
}
