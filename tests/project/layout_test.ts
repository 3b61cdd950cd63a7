/** The rules of the source tree: data flows one way, and only lib/cli knows that it runs on Deno. */
import { assert, assertEquals } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { relative } from "@std/path/relative";

const ROOT = join(import.meta.dirname, "..", "..");

/** A folder of lib/ may import from itself and from those before it. */
const PHASES = [
  "runtime",
  "embedded",
  "syntax",
  "grammar",
  "lalr",
  "tables",
  "emit",
  "run",
  "explain",
  "yacc",
  "lsp",
  "cli",
];

const HOST_GLOBALS = ["Deno", "Bun", "process", "require", "Buffer", "console", "fetch", "globalThis"];

/** Reads real syntax, so that engine text in a string is not taken for an import or for a use of the host. */
function scan(name, source) {
  const found = { imports: [], host: [] };
  const imported = (node) => {
    if (node.source) found.imports.push(node.source.value ?? "(computed)");
  };
  const visitor = {
    ImportDeclaration: imported,
    ImportExpression: imported,
    ExportAllDeclaration: imported,
    ExportNamedDeclaration: imported,
    MemberExpression(node) {
      if (node.object.type === "Identifier" && HOST_GLOBALS.includes(node.object.name)) {
        found.host.push(node.object.name);
      }
    },
    CallExpression(node) {
      if (["require", "fetch"].includes(node.callee.name)) found.host.push(node.callee.name);
    },
    MetaProperty: () => void found.host.push("import.meta"),
  };
  Deno.lint.runPlugin({ name: "layout", rules: { scan: { create: () => visitor } } }, name, source);
  return found;
}

function readModules() {
  const modules = new Map();
  const nameOf = (path) => relative(ROOT, path).replaceAll("\\", "/");
  const files = [...walkSync(join(ROOT, "lib"), { includeDirs: false })].map(({ path }) => path);
  for (const path of [...files, join(ROOT, "mod.ts")]) {
    const { imports, host } = scan(path, Deno.readTextFileSync(path));
    const targets = imports.map((target) => target.startsWith(".") ? nameOf(join(dirname(path), target)) : target);
    modules.set(nameOf(path), { imports: targets, host });
  }
  return modules;
}

/** One cycle as a list that starts and ends with the same module, or nothing. */
function findCycle(modules) {
  const cleared = new Set();
  const visit = (name, trail) => {
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
    if (cleared.has(name)) return undefined;
    for (const target of modules.get(name)?.imports ?? []) {
      const cycle = visit(target, [...trail, name]);
      if (cycle) return cycle;
    }
    cleared.add(name);
  };
  return [...modules.keys()].map((name) => visit(name, [])).find(Boolean);
}

const modules = readModules();
const edges = [...modules].flatMap(([from, { imports }]) => imports.map((to) => ({ from, to })));
const inCommandLine = (name) => name.startsWith("lib/cli/");

Deno.test("the layout checks see real imports, uses of the host and cycles, and no quoted ones", () => {
  const source = 'import type { A } from "./a.ts"; export * from "b"; await import("./c.ts"); Deno.exit();' +
    'const text = `import "d"; console.log(${process.pid})`;';
  assertEquals(scan("x.ts", source), { imports: ["./a.ts", "b", "./c.ts"], host: ["Deno", "process"] });
  const ring = new Map([["a", { imports: ["b"] }], ["b", { imports: ["c"] }], ["c", { imports: ["b"] }]]);
  assertEquals(findCycle(ring), ["b", "c", "b"]);
  assert(edges.some(({ from, to }) => from === "lib/cli/build.ts" && to === "lib/generate.ts"));
});

Deno.test("there is no import cycle, not even of types", () => {
  assertEquals(findCycle(modules), undefined);
});

Deno.test("the library imports nothing from outside lib/, nor from the command line", () => {
  assertEquals(edges.filter(({ from, to }) => !inCommandLine(from) && (!modules.has(to) || inCommandLine(to))), []);
});

Deno.test("the library uses nothing of the host that it runs on", () => {
  const uses = [...modules].filter(([name, { host }]) => !inCommandLine(name) && host.length > 0);
  assertEquals(uses.map(([name, { host }]) => `${name}: ${host}`), []);
});

Deno.test("the command line adds only single functions of @std/cli, @std/fs and @std/path", () => {
  assertEquals(edges.filter(({ to }) => !modules.has(to) && !/^@std\/(cli|fs|path)\/[\w-]+$/.test(to)), []);
});

Deno.test("no phase imports from a later one", () => {
  const folderOf = (name) => /^lib\/(\w+)\//.exec(name)?.[1];
  assertEquals([...modules.keys()].filter((name) => folderOf(name) && !PHASES.includes(folderOf(name))), []);
  const phaseOf = (name) => PHASES.indexOf(folderOf(name));
  assertEquals(edges.filter(({ from, to }) => phaseOf(from) >= 0 && phaseOf(to) > phaseOf(from)), []);
});
