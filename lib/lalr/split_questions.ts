/**
 * Finds the actions that depend on the context, for split.ts. A question is a state and a terminal whose action depends
 * on which of the merged lookaheads are really there. Each question is carried back to the states before it for as long
 * as the answer still depends on the context; these are the annotations of Denny and Malloy's IELR(1).
 */
import { groupBy } from "../collections.ts";
import { END } from "../grammar/grammar.ts";
import { LIMITS } from "../limits.ts";
import { type Action, type Automaton, search, successorsOf } from "./automaton.ts";
import { addBit, forEachBit, hasBit, wordsFor } from "./bits.ts";
import { Decider } from "./decide.ts";
import { canShift, type Condition, type LookaheadSources } from "./sources.ts";

/** An action; `characters` where a keyword must not be looked for; undefined where any action ends in an error. */
export type Answer = Action | "characters" | undefined;

export interface Question {
  /** What may or may not hold: that `terminal` is a lookahead of the state's reduction of this index. */
  readonly facts: readonly { readonly reduction: number; readonly terminal: number }[];
  answer(holds: readonly boolean[]): Answer;
}

/** A question as some state sees it: for each fact, when it will hold at the end of one path from here. */
export interface Annotation {
  readonly question: Question;
  readonly conditions: readonly Condition[];
}

/** By state, the keywords that it must look for only in the contexts where they can come. */
export type StrictKeywords = ReadonlyMap<number, ReadonlySet<number>>;

/** The annotations of each state, or undefined if there are too many. */
export function annotate(
  automaton: Automaton,
  sources: LookaheadSources,
  strict: StrictKeywords,
): Annotation[][] | undefined {
  const { states } = automaton;
  const annotations = states.map((): Annotation[] => []);
  const predecessors = states.map((): number[] => []);
  states.forEach((core, state) => successorsOf(core).forEach((target) => predecessors[target]!.push(state)));
  let count = 0;
  for (const { state: origin, question } of findQuestions(automaton, strict)) {
    const seen = new Set<string>();
    const work: { state: number; conditions: Condition[] }[] = [];
    const add = (state: number, conditions: Condition[]): void => {
      if (new Set(answersWithin(question, conditions)).size === 1) return;
      const key = `${state} ${conditions.join(" ")}`;
      if (seen.has(key)) return;
      seen.add(key);
      work.push({ state, conditions });
      annotations[state]!.push({ question, conditions });
    };
    const { reductions } = states[origin]!;
    const { facts } = question;
    add(
      origin,
      facts.map(({ reduction, terminal }) => sources.ofReductions(origin, [reductions[reduction]!], terminal)),
    );
    for (const { state, conditions } of work) {
      if (++count > 10 * LIMITS.states) return undefined;
      for (const below of predecessors[state]!) {
        add(below, conditions.map((condition, fact) => sources.before(below, condition, facts[fact]!.terminal)));
      }
    }
  }
  return annotations;
}

/**
 * The answers with only the certain facts, and with each possible fact added in turn. Two sets of facts that give one
 * answer give it together too, so if these agree then all do.
 */
function answersWithin(question: Question, conditions: readonly Condition[]): Answer[] {
  const certain = conditions.map((condition) => condition === true);
  const answers = [question.answer(certain)];
  conditions.forEach((condition, fact) => {
    if (condition !== true && condition.length > 0) answers.push(question.answer(certain.with(fact, true)));
  });
  return answers;
}

/** Those with more than one answer. */
function findQuestions(automaton: Automaton, strict: StrictKeywords): { state: number; question: Question }[] {
  const { grammar, items, states, conflicts, resolved } = automaton;
  const decider = new Decider(grammar, items, states);
  const contested = groupBy([...conflicts, ...resolved], (conflict) => conflict.state);
  const hasSubgrammar = grammar.tokens.some((token) => token.subgrammar);
  return states.flatMap((own, state) => {
    const terminals = new Set([
      ...contested.get(state)?.map(({ terminal }) => terminal) ?? [],
      ...strict.get(state) ?? [],
    ]);
    // Whatever has no action of its own ends a subgrammar, so the end marker competes with every other lookahead.
    const mayEnd = hasSubgrammar && own.lookaheads.length > 1 && own.lookaheads.some((set) => hasBit(set, END));
    if (mayEnd) { for (const set of own.lookaheads) forEachBit(set, (terminal) => terminals.add(terminal)); }
    return [...terminals].flatMap((terminal) => {
      const isStrict = strict.get(state)?.has(terminal) ?? false;
      const question = ask(
        automaton,
        decider,
        state,
        mayEnd && terminal !== END ? [terminal, END] : [terminal],
        isStrict,
      );
      const answers = new Set(answersWithin(question, question.facts.map(() => [0])));
      answers.delete(undefined);
      return answers.size > 1 ? [{ state, question }] : [];
    });
  });
}

/** The question about the first of `terminals`. */
function ask(automaton: Automaton, decider: Decider, index: number, terminals: number[], isStrict: boolean): Question {
  const { grammar } = automaton;
  const state = automaton.states[index]!;
  const asked = terminals[0]!;
  const facts = terminals.flatMap((terminal) =>
    state.lookaheads.flatMap((set, reduction) => hasBit(set, terminal) ? [{ reduction, terminal }] : [])
  );
  const isKeyword = grammar.tokens[grammar.terminals[asked]!]!.keyword !== undefined;
  const known = new Map<string, Answer>();

  function decide(holds: readonly boolean[]): Answer {
    if (!holds.includes(true) && !canShift(grammar, state, asked)) return isStrict ? "characters" : undefined;
    const lookaheads = state.reductions.map(() => new Uint32Array(wordsFor(grammar.terminals.length)));
    facts.forEach(({ reduction, terminal }, fact) => holds[fact] && addBit(lookaheads[reduction]!, terminal));
    const { terminals, actions, defaultAction } = decider.decide(index, lookaheads, {
      conflicts: [],
      resolved: [],
      size: 0,
    });
    return actions[search(terminals, asked)] ?? (isKeyword ? "characters" : defaultAction);
  }

  return {
    facts,
    answer(holds) {
      let key = "";
      holds.forEach((held, fact) => key += held ? `${fact} ` : "");
      if (!known.has(key)) known.set(key, decide(holds));
      return known.get(key);
    },
  };
}
