/**
 * Pushes CSV through the example's parser, in chunks that end anywhere, and checks that every field arrived.
 * Arguments: the parser's module, and the least number of bytes. Prints the bytes that it pushed.
 */
import { pathToFileURL } from "node:url";
import { createRandom } from "../../lib/random.ts";

interface Module {
  Parser: new (options: { state: (row: string[]) => void }) => { push(chunk: Uint8Array): void; end(): void };
}

const CHUNK = 64 * 1024;
const FIELDS = ["", "7", "2048.25", "2001-09-09", "Zürich", "plain words", 'a "quoted" word', "one, two", "two\nlines"];

const random = createRandom(1);
const rows = Array.from({ length: 5000 }, () => Array.from({ length: 8 }, () => random.pick(FIELDS)));
const quote = (field: string): string => /[",\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
const block = new TextEncoder().encode(rows.map((row) => `${row.map(quote).join(",")}\r\n`).join(""));

const [path = "", length] = Deno.args;
const blocks = Math.ceil(Number(length) / block.length);
const { Parser }: Module = await import(pathToFileURL(path).href);

let count = 0;
const parser = new Parser({
  state(row) {
    const expected = rows[count++ % rows.length]!;
    if (row.length !== expected.length || row.some((field, index) => field !== expected[index])) {
      throw new Error(`Row ${count} is ${JSON.stringify(row)}, not ${JSON.stringify(expected)}`);
    }
  },
});
for (let pushed = 0; pushed < blocks; pushed++) {
  // Each chunk is a fresh copy, as from a real stream, so that a parser that kept them would show it.
  for (let at = 0; at < block.length; at += CHUNK) parser.push(block.slice(at, at + CHUNK));
}
parser.end();
if (count !== blocks * rows.length) throw new Error(`${count} rows arrived, not ${blocks * rows.length}`);
console.log(String(blocks * block.length));
