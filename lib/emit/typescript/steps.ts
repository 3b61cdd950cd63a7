/**
 * The machine's steps as numbers. Each kind has a range, so that the engine tells them apart by comparing, and the
 * commonest kind needs no decoding at all: a move is the number of its target.
 */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Machine, Reduction, Step } from "../../tables/machine.ts";
import { type PackedRows, packRows } from "../../tables/pack.ts";

/** Where each range starts, in ascending order after the moves. The last four are single steps. */
export type Ranges = Readonly<
  Record<"shift" | "reduce" | "jump" | "write" | "wait" | "accept" | "error" | "keyword", number>
>;

export interface Steps {
  readonly ranges: Ranges;
  /** Rows are nodes. */
  readonly rows: PackedRows;
  readonly defaults: readonly number[];
  /** Three numbers for each reduction: the entries that it takes off the stack, its action, and where it goes. */
  readonly reductions: readonly number[];
  /** For each keyword step, the step to take if no keyword matches. */
  readonly fallbacks: readonly number[];
  /** If the engine spreads the rows out into a full table: the bits of an index that the column takes. */
  readonly columnBits?: number;
}

/** A full table of more cells would take longer to set up than most inputs take to parse. */
const MOST_CELLS = 1 << 20;

export function encodeSteps(grammar: Grammar, machine: Machine, actions: readonly number[]): Steps {
  const { nodes, steps, columns } = machine;
  const reductions = steps.filter((step) => step.kind === "reduce");
  const keywords = steps.filter((step) => step.kind === "keyword");
  const indexes = new Map<Step, number>([reductions, keywords].flatMap((list) => list.map((step, at) => [step, at])));
  const jump = 2 * nodes.length + reductions.length;
  const write = jump + nodes.length;
  const singles = { write, wait: write + 1, accept: write + 2, error: write + 3 };
  const ranges = { shift: nodes.length, reduce: 2 * nodes.length, jump, ...singles, keyword: write + 4 };

  const numberOf = (step: Step): number => {
    if (step.kind === "move") return step.target;
    return ranges[step.kind] + (step.kind === "shift" || step.kind === "jump" ? step.target : indexes.get(step) ?? 0);
  };
  /** A node; or the complement of the token for a goto; or 0 if the action chooses. */
  const destinationOf = ({ rule, target }: Reduction): number => {
    const { left } = grammar.rules[rule]!;
    return left.length > 1 ? 0 : target ?? ~left[0]!;
  };
  const rows = nodes.map(({ cases }) => ({ columns: [...cases.keys()], values: [...cases.values()].map(numberOf) }));
  const columnBits = Math.ceil(Math.log2(columns.terminals.length));
  return {
    ranges,
    rows: packRows(rows, columns.terminals.length),
    defaults: nodes.map(({ otherwise }) => numberOf(otherwise)),
    reductions: reductions.flatMap((step) => [step.written, actions[step.rule]!, destinationOf(step)]),
    fallbacks: keywords.map(({ otherwise }) => numberOf(otherwise)),
    columnBits: nodes.length * 2 ** columnBits <= MOST_CELLS ? columnBits : undefined,
  };
}
