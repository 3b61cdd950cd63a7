/** `ag parse`, `ag sample` and `ag report` as commands. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { AMBIGUOUS, BROKEN, SUM, testInFolder } from "../support/command_line.ts";

const FILES = { "g.syn": SUM, "good.txt": "1+23", "bad.txt": "1++" };
const TREE = `sum
  terms
    terms
      number "1"
    '+'
    number "23"
  eof
`;
const ERROR = `bad.txt:1:3: error: unexpected '+', expected number [input-error]
    1 | 1++
      |   ^
`;

testInFolder("parse prints the tree of standard input", FILES, async ({ pipeToAg, list }) => {
  assertEquals(await pipeToAg("1+23", "parse", "g"), { code: 0, stdout: TREE, stderr: "" });
  assertEquals(list(), ["bad.txt", "g.syn", "good.txt"]);
});

testInFolder("parse goes on after a bad or missing input", FILES, async ({ ag }) => {
  const { code, stdout, stderr } = await ag("parse", "g", "bad.txt", "none.txt", "good.txt");
  assertEquals([code, stdout], [2, `==> bad.txt <==\n==> good.txt <==\n${TREE}`]);
  assert(stderr.startsWith(ERROR) && stderr.endsWith("ag: cannot read none.txt: there is no such file\n"), stderr);
});

testInFolder("parse --quiet leaves the status and the errors", FILES, async ({ ag }) => {
  assertEquals(await ag("parse", "g", "--quiet", "good.txt"), { code: 0, stdout: "", stderr: "" });
  const { code, stdout, stderr } = await ag("parse", "g", "--quiet", "good.txt", "bad.txt");
  assertEquals([code, stdout, stderr.slice(0, ERROR.length)], [1, "", ERROR]);
});

testInFolder("parse --format json prints a line for each input and each step", FILES, async ({ ag }) => {
  const { code, stdout } = await ag("parse", "g", "--format", "json", "--trace", "good.txt", "bad.txt");
  const lines = stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  const [{ file, tree }, { error }] = lines.filter(({ step }) => !step);
  assertEquals([code, file, tree.children[0].children[2]], [1, "good.txt", {
    token: "number",
    start: 2,
    end: 4,
    text: "23",
  }]);
  assertEquals([error.line, error.column, error.found, error.expected], [1, 3, "'+'", ["number"]]);
  assertEquals([lines[0].step.action, lines.at(-2).step.action], ["shift '1'", "error"]);
});

testInFolder("parse --coverage lists the unused rules", FILES, async ({ pipeToAg }) => {
  const stdout = "g.syn:3:19: never used: terms -> terms, '+', number\n3 of 4 rules used\n";
  assertEquals(await pipeToAg("1", "parse", "g", "--coverage"), { code: 0, stdout, stderr: "" });
});

testInFolder("parse tidies a saved file unless --exact is given", FILES, async ({ pipeToAg }) => {
  assertEquals((await pipeToAg("\ufeff1+23\x1a", "parse", "g")).stdout, TREE);
  assertEquals((await pipeToAg("\ufeff1+23", "parse", "g", "--exact")).code, 1);
});

testInFolder("parse mentions conflicts when an input fails", { "g.syn": AMBIGUOUS }, async ({ pipeToAg }) => {
  assertStringIncludes((await pipeToAg("1+", "parse", "g")).stderr, 'the grammar has 1 conflict, which "ag check"');
});

testInFolder("a grammar with errors stops each command", { "g.syn": BROKEN }, async ({ ag, list }) => {
  for (const command of ["parse", "sample", "report"]) {
    const { code, stdout, stderr } = await ag(command, "g");
    assertEquals([code, stdout, list()], [1, "", ["g.syn"]]);
    assertMatch(stderr, /^g\.syn:1:\d+: error: /);
  }
});

testInFolder("sample prints lines, JSON, or one exact sentence", FILES, async ({ ag }) => {
  const { stdout } = await ag("sample", "g", "--count", "20", "--seed", "5");
  assertMatch(stdout, /^(\d+(\+\d+)*\n){20}$/);
  const [first, second] = stdout.split("\n");
  assertEquals((await ag("sample", "g", "--count=2", "--seed=5", "--format=json")).stdout, `"${first}"\n"${second}"\n`);
  assertEquals((await ag("sample", "g", "--count=1", "--seed=5")).stdout, first);
  const { code, stderr } = await ag("sample", "g", "--count", "many");
  assertEquals([code, stderr.split("\n")[0]], [2, 'ag: --count is a whole number from 0 to 4294967295, not "many"']);
});

testInFolder("sample says what it could not reach", {
  "lost.syn": "eof = -1\ng $ -> a, eof | b, eof\na -> 'x'\nb -> 'x'\n",
  "none.syn": "eof = -1\ng $ -> eof, 'x'\n",
}, async ({ ag }) => {
  assertStringIncludes(
    (await ag("sample", "lost")).stderr,
    "lost.syn:4:6: warning: no sentence uses b -> 'x' [not-sampled]",
  );
  const { code, stdout, stderr } = await ag("sample", "none");
  assertEquals([code, stdout], [1, ""]);
  assertStringIncludes(stderr, "none.syn:2:1: error: found no g that the parser accepts [no-sentence]");
});

testInFolder("report replaces its own page and no other", { ...FILES, "mine.html": "<p>" }, async ({ ag, read }) => {
  assertEquals(await ag("report", "g"), { code: 0, stdout: "", stderr: "" });
  const page = read("g.html");
  assertEquals([(await ag("report", "g")).code, read("g.html")], [0, page]);
  assertEquals([(await ag("report", "g", "-o", "mine.html")).code, read("mine.html")], [2, "<p>"]);
  assertEquals([(await ag("report", "g", "-o", "mine.html", "--force")).code, read("mine.html")], [0, page]);
});
