/**
 * Keyword anomalies. A state looks for every keyword among its merged lookaheads, so it may reduce on a keyword that
 * cannot come in the context at hand, where the same characters, read singly, could have.
 *
 * For each suspect state and keyword, a search walks backwards over the stacks that end in that state. On the way it
 * follows two things: whether the keyword can come, and a parse of its characters, which pauses whenever it pops more
 * states than are known so far. Both have finitely many forms, so the search ends, and it is exact.
 */
import type { Grammar } from "../grammar/grammar.ts";
import { type Automaton, ERROR, type State, stateAfter, targetOf } from "./automaton.ts";
import { hasBit } from "./bits.ts";
import { livePredecessors } from "./reach.ts";
import { canShift, LookaheadSources } from "./sources.ts";
import { Choices, keywordOf, type Match, Matcher, reduceOn } from "./step.ts";
import { rivalsOfWord, startsWord } from "./words.ts";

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
type PartialParse = "done" | { readonly offset: number; readonly rule: number; readonly pops: number };

/** The known top of a stack, from its lowest state up. */
interface Suffix {
  readonly state: number;
  /** The keyword can come only if it is a lookahead of one of these kernel items. */
  readonly items: readonly number[];
  readonly parse: PartialParse;
  readonly above: Suffix | undefined;
}

/** Input that starts with a keyword. */
interface Text {
  readonly codes: readonly number[];
  /** For each code of the keyword: what the input reads as there, if the keyword itself is not looked for. */
  readonly readings: readonly (readonly Match[])[];
  /** The keyword is a reserved word, so the word token does not take it. */
  readonly reserved: boolean;
  /** The suffixes from which an earlier search found nothing. */
  readonly harmless: Set<string>;
}

/** More actions than this for each character are reductions that never end. */
const MOST_ACTIONS = 1_000;

/**
 * One anomaly for each state and keyword that has any. Soft forks have none. Nor do reserved keywords, except words
 * that something other than the word token can take, and other keywords under `look ahead`, which mends them all.
 */
export function findAnomalies(automaton: Automaton): Anomaly[] {
  const { grammar, states } = automaton;
  const isSuspect = grammar.terminals.map((token) => {
    const { keyword } = grammar.tokens[token]!;
    return keyword !== undefined && (!keyword.reserved || grammar.settings.lookAhead && !keyword.isWord);
  });
  for (const words of rivalsOfWord(grammar).values()) for (const terminal of words) isSuspect[terminal] = true;
  if (!isSuspect.includes(true)) return [];
  const finder = new AnomalyFinder(automaton);
  const anomalies: Anomaly[] = [];
  states.forEach(({ terminals, actions, reductions }, state) => {
    for (let index = 0; reductions.length > 0 && index < terminals.length; index++) {
      const terminal = terminals[index]!;
      const anomaly = actions[index]! < ERROR && isSuspect[terminal] && finder.find(state, terminal);
      if (anomaly) anomalies.push(anomaly);
    }
  });
  return anomalies;
}

class AnomalyFinder {
  readonly #automaton: Automaton;
  readonly #grammar: Grammar;
  readonly #states: readonly State[];
  readonly #sources: LookaheadSources;
  readonly #predecessors: readonly (readonly number[] | undefined)[];
  readonly #matcher: Matcher;
  readonly #choices: Choices;
  /** By keyword. */
  readonly #plainTexts = new Map<number, Text>();
  readonly #longerTexts = new Map<number, Text[]>();

  constructor(automaton: Automaton) {
    const { grammar, items, states } = automaton;
    this.#automaton = automaton;
    this.#grammar = grammar;
    this.#states = states;
    this.#sources = new LookaheadSources(grammar, items, states);
    this.#predecessors = livePredecessors(automaton);
    this.#matcher = new Matcher(grammar);
    this.#choices = new Choices(automaton);
  }

  find(state: number, terminal: number): Anomaly | undefined {
    const own = this.#states[state]!;
    const { codes, reserved } = keywordOf(this.#grammar, terminal)!;
    if (reserved && startsWord(this.#grammar, own)) return undefined;
    if (!this.#plainTexts.has(terminal)) this.#plainTexts.set(terminal, this.#read(terminal, codes));
    const plain = this.#plainTexts.get(terminal)!;
    // Where the characters call for the same reduction, no harm is done yet: the next state looks afresh.
    const taken = this.#choices.actions(state, terminal);
    if (this.#choices.moves(state, plain.readings[0]!).every(({ action }) => taken.includes(action))) return undefined;
    if (this.#choices.forkOn(state, terminal)?.soft) return undefined;
    if (!this.#predecessors[state] || canShift(this.#grammar, own, terminal)) return undefined;
    const rules = own.reductions.filter((_, index) => hasBit(own.lookaheads[index]!, terminal));
    const items = this.#sources.ofReductions(state, rules, terminal);
    if (items === true) return undefined;

    if (!this.#longerTexts.has(terminal)) this.#longerTexts.set(terminal, this.#overhangs(terminal));
    for (const text of [plain, ...this.#longerTexts.get(terminal)!]) {
      if (this.#choices.moves(state, text.readings[0]!).some(({ length }) => length > codes.length)) continue;
      const tops = this.#run([state], text, 0).map((parse) => ({
        state,
        items,
        parse,
        above: undefined,
      }));
      const path = this.#search(tops, terminal, text);
      if (path) return { state, terminal, rule: ~taken[0]!, path, codes: text.codes };
    }
    return undefined;
  }

  #search(suffixes: Suffix[], terminal: number, text: Text): number[] | undefined {
    const { harmless } = text;
    const seen = new Set<string>();
    for (const suffix of suffixes) {
      if (suffix.items.length === 0 && suffix.parse === "done") return this.#pathThrough(suffix);
      for (const below of this.#predecessors[suffix.state]!) {
        const items = this.#sources.before(below, suffix.items, terminal);
        if (items === true) continue;
        for (const parse of this.#resume(below, suffix.parse, text)) {
          const key = `${below} ${items} ${parse === "done" ? "" : Object.values(parse)}`;
          if (seen.has(key) || harmless.has(key)) continue;
          seen.add(key);
          suffixes.push({ state: below, items, parse, above: suffix });
        }
      }
    }
    for (const key of seen) harmless.add(key);
    return undefined;
  }

  /** The texts in which a keyword starts inside this one and ends after it. */
  #overhangs(terminal: number): Text[] {
    const { codes } = keywordOf(this.#grammar, terminal)!;
    const texts = codes.flatMap((code, offset) =>
      (offset > 0 ? this.#matcher.startingWith(code) : [])
        .map((other) => [...codes.slice(0, offset), ...keywordOf(this.#grammar, other)!.codes])
        .filter((text) => text.length > codes.length && this.#matcher.matches(terminal, text, 0))
    );
    return texts.map((text) => this.#read(terminal, text));
  }

  #read(terminal: number, text: readonly number[]): Text {
    const { codes, reserved } = keywordOf(this.#grammar, terminal)!;
    const readings = codes.map((_, offset) =>
      this.#matcher.matchesAt(text, offset).filter((match) => match.terminal !== terminal || offset > 0)
    );
    return { codes: text, readings, reserved, harmless: new Set() };
  }

  /** Parses the characters from `start` on, taking every choice of a fork. Empty if they are refused. */
  #run(initial: number[], { readings, reserved }: Text, start: number): PartialParse[] {
    const outcomes: PartialParse[] = [];
    const parses = [{ stack: initial, offset: start }];
    for (let index = 0; index < parses.length && index < MOST_ACTIONS * readings.length; index++) {
      const { stack: shared, offset } = parses[index]!;
      if (offset >= readings.length) return ["done"];
      const top = this.#states[shared.at(-1)!]!;
      const isRefused = reserved && offset === 0 && startsWord(this.#grammar, top) &&
        targetOf(top, this.#grammar.bypass ?? 0) < 0;
      const moves = this.#choices.moves(shared.at(-1)!, readings[offset]!).filter(({ action }) =>
        !isRefused || action < ERROR
      );
      for (const { action, length } of moves) {
        const stack = moves.length > 1 ? [...shared] : shared;
        if (action > ERROR) {
          stack.push(action);
          parses.push({ stack, offset: offset + length });
        } else if (action !== ~0) {
          const pops = reduceOn(this.#automaton, stack, ~action);
          if (pops === undefined) parses.push({ stack, offset });
          else outcomes.push({ offset, rule: ~action, pops });
        }
      }
    }
    return outcomes;
  }

  /** Goes on with a paused parse, now that one more state of the stack is known. */
  #resume(state: number, parse: PartialParse, text: Text): PartialParse[] {
    if (parse === "done") return [parse];
    if (parse.pops > 0) return [{ ...parse, pops: parse.pops - 1 }];
    const next = stateAfter(this.#grammar, this.#states[state]!, parse.rule);
    return this.#run([state, next], text, parse.offset);
  }

  #pathThrough(lowest: Suffix): number[] {
    const path: number[] = [];
    for (let state = lowest.state; state !== 0;) path.push(state = this.#predecessors[state]![0]!);
    path.reverse();
    for (let suffix: Suffix | undefined = lowest; suffix; suffix = suffix.above) path.push(suffix.state);
    return path;
  }
}
