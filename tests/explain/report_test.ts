/** The report's data and diagrams, without a browser. */
import { assert, assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { templateDiagrams } from "../../lib/explain/report/templates.ts";
import { pageData } from "../../lib/explain/report/data.ts";
import { modelOf } from "../../lib/explain/report/page/model.ts";
import { record, stepAt } from "../../lib/explain/report/page/recording.ts";
import { shapeOf } from "../../lib/explain/report/page/shapes.ts";
import { PAGE_SCRIPT } from "../../lib/embedded/page.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { describeStep } from "../../lib/run/progress.ts";
import { automatonOf } from "../support/case_runner.ts";
import { inTemporaryFolder, run, writeFiles } from "../support/programs.ts";

const lua = automatonOf(Deno.readTextFileSync(new URL("../../examples/lua/lua.syn", import.meta.url)));
const sent = (automaton) => JSON.stringify(pageData(automaton, {}));

Deno.test("the page's script defines every name that it uses, once", () =>
  inTemporaryFolder(async (folder) => {
    const rules = { tags: [], include: ["no-undef", "no-redeclare"] };
    writeFiles(folder, [
      { name: "page.js", text: PAGE_SCRIPT },
      { name: "deno.json", text: JSON.stringify({ lint: { rules } }) },
    ]);
    const { code, stderr } = await run(Deno.execPath(), ["lint", "--compact", "page.js"], { cwd: folder });
    assertEquals(code, 0, stderr);
    assert(!/<\/script|<!--/i.test(PAGE_SCRIPT));
  }));

Deno.test("the page gets the same states back", () => {
  const tables = ({ states }) =>
    states.map(({ kernel, shifts, gotos, terminals, actions, defaultAction, reads }) =>
      [kernel, shifts.tokens, shifts.targets, gotos.tokens, gotos.targets, terminals, actions, defaultAction, reads]
        .join(" ")
    );
  assertEquals(tables(modelOf(JSON.parse(sent(lua))).automaton), tables(lua));
});

Deno.test("the grammar's code stays out of the page", () => {
  assert(!sent(automatonOf("{ int secret; }\ng $ -> 'a' = secret++;\n")).includes("secret"));
});

Deno.test("a recording gives the steps of the trace, in any order", () => {
  const text = "for i = 1, 10 do print(i .. 'x') end -- comment\n".repeat(8);
  const actions = [];
  createInterpreter(lua).parse(text, { onStep: ({ action }) => actions.push(action) });
  const recording = record(modelOf(JSON.parse(sent(lua))).program, text);
  assert(recording.snapshots.length > 600);
  const backwards = actions.map((_, back) => describeStep(recording.run, recording.snapshots.at(-1 - back)));
  assertEquals(backwards.reverse(), actions);
  assertEquals(actions[stepAt(recording, 3) - 1], 'shift "for"');
});

/** Loops are written `(body / way back)+`. */
function drawn(rules) {
  const { automaton: { grammar }, statements } = analyze(`${rules}\ng $ -> t\n`);
  const spell = (shape) => {
    if (shape.kind === "label") return `<${shape.style} ${shape.text}>`;
    if (shape.kind === "token") return grammar.tokens[shape.token].display.replaceAll("'", "");
    if (shape.kind === "loop") return `(${spell(shape.body)}/${spell(shape.separator)})${shape.alternates ? "~" : "+"}`;
    return shape.kind === "choice" ? `(${shape.parts.map(spell).join("|")})` : shape.parts.map(spell).join("");
  };
  const templates = templateDiagrams(grammar, statements).map(({ title, shape }) => ` ${title}: ${spell(shape)}`);
  return spell(shapeOf(grammar, grammar.namedTokens.get("t"))) + templates;
}

Deno.test("diagrams show virtual productions in place", () => {
  assertEquals(drawn("t -> 'a'?, {'b' | 'c', 'd'}, ['e' | 'f']"), "(|a)(b|cd)(|e|f)");
  assertEquals(drawn("t -> 'a'..., 'b'?..., ['c', 'd']..."), "(a/)+(|(b/)+)(|(cd/)+)");
  assertEquals(drawn("t -> {'a' | 'b'}/..., ['c' | 'd', 'e']/..."), "((a|b)/)~(|((c|de)/)~)");
  assertEquals(drawn("t -> 'a', !f();, n\nn = 'b'..."), "an");
});

Deno.test("diagrams show plain lists as loops, and other recursion as it is written", () => {
  assertEquals(drawn("t -> 'a' | t, ',', ';', 'a'"), "(a/;,)+");
  assertEquals(drawn("t -> t, 'a', 'b' | 'a', 'b'"), "(ab/)+");
  assertEquals(drawn("t -> | t, 'a'"), "(|(a/)+)");
  assertEquals(drawn("t -> 'a' | t, 'b'"), "(a|tb)");
  assertEquals(drawn("t -> 'a' | t, '+', t"), "(a|t+t)");
});

Deno.test("diagrams show overlapping sets as they are written", () => {
  assertEquals(drawn("t -> 'a-c', 'x', '1' | 'b-d', 'x', '2'"), "(a-cx1|b-dx2)");
});

Deno.test("diagrams show list as a loop, and repeat and %not as they are written", () => {
  assertEquals(drawn("t -> list<'a', ';'>, repeat<'b', 900>, %not 'c'"), "(a/;)+repeat<b, 900>%not c");
  assertEquals(drawn("[ disregard ' ' in { t } ]\nt -> list<'a', ';'>"), "(a/;)+");
});

Deno.test("a production with parameters is drawn as it is written", () => {
  assertEquals(
    drawn("t -> pair<'x', n>\nn -> 'n'\npair<k, n> -> k, [':', n] | '(', list<k, ','>..., ')'"),
    "pair<x, n> pair<k, n>: (<parameter k>(|:<parameter n>)|((<nonterminal list<k, ','>>/)+))",
  );
});
