/** Spreads sets along the edges of a graph, in time proportional to the number of edges. */
import type { BitRows } from "./bits.ts";

const FINISHED = 0x7fffffff;

/** A growing list of edges. */
export class Edges {
  /** Two numbers for each edge: where it starts, and where it ends. */
  ends: Int32Array;
  length = 0;
  /** Edges along which some members do not pass. */
  readonly filtered: { readonly from: number; readonly to: number; readonly blocked: Uint32Array }[] = [];

  /** Room that is never used costs next to nothing, while growing costs a copy. */
  constructor(room: number) {
    this.ends = new Int32Array(2 * room + 2);
  }

  add(from: number, to: number, blocked?: Uint32Array): void {
    if (blocked) return void this.filtered.push({ from, to, blocked });
    if (this.length === this.ends.length) {
      const larger = new Int32Array(4 * this.length);
      larger.set(this.ends);
      this.ends = larger;
    }
    this.ends[this.length++] = from;
    this.ends[this.length++] = to;
  }
}

/** Adds to each row the rows that it reaches. It uses up the edges. */
export function propagate(sets: BitRows, edges: Edges): void {
  const { ends, length, filtered } = edges;
  // A cycle through a filtered edge is not one node, so those edges are followed apart, until they add nothing.
  for (let grew = true; grew;) {
    const search = new DepthFirstSearch(sets, filtered.length > 0 ? ends.slice(0, length) : ends, length);
    for (let root = 0; root < sets.rows; root++) search.visit(root);
    grew = false;
    for (const { from, to, blocked } of filtered) {
      const row = sets.row(from);
      sets.row(to).forEach((bits, word) => {
        grew ||= (bits & ~blocked[word]! & ~row[word]!) !== 0;
        row[word]! |= bits & ~blocked[word]!;
      });
    }
  }
}

/**
 * A depth-first search that treats a cycle as one node. The path is an explicit stack, as it can be as long as the
 * grammar is large.
 */
class DepthFirstSearch {
  readonly #sets: BitRows;
  /** By node, its next edge or -1. In `#edges`, an edge's start is replaced by the edge that comes after it. */
  readonly #nextEdge: Int32Array;
  readonly #edges: Int32Array;
  /** By node: its place in `#open`, from 1, and the lowest place that it reaches. */
  readonly #entered: Int32Array;
  readonly #lowest: Int32Array;
  readonly #open: number[] = [];
  readonly #path: number[] = [];

  constructor(sets: BitRows, ends: Int32Array, length: number) {
    this.#sets = sets;
    this.#edges = ends;
    this.#entered = new Int32Array(sets.rows);
    this.#lowest = new Int32Array(sets.rows);
    const nextEdge = this.#nextEdge = new Int32Array(sets.rows).fill(-1);
    for (let edge = 0; edge < length; edge += 2) {
      const from = ends[edge]!;
      ends[edge] = nextEdge[from]!;
      nextEdge[from] = edge;
    }
  }

  visit(root: number): void {
    if (this.#entered[root] === 0) this.#enter(root);
    while (this.#path.length > 0) this.#step(this.#path[this.#path.length - 1]!);
  }

  #enter(node: number): void {
    this.#lowest[node] = this.#entered[node] = this.#open.push(node);
    this.#path.push(node);
  }

  /** Goes on with a node's edges until one leads to a new node, or else leaves the node. */
  #step(node: number): void {
    const lowest = this.#lowest;
    for (let edge = this.#nextEdge[node]!; edge >= 0; edge = this.#edges[edge]!) {
      const successor = this.#edges[edge + 1]!;
      if (this.#entered[successor] === 0) {
        this.#nextEdge[node] = edge;
        return this.#enter(successor);
      }
      if (lowest[successor]! < lowest[node]!) lowest[node] = lowest[successor]!;
      this.#sets.addAll(node, this.#sets, successor);
    }
    this.#path.pop();
    if (lowest[node] !== this.#entered[node]) return;
    while (this.#open.length >= this.#entered[node]!) {
      const member = this.#open.pop()!;
      lowest[member] = FINISHED;
      if (member !== node) this.#sets.addAll(member, this.#sets, node);
    }
  }
}
