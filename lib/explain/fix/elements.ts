/** The elements of rules as the user wrote them, which is how a declaration must name them. */
import { contains } from "../../grammar/character_set.ts";
import type { Grammar, Token } from "../../grammar/grammar.ts";

/** The element of a rule if it is a set that holds the terminal, else the terminal. */
export function spelledAs(grammar: Grammar, element: number, terminal: number): Token {
  const [written, own] = [unpadded(grammar, element), grammar.tokens[grammar.terminals[terminal]!]!];
  return own.characters && contains(written.characters ?? [], own.characters[0]![0]) ? written : own;
}

export function unpadded({ tokens }: Grammar, token: number): Token {
  return tokens[tokens[token]!.inner ?? token]!;
}

/** The user wrote it as a terminal. */
export function isMark({ kind }: Token): boolean {
  return kind === "set" || kind === "keyword" || kind === "external";
}
