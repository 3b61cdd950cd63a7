/** Building, loading and checking generated TypeScript. */
import { join, toFileUrl } from "@std/path";
import { emitJavaScript, emitTypeScript } from "../../lib/emit/typescript/emit.ts";
import { automatonOf } from "./case_runner.ts";
import { inTemporaryFolder, run, writeFiles } from "./programs.ts";

export function generate(grammar, { file = "grammar.syn", set, ...options } = {}) {
  return emitTypeScript(automatonOf(grammar, { file, target: "typescript", set }), options)[0];
}

/** The module and its declarations. */
export function generateJavaScript(grammar, { file = "grammar.syn", set, ...options } = {}) {
  return emitJavaScript(automatonOf(grammar, { file, target: "javascript", set }), options);
}

export function importFrom(folder, name) {
  return import(toFileUrl(join(folder, name)).href);
}

/** The parser module of a grammar. */
export function load(grammar, options) {
  return inTemporaryFolder((folder) => {
    const file = generate(grammar, options);
    writeFiles(folder, [file]);
    return importFrom(folder, file.name);
  });
}

const BATCH = 25;
const CONFIGURATION = {
  compilerOptions: { strict: true, noUncheckedIndexedAccess: true, noUnusedLocals: true, erasableSyntaxOnly: true },
};

/** What `deno check` and `deno lint` hold against these files of a folder: a list of `{ name, line, text }`. */
export async function complaintsAbout(folder, names) {
  // The checker runs out of memory on hundreds of modules at once. Each batch needs the global declarations.
  const shared = names.filter((name) => name === "prelude.ts");
  const complaints = [];
  for (let from = 0; from < names.length; from += BATCH) {
    complaints.push(
      ...await complaintsAboutBatch(folder, [...new Set([...shared, ...names.slice(from, from + BATCH)])]),
    );
  }
  return complaints;
}

async function complaintsAboutBatch(folder, names) {
  const imports = names.map((name) => `import ${JSON.stringify(`./${encodeURIComponent(name)}`)};\n`).join("");
  writeFiles(folder, [{ name: "deno.json", text: JSON.stringify(CONFIGURATION) }, { name: "all.ts", text: imports }]);
  const [check, lint] = await Promise.all([
    run(Deno.execPath(), ["check", "--quiet", "all.ts"], { cwd: folder }),
    run(Deno.execPath(), ["lint", "--json", ...names], { cwd: folder }),
  ]);
  const nameOf = (url) => decodeURIComponent(url.slice(url.lastIndexOf("/") + 1));
  const typeErrors = [...check.stderr.matchAll(/^(TS\d+ [^]*?)\n\s+at (file:\S+):(\d+):\d+$/gm)]
    .map(([, text, url, line]) => ({ name: nameOf(url), line: Number(line), text }));
  if (check.code !== 0 && typeErrors.length === 0) throw new Error(check.stderr);
  const { diagnostics, errors } = JSON.parse(lint.stdout);
  return [
    ...typeErrors,
    ...diagnostics.map(({ filename, range, code, message }) => (
      { name: nameOf(filename), line: range.start.line, text: `${code}: ${message}` }
    )),
    ...errors.map(({ file_path, message }) => ({ name: nameOf(file_path), line: 1, text: message })),
  ];
}
