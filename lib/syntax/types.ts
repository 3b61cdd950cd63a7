/**
 * Types of the target language, and values of settings, which may be types. Both languages are read alike: brackets
 * balance, quotes hide what they hold, and the result is one line without comments.
 */
import { error } from "../diagnostic.ts";
import { skipString } from "./code_lexer.ts";
import { expectClosing, failExpecting, rejectLookalike, startsLine } from "./mistakes.ts";
import type { Scanner } from "./scanner.ts";
import type { Statement, TypeName } from "./statement.ts";
import { outsideTemplate, typeTokens } from "./type_tokens.ts";
import { TypeScriptLexer } from "./typescript_lexer.ts";

const CLOSERS: ReadonlyMap<string, string> = new Map([["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"]]);
const PIECE = /\w+|[=-]>|[^]/uy;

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

/** Reads up to a line end, an arrow, a comma, a semicolon or a closing bracket outside the brackets of the type. */
export function readType(scanner: Scanner, expected: string): TypeName {
  const start = scanner.start();
  const open: number[] = [];
  const innermost = (): string => open.length === 0 ? "" : scanner.at(open.at(-1)!);
  const pieces: string[] = [];
  for (;;) {
    if (innermost() === "{") scanner.skipBlankLines();
    else if (open.length > 0) scanner.continueLine();
    const ended = scanner.atLineEnd() || (scanner.sees("->") && (open.length === 0 || startsLine(scanner)));
    const unit = scanner.peek();
    if (open.length === 0 && (ended || ",;)]}".includes(unit))) break;
    if (pieces.length > 0 && scanner.index > scanner.takenEnd) {
      pieces.push(innermost() === "{" && startsLine(scanner) && separatesMembers(pieces.at(-1)!, unit) ? "; " : " ");
    }
    // In `array<int, (1 << 4)>`, what has no `>` is an operator.
    while (unit === ")" && innermost() === "<" && open.length > 1) open.pop();
    if (ended || ")]}".includes(unit) || (unit === ">" && innermost() === "<")) {
      const closer = CLOSERS.get(innermost())!;
      expectClosing(scanner, open.pop()!, closer, "more of the type");
      pieces.push(closer);
    } else {
      if (CLOSERS.has(unit)) open.push(scanner.index);
      pieces.push(readPiece(scanner));
    }
  }
  if (pieces.length === 0) failExpecting(scanner, expected);
  return { text: pieces.join(""), span: scanner.span(start) };
}

/** Generated C declares a value by writing a name after its type, which does not work for these types. */
export function rejectCompoundTypes(scanner: Scanner, statements: readonly Statement[]): void {
  const plain = new Set<string>();
  for (const statement of statements) {
    if (statement.kind !== "production" || !statement.type || scanner.hasGivenUp) continue;
    const { text, span } = statement.type;
    if (plain.has(text) || !isCompound(text)) {
      plain.add(text);
      continue;
    }
    scanner.report(
      error("bad-type", "in C, a token's type cannot spell out an array, a function or a structure", span, {
        fix: "name the type with `typedef`; if it is TypeScript, start the file with `[ target = typescript ]`",
      }),
    );
  }
}

function isCompound(type: string): boolean {
  return outsideTemplate(typeTokens(type, "c")).some(({ text }, index, tokens) => {
    if (text !== "(") return text === "[" || text === "{";
    return ["*", "&", ")"].includes(tokens[index - 1]?.text ?? "") || tokens[index + 1]?.text === "*";
  });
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
