/**
 * Direct code must not only be generated but do the work. Only the table engine sets `PCB.token_number`, so a function in
 * another file can tell which of the two has read the input since the latest procedure.
 */
import { assertEquals, assertMatch } from "@std/assert";
import { compilersAreMissing, generateC, withProgram } from "../../support/c_compilers.ts";

const STARTS = {
  "~pointer input": "list();",
  "pointer input": "list_pcb.pointer = next; list();",
  "event driven": "for (init_list(); !list_pcb.exit_flag; list()) list_pcb.input_code = *next++;",
};

function grammarWith(rules = "") {
  return `[ disregard ' ' + '\\n'
  lexeme { name, number }
]
eof = 0
text $ -> item..., eof
item
  -> name, '=', value, ';' = probe();
  -> error, ';'
value -> name | number | "nil" | '(', value, ')'
name -> 'a-m'...
number -> '0-9'...
${rules}
{
void probe(void);
extern unsigned char *next;
#define GET_INPUT (PCB.input_code = *next++)
#define SYNTAX_ERROR
}`;
}

/** For each item, `d` if only direct code has read it, else `t`. */
async function enginesOf(grammar, mode, text, set = []) {
  const main = `#include <stdio.h>
#include "list.h"
unsigned char text[4000], *next = text;
void probe(void) { putchar(list_pcb.token_number ? 't' : 'd'); list_pcb.token_number = (list_token_type) 0; }
int main(void) {
  if (fread(text, 1, sizeof text - 1, stdin) == 0) return 1;
  ${STARTS[mode]}
  return list_pcb.exit_flag != AG_SUCCESS_CODE;
}\n`;
  const files = [...generateC(grammar, { file: "list.syn", set: [mode, ...set] }), { name: "main.c", text: main }];
  const { code, stdout } = await withProgram(files, (program) => program([], text), { flags: [] });
  assertEquals(code, 0);
  return stdout;
}

const test = (name, body) => Deno.test(name, { ignore: compilersAreMissing }, body);
const ITEM = "abc = ((12 ));\n";

for (const mode of Object.keys(STARTS)) {
  test(`with ${mode}, direct code parses, and is entered again after an error`, async () => {
    assertEquals(await enginesOf(grammarWith(), mode, `${ITEM.repeat(2)} a = = b; ${ITEM.repeat(3)}`), "ddtdd");
  });
}

test("direct code is entered again after a fork", async () => {
  const rules = `[ look ahead ]
item -> left, '!', '!', '1', ';' = probe(); | right, '!', '!', '2', ';' = probe();
left -> '<'
right -> '<'`;
  for (const mode of Object.keys(STARTS)) {
    assertEquals(await enginesOf(grammarWith(rules), mode, `${ITEM} <!!2; ${ITEM} <!!1; ${ITEM}`), "dtdtd", mode);
  }
});

test("under indentation, direct code reads what lies within a line", async () => {
  const grammar = grammarWith(`[ indentation { newline, indent, dedent } ]
item -> '>', newline, indent, item..., newline, dedent`).replace(" + '\\n'", "");
  // The first and the last item of a line touch a line end.
  assertEquals(
    await enginesOf(grammar, "pointer input", "a = 1; >\n  b = 2; c = 3; d = 4;\ne = 5; f = 6; g = 7;"),
    "dtdttdt",
  );
});

test("a small parser has no direct code", async () => {
  assertEquals(await enginesOf(grammarWith(), "pointer input", ITEM.repeat(2), ["small parser"]), "tt");
});

test("a grammar over the budget has direct code for its common parts", async () => {
  const commands = Array.from({ length: 60 }, (_, index) => `item -> "X${index}:", number, ',', name, ';' = probe();`);
  const text = commands.map((_, index) => `X${index}: 1, a; abc = 12; de = f;`).join("");
  const engines = await enginesOf(grammarWith(commands.join("\n")), "pointer input", text, [
    "direct code budget = 400",
  ]);
  assertMatch(engines, /^(..d){60}$/);
  assertMatch(engines, /^(...)*t/);
});

test("direct code that can take no step compiles without a warning", async () => {
  const grammar = "eof = 0\ntext $ -> 'a', \"bc\", eof\n{\nunsigned char *next;\nint main(void) { return 0; }\n}";
  for (const mode of Object.keys(STARTS)) {
    const files = generateC(grammar, { set: [mode, "direct code budget = 1"] });
    assertEquals((await withProgram(files, (program) => program(), { flags: [] })).code, 0);
  }
});
