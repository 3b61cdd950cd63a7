/** From a name on the command line to an analysis: finds the syntax file, and reads AnaGram.cfg and the flags. */
import { basename } from "@std/path/basename";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { resolve } from "@std/path/resolve";
import { isGenerated } from "../emit/output.ts";
import { load, type Loaded } from "../generate.ts";
import { LIMITS } from "../limits.ts";
import { DEFAULTS_NAMES } from "../paths.ts";
import { suggest } from "../suggest.ts";
import { decode } from "../syntax/encoding.ts";
import { type Target, targetNamed } from "../targets.ts";
import { didYouMean } from "./arguments.ts";
import type { Arguments } from "./commands.ts";
import { Failure } from "./failure.ts";
import {
  exists,
  inspect,
  isSameFile,
  nameOfInput,
  namesIn,
  readFile,
  requestAccess,
  STANDARD_STREAM,
} from "./files.ts";
import { locate } from "./operands.ts";

export interface GrammarFile extends Loaded {
  readonly path: string;
  /** Every file that was read. */
  readonly inputs: readonly string[];
  /** The text that the spans of a file refer to. */
  textOf(file: string): string | undefined;
}

/** `onInclude` is told of each included file before it is read, whether or not it is there. */
export function readGrammar(
  name: string,
  args: Arguments,
  fallbackTarget?: Target,
  onInclude?: (file: string) => void,
): GrammarFile {
  requestAccess("read", name, dirname(name));
  const located = locate(name);
  const source = readSource(located, /\.\w+$/.test(located) ? located : `${located}.syn`);
  const path = nameOfInput(located);
  if (!/\.syn$/i.test(path) && isGenerated(decode(source).text)) {
    throw new Failure(`${path} is a generated parser, not a grammar${didYouMean(nearestGrammar(path))}`);
  }
  const defaults = defaultsFor(path).map((file) => ({ file, source: readFile(file, LIMITS.fileSize) }));
  // As one text, so that a diagnostic's line number tells which --set it is about.
  const lines = args.values("set").join("\n");
  const flag = args.value("target");
  const target = flag === undefined ? fallbackTarget : targetNamed(flag);
  const sources = [{ file: path, source }, ...defaults];
  const texts = new Map([["--set", lines]]);
  // Trying out a fix reads the grammar again, and must find the same text.
  const readInclude = (file: string): Uint8Array => {
    const known = sources.find((candidate) => candidate.file === file);
    if (known) return known.source;
    onInclude?.(file);
    const included = readSource(file === STANDARD_STREAM ? `./${file}` : file, file);
    sources.push({ file, source: included });
    return included;
  };
  const loaded = load(source, { file: path, target, defaults, set: [lines], readInclude, identify });
  return {
    ...loaded,
    path,
    inputs: sources.map(({ file }) => file),
    textOf(file) {
      const bytes = texts.has(file) ? undefined : sources.find((candidate) => candidate.file === file)?.source;
      if (bytes !== undefined) texts.set(file, decode(bytes).text);
      return texts.get(file);
    },
  };
}

/** The AnaGram.cfg of the working folder, then the one beside the syntax file. */
export function defaultsFor(path: string): string[] {
  const [working, beside] = [".", dirname(path)].map((folder) =>
    DEFAULTS_NAMES.map((name) => join(folder, name)).find(exists)
  );
  if (working !== undefined && beside !== undefined && isSameFile(working, beside)) return [working];
  return [working, beside].filter((file) => file !== undefined);
}

function identify(path: string): string {
  return exists(path) ? Deno.realPathSync(path) : resolve(path);
}

/** `meant` is what a message calls the file if it is not there. */
function readSource(path: string, meant: string): Uint8Array {
  try {
    return readFile(path, LIMITS.fileSize);
  } catch (error) {
    if (!(error instanceof Failure) || inspect(path) !== undefined) throw error;
    throw new Failure(error.message.replace(path, () => meant) + didYouMean(nearestGrammar(meant)));
  }
}

function nearestGrammar(path: string): string | undefined {
  const stem = (name: string): string => name.replace(/\.\w+$/, "");
  const folder = dirname(path);
  const names = namesIn(folder).filter((name) => /\.syn$/i.test(name));
  const typed = stem(basename(path));
  const nearest = suggest(typed, names.map(stem));
  const found = names.find((name) => name !== basename(path) && [typed, nearest].includes(stem(name)));
  return found && join(folder, found);
}
