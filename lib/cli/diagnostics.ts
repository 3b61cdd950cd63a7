/** Prints diagnostics, as text for people and as JSON for programs. */
import { type Diagnostic, type Edit, hasErrors, type Severity, type Span } from "../diagnostic.ts";
import { type DiagnosticLayout, layOut } from "../format_diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { Status } from "./failure.ts";
import { count, errorsHaveColor, printError } from "./terminal.ts";

const RANKS: Record<Severity, number> = { error: 0, warning: 1, advice: 2 };

export function printDiagnostics(diagnostics: readonly Diagnostic[], textOf: DiagnosticLayout["textOf"]): void {
  if (diagnostics.length === 0) return;
  const shown = capped(diagnostics);
  const layout = { textOf, color: errorsHaveColor() };
  printError(shown.map((diagnostic) => layOut(diagnostic, layout)).join(""));
  const hidden = diagnostics.length - shown.length;
  if (hidden > 0) printError(`ag: ${count(hidden, "more diagnostic")} not shown\n`);
}

export function diagnosticsAsJson(diagnostics: readonly Diagnostic[], textOf: DiagnosticLayout["textOf"]): object[] {
  const place = (span?: Span): object => ({ file: span?.file, line: span?.line, column: span?.column });
  const editAsJson = ({ span, text }: Edit): object => {
    const lines = (textOf(span.file) ?? "").slice(span.start, span.end).split("\n");
    const endColumn = (lines.length === 1 ? span.column : 1) + [...lines.at(-1)!].length;
    return { ...place(span), endLine: span.line + lines.length - 1, endColumn, text };
  };
  return capped(diagnostics).map(({ severity, code, message, span, notes, fix, edits }) => ({
    severity,
    code,
    message,
    ...place(span),
    notes: notes.map((note) => ({ message: note.message, ...place(note.span) })),
    fix,
    edits: edits?.map(editAsJson),
  }));
}

export function statusFor(diagnostics: readonly Diagnostic[], strict: boolean): Status {
  const warns = diagnostics.some(({ severity }) => severity === "warning");
  return hasErrors(diagnostics) || (strict && warns) ? Status.errors : Status.done;
}

/** The order is kept, but advice and then warnings give way, so that they never hide the reason for a failure. */
function capped(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const ranked = diagnostics.toSorted((left, right) => RANKS[left.severity] - RANKS[right.severity]);
  const kept = new Set(ranked.slice(0, LIMITS.diagnostics));
  return diagnostics.filter((diagnostic) => kept.has(diagnostic));
}
