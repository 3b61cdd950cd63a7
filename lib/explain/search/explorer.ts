/**
 * The parser, but forking at each open conflict. Conflicts that a declaration settled stay settled, so whatever it
 * finds is a parse that the declarations allow. Equal stacks are one object. All work is counted in `steps`.
 */
import { END, UNKNOWN } from "../../grammar/grammar.ts";
import { type Action, type Automaton, ERROR, search, targetOf } from "../../lalr/automaton.ts";
import { addBit, hasBit, wordsFor } from "../../lalr/bits.ts";
import { actionsOf } from "../../lalr/forks.ts";
import { Choices, Matcher } from "../../lalr/step.ts";
import { Costs } from "./costs.ts";
import { Queue } from "./queue.ts";

export interface SharedStack {
  readonly id: number;
  readonly state: number;
  /** Absent at the bottom, which is state 0 unless the rest of the stack is not known. */
  readonly below: SharedStack | undefined;
  readonly depth: number;
  /** The cost of the cheapest way to finish the input, once that is known. */
  remaining: number | undefined;
  /** The last run that met it. */
  visit: number;
}

/** The actions taken so far, last first, each with the token that it pushed. */
export interface ActionTrail {
  readonly action: Action;
  readonly token: number;
  readonly previous: ActionTrail | undefined;
}

export interface Branch {
  readonly stack: SharedStack;
  readonly trail: ActionTrail | undefined;
}

/** A reduction that needs more of the stack than is known: `pops` more states go before the one that it uncovers. */
export interface Pending {
  readonly rule: number;
  readonly pops: number;
  /** What came before it. */
  readonly trail?: ActionTrail;
}

/** Null rules can push states without end, so one terminal may deepen a stack only so much. */
const MOST_GROWTH = 40;
const MOST_FORKS = 16;

export class Explorer {
  readonly automaton: Automaton;
  readonly costs: Costs;
  readonly matcher: Matcher;
  /** The forks that the parser itself has. */
  readonly choices: Choices;
  /** Every terminal that input can be, cheapest first. */
  readonly terminals: readonly number[];
  /** Where a parse ends up when it accepts. */
  readonly accepted: SharedStack = { id: 0, state: -1, below: undefined, depth: 0, remaining: 0, visit: 0 };
  steps = 0;
  /** How often a run was cut short. A search during which this grew has not seen everything. */
  cuts = 0;
  readonly #open: (Map<number, readonly Action[]> | undefined)[];
  readonly #stacks = new Map<number, SharedStack>();
  readonly #expected: (Uint32Array | undefined)[];
  #run = 0;

  constructor(automaton: Automaton) {
    const { grammar, states, conflicts } = automaton;
    this.automaton = automaton;
    this.costs = new Costs(automaton);
    this.matcher = new Matcher(grammar);
    this.choices = new Choices(automaton);
    const markers = new Set(grammar.entries.map(({ marker }) => marker));
    this.terminals = [...grammar.terminals.keys()].filter((terminal) =>
      terminal !== UNKNOWN && !markers.has(grammar.terminals[terminal]!)
    )
      .sort((left, right) => this.costs.ofTerminal(left) - this.costs.ofTerminal(right));
    this.#expected = states.map(() => undefined);
    this.#open = states.map(() => undefined);
    for (const conflict of conflicts) {
      (this.#open[conflict.state] ??= new Map()).set(conflict.terminal, actionsOf(automaton, conflict));
    }
  }

  push(below: SharedStack | undefined, state: number): SharedStack {
    const key = (below?.id ?? 0) * this.automaton.states.length + state;
    let stack = this.#stacks.get(key);
    if (!stack) {
      const depth = (below?.depth ?? 0) + 1;
      stack = { id: this.#stacks.size + 1, state, below, depth, remaining: undefined, visit: 0 };
      this.#stacks.set(key, stack);
    }
    return stack;
  }

  stackOf(path: readonly number[]): SharedStack {
    return path.reduce<SharedStack | undefined>((below, state) => this.push(below, state), undefined)!;
  }

  /** What the state may do on the terminal. */
  actions(state: number, terminal: number): readonly Action[] {
    const own = this.automaton.states[state]!;
    const open = this.#open[state];
    const rivals = open && (open.get(terminal) ?? (search(own.terminals, terminal) < 0 ? open.get(END) : undefined));
    return rivals ?? this.choices.actions(state, terminal);
  }

  /** False only if the terminal cannot come in the state. */
  expects(state: number, terminal: number): boolean {
    if (!this.#expected[state]) {
      const { terminals, lookaheads } = this.automaton.states[state]!;
      const set = new Uint32Array(wordsFor(this.automaton.grammar.terminals.length));
      for (const listed of terminals) addBit(set, listed);
      for (const more of lookaheads) more.forEach((bits, word) => set[word]! |= bits);
      this.#expected[state] = hasBit(set, END) ? set.fill(~0) : set;
    }
    return hasBit(this.#expected[state], terminal);
  }

  /**
   * Every way to read the terminal, or to accept if it is `END`. Each stops where the parser next needs input.
   * `first` forces the first action. Reductions that go past the bottom of the stack are added to `pending`.
   */
  advance(from: Branch, terminal: number, first?: Action, pending?: Pending[]): Branch[] {
    const token = this.automaton.grammar.terminals[terminal]!;
    const shifted: Branch[] = [];
    const parses = [from];
    this.#run++;
    for (const parse of parses) {
      const { stack, trail } = parse;
      for (const action of parse === from && first !== undefined ? [first] : this.actions(stack.state, terminal)) {
        if (action > ERROR) {
          shifted.push({ stack: this.push(stack, action), trail: { action, token, previous: trail } });
        } else if (action === ~0 && terminal === END) shifted.push({ stack: this.accepted, trail });
        else if (action < ~0) this.#reduce(parse, ~action, from.stack.depth, parses, pending);
        this.steps++;
      }
    }
    if (shifted.length > MOST_FORKS) this.cuts++;
    return pending || terminal === END ? shifted : this.#settle(shifted.slice(0, MOST_FORKS));
  }

  /** The cost of the cheapest input that finishes a whole stack, were no conflict settled. Never too high. */
  remaining(from: SharedStack): number {
    if (from.remaining !== undefined) return from.remaining;
    const { grammar, items, states } = this.automaton;
    type Way = { stack: SharedStack; cost: number; previous?: Way };
    const queue = new Queue<Way>();
    const offer = (way: Way): void => queue.add(way.cost + (way.stack.remaining ?? 0), way);
    const run = ++this.#run;
    offer({ stack: from, cost: 0 });
    for (const { cost: total, value: way } of queue.drain()) {
      const { stack } = way;
      if (stack.remaining !== undefined) {
        for (let on = way.previous; on; on = on.previous) on.stack.remaining = total - on.cost;
        return total;
      }
      if (stack.visit === run) continue;
      stack.visit = run;
      for (const item of states[stack.state]!.kernel) {
        const rule = items.rule[item]!;
        const cost = way.cost + this.costs.ofRest[item]!;
        if (grammar.rules[rule]!.origin === "start") offer({ stack: this.accepted, cost, previous: way });
        const uncovered = drop(stack, item - items.first[rule]!)!;
        for (const token of grammar.rules[rule]!.left) {
          const target = targetOf(states[uncovered.state]!, token);
          if (target >= 0) offer({ stack: this.push(uncovered, target), cost, previous: way });
        }
        this.steps += 2;
      }
    }
    return from.remaining = Infinity;
  }

  /** Makes the reductions that need no lookahead, after which many terminals have led to the same stack. */
  #settle(parses: Branch[]): Branch[] {
    const settled: Branch[] = [];
    const depth = parses[0]?.stack.depth ?? 0;
    this.#run++;
    for (const parse of parses) {
      const { state } = parse.stack;
      const { reads, defaultAction } = this.automaton.states[state]!;
      if (reads || defaultAction === ~0 || this.#open[state]) settled.push(parse);
      else this.#reduce(parse, ~defaultAction, depth, parses);
      this.steps++;
    }
    return settled;
  }

  /** Adds to `parses` the outcomes that this run has not met: one for each left side that can stand there. */
  #reduce({ stack, trail }: Branch, rule: number, depth: number, parses: Branch[], pending?: Pending[]): void {
    const { grammar, states } = this.automaton;
    const { left, right } = grammar.rules[rule]!;
    const uncovered = drop(stack, right.length);
    if (!uncovered) return void pending?.push({ rule, pops: right.length - stack.depth, trail });
    if (uncovered.depth > depth + MOST_GROWTH || parses.length > MOST_GROWTH * MOST_FORKS) return void this.cuts++;
    for (const token of left) {
      const target = targetOf(states[uncovered.state]!, token);
      if (target < 0) continue;
      const pushed = this.push(uncovered, target);
      if (pushed.visit !== this.#run) parses.push({ stack: pushed, trail: { action: ~rule, token, previous: trail } });
      pushed.visit = this.#run;
    }
  }
}

/** First to last, from the start or from `since`. */
export function movesOf(trail: ActionTrail | undefined, since?: ActionTrail): ActionTrail[] {
  const moves: ActionTrail[] = [];
  for (let move = trail; move && move !== since; move = move.previous) moves.push(move);
  return moves.reverse();
}

function drop(from: SharedStack, count: number): SharedStack | undefined {
  let stack: SharedStack | undefined = from;
  for (let dropped = 0; dropped < count && stack; dropped++) stack = stack.below;
  return stack;
}
