/**
 * Keyword anomalies. A state looks for every keyword among its merged lookaheads, so it may reduce on a keyword that
 * cannot come in the context at hand, where the same characters, read singly, could have.
 *
 * For each suspect state and keyword, a search walks backwards over the stacks that end in that state. On the way it
 * follows two things: whether the keyword can come, and a parse of its characters, which pauses whenever it pops more
 * states than are known so far. Both have finitely many forms, so the search ends, and it is exact.
 */
import { contains } from "../grammar/character_set.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { type Action, actionOf, type Automaton, ERROR, search, type State, targetOf } from "./automaton.ts";
import { hasBit } from "./bits.ts";
import { terminalOfCode } from "./decide.ts";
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
      const path = actions[index]! < ERROR && isSuspect[terminal] && finder.findPath(state, terminal, actions[index]!);
      if (path) anomalies.push({ state, terminal, rule: ~actions[index]!, path });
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
  /** By keyword: its readings, and the steps from which an earlier search found nothing. */
  readonly #known = new Map<number, { readings: Reading[]; harmless: Set<string> }>();

  constructor(automaton: Automaton) {
    const { grammar, items, states } = automaton;
    this.#grammar = grammar;
    this.#states = states;
    this.#sources = new LookaheadSources(grammar, items, states);
    this.#predecessors = livePredecessors(automaton);
    this.#keywordsByCode = Map.groupBy(grammar.terminals, (token) => grammar.tokens[token]!.keyword?.codes[0]);
  }

  findPath(state: number, terminal: number, action: Action): number[] | undefined {
    const own = this.#states[state]!;
    if (!this.#known.has(terminal)) this.#known.set(terminal, { readings: this.#read(terminal), harmless: new Set() });
    const { readings, harmless } = this.#known.get(terminal)!;
    // Where the characters call for the same reduction, no harm is done yet: the next state looks afresh.
    if (nextAction(own, readings[0]!).action === action) return undefined;
    if (!this.#predecessors[state] || canShift(this.#grammar, own, terminal)) return undefined;
    const progress = this.#run([state], readings, 0);
    if (!progress) return undefined;
    const rules = own.reductions.filter((_, index) => hasBit(own.lookaheads[index]!, terminal));
    const items = this.#sources.ofReductions(state, rules, terminal);
    if (items === true) return undefined;

    const seen = new Set<string>();
    const steps: Step[] = [{ state, items, progress, above: undefined }];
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

  #read(terminal: number): Reading[] {
    const { tokens, terminals, wordSets } = this.#grammar;
    const { codes } = tokens[terminals[terminal]!]!.keyword!;
    return codes.map((code, offset) => {
      const keywords = (this.#keywordsByCode.get(code) ?? []).flatMap((token) => {
        const { codes: other, wordSet } = tokens[token]!.keyword!;
        const following = codes[offset + other.length];
        const runsOn = wordSet >= 0 && following !== undefined && contains(wordSets[wordSet]!, following);
        const matches = token !== terminals[terminal] && other.every((each, index) => each === codes[offset + index]);
        return matches && !runsOn ? [{ terminal: tokens[token]!.terminal, length: other.length }] : [];
      });
      return { character: terminalOfCode(this.#grammar, code), keywords: keywords.sort((a, b) => b.length - a.length) };
    });
  }

  /** Parses the characters from `offset` on. Undefined if they are refused. */
  #run(stack: number[], readings: readonly Reading[], offset: number): Progress | undefined {
    for (let count = 0; count < MOST_ACTIONS * readings.length; count++) {
      if (offset === readings.length) return "done";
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
      stack.push(this.#afterReducing(stack.at(-1)!, ~action));
    }
    return undefined;
  }

  /** Goes on with a paused parse, now that one more state of the stack is known. */
  #resume(state: number, progress: Progress, readings: readonly Reading[]): Progress | undefined {
    if (progress === "done") return progress;
    if (progress.pops > 0) return { ...progress, pops: progress.pops - 1 };
    return this.#run([state, this.#afterReducing(state, progress.rule)], readings, progress.offset);
  }

  #afterReducing(uncovered: number, rule: number): number {
    const targets = this.#grammar.rules[rule]!.left.map((token) => targetOf(this.#states[uncovered]!, token));
    return targets.find((target) => target >= 0)!;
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
