/**
 * TypeScript cannot infer what a function returns if the type of one of its parameters depends on that, as in
 * `many<x> -> x:a = [a]; | many<x>:list, x:a = [...list, a];`. So such a procedure has no say in its token's type, and
 * is checked against the type that the other rules give.
 */
import type { Grammar, Procedure, Rule } from "../../grammar/grammar.ts";
import { isInferred, isValueSource } from "../../grammar/values.ts";
import { procedureRules } from "../output.ts";

/** Enough procedures to break every such circle. Where there is a choice, those of tokens that have other rules. */
export function circularProcedures(grammar: Grammar): Set<Procedure> {
  const { tokens, rules } = grammar;
  const inferred = procedureRules(grammar).filter(({ left }) => isInferred(tokens[left[0]!]!, "typescript"));
  const needs = new Map(inferred.map(({ procedure }) => [procedure!, proceduresBehind(grammar, procedure!)]));
  const circular = new Set<Procedure>();
  const isOnCircle = (procedure: Procedure): boolean => {
    const reached = new Set(needs.get(procedure));
    for (const other of reached) if (!circular.has(other)) needs.get(other)?.forEach((next) => reached.add(next));
    return reached.has(procedure);
  };
  const suspects = new Set(inferred.map(({ procedure }) => procedure!).filter(isOnCircle));
  const hasOtherRule = ({ left }: Rule): boolean =>
    tokens[left[0]!]!.rules.some((rule) => !suspects.has(rules[rule]!.procedure!));
  for (const { procedure } of [...inferred.filter(hasOtherRule), ...inferred]) {
    if (suspects.has(procedure!) && isOnCircle(procedure!)) circular.add(procedure!);
  }
  return circular;
}

/** The procedures whose results make up the inferred types of this one's parameters. */
function proceduresBehind({ tokens, rules }: Grammar, { parameters, code }: Procedure): Procedure[] {
  const found: Procedure[] = [];
  const sources = new Set(parameters.filter(({ name }) => code.facts.uses(name)).map(({ token }) => token));
  for (const source of sources) {
    const token = tokens[source]!;
    if (token.inner !== undefined) sources.add(token.inner);
    else if (isInferred(token, "typescript")) {
      for (const rule of token.rules.map((rule) => rules[rule]!)) {
        if (rule.procedure) found.push(rule.procedure);
        else rule.right.forEach((element, index) => isValueSource({ tokens }, rule, index) && sources.add(element));
      }
    }
  }
  return found;
}
