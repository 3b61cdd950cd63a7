/** The text of what a parser module exports. */
import type { Grammar } from "../../../grammar/grammar.ts";
import { isVoid } from "../../../grammar/values.ts";
import { when } from "../../output.ts";
import { collection, quote } from "../literals.ts";
import type { Plan } from "../plan.ts";
import type { Types } from "../types.ts";

export function exportsText({ grammar, needs }: Plan, types: Types): string {
  const whole = isVoid(grammar, grammar.start) ? "void" : types.of(grammar.start);
  const mayBeLost = needs.recovery === "resynch" && whole !== "void";
  const result = mayBeLost ? `(${whole}) | undefined` : whole;
  const overloads = `
export function parse(input: string | Uint8Array, options?: Options & { onError?: undefined }): ${whole};
/** After an error no procedure runs, so there is no value. */
export function parse(input: string | Uint8Array, options?: Options): ${result};`;
  return `
export interface Options {
  /** What procedures see as \`$state\`. */
  state?: ${grammar.settings.stateType || "unknown"};
  /** Hears of each error. Only with it does the parser go on after one, as far as the grammar allows. */
  onError?: (error: ParseError) => void;
}

/** Parses a whole input. Bytes are UTF-8. */
${when(mayBeLost, overloads)}
export function parse(input: string | Uint8Array, options?: Options): ${result} {
  return new AgEngine(options).end(input) as never;
}

/** Parses an input that comes in pieces, which may be cut anywhere. */
export class Parser {
  readonly #engine: AgEngine;

  constructor(options?: Options) {
    this.#engine = new AgEngine(options);
  }

  push(chunk: string | Uint8Array): void {
    this.#engine.push(chunk);
  }

  /** Takes one token from a scanner. */
  pushToken(code: number, value?: unknown): void {
    if (typeof code !== "number") throw new TypeError(\`The code of a token must be a number, not \${code}\`);
    this.#engine.push({ code, value });
  }

  end(): ${result} {
    return this.#engine.end("") as never;
  }
}

export class ParseError extends SyntaxError {
  override readonly name = "ParseError";
  /** In UTF-16 units for a string, in bytes for bytes, and in tokens for tokens. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
  /** The tokens that could have stood here, as the grammar spells them. */
  readonly expected: string[];
  /** What stands here instead. */
  readonly found: string;

  constructor(
    message: string,
    place: { offset: number; line: number; column: number },
    expected: string[] = [],
    found: string = "",
  ) {
    super(\`\${message} at line \${place.line}, column \${place.column}\`);
    this.offset = place.offset;
    this.line = place.line;
    this.column = place.column;
    this.expected = expected;
    this.found = found;
  }
}
${tokensText(grammar)}`;
}

/** The names that a scanner may use, with their codes. */
export function codesOf({ tokenInput, namedCodes, namedTokens, tokens, error }: Grammar): [string, number][] {
  if (!tokenInput) return [...namedCodes];
  const named = [...namedTokens].map(([name, token]): [string, number] => [name, tokens[token]!.terminal]);
  return named.filter(([, terminal]) => terminal >= 0 && terminal !== error);
}

/** Left out if the grammar's own code has taken the name. */
function tokensText(grammar: Grammar): string {
  const { prologue, embedded } = grammar.code;
  const declaration = /^(export )?(const|let|var|function\*?) tokens\b|^import\b.*\btokens\b.*\bfrom\b/m;
  if ([prologue, ...embedded].some((code) => declaration.test(code?.text ?? ""))) return "";
  const keyOf = (name: string): string =>
    name === "__proto__" ? `[${quote(name)}]` : /^[a-z_]\w*$/i.test(name) ? name : quote(name);
  const entries = codesOf(grammar).map(([name, code]) => `${keyOf(name)}: ${code}`);
  return `\n/** The codes for \`pushToken\`. */\nexport const tokens = ${collection("{", entries, "}")} as const;\n`;
}
