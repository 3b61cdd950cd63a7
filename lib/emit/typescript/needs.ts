/** What a grammar's code asks of the parser. The engine, the tables and the optimizer leave out everything else. */
import { type Grammar, type Rule, SPECIAL_NAMES, type SpecialName } from "../../grammar/grammar.ts";
import { isVoid, passedElement } from "../../grammar/values.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { PLACE_USE, TEXT_USE } from "../../runtime/session.ts";
import type { Effects } from "../../tables/effects.ts";
import { pairsOf } from "../../tables/pairs.ts";
import { anchorsOf } from "../../tables/repair.ts";
import { findTrimmed, leftCorners, readsValue } from "../uses.ts";
import { conversionOfFirst } from "./characters.ts";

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
  /** By state: a repair may ask where the entry on top of it starts. */
  readonly anchors: readonly boolean[];
  /** By state, for the entry that leads to it: `PLACE_USE`, `TEXT_USE` or 0, and whether its value is read. */
  readonly startUses: readonly number[];
  readonly valueUses: readonly boolean[];
}

/** The value of a rule that has no procedure is wanted, and is not simply that of its first element. */
export function makesValue(grammar: Grammar, rule: Rule): boolean {
  const { left, right, value, procedure } = rule;
  if (procedure || !left.some((token) => grammar.tokens[token]!.valued)) return false;
  return value !== "first" || passedElement(grammar, rule) > 0 || isVoid(grammar, right[0]!) ||
    conversionOfFirst(grammar, rule) !== undefined;
}

export function needsOf(automaton: Automaton): Needs {
  const { grammar, items, states } = automaton;
  const { tokens, rules } = grammar;
  const using = (...names: SpecialName[]): Set<number> =>
    new Set([...rules.keys()].filter((rule) => names.some((name) => rules[rule]!.procedure?.code.facts.uses(name))));
  const choosing = new Set([...rules.keys()].filter((rule) => rules[rule]!.left.length > 1));
  const texts = using("$text");
  // A choice that the state does not allow is an error at the start of the rule.
  const places = using("$span", "$position", "$fail", "$reduceAs");
  // An empty span stands before the disregarded text if it ends another rule, so that rule must note the text too.
  const isEmpty = (token: number): boolean => tokens[token]!.nullable;
  const hasEmptySpan = [...using("$span")].some((rule) => rules[rule]!.right.every(isEmpty));
  const mayEndEmpty = (rule: number): boolean =>
    rules[rule]!.origin !== "disregard" && rules[rule]!.right.slice(-1).some(isEmpty);
  const ending = hasEmptySpan ? [...rules.keys()].filter(mayEndEmpty) : [];
  const trimmed = findTrimmed(grammar, new Set([...using("$text", "$span"), ...ending]));
  const startsText = leftCorners(grammar, texts);
  const failing = using("$fail");
  /** By rule: the elements at which an error may point, or end. */
  const pointed = rules.map((rule, index) => [
    ...pairsOf(grammar, rule).map(({ open }) => open),
    ...failing.has(index) ? rule.procedure!.parameters.flatMap(({ offset }) => [offset, offset + 1]) : [],
  ]);
  const pointedRules = rules.flatMap(({ right }, rule) =>
    pointed[rule]!.flatMap((at) => tokens[right[at]!]?.rules ?? [])
  );
  const startsPlace = leftCorners(
    grammar,
    new Set([
      ...places,
      ...pointedRules,
      ...trimmed.size > 0 ? grammar.skips.flatMap((skip) => tokens[skip]!.rules) : [],
    ]),
  );

  const startUse = (rule: number, index: number): number => {
    if (index === 0 && startsText.has(rule)) return TEXT_USE;
    return (index === 0 ? startsPlace : trimmed).has(rule) || pointed[rule]!.includes(index) ? PLACE_USE : 0;
  };
  const effects: Effects = {
    acts: (rule) =>
      rules[rule]!.procedure !== undefined || choosing.has(rule) || trimmed.has(rule) ||
      makesValue(grammar, rules[rule]!),
    needsSlot: (_token, rule, index) => startUse(rule, index) !== 0 || readsValue(grammar, rule, index),
  };
  const elementOf = (item: number): [rule: number, index: number] => {
    const rule = items.rule[item]!;
    return [rule, item - items.first[rule]! - 1];
  };
  const elements = states.map(({ kernel }, state) => state === 0 ? [] : [...kernel].map(elementOf));
  return {
    effects,
    names: new Set(SPECIAL_NAMES.filter((name) => using(name).size > 0)),
    starts: texts.size + places.size > 0 || grammar.settings.repairErrors ||
      pointed.some((elements) => elements.length > 0),
    trimmed,
    anchors: grammar.settings.repairErrors ? anchorsOf(automaton) : [],
    terminalValues: tokens.some(({ terminal, valued }) => terminal >= 0 && valued),
    startUses: elements.map((list) => list.reduce((most, element) => Math.max(most, startUse(...element)), 0)),
    valueUses: elements.map((list) => list.some((element) => readsValue(grammar, ...element))),
  };
}
