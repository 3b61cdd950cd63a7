/**
 * A graph-structured stack: all readings of the input from one fork on, with their equal parts shared. It stands on the
 * real stack, and runs no procedure. Readings advance together, a level at a time, which keeps the work polynomial.
 *
 * Stacks of the same states have the same future, wherever their entries began. So while a vertex has few ways down,
 * each becomes a chain of unique vertices. Equal stacks then meet in one edge, which holds all their decisions.
 */
import { choicesAt } from "./choices.ts";
import { decision, type Decisions, joinDecisions, winsTie } from "./decisions.ts";
import { endOf } from "./input.ts";
import { starve } from "./lookahead.ts";
import { advance } from "./stack.ts";
import { type Block, type Cursor, type Engine, timeOf } from "./state.ts";
import { ACCEPT, ERROR, gotoAt, leftSidesOf } from "./tables.ts";

/** The readings that have consumed the same input. */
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
  /** The number of entries under it, on its first way down. */
  readonly height: number;
  /** It has one way down, with no decision on it. So the edges onto it hold the choice at the first fork. */
  readonly plain: boolean;
  /** The unique vertices on top of it. */
  chained: Vertex[] | undefined;
  /** Until its level is done, it may get more edges. */
  level: Level | undefined;
  edges: Edge[];
  /** The edges that have been made onto it from the level `aboveIn`. */
  above: Edge[] | undefined;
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
  /** The edge that it has just come through, and that edge's decisions at the time. */
  readonly edge?: Edge;
  readonly edgeDecisions?: Decisions | undefined;
}

export interface Graph {
  readonly engine: Engine;
  /** The levels still to do, earliest first. */
  readonly levels: Level[];
  /** The vertices of the real stack, by their distance from its top. */
  readonly real: Vertex[];
  /** Those still to go on, the highest last. In that order an edge has its best decisions before they are passed on. */
  readonly reductions: Reduction[];
  steps: number;
  readonly watcher: Watcher;
}

/** Hears of all that the readings look at, besides the column of each level. */
export interface Watcher {
  state(state: number, position: number): void;
  /** An entry of the real stack, by its distance from the top. */
  entry(distance: number): void;
}

/** More ways down from one vertex are left in the graph, besides those that reductions into the real stack can add. */
const MOST_PATHS = 64;

function createVertex(state: number, height: number, kind: "real" | "plain" | "shared", level?: Level): Vertex {
  return {
    state,
    depth: kind === "real" ? height : -1,
    height,
    plain: kind !== "shared",
    chained: undefined,
    level,
    edges: [],
    above: undefined,
    aboveIn: undefined,
    waiting: undefined,
    lowest: 1e9,
    highest: -1,
  };
}

function realVertex({ engine, real, watcher }: Graph, depth: number): Vertex {
  const distance = engine.depth - depth;
  if (distance > 0) watcher.entry(distance);
  return real[distance] ??= createVertex(engine.states[depth]!, depth, "real");
}

function createLevel({ position, empties, block }: Cursor, time: number): Level {
  return { position, empties, block, time, vertices: [], shifted: 0, done: 0 };
}

export function createGraph(engine: Engine, watcher: Watcher): Graph {
  const top = createVertex(engine.state, engine.depth, "real");
  const first = createLevel(engine, timeOf(engine));
  first.vertices.push(top);
  return { engine, levels: [first], real: [top], reductions: [], steps: 0, watcher };
}

/** Makes the moves of the earliest level. It stops short, and can be called again, if the engine is starved. */
export function advanceLevel(graph: Graph): void {
  const { engine, reductions } = graph;
  const { tables, input } = engine;
  const level = graph.levels[0]!;
  engine.starved = false;
  for (const { vertices } = level; level.done < vertices.length && graph.steps <= tables.maxLookAhead; level.done++) {
    const vertex = vertices[level.done]!;
    graph.watcher.state(vertex.state, level.position);
    const choices = choicesAt(engine, vertex.state, level);
    const isEnd = level.position >= endOf(input);
    if (isEnd && !input.ended && choices.some(({ action }) => action === ACCEPT)) starve(engine);
    if (engine.starved) return;
    for (let rank = 0; rank < choices.length; rank++) {
      const { action, terminal, length } = choices[rank]!;
      const decisions = choices.length > 1 ? decision(vertex.state, level.time, rank) : undefined;
      if (action < ACCEPT) schedule(graph, { vertex, rule: ~action, pops: tables.ruleLengths[~action]!, decisions });
      else if (action > ERROR || isEnd) {
        const next = levelAfter(graph, level, action === ACCEPT ? undefined : terminal, length);
        link(graph, next, action, vertex, decisions);
        next.shifted = next.vertices.length;
      }
    }
    while (reductions.length > 0 && graph.steps <= tables.maxLookAhead) pop(graph, level, reductions.pop()!);
  }
  graph.levels.shift();
  for (let changed = true; changed;) changed = level.vertices.filter(noteRanks).length > 0;
  for (const { vertices } of graph.levels) {
    for (const vertex of vertices) {
      chainBelow(graph, level, vertex);
      noteRanks(vertex);
    }
  }
  for (const vertex of level.vertices) vertex.level = vertex.waiting = undefined;
}

/** Replaces the part of the graph between a vertex and the older levels by chains. */
function chainBelow(graph: Graph, level: Level, top: Vertex): void {
  const paths = top.edges.map(({ below, decisions }) => ({ below, decisions, states: [] as number[] }));
  for (const { below, decisions, states } of paths) {
    if (below.level !== level) continue;
    if (paths.length + below.edges.length > MOST_PATHS + 2 * graph.engine.depth) return;
    for (const edge of below.edges) {
      paths.push({
        below: edge.below,
        decisions: joinDecisions(edge.decisions, decisions),
        states: [below.state, ...states],
      });
    }
  }
  const edges = new Map<Vertex, Edge>();
  for (const { below: base, decisions, states } of paths) {
    if (base.level === level) continue;
    const below = states.reduce((vertex, state) => chain(graph, vertex, state), base);
    const edge = edges.get(below);
    if (!edge || winsTie(decisions, edge.decisions)) edges.set(below, { top, below, decisions });
  }
  top.edges = [...edges.values()];
}

/** The unique vertex for a state on top of another. */
function chain(graph: Graph, below: Vertex, state: number): Vertex {
  const real = below.depth >= 0 && below.depth < graph.engine.depth ? realVertex(graph, below.depth + 1) : undefined;
  let top = real?.state === state ? real : below.chained?.find((vertex) => vertex.state === state);
  if (top) return top;
  (below.chained ??= []).push(top = createVertex(state, below.height + 1, below.plain ? "plain" : "shared"));
  top.edges.push({ top, below, decisions: undefined });
  top.lowest = below.lowest;
  top.highest = below.highest;
  return top;
}

function lowestVia({ below, decisions }: Edge): number {
  return below.plain ? decisions!.rank : below.lowest;
}

/** Works out the range of a vertex from its edges, and tells whether that has changed. */
function noteRanks(vertex: Vertex): boolean {
  let [lowest, highest] = [1e9, -1];
  for (const edge of vertex.edges) {
    lowest = Math.min(lowest, lowestVia(edge));
    highest = Math.max(highest, edge.below.plain ? edge.decisions!.rank : edge.below.highest);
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

function schedule({ reductions }: Graph, reduction: Reduction): void {
  let index = reductions.length;
  for (; index > 0 && reductions[index - 1]!.vertex.height > reduction.vertex.height; index--) {
    reductions[index] = reductions[index - 1]!;
  }
  reductions[index] = reduction;
}

function pop(graph: Graph, level: Level, reduction: Reduction): void {
  const { engine } = graph;
  const { vertex, rule, pops, decisions, edge, edgeDecisions } = reduction;
  if (edge?.decisions !== edgeDecisions) return;
  graph.steps++;
  if (pops > 0 && vertex.depth < 0) {
    if (vertex.level) (vertex.waiting ??= []).push(reduction);
    for (let index = vertex.edges.length; index-- > 0;) schedule(graph, through(vertex.edges[index]!, reduction));
    return;
  }
  const below = pops === 0 ? vertex : realVertex(graph, vertex.depth - pops);
  for (const token of leftSidesOf(engine.tables, rule)) {
    const state = gotoAt(engine.tables, below.state, token);
    if (state > 0) link(graph, level, state, below, decisions);
  }
}

function through(edge: Edge, { rule, pops, decisions }: Reduction): Reduction {
  const { below: vertex, decisions: edgeDecisions } = edge;
  return { vertex, rule, pops: pops - 1, decisions: joinDecisions(edgeDecisions, decisions), edge, edgeDecisions };
}

/** Puts a state on top of a vertex, unless a reading that wins the tie has done so. */
function link(graph: Graph, level: Level, state: number, below: Vertex, decisions: Decisions | undefined): void {
  graph.steps++;
  let top = level.vertices.find((vertex) => vertex.state === state && vertex.depth < 0);
  if (!top) level.vertices.push(top = createVertex(state, below.height + 1, "shared", level));
  // A shift is made once from each vertex, so only a reduction can come upon an edge again.
  const isReduction = level === graph.levels[0];
  if (isReduction && below.aboveIn !== level) [below.above, below.aboveIn] = [[], level];
  let edge = isReduction ? below.above!.find((each) => each.top === top) : undefined;
  if (edge && !winsTie(decisions, edge.decisions)) return;
  if (edge) edge.decisions = decisions;
  else {
    top.edges.push(edge = { top, below, decisions });
    if (isReduction) below.above!.push(edge);
  }
  for (const reduction of top.waiting ?? []) schedule(graph, through(edge, reduction));
}
