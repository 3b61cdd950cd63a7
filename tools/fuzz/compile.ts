/** Has generated parsers checked by their compilers, many to a process. */
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import type { GeneratedFile } from "../../lib/emit/output.ts";
import type { Target } from "../../lib/syntax/statement.ts";

const STRICT = { strict: true, noUncheckedIndexedAccess: true, noUnusedLocals: true, erasableSyntaxOnly: true };

const CHECKERS: Record<Target, readonly [string, ...string[]]> = {
  c: ["cc", "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-x", "c"],
  typescript: [Deno.execPath(), "check", "--quiet"],
};

/** For each parser, what its compiler objects to; the empty string if nothing. */
export function compileAll(parsers: readonly (readonly GeneratedFile[])[], target: Target): string[] {
  const root = Deno.makeTempDirSync({ prefix: "ag_fuzz_" });
  try {
    Deno.writeTextFileSync(join(root, "deno.json"), JSON.stringify({ compilerOptions: STRICT }));
    return check(parsers.map((files, index) => save(files, join(root, String(index)))), target, root);
  } finally {
    Deno.removeSync(root, { recursive: true });
  }
}

/** Gives the path of the parser. */
function save(files: readonly GeneratedFile[], folder: string): string {
  let parser = "";
  for (const { name, role, text } of files) {
    // A mutated setting may name a file anywhere; only the header's name matters to the compiler.
    const path = join(folder, role === "parser" ? "parser.ts" : name.replaceAll("..", "__"));
    if (role === "parser") parser = path;
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text);
  }
  return parser;
}

/** Halves a batch that fails, since a compiler may stop at the first faulty file. */
function check(paths: readonly string[], target: Target, cwd: string): string[] {
  if (paths.length === 0) return [];
  const [program, ...flags] = CHECKERS[target];
  const command = new Deno.Command(program, { args: [...flags, ...paths], cwd, env: { NO_COLOR: "1" } });
  const { success, stderr } = command.outputSync();
  if (success) return paths.map(() => "");
  if (paths.length === 1) return [`does not compile:\n${new TextDecoder().decode(stderr).slice(0, 1000)}`];
  const half = paths.length >> 1;
  return [...check(paths.slice(0, half), target, cwd), ...check(paths.slice(half), target, cwd)];
}
