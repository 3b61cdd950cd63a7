/** What ag needs to know of a target language: where a piece of code ends, what names it has, and a type's tokens. */
import type { Scanner } from "./scanner.ts";
import type { CodeFacts } from "./statement.ts";

export type TokenKind = "word" | "literal" | "mark" | "blank";

export interface CodeLexer {
  /**
   * Moves past the next token, blank or comment, of which there must be one. For a bracket, a semicolon or a line end
   * that is not inside a literal or a comment it gives that character, and for anything else some other text. In a
   * block it need stop only for braces.
   */
  next(): string;
  /** Moves past just one token of a type, in which every word counts. A comment is a blank. */
  nextOfType(): TokenKind;
  /** Given the text that it has been moved through. */
  factsOf(text: string): CodeFacts;
}

/** Moves past the string whose quote is at the cursor. */
export function skipString(scanner: Scanner): void {
  const end = scanner.closingQuote();
  if (end === undefined) {
    const span = scanner.span(scanner.index, scanner.index + 1);
    scanner.fail("unterminated-string", "this string is not closed on its line", span);
  }
  scanner.index = end + 1;
}
