/**
 * Keyword anomalies. A state looks for every keyword among its merged lookaheads, so it may reduce on a keyword that
 * cannot come in the context at hand, where the same characters, read singly, could have.
 *
 * For each suspect state and keyword, a search walks backwards over the stacks that end in that state. On the way it
 * follows two things: whether the keyword can come, and a parse of its characters, which pauses whenever it pops more
 * states than are known so far. Both have finitely many forms, so the search ends, and it is exact.
 */
import { groupBy } from "../collections.ts";
import { contains } from "../grammar/character_set.ts";
import { type Grammar, type KeywordFacts, terminalOfCode } from "../grammar/grammar.ts";
import { type Action, actionOf, type Automaton, ERROR, search, type State, stateAfter } from "./automaton.ts";
import { hasBit } from "./bits.ts";
import { livePredecessors } from "./reach.ts";
import { canShift, LookaheadSources } from "./sources.ts";

/** A context in which a state takes a keyword that cannot come there, though its characters can. */
export interface Anomaly {
  readonly state: number;
  /** The keyword's terminal index. */
  readonly terminal: number;
  /** The rule that the keyword makes the state reduce. */
  readonly rule: number;
  /** A stack on which it goes wrong, from state 0 to `state`. The `token` of each later state spells the input. */
  readonly path: readonly number[];
  /** The input that comes next: the keyword's codes, and at times the rest of a keyword that starts among them. */
  readonly codes: readonly number[];
}

/** How far the parse of a keyword's characters has come: to their end, or to a reduction with states still to pop. */
type Progress = "done" | { readonly offset: number; readonly rule: number; readonly pops: number };

/** The lowest known state of a stack. */
interface Step {
  readonly state: number;
  /** The keyword can come only if it is a lookahead of one of these kernel items. */
  readonly items: readonly number[];
  readonly progress: Progress;
  readonly above: Step | undefined;
}

/** What the input looks like at one offset of a keyword, if the keyword itself is not looked for. */
interface Reading {
  readonly character: number;
  /** The other keywords that match there, longest first. */
  readonly keywords: readonly { readonly terminal: number; readonly length: number }[];
}

/** Input that starts with a keyword. */
interface Text {
  readonly codes: readonly number[];
  /** One for each code of the keyword. */
  readonly readings: readonly Reading[];
  /** The steps from which an earlier search found nothing. */
  readonly harmless: Set<string>;
}

/** More actions than this for each character are reductions that never end. */
const MOST_ACTIONS = 1_000;

/** One anomaly for each state and keyword that has any. Reserved keywords have none. */
export function findAnomalies(automaton: Automaton): Anomaly[] {
  const { grammar, states } = automaton;
  const isSuspect = grammar.terminals.map((token) => grammar.tokens[token]!.keyword?.reserved === false);
  if (!isSuspect.includes(true)) return [];
  const finder = new AnomalyFinder(automaton);
  const anomalies: Anomaly[] = [];
  states.forEach(({ terminals, actions, reductions }, state) => {
    for (let index = 0; reductions.length > 0 && index < terminals.length; index++) {
      const terminal = terminals[index]!;
      const anomaly = actions[index]! < ERROR && isSuspect[terminal] && finder.find(state, terminal, ~actions[index]!);
      if (anomaly) anomalies.push(anomaly);
    }
  });
  return anomalies;
}

class AnomalyFinder {
  readonly #grammar: Grammar;
  readonly #states: readonly State[];
  readonly #sources: LookaheadSources;
  readonly #predecessors: readonly (readonly number[] | undefined)[];
  readonly #keywordsByCode: Map<number | undefined, number[]>;
  /** By keyword. */
  readonly #plainTexts = new Map<number, Text>();
  readonly #longerTexts = new Map<number, Text[]>();

  constructor(automaton: Automaton) {
    const { grammar, items, states } = automaton;
    this.#grammar = grammar;
    this.#states = states;
    this.#sources = new LookaheadSources(grammar, items, states);
    this.#predecessors = livePredecessors(automaton);
    this.#keywordsByCode = groupBy(grammar.terminals, (token) => grammar.tokens[token]!.keyword?.codes[0]);
  }

  find(state: number, terminal: number, rule: number): Anomaly | undefined {
    const own = this.#states[state]!;
    const { codes } = this.#keyword(this.#grammar.terminals[terminal]!);
    if (!this.#plainTexts.has(terminal)) this.#plainTexts.set(terminal, this.#read(terminal, codes));
    const plain = this.#plainTexts.get(terminal)!;
    // Where the characters call for the same reduction, no harm is done yet: the next state looks afresh.
    const { action } = nextAction(own, plain.readings[0]!);
    if (action === ERROR || action === ~rule) return undefined;
    if (!this.#predecessors[state] || canShift(this.#grammar, own, terminal)) return undefined;
    const rules = own.reductions.filter((_, index) => hasBit(own.lookaheads[index]!, terminal));
    const items = this.#sources.ofReductions(state, rules, terminal);
    if (items === true) return undefined;

    if (!this.#longerTexts.has(terminal)) this.#longerTexts.set(terminal, this.#overhangs(terminal));
    for (const text of [plain, ...this.#longerTexts.get(terminal)!]) {
      const isOutmatched = nextAction(own, text.readings[0]!).length > codes.length;
      const progress = !isOutmatched && this.#run([state], text.readings, 0);
      const path = progress && this.#search({ state, items, progress, above: undefined }, terminal, text);
      if (path) return { state, terminal, rule, path, codes: text.codes };
    }
    return undefined;
  }

  #search(top: Step, terminal: number, { readings, harmless }: Text): number[] | undefined {
    const seen = new Set<string>();
    const steps = [top];
    for (const step of steps) {
      if (step.items.length === 0 && step.progress === "done") return this.#pathThrough(step);
      for (const below of this.#predecessors[step.state]!) {
        const items = this.#sources.before(below, step.items, terminal);
        const progress = items !== true && this.#resume(below, step.progress, readings);
        if (!progress) continue;
        const key = `${below} ${items} ${progress === "done" ? "" : Object.values(progress)}`;
        if (seen.has(key) || harmless.has(key)) continue;
        seen.add(key);
        steps.push({ state: below, items, progress, above: step });
      }
    }
    for (const key of seen) harmless.add(key);
    return undefined;
  }

  #keyword(token: number): KeywordFacts {
    return this.#grammar.tokens[token]!.keyword!;
  }

  #matches({ codes, wordSet }: KeywordFacts, text: readonly number[], offset: number): boolean {
    const following = text[offset + codes.length];
    if (wordSet >= 0 && following !== undefined && contains(this.#grammar.wordSets[wordSet]!, following)) return false;
    return codes.every((code, index) => code === text[offset + index]);
  }

  /** The texts in which a keyword starts inside this one and ends after it. */
  #overhangs(terminal: number): Text[] {
    const own = this.#keyword(this.#grammar.terminals[terminal]!);
    const texts = own.codes.flatMap((code, offset) =>
      (offset > 0 && this.#keywordsByCode.get(code) || [])
        .map((token) => [...own.codes.slice(0, offset), ...this.#keyword(token).codes])
        .filter((text) => text.length > own.codes.length && this.#matches(own, text, 0))
    );
    return texts.map((text) => this.#read(terminal, text));
  }

  #read(terminal: number, text: readonly number[]): Text {
    const own = this.#grammar.terminals[terminal]!;
    const readings = this.#keyword(own).codes.map((code, offset) => {
      const keywords = (this.#keywordsByCode.get(code) ?? [])
        .filter((token) => (token !== own || offset > 0) && this.#matches(this.#keyword(token), text, offset))
        .map((token) => ({
          terminal: this.#grammar.tokens[token]!.terminal,
          length: this.#keyword(token).codes.length,
        }))
        .sort((first, second) => second.length - first.length);
      return { character: terminalOfCode(this.#grammar.characterMap, code), keywords };
    });
    return { codes: text, readings, harmless: new Set() };
  }

  /** Parses the characters from `offset` on. Undefined if they are refused. */
  #run(stack: number[], readings: readonly Reading[], offset: number): Progress | undefined {
    for (let count = 0; count < MOST_ACTIONS * readings.length; count++) {
      if (offset >= readings.length) return "done";
      const { action, length } = nextAction(this.#states[stack.at(-1)!]!, readings[offset]!);
      if (action === ERROR || action === ~0) break;
      if (action > ERROR) {
        stack.push(action);
        offset += length;
        continue;
      }
      const remaining = stack.length - this.#grammar.rules[~action]!.right.length;
      if (remaining <= 0) return { offset, rule: ~action, pops: -remaining };
      stack.length = remaining;
      stack.push(stateAfter(this.#grammar, this.#states[stack.at(-1)!]!, ~action));
    }
    return undefined;
  }

  /** Goes on with a paused parse, now that one more state of the stack is known. */
  #resume(state: number, progress: Progress, readings: readonly Reading[]): Progress | undefined {
    if (progress === "done") return progress;
    if (progress.pops > 0) return { ...progress, pops: progress.pops - 1 };
    const next = stateAfter(this.#grammar, this.#states[state]!, progress.rule);
    return this.#run([state, next], readings, progress.offset);
  }

  #pathThrough(lowest: Step): number[] {
    const path: number[] = [];
    for (let state = lowest.state; state !== 0;) path.push(state = this.#predecessors[state]![0]!);
    path.reverse();
    for (let step: Step | undefined = lowest; step; step = step.above) path.push(step.state);
    return path;
  }
}

function nextAction(state: State, { character, keywords }: Reading): { action: Action; length: number } {
  const keyword = keywords.find(({ terminal }) => search(state.terminals, terminal) >= 0);
  return { action: actionOf(state, keyword?.terminal ?? character), length: keyword?.length ?? 1 };
}
