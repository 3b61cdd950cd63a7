/**
 * Deciding at a fork. A trial follows all readings until those that survive began with the same choice. Of readings
 * that come to the same stack, the one that took the earlier choice where they parted survives.
 *
 * Whatever the survivors agree on is remembered, so the forks within a long trial need no trial of their own.
 */
import { choicesAt } from "./choices.ts";
import type { Stack } from "./copy.ts";
import { agreedRanks, type Decisions, joinDecisions, winsTie } from "./decisions.ts";
import { expectedBy } from "./expected.ts";
import { advanceLevel, createGraph, type Edge, type Vertex } from "./graph.ts";
import { moveWindow } from "./input.ts";
import {
  closeTrail,
  createPredictor,
  noteEntry,
  noteLevel,
  noteState,
  openTrail,
  predict,
  type Trail,
} from "./predictor.ts";
import { type Choice, type Engine, type Foresight, report, type Task, timeOf } from "./state.ts";
import { ERROR } from "./tables.ts";

const NO_CHOICE: Choice = { action: ERROR, terminal: 0, length: 0, rank: 0 };

/** How many of the readings that end in an error are asked what they expect. */
const MOST_READINGS = 64;

/** Makes the function that decides. Its parses share a predictor, which changes nothing but their speed. */
export function createDecider(): (engine: Engine) => Choice | undefined {
  const predictor = createPredictor();
  return (engine) => {
    if (!engine.trial) {
      const known = engine.foresight && rememberedRank(engine, engine.foresight);
      const predicted = known === undefined ? predict(engine, predictor) : undefined;
      // Only a newline's length depends on more than the prediction has seen.
      if (predicted?.terminal === engine.tables.indentation?.newline && predicted) {
        return { ...predicted, length: engine.length };
      }
      if (predicted) return predicted;
      const choices = choicesAt(engine, engine.state, engine);
      if (known !== undefined || choices.length <= 1) return choices[known ?? 0] ?? NO_CHOICE;
      engine.trial = runTrial(engine, choices, openTrail(engine, predictor));
    }
    const { done, value: choice } = engine.trial.next();
    if (done) engine.trial = undefined;
    return choice;
  };
}

function rememberedRank(engine: Engine, { ranks, horizon }: Foresight): number | undefined {
  const time = timeOf(engine);
  if (horizon < time) engine.foresight = undefined;
  const rank = ranks.get(time)?.get(engine.state);
  return rank === -1 ? undefined : rank;
}

/** The choice to take. That is an error if none gets past the lookahead. */
function* runTrial(engine: Engine, choices: readonly Choice[], trail: Trail): Task<Choice> {
  const { input, position, tables } = engine;
  const graph = createGraph(engine, {
    state: (state, at) => noteState(trail, engine, state, at),
    entry: (distance) => noteEntry(trail, engine, distance),
  });
  const { levels } = graph;
  let level = levels[0]!;
  let survivors: Vertex[];
  do {
    noteLevel(trail, graph, level);
    level = levels[0]!;
    for (advanceLevel(graph); engine.starved; advanceLevel(graph)) {
      // Adding small chunks to a window that holds the whole trial would take quadratic time.
      moveWindow(input, level.position);
      trail.slots = undefined;
      yield;
    }
    if (graph.steps > tables.maxLookAhead) throw report(engine, { kind: "look ahead", position });
    survivors = levels.flatMap(({ vertices }) => vertices);
  } while (levels[0] && levels[0].time < Infinity && survivors.some((each) => each.highest !== lowestOf(survivors)));
  if (input.base > position) moveWindow(input, position);

  if (survivors.length > 0) {
    remember(engine, levels[levels.length - 1]!.time, ropesUnder(survivors));
    const choice = choices[lowestOf(survivors)]!;
    closeTrail(trail, choice);
    return choice;
  }
  // The parser follows one of the readings that got farthest, and meets the error there.
  const farthest = level.vertices.slice(0, level.shifted);
  if (farthest.length === 0) return NO_CHOICE;
  const best = bestReading(farthest);
  const earlier = engine.foresight?.horizon === level.time ? engine.foresight.expected : undefined;
  remember(engine, level.time, [best]);
  engine.foresight!.expected = earlier ?? expectedBy(engine, farthest.flatMap(stacksUnder), level.position);
  return choices[best.rank]!;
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

/** The decisions of the reading that wins the tie among all that end in these vertices. */
function bestReading(tops: readonly Vertex[]): Decisions {
  const best = new Map<Vertex, Decisions | undefined>();
  const better = (first: Decisions | undefined, second: Decisions | undefined): Decisions | undefined =>
    winsTie(second, first) ? second : first;
  const opened = new Set<Vertex>();
  for (const pending = [...tops]; pending.length > 0;) {
    const vertex = pending[pending.length - 1]!;
    if (!opened.has(vertex)) {
      opened.add(vertex);
      for (const { below } of vertex.edges) if (!below.plain && !opened.has(below)) pending.push(below);
      continue;
    }
    pending.pop();
    // An edge to a vertex that is still open closes a cycle.
    const ways = vertex.edges.filter(({ below }) => below.plain || best.has(below))
      .map(({ below, decisions }) => joinDecisions(best.get(below), decisions));
    if (ways.length > 0) best.set(vertex, ways.reduce(better));
  }
  return tops.map((top) => best.get(top)).reduce(better)!;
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
