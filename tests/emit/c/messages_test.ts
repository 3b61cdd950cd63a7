/** Under `plain messages` C words the errors of damaged sentences as TypeScript does. */
import { assert, assertEquals } from "@std/assert";
import { inputsFor } from "../../support/agreement.ts";
import { COMPILERS, compilersAreMissing, generateC, withProgram } from "../../support/c_compilers.ts";
import { automatonOf } from "../../support/case_runner.ts";
import { load } from "../../support/typescript_modules.ts";

const LANGUAGE = `[ unicode
  disregard blank
  lexeme { name, number, string, rule }
  word token = name
  describe { value = "a value" }
]
eof = -1
blank -> ' ' + '\\n' | comment
comment -> "/*", ~eof?..., "*/"
name -> 'a-z'...
number -> '0-9'..., ['.', '0-9'...] | '#', '0-9' + 'a-f', '0-9' + 'a-f', '#'
string -> '"', [~('"' + '\\\\' + '\\n' + eof) | '\\\\', ~eof]..., '"'
rule -> {%not "==", '=' + '~'}...
program $ -> statement..., eof
statement -> "print", {sum | rule}, ';' | "while", sum, "begin", statement?..., "end" | "let", name, '=', sum, ';'
sum -> value | sum, operator, value
operator -> '+' | '-' | '*' | '%' | '<' | '>' | "==" | "&&"
value -> name | number | string | '(', sum, ')' | '[', list<sum, ','>?, ']'
`;

const TYPOS = [
  "pritn a;",
  "while a begin print b; edn",
  "print (a + b;",
  'print "abc\n',
  "print a /* b",
  "let end = 1;",
  "print ?;",
];

const MODES = {
  "event driven": "init_p(); while (!PCB.exit_flag) { GET_INPUT; p(); }",
  "pointer input": "PCB.pointer = next; PCB.limit = end; p();",
  "~pointer input": "p();",
};

const mainOf = (parse) =>
  `{
static unsigned char text[100000], *next, *end;
#define GET_INPUT (PCB.input_code = next < end ? *next++ : -1)
int main(void) {
  unsigned char *last = text + fread(text, 1, sizeof text, stdin);
  for (next = text; next < last; next = end + 1) {
    end = (unsigned char *) memchr(next, 1, (size_t) (last - next));
    ${parse}
    if (PCB.exit_flag == AG_SUCCESS_CODE) fputs("accepted\\n", stderr);
  }
  return 0;
}
}`;

Deno.test("plain messages are those of TypeScript, in every input mode", { ignore: compilersAreMissing }, async () => {
  const { parse } = await load(LANGUAGE);
  const messageOf = (text) => {
    try {
      return parse(text), "accepted";
    } catch (error) {
      return error.message;
    }
  };
  // C has no text behind it in which to look for a misspelt word, and counts the columns of a tab.
  const inputs = [...TYPOS, ...inputsFor(automatonOf(LANGUAGE, { target: "typescript" }), 150, 1)]
    .filter((text) => !/[^\P{Cc}\n]/u.test(text) && !messageOf(text).includes("instead of"));
  const expected = inputs.map(messageOf);
  for (const part of ["unclosed", "did you mean", "an operator", "a value", "reserved word", "end of input"]) {
    assert(expected.some((message) => message.includes(part)), part);
  }
  for (const [index, [mode, call]] of Object.entries(MODES).entries()) {
    const set = ["plain messages", "parser name = p", mode, ...mode === "pointer input" ? ["pointer limit"] : []];
    await withProgram(generateC(LANGUAGE + mainOf(call), { set }), async (program) => {
      const messages = (await program([], inputs.map((text) => `${text}\x01`).join(""))).stderr.split("\n");
      const differences = inputs.map((text, at) => ({ text, c: messages[at], typescript: expected[at] }))
        .filter(({ c, typescript }) => c !== typescript).sort((left, right) => left.text.length - right.text.length);
      assertEquals(differences.slice(0, 12), [], `${differences.length} of ${inputs.length} with ${mode}`);
    }, { compiler: COMPILERS[index % COMPILERS.length] });
  }
});
