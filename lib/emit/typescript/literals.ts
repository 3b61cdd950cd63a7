/** Values as TypeScript source. */
import type { CharacterSet } from "../../grammar/character_set.ts";
import type { Procedure } from "../../grammar/grammar.ts";
import type { Rows } from "../../runtime/tables.ts";
import { narrowestType } from "../../tables/pack.ts";
import { wrapNumbers } from "../output.ts";
import type { Linker } from "./linker.ts";
import { numbersText, rowsText } from "./packing.ts";

const WIDTH = 120;

function escapeUnit(unit: number): string {
  return `\\u${unit.toString(16).padStart(4, "0")}`;
}

/** A string literal with nothing invisible in it, which may also stand inside an HTML script element. */
export function quote(text: string): string {
  const escape = (match: string): string => match.split("").map((unit) => escapeUnit(unit.charCodeAt(0))).join("");
  return JSON.stringify(text).replace(/(?! )[\p{C}\p{Z}]|<(?=[/!])/gu, escape);
}

export function typedArray(numbers: ArrayLike<number>): string {
  const { bits, signed } = narrowestType(numbers);
  const lines = wrapNumbers(numbers, WIDTH);
  return `new ${signed ? "Int" : "Uint"}${bits}Array([${lines.length < 60 ? lines.trim() : `\n${lines}\n`}])`;
}

/** An array or an object with these entries, several to a line. */
export function collection(open: string, entries: readonly string[], close: string): string {
  return entries.length === 0 ? open + close : `${open}\n${wrap(entries.map((entry) => `${entry},`), "  ")}\n${close}`;
}

/** Pieces with blanks between them, in full lines. */
export function wrap(pieces: readonly string[], indent: string): string {
  return fillLines(pieces, indent).join("\n");
}

export function fillLines(pieces: readonly string[], indent: string): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length === 0 || lines.at(-1)!.length + piece.length + 1 > WIDTH) lines.push(indent + piece);
    else lines[lines.length - 1] += ` ${piece}`;
  }
  return lines;
}

/** The class of a regular expression for the UTF-16 units in a set. */
export function unitClass(units: CharacterSet): string {
  const spell = (unit: number): string => String.fromCharCode(unit).replace(/[^ -~]|[-[\]^\\]/, () => escapeUnit(unit));
  return `[${units.map(([low, high]) => low === high ? spell(low) : `${spell(low)}-${spell(high)}`).join("")}]`;
}

/** Source text that stands in a value as it is. */
export class Expression {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A stack trace thus shows the line in the syntax file even where no source map applies. */
export function procedureName({ number, code }: Procedure): string {
  return `agProcedure${number}AtLine${code.span.line}`;
}

export function propertyKey(name: string): string {
  return name === "__proto__" ? `[${quote(name)}]` : /^([a-z_]\w*|[1-9]\d*|0)$/i.test(name) ? name : quote(name);
}

/** Plain data, without the members that are undefined. Arrays of numbers and sparse rows are packed. */
export function literal(value: unknown, linker: Linker): string {
  if (value instanceof Expression) return value.text;
  if (typeof value !== "object") return typeof value === "string" ? quote(value) : String(value);
  if (ArrayBuffer.isView(value)) return numbersText(value as Int32Array, linker);
  if (Array.isArray(value)) {
    if (typeof value[0] === "number") return numbersText(value, linker);
    return collection("[", value.map((item) => literal(item, linker)), "]");
  }
  if (ArrayBuffer.isView((value as Partial<Rows>).checks)) return rowsText(value as Rows, linker);
  const members = Object.entries(value!).filter(([, member]) => member !== undefined)
    .map(([name, member]) => `${propertyKey(name)}: ${literal(member, linker)}`);
  if (members.every((member) => member.length < 20)) return collection("{", members, "}");
  return `{\n${members.map((member) => `  ${member.replaceAll("\n", "\n  ")},\n`).join("")}}`;
}
