/** Turns grammars and sources into the programs that a race runs. */
import { ag, BENCH, deno, execute, fileSize } from "./programs.ts";
import type { Program } from "./race.ts";

export const TRADITIONAL: readonly string[] = ["--set", "traditional engine"];

/** Gives the path of the parser. */
export function buildWithAg(grammar: string, output: string, settings: readonly string[] = []): string {
  execute(ag("build", "--strict", grammar, "-o", output, ...settings));
  return output;
}

/** `module` exports `parse`, and `digest` exports the function that sums up its results. */
export function script(module: string, digest: string): Program {
  return { command: deno("--allow-read", "--allow-env", `${BENCH}/harness/runner.ts`, module, digest) };
}

export function generatedScript(module: string, digest: string): Program {
  // A source map is no part of the parser.
  const code = Deno.readTextFileSync(module).replace(/^\/\/# sourceMappingURL=.*$/m, "");
  return { ...script(module, digest), sourceSize: new TextEncoder().encode(code).length };
}

/** `sources` are the generated files that define `parse_text`. */
export function compile(folder: string, sources: readonly string[]): Program {
  const objects = sources.map((source) => {
    execute(["cc", "-O2", "-DNDEBUG", "-c", source, "-o", `${source}.o`]);
    return `${source}.o`;
  });
  execute(["cc", "-O2", `${BENCH}/harness/runner.c`, ...objects, "-o", `${folder}/runner`]);
  const [code, data] = execute(["size", "--totals", ...objects]).trim().split("\n").at(-1)!.trim().split(/\s+/);
  return {
    command: [`${folder}/runner`],
    sourceSize: sources.reduce((sum, source) => sum + fileSize(source), 0),
    codeSize: Number(code) + Number(data),
  };
}

export function compileWithAg(grammar: string, settings?: readonly string[]): (folder: string) => Program {
  return (folder) => compile(folder, [buildWithAg(grammar, `${folder}/parser.c`, settings)]);
}
