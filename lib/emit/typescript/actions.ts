/** What reducing each rule does besides moving the stack, as statements for the place where it is reduced. */
import type { Grammar, Rule, SpecialName } from "../../grammar/grammar.ts";
import { isVoid, passedElement } from "../../grammar/values.ts";
import { NO_EFFECT, NOTES_SKIP } from "../../runtime/actions.ts";
import { type Conversion, conversionOf, conversionOfFirst, conversionOfPart } from "./characters.ts";
import { endingStates } from "./empty_spans.ts";
import type { Linker } from "./linker.ts";
import { Expression, literal, procedureName } from "./literals.ts";
import { makesValue } from "./needs.ts";
import type { ModulePlan } from "./plan.ts";
import { inputsOf } from "./procedures.ts";
import { zeroOf } from "./spelling.ts";

/** The members of the engine that code keeps in local variables. */
export type Member = "input" | "states" | "starts" | "values";

/** How the surrounding function spells what a statement needs. */
export interface Scope {
  readonly linker: Linker;
  engine(): string;
  /** The index of the entry that holds this element of the rule. */
  slot(offset: number): string;
  /** The position at which the rule's input stops. */
  end(): string;
  member(name: Member): string;
}

export function plus(variable: string, offset: number): string {
  return offset === 0 ? variable : `${variable} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
}

/** The text that declares `AG_DEMANDS`. Only the step loop asks which terminals' values are read. */
export function demandsText(plan: ModulePlan, linker: Linker, withValueUses: boolean): string {
  const { grammar, needs } = plan;
  const numbers = new Map<string, number>();
  const effects = grammar.rules.map((_, rule) => {
    if (needs.trimmed.has(rule)) return NOTES_SKIP;
    if (!needs.effects.acts(rule)) return NO_EFFECT;
    const action = actionText(plan, rule, linker);
    return numbers.get(action) ?? numbers.set(action, numbers.size + 1).size;
  });
  const actions = new Expression(`[${[...numbers.keys()].map((action) => `\n  ${action},`).join("")}\n]`);
  const valueUses = withValueUses && needs.terminalValues ? needs.valueUses.map(Number) : [];
  return `\nconst AG_DEMANDS${linker.annotation("Demands")} = ${literal({ actions, effects, valueUses }, linker)};\n`;
}

function actionText(plan: ModulePlan, rule: number, linker: Linker): string {
  const used = new Set<string>();
  const use = (name: string): string => {
    used.add(name);
    return name;
  };
  const statements = statementsOf(plan, rule, {
    linker,
    engine: () => use("engine"),
    slot: (offset) => plus(use("slot"), offset),
    end: () => use("end"),
    member: (name) => `${use("engine")}.${name}`,
  });
  const body = statements.map((statement) => `${statement};`).join(" ");
  const isUsed = (name: string): boolean => used.has(name);
  const parameters = ["engine", "slot", "end"];
  const declared = parameters.slice(0, parameters.findLastIndex(isUsed) + 1)
    .map((name) => isUsed(name) ? name : `_${name}`);
  return `(${declared.join(", ")}) => { ${body} }`;
}

export function statementsOf(plan: ModulePlan, number: number, scope: Scope): string[] {
  const { grammar, needs } = plan;
  const { linker, engine, slot, end } = scope;
  const rule = grammar.rules[number]!;
  const { left, procedure } = rule;
  if (needs.trimmed.has(number)) return [`${linker.use("noteSkip")}(${engine()}, ${slot(1)}, ${end()})`];
  if (!procedure) return makesValue(grammar, rule) ? [valueStatement(grammar, rule, scope)] : [];
  const kept = left.some((token) => grammar.tokens[token]!.valued);
  const value = callOf(plan, number, scope);
  const statement = kept ? `${valueAt(scope, 0)} = ${value}` : value;
  if (left.length === 1 || !procedure.code.facts.uses("$reduceAs")) return [statement];
  return [statement, `${linker.use("checkChoice")}(${engine()}, ${number}, ${slot(0)}, ${end()}, AG_NAMES)`];
}

function valueAt({ linker, slot, member }: Scope, offset: number, conversion?: Conversion): string {
  const value = `${member("values")}[${slot(offset)}]`;
  return conversion ? `${linker.use(conversion)}(${value})` : value;
}

function callOf({ automaton, grammar, needs }: ModulePlan, rule: number, scope: Scope): string {
  const { linker, engine, slot, member } = scope;
  const { procedure, lexical } = grammar.rules[rule]!;
  const { parameters, names } = inputsOf(procedure!);
  const isTrimmed = !lexical && (needs.trimmed.size > 0 || grammar.indentation !== undefined);
  const start = (): string => `${member("starts")}[${slot(0)}]${linker.typed("!")}`;
  const end = (): string => isTrimmed ? `${linker.use("trim")}(${engine()}, ${slot(0)}, ${scope.end()})` : scope.end();
  const span = (): string => {
    const ending = isTrimmed ? endingStates(automaton, rule) : [];
    if (ending.length === 0) return `${linker.use("spanOf")}(${engine()}, ${start()}, ${end()})`;
    return `${linker.use("spanOfLast")}(${engine()}, ${slot(0)}, ${scope.end()}, [${ending.join(", ")}])`;
  };
  const cast = linker.typed(" as never");
  const specials: Record<SpecialName, () => string> = {
    $text: () => `${linker.use("sliceOf")}(${member("input")}, ${start()}, ${end()})`,
    $span: span,
    $position: () => `${linker.use("positionOf")}(${engine()}, ${start()})`,
    $state: () => `${engine()}.host.options${linker.typed("!")}.state${cast}`,
    $reduceAs: () => `${linker.use("reduceAsOf")}(${engine()}, ${rule}, AG_NAMES)`,
    $fail: () => `${linker.use("failOf")}(${engine()}, ${rule}, ${slot(0)}, ${scope.end()})`,
  };
  const convert = procedure!.recipe ? conversionOfPart : conversionOf;
  const given = [
    ...parameters.map(({ offset, token }) => `${valueAt(scope, offset, convert(grammar, token))}${cast}`),
    ...names.map((name) => specials[name]()),
  ];
  const call = `${procedureName(procedure!)}(${given.join(", ")})`;
  const { recipe } = procedure!;
  const mayBeMissing = grammar.settings.repairErrors && recipe?.gives === "node" && recipe.hasText;
  return mayBeMissing ? `${linker.use("markMissing")}(${engine()}, ${start()}, ${scope.end()}, ${call})` : call;
}

function valueStatement(grammar: Grammar, rule: Rule, scope: Scope): string {
  const { left, right, written = right, value } = rule;
  const item = (offset: number): string =>
    isVoid(grammar, right[offset]!) ? "undefined" : valueAt(scope, offset, conversionOfPart(grammar, written[offset]!));
  const own = valueAt(scope, 0);
  const passed = passedElement(grammar, rule);
  switch (value) {
    case "first":
      return `${own} = ${
        isVoid(grammar, right[passed]!) ? "undefined" : valueAt(scope, passed, conversionOfFirst(grammar, rule))
      }`;
    case "zero":
      return `${own} = ${zeroOf(grammar.tokens[left[0]!]!.type)}`;
    case "empty list":
      return `${own} = []`;
    case "new list":
      if (right.length > 1) return `${own} = [${right.map((_, at) => item(at)).join(", ")}]`;
      return `${own} = ${scope.linker.use("listWithRoom")}([${item(0)}, 0, 0, 0])`;
    case "append":
      return `${scope.linker.hasTypes ? `(${own} as unknown[])` : own}.push(${item(right.length - 1)})`;
  }
}
