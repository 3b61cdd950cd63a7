/** Direct code as data: blocks of statements that jump to each other. */
import { groupBy } from "../../../collections.ts";

export type BlockStatement =
  /** Text that neither jumps nor writes to the stack. */
  | string
  | { readonly kind: "push"; readonly state: number; readonly withStart: boolean }
  /** An assignment that is left out if nothing reads the variable. */
  | { readonly kind: "reset"; readonly variable: string; readonly value: string }
  | { readonly kind: "jump"; readonly label: string }
  /** Back to the tables. */
  | { readonly kind: "leave" }
  | { readonly kind: "if"; readonly condition: string; readonly then: Block }
  | { readonly kind: "switch"; readonly subject: string; readonly branches: readonly SwitchBranch[] };

/** Its last statement leaves it. */
export type Block = readonly BlockStatement[];

/** What is done for some values. */
export interface SwitchBranch {
  readonly values: readonly number[];
  readonly then: Block;
}

/** One branch for all the values that have equal blocks. */
export function branchesOf(values: readonly number[], blockOf: (value: number) => Block): SwitchBranch[] {
  const branches = values.map((value) => ({ value, then: blockOf(value) }));
  return [...groupBy(branches, ({ then }) => JSON.stringify(then)).values()]
    .map((group) => ({ values: group.map(({ value }) => value), then: group[0]!.then }));
}

/** The statements of a block, and those within them. */
function statementsIn(block: Block): BlockStatement[] {
  return block.flatMap((statement): BlockStatement[] => {
    if (typeof statement === "string") return [statement];
    if (statement.kind === "if") return [statement, ...statementsIn(statement.then)];
    if (statement.kind !== "switch") return [statement];
    return [statement, ...statement.branches.flatMap(({ then }) => statementsIn(then))];
  });
}

export function has(block: Block, kind: "push" | "leave"): boolean {
  return statementsIn(block).some((statement) => typeof statement !== "string" && statement.kind === kind);
}

export function labelsIn(block: Block): string[] {
  return statementsIn(block).flatMap((each) => typeof each !== "string" && each.kind === "jump" ? [each.label] : []);
}
