/** Statements in terms of the local variables that the table loop and the direct code both have. */
import type { Needs } from "../needs.ts";

/** The value of a lookahead that is no keyword. */
export const TERMINAL_VALUE = "engine.valueAt(base + at, code)";

/** Before an entry is written without input being consumed. */
export function saveOf({ backtracks }: Needs): string {
  return `${backtracks ? "" : "if (depth < engine.shiftedDepth) "}engine.save(depth);`;
}

/** Whether direct code keeps the engine's mark in locals, which is faster. Nothing else may look before it has left. */
export function marksLocally({ recovery, choices }: Needs): boolean {
  return recovery === "none" && !choices;
}

export function directMarkOf(needs: Needs, node: number): string {
  return marksLocally(needs) ? `marked = ${node}; floor = depth; saved = 0;` : `engine.mark(${node}, depth);`;
}

export function directSaveOf(needs: Needs): string {
  return marksLocally(needs) ? "if (depth < floor) saved = engine.save(depth, saved);" : saveOf(needs);
}

export function pushOf(state: number, withStart: boolean): string[] {
  return [...withStart ? ["starts[depth] = base + at;"] : [], `states[depth++] = ${state};`];
}

export function commitOf(node: number | string): string {
  return `engine.recovery.commit(${node}, depth);`;
}

/** An action's statement, where the rule has just become the top entry. */
export function inPlace(statement: string): string {
  const fromDepth = (offset: number): string =>
    offset === 0 ? "depth" : `depth ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
  return statement.replace(
    /\bslot(?: ([-+]) (\d+))?/g,
    (_, sign = "", offset = "0") => fromDepth(Number(sign + offset) - 1),
  )
    .replace(/\bend\b/g, "base + at").replace(/engine\.(?=input|starts)/g, "") + ";";
}
