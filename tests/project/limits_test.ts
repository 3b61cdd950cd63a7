/** Small files that would take minutes or gigabytes are refused, with the construct that is to blame. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { LIMITS } from "../../lib/limits.ts";
import { importYacc } from "../../lib/yacc/import.ts";
import { readInChunks } from "../support/syntax.ts";

const repeat = (count, make, separator = "\n") => Array.from({ length: count }, (_, n) => make(n)).join(separator);

/** For a limit that takes seconds to reach. */
function withLimits(lower, work) {
  const real = { ...LIMITS };
  Object.assign(LIMITS, lower);
  try {
    return work();
  } finally {
    Object.assign(LIMITS, real);
  }
}

/** The culprit is on the second line. `make(fits)` must build, and `make(exceeds)` must not. */
function limit(name, { code, message, fits, exceeds, lower = {} }, make) {
  Deno.test(`the limit on ${name}`, () =>
    withLimits(lower, () => {
      assert(analyze(`grammar -> x\n${make(fits)}`).automaton);
      const { automaton, diagnostics } = analyze(`grammar -> x\n${make(exceeds)}`);
      assertEquals([automaton, diagnostics.map((found) => `${found.span.line} ${found.code}`)], [undefined, [
        `2 ${code}`,
      ]]);
      assertMatch(diagnostics[0].message, message);
    }));
}

limit(
  "rules, by an alternating sequence",
  { code: "too-many-rules", message: /^'\{"k0" \| "k1"/, fits: 50, exceeds: 1000 },
  (count) => `x -> {${repeat(count, (n) => `"k${n}"`, " | ")}}/...`,
);
limit(
  "rules, by many left sides",
  { code: "too-many-rules", message: /^'x' takes/, fits: 50, exceeds: 5000 },
  (count) => `x, ${repeat(count, (n) => `y${n}`, ", ")} -> ${repeat(count, String, " | ")}`,
);
limit(
  "parameters",
  { code: "too-many-parameters", message: /1000000 parameters/, fits: 100, exceeds: 10_000 },
  (count) => `x -> ${repeat(count, (n) => `'a':p${n}, !f();`, ", ")}`,
);
limit(
  "ranges, by differences",
  { code: "too-many-ranges", message: /this set/, fits: 500, exceeds: 20_000 },
  (count) => `x -> 0..100000${repeat(count, (n) => ` - ${2 * n}`, "")}`,
);
limit(
  "ranges, by overlapping sets",
  { code: "too-many-ranges", message: /this set/, fits: 50, exceeds: 10_000 },
  (count) => `x -> ${repeat(count, (n) => `0..${n + 1}`, ", ")}`,
);
limit(
  "states, which here double with each token",
  { code: "too-many-states", message: /200000 states while it is inside 'y0'/, fits: 6, exceeds: 24 },
  (count) => {
    // Each token is still possible until its own character has been seen.
    const rules = (own) => repeat(count, (n) => n === own ? `${1000 + own}` : `${n + 1}, y${own}`, " | ");
    return `${repeat(count, (n) => `y${n} -> ${rules(n)}`)}\nx -> ${repeat(count, (n) => `y${n}`, " | ")}`;
  },
);
limit(
  "transitions",
  {
    code: "too-many-states",
    message: /20000 transitions .* inside 'x'/,
    fits: 20,
    exceeds: 500,
    lower: { transitions: 20_000 },
  },
  (count) => `x -> ${repeat(count, () => "y", ", ")}\ny -> ${repeat(count, String, " | ")}`,
);
limit(
  "lookaheads",
  {
    code: "too-many-states",
    message: /bits of lookaheads .* 'x'/,
    fits: 100,
    exceeds: 2000,
    lower: { lookaheadBits: 1_000_000 },
  },
  (count) => `x -> ${repeat(count, String, ", ")}`,
);
limit(
  "conflicts",
  { code: "too-many-conflicts", message: /^y0 -> 'a' takes/, fits: 20, exceeds: 2000 },
  (count) =>
    `${repeat(count, (n) => `y${n} -> 'a'`)}\nx -> {${repeat(count, (n) => `y${n}`, " | ")}}, ` +
    `{${repeat(count, String, " | ")}}`,
);
limit(
  "names and marks",
  { code: "file-size-limit", message: /5000 names/, fits: 2000, exceeds: 3000, lower: { words: 5000 } },
  (count) => `x -> ${repeat(count, () => "1", ", ")}`,
);

Deno.test("the limit on names and marks is met at one place, however the file is cut", () =>
  withLimits({ words: 100 }, () => {
    const source = `x\n${" -> a, b\n".repeat(50)}`;
    const [whole, cut] = [source.length, 1].map((size) => readInChunks(source, size).diagnostics);
    assertEquals([whole.length, cut], [1, whole]);
  }));

Deno.test("the limit on definitions within definitions", () => {
  for (const [open, close] of [["", ""], ["1 + ", ""], ["[", ", 1]"]]) {
    const chain = (count) =>
      `grammar -> d0\n${repeat(count, (n) => `d${n} = ${open}d${n + 1}${close}`)}\nd${count} = 2`;
    assertEquals(analyze(chain(90)).diagnostics, []);
    assertEquals(analyze(chain(5000)).diagnostics.map(({ code }) => code), ["nesting-limit"]);
  }
});

Deno.test("the limit on states also holds for splitting them", () => {
  const source = `[ split states ]\ngrammar -> 1, e, 3 | 1, f, 4 | 2, f, 3 | 2, e, 4\ne -> 5, 5, 5\nf -> 5, 5, 5`;
  const states = analyze(source, { set: ["~split states"] }).automaton.states.length;
  assertEquals(withLimits({ states }, () => analyze(source)).diagnostics.map(({ code }) => code), ["too-many-states"]);
});

Deno.test("the limit on the size of a yacc file", () => {
  const { diagnostics } = importYacc(new Uint8Array(LIMITS.fileSize + 1), { file: "large.y" });
  assertEquals(diagnostics.map(({ code }) => code), ["file-size-limit"]);
});

Deno.test("mistakes in names and settings stop one past the limit, and warnings do not crowd out an error", () => {
  const errors = (source) => analyze(`grammar -> 1\n${source}`).diagnostics.filter((d) => d.severity === "error");
  assertEquals(errors(repeat(1000, (n) => `a${n} = 1 + b${n}`)).length, LIMITS.diagnostics + 1);
  assertEquals(analyze(`grammar -> 1\n[${repeat(1000, (n) => `a${n}`)}]`).diagnostics.length, LIMITS.diagnostics + 1);
  assertEquals(errors(`${"a = 1\n".repeat(1000)}b = 1 + c`).map(({ code }) => code), ["undefined-set"]);
});

Deno.test("no phase recurses along a chain of tokens, and a circle of any length is found", () => {
  const chain = `grammar -> t0\n${repeat(20_000, (n) => `t${n} -> t${n + 1}`)}\nt20000 -> 1`;
  assertEquals(analyze(chain).automaton.states.length, 20_004);
  const circle = `${repeat(2000, (n) => `t${n} -> t${(n + 1) % 2000}`)}\nt0 -> 1\nwhole -> t0\ngrammar -> whole, 2`;
  assertEquals(analyze(circle).diagnostics.map(({ code }) => code), ["endless-reduction"]);
});
