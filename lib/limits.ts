/** The sizes past which ag refuses a grammar. Each is far above real use, and keeps a runaway input from hanging. */
import { type Details, type Diagnostic, error, type Span } from "./diagnostic.ts";

export const LIMITS = {
  /** Bytes in a syntax file or a yacc file. */
  fileSize: 32 * 1024 * 1024,
  /** Names, characters and marks in a syntax file. */
  words: 4_000_000,
  /** Depth of brackets, braces, parentheses and complements, and of definitions that refer to each other. */
  nesting: 200,
  /** Characters in one keyword. */
  keywordLength: 1_000,
  /** The count in `repeat<item, count>`. */
  repeatCount: 1_000,
  /** Rules after virtual productions and overlapping sets are written out, each counted once for each left side. */
  rules: 200_000,
  /** Parameters of all procedures and immediate actions together. */
  parameters: 1_000_000,
  /** Ranges of characters that are handled in evaluating sets, and in cutting them into pieces. */
  ranges: 10_000_000,
  /** States of the automaton. */
  states: 200_000,
  /** Transitions of the automaton, and items that make them. */
  transitions: 50_000_000,
  /** Bits in all sets of lookaheads: terminals, times twice the states plus the transitions on nonterminals. */
  lookaheadBits: 4_000_000_000,
  /** Conflicts, open or settled, each counted once for each of its rules. */
  conflicts: 1_000_000,
  /** Diagnostics reported for one file. */
  diagnostics: 100,
} as const;

/** Unwinds a phase when a grammar outgrows a limit. The phase turns it back into a diagnostic. */
export class LimitExceeded extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, span: Span, details?: Details) {
    super(message);
    this.diagnostic = error(code, message, span, details);
  }
}

/** The result of `work`, or the limit that it ran into. */
export function withinLimits<Result>(work: () => Result): Result | LimitExceeded {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof LimitExceeded) return thrown;
    throw thrown;
  }
}
