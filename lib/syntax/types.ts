/**
 * Types of the target language, and values of settings, which may be types. Both languages are read alike: brackets
 * balance, quotes hide what they hold, and the result is one line without comments.
 */
import { skipString } from "./code_lexer.ts";
import type { Scanner } from "./scanner.ts";
import { expectClosing, failExpecting, rejectLookalike } from "./slips.ts";
import type { TypeName } from "./statement.ts";
import { TypeScriptLexer } from "./typescript_lexer.ts";

const CLOSERS: ReadonlyMap<string, string> = new Map([["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"]]);
const PIECE = /[\p{ID_Continue}$]+|=>|[^]/uy;

/** The type whose `(` is at the cursor. */
export function readParenthesizedType(scanner: Scanner): TypeName {
  const opening = scanner.start();
  scanner.take(1);
  return scanner.nested(opening, () => {
    const type = readType(scanner, "a type");
    expectClosing(scanner, opening, ")", "more of the type");
    return type;
  });
}

/** Reads up to a line end, an arrow, a comma or a closing bracket that is not inside a bracket of the type. */
export function readType(scanner: Scanner, expected: string): TypeName {
  const start = scanner.start();
  const open: number[] = [];
  const pieces: string[] = [];
  for (;;) {
    const inBraces = open.length > 0 && scanner.at(open.at(-1)!) === "{";
    if (inBraces) scanner.skipBlankLines();
    else if (open.length > 0) scanner.continueLine();
    const ended = scanner.atLineEnd() || scanner.sees("->");
    const unit = scanner.peek();
    if (open.length === 0 && (ended || ",)]}".includes(unit))) break;
    const gap = pieces.length === 0 ? "" : scanner.text.slice(scanner.takenEnd, scanner.index);
    if (gap !== "") pieces.push(inBraces && gap.includes("\n") && separatesMembers(pieces.at(-1)!, unit) ? "; " : " ");
    if (ended || ")]}".includes(unit) || (unit === ">" && open.length > 0 && scanner.at(open.at(-1)!) === "<")) {
      const opening = open.pop()!;
      expectClosing(scanner, opening, CLOSERS.get(scanner.at(opening))!, "more of the type");
      pieces.push(unit);
    } else {
      if (CLOSERS.has(unit)) open.push(scanner.index);
      pieces.push(readPiece(scanner));
    }
  }
  if (pieces.length === 0) failExpecting(scanner, expected);
  return { text: pieces.join(""), span: scanner.span(start) };
}

/** In an object type a line end may stand for a semicolon, which must come back when the lines are joined. */
function separatesMembers(before: string, after: string): boolean {
  return !/^(?:[{,;:|&?.=]|=>|extends|keyof|typeof)$/.test(before) && !"}|&?:.=,;".includes(after);
}

function readPiece(scanner: Scanner): string {
  const start = scanner.index;
  const unit = scanner.peek();
  if (unit === '"' || unit === "'") skipString(scanner);
  else if (unit === "`") skipTemplate(scanner);
  else {
    if (!/\p{L}/u.test(scanner.peekCharacter())) rejectLookalike(scanner);
    scanner.match(PIECE);
  }
  scanner.take(0);
  return scanner.text.slice(start, scanner.index);
}

function skipTemplate(scanner: Scanner): void {
  const lexer = new TypeScriptLexer(scanner);
  do lexer.next(); while (lexer.inTemplate && scanner.peek() !== "");
}
