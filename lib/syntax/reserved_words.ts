/** The words that each language keeps for itself. */
import type { TargetFacts } from "../targets.ts";

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}

/** Keywords of TypeScript that are values or types themselves. */
const VALUE_WORDS = "false null super this true void";
/** Keywords of TypeScript that may be a whole statement. */
const JUMP_WORDS = "break continue debugger return";
const OTHER_WORDS = `case catch class const default delete do else enum export extends finally for function if import in
  instanceof let new switch throw try typeof var while with`;

export const TYPESCRIPT_KEYWORDS: ReadonlySet<string> = words(`${VALUE_WORDS} ${JUMP_WORDS} ${OTHER_WORDS}`);
export const TYPESCRIPT_VALUES: ReadonlySet<string> = words(VALUE_WORDS);
const JUMPS = words(JUMP_WORDS);
/** The other keywords that can start an expression. */
const STARTERS = words("class delete function import new typeof");
/** The keywords that a parenthesis, or a bracket, never follows. */
const NOT_CALLED = words("break class const continue debugger default enum export finally let try var");
const NOT_INDEXED = words(
  "break catch class continue debugger default enum export finally for function if import new switch try while with",
);

/** What no parameter of a function can be called. C++ is left out, as a parser for C may never meet its compiler. */
export const RESERVED_WORDS: Readonly<Record<TargetFacts["family"], ReadonlySet<string>>> = {
  c: words(
    `auto break case char const continue default do double else enum extern float for goto if int long register return
    short signed sizeof static struct switch typedef union unsigned void volatile while`,
  ),
  typescript: new Set([
    ...TYPESCRIPT_KEYWORDS,
    ...words("arguments await eval implements interface package private protected public static yield"),
  ]),
};

/** Whether a keyword of TypeScript stands between two tokens as a variable could, as in `({ then, else })`. */
export function standsAsVariable(keyword: string, before: string, after: string): boolean {
  if (before === "as") return false;
  if (TYPESCRIPT_VALUES.has(keyword)) return true;
  if (after === "(" ? NOT_CALLED.has(keyword) : after === "[" && NOT_INDEXED.has(keyword)) return true;
  const isOperand = ["[", "=", "?", "..."].includes(before);
  if (isOperand && !STARTERS.has(keyword)) return true;
  if (JUMPS.has(keyword)) return before === "," || [",", ")", "]", "."].includes(after);
  if (after === ".") return keyword !== "new" && keyword !== "import";
  if (after === "*") return !["function", "import", "export"].includes(keyword);
  return after.length === 1 && ",)]};?=+-/%&|^>".includes(after);
}
