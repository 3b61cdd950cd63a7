/** All that a grammar is built from, as plain data that can be sent to another thread. */
import type { AnalyzeOptions } from "../analyze.ts";
import { beside, nameOf } from "./uri.ts";

/** What the command line says of every grammar. */
export type Overrides = Pick<AnalyzeOptions, "target" | "set">;

export interface Sources extends Overrides {
  /** The canonical URI of the syntax file. */
  readonly root: string;
  /** By path from the root's folder, which is also the name in spans and messages. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** The name among them of AnaGram.cfg. */
  readonly defaults: string | undefined;
}

export function argumentsOf(
  { root, files, defaults, target, set }: Sources,
  read: (file: string) => string | Uint8Array | undefined = (file) => files.get(file),
): [source: string | Uint8Array, options: AnalyzeOptions] {
  const file = nameOf(root);
  return [read(file) ?? "", {
    file,
    target,
    set,
    defaults: defaults === undefined ? [] : [{ file: defaults, source: read(defaults) ?? "" }],
    readInclude: read,
    identify: (path) => beside(root, path),
  }];
}
