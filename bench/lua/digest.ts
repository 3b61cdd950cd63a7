/** Sums up Lua syntax trees in a way that is the same for the example's nodes and for luaparse's. */

/** The types of node that stand for each construct, in either tree. */
const CONSTRUCTS = {
  assignments: ["Assignment", "AssignmentStatement"],
  calls: ["Call", "CallExpression", "StringCallExpression", "TableCallExpression"],
  conditions: ["If", "IfStatement"],
  locals: ["Local", "LocalStatement"],
  loops: ["While", "WhileStatement", "NumericFor", "ForNumericStatement", "GenericFor", "ForGenericStatement"],
  numerals: ["Numeral", "NumericLiteral"],
  operations: ["Binary", "Unary", "BinaryExpression", "LogicalExpression", "UnaryExpression"],
  returns: ["Return", "ReturnStatement"],
  strings: ["String", "StringLiteral"],
  tables: ["Table", "TableConstructorExpression"],
};

interface Node {
  readonly type?: string;
  readonly value?: unknown;
}

export function digest(results: unknown[]): string {
  const nodes: Node[] = [];
  for (const pending = [...results]; pending.length > 0;) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null) continue;
    nodes.push(next);
    for (const child of Object.values(next)) pending.push(child);
  }
  const ofTypes = (types: string[]): Node[] => nodes.filter(({ type = "" }) => types.includes(type));
  const characters = ofTypes(CONSTRUCTS.strings).reduce((sum, { value }) => sum + String(value).length, 0);
  const counts = Object.entries(CONSTRUCTS).map(([name, types]) => `${ofTypes(types).length} ${name}`);
  return [...counts, `${characters} characters in strings`].join(", ");
}
