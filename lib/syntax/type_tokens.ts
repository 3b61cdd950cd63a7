/** The tokens of one of the user's types, from the lexer of its language. Nothing else takes a type's text apart. */
import { LimitExceeded } from "../limits.ts";
import type { TargetFacts } from "../targets.ts";
import { CLexer } from "./c_lexer.ts";
import type { TokenKind } from "./code_lexer.ts";
import { Mistake, Scanner } from "./scanner.ts";
import { TypeScriptLexer } from "./typescript_lexer.ts";

/** A literal has its quotes, so the text alone tells a word or a mark from it. */
export interface TypeToken {
  readonly kind: Exclude<TokenKind, "blank">;
  readonly text: string;
  /** A comment counts as a blank. */
  readonly followsBlank: boolean;
}

export function typeTokens(type: string, family: TargetFacts["family"]): TypeToken[] {
  const scanner = new Scanner("", { nestComments: false, target: family, targetIsForced: true });
  scanner.append(type);
  scanner.complete = true;
  const lexer = family === "c" ? new CLexer(scanner, "expression") : new TypeScriptLexer(scanner);
  const tokens: TypeToken[] = [];
  let followsBlank = false;
  while (scanner.index < type.length) {
    const start = scanner.index;
    let kind: TokenKind = "literal";
    try {
      kind = lexer.nextOfType();
    } catch (thrown) {
      // The reader takes the quotes of both languages, so this may be no type of this one. Its compiler will say so.
      if (!(thrown instanceof Mistake || thrown instanceof LimitExceeded)) throw thrown;
      scanner.index = type.length;
    }
    if (kind !== "blank") tokens.push({ kind, text: type.slice(start, scanner.index), followsBlank });
    followsBlank = kind === "blank";
  }
  return tokens;
}

export function spellTokens(tokens: readonly TypeToken[]): string {
  return tokens.map(({ text, followsBlank }, index) => followsBlank && index > 0 ? ` ${text}` : text).join("");
}

/** The tokens of a C++ type before its first `<`, and from its last `>` on. */
export function outsideTemplate(tokens: readonly TypeToken[]): readonly TypeToken[] {
  const open = tokens.findIndex(({ text }) => text === "<");
  const close = tokens.findLastIndex(({ text }) => text === ">");
  return open < 0 || close < open ? tokens : [...tokens.slice(0, open), ...tokens.slice(close)];
}
