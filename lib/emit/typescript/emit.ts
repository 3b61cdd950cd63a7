/**
 * Writes a parser as one TypeScript module. The user's code shares that module, so every name of ag's own that is not
 * exported starts with `ag`, `Ag` or `AG_`. Embedded code comes last, and may therefore call the parser as it loads.
 */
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
import { engineText } from "./engine/engine.ts";
import { errorsText } from "./engine/errors.ts";
import { exportsText } from "./engine/exports.ts";
import { helpersText } from "./engine/helpers.ts";
import { inputText } from "./engine/input.ts";
import { lookupsText } from "./engine/lookups.ts";
import { loopText } from "./engine/loop.ts";
import { raceText } from "./engine/race.ts";
import { recoveryText } from "./engine/recovery.ts";
import { mendsTraces, tracesText } from "./engine/traces.ts";
import { planOf } from "./plan.ts";
import { writeProcedures } from "./procedures.ts";
import { type Part, sourceMapOf, textOf } from "./source_map.ts";
import { writeTables } from "./tables.ts";
import { Types } from "./types.ts";

export function emitTypeScript(automaton: Automaton, options: EmitOptions): GeneratedFile[] {
  const { grammar } = automaton;
  const { sourcePath = baseName(grammar.file), parserFile = fileNameOf(grammar) } = options;
  const plan = planOf(automaton);
  const types = new Types(grammar);
  const exports = exportsText(plan, types);
  const engine = [lookupsText, inputText, engineText, loopText, raceText, errorsText, recoveryText].map((write) =>
    write(plan)
  )
    .join("");
  const procedures = writeProcedures(grammar, types, sourcePath, new Set(engine.match(/\bagProcedure\w+/g)));
  const copy = (code: Code): Part[] => [`\n// ${commentText(sourcePath)}:${code.span.line}\n`, code, "\n"];
  const { prologue, embedded } = grammar.code;

  const parts: Part[] = [
    `// ${BANNER} from ${commentText(sourcePath)}. Edit that file, not this one.\n// deno-fmt-ignore-file\n`,
    ...prologue ? copy(prologue) : [],
    dropOmitted(exports),
    `\n${writeTables(plan, engine)}`,
    dropOmitted(engine),
    helpersText(engine),
    ...procedures,
    types.aliases().replace(/^(?=.)/, "\n"),
    ...embedded.flatMap(copy),
  ];
  if (mendsTraces(grammar)) parts.push(tracesText(parts, sourcePath));
  const map = grammar.settings.sourceMap ? sourceMapOf(parts, sourcePath) : "";
  return [{ name: parserFile, role: "parser", text: textOf(parts) + map }];
}

function fileNameOf(grammar: Grammar): string {
  const { parserFileName } = grammar.settings;
  return expandFileName(parserFileName.endsWith(".ts") ? parserFileName : "#.ts", grammar);
}
