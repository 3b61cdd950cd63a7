/**
 * The steps that parses have needed so far. The cache changes nothing but their speed, and it never grows: its arrays
 * are reserved at once, and the system backs only the pages that are written.
 *
 * A node stands for the top few states of the stack, and has a row of steps. Node n knows only that the state is n.
 * Once there is no room for other nodes, these serve in their place.
 */
import type { Demands } from "./actions.ts";
import { fuse, GOTO_STEP, LAYOUT_STEP, LEAVE_STEP, RUN_STEP, SHIFT_STEP, type Step } from "./fusion.ts";
import { runPattern } from "./runs.ts";
import type { Choice } from "./state.ts";
import { gotoAt, type Tables } from "./tables.ts";

/** With more, steps are longer, but there are too many nodes for the processor's cache. */
const KNOWN_STATES = 3;
/** Nodes and states must fit in 16 bits. */
const MOST_NODES = 0xffff;
/** Bounds on the nodes that know more than their state: for each state, and in cells. */
const NODES_PER_STATE = 8;
const MOST_CELLS = 1 << 22;
/** A later choice at a fork is left to the plain parser. */
export const MOST_RANKS = 4;

export interface StepCache {
  readonly tables: Tables;
  readonly demands: Demands;
  /** A row has the columns, and then again those at which a keyword may start, for where none does. */
  readonly width: number;
  /**
   * Two words for each step, or zeros until it is needed. From the lowest bit:
   * - the kind, plus `LEAVE_STEP` if it sees newline (4 bits), `pops` (2), `skip` (2), 1 - `growth` (8), and the next
   *   node or the token of a goto (16);
   * - the operand (16), `pushed` + 1 (16). A shift's operand is its effect, plus twice its terminal unless that is a
   *   character. Any other operand is the effect.
   */
  readonly cells: Int32Array;
  /** By token and uncovered state, and by node at a fork and rank: the next node, or 0 until it is needed. */
  readonly gotos: Uint16Array;
  readonly turns: Uint16Array;
  /** The nodes after those of the states. A node that has turned at a fork starts its step with the choice. */
  readonly nodes: { readonly top: readonly number[]; readonly hasTurned: boolean }[];
  readonly numbers: Map<string, number>;
  readonly capacity: number;
  /** By node: the pattern of its run. */
  readonly patterns: Map<number, RegExp>;
}

/** A cache reserves addresses for each state and token, and numbers the scanner's rows after the states. */
export function fitsStepCache(states: number, tokens: number, rules: number): boolean {
  return Math.max(states, tokens, rules) <= MOST_NODES >> 1 && states * tokens <= 1 << 26;
}

export function createStepCache(tables: Tables, demands: Demands): StepCache {
  const { terminals, terminalCount, firstFork: states, ruleTokens } = tables;
  const width = 2 * terminals.length - terminalCount;
  const capacity = Math.min(states + Math.min(NODES_PER_STATE * states, MOST_CELLS / width | 0), MOST_NODES);
  let lastToken = 0;
  for (let rule = 0; rule < ruleTokens.length; rule++) lastToken = Math.max(lastToken, ruleTokens[rule]!);
  return {
    tables,
    demands,
    width,
    cells: new Int32Array(2 * width * capacity),
    gotos: new Uint16Array((lastToken + 1) * states),
    turns: new Uint16Array(MOST_RANKS * capacity),
    nodes: [],
    numbers: new Map(),
    capacity,
    patterns: new Map(),
  };
}

export function stateOfNode({ tables: { firstFork }, nodes }: StepCache, node: number): number {
  if (node < firstFork) return node;
  const { top } = nodes[node - firstFork]!;
  return top[top.length - 1]!;
}

function topOfNode({ tables: { firstFork }, nodes }: StepCache, node: number): readonly number[] {
  return node < firstFork ? [node] : nodes[node - firstFork]!.top;
}

/** A node that knows these states, and the rank that was chosen there if any. It is 0 if there is no room. */
function addNode({ tables, nodes, numbers, capacity }: StepCache, top: readonly number[], rank = -1): number {
  const key = String.fromCharCode(rank, ...top);
  const fresh = tables.firstFork + nodes.length;
  if (!numbers.has(key) && fresh < capacity) {
    numbers.set(key, fresh);
    nodes.push({ top, hasTurned: rank >= 0 });
  }
  return numbers.get(key) ?? 0;
}

function nodeOf(cache: StepCache, states: readonly number[]): number {
  return (states.length > 1 && addNode(cache, states.slice(-KNOWN_STATES))) || (states[states.length - 1] ?? 0);
}

export function learnGoto(cache: StepCache, below: number, token: number): number {
  const { tables, gotos } = cache;
  return gotos[token * tables.firstFork + below] = nodeOf(cache, [below, gotoAt(tables, below, token)]);
}

export function learnTurn(cache: StepCache, node: number, rank: number): number {
  return cache.turns[node * MOST_RANKS + rank] = addNode(cache, topOfNode(cache, node), rank);
}

function isRun({ keywords }: Tables, from: readonly number[], step: Step): boolean {
  const { kind, top, pops, growth, token, seesNewline } = step;
  return kind === SHIFT_STEP && !seesNewline && pops === 0 && growth === 0 && !keywords?.lengths[token] &&
    top.every((state, index) => state === from[index]);
}

/** Fills a node's cell in the place `look`, which a character in `column` has led to. `choice` is the latest. */
export function learnStep(cache: StepCache, node: number, look: number, column: number, choice?: Choice): void {
  const { tables, demands, cells, nodes } = cache;
  const from = topOfNode(cache, node);
  const hasTurned = nodes[node - tables.firstFork]?.hasTurned;
  const keyword = look === column ? undefined : look < tables.terminalCount ? look : 0;
  const step = fuse(tables, demands, from, { column, keyword }, hasTurned ? choice : undefined);
  const { kind, top, pops, skip, pushed, growth, token, effect, seesNewline } = step;
  const cell = 2 * (node * cache.width + look);
  if (!hasTurned && isRun(tables, from, step)) cells[cell] = RUN_STEP;
  else if (1 - growth > 0xff) cells[cell] = LEAVE_STEP;
  else {
    const isLong = kind === LAYOUT_STEP || (kind === SHIFT_STEP && tables.keywords?.lengths[token]);
    const next = kind === GOTO_STEP ? token : nodeOf(cache, top);
    cells[cell] = kind | (seesNewline ? LEAVE_STEP : 0) | pops << 4 | skip << 6 | 1 - growth << 8 | next << 16;
    cells[cell + 1] = effect | (isLong ? token << 1 : 0) | pushed + 1 << 16;
  }
}

export function patternOf(cache: StepCache, node: number): RegExp {
  return cache.patterns.get(node) ?? learnPattern(cache, node);
}

function learnPattern(cache: StepCache, node: number): RegExp {
  const { tables, demands, patterns } = cache;
  const from = topOfNode(cache, node);
  const inRun = (_: number, column: number): boolean =>
    isRun(tables, from, fuse(tables, demands, from, { column, keyword: undefined }));
  const pattern = runPattern(tables, Array.from(tables.terminals, inRun));
  patterns.set(node, pattern);
  return pattern;
}

/** Has all steps learned anew. They may get longer once some rules have lost their effects. */
export function forgetSteps({ tables, cells, width, nodes, patterns }: StepCache): void {
  cells.fill(0, 0, 2 * width * (tables.firstFork + nodes.length));
  patterns.clear();
}
