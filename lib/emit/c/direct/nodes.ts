/**
 * Chooses the nodes of the machine that get direct code. Compilers take more than linear time over one function, so
 * there is a budget. A machine within it is taken whole; of a larger one, the nodes that the parser is likely to be in
 * most often. A step toward any other node is left to the table engine.
 */
import { type Automaton, targetOf } from "../../../lalr/automaton.ts";
import { type Effects, shortcut } from "../../../tables/effects.ts";
import type { LazyMachine, MachineNode, Step } from "../../../tables/machine.ts";
import { estimateVisits } from "../../../tables/visits.ts";

/** In jumps: what a node costs besides the jumps to it, and what each different reduction costs. */
const NODE_COST = 2;
const REDUCTION_COST = 2;

export interface Selection {
  readonly nodes: ReadonlySet<number>;
  /** The states at which the table engine may hand over. */
  readonly entries: readonly number[];
  /** No node was left out for the budget's sake. */
  readonly isWhole: boolean;
}

export interface SelectionOptions {
  readonly budget: number;
  /** The table engine takes common steps too, so it may come to any state. */
  readonly sharesWork: boolean;
}

export function selectNodes(
  automaton: Automaton,
  effects: Effects,
  machine: LazyMachine,
  { budget, sharesWork }: SelectionOptions,
): Selection {
  const graph = new NodeGraph(automaton, effects, machine);
  const reading = [...automaton.states.keys()].filter((state) => automaton.states[state]!.reads);
  const whole = graph.grow(sharesWork ? [0, ...reading] : [0], budget, () => 1);
  if (whole.isWhole) return whole;
  const visits = estimateVisits(automaton);
  const heatOf = (node: number): number => Math.min(...machine.stackOf(node).map((state) => visits[state]!));
  return graph.grow(reading.filter((state) => visits[state]! > 0), budget, heatOf);
}

/** The different steps that a node can take. */
export function stepsOf({ otherwise, cases }: MachineNode): Step[] {
  return [...new Set([otherwise, ...cases.values()].map((step) => step.kind === "keyword" ? step.otherwise : step))];
}

/** By uncovered state: where a reduction to the token leads. */
export function gotosOf(automaton: Automaton, effects: Effects, token: number): Map<number, number> {
  const gotos = new Map<number, number>();
  automaton.states.forEach((state, from) => {
    const target = targetOf(state, token);
    if (target >= 0) gotos.set(from, shortcut(automaton, effects, from, target));
  });
  return gotos;
}

class NodeGraph {
  readonly #automaton: Automaton;
  readonly #effects: Effects;
  readonly #machine: LazyMachine;

  constructor(automaton: Automaton, effects: Effects, machine: LazyMachine) {
    this.#automaton = automaton;
    this.#effects = effects;
    this.#machine = machine;
  }

  /** Takes the roots and the nodes that they lead to, hottest first, until the budget is spent. */
  grow(roots: readonly number[], budget: number, heatOf: (node: number) => number): Selection {
    const nodes = new Set<number>();
    /** The candidates, with the number of jumps to each from what has been taken. */
    const waiting = new Map(roots.map((root) => [root, { heat: heatOf(root), jumps: 0 }]));
    const reductions = new Set<Step>();
    const tokens = new Set<number>();
    let spent = 0;
    const jumpTo = (node: number): void => {
      if (nodes.has(node)) spent++;
      else if (waiting.has(node)) waiting.get(node)!.jumps++;
      else waiting.set(node, { heat: heatOf(node), jumps: 1 });
    };

    while (waiting.size > 0 && spent < budget) {
      const [number, { jumps }] = [...waiting].reduce((best, next) => next[1].heat > best[1].heat ? next : best);
      waiting.delete(number);
      nodes.add(number);
      spent += NODE_COST + jumps;
      const node = this.#machine.nodeAt(number);
      for (const step of stepsOf(node)) {
        if (step.kind === "write") jumpTo(node.state);
        else if (step.kind !== "reduce") {
          if ("target" in step) jumpTo(step.target);
        } else {
          spent++;
          if (reductions.size === reductions.add(step).size) continue;
          spent += REDUCTION_COST;
          if (step.target !== undefined) jumpTo(step.target);
          else for (const target of this.#newTargets(step.rule, tokens)) jumpTo(target);
        }
      }
    }
    const entries = [...nodes].filter((node) => node < this.#automaton.states.length).sort((a, b) => a - b);
    return { nodes, entries, isWhole: waiting.size === 0 };
  }

  /** The states after the rule's left sides, for those that are not in `tokens` yet. */
  #newTargets(rule: number, tokens: Set<number>): Set<number> {
    const fresh = this.#automaton.grammar.rules[rule]!.left.filter((token) => tokens.size < tokens.add(token).size);
    return new Set(fresh.flatMap((token) => [...gotosOf(this.#automaton, this.#effects, token).values()]));
  }
}
