/** What reducing each rule does besides moving the stack. */
import type { Grammar, Rule, SpecialName } from "../../grammar/grammar.ts";
import { isVoid } from "../../grammar/values.ts";
import { type Conversion, conversionOf, conversionOfFirst } from "./characters.ts";
import { asListProcedure, type ListProcedure } from "./lists.ts";
import { makesValue, mentions, type Needs } from "./needs.ts";
import { inputsOf } from "./procedures.ts";
import { procedureName, zeroOf } from "./types.ts";

export interface Actions {
  /** By rule; 0 if it does nothing. Rules that do the same have the same number. */
  readonly numbers: readonly number[];
  /** By number. The rule's first element is in `slot`, and its input stops at the position `end`. */
  readonly statements: readonly (readonly string[])[];
  /** Actions up to this number may be undone and repeated. */
  readonly harmless: number;
}

export function buildActions(grammar: Grammar, needs: Needs): Actions {
  const known = new Map<string, number>();
  const statements: string[][] = [];
  const numberOf = (action: string[]): number => {
    const key = action.join(";");
    if (!known.has(key)) known.set(key, statements.push(action) - 1);
    return known.get(key)!;
  };
  numberOf([]);
  const harmless = needs.trimmed.size > 0 ? numberOf(["engine.noteSkip(slot + 1, end)"]) : 0;
  const numbers = grammar.rules.map((rule, index) =>
    needs.trimmed.has(index) ? harmless : numberOf(statementsOf(grammar, needs, rule))
  );
  return { numbers, statements, harmless };
}

/** The actions as a function apart from the engine's loop, which would otherwise grow too large to be optimized. */
export function actionsText({ statements }: Actions): string {
  const body = statements.slice(1).map((action, index) =>
    `    case ${index + 1}:\n${[...action, "return"].map((statement) => `      ${statement};\n`).join("")}`
  ).join("");
  const parameters = ["engine: AgEngine", "values: unknown[]", "slot: number", "end: number"]
    .map((parameter) => new RegExp(`\\b${parameter.split(":")[0]}\\b`).test(body) ? parameter : `_${parameter}`);
  return `
/** Does what a rule asks for. Its first element is in \`slot\`, and its input stops at the position \`end\`. */
function agAct(action: number, ${parameters.join(", ")}): void {
  switch (action) {
${body}  }
}
`;
}

function statementsOf(grammar: Grammar, needs: Needs, rule: Rule): string[] {
  const { left, procedure } = rule;
  const chooses = left.length > 1 || mentions(procedure, "$reduceAs");
  const statements = chooses || mentions(procedure, "$fail") ? ["engine.enter(slot, end)"] : [];
  if (procedure) {
    const kept = left.some((token) => grammar.tokens[token]!.valued);
    const list = kept ? asListProcedure(grammar, rule) : undefined;
    statements.push(`${kept ? "values[slot] = " : ""}${list ? listOf(grammar, list) : callOf(grammar, needs, rule)}`);
  } else if (makesValue(grammar, rule)) statements.push(valueStatement(grammar, rule));
  return left.length > 1 ? [...statements, `engine.choose(${left.join(", ")})`] : statements;
}

function newList(item: string): string {
  return `agListWithRoom([${item}, 0, 0, 0])`;
}

function listOf(grammar: Grammar, { first, rest }: ListProcedure): string {
  const list = newList(valueAt(first.offset, conversionOf(grammar, first.token)));
  return rest ? `agExtend(${list}, ${valueAt(rest.offset, undefined)} as unknown[])` : list;
}

function valueAt(offset: number, conversion: Conversion | undefined): string {
  const value = offset === 0 ? "values[slot]" : `values[slot ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}]`;
  return conversion ? `${conversion}(${value})` : value;
}

function callOf(grammar: Grammar, needs: Needs, { procedure, lexical }: Rule): string {
  const { parameters, names } = inputsOf(procedure!);
  const end = lexical || needs.trimmed.size === 0 ? "end" : "engine.trim(slot, end)";
  const specials: Record<SpecialName, string> = {
    $text: `engine.input.slice(engine.starts[slot]!, ${end})`,
    $span: `engine.input.spanOf(engine.starts[slot]!, ${end})`,
    $position: "engine.input.positionOf(engine.starts[slot]!)",
    $state: "engine.options.state as never",
    $reduceAs: "engine.reduceAs",
    $fail: "engine.fail",
  };
  const given = [
    ...parameters.map(({ offset, token }) => `${valueAt(offset, conversionOf(grammar, token))} as never`),
    ...names.map((name) => specials[name]),
  ];
  return `${procedureName(procedure!)}(${given.join(", ")})`;
}

function valueStatement(grammar: Grammar, rule: Rule): string {
  const { left, right, written = right, value } = rule;
  const item = (offset: number): string =>
    isVoid(grammar, right[offset]!) ? "undefined" : valueAt(offset, conversionOf(grammar, written[offset]!));
  switch (value) {
    case "first":
      return `values[slot] = ${
        isVoid(grammar, right[0]!) ? "undefined" : valueAt(0, conversionOfFirst(grammar, rule))
      }`;
    case "zero":
      return `values[slot] = ${zeroOf(grammar.tokens[left[0]!]!.type)}`;
    case "empty list":
      return "values[slot] = []";
    case "new list":
      return `values[slot] = ${right.length > 1 ? `[${right.map((_, at) => item(at)).join(", ")}]` : newList(item(0))}`;
    case "append":
      return `(values[slot] as unknown[]).push(${item(right.length - 1)})`;
  }
}
