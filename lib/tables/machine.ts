/**
 * The machine that a parser runs: the automaton after the optimizer, in a form that each emitter can turn straight
 * into code.
 *
 * A node is a state together with the stack entries under it that have not been written, because nothing reads them.
 * Within a lexeme or disregarded text the parser thus moves from node to node like a finite automaton. Writing the
 * entries out gives exactly the plain parser's stack, which is how errors are handled. Node n is state n with nothing
 * unwritten; the other nodes come after those.
 */
import type { Columns } from "./columns.ts";

export interface Machine {
  readonly columns: Columns;
  /** Equal steps are one object. */
  readonly nodes: readonly MachineNode[];
}

/** A machine that works a node out when it is first asked for. Equal steps are one object here too. */
export interface LazyMachine {
  readonly columns: Columns;
  nodeAt(node: number): MachineNode;
  /** A node's unwritten states and then its own, which cost nothing to ask for. */
  stackOf(node: number): readonly number[];
}

export interface MachineNode {
  /** The states that the plain parser would have on its stack by now, bottom first. */
  readonly unwritten: readonly number[];
  readonly state: number;
  /** The columns whose step is not `otherwise`, ascending. */
  readonly cases: ReadonlyMap<number, Step>;
  readonly otherwise: Step;
}

export type Step =
  /** Consume the lookahead and push the node's state. */
  | { readonly kind: "shift"; readonly target: number }
  /** Consume the lookahead and leave the stack alone. */
  | { readonly kind: "move"; readonly target: number }
  /** Only change node. */
  | { readonly kind: "jump"; readonly target: number }
  | Reduction
  /** Try the state's keywords. The one that matches has a column of its own. */
  | { readonly kind: "keyword"; readonly otherwise: Step }
  /** `write`: push the unwritten states and go on in the node's state. `wait`: there is no lookahead yet. */
  | { readonly kind: "write" | "wait" | "accept" | "error" }
  /** A fork or a newline token: the plain engine takes this step. */
  | { readonly kind: "plain" };

export interface Reduction {
  readonly kind: "reduce";
  readonly rule: number;
  /** How many of the rule's elements were written. None, for a null rule: then push the node's state. */
  readonly written: number;
  /** The next node, if it is the same whatever state is uncovered. */
  readonly target?: number;
}

export function stepOf({ cases, otherwise }: MachineNode, column: number): Step {
  return cases.get(column) ?? otherwise;
}

/** By target: the columns on which a node only consumes a character and goes there. Its own are its run. */
export function movesOf({ terminals, firstColumns }: Columns, node: MachineNode): Map<number, number[]> {
  const moves = new Map<number, number[]>();
  for (const column of node.otherwise.kind === "move" ? terminals.keys() : node.cases.keys()) {
    const step = stepOf(node, column);
    if (step.kind !== "move" || firstColumns[column]! >= 0) continue;
    if (!moves.has(step.target)) moves.set(step.target, []);
    moves.get(step.target)!.push(column);
  }
  return moves;
}
