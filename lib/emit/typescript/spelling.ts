/** A TypeScript type as text, with what must be known to make it a part of another. The user's go by their tokens. */
import { type TypeToken, typeTokens } from "../../syntax/type_tokens.ts";

export interface Spelling {
  readonly text: string;
  /** It stands without parentheses before `[]` or beside `|`. */
  readonly isOperand: boolean;
  /** It is one string literal in double quotes. */
  readonly isString?: boolean;
}

export function named(name: string): Spelling {
  return { text: name, isOperand: true };
}

export function stringType(literal: string): Spelling {
  return { ...named(literal), isString: true };
}

export function generic(name: string, { text }: Spelling): Spelling {
  return { text: `${name}<${text}>`, isOperand: true };
}

export function arrayOf(item: Spelling): Spelling {
  return { text: `${operand(item)}[]`, isOperand: true };
}

/** Each field is given as what stands before its colon, and its type. */
export function objectOf(fields: readonly (readonly [string, Spelling])[]): Spelling {
  return { text: `{ ${fields.map(([key, type]) => `${key}: ${type.text}`).join("; ")} }`, isOperand: true };
}

export function unionOf(parts: readonly Spelling[]): Spelling {
  if (parts.some(({ text }) => text === "unknown")) return named("unknown");
  if (parts.length <= 1) return parts[0] ?? named("never");
  const operands = parts.map(operand).sort((left, right) =>
    Number(left === "undefined") - Number(right === "undefined")
  );
  return { text: operands.join(" | "), isOperand: false };
}

export function operand({ text, isOperand }: Spelling): string {
  return isOperand ? text : `(${text})`;
}

/** One of the user's types. */
export function declared(text: string): Spelling {
  const tokens = typeTokens(text, "typescript");
  const item = withoutArrayBrackets(tokens);
  const isOperand = isName(item) || isString(item) || isEnclosed(item, "{", "}") ||
    (item.length < tokens.length && isEnclosed(item, "(", ")"));
  return { text, isOperand, isString: isString(tokens) };
}

const ZEROS: ReadonlyMap<string, string> = new Map([
  ...["number", "int", "long", "float", "double"].map((name) => [name, "0"] as const),
  ["boolean", "false"],
  ["string", '""'],
  ["bigint", "0n"],
]);

/** What a null rule gives. C's names for numbers count as well, for a grammar that declares them as aliases. */
export function zeroOf(type: string | undefined): string {
  if (type === undefined) return "undefined";
  if (ZEROS.has(type)) return ZEROS.get(type)!;
  const tokens = typeTokens(type, "typescript");
  const item = withoutArrayBrackets(tokens);
  return item.length < tokens.length && isName(item.slice(item[0]?.text === "readonly" ? 1 : 0)) ? "[]" : "undefined";
}

function withoutArrayBrackets(tokens: readonly TypeToken[]): readonly TypeToken[] {
  let end = tokens.length;
  while (tokens[end - 1]?.text === "]" && tokens[end - 2]?.text === "[") end -= 2;
  return tokens.slice(0, end);
}

/** Such as `ast.Node` or `Map<string, number>`, with no brackets among the arguments. */
function isName(tokens: readonly TypeToken[]): boolean {
  const open = tokens.findIndex(({ text }) => text === "<");
  const name = open < 0 ? tokens : tokens.slice(0, open);
  const isPart = ({ kind, text, followsBlank }: TypeToken, index: number): boolean =>
    (kind === "word" || text === "." || !Number.isNaN(Number(text))) && (index === 0 || !followsBlank);
  if (name.length === 0 || !name.every(isPart)) return false;
  const isFlat = ({ kind, text }: TypeToken): boolean => kind !== "mark" || text === "." || text === ",";
  return open < 0 || (tokens.at(-1)!.text === ">" && tokens.slice(open + 1, -1).every(isFlat));
}

function isString(tokens: readonly TypeToken[]): boolean {
  return tokens.length === 1 && tokens[0]!.text[0] === '"';
}

/** Whether these brackets stand around the tokens, and nowhere among them. */
function isEnclosed(tokens: readonly TypeToken[], open: string, close: string): boolean {
  return tokens[0]?.text === open && tokens.at(-1)!.text === close &&
    tokens.slice(1, -1).every(({ text }) => text !== open && text !== close);
}
