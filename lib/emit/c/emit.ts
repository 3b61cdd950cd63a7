/** The C target: a parser and its header, with AnaGram's interface. Both are C89, and also C++. */
import { sourcePathOf } from "../../grammar/files.ts";
import type { TerminalRange } from "../../grammar/grammar.ts";
import { SETTINGS } from "../../grammar/settings.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { BANNER, baseName, type EmitOptions, expandFileName, type GeneratedFile, stemOf } from "../output.ts";
import { coverageFunctions } from "./coverage.ts";
import { cursorLibrary } from "./cursor.ts";
import { directCode } from "./direct/code.ts";
import { discardLibrary } from "./discard.ts";
import { engineLibrary } from "./engine.ts";
import { errorTokenLibrary } from "./error_token.ts";
import { errorLibrary } from "./errors.ts";
import { fitsLibrary } from "./fits.ts";
import { c, type Fragment, NOTHING, paragraphs, when } from "./fragment.ts";
import { headerBody } from "./header.ts";
import { hasQueue, heldLibrary, queueHoldsObjects } from "./held.ts";
import { hookLibrary } from "./hooks.ts";
import { BLOCK_TYPE, indentationLibrary } from "./indentation.ts";
import { inputLibrary } from "./input.ts";
import { publicFunctions } from "./interface.ts";
import { link } from "./link.ts";
import { lookLibrary } from "./look.ts";
import { defaultMacros, engineMacros, hasTokenNames, providedMacros } from "./macros.ts";
import { expectedLibrary, messageTypes } from "./messages/expected.ts";
import { foundLibrary } from "./messages/found.ts";
import { messageTables, reservedTables } from "./messages/tables.ts";
import { wordingLibrary } from "./messages/wording.ts";
import { tokenNames } from "./names.ts";
import { type CPlan, planParser } from "./plan.ts";
import { print, type Style } from "./printer.ts";
import { procedureDefinitions } from "./procedures.ts";
import { resynchLibrary } from "./resynch.ts";
import { stackLibrary } from "./stack.ts";
import { codeMapLibraries, lookUpLibrary, tableLibrary, tablesOf } from "./tables.ts";
import { comment, fingerprint, identifier, quote } from "./text.ts";
import { trialLibrary } from "./trial/trial.ts";
import { TRIAL_TYPES } from "./trial/types.ts";
import { copyBlocks, prologueOf } from "./user_code.ts";
import { workOf } from "./work.ts";

export function emitC(automaton: Automaton, options: EmitOptions = {}): GeneratedFile[] {
  const plan = planParser(automaton, options);
  const { grammar, settings } = plan;
  const parserName = options.parserFile ?? expandFileName(settings.parserFileName, grammar);
  const headerName = headerNameOf(plan, options.parserFile);
  const banner = comment(`${BANNER} from ${baseName(grammar.file)}. Edit that file, not this one.`);
  const style = styleOf(plan);

  // The guard changes with the header's contents, which is how the parser knows that it has the right one.
  const body = headerBody(plan);
  const stamp = fingerprint(print(body, headerName, style));
  const guard = `${identifier(`${stemOf(headerName)}_H`, "parser").toUpperCase()}_${stamp}`;
  const header = c`${banner}\n#ifndef ${guard}\n#define ${guard}\n\n${body}\n#endif\n`;

  const prologue = grammar.code.prologue && prologueOf(grammar.code.prologue);
  const parser = c`${prologue ? c`${prologue}\n\n` : NOTHING}${banner}

#ifndef ${guard}
#include ${includeName(headerName, parserName)}
#endif
#ifndef ${guard}
#error The header was not generated together with this parser.
#endif

${parserBody(plan)}
`;
  return [
    { name: parserName, role: "parser", text: print(parser, parserName, style) },
    { name: headerName, role: "header", text: print(header, headerName, style) },
  ];
}

function styleOf({ grammar, settings, name, sourcePath }: CPlan): Style {
  return {
    parserName: name,
    isReentrant: settings.reentrantParser,
    renamedMacros: grammar.code.renamedMacros,
    lineNumbers: settings.lineNumbers,
    pathOf: (file) => sourcePathOf(grammar, settings.lineNumbersPath || sourcePath, file),
  };
}

function headerNameOf({ grammar, settings }: CPlan, output: string | undefined): string {
  if (output !== undefined && settings.headerFollowsOutput) {
    const extension = /\.(c(c|pp|xx|\+\+)?)$/i.exec(output)?.[1] ?? "c";
    return `${stemOf(output)}.${extension.replaceAll("c", "h").replaceAll("C", "H")}`;
  }
  const isNamed = output === undefined || settings.headerFileName !== SETTINGS.headerFileName.default;
  return isNamed ? expandFileName(settings.headerFileName, grammar) : `${stemOf(output)}.h`;
}

/** A compiler first looks beside the parser. A header's name has no escapes, so only a line break can split a trigraph. */
function includeName(header: string, parser: string): string {
  const folder = parser.slice(0, parser.lastIndexOf("/") + 1);
  const name = header.startsWith(folder) ? header.slice(folder.length) : header;
  const text = name.replace(/\?(?=\?)/g, "?\\\n");
  return text.includes('"') ? `<${text}>` : `"${text}"`;
}

function parserBody(plan: CPlan): Fragment {
  const { grammar, settings, types } = plan;
  const names = (): string => tokenNames(grammar).map((name) => `  ${quote(name)}`).join(",\n");
  return c`#include <ctype.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
${when(types.owned.some((type) => type.wrapped), c`#include <new>`)}
${when(queueHoldsObjects(plan), c`#ifdef __cplusplus\n#include <new>\n#endif`)}

${providedMacros(plan)}

${copyBlocks(grammar.code.embedded)}

${defaultMacros(plan)}

${procedureDefinitions(plan)}

${engineMacros(plan)}

${hasTokenNames(plan) ? c`const char *const $_token_names[] = {\n${names()}\n};` : NOTHING}

${settings.ruleCoverage ? coverageFunctions(plan) : NOTHING}

${engine(plan)}`;
}

function engine(plan: CPlan): Fragment {
  const work = workOf(plan);
  const packed = tablesOf(plan, work);
  const direct = directCode(plan, work);
  const [codeTables, codeFunctions] = codeMapLibraries(plan, "terminal", inputCodes(plan));
  const { grammar, recovery } = plan;
  const messages = plan.settings.plainMessages ? messageTables(plan) : undefined;
  // The linker would take nothing from a library that is left out, but to make one takes time.
  const functions = {
    ...lookUpLibrary(plan, packed.plain),
    ...codeFunctions,
    ...stackLibrary(plan),
    ...hookLibrary(plan),
    ...inputLibrary(plan),
    ...hasQueue(plan) && heldLibrary(plan),
    ...lookLibrary(plan),
    ...plan.readsAhead && cursorLibrary(plan),
    ...grammar.indentation && indentationLibrary(plan, packed),
    ...plan.forks && trialLibrary(plan, packed.plain),
    ...errorLibrary(plan),
    ...(messages || grammar.word !== undefined) && expectedLibrary(plan, packed.plain, messages?.hasPairs ?? false),
    ...messages && { ...foundLibrary(plan, packed), ...wordingLibrary(plan, messages) },
    ...packed.scanner && discardLibrary(plan, packed),
    ...recovery === "error token" && { ...fitsLibrary(plan), ...errorTokenLibrary(plan) },
    ...recovery === "resynch" && resynchLibrary(plan, packed),
    ...engineLibrary(plan, work, packed.plain, direct !== undefined),
    ...direct?.functions,
  };
  const root = publicFunctions(plan, direct?.passesEvents === true);
  const tables = {
    ...tableLibrary(plan, work, packed),
    ...reservedTables(plan),
    ...messages?.library,
    ...codeTables,
    ...direct?.tables,
  };
  return paragraphs([
    when(grammar.indentation, BLOCK_TYPE),
    when(plan.forks, TRIAL_TYPES),
    messageTypes(plan),
    ...link(root, tables, functions),
    root,
  ]);
}

/** A scanner's codes for undefined terminals are their token numbers. */
function inputCodes({ grammar }: CPlan): readonly TerminalRange[] {
  if (!grammar.tokenInput) return grammar.characterMap;
  return grammar.terminals.flatMap((token, terminal) =>
    grammar.tokens[token]!.kind === "external" && terminal !== grammar.error
      ? [{ low: token, high: token, terminal }]
      : []
  );
}
