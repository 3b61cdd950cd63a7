/** The errors of a generated parser that repairs them. */
import { assumptionsOf, editsInOffsets, fallbackInWords } from "./assumptions.ts";
import { offsetOf, placeOf } from "./input.ts";
import { ParseError, parseErrorOf, placeInWords } from "./messages.ts";
import type { Engine, Problem } from "./state.ts";
import type { Vocabulary } from "./wording.ts";

export function repairedErrorOf(engine: Engine, vocabulary: Vocabulary, problem: Problem): ParseError {
  const { input } = engine;
  const plain = parseErrorOf(engine, vocabulary, problem);
  if (!problem.edits) return plain;
  const assumptions = assumptionsOf(engine, vocabulary, problem);
  const reason = assumptions[0]?.reason ? assumptions.shift()!.reason! : plain.reason;
  const others = assumptions.map(({ phrase, position }) => `${phrase} at ${placeInWords(placeOf(input, position))}`);
  const assumed = others.length > 0 && `${reason === plain.reason ? "" : "also "}assuming ${others.join(", and ")}`;
  const sequel = problem.edits.length > 0 ? assumed : fallbackInWords(engine, problem);
  const hint = [plain.hint, sequel].filter(Boolean).join("; ") || undefined;
  const edits = editsInOffsets(problem.edits, (position) => offsetOf(input, position));
  const details = { end: plain.end, related: plain.related, hint, edits };
  return new ParseError(reason, plain, plain.expected, plain.found, details);
}
