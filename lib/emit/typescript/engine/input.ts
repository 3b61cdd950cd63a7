/** The text of the class that decodes the input, keeps as much of it as is needed, and finds places in it. */
import { when } from "../../output.ts";
import type { Plan } from "../plan.ts";

export function inputText(plan: Plan): string {
  const { grammar, needs } = plan;
  const tokenColumn = grammar.tokenInput
    ? `token.code > 1 && token.code < AG_TERMINAL_COUNT${
      grammar.error === undefined ? "" : ` && token.code !== ${grammar.error}`
    } ? token.code : 0`
    : "agColumn(token.code)";
  const accessors = Object.entries({ $text: SLICE, $span: SPAN, $position: POSITION })
    .filter(([name]) => needs.names.has(name)).map(([, text]) => `\n${text}`);
  return `
interface AgPlace {
  offset: number;
  line: number;
  column: number;
}

interface AgPiece {
  readonly text: string;
  readonly fromBytes: boolean;
  /** The place of every 64th unit, as far as anyone has asked. */
  readonly places: AgPlace[];
}

/** A token from a scanner, or with no code a byte that is not UTF-8. */
interface AgToken {
  readonly code?: number;
  readonly value?: unknown;
}

/** Stands in the text for an \`AgToken\`. */
const agStandIn = 0xdfff;

/** A position counts the UTF-16 units before it, in all the input so far. */
class AgInput {
  /** The input from the position \`base\` on. */
  text = "";
  base = 0;
  /** The index in \`text\` from which more input is needed to tell what stands there. */
  limit = 0;
  ended = false;
  readonly tokens = new Map<number, AgToken>();
  readonly #pieces: AgPiece[] = [];
  readonly #pieceStarts: number[] = [];
  /** The places still wanted in pieces that are gone. */
  #remembered: Map<number, AgPlace> | undefined;
  #hasBytes = false;
  /** The start of a character that the last chunk cut. */
  #cut: string | Uint8Array = "";

  add(chunk: string | Uint8Array | AgToken, last: boolean): void {
    const cut = this.#cut;
    this.#cut = "";
    this.ended = last;
    if (typeof chunk === "string") {
      if (typeof cut !== "string") this.#addBytes(cut, true);
      this.#addString(typeof cut === "string" ? cut + chunk : chunk, last);
    } else if (ArrayBuffer.isView(chunk)) {
      if (typeof cut === "string") this.#addString(cut, true);
      this.#addBytes(typeof cut === "string" ? chunk : agJoin(cut, chunk), last);
    } else if (typeof chunk?.code === "number") {
      this.#cut = cut;
      this.tokens.set(this.base + this.text.length, chunk);
      this.#addPiece(String.fromCharCode(agStandIn), false);
    } else throw new TypeError("The input must be a string or a Uint8Array");
    ${when(!needs.keywords, "this.limit = this.text.length;")}
${when(needs.keywords, KEYWORD_LIMIT)}
  }

  #addString(text: string, whole: boolean): void {
    if (!whole && /[\\ud800-\\udbff]/.test(text.slice(-1))) this.#cut = text.slice(-1);
    this.#addPiece(text.slice(0, text.length - this.#cut.length), false);
  }

  #addBytes(bytes: Uint8Array, whole: boolean): void {
    this.#hasBytes = true;
    let end = bytes.length;
    for (let at = Math.max(end - 3, 0); !whole && at < end; at++) if (agSequenceLength(bytes, at) < 0) end = at;
    if (end < bytes.length) this.#cut = new Uint8Array(bytes.subarray(end));
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    let text = decoder.decode(bytes.subarray(0, end));
    if (text.includes("\\ufffd")) {
      text = "";
      let from = 0;
      for (let at = 0, length; at < end; at += Math.max(length, 1)) {
        if ((length = agSequenceLength(bytes, at)) > 0) continue;
        text += decoder.decode(bytes.subarray(from, at));
        this.tokens.set(this.base + this.text.length + text.length, {});
        text += String.fromCharCode(agStandIn);
        from = at + 1;
      }
      text += decoder.decode(bytes.subarray(from, end));
    }
    this.#addPiece(text, true);
  }

  #addPiece(text: string, fromBytes: boolean): void {
    const before = this.#pieces.at(-1);
    if (before && text === "") return;
    const place = before ? agWalk(before, before.places.length - 1, before.text.length) : agFirstPlace;
    this.#pieces.push({ text, fromBytes, places: [place] });
    this.#pieceStarts.push(this.base + this.text.length);
    this.text += text;
  }

  /** The parser has read up to this position. */
  moveTo(position: number): void {
    this.text = this.text.slice(position - this.base);
    this.base = position;
  }

  /** Lets go of the input before \`position\`, except for the places of the \`wanted\` positions. */
  forget(position: number, wanted: readonly number[]): void {
    const count = agRank(this.#pieceStarts, position) - 1;
    if (count <= 0) return;
    this.#remembered = wanted.length > 0 ? new Map(wanted.map((start) => [start, this.placeOf(start)])) : undefined;
    this.#pieces.splice(0, count);
    this.#pieceStarts.splice(0, count);
    for (const start of this.tokens.keys()) {
      if (start >= position) break;
      this.tokens.delete(start);
    }
  }

  /** The column for the code point at a position. */
  columnAt(position: number, code: number): number {
    const token = code === agStandIn ? this.tokens.get(position) : undefined;
    if (token === undefined) return agColumn(code);
    if (token.code === undefined || !Number.isInteger(token.code)) return 0;
    return ${tokenColumn};
  }

  placeOf(position: number): AgPlace {
    const index = agRank(this.#pieceStarts, position) - 1;
    const piece = this.#pieces[index];
    if (piece === undefined) return this.#remembered!.get(position)!;
    const { places } = piece;
    const at = position - this.#pieceStarts[index]!;
    while (places.length <= at >> 6) places.push(agWalk(piece, places.length - 1, places.length << 6));
    return agWalk(piece, at >> 6, at);
  }

  offsetOf(position: number): number {
    return this.#hasBytes ? this.placeOf(position).offset : position;
  }${accessors.join("")}
}
${HELPERS}`;
}

const KEYWORD_LIMIT = `
    const { text } = this;
    let limit = last ? text.length : Math.max(text.length - AG_LONGEST, 0);
    while (limit < text.length && agKeywordAt(text, limit, false) >= 0) limit++;
    this.limit = limit;`;

const SLICE = `
  slice(start: number, end: number): string {
    const { base } = this;
    return start >= base ? this.text.slice(start - base, end - base) : this.#sliceOfPieces(start, end);
  }

  #sliceOfPieces(start: number, end: number): string {
    const starts = this.#pieceStarts;
    let text = "";
    for (let index = agRank(starts, start) - 1; index < starts.length && starts[index]! < end; index++) {
      text += this.#pieces[index]!.text.slice(Math.max(start - starts[index]!, 0), end - starts[index]!);
    }
    return text;
  }`;

const SPAN = `
  spanOf(start: number, end: number): { start: number; end: number } {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }`;

const POSITION = `
  positionOf(start: number): { line: number; column: number } {
    const { line, column } = this.placeOf(start);
    return { line, column };
  }`;

const HELPERS = `
const agFirstPlace: AgPlace = { offset: 0, line: 1, column: 1 };

/** The place at an index of a piece, counted from one of its known places. */
function agWalk({ text, fromBytes, places }: AgPiece, known: number, index: number): AgPlace {
  let { offset, line, column } = places[known]!;
  for (let at = known << 6; at < index; at++) {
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

/** The length of the UTF-8 sequence at an index: 0 if it is malformed, and -1 if the bytes end inside it. */
function agSequenceLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at]!;
  const length = first < 0x80 ? 1 : first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : first < 0xf5 ? 4 : 0;
  let low = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  let high = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  for (let index = 1; index < length; index++, low = 0x80, high = 0xbf) {
    const byte = bytes[at + index];
    if (byte === undefined) return -1;
    if (byte < low || byte > high) return 0;
  }
  return length;
}

function agJoin(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
`;
