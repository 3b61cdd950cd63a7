/** The parts of the Language Server Protocol 3.17 that ag uses, and checks for the parameters that clients send. */

/** Lines count from 0, and characters in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly uri: string;
  readonly range: Range;
}

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

export const ErrorCode = {
  parseError: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internalError: -32603,
  serverNotInitialized: -32002,
  requestFailed: -32803,
} as const;

/** Ends one request. The client shows the message. */
export class ResponseError extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

/** What the client says that it understands. The protocol forbids sending it any of these unasked. */
export interface Capabilities {
  readonly relatedInformation: boolean;
  readonly diagnosticTags: boolean;
  readonly codeActions: boolean;
  readonly prepareRename: boolean;
  readonly versionedEdits: boolean;
  readonly symbolRanges: boolean;
  readonly markdown: boolean;
  readonly watchesFiles: boolean;
}

export function capabilitiesOf(params: unknown): Capabilities {
  const has = (path: string): boolean => Boolean(field(params, `capabilities.${path}`));
  return {
    relatedInformation: has("textDocument.publishDiagnostics.relatedInformation"),
    diagnosticTags: has("textDocument.publishDiagnostics.tagSupport"),
    codeActions: has("textDocument.codeAction.codeActionLiteralSupport"),
    prepareRename: has("textDocument.rename.prepareSupport"),
    versionedEdits: has("workspace.workspaceEdit.documentChanges"),
    symbolRanges: has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
    markdown: listAt(params, "capabilities.textDocument.hover.contentFormat").includes("markdown"),
    watchesFiles: has("workspace.didChangeWatchedFiles.dynamicRegistration"),
  };
}

/** The value at a path such as `textDocument.uri`, if there is one. */
export function field(value: unknown, path: string): unknown {
  return path.split(".").reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}

export function listAt(params: unknown, path: string): readonly unknown[] {
  const value = field(params, path);
  return Array.isArray(value) ? value : [];
}

export function stringAt(params: unknown, path: string): string {
  const value = field(params, path);
  if (typeof value === "string") return value;
  throw new ResponseError(ErrorCode.invalidParams, `${path} must be a string`);
}

export function integerAt(params: unknown, path: string): number {
  const value = field(params, path);
  if (Number.isInteger(value)) return value as number;
  throw new ResponseError(ErrorCode.invalidParams, `${path} must be an integer`);
}

export function positionAt(params: unknown, path: string): Position {
  const position = { line: integerAt(params, `${path}.line`), character: integerAt(params, `${path}.character`) };
  if (position.line >= 0 && position.character >= 0) return position;
  throw new ResponseError(ErrorCode.invalidParams, `${path} must not be negative`);
}
