/**
 * The input, which may come in chunks. A position counts the UTF-16 units before it in all the input so far.
 *
 * The engine reads from a window. Behind that, the input stays in pieces for as long as a rule may ask for it.
 */
import { rank } from "./tables.ts";
import { decodeStretches } from "./utf8.ts";

/** A place in a text. */
export interface Place {
  /** In UTF-16 units for a string, and in bytes for bytes. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
}

interface Piece {
  text: string;
  readonly fromBytes: boolean;
  /** A repair has put it there. */
  readonly inserted?: boolean;
  /** The place of every 64th unit, as far as anyone has asked. */
  readonly places: Place[];
}

/** A token from a scanner, or with no code a byte that is not UTF-8. */
export interface ScannedToken {
  readonly code?: number;
  readonly value?: unknown;
}

/** Stands in the text for a scanned token. */
export const STAND_IN = 0xdfff;

/** A shorter piece takes up the next chunk, since each piece costs far more than a character does. */
const SHORT_PIECE = 1024;

export interface Input {
  /** The window: the input from the position `base` on. */
  text: string;
  base: number;
  /** The position from which a keyword may run on into the next chunk; else the end. */
  limit: number;
  ended: boolean;
  /** By position. */
  readonly tokens: Map<number, ScannedToken>;
  readonly pieces: Piece[];
  readonly pieceStarts: number[];
  /** The places still wanted in pieces that are gone. */
  remembered: Map<number, Place> | undefined;
  /** Offsets may differ from positions. */
  isMapped: boolean;
  /** The start of a character that the last chunk cut. */
  cut: string | Uint8Array;
}

export function createInput(): Input {
  return {
    text: "",
    base: 0,
    limit: 0,
    ended: false,
    tokens: new Map(),
    pieces: [],
    pieceStarts: [],
    remembered: undefined,
    isMapped: false,
    cut: "",
  };
}

export function endOf({ base, text }: Input): number {
  return base + text.length;
}

/** Adds a text that ends with a whole character. */
export function addText(input: Input, text: string | Uint8Array): void {
  if (typeof text === "string") return addPiece(input, text, false);
  if (!ArrayBuffer.isView(text)) throw new TypeError("The input must be a string or a Uint8Array");
  input.isMapped = true;
  const stretches = decodeStretches(text);
  let position = endOf(input) - 1;
  for (const stretch of stretches.slice(0, -1)) input.tokens.set(position += stretch.length + 1, {});
  addPiece(input, stretches.join(String.fromCharCode(STAND_IN)), true);
}

/** Gives an empty input all its text at once. */
export function fill(input: Input, text: string | Uint8Array): void {
  addText(input, text);
  input.ended = true;
  input.limit = endOf(input);
}

export function addPiece(input: Input, text: string, fromBytes: boolean): void {
  const { pieces } = input;
  const last = pieces[pieces.length - 1];
  if (last && (text === "" || (last.fromBytes === fromBytes && last.text.length + text.length <= SHORT_PIECE))) {
    last.text += text;
  } else {
    const place = last ? walk(last, last.places.length - 1, last.text.length) : { offset: 0, line: 1, column: 1 };
    pieces.push({ text, fromBytes, places: [place] });
    input.pieceStarts.push(endOf(input));
  }
  input.text += text;
}

/** Makes the window start at a position that has not been forgotten. */
export function moveWindow(input: Input, position: number): void {
  input.text = sliceOf(input, position, endOf(input));
  input.base = position;
}

export function sliceOf(input: Input, start: number, end: number): string {
  const { base } = input;
  return start >= base ? input.text.slice(start - base, end - base) : sliceOfPieces(input, start, end);
}

function sliceOfPieces({ pieces, pieceStarts: starts }: Input, start: number, end: number): string {
  let text = "";
  for (let index = Math.max(rank(starts, start) - 1, 0); index < starts.length && starts[index]! < end; index++) {
    text += pieces[index]!.text.slice(Math.max(start - starts[index]!, 0), end - starts[index]!);
  }
  return text;
}

export function placeOf({ pieces, pieceStarts, remembered }: Input, position: number): Place {
  const index = rank(pieceStarts, position) - 1;
  const piece = pieces[index];
  if (piece === undefined) return remembered!.get(position)!;
  const { places } = piece;
  const at = position - pieceStarts[index]!;
  while (places.length <= at >> 6) places.push(walk(piece, places.length - 1, places.length << 6));
  return walk(piece, at >> 6, at);
}

export function offsetOf(input: Input, position: number): number {
  return input.isMapped ? placeOf(input, position).offset : position;
}

/** The position that has an offset, unless a stream has let go of it. */
export function positionAt(input: Input, offset: number): number | undefined {
  let low = input.pieceStarts[0]!;
  if (offsetOf(input, low) > offset) {
    return [...input.remembered ?? []].find(([, place]) => place.offset === offset)?.[0];
  }
  for (let high = endOf(input); low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (offsetOf(input, middle) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether a stream still knows the place of a position. */
export function hasPlace({ pieceStarts, remembered }: Input, position: number): boolean {
  return position >= pieceStarts[0]! || (remembered?.has(position) ?? false);
}

/** The place at an index of a piece, counted from one of its known places. */
function walk({ text, fromBytes, inserted, places }: Piece, known: number, index: number): Place {
  let { offset, line, column } = places[known]!;
  for (let at = known << 6; at < index && !inserted; at++) {
    const unit = text.charCodeAt(at);
    offset++;
    column++;
    if (unit === 10) {
      line++;
      column = 1;
    } else if (unit >> 10 === 0xdc00 >> 10) {
      if (at > 0 && text.charCodeAt(at - 1) >> 10 === 0xd800 >> 10) column--;
    } else if (unit > 0x7f && fromBytes) offset += unit > 0x7ff ? 2 : 1;
  }
  return { offset, line, column };
}
