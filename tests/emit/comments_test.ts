/** A name in a comment or a string of the user's code changes nothing else in a parser. */
import { assertEquals, assertNotEquals } from "@std/assert";
import { generate } from "../../mod.ts";

/** The parser of a grammar that holds `code`, with that code cut out again. */
async function parserAround(target, code) {
  const grammar = `[ pointer input\n~source map ]
eof = 0
(int) grammar -> 'a-z'..., eof = { /*<*/ ${code} /*>*/ }
{ /*<*/ ${code} /*>*/ }`;
  const { files } = await generate(grammar, { target });
  return files[0].text.replace(/\/\*<\*\/.*\/\*>\*\//g, "");
}

const MENTIONS = {
  c: ["f(PCB.token_number);", "f(AG_TEXT);", "return 1;"],
  typescript: ["f($text);", "f($span);", "const tokens = 1;"],
};

for (const [target, mentions] of Object.entries(MENTIONS)) {
  Deno.test(`${target}: only code counts as a mention`, async () => {
    const plain = await parserAround(target, "");
    for (const code of mentions) {
      assertNotEquals(await parserAround(target, code), plain, code);
      assertEquals(await parserAround(target, `/* ${code} */ f("${code}");`), plain, code);
    }
  });
}
