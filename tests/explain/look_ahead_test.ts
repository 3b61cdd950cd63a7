/** What is a warning under `look ahead`, and how far each decision reads. */
import { assert, assertEquals } from "@std/assert";
import { listConflicts } from "../../lib/explain/listings/conflicts.ts";
import { diagnose, explain, grammar } from "../support/explained.ts";

const ahead = (...lines) => grammar("[ look ahead\n  target = typescript ]", ...lines);
const COMMENT = "comment -> '#', ' -~'?..., '\\n'";
const GAP = `gap -> [' ' | comment]...\n${COMMENT}`;

/** Name, whether it is a warning, and the rules. Each has a conflict. */
// deno-fmt-ignore
const MODELS = [
  ["more lookahead", false, "g $ -> {a, ':', ';' | b, ':', '='}, eof", "a -> 'x' = f();", "b -> 'x' = g();"],
  ["merged states", false, "g $ -> {'a', e, 'c' | 'a', f, 'd' | 'b', f, 'c' | 'b', e, 'd'}, eof", "e -> 'x'", "f -> 'x'"],
  ["two runs of blanks", false, "g $ -> '(', ' '?..., 'x'?, ' '?..., ')', eof = f($text);"],
  ["blanks and comments in neighbouring rules", false, "g $ -> open, close, eof", "open -> '(', gap = f();", "close -> gap, ')' = g();", GAP],
  ["repetitions that no tree shows", false, "g $ -> 'x'?..., 'x'?..., eof"],
  ["the inside of a lexeme", false, "[ lexeme { w } ]", "g $ -> w, eof", "w -> a, a", "a -> 'x' | 'x', 'x'"],
  ["operators with no procedure", true, "g $ -> e, eof", "e -> e, '-', e | 'x'"],
  ["operators within a list that may be blank", true, "g $ -> all, eof", "all -> [' ' | e, ';']...", "e -> e, '-', e | 'x'"],
  ["a block with no end, which may be blank", true, "g $ -> all, eof", "all -> [' ' | comment | block]...", "block -> 'i', all", COMMENT],
  ["runs of blanks whose value is read", true, "g $ -> '(', ' '?...:a, ' '?..., ')', eof = f(a);"],
  ["runs of blanks whose text is read", true, "g $ -> open, gap, ')', eof", "open -> '(', gap = f($text);", GAP],
  ["a procedure in a run of blanks", true, "g $ -> open, gap, ')', eof", "open -> '(', gap = f();", "gap -> [' ' = g();]..."],
  ["a procedure in a lexeme", true, "[ lexeme { w } ]", "g $ -> w, eof", "w -> a, a", "a -> 'x' | 'x', 'x' = f();"],
  ["a harmless ambiguity beside one that matters", true, "g $ -> a, b, eof", "a -> '(', [' ' | 'x', 'x']...", "b -> [' ' | 'x', 'x']..., ')'"],
];

for (const [name, warns, ...lines] of MODELS) {
  Deno.test(`under look ahead, ${warns ? "a" : "no"} warning for ${name}`, async () => {
    const source = ahead(...lines);
    assert(explain(source).automaton.conflicts.length > 0);
    for (const effort of ["brief", "full"]) {
      const reports = (await diagnose(source, effort)).map(({ severity, message }) =>
        `${severity} ${message.split(":")[0]}`
      );
      assertEquals([...new Set(reports)], warns ? ["warning ambiguous"] : []);
    }
  });
}

Deno.test("under look ahead, a keyword anomaly is no warning", async () => {
  assertEquals(
    await diagnose(ahead(`g $ -> '(', name, "in", eof | '[', name, ']', eof`, "name -> 'a-z'..."), "brief"),
    [],
  );
});

const NESTED = ["x -> 'a'", "m -> '(', m, ')' | '[', m, ']' | 'z'", "y -> 'a'", "n -> '(', n, ')' | '[', n, ']' | 'z'"];

Deno.test("a conflict with no verdict is quiet in a build, and advice in a check", async () => {
  const source = ahead("g $ -> {x, m, 'p' | y, n, 'q'}, eof", ...NESTED);
  assertEquals(await diagnose(source, "brief"), []);
  assertEquals((await diagnose(source)).map(({ severity, code }) => [severity, code]), [[
    "advice",
    "undecided-conflict",
  ]]);
});

function bounds(...lines) {
  const explained = explain(ahead(...lines), "brief");
  const { data } = listConflicts(explained.automaton, explained);
  return [...new Set(data.map(({ bounded, bound }) => bounded ? `${bound.count} ${bound.unit}` : "none"))];
}

Deno.test("the listing tells how far each decision reads", () => {
  const rules = (one, other) => [`g $ -> {a, ${one} | b, ${other}}, eof`, "a -> 'x'", "b -> 'x'"];
  assertEquals(bounds(...rules("':', ';'", "':', '='")), ["2 character"]);
  assertEquals(bounds(...rules(`"abc", '1', '2'`, `"abc", '1', '3'`)), ["5 character"]);
  // A keyword in one reading is single characters in the other.
  assertEquals(bounds(...rules(`':', "abc"`, "':', 'a', 'b', 'd'")), ["4 character"]);
  assertEquals(bounds("[ disregard ' '\n lexeme { n } ]", ...rules("n, ':', ';'", "n, ':', '='"), "n -> '0-9'..."), [
    "3 token",
  ]);
  assertEquals(bounds(...rules("'0'..., ';'", "'0'..., '='")), ["none"]);
  assertEquals(bounds("g $ -> {x, m, 'p' | y, n, 'q'}, eof", ...NESTED), ["none", "2 character"]);
  assertEquals(bounds(`[ soft keywords { "ab" } ]`, `g $ -> {"ab", '1' | 'a', 'b', '2'}, eof`), ["3 character"]);
});
