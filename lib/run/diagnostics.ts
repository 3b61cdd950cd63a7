/** What the interpreter has to say about an input, as diagnostics. */
import { type Diagnostic, error, type Note, type Span, startOf, warning } from "../diagnostic.ts";
import { suggest } from "../suggest.ts";
import { finish, growsForEver, legalTokens, type Run, type Snapshot, type StackEntry } from "./snapshots.ts";
import type { InputError } from "./failure.ts";
import { codeAt, locator, offsetsOf, readInput } from "./input.ts";

function spanOf({ input }: Run, from: number, to: number, file: string): Span {
  const [start, end] = offsetsOf(input, from, to);
  const { line, column } = locator(input.text)(start);
  return { file, start, end, line, column };
}

export function choiceWarning(run: Run, entry: StackEntry, file: string): Diagnostic {
  const { tokens, rules } = run.program.automaton.grammar;
  const [first, ...others] = legalTokens(run.program, entry).map((token) => tokens[token]!.display);
  const message = `taking this as ${first}, the first legal token; a procedure could make it ${others.join(" or ")}`;
  const notes = [{
    message: "no procedure is run, so this rule always chooses that way",
    span: rules[entry.rule]!.span,
  }];
  return warning("first-legal-token", message, spanOf(run, entry.start, entry.end, file), { notes });
}

export function errorDiagnostic(
  run: Run,
  snapshot: Snapshot,
  failure: InputError,
  file: string,
  isFirst: boolean,
): Diagnostic {
  const { offset: start, end, line, column, message, found } = failure;
  const span = { file, start, end, line, column };
  const { kind } = snapshot.problem!;
  if (kind === "depth") {
    const fix = growsForEver(run, snapshot) ? "resolve the grammar's conflicts" : "raise max depth";
    return error("input-too-deep", message, span, { fix });
  }
  if (kind === "look ahead") {
    return error("input-error", message, span, { fix: "raise max look ahead, or resolve the grammar's conflicts" });
  }
  const { program, input } = run;
  if (!Number.isNaN(codeAt(input, snapshot.position))) {
    const { related } = failure;
    const opening = related &&
      { file, start: related.offset, end: related.offset + 1, line: related.line, column: related.column };
    const notes: Note[] = opening ? [{ message: related.message, span: opening }] : [];
    notes.push(...repairNotes(run, snapshot, file));
    const { misspelt } = snapshot.wording ?? {};
    // This parses the whole input again.
    const lineEnd = isFirst ? lineEndFix(run, failure) : undefined;
    const instead = misspelt && misspelt.position < snapshot.position ? ` instead of '${misspelt.word}'` : "";
    return error("input-error", message, span, {
      notes,
      fix: lineEnd ?? (misspelt && `did you mean "${misspelt.keyword}"${instead}?`),
    });
  }
  const meant = suggest(found, program.words.map(([word]) => word));
  const fix = meant ? `did you mean ${meant}?` : "this parser reads tokens: write their names with blanks between them";
  return error("input-error", message, span, { fix });
}

function repairNotes(run: Run, { repair }: Snapshot, file: string): Note[] {
  if (typeof repair === "string") return [{ message: repair }];
  return (repair ?? []).map(({ phrase, position, isAtError }) => (
    { message: `assuming ${phrase}`, span: isAtError ? undefined : spanOf(run, position, position, file) }
  ));
}

export function treeTooLarge(file: string, most: number): Diagnostic {
  const message = `the input is accepted, but its tree has more than ${most} branches`;
  return error("tree-too-large", message, startOf(file), { fix: "parse it with --quiet, which keeps no tree" });
}

/** Whether a text ends with a line end cannot be seen, and `echo` and most editors add one unasked. */
function lineEndFix(run: Run, { offset, expected }: InputError): string | undefined {
  const { program, input: { text } } = run;
  const accepts = (source: string): boolean =>
    finish({ ...run, input: readInput(program, source), keepsTree: false, recovers: false }).event === "accept";
  if (offset === text.length && expected.length > 0 && accepts(`${text}\n`)) return "end the input with a line end";
  if (!/^\r?\n$/.test(text.slice(offset)) || !accepts(text.slice(0, offset))) return undefined;
  return "the grammar allows no line end after the input; leave it out, as printf does and echo does not";
}
