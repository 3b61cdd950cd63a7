import { assert, assertEquals } from "@std/assert";
import { formatStep, formatTree } from "../../lib/run/format.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { automatonOf } from "../support/case_runner.ts";
import { spellTree } from "../support/interpreter_engine.ts";

const interpret = (grammar, options) => createInterpreter(automatonOf(grammar, { file: "g.syn" }), options);
const json = () => interpret(Deno.readTextFileSync(new URL("../../examples/json/json.syn", import.meta.url)));
const utf8 = (text) => new TextEncoder().encode(text);

const SUM = `[ disregard ' '
  lexeme { number } ]
eof = -1
total $ -> sum, eof
sum -> term | sum, '+', term
term -> number | '(', sum, ')' | '-', term
number -> '0-9'...
`;

Deno.test("a node covers its text without the blanks after it", () => {
  const number = { token: "number", start: 1, end: 3, text: "12" };
  const term = { token: "term", start: 1, end: 3, children: [number] };
  const [sum, eof] = interpret(SUM).parse(" 12  ").tree.children;
  assertEquals(sum, { token: "sum", start: 1, end: 3, children: [term] });
  assertEquals([eof.token, eof.text], ["eof", ""]);
});

Deno.test("a grammar token that is a lexeme is the whole tree", () => {
  const { tree } = interpret("[ disregard ' '\n lexeme { word } ]\nword $ -> 'a-z'...").parse(" ab ");
  assertEquals(tree, { token: "word", start: 1, end: 3, text: "ab" });
});

Deno.test("expected holds what can really come next, not what a merged state would reduce on", () => {
  const expectedAt = (text) => interpret(SUM).parse(text).error.expected.toSorted();
  assertEquals(expectedAt("1 ?"), ["'+'", "eof"]);
  assertEquals(expectedAt("(1 ?"), ["')'", "'+'"]);
  assertEquals(expectedAt("1 )"), ["'+'", "eof"]);
  assertEquals(expectedAt("(1"), ["')'", "'+'"]);
  assertEquals(expectedAt(""), ["'('", "'-'", "number"]);
});

Deno.test("expected leaves out what nonassoc forbids", () => {
  const grammar = "[ nonassoc { '<' }\n left { '+' } ]\neof = -1\ng $ -> e, eof\ne -> 'x' | e, '<', e | e, '+', e\n";
  assertEquals(interpret(grammar).parse("x<x<x").error.expected.toSorted(), ["'+'", "eof"]);
});

Deno.test("a misplaced keyword is found whole, and a message has words for eof", () => {
  const { message, end, expected } = json().parse("1 true").error;
  assertEquals([message, end, expected], ['unexpected "true", expected end of input', 6, ["eof"]]);
});

Deno.test("an error has its offset in UTF-16 units and its column in code points", () => {
  const { offset, end, line, column, found } = json().parse('[\n"😀", 😀]').error;
  assertEquals({ offset, end, line, column, found }, { offset: 8, end: 10, line: 2, column: 6, found: "'😀'" });
});

Deno.test("an error inside a token points to where that token starts", () => {
  const [{ span, notes }] = json().parse('[1,\n "abc', { file: "in" }).diagnostics;
  assertEquals([span.file, span.line, span.column], ["in", 2, 6]);
  assertEquals(notes.map(({ message, span }) => [message, span.line, span.column]), [
    ["unclosed string, which opens here", 2, 2],
  ]);
});

Deno.test("a line end too many or too few is named, and only if it is the cause", () => {
  const fixFor = (grammar, text) => interpret(grammar).parse(text).diagnostics[0].fix;
  const lines = "eof = -1\ng $ -> {'a', 'b', '\\n'}..., eof\n";
  assertEquals(fixFor(lines, "ab\nab"), "end the input with a line end");
  assertEquals(fixFor(lines, "ab\na"), undefined);
  assert(fixFor(SUM, "1+2\n").includes("no line end"));
  assertEquals(fixFor(SUM, "1+\n"), undefined);
});

Deno.test("input after the grammar token is an error, also after a NUL that is eof", () => {
  assertEquals(interpret("g $ -> 'a'\n").parse("ab").error.message, "unexpected 'b', expected end of input");
  assertEquals(interpret("eof = 0\ng $ -> 'a', eof\n").parse("a\0b").error.offset, 2);
});

Deno.test("a C grammar may have any name for the end of input", () => {
  assertEquals(spellTree(interpret("EOF = -1\ng $ -> 'a', EOF\n").parse("a").tree), "g('a' EOF)");
  assertEquals(spellTree(interpret("[ pointer input ]\nNUL = 0\ng $ -> 'a', NUL\n").parse("a").tree), "g('a' NUL)");
  assertEquals(interpret("g $ -> 'a', 0\n").parse("a").error.found, "end of input");
});

Deno.test("a grammar that takes eof for ever comes to an end", () => {
  assertEquals(interpret("eof = -1\ng $ -> '\"', ~'\"'?..., '\"', eof\n").parse('"a').error.found, "eof");
});

Deno.test("deep nesting and long lists overflow no stack, and their text stays linear in size", () => {
  const depth = 30_000;
  for (const text of ["[".repeat(depth) + "]".repeat(depth), `[${"1,".repeat(depth)}1]`]) {
    const { tree } = json().parse(text);
    const lines = [...formatTree(tree)];
    assert(lines.length > 3 * depth && lines.every((line) => line.length < 120));
    const pending = [JSON.parse([...formatTree(tree, "json")].join(""))];
    const leaves = [];
    for (let node; (node = pending.pop());) node.children ? pending.push(...node.children) : leaves.push(node.text);
    assertEquals(leaves.reverse().join(""), text);
  }
});

Deno.test("nesting past max depth is an error", () => {
  const interpreter = interpret(`${SUM}[ max depth = 50 ]\n`);
  const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
  assertEquals(interpreter.parse(nested(40)).diagnostics, []);
  assertEquals(interpreter.parse(nested(60)).diagnostics.map(({ code }) => code), ["input-too-deep"]);
});

Deno.test("null rules that pile up for ever are stopped at once", () => {
  const grammar =
    "[ max depth = 1000000000 ]\neof = -1\ng $ -> list, eof\nnone ->\nlist -> none, list, 'a' |\n  end, 'b'\nend ->\n";
  assert(interpret(grammar).parse("ba").error.message.includes("null rules for ever"));
});

Deno.test("a trace shows each step with the stack and the rules in progress", () => {
  const steps = [];
  const grammar = "eof = -1\ng $ -> list, eof\nlist -> 'x' | '(', list, ')'\n";
  interpret(grammar).parse("(x)", { onStep: (step) => steps.push(step) });
  assertEquals(steps.map(({ column, action, stack }) => [column, action, stack.join(" ")]), [
    [1, "shift '('", "'('"],
    [2, "shift 'x'", "'(' 'x'"],
    [3, "reduce list -> 'x'", "'(' list"],
    [3, "shift ')'", "'(' list ')'"],
    [4, "reduce list -> '(', list, ')'", "list"],
    [4, "shift eof", "list eof"],
    [4, "reduce g -> list, eof", "g"],
    [4, "accept", "g"],
  ]);
  assertEquals(steps[1].rules, ["list -> 'x' •", "list -> '(', • list, ')'"]);
  assertEquals(formatStep({ ...steps[1], state: 5 }).split("\n"), [
    "1:2     shift 'x'",
    "          stack  '('  'x'  (state 5)",
    "          rules  list -> 'x' •",
    "                 list -> '(', • list, ')'",
    "",
  ]);
});

Deno.test("coverage adds up over inputs, and counts no error rule", () => {
  const interpreter = interpret(`${SUM}term -> error, ';'\n`);
  const unused = () => interpreter.coverage().unused.map(({ rule, span }) => `${span.line} ${rule}`);
  interpreter.parse("1");
  assertEquals(unused(), ["5 sum -> sum, '+', term", "6 term -> '(', sum, ')'", "6 term -> '-', term"]);
  interpreter.parse("-1+2");
  assertEquals([unused(), interpreter.coverage().rules], [["6 term -> '(', sum, ')'"], 7]);
});

Deno.test("a rule that was copied for overlapping sets counts once", () => {
  const interpreter = interpret("eof = -1\ng $ -> pair, eof\npair -> 'a-c', 'x', '1' | 'b-d', 'x', '2'\n");
  assertEquals(interpreter.parse("bx1").diagnostics, []);
  const { rules, unused } = interpreter.coverage();
  assertEquals([rules, unused.map(({ rule }) => rule)], [3, ["pair -> 'b-d', 'x', '2'"]]);
});

Deno.test("a semantically determined production takes the first legal token and says so once", () => {
  const interpreter = interpret(`eof = -1
g $ -> item..., eof
item -> type, '*' | variable, '=' | '&', variable
type, variable -> 'a-z'
`);
  const { tree, diagnostics } = interpreter.parse("a*b*&c");
  assertEquals(spellTree(tree), "g(item(type('a-z':a) '*') item(type('a-z':b) '*') item('&' variable('a-z':c)) eof)");
  assertEquals(diagnostics.map(({ code, span }) => [code, span.column]), [["first-legal-token", 1]]);
  assertEquals(interpreter.parse("&c").diagnostics, []);
});

Deno.test("a grammar that a scanner feeds reads token names", () => {
  const interpreter = interpret("[ enum { eof, number = 300, left paren } ]\ng $ -> left paren, number, '+', eof\n");
  assertEquals(interpreter.parse("left_paren #300\n+\n").diagnostics, []);
  const [{ message, fix }] = interpreter.parse("left_paren numbr").diagnostics;
  assertEquals([message, fix], ["there is no token called numbr, expected number", "did you mean number?"]);
});

const WORDS = "eof = -1\ng $ -> {word, '\\n'}..., eof\nword -> \"café\" | 'a-z'...\n[ lexeme { word } ]\n";
const wide = (text, littleEndian) => {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  text.split("").forEach((unit, index) => view.setUint16(2 * index, unit.charCodeAt(0), littleEndian));
  return new Uint8Array(view.buffer);
};
const ENCODINGS = {
  "UTF-8": utf8,
  "UTF-8 with a mark": (text) => utf8(`\ufeff${text}`),
  "UTF-16LE": (text) => wide(`\ufeff${text}`, true),
  "UTF-16BE": (text) => wide(`\ufeff${text}`, false),
  "UTF-16LE without a mark": (text) => wide(text, true),
  "Latin-1": (text) => Uint8Array.from(text, (character) => character.charCodeAt(0)),
};

for (const [encoding, encode] of Object.entries(ENCODINGS)) {
  Deno.test(`a file in ${encoding} gives the same tree and the same error, however its lines end`, () => {
    const legacy = ENCODINGS["Latin-1"](WORDS);
    for (
      const interpreter of [`[ target = typescript ]\n${WORDS}`, `[ unicode ]\n${WORDS}`, legacy].map((g) =>
        interpret(g)
      )
    ) {
      for (const [lineEnd, fileEnd] of [["\n", ""], ["\r\n", ""], ["\r", ""], ["\r\n", "\x1a"], ["\r\n", "\x1a\r\n"]]) {
        const parse = (text) => interpreter.parse(encode(text.replaceAll("\n", lineEnd) + fileEnd));
        assertEquals(spellTree(parse("one\ncafé\n").tree), "g(word:one '\\n':\n word:café '\\n':\n eof)");
        const { line, column, found } = parse("one\ncafé?\n").error;
        assertEquals([line, column, found], [2, 5, "'?'"]);
      }
    }
  });
}

Deno.test("Windows-1252 is told from Latin-1", () => {
  assertEquals(json().parse(Uint8Array.of(0x22, 0x80, 0x22)).tree.children[0].children[0].text, '"€"');
});

Deno.test("a grammar that names the carriage return gets it", () => {
  const interpreter = interpret("eof = -1\ng $ -> {'a' | \"\\r\\n\" | '\\n'}..., eof\n");
  assertEquals(interpreter.parse(utf8("a\r\na\n")).tree.children.map(({ text }) => text), ["a", "\r\n", "a", "\n", ""]);
});

Deno.test("a binary file that looks like UTF-16 is read as it is", () => {
  const interpreter = interpret("eof = -1\ng $ -> 0xFF, 0xFE, 13, 26, eof\n");
  assertEquals(interpreter.parse(Uint8Array.of(0xff, 0xfe, 13, 26)).diagnostics, []);
});

Deno.test("exact takes the bytes as a generated parser does", () => {
  const foundIn = (bytes) => json().parse(bytes, { exact: true }).error.found;
  assertEquals(foundIn(utf8("\ufeff1")), "'\\u{FEFF}'");
  assertEquals(foundIn(Uint8Array.of(0x22, 0xe9, 0x22)), "malformed UTF-8");
  assertEquals(json().parse(utf8('"\ufffd"'), { exact: true }).diagnostics, []);
  assertEquals(interpret(`[ unicode\n test file binary ]\n${WORDS}`).parse(utf8("a\r\n")).error.found, "'\\r'");
});
