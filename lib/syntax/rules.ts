/** The right side of a production: rules, their elements, and the virtual productions that hold more rules. */
import { readProcedure } from "./code.ts";
import { expectClosing, rejectLookalike, startsLine, warnOfCharacterClass } from "./mistakes.ts";
import { readLoneWord, readName, readWord } from "./names.ts";
import { startsProduction } from "./recovery.ts";
import { Mistake, type Scanner } from "./scanner.ts";
import { readSetOrKeyword, seesSetOrKeyword } from "./sets.ts";
import type { Alternative, Code, Element, Expression, Name, Operand, VirtualProduction } from "./statement.ts";

const ELEMENT = "a token, a set or a keyword";
const NO_PREDICATES = "the only predicate is `%not`, which takes a set, a keyword or a choice of those";
const NOT = /%not\b/y;

/** Rules with `|` between them. Only the first may be null. They are added to `alternatives`. */
export function readAlternatives(scanner: Scanner, alternatives: Alternative[] = []): Alternative[] {
  alternatives.push(readAlternative(scanner));
  while (scanner.accept("|")) {
    const bar = scanner.span(scanner.index - 1);
    scanner.continueLine();
    if (!scanner.atLineEnd()) rejectLookalike(scanner);
    if (!seesElement(scanner) || (startsLine(scanner) && startsProduction(scanner))) {
      scanner.fail("misplaced-null-rule", "no rule follows this `|`", bar, {
        fix: "delete it; a rule with no elements must come first, as in `-> | a | b`",
      });
    }
    alternatives.push(readAlternative(scanner));
  }
  return alternatives;
}

/** Anything that may be an element of a rule, or be given a name. */
export function readExpression(scanner: Scanner): Expression {
  const start = scanner.start();
  if (scanner.accept("!")) return { kind: "action", code: readAction(scanner), span: scanner.span(start) };
  if (scanner.sees("{") || scanner.sees("[")) return readEnclosed(scanner);
  if (scanner.sees("%") && scanner.match(NOT)) {
    scanner.continueLine();
    return { kind: "not", operand: scanner.nested(start, () => readExpression(scanner)), span: scanner.span(start) };
  }
  const expression = readOperand(scanner, ELEMENT);
  const end = scanner.takenEnd;
  const optional = scanner.accept("?");
  const repetition = scanner.accept("...") ? "repeated" : "once";
  if (!optional && repetition === "once") return expression;
  const alternatives = [{ elements: [{ expression }], span: scanner.span(start, end) }];
  return { kind: "virtual", enclosed: false, optional, repetition, alternatives, span: scanner.span(start) };
}

/** A set, a keyword or a name, which may have arguments. */
export function readOperand(scanner: Scanner, expected: string): Operand {
  const start = scanner.start();
  const name = readSetOrKeyword(scanner, expected);
  // Inside brackets, a `<-` is the next production in another notation.
  if (name.kind !== "name" || !scanner.sees("<") || scanner.look(/<-\D/y)) return name;
  const list = readAngled(scanner, () => readArgument(scanner));
  return { kind: "application", name, arguments: list, span: scanner.span(start) };
}

function readArgument(scanner: Scanner): Expression {
  const argument = readExpression(scanner);
  if (argument.kind !== "action") return argument;
  scanner.fail("syntax-error", "code cannot be an argument", argument.span, {
    fix: "name it in a definition, `action = !code;`, and pass that name",
  });
}

/** One or more items between the `<` at the cursor and its `>`. */
export function readAngled<Item>(scanner: Scanner, readItem: () => Item): Item[] {
  const opening = scanner.index;
  scanner.take(1);
  return scanner.nested(opening, () => {
    const items = [readItem()];
    while (scanner.accept(",")) items.push(readItem());
    const fix = scanner.sees("|") ? "a choice goes in braces: `{a | b}`" : undefined;
    expectClosing(scanner, opening, ">", "`,`", fix);
    return items;
  });
}

/** The advice for a habit from other notations, if the cursor is at one where a rule should end. */
export function adviceAfterRule(scanner: Scanner): string | undefined {
  if (scanner.sees(";")) return "delete it: a `;` ends only code that is not in braces";
  if (scanner.sees("*")) return "any number of `x` is `x?...`, and of a sequence `[a, b]...`";
  if (scanner.sees("+")) return "one or more of `x` is `x...`";
  if (scanner.sees("?")) return "what is optional is written `x?`, `x?...`, `[a, b]` or `[a, b]...`";
  if (scanner.sees("/...")) return "`/...` follows only a choice in braces or brackets";
  if (scanner.look(/\/[[(\\^][^\n/]*\//y)) return "there are no regular expressions: `/[a-z]+/` is `'a-z'...`";
  if (scanner.sees("/")) return "a choice is written with `|`";
  if (scanner.sees("..")) return "a repetition has three dots, and a range has a character at each end";
  if (scanner.sees(".")) return "any one character is `~eof`";
  if (scanner.sees("&")) return NO_PREDICATES;
  if (scanner.sees("$")) return "the text that a rule matched is `$text`, in its procedure";
  if (scanner.sees("@")) return "to pick an element's value, name it: `'(', sum:x, ')' = x;`";
  if (scanner.sees("->")) return "start each `->` on a new line, or separate the rules with `|`";
  if (scanner.sees(",")) return "a procedure ends its rule; code in the middle of a rule is written `!code;`";
  return undefined;
}

/** A predicate of a parsing expression grammar reads as an immediate action that lacks its semicolon. */
function readAction(scanner: Scanner): Code {
  const isPredicate = scanner.look(/["'[.]|\w+\s*(?:,|$)/my) !== undefined;
  try {
    return readProcedure(scanner);
  } catch (thrown) {
    if (!isPredicate || !(thrown instanceof Mistake) || thrown.diagnostic.code !== "missing-semicolon") throw thrown;
    throw new Mistake({ ...thrown.diagnostic, fix: `\`!\` starts code, and ${NO_PREDICATES}` });
  }
}

function seesElement(scanner: Scanner): boolean {
  return seesSetOrKeyword(scanner) || scanner.sees("{") || scanner.sees("[") || scanner.sees("!") ||
    (scanner.sees("%") && scanner.look(NOT) !== undefined);
}

function readAlternative(scanner: Scanner): Alternative {
  const before = scanner.takenEnd;
  const first = scanner.start();
  const elements = seesElement(scanner) ? readElements(scanner) : [];
  let precedence: Expression | undefined;
  let nodeKind: Name | undefined;
  while (scanner.sees("%")) {
    if (!precedence && scanner.match(/%prec\b/y)) precedence = readOperand(scanner, "a token after `%prec`");
    else if (!nodeKind && scanner.match(/%as\b/y)) nodeKind = readName(scanner, "a name after `%as`");
    else break;
  }
  const procedure = scanner.accept("=") ? readRuleProcedure(scanner, elements) : undefined;
  return { elements, precedence, nodeKind, procedure, span: scanner.span(scanner.takenEnd > first ? first : before) };
}

/** A definition after a dangling comma reads as a last element and a procedure that lacks its semicolon. */
function readRuleProcedure(scanner: Scanner, elements: readonly Element[]): Code {
  if (scanner.peek() === ">") {
    scanner.fail(
      "syntax-error",
      "a procedure starts with `=`, not `=>`",
      scanner.span(scanner.index - 1, scanner.index + 1),
    );
  }
  try {
    return readProcedure(scanner);
  } catch (thrown) {
    if (!(thrown instanceof Mistake) || thrown.diagnostic.code !== "missing-semicolon") throw thrown;
    const last = elements.at(-1);
    if (elements.length < 2 || last?.expression.kind !== "name" || last.parameter || last.expression.span.column > 1) {
      throw thrown;
    }
    const message =
      `if this is meant to define \`${last.expression.name}\`, delete the comma that ends the line before`;
    throw new Mistake({ ...thrown.diagnostic, notes: [{ message, span: last.expression.span }] });
  }
}

function readElements(scanner: Scanner): Element[] {
  const elements = [readElement(scanner)];
  while (scanner.accept(",")) {
    continueAfterComma(scanner);
    elements.push(readElement(scanner));
  }
  if (seesElement(scanner) && !startsLine(scanner)) {
    scanner.fail("missing-comma", "a `,` must separate the elements of a rule", scanner.span(scanner.takenEnd), {
      fix: adviceForComma(scanner),
    });
  }
  return elements;
}

function adviceForComma(scanner: Scanner): string {
  if (scanner.sees("{")) return "add `,` here, or `=` if the braces hold code";
  const ignoresCase = scanner.at(scanner.index - 1) === '"' && scanner.look(/i\b/y);
  return ignoresCase ? "add `,` here; to match either case, write `[ ~case sensitive ]`" : "add `,` here";
}

function continueAfterComma(scanner: Scanner): void {
  const end = scanner.index;
  scanner.continueLine();
  if (seesElement(scanner) && !startsLine(scanner)) return;
  const comma = scanner.span(end - 1, end);
  const fix = "delete the comma";
  if (scanner.atLineEnd() || scanner.look(/->|[|=}\]]/y)) {
    scanner.fail("dangling-comma", "no element follows this comma", comma, {
      fix: scanner.atLineEnd() ? `${fix}, or continue the rule on the very next line` : fix,
    });
  }
  if (startsLine(scanner) && startsProduction(scanner)) {
    const notes = [{ message: "this starts a new statement", span: scanner.span(scanner.index, scanner.index + 1) }];
    scanner.fail("dangling-comma", "this comma makes the next line a part of the rule", comma, { notes, fix });
  }
}

function readElement(scanner: Scanner): Element {
  const expression = readLoneWord(scanner) ?? readExpression(scanner);
  if (!scanner.accept(":")) return { expression, parameter: undefined };
  scanner.continueLine();
  return { expression, parameter: readWord(scanner, "the name of a parameter") };
}

function readEnclosed(scanner: Scanner): VirtualProduction {
  const start = scanner.index;
  const inBrackets = scanner.peek() === "[";
  warnOfCharacterClass(scanner);
  scanner.take(1);
  const alternatives = scanner.nested(start, () => {
    const inner = readAlternatives(scanner);
    expectClosing(scanner, start, inBrackets ? "]" : "}", "`,`, `|`, `=`", adviceAfterRule(scanner));
    return inner;
  });
  const optional = inBrackets || scanner.accept("?");
  const repetition = scanner.accept("/...") ? "alternating" : scanner.accept("...") ? "repeated" : "once";
  const span = scanner.span(start);
  if (alternatives[0]!.elements.length === 0) {
    if (optional || repetition === "alternating") {
      const where = optional
        ? `${inBrackets ? "brackets, which match" : "an optional choice, which matches"} nothing already`
        : "an alternating sequence";
      scanner.fail("misplaced-null-rule", `a rule with no elements is ambiguous in ${where}`, span, {
        fix: optional ? "leave it out, or use braces: `{ | a | b}`" : "leave it out, and use brackets: `[a | b]/...`",
      });
    }
  }
  return { kind: "virtual", enclosed: true, optional, repetition, alternatives, span };
}
