/**
 * TypeScript cannot infer what a function returns if the type of one of its parameters depends on that, as in `many<x>
 * -> x:a = [a]; | many<x>:list, x:a = [...list, a];`. So such a procedure is left out when its token's type is
 * inferred, and is checked against the type that the other rules give.
 */
import type { Grammar, Procedure, Rule } from "../../grammar/grammar.ts";
import { isInferred, isValueSource } from "../../grammar/values.ts";
import { procedureRules } from "../output.ts";

/** The numbers of enough procedures to break every such cycle, if possible those of tokens that have other rules. */
export function circularProcedures(grammar: Grammar): Set<number> {
  const { tokens, rules } = grammar;
  const inferred = procedureRules(grammar)
    .filter(({ left, procedure }) => !procedure!.recipe && isInferred(tokens[left[0]!]!, "typescript"));
  const needs = new Map(inferred.map(({ procedure }) => [procedure!.number, proceduresBehind(grammar, procedure!)]));
  const circular = new Set<number>();
  const isOnCycle = (number: number): boolean => {
    const reached = new Set(needs.get(number));
    for (const other of reached) if (!circular.has(other)) needs.get(other)?.forEach((next) => reached.add(next));
    return reached.has(number);
  };
  const suspects = new Set([...needs.keys()].filter(isOnCycle));
  const hasOtherRule = ({ left }: Rule): boolean =>
    tokens[left[0]!]!.rules.some((rule) => !suspects.has(rules[rule]!.procedure?.number ?? 0));
  for (const { number } of [...inferred.filter(hasOtherRule), ...inferred].map(({ procedure }) => procedure!)) {
    if (suspects.has(number) && isOnCycle(number)) circular.add(number);
  }
  return circular;
}

/** The procedures whose results make up the inferred types of this one's parameters. A node's type has a name. */
function proceduresBehind({ tokens, rules }: Grammar, { parameters, code }: Procedure): number[] {
  const found: number[] = [];
  const sources = new Set(parameters.filter(({ name }) => code.facts.uses(name)).map(({ token }) => token));
  for (const source of sources) {
    const token = tokens[source]!;
    if (token.inner !== undefined) sources.add(token.inner);
    else if (isInferred(token, "typescript")) {
      for (const rule of token.rules.map((rule) => rules[rule]!)) {
        const { procedure } = rule;
        if (procedure?.recipe?.gives === "node") continue;
        if (procedure?.recipe) procedure.parameters.forEach(({ token }) => sources.add(token));
        else if (procedure) found.push(procedure.number);
        else rule.right.forEach((element, index) => isValueSource({ tokens }, rule, index) && sources.add(element));
      }
    }
  }
  return found;
}
