/** Definitions, references and the outline. */
import { entriesOf } from "../grammar/configure.ts";
import { spellExpression } from "../grammar/notation.ts";
import { type Mention, signatureOf } from "./mentions.ts";
import { type FileCursor, mentionAt, type Project, type ProjectFile, touches } from "./project.ts";
import type { Capabilities, Location } from "./protocol.ts";
import { beside } from "./uri.ts";
import type { Workspace } from "./workspace.ts";

const SymbolKind = { function: 12, constant: 14, enumMember: 22 } as const;
const HighlightKind = { read: 2, write: 3 } as const;

/** Each production of a name, or failing that its declarations. On an `include`, the file. */
export function definitions(cursor: FileCursor): Location[] {
  const { project } = cursor;
  const mention = mentionAt(cursor);
  if (mention) {
    const all = project.mentionsOf(mention);
    const role = all.some(({ role }) => role === "definition") ? "definition" : "declaration";
    return all.flatMap((other) => other.role === role && project.locationOf(other.span) || []);
  }
  const entry = entriesOf(project.resolution.statements).find(({ span }) => touches(cursor, span));
  const included = entry?.kind === "include" && project.memberAt(beside(project.uriOf(cursor.file), entry.path));
  return included ? [included.document.locationOf({ start: 0, end: 0 })] : [];
}

/** The mentions of one thing in each grammar that has it. Grammars share a name if a file that they share mentions it. */
export function mentionsEverywhere(workspace: Workspace, first: Project, mention: Mention): Map<Project, Mention[]> {
  const found = new Map([[first, first.mentionsOf(mention)]]);
  if (mention.scope !== "grammar") return found;
  for (const [project, mentions] of found) {
    for (const file of new Set(mentions.map(({ span }) => span.file))) {
      for (const { project: other } of workspace.membersAt(project.uriOf(file))) {
        if (!found.has(other)) found.set(other, other.mentionsOf(mention));
      }
    }
  }
  return found;
}

export function references(workspace: Workspace, cursor: FileCursor, withDefinitions: boolean): Location[] {
  const mention = mentionAt(cursor);
  if (!mention) return [];
  return [...mentionsEverywhere(workspace, cursor.project, mention)].flatMap(([project, mentions]) =>
    mentions.flatMap(({ role, span }) => (withDefinitions || role === "use") && project.locationOf(span) || [])
  );
}

export function highlights(cursor: FileCursor): object[] {
  const mention = mentionAt(cursor);
  const here = mention ? cursor.project.mentionsOf(mention).filter(({ span }) => span.file === cursor.file) : [];
  return here.map(({ role, span }) => ({
    range: cursor.document.rangeOf(span),
    kind: role === "use" ? HighlightKind.read : HighlightKind.write,
  }));
}

export function outline({ project, file, document }: ProjectFile, { symbolRanges }: Capabilities): object[] {
  const shown = project.mentions.filter(({ span, role, scope }) =>
    span.file === file && role === "definition" && scope === "grammar"
  );
  return shown.map((mention) => {
    const { statement, span } = mention;
    const name = signatureOf(mention);
    const [kind, whole, detail] = statement.kind === "production"
      ? [SymbolKind.function, statement.span, statement.type?.text]
      : statement.kind === "definition"
      ? [SymbolKind.constant, statement.span, spellExpression(statement.expression)]
      : [SymbolKind.enumMember, span];
    return symbolRanges
      ? { name, kind, detail, range: document.rangeOf(whole), selectionRange: document.rangeOf(span) }
      : { name, kind, location: document.locationOf(whole) };
  });
}
