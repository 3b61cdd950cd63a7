/** The sizes past which ag refuses a grammar. Each is far above real use, and keeps a runaway input from hanging. */
export const LIMITS = {
  /** Bytes in a syntax file or a yacc file. */
  fileSize: 32 * 1024 * 1024,
  /** Depth of brackets, braces, parentheses and complements, and of definitions that refer to each other. */
  nesting: 200,
  /** Characters in one keyword. */
  keywordLength: 1_000,
  /** Rules after virtual productions and overlapping sets are written out. */
  rules: 200_000,
  /** States of the automaton. */
  states: 200_000,
  /** Transitions of the automaton. */
  transitions: 50_000_000,
  /** Diagnostics reported for one file. */
  diagnostics: 100,
} as const;
