/** The user's procedures as typed functions, and the checks on values that rules pass on without one. */
import type { Span } from "../../diagnostic.ts";
import {
  type Grammar,
  type Parameter,
  type Procedure,
  type Rule,
  SPECIAL_NAMES,
  type SpecialName,
} from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import { isInferred, passedElement } from "../../grammar/values.ts";
import { commentText, procedureRules } from "../output.ts";
import { passesCharacter } from "./characters.ts";
import type { Linker } from "./linker.ts";
import { procedureName, quote } from "./literals.ts";
import type { Part } from "./source_map.ts";
import { zeroOf } from "./spelling.ts";
import { recipeFunction } from "./tree.ts";
import type { Types } from "./types.ts";

/** What a procedure is given, in order: only what its code mentions. */
export function inputsOf({ parameters, code }: Procedure): { parameters: Parameter[]; names: SpecialName[] } {
  return {
    parameters: parameters.filter(({ name }) => code.facts.uses(name)),
    names: SPECIAL_NAMES.filter((name) => code.facts.uses(name)),
  };
}

export function writeProcedures(
  grammar: Grammar,
  types: Types,
  linker: Linker,
  pathOf: (file: string) => string,
): Part[] {
  const numbers = new Map(grammar.rules.map((rule, index) => [rule, index]));
  const heading = (rule: Rule, { file, line }: Span): string =>
    `\n// ${commentText(`${pathOf(file)}:${line}: ${spellRule(grammar, numbers.get(rule)!)}`)}\n`;
  const functions = procedureRules(grammar).flatMap((rule) => [
    heading(rule, rule.procedure!.code.span),
    ...rule.procedure!.recipe
      ? [recipeFunction(rule.procedure!, types, linker)]
      : writeFunction(grammar, types, linker, rule),
  ]);
  const checks = (linker.hasTypes ? grammar.rules : []).flatMap((rule) => {
    const check = checkOf(grammar, types, rule);
    return check ? [heading(rule, rule.span), check] : [];
  });
  return [...functions, ...checks];
}

function writeFunction(grammar: Grammar, types: Types, linker: Linker, { left, procedure }: Rule): Part[] {
  const { code } = procedure!;
  const { parameters, names } = inputsOf(procedure!);
  const choices = left.map((token) => quote(grammar.tokens[token]!.display)).join(" | ");
  const specialTypes: Record<SpecialName, string> = {
    $text: "string",
    $span: "{ start: number; end: number }",
    $position: "{ line: number; column: number }",
    $state: grammar.settings.stateType || "unknown",
    $reduceAs: `(token: ${choices}) => void`,
    $fail: `(message: string, at?: ${
      [...procedure!.parameters.map(({ name }) => quote(name)), "{ start: number; end?: number }"].join(" | ")
    }) => never`,
  };
  const declared = [
    ...parameters.map(({ name, token }) => name + linker.typed(() => `: ${types.of(token)}`)),
    ...names.map((name) => name + linker.typed(`: ${specialTypes[name]}`)),
  ];
  const token = grammar.tokens[left[0]!]!;
  const inferredResult = types.members.circular.has(procedure!.number) ? `: ${types.of(left[0]!)}` : "";
  const result = isInferred(token, "typescript") ? inferredResult : `: ${token.type ?? "void"}`;
  const head = `function ${procedureName(procedure!)}(${declared.join(", ")})${linker.typed(result)} {`;
  if (code.form === "block") return [head, code, "}\n"];
  const verb = isInferred(token, "typescript") || token.type !== undefined ? "return " : "";
  // A line break could end the statement early, and some words would start a declaration.
  const enclosed = code.text.includes("\n") || ["function", "class", "async"].includes(code.facts.firstWord ?? "");
  return enclosed ? [`${head}\n  ${verb}(`, code, ");\n}\n"] : [`${head}\n  ${verb}`, code, ";\n}\n"];
}

/** A statement that passes the type check only if the value of a rule without a procedure suits its token. */
function checkOf(grammar: Grammar, types: Types, rule: Rule): string | undefined {
  const { left, right, written = right, procedure, origin } = rule;
  const wanted = left.map((token) => grammar.tokens[token]!).find(({ valued }) => valued)?.type;
  if (procedure || rule.isShortened || origin !== "user" || wanted === undefined || passesCharacter(grammar, rule)) {
    return undefined;
  }
  if (right.length === 0) return zeroOf(wanted) === "undefined" ? `void ((): ${wanted} => undefined);\n` : undefined;
  const given = types.of(written[passedElement(grammar, rule)]!);
  return given === wanted ? undefined : `void ((first: ${given}): ${wanted} => first);\n`;
}
