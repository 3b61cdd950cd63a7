import { assert, assertEquals, assertMatch, assertNotMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { C_COMPILERS, compilersAreMissing, generateC, withProgram } from "../../support/c_compilers.ts";

const test = (name, body) => Deno.test(name, { ignore: compilersAreMissing }, body);

const SUM = `eof = 0
(int) grammar -> sum, eof
(int) sum -> digit | sum:a, '+', digit:b = a + b; | sum:a, "minus", digit:b = a - b;
(int) digit -> '0-9':d = d - '0';
`;

test("a grammar with no embedded code gets a main that reads standard input", () =>
  withProgram(generateC(`eof = -1\ngrammar -> 'a'..., '\\n', eof = puts("fine");\n`), async (program) => {
    assertEquals((await program([], "aa\n")).stdout, "fine\n");
    assertEquals((await program([], "a\nb")).stderr, "Missing eof, line 2, column 1\n");
  }));

Deno.test("no main is added where the program must have its own", () => {
  const hasMain = (grammar, set) => generateC(grammar, { set }).some(({ text }) => /\bmain\s*\(/.test(text));
  assert(hasMain(SUM, []));
  for (const line of ["~main program", "pointer input", "event driven"]) assert(!hasMain(SUM, [line]), line);
  assert(!hasMain(`${SUM}{ int x; }\n`, []));
});

test("two parsers link into one program, through their headers", () => {
  const main = `#include <stdio.h>
#include "first.h"
#include "second.h"
#include "first.h"
int main(void) {
  const char *text = "9minus2";
  first_pcb.pointer = (unsigned char *) "1+2";
  init_second();
  do {
    second_pcb.input_code = *text;
    second();
    if (*text == 'i') first();
  } while (*text++);
  printf("%d %d %d", first_pcb.exit_flag == AG_SUCCESS_CODE, first_value(), second_value());
  return first_sum_token == (first_token_type) second_sum_token ? 0 : 1;
}
`;
  const files = [
    ...generateC(SUM, { file: "first.syn", set: ["pointer input", "error frame", "context type = int"] }),
    ...generateC(SUM, { file: "second.syn", set: ["event driven", "error frame", "context type = long"] }),
    { name: "main.c", text: main },
  ];
  return withProgram(files, async (program) => assertEquals(await program(), { code: 0, stdout: "1 3 7", stderr: "" }));
});

test("a reentrant parser runs in several threads without a race", () => {
  const grammar = `[ reentrant parser
  pointer input
  extend pcb { int errors; }
]
${SUM}{
#include <pthread.h>
#define SYNTAX_ERROR (PCB.errors += strcmp(PCB.error_message, "Missing digit") == 0)

static void *work(void *argument) {
  int *total = (int *) argument, round;
  char text[] = "?+9minus4";
  grammar_pcb_type block;
  text[0] = (char) ('0' + *total);
  block.errors = *total = 0;
  for (round = 0; round < 2000; round++) {
    block.pointer = (unsigned char *) text;
    grammar(&block);
    *total += grammar_value(&block);
    block.pointer = (unsigned char *) "1+?";
    grammar(&block);
  }
  *total += block.errors;
  return NULL;
}

int main(void) {
  pthread_t threads[4];
  int totals[4] = {0, 1, 2, 3}, index;
  for (index = 0; index < 4; index++) pthread_create(&threads[index], NULL, work, &totals[index]);
  for (index = 0; index < 4; index++) pthread_join(threads[index], NULL), printf("%d ", totals[index]);
  return 0;
}
}
`;
  return withProgram(generateC(grammar), async (program) => {
    assertEquals(await program(), { code: 0, stdout: "12000 14000 16000 18000 ", stderr: "" });
  }, { compiler: C_COMPILERS.at(-1), flags: ["-fsanitize=thread", "-pthread"] });
});

const MISTAKEN = `[ line numbers ]
(int) grammar
  -> 'a' = first_mistake;
  -> 'b' = {
    int fine = 1;
    return fine + second_mistake;
  }
{

int broken(void) { return third_mistake; }
}
`;

test("#line points compiler errors at the syntax file", async () => {
  const { message } = await assertRejects(() => withProgram(generateC(MISTAKEN, { file: "wrong.syn" }), () => {}));
  for (const [line, name] of [[3, "first"], [6, "second"], [10, "third"]]) {
    assertMatch(message, new RegExp(`wrong\\.syn:${line}:\\d+: error: .${name}_mistake`));
  }
});

Deno.test("after copied code, #line leads back to the right line of the parser", () => {
  const { text } = generateC(MISTAKEN, { file: "wrong.syn" }).find(({ role }) => role === "parser");
  const directives = text.split("\n").flatMap((line, index) => {
    const [, number, file] = /^#line (\d+) "(.*)"/.exec(line) ?? [];
    return file ? [{ file, skew: Number(number) - (index + 2) }] : [];
  });
  assertEquals(directives.at(-1).file, "wrong.c");
  assertEquals(directives.filter(({ file, skew }) => file === "wrong.c" && skew !== 0), []);
});

Deno.test("line numbers path replaces the path, and without line numbers there is no #line", () => {
  const parserWith = (line) => generateC(MISTAKEN, { set: [line] }).find(({ role }) => role === "parser").text;
  assertStringIncludes(parserWith('line numbers path = "src\\\\#.syn"'), '#line 3 "src\\\\#.syn"');
  assertNotMatch(parserWith("~line numbers"), /^#line/m);
});

Deno.test("file names take # and Windows paths", () => {
  const set = ['parser file name = ".\\\\#.cpp"', 'header file name = "include\\\\#_tokens.h"'];
  const names = generateC(SUM, { file: "folder/sum.syn", set }).map(({ role, name }) => `${role} ${name}`);
  assertEquals(names.sort(), ["header include/sum_tokens.h", "parser sum.cpp"]);
});

Deno.test("the header includes nothing and holds no prologue", () => {
  const { text } = generateC(`{\nint from_the_prologue;\n}\n${SUM}`).find(({ role }) => role === "header");
  assertNotMatch(text, /#\s*include|from_the_prologue|extern "C"/);
});

test("a header made from another grammar is refused", async () => {
  const [parser] = generateC(`{\n#include "grammar.h"\n}\n${SUM}`).filter(({ role }) => role === "parser");
  const [header] = generateC(`${SUM}digit -> other\n(int) other -> 'x'\n`).filter(({ role }) => role === "header");
  await assertRejects(() => withProgram([parser, header], () => {}), Error, "#error");
});

test("error trace writes the state stack on a syntax error", () =>
  withProgram(generateC(SUM.replace("eof = 0", "eof = -1"), { set: ["error trace"] }), async (program, folder) => {
    await program([], "1+2");
    await assertRejects(() => Deno.stat(join(folder, "grammar.etr")), Deno.errors.NotFound);
    await program([], "1+?");
    assertMatch(await Deno.readTextFile(join(folder, "grammar.etr")), /\d/);
  }));

test("a tiny stack draws no warning from an optimizing compiler", () => {
  const grammar = `eof = -1\ngrammar -> 'a', 'b'..., 'c', eof = puts("fine");\n`;
  return withProgram(generateC(grammar, { set: ["parser stack size = 6"] }), async (program) => {
    assertEquals((await program([], "abbc")).stdout, "fine\n");
  }, { flags: ["-O2"] });
});
