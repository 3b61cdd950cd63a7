/** Renames a token, a set or a parameter of a production. It refuses whatever could change what a grammar means. */
import { type SettingKey, SETTINGS } from "../grammar/settings.ts";
import { readSyntax } from "../syntax/read.ts";
import type { DocumentEdit } from "./edits.ts";
import { formalsOf, type Mention } from "./mentions.ts";
import { mentionsEverywhere } from "./navigation.ts";
import { type FileCursor, mentionAt, type Project } from "./project.ts";
import { ErrorCode, ResponseError } from "./protocol.ts";
import type { Workspace } from "./workspace.ts";

export function prepareRename(cursor: FileCursor): object {
  const { name, span } = mentionToRename(cursor);
  return { range: cursor.document.rangeOf(span), placeholder: name };
}

export function rename(workspace: Workspace, cursor: FileCursor, typed: string): DocumentEdit[] {
  const mention = mentionToRename(cursor);
  const text = typed.trim().replace(/[ \t]+/g, " ");
  if (!/^[A-Za-z_][\w ]*$/.test(text)) {
    refuse(`'${text}' is not a name: start with a letter or _, and go on with those, digits and blanks`);
  }
  if (text === mention.name) return [];
  return [...mentionsEverywhere(workspace, cursor.project, mention)].flatMap(([project, mentions]) => {
    refuseTakenName(project, mentions, text);
    if (mention.scope === "grammar") {
      refuseDefaultNames(project, [mention.name, text]);
      refuseUnreadMentions(project, [mention.name, text]);
    }
    return mentions.map(({ span }) => {
      const document = project.documentOf(span) ?? refuse(`'${mention.name}' is also named by --set`);
      return { document, span, text };
    });
  });
}

function mentionToRename(cursor: FileCursor): Mention {
  const mention = mentionAt(cursor) ?? refuse("there is no name of a token here");
  return mention.scope === "built in" ? refuse(`'${mention.name}' is built in`) : mention;
}

/** A parameter hides a token within its production, so those two clash only there. */
function refuseTakenName(project: Project, mentions: readonly Mention[], name: string): void {
  const statements = new Set(mentions.map(({ statement }) => statement));
  const isGlobal = mentions.some(({ scope }) => scope === "grammar");
  const isTemplate = isGlobal && mentions.some(({ role, statement }) => role !== "use" && formalsOf(statement));
  const clashes = project.mentions.filter((other) =>
    other.name === name &&
    (other.scope === "built in" ? isTemplate : other.scope === "grammar" && isGlobal || statements.has(other.statement))
  );
  const span = (clashes.find(({ role }) => role === "definition") ?? clashes[0])?.span;
  if (span) refuse(`the name '${name}' is taken, at ${span.file}:${span.line}`);
}

/** `eof`, `error` and `grammar` have a meaning that no line of the file states. */
function refuseDefaultNames({ configured }: Project, names: readonly string[]): void {
  for (const [key, { kind, name, default: value }] of Object.entries(SETTINGS)) {
    if (kind !== "token" || !names.includes(String(value)) || configured.places.has(key as SettingKey)) continue;
    refuse(`'${value}' names the ${name}, unless the setting '${name}' is given`);
  }
}

function refuseUnreadMentions(project: Project, names: readonly string[]): void {
  const { target, settings: { nestComments } } = project.configured;
  const pattern = new RegExp(`\\b(?:${names.join("|").replaceAll(" ", "\\s+")})\\b`);
  for (const { file, document } of project.members) {
    if (!project.resolution.diagnostics.some(({ severity, span }) => severity === "error" && span.file === file)) {
      continue;
    }
    const gap = readSyntax(document.text, { file, target, nestComments }).gaps.find(({ text }) =>
      pattern.test(text ?? "")
    );
    if (gap) refuse(`the statement at ${file}:${gap.span.line} has an error and may hold this name; correct it first`);
  }
}

function refuse(message: string): never {
  throw new ResponseError(ErrorCode.requestFailed, message);
}
