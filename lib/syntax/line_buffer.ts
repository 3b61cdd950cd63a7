/**
 * Turns chunks of text into whole lines that end in LF, so that nothing after it meets half a word, half a CRLF or
 * half a surrogate pair.
 */
import { withLineFeeds, withoutEndMark, withoutMark } from "./encoding.ts";

export class LineBuffer {
  #partial = "";
  #started = false;
  #afterReturn = false;
  #mayBeEnd = false;

  /** The lines that this chunk completes. */
  push(chunk: string): string {
    if (chunk === "") return "";
    let text = this.#started ? chunk : withoutMark(chunk);
    if (this.#afterReturn && text.startsWith("\n")) text = text.slice(1);
    this.#started = true;
    this.#afterReturn = chunk.endsWith("\r");
    text = withLineFeeds(text);
    const cut = text.lastIndexOf("\n") + 1;
    // From a Ctrl-Z on, text waits until something follows that shows it not to be the end of the file.
    const kept = withoutEndMark(text).length;
    this.#mayBeEnd = kept < text.length || (this.#mayBeEnd && !/[^\n]/.test(text));
    if (cut === 0 || this.#mayBeEnd) {
      this.#partial += text;
      return "";
    }
    const lines = this.#partial + text.slice(0, cut);
    this.#partial = text.slice(cut);
    return lines;
  }

  /** What is left, which need not end a line. */
  end(): string {
    return withoutEndMark(this.#partial);
  }
}
