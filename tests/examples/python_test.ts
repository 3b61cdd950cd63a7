/** FILES in the environment says how many files of Python's standard library to try. */
import { assert, assertEquals } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { createRandom } from "../../lib/random.ts";
import { sample } from "../../mod.ts";
import { attempt, loadExample, readExample } from "../support/examples.ts";
import { askPython, pythonIsMissing as ignore, standardLibraryFolder } from "../support/python.ts";

const { parse, walk, locator, ParseError } = await loadExample("python/python.syn");

const FILES = Number(Deno.env.get("FILES") ?? 60);
const DROPS_PER_FILE = 10;

/** Files from all over the library, which are in UTF-8. */
async function standardLibrary() {
  const entries = walkSync(await standardLibraryFolder(), { exts: [".py"], includeDirs: false, skip: [/-packages/] });
  const paths = [...entries].map(({ path }) => path).sort();
  const stride = Math.max(1, Math.floor(paths.length / FILES));
  const files = paths.filter((_, index) => index % stride === 0)
    .map((name) => ({ name, text: Deno.readTextFileSync(name) })).filter(({ text }) => !text.includes("\ufffd"));
  assert(files.length > 30);
  return files;
}

/** The samples that Python could judge, each with its outline, and with our tree or error. */
async function judged(samples) {
  const outlines = await askPython("outlines.py", samples.map(({ text }) => text));
  return samples.map((sample, index) => ({ ...sample, outline: outlines[index] }))
    .filter(({ outline }) => outline !== null)
    .map((sample) => ({ ...sample, ...attempt(() => parse(sample.text), ParseError) }));
}

function disagreements(results) {
  return results.filter(({ outline, error }) => Boolean(outline) === Boolean(error))
    .map(({ name, error }) => `${name}: ${error?.message ?? "accepted"}`);
}

const CONSTRUCTS = {
  functions: ["function definition"],
  classes: ["class definition"],
  imports: ["import statement", "from import", "star import"],
  calls: ["call"],
};

function outlineOf(tree, text) {
  const nodes = [...walk(tree)];
  const locate = locator(text);
  const linesOf = (kinds) => nodes.filter(({ kind }) => kinds.includes(kind)).map(({ start }) => locate(start).line);
  return mapValues(CONSTRUCTS, (kinds) => linesOf(kinds).sort((a, b) => a - b));
}

function mapValues(record, change) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

// deno-fmt-ignore
const CORNERS = [
  // Lines and indentation
  "", "\n\n", "# a", "\ufeffa", " a", "a;b;", "a;;", "a\r\nb\rc", "a \\\n  + b", "a \\ \n+ b", "a \\", "a # \\\nb",
  "if a:\n  b\n\n # c\n  d\ne", "if a:\nb", "if a:\n    b\n  c", "if a:\n  b\n    c", "if a:\n\tb\n\tc\n  ", "\fa",
  "if a: b\nelse: c", "if a: if b: c", "if a:\n  if b:\n    c\nelse:\n  d", "a = [\n1, # b\n  2]\nc", "a = 1 +\n2",
  "(a)\n(b)", "if a:\n  f(\n)\n  b", "a = (\n", "(a\r\n)", "a\0",
  // Words
  "é_1 = 1", "€ = 1", "class = 1", "a.if", "classy = iffy", "a = notb", "a = not b", "a isnot b", "a is not b",
  "a not  in b", "a not b", "None = 1", "print a", "async = 1", "1if a else 2", "1 if 1else 2", "a or'b'",
  "match = case = _ = 1", "match(a)", "match[a]: b", "match -a", "match (a):\n  case b: c", "match -a:\n  case _: c",
  "match a:\n  b", "match a: pass", "match *a, b:\n  case c, *_: d", "match *a:\n  case b: c", "case a: b",
  // Patterns
  ...[
    "match", "case", "-1 + 2j", "1 + 2", "1j + 2j", "a.b | 'c' 'd' | None as e", "()", "(a)", "(*a,)", "(*a)", "[a, *b]", "{1: a, **b,}",
    "{**a, 1: b}", "{a: b}", "A(b, c=d,)", "A(c=d, b)", "a as _", "a as _b", "a + 1", "a if b", "a.b()", "{**_}",
  ].map((pattern) => `match x:\n  case ${pattern}: pass`),
  // Literals
  "0_0", "01", "01.5", "09j", "1_", "1__0", "0x_f", "0b2", "0o8", "1.e-1_0", ".5j", "1e", "1.real", "1..real", "1 .real",
  "0x1.real", "1 2", "'a' \"b\" f'{c}'", "'a' b'b'", "b'é'", "Rb'\\x' bR''", "ur''", "bf''", "r 'a'", "'a\nb'", "'a\\\r\nb'",
  "'''a''b\n'''", "''''a'''", "'''a''''", "''''''", "r'\\'", "'\\x4'", "'\\u123'", "b'\\u123'", "'\\N{DIGIT ONE}'", "'\\N'",
  "'\\U0010ffff'", "'\\U00110000'", `"""a'''b"""`, `'''a"""b'''`, `"a'''b"`, `""""`,
  // Targets
  "a, *b = c = d", "(a, [b, c.d]), e[0] = f", "() = [] = a", "f() = 1", "f().a = 1", "a + b = 1", "a, 1 = b", "*a = b",
  "(*a) = b", "(a) += 1", "a, b += 1", "a: int = 1", "a.b: int", "a, b: int", "a = yield b", "a := 1", "(a := 1)",
  "(a.b := 1)", "del a, (b, [c.d]),", "del *a", "del f()", "for a, in b, *c: d", "for a in b in c: d", "for f() in a: b",
  // Arguments and parameters
  ...[
    "a, *b, c, d=1, *e, **f, g=2,", "a=1, b", "**a, *b", "**a, b", ",", "a.b=1", "a for a in b", "a, b for b in c",
    "a := 1, b == 2",
  ].map((list) => `f(${list})`),
  ...[
    "", ",", "a, b=1, /, c=2, *d, e, f=3, **g,", "a=1, b", "a=1, /, b", "a, /, b", "/", "a, /, /", "*", "*, a", "*, **a",
    "*a, *b", "**a, b", "*a=1", "a b", "a: b = 1, *c: *d, **e: f", "(a, b)",
  ].flatMap((list) => [`def f(${list}): pass`, `lambda ${list}: 0`]),
  // Expressions
  "a < b <= c != d", "a <> b", "-a ** -b ** ~c", "a + not b", "await a ** b", "await -a", "a if b", "a if b else lambda: c",
  "a[:]", "a[b:c:, ::, ...]", "a[*b]", "a[]", "a[:::]", "a[b:=1]", "{}", "{a, *b}", "{a: b, **c,}", "{a: b, c}", "(*a)",
  "[*a for a in b]", "{a: b async for a, b in c if d if e for f in g}", "[a for a in b, c]", "(yield)", "f(yield)",
  // Statements
  "import a.b as c, d", "import a,", "import (a)", "from . import (a as b, c,)", "from ...a.b import *", "from a import b,",
  "from import a", "from a import (*)", "raise a from b", "raise from b", "assert a, b", "global a, b", "return *a, b",
  "try: a", "try: a\nfinally: b", "try: a\nelse: b", "try: a\nexcept b as c: d\nexcept: e\nelse: f\nfinally: g",
  "try: a\nexcept* b: c", "try: a\nexcept* b: c\nexcept d: e", "try: a\nexcept b, c: d", "with a as b, c: d", "with a,: b",
  "with (a as b, c,): d", "with (a, b) as c: d", "with (a).b: c", "with (a as b) as c: d", "while a := b: c\nelse: d",
  "@a.b(c)\n@d\nasync def f() -> g: h", "@a\nb", "class A(b, c=d): e", "class A(): b", "class A(b for b in c): d",
];

Deno.test("Python agrees with ast.parse on the corners of the syntax", { ignore }, async () => {
  const results = await judged(CORNERS.map((text) => ({ name: JSON.stringify(text), text })));
  assertEquals(disagreements(results), []);
  const refused = results.filter(({ error }) => error).length;
  assert(refused > 100 && refused < results.length - 100, `${refused} of ${results.length} are refused`);
});

Deno.test("ast.parse accepts what ag sample makes up", { ignore }, async () => {
  const { sentences } = await sample(readExample("python/python.syn"), { count: 300, seed: 1 });
  // Those parts are left out that the example says it does not check.
  const texts = sentences.map((text) => text.replace(/^\ufeff */, "")).filter((text) => !/\\N|f.?['"]/i.test(text));
  assertEquals(disagreements(await judged(texts.map((text) => ({ name: JSON.stringify(text), text })))), []);
  assert(texts.filter((text) => text.includes(":\n")).length > 10);
});

Deno.test("Python groups operators as its reference says", () => {
  const bracketed = ({ kind, text, operator, left, right, operand }) => {
    if (kind === "binary") return `(${bracketed(left)} ${operator} ${bracketed(right)})`;
    return kind === "unary" ? `(${operator} ${bracketed(operand)})` : text;
  };
  const grouped = (text) => bracketed(parse(text).body[0].value);
  assertEquals(
    grouped("a or b and not c | d ^ e & f << g + h * -i ** j"),
    "(a or (b and (not (c | (d ^ (e & (f << (g + (h * (- (i ** j)))))))))))",
  );
  assertEquals(grouped("a - b - (c - d) ** e ** f"), "((a - b) - ((c - d) ** (e ** f)))");
});

Deno.test("Python reads the parentheses after `with` as a list of items where it can", () => {
  const contexts = (text) => parse(text).body[0].items.map(({ context }) => context.kind);
  assertEquals(contexts("with (a, b): c"), ["identifier", "identifier"]);
  assertEquals(contexts("with (a, b) as c: d"), ["tuple"]);
});

Deno.test("Python accepts the standard library, and finds in it what ast finds", { ignore }, async () => {
  const valid = (await judged(await standardLibrary())).filter(({ outline }) => outline);
  assertEquals(disagreements(valid), []);
  for (const { name, text, value, outline } of valid) assertEquals(outlineOf(value, text), outline, name);
  assert(valid.flatMap(({ outline }) => outline.calls).length > 1000);
});

Deno.test("Python agrees with ast.parse on 99% of files with one character dropped", { ignore }, async () => {
  const random = createRandom(311);
  const samples = (await standardLibrary()).filter(({ text }) => text.length > 0 && text.length < 30_000)
    .flatMap(({ name, text }) =>
      Array.from({ length: DROPS_PER_FILE }, () => random.below(text.length))
        .map((at) => ({ name: `${name} without ${at}`, text: text.slice(0, at) + text.slice(at + 1) }))
    );
  const results = await judged(samples);
  const wrong = disagreements(results);
  assert(wrong.length <= results.length / 100, wrong.join("\n"));
  assert(results.filter(({ error }) => error).length > results.length / 10);
});
