/** Builds C programs from yacc grammars, by way of Bison and by way of ag. */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { emitC } from "../../lib/emit/c/emit.ts";
import { importYacc } from "../../lib/yacc/import.ts";

export async function run(program, args, { cwd, input = "" }) {
  const options = { args, cwd, env: { LC_ALL: "C" }, stdin: "piped", stdout: "piped", stderr: "piped" };
  const child = new Deno.Command(program, options).spawn();
  // A parser may stop before it has read all its input.
  const writing = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), writing]);
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

export async function succeed(program, args, cwd) {
  const result = await run(program, args, { cwd });
  assertEquals(result.code, 0, `${program} ${args.join(" ")}\n${result.stderr}`);
  return result;
}

/** Calls `work` with a new folder for each of the two generators. */
export async function inFolders(work) {
  const root = await Deno.makeTempDir();
  const folders = { bison: `${root}/bison`, ag: `${root}/ag` };
  try {
    for (const folder of Object.values(folders)) await Deno.mkdir(folder);
    await work(folders);
  } finally {
    await Deno.remove(root, { recursive: true });
  }
}

/** Imports a grammar and writes NAME.c and its header. Returns the diagnostics of the build. */
export function generate(source, name, folder, { set, readInclude } = {}) {
  const imported = importYacc(source, { file: `${name}.y`, readInclude });
  assert(imported.text, JSON.stringify(imported.diagnostics));
  const { automaton, diagnostics } = analyze(imported.text, { file: `${name}.syn`, set });
  assert(automaton, `${JSON.stringify(diagnostics)}\n${imported.text}`);
  for (const file of emitC(automaton, {})) Deno.writeTextFileSync(`${folder}/${file.name}`, file.text);
  return diagnostics;
}
