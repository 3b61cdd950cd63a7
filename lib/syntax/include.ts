/**
 * Reads the files that `include` names. Each is read once, as soon as the section that names it ends and in the mode
 * that holds there, so a `target` or `nest comments` in one file also counts for what follows in the others.
 */
import { type Details, type Diagnostic, error, warning } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { besideFile, normalizePath } from "../paths.ts";
import { type IncludeReader, SyntaxReader } from "./read.ts";
import type { Mode } from "./scanner.ts";
import type { Encoding, Include, SyntaxFile } from "./statement.ts";

/** Gives the contents of a file, or nothing if there is no such file. The message of what it throws is reported. */
export type FileSupplier = (path: string) => string | Uint8Array | undefined;

export interface IncludeOptions {
  /** Supplies included files. It is given the including file's name joined with the path that was written. */
  readonly readInclude?: FileSupplier;
  /** A key that all names of one file share, if links or other spellings are to be seen through. */
  readonly identify?: (path: string) => string;
}

export class Includes implements IncludeReader {
  /** The name of each file that was asked for, in order, and its path from the folder of the syntax file. */
  readonly paths = new Map<string, string>();
  readonly #files: { readonly entry: Include; readonly file: SyntaxFile }[] = [];
  readonly #root: string;
  readonly #supply: FileSupplier | undefined;
  readonly #identify: (path: string) => string;
  readonly #seen = new Set<string>();
  /** The files that are being read, from the syntax file inward. */
  readonly #open: { readonly name: string; readonly key: string }[] = [];

  constructor(root: string, { readInclude, identify = normalizePath }: IncludeOptions) {
    this.#root = root;
    this.#supply = readInclude;
    this.#identify = identify;
  }

  read(entry: Include, mode: Mode): { file: SyntaxFile; mode: Mode } | Diagnostic | undefined {
    const fail = (code: string, message: string, details?: Details): Diagnostic =>
      error(code, message, entry.span, details);
    const open = this.#open;
    if (open.length === 0) open.push({ name: this.#root, key: this.#identify(this.#root) });
    const path = besideFile(open.length > 1 ? this.paths.get(open.at(-1)!.name)! : "", entry.path);
    const name = besideFile(this.#root, path);
    const key = this.#identify(name);

    const first = open.findIndex((file) => file.key === key);
    if (first >= 0) {
      const cycle = [...open.slice(first), open[first]!].map((file) => file.name).join(" -> ");
      return fail("include-cycle", `${open[first]!.name} includes itself: ${cycle}`, {
        fix: "delete this line; a name that one file defines is known in all",
      });
    }
    if (this.#seen.has(key)) return undefined;
    if (open.length > LIMITS.nesting) {
      return fail("nesting-limit", `more than ${LIMITS.nesting} files include each other`);
    }
    if (!this.#supply) {
      return fail("missing-include", `cannot read ${name}: no files are supplied`, {
        fix: "pass the option readInclude",
      });
    }
    this.#seen.add(key);
    this.paths.set(name, path);

    let source;
    try {
      source = this.#supply(name);
    } catch (thrown) {
      return fail("missing-include", thrown instanceof Error ? thrown.message : String(thrown));
    }
    if (source === undefined) {
      return fail("missing-include", `there is no file ${name}`, {
        fix: "the path starts from the folder of this file",
      });
    }
    open.push({ name, key });
    const reader = new SyntaxReader({ file: name, includes: this, inherited: mode });
    reader.push(source);
    const file = reader.end();
    open.pop();
    this.#files.push({ entry, file });
    return { file, mode: reader.mode };
  }

  /** A parser reads, and is written in, one encoding: that of the first file with more than ASCII in it. */
  commonEncoding(main: SyntaxFile): { encoding: Encoding; diagnostics: Diagnostic[] } {
    const telling = this.#files.filter(({ file }) => !file.isAscii);
    const { encoding } = main.isAscii ? telling[0]?.file ?? main : main;
    const odd = telling.filter(({ file }) => (file.encoding === "windows-1252") !== (encoding === "windows-1252"));
    const diagnostics = odd.map(({ entry, file }) =>
      warning(
        "mixed-encoding",
        `${entry.path} is saved as ${file.encoding}, but another file as ${encoding}`,
        entry.span,
        {
          fix: "save all the files as UTF-8",
        },
      )
    );
    return { encoding: odd.length > 0 ? "utf-8" : encoding, diagnostics };
  }
}
