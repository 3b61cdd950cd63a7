/** The TextMate grammar: chosen places have the right scopes, and it sees code just where the reader does. */
import { assert, assertEquals } from "@std/assert";
import { expandGlobSync } from "@std/fs";
import { ATTRIBUTE_NAMES } from "../../lib/syntax/configuration.ts";
import { readSyntax } from "../../lib/syntax/read.ts";
import { statementsOf } from "../support/syntax.ts";
import { tokenize } from "../support/textmate.ts";

const root = new URL("../../", import.meta.url);
const grammar = JSON.parse(Deno.readTextFileSync(new URL("editors/vscode/syn.tmLanguage.json", root)));

/** Each source with pieces of it, in order, and the innermost scope of each. */
const SAMPLES = [
  ["/* a -> */ (Map<(a), b>) sum list $ // c\n", {
    "/* a -> */": "comment.block",
    "Map<(a), b>": "storage.type",
    "sum list": "entity.name.function",
    "$": "keyword.control.start",
    "// c": "comment.line.double-slash",
  }],
  [`a -> b c:x, "{\\n"?, // d\n  {'}' + ^] | -1..0x1f}/..., \\p{Letter}, eof, error list %prec e\nf\n`, {
    "->": "keyword.control.arrow",
    "b c": "variable.other.token",
    "x": "variable.parameter",
    '"{': "string.quoted.double",
    "\\n": "constant.character.escape",
    "?": "keyword.operator.quantifier",
    "{": "punctuation.section.group",
    "'}'": "string.quoted.single",
    "+": "keyword.operator.set",
    "^]": "constant.character.control",
    "-1": "constant.numeric",
    "..": "keyword.operator.set",
    "/...": "keyword.operator.quantifier",
    "\\p{Letter}": "constant.other.character-class",
    "eof": "support.constant",
    "error list": "variable.other.token",
    "%prec": "keyword.control.precedence",
    "f": "entity.name.function",
  }],
  ["pair<a, b c> -> list<a, {'>' | pair<b c,\n a>}>, %not list, repeat<a, 0x4> %as two things\nd\n", {
    "pair": "entity.name.function",
    "b c": "variable.parameter",
    "list": "support.function",
    "<": "punctuation.section.arguments",
    "'>'": "string.quoted.single",
    "pai": "entity.name.function",
    ">": "punctuation.section.arguments",
    "%not": "keyword.control.lookahead",
    "lis": "variable.other.token",
    "repeat": "support.function",
    "0x4": "constant.numeric",
    "%as": "keyword.control.kind",
    "two things": "entity.name.type",
    "d": "entity.name.function",
  }],
  [`[ include "a].syn"\n disregard line end in { b }\n disregard plug in\n disregard in { c }\n look ahead ]\n`, {
    "include": "keyword.other.attribute",
    '"a].syn"': "string.quoted.double",
    "line end": "variable.other.token",
    "in": "keyword.other.attribute",
    "plug in": "variable.other.token",
    "disregard": "keyword.other.attribute",
    "n": "keyword.other.attribute",
    "look ahead": "support.type.property-name",
  }],
  [`[ soft keywords\n entry points { a }\n indentation { b, c, d }\n describe { a = "an a" } ]\n`, {
    "soft keywords": "keyword.other.attribute",
    "entry points": "keyword.other.attribute",
    "indentation": "keyword.other.attribute",
    "b": "variable.other.token",
    "describe": "keyword.other.attribute",
    "=": "keyword.operator.assignment",
    '"an a"': "string.quoted.double",
  }],
  ["upper case =\n  {b | c}\nprompt = !f();\n", {
    "upper case": "entity.name.constant",
    "=": "keyword.operator.assignment",
    "b": "variable.other.token",
    "!": "keyword.control.procedure",
    "f()": "meta.embedded.line",
  }],
  ["[ ~test range\n left { a - 1 }\n disregard white space\n x = on\n y = 0x50\n enum type = { z: T[] } ]\nb\n", {
    "~": "keyword.operator.negation",
    "test range": "support.type.property-name",
    "left": "keyword.other.attribute",
    "-": "keyword.operator.set",
    "disregard": "keyword.other.attribute",
    "white space": "variable.other.token",
    "on": "constant.language",
    "0x50": "constant.numeric",
    "enum type": "support.type.property-name",
    "T": "string.unquoted",
    "b": "entity.name.function",
  }],
  ["[ extend pcb { int n[2]; }\n destructor (T *):x = free(x); ]\n", {
    "extend pcb": "keyword.other.attribute",
    "int": "storage.type",
    "T *": "storage.type",
    "x": "variable.parameter",
    "free(x)": "meta.embedded.line",
  }],
  [`{\n#define A (\nif (PCB.x) { R"y(}")y"; 1'000; }\n}\nb\n`, {
    "#define": "keyword.control.directive",
    "if": "keyword.control",
    "PCB": "variable.language",
    'R"y(}")y"': "string.quoted.other",
    "1'000": "constant.numeric",
    "b": "entity.name.function",
  }],
  ["[ target = ts ]\na -> b =\n  f(\n`;${$text + z}`, /[/;)]/g, x / y); | c\n", {
    "`;": "string.template",
    "$text": "variable.language",
    "z": "meta.template.expression",
    "/[/;)]/g": "string.regexp",
    "x / y": "meta.embedded.line",
    "c": "variable.other.token",
  }],
];

Deno.test("each piece of the notation has its scope, and each pattern is used", () => {
  const used = new Set();
  for (const [source, pieces] of SAMPLES) {
    statementsOf(source);
    const { scopes, leftOpen } = tokenize(grammar, source, used);
    assertEquals(leftOpen, 0, source);
    let end = 0;
    for (const [piece, scope] of Object.entries(pieces)) {
      const start = source.indexOf(piece, end);
      end = start + piece.length;
      assertEquals([...new Set(scopes.slice(start, end).map((names) => names.at(-1)))], [`${scope}.syn`], piece);
    }
  }
  assertEquals(nodesIn(grammar).filter((rule) => (rule.match || rule.begin) && !used.has(rule)), []);
});

Deno.test("every attribute that the reader knows is highlighted as one", () => {
  const scopeOf = (name) => tokenize(grammar, `[ ${name} "" ]\n`).scopes[name.length + 1].at(-1);
  assertEquals(ATTRIBUTE_NAMES.filter((name) => scopeOf(name) !== "keyword.other.attribute.syn"), []);
});

function nodesIn(value) {
  return typeof value === "object" ? [value, ...Object.values(value).flatMap(nodesIn)] : [];
}

Deno.test("in the examples, code is highlighted just where the reader finds it", () => {
  const files = [...expandGlobSync("examples/**/*.syn", { root: import.meta.dirname + "/../.." })];
  assert(files.length > 0);
  for (const { path } of files) {
    const source = Deno.readTextFileSync(path);
    const expected = Array(source.length).fill(false);
    for (const { form, span } of nodesIn(readSyntax(source, { file: path }).statements)) {
      if (form) expected.fill(true, span.start, span.end);
    }
    const { scopes, leftOpen } = tokenize(grammar, source);
    const differing = scopes.findIndex((names, index) => names.join().includes("meta.embedded") !== expected[index]);
    assertEquals([differing, leftOpen], [-1, 0], `${path}: ${source.slice(differing, differing + 40)}`);
  }
});
