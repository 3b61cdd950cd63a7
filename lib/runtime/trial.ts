/**
 * Deciding at a fork. A trial follows all readings until those that survive began with the same choice. Of readings
 * that come to the same stack, the one that took the earlier choice where they parted survives.
 *
 * Whatever the survivors agree on is remembered, so the forks within a long trial need no trial of their own.
 */
import { choicesAt } from "./choices.ts";
import type { Stack } from "./copy.ts";
import { agreedRanks, type Decisions } from "./decisions.ts";
import { expectedBy } from "./expected.ts";
import { advanceLevel, createGraph, type Edge, type Level, type Vertex } from "./graph.ts";
import { moveWindow } from "./input.ts";
import { type Choice, type Engine, report, type Task, timeOf } from "./state.ts";
import { ERROR } from "./tables.ts";

const NO_CHOICE: Choice = { action: ERROR, terminal: 0, length: 0 };

/** How many of the readings that end in an error are asked what they expect. */
const MOST_READINGS = 64;

export function decide(engine: Engine): Choice | undefined {
  if (!engine.trial) {
    engine.starved = false;
    const choices = choicesAt(engine, engine.state, engine);
    if (choices.length <= 1) return choices[0] ?? NO_CHOICE;
    const time = timeOf(engine);
    if (engine.foresight && engine.foresight.horizon < time) engine.foresight = undefined;
    const known = engine.foresight?.ranks.get(time)?.get(engine.state) ?? -1;
    if (known >= 0) return choices[known];
    engine.trial = runTrial(engine);
  }
  const { done, value: rank } = engine.trial.next();
  if (!done) return undefined;
  engine.trial = undefined;
  return choicesAt(engine, engine.state, engine)[rank] ?? NO_CHOICE;
}

/** The rank of the choice to take, or -1 if none gets past the lookahead. */
function* runTrial(engine: Engine): Task<number> {
  const { input, position, tables } = engine;
  const graph = createGraph(engine);
  const { levels } = graph;
  let level: Level;
  let survivors: Vertex[];
  do {
    level = levels[0]!;
    for (advanceLevel(graph); engine.starved; advanceLevel(graph)) {
      // Adding small chunks to a window that holds the whole trial would take quadratic time.
      moveWindow(input, level.position);
      yield;
    }
    if (graph.steps > tables.maxLookAhead) throw report(engine, { kind: "look ahead", position, expected: [] });
    survivors = levels.flatMap(({ vertices }) => vertices);
  } while (levels[0] && levels[0].time < Infinity && survivors.some((each) => each.highest !== lowestOf(survivors)));
  if (input.base > position) moveWindow(input, position);

  if (survivors.length > 0) {
    remember(engine, levels[levels.length - 1]!.time, ropesUnder(survivors));
    return lowestOf(survivors);
  }
  // The parser follows one of the readings that got farthest, and meets the error there.
  const farthest = level.vertices.slice(0, level.shifted);
  if (farthest.length === 0) return -1;
  const rank = lowestOf(farthest);
  const path = pathFrom(farthest.find(({ lowest }) => lowest === rank)!, 0);
  const earlier = engine.foresight?.horizon === level.time ? engine.foresight.expected : undefined;
  remember(engine, level.time, path.map(({ decisions }) => decisions));
  engine.foresight!.expected = earlier ?? expectedBy(engine, farthest.flatMap(stacksUnder));
  return path[path.length - 1]!.decisions!.rank;
}

function lowestOf(vertices: readonly Vertex[]): number {
  return vertices.reduce((least, { lowest }) => Math.min(least, lowest), Infinity);
}

function remember(engine: Engine, horizon: number, ropes: readonly (Decisions | undefined)[]): void {
  const foresight = engine.foresight ??= { ranks: new Map(), horizon, expected: undefined };
  if (horizon > foresight.horizon) Object.assign(foresight, { horizon, expected: undefined });
  for (const [time, ranks] of agreedRanks(ropes)) {
    const known = foresight.ranks.get(time);
    foresight.ranks.set(time, known ? new Map([...known, ...ranks]) : ranks);
  }
}

function ropesUnder(tops: readonly Vertex[]): (Decisions | undefined)[] {
  const ropes: (Decisions | undefined)[] = [];
  const vertices = new Set(tops);
  for (const { edges } of vertices) {
    for (const { below, decisions } of edges) {
      vertices.add(below);
      ropes.push(decisions);
    }
  }
  return ropes;
}

/** One way down to the real stack. The digits of `number` pick among edges, so low numbers differ near the top. */
function pathFrom(top: Vertex, number: number): Edge[] {
  const path: Edge[] = [];
  for (let vertex = top, rest = number; vertex.depth < 0; vertex = path[path.length - 1]!.below) {
    path.push(vertex.edges[rest % vertex.edges.length]!);
    rest = Math.floor(rest / vertex.edges.length);
  }
  return path;
}

function stacksUnder(top: Vertex): Stack[] {
  const stacks = new Map<string, Stack>();
  for (let number = 0; number < MOST_READINGS; number++) {
    const path = pathFrom(top, number).reverse();
    const stack = { depth: path[0]!.below.depth, top: [path[0]!.below.state, ...path.map((edge) => edge.top.state)] };
    stacks.set(`${stack.depth} ${stack.top}`, stack);
    if (path.every((edge) => edge.top.edges.length === 1)) break;
  }
  return [...stacks.values()];
}
