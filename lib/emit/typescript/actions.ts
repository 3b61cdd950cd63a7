/**
 * What reducing each rule does besides moving the stack. It stands in a function apart from the engine's loop, which
 * would otherwise grow too large for JavaScript engines to optimize.
 */
import type { Grammar, Rule } from "../../grammar/grammar.ts";
import { isVoid, makesValue, mentions, type Needs, type SpecialName } from "./needs.ts";
import { inputsOf } from "./procedures.ts";
import { procedureName, zeroOf } from "./types.ts";

export interface Actions {
  /** By rule; 0 if it does nothing. Rules that do the same have the same number. */
  readonly numbers: readonly number[];
  /** The function `agAct`, or nothing if no rule acts. */
  readonly text: string;
}

/** The action of the padded rules that note what they skipped, if there are any. It alone does no harm if repeated. */
export const NOTE_SKIP = 1;

export function buildActions(grammar: Grammar, needs: Needs): Actions {
  const cases = new Map<string, number>();
  const numberOf = (statements: readonly string[]): number => {
    const body = statements.map((statement) => `      ${statement};\n`).join("");
    if (!cases.has(body)) cases.set(body, cases.size + 1);
    return cases.get(body)!;
  };
  if (needs.trimmed.size > 0) numberOf(["engine.noteSkip(slot + 1, end)"]);
  const numbers = grammar.rules.map((rule, index) => {
    if (needs.trimmed.has(index)) return NOTE_SKIP;
    return needs.effects.acts(index) ? numberOf(statementsOf(grammar, needs, rule)) : 0;
  });
  if (cases.size === 0) return { numbers, text: "" };

  const body = [...cases].map(([statements, number]) => `    case ${number}:\n${statements}      return;\n`).join("");
  const name = (parameter: string): string => new RegExp(`\\b${parameter}\\b`).test(body) ? parameter : `_${parameter}`;
  const text = `
/** Does what a rule asks for. Its first element is in \`slot\`, and its input stops at the position \`end\`. */
function agAct(action: number, ${name("engine")}: AgEngine, ${name("values")}: unknown[], ${name("slot")}: number, ${
    name("end")
  }: number): void {
  switch (action) {
${body}  }
}
`;
  return { numbers, text };
}

function statementsOf(grammar: Grammar, needs: Needs, rule: Rule): string[] {
  const { left, procedure } = rule;
  const chooses = left.length > 1 || mentions(procedure, "$reduceAs");
  const statements = chooses || mentions(procedure, "$fail") ? ["engine.enter(slot, end)"] : [];
  if (procedure) {
    const kept = left.some((token) => grammar.tokens[token]!.valued && !isVoid(grammar, token));
    statements.push(`${kept ? "values[slot] = " : ""}${callOf(needs, rule)}`);
  } else if (makesValue(grammar, rule)) statements.push(valueStatement(grammar, rule));
  return left.length > 1 ? [...statements, `engine.choose(${left.join(", ")})`] : statements;
}

function valueAt(offset: number): string {
  return offset === 0 ? "values[slot]" : `values[slot ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}]`;
}

function callOf(needs: Needs, { procedure, lexical }: Rule): string {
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
    ...parameters.map(({ offset }) => `${valueAt(offset)} as never`),
    ...names.map((name) => specials[name]),
  ];
  return `${procedureName(procedure!)}(${given.join(", ")})`;
}

function valueStatement(grammar: Grammar, { left, right, value }: Rule): string {
  const item = (offset: number): string => isVoid(grammar, right[offset]!) ? "undefined" : valueAt(offset);
  switch (value) {
    case "first":
      return "values[slot] = undefined";
    case "zero":
      return `values[slot] = ${zeroOf(grammar.tokens[left[0]!]!.type)}`;
    case "empty list":
      return "values[slot] = []";
    case "new list":
      return `values[slot] = [${item(0)}]`;
    case "append":
      return `(values[slot] as unknown[]).push(${item(1)})`;
  }
}
