/** The text of what a parser module exports, apart from `ParseError`, which comes from the engine. */
import type { Grammar } from "../../grammar/grammar.ts";
import { isVoid } from "../../grammar/values.ts";
import { scannerCodes } from "../../tables/expectations.ts";
import { when } from "../output.ts";
import type { Linker } from "./linker.ts";
import { collection, propertyKey, quote } from "./literals.ts";
import type { ModulePlan } from "./plan.ts";
import { treeReaders } from "./tree.ts";
import { isDeclared } from "./type_names.ts";
import type { Types } from "./types.ts";

export function exportsText(
  { automaton: { entryPoints }, grammar, features }: ModulePlan,
  types: Types,
  linker: Linker,
): string {
  const typeOf = (token: number): string => isVoid(grammar, token) ? "void" : types.of(token);
  const hasEntries = entryPoints.length > 0;
  const main = grammar.settings.grammarToken;
  const results = new Map(
    [{ name: main, token: grammar.start }, ...entryPoints].map(({ name, token }) => [name, token]),
  );
  const generic = hasEntries ? `<Start extends keyof Results = ${quote(main)}>` : "";
  const options = hasEntries ? "Options<Start>" : "Options";
  const whole = hasEntries ? "Results[Start]" : typeOf(grammar.start);
  const mayBeLost = features.recovery === "resynch" && whole !== "void";
  const result = mayBeLost ? `(${whole}) | undefined` : whole;
  const overloads = `
export function parse${generic}(input: string | Uint8Array, options?: ${options} & { onError?: undefined }): ${whole};
/** After an error no procedure runs, so there is no value. */
export function parse${generic}(input: string | Uint8Array, options?: ${options}): ${result};`;
  const resultTypes = (): string => `
/** The value of each token that a parse can start from. */
export interface Results {
${[...results].map(([name, token]) => `  ${propertyKey(name)}: ${typeOf(token)};\n`).join("")}}
`;
  const readers = treeReaders(grammar).map(({ comment, name, parameter, parameterType, resultType, body }) => `
/** ${comment} */
export function ${name}(${parameter}: ${parameterType}): ${resultType} {
  return ${body(linker)};
}
`);
  const [open, push, end] = [linker.use("openSession"), linker.use("pushChunk"), linker.use("endSession")];
  return `
${when(hasEntries, hasEntries ? resultTypes() : "")}
export interface Options${generic} {
  /** What procedures see as \`$state\`. */
  state?: ${grammar.settings.stateType || "unknown"};
  /** Hears of each error. Only with it does the parser go on after one, as far as the grammar allows. */
  onError?: (error: ${linker.use("ParseError")}) => void;
  ${when(hasEntries, "/** The token to start from. */\n  start?: Start;")}
}

/** Parses a whole input. Bytes are UTF-8. */
${when(mayBeLost, overloads)}
export function parse${generic}(input: string | Uint8Array, options?: ${options}): ${result} {
  return ${end}(${open}(AG_PARSER, options), input) as never;
}

/** Parses an input that comes in pieces, which may be cut anywhere. */
export class Parser${generic} {
  readonly #session: ${linker.use("Session")};

  constructor(options?: ${options}) {
    this.#session = ${open}(AG_PARSER, options);
  }

  push(chunk: string | Uint8Array): void {
    ${push}(this.#session, chunk);
  }

  /** Takes one token from a scanner. */
  pushToken(code: number, value?: unknown): void {
    if (typeof code !== "number") throw new TypeError(\`The code of a token must be a number, not \${code}\`);
    ${push}(this.#session, { code, value });
  }

  end(): ${result} {
    return ${end}(this.#session, "") as never;
  }
}
${tokensText(grammar)}${grammar.settings.syntaxTree ? types.treeTypes() : ""}${readers.join("")}`;
}

/** Left out if the grammar's own code has taken the name. */
function tokensText(grammar: Grammar): string {
  if (isDeclared(grammar, "tokens")) return "";
  const entries = scannerCodes(grammar).map(([name, code]) => `${propertyKey(name)}: ${code}`);
  return `\n/** The codes for \`pushToken\`. */\nexport const tokens = ${collection("{", entries, "}")} as const;\n`;
}
