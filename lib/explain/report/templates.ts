/** Diagrams of productions with parameters. The grammar holds only their instances, so these come from the statements. */
import { groupBy } from "../../collections.ts";
import type { Span } from "../../diagnostic.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import { spellExpression } from "../../grammar/notation.ts";
import { spellTemplate } from "../../grammar/templates.ts";
import type { Alternative, Expression } from "../../syntax/expression.ts";
import type { Production, Statement } from "../../syntax/statement.ts";
import { combined, type Shape } from "./shape.ts";

export interface TemplateDiagram {
  readonly name: string;
  /** With its parameters. */
  readonly title: string;
  readonly span: Span;
  readonly shape: Shape;
}

export function templateDiagrams(grammar: Grammar, statements: readonly Statement[]): TemplateDiagram[] {
  const productions = statements.filter((each): each is Production => each.kind === "production" && !!each.formals);
  const formalsOf = ({ formals = [] }: Production): string[] => formals.map(({ name }) => name);
  // Productions of one template that call their parameters differently cannot share a title.
  const byTitle = groupBy(productions, (each) => spellTemplate(each.left[0]!.name, formalsOf(each)));
  return [...byTitle].map(([title, own]) => {
    const { name, span } = own[0]!.left[0]!;
    return {
      name,
      title,
      span,
      shape: shapeOfRules(grammar, formalsOf(own[0]!), own.flatMap(({ alternatives }) => alternatives)),
    };
  });
}

function shapeOfRules(grammar: Grammar, formals: readonly string[], alternatives: readonly Alternative[]): Shape {
  const nothing = combined("sequence", []);
  const shapeOf = (expression: Expression): Shape => {
    if (expression.kind === "action") return nothing;
    if (expression.kind === "virtual") {
      const { optional, repetition } = expression;
      const body = shapeOfRules(grammar, formals, expression.alternatives);
      const alternates = repetition === "alternating";
      const repeated: Shape = repetition === "once" ? body : { kind: "loop", body, separator: nothing, alternates };
      return optional ? combined("choice", [nothing, repeated]) : repeated;
    }
    const text = spellExpression(expression);
    if (formals.includes(text)) return { kind: "label", text, style: "parameter" };
    const token = grammar.namedTokens.get(text) ?? grammar.tokens.findIndex(({ display }) => display === text);
    const style = expression.kind === "application" ? "nonterminal" : "terminal";
    // The spelling of a use with parameters among its arguments means something else outside the template.
    const usesFormal = formals.some((formal) => text.split(/[^\w ]+/).some((word) => word.trim() === formal));
    return token >= 0 && (!usesFormal || expression.kind === "keyword" || expression.kind === "range")
      ? { kind: "token", token }
      : { kind: "label", text, style };
  };
  return combined(
    "choice",
    alternatives.map(({ elements }) => combined("sequence", elements.map(({ expression }) => shapeOf(expression)))),
  );
}
