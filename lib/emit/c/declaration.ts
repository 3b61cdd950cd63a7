/** Declares names with the user's types. What must be known of a type comes from its tokens. */
import { outsideTemplate, spellTokens, type TypeToken, typeTokens } from "../../syntax/type_tokens.ts";
import { c, type Fragment, type Insert } from "./fragment.ts";

export interface CType {
  readonly text: string;
  /** What stands on either side of a name that is declared with it. */
  readonly before: string;
  readonly after: string;
  readonly endsInStar: boolean;
}

/** The type just as it is written. */
export function cTypeOf(text: string): CType {
  return typeFrom(typeTokens(text, "c"));
}

export function typeFrom(tokens: readonly TypeToken[]): CType {
  const text = spellTokens(tokens);
  const last = tokens.at(-1)?.text;
  const place = placeOfName(tokens);
  const whole = last === "*" || last === "&" ? text : `${text} `;
  const before = place < 0 ? whole : spellTokens(tokens.slice(0, place));
  return { text, before, after: text.slice(before.length), endsInStar: last === "*" };
}

export function declare({ before, after }: CType, name: Insert): Fragment {
  return c`${before}${name}${after}`;
}

/** In a pointer to a function or an array, the index of the `)` before which the name goes. Otherwise -1. */
function placeOfName(tokens: readonly TypeToken[]): number {
  const open = tokens.findIndex(({ text }) => text === "(" || text === "<");
  if (tokens[open]?.text !== "(") return -1;
  const close = tokens.findIndex(({ text }, index) => index > open && (text === "(" || text === ")"));
  if (tokens[close]?.text !== ")" || tokens[close - 1]!.text !== "*") return -1;
  // The parentheses of `_Atomic(int *)` hold a type.
  const next = tokens[close + 1]?.text;
  return tokens[open + 1]!.text === "*" || next === "(" || next === "[" ? close : -1;
}

/** One spelling for each type, without the words that a member of a union cannot have or be assigned with. */
export function normalize(type: string): TypeToken[] {
  const tokens = typeTokens(type, "c").filter(({ text }) => text !== "static" && text !== "register");
  if (tokens.at(-1)?.text === "const") tokens.pop();
  if (tokens[0]?.text === "const" && !outsideTemplate(tokens).some(({ text }) => text === "*")) tokens.shift();
  return tokens.map((token, index) => {
    const previous = tokens[index - 1]?.text;
    return { ...token, followsBlank: previous !== "*" && (token.text === "*" ? previous !== "(" : token.followsBlank) };
  });
}
