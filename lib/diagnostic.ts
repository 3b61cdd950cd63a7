/**
 * The one record in which every phase reports, for the command line, the library and editors alike.
 * Diagnostics are plain data: no phase prints or throws because of bad input.
 */

/** A stretch of a source. Offsets index the decoded text, whose line ends are all LF. */
export interface Span {
  /** The name under which the source was given. */
  readonly file: string;
  /** Offset of the first UTF-16 unit. */
  readonly start: number;
  /** Offset just past the last unit. */
  readonly end: number;
  /** Line of the start, from 1. */
  readonly line: number;
  /** Column of the start in code points, from 1. */
  readonly column: number;
}

/** An error stops the build, a warning only fails `--strict`, and advice does neither. */
export type Severity = "error" | "warning" | "advice";

/** A change to a source: `text` takes the place of `span`, which is empty for an insertion. */
export interface Edit {
  /** What to replace. */
  readonly span: Span;
  /** What to put there, with LF line ends. */
  readonly text: string;
}

/** More to know about a diagnostic, often at another place. */
export interface Note {
  /** The text, which may have several lines. */
  readonly message: string;
  /** The place that the note is about. */
  readonly span?: Span;
}

/** Something wrong or doubtful in a grammar or an input. */
export interface Diagnostic {
  /** Whether it stops the build. */
  readonly severity: Severity;
  /** A stable name in kebab case, such as `undefined-token`. */
  readonly code: string;
  /** One line that starts in lower case and has no final period. */
  readonly message: string;
  /** Where it is. */
  readonly span: Span;
  /** Related places and explanations. */
  readonly notes: readonly Note[];
  /** What to do about it. */
  readonly fix?: string;
  /** The fix as changes to the text, if it is such a change. They do not overlap. */
  readonly edits?: readonly Edit[];
}

/** The optional parts of a diagnostic. */
export interface Details {
  readonly notes?: readonly Note[];
  readonly fix?: string;
  readonly edits?: readonly Edit[];
}

export function error(code: string, message: string, span: Span, details: Details = {}): Diagnostic {
  return { severity: "error", code, message, span, notes: [], ...details };
}

export function warning(code: string, message: string, span: Span, details: Details = {}): Diagnostic {
  return { severity: "warning", code, message, span, notes: [], ...details };
}

export function advice(code: string, message: string, span: Span, details: Details = {}): Diagnostic {
  return { severity: "advice", code, message, span, notes: [], ...details };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

/** The text with the edits made. They must all be of its file. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits.toSorted((left, right) => right.span.start - left.span.start)
    .reduce((changed, { span, text }) => changed.slice(0, span.start) + text + changed.slice(span.end), text);
}

/** The place for what concerns a whole file. */
export function startOf(file: string): Span {
  return { file, start: 0, end: 0, line: 1, column: 1 };
}
