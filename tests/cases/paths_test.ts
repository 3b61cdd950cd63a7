/** A syntax file's path goes into comments, strings, identifiers and #line, and must stay text in all of them. */
import { assertEquals } from "@std/assert";
import { COMPILERS, compilersAreMissing, generateC, withProgram } from "../support/c_compilers.ts";
import { inTemporaryFolder, mapInParallel, writeFiles } from "../support/programs.ts";
import { complaintsAbout, generate, importFrom } from "../support/typescript_modules.ts";

const FOLDERS = ["a*/b/*c", "what??/now??=", "\"quoted\" 'twice'", "`${tick}`", "line\u2028break\nfeed", "C:\\users\\"];
const NAMES = ["two words", "a-b.c", "1st", "größe", "int", "class", "__proto__", "$&%s#", "main", "exit"];
const PATHS = [
  ...FOLDERS.map((folder, index) => `${folder}/parser${index}.syn`),
  ...NAMES.map((name) => `${name}.syn`),
];

Deno.test("any path gives C that compiles, and #line gives it back", { ignore: compilersAreMissing }, async () => {
  const grammar = `eof = -1\ngrammar -> 'a', eof = { fputs(__FILE__, stdout); }\n`;
  // Without line numbers the path goes into comments, where only a folder can hold `*/`.
  const trials = PATHS.flatMap((file) => [[file, true], ...file.includes("/") ? [[file, false]] : []]);
  await mapInParallel([...trials.entries()], ([index, [file, numbered]]) => {
    const files = generateC(grammar, { file, sourcePath: file, set: numbered ? ["line numbers"] : [] });
    const check = async (program) => {
      assertEquals((await program([], "a")).stdout, numbered ? file : `./${files[0].name}`);
    };
    return withProgram(files, check, { compiler: COMPILERS[index % COMPILERS.length], flags: [] });
  });
});

Deno.test("any path gives TypeScript that passes the checks and runs", () =>
  inTemporaryFolder(async (folder) => {
    const files = PATHS.map((file) => generate(`(string) grammar -> 'a' = $text;\n`, { file, sourcePath: file }));
    writeFiles(folder, files);
    for (const { name } of files) assertEquals((await importFrom(folder, name)).parse("a"), "a", name);
    assertEquals(await complaintsAbout(folder, files.map(({ name }) => name)), []);
  }));
