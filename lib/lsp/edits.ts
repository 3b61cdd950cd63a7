/** Changes to files, in the form that the client applies. */
import { groupBy } from "../collections.ts";
import type { Span } from "../diagnostic.ts";
import type { Document } from "./document.ts";
import type { Capabilities } from "./protocol.ts";

export interface DocumentEdit {
  readonly document: Document;
  readonly span: Span;
  readonly text: string;
}

export function workspaceEdit(edits: readonly DocumentEdit[], { versionedEdits }: Capabilities): object {
  const changes = [...groupBy(edits, ({ document }) => document)].map(([document, own]) => ({
    textDocument: { uri: document.uri, version: document.version },
    edits: distinct(own.map(({ span, text }) => document.editOf(span, text))),
  }));
  if (versionedEdits) return { documentChanges: changes };
  return { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

/** Grammars that share a file say the same things about it. */
export function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
