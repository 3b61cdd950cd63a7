/** Finds the name that a misspelt one was probably meant to be. */
import type { Details, Span } from "./diagnostic.ts";
import { nearest } from "./runtime/spelling.ts";

export { nearest as suggest };

/** The fix for a misspelt name in a source, if a candidate is near enough. */
export function didYouMean(
  { name, span }: { readonly name: string; readonly span: Span },
  candidates: Iterable<string>,
  quote: string = "'",
): Details | undefined {
  const text = nearest(name, candidates);
  return text === undefined ? undefined : { fix: `did you mean ${quote}${text}${quote}?`, edits: [{ span, text }] };
}
