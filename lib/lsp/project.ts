/**
 * A syntax file with all that it includes, as they were at one moment. Names are resolved at once, which is quick;
 * what needs the automaton is added to `diagnostics` later, from another thread. An edit makes a new project.
 */
import { resolve, type ResolvedFile } from "../analyze.ts";
import type { Diagnostic, Span } from "../diagnostic.ts";
import { configure, type Configured } from "../grammar/configure.ts";
import { DEFAULTS_NAMES } from "../paths.ts";
import type { Document } from "./document.ts";
import { type Mention, mentionsIn } from "./mentions.ts";
import type { Location } from "./protocol.ts";
import { argumentsOf, type Overrides, type Sources } from "./sources.ts";
import { beside, nameOf } from "./uri.ts";

/** The present text of a file, by canonical URI. It gives the same object for as long as the text stays. */
export type DocumentLookup = (uri: string) => Document | undefined;

/** A file as a part of one project. */
export interface ProjectFile {
  readonly project: Project;
  /** Its name in that project's spans. */
  readonly file: string;
  readonly document: Document;
}

export interface FileCursor extends ProjectFile {
  readonly offset: number;
}

export class Project {
  readonly sources: Sources;
  readonly resolution: ResolvedFile;
  diagnostics: readonly Diagnostic[];
  /** By name: each file that was asked for, even in vain. */
  readonly #documents = new Map<string, Document | undefined>();
  #mentions: readonly Mention[] | undefined;
  #configured: Configured | undefined;

  constructor(root: string, lookUp: DocumentLookup, overrides: Overrides) {
    const files = new Map<string, string | Uint8Array>();
    const read = (file: string): string | Uint8Array | undefined => {
      if (!this.#documents.has(file)) {
        const document = lookUp(beside(root, file));
        this.#documents.set(file, document);
        if (document) files.set(file, document.source);
      }
      return files.get(file);
    };
    this.sources = { ...overrides, root, files, defaults: DEFAULTS_NAMES.find((name) => read(name) !== undefined) };
    this.resolution = resolve(...argumentsOf(this.sources, read));
    this.diagnostics = this.resolution.diagnostics;
  }

  get mentions(): readonly Mention[] {
    return this.#mentions ??= mentionsIn(this.resolution.statements);
  }

  get configured(): Configured {
    return this.#configured ??= configure(this.resolution.statements, this.sources.target);
  }

  get members(): ProjectFile[] {
    return [...this.#documents].flatMap(([file, document]) => document ? [{ project: this, file, document }] : []);
  }

  isCurrent(lookUp: DocumentLookup): boolean {
    return [...this.#documents].every(([file, document]) => lookUp(this.uriOf(file)) === document);
  }

  uriOf(file: string): string {
    return beside(this.sources.root, file);
  }

  memberAt(uri: string): ProjectFile | undefined {
    return this.members.find(({ file }) => this.uriOf(file) === uri);
  }

  /** Nothing for a line of `--set`. */
  documentOf({ file }: Pick<Span, "file">): Document | undefined {
    return this.#documents.get(file);
  }

  locationOf(span: Span): Location | undefined {
    return this.documentOf(span)?.locationOf(span);
  }

  /** The name for messages. */
  get name(): string {
    return nameOf(this.sources.root);
  }

  /** The mentions of one thing. */
  mentionsOf({ name, scope }: Pick<Mention, "name" | "scope">): Mention[] {
    return this.mentions.filter((mention) => mention.name === name && mention.scope === scope);
  }
}

/** A cursor just behind a span still touches it. */
export function touches({ file, offset }: FileCursor, span: Span): boolean {
  return span.file === file && span.start <= offset && offset <= span.end;
}

export function mentionAt(cursor: FileCursor): Mention | undefined {
  return cursor.project.mentions.find(({ span }) => touches(cursor, span));
}
