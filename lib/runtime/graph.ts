/**
 * A graph-structured stack: all readings of the input from one fork on, with their equal parts shared. It stands on the
 * real stack, and runs no procedure. Readings advance together, a level at a time, which keeps the work polynomial.
 */
import { choicesAt } from "./choices.ts";
import { decision, type Decisions, joinDecisions, winsTie } from "./decisions.ts";
import { endOf } from "./input.ts";
import { starve } from "./lookahead.ts";
import { advance } from "./stack.ts";
import { type Block, type Cursor, type Engine, timeOf } from "./state.ts";
import { ACCEPT, ERROR, gotoAt, leftSidesOf } from "./tables.ts";

/** The readings that have read equally far. */
export interface Level extends Cursor {
  /** Infinite for those that have accepted. */
  readonly time: number;
  /** The first `shifted` were entered by a shift, and the first `done` have made their moves. */
  readonly vertices: Vertex[];
  shifted: number;
  done: number;
}

export interface Vertex {
  readonly state: number;
  /** Its place on the real stack, or -1. */
  readonly depth: number;
  /** Until its level is done, it may get more edges. */
  level: Level | undefined;
  readonly edges: Edge[];
  /** The edges that have been made onto it from the level `aboveIn`. */
  above: Edge[];
  aboveIn: Level | undefined;
  /** The reductions that have passed through it, for the edges still to come. */
  waiting: Reduction[] | undefined;
  /** The range of the ranks that its readings took at the first fork. */
  lowest: number;
  highest: number;
}

/** A stack entry, with the best way in which it came about. */
export interface Edge {
  readonly top: Vertex;
  readonly below: Vertex;
  decisions: Decisions | undefined;
}

/** A reduction that has reached a vertex, with `pops` entries still to go. */
interface Reduction {
  readonly vertex: Vertex;
  readonly rule: number;
  readonly pops: number;
  readonly decisions: Decisions | undefined;
}

export interface Graph {
  readonly engine: Engine;
  /** The levels still to do, earliest first. */
  readonly levels: Level[];
  /** The vertices of the real stack, by their distance from its top. */
  readonly real: Vertex[];
  readonly reductions: Reduction[];
  steps: number;
}

function createVertex(state: number, depth: number, level: Level | undefined): Vertex {
  const [edges, above] = [[], []];
  return { state, depth, level, edges, above, aboveIn: undefined, waiting: undefined, lowest: 1e9, highest: -1 };
}

function createLevel({ position, empties, block }: Cursor, time: number): Level {
  return { position, empties, block, time, vertices: [], shifted: 0, done: 0 };
}

export function createGraph(engine: Engine): Graph {
  const top = createVertex(engine.state, engine.depth, undefined);
  const first = createLevel(engine, timeOf(engine));
  first.vertices.push(top);
  return { engine, levels: [first], real: [top], reductions: [], steps: 0 };
}

/** Makes the moves of the earliest level. It stops short, and can be called again, if the engine is starved. */
export function advanceLevel(graph: Graph): void {
  const { engine, reductions } = graph;
  const { tables, input } = engine;
  const level = graph.levels[0]!;
  engine.starved = false;
  for (const { vertices } = level; level.done < vertices.length && graph.steps <= tables.maxLookAhead; level.done++) {
    const vertex = vertices[level.done]!;
    const choices = choicesAt(engine, vertex.state, level);
    const isEnd = level.position >= endOf(input);
    if (isEnd && !input.ended && choices.some(({ action }) => action === ACCEPT)) starve(engine);
    if (engine.starved) return;
    for (let rank = 0; rank < choices.length; rank++) {
      const { action, terminal, length } = choices[rank]!;
      const decisions = choices.length > 1 ? decision(vertex.state, level.time, rank) : undefined;
      if (action < ACCEPT) reductions.push({ vertex, rule: ~action, pops: tables.ruleLengths[~action]!, decisions });
      else if (action > ERROR || isEnd) {
        const next = levelAfter(graph, level, action === ACCEPT ? undefined : terminal, length);
        link(graph, next, action, vertex, decisions);
        next.shifted = next.vertices.length;
      }
    }
    for (let index = 0; index < reductions.length && graph.steps <= tables.maxLookAhead; index++) {
      pop(graph, level, reductions[index]!);
    }
    reductions.length = 0;
  }
  for (const vertex of level.vertices) vertex.level = vertex.waiting = undefined;
  graph.levels.shift();
  for (let changed = true; changed;) changed = level.vertices.filter(noteRanks).length > 0;
  for (const { vertices } of graph.levels) vertices.forEach(noteRanks);
}

/** Works out the range of a vertex from its edges, and tells whether that has changed. */
function noteRanks(vertex: Vertex): boolean {
  let [lowest, highest] = [1e9, -1];
  for (const { below, decisions } of vertex.edges) {
    lowest = Math.min(lowest, below.depth < 0 ? below.lowest : decisions!.rank);
    highest = Math.max(highest, below.depth < 0 ? below.highest : decisions!.rank);
  }
  const changed = lowest !== vertex.lowest || highest !== vertex.highest;
  vertex.lowest = lowest;
  vertex.highest = highest;
  return changed;
}

function isSameBlock(left: Block | undefined, right: Block | undefined): boolean {
  if (left?.lineWidth !== right?.lineWidth) return false;
  while (left !== right && left?.width === right?.width) [left, right] = [left!.outer, right!.outer];
  return left === right;
}

/** The level after a terminal, or after accepting if there is none. */
function levelAfter({ engine, levels }: Graph, from: Level, terminal: number | undefined, length: number): Level {
  const cursor = { position: from.position, empties: from.empties, block: from.block };
  if (terminal !== undefined) advance(engine, cursor, terminal, length);
  const time = terminal === undefined ? Infinity : timeOf(cursor);
  let index = 1;
  for (; index < levels.length && levels[index]!.time <= time; index++) {
    if (levels[index]!.time === time && isSameBlock(levels[index]!.block, cursor.block)) return levels[index]!;
  }
  levels.splice(index, 0, createLevel(cursor, time));
  return levels[index]!;
}

function pop(graph: Graph, level: Level, reduction: Reduction): void {
  const { engine, real, reductions } = graph;
  const { vertex, rule, pops, decisions } = reduction;
  graph.steps++;
  if (pops > 0 && vertex.depth < 0) {
    if (vertex.level) (vertex.waiting ??= []).push(reduction);
    for (const edge of vertex.edges) reductions.push(through(edge, reduction));
    return;
  }
  const depth = vertex.depth - pops;
  const below = pops === 0
    ? vertex
    : real[engine.depth - depth] ??= createVertex(engine.states[depth]!, depth, undefined);
  for (const token of leftSidesOf(engine.tables, rule)) {
    const state = gotoAt(engine.tables, below.state, token);
    if (state > 0) link(graph, level, state, below, decisions);
  }
}

function through({ below, decisions: own }: Edge, { rule, pops, decisions }: Reduction): Reduction {
  return { vertex: below, rule, pops: pops - 1, decisions: joinDecisions(own, decisions) };
}

/** Puts a state on top of a vertex, unless a reading that wins the tie has done so. */
function link(graph: Graph, level: Level, state: number, below: Vertex, decisions: Decisions | undefined): void {
  graph.steps++;
  let top = level.vertices.find((vertex) => vertex.state === state && vertex.depth < 0);
  if (!top) level.vertices.push(top = createVertex(state, -1, level));
  // A shift is made once from each vertex, so only a reduction can come upon an edge again.
  const isReduction = level === graph.levels[0];
  if (isReduction && below.aboveIn !== level) [below.above, below.aboveIn] = [[], level];
  let edge = isReduction ? below.above.find((each) => each.top === top) : undefined;
  if (edge && !winsTie(decisions, edge.decisions)) return;
  if (edge) edge.decisions = decisions;
  else {
    top.edges.push(edge = { top, below, decisions });
    if (isReduction) below.above.push(edge);
  }
  for (const reduction of top.waiting ?? []) graph.reductions.push(through(edge, reduction));
}
