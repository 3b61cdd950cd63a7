/** What reducing each rule does besides moving the stack, as statements for the place where it is reduced. */
import { groupBy } from "../../collections.ts";
import type { Grammar, Rule, SpecialName } from "../../grammar/grammar.ts";
import { isVoid, passedElement } from "../../grammar/values.ts";
import { type Conversion, conversionOf, conversionOfFirst, conversionOfPart } from "./characters.ts";
import { endingStates } from "./empty_spans.ts";
import type { Linker } from "./linker.ts";
import { procedureName, wrap } from "./literals.ts";
import { makesValue } from "./needs.ts";
import type { ModulePlan } from "./plan.ts";
import { inputsOf } from "./procedures.ts";
import { zeroOf } from "./types.ts";

/** The members of the engine that code keeps in local variables. */
export type Member = "input" | "states" | "starts" | "values";

/** How the surrounding function spells what a statement needs. It always has `engine`. */
export interface Scope {
  readonly linker: Linker;
  /** The index of the entry that holds this element of the rule. */
  slot(offset: number): string;
  /** The position at which the rule's input stops. */
  end(): string;
  member(name: Member): string;
}

export function plus(variable: string, offset: number): string {
  return offset === 0 ? variable : `${variable} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
}

/** The actions as a function apart from the engine's loop, which would otherwise grow too large to be optimized. */
export function actionsText(plan: ModulePlan, linker: Linker): string | undefined {
  const members = new Set<Member>();
  let usesEnd = false;
  let usesSlot = false;
  const scope: Scope = {
    linker,
    slot: (offset) => (usesSlot = true, plus("slot", offset)),
    end: () => (usesEnd = true, "end"),
    member: (name) => (members.add(name), name),
  };
  const acting = [...plan.grammar.rules.keys()].filter(plan.needs.effects.acts);
  const bodyOf = (rule: number): string =>
    [...statementsOf(plan, rule, scope), "return"].map((statement) => `      ${statement};\n`).join("");
  const cases = [...groupBy(acting, bodyOf)]
    .map(([body, rules]) => `${wrap(rules.map((rule) => `case ${rule}:`), "    ")}\n${body}`);
  if (cases.length === 0) return undefined;
  const usesEngine = usesSlot || plan.needs.names.has("$state") || plan.needs.names.has("$reduceAs");
  const parameters = [
    `rule${linker.typed(": number")}`,
    `${usesEngine ? "" : "_"}engine${linker.annotation("Engine")}`,
    `${usesSlot ? "" : "_"}slot${linker.typed(": number")}`,
    `${usesEnd ? "" : "_"}end${linker.typed(": number")}`,
  ];
  return `
/** Does what a rule asks for. Its first element is in \`slot\`, and its input stops at the position \`end\`. */
function agAct(${parameters.join(", ")})${linker.typed(": void")} {
${members.size > 0 ? `  const { ${[...members].sort().join(", ")} } = engine;\n` : ""}  switch (rule) {
${cases.join("")}  }
}
`;
}

export function statementsOf(plan: ModulePlan, number: number, scope: Scope): string[] {
  const { grammar, needs } = plan;
  const { linker, slot, end } = scope;
  const rule = grammar.rules[number]!;
  const { left, procedure } = rule;
  if (needs.trimmed.has(number)) return [`${linker.use("noteSkip")}(engine, ${slot(1)}, ${end()})`];
  if (!procedure) return makesValue(grammar, rule) ? [valueStatement(grammar, rule, scope)] : [];
  const kept = left.some((token) => grammar.tokens[token]!.valued);
  const value = callOf(plan, number, scope);
  const statement = kept ? `${valueAt(scope, 0)} = ${value}` : value;
  if (left.length === 1 || !procedure.code.facts.uses("$reduceAs")) return [statement];
  return [statement, `${linker.use("checkChoice")}(engine, ${number}, ${slot(0)}, ${end()}, AG_NAMES)`];
}

function valueAt({ linker, slot, member }: Scope, offset: number, conversion?: Conversion): string {
  const value = `${member("values")}[${slot(offset)}]`;
  return conversion ? `${linker.use(conversion)}(${value})` : value;
}

function callOf({ automaton, grammar, needs }: ModulePlan, rule: number, scope: Scope): string {
  const { linker, slot, member } = scope;
  const { procedure, lexical } = grammar.rules[rule]!;
  const { parameters, names } = inputsOf(procedure!);
  const isTrimmed = !lexical && (needs.trimmed.size > 0 || grammar.indentation !== undefined);
  const start = (): string => `${member("starts")}[${slot(0)}]${linker.typed("!")}`;
  const end = (): string => isTrimmed ? `${linker.use("trim")}(engine, ${slot(0)}, ${scope.end()})` : scope.end();
  const span = (): string => {
    const ending = isTrimmed ? endingStates(automaton, rule) : [];
    if (ending.length === 0) return `${linker.use("spanOf")}(engine, ${start()}, ${end()})`;
    return `${linker.use("spanOfLast")}(engine, ${slot(0)}, ${scope.end()}, [${ending.join(", ")}])`;
  };
  const cast = linker.typed(" as never");
  const specials: Record<SpecialName, () => string> = {
    $text: () => `${linker.use("sliceOf")}(${member("input")}, ${start()}, ${end()})`,
    $span: span,
    $position: () => `${linker.use("positionOf")}(engine, ${start()})`,
    $state: () => `engine.host.options${linker.typed("!")}.state${cast}`,
    $reduceAs: () => `${linker.use("reduceAsOf")}(engine, ${rule}, AG_NAMES)`,
    $fail: () => `${linker.use("failOf")}(engine, ${rule}, ${slot(0)}, ${scope.end()})`,
  };
  const convert = procedure!.recipe ? conversionOfPart : conversionOf;
  const given = [
    ...parameters.map(({ offset, token }) => `${valueAt(scope, offset, convert(grammar, token))}${cast}`),
    ...names.map((name) => specials[name]()),
  ];
  const call = `${procedureName(procedure!)}(${given.join(", ")})`;
  const { recipe } = procedure!;
  const mayBeMissing = grammar.settings.repairErrors && recipe?.gives === "node" && recipe.hasText;
  return mayBeMissing ? `${linker.use("markMissing")}(engine, ${start()}, ${scope.end()}, ${call})` : call;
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
