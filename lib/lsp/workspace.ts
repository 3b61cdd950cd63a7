/**
 * The files and the projects that they belong to. An open file has the editor's text. Any other is read again whenever
 * it is needed, since not every client tells of changes on disk. Files are known by their canonical URIs.
 */
import { decodeVerbatim, normalizeText } from "../syntax/encoding.ts";
import { Document } from "./document.ts";
import { type DocumentLookup, Project, type ProjectFile } from "./project.ts";
import type { Overrides } from "./sources.ts";
import { beside, canonical, folderOf } from "./uri.ts";

/** It never throws: what cannot be read is not there. */
export interface FileSystem {
  read(uri: string): Uint8Array | undefined;
  list(folder: string): readonly { readonly name: string; readonly isDirectory: boolean }[];
}

/** The search for syntax files goes breadth first, and ends here. */
const MOST_FOLDERS = 2000;

/** Finds every `include`, and some in comments and code too. */
const INCLUDE = /\binclude\s*"(.*?)"/gi;

export class Workspace {
  readonly #fileSystem: FileSystem;
  readonly #folders: readonly string[];
  readonly #overrides: Overrides;
  readonly #open = new Map<string, Document>();
  readonly #saved = new Map<string, Document>();
  #projects = new Map<string, Project>();
  /** By syntax file: the files that it seems to include. */
  #includes: Map<string, readonly string[]> | undefined;

  constructor(fileSystem: FileSystem, folders: readonly string[], overrides: Overrides) {
    this.#fileSystem = fileSystem;
    this.#folders = folders.map((folder) => canonical(folder).replace(/\/?$/, "/"));
    this.#overrides = overrides;
  }

  open(uri: string, version: number, text: string): void {
    const key = canonical(uri);
    this.#open.set(key, new Document(uri, version, text, this.#readSaved(key)?.encoding ?? "utf-8"));
    this.searchAgain();
  }

  change(uri: string, version: number, text: string): void {
    const key = canonical(uri);
    const before = this.#open.get(key);
    if (!before) return;
    this.#open.set(key, new Document(uri, version, text, before.encoding));
    this.#includes?.set(key, includesIn(key, text));
  }

  close(uri: string): void {
    this.#open.delete(canonical(uri));
    this.searchAgain();
  }

  /** Forgets which files include which. */
  searchAgain(): void {
    this.#includes = undefined;
  }

  /** The projects of the open files. All others are forgotten. */
  openProjects(onFailure: (error: unknown) => void): Project[] {
    const projects = [...this.#open.keys()].flatMap((uri) => {
      try {
        return this.membersAt(uri).map(({ project }) => project);
      } catch (error) {
        onFailure(error);
        return [];
      }
    });
    this.#projects = new Map(projects.map((project) => [project.sources.root, project]));
    return [...this.#projects.values()];
  }

  /** The file in each grammar that it is a part of. One that is included counts alone only if it has a grammar token. */
  membersAt(uri: string): ProjectFile[] {
    const key = canonical(uri);
    const includers = new Set([key]);
    const roots: Project[] = [];
    for (const file of includers) {
      const outer = [...this.#includes ??= this.#search()]
        .filter(([other, included]) =>
          other !== file && included.includes(file) && this.#project(other).memberAt(file)
        );
      for (const [other] of outer) includers.add(other);
      if (outer.length === 0 || hasGrammarToken(this.#project(file))) roots.push(this.#project(file));
    }
    // Files that include each other in a cycle have no outermost one.
    return (roots.length > 0 ? roots : [this.#project(key)]).flatMap((project) => project.memberAt(key) ?? []);
  }

  readonly #lookUp: DocumentLookup = (uri) => this.#open.get(uri) ?? this.#readSaved(uri);

  #readSaved(uri: string): Document | undefined {
    const bytes = this.#fileSystem.read(uri);
    if (!bytes) return undefined;
    const { text, encoding } = decodeVerbatim(bytes);
    const known = this.#saved.get(uri);
    if (known?.encoding !== encoding || known.text !== normalizeText(text)) {
      this.#saved.set(uri, new Document(uri, null, text, encoding));
    }
    return this.#saved.get(uri);
  }

  #project(root: string): Project {
    if (!this.#projects.get(root)?.isCurrent(this.#lookUp)) {
      this.#projects.set(root, new Project(root, this.#lookUp, this.#overrides));
    }
    return this.#projects.get(root)!;
  }

  /** Looks beside each open file, and at any depth in the workspace's folders. */
  #search(): Map<string, readonly string[]> {
    const includes = new Map([...this.#open].map(([uri, { text }]) => [uri, includesIn(uri, text)]));
    const visit = (folder: string, inner: Set<string> = new Set()): void => {
      for (const { name, isDirectory } of this.#fileSystem.list(folder)) {
        if (isDirectory && !name.startsWith(".") && name !== "node_modules" && inner.size < MOST_FOLDERS) {
          inner.add(`${beside(folder, name)}/`);
        } else if (!isDirectory && /\.syn$/i.test(name)) {
          const uri = beside(folder, name);
          const bytes = includes.has(uri) ? undefined : this.#fileSystem.read(uri);
          if (bytes) includes.set(uri, includesIn(uri, decodeVerbatim(bytes).text));
        }
      }
    };
    const folders = new Set(this.#folders);
    for (const folder of folders) visit(folder, folders);
    for (const folder of new Set([...this.#open.keys()].map(folderOf))) if (!folders.has(folder)) visit(folder);
    return includes;
  }
}

function includesIn(uri: string, text: string): readonly string[] {
  return Array.from(text.matchAll(INCLUDE), ([, path]) => beside(uri, path!.replaceAll("\\\\", "/")));
}

function hasGrammarToken(project: Project): boolean {
  const name = project.configured.settings.grammarToken;
  return project.mentionsOf({ name, scope: "grammar" }).some(({ role }) => role === "definition");
}
