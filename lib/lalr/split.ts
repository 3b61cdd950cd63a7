/**
 * `split states`: copies of LALR states, as few as it takes for every context to get the action that canonical LR(1)
 * would give it. The states are walked again from the start with the lookaheads that some question depends on. A
 * context joins the first copy of its state that answers every question alike, and otherwise gets a new copy.
 */
import { isSubset } from "../collections.ts";
import { LIMITS } from "../limits.ts";
import { type Automaton, type Core, successorsOf, type Transitions } from "./automaton.ts";
import { type Condition, LookaheadSources } from "./sources.ts";
import { annotate, type Annotation, type Answer, type StrictKeywords } from "./split_questions.ts";

export interface Split {
  readonly cores: Core[];
  /** For each of them, the LALR state that it copies. */
  readonly originals: number[];
}

/** Pairs of a kernel item and one of its lookaheads, each packed into a number. */
type Context = Set<number>;

interface Copy {
  readonly original: number;
  readonly context: Context;
  /** One for each annotation of the original. */
  answers: Answer[];
  /** By the state that the original leads to. */
  readonly targets: Map<number, Copy>;
}

/** Undefined if the result would be past the limits. */
export function splitStates(lalr: Automaton, strict: StrictKeywords): Split | undefined {
  const { grammar, items, states } = lalr;
  const sources = new LookaheadSources(grammar, items, states);
  const annotations = annotate(lalr, sources, strict);
  if (annotations === undefined) return undefined;
  const width = grammar.terminals.length;
  const relevant = annotations.map((ofState) => relevantPairs(ofState, width));
  const holds = (condition: Condition, terminal: number, context: Context): boolean =>
    condition === true || condition.some((item) => context.has(item * width + terminal));
  const answersIn = (state: number, context: Context): Answer[] =>
    annotations[state]!.map(({ question, conditions }) =>
      question.answer(conditions.map((condition, fact) => holds(condition, question.facts[fact]!.terminal, context)))
    );

  const copies = states.map((): Copy[] => []);
  const work = new Set<Copy>();
  let count = 0;

  function enter(original: number, context: Context, current?: Copy): Copy {
    const answers = answersIn(original, context);
    const agrees = (copy: Copy): boolean =>
      answers.every((answer, at) => answer === undefined || (copy.answers[at] ?? answer) === answer);
    let copy = current !== undefined && agrees(current) ? current : copies[original]!.find(agrees);
    if (copy === undefined) {
      copies[original]!.push(copy = { original, context, answers, targets: new Map() });
      work.add(copy);
      count++;
    } else if (!isSubset(context, copy.context)) {
      for (const pair of context) copy.context.add(pair);
      copy.answers = answersIn(original, copy.context);
      work.add(copy);
    }
    return copy;
  }

  const start = enter(0, new Set());
  for (const copy of work) {
    work.delete(copy);
    if (count > LIMITS.states) return undefined;
    successorsOf(states[copy.original]!).forEach((target) => {
      const passed = relevant[target]!.filter((pair) => {
        const terminal = pair % width;
        return holds(sources.before(copy.original, [(pair - terminal) / width], terminal), terminal, copy.context);
      });
      const only = relevant[target]!.length === 0 ? copies[target]![0] : undefined;
      copy.targets.set(target, only ?? enter(target, new Set(passed), copy.targets.get(target)));
    });
  }
  return number(start, states);
}

function relevantPairs(annotations: readonly Annotation[], width: number): number[] {
  const pairs = annotations.flatMap(({ question, conditions }) =>
    conditions.flatMap((condition, fact) =>
      condition === true ? [] : condition.map((item) => item * width + question.facts[fact]!.terminal)
    )
  );
  return [...new Set(pairs)];
}

/** In the order in which the LR(0) states were numbered. A copy that a growing context has left behind drops out. */
function number(start: Copy, states: readonly Core[]): Split {
  const numbers = new Map([[start, 0]]);
  const split: Split = { cores: [], originals: [] };
  for (const { original, targets } of numbers.keys()) {
    const { token, kernel, shifts, gotos, reductions } = states[original]!;
    for (const copy of targets.values()) if (!numbers.has(copy)) numbers.set(copy, numbers.size);
    const renumber = (old: Transitions): Transitions => ({
      tokens: old.tokens,
      targets: old.targets.map((target) => numbers.get(targets.get(target)!)!),
    });
    split.cores.push({ token, kernel, shifts: renumber(shifts), gotos: renumber(gotos), reductions });
    split.originals.push(original);
  }
  return split;
}
