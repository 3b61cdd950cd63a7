/** Prints the blocks as the function `ag_run_direct`, with only the macros, locals and labels that they use. */
import { spellRule } from "../../../grammar/notation.ts";
import type { LazyMachine } from "../../../tables/machine.ts";
import { ruleComment } from "../engine.ts";
import { c, concatenate, type Fragment, type Insert, lines, NOTHING, OMITTED, when } from "../fragment.ts";
import { terminalValue } from "../input.ts";
import { type CPlan, notesPlaces } from "../plan.ts";
import { capacityOf, JOURNAL_SIZE, notePlace } from "../stack.ts";
import { comment } from "../text.ts";
import type { RuleWork } from "../work.ts";
import {
  type Block,
  COMPLETE,
  type DirectProgram,
  type Exit,
  LEAVE,
  MARGIN,
  type Operation,
  type Switch,
  type Use,
} from "./program.ts";
import type { InputCode } from "./input.ts";

const CASES_PER_LINE = 10;

export function printDirectCode(
  plan: CPlan,
  work: RuleWork,
  machine: LazyMachine,
  cursor: InputCode,
  { blocks, entries }: DirectProgram,
): Fragment {
  const operations = blocks.flatMap((block) => block.operations);
  const switches = blocks.flatMap(({ exit }) => switchesIn(exit));
  const uses = new Set<Use>([...operations, ...switches.map(({ on }) => on)].map(({ kind }) => kind));
  const readsNode = operations.some((each) => each.kind === "open" && each.state === undefined);
  const fallsThrough = (index: number): boolean => blocks[index]!.exit === blocks[index + 1]?.label;
  const targets = new Set([
    ...entries.values(),
    ...blocks.flatMap(({ exit }, index) => fallsThrough(index) ? [] : labelsIn(exit)),
  ]);

  const body: Insert[] = [];
  const lineEnd = c`\n`;
  blocks.forEach((block, index) => {
    if (block.node === undefined || block.node !== blocks[index - 1]?.node) {
      body.push(lineEnd, headingOf(plan, machine, block), lineEnd);
    }
    if (targets.has(block.label)) body.push(`${block.label}:`, lineEnd);
    for (const operation of block.operations) {
      if (operation.kind === "node" && !readsNode) continue;
      for (const statement of statementsOf(plan, work, cursor, operation)) body.push("  ", statement, lineEnd);
    }
    if (!fallsThrough(index)) body.push("  ", jumpOf(block.exit, "  "), lineEnd);
  });

  const looks = uses.has("look") || uses.has("run");
  const completes = uses.has("check") || uses.has("rule");
  const locals = [
    ...cursor.locals(uses),
    c`int ag_top, ag_mark, ag_mark_top, ag_lines;`,
    ...looks ? [c`int ag_column${uses.has("column") ? NOTHING : " = 0"};`] : [],
    ...readsNode ? [c`int ag_node = 0;`] : [],
    ...uses.has("work") ? [c`int ag_state;`] : [],
    ...completes ? [c`int ag_rule;`] : [],
  ];
  const complete = c`${COMPLETE}:
  ag_complete(PCB_POINTER, ag_rule);
  if ((PCB).exit_flag == AG_RUNNING_CODE) goto ag_start;
  return;`;

  return c`/*
 * The direct code. A node is a state, together with the states before it that have not been pushed yet. A column is a
 * class of characters that all states treat alike. The mark is the node after the latest input or procedure: for
 * anything unusual the code goes back there, with the journal's help, and leaves the step to the table engine.
 */
${macrosOf(plan, cursor, uses)}

/* Parses for as long as nothing is out of the ordinary, if it can start from the present state. */
static void ag_run_direct(PCB_DECL) {
  ${lines(locals, 1)}

${when(completes, c`ag_start:`)}
  ${cursor.load ? c`${cursor.load};` : OMITTED}
  ${when(looks && !uses.has("column"), c`(void) ag_column;`)}
  ag_top = (PCB).ssx;
  if (ag_top + ${MARGIN} >= ${capacityOf(plan)}) return;
  switch ((PCB).sn) {
  ${[...entries].map(([state, label]) => `case ${state}: goto ${label};`).join("\n  ")}
  default: return;
  }
${concatenate(body)}
${when(completes, complete)}

${when(targets.has(LEAVE) || uses.has("open"), c`${LEAVE}:`)}
  ag_restore(PCB_POINTER, ag_lines);
  ${cursor.save ? c`${cursor.save};` : OMITTED}
  (PCB).ssx = ag_mark_top;
  ag_write_node(PCB_POINTER, ag_mark);
}`;
}

function macrosOf(plan: CPlan, cursor: InputCode, uses: ReadonlySet<Use>): Fragment {
  const save = cursor.save ? c`${cursor.save}; ` : NOTHING;
  const macros: InputCode["macros"] = {
    ...cursor.macros,
    "journal": c`AG_JOURNAL if (ag_top < ag_mark_top) { \\
  if (ag_lines == ${JOURNAL_SIZE}) goto ${LEAVE}; \\
  ag_save(PCB_POINTER, ag_lines++, ag_top); \\
} (void) 0`,
    "open": c`AG_OPEN(state) if (ag_top + ${MARGIN} >= ${capacityOf(plan)}) { goto ${LEAVE}; } \\
  ${when(plan.located.size, c`(PCB).ag_starts[ag_top] = ag_next; `)}${
      when(notesPlaces(plan), c`${save}${notePlace(c`ag_top`)} `)
    }(PCB).ss[ag_top] = state`,
    "work": c`AG_BEFORE(token) ${save}(PCB).ssx = ag_top; \\
  (PCB).sn = ag_state = (PCB).ss[ag_top]; \\
  (PCB).reduction_token = ($_token_type) token`,
    "check": c`AG_AFTER(token, rule) if ((PCB).exit_flag != AG_RUNNING_CODE || (PCB).reduction_token != token || \\
    (PCB).ssx != ag_top || (PCB).sn != ag_state) { ag_rule = rule; goto ${COMPLETE}; } \\
  ${cursor.load ?? "(void) 0"}`,
  };
  const used = (Object.keys(macros) as Use[]).filter((use) => uses.has(use)).map((use) => macros[use]!);
  return lines([c`AG_MARK(node) ag_mark = node, ag_mark_top = ag_top, ag_lines = 0`, ...used]
    .map((macro) => c`#define ${macro}`));
}

function headingOf(plan: CPlan, machine: LazyMachine, { node, rule }: Block): Insert {
  if (node === undefined) return rule === undefined ? OMITTED : ruleComment(plan, rule);
  const { automaton: { states, items }, grammar } = plan;
  const item = states[machine.nodeAt(node).state]!.kernel[0]!;
  const first = items.rule[item]!;
  return comment(spellRule(grammar, first, item - items.first[first]!).replace("•", "."));
}

function statementsOf(plan: CPlan, work: RuleWork, cursor: InputCode, operation: Operation): readonly Fragment[] {
  const leftOf = (rule: number): readonly number[] => plan.grammar.rules[rule]!.left;
  switch (operation.kind) {
    case "look":
      return [c`AG_LOOK;`];
    case "run":
      return [c`AG_RUN(${operation.bit});`];
    case "advance":
      return [c`AG_ADVANCE(${operation.bit});`];
    case "node":
      return [c`ag_node = ${operation.node};`];
    case "mark":
      return [c`AG_MARK(${operation.node});`];
    case "mark goto":
      return [c`AG_MARK(ag_goto((PCB).ss[ag_top - 1], ${operation.token}));`];
    case "journal":
      return [c`AG_JOURNAL;`];
    case "open":
      return [c`AG_OPEN(${operation.state ?? c`ag_node`});`];
    case "store": {
      const { type } = operation;
      return [c`(PCB).vs[ag_top].${type.member} = ${terminalValue(plan, type, cursor.code, c`*ag_next`)};`];
    }
    case "depth": {
      const { change } = operation;
      return change === 0 ? [] : [change > 0 ? c`ag_top++;` : c`ag_top -= ${-change};`];
    }
    case "pass character":
      return [cursor.passCharacter];
    case "pass keyword":
      return [cursor.passKeyword];
    case "work": {
      const { rule } = operation;
      const token = leftOf(rule).length > 1 ? c`ag_left_side(ag_state, ${rule})` : leftOf(rule)[0]!;
      return [c`AG_BEFORE(${token});`, ...work.byRule[rule]!.statements];
    }
    case "check":
      return [c`AG_AFTER(${leftOf(operation.rule)[0]!}, ${operation.rule});`];
    case "rule":
      return [c`ag_rule = ${operation.rule};`];
  }
}

/** Jumps are most of the code. Like a table they hold only numbers and labels, so they go in as plain strings. */
function jumpOf(exit: Exit, margin: string): Insert {
  if (typeof exit === "string") return `goto ${exit};`;
  const { on, cases, otherwise } = exit;
  const subject = on.kind === "keyword"
    ? c`AG_KEYWORD(${on.state})`
    : on.kind === "column"
    ? c`ag_column`
    : c`(PCB).ss[ag_top - 1]`;
  const newLine = `\n${margin}`;
  const parts: Insert[] = ["switch (", subject, ") {"];
  for (const [values, next] of cases) {
    const labels = values.map((value, index) => `case ${value}:${(index + 1) % CASES_PER_LINE ? " " : newLine}`);
    parts.push(newLine + labels.join(""), jumpOf(next, `${margin}  `));
  }
  parts.push(`${newLine}default: `, jumpOf(otherwise, `${margin}  `), `${newLine}}`);
  return concatenate(parts);
}

function branchesOf({ cases, otherwise }: Switch): Exit[] {
  return [...cases.map(([, exit]) => exit), otherwise];
}

function switchesIn(exit: Exit): Switch[] {
  return typeof exit === "string" ? [] : [exit, ...branchesOf(exit).flatMap(switchesIn)];
}

function labelsIn(exit: Exit): string[] {
  return typeof exit === "string" ? [exit] : branchesOf(exit).flatMap(labelsIn);
}
