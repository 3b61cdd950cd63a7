/** The machine's steps as numbers. Each kind has a range, so that the engine tells them apart by comparing. */
import type { Reduction, Step } from "../../tables/machine.ts";
import { type PackedRows, packRows } from "../../tables/pack.ts";
import type { Context } from "./context.ts";

/** The single steps have the lowest numbers. */
export const SINGLE_STEPS = { error: 0, wait: 1, accept: 2, write: 3 } as const;

export interface Steps {
  /** Where each further range starts. */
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
  /** If the engine spreads the rows out into a full table: the bits of an index that the column takes. */
  readonly columnBits?: number;
}

/** A full table of more cells would take longer to set up than most inputs take to parse. */
const MOST_CELLS = 1 << 20;

const FIRST_KEYWORD_STEP = Object.keys(SINGLE_STEPS).length;

export function encodeSteps({ grammar, machine: { nodes, steps, columns }, actions }: Context): Steps {
  const reductions = steps.filter((step) => step.kind === "reduce");
  const keywords = steps.filter((step) => step.kind === "keyword");
  const indexes = new Map<Step, number>([reductions, keywords].flatMap((list) => list.map((step, at) => [step, at])));
  const move = FIRST_KEYWORD_STEP + keywords.length;
  const after = (count: number): number => move + count * nodes.length;
  const ranges = { keyword: FIRST_KEYWORD_STEP, move, shift: after(1), jump: after(2), reduce: after(3) };

  const numberOf = (step: Step): number => {
    if (step.kind === "reduce" || step.kind === "keyword") return ranges[step.kind] + indexes.get(step)!;
    return "target" in step
      ? ranges[step.kind] + step.target
      : SINGLE_STEPS[step.kind === "plain" ? "error" : step.kind];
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
  const bits = Math.ceil(Math.log2(columns.terminals.length));
  return {
    columnBits: nodes.length * 2 ** bits <= MOST_CELLS ? bits : undefined,
    ranges,
    count: ranges.reduce + reductions.length,
    rows: packRows(rows, columns.terminals.length),
    defaults: nodes.map(({ otherwise }) => numberOf(otherwise)),
    fallbacks: keywords.map(({ otherwise }) => numberOf(otherwise)),
    reductions: reductions.flatMap((step) => [step.written, actions.numbers[step.rule]!, destinationOf(step)]),
  };
}
