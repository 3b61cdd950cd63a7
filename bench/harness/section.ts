/** What the command line gives a section, and what it gets back. */
import type { Table } from "./table.ts";

/** How long to measure: seconds for a section, about a minute, or as long as steady figures take. */
export type Length = "quick" | "short" | "full";

export interface Options {
  readonly length: Length;
  /** Parsers whose names do not match are left out. */
  readonly only: RegExp;
  /** Yacc files named on the command line. */
  readonly grammars: readonly string[];
  /** Syntax files named there. */
  readonly syntaxFiles: readonly string[];
  /** Folders named there, each with a syntax file and AnaGram's parser for it. */
  readonly folders: readonly string[];
}

export interface Section {
  readonly title: string;
  run(options: Options): Table[] | Promise<Table[]>;
}
