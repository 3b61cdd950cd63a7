/**
 * A small machine as straight code. A chain is a step together with the steps that are sure to follow it, and becomes
 * one case of a switch. Its nodes are constants and its procedures are called directly, so the processor can run ahead
 * where the tables would make it wait for one lookup after another.
 */
import type { Grammar } from "../../grammar/grammar.ts";
import { type Machine, type Reduction, type Step, stepOf } from "../../tables/machine.ts";
import { DEEPEST } from "../../tables/regular.ts";
import type { Actions } from "./actions.ts";
import type { Needs } from "./needs.ts";
import type { Runs } from "./runs.ts";

export interface Context {
  readonly grammar: Grammar;
  readonly needs: Needs;
  readonly actions: Actions;
  readonly machine: Machine;
  readonly runs: Runs;
}

type Link = Extract<Step, { kind: "shift" | "move" | "jump" | "reduce" }>;

export function isLink(step: Step): step is Link {
  return step.kind === "shift" || step.kind === "move" || step.kind === "jump" || step.kind === "reduce";
}

/** The statements for a step that is taken in a column. The stack has room for `DEEPEST` more entries. */
export function chainOf(context: Context, first: Link, column: number): string[] {
  const { grammar, machine, runs } = context;
  const statements: string[] = [];
  let node: number | undefined;
  let consumed = false;
  for (let link = first, count = 1;; count++) {
    const from = String(node ?? "node");
    if (link.kind === "reduce") statements.push(...reductionOf(context, link, from, consumed));
    else if (link.kind !== "jump") {
      if (link.kind === "shift") statements.push(...pushOf(context, link.target, from));
      statements.push("at = next");
      consumed = true;
    }
    node = link.kind === "reduce" && grammar.rules[link.rule]!.left.length > 1 ? undefined : link.target;
    if (node === undefined) break;
    const { cases, otherwise } = machine.nodes[node]!;
    // Each state matches keywords afresh, so a keyword says nothing of the next node's column.
    const known = !consumed && !(machine.columns.firstColumns[column]! >= 0);
    const next = cases.size === 0 ? otherwise : known ? stepOf(machine.nodes[node]!, column) : undefined;
    if (next === undefined || !isLink(next) || count === DEEPEST) {
      if (consumed && runs.numbers[node]! > 0) {
        statements.push(`run = ${runs.numbers[node]}, runEnd = ${runs.ends[node]}`);
      }
      statements.push(`node = ${node}`);
      break;
    }
    link = next;
  }
  return [...statements, consumed ? "continue reading" : "continue"];
}

function pushOf({ needs }: Context, target: number, from: string): string[] {
  return [
    ...needs.terminalValues && needs.valueUses[target] ? [`values[depth] = ${terminalValue(needs)}`] : [],
    ...needs.startUses[target] ? ["starts[depth] = base + at"] : [],
    `states[depth++] = ${from}`,
  ];
}

/** The expression for the value of the lookahead. */
export function terminalValue(needs: Needs): string {
  return `${needs.keywords ? "keyword > 0 ? AG_KEYWORDS[keyword] : " : ""}engine.valueAt(base + at, code)`;
}

function reductionOf(
  context: Context,
  { rule, written, target }: Reduction,
  from: string,
  consumed: boolean,
): string[] {
  const { grammar, needs, actions } = context;
  const { left } = grammar.rules[rule]!;
  const action = actions.numbers[rule]!;
  const statements: string[] = [];
  if (written === 0) {
    if (!consumed) statements.push(`${needs.backtracks ? "" : "if (depth < engine.shiftedDepth) "}engine.save(depth)`);
    if (needs.starts) statements.push("starts[depth] = base + at");
    statements.push(`states[depth++] = ${from}`);
  } else if (written > 1) statements.push(`depth -= ${written - 1}`);
  if (action > 0) statements.push(...actions.statements[action]!.map(inPlace));
  const next = left.length > 1 ? "engine.node" : target ?? `AG_GOTOS[AG_GOTO_BASES[states[depth - 1]!]! + ${left[0]}]!`;
  if (typeof next === "string") statements.push(`node = ${next}`);
  if (needs.backtracks && !consumed && action > actions.harmless) {
    statements.push(`engine.recovery.commit(${typeof next === "string" ? "node" : next}, depth)`);
  }
  return statements;
}

/** An action's statement in the terms of the engine's loop, where the rule has just become the top entry. */
function inPlace(statement: string): string {
  const fromDepth = (offset: number): string =>
    offset === 0 ? "depth" : `depth ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
  return statement.replace(
    /\bslot(?: ([-+]) (\d+))?/g,
    (_, sign = "", offset = "0") => fromDepth(Number(sign + offset) - 1),
  )
    .replace(/\bend\b/g, "base + at").replace(/engine\.(?=input|starts)/g, "");
}
