/** Finds inputs on which a keyword acts otherwise than the rules suggest. The parser is run on each. */
import { contains } from "../../grammar/character_set.ts";
import { type Grammar, type KeywordFacts, terminalOfCode, type Token } from "../../grammar/grammar.ts";
import { actionOf, type Automaton, ERROR, search } from "../../lalr/automaton.ts";
import { keywordOf } from "../../lalr/step.ts";
import { BUDGETS, STEPS_OF_RUN, type Work } from "../effort.ts";
import type { Recognizer } from "../recognizer.ts";
import { identifierAmong, isLetterOrDigit } from "../words.ts";
import { ContextFinder } from "./contexts.ts";
import { leavesOf, type Node, nodesOf } from "./derivation.ts";
import { Explorer, type SharedStack } from "./explorer.ts";
import { firstPieces, type KeywordPiece, textsWithout, textWith } from "./refused.ts";
import type { Written } from "./text.ts";

/** A keyword, and an input that shows what is odd about it. */
export interface Finding {
  readonly keyword: number;
  readonly written: Written;
  /** The token that spells identifiers, if one takes part. */
  readonly word?: number;
}

/** A way to look for findings. */
interface Probe {
  suits(keyword: KeywordFacts, terminal: number): boolean;
  /** The terminal with which an example would go on in the state, if the state is worth a try. */
  opening(state: number, keyword: number): number | undefined;
  find(stack: SharedStack, keyword: number, limit: number): Finding | undefined;
}

/** The states that are tried for one keyword, and the steps that each may take. */
const MOST_TRIES = 24;
const STEPS_OF_TRY = 20_000;
/** A set of more characters than this is no list of marks, but stands for free text. */
const MOST_MARKS = 16;

export class KeywordSearch {
  readonly #grammar: Grammar;
  readonly #recognizer: Recognizer;
  readonly #explorer: Explorer;
  readonly #contexts: ContextFinder;
  /** Those that are reached by the least input come first. */
  readonly #states: readonly number[];

  constructor(automaton: Automaton, recognizer: Recognizer) {
    this.#grammar = automaton.grammar;
    this.#recognizer = recognizer;
    this.#explorer = new Explorer(automaton);
    const contexts = this.#contexts = new ContextFinder(this.#explorer);
    this.#states = [...automaton.states.keys()].filter((state) => contexts.distanceOf(state) < Infinity)
      .filter((state) => automaton.states[state]!.reads)
      .sort((left, right) => contexts.distanceOf(left) - contexts.distanceOf(right));
  }

  /** Inputs that the rules allow, and that are refused because a keyword beats another reading of its characters. */
  hidingInput(): Work<Finding[]> {
    const explorer = this.#explorer;
    const pieces = new Map<number, KeywordPiece[]>();
    return this.#run({
      suits: ({ reserved }) => !reserved,
      opening: (state, keyword) => {
        if (!this.#looksFor(state, keyword) || explorer.choices.forkOn(state, keyword)?.soft) return undefined;
        if (!pieces.has(keyword)) pieces.set(keyword, firstPieces(explorer, explorer.costs.codes[keyword]!));
        const own = explorer.automaton.states[state]!;
        // Where both call for the same reduction, the next state looks afresh.
        return pieces.get(keyword)!.find(({ terminal, codes }) =>
          codes.length <= keywordOf(this.#grammar, keyword)!.codes.length && this.#takes(state, terminal) &&
          actionOf(own, terminal) !== actionOf(own, keyword)
        )?.terminal;
      },
      find: (stack, keyword, limit) => {
        for (const written of textsWithout(explorer, stack, keyword, limit)) {
          const { codes } = keywordOf(this.#grammar, keyword)!;
          const word = codes.every(isLetterOrDigit) ? this.#wordAt(written, written.next!) : undefined;
          // A keyword that ends a run of any characters, as in a comment, is there to beat them.
          if (word === undefined && this.#isWildcard(written, written.next!)) continue;
          explorer.steps += STEPS_OF_RUN;
          if (written.literal && this.#recognizer.forbids(written)) return { keyword, written, word };
        }
        return undefined;
      },
    });
  }

  /** Accepted inputs in which a name follows a keyword's last letter, where disregarded text could stand between them. */
  withoutBoundary(): Work<Finding[]> {
    const { tokens, terminals, wordSets, characterMap } = this.#grammar;
    const padded = new Set(tokens.map(({ inner }) => inner));
    const letter = [..."aA"].map((each) => each.charCodeAt(0)).find((code) => terminalOfCode(characterMap, code) > 0) ??
      0;
    return this.#run({
      suits: ({ codes, wordSet }, terminal) =>
        padded.has(terminals[terminal]) && isLetterOrDigit(codes.at(-1)) && !contains(wordSets[wordSet] ?? [], letter),
      opening: (state, keyword) =>
        this.#looksFor(state, keyword) && actionOf(this.#explorer.automaton.states[state]!, keyword) > ERROR
          ? keyword
          : undefined,
      find: (stack, keyword, limit) => {
        const pieces = [{ terminal: keyword, codes: this.#explorer.costs.codes[keyword]! }, ...this.#singly([letter])];
        const written = textWith(this.#explorer, stack, pieces, limit);
        const leaves = written ? leavesOf(written.root) : [];
        return written && this.#ifAccepted(keyword, written, leaves[leaves.indexOf(written.next!) + 1]!);
      },
    });
  }

  /** Accepted inputs in which a name is spelled like one of `reserve keywords`. */
  takenForNames(): Work<Finding[]> {
    const piecesOf = (keyword: number): KeywordPiece[] => this.#singly(this.#explorer.costs.codes[keyword]!);
    return this.#run({
      suits: ({ reserved, codes }) => reserved && codes.every(isLetterOrDigit),
      opening: (state, keyword) => {
        const { terminal } = piecesOf(keyword)[0]!;
        const { token } = this.#explorer.automaton.states[state]!;
        const isInside = this.#grammar.tokens[token]!.rules.some((rule) => this.#grammar.rules[rule]!.lexical) &&
          !this.#grammar.skips.includes(token);
        const shifts = actionOf(this.#explorer.automaton.states[state]!, terminal) > ERROR;
        return shifts && !isInside && !this.#looksFor(state, keyword) ? terminal : undefined;
      },
      find: (stack, keyword, limit) => {
        const pieces = piecesOf(keyword);
        const written = textWith(this.#explorer, stack, pieces, limit);
        const finding = written && this.#ifAccepted(keyword, written, written.next!);
        const isWhole = ({ token, start, end }: Node): boolean =>
          token === finding!.word && end - start === pieces.length;
        return finding && written.started.some(isWhole) ? finding : undefined;
      },
    });
  }

  /** At most one finding for each keyword, the shortest first. */
  *#run({ suits, opening, find }: Probe): Work<Finding[]> {
    const explorer = this.#explorer;
    const end = explorer.steps + BUDGETS.full.stepsOfCause;
    const findings: Finding[] = [];
    for (const keyword of explorer.terminals) {
      const facts = keywordOf(this.#grammar, keyword);
      if (!facts || !suits(facts, keyword)) continue;
      let tries = 0;
      for (const state of this.#states) {
        if (tries === MOST_TRIES || explorer.steps > end) break;
        const terminal = opening(state, keyword);
        if (terminal === undefined) continue;
        tries++;
        const limit = explorer.steps + STEPS_OF_TRY;
        const [stack] = this.#contexts.find(state, terminal, explorer.actions(state, terminal).slice(0, 1), limit);
        const finding = stack && find(stack, keyword, limit);
        if (!finding) continue;
        findings.push(finding);
        break;
      }
      yield;
    }
    return findings.sort((left, right) => left.written.text.length - right.written.text.length);
  }

  #looksFor(state: number, keyword: number): boolean {
    return search(this.#explorer.automaton.states[state]!.terminals, keyword) >= 0;
  }

  #takes(state: number, terminal: number): boolean {
    return this.#explorer.expects(state, terminal) && this.#explorer.actions(state, terminal)[0] !== ERROR;
  }

  #singly(codes: readonly number[]): KeywordPiece[] {
    return codes.map((code) => ({ terminal: terminalOfCode(this.#grammar.characterMap, code), codes: [code] }));
  }

  #ifAccepted(keyword: number, written: Written, leaf: Node): Finding | undefined {
    const word = this.#wordAt(written, leaf);
    this.#explorer.steps += STEPS_OF_RUN;
    return word !== undefined && this.#recognizer.accepts(written) ? { keyword, written, word } : undefined;
  }

  #wordAt(written: Written, leaf: Node): number | undefined {
    return identifierAmong(this.#grammar, tokensOver(written, leaf));
  }

  /** Whether the leaf stands for a set of more than a few characters. */
  #isWildcard(written: Written, leaf: Node): boolean {
    const isWide = ({ characters = [] }: Token): boolean =>
      characters.reduce((size, [low, high]) => size + high - low + 1, 0) > MOST_MARKS;
    return tokensOver(written, leaf).some((token) => isWide(this.#grammar.tokens[token]!));
  }
}

/** The leaf's token and those of the nodes that hold it, innermost first. */
function tokensOver({ root }: Written, leaf: Node): number[] {
  const over = [leaf];
  for (const node of nodesOf(root)) if (node.children.includes(over.at(-1)!)) over.push(node);
  return over.map(({ token }) => token);
}
