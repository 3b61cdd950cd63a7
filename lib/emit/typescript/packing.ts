/** Writes tables as the strings that lib/runtime/unpack.ts reads. */
import type { Numbers, Rows } from "../../runtime/tables.ts";
import type { Linker } from "./linker.ts";

const WIDTH = 116;
/** Fewer numbers stand as a list. */
const FEWEST_PACKED = 8;
/** Shorter repeats are left to the compression with which a module is served, which does better on them. */
const SHORTEST_REPEAT = 16;

/** An expression for an `Int32Array`. */
export function numbersText(numbers: Numbers, linker: Linker): string {
  const own = Int32Array.from(numbers);
  if (own.length < FEWEST_PACKED) return `new Int32Array([${own.join(", ")}])`;
  const plain = pack(own);
  const steps = pack(own.map((number, at) => number - (own[at - 1] ?? 0)));
  const text = steps.length < plain.length ? `${template(steps)}, true` : template(plain);
  return `${linker.use("unpack")}(${own.length}, ${text})`;
}

export function rowsText({ bases, checks, values }: Rows, linker: Linker): string {
  const columnsByBase = new Map(Array.from(bases, (base): [number, number[]] => [base, []]));
  columnsByBase.delete(0);
  // No base is 0, so the first place is free.
  for (let at = 1; at < checks.length; at++) {
    if (checks[at] !== checks[0]) columnsByBase.get(at - checks[at]!)?.push(checks[at]!);
  }
  const [gaps, entries]: [number[], number[]] = [[], []];
  for (const [base, columns] of columnsByBase) {
    columns.forEach((column, index) => {
      gaps.push(column - (columns[index - 1] ?? -1));
      entries.push(values[base + column]!);
    });
    gaps.push(0);
  }
  const parts = [checks.length, ...[bases, gaps, entries].map((numbers) => numbersText(numbers, linker))];
  return `${linker.use("unpackRows")}(${`\n${parts.join(",\n")},`.replaceAll("\n", "\n  ")}\n)`;
}

export function pack(numbers: Int32Array): string {
  const pieces: string[] = [];
  /** By the hash of a stretch of numbers: where it was last seen, plus 1. */
  const seen = new Int32Array(1 << 32 - Math.clz32(numbers.length));
  const note = (at: number): number => {
    let hash = 0;
    for (let index = at; index < at + SHORTEST_REPEAT; index++) hash = Math.imul(hash + numbers[index]!, 0x9e3779b1);
    const slot = hash >>> 8 & seen.length - 1;
    const distance = at + 1 - (seen[slot] || at + 1);
    seen[slot] = at + 1;
    return distance;
  };
  const repeatAt = (at: number, distance: number): number => {
    let end = at;
    while (distance > 0 && end < numbers.length && numbers[end] === numbers[end - distance]) end++;
    return end - at;
  };

  for (let at = 0, latest = 0; at < numbers.length;) {
    // Rows that are nearly alike go on repeating at the same distance after each difference.
    const found = at + SHORTEST_REPEAT <= numbers.length ? note(at) : 0;
    const distance = repeatAt(at, found) > repeatAt(at, latest) ? found : latest;
    const length = repeatAt(at, distance);
    if (length < SHORTEST_REPEAT) pieces.push(digitsOf(numbers[at++]!));
    else {
      pieces.push(`${digitsOf(length)}${digitsOf(distance)}~`);
      at += length;
      latest = distance;
    }
  }
  return pieces.join("");
}

function digitsOf(number: number): string {
  if (number < 0) return `_${digitsOf(~number)}`;
  let digits = String.fromCharCode(35 + number % 57);
  for (let rest = Math.floor(number / 57); rest > 0; rest = Math.floor((rest - 1) / 26)) {
    digits = String.fromCharCode(97 + (rest - 1) % 26) + digits;
  }
  return digits;
}

/** A blank after `<` lets the text stand inside an HTML script element. */
function template(text: string): string {
  const lines = text.replaceAll("</", "< /").match(new RegExp(`.{1,${WIDTH}}`, "g"))!;
  return text.length < WIDTH / 2 ? `\`${lines[0]}\`` : `\`\n${lines.join("\n")}\``;
}
