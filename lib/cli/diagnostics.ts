/** Prints diagnostics, as text for people and as JSON for programs. */
import { type Diagnostic, hasErrors, type Span } from "../diagnostic.ts";
import { type Layout, layOut } from "../format_diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { Status } from "./failure.ts";
import { count, errorsHaveColor, printError } from "./terminal.ts";

export function printDiagnostics(diagnostics: readonly Diagnostic[], textOf: Layout["textOf"]): void {
  if (diagnostics.length === 0) return;
  const shown = capped(diagnostics);
  const layout = { textOf, color: errorsHaveColor() };
  printError(shown.map((diagnostic) => layOut(diagnostic, layout)).join(""));
  const hidden = diagnostics.length - shown.length;
  if (hidden > 0) printError(`ag: ${count(hidden, "more diagnostic")} not shown\n`);
}

export function diagnosticsAsJson(diagnostics: readonly Diagnostic[]): object[] {
  const place = (span?: Span): object => ({ file: span?.file, line: span?.line, column: span?.column });
  return capped(diagnostics).map(({ severity, code, message, span, notes, fix }) => ({
    severity,
    code,
    message,
    ...place(span),
    notes: notes.map((note) => ({ message: note.message, ...place(note.span) })),
    fix,
  }));
}

export function statusFor(diagnostics: readonly Diagnostic[], strict: boolean): Status {
  return hasErrors(diagnostics) || (strict && diagnostics.length > 0) ? Status.errors : Status.done;
}

/** The order is kept, but warnings give way first, so that they never hide the reason for a failure. */
function capped(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  let warnings = LIMITS.diagnostics - diagnostics.filter(({ severity }) => severity === "error").length;
  return diagnostics.filter(({ severity }) => severity === "error" || warnings-- > 0).slice(0, LIMITS.diagnostics);
}
