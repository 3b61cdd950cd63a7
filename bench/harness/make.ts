/** Turns grammars and sources into the programs that are compared. */
import { basename } from "@std/path/basename";
import type { Parser, Program } from "./compare.ts";
import { ag, BENCH, deno, execute, fileSize } from "./programs.ts";

export const TRADITIONAL: readonly string[] = ["--set", "traditional engine"];
export const SMALL: readonly string[] = ["--set", "small parser"];

/** Gives the path of the parser. */
export function buildWithAg(grammar: string, output: string, settings: readonly string[] = []): string {
  execute(ag("build", "--strict", grammar, "-o", output, ...settings));
  return output;
}

/** `module` exports `parse`, and `digest` exports the function that sums up its results. */
export function script(module: string, digest: string): Program {
  const command = deno("--allow-read", "--allow-env", `${BENCH}/harness/runner.ts`, module, digest);
  return { command, modules: { module, digest } };
}

export function generatedScript(module: string, digest: string): Program {
  // A source map is no part of the parser.
  const code = Deno.readTextFileSync(module).replace(/^\/\/# sourceMappingURL=.*$/m, "");
  return { ...script(module, digest), sourceSize: new TextEncoder().encode(code).length };
}

export interface CompileOptions {
  readonly flags?: readonly string[];
  /** Sources that are linked in, but are no part of the parser. */
  readonly others?: readonly string[];
}

export const OPTIMIZE: readonly string[] = ["-O2", "-DNDEBUG"];

/** `sources` are the generated files. They or the others define `parse_text`. */
export function compile(folder: string, sources: readonly string[], options: CompileOptions = {}): Program {
  const objectOf = (source: string): string => {
    const object = `${folder}/${basename(source)}.o`;
    execute(["cc", ...OPTIMIZE, ...options.flags ?? [], "-c", source, "-o", object]);
    return object;
  };
  const objects = sources.map(objectOf);
  const others = [`${BENCH}/harness/runner.c`, ...options.others ?? []].map(objectOf);
  const linker = sources.some((source) => source.endsWith(".cpp")) ? "c++" : "cc";
  execute([linker, ...others, ...objects, "-lm", "-o", `${folder}/runner`]);
  return {
    command: [`${folder}/runner`],
    sourceSize: sources.reduce((sum, source) => sum + fileSize(source), 0),
    codeSize: codeSize(objects),
  };
}

/** Bytes of machine code and data. */
export function codeSize(objects: readonly string[]): number {
  const [code, data] = execute(["size", "--totals", ...objects]).trim().split("\n").at(-1)!.trim().split(/\s+/);
  return Number(code) + Number(data);
}

export function compileWithAg(grammar: string, settings?: readonly string[], options?: CompileOptions): Parser["make"] {
  return (folder) => compile(folder, [buildWithAg(grammar, `${folder}/parser.c`, settings)], options);
}
