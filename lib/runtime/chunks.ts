/** Input that comes in chunks, which may be cut inside a character. */
import { addPiece, addText, endOf, type Input, placeOf, type ScannedToken, STAND_IN } from "./input.ts";
import { rank } from "./tables.ts";
import { joinBytes, sequenceLength } from "./utf8.ts";

export function addChunk(input: Input, chunk: string | Uint8Array | ScannedToken, last: boolean): void {
  const { cut } = input;
  input.ended = last;
  if (typeof chunk === "string") {
    if (typeof cut !== "string") addText(input, cut);
    const text = typeof cut === "string" ? cut + chunk : chunk;
    input.cut = !last && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10 ? text.slice(-1) : "";
    addText(input, text.slice(0, text.length - input.cut.length));
  } else if (ArrayBuffer.isView(chunk)) {
    if (typeof cut === "string") addText(input, cut);
    const bytes = typeof cut === "string" ? chunk : joinBytes(cut, chunk);
    let end = bytes.length;
    for (let at = Math.max(end - 3, 0); !last && at < end; at++) if (sequenceLength(bytes, at) < 0) end = at;
    input.cut = end < bytes.length ? new Uint8Array(bytes.subarray(end)) : "";
    addText(input, bytes.subarray(0, end));
  } else if (typeof chunk?.code === "number") {
    input.tokens.set(endOf(input), chunk);
    addPiece(input, String.fromCharCode(STAND_IN), false);
  } else throw new TypeError("The input must be a string or a Uint8Array");
  input.limit = endOf(input);
}

/** Lets go of the input before `position`, except for the places of the `wanted` positions. */
export function forget(input: Input, position: number, wanted: readonly number[]): void {
  const count = rank(input.pieceStarts, position) - 1;
  if (count <= 0) return;
  input.remembered = wanted.length > 0 ? new Map(wanted.map((start) => [start, placeOf(input, start)])) : undefined;
  input.pieces.splice(0, count);
  input.pieceStarts.splice(0, count);
  for (const start of input.tokens.keys()) {
    if (start >= position) break;
    input.tokens.delete(start);
  }
}
