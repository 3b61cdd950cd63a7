/** Tells the engine where the module holds copies of the grammar's code, so that it can mend a stack trace. */
import { sourcePathOf } from "../../grammar/files.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import { wrapNumbers } from "../output.ts";
import type { Linker } from "./linker.ts";
import { quote } from "./literals.ts";
import { type Part, textOf } from "./source_map.ts";

export function mendsTraces({ settings, rules }: Grammar): boolean {
  return settings.sourceMap && !settings.smallParser && rules.some((rule) => rule.procedure);
}

/** It goes after `parts`, which are all the rest of the module. */
export function tracesText(grammar: Grammar, parts: readonly Part[], sourcePath: string, linker: Linker): string {
  const files = [...new Set(parts.flatMap((part) => typeof part === "string" ? [] : [part.span.file]))];
  const copies: number[] = [];
  let line = 1;
  let column = 1;
  for (const part of parts) {
    const lines = textOf([part]).split("\n");
    if (typeof part !== "string") {
      copies.push(line, lines.length, files.indexOf(part.span.file), part.span.line, part.span.column - column);
    }
    line += lines.length - 1;
    column = (lines.length > 1 ? 1 : column) + lines.at(-1)!.length;
  }
  return `
function agMendOwnTrace(error${linker.typed(": unknown")})${linker.typed(": void")} {
  ${linker.use("mendTrace")}(error, [${
    files.map((file) => quote(sourcePathOf(grammar, sourcePath, file))).join(", ")
  }], [
${wrapNumbers(copies, 116).replace(/^/gm, "  ")}
  ]);
}
`;
}
