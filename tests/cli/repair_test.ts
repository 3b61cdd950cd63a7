/** The commands on a grammar with `repair errors`. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { testInFolder } from "../support/command_line.ts";

const FILES = {
  "g.syn": `[ target = typescript
  repair errors
  entry points { term }
]
eof = -1
total $ -> sum, eof
sum -> term | sum, '+', term
term -> 'a' | '(', sum, ')'
`,
};

testInFolder("parse prints the repaired tree, and says what it assumed", FILES, async ({ pipeToAg }) => {
  const { code, stdout, stderr } = await pipeToAg("(a", "parse", "g", "--start", "term");
  assertEquals([code, stdout], [1, "term\n  '('\n  sum\n    term\n      'a'\n  ')' (missing)\n"]);
  assertStringIncludes(stderr, "note: assuming a missing ')'\n");
});

testInFolder("parse says when it skips input", FILES, async ({ pipeToAg }) => {
  const { stderr } = await pipeToAg("a+??????a+a", "parse", "g");
  assertStringIncludes(stderr, "note: going on where the input fits again\n");
});

testInFolder("parse --format json gives edits in offsets of the input", FILES, async ({ pipeToAg }) => {
  const editsOf = async (text, ...flags) => {
    const { stdout } = await pipeToAg(text, "parse", "g", "--format", "json", ...flags);
    const lines = stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
    assertEquals(lines.pop().tree.token, "total");
    return lines.flatMap(({ error }) => error.edits);
  };
  assertEquals(await editsOf("a?+a+a+(a"), [{ start: 1, end: 2, text: "" }, { start: 9, end: 9, text: ")" }]);
  assertEquals(await editsOf("a ) + a + a + ( a", "--tokens"), [
    { start: 2, end: 4, text: "" },
    { start: 17, end: 17, text: ")" },
  ]);
});

testInFolder("report takes such a grammar", FILES, async ({ ag, list }) => {
  assertEquals([(await ag("report", "g")).code, list()], [0, ["g.html", "g.syn"]]);
});
