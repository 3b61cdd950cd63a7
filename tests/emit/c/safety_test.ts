/** Whatever the input, a parser ends with a proper exit code, touches no memory but its own, and leaks nothing. */
import { assertEquals, assertMatch } from "@std/assert";
import { createRandom } from "../../../lib/random.ts";
import { COMPILERS, compilersAreMissing, CPP_COMPILERS, generateC, withProgram } from "../../support/c_compilers.ts";
import { mutate } from "../../support/examples.ts";

const test = (name, body) => Deno.test(name, { ignore: compilersAreMissing }, body);

const DESTRUCTOR = `{
#include <stdlib.h>
typedef int *Box;
#define MAKE() ((Box) malloc(sizeof(int)))
#define DROP(box) free(box)
}
[ destructor (Box):box = free(box); ]
`;
const WRAPPER = `{
#include <memory>
typedef std::shared_ptr<int> Box;
#define MAKE() std::make_shared<int>()
#define DROP(box) (void) (box)
}
[ wrapper { Box } ]
`;

const LISTS = `[ disregard ' '
  disregard comment
  lexeme { word }
  distinguish keywords { 'a-z' }
  parser stack size = 24
  context type = int
  error frame
]
eof = 0
(Box) grammar -> item, eof
(Box) item
  -> word
  -> "nil" = MAKE();
  -> "nothing", word:kept, word?, ';' = kept;
  -> '(', items:all, ')' = all;
  -> '!' = PCB.exit_flag = AG_SEMANTIC_ERROR_CODE, MAKE();
(Box) items -> item | items:a, ',', item:b = DROP(b), a;
(Box) word -> '$', 'a-z'... = MAKE();
comment -> comment head, "*/"
comment head -> "/*" | comment head, ~eof
`;
const ERROR_RULE = "item -> '(', error, ')' = MAKE();\n";

/** Reads inputs, each a count and that many codes, and prints the exit code of each parse. */
const DRIVER = `{
static int codes[4096], size, position, errors;
#define NEXT() (position < size ? codes[position++] : 0)
#define GET_INPUT (PCB.input_code = NEXT())
#define SYNTAX_ERROR (errors += strlen(PCB.error_message) > 0)
#define PARSER_STACK_OVERFLOW (void) 0

int main(void) {
  while (scanf("%d", &size) == 1) {
    unsigned char *bytes = (unsigned char *) malloc(size + (size == 0));
    for (position = 0; position < size && scanf("%d", &codes[position]) == 1; position++) {
      bytes[position] = (unsigned char) codes[position];
    }
    position = errors = 0;
    START
    putchar('0' + PCB.exit_flag);
    if (PCB.exit_flag == AG_SUCCESS_CODE && VALUED) DROP(grammar_value());
    free(bytes);
  }
  return 0;
}
}
`;
const STARTS = {
  "~event driven": "grammar();",
  "event driven": "init_grammar(); while (PCB.exit_flag == AG_RUNNING_CODE) PCB.input_code = NEXT(), grammar();",
  "pointer input": "PCB.pointer = bytes; PCB.limit = bytes + size; grammar();",
};

function randomInputs() {
  const random = createRandom(3);
  const samples = ["($ab, (nil, nothing $a $b;), /* x */ $c)", "($a,(nothing $b;,(!)))", "($a,".repeat(30) + "nil"];
  const strange = [-1, -2, -129, 127, 128, 0xc3, 0xe2, 0xf0, 255, 256, 65536, 0x110000, 2 ** 31 - 1, -(2 ** 31)];
  return Array.from({ length: 3000 }, (_, round) => {
    if (round % 10 === 0) return Array.from({ length: random.below(20) }, () => random.below(256));
    let text = random.pick(samples);
    for (let count = random.below(4); count > 0; count--) text = mutate(text, random, [..."(),;$! ????", "no", "/*"]);
    return Array.from(text, (character) => character === "?" ? random.pick(strange) : character.charCodeAt(0));
  });
}

const VARIANTS = [
  [DESTRUCTOR, "", "~event driven", "unicode"],
  [DESTRUCTOR, ERROR_RULE, "pointer input", "pointer limit", "unicode"],
  [WRAPPER, ERROR_RULE, "event driven", "growable stack", "max depth = 50"],
  [DESTRUCTOR, "", "event driven", "auto resynch", "growable stack", "max depth = 50"],
  [DESTRUCTOR, ERROR_RULE, "~event driven", "traditional engine", "~case sensitive"],
  [WRAPPER, "", "pointer input", "pointer limit", "auto resynch"],
];

VARIANTS.forEach(([ownership, recovery, ...set], index) => {
  const title = [ownership === WRAPPER ? "wrapper" : "destructor", recovery && "error token", ...set].filter(Boolean);
  const compilers = ownership === WRAPPER ? CPP_COMPILERS : COMPILERS;
  Deno.test(`random bytes and codes: ${title.join(", ")}`, { ignore: compilers.length === 0 }, () => {
    const inputs = randomInputs();
    // After automatic resynchronization a parse succeeds with no value to fetch.
    const driver = DRIVER.replace("START", STARTS[set[0]]).replace(
      "VALUED",
      set.includes("auto resynch") ? "!errors" : "1",
    );
    const grammar = ownership + LISTS + recovery + driver;
    return withProgram(generateC(grammar, { set }), async (program) => {
      const { code, stdout, stderr } = await program(
        [],
        inputs.map((codes) => [codes.length, ...codes].join(" ")).join("\n"),
      );
      assertEquals({ code, stderr }, { code: 0, stderr: "" });
      assertEquals(stdout.length, inputs.length);
      assertEquals([...new Set(stdout)].sort(), ["1", "2", "4", "5"]);
    }, { compiler: compilers[index % compilers.length] });
  });
});

const NEST = `eof = -1
grammar -> nest:depth, eof = printf("%ld", depth);
(long) nest -> '.' = 0; | '(', nest:depth, ')' = depth + 1;
{
int main(void) {
  grammar();
  return PCB.exit_flag;
}
}
`;
const nested = (depth) => "(".repeat(depth) + "." + ")".repeat(depth);

test("a fixed stack overflows with exit code 4", () =>
  withProgram(generateC(NEST), async (program) => {
    assertEquals(await program([], nested(100)), { code: 1, stdout: "100", stderr: "" });
    const { code, stderr } = await program([], nested(200_000));
    assertEquals(code, 4);
    assertMatch(stderr, /^\nParser stack overflow, line 1, column 1[23]\d\n$/);
  }));

test("a growable stack takes 200,000 brackets, stops at a million, and is freed", () =>
  withProgram(generateC(NEST, { set: ["growable stack"] }), async (program) => {
    assertEquals(await program([], nested(200_000)), { code: 1, stdout: "200000", stderr: "" });
    const { code, stderr } = await program([], nested(1_100_000));
    assertEquals(code, 4);
    assertMatch(stderr, /^\nParser stack overflow, line 1, column \d+\n$/);
  }));
