/** Just enough of UTF-8 to find the bytes that `TextDecoder` would replace, and a character that a chunk has cut. */

/** The length of the sequence at an index: 0 if it is malformed, and -1 if the bytes end inside it. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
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

/** The stretches of text between the malformed bytes. */
export function decodeStretches(bytes: Uint8Array): string[] {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes);
  if (!text.includes("\ufffd")) return [text];
  const stretches: string[] = [];
  let from = 0;
  for (let at = 0, length; at < bytes.length; at += Math.max(length, 1)) {
    if ((length = sequenceLength(bytes, at)) > 0) continue;
    stretches.push(decoder.decode(bytes.subarray(from, at)));
    from = at + 1;
  }
  stretches.push(decoder.decode(bytes.subarray(from)));
  return stretches;
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
