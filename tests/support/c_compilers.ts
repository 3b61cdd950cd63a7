/** The compilers and dialects in which generated C must compile without a warning. */
import { join } from "@std/path";
import { emitC } from "../../lib/emit/c/emit.ts";
import { automatonOf } from "./case_runner.ts";
import { inTemporaryFolder, outputOf, run, writeFiles } from "./programs.ts";
import { toolIsMissing } from "./tools.ts";

const STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"];
export const SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/** Those that this machine has. In CI that is all of them. */
export const COMPILERS = [
  ["gcc", "c89"],
  ["clang", "c11"],
  ["g++", "c++17"],
  ["clang", "c89"],
  ["gcc", "c11"],
  ["clang++", "c++17"],
].filter(([program]) => !toolIsMissing(program)).map(([program, standard]) => {
  const language = standard.startsWith("c++") ? "c++" : "c";
  return { name: `${program} ${standard}`, program, language, flags: ["-x", language, `-std=${standard}`, ...STRICT] };
});

export const C_COMPILERS = COMPILERS.filter(({ language }) => language === "c");
export const CPP_COMPILERS = COMPILERS.filter(({ language }) => language === "c++");
export const compilersAreMissing = C_COMPILERS.length === 0;

/** The generated files of a grammar. */
export function generateC(grammar, { file = "grammar.syn", set, ...options } = {}) {
  return emitC(automatonOf(grammar, { file, target: "c", set }), options);
}

/**
 * Compiles the files that are not headers into one program, and hands `use` a function that runs it in its folder.
 */
export function withProgram(files, use, { compiler = COMPILERS[0], flags = SANITIZE } = {}) {
  return inTemporaryFolder(async (folder) => {
    writeFiles(folder, files);
    const sources = files.map(({ name }) => `./${name}`).filter((name) => !name.endsWith(".h"));
    await outputOf(compiler.program, [...compiler.flags, ...flags, ...sources, "-lm", "-o", "program"], {
      cwd: folder,
    });
    return await use((args = [], input) => run(join(folder, "program"), args, { cwd: folder, input }), folder);
  });
}
