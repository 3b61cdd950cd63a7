/** Gathers the user's code that belongs to no rule. */
import type { Statement } from "../syntax/statement.ts";
import { entriesOf } from "./configure.ts";
import type { TargetCode } from "./grammar.ts";

export function targetCode(statements: readonly Statement[], file: string): TargetCode {
  const blocks = statements.flatMap((statement) => statement.kind === "code" ? [statement.code] : []);
  const hasPrologue = statements.find((statement) => statement.span.file === file)?.kind === "code";
  const entries = entriesOf(statements);
  return {
    prologue: hasPrologue ? blocks[0] : undefined,
    embedded: blocks.slice(hasPrologue ? 1 : 0),
    pcbExtensions: entries.flatMap((entry) => entry.kind === "extend pcb" ? [entry.code] : []),
    headerExtensions: entries.flatMap((entry) => entry.kind === "extend header" ? [entry.code] : []),
    wrappers: entries.flatMap((entry) => entry.kind === "wrapper" ? entry.types.map((type) => type.text) : []),
    destructors: entries.filter((entry) => entry.kind === "destructor"),
    renamedMacros: new Map(
      entries.flatMap((entry) => entry.kind === "rename macro" ? [[entry.from.name, entry.to.name]] : []),
    ),
  };
}
