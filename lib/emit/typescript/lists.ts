/**
 * The two usual procedures that only make a list: `= [first];` for a left-recursive token, and `= [first, ...rest];`
 * for a repetition. V8 gives such an array 17 places at its second item, and collecting that waste can take longer than
 * the parse. So an optimized parser makes an equal array itself. The procedure is still written, for its type check.
 */
import type { Grammar, Parameter, Rule } from "../../grammar/grammar.ts";

export interface ListProcedure {
  readonly first: Parameter;
  /** A repetition, so that its value is an array of the parser's own. */
  readonly rest?: Parameter;
}

const LIST = /^\s*\[\s*(\w+)\s*(?:,\s*\.\.\.\s*(\w+)\s*)?\]\s*$/;

export function asListProcedure(grammar: Grammar, { left, procedure }: Rule): ListProcedure | undefined {
  const names = procedure && procedure.code.form !== "block" && LIST.exec(procedure.code.text);
  if (!names || grammar.settings.traditionalEngine) return undefined;
  const { parameters } = procedure;
  const [first, rest] = [names[1], names[2]].map((name) => parameters.find((parameter) => parameter.name === name));
  const rulesOf = (token: number): Rule[] => grammar.tokens[token]!.rules.map((rule) => grammar.rules[rule]!);
  if (!first) return undefined;
  if (names[2] === undefined) {
    return rulesOf(left[0]!).some(({ right }) => right[0] === left[0]) ? { first } : undefined;
  }
  return rest && rulesOf(rest.token).some(({ value }) => value === "append" || value === "empty list")
    ? { first, rest }
    : undefined;
}
