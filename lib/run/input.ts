/** Turns a text into the input that the engine reads, and remembers where each unit came from. */
import { addChunk } from "../runtime/chunks.ts";
import { createInput, type Input as EngineInput, offsetOf, type Place, sliceOf, STAND_IN } from "../runtime/input.ts";
import type { Program } from "./program.ts";

export interface Input {
  /** What offsets index: the source, decoded if it was bytes. */
  readonly text: string;
  /** A word that names no token has the code NaN. */
  readonly units: EngineInput;
  /** By position, and one more start for the end of input. Absent where positions are offsets. */
  readonly starts?: readonly number[] | Int32Array;
  readonly ends?: readonly number[] | Int32Array;
}

export function readInput(
  { inputKind, automaton: { grammar }, words }: Program,
  source: string | Uint8Array,
): Input {
  const units = unitsOf(source);
  const isMalformed = units.tokens.size > 0;
  const text = isMalformed ? units.text.toWellFormed() : units.text;
  if (inputKind === "code points") {
    const decoded = typeof source === "string" ? units : { ...unitsOf(units.text), tokens: units.tokens };
    return { text, units: decoded };
  }
  if (inputKind === "tokens") return readWords(new Map(words), grammar.tokenInput, text);
  if (typeof source !== "string" && isMalformed) {
    return readBytes(Array.from(source, (byte) => String.fromCharCode(byte)).join(""), 0xff);
  }
  // Typed text meets a grammar from a legacy file in that file's encoding.
  return readBytes(text, typeof source === "string" && grammar.encoding === "windows-1252" ? 0xff : 0x7f);
}

function unitsOf(source: string | Uint8Array): EngineInput {
  const units = createInput();
  addChunk(units, source, true);
  return units;
}

/** Characters above `highest` become UTF-8. Of the units of one character, the last covers its text. */
function readBytes(text: string, highest: number): Input {
  const encoder = new TextEncoder();
  const encode = (character: string): string =>
    character.codePointAt(0)! <= highest ? character : String.fromCharCode(...encoder.encode(character));
  const encoded = text.replace(/\P{ASCII}/gu, encode);
  if (encoded.length === text.length) return { text, units: unitsOf(encoded) };
  const starts = new Int32Array(encoded.length + 1).fill(text.length);
  for (let offset = 0, position = 0; offset < text.length;) {
    const code = text.codePointAt(offset)!;
    const length = code <= highest ? 1 : code < 0x800 ? 2 : code <= 0xffff ? 3 : 4;
    starts.fill(offset, position, position += length);
    offset += code > 0xffff ? 2 : 1;
  }
  return { text, units: unitsOf(encoded), starts, ends: starts.subarray(1) };
}

/** A word is a token's name, a character with or without quotes, or `#` and a code. */
function readWords(known: ReadonlyMap<string, number>, tokenInput: boolean, text: string): Input {
  const words = [...text.matchAll(/' '|\S+/g)];
  const units = createInput();
  for (const [word] of words) {
    const code = known.get(word) ?? (/^#-?\d{1,7}$/.test(word) && !tokenInput ? Number(word.slice(1)) : NaN);
    // Only as characters can codes make up a keyword.
    addChunk(units, !tokenInput && code >= 0 && code < 0xd800 ? String.fromCharCode(code) : { code }, false);
  }
  addChunk(units, "", true);
  const starts = [...words.map(({ index }) => index), text.trimEnd().length];
  return { text, units, starts, ends: words.map(({ 0: word, index }) => index + word.length) };
}

/** The code at a position: NaN for a word that names no token, and undefined for a byte that is not UTF-8. */
export function codeAt({ units }: Input, position: number): number | undefined {
  const { tokens } = units;
  const code = sliceOf(units, position, position + 2).codePointAt(0);
  return code === STAND_IN && tokens.has(position) ? tokens.get(position)!.code : code;
}

export function offsetAt({ starts, units }: Input, position: number): number {
  const unit = offsetOf(units, position);
  return starts ? starts[unit]! : unit;
}

/** The offsets of the positions `start` up to `end`. */
export function offsetsOf(input: Input, start: number, end: number): [start: number, end: number] {
  const from = offsetAt(input, start);
  const to = input.ends?.[offsetOf(input.units, end) - 1] ?? offsetAt(input, end);
  return [from, end <= start ? from : Math.max(from, to)];
}

/** The text of the positions `start` up to `end`, as repaired. */
export function textOf(input: Input, start: number, end: number): string {
  return input.units.isMapped ? sliceOf(input.units, start, end) : input.text.slice(...offsetsOf(input, start, end));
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
