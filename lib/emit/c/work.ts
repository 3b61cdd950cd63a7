/**
 * What reducing each rule does besides moving the stack. The table engine and the direct code run the same statements,
 * with `PCB.ssx` at the rule's first element.
 */
import type { Rule } from "../../grammar/grammar.ts";
import { passedElement } from "../../grammar/values.ts";
import type { Effects } from "../../tables/effects.ts";
import { pairsOf } from "../../tables/pairs.ts";
import { readsValue } from "../uses.ts";
import { declare } from "./declaration.ts";
import { c, type Fragment, join } from "./fragment.ts";
import { withHooks } from "./hooks.ts";
import { type CPlan, notesPlaces } from "./plan.ts";
import { callOf } from "./procedures.ts";
import type { ValueType } from "./types.ts";

export interface RuleStatements {
  readonly statements: readonly Fragment[];
  /** Backtracking cannot undo it. */
  readonly commits: boolean;
}

export interface RuleWork extends Effects {
  readonly byRule: readonly RuleStatements[];
}

/** The statements for owned values before a procedure is called, and after it. */
interface Handover {
  readonly transfers: readonly Fragment[];
  readonly releases: readonly Fragment[];
}

const NOTHING_OWNED: Handover = { transfers: [], releases: [] };
const NOTE_SKIP = [c`(PCB).ag_skip_start = (PCB).ag_starts[(PCB).ssx + 1];`, c`(PCB).ag_skip_end = (PCB).pointer;`];
const NOTE_TERMINATOR = [
  c`if ((PCB).ag_skip_end != (PCB).pointer) {`,
  c`  if ((PCB).ag_skip_end != (PCB).pointer - 1) (PCB).ag_skip_start = (PCB).pointer - 1;`,
  c`  (PCB).ag_skip_end = (PCB).pointer;`,
  c`}`,
];

export function isWork({ statements, commits }: RuleStatements): boolean {
  return commits || statements.length > 0;
}

export function workOf(plan: CPlan): RuleWork {
  const { grammar, settings, types, located, trimmed, terminated } = plan;
  const byRule = grammar.rules.map((rule, index): RuleStatements => {
    const statements = index === 0
      ? []
      : withHooks(plan, rule, rule.procedure ? callProcedure(plan, rule) : passOn(plan, rule));
    const commits = statements.length > 0 || rule.left.length > 1;
    const notes = trimmed.has(index) ? NOTE_SKIP : terminated.has(index) && index > 0 ? NOTE_TERMINATOR : [];
    return { statements: [...notes, ...statements], commits };
  });
  // A message may ask where one of these tokens began.
  const openers = new Set(
    notesPlaces(plan)
      ? grammar.rules.flatMap((rule) => pairsOf(grammar, rule).map(({ open }) => rule.right[open]!))
      : [],
  );
  for (const token of openers) {
    for (const rule of grammar.tokens[token]!.rules) openers.add(grammar.rules[rule]!.right[0]!);
  }
  return {
    byRule,
    acts: (rule) => settings.ruleCoverage || isWork(byRule[rule]!),
    needsSlot: (token, rule, index) =>
      types.keepsAll || openers.has(token) || readsValue(grammar, rule, index) || types.mayOwn(token) ||
      (index === 0 ? located : trimmed).has(rule),
  };
}

/** Statements that put a value into entry `ssx`, which must hold no live one. */
export function store({ number, member, wrapped, owned }: ValueType, value: Fragment): Fragment[] {
  const statement = wrapped
    ? c`ag_construct(&AG_SLOT(0), AG_SLOT(0).${member}, ${value});`
    : c`AG_SLOT(0).${member} = ${value};`;
  return owned ? [statement, c`(PCB).ag_owners[(PCB).ssx] = ${number};`] : [statement];
}

/** Statements that put the value of a null rule there. A zeroed value has no owner, so no destructor runs on it. */
export function storeNothing(type: ValueType | undefined): Fragment[] {
  return type?.wrapped ? store(type, c`${type.text}()`) : [c`ag_clear(&AG_SLOT(0));`];
}

function callProcedure(plan: CPlan, rule: Rule): Fragment[] {
  const { types } = plan;
  const { transfers, releases } = types.owned.length > 0 ? handOver(plan, rule) : NOTHING_OWNED;
  const type = types.of(rule.left[0]!);
  const call = callOf(plan, rule);
  if (!type) return transfers.concat(c`(void) ${call};`, releases);
  // The procedure may move the stack, so the slot is found only after it has returned.
  const steps = [c`{`, c`${declare(type, c`ag_result`)} = ${call};`].concat(
    releases,
    store(type, c`ag_result`),
    c`}`,
  );
  return transfers.concat(join(steps, " "));
}

/** A procedure takes ownership of its parameters before the call, since it may never return. Objects are only lent. */
function handOver(plan: CPlan, rule: Rule): Handover {
  const { procedure, right } = rule;
  const taken = new Set(procedure!.parameters.map(({ offset }) => offset));
  const isTransferred = (token: number, at: number): boolean =>
    taken.has(at) && plan.types.of(token)?.owned === true && !plan.types.of(token)!.wrapped;
  return {
    transfers: right.flatMap((token, at) => isTransferred(token, at) ? c`(PCB).ag_owners[(PCB).ssx + ${at}] = 0;` : []),
    releases: release(plan, rule, (at) => !isTransferred(right[at]!, at)),
  };
}

/** A rule without a procedure keeps its first element's slot. */
function passOn(plan: CPlan, rule: Rule): Fragment[] {
  const { left: [left], right } = rule;
  const { grammar, types } = plan;
  const { valued } = grammar.tokens[left!]!;
  const to = types.of(left!);
  if (right.length === 0) return valued ? storeNothing(to) : [];
  const passed = passedElement(grammar, rule);
  if (rule.value === "zero") return [...release(plan, rule, () => true), ...valued ? storeNothing(to) : []];
  if (passed > 0) return moveDown(plan, rule, passed);

  const from = types.of(right[0]!);
  const releases = release(plan, rule, (at) => at > 0);
  if (from === to && (to || valued)) return releases;
  // The value stays where it is, but now has the left side's destructor.
  if (to && from?.member === to.member) {
    return [...releases, c`(PCB).ag_owners[(PCB).ssx] = ${to.owned ? to.number : 0};`];
  }
  if (valued && from?.arithmetic && to?.arithmetic && !from.owned && !to.owned) {
    const conversion = c`${to.text} ag_result = (${to.text}) AG_SLOT(0).${from.member};`;
    return [...releases, c`{ ${conversion} ${join(store(to, c`ag_result`), " ")} }`];
  }
  const keeps = types.mayOwn(left!) && (!from || !to);
  if (keeps || (!types.mayOwn(left!) && !types.mayOwn(right[0]!))) return releases;
  return [...release(plan, rule, () => true), ...valued ? storeNothing(to) : []];
}

/** After a `%not`, the element whose value is passed on does not stand in the first slot. */
function moveDown(plan: CPlan, rule: Rule, passed: number): Fragment[] {
  const { grammar, types } = plan;
  const [to, from] = [types.of(rule.left[0]!), types.of(rule.right[passed]!)];
  const releases = release(plan, rule, () => true);
  if (!to || !grammar.tokens[rule.left[0]!]!.valued) return releases;
  if (!from) return [...releases, ...storeNothing(to)];
  const value = c`AG_SLOT(${passed}).${from.member}`;
  if (from.member === to.member) {
    const transfer = from.owned && !from.wrapped ? [c`(PCB).ag_owners[(PCB).ssx + ${passed}] = 0;`] : [];
    return [...transfer, ...store(to, value), ...release(plan, rule, (at) => at >= passed)];
  }
  const converts = from.arithmetic && to.arithmetic && !from.owned && !to.owned;
  return [...releases, ...converts ? store(to, c`(${to.text}) ${value}`) : storeNothing(to)];
}

/** Gives up the values of the chosen elements. */
function release(
  { grammar, settings, types }: CPlan,
  { left, right }: Rule,
  isChosen: (at: number) => boolean,
): Fragment[] {
  const places = [...right.keys()].filter((at) => isChosen(at) && types.mayOwn(right[at]!));
  const destroy = (at: number): Fragment => c`ag_release(PCB_POINTER, (PCB).ssx + ${at});`;
  if (!settings.yaccDestructors) return places.map(destroy);
  // Yacc does not reduce its outermost rule, but pops what that has matched.
  if (left[0] === grammar.start) return places.reverse().map(destroy);
  const mayBeObject = (at: number): boolean =>
    types.of(right[at]!)?.wrapped ?? types.owned.some(({ wrapped }) => wrapped);
  return places.map((at) => mayBeObject(at) ? destroy(at) : c`(PCB).ag_owners[(PCB).ssx + ${at}] = 0;`);
}
