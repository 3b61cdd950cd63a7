/** Everyday mistakes in the examples' languages, with what a stranger to the grammar is told. */
import { assertEquals, assertThrows } from "@std/assert";
import { readExample } from "../support/examples.ts";
import { load } from "../support/typescript_modules.ts";

const MISTAKES = {
  json: [
    ['{"a": 1,}', `Expected a string but found '}' at line 1, column 9`],
    ["[1 2]", `Expected ',' or ']' but found '2' at line 1, column 4`],
    ['{"a" 1}', `Expected ':' but found '1' at line 1, column 6`],
    ["{'a': 1}", `Expected a string or '}' but found the quoted text 'a' at line 1, column 2`],
    ["{a: 1}", `Expected a string or '}' but found 'a' at line 1, column 2`],
    [
      "[True]",
      `Expected a string, a number, "true", "false", "null", '[', ']' or '{' but found 'True' at line 1, column 2; did you mean "true"?`,
    ],
    ['{"a": "b}', `Expected '"' but found end of input at line 1, column 10; unclosed string at line 1, column 7`],
    ["[1, [2, 3]", `Expected ',' or ']' but found end of input at line 1, column 11; unclosed '[' at line 1, column 1`],
    ['["a\\x"]', `Expected '"', '/', '\\\\', 'b', 'f', 'n', 'r', 't' or 'u' but found 'x' at line 1, column 5`],
    ['{"a": 1]', `Expected ',' or '}' but found ']' at line 1, column 8; unclosed '{' at line 1, column 1`],
  ],
  toml: [
    ["a = ", `Expected a value but found end of input at line 1, column 5`],
    ["a 1", `Expected '.' or '=' but found '1' at line 1, column 3`],
    [
      'a = "x\n',
      `Expected '"' or a character but found end of line at line 1, column 7; unclosed string at line 1, column 5`,
    ],
    [
      "[t\na = 1",
      `Expected '.', ']', a letter, a digit, '-' or '_' but found end of line at line 1, column 3; unclosed '[' at line 1, column 1`,
    ],
    ["a = [1 2]", `Expected a comment, end of line, ']' or ',' but found '2' at line 1, column 8`],
    ["a = tru", `Expected a value but found 'tru' at line 1, column 5; did you mean "true"?`],
    ["a = {b = 1,}", `Expected a key but found '}' at line 1, column 12`],
    ["a = 1 b = 2", `Expected a comment, end of input or end of line but found 'b' at line 1, column 7`],
    ["a = 1979-5-27", `Expected a digit but found '-' at line 1, column 11`],
    ["a = 1\na = 2", `"a" is already defined at line 2, column 1`],
  ],
  lua: [
    [
      "while x do y = 1",
      `Expected ',', ';', "end" or an operator but found end of input at line 1, column 17; unclosed "while" at line 1, column 1`,
    ],
    ["if x y() end", `Expected "then" or an operator but found 'y' at line 1, column 6`],
    [
      "fucntion f() end",
      `Expected ',', '=' or an operator but found 'f' at line 1, column 10; did you mean "function" instead of 'fucntion'?`,
    ],
    [
      "x = (1 + 2",
      `Expected ')' or an operator but found end of input at line 1, column 11; unclosed '(' at line 1, column 5`,
    ],
    ['x = "abc\ny = 1', `Expected '"' but found end of line at line 1, column 9; unclosed string at line 1, column 5`],
    ["local end = 1", `Expected a name or "function" but found the reserved word "end" at line 1, column 7`],
    ["if x = 1 then end", `Expected "then" or an operator but found '=' at line 1, column 6`],
    ["t = {1 2}", `Expected '}', ',' or an operator but found '2' at line 1, column 8`],
    ["f(1,)", `Expected an expression but found ')' at line 1, column 5`],
    [
      "function f() retrun 1 end",
      `Expected ',', '=' or an operator but found '1' at line 1, column 21; did you mean "return" instead of 'retrun'?`,
    ],
  ],
  python: [
    ["if x\n  y\n", `Expected ':' or an operator but found end of line at line 1, column 5`],
    ["def f():\npass\n", `Expected an indented block but found "pass" at line 2, column 1`],
    ["x = 1\n  y = 2\n", `Expected end of input or a statement but found an indented block at line 2, column 3`],
    [
      "x = f(1, 2\n",
      `Expected ',', ')' or an operator but found end of input at line 2, column 1; unclosed '(' at line 1, column 6`,
    ],
    [
      "improt os\n",
      `Expected end of line, ';', '=', ':', ',' or an operator but found 'os' at line 1, column 8; did you mean "import" instead of 'improt'?`,
    ],
    ['x = "abc\n', `Expected '"' but found end of line at line 1, column 9; unclosed string at line 1, column 5`],
    ["class = 1\n", `Expected a name but found '=' at line 1, column 7`],
    [
      "x = [1, 2)\n",
      `Expected ',', ']' or an operator but found ')' at line 1, column 10; unclosed '[' at line 1, column 5`,
    ],
    ["if x:\n    a\n  b\n", `The indentation matches no outer line at line 3, column 3`],
    [
      "if x:\n a\nels:\n b\n",
      `Expected an expression but found end of line at line 3, column 5; did you mean "else" instead of 'els'?`,
    ],
  ],
};

for (const [name, mistakes] of Object.entries(MISTAKES)) {
  Deno.test(`messages for mistakes in ${name}`, async () => {
    const { parse, ParseError } = await load(readExample(`${name}/${name}.syn`), { file: `${name}.syn` });
    assertEquals(mistakes.map(([text]) => [text, assertThrows(() => parse(text), ParseError).message]), mistakes);
  });
}
