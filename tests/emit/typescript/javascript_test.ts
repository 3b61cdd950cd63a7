/** `target = javascript`: hosts import the module as it is, and its declarations type a caller. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { testInFolder } from "../../support/command_line.ts";
import { inTemporaryFolder, outputOf, run, writeFiles } from "../../support/programs.ts";
import { toolIsMissing } from "../../support/tools.ts";
import { complaintsAbout, generateJavaScript } from "../../support/typescript_modules.ts";

const SUM = `[ disregard ' '
  lexeme { number }
  entry points { pair, sum }
  extend header { export interface Pair { first: number; second: number } }
]
eof = -1
(number) total $ -> sum, eof
sum -> number | sum:a, '+', number:b = a + b;
(Pair) pair -> number:first, ':', number:second = ({ first, second });
number -> '0-9'... = { if ($text === "13") throw new Error("unlucky"); return Number($text); }
`;
const EXERCISE = `JSON.stringify([parse("1 + 20"), parse("3:4", { start: "pair" })])`;
const ANSWER = `[21,{"first":3,"second":4}]`;

testInFolder("-o picks JavaScript, which Node imports and maps back to the grammar", {
  "sum.syn": SUM,
  "main.mjs": `import { parse } from "./out/sum.mjs";\nconsole.log(${EXERCISE});\nparse("13");`,
}, async ({ ag, folder, list }) => {
  for (const round of [1, 2]) {
    assertEquals((await ag("build", "sum.syn", "-o", "out/sum.mjs")).code, 0, `round ${round}`);
  }
  assertEquals(list(), ["main.mjs", "out/sum.d.mts", "out/sum.mjs", "sum.syn"]);
  for (const flags of [[], ["--enable-source-maps"]]) {
    const { stdout, stderr } = await run("node", [...flags, "main.mjs"], { cwd: folder });
    assertEquals(stdout, `${ANSWER}\n`);
    assertStringIncludes(stderr, "sum.syn:10:50");
  }
}, { ignore: toolIsMissing("node") });

Deno.test(
  "a browser imports the module",
  { ignore: toolIsMissing("chromium") },
  () =>
    inTemporaryFolder(async (folder) => {
      const script = `import { parse } from "./grammar.js"; document.body.textContent = ${EXERCISE};`;
      const page = `<!doctype html><head><script type="module">${script}</script></head><body>`;
      writeFiles(folder, [...generateJavaScript(SUM), { name: "page.html", text: page }]);
      const flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--allow-file-access-from-files"];
      const address = toFileUrl(join(folder, "page.html")).href;
      const dom = await outputOf("chromium", [...flags, `--user-data-dir=${folder}/profile`, "--dump-dom", address]);
      assertStringIncludes(dom, `<body>${ANSWER}</body>`);
    }),
);

const TREE = `[ syntax tree
  auto resynch ]
eof = -1
grammar -> item...:items, count:count, count:more, count:more, eof
item -> 'a' %as letter | '(', item:inner, ')' %as group
count -> '1' = 1;`;

const CALLER = `import { type Pair, parse, ParseError, Parser, tokens } from "./sum.js";
import * as tree from "./tree.js";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;
const [total, pair, sum] = [parse(""), new Parser({ start: "pair" }).end(), parse("", { start: "sum" })];
const [sure, unsure] = [tree.parse(""), tree.parse("", { onError() {} })];
export const proofs: [
  Same<typeof total, number>,
  Same<typeof pair, Pair>,
  Same<typeof sum, unknown>,
  Same<typeof tokens.eof, -1>,
  Same<ParseError["expected"], string[]>,
  Same<typeof sure.items, (tree.LetterNode | tree.GroupNode)[]>,
  Same<typeof sure.count, unknown>,
  Same<typeof unsure, tree.GrammarNode | undefined>,
  Same<ReturnType<typeof tree.children>, tree.Node[]>,
] = [true, true, true, true, true, true, true, true, true];
export const values = [ParseError, total, pair, sum, sure, unsure];
`;

Deno.test("the declarations give a caller the declared types", () =>
  inTemporaryFolder(async (folder) => {
    const files = [...generateJavaScript(SUM, { file: "sum.syn" }), ...generateJavaScript(TREE, { file: "tree.syn" })];
    writeFiles(folder, [...files, { name: "caller.ts", text: CALLER }]);
    assertEquals(await complaintsAbout(folder, [...files.map(({ name }) => name), "caller.ts"]), []);
  }));

Deno.test("the declarations have all the members of a ParseError", async () => {
  const [module, declarations] = generateJavaScript(SUM);
  const { parse } = await import(URL.createObjectURL(new Blob([module.text], { type: "text/javascript" })));
  const errors = [];
  try {
    parse("?");
  } catch (error) {
    errors.push(error);
  }
  const declared = declarations.text.split("class ParseError")[1].matchAll(/^ {2}readonly (\w+)/gm);
  assertEquals([...declared].map(([, name]) => name).sort(), Object.keys(errors[0]).sort());
});
