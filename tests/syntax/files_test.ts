/** Files as they are saved: encodings, line ends, and sizes up to and past the limits. */
import { assert, assertEquals } from "@std/assert";
import { generate } from "../../lib/library.ts";
import { LIMITS } from "../../lib/limits.ts";
import { decode, decodeVerbatim, encodeOutput, legacyByte } from "../../lib/syntax/encoding.ts";
import { readSyntax, SyntaxReader } from "../../lib/syntax/read.ts";
import { Scanner } from "../../lib/syntax/scanner.ts";
import { places, read, readInChunks, statementsOf } from "../support/syntax.ts";

const file = "test.syn";
const utf8 = (text) => new TextEncoder().encode(text);
const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

const GRAMMAR = 'a -> \'é\',\n  b = { puts("5 €");\n}\n\nb = "ü"';

const SAVERS = [
  ["UTF-8", "utf-8", utf8],
  ["UTF-8 with a mark", "utf-8", (text) => utf8(`\ufeff${text}`)],
  ["UTF-16LE", "utf-16le", (text) => utf16(`\ufeff${text}`, true)],
  ["UTF-16BE", "utf-16be", (text) => utf16(`\ufeff${text}`, false)],
  ["UTF-16LE without a mark", "utf-16le", (text) => utf16(text, true)],
  ["UTF-16BE without a mark", "utf-16be", (text) => utf16(text, false)],
  ["Windows-1252", "windows-1252", (text) => latin1(text.replace("€", "\x80"))],
  ["a string with a mark", "utf-8", (text) => `\ufeff${text}`],
];

for (const [name, encoding, save] of SAVERS) {
  Deno.test(`${name} gives the same statements with any line end and any ending`, () => {
    const statements = statementsOf(GRAMMAR);
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      for (const ending of ["", "\n", "\x1a", "\n\x1a", "\n\x1a\x1a\n"]) {
        const saved = save((GRAMMAR + ending).replaceAll("\n", lineEnd));
        assertEquals(read(saved), { statements, encoding, isAscii: false, diagnostics: [], gaps: [] });
        if (typeof saved === "string") continue;
        assertEquals(decode(saved), { text: GRAMMAR + (ending.startsWith("\n") ? "\n" : ""), encoding });
      }
    }
  });
}

const WORKING = '[ unicode ]\neof = -1\ngrammar -> \'é\',\n  "5 €", eof = {\n  note("ü");\n}';

for (const target of ["c", "typescript"]) {
  Deno.test(`a file gives the same ${target} parser however it is saved`, async () => {
    // The source map holds the file's text, with its last line end.
    const parserOf = async (source) =>
      (await generate(source, { target, set: ["~source map"] })).files.map(({ text }) => text);
    const expected = await parserOf(WORKING);
    assert(expected[0].includes('note("ü");'));
    for (const [name, , save] of SAVERS) {
      for (const [lineEnd, ending] of [["\n", "\n"], ["\r\n", "\r\n\x1a"], ["\r", ""]]) {
        assertEquals(await parserOf(save(WORKING.replaceAll("\n", lineEnd) + ending)), expected, name);
      }
    }
  });
}

Deno.test("characters beyond 16 bits survive any cut", () => {
  const source = "a -> '😀', b";
  for (const saved of [utf8(source), utf16(source, true), utf16(source, false)]) {
    assertEquals(statementsOf(saved), statementsOf(source));
  }
});

Deno.test("a Ctrl-Z that does not close the file is a character", () => {
  assertEquals(statementsOf("a = '\x1a'\n// \x1a\n\nb = 1")[0].expression.low, 26);
  assertEquals(places(read("a\n\x1a\nb").diagnostics), ["2:1 stray-character"]);
});

Deno.test("a late byte that is not UTF-8 makes the whole file Windows-1252, with a warning", () => {
  const { statements, encoding, diagnostics } = read(latin1('a = "\xc3\xa9"\nb = "\xe9"'));
  assertEquals([encoding, places(diagnostics)], ["windows-1252", ["1:6 mixed-encoding"]]);
  assertEquals(statements.map(({ expression }) => expression.codes), [[0xc3, 0xa9], [0xe9]]);
});

Deno.test("every byte of a legacy file comes back unchanged", () => {
  const bytes = Uint8Array.from({ length: 224 }, (_, index) => 32 + index);
  const { text, encoding } = decode(bytes);
  assertEquals(text, new TextDecoder("windows-1252").decode(bytes));
  assertEquals(encodeOutput(text, encoding), bytes);
  assertEquals(Uint8Array.from(text, (character) => legacyByte(character.codePointAt(0))), bytes);
});

Deno.test("output is UTF-8 for other files, and for what Windows-1252 lacks", () => {
  assertEquals([...encodeOutput("é", "utf-16le")], [0xc3, 0xa9]);
  assertEquals([...encodeOutput("éα", "windows-1252")], [0xe9, 0xce, 0xb1]);
});

Deno.test("verbatim decoding keeps line ends and Ctrl-Z", () => {
  assertEquals(decodeVerbatim(utf16("\ufeffa\r\n\x1a", true)), { text: "a\r\n\x1a", encoding: "utf-16le" });
});

Deno.test("the caller may use its buffer again", () => {
  const reader = new SyntaxReader({ file });
  const buffer = new Uint8Array(1);
  for (const byte of utf8(GRAMMAR)) reader.push(buffer.fill(byte));
  assertEquals(reader.end().statements, statementsOf(GRAMMAR));
});

Deno.test("the start of an image is a binary file", () => {
  assertEquals(places(read(latin1("\x89PNG\r\n\x1a\n\0\0\0\rIHDR")).diagnostics), ["1:1 binary-file"]);
});

function diagnosticsOf(source, options = {}) {
  return places(readSyntax(source, { file, ...options }).diagnostics);
}

Deno.test("nesting is allowed up to its limit", () => {
  for (const [open, close] of ["()", "{}", "[]", ["~", ""]]) {
    const nest = (depth) => `a -> ${open.repeat(depth)}b${close.repeat(depth)}`;
    assertEquals(diagnosticsOf(nest(LIMITS.nesting)), []);
    for (const depth of [LIMITS.nesting + 1, 100_000]) {
      assertEquals(diagnosticsOf(nest(depth)), [`1:${6 + LIMITS.nesting} nesting-limit`]);
    }
  }
});

Deno.test("code and types nest without a limit", () => {
  const depth = 50_000;
  const source = `(${"[".repeat(depth)}${"]".repeat(depth)}) a -> = ${"(`${".repeat(depth)}1${"}`)".repeat(depth)};`;
  assertEquals(diagnosticsOf(source, { target: "typescript" }), []);
});

Deno.test("a keyword is allowed up to its limit", () => {
  assertEquals(diagnosticsOf(`a -> "${"k".repeat(LIMITS.keywordLength)}"`), []);
  assertEquals(diagnosticsOf(`a -> "${"k".repeat(LIMITS.keywordLength + 1)}"`), ["1:6 keyword-limit"]);
});

Deno.test("a file is allowed up to its limit", () => {
  const largest = "//".padEnd(LIMITS.fileSize, "x");
  assertEquals(diagnosticsOf(largest), []);
  assertEquals(diagnosticsOf(`${largest}x`), ["1:1 file-size-limit"]);
});

Deno.test("diagnostics stop one past their limit, and warnings never crowd out an error", () => {
  assertEquals(diagnosticsOf("a : b\n".repeat(1000)).length, LIMITS.diagnostics + 1);
  assertEquals(diagnosticsOf(`[\n${"?a\n]\n[".repeat(1000)}]`).length, LIMITS.diagnostics + 1);
  assertEquals(diagnosticsOf("a -> 'z-a'\n".repeat(1000) + "a : b").at(-1), "1001:3 wrong-arrow");
});

/** Counts the looks at the text and the way between them, which unlike a clock give the same answer on every run. */
function countLooks(source) {
  const { at } = Scanner.prototype;
  let looks = 0;
  let last = 0;
  Scanner.prototype.at = function (index) {
    looks += 1 + Math.abs(index - last);
    last = index;
    return at.call(this, index);
  };
  try {
    readInChunks(source, 1);
  } finally {
    Scanner.prototype.at = at;
  }
  return looks;
}

const GROWING = {
  "many statements": (size) => "a -> b\n".repeat(size),
  "one production": (size) => `a\n${" -> b, c\n".repeat(size)}`,
  "one line": (size) => `a -> ${"b, ".repeat(size)}c`,
  "one section": (size) => `[\n${"left { a }\n".repeat(size)}]`,
  "one block": (size) => `{\n${"f();\n".repeat(size)}}`,
  "one comment": (size) => `/*${"x\n".repeat(size)}*/`,
  "blank lines": (size) => `a${"\n".repeat(size)}b`,
  "open regular expressions": (size) => `[ target = ts ]\n{ ${"(/[".repeat(size)}\n}`,
  "lone apostrophes": (size) => `{ '${"\\'".repeat(size)}\n}`,
  "a faulty statement": (size) => `a : b\n${"  | c\n".repeat(size)}`,
};

for (const [name, make] of Object.entries(GROWING)) {
  Deno.test(`work is linear in ${name}, fed a unit at a time`, () => {
    const growth = countLooks(make(4000)) / countLooks(make(250));
    assert(growth > 8 && growth < 32, `16 times the text took ${growth} times the work`);
  });
}
