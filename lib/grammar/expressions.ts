/** Walks over expressions, and puts arguments in the place of parameters. The reader has bounded their depth. */
import type { Alternative, Expression, SetExpression, Statement } from "../syntax/statement.ts";

/** Returns false to leave out the parts of the expression. */
type Visitor = (expression: Expression) => unknown;

const SET_KINDS: ReadonlySet<Expression["kind"]> = new Set(["name", "range", "property", "complement", "chain"]);

export function isSetExpression(expression: Expression): expression is SetExpression {
  return SET_KINDS.has(expression.kind);
}

/** Visits an expression, and then its parts at any depth. */
export function inExpression(expression: Expression, visit: Visitor): void {
  if (visit(expression) === false) return;
  switch (expression.kind) {
    case "complement":
    case "not":
      return inExpression(expression.operand, visit);
    case "application":
      return expression.arguments.forEach((argument) => inExpression(argument, visit));
    case "virtual":
      return inAlternatives(expression.alternatives, visit);
    case "chain":
      inExpression(expression.first, visit);
      for (const { operand } of expression.rest) inExpression(operand, visit);
  }
}

export function inAlternatives(alternatives: readonly Alternative[], visit: Visitor): void {
  for (const { elements, precedence } of alternatives) {
    for (let index = 0; index < elements.length; index++) inExpression(elements[index]!.expression, visit);
    if (precedence?.kind === "application") inExpression(precedence, visit);
  }
}

export function inStatements(statements: readonly Statement[], visit: Visitor): void {
  const inOne = (expression: Expression): void => inExpression(expression, visit);
  for (const statement of statements) {
    if (statement.kind === "definition") inOne(statement.expression);
    if (statement.kind === "production") inAlternatives(statement.alternatives, visit);
    if (statement.kind !== "configuration") continue;
    for (const entry of statement.entries) {
      if (entry.kind === "attribute" || entry.kind === "soft keywords" || entry.kind === "destructor") {
        entry.operands?.forEach(inOne);
      }
      if (entry.kind === "disregard in") [entry.skipped ?? [], entry.scopes].flat().forEach(inOne);
      if (entry.kind === "describe") entry.items.forEach(({ operand }) => inOne(operand));
      if (entry.kind === "enum") entry.members.forEach(({ value }) => inOne(value));
    }
  }
}

/** An expression that holds no parameter stays the very same object, and so does each argument. */
export class Substitution {
  readonly #arguments: ReadonlyMap<string, Expression>;
  /** Is told of a parameter in a set expression whose argument is no set, and gives what stands there instead. */
  readonly #notASet: (parameter: SetExpression, argument: Expression) => SetExpression;
  #count = 0;

  constructor(
    values: ReadonlyMap<string, Expression>,
    notASet: (parameter: SetExpression, argument: Expression) => SetExpression,
  ) {
    this.#arguments = values;
    this.#notASet = notASet;
  }

  alternative(alternative: Alternative): Alternative {
    const elements = alternative.elements.map((element) => ({ ...element, expression: this.#any(element.expression) }));
    return { ...alternative, elements, precedence: alternative.precedence && this.#any(alternative.precedence) };
  }

  #any(expression: Expression): Expression {
    const before = this.#count;
    const copy = this.#copy(expression);
    return this.#count > before ? copy : expression;
  }

  #set(expression: SetExpression): SetExpression {
    const copy = this.#any(expression);
    return isSetExpression(copy) ? copy : this.#notASet(expression, copy);
  }

  #copy(expression: Expression): Expression {
    switch (expression.kind) {
      case "name":
        if (this.#arguments.has(expression.name)) this.#count++;
        return this.#arguments.get(expression.name) ?? expression;
      case "complement":
        return { ...expression, operand: this.#set(expression.operand) };
      case "chain": {
        const rest = expression.rest.map((step) => ({ ...step, operand: this.#set(step.operand) }));
        return { ...expression, first: this.#set(expression.first), rest };
      }
      case "not":
        return { ...expression, operand: this.#any(expression.operand) };
      case "application":
        return { ...expression, arguments: expression.arguments.map((argument) => this.#any(argument)) };
      case "virtual":
        return { ...expression, alternatives: expression.alternatives.map((inner) => this.alternative(inner)) };
      default:
        return expression;
    }
  }
}
