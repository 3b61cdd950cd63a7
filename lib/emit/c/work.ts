/**
 * What reducing each rule does besides moving the stack. The table engine and the direct code run the same statements,
 * with `PCB.ssx` at the rule's first element.
 */
import type { Rule } from "../../grammar/grammar.ts";
import type { Effects } from "../../tables/effects.ts";
import { readsValue } from "../uses.ts";
import type { Plan } from "./plan.ts";
import { callOf } from "./procedures.ts";
import type { ValueType } from "./types.ts";

export interface Work {
  readonly statements: readonly string[];
  /** Backtracking cannot undo it. */
  readonly commits: boolean;
}

export interface RuleWork extends Effects {
  readonly byRule: readonly Work[];
}

/** The statements for owned values before a procedure is called, and after it. */
interface Handover {
  readonly gifts: readonly string[];
  readonly releases: readonly string[];
}

const NOTHING_OWNED: Handover = { gifts: [], releases: [] };
const NOTE_SKIP = ["(PCB).ag_skip_start = (PCB).ag_starts[(PCB).ssx + 1];", "(PCB).ag_skip_end = (PCB).pointer;"];

export function isWork({ statements, commits }: Work): boolean {
  return commits || statements.length > 0;
}

export function workOf(plan: Plan): RuleWork {
  const { grammar, settings, types, located, trimmed } = plan;
  const byRule = grammar.rules.map((rule, index): Work => {
    const statements = index === 0 ? [] : rule.procedure ? callProcedure(plan, rule) : passOn(plan, rule);
    const commits = statements.length > 0 || rule.left.length > 1;
    return { statements: trimmed.has(index) ? [...NOTE_SKIP, ...statements] : statements, commits };
  });
  return {
    byRule,
    acts: (rule) => settings.ruleCoverage || isWork(byRule[rule]!),
    needsSlot: (token, rule, index) =>
      readsValue(grammar, rule, index) || types.mayOwn(token) || (index === 0 ? located : trimmed).has(rule),
  };
}

/** Statements that put a value into entry `ssx`, which must hold no live one. */
export function store({ number, member, wrapped, owned }: ValueType, value: string): string[] {
  const statement = wrapped
    ? `ag_construct(&AG_SLOT(0), AG_SLOT(0).${member}, ${value});`
    : `AG_SLOT(0).${member} = ${value};`;
  return owned ? [statement, `(PCB).ag_owners[(PCB).ssx] = ${number};`] : [statement];
}

/** Likewise for the value of a null rule. No destructor runs on zero. */
export function storeNothing({ page }: Plan, type: ValueType | undefined): string[] {
  return type?.wrapped ? store(type, `${page.type(type.text)}()`) : ["ag_clear(&AG_SLOT(0));"];
}

function callProcedure(plan: Plan, rule: Rule): string[] {
  const { page, types } = plan;
  const { gifts, releases } = types.owned.length > 0 ? handOver(plan, rule) : NOTHING_OWNED;
  const type = types.of(rule.left[0]!);
  const call = callOf(plan, rule);
  if (!type) return gifts.concat(`(void) ${call};`, releases);
  // The procedure may move the stack, so the slot is found only after it has returned.
  const steps = ["{", `${page.declare(type.text, "ag_result")} = ${call};`].concat(
    releases,
    store(type, "ag_result"),
    "}",
  );
  return gifts.concat(steps.join(" "));
}

/** A procedure owns the values that it takes, even if it never returns, except for objects, which it only borrows. */
function handOver(plan: Plan, { procedure, right }: Rule): Handover {
  const taken = new Set(procedure!.parameters.map(({ offset }) => offset));
  const isGiven = (token: number, at: number): boolean =>
    taken.has(at) && plan.types.of(token)?.owned === true && !plan.types.of(token)!.wrapped;
  return {
    gifts: right.flatMap((token, at) => isGiven(token, at) ? `(PCB).ag_owners[(PCB).ssx + ${at}] = 0;` : []),
    releases: right.flatMap((token, at) => isGiven(token, at) ? [] : release(plan, token, at)),
  };
}

/** A rule without a procedure keeps its first element's slot. */
function passOn(plan: Plan, { left: [left], right }: Rule): string[] {
  const { grammar, page, types } = plan;
  const { valued } = grammar.tokens[left!]!;
  const to = types.of(left!);
  if (right.length === 0) return valued ? storeNothing(plan, to) : [];

  const from = types.of(right[0]!);
  const releases = right.flatMap((token, at) => at > 0 ? release(plan, token, at) : []);
  if (from === to && (to || valued)) return releases;
  if (valued && from?.arithmetic && to?.arithmetic && !from.owned && !to.owned) {
    const type = page.type(to.text);
    return [...releases, `{ ${type} ag_result = (${type}) AG_SLOT(0).${from.member}; ${store(to, "ag_result")} }`];
  }
  const keeps = types.mayOwn(left!) && (!from || !to);
  if (keeps || (!types.mayOwn(left!) && !types.mayOwn(right[0]!))) return releases;
  return [...release(plan, right[0]!, 0), ...releases, ...valued ? storeNothing(plan, to) : []];
}

function release({ types }: Plan, token: number, at: number): string[] {
  return types.mayOwn(token) ? [`ag_release(PCB_POINTER, (PCB).ssx + ${at});`] : [];
}
