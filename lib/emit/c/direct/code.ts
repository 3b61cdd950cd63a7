/**
 * The optimized machine as straight C, beside the table engine: which parsers get it, and its parts for the linker.
 * `nodes.ts` chooses the nodes, `blocks.ts` turns them into blocks, and `print.ts` prints those.
 */
import type { TerminalRange } from "../../../grammar/grammar.ts";
import type { LazyMachine } from "../../../tables/machine.ts";
import { lazyMachine } from "../../../tables/optimize.ts";
import { c, NOTHING } from "../fragment.ts";
import type { Library } from "../link.ts";
import type { CPlan } from "../plan.ts";
import { codeMapLibraries, startsOf, tables } from "../tables.ts";
import type { RuleWork } from "../work.ts";
import { buildBlocks } from "./blocks.ts";
import { cursorOf } from "./input.ts";
import { type Selection, selectNodes } from "./nodes.ts";
import { printDirectCode } from "./print.ts";
import { type DirectProgram, MARGIN } from "./program.ts";

export interface DirectCode {
  readonly tables: Library;
  readonly functions: Library;
  /** The parser calls `ag_pass_event`. */
  readonly passesEvents: boolean;
}

/** Why a parser gets no direct code, if it gets none. */
export function obstacleOf({ grammar, settings, types, stackSize, mentions }: CPlan): string | undefined {
  // Without this room, compilers see indices that would be negative.
  const hasRoom = settings.growableStack || grammar.rules.every(({ right }) => right.length + MARGIN < stackSize);
  const obstacles: [applies: unknown, reason: string][] = [
    [settings.traditionalEngine, "`traditional engine` is set"],
    [settings.smallParser, "`small parser` is set"],
    [grammar.tokenInput || settings.inputValues, "a parser that a scanner feeds gains little from direct code"],
    [settings.contextType, "`context type` needs every step"],
    [settings.ruleCoverage, "`rule coverage` needs every step"],
    [settings.reductionChoices, "`reduction choices` needs every step"],
    [types.ofTerminals.some((type) => type.owned), "a terminal's type has a destructor or a wrapper"],
    [mentions("token_number"), "the code uses token_number"],
    [mentions("CONVERT_CASE"), "the code uses CONVERT_CASE"],
    [!hasRoom, "`parser stack size` leaves too little room"],
  ];
  return obstacles.find(([applies]) => applies)?.[1];
}

/** The machine, and its nodes that get direct code. */
export function chooseNodes(plan: CPlan, work: RuleWork): [LazyMachine, Selection] {
  const { automaton, grammar, settings, input } = plan;
  // The user's code can see how far the parser has read, so no search for a keyword may be left out.
  const machine = lazyMachine(automaton, work, { keepKeywords: input !== "pointer" });
  const sharesWork = input === "event" || automaton.forks.length > 0 || grammar.indentation !== undefined;
  return [machine, selectNodes(automaton, work, machine, { budget: settings.directCodeBudget, sharesWork })];
}

export function directCode(plan: CPlan, work: RuleWork): DirectCode | undefined {
  if (obstacleOf(plan) !== undefined) return undefined;
  const [machine, selection] = chooseNodes(plan, work);
  const program = buildBlocks(plan, work, machine, selection);
  const cursor = cursorOf(plan);
  const { length } = plan.automaton.states;
  const stacks = Array.from(
    { length: Math.max(0, Math.max(...selection.nodes) + 1 - length) },
    (_, index) => selection.nodes.has(length + index) ? machine.stackOf(length + index) : [],
  );
  const [columnTables, columnFunctions] = codeMapLibraries(plan, "column", machine.columns.characterMap);
  const [runTables, runFunctions] = codeMapLibraries(plan, "runs", runRanges(plan, machine, program));
  const writeOut = c`if (ag_node >= ${length}) {
    int ag_at = ag_node_starts[ag_node - ${length}], ag_last = ag_node_starts[ag_node - ${length - 1}] - 1;
    while (ag_at < ag_last) (PCB).ss[(PCB).ssx++] = ag_node_states[ag_at++];
    ag_node = ag_node_states[ag_last];
  }
  `;
  return {
    passesEvents: program.stateRuns.some((bit) => bit !== 0),
    tables: {
      ...columnTables,
      ...runTables,
      ...tables(plan, {
        ag_state_runs: ["By state: the bit of the run within which it stays, or 0.", () => program.stateRuns],
        ag_node_starts: [`By node, from node ${length} on: where its states start.`, () => startsOf(stacks)],
        ag_node_states: ["The states that a node has not pushed, and then its own.", () => stacks.flat()],
      }),
    },
    functions: {
      ...columnFunctions,
      ...runFunctions,
      ...cursor.functions,
      ag_write_node: () =>
        c`/* Pushes the states that a node stands for, and makes the last one the present state. */
static void ag_write_node(PCB_DECL, int ag_node) {
  ${stacks.length > 0 ? writeOut : NOTHING}(PCB).sn = ag_node;
}`,
      ag_run_direct: () => printDirectCode(plan, work, machine, cursor, program),
    },
  };
}

/** By code: a bit for each run that it belongs to. A character of several units takes the slower way. */
function runRanges({ settings }: CPlan, { columns }: LazyMachine, { runs }: DirectProgram): TerminalRange[] {
  return columns.characterMap.flatMap(({ low, high, terminal: column }) => {
    const terminal = runs.reduce((bits, run, index) => run.includes(column) ? bits | 1 << index : bits, 0);
    const last = settings.unicode ? Math.min(high, 0x7f) : high;
    return terminal !== 0 && low <= last ? [{ low, high: last, terminal }] : [];
  });
}
