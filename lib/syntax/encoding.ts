/**
 * Bytes to text and back. A file is UTF-16 if its first two bytes say so, else UTF-8 if all of it is valid UTF-8, else
 * Windows-1252. The choice depends on the bytes alone, never on how they were cut into chunks.
 */
import type { Encoding } from "./statement.ts";

/** What Windows-1252 has at 0x80 to 0x9F. Its five gaps keep their own codes, so every byte survives a round trip. */
const LEGACY_BLOCK = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

/** The text that spans index: without a byte-order mark or a closing Ctrl-Z, and with LF for every line end. */
export function decode(bytes: Uint8Array): Decoded {
  const { text, encoding } = decodeVerbatim(bytes);
  return { text: normalizeText(text), encoding };
}

/** The text without a byte-order mark, and otherwise as it was saved. */
export function decodeVerbatim(bytes: Uint8Array): Decoded {
  const decoder = new ChunkDecoder();
  const text = decoder.push(bytes) + decoder.end();
  return { text: withoutMark(text), encoding: decoder.encoding };
}

/** What `decode` does to a source that is a string already. */
export function normalizeText(text: string): string {
  return withoutEndMark(withLineFeeds(withoutMark(text)));
}

export function withoutMark(text: string): string {
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** DOS editors end a file with Ctrl-Z, and later editors add a line end after it. */
export function withoutEndMark(text: string): string {
  let end = text.length;
  for (let index = end - 1; text[index] === "\x1a" || text[index] === "\n"; index--) {
    if (text[index] === "\x1a") end = index;
  }
  return text.slice(0, end);
}

/** The byte that stands for a character in Windows-1252; the code point itself if there is none. */
export function legacyByte(codePoint: number): number {
  const index = codePoint > 0xff ? LEGACY_BLOCK.indexOf(String.fromCodePoint(codePoint)) : -1;
  return index < 0 ? codePoint : 0x80 + index;
}

/** Windows-1252 for what came from such a file, so that the bytes of its strings do not change; otherwise UTF-8. */
export function encodeOutput(text: string, encoding: Encoding): Uint8Array {
  const encoder = new TextEncoder();
  const utf8 = encoder.encode(text);
  if (encoding !== "windows-1252") return utf8;
  const bytes = new Uint8Array(utf8.length);
  let length = 0;
  for (const character of text) {
    const byte = legacyByte(character.codePointAt(0)!);
    // A character that the file cannot have held, as in a path, is better kept as UTF-8 than lost.
    if (byte > 0xff) length += encoder.encodeInto(character, bytes.subarray(length)).written;
    else bytes[length++] = byte;
  }
  return bytes.slice(0, length);
}

/** Decodes a file piece by piece. It gives out text only once no later byte can change it. */
export class ChunkDecoder {
  /** Final once `end` has been called. */
  encoding: Encoding = "utf-8";
  #phase: "start" | "ascii" | "undecided" | "utf-16" = "start";
  #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #held = new Uint8Array(16);
  #heldLength = 0;

  push(bytes: Uint8Array): string {
    if (this.#phase === "utf-16") return this.#decoder.decode(bytes, { stream: true });
    if (this.#phase === "ascii") {
      const text = this.#decoder.decode(bytes);
      // Up to there, each byte is one unit of the text.
      const beyond = text.search(/[\x80-\uffff]/);
      if (beyond < 0) return text;
      this.#phase = "undecided";
      this.#hold(bytes.subarray(beyond));
      return text.slice(0, beyond);
    }
    if (this.#phase === "start" && this.#heldLength === 0 && bytes.length >= 3) return this.#begin(bytes);
    this.#hold(bytes);
    return this.#phase === "start" && this.#heldLength >= 3 ? this.#begin(this.#release()) : "";
  }

  end(): string {
    const text = this.#phase === "start" ? this.#begin(this.#release()) : "";
    if (this.#phase === "utf-16") return text + this.#decoder.decode();
    const rest = this.#release();
    try {
      return text + new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(rest);
    } catch {
      this.encoding = "windows-1252";
      return text + decodeLegacy(rest);
    }
  }

  #begin(bytes: Uint8Array): string {
    const wide = wideEncoding(bytes);
    if (wide) {
      this.encoding = wide;
      this.#decoder = new TextDecoder(wide);
    }
    this.#phase = wide ? "utf-16" : "ascii";
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return this.push(marked ? bytes.subarray(3) : bytes);
  }

  /** Copies, since the caller may use its buffer again. */
  #hold(bytes: Uint8Array): void {
    const length = this.#heldLength + bytes.length;
    if (length > this.#held.length) {
      const larger = new Uint8Array(Math.max(length, 2 * this.#held.length));
      larger.set(this.#held);
      this.#held = larger;
    }
    this.#held.set(bytes, this.#heldLength);
    this.#heldLength = length;
  }

  #release(): Uint8Array {
    const bytes = this.#held.subarray(0, this.#heldLength);
    this.#held = new Uint8Array(16);
    this.#heldLength = 0;
    return bytes;
  }
}

/** Without a mark, UTF-16 shows in the zero half of the first character, which in a grammar is ASCII. */
function wideEncoding([first, second]: Uint8Array): Encoding | undefined {
  if (first === undefined || second === undefined) return undefined;
  const isText = (byte: number): boolean => byte >= 9 && byte < 0x7f;
  if ((first === 0xff && second === 0xfe) || (isText(first) && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && isText(second))) return "utf-16be";
  return undefined;
}

/** By hand, because some versions of Node decode Windows-1252 as if it were Latin-1. */
function decodeLegacy(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 4096) {
    text += String.fromCharCode(...bytes.subarray(start, start + 4096));
  }
  return text.replace(/[\x80-\x9f]/g, (character) => LEGACY_BLOCK[character.charCodeAt(0) - 0x80]!);
}
