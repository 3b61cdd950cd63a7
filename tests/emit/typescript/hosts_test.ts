import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { stripTypeScriptTypes } from "node:module";
import { RUNTIME } from "../../../lib/embedded/runtime.ts";
import { readExample } from "../../support/examples.ts";
import { inTemporaryFolder, outputOf, run, writeFiles } from "../../support/programs.ts";
import { toolIsMissing } from "../../support/tools.ts";
import { generate } from "../../support/typescript_modules.ts";

const stripped = stripTypeScriptTypes(generate(readExample("json/json.syn")).text);

/** Follows the module's own text, and leaves what it saw in `answer`. */
const EXERCISE = `
const streamed = new Parser();
for (const byte of new TextEncoder().encode('["é😀", 1e2]')) streamed.push(Uint8Array.of(byte));
let complaint;
try { parse("[1 x]"); } catch (error) { complaint = error instanceof ParseError && error.message; }
const answer = JSON.stringify([parse('{"a": [true, null]}'), streamed.end(), complaint]);
`;
const ANSWER = `[{"a":[true,null]},["é😀",100],"Expected ',' or ']' but found 'x' at line 1, column 4"]`;

function withFiles(files, work) {
  return inTemporaryFolder((folder) => {
    writeFiles(folder, files);
    return work(folder);
  });
}

Deno.test("the module runs in Node", { ignore: toolIsMissing("node") }, async () => {
  const files = [{ name: "json.mjs", text: `${stripped}\n${EXERCISE}console.log(answer);` }];
  assertEquals(await withFiles(files, (cwd) => outputOf("node", ["json.mjs"], { cwd })), `${ANSWER}\n`);
});

Deno.test("the module runs in Chromium", { ignore: toolIsMissing("chromium") }, async () => {
  const script = `${stripped}\n${EXERCISE}document.body.textContent = answer;`;
  const page = `<!doctype html><head><meta charset="utf-8"><script type="module">${script}</script></head><body>`;
  const dom = await withFiles([{ name: "page.html", text: page }], (folder) =>
    outputOf("chromium", [
      "--headless",
      "--no-sandbox",
      "--disable-background-networking",
      `--user-data-dir=${join(folder, "profile")}`,
      "--dump-dom",
      toFileUrl(join(folder, "page.html")).href,
    ]));
  assertStringIncludes(dom, `<body>${ANSWER}</body>`);
});

const THROWER = `grammar
  -> 'a' = explode();
  -> 'b' = {
    const reason = "long";
    throw new Error(reason);
  }
{
function explode(): never {
  throw new Error("embedded");
}
}
`;

/** What a host prints when the parser throws on this input. A `.mjs` module has its types stripped in place. */
async function traceOf([host, ...flags], extension, input, set, caught = false) {
  const call = caught ? `try { parse("${input}"); } catch (error) { console.error(error); }` : `parse("${input}");`;
  const { text } = generate(THROWER, { file: "thrower.syn", set });
  const files = [
    { name: "thrower.syn", text: THROWER },
    { name: `thrower.${extension}`, text: extension === "ts" ? text : stripTypeScriptTypes(text) },
    { name: "main.mjs", text: `import { parse } from "./thrower.${extension}";\n${call}\n` },
  ];
  return (await withFiles(files, (cwd) => run(host, [...flags, "main.mjs"], { cwd }))).stderr;
}

const DENO = [Deno.execPath(), "run"];
const placesIn = (trace) => Array.from(trace.matchAll(/^\s+at .*thrower\.syn:(\d+:\d+)/gm), (match) => match[1]);

for (const [name, host] of [["Deno", DENO], ["Node", ["node", "--enable-source-maps"]]]) {
  const ignore = name === "Node" && toolIsMissing("node");
  Deno.test(`a throw in a procedure shows its place in the syntax file in ${name}`, { ignore }, async () => {
    assertEquals(placesIn(await traceOf(host, "mjs", "a")), ["9:9", "2:12"]);
    assertEquals(placesIn(await traceOf(host, "mjs", "b")), ["5:11"]);
  });
}

Deno.test("where Deno itself compiles the module, the stack of an error still points into the syntax file", async () => {
  assertEquals(placesIn(await traceOf(DENO, "ts", "a", [], true)), ["9:9", "2:12"]);
  assertEquals(placesIn(await traceOf(DENO, "ts", "b", [], true)), ["5:11"]);
});

Deno.test("Deno's own report of an uncaught error names the procedure's line and shows the right code", async () => {
  const trace = await traceOf(DENO, "ts", "b");
  assertStringIncludes(trace, "throw new Error(reason);");
  assertStringIncludes(trace, "at agProcedure2AtLine3 ");
});

Deno.test("~source map leaves the map out", async () => {
  const trace = await traceOf(DENO, "mjs", "b", ["~source map"]);
  assertStringIncludes(trace, "thrower.mjs:");
  assertEquals(placesIn(trace), []);
});

Deno.test("Parser lets go of input that it no longer needs", async () => {
  // 60 MB of distinct pieces, each ending inside a field, on a heap of 24 MB.
  const main = `import { Parser } from "./csv.ts";
    let rows = 0;
    const parser = new Parser({ state: () => rows++ });
    for (let piece = 0; piece < 1000; piece++) parser.push(("x".repeat(990) + ",y\\n" + (1e6 + piece)).repeat(60));
    parser.end();
    console.log(rows);`;
  const files = [generate(readExample("csv/csv.syn"), { file: "csv.syn" }), { name: "main.ts", text: main }];
  const args = ["run", "--v8-flags=--max-old-space-size=24", "main.ts"];
  assertEquals(await withFiles(files, (cwd) => outputOf(Deno.execPath(), args, { cwd })), "60001\n");
});

Deno.test("a large class of characters keeps the module small", () => {
  const sizeWith = (set) => generate(`grammar -> ${set}...\n`, { set: ["~source map"] }).text.length;
  const growth = sizeWith("\\p{Letter}") - sizeWith("'a-z'");
  assert(growth < 20_000, `about 140,000 letters take ${growth} more characters`);
});

Deno.test("every part of the engine keeps to the library of ES2020", async () => {
  const compilerOptions = { lib: ["es2020", "dom"], types: [], strict: true, noUncheckedIndexedAccess: true };
  const engine = Object.values(RUNTIME).map(({ typed }) => typed).join("\n");
  const files = [
    { name: "engine.ts", text: engine },
    { name: "json.ts", text: generate(readExample("json/json.syn")).text },
    { name: "later.ts", text: "export const last = [1].at(-1);" },
    { name: "deno.json", text: JSON.stringify({ compilerOptions }) },
  ];
  const { stderr } = await withFiles(
    files,
    (cwd) => run(Deno.execPath(), ["check", "--quiet", "engine.ts", "json.ts", "later.ts"], { cwd }),
  );
  assertEquals(stderr.match(/(?<=at file:.*\/)\w+\.ts/g), ["later.ts"], stderr);
});
