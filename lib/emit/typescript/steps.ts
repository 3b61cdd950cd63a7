/**
 * The machine's steps as numbers. Each kind has a range, so that the engine tells them apart by comparing. In a large
 * machine the numbers index tables; in a small one they select the chains of chains.ts.
 */
import { commonest } from "../../collections.ts";
import { type Reduction, type Step, stepOf } from "../../tables/machine.ts";
import { type PackedRows, packRows, type SparseRow } from "../../tables/pack.ts";
import { chainOf, type Context, isLink } from "./chains.ts";

/** The single steps have the lowest numbers. */
export const SINGLE_STEPS = { error: 0, wait: 1, accept: 2, write: 3 } as const;

export interface Steps {
  /** Where each further range starts. Chains start at `move`, and have no use for the ranges after it. */
  readonly ranges: Readonly<Record<"keyword" | "move" | "shift" | "jump" | "reduce", number>>;
  /** All numbers are below this one. */
  readonly count: number;
  /** Rows are nodes. */
  readonly rows: PackedRows;
  readonly defaults: readonly number[];
  /** For each keyword step, the step to take if no keyword matches. */
  readonly fallbacks: readonly number[];
  /** Three numbers for each reduction: the entries that it takes off the stack, its action, and where it goes. */
  readonly reductions: readonly number[];
  /** The statements of each chain, if the machine is small enough. */
  readonly chains?: readonly (readonly string[])[];
  /** If the engine spreads the rows out into a full table: the bits of an index that the column takes. */
  readonly columnBits?: number;
}

/** A full table of more cells would take longer to set up than most inputs take to parse. */
const MOST_CELLS = 1 << 20;
/** A longer function takes too long to be optimized, and at some length is never optimized. */
const MOST_STATEMENTS = 1500;

export function encodeSteps(context: Context): Steps {
  const { nodes, columns } = context.machine;
  const bits = Math.ceil(Math.log2(columns.terminals.length));
  const columnBits = nodes.length * 2 ** bits <= MOST_CELLS ? bits : undefined;
  const mayChain = columnBits !== undefined && !context.grammar.settings.traditionalEngine;
  return { ...(mayChain ? asChains(context) : undefined) ?? asTables(context), columnBits };
}

const FIRST_KEYWORD_STEP = Object.keys(SINGLE_STEPS).length;

function asTables({ grammar, machine: { nodes, steps, columns }, actions }: Context): Steps {
  const reductions = steps.filter((step) => step.kind === "reduce");
  const keywords = steps.filter((step) => step.kind === "keyword");
  const indexes = new Map<Step, number>([reductions, keywords].flatMap((list) => list.map((step, at) => [step, at])));
  const move = FIRST_KEYWORD_STEP + keywords.length;
  const after = (count: number): number => move + count * nodes.length;
  const ranges = { keyword: FIRST_KEYWORD_STEP, move, shift: after(1), jump: after(2), reduce: after(3) };

  const numberOf = (step: Step): number => {
    if (step.kind === "reduce" || step.kind === "keyword") return ranges[step.kind] + indexes.get(step)!;
    return isLink(step) ? ranges[step.kind] + step.target : SINGLE_STEPS[step.kind];
  };
  /** A node; or the complement of the token for a goto; or 0 if the action chooses. */
  const destinationOf = ({ rule, target }: Reduction): number => {
    const { left } = grammar.rules[rule]!;
    return left.length > 1 ? 0 : target ?? ~left[0]!;
  };
  const rows = nodes.map(({ cases }) => ({
    columns: new Int32Array(cases.keys()),
    values: Int32Array.from(cases.values(), numberOf),
  }));
  return {
    ranges,
    count: ranges.reduce + reductions.length,
    rows: packRows(rows, columns.terminals.length),
    defaults: nodes.map(({ otherwise }) => numberOf(otherwise)),
    fallbacks: keywords.map(({ otherwise }) => numberOf(otherwise)),
    reductions: reductions.flatMap((step) => [step.written, actions.numbers[step.rule]!, destinationOf(step)]),
  };
}

function asChains(context: Context): Steps | undefined {
  const { machine } = context;
  const chains: string[][] = [];
  const chainsByText = new Map<string, number>();
  const fallbacks: number[] = [];
  let statements = 0;
  /** Until the keyword steps are counted, a chain is the complement of its index. */
  const numberOf = (step: Step, column: number): number => {
    if (step.kind === "keyword") {
      const fallback = numberOf(step.otherwise, column);
      if (!fallbacks.includes(fallback)) fallbacks.push(fallback);
      return FIRST_KEYWORD_STEP + fallbacks.indexOf(fallback);
    }
    if (!isLink(step)) return SINGLE_STEPS[step.kind];
    const chain = chainOf(context, step, column);
    const text = chain.join(";");
    if (!chainsByText.has(text)) {
      chainsByText.set(text, chains.push(chain) - 1);
      statements += chain.length;
    }
    return ~chainsByText.get(text)!;
  };

  const table: number[][] = [];
  for (const node of machine.nodes) {
    table.push(machine.columns.terminals.map((_, column) => numberOf(stepOf(node, column), column)));
    if (statements > MOST_STATEMENTS) return undefined;
  }
  const move = FIRST_KEYWORD_STEP + fallbacks.length;
  const settle = (step: number): number => step < 0 ? move + ~step : step;
  const full = table.map((row) => row.map(settle));
  const defaults = full.map((row) => commonest(row)!);
  const rows = full.map((row, node): SparseRow => {
    const columns = new Int32Array(row.keys()).filter((column) => row[column] !== defaults[node]);
    return { columns, values: columns.map((column) => row[column]!) };
  });
  const count = move + chains.length;
  return {
    ranges: { keyword: FIRST_KEYWORD_STEP, move, shift: count, jump: count, reduce: count },
    count,
    rows: packRows(rows, machine.columns.terminals.length),
    defaults,
    fallbacks: fallbacks.map(settle),
    reductions: [],
    chains,
  };
}
