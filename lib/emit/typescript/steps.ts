/** The machine's steps as numbers. Each kind has a range, so that the loop tells them apart by comparing. */
import { KEYWORD_STEP, LEAVE_STEP, type Steps, WRITE_STEP } from "../../runtime/steps.ts";
import type { Step } from "../../tables/machine.ts";
import { packLists, packRows } from "../../tables/pack.ts";
import type { ModulePlan } from "./plan.ts";

/** A full table of more cells would take longer to set up than most inputs take to parse. */
const MOST_CELLS = 1 << 20;

export function encodeSteps({ grammar, needs, runs, machine: { nodes, steps, columns } }: ModulePlan): Steps {
  const reductions = steps.filter((step) => step.kind === "reduce");
  const keywords = steps.filter((step) => step.kind === "keyword");
  const indexes = new Map<Step, number>([reductions, keywords].flatMap((list) => list.map((step, at) => [step, at])));
  const move = KEYWORD_STEP + keywords.length;
  const after = (count: number): number => move + count * nodes.length;
  const ranges = { keyword: KEYWORD_STEP, move, shift: after(1), jump: after(2), reduce: after(3) };

  const numberOf = (step: Step): number => {
    // The plain parser lets a procedure choose among left sides.
    if (step.kind === "reduce" && grammar.rules[step.rule]!.left.length > 1) return LEAVE_STEP;
    if (step.kind === "reduce" || step.kind === "keyword") return ranges[step.kind] + indexes.get(step)!;
    return "target" in step ? ranges[step.kind] + step.target : step.kind === "write" ? WRITE_STEP : LEAVE_STEP;
  };
  const rows = nodes.map(({ cases }) => ({
    columns: new Int32Array(cases.keys()),
    values: Int32Array.from(cases.values(), numberOf),
  }));
  const bits = Math.ceil(Math.log2(columns.terminals.length));
  const isSmall = nodes.length * 2 ** bits <= MOST_CELLS && ranges.reduce + reductions.length <= 0xffff;
  return {
    moveStep: ranges.move,
    shiftStep: ranges.shift,
    jumpStep: ranges.jump,
    reduceStep: ranges.reduce,
    rows: packRows(rows, columns.terminals.length),
    defaults: nodes.map(({ otherwise }) => numberOf(otherwise)),
    columnBits: isSmall ? bits : 0,
    fallbacks: keywords.map(({ otherwise }) => numberOf(otherwise)),
    reductions: reductions.flatMap(({ rule, written, target }) => [
      written,
      needs.effects.acts(rule) ? rule : 0,
      target ?? ~grammar.rules[rule]!.left[0]!,
    ]),
    states: nodes.map(({ state }) => state),
    unwritten: packLists(nodes.map(({ unwritten }) => unwritten)),
    runs: runs.numbers,
    runEnds: runs.ends,
    keepsStarts: needs.starts,
    keepsValues: needs.terminalValues,
  };
}
