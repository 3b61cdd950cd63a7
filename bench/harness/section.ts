/** What the command line gives a section, and what it gets back. */
import type { Table } from "./table.ts";

export interface Options {
  readonly quick: boolean;
  /** Parsers whose names do not match are left out. */
  readonly only: RegExp;
  /** Yacc files named on the command line. */
  readonly grammars: readonly string[];
}

export interface Section {
  readonly title: string;
  run(options: Options): Table[] | Promise<Table[]>;
}
