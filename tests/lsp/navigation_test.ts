/** Definitions, references, the outline and rename. */
import { assertEquals, assertRejects } from "@std/assert";
import { editInMemory } from "../support/editor.ts";

const FILES = {
  "main.syn": `[ target = typescript
  include "parts/common é.syn"
  disregard white space
  word token = name
  lexeme { name }
  describe { name = "a name" }
]
program $ -> pair<name, digit>, list<name, ','>, list, eof
list -> '!', %not white   space, name %prec name // name
pair<name, b> -> name, ':', {b | name}
`,
  "parts/common é.syn": `eof = -1
white /* of any kind */ space = ' ' + '\\t'
digit = '0-9'
(string) name
name -> 'a-z'
name -> name, digit + 'a-z'
`,
  "other/second.syn": `[ include "../parts/common é.syn" ]\nnumber $ -> digit..., eof\n`,
  "unrelated.syn": `// include "parts/common é.syn"\ndigit = '1'\nstart $ -> digit\n`,
};
const COMMON = "parts/common é.syn";

Deno.test("a definition is found across include, for names of several words and for parameters", async () => {
  await using editor = await editInMemory(FILES);
  const at = async (piece) => (await editor.ask("definition", "main.syn", piece)).map((place) => editor.show(place));
  assertEquals(await at("disregard white sp‸ace"), [`${COMMON}:2 white /* of any kind */ space`]);
  assertEquals(await at("word token = name‸"), [`${COMMON}:5 name`, `${COMMON}:6 name`]);
  assertEquals(await at("-> ‸pair"), ["main.syn:10 pair"]);
  assertEquals(await at("b | ‸name"), ["main.syn:10 name"]);
  assertEquals(await at("‸list, eof"), ["main.syn:9 list"]);
  assertEquals(await at("‸list<"), []);
  assertEquals(await at("// ‸name"), []);
  assertEquals(await at("parts/"), [`${COMMON}:1 `]);
});

Deno.test("references reach every grammar that shares the name through a file", async () => {
  await using editor = await editInMemory(FILES);
  const at = async (includeDeclaration) =>
    (await editor.ask("references", "main.syn", "digit", { context: { includeDeclaration } }))
      .map((place) => editor.show(place)).sort();
  const uses = ["main.syn:8 digit", "other/second.syn:2 digit", `${COMMON}:6 digit`];
  assertEquals(await at(false), uses);
  assertEquals(await at(true), [...uses, `${COMMON}:3 digit`].sort());
  assertEquals((await editor.ask("documentHighlight", "main.syn", "‸b> ->")).map(({ kind }) => kind), [3, 2]);
});

Deno.test("the outline has the file's own productions and definitions", async () => {
  await using editor = await editInMemory(FILES);
  const outline = (name) => editor.ask("documentSymbol", name, "");
  assertEquals((await outline("main.syn")).map(({ name }) => name), ["program", "list", "pair<name, b>"]);
  const [, , { detail, range, selectionRange }] = await outline(COMMON);
  const shown = [range, selectionRange].map((range) => editor.show({ uri: editor.uri(COMMON), range }));
  assertEquals([detail, ...shown], ["'0-9'", `${COMMON}:3 digit = '0-9'`, `${COMMON}:3 digit`]);
});

Deno.test("rename changes every mention of the thing, and nothing else of that name", async () => {
  await using editor = await editInMemory(FILES);
  const renamed = async (piece, newName, file = "main.syn") =>
    editor.edited(await editor.ask("rename", file, piece, { newName }));
  const changed = (file, pattern, text) => ({ [file]: FILES[file].replace(pattern, text) });
  assertEquals(await renamed("{ ‸name }", " plain  word "), {
    ...changed("main.syn", /(?<!"a |\/\/ |\npair<|b> -> |b \| )\bname\b/g, "plain word"),
    ...changed(COMMON, /name/g, "plain word"),
  });
  assertEquals(await renamed("white space", "blank"), {
    ...changed("main.syn", /white +space/g, "blank"),
    ...changed(COMMON, /white.*space/, "blank"),
  });
  assertEquals(
    await renamed("b | ‸name", "digit"),
    changed("main.syn", /pair<name, b>.*/, "pair<digit, b> -> digit, ':', {b | digit}"),
  );
  assertEquals(await renamed("‸list, eof", "bang"), changed("main.syn", /list(?!<)/g, "bang"));
  assertEquals(await renamed("pair", "couple"), changed("main.syn", /pair/g, "couple"));
  assertEquals(Object.keys(await renamed("digit", "figure", COMMON)).sort(), ["main.syn", "other/second.syn", COMMON]);
  assertEquals((await editor.ask("prepareRename", "main.syn", "white   space")).placeholder, "white space");
});

Deno.test("rename refuses what would change the meaning", async () => {
  await using editor = await editInMemory(FILES);
  const refused = (piece, newName, message) =>
    assertRejects(() => editor.ask("rename", "main.syn", piece, { newName }), Error, message);
  await refused("digit", "white  space", `the name 'white space' is taken, at ${COMMON}:2`);
  await refused("digit", "number", "the name 'number' is taken, at second.syn:2");
  await refused("pair", "b", "is taken, at main.syn:10");
  await refused("‸b> ->", "name", "is taken, at main.syn:10");
  await refused("digit", "2nd", "is not a name");
  await refused("digit", "a-b", "is not a name");
  await refused("digit", "error", "names the error token");
  await refused("eof", "end", "names the eof token");
  await refused("list<", "many", "is built in");
  await refused("':'", "colon", "there is no name");
  editor.change("main.syn", `${FILES["main.syn"]}broken -> digit digit 'x'\n`);
  await refused("digit", "figure", "the statement at main.syn:11 has an error");
  assertEquals(Object.keys(editor.edited(await editor.ask("rename", "main.syn", "pair", { newName: "two" }))), [
    "main.syn",
  ]);
});

for (const [title, lineEnd] of Object.entries({ LF: "\n", CRLF: "\r\n", CR: "\r" })) {
  Deno.test(`positions are right with ${title}, a byte-order mark and characters beyond the BMP`, async () => {
    const text = `\ufeff/* 𝒳 */ s $ -> "😀😀", item\n\n[ target = ts ]\nitem -> "😀" | '😀', item\n`.replaceAll(
      "\n",
      lineEnd,
    );
    await using editor = await editInMemory({ "a.syn": text });
    const edit = await editor.ask("rename", "a.syn", `'😀', ‸item`, { newName: "thing" });
    assertEquals(editor.edited(edit), { "a.syn": text.replaceAll("item", "thing") });
    assertEquals(edit.documentChanges[0].edits[0].range.start, { line: 0, character: 25 });
  });
}

Deno.test("a file is known however the client escapes its URI", async () => {
  const files = { "a b.syn": `[ include "c+d.syn" ]\ns $ -> t\n`, "c+d.syn": "t -> 'x'\n" };
  await using editor = await editInMemory(files, { root: "file:///C%3A/my%20work/" });
  const uri = "file:///c:/my%20work/c+d.syn";
  editor.notify("textDocument/didOpen", { textDocument: { uri, version: 1, text: "\n\nt -> 'y'\n" } });
  const [found] = await editor.ask("definition", "a b.syn", "-> ‸t");
  assertEquals([found.uri, found.range.start.line], [uri, 2]);
});
