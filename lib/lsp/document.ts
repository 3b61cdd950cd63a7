/**
 * One version of a file's text. Spans count offsets in the text with LF line ends and no byte-order mark; the protocol
 * counts lines and UTF-16 units in the text as the editor has it. This is where the two meet.
 */
import type { Span } from "../diagnostic.ts";
import { rangeIndex } from "../grammar/character_set.ts";
import { decode, encodeOutput, normalizeText } from "../syntax/encoding.ts";
import type { Encoding } from "../syntax/statement.ts";
import type { Location, Position, Range, TextEdit } from "./protocol.ts";

type Stretch = Pick<Span, "start" | "end">;

export class Document {
  /** As the client spells it. */
  readonly uri: string;
  /** Null for a file that is not open in the editor. */
  readonly version: number | null;
  /** What spans index. */
  readonly text: string;
  /** How the file is saved. */
  readonly encoding: Encoding;
  readonly #lineEnd: string;
  /** The width of a byte-order mark that the editor has left in its text. */
  readonly #mark: number;
  #lineStarts: readonly number[] | undefined;

  constructor(uri: string, version: number | null, verbatim: string, encoding: Encoding) {
    this.uri = uri;
    this.version = version;
    this.text = normalizeText(verbatim);
    this.encoding = encoding;
    this.#lineEnd = /\r\n?|\n/.exec(verbatim)?.[0] ?? "\n";
    this.#mark = verbatim.startsWith("\ufeff") ? 1 : 0;
  }

  /** What a build would read once the text is saved. In Windows-1252 a character beyond ASCII is one byte. */
  get source(): string | Uint8Array {
    if (this.encoding !== "windows-1252") return this.text;
    const bytes = encodeOutput(this.text, this.encoding);
    return decode(bytes).text === this.text ? bytes : this.text;
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: Position): number {
    const starts = this.#starts();
    const start = starts[line] ?? this.text.length;
    const end = (starts[line + 1] ?? this.text.length + 1) - 1;
    return Math.min(start + Math.max(0, character - (line === 0 ? this.#mark : 0)), end);
  }

  rangeOf({ start, end }: Stretch): Range {
    return { start: this.#positionAt(start), end: this.#positionAt(end) };
  }

  locationOf(span: Stretch): Location {
    return { uri: this.uri, range: this.rangeOf(span) };
  }

  editOf(span: Stretch, text: string): TextEdit {
    return { range: this.rangeOf(span), newText: text.replaceAll("\n", this.#lineEnd) };
  }

  #positionAt(offset: number): Position {
    const starts = this.#starts();
    const line = rangeIndex(starts, offset, (start) => start);
    return { line, character: Math.min(offset, this.text.length) - starts[line]! + (line === 0 ? this.#mark : 0) };
  }

  #starts(): readonly number[] {
    return this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)];
  }
}
