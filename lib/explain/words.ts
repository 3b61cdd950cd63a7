/** Which tokens and keywords are words. */
import { contains } from "../grammar/character_set.ts";
import type { Grammar } from "../grammar/grammar.ts";

export function isLetterOrDigit(code: number | undefined): boolean {
  return code !== undefined && code >= 0 && code <= 0x10ffff && /[\p{L}\p{N}_]/u.test(String.fromCodePoint(code));
}

/** The tokens that a word is made of, itself included; undefined unless it is made of characters alone, with no nesting. */
export function partsOfWord({ tokens, rules, start }: Grammar, word: number): Set<number> | undefined {
  const parts = new Set([word]);
  for (const part of parts) {
    const { kind, lexeme, inner } = tokens[part]!;
    if (part === start || (lexeme && part !== word) || kind === "keyword" || kind === "external") return undefined;
    const elements = inner === undefined ? tokens[part]!.rules.map((rule) => rules[rule]!.right) : [[inner]];
    if (elements.some((right) => right.slice(1, -1).includes(word))) return undefined;
    for (const element of elements.flat()) parts.add(element);
  }
  return parts;
}

/** Whether the token looks like one that spells identifiers: it can hold any letter, repeats, and holds no blank or quote. */
export function isIdentifier(grammar: Grammar, token: number): boolean {
  const { tokens, rules } = grammar;
  const { kind, nullable } = tokens[token]!;
  const parts = [...kind === "named" && !nullable && partsOfWord(grammar, token) || []];
  const holds = (character: string): boolean =>
    parts.some((part) => contains(tokens[part]!.characters ?? [], character.charCodeAt(0)));
  const repeats = parts.some((part) => tokens[part]!.rules.some((rule) => rules[rule]!.right.includes(part)));
  return repeats && ["agz", "AGZ"].some((letters) => [...letters].every(holds)) && ![..." \"'"].some(holds);
}

/** Of some nested tokens, innermost first, the identifier: a lexeme if there is one. */
export function identifierAmong(grammar: Grammar, nested: readonly number[]): number | undefined {
  const { tokens } = grammar;
  const lexeme = nested.findLast((token) => tokens[token]!.lexeme);
  return (lexeme === undefined ? nested : [lexeme]).find((token) => isIdentifier(grammar, token));
}
