/**
 * The one judge of case files. An engine plays all cases in a batch and tells what happened; the runner compares that
 * with what each case expects.
 *
 * A run is `{ testCase, engine, tags, input, outcome }`, or `{ testCase, engine, fault }` if the parser could not be
 * built or crashed. An outcome is `{ accepted, errors: [{ place, message }] }` and whichever of `value`, `log`, `tree`
 * and `exit` the engine can observe.
 */
import { fail } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { expectedOf, targetsOf } from "./case_file.ts";

/** The cases that have inputs for a parser in this target. */
export function playable(cases, target) {
  return cases.filter((testCase) =>
    testCase.inputs.length > 0 && targetsOf(testCase).includes(target) &&
    !testCase.diagnostics.some(({ tag = target, severity }) => tag === target && severity === "error")
  );
}

/** Analyzes a grammar that is meant to have no error. */
export function automatonOf(grammar, options) {
  const { automaton, diagnostics } = analyze(grammar, options);
  if (!automaton) throw new Error(diagnostics.map(describeDiagnostic).join("\n"));
  return automaton;
}

export function describeDiagnostic({ severity, code, span, message }) {
  return `${severity} ${code} ${span.line}:${span.column} ${message}`;
}

/** Declares a test for each case. The first to run has `play` do the work for all. */
export function testCases(title, cases, play, { ignore = false } = {}) {
  let runs;
  for (const testCase of cases) {
    Deno.test(`${title}: ${testCase.name}`, { ignore }, async () => {
      runs ??= play(cases).then((all) => Map.groupBy(all, (run) => run.testCase));
      const report = judge((await runs).get(testCase) ?? []);
      if (report) fail(`fixtures/${testCase.name}.case\n${report}`);
    });
  }
}

/** What went wrong in the runs of one case, or "". Engines that go wrong alike are listed together. */
export function judge(runs) {
  if (runs.length === 0) return "no engine played this case";
  const engines = new Map();
  for (const run of runs) {
    const faults = run.fault === undefined ? differences(run) : [run.fault];
    if (faults.length === 0) continue;
    const text = [run.input?.written ?? "(building)", ...faults].join("\n  ");
    engines.set(text, [...engines.get(text) ?? [], run.engine]);
  }
  return [...engines].map(([text, names]) =>
    `${text}\n  on ${names.slice(0, 6).join("; ")}${names.length > 6 ? ` and ${names.length - 6} more` : ""}`
  ).join("\n");
}

function differences({ input, tags, outcome }) {
  const lines = (key) => expectedOf(input, key, tags);
  const found = [];
  const compare = (key, actual, expected) => {
    if (actual !== expected) found.push(`${key}: expected <${expected}> but got <${actual}>`);
  };

  const places = lines("error").join(" ").split(" ").filter(Boolean);
  const fails = places.length > 0 && (outcome.stopsAtFirstError || lines("recovers").length === 0);
  const count = outcome.stopsAtFirstError ? 1 : Infinity;
  compare("error", outcome.errors.map((error) => error.place).join(" "), places.slice(0, count).join(" "));
  if (found.length > 0 && outcome.errors.length > 0) found.push(`(${outcome.errors.map((e) => e.message).join("; ")})`);
  if (lines("message").length > 0) {
    const messages = outcome.errors.map((error) => error.message);
    compare("message", messages.join(" / "), lines("message").slice(0, count).join(" / "));
  }
  if ("exit" in outcome) compare("exit", String(outcome.exit), lines("exit")[0] ?? (fails ? "2" : "1"));
  else if ("accepted" in outcome) compare("accepted", outcome.accepted, !fails);

  if (outcome.stopsAtFirstError && places.length > 0) return found;
  for (const key of ["value", "log", "tree"]) {
    if (key in outcome && lines(key).length > 0) compare(key, outcome[key], lines(key).join(" "));
  }
  return found;
}
