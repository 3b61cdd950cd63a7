/**
 * Writes a parser as one TypeScript module. The user's code shares that module, so every name of ag's own that is not
 * exported starts with `ag`, `Ag` or `AG_`. Embedded code comes last, and may therefore call the parser as it loads.
 */
import { sourcePathOf } from "../../grammar/files.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Code } from "../../syntax/statement.ts";
import {
  BANNER,
  baseName,
  commentText,
  dropOmitted,
  type EmitOptions,
  expandFileName,
  type GeneratedFile,
} from "../output.ts";
import { exportsText } from "./exports.ts";
import { Linker } from "./linker.ts";
import { parserText } from "./parser.ts";
import { planModule } from "./plan.ts";
import { writeProcedures } from "./procedures.ts";
import { type Part, sourceMapOf, textOf } from "./source_map.ts";
import { mendsTraces, tracesText } from "./traces.ts";
import { fieldTable } from "./tree.ts";
import { Types } from "./types.ts";

export function emitTypeScript(automaton: Automaton, options: EmitOptions): GeneratedFile[] {
  const { grammar } = automaton;
  const { sourcePath = baseName(grammar.file), parserFile = fileNameOf(grammar) } = options;
  const plan = planModule(automaton);
  const types = new Types(grammar);
  const linker = new Linker();
  const exports = exportsText(plan, types, linker);
  const parser = parserText(plan, linker);
  const mend = mendsTraces(grammar) && linker.use("mendTrace");
  const pathOf = (file: string): string => sourcePathOf(grammar, sourcePath, file);
  const procedures = writeProcedures(grammar, types, linker, pathOf);
  const fields = fieldTable(grammar, types, linker);
  const copy = (code: Code): Part[] => [`\n// ${commentText(pathOf(code.span.file))}:${code.span.line}\n`, code, "\n"];
  const { prologue, embedded } = grammar.code;

  const parts: Part[] = [
    `// ${BANNER} from ${commentText(sourcePath)}. Edit that file, not this one.\n// deno-fmt-ignore-file\n`,
    ...prologue ? copy(prologue) : [],
    dropOmitted(exports),
    linker.text(),
    parser,
    fields,
    ...procedures,
    types.helpers(),
    ...embedded.flatMap(copy),
  ];
  if (mend) parts.push(tracesText(grammar, parts, sourcePath, mend));
  const map = grammar.settings.sourceMap ? sourceMapOf(parts, grammar.file, pathOf) : "";
  return [{ name: parserFile, role: "parser", text: textOf(parts) + map }];
}

function fileNameOf(grammar: Grammar): string {
  const { parserFileName } = grammar.settings;
  return expandFileName(parserFileName.endsWith(".ts") ? parserFileName : "#.ts", grammar);
}
