/**
 * Writes a parser as one TypeScript or JavaScript module. The user's code shares that module, so every name of ag's own that is not
 * exported starts with `ag`, `Ag` or `AG_`. Embedded code comes last, and may therefore call the parser as it loads.
 */
import { PARSE_ERROR_DECLARATION } from "../../embedded/runtime.ts";
import { sourcePathOf } from "../../grammar/files.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Code } from "../../syntax/statement.ts";
import { BANNER, baseName, commentText, type EmitOptions, expandFileName, type GeneratedFile } from "../output.ts";
import { exportsText } from "./exports.ts";
import { Linker } from "./linker.ts";
import { quote } from "./literals.ts";
import { parserText } from "./parser.ts";
import { type ModulePlan, planModule } from "./plan.ts";
import { writeProcedures } from "./procedures.ts";
import { type Part, sourceMapOf, textOf } from "./source_map.ts";
import { mendsTraces, tracesText } from "./traces.ts";
import { fieldTable } from "./tree.ts";
import { Types } from "./types.ts";

export function emitTypeScript(automaton: Automaton, options: EmitOptions): GeneratedFile[] {
  const { grammar } = automaton;
  const { sourcePath = baseName(grammar.file), parserFile = fileNameOf(grammar, /\.ts$/, "#.ts") } = options;
  const text = moduleText(planModule(automaton), new Linker(true), sourcePath, "");
  // Deno reprints a module and would apply the map to the wrong lines, unless its comment goes with an erased statement.
  return [{ name: parserFile, role: "parser", text: grammar.settings.sourceMap ? `${text}export type {};\n` : text }];
}

export function emitJavaScript(automaton: Automaton, options: EmitOptions): GeneratedFile[] {
  const { grammar } = automaton;
  const { sourcePath = baseName(grammar.file), parserFile = fileNameOf(grammar, /\.m?js$/, "#.js") } = options;
  const typesFile = parserFile.replace(/(?:\.(m?)js)?$/i, ".d.$1ts");
  const plan = planModule(automaton);
  // Deno does not look for a `.d.ts` by itself.
  const hint = `// @ts-self-types=${quote(`./${encodeURIComponent(baseName(typesFile).toWellFormed())}`)}\n`;
  const types = new Types(grammar);
  const declarations = [
    bannerOf(sourcePath),
    ...grammar.code.headerExtensions.map(({ text }) => `\n${text.trim()}\n`),
    exportsText(plan, types, undefined),
    PARSE_ERROR_DECLARATION,
    types.helpers(),
  ];
  return [
    { name: parserFile, role: "parser", text: moduleText(plan, new Linker(false), sourcePath, hint) },
    { name: typesFile, role: "header", text: declarations.join("") },
  ];
}

function bannerOf(sourcePath: string): string {
  return `// ${BANNER} from ${commentText(sourcePath)}. Edit that file, not this one.\n// deno-fmt-ignore-file\n`;
}

function moduleText(plan: ModulePlan, linker: Linker, sourcePath: string, hint: string): string {
  const { grammar } = plan;
  const types = new Types(grammar);
  const exports = exportsText(plan, types, linker);
  const parser = parserText(plan, linker);
  if (mendsTraces(grammar)) linker.use("mendTrace");
  const pathOf = (file: string): string => sourcePathOf(grammar, sourcePath, file);
  const procedures = writeProcedures(grammar, types, linker, pathOf);
  const fields = fieldTable(grammar, types, linker);
  const copy = (code: Code): Part[] => [`\n// ${commentText(pathOf(code.span.file))}:${code.span.line}\n`, code, "\n"];
  const { prologue, embedded } = grammar.code;

  const parts: Part[] = [
    bannerOf(sourcePath) + hint,
    ...prologue ? copy(prologue) : [],
    exports,
    linker.text(),
    parser,
    fields,
    ...procedures,
    linker.typed(() => types.helpers()),
    ...embedded.flatMap(copy),
  ];
  if (mendsTraces(grammar)) parts.push(tracesText(grammar, parts, sourcePath, linker));
  const map = grammar.settings.sourceMap ? sourceMapOf(parts, grammar.file, pathOf) : "";
  return textOf(parts) + map;
}

/** The setting counts only if it suits the target. */
function fileNameOf(grammar: Grammar, suits: RegExp, otherwise: string): string {
  const { parserFileName } = grammar.settings;
  return expandFileName(suits.test(parserFileName) ? parserFileName : otherwise, grammar);
}
