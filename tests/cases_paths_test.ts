/** A syntax file's path goes into comments, strings, identifiers and #line, and must stay text in all of them. */
import { assertEquals } from "@std/assert";
import { COMPILERS, compilersAreMissing, generateC, withProgram } from "./support/c_compilers.ts";
import { inTemporaryFolder, mapInParallel, writeFiles } from "./support/programs.ts";
import { complaintsAbout, generate, importFrom } from "./support/typescript_modules.ts";

const FOLDERS = ["a*/b/*c", "what??/now??=", "\"quoted\" 'twice'", "`${tick}`", "line\u2028break\nfeed", "C:\\users\\"];
const NAMES = ["two words", "a-b.c", "1st", "größe", "int", "class", "__proto__", "$&%s#", "main", "exit"];
const PATHS = [
  ...FOLDERS.map((folder, index) => `${folder}/parser${index}.syn`),
  ...NAMES.map((name) => `${name}.syn`),
];

Deno.test(
  "any path gives C that compiles and knows where it came from",
  { ignore: compilersAreMissing },
  () =>
    mapInParallel([...PATHS.entries()], ([index, file]) => {
      const grammar = `eof = -1\ngrammar -> 'a', eof = fputs(__FILE__, stdout);\n`;
      const files = generateC(grammar, { file, sourcePath: file, set: ["line numbers"] });
      return withProgram(files, async (program) => assertEquals((await program([], "a")).stdout, file), {
        compiler: COMPILERS[index % COMPILERS.length],
        flags: [],
      });
    }),
);

Deno.test("any path gives TypeScript that passes the checks and runs", () =>
  inTemporaryFolder(async (folder) => {
    const files = PATHS.map((file) => generate(`(string) grammar -> 'a' = $text;\n`, { file, sourcePath: file }));
    writeFiles(folder, files);
    for (const { name } of files) assertEquals((await importFrom(folder, name)).parse("a"), "a", name);
    assertEquals(await complaintsAbout(folder, files.map(({ name }) => name)), []);
  }));
