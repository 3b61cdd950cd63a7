/** Diagnostics in the protocol's form, and their edits as quick fixes. */
import { type Diagnostic, type Note, type Span, startOf } from "../diagnostic.ts";
import type { Document } from "./document.ts";
import { distinct, workspaceEdit } from "./edits.ts";
import type { Project, ProjectFile } from "./project.ts";
import type { Capabilities, Range } from "./protocol.ts";

const SEVERITIES = { error: 1, warning: 2, advice: 3 } as const;
/** Editors grey such text out. */
const UNNECESSARY = 1;

/** Every file of the projects, with its diagnostics. */
export function diagnosticsByFile(projects: readonly Project[], client: Capabilities): Map<Document, object[]> {
  const byFile = new Map<Document, object[]>();
  for (const project of projects) {
    for (const { document } of project.members) if (!byFile.has(document)) byFile.set(document, []);
    for (const diagnostic of project.diagnostics) {
      byFile.get(project.documentOf(placeOf(project, diagnostic))!)!.push(convert(project, diagnostic, client));
    }
  }
  return new Map([...byFile].map(([document, diagnostics]) => [document, distinct(diagnostics)]));
}

/** The fixes of the diagnostics on the lines of `range`, so that the cursor need not stand on the very word. */
export function quickFixes({ project, file, document }: ProjectFile, range: Range, client: Capabilities): object[] {
  const from = document.offsetAt({ line: range.start.line, character: 0 });
  const to = document.offsetAt({ line: range.end.line, character: Infinity });
  return project.diagnostics.flatMap((diagnostic) => {
    const { span, edits = [], fix = diagnostic.message } = diagnostic;
    if (span.file !== file || span.end < from || span.start > to || edits.length === 0) return [];
    if (!edits.every(({ span }) => project.documentOf(span))) return [];
    return {
      title: fix.replace(/\s*\n\s*/g, " ").replace(/^./, (first) => first.toUpperCase()),
      kind: "quickfix",
      diagnostics: [convert(project, diagnostic, client)],
      edit: workspaceEdit(edits.map((edit) => ({ ...edit, document: project.documentOf(edit.span)! })), client),
    };
  });
}

/** What concerns a line of `--set` is shown at the top of the syntax file. */
function placeOf(project: Project, { span }: Diagnostic): Span {
  return project.documentOf(span) ? span : startOf(project.name);
}

function convert(project: Project, diagnostic: Diagnostic, client: Capabilities): object {
  const { severity, code, message, span, notes, fix } = diagnostic;
  const related = notes.flatMap((note) => {
    const location = client.relatedInformation && note.span && project.locationOf(note.span);
    return location ? [{ note, location }] : [];
  });
  // A related place is shown on one line, so a note with a diagram also stands in the message.
  const told = notes.filter((note) => note.message.includes("\n") || !related.some((other) => other.note === note));
  const lines = [
    project.documentOf(span) ? message : `${span.file}: ${message}`,
    ...told.map((note) => `note: ${spellNote(note)}`),
    ...fix === undefined ? [] : [`fix: ${fix}`],
  ];
  return {
    range: project.locationOf(placeOf(project, diagnostic))!.range,
    severity: SEVERITIES[severity],
    code,
    source: "ag",
    message: lines.join("\n"),
    tags: client.diagnosticTags && code === "unused-token" ? [UNNECESSARY] : undefined,
    relatedInformation: related.length === 0 ? undefined : related.map(({ note, location }) => ({
      location,
      message: note.message.split("\n", 2).join(": "),
    })),
  };
}

function spellNote({ message, span }: Note): string {
  return span && !message.includes("\n") ? `${message} (${span.file}:${span.line})` : message;
}
