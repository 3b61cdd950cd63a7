/** What is known about one cause of conflicts or keyword anomalies, as plain data. Numbers index the automaton. */
import type { Edit, Severity, Span } from "../diagnostic.ts";

/**
 * - `ambiguous`: the example is one text with two trees
 * - `lookahead`: both readings fit the text so far and the next token, and part later in each context that was tried
 * - `merged`: no text fits both readings; they meet only because LALR(1) merges states
 * - `undecided`: the search ran out of steps, so it is one of the above
 */
export type Verdict = "ambiguous" | "lookahead" | "merged" | "undecided";

/** A state, and a terminal index at which it has a conflict or an anomaly. */
export interface Site {
  readonly state: number;
  readonly terminal: number;
}

/** A parse tree. Invented tokens are folded away unless the readings part in them, and lexemes are leaves likewise. */
export interface Tree {
  readonly token: number;
  /** The token in the user's notation. */
  readonly label: string;
  /** Absent for a terminal. */
  readonly rule?: number;
  /** Offsets in the text of the reading. */
  readonly start: number;
  readonly end: number;
  /** It is one of the `steps` of its reading. */
  readonly decisive: boolean;
  readonly children: readonly Tree[];
}

/** A rule that is under way, ends or starts at the point of indecision. */
export interface ReadingStep {
  readonly rule: number;
  /** The rule in the user's notation, with `•` where the point falls between its elements; or `digit... ends`. */
  readonly spelling: string;
  /** Absent for the rule of a repetition or an option. */
  readonly span?: Span;
  /** The part of the text that it covers. */
  readonly start: number;
  readonly end: number;
}

export interface Example {
  /** A whole input. The two readings of an ambiguity have the same one. */
  readonly text: string;
  /** The entry point that it is an input of, if not of the grammar token. */
  readonly entry?: string;
  /** False if tokens that have no characters, such as a scanner's, stand in the text by name. */
  readonly literal: boolean;
  /** The offset at which the parser must decide. */
  readonly point: number;
  readonly tree: Tree;
  /** Innermost first. */
  readonly steps: readonly ReadingStep[];
}

export interface Reading {
  /** What the parser does for it, in words: `go on with statement`, `end statement`. */
  readonly action: string;
  /** The generated parser does this. */
  readonly taken: boolean;
  /** The rule that it goes on with or ends. */
  readonly rule: number;
  /** Absent if none was found, and for the keyword of an anomaly, which leads to a syntax error. */
  readonly example?: Example;
}

export interface Fix {
  /** The whole advice; it may have several lines. */
  readonly text: string;
  /** The lines that it adds to a configuration section. */
  readonly lines: readonly string[];
  /** Present if the fix is checked: these very changes were made, and the grammar was built again and run on samples. */
  readonly edits?: readonly Edit[];
  /** An input that it is meant to lose, in quotes. */
  readonly loses?: string;
}

export interface Explanation {
  readonly code: "conflict" | "keyword-anomaly";
  /** Absent for what `look ahead` takes care of. */
  readonly severity?: Severity;
  readonly verdict: Verdict;
  /** A longer search might yet find an ambiguity that matters. */
  readonly isCutShort: boolean;
  /** One line that starts with the verdict in words. */
  readonly message: string;
  readonly span: Span;
  /** Everywhere that the cause shows, starting with the example's place. */
  readonly sites: readonly Site[];
  /** The rules that are reduced at the sites, and the user's rules that hold the invented ones among them. */
  readonly rules: readonly number[];
  readonly readings: readonly [Reading, Reading];
  /** More to know, one sentence each. */
  readonly remarks: readonly string[];
  /** Absent where there is nothing to mend. */
  readonly fix?: Fix;
}

export interface Explanations {
  /** At most `max conflicts` of them have a severity. In the order of the file. */
  readonly causes: readonly Explanation[];
  /** How many sites belong to causes past `max conflicts`. */
  readonly omitted: number;
}
