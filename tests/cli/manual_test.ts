/**
 * Builds every complete grammar in the README and docs/, and runs it on the `input` block that follows it. A `syn`
 * block is complete if it marks a grammar token with `$`. An `output` block right after the input is what a C program
 * prints, or what a TypeScript parser returns as `Deno.inspect` shows it.
 */
import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { generate, parse } from "../../mod.ts";
import { ROOT } from "../support/command_line.ts";
import { inTemporaryFolder, outputOf, run, writeFiles } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";
import { complaintsAbout, importFrom } from "../support/typescript_modules.ts";

function examplesIn(page, text) {
  const blocks = [...text.matchAll(/^( *)```(\w*)\n([^]*?)^\1```$/gm)].map(({ 1: indent, 2: tag, 3: body, index }) => {
    const content = body.replace(new RegExp(`^${indent}`, "gm"), "");
    return { tag, content, index, complete: tag === "syn" && /\w *\$\s*(?:->|$)/m.test(content) };
  });
  return blocks.flatMap(({ content, index, complete }, position) => {
    if (!complete) return [];
    const later = blocks.slice(position + 1);
    const next = later.findIndex((block) => block.complete || block.tag === "input");
    return [{
      place: `${page}:${text.slice(0, index).split("\n").length}`,
      grammar: content,
      // The parser's name comes from the file's, which is the last that the page has named.
      file: `${text.slice(0, index)}${content}`.match(/\w+\.syn\b/g)?.at(-1) ?? "grammar.syn",
      input: later[next]?.tag === "input" ? later[next].content : undefined,
      output: later[next + 1]?.tag === "output" ? later[next + 1].content : undefined,
      recovers: /\berror\s*,|auto resynch/.test(content),
      shows: (code) => text.includes(`[${code}]`),
    }];
  });
}

const pagesIn = (folder) => [...Deno.readDirSync(join(ROOT, folder))].map(({ name }) => `${folder}${name}`).sort();
const pages = [...pagesIn(""), ...pagesIn("docs/")];
const examples = pages.filter((page) => page.endsWith(".md"))
  .flatMap((page) => examplesIn(page, Deno.readTextFileSync(join(ROOT, page))));
for (const example of examples) Object.assign(example, await generate(example.grammar, { file: example.file }));
const isTypeScript = ({ files }) => files.length === 1;
const compilerOf = ({ files }) => files[0]?.name.endsWith(".c") === false ? "c++" : "cc";

/** A block always ends with a line end, which some grammars have no place for. */
async function inputOf({ grammar, input }) {
  const { error } = await parse(grammar, input);
  return error?.offset === input.length - 1 ? input.slice(0, -1) : input;
}

async function runTypeScript({ files, input, output, recovers }, folder) {
  const parser = await importFrom(folder, files[0].name);
  const value = parser.parse(input, recovers ? { onError() {} } : {});
  if (output !== undefined) assertEquals(Deno.inspect(value, { depth: Infinity }), output.trimEnd());
}

async function runC({ files, input, output, recovers }, cwd) {
  await outputOf(compilerOf({ files }), ["-Wall", "-Werror", files[0].name, "-lm", "-o", "program"], { cwd });
  const { code, stdout, stderr } = await run(join(cwd, "program"), [], { cwd, input });
  if (recovers) assert(code < 128, stderr);
  else assertEquals({ code, stderr }, { code: 0, stderr: "" });
  if (output !== undefined) assertEquals(stdout, output);
}

Deno.test("complete grammars are told from fragments, and paired with their inputs", () => {
  const block = (tag, text) => `\`\`\`${tag}\n${text}\n\`\`\`\n`;
  const page = block("syn", "a -> 'a' = $text;") + "Save as b.syn:\n" + block("syn", "b $\n  -> 'b'") +
    block("sh", "ag b") + block("input", "b") + block("output", "1") + block("syn", "c $ -> 'c'");
  assertEquals(examplesIn("p", page).map(({ place, file, input, output }) => [place, file, input, output]), [
    ["p:5", "b.syn", "b\n", "1\n"],
    ["p:18", "b.syn", undefined, undefined],
  ]);
  assert(examples.length > 5);
});

for (const example of examples) {
  const ignore = !isTypeScript(example) && toolIsMissing(compilerOf(example));
  Deno.test(`the grammar at ${example.place} builds and runs`, { ignore }, () =>
    inTemporaryFolder(async (folder) => {
      // A page may show a warning on purpose.
      const unexpected = example.diagnostics.filter(({ severity, code }) =>
        severity === "error" || !example.shows(code)
      );
      assertEquals(unexpected.map(({ span, message }) => `line ${span.line}: ${message}`), []);
      assert(example.input !== undefined, "no input block follows it");
      writeFiles(folder, example.files);
      await (isTypeScript(example) ? runTypeScript : runC)({ ...example, input: await inputOf(example) }, folder);
    }));
}

Deno.test("the TypeScript in the manual's grammars passes the type checker and the linter", () =>
  inTemporaryFolder(async (folder) => {
    const modules = examples.filter(isTypeScript)
      .map(({ place, files }) => ({ name: `${place.replace(/\W/g, "_")}.ts`, text: files[0].text }));
    writeFiles(folder, modules);
    assertEquals(await complaintsAbout(folder, modules.map(({ name }) => name)), []);
  }));
