/**
 * The optimized machine as straight C, for a parser that reads its own input: `ag_run_direct`, with a label for each node.
 *
 * It handles only what is common. For an error, a nearly full stack or the end, it goes back to the node that it was in
 * after the latest consumed input or procedure, writes that node's stack out, and leaves the rest to the table engine.
 * So `ag_enter_N` notes the node to go back to, and `ag_node_N`, which reductions jump to, does not.
 */
import { commonest, groupBy } from "../../collections.ts";
import { END, type TerminalRange } from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import { targetOf } from "../../lalr/automaton.ts";
import { shortcut } from "../../tables/effects.ts";
import { type Machine, type MachineNode, movesOf, type Reduction, type Step, stepOf } from "../../tables/machine.ts";
import { buildMachine, isOptimized } from "../../tables/optimize.ts";
import { directFunction, hasRoomForDirectCode } from "./direct_frame.ts";
import { type Cursor, cursorOf } from "./direct_input.ts";
import { ruleComment } from "./engine.ts";
import { terminalValue } from "./input.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import { codeMapLibraries, startsOf, tables } from "./tables.ts";
import { comment, indent } from "./text.ts";
import type { RuleWork } from "./work.ts";

/** Compilers take more than linear time over one function: at this size, GCC optimizes for about twenty seconds. */
const MOST_JUMPS = 10_000;
/** A larger automaton would have too many jumps, so its code is not even written. */
const MOST_STATES = 1500;
/** Each run has a bit in one table of ints. */
const MOST_RUNS = 31;

export interface DirectCode {
  readonly tables: Library;
  readonly functions: Library;
}

/** Absent where the user's code could tell that steps were left out, or the grammar is too large. */
export function directCode(plan: CPlan, work: RuleWork): DirectCode | undefined {
  const { automaton, grammar, settings, types } = plan;
  const watched = settings.contextType || settings.ruleCoverage || settings.reductionChoices ||
    plan.mentions("token_number") || plan.mentions("CONVERT_CASE") || types.ofTerminals.some((type) => type.owned);
  const fits = automaton.states.length <= MOST_STATES && isOptimized(automaton) && hasRoomForDirectCode(plan);
  if (plan.input === "event" || grammar.tokenInput || watched || !fits) return undefined;

  // The user can tell how far GET_INPUT has read, so no search for a keyword may be left out.
  const machine = buildMachine(automaton, work, { keepKeywords: plan.input === "stream" });
  const cursor = cursorOf(plan);
  const writer = new BlockWriter(plan, work, machine, cursor);
  const { body, entries } = writer.write();
  if (body.split("goto ").length > MOST_JUMPS) return undefined;
  const stacks = machine.nodes.map(({ unwritten, state }) => [...unwritten, state]);
  const [columnTables, columnFunctions] = codeMapLibraries(plan, "column", machine.columns.characterMap);
  const [runTables, runFunctions] = codeMapLibraries(plan, "runs", writer.runRanges());
  return {
    tables: {
      ...columnTables,
      ...runTables,
      ...tables(plan, {
        ag_node_starts: ["By node: where its states start.", () => startsOf(stacks)],
        ag_node_states: ["The states that a node has not pushed, and then its own.", () => stacks.flat()],
      }),
    },
    functions: {
      ...columnFunctions,
      ...runFunctions,
      ...cursor.functions,
      ag_run_direct: () => directFunction(plan, cursor, entries, body),
    },
  };
}

/** Writes the blocks that can be reached from the start, each when it is first jumped to. */
class BlockWriter {
  readonly #plan: CPlan;
  readonly #work: RuleWork;
  readonly #machine: Machine;
  readonly #cursor: Cursor;
  readonly #blocks = new Map<string, () => string>();
  readonly #labels = new Set<string>();
  readonly #reductions = new Map<Reduction, number>();
  readonly #runs = new Map<string, { columns: number[]; bit: number }>();

  constructor(plan: CPlan, work: RuleWork, machine: Machine, cursor: Cursor) {
    this.#cursor = cursor;
    this.#plan = plan;
    this.#work = work;
    this.#machine = machine;
  }

  write(): { body: string; entries: number[] } {
    this.#toNode(0, true);
    const blocks = new Map<string, string>();
    for (const [name, write] of this.#blocks) blocks.set(name, write());
    const entries = [...this.#plan.automaton.states.keys()].filter((state) => this.#labels.has(`ag_enter_${state}`));
    const body = [...blocks].map(([name, text]) => {
      const node = /^node (\d+)/.exec(name)?.[1];
      return node === undefined ? text : this.#heading(Number(node)) + text;
    });
    return { body: body.join("\n\n"), entries };
  }

  /** By code: a bit for each run that it belongs to. A character of several units takes the slower way. */
  runRanges(): TerminalRange[] {
    const runs = [...this.#runs.values()];
    return this.#machine.columns.characterMap.flatMap(({ low, high, terminal: column }) => {
      const terminal = runs.reduce((bits, { columns, bit }) => columns.includes(column) ? bits | bit : bits, 0);
      const last = this.#plan.settings.unicode ? Math.min(high, 0x7f) : high;
      return terminal !== 0 && low <= last ? [{ low, high: last, terminal }] : [];
    });
  }

  #toNode(node: number, isFresh: boolean): string {
    const label = `ag_${isFresh ? "enter" : "node"}_${node}`;
    this.#labels.add(label);
    if (!this.#blocks.has(`node ${node}`)) this.#blocks.set(`node ${node}`, () => this.#node(node));
    return `goto ${label};`;
  }

  #toBlock(label: string, write: () => string): string {
    if (!this.#blocks.has(label)) this.#blocks.set(label, () => `${label}:${write()}`);
    return `goto ${label};`;
  }

  #heading(node: number): string {
    const { automaton: { states, items }, grammar, draft } = this.#plan;
    const item = states[this.#machine.nodes[node]!.state]!.kernel[0]!;
    const rule = items.rule[item]!;
    const about = draft.keep(comment(spellRule(grammar, rule, item - items.first[rule]!).replace("•", ".")));
    const bit = this.#runBit(node);
    const entry = `ag_enter_${node}:\n${bit ? `  AG_RUN(${bit});\n` : ""}  AG_MARK(${node});\n`;
    return `${about}\n${this.#labels.has(`ag_enter_${node}`) ? entry : ""}` +
      (this.#labels.has(`ag_node_${node}`) ? `ag_node_${node}:\n` : "");
  }

  #runBit(node: number): number | undefined {
    if (!("AG_RUN(bit)" in this.#cursor.macros)) return undefined;
    const columns = movesOf(this.#machine.columns, this.#machine.nodes[node]!).get(node) ?? [];
    const key = columns.join();
    if (columns.length > 0 && !this.#runs.has(key) && this.#runs.size < MOST_RUNS) {
      this.#runs.set(key, { columns, bit: 1 << this.#runs.size });
    }
    return this.#runs.get(key)?.bit;
  }

  #node(number: number): string {
    const node = this.#machine.nodes[number]!;
    const { terminals, firstColumns } = this.#machine.columns;
    if (!this.#plan.automaton.states[node.state]!.reads) return `  ${this.#step(node, node.otherwise, END)}`;
    const readable = [...terminals.keys()].filter((column) =>
      column === END ? this.#cursor.mayEnd : !(firstColumns[column]! >= 0)
    );
    const cases = readable.map((column): Case => [column, this.#step(node, stepOf(node, column), column)]);
    return `  ${switchOf("AG_COLUMN", cases)}`;
  }

  #step(node: MachineNode, step: Step, column: number): string {
    const isKeyword = this.#machine.columns.firstColumns[column]! >= 0;
    const advance = isKeyword ? this.#cursor.passKeyword : this.#cursor.passCharacter;
    switch (step.kind) {
      case "shift":
        return `AG_PUSH(${node.state}); ${this.#store(column)}ag_top++; ${advance} ${this.#toNode(step.target, true)}`;
      case "move":
        return `${advance} ${this.#toNode(step.target, true)}`;
      case "jump":
        return this.#toNode(step.target, false);
      case "write": {
        const pushes = node.unwritten.map((state) => `AG_SAVE; AG_PUSH(${state}); ag_top++; `);
        return pushes.join("") + this.#toNode(node.state, false);
      }
      case "keyword":
        return this.#keywords(node, step.otherwise, column);
      case "reduce": {
        const save = this.#work.byRule[step.rule]!.commits ? "" : "AG_SAVE; ";
        if (!this.#reductions.has(step)) this.#reductions.set(step, this.#reductions.size);
        const jump = this.#toBlock(`ag_reduce_${this.#reductions.get(step)}`, () => this.#reduction(step));
        return step.written === 0 ? `${save}AG_PUSH(${node.state}); ${jump}` : jump;
      }
      default:
        return "goto ag_leave;";
    }
  }

  #store(column: number): string {
    const plan = this.#plan;
    const type = plan.types.stored(plan.grammar.terminals[this.#machine.columns.terminals[column]!]!);
    const { code } = this.#cursor;
    return type ? `(PCB).vs[ag_top].${type.member} = ${terminalValue(plan, type, code, "*ag_next")}; ` : "";
  }

  #keywords(node: MachineNode, otherwise: Step, column: number): string {
    const { firstColumns } = this.#machine.columns;
    const keywords = [...this.#plan.automaton.states[node.state]!.terminals].filter((each) =>
      firstColumns[each] === column
    );
    const cases = keywords.map((keyword): Case => [keyword, this.#step(node, stepOf(node, keyword), keyword)]);
    if (this.#plan.input === "stream") cases.push([-1, "goto ag_leave;"]);
    return switchOf(`AG_KEYWORD(${node.state})`, cases, this.#step(node, otherwise, column));
  }

  #reduction({ rule, written, target }: Reduction): string {
    const { statements, commits } = this.#work.byRule[rule]!;
    const [token, ...others] = this.#plan.grammar.rules[rule]!.left;
    // Without work in between, popping the elements and pushing the token are one move.
    const isIdle = others.length === 0 && statements.length === 0;
    const popped = isIdle ? written - 1 : written;
    const lines = popped > 0 ? [`ag_top -= ${popped};`] : [];
    if (others.length > 0) {
      lines.push(
        `AG_BEFORE(ag_left_side(ag_state, ${rule}));`,
        ...statements,
        `ag_rule = ${rule};`,
        "goto ag_disturbed;",
      );
    } else {
      if (statements.length > 0) lines.push(`AG_BEFORE(${token});`, ...statements);
      if (commits) lines.push(`AG_AFTER(${token}, ${rule});`);
      if (!isIdle || written === 0) lines.push("ag_top++;");
      lines.push(target === undefined ? this.#toGoto(token!, commits) : this.#toNode(target, commits));
    }
    return ` ${ruleComment(this.#plan, rule)}\n  ${lines.join("\n  ")}`;
  }

  #toGoto(token: number, isFresh: boolean): string {
    const { automaton } = this.#plan;
    return this.#toBlock(`ag_${isFresh ? "after" : "past"}_${token}`, () => {
      const cases = automaton.states.flatMap((state, from): Case[] => {
        const target = targetOf(state, token);
        return target < 0 ? [] : [[from, this.#toNode(shortcut(automaton, this.#work, from, target), isFresh)]];
      });
      return `\n  ${switchOf("(PCB).ss[ag_top - 1]", cases)}`;
    });
  }
}

type Case = readonly [value: number, statements: string];

/** Without `otherwise` the cases are all there is, and the commonest becomes the default. */
function switchOf(subject: string, cases: readonly Case[], otherwise?: string): string {
  const groups = [...groupBy(cases, ([, statements]) => statements)];
  const rest = otherwise ?? commonest(cases.map(([, statements]) => statements))!;
  const lines = groups.filter(([statements]) => statements !== rest).map(([statements, group]) => {
    const labels = group.map(([value], index) => `case ${value}:${index % 10 === 9 ? "\n  " : " "}`).join("");
    return `  ${labels}${indent(statements)}\n`;
  });
  return lines.length === 0 ? rest : `switch (${subject}) {\n${lines.join("")}  default: ${indent(rest)}\n  }`;
}
