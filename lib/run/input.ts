/** Turns a text into the units that a machine reads, and remembers where each came from. Embedded in the report. */
import type { Machine } from "./machine.ts";

export interface Input {
  /** What offsets index: the source, decoded if it was bytes. */
  readonly text: string;
  /** Malformed UTF-8 and unknown token names have a code below any universe. */
  readonly codes: Int32Array;
  /** By unit, and one more for the end of input. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** A place in a text. */
export interface Place {
  /** In UTF-16 units. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
}

export function noCode(): number {
  return -0x80000000;
}

export function readInput(machine: Machine, source: string | Uint8Array): Input {
  const text = typeof source === "string" ? source : new TextDecoder("utf-8", { ignoreBOM: true }).decode(source);
  if (machine.reading === "tokens") return readWords(machine, text);
  const malformed = typeof source === "string" ? -1 : firstMalformed(source, text);
  if (machine.reading === "code points") {
    const input = readUnits(text, text.length, (code) => [code]);
    if (malformed >= 0) input.codes[input.starts.indexOf(malformed)] = noCode();
    return input;
  }
  if (typeof source !== "string" && malformed >= 0) {
    return readUnits(Array.from(source, (byte) => String.fromCharCode(byte)).join(""), source.length, (byte) => [byte]);
  }
  // Typed text meets a grammar from a legacy file in that file's encoding.
  const highest = typeof source === "string" && machine.automaton.grammar.encoding === "windows-1252" ? 0xff : 0x7f;
  const encoder = new TextEncoder();
  const bytesOf = (code: number): Iterable<number> =>
    code <= highest ? [code] : encoder.encode(String.fromCodePoint(code));
  return readUnits(text, encoder.encode(text).length, bytesOf);
}

/** The offset in `text` of the first replacement character that the bytes did not spell out, or -1. */
export function firstMalformed(bytes: Uint8Array, text: string): number {
  const encoder = new TextEncoder();
  let byte = 0;
  for (let from = 0, at; (at = text.indexOf("\ufffd", from)) >= 0; from = at + 1, byte += 3) {
    byte += encoder.encode(text.slice(from, at)).length;
    if (bytes[byte] !== 0xef || bytes[byte + 1] !== 0xbf || bytes[byte + 2] !== 0xbd) return at;
  }
  return -1;
}

/** Of the units of one character, the last covers its text. */
export function readUnits(text: string, most: number, unitsOf: (code: number) => Iterable<number>): Input {
  const codes = new Int32Array(most);
  const starts = new Int32Array(most + 1);
  let count = 0;
  for (let offset = 0; offset < text.length;) {
    const code = text.codePointAt(offset)!;
    for (const unit of unitsOf(code)) {
      codes[count] = unit;
      starts[count++] = offset;
    }
    offset += code > 0xffff ? 2 : 1;
  }
  starts[count] = text.length;
  return { text, codes: codes.subarray(0, count), starts: starts.subarray(0, count + 1), ends: starts.subarray(1) };
}

/** A word is a token's name, a character with or without quotes, or `#` and a code. */
export function readWords(machine: Machine, text: string): Input {
  const known = new Map(machine.words);
  const numbered = (word: string): boolean => /^#-?\d{1,7}$/.test(word) && !machine.automaton.grammar.tokenInput;
  const words = [...text.matchAll(/' '|\S+/g)];
  return {
    text,
    codes: Int32Array.from(words, ([word]) => known.get(word) ?? (numbered(word) ? Number(word.slice(1)) : noCode())),
    starts: Int32Array.from([...words.map(({ index }) => index), text.trimEnd().length]),
    ends: Int32Array.from(words, ({ 0: word, index }) => index + word.length),
  };
}

/** The offsets of the units `start` up to `end`. */
export function offsetsOf({ starts, ends }: Input, start: number, end: number): [start: number, end: number] {
  return [starts[start]!, end > start ? ends[end - 1]! : starts[start]!];
}

/** A function from an offset to its place. Asked in ascending order, it reads the text only once. */
export function locator(text: string): (offset: number) => Place {
  let [at, line, column] = [0, 1, 1];
  return (offset) => {
    if (offset < at) [at, line, column] = [0, 1, 1];
    for (; at < offset; at += text.codePointAt(at)! > 0xffff ? 2 : 1) {
      if (text[at] === "\n") [line, column] = [line + 1, 1];
      else column++;
    }
    return { offset, line, column };
  };
}
