/** C text as data: what the printer makes of a fragment, and what the linker finds in one. */
import { assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { join as joinPath } from "@std/path/join";
import {
  c,
  type Fragment,
  indent,
  join,
  keyOf,
  lines,
  located,
  NOTHING,
  reference,
  when,
} from "../../../lib/emit/c/fragment.ts";
import { type Library, link } from "../../../lib/emit/c/link.ts";
import { print, type Style } from "../../../lib/emit/c/printer.ts";

function textOf(fragment: Fragment, style: Partial<Style> = {}): string {
  return print(fragment, "calc.c", {
    parserName: "calc",
    isReentrant: false,
    renamedMacros: new Map(),
    lineNumbers: false,
    pathOf: (file) => `src/${file}`,
    ...style,
  });
}

Deno.test("only a reentrant parser passes the control block", () => {
  const code = c`f(PCB_DECL) g(PCB_DECL, int x) f(PCB_POINTER) g(PCB_POINTER, ${1})`;
  assertEquals(textOf(code), "f(void) g(int x) f() g(1)");
  assertEquals(textOf(code, { isReentrant: true }), "f(PCB_DECL) g(PCB_DECL, int x) f(PCB_POINTER) g(PCB_POINTER, 1)");
});

Deno.test("the parser's name is filled in, and macros are renamed as whole words", () => {
  const renamedMacros = new Map([["PCB", "BLOCK"], ["CONTEXT", "PLACE"], ["PCB_POINTER", "SELF"]]);
  const code = c`init_$(PCB_POINTER, (PCB).x, RULE_CONTEXT, ${c`CONTEXT`}, $_pcb);`;
  assertEquals(
    textOf(code, { renamedMacros, isReentrant: true }),
    "init_calc(SELF, (BLOCK).x, RULE_CONTEXT, PLACE, calc_pcb);",
  );
});

Deno.test("a string is verbatim", () => {
  const text = "$ PCB_DECL, PCB \0 0\0 \x01\n\n\n\n  \x01\n#line \0\nx";
  const style = { renamedMacros: new Map([["PCB", "BLOCK"]]), lineNumbers: true };
  assertEquals(textOf(indent(c`<${text}>`), style), `<${text}>`);
});

Deno.test("a line of omissions is dropped, and blank lines in a row become one", () => {
  const no = when(false, c`never`);
  assertEquals(textOf(c`a\n  ${no}${no}\n  ${no}b${no}\n${when(true, c`d`)}\n`), "a\n  b\nd\n");
  assertEquals(textOf(c`a\n\n${no}\n\n${NOTHING}\n\nb`), "a\n\nb");
  assertEquals(textOf(c`a\n${NOTHING}\nb`), "a\n\nb");
});

Deno.test("indentation adds up, and leaves blank lines empty", () => {
  const inner = c`{\n  ${lines([c`a;`, c`b;`], 1)}\n\n}`;
  assertEquals(textOf(c`{\n  ${indent(inner)}\n}`), "{\n  {\n    a;\n    b;\n\n  }\n}");
  assertEquals(textOf(indent(indent(c`a\nb`))), "a\n    b");
});

Deno.test("the user's code says where it came from, and #line then leads back to the next line", () => {
  const first = located("a.syn", 7, c`${"x;\ny;"}`);
  const code = c`top\n${when(false, c`never`)}\n${first}\n\n\n${located("b.syn", 3, c`${"z;"}`)}\nend`;
  assertEquals(textOf(code), "top\n/* Line 7, src/a.syn */\nx;\ny;\n\n/* Line 3, src/b.syn */\nz;\nend");
  assertEquals(textOf(code, { lineNumbers: true }).split("\n"), [
    "top",
    '#line 7 "src/a.syn"',
    "x;",
    "y;",
    '#line 6 "calc.c"',
    "",
    '#line 3 "src/b.syn"',
    "z;",
    '#line 10 "calc.c"',
    "end",
  ]);
});

Deno.test("fragments that are alike have one key, and others do not", () => {
  assertEquals(keyOf(c`f(${1})`), keyOf(c`f(${1})`));
  assertNotEquals(keyOf(c`f(${1})`), keyOf(c`f(${2})`));
  assertNotEquals(keyOf(c`f(PCB_POINTER, x)`), keyOf(c`f(PCB_POINTER${"x"})`));
});

Deno.test("a fragment cannot become a string by mistake", () => {
  assertThrows(() => `${c`x`}`, TypeError);
  assertThrows(() => [c`x`].join(), TypeError);
});

Deno.test("the linker takes each definition once, after those that it needs, and grouped by library", () => {
  const tables: Library = { ag_table: () => c`int ag_table[];` };
  const functions: Library = {
    ag_outer: () => c`ag_outer: ${join([c`ag_inner`, c`ag_local`], " ")}`,
    ag_inner: () => c`ag_inner: ${reference("ag_table")}`,
  };
  assertEquals(link(c`ag_outer ag_inner ag_outer`, tables, functions).map((group) => textOf(group)), [
    "int ag_table[];",
    "ag_inner: ag_table\n\nag_outer: ag_inner ag_local",
  ]);
});

Deno.test("a member, a longer name, an omitted part and a string refer to nothing", () => {
  const library: Library = { ag_step: () => c`defined` };
  const root = c`a.ag_step b->ag_step flag_step ag_steps ${when(false, c`ag_step`)} ${"ag_step"}`;
  assertEquals(textOf(link(root, library)[0]!), "");
});

Deno.test("no text of the engine stands in a plain string, where it would be verbatim", () => {
  const untagged: string[] = [];
  const check = (text: unknown): void => {
    if (typeof text === "string" && /\(PCB\b|\$_[a-z]+_type|\b(ag|AG)_\w+[([]/.test(text)) untagged.push(text);
  };
  const visitor: Deno.lint.LintVisitor = {
    Literal: ({ value }) => check(value),
    TemplateLiteral({ parent, quasis }): void {
      if (parent.type !== "TaggedTemplateExpression") quasis.forEach(({ cooked }) => check(cooked));
    },
  };
  const scan = (name: string, source: string): unknown =>
    Deno.lint.runPlugin({ name: "tags", rules: { scan: { create: () => visitor } } }, name, source);
  for (const { path } of walkSync(joinPath(import.meta.dirname!, "../../../lib/emit/c"), { includeDirs: false })) {
    scan(path, Deno.readTextFileSync(path));
  }
  scan("mistakes.ts", 'f(c`(PCB).a`, "(PCB).b", `ag_look(${x})`);');
  assertEquals(untagged, ["(PCB).b", "ag_look("]);
});
