/**
 * Turns the chosen nodes into labelled blocks of operations, each of which ends in a jump.
 *
 * The code takes only common steps. For anything else it goes back to the mark and leaves the step to the table engine. As in
 * that engine, the mark follows the parser for as long as it is fresh: from a consumed input or a procedure until the
 * lookahead is examined. So a node that reads has two ways in: `enter` sets the mark and looks, and `node` does neither.
 */
import { commonest, groupBy } from "../../../collections.ts";
import { END } from "../../../grammar/grammar.ts";
import { type Action, ERROR } from "../../../lalr/automaton.ts";
import { type LazyMachine, movesOf, type Reduction, type Step, stepOf } from "../../../tables/machine.ts";
import type { CPlan } from "../plan.ts";
import type { RuleWork } from "../work.ts";
import { gotosOf, type Selection, stepsOf } from "./nodes.ts";
import { type Block, COMPLETE, type DirectProgram, type Exit, LEAVE, type Operation, type Switch } from "./program.ts";

/** Each run has a bit in one table of ints. */
const MOST_RUNS = 31;
/** The order of a node's blocks, in which one may fall into the next. */
const WAYS_IN = ["shift", "move", "enter", "node"] as const;
const PUSH: Operation = { kind: "depth", change: 1 };

type Body = Omit<Block, "label">;
type Case = readonly [value: number, exit: Exit];

export function buildBlocks(plan: CPlan, work: RuleWork, machine: LazyMachine, selection: Selection): DirectProgram {
  return new BlockBuilder(plan, work, machine, selection.nodes).build(selection.entries);
}

/** Builds each block when it is first jumped to. */
class BlockBuilder {
  readonly #plan: CPlan;
  readonly #work: RuleWork;
  readonly #machine: LazyMachine;
  readonly #nodes: ReadonlySet<number>;
  readonly #pending = new Map<string, { label: string; rank: number; build: () => Body }>();
  /** How many blocks have each name. */
  readonly #names = new Map<string, number>();
  readonly #runs = new Map<string, number[]>();

  constructor(plan: CPlan, work: RuleWork, machine: LazyMachine, nodes: ReadonlySet<number>) {
    this.#plan = plan;
    this.#work = work;
    this.#machine = machine;
    this.#nodes = nodes;
  }

  build(states: readonly number[]): DirectProgram {
    const entries = new Map(states.map((state) => [state, this.#toNode(state, true)]));
    const ranked: [Block, number][] = [];
    for (const { label, rank, build } of this.#pending.values()) ranked.push([{ label, ...build() }, rank]);
    const blocks = [...groupBy(ranked, ([{ node, label }]) => node ?? label).values()]
      .flatMap((group) => group.sort(([, left], [, right]) => left - right).map(([block]) => block));
    const { automaton, input } = this.#plan;
    const stateRuns = input === "event"
      ? automaton.states.map((_, state) => entries.has(state) ? this.#runBit(state) : 0)
      : [];
    return { blocks, entries, runs: [...this.#runs.values()], stateRuns };
  }

  /** The label of the block with this name and variant. */
  #label(name: string, variant: unknown, build: () => Body, rank = 0): string {
    const key = `${name} ${variant}`;
    if (!this.#pending.has(key)) {
      const count = this.#names.set(name, (this.#names.get(name) ?? 0) + 1).get(name)!;
      this.#pending.set(key, { label: `ag_${name}${count > 1 ? `_${count}` : ""}`, rank, build });
    }
    return this.#pending.get(key)!.label;
  }

  #wayIn(way: typeof WAYS_IN[number], node: number, variant: string, build: () => Body): string {
    if (!this.#nodes.has(node)) return LEAVE;
    return this.#label(`${way}_${node}`, variant, () => ({ node, ...build() }), WAYS_IN.indexOf(way));
  }

  #leaveAfter(name: string, mark: Operation): string {
    return this.#label(name, "", () => ({ operations: [mark], exit: LEAVE }));
  }

  #toNode(node: number, isFresh: boolean): string {
    const mark: Operation = { kind: "mark", node };
    if (!this.#nodes.has(node)) {
      return this.#mayLeaveAt(node, isFresh) ? this.#leaveAfter(`leave_at_${node}`, mark) : LEAVE;
    }
    if (!isFresh) {
      const operations = [...this.#mayUndo(false) ? [] : [mark], ...this.#name(node)];
      return this.#wayIn("node", node, "", () => ({ operations, exit: this.#choice(node) }));
    }
    return this.#wayIn(
      "enter",
      node,
      "",
      () =>
        this.#reads(node)
          ? { operations: [mark, this.#look(node)], exit: this.#toNode(node, false) }
          : { operations: [mark, ...this.#name(node)], exit: this.#onlyStep(node, true) },
    );
  }

  /** Whether leaving undoes the step in hand. Without `backtrack` the mark always follows. */
  #mayUndo(isFresh: boolean): boolean {
    return !isFresh && this.#plan.settings.backtrack;
  }

  /** Whether the table engine can go on from a state, since it would never go back past that. */
  #mayLeaveAt(state: number, isFresh: boolean): boolean {
    const { automaton: { states, forks }, grammar } = this.#plan;
    const { actions, defaultAction } = states[state]!;
    const isFinal = (action: Action): boolean =>
      action > ERROR || (action < ERROR && this.#work.byRule[~action]!.commits);
    return !this.#mayUndo(isFresh) ||
      (forks.length === 0 && !grammar.indentation && isFinal(defaultAction) && actions.every(isFinal));
  }

  #reads(node: number): boolean {
    return this.#plan.automaton.states[this.#machine.nodeAt(node).state]!.reads;
  }

  /** A node names itself if a shared block may push it. */
  #name(node: number): Operation[] {
    const isPushed = stepsOf(this.#machine.nodeAt(node))
      .some((step) => step.kind === "shift" || (step.kind === "reduce" && step.written === 0));
    return isPushed ? [{ kind: "node", node }] : [];
  }

  #look(node: number): Operation {
    const bit = this.#plan.input === "pointer" ? this.#runBit(node) : 0;
    return bit === 0 ? { kind: "look" } : { kind: "run", bit };
  }

  /** 0 if the node has no run. */
  #runBit(node: number): number {
    const columns = movesOf(this.#machine.columns, this.#machine.nodeAt(node)).get(node);
    if (columns === undefined) return 0;
    const key = columns.join();
    if (this.#runs.size < MOST_RUNS) this.#runs.set(key, columns);
    const index = [...this.#runs.keys()].indexOf(key);
    return index < 0 ? 0 : 1 << index;
  }

  #onlyStep(node: number, isFresh: boolean): Exit {
    return this.#step(node, this.#machine.nodeAt(node).otherwise, END, isFresh);
  }

  #choice(number: number): Exit {
    if (!this.#reads(number)) return this.#onlyStep(number, false);
    const node = this.#machine.nodeAt(number);
    const { terminals, firstColumns } = this.#machine.columns;
    const mayEnd = this.#plan.input !== "pointer" || this.#plan.limited;
    const columns = [...terminals.keys()].filter((column) => column === END ? mayEnd : !(firstColumns[column]! >= 0));
    const starts = columns.filter((column) => stepOf(node, column).kind === "keyword");
    const keywords = starts.length > 0 ? this.#keywords(number, starts) : LEAVE;
    // Many columns share a step, and only a shift depends on its column.
    const exits = new Map<Step, Exit>();
    const cases = columns.map((column): Case => {
      const step = stepOf(node, column);
      if (step.kind === "keyword") return [column, keywords];
      if (step.kind === "shift" || !exits.has(step)) exits.set(step, this.#step(number, step, column));
      return [column, exits.get(step)!];
    });
    return switchOf({ kind: "column" }, cases);
  }

  /** One search serves all the columns that start a keyword. If it finds none, it gives the column again. */
  #keywords(number: number, starts: readonly number[]): Exit {
    const node = this.#machine.nodeAt(number);
    const { firstColumns } = this.#machine.columns;
    const keywords = this.#plan.automaton.states[node.state]!.terminals
      .filter((terminal) => starts.includes(firstColumns[terminal]!));
    const cases = [...keywords, ...starts].map((column): Case => {
      const step = stepOf(node, column);
      return [column, this.#step(number, step.kind === "keyword" ? step.otherwise : step, column)];
    });
    // The search may be cut short.
    if (this.#plan.input !== "pointer") cases.push([END, LEAVE]);
    return switchOf({ kind: "keyword", state: node.state }, cases);
  }

  #step(number: number, step: Step, column: number, isFresh = false): Exit {
    const { grammar, types } = this.#plan;
    const { terminals, firstColumns } = this.#machine.columns;
    const isKeyword = firstColumns[column]! >= 0;
    switch (step.kind) {
      case "shift": {
        const type = types.stored(grammar.terminals[terminals[column]!]!);
        const store: Operation[] = type ? [{ kind: "store", type }] : [];
        const build = (): Body => this.#consume([{ kind: "open" }, ...store, PUSH], isKeyword, step.target);
        return this.#wayIn("shift", step.target, `${isKeyword} ${type?.number}`, build);
      }
      case "move":
        return this.#wayIn("move", step.target, `${isKeyword}`, () => this.#consume([], isKeyword, step.target));
      case "jump":
        return this.#nodes.has(step.target) ? this.#toNode(step.target, isFresh) : LEAVE;
      case "write":
        return this.#write(number, isFresh);
      case "reduce":
        return this.#reduce(step, isFresh);
      default:
        return LEAVE;
    }
  }

  /** Outside of memory, to consume and to look are calls, and one call does both. */
  #consume(before: readonly Operation[], isKeyword: boolean, target: number): Body {
    if (isKeyword || this.#plan.input === "pointer" || !this.#reads(target)) {
      const pass: Operation = { kind: isKeyword ? "pass keyword" : "pass character" };
      return { operations: [...before, pass], exit: this.#toNode(target, true) };
    }
    // An event brings only one unit.
    const bit = this.#plan.input === "event" ? 0 : this.#runBit(target);
    return {
      operations: [...before, { kind: "mark", node: target }, { kind: "advance", bit }],
      exit: this.#toNode(target, false),
    };
  }

  #write(number: number, isFresh: boolean): Exit {
    const { unwritten, state } = this.#machine.nodeAt(number);
    if (!this.#nodes.has(state)) return LEAVE;
    return this.#label(`write_${number}`, isFresh, () => ({
      operations: unwritten.flatMap((
        each,
      ) => [...journal(this.#mayUndo(isFresh)), { kind: "open", state: each }, PUSH]),
      exit: this.#toNode(state, isFresh),
    }));
  }

  #reduce({ rule, written, target }: Reduction, wasFresh: boolean): Exit {
    const { statements, commits } = this.#work.byRule[rule]!;
    const isFresh = wasFresh || commits;
    if (target !== undefined && !this.#nodes.has(target) && !this.#mayLeaveAt(target, isFresh)) return LEAVE;
    return this.#label(`reduce_${rule}`, `${written} ${target} ${isFresh}`, () => {
      const [token, ...others] = this.#plan.grammar.rules[rule]!.left;
      const operations: Operation[] = written > 0 ? [] : [...journal(this.#mayUndo(isFresh)), { kind: "open" }];
      if (statements.length === 0 && !commits) operations.push({ kind: "depth", change: 1 - written });
      else {
        operations.push({ kind: "depth", change: -written }, { kind: "work", rule });
        if (others.length > 0) return { rule, operations: [...operations, { kind: "rule", rule }], exit: COMPLETE };
        if (commits) operations.push({ kind: "check", rule });
        operations.push(PUSH);
      }
      const exit = target === undefined ? this.#goto(token!, isFresh) : this.#toNode(target, isFresh);
      return { rule, operations, exit };
    });
  }

  #goto(token: number, isFresh: boolean): Exit {
    const toNode = (node: number): string =>
      !this.#nodes.has(node) && this.#mayLeaveAt(node, isFresh)
        ? this.#leaveAfter(`leave_after_${token}`, { kind: "mark goto", token })
        : this.#toNode(node, isFresh);
    return this.#label(`goto_${token}`, isFresh, () => {
      const cases = [...gotosOf(this.#plan.automaton, this.#work, token)].map(([from, to]): Case => [from, toNode(to)]);
      return { operations: [], exit: switchOf({ kind: "uncovered" }, cases) };
    });
  }
}

function journal(isNeeded: boolean): Operation[] {
  return isNeeded ? [{ kind: "journal" }] : [];
}

/** The cases cover every value, so the commonest can become the default. */
function switchOf(on: Switch["on"], cases: readonly Case[]): Exit {
  const rest = commonest(cases.map(([, exit]) => exit))!;
  const groups = [...groupBy(cases.filter(([, exit]) => exit !== rest), ([, exit]) => exit)];
  if (groups.length === 0) return rest;
  return { on, cases: groups.map(([exit, group]) => [group.map(([value]) => value), exit]), otherwise: rest };
}
