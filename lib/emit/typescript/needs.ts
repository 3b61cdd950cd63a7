/** What a grammar's code asks of the parser. The engine, the tables and the optimizer leave out everything else. */
import { type Grammar, type Procedure, type Rule, SPECIAL_NAMES, type SpecialName } from "../../grammar/grammar.ts";
import { isVoid } from "../../grammar/values.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Effects } from "../../tables/effects.ts";
import { findTrimmed, leftCorners, readsValue } from "../uses.ts";
import { conversionOfFirst } from "./characters.ts";

/** What is read of the place at which a stack entry starts. The text includes the place. */
export const START_USE = { none: 0, place: 1, text: 2 } as const;

export interface Needs {
  readonly effects: Effects;
  /** The `$` names that some procedure uses. */
  readonly names: ReadonlySet<string>;
  /** The stack holds where each entry starts. */
  readonly starts: boolean;
  /** The padded rules that note where they skipped, since the text of some rule may end there. */
  readonly trimmed: ReadonlySet<number>;
  /** Some terminal's value is read. */
  readonly terminalValues: boolean;
  readonly keywords: boolean;
  /** Some production is semantically determined. */
  readonly choices: boolean;
  readonly recovery: "none" | "error token" | "resynch";
  /** Recovery starts by undoing reductions. */
  readonly backtracks: boolean;
  /** By state, for the entry that leads to it: one of `START_USE`, and whether its value is read. */
  readonly startUses: readonly number[];
  readonly valueUses: readonly boolean[];
}

/** Whether the code uses a name, other than as the key of a member. */
export function mentions(procedure: Procedure | undefined, name: string): boolean {
  return procedure?.code.facts.uses(name) ?? false;
}

/** The value of a rule that has no procedure is wanted, and is not simply that of its first element. */
export function makesValue(grammar: Grammar, rule: Rule): boolean {
  const { left, right, value, procedure } = rule;
  if (procedure || !left.some((token) => grammar.tokens[token]!.valued)) return false;
  return value !== "first" || isVoid(grammar, right[0]!) || conversionOfFirst(grammar, rule) !== undefined;
}

export function needsOf({ grammar, items, states }: Automaton): Needs {
  const { tokens, rules, settings } = grammar;
  const using = (...names: SpecialName[]): Set<number> =>
    new Set([...rules.keys()].filter((rule) => names.some((name) => mentions(rules[rule]!.procedure, name))));
  const choosing = new Set([...rules.keys()].filter((rule) => rules[rule]!.left.length > 1));
  const texts = using("$text");
  // A choice that the state does not allow is an error at the start of the rule.
  const places = using("$span", "$position", "$fail", "$reduceAs");
  const trimmed = findTrimmed(grammar, using("$text", "$span"));
  const startsText = leftCorners(grammar, texts);
  const startsPlace = leftCorners(
    grammar,
    new Set([...places, ...trimmed.size > 0 ? tokens[grammar.skip!]!.rules : []]),
  );

  const startUse = (rule: number, index: number): number => {
    if (index > 0) return trimmed.has(rule) ? START_USE.place : START_USE.none;
    return startsText.has(rule) ? START_USE.text : startsPlace.has(rule) ? START_USE.place : START_USE.none;
  };
  const effects: Effects = {
    acts: (rule) =>
      rules[rule]!.procedure !== undefined || choosing.has(rule) || trimmed.has(rule) ||
      makesValue(grammar, rules[rule]!),
    needsSlot: (_token, rule, index) => startUse(rule, index) !== START_USE.none || readsValue(grammar, rule, index),
  };
  const elementOf = (item: number): [rule: number, index: number] => {
    const rule = items.rule[item]!;
    return [rule, item - items.first[rule]! - 1];
  };
  const elements = states.map(({ kernel }, state) => state === 0 ? [] : [...kernel].map(elementOf));
  const recovery = recoveryOf(grammar);
  return {
    effects,
    names: new Set(SPECIAL_NAMES.filter((name) => using(name).size > 0)),
    starts: texts.size + places.size > 0,
    trimmed,
    terminalValues: tokens.some(({ terminal, valued }) => terminal >= 0 && valued),
    keywords: tokens.some(({ terminal, keyword }) => terminal >= 0 && keyword),
    choices: choosing.size > 0 || using("$reduceAs").size > 0,
    recovery,
    backtracks: recovery !== "none" && settings.backtrack,
    startUses: elements.map((list) => list.reduce((most, element) => Math.max(most, startUse(...element)), 0)),
    valueUses: elements.map((list) => list.some((element) => readsValue(grammar, ...element))),
  };
}

function recoveryOf({ eof, error, settings }: Grammar): Needs["recovery"] {
  if (eof === undefined) return "none";
  return error !== undefined ? "error token" : settings.autoResynch ? "resynch" : "none";
}
