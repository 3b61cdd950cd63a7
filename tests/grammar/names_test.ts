/** What looking up names says of a grammar, before any automaton is built. */
import { assertEquals, assertNotEquals } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { resolve } from "../../lib/analyze.ts";

function codesOf(grammar) {
  return resolve(grammar).diagnostics.map(({ code }) => code);
}

Deno.test("the edit of each suggestion mends the grammar", () => {
  const mendings = [
    ["grammar -> 'a', nubmer\nnumber -> '1'", "nubmer", "number"],
    ["grammar -> 'a', first   last\nfirst -> 'f'\nlast -> 'l'", "first   last", "first, last"],
    ["grammar -> ~dgit\ndigit = '0-9'", "dgit", "digit"],
    ["grammar -> lsit<'a', ','>", "lsit", "list"],
    ["[ pointer inptu ]\ngrammar -> 'a'", "pointer inptu", "pointer input"],
    ["[ lexem { grammar } ]\ngrammar -> 'a'", "lexem", "lexeme"],
    ["[ grammar token = progam ]\nprogram -> 'a'", "progam", "program"],
  ];
  for (const [grammar, wrong, right] of mendings) {
    const [{ span, text }] = resolve(grammar).diagnostics.flatMap(({ edits = [] }) => edits);
    const mended = grammar.slice(0, span.start) + text + grammar.slice(span.end);
    assertEquals([mended, codesOf(mended)], [grammar.replace(wrong, right), []]);
  }
});

Deno.test("a mistake in a sound grammar draws no complaint about a name", () => {
  const examples = walkSync(new URL("../../examples", import.meta.url), { exts: [".syn"] });
  const mistakes = [
    (line) => `${line} '`,
    (line) => `? ${line}`,
    (line) => `${line} (`,
    (line) => line.replace("->", ":"),
  ];
  let damaged = 0;
  for (const { path } of examples) {
    const lines = Deno.readTextFileSync(path).split("\n");
    if (resolve(lines.join("\n")).diagnostics.length > 0) continue;
    for (let at = 0; at < lines.length; at += 1 + (lines.length >> 5)) {
      const source = lines.with(at, mistakes[at % mistakes.length](lines[at])).join("\n");
      const codes = codesOf(source);
      if (!codes.some((code) => /^(syntax-error|wrong-arrow|unterminated-|unclosed-|missing-comma)/.test(code))) {
        continue;
      }
      damaged++;
      assertEquals(
        codes.filter((code) => /^(undefined|unused|unknown|no-|endless)/.test(code)),
        [],
        `${path}:${at + 1}`,
      );
    }
  }
  assertNotEquals(damaged, 0);
});

Deno.test("arguments that double at each step are refused, though they would end", () => {
  for (const doubled of ["{x, x}", "x + x"]) {
    const steps = Array.from({ length: 60 }, (_, step) => `f${step}<x> -> f${step + 1}<${doubled}>`);
    assertEquals(codesOf(`grammar -> f0<'a'>\n${steps.join("\n")}\nf60<x> -> x`), ["nesting-limit"]);
  }
});

Deno.test("describe gives its text to a token, or to every instance of a template", () => {
  const { grammar } = resolve(`[ describe { boxed = "a box", '0-9' = "a digit" } ]
grammar -> boxed<'a'>, boxed<'0-9'>
boxed<x> -> '(', x, ')'`);
  assertEquals(
    grammar.tokens.flatMap(({ display, description }) => description ? [`${display}: ${description}`] : []),
    [
      "'0-9': a digit",
      "boxed<'a'>: a box",
      "boxed<'0-9'>: a box",
    ],
  );
});
