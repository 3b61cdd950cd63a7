/**
 * Messages on a stream of bytes: a header with a Content-Length, a blank line, and that much JSON.
 * What cannot be read costs one error, and reading goes on at the next Content-Length.
 */
import { LIMITS } from "../limits.ts";
import { ErrorCode, ResponseError } from "./protocol.ts";

/** Room for the largest syntax file, with every character escaped. */
const LONGEST_CONTENT = 8 * LIMITS.fileSize;
const LONGEST_HEADER = 4096;

export function frame(message: object): Uint8Array {
  const encoder = new TextEncoder();
  const content = encoder.encode(JSON.stringify({ jsonrpc: "2.0", ...message }));
  const header = encoder.encode(`Content-Length: ${content.length}\r\n\r\n`);
  const whole = new Uint8Array(header.length + content.length);
  whole.set(header);
  whole.set(content, header.length);
  return whole;
}

/** Yields the JSON value of each message, or a `ResponseError` in its place. */
export async function* readMessages(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<unknown, void> {
  let header = "";
  let content: Uint8Array | undefined;
  let filled = 0;
  for await (const chunk of chunks) {
    for (let index = 0; index < chunk.length;) {
      if (content) {
        const part = chunk.subarray(index, index + content.length - filled);
        content.set(part, filled);
        filled += part.length;
        index += part.length;
      } else {
        if (header.length > 2 * LONGEST_HEADER) header = header.slice(-LONGEST_HEADER);
        header += String.fromCharCode(chunk[index]!);
        if (chunk[index++] !== 0x0a || !header.endsWith("\r\n\r\n")) continue;
        // Not anchored to a line: what is left of a message with a wrong length may stand before it.
        const length = Number([...header.matchAll(/content-length:[ \t]*(\d+)[ \t]*\r\n/gi)].at(-1)?.[1]);
        if (length <= LONGEST_CONTENT) content = new Uint8Array(length);
        else {
          yield new ResponseError(ErrorCode.parseError, "the header has no usable Content-Length");
          header = "";
        }
      }
      if (content?.length !== filled) continue;
      yield parse(header, content);
      [header, content, filled] = ["", undefined, 0];
    }
  }
}

function parse(header: string, content: Uint8Array): unknown {
  const charset = /content-type:.*charset="?([\w-]+)/i.exec(header)?.[1] ?? "utf-8";
  if (!/^utf-?8$/i.test(charset)) return new ResponseError(ErrorCode.parseError, "the charset must be utf-8");
  try {
    return JSON.parse(new TextDecoder().decode(content));
  } catch {
    return new ResponseError(ErrorCode.parseError, "the message is not JSON");
  }
}
