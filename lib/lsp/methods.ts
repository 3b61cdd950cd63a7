/** The requests and notifications that ag handles between `initialize` and `shutdown`. */
import type { Checker } from "./checker.ts";
import { complete } from "./completion.ts";
import { quickFixes } from "./diagnostics.ts";
import { distinct, workspaceEdit } from "./edits.ts";
import { hover } from "./hover.ts";
import { definitions, highlights, outline, references } from "./navigation.ts";
import type { FileCursor, ProjectFile } from "./project.ts";
import {
  type Capabilities,
  ErrorCode,
  field,
  integerAt,
  listAt,
  positionAt,
  ResponseError,
  stringAt,
} from "./protocol.ts";
import { prepareRename, rename } from "./rename.ts";
import type { Workspace } from "./workspace.ts";

export type Handlers = ReadonlyMap<string, (params: unknown) => unknown>;

/** The client sends the whole text at each change. Reading it again costs more than sending it. */
const FULL_TEXT = 1;

export function serverCapabilities(client: Capabilities): object {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: FULL_TEXT, save: true },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["%"] },
    renameProvider: client.prepareRename ? { prepareProvider: true } : true,
    codeActionProvider: client.codeActions && { codeActionKinds: ["quickfix"] },
  };
}

export function requestHandlers(workspace: Workspace, client: Capabilities): Handlers {
  const members = (params: unknown): [ProjectFile, ...ProjectFile[]] => {
    const uri = stringAt(params, "textDocument.uri");
    const [first, ...rest] = workspace.membersAt(uri);
    if (!first) throw new ResponseError(ErrorCode.requestFailed, `cannot read ${uri}`);
    return [first, ...rest];
  };
  const cursorIn = (member: ProjectFile, params: unknown): FileCursor => ({
    ...member,
    offset: member.document.offsetAt(positionAt(params, "position")),
  });
  const cursor = (params: unknown): FileCursor => cursorIn(members(params)[0], params);

  return new Map(Object.entries(
    {
      "textDocument/definition": (params) =>
        distinct(members(params).flatMap((member) => definitions(cursorIn(member, params)))),
      "textDocument/references": (params) =>
        distinct(references(workspace, cursor(params), field(params, "context.includeDeclaration") === true)),
      "textDocument/documentHighlight": (params) => highlights(cursor(params)),
      "textDocument/documentSymbol": (params) => outline(members(params)[0], client),
      "textDocument/hover": (params) => hover(cursor(params), client),
      "textDocument/completion": (params) => complete(cursor(params)),
      "textDocument/prepareRename": (params) => prepareRename(cursor(params)),
      "textDocument/rename": (params) => {
        // A grammar that was missed would be left broken.
        workspace.searchAgain();
        return workspaceEdit(rename(workspace, cursor(params), stringAt(params, "newName")), client);
      },
      "textDocument/codeAction": (params) => {
        const range = { start: positionAt(params, "range.start"), end: positionAt(params, "range.end") };
        const kinds = listAt(params, "context.only");
        if (kinds.length > 0 && !kinds.includes("quickfix") && !kinds.includes("")) return [];
        return distinct(members(params).flatMap((member) => quickFixes(member, range, client)));
      },
    } satisfies Record<string, (params: unknown) => unknown>,
  ));
}

export function notificationHandlers(workspace: Workspace, checker: Checker): Handlers {
  const uriIn = (params: unknown): string => stringAt(params, "textDocument.uri");
  const versionIn = (params: unknown): number => integerAt(params, "textDocument.version");
  const changes: Record<string, (params: unknown) => void> = {
    "textDocument/didOpen": (params) =>
      workspace.open(uriIn(params), versionIn(params), stringAt(params, "textDocument.text")),
    "textDocument/didChange": (params) => {
      const changes = listAt(params, "contentChanges");
      if (changes.some((change) => field(change, "range"))) {
        throw new ResponseError(ErrorCode.invalidParams, "a change must hold the whole text, and no range");
      }
      if (changes.length > 0) workspace.change(uriIn(params), versionIn(params), stringAt(changes.at(-1), "text"));
    },
    "textDocument/didClose": (params) => workspace.close(uriIn(params)),
    "textDocument/didSave": () => workspace.searchAgain(),
    "workspace/didChangeWatchedFiles": () => workspace.searchAgain(),
  };
  return new Map(
    Object.entries(changes).map(([method, change]) => [method, (params) => {
      change(params);
      checker.schedule();
    }]),
  );
}
