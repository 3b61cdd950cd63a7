/** Set expressions: `~` binds tighter than `&`, and `&` tighter than `+` and `-`. */
import { warning } from "../diagnostic.ts";
import { readKeyword, readRange, seesCharacter } from "./literals.ts";
import { expectClosing, failExpecting, startsLine } from "./mistakes.ts";
import { readName, seesName } from "./names.ts";
import { startsProduction } from "./recovery.ts";
import type { Scanner } from "./scanner.ts";
import type { Keyword, SetChain, SetExpression, UnicodeProperty } from "./statement.ts";

type Operator = SetChain["rest"][number]["operator"];

const SET_MARKS: ReadonlySet<string> = new Set('"~(\\');

export function seesSetOrKeyword(scanner: Scanner): boolean {
  return seesName(scanner) || seesCharacter(scanner) || SET_MARKS.has(scanner.peek());
}

export function readSetOrKeyword(scanner: Scanner, expected: string): SetExpression | Keyword {
  if (!seesSetOrKeyword(scanner)) failExpecting(scanner, expected);
  if (!scanner.sees('"')) return readUnion(scanner);
  const keyword = readKeyword(scanner);
  if (nextOperator(scanner, "+-&")) failKeywordInSet(scanner, keyword);
  return keyword;
}

function readUnion(scanner: Scanner): SetExpression {
  return readChain(scanner, "+-", readIntersection);
}

function readIntersection(scanner: Scanner): SetExpression {
  return readChain(scanner, "&", readOperand);
}

function readChain(scanner: Scanner, operators: string, read: (scanner: Scanner) => SetExpression): SetExpression {
  const start = scanner.start();
  const first = read(scanner);
  let operator = nextOperator(scanner, operators);
  if (!operator) return first;
  const rest: SetChain["rest"][number][] = [];
  for (; operator; operator = nextOperator(scanner, operators)) {
    scanner.take(1);
    scanner.continueLine();
    if (!seesSetOrKeyword(scanner) || (startsLine(scanner) && startsProduction(scanner))) {
      const fix = operator === "+" ? "`+` joins two sets; one or more of `x` is `x...`" : undefined;
      if (seesSetOrKeyword(scanner)) {
        const span = scanner.span(scanner.takenEnd - 1, scanner.takenEnd);
        scanner.fail("syntax-error", `no set follows this \`${operator}\``, span, fix ? { fix } : {});
      }
      failExpecting(scanner, `a set after \`${operator}\``, fix);
    }
    rest.push({ operator, operand: read(scanner) });
  }
  warnOfSplitRange(scanner, first, rest[0]!);
  return { kind: "chain", first, rest, span: scanner.span(start) };
}

/** `'a'-'z'` takes from one character another, which changes nothing. */
function warnOfSplitRange(
  scanner: Scanner,
  first: SetExpression,
  { operator, operand }: SetChain["rest"][number],
): void {
  if (operator !== "-" || first.kind !== "range" || operand.kind !== "range") return;
  const isQuoted = [first, operand].every(({ low, high, text }) => low === high && text.startsWith("'"));
  if (!isQuoted || first.low >= operand.low) return;
  const message = `this is just ${first.text}, as \`-\` takes one set from another`;
  const fix = `a range is written ${first.text}..${operand.text}`;
  scanner.report(warning("character-class", message, { ...first.span, end: operand.span.end }, { fix }));
}

function nextOperator(scanner: Scanner, operators: string): Operator | undefined {
  const unit = scanner.next();
  return unit !== "" && operators.includes(unit) && !scanner.sees("->") ? unit as Operator : undefined;
}

function readOperand(scanner: Scanner): SetExpression {
  if (seesName(scanner)) return readName(scanner, "a set");
  const start = scanner.start();
  if (scanner.accept("~")) {
    scanner.continueLine();
    const operand = scanner.nested(start, () => readOperand(scanner));
    return { kind: "complement", operand, span: scanner.span(start) };
  }
  if (scanner.accept("(")) {
    return scanner.nested(start, () => {
      const inner = readUnion(scanner);
      const fix = "parentheses group only sets; a sequence or a choice goes in braces: `{a, b | c}`";
      expectClosing(scanner, start, ")", "`+`, `-`, `&`", fix);
      return inner;
    });
  }
  if (scanner.sees('"')) failKeywordInSet(scanner, readKeyword(scanner));
  if (scanner.sees("\\")) return readProperty(scanner);
  return seesCharacter(scanner) ? readRange(scanner) : failExpecting(scanner, "a set");
}

function readProperty(scanner: Scanner): UnicodeProperty {
  const start = scanner.index;
  const written = scanner.match(/\\p\{[\w =]+\}/y);
  if (written) return { kind: "property", name: written.slice(3, -1).trim(), span: scanner.span(start) };
  scanner.fail(
    "syntax-error",
    "outside quotes, `\\` only starts a property such as `\\p{Letter}`",
    scanner.span(start, start + 1),
    {
      fix: scanner.peek(1) === "P" ? "the complement is `~\\p{...}`" : "put an escape sequence in quotes: `'\\n'`",
    },
  );
}

function failKeywordInSet(scanner: Scanner, keyword: Keyword): never {
  scanner.fail("keyword-in-set", "a keyword cannot be part of a set expression", keyword.span, {
    fix: keyword.codes.length === 1
      ? "write the character in single quotes"
      : 'a choice is written `{"this" | "that"}`',
  });
}
