import { assert, assertEquals, assertThrows } from "@std/assert";
import { readExample } from "../../support/examples.ts";
import { inTemporaryFolder, run, writeFiles } from "../../support/programs.ts";
import { generate, importFrom } from "../../support/typescript_modules.ts";

const { text } = generate(readExample("json/json.syn"), { set: ["small parser"] });

/** The code and the exports of a bundle that takes these names from the parser. */
function bundle(names: string) {
  return inTemporaryFolder(async (folder) => {
    writeFiles(folder, [{ name: "json.ts", text }, {
      name: "entry.ts",
      text: `export { ${names} } from "./json.ts";`,
    }]);
    const { code, stderr } = await run(Deno.execPath(), ["bundle", "-q", "-o", "out.js", "entry.ts"], { cwd: folder });
    assertEquals(code, 0, stderr);
    return [Deno.readTextFileSync(`${folder}/out.js`), await importFrom(folder, "out.js")];
  });
}

Deno.test("a bundle of a small parser's parse holds no streams, and still takes bytes and explains errors", async () => {
  const [code, { parse }] = await bundle("parse");
  assert(!code.includes("agAddChunk"));
  const bytes = (text) => new TextEncoder().encode(text);
  assertEquals([parse('["é", 1]'), parse(bytes('["é", 1]'))], [["é", 1], ["é", 1]]);
  const { message, offset } = assertThrows(() => parse(bytes('["é" 1]')));
  assertEquals([message, offset], ["Expected ',' or ']' but found '1' at line 1, column 6", 6]);
  assertEquals(assertThrows(() => parse(Uint8Array.of(0x22, 0xc3))).found, "malformed UTF-8");
  assertThrows(() => parse(1), TypeError, "must be a string or a Uint8Array");
});

Deno.test("a small parser still reads streams for those who import Parser", async () => {
  const [code, { Parser }] = await bundle("Parser");
  assert(code.includes("agAddChunk"));
  const parser = new Parser();
  for (const byte of new TextEncoder().encode('["é", true]')) parser.push(Uint8Array.of(byte));
  assertEquals(parser.end(), ["é", true]);
});
