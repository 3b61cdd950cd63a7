import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { readExample } from "../../support/examples.ts";
import { inTemporaryFolder, writeFiles } from "../../support/programs.ts";
import { complaintsAbout, generate } from "../../support/typescript_modules.ts";

/** Grammars that must fail the type check, each with the mistake on its line 2. */
const MISTAKES = {
  "a short procedure of the wrong type": `(number) grammar -> 'a'\n  -> 'b' = "text";`,
  "a long procedure of the wrong type": `(number) grammar -> 'a'\n  -> 'b' = { return "text"; }`,
  "a long procedure that returns nothing": `(number) grammar -> 'a'\n  -> 'b' = { console.log(); }`,
  "a first element of the wrong type": `(string) word -> 'a' = "a";\n(number) grammar -> word`,
  "a parameter used as another type": `(string) grammar -> 'a' = "";\n  -> 'b':code = code.trim();`,
  "an option used as if present": `(number) grammar -> 'a'\n  -> 'b', 'c'?:code = code + 1;`,
  "a repetition used as one value": `(number) grammar -> 'a'\n  -> 'b'...:codes = codes;`,
  "one side of a choice forgotten": `(number) grammar -> 'a'\n  -> {'b' | "cd"}:choice = choice;`,
  "a misspelt name for $reduceAs": `grammar -> a, '1' | b, '2'\na, b -> 'x' = $reduceAs("c");`,
  "a member that $state lacks": `[ state type = Date ]\n(number) grammar -> 'a' = $state.count;`,
  "a member that $span lacks": `(number) grammar -> 'a'\n  -> 'b' = $span.line;`,
};

const TYPED = `[ state type = Set<string> ]
(number[]) grammar -> 'a-z'...:codes = $state.add($text), codes;
`;

/** Passes the check only if the exports have exactly these types. */
const CALLER = `import { type Options, parse, ParseError, Parser } from "./typed.ts";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;
export const proofs: [
  Same<ReturnType<typeof parse>, number[]>,
  Same<ReturnType<Parser["end"]>, number[]>,
  Same<Parameters<typeof parse>[0], string | Uint8Array>,
  Same<NonNullable<Options["state"]>, Set<string>>,
  Same<Parameters<NonNullable<Options["onError"]>>[0], ParseError>,
  Same<ParseError["expected"], string[]>,
  Same<ParseError["found"], string>,
  Same<ParseError["offset" | "line" | "column"], number>,
] = [true, true, true, true, true, true, true, true];
export const error: SyntaxError = ParseError.prototype;
`;

const mistakes = Object.entries(MISTAKES).map(([title, grammar], index) => ({
  title,
  ...generate(`${grammar}\n`, { file: `mistake${index}.syn` }),
}));
const complaints = await inTemporaryFolder((folder) => {
  const files = [...mistakes, generate(TYPED, { file: "typed.syn" }), { name: "caller.ts", text: CALLER }];
  writeFiles(folder, files);
  return complaintsAbout(folder, files.map(({ name }) => name));
});

for (const { title, name, text } of mistakes) {
  Deno.test(`${title} fails deno check, near a line that names its place`, () => {
    const complaint = complaints.find((complaint) => complaint.name === name && complaint.text.startsWith("TS"));
    assert(complaint, "the check passes");
    const lines = text.split("\n").slice(Math.max(complaint.line - 3, 0), complaint.line);
    assertMatch(lines.join("\n"), /mistake\d+\.syn:2\b/);
  });
}

Deno.test("the exports have the types that the grammar declares", () => {
  assertEquals(complaints.filter(({ name }) => !name.startsWith("mistake")), []);
});

Deno.test("a module has no import, no `any` and no silenced type error", () => {
  const { text } = generate(readExample("json/json.syn"), { set: ["~source map"] });
  assertNotMatch(text, /^import\b|@ts-/m);
  assertNotMatch(text.replace(/\/\*[^]*?\*\/|\/\/.*/g, ""), /\bany\b/);
});
