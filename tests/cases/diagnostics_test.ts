import { assertEquals } from "@std/assert";
import { examine, load } from "../../lib/generate.ts";
import { readCases, targetsOf } from "../support/case_file.ts";
import { describeDiagnostic } from "../support/case_runner.ts";

function matches(expected, { severity, code, span, message }) {
  return expected.severity === severity && expected.code === code &&
    (expected.place ?? `${span.line}:${span.column}`) === `${span.line}:${span.column}` &&
    (expected.message ?? message) === message;
}

for (const testCase of readCases()) {
  Deno.test(`diagnostics: ${testCase.name}`, async () => {
    for (const target of targetsOf(testCase)) {
      const loaded = load(testCase.grammar, { file: "NAME.syn", target });
      const expected = testCase.diagnostics.filter(({ tag = target }) => tag === target);
      // Only a case that expects some advice is judged on it.
      const effort = expected.some(({ severity }) => severity === "advice") ? "full" : "brief";
      const { diagnostics: actual } = await examine(loaded, effort);
      const unexpected = actual.filter((found) => !expected.some((line) => matches(line, found)));
      const missing = expected.filter((line) => !actual.some((found) => matches(line, found)));
      assertEquals(
        [
          ...unexpected.map((found) => `unexpected ${describeDiagnostic(found)}`),
          ...missing.map(({ severity, code, place = "" }) => `missing ${severity} ${code} ${place}`),
        ],
        [],
        `fixtures/${testCase.name}.case, target ${target}`,
      );
      assertEquals(loaded.automaton === undefined, expected.some(({ severity }) => severity === "error"));
    }
  });
}
