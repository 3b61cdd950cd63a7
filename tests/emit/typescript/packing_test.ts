import { assert, assertEquals } from "@std/assert";
import { Linker } from "../../../lib/emit/typescript/linker.ts";
import { literal } from "../../../lib/emit/typescript/literals.ts";
import type { Rows } from "../../../lib/runtime/tables.ts";
import { packRows } from "../../../lib/tables/pack.ts";

/** A value as a module holds it, and what that module makes of the text. */
function writeAndRead<Value>(value: unknown): [text: string, read: Value] {
  const linker = new Linker(false);
  const text = literal(value, linker);
  return [text, new Function(`${linker.text()}\nreturn ${text};`)()];
}

const series = (length: number, term: (index: number) => number) => Array.from({ length }, (_, index) => term(index));
const scattered = (index: number) => Math.imul(index + 1, 0x9e3779b1) >> index % 31;

Deno.test("numbers of any size and sign are read as they were written", () => {
  const lists = [
    [5, -5],
    [0, -1, 56, 57, 57 * 27 - 1, 57 * 27, 2 ** 31 - 1, -(2 ** 31), 0x10ffff],
    series(5000, scattered),
    series(5000, (index) => 3 * index - 70),
    series(5000, (index) => index % 97 === 0 ? index : scattered(index % 200)),
    series(17, () => 7),
  ];
  for (const list of lists) assertEquals([...writeAndRead<Int32Array>(list)[1]], list);
});

Deno.test("packed numbers cannot end a script element", () => {
  const list = series(400, (index) => [25, 12, scattered(index)][index % 3]!);
  const [text, read] = writeAndRead<Int32Array>(list);
  assert(text.includes("< /") && !text.includes("</"));
  assertEquals([...read], list);
});

Deno.test("rows that are nearly alike take little text, and keep every entry and gap", () => {
  const width = 1000;
  const columns = Int32Array.from(series(300, (index) => 3 * index));
  const rows = Array.from({ length: 200 }, (_, row) => ({
    columns: columns.subarray(row % 2),
    values: columns.map((column) => column === 3 * (row % 150) ? -row : scattered(column) >> 16).subarray(row % 2),
  }));
  const [text, { bases, checks, values }] = writeAndRead<Rows>(packRows(rows, width));
  assert(text.length < 200 * 300 / 5, `${text.length} characters`);
  rows.forEach((row, index) => {
    const found = series(width, (column) => column).filter((column) => checks[bases[index]! + column] === column);
    assertEquals(found, [...row.columns]);
    assertEquals(found.map((column) => values[bases[index]! + column]), [...row.values]);
  });
});
