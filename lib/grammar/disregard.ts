/**
 * Implements `disregard` and `lexeme`: outside lexemes, each terminal and each lexeme is replaced by a padded token,
 * which is that token followed by any disregarded text.
 *
 * As in AnaGram, a nonterminal has one set of rules. One that a lexeme uses is therefore lexical wherever it stands.
 */
import { type Span, warning } from "../diagnostic.ts";
import type { Draft } from "./draft.ts";
import { reach, tokensWhere } from "./reach.ts";
import type { Virtuals } from "./virtual.ts";

/** Adds the token for any run of disregarded text. It is shared with an equal one that the user wrote. */
export function addSkipToken(
  draft: Draft,
  virtuals: Virtuals,
  disregarded: ReadonlyMap<number, Span>,
): number | undefined {
  const [span] = disregarded.values();
  if (!span) return undefined;
  const names = [...disregarded.keys()].map((token) => draft.token(token).display);
  const display = names.length > 1 ? `{${names.join(" | ")}}` : names[0]!;
  const choices = [...disregarded].map(([token, place]) => ({ right: [token], span: place }));
  const list = virtuals.oneOrMore(virtuals.unit(choices, display, span), `${display}...`, span);
  return virtuals.orNone(list, `${display}?...`, span);
}

/** Marks the lexical rules and pads the others. Nothing is skipped after `bare` tokens: eof and error. */
export function applyDisregard(draft: Draft, skip: number | undefined, bare: readonly number[]): void {
  const lexemes = findLexemes(draft);
  const unpadded = reach(draft, bare);
  const skipped = reach(draft, skip === undefined ? [] : [skip]);
  const lexical = reach(draft, [...lexemes, ...unpadded, ...skipped]);
  // Reaching one left side of a semantically determined production makes its rule lexical for all.
  for (const token of lexical) for (const rule of draft.token(token).rules) draft.rules[rule]!.lexical = true;
  if (skip === undefined) return;

  const replacements = new Map<number, number>();
  const replace = (token: number): number => {
    if (!replacements.has(token)) replacements.set(token, replacementOf(token));
    return replacements.get(token)!;
  };
  const replacementOf = (index: number): number => {
    const token = draft.token(index);
    if (token.disregarded || unpadded.has(index)) return index;
    if (token.rules.length === 0 || lexemes.has(index)) return pad(draft, index, skip);
    if (token.kind !== "set") return index;
    // The pieces are padded, not the set, so that the choice between overlapping sets can wait for the next token.
    const copy = draft.addToken("set", token.display, token.span, { ...token, rules: [] });
    for (const rule of token.rules) draft.addRule([copy], draft.rules[rule]!.right.map(replace), "set", token.span);
    return copy;
  };

  const warned = new Set<number>();
  for (const rule of draft.rules.filter((rule) => !rule.lexical && rule.origin !== "set")) {
    rule.right = rule.right.map(replace);
    for (const index of rule.right) {
      const { kind, display } = draft.token(index);
      const shared = lexical.has(index) && !skipped.has(index) && !unpadded.has(index);
      if (!shared || warned.has(index) || (kind !== "named" && kind !== "virtual")) continue;
      warned.add(index);
      const message = `${display} is also part of a lexeme, so nothing is disregarded inside or after it here`;
      const fix = kind === "named"
        ? `add it to the lexemes: lexeme { ${display} }`
        : "write one of the two uses as a named production";
      draft.report(warning("shared-with-lexeme", message, rule.span, { fix }));
    }
  }
}

/** The declared lexemes, and the tokens that share a semantically determined production with one. */
function findLexemes(draft: Draft): Set<number> {
  const lexemes = new Set(tokensWhere(draft, (token) => token.lexeme));
  for (const token of lexemes) {
    draft.token(token).lexeme = true;
    for (const rule of draft.token(token).rules) for (const other of draft.rules[rule]!.left) lexemes.add(other);
  }
  return lexemes;
}

function pad(draft: Draft, inner: number, skip: number): number {
  const { display, span, name, type, precedence, sticky, hidden } = draft.token(inner);
  const padded = draft.addToken("padded", display, span, { name, type, precedence, sticky, hidden, inner });
  draft.addRule([padded], [inner, skip], "disregard", span);
  return padded;
}
