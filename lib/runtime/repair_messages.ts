/** The errors of a generated parser that repairs them. */
import { assumptionOf, editsInOffsets } from "./assumptions.ts";
import { placeOf } from "./input.ts";
import { ParseError, parseErrorOf, placeInWords } from "./messages.ts";
import type { Engine, Problem } from "./state.ts";
import type { Vocabulary } from "./wording.ts";

export function repairedErrorOf(engine: Engine, vocabulary: Vocabulary, problem: Problem): ParseError {
  const { input } = engine;
  const plain = parseErrorOf(engine, vocabulary, problem);
  if (!problem.edits) return plain;
  const { text, elsewhere } = assumptionOf(input, vocabulary, problem) ?? {};
  const isHere = text !== undefined && elsewhere === undefined;
  const assumed = elsewhere !== undefined
    ? `assuming ${text} at ${placeInWords(placeOf(input, elsewhere))}`
    : undefined;
  const hint = isHere
    ? plain.hint
    : [plain.hint, assumed ?? "going on where the input fits again"].filter(Boolean).join("; ");
  const reason = isHere ? text[0]!.toUpperCase() + text.slice(1) : plain.reason;
  const details = { end: plain.end, related: plain.related, hint, edits: editsInOffsets(input, problem.edits) };
  return new ParseError(reason, plain, plain.expected, plain.found, details);
}
