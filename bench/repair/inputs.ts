/** Real files, each with one token dropped, added or replaced. */
import { createRandom } from "../../lib/random.ts";
import { packageFile } from "../harness/packages.ts";
import { execute, fileSize, ROOT } from "../harness/programs.ts";
import { penlightFiles } from "../lua/parsers.ts";
import { type Span, tokensOf, type TreeSitter } from "./tree_sitter.ts";

export interface Language {
  readonly name: string;
  readonly grammar: string;
  /** tree-sitter's grammar. */
  readonly wasm: string;
  paths(): string[];
}

export const LANGUAGES: readonly Language[] = [{
  name: "Lua",
  grammar: `${ROOT}/examples/lua/lua.syn`,
  wasm: packageFile("@tree-sitter-grammars/tree-sitter-lua", "tree-sitter-lua.wasm"),
  paths: penlightFiles,
}, {
  name: "Python",
  grammar: `${ROOT}/examples/python/python.syn`,
  wasm: packageFile("tree-sitter-python", "tree-sitter-python.wasm"),
  paths: pythonFiles,
}];

/** The modules at the top of the standard library, up to the size of Penlight's largest. */
function pythonFiles(): string[] {
  const folder = execute(["python3", "-I", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]).trim();
  return [...Deno.readDirSync(folder)].filter(({ name, isFile }) => isFile && name.endsWith(".py"))
    .map(({ name }) => `${folder}/${name}`).filter((path) => fileSize(path) < 40_000).sort();
}

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly tokens: readonly Span[];
}

/** The files in which neither parser finds an error. */
export function validSources({ paths }: Language, peer: TreeSitter, accepts: (text: string) => boolean): Source[] {
  return paths().flatMap((path) => {
    const text = Deno.readTextFileSync(path);
    const tokens = accepts(text) ? tokensOf(peer, text) : [];
    return tokens.length > 0 ? [{ path, text, tokens }] : [];
  });
}

export const DAMAGES = ["dropped", "added", "replaced"] as const;

/** A new token is another of the same file. Blanks keep tokens apart, and no indentation changes. */
export function damage(sources: readonly Source[], kind: typeof DAMAGES[number], count: number, seed = 1): string[] {
  const random = createRandom(3 * seed + DAMAGES.indexOf(kind));
  const texts: string[] = [];
  while (texts.length < count) {
    const { text, tokens } = random.pick(sources);
    const [start, end] = random.pick(tokens);
    const [old, other] = [text.slice(start, end), text.slice(...random.pick(tokens))];
    if (kind === "replaced" && other === old) continue;
    const middle = { dropped: "", added: `${other} ${old}`, replaced: other }[kind];
    const blank = start === 0 || /\s/.test(text[start - 1]!) ? "" : " ";
    const rest = text.slice(end).replace(/^[ \t]*/, "");
    texts.push(text.slice(0, start) + blank + (middle && `${middle} `) + rest);
  }
  return texts;
}

export function randomBytes(length: number): Uint8Array {
  const random = createRandom(length);
  return Uint8Array.from({ length }, () => random.below(256));
}
