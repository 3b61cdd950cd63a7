/** Finds the end of a piece of the target language: a block in braces, or an expression up to its semicolon. */
import type { Details } from "../diagnostic.ts";
import { type TargetFacts, TARGETS } from "../targets.ts";
import { CLexer } from "./c_lexer.ts";
import type { CodeLexer } from "./code_lexer.ts";
import { failExpecting } from "./mistakes.ts";
import type { Scanner } from "./scanner.ts";
import type { Code } from "./statement.ts";
import { TypeScriptLexer } from "./typescript_lexer.ts";

const LEXERS: Readonly<Record<TargetFacts["family"], (scanner: Scanner, form: Code["form"]) => CodeLexer>> = {
  c: (scanner, form) => new CLexer(scanner, form),
  typescript: (scanner) => new TypeScriptLexer(scanner),
};
const LATER_TARGET = /\btarget[ \t]*=[ \t]*"?(?:typescript|ts|javascript|js)\b/i;

/** The code after the `=` of a procedure or the `!` of an immediate action. */
export function readProcedure(scanner: Scanner): Code {
  scanner.continueLine();
  if (scanner.atLineEnd() || scanner.sees("->")) failExpecting(scanner, "code");
  if (!scanner.sees("{")) return readExpression(scanner);
  const start = scanner.index;
  const block = readBlock(scanner);
  if (!isC(scanner)) {
    if (block.facts.isLikeObject || (scanner.sees(";") && !block.facts.hasStatement)) {
      scanner.fail("object-as-block", "a `{` here starts a block of statements, not an object", scanner.span(start), {
        fix: "put an object in parentheses, `= ({ a: 1 });`, and write no `;` after a block",
      });
    }
  }
  return block;
}

/** The block whose `{` is at the cursor. Only braces must balance: C's macros and conditionals may split the rest. */
export function readBlock(scanner: Scanner): Code {
  const opening = scanner.index++;
  const lexer = startCode(scanner, "block", opening);
  for (let depth = 1; depth > 0;) {
    if (scanner.peek() === "") {
      const span = scanner.span(opening, opening + 1);
      scanner.fail(
        "unterminated-code",
        "the code that starts here has no closing `}`",
        span,
        unclosedAdvice(scanner, opening),
      );
    }
    const token = lexer.next();
    if (token === "{") depth++;
    else if (token === "}") depth--;
  }
  return finishCode(scanner, "block", opening + 1, lexer);
}

function readExpression(scanner: Scanner): Code {
  const start = scanner.index;
  const lexer = startCode(scanner, "expression", start);
  const open: number[] = [];
  let openBraces = 0;
  let end = start;
  for (;;) {
    const index = scanner.index;
    const token = scanner.peek() && lexer.next();
    if (token === "(" || token === "[" || token === "{") {
      open.push(index);
      if (token === "{") openBraces++;
    } else if (open.length > 0 && (token === ")" || token === "]" || token === "}")) {
      if (scanner.at(open.pop()!) === "{") openBraces--;
    } else if (token === ";" && open.length === 0) {
      // An empty expression does what an empty block does.
      return finishCode(scanner, index === start ? "block" : "expression", start, lexer);
    } else if (endsExpression(scanner, token, open.length, openBraces)) {
      scanner.index = index;
      failInExpression(scanner, token, start, end, open.at(-1));
    }
    let last = token === " " ? index : scanner.index;
    while (last > index && scanner.text[last - 1]! <= " ") last--;
    if (last > index) end = last;
  }
}

function endsExpression(scanner: Scanner, token: string, openBrackets: number, openBraces: number): boolean {
  if (token === "\n") return openBrackets === 0 || isC(scanner);
  // In either language, a semicolon that is part of an expression has braces around it.
  if (token === ";") return openBraces === 0;
  return token === "" || token === ")" || token === "]" || token === "}";
}

function failInExpression(scanner: Scanner, token: string, start: number, end: number, opening?: number): never {
  if (opening === undefined) {
    if (token === ")") {
      scanner.fail("syntax-error", "this `)` closes nothing", scanner.span(scanner.index, scanner.index + 1));
    }
    scanner.fail("missing-semicolon", "a `;` must end this code", scanner.span(end, end), {
      fix: isC(scanner)
        ? "add `;`, or write a block, `{ return ...; }`, if the code needs more lines"
        : "add `;`, or put the code in parentheses if it needs more lines",
    });
  }
  const bracket = scanner.at(opening);
  const notes = [{ message: `this \`${bracket}\` is still open`, span: scanner.span(opening, opening + 1) }];
  const span = scanner.span(start, start + 1);
  if (token !== "\n") {
    scanner.fail("unterminated-code", `the code that starts here leaves a \`${bracket}\` open`, span, { notes });
  }
  scanner.fail("unterminated-code", "the code that starts here does not end on its line", span, {
    notes,
    fix: "in C, code that needs more lines is a block: `{ return ...; }`",
  });
}

function startCode(scanner: Scanner, form: Code["form"], start: number): CodeLexer {
  if (!scanner.mode.firstCode) scanner.mode = { ...scanner.mode, firstCode: scanner.span(start, start + 1) };
  return LEXERS[TARGETS[scanner.mode.target].family](scanner, form);
}

function isC({ mode }: Scanner): boolean {
  return TARGETS[mode.target].family === "c";
}

/** The cursor is past the `}` or `;` that ends the code. */
function finishCode(scanner: Scanner, form: Code["form"], start: number, lexer: CodeLexer): Code {
  scanner.take(0);
  const end = scanner.index - 1;
  const text = scanner.text.slice(start, end);
  return { form, text, facts: lexer.factsOf(text), span: scanner.span(start, end) };
}

function unclosedAdvice(scanner: Scanner, opening: number): Details {
  return isC(scanner) && !scanner.mode.targetIsForced && LATER_TARGET.test(scanner.text.slice(opening))
    ? { fix: "it was read as C: `target` must come before the first piece of code" }
    : { fix: "look for a missing `}` in it, or a `{` too many" };
}
