/** The statements that start with a name or a type: productions, token declarations and definitions. */
import { warning } from "../diagnostic.ts";
import { failExpecting } from "./mistakes.ts";
import { readName } from "./names.ts";
import { adviceAfterRule, readAlternatives, readAngled, readExpression } from "./rules.ts";
import type { Scanner } from "./scanner.ts";
import type { Alternative, Definition, Name, Production } from "./statement.ts";
import { readParenthesizedType } from "./types.ts";

/** What other notations have in the place of the arrow. */
const FOREIGN_ARROW = /::=|:=|=>|<-|-->|:/y;
const CODE_START = /^(import|export|function|interface|class|typedef|static)\b/;

export function readProductionOrDefinition(scanner: Scanner): Production | Definition {
  const start = scanner.index;
  const type = scanner.sees("(") ? readParenthesizedType(scanner) : undefined;
  const left: Name[] = [];
  let marked: Name | undefined;
  do {
    scanner.continueLine();
    left.push(readName(scanner, "the name of a token"));
    if (scanner.accept("$")) marked = left.at(-1);
  } while (scanner.accept(","));
  rejectForeignArrow(scanner);
  const formals = scanner.sees("<") ? readFormals(scanner, left, marked) : undefined;
  if (scanner.sees("=")) {
    if (formals) failExpecting(scanner, "`->`", "a definition has no parameters; a production has `->`");
    if (!type && !marked && left.length === 1) return readDefinition(scanner, start, left[0]!);
    failExpecting(scanner, "`->`", "a definition has one name, without a type or `$`; a production has `->`");
  }
  if (!scanner.atLineEnd() && !scanner.sees("->")) {
    failExpecting(scanner, "`->` or `=`", adviceAfterName(scanner, left[0]!));
  }
  const alternatives = readRightSides(scanner, scanner.span(start).column);
  return { kind: "production", type, left, formals, marked, alternatives, span: scanner.span(start) };
}

function readFormals(scanner: Scanner, left: readonly Name[], marked: Name | undefined): Name[] {
  const formals = readAngled(scanner, () => readName(scanner, "the name of a parameter"));
  const { name, span } = left.at(-1)!;
  if (marked || scanner.sees("$")) {
    scanner.fail("syntax-error", "the grammar token cannot have parameters", span, {
      fix: `add a production that uses it: \`grammar $ -> ${name}<...>, eof\``,
    });
  }
  if (left.length > 1 || scanner.sees(",")) {
    scanner.fail("syntax-error", "a production with parameters has just one name on its left", span);
  }
  const seen = new Set<string>();
  for (const formal of formals) {
    if (seen.has(formal.name)) {
      scanner.fail("duplicate-parameter", `two parameters of '${name}' are called '${formal.name}'`, formal.span);
    }
    seen.add(formal.name);
  }
  rejectForeignArrow(scanner);
  return formals;
}

function adviceAfterName(scanner: Scanner, { name }: Name): string | undefined {
  if (scanner.sees("-")) return "a name may hold blanks and `_`, but no `-`";
  if (name === "include") return 'it goes in a configuration section: `[ include "file.syn" ]`';
  return CODE_START.test(name) ? "code that belongs to no rule goes between `{` and `}`" : undefined;
}

/** The rules after each arrow, on this line and the next ones, of a production whose left side is at `column`. */
export function readRightSides(scanner: Scanner, column: number): Alternative[] {
  const alternatives: Alternative[] = [];
  while (acceptArrow(scanner, alternatives.length === 0)) {
    const previous = alternatives.at(-1);
    if (previous) warnOfSwallowedName(scanner, previous, column);
    readAlternatives(scanner, alternatives);
    if (!scanner.atLineEnd()) {
      const { elements, procedure } = alternatives.at(-1)!;
      const expected = procedure ? "`|`" : elements.length > 0 ? "`,`, `|`, `=`" : "a token, a set, a keyword, `=`";
      failExpecting(scanner, `${expected} or a new line`, adviceAfterRule(scanner));
    }
  }
  return alternatives;
}

/** Blank lines may stand before an arrow, as they do in real grammars: nothing else could start with one. */
function acceptArrow(scanner: Scanner, isFirst: boolean): boolean {
  const lineEnd = scanner.index;
  scanner.skipBlankLines();
  if (scanner.accept("->")) return true;
  if (isFirst) rejectForeignArrow(scanner);
  scanner.index = lineEnd;
  return false;
}

function rejectForeignArrow(scanner: Scanner): void {
  const start = scanner.start();
  const arrow = scanner.look(FOREIGN_ARROW);
  if (arrow === undefined) return;
  scanner.fail(
    "wrong-arrow",
    `a production is written with \`->\`, not \`${arrow}\``,
    scanner.span(start, start + arrow.length),
    {
      fix: "write `name -> a, b | c`, with commas between the elements and no `;` at the end",
    },
  );
}

/** A left side on a line of its own is a correct last element for a rule that ends in a comma. Only the layout tells. */
function warnOfSwallowedName(scanner: Scanner, rule: Alternative, column: number): void {
  const before = rule.elements.at(-2);
  const last = rule.elements.at(-1);
  if (!before || last?.expression.kind !== "name" || last.expression.span.end !== rule.span.end) return;
  const { name, span } = last.expression;
  if (span.column > column || span.line === before.expression.span.line) return;
  const comma = scanner.text.indexOf(
    ",",
    scanner.indexOf(before.expression.span) + before.expression.span.end - before.expression.span.start,
  );
  scanner.report(
    warning("dangling-comma", `this comma makes \`${name}\` a part of the rule`, scanner.span(comma, comma + 1), {
      notes: [{ message: "it stands where a new production would start", span }],
      fix: `delete the comma, or indent \`${name}\` if it does belong to the rule`,
    }),
  );
}

function readDefinition(scanner: Scanner, start: number, name: Name): Definition {
  scanner.take(1);
  scanner.continueLine();
  const expression = readExpression(scanner);
  if (!scanner.atLineEnd()) {
    const isRule = /[,|:=\w'"]/.test(scanner.peek());
    const fix = isRule ? "`=` names one set, keyword or token; for rules write `->`" : adviceAfterRule(scanner);
    failExpecting(scanner, "the end of the definition", fix);
  }
  return { kind: "definition", name, expression, span: scanner.span(start) };
}
