/** Writes lib/embedded: the engine and the report's page as text, for a package that reads none of its own files. */
import { join } from "@std/path/join";
import { ambientClass, type Declaration, readDeclarations } from "./embed/declarations.ts";
import { ROOT } from "./run_deno.ts";

/** A generated module exports these under their own names. */
const EXPORTED = ["ParseError"];

const HEADER = "// Written by `tools/deno task embed`. Edit the source, not this file.\n// deno-fmt-ignore-file\n";

/** The user's code shares a generated module, so every name of ag's own starts with `ag`, `Ag` or `AG_`. */
function prefixed(name: string): string {
  if (EXPORTED.includes(name)) return name;
  if (name === name.toUpperCase()) return `AG_${name}`;
  return `${/^[A-Z]/.test(name) ? "Ag" : "ag"}${name[0]!.toUpperCase()}${name.slice(1)}`;
}

function template(text: string): string {
  return `\`${text.replace(/[\\`]|\$(?=\{)/g, "\\$&")}\``;
}

function runtimeModule(): string {
  const folder = join(ROOT, "lib", "runtime");
  const files = [...Deno.readDirSync(folder)].map(({ name }) => join(folder, name)).sort();
  const declarations = readDeclarations(files, prefixed, EXPORTED);
  const parseError = declarations.find(({ key }) => key === "ParseError")!;
  const entry = ({ key, name, uses, typed, untyped }: Declaration): string => {
    if (name !== prefixed(key)) throw new Error(`lib/runtime declares ${key} twice`);
    const used = JSON.stringify(uses.map((other) => other.key));
    return `${key}: { name: "${name}", uses: ${used},\ntyped: ${template(typed)},\nuntyped: ${template(untyped)} },\n`;
  };
  return `${HEADER}
/** The top-level declarations of lib/runtime, each after the constants that it needs. */
export const RUNTIME = {
${declarations.map(entry).join("\n")}} as const;

/** For a \`.d.ts\`. */
export const PARSE_ERROR_DECLARATION: string = ${template(`\n${ambientClass(parseError.typed)}\n`)};
`;
}

function pageModule(): string {
  const declarations = readDeclarations([join(ROOT, "lib/explain/report/page/main.ts")], (name) => name, []);
  const needed = new Set(declarations.filter(({ key }) => key === "startPage"));
  for (const { uses } of needed) for (const used of uses) if (used.untyped !== "") needed.add(used);
  const code = declarations.filter((each) => needed.has(each)).map(({ bare }) => bare);
  return `${HEADER}
/** The script of the report's page: lib/explain/report/page/main.ts and all that it uses. */
export const PAGE_SCRIPT: string = ${template(`${code.join("\n")}\nstartPage();`)};
`;
}

/** The text of each file, by its path in the project. */
export function embeddedFiles(): Record<string, string> {
  return { "lib/embedded/runtime.ts": runtimeModule(), "lib/embedded/page.ts": pageModule() };
}

if (import.meta.main) {
  for (const [path, text] of Object.entries(embeddedFiles())) Deno.writeTextFileSync(join(ROOT, path), text);
}
