/**
 * The optimizer. For each node and column it runs the plain parser on what is known of the stack, for as long as no
 * procedure is due, and makes one step of all that. This one idea fuses shifts with reductions, drops unit and null
 * rules that do nothing, and turns lexemes and disregarded text into finite automata.
 */
import { commonest, groupBy } from "../collections.ts";
import { END } from "../grammar/grammar.ts";
import { actionOf, type Automaton, ERROR, type Fork, search, targetOf } from "../lalr/automaton.ts";
import { Choices } from "../lalr/step.ts";
import { buildColumns, type Columns } from "./columns.ts";
import { type Effects, shortcut } from "./effects.ts";
import type { LazyMachine, Machine, MachineNode, Step } from "./machine.ts";
import { type Predecessors, predecessorsOf, statesBelow } from "./predecessors.ts";
import { DEEPEST, findClosedStates } from "./regular.ts";

/** The most plain actions in one step. */
const LONGEST_STEP = 64;

export interface MachineOptions {
  /** Keep looking for a keyword even where the step is the same without it. */
  readonly keepKeywords?: boolean;
}

/** The whole machine. The work grows with states times columns. */
export function buildMachine(automaton: Automaton, effects: Effects): Machine {
  return new MachineBuilder(automaton, effects, {}).build();
}

/** The optimized machine of an automaton of any size, for a caller that needs only some of its nodes. */
export function lazyMachine(automaton: Automaton, effects: Effects, options: MachineOptions = {}): LazyMachine {
  return new MachineBuilder(automaton, effects, options).lazily();
}

/** The top of the stack as far as it is known, and whether the lookahead has been consumed. */
interface KnownStack {
  readonly stack: readonly number[];
  readonly consumed: boolean;
}

class MachineBuilder {
  readonly #automaton: Automaton;
  readonly #effects: Effects;
  readonly #keepKeywords: boolean;
  readonly #columns: Columns;
  readonly #choices: Choices;
  readonly #predecessors: Predecessors;
  readonly #closed: readonly boolean[];
  /** By state: whether something reads the entry that leads to it. */
  readonly #slotted: readonly boolean[];
  /** By node: the unwritten states, then its own. */
  readonly #stacks: (readonly number[])[];
  readonly #nodesByStack = new Map<string, number>();
  readonly #steps = new Map<string, Step>();
  readonly #fixedGotos = new Map<string, number | undefined>();
  /** By state: its keywords, grouped by the column of their first character. */
  readonly #keywords: Map<number, number[]>[];
  /** By such a group, and by another state: whether that looks for them all. */
  readonly #tried = new Map<number[], Map<number, boolean>>();

  constructor(automaton: Automaton, effects: Effects, options: MachineOptions) {
    const { grammar, states } = automaton;
    this.#automaton = automaton;
    this.#effects = effects;
    this.#keepKeywords = options.keepKeywords ?? false;
    this.#columns = buildColumns(grammar);
    this.#choices = new Choices(automaton);
    this.#predecessors = predecessorsOf(automaton);
    this.#closed = findClosedStates(automaton, effects);
    this.#slotted = findSlottedStates(automaton, effects);
    this.#stacks = states.map((_, state) => [state]);
    const { firstColumns } = this.#columns;
    this.#keywords = states.map(({ terminals }) =>
      groupBy(terminals.filter((terminal) => firstColumns[terminal]! >= 0), (terminal) => firstColumns[terminal]!)
    );
  }

  build(): Machine {
    const nodes: MachineNode[] = [];
    for (const stack of this.#stacks) nodes.push(this.#node(stack));
    return { columns: this.#columns, nodes };
  }

  lazily(): LazyMachine {
    const nodes: MachineNode[] = [];
    const stackOf = (node: number): readonly number[] => this.#stacks[node]!;
    return { columns: this.#columns, stackOf, nodeAt: (node) => nodes[node] ??= this.#node(stackOf(node)) };
  }

  #node(stack: readonly number[]): MachineNode {
    const state = stack.at(-1)!;
    const { reads } = this.#automaton.states[state]!;
    const { terminals, firstColumns } = this.#columns;
    const node = { unwritten: stack.slice(0, -1), state, cases: new Map<number, Step>() };
    if (!reads) return { ...node, otherwise: this.#step(stack, END) };

    const keywords = this.#keywords[state]!;
    const row = new Map<number, Step>([[END, this.#intern({ kind: "wait" })]]);
    for (const column of terminals.keys()) {
      if (column !== END && (firstColumns[column] ?? -1) < 0) row.set(column, this.#step(stack, column));
    }
    for (const [column, group] of keywords) {
      const otherwise = row.get(column)!;
      const steps = this.#keywordSteps(stack, group);
      const consumes = otherwise.kind === "shift" || otherwise.kind === "move";
      const isLineEnd = this.#isLineEnd(state, column);
      if (!isLineEnd && !this.#keepKeywords && !consumes && steps.every((step) => step === otherwise)) continue;
      group.forEach((keyword, index) => row.set(keyword, steps[index]!));
      if (!isLineEnd) row.set(column, this.#intern({ kind: "keyword", otherwise }));
    }

    const otherwise = defaultOf(row.values());
    for (const [column, step] of [...row].sort(([left], [right]) => left - right)) {
      if (step !== otherwise) node.cases.set(column, step);
    }
    return { ...node, otherwise };
  }

  /** For keywords with one first character. One that the states on the way treat as the last takes the same step. */
  #keywordSteps(stack: readonly number[], keywords: readonly number[]): Step[] {
    const { states } = this.#automaton;
    const treatment = (state: number, keyword: number): Fork | number | undefined =>
      this.#choices.forkOn(state, keyword) ?? states[state]!.actions[search(states[state]!.terminals, keyword)];
    let last: { step: Step; visited: number[]; treatments: unknown[] } | undefined;
    return keywords.map((keyword) => {
      if (last?.visited.every((state, index) => treatment(state, keyword) === last!.treatments[index])) {
        return last.step;
      }
      const visited = [stack.at(-1)!];
      const step = this.#step(stack, keyword, visited);
      last = { step, visited, treatments: visited.map((state) => treatment(state, keyword)) };
      return step;
    });
  }

  /** `column` is END for a node that does not read. The later states that look at it are added to `visited`. */
  #step(stack: readonly number[], column: number, visited?: number[]): Step {
    const { grammar, states } = this.#automaton;
    const origin = stack.at(-1)!;
    const terminal = this.#columns.terminals[column]!;
    if (this.#isLeftToEngine(origin, column)) return this.#intern({ kind: "plain" });

    const known = [...stack];
    let consumed = false;
    let best: KnownStack | undefined;
    for (let count = 0; count < LONGEST_STEP && known.length <= DEEPEST; count++) {
      const state = known.at(-1)!;
      if (count > 0 && this.#canLeaveUnwritten(known)) best = { stack: [...known], consumed };
      if (count > 0 && states[state]!.reads && !consumed) visited?.push(state);
      if (states[state]!.reads && (consumed || !this.#hasSameLookahead(origin, state, column))) break;
      const action = actionOf(states[state]!, terminal);
      if (action === ERROR || action === ~0 || this.#isLeftToEngine(state, column)) break;
      if (action > ERROR) {
        known.push(action);
        consumed = true;
        continue;
      }
      const { left, right } = grammar.rules[~action]!;
      const written = right.length - known.length + 1;
      const fixed = written > 0 && left.length === 1 ? this.#fixedGoto(known[0]!, written, left[0]!) : undefined;
      if (this.#effects.acts(~action) || written > 1 || (written === 1 && fixed === undefined)) {
        const complete = written > 0 && !consumed && known.every((above, at) => at === 0 || !this.#slotted[above]);
        if (complete) return this.#intern({ kind: "reduce", rule: ~action, written, target: fixed });
        break;
      }
      known.length -= right.length;
      known.push(fixed ?? targetOf(states[known.at(-1)!]!, left[0]!));
    }
    if (best) return this.#intern({ kind: best.consumed ? "move" : "jump", target: this.#nodeOf(best.stack) });
    const action = actionOf(states[origin]!, terminal);
    return stack.length > 1 ? this.#intern({ kind: "write" }) : this.#plainStep(origin, action);
  }

  #isLeftToEngine(state: number, column: number): boolean {
    return this.#choices.forkOn(state, this.#columns.terminals[column]!) !== undefined ||
      this.#isLineEnd(state, column);
  }

  #isLineEnd(state: number, column: number): boolean {
    const { grammar, states } = this.#automaton;
    return this.#columns.lineEnds.includes(column) &&
      search(states[state]!.terminals, grammar.indentation!.newline) >= 0;
  }

  #plainStep(state: number, action: number): Step {
    if (action === ERROR || action === ~0) return this.#intern({ kind: action === ERROR ? "error" : "accept" });
    const onward = (target: number): number => shortcut(this.#automaton, this.#effects, state, target);
    if (action > ERROR) return this.#intern({ kind: "shift", target: onward(action) });
    const { left, right } = this.#automaton.grammar.rules[~action]!;
    const fixed = right.length === 0 && left.length === 1;
    const target = fixed ? onward(targetOf(this.#automaton.states[state]!, left[0]!)) : undefined;
    return this.#intern({ kind: "reduce", rule: ~action, written: right.length, target });
  }

  /** Keywords are matched afresh in each state, so the lookahead holds only if `state` can find no other one. */
  #hasSameLookahead(origin: number, state: number, column: number): boolean {
    if (column === END) return false;
    const isKeyword = this.#columns.firstColumns[column]! >= 0;
    const first = isKeyword ? this.#columns.firstColumns[column]! : column;
    const { states } = this.#automaton;
    if (isKeyword && search(states[state]!.terminals, column) < 0) return false;
    const wanted = this.#keywords[state]!.get(first);
    if (!wanted) return true;
    let known = this.#tried.get(wanted);
    if (!known) this.#tried.set(wanted, known = new Map());
    if (!known.has(origin)) {
      known.set(
        origin,
        wanted.every((keyword) => search(states[origin]!.terminals, keyword) >= 0),
      );
    }
    return known.get(origin)!;
  }

  #canLeaveUnwritten(stack: readonly number[]): boolean {
    const { states } = this.#automaton;
    const unread = (state: number, at: number): boolean =>
      at === 0 || (this.#closed[stack[at - 1]!]! && !this.#slotted[state]);
    return stack.every(unread) &&
      (stack.length === 1 || this.#stacks.length < 3 * states.length + 200 ||
        this.#nodesByStack.has(stack.join()));
  }

  /** The state after a goto on `token` from `depth` entries under `state`, if there is only one that it can be. */
  #fixedGoto(state: number, depth: number, token: number): number | undefined {
    const key = `${state} ${depth} ${token}`;
    if (!this.#fixedGotos.has(key)) {
      const automaton = this.#automaton;
      const [first, ...others] = statesBelow(this.#predecessors, state, depth)
        .map((below) => shortcut(automaton, this.#effects, below, targetOf(automaton.states[below]!, token)));
      this.#fixedGotos.set(key, others.every((other) => other === first) ? first : undefined);
    }
    return this.#fixedGotos.get(key);
  }

  #nodeOf(stack: readonly number[]): number {
    if (stack.length === 1) return stack[0]!;
    const key = stack.join();
    if (!this.#nodesByStack.has(key)) this.#nodesByStack.set(key, this.#stacks.push(stack) - 1);
    return this.#nodesByStack.get(key)!;
  }

  #intern(step: Step): Step {
    const key = keyOf(step);
    if (!this.#steps.has(key)) this.#steps.set(key, step);
    return this.#steps.get(key)!;
  }
}

function findSlottedStates({ items, states }: Automaton, effects: Effects): boolean[] {
  return states.map(({ kernel, token }, state) =>
    state > 0 && kernel.some((item) => {
      const rule = items.rule[item]!;
      return effects.needsSlot(token, rule, item - items.first[rule]! - 1);
    })
  );
}

function keyOf(step: Step): string {
  if (step.kind === "keyword") return `keyword ${keyOf(step.otherwise)}`;
  if (step.kind === "reduce") return `${step.rule} ${step.written} ${step.target}`;
  return "target" in step ? step.kind + step.target : step.kind;
}

function defaultOf(steps: Iterable<Step>): Step {
  // Steps that depend on their column can never stand for the columns that are not listed.
  return commonest([...steps].filter(({ kind }) => kind !== "wait" && kind !== "keyword")) ?? { kind: "error" };
}
