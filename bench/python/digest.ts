/**
 * Sums up Python syntax trees in a way that is the same for the example's, Lezer's and tree-sitter's: how many there
 * are of some constructs, and the sum of the offsets at which they start. What is inside an f-string does not count.
 */

/** The kinds of node that stand for each construct, in any of the trees. */
const CONSTRUCTS = {
  functions: ["function definition", "FunctionDefinition", "function_definition"],
  classes: ["class definition", "ClassDefinition", "class_definition"],
  imports: [
    "import statement",
    "from import",
    "star import",
    "ImportStatement",
    "import_statement",
    "import_from_statement",
  ],
  conditions: ["if statement", "IfStatement", "if_statement"],
  returns: ["return statement", "ReturnStatement", "return_statement"],
  calls: ["call", "CallExpression"],
};

export type Found = readonly [kind: string, start: number];

export function summarize(nodes: readonly Found[]): string {
  return Object.entries(CONSTRUCTS).map(([name, kinds]) => {
    const starts = nodes.filter(([kind]) => kinds.includes(kind)).map(([, start]) => start);
    return `${starts.length} ${name} at ${starts.reduce((sum, start) => sum + start, 0)}`;
  }).join(", ");
}

/** For the example's trees. */
export function digest(results: unknown[]): string {
  const nodes: Found[] = [];
  for (const pending = [...results]; pending.length > 0;) {
    const next = pending.pop() as { kind?: string; start: number } | null | undefined;
    if (typeof next !== "object" || next === null) continue;
    if (next.kind !== undefined) nodes.push([next.kind, next.start]);
    for (const child of Object.values(next)) pending.push(child);
  }
  return summarize(nodes);
}
