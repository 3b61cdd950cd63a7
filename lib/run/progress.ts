/** What a trace shows of a snapshot: the step, the stack and the rules in progress. */
import { firstCopy } from "../grammar/copies.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import { targetOf } from "../lalr/automaton.ts";
import { legalTokens, type Run, type Snapshot, type StackEntry } from "./snapshots.ts";
import { spellUnit } from "./found.ts";
import type { Program } from "./program.ts";

/** A rule of which `position` elements are on the stack. */
export interface Progress {
  readonly rule: number;
  readonly position: number;
}

/** Whether ag made the rule for its own bookkeeping: the start, overlapping sets and runs of disregarded text. */
export function isPlumbing({ rules, tokens, skips }: Grammar, rule: number): boolean {
  const { origin, left, right } = rules[rule]!;
  if (origin === "start" || origin === "set" || origin === "disregard") return true;
  if (skips.length === 0 || tokens[left[0]!]!.name !== undefined) return false;
  const isRun = (skip: number): boolean => left[0] === skip || left[0] === rules[tokens[skip]!.rules[1]!]!.right[0];
  return skips.some(isRun) || (right.length === 1 && tokens[right[0]!]!.disregarded);
}

export function isShown(grammar: Grammar, { event, stack }: Snapshot): boolean {
  return event !== "reduce" || !isPlumbing(grammar, stack.rule);
}

/** The position that the step shifted first, or else left unread. */
export function positionOfStep({ event, stack, position }: Snapshot): number {
  return event === "shift" ? stack.start : position;
}

/** What was done, such as `shift '+'` or `reduce sum -> sum, '+', term`. */
export function describeStep(run: Run, { event, stack }: Snapshot): string {
  const { grammar } = run.program.automaton;
  const { display, keyword } = grammar.tokens[stack.token]!;
  if (event === "shift") {
    const isNewline = grammar.tokens[stack.token]!.terminal === grammar.indentation?.newline;
    return `shift ${keyword || stack.end === stack.start || isNewline ? display : spellUnit(run, stack.start)}`;
  }
  if (event !== "reduce") return event;
  const chose = legalTokens(run.program, stack).length > 1;
  return `reduce ${spellRule(grammar, stack.rule)}${chose ? ` (as ${display}, the first legal token)` : ""}`;
}

/** Up to `most` entries from the top of the stack, lowest first, without finished runs of disregarded text. */
export function topEntries(grammar: Grammar, stack: StackEntry, most: number): StackEntry[] {
  const entries: StackEntry[] = [];
  for (let entry = stack; entry.below && entries.length < most; entry = entry.below) {
    if (!grammar.skips.includes(entry.token)) entries.push(entry);
  }
  return entries.reverse();
}

/**
 * Up to `most` rules that have begun and may yet be finished, innermost first. The top state's kernel starts the list.
 * What a rule will be part of shows in the kernel that its left side leads to, from the state in which it began.
 */
export function rulesInProgress({ automaton }: Program, stack: StackEntry, most: number): Progress[] {
  const { grammar, items, states } = automaton;
  const found = new Map<string, Progress>();
  const awaited = new Map<StackEntry, Set<number>>();
  const visit = (entry: StackEntry, item: number): void => {
    const own = items.rule[item]!;
    // A rule without one of its optional parts has other positions than the one that was written.
    const rule = grammar.rules[own]!.isShortened ? own : firstCopy(grammar, own);
    const position = item - items.first[own]!;
    let origin = entry;
    for (let count = 0; count < position; count++) origin = origin.below!;
    const key = `${origin.depth} ${rule}`;
    if (position > 0 && !isPlumbing(grammar, rule) && !found.has(key)) found.set(key, { rule, position });
    const tokens = awaited.get(origin) ?? new Set<number>();
    for (const token of grammar.rules[own]!.left) tokens.add(token);
    awaited.set(origin, tokens);
  };
  for (const item of states[stack.state]!.kernel) visit(stack, item);
  for (let entry = stack.below; entry && found.size < most; entry = entry.below) {
    for (const token of awaited.get(entry) ?? []) {
      for (const item of states[targetOf(states[entry.state]!, token)]?.kernel ?? []) visit(entry, item - 1);
    }
  }
  return [...found.values()].slice(0, most);
}
