/** `syntax tree`: its types, the ways to read it, and that the interpreter builds the same. */
import { assertEquals, assertNotEquals, assertNotMatch } from "@std/assert";
import { formatSyntaxTree, interpret, sample } from "../../../mod.ts";
import { readCases } from "../../support/case_file.ts";
import { testInFolder } from "../../support/command_line.ts";
import { inTemporaryFolder, writeFiles } from "../../support/programs.ts";
import { complaintsAbout, generate, load } from "../../support/typescript_modules.ts";

const GRAMMAR = `[ target = typescript
  syntax tree
  disregard ' ' + '\\n'
  lexeme { number, string }
  left { '+', '-' }
]
eof = -1
number -> '0-9'...
string -> '"', {'é' + '😀' | '{', number, '}'}?...:parts, '"'
sum $ -> term:value, eof
term
  -> number | string
  -> '(', term, ')'
  -> term:left, {'+' | '-'}:operator, term:right %prec '+' %as binary
  -> '[', list<map, ','>?:items, ']', end mark:mark %as array
  -> "if", term?:condition, ':', term:then, '.' %as if statement
map -> term | '<', list<map, ','>, '>'
end mark -> | '!'
`;

const SWITCH = `import type { Node } from "./tree.ts";
export function weigh(node: Node): number {
  switch (node.kind) {
    case "sum": return weigh(node.value);
    case "number": return node.text.length;
    case "string": return node.parts.length;
    case "binary": return weigh(node.left) + weigh(node.right);
    case "array": return node.items?.length ?? 0;
    case "if statement": return weigh(node.then);
    case "end mark": return 0;
  }
}
`;
const PROOFS = `import type * as tree from "./tree.ts";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;
export const proofs: [
  Same<ReturnType<typeof tree.parse>, tree.SumNode>,
  Same<tree.BinaryNode["operator"], "+" | "-">,
  Same<tree.Term["kind"], "number" | "string" | "binary" | "array" | "if statement">,
  Same<tree.IfStatementNode["condition"], tree.Term | undefined>,
  Same<tree.MapValue, tree.Term | tree.MapValue[]>,
  Same<tree.StringNode["parts"], ("é" | "😀" | tree.NumberNode)[]>,
] = [true, true, true, true, true, true];
`;

Deno.test("a misspelt field, a forgotten kind or an unchecked option fails deno check", () =>
  inTemporaryFolder(async (folder) => {
    const parser = generate(GRAMMAR, { file: "tree.syn", set: ["~source map"] });
    const callers = Object.entries({
      "proofs.ts": PROOFS,
      "right.ts": SWITCH,
      "misspelt.ts": SWITCH.replace("node.left", "node.lfet"),
      "forgotten.ts": SWITCH.replace(/.*"end mark".*\n/, ""),
      "unchecked.ts": SWITCH.replace("items?.length ?? 0", "items.length"),
    }).map(([name, text]) => ({ name, text }));
    writeFiles(folder, [parser, ...callers]);
    const complaints = await complaintsAbout(folder, [parser, ...callers].map(({ name }) => name));
    assertEquals(complaints.map(({ name }) => name).sort(), ["forgotten.ts", "misspelt.ts", "unchecked.ts"]);
    assertNotMatch(parser.text.replace(/\/\/.*|\/\*[^]*?\*\//g, ""), /\bany\b/);
  }));

const module = await load(GRAMMAR);

Deno.test("walk gives the nodes in the order of the text, also those in optional fields and nested arrays", () => {
  const tree = module.parse("if 1: [<2, <3>>]. + 4");
  const shown = (nodes) => [...nodes].map(({ kind, text }) => text ?? kind).join();
  tree.value.parent = tree;
  assertEquals(shown(module.walk([tree])), "sum,binary,if statement,1,array,2,3,end mark,4");
  assertEquals(shown(module.children(tree.value.left)), "1,array");
});

Deno.test("a tree 100,000 levels deep is built, walked and printed", async () => {
  const text = `1${"+1".repeat(100_000)}`;
  assertEquals([...module.walk(module.parse(text))].length, 200_002);
  const { syntaxTree } = (await interpret(GRAMMAR)).interpreter.parse(text);
  assertEquals([...formatSyntaxTree(syntaxTree)].length, 300_002);
});

Deno.test("an offset gives the line and column that an error there has", () => {
  const text = '1 +\n\n "é😀" + "😀" - 2';
  for (const input of [text, new TextEncoder().encode(text)]) {
    const locate = module.locator(input);
    const places = [...module.walk(module.parse(input))].filter((node) => node.text).map(({ start }) => locate(start));
    assertEquals(places.map(({ line, column }) => `${line}:${column}`), ["1:1", "3:2", "3:9", "3:15"]);
  }
});

Deno.test("the interpreter builds the same tree, and it survives JSON and cloning", async () => {
  const cases = readCases().filter(({ name, grammar }) => name.startsWith("syntax_tree") && !/ = .*;/.test(grammar));
  for (const grammar of [GRAMMAR, ...cases.map(({ grammar }) => grammar)]) {
    const { parse } = grammar === GRAMMAR ? module : await load(grammar);
    const { interpreter } = await interpret(grammar, { target: "typescript" });
    const { sentences } = await sample(grammar, { target: "typescript", count: 40 });
    assertNotEquals(sentences.length, 0);
    for (const text of sentences) {
      const [tree, { syntaxTree }] = [parse(text), interpreter.parse(text)];
      assertEquals(syntaxTree, tree, text);
      assertEquals([JSON.parse(JSON.stringify(tree)), structuredClone(tree)], [tree, tree], text);
      assertEquals(JSON.parse([...formatSyntaxTree(syntaxTree, "json")].join("")), tree, text);
    }
  }
});

testInFolder("ag parse prints the syntax tree", { "g.syn": GRAMMAR }, async ({ pipeToAg }) => {
  const lines = [
    "sum",
    "  value: binary",
    '    left: number "1"',
    '    operator: "+"',
    "    right: array",
    "      items:",
    "        [...]",
    '          number "2"',
    "      mark: end mark",
  ];
  assertEquals((await pipeToAg("1 + [<2>]", "parse", "g.syn")).stdout, `${lines.join("\n")}\n`);
  const { stdout } = await pipeToAg("1 + [<2>]", "parse", "g.syn", "--format", "json");
  assertEquals(JSON.parse(stdout).tree, module.parse("1 + [<2>]"));
});
