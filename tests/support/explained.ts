/** Explains the conflicts of a grammar, and applies a fix to its text as an editor would. */
import { applyEdits } from "../../lib/diagnostic.ts";
import { findEverything } from "../../lib/explain/findings.ts";
import { layOut } from "../../lib/format_diagnostic.ts";
import { examine, load } from "../../lib/generate.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { automatonOf } from "./case_runner.ts";

export const grammar = (...lines) => [...lines, "eof = -1", ""].join("\n");

export function explain(source, effort = "full") {
  const loaded = load(source, { file: "g.syn" });
  if (!loaded.automaton) throw new Error(`${loaded.diagnostics[0].message} in\n${source}`);
  return { ...loaded, ...findEverything(loaded.automaton, loaded, effort).explanations };
}

export const diagnose = async (source, effort = "full") =>
  (await examine(load(source, { file: "g.syn" }), effort)).diagnostics;

export const printed = async (source, effort) =>
  (await diagnose(source, effort)).map((each) => layOut(each, { textOf: () => undefined, color: false })).join("");

export const applyFix = (source, { edits }) => applyEdits(source, edits);

export const accepts = (source, input) => createInterpreter(automatonOf(source)).parse(input).error === undefined;

/** The example with `•` at the point of indecision. */
export const marked = ({ example: { text, point } }) => `${text.slice(0, point)}•${text.slice(point)}`;
