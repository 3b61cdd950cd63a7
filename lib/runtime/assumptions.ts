/** Puts a repair into words, and into edits for the input as it was given. */
import { type Input, offsetOf, sliceOf } from "./input.ts";
import type { Edit, Problem } from "./state.ts";
import { quoteText, type Vocabulary, wordsFor } from "./wording.ts";

export interface Assumption {
  /** Such as `missing ')'`. */
  readonly text: string;
  /** The position that it is about, if that is not at the error. */
  readonly elsewhere: number | undefined;
}

/** Edits that touch become one. */
export function editsInOffsets(input: Input, edits: readonly Edit[]): { start: number; end: number; text: string }[] {
  const joined: { start: number; end: number; text: string }[] = [];
  for (const { start, end, text } of edits) {
    const last = joined[joined.length - 1];
    if (last?.end !== offsetOf(input, start)) {
      joined.push({ start: offsetOf(input, start), end: offsetOf(input, end), text });
    } else Object.assign(last, { end: offsetOf(input, end), text: last.text + text });
  }
  return joined;
}

export function assumptionOf(
  input: Input,
  vocabulary: Vocabulary,
  { position, edits = [] }: Problem,
): Assumption | undefined {
  const [first] = edits;
  if (!first) return undefined;
  const added = edits.filter(({ token }) => token > 0)
    .map(({ token, text }) => wordsFor(vocabulary, token)[0] ?? quoteText(text)).join(" and ");
  const removed = edits.filter(({ token }) => token === 0).map(({ start, end }) => {
    const text = sliceOf(input, start, end).replace(/\p{Cc}|\p{Cs}/gu, "\ufffd");
    return quoteText(text.length > 40 ? `${text.slice(0, 40)}...` : text);
  }).join(" and ");
  const text = !removed
    ? `missing ${added.replace(/^an? /, "")}`
    : !added
    ? `stray ${removed}`
    : `${removed} in place of ${added}`;
  const isHere = first.start >= position ||
    (first.end <= position && !/\S/.test(sliceOf(input, first.start, position)));
  return { text, elsewhere: isHere ? undefined : first.start };
}
