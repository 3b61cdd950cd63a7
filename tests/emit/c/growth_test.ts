/** The work and the memory of trials and recovery. Work is counted in basic blocks, so it does not depend on the machine. */
import { assert, assertEquals } from "@std/assert";
import { compilersAreMissing, generateC, withProgram } from "../../support/c_compilers.ts";
import { LINEAR_INPUTS } from "../../support/growth.ts";

const options = { ignore: compilersAreMissing };
const SETTINGS = ["event driven", "growable stack", "parser name = p"];
const FEED = "init_p(); while (PCB.exit_flag == AG_RUNNING_CODE) { PCB.input_code = getchar(); p(); }";

const COUNTER = `{
#define SYNTAX_ERROR (void) 0
static unsigned long work;
#ifdef __clang__
__attribute__((no_sanitize("coverage")))
#else
__attribute__((no_sanitize_coverage))
#endif
void __sanitizer_cov_trace_pc(void) { work++; }
int main(void) { ${FEED} printf("%d %lu", PCB.exit_flag, work); return 0; }
}`;

for (const { name, source, textOf, ending } of LINEAR_INPUTS) {
  Deno.test(
    `work is linear in C: ${name}`,
    options,
    () =>
      withProgram(generateC(source + COUNTER, { set: SETTINGS }), async (program) => {
        const works = [];
        for (const size of [500, 2000]) {
          const [exit, work] = (await program([], textOf(size))).stdout.split(" ");
          assertEquals(exit, ending === "accept" ? "1" : "2");
          works.push(Number(work));
        }
        const [small, large] = works;
        assert(small > 500 && large < 5 * small, `${small} for the small input, and ${large} for four times as much`);
      }, { flags: ["-fsanitize-coverage=trace-pc"] }),
  );
}

Deno.test("wherever memory runs out, the parse ends with an error and gives everything back", options, () => {
  const source = `[ look ahead
  indentation { newline, indent, dedent }
  context type = int
]
eof = -1
grammar $ -> {left, block, '.' | right, block, '!'}, eof
left -> 'a'
right -> 'a'
block -> newline, indent, {sum, newline | sum, block}..., dedent
sum -> 'x' | sum, '+', sum
{
static int left, blocks, reports;
static void *allocate(size_t size) { return left-- > 0 ? (blocks++, malloc(size)) : NULL; }
#define AG_MALLOC allocate
#define AG_FREE(block) (blocks--, free(block))
#define AG_LOOK_AHEAD_OVERFLOW reports++
#define PARSER_STACK_OVERFLOW reports++
int main(int count, char **arguments) {
  int allowed = 0;
  do {
    const char *text = arguments[count - 1];
    left = allowed++;
    reports = 0;
    init_p();
    while (PCB.exit_flag == AG_RUNNING_CODE) { PCB.input_code = *text ? *text++ : -1; p(); }
    printf("exit %d, %d reports, %d blocks\\n", PCB.exit_flag, reports, blocks);
  } while (left < 0);
  return 0;
}
}`;
  const sum = `${"x+".repeat(12)}x`;
  return withProgram(generateC(source, { set: SETTINGS }), async (program) => {
    const { stdout, stderr } = await program([`a\n ${sum}\n  ${sum}\n ${sum}\n!`]);
    const endings = stdout.trimEnd().split("\n");
    assertEquals([stderr, endings.pop()], ["", "exit 1, 0 reports, 0 blocks"]);
    assertEquals(new Set(endings), new Set(["exit 4, 1 reports, 0 blocks"]));
    assert(endings.length > 10, stdout);
  });
});
