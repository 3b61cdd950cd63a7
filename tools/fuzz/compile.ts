/** Has generated parsers checked by their compilers, many to a process. */
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import type { GeneratedFile } from "../../lib/emit/output.ts";
import type { FuzzedTarget } from "./corpus.ts";

/** For both targets: Deno goes by the extension, and the C compiler is told the language. */
const PARSER = "parser.ts";

const STRICT = { strict: true, noUncheckedIndexedAccess: true, noUnusedLocals: true, erasableSyntaxOnly: true };

const CHECKERS: Record<FuzzedTarget, readonly [string, ...string[]]> = {
  c: ["cc", "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-x", "c"],
  typescript: [Deno.execPath(), "check", "--quiet"],
};

/** A line that is generated just so that the checker refuses a type that the grammar declares wrongly. */
const WRONG_DECLARED_TYPE = /^TS2322 .*\nvoid \(\(/;

/** For each parser, what its compiler objects to; the empty string if nothing. */
export function compileAll(parsers: readonly (readonly GeneratedFile[])[], target: FuzzedTarget): string[] {
  const root = Deno.makeTempDirSync({ prefix: "ag_fuzz_" });
  try {
    Deno.writeTextFileSync(join(root, "deno.json"), JSON.stringify({ compilerOptions: STRICT }));
    parsers.forEach((files, index) => save(files, join(root, `mutant_${index}`)));
    const paths = parsers.map((_, index) => `mutant_${index}/${PARSER}`);
    const faults = check(paths, target, root);
    return paths.map((path) => faults.get(path) ?? "");
  } finally {
    Deno.removeSync(root, { recursive: true });
  }
}

function save(files: readonly GeneratedFile[], folder: string): void {
  for (const { name, role, text } of files) {
    // A mutated setting may name a file anywhere; only the header's name matters to the compiler.
    const path = join(folder, role === "parser" ? PARSER : name.replaceAll("..", "__"));
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text);
  }
}

/** A compiler may stop at the first faulty file, so those that it does not blame are checked again. */
function check(paths: readonly string[], target: FuzzedTarget, cwd: string): Map<string, string> {
  if (paths.length === 0) return new Map();
  // Deno would start its checker anew for each module that it is given.
  Deno.writeTextFileSync(join(cwd, "all.ts"), paths.map((path) => `import "./${path}";\n`).join(""));
  const [program, ...flags] = CHECKERS[target];
  const args = [...flags, ...target === "c" ? paths : ["all.ts"]];
  const { success, stderr } = new Deno.Command(program, { args, cwd, env: { NO_COLOR: "1" } }).outputSync();
  if (success) return new Map();
  const log = new TextDecoder().decode(stderr);
  const complaints = log.split(target === "c" ? /^(?=\S)/m : /^(?=TS\d+ |error: )/m);
  const faults = new Map<string, string>();
  for (const path of paths) {
    const own = complaints.filter((complaint) => complaint.includes(`${dirname(path)}/`));
    const blame = own.filter((complaint) => !WRONG_DECLARED_TYPE.test(complaint)).join("");
    if (own.length > 0) faults.set(path, blame && `does not compile:\n${blame.slice(0, 1000)}`);
  }
  if (faults.size === 0) throw new Error(log);
  return new Map([...faults, ...check(paths.filter((path) => !faults.has(path)), target, cwd)]);
}
