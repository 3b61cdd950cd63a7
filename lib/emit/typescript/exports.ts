/** The text of what a parser module exports, apart from `ParseError`, which comes from the engine. */
import type { Grammar } from "../../grammar/grammar.ts";
import { isVoid } from "../../grammar/values.ts";
import { scannerCodes } from "../../tables/vocabulary.ts";
import type { Linker } from "./linker.ts";
import { collection, propertyKey, quote } from "./literals.ts";
import type { ModulePlan } from "./plan.ts";
import { treeReaders } from "./tree.ts";
import { isDeclared } from "./type_names.ts";
import type { Types } from "./types.ts";

/** TypeScript has types and bodies, and JavaScript only bodies. With no linker it is a `.d.ts`, which has only types. */
export function exportsText(plan: ModulePlan, types: Types, linker: Linker | undefined): string {
  const { automaton: { entryPoints }, grammar, features } = plan;
  const typed = (text: string): string => linker?.hasTypes === false ? "" : text;
  const define = (indent: string, statements: (linker: Linker) => string[]): string =>
    linker ? ` {\n${statements(linker).map((statement) => `${indent}  ${statement};\n`).join("")}${indent}}` : ";";
  const declare = linker ? "export" : "export declare";
  const cast = typed(" as never");

  const typeOf = (token: number): string => isVoid(grammar, token) ? "void" : types.of(token);
  const hasEntries = entryPoints.length > 0;
  const main = grammar.settings.grammarToken;
  const results = new Map(
    [{ name: main, token: grammar.start }, ...entryPoints].map(({ name, token }) => [name, token]),
  );
  const generic = typed(hasEntries ? `<Start extends keyof Results = ${quote(main)}>` : "");
  const optionsType = hasEntries ? "Options<Start>" : "Options";
  const options = `options${typed(`?: ${optionsType}`)}`;
  const input = `input${typed(": string | Uint8Array")}`;
  const whole = hasEntries ? "Results[Start]" : typeOf(grammar.start);
  const mayBeLost = features.recovery === "resynch" && (hasEntries || !isVoid(grammar, grammar.start));
  const result = typed(`: ${mayBeLost ? `(${whole}) | undefined` : whole}`);

  const resultTypes = (): string => `
/** The value of each token that a parse can start from. */
export interface Results {
${[...results].map(([name, token]) => `  ${propertyKey(name)}: ${typeOf(token)};\n`).join("")}}
`;
  const interfaces = `${hasEntries ? resultTypes() : ""}
export interface Options${generic} {
  /** What procedures see as \`$state\`. */
  state?: ${grammar.settings.stateType || "unknown"};
  /** Hears of each error. Only with it does the parser go on after one, as far as the grammar allows. */
  onError?: (error: ${linker?.use("ParseError") ?? "ParseError"}) => void;
${hasEntries ? "  /** The token to start from. */\n  start?: Start;\n" : ""}}
`;
  const parse = `${declare} function parse${generic}(${input}, ${options}`;
  const overloads = `${parse} & { onError?: undefined }): ${whole};
/** After an error no procedure runs, so there is no value. */
${linker ? `${parse})${result};\n` : ""}`;
  const open = (linker: Linker): string => `${linker.use("openSession")}(AG_PARSER, options)`;
  const end = (linker: Linker): string[] => [`return ${linker.use("endSession")}(this.#session, "")${cast}`];
  const parseAll = (linker: Linker): string[] => [
    `return ${linker.use(grammar.settings.smallParser ? "parseAtOnce" : "endSession")}(${open(linker)}, input)${cast}`,
  ];
  const push = (linker: Linker, chunk: string): string => `${linker.use("pushChunk")}(this.#session, ${chunk})`;
  const pushToken = (linker: Linker): string[] => [
    'if (typeof code !== "number") throw new TypeError(`The code of a token must be a number, not ${code}`)',
    push(linker, "{ code, value }"),
  ];
  const methods = [
    `constructor(${options})${define("  ", (linker) => [`this.#session = ${open(linker)}`])}`,
    `push(chunk${typed(": string | Uint8Array")})${typed(": void")}${
      define("  ", (linker) => [push(linker, "chunk")])
    }`,
    "/** Takes one token from a scanner. */\n  " +
    `pushToken(code${typed(": number")}, value${typed("?: unknown")})${typed(": void")}${define("  ", pushToken)}`,
    `end()${result}${define("  ", end)}`,
  ];
  const session = linker ? [`${typed("readonly ")}#session${linker.annotation("Session")};`] : [];
  const readers = treeReaders(grammar).map(({ comment, name, parameter, parameterType, resultType, body }) => {
    const head = `${declare} function ${name}(${parameter}${typed(`: ${parameterType}`)})${typed(`: ${resultType}`)}`;
    return `\n/** ${comment} */\n${head}${define("", (linker) => [`return ${body(linker)}`])}\n`;
  });

  return `${typed(interfaces)}
/** Parses a whole input. Bytes are UTF-8. */
${typed(mayBeLost ? overloads : "")}${parse})${result}${define("", parseAll)}

/** Parses an input that comes in pieces, which may be cut anywhere. */
${declare} class Parser${generic} {
  ${[...session, ...methods].join("\n\n  ")}
}
${tokensText(grammar, linker)}${grammar.settings.syntaxTree ? typed(types.treeTypes()) : ""}${readers.join("")}`;
}

/** Left out if the grammar's own code has taken the name. */
function tokensText(grammar: Grammar, linker: Linker | undefined): string {
  if (isDeclared(grammar, "tokens")) return "";
  const entries = scannerCodes(grammar).map(([name, code]) =>
    `${linker ? "" : "readonly "}${propertyKey(name)}: ${code}`
  );
  const codes = collection("{", entries, "}");
  const declaration = linker ? `const tokens = ${codes}${linker.typed(" as const")}` : `declare const tokens: ${codes}`;
  return `\n/** The codes for \`pushToken\`. */\nexport ${declaration};\n`;
}
