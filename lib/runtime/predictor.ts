/**
 * Most forks are settled by a few characters and stack entries, and in the same way each time. So trials leave a record
 * of what they looked at, which grows into a finite automaton that gives their results with no trial.
 *
 * It is exact: a path through it repeats all that a trial saw, and two paths join only where the readings are the same.
 */
import type { Graph, Level, Vertex } from "./graph.ts";
import { keywordAfter, listsKeywordFrom } from "./keywords.ts";
import { columnAt } from "./lookahead.ts";
import type { Choice, Engine } from "./state.ts";
import { holds, isListed } from "./tables.ts";

/** What a node looks at. A number from 0 up is the distance of an entry from the top of the stack. */
const COLUMN_PROBE = -1;
const KEYWORD_PROBE = -2;
const NO_PROBE = -3;

interface Prediction {
  readonly probe: number;
  /** How far to move in the input before a column is read. */
  readonly advance: number;
  /** By what was seen. */
  readonly next: (Prediction | undefined)[];
  /** With no probe: the result, unless only a trial can tell. */
  readonly choice: Choice | undefined;
}

export interface Predictor {
  /** By state. */
  readonly roots: (Prediction | undefined)[];
  /** The nodes that read a column, by the readings that are then alive. */
  readonly byReadings: Map<string, Prediction>;
  size: number;
}

/** The place in the predictor where the next node of a running trial belongs. */
export interface Trail {
  readonly predictor: Predictor;
  slots: (Prediction | undefined)[] | undefined;
  index: number;
  /** What the present level has looked at, and the trial's steps before it. */
  readonly probes: Set<number>;
  steps: number;
}

const MOST_PREDICTIONS = 100_000;
/** Readings with more entries than this are nesting, which no finite automaton can follow. */
const MOST_ENTRIES = 64;
/** A level that takes more steps is not recorded, so a walk can tell that its trial would stay within the limit. */
const MOST_STEPS = 1000;
/** Within the stretch of a long walk, another this long gives way to a trial, which remembers the forks that it meets. */
const LONG_WALK = 64;

export function createPredictor(): Predictor {
  return { roots: [], byReadings: new Map(), size: 0 };
}

/** The column at a position. A character of two units has one of its own. */
function widthAndColumn({ tables, input }: Engine, position: number): number {
  const code = input.text.codePointAt(position - input.base)!;
  if (code < 256) return tables.columns[code]!;
  return columnAt(tables, input, position, code) + (code > 0xffff ? tables.terminals.length : 0);
}

function keywordAt({ tables, input }: Engine, position: number, column: number): number {
  const { length } = tables.terminals;
  return keywordAfter(tables, column % length, input.text, position - input.base + (column < length ? 1 : 2));
}

/** The choice at the engine's fork, if a trial has seen the same before. */
export function predict(engine: Engine, { roots }: Predictor): Choice | undefined {
  const { states, depth, input, block, tables: { columns } } = engine;
  const { text, base } = input;
  if (block?.lineWidth !== block?.width) return undefined;
  let { position } = engine;
  const longest = position + LONG_WALK < engine.walkedTo ? LONG_WALK : engine.tables.maxLookAhead / MOST_STEPS - 1;
  const limit = Math.min(input.limit, position + longest);
  let column = 0;
  for (let node = roots[engine.state]; node;) {
    const { probe, next } = node;
    if (probe === COLUMN_PROBE) {
      if ((position += node.advance) >= limit) break;
      const code = text.charCodeAt(position - base);
      node = next[column = code < 256 ? columns[code]! : widthAndColumn(engine, position)];
    } else if (probe >= 0) node = next[states[depth - probe]!];
    else if (probe === KEYWORD_PROBE) node = next[keywordAt(engine, position, column)];
    else {
      if (position > engine.walkedTo) engine.walkedTo = position;
      return node.choice;
    }
  }
  return undefined;
}

export function openTrail({ state, block }: Engine, predictor: Predictor): Trail {
  const slots = block?.lineWidth === block?.width ? predictor.roots : undefined;
  return { predictor, slots, index: state, probes: new Set(), steps: 0 };
}

function prediction({ predictor }: Trail, probe: number, advance: number, choice?: Choice): Prediction {
  predictor.size++;
  return { probe, advance, next: [], choice };
}

function pass(trail: Trail, seen: number, create: () => Prediction): void {
  const { slots, index, predictor } = trail;
  const node = slots && (slots[index] ?? (predictor.size < MOST_PREDICTIONS ? slots[index] = create() : undefined));
  trail.slots = node && node.probe !== NO_PROBE ? node.next : undefined;
  trail.index = seen;
}

/** Ends a trail with the trial's result. */
export function closeTrail(trail: Trail, choice?: Choice): void {
  pass(trail, 0, () => prediction(trail, NO_PROBE, 0, choice));
}

/** Notes that the trial turns to its earliest level, having been at the given one. */
export function noteLevel(trail: Trail, graph: Graph, before: Level): void {
  if (!trail.slots) return;
  const { engine, levels, steps } = graph;
  const { tables, input } = engine;
  const { position } = levels[0]!;
  if (position >= input.limit) return void (trail.slots = undefined);
  const newline = tables.indentation?.newline;
  const sawLayout = before !== levels[0] && newline !== undefined &&
    /[\n\r]/.test(input.text.charAt(before.position - input.base)) &&
    before.vertices.some(({ state }) => isListed(tables, state, newline));
  if (sawLayout || steps - trail.steps > MOST_STEPS) return closeTrail(trail);
  trail.steps = steps;
  trail.probes.clear();
  const column = widthAndColumn(engine, position);
  pass(trail, column, () => {
    const readings = readingsOf(graph, before.position);
    if (readings === undefined) return prediction(trail, NO_PROBE, 0);
    const { byReadings } = trail.predictor;
    const key = `${engine.state} ${trail.slots === trail.predictor.roots || firstLook(engine)} ${readings}`;
    if (!byReadings.has(key)) byReadings.set(key, prediction(trail, COLUMN_PROBE, position - before.position));
    return byReadings.get(key)!;
  });
  if (holds(tables.eofTerminals, tables.terminals[column % tables.terminals.length]!)) closeTrail(trail);
}

/** What stands at the fork, on which the meaning of a rank depends. */
function firstLook(engine: Engine): string {
  const column = widthAndColumn(engine, engine.position);
  const { keywords, terminals } = engine.tables;
  return `${column} ${keywords?.firsts[column % terminals.length] && keywordAt(engine, engine.position, column)}`;
}

/** Notes that a state is about to look at the input. */
export function noteState(trail: Trail, engine: Engine, state: number, position: number): void {
  const { tables } = engine;
  if (!trail.slots || trail.probes.has(KEYWORD_PROBE)) return;
  const column = widthAndColumn(engine, position);
  const first = tables.keywords?.firsts[column % tables.terminals.length];
  if (!first || !listsKeywordFrom(tables, state, first)) return;
  trail.probes.add(KEYWORD_PROBE);
  pass(trail, keywordAt(engine, position, column), () => prediction(trail, KEYWORD_PROBE, 0));
}

/** Notes that a reduction has uncovered an entry of the real stack. */
export function noteEntry(trail: Trail, { states, depth }: Engine, distance: number): void {
  if (!trail.slots || trail.probes.has(distance)) return;
  trail.probes.add(distance);
  pass(trail, states[depth - distance]!, () => prediction(trail, distance, 0));
}

/** A text that is the same for graphs that will fare the same, or nothing if the graph is too large. */
function readingsOf({ engine, levels }: Graph, from: number): string | undefined {
  const numbers = new Map<Vertex, number>();
  const numberOf = (vertex: Vertex): number => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
  let text = levels.map(({ position, vertices }) => `${position - from}:${vertices.map(numberOf)}`).join(" ");
  let entries = 0;
  for (const { state, depth, edges } of numbers.keys()) {
    if ((entries += edges.length) > MOST_ENTRIES) return undefined;
    const below = edges.map((edge) => `${numberOf(edge.below)}${edge.below.plain ? `#${edge.decisions?.rank}` : ""}`);
    text += `;${state}${depth < 0 ? `>${below}` : `@${engine.depth - depth}`}`;
  }
  return text;
}
