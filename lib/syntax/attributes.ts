/** The entries of a configuration section that list tokens. */
import { readString } from "./literals.ts";
import { expectClosing, failExpecting } from "./mistakes.ts";
import { readName } from "./names.ts";
import { readOperand } from "./rules.ts";
import type { Scanner } from "./scanner.ts";
import type { Attribute, Descriptions, Indentation, Operand, ScopedDisregard, SoftKeywords } from "./statement.ts";

export function moveToBrace(scanner: Scanner, attribute: string): void {
  scanner.continueLine();
  if (!scanner.sees("{")) failExpecting(scanner, `\`{\` after \`${attribute}\``);
}

/** Items in braces, with commas between them and perhaps after the last. */
export function readList<Item>(scanner: Scanner, attribute: string, readItem: () => Item): Item[] {
  moveToBrace(scanner, attribute);
  const opening = scanner.index;
  scanner.take(1);
  return scanner.nested(opening, () => {
    const items: Item[] = [];
    while (!scanner.sees("}") && !scanner.atLineEnd()) {
      items.push(readItem());
      if (!scanner.accept(",")) break;
    }
    expectClosing(scanner, opening, "}", "`,`");
    return items;
  });
}

export function readOperands(scanner: Scanner, attribute: string): Operand[] {
  return readList(scanner, attribute, () => readOperand(scanner, "a token, a set or a keyword"));
}

/** Whether a list follows an index, on this line or the next. No entry starts with a brace. */
export function seesList(scanner: Scanner, index: number = scanner.index): boolean {
  const here = scanner.index;
  scanner.index = index;
  scanner.continueLine();
  const found = scanner.peek() === "{";
  scanner.index = here;
  return found;
}

/** Without a list after it, `in` is a name or a part of one. */
function seesScopes(scanner: Scanner): boolean {
  return scanner.look(/in\b/iy) !== undefined && seesList(scanner, scanner.index + 2);
}

/** The cursor is past `disregard`. */
export function readDisregard(scanner: Scanner, start: number): Attribute | ScopedDisregard {
  scanner.continueLine();
  if (scanner.sees("{")) {
    failExpecting(scanner, "a token or a set", "write `disregard` and one name, without braces, for each");
  }
  const skipped = seesScopes(scanner)
    ? undefined
    : scanner.endingNamesAt(seesScopes, () => readOperand(scanner, "the token or set to disregard"));
  scanner.skipBlanks();
  if (skipped && !seesScopes(scanner)) {
    return { kind: "attribute", name: "disregard", operands: [skipped], span: scanner.span(start) };
  }
  scanner.take(2);
  return { kind: "disregard in", skipped, scopes: readOperands(scanner, "in"), span: scanner.span(start) };
}

export function readSoftKeywords(scanner: Scanner, start: number): SoftKeywords {
  const operands = seesList(scanner) ? readOperands(scanner, "soft keywords") : undefined;
  return { kind: "soft keywords", operands, span: scanner.span(start) };
}

export function readIndentation(scanner: Scanner, start: number): Indentation {
  const names = readList(scanner, "indentation", () => readName(scanner, "the name of a token"));
  const [newline, indent, dedent] = names;
  const span = scanner.span(start);
  if (!newline || !indent || !dedent || names.length > 3 || new Set(names.map(({ name }) => name)).size < 3) {
    scanner.fail("syntax-error", "`indentation` takes three different names", span, {
      fix: "name a line's end, a deeper line and a shallower one: `indentation { newline, indent, dedent }`",
    });
  }
  return { kind: "indentation", newline, indent, dedent, span };
}

export function readDescriptions(scanner: Scanner, start: number): Descriptions {
  const form = 'write `describe { value = "a value" }`';
  const items = readList(scanner, "describe", () => {
    const operand = readOperand(scanner, "a token, a set or a keyword");
    if (!scanner.accept("=")) failExpecting(scanner, "`=` and a description", form);
    if (!scanner.sees('"')) failExpecting(scanner, "a description in double quotes", form);
    const opening = scanner.index;
    const text = readString(scanner);
    if (text.trim() === "") scanner.fail("syntax-error", "this description is empty", scanner.span(opening));
    return { operand, text };
  });
  return { kind: "describe", items, span: scanner.span(start) };
}
