import { assertEquals } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { explainConflicts } from "../../lib/explain/conflicts.ts";
import { readCases, targetsOf } from "../support/case_file.ts";
import { describeDiagnostic } from "../support/case_runner.ts";

function matches(expected, { severity, code, span, message }) {
  return expected.severity === severity && expected.code === code &&
    (expected.place ?? `${span.line}:${span.column}`) === `${span.line}:${span.column}` &&
    (expected.message ?? message) === message;
}

for (const testCase of readCases()) {
  Deno.test(`diagnostics: ${testCase.name}`, () => {
    for (const target of targetsOf(testCase)) {
      const { diagnostics, automaton } = analyze(testCase.grammar, { file: "NAME.syn", target });
      const actual = [...diagnostics, ...automaton ? explainConflicts(automaton, "brief") : []];
      const expected = testCase.diagnostics.filter(({ tag = target }) => tag === target);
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
      assertEquals(automaton === undefined, expected.some(({ severity }) => severity === "error"));
    }
  });
}
