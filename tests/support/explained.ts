/** Explains the conflicts of a grammar, and applies a fix to its text as a user would. */
import { findExplanations } from "../../lib/explain/conflicts.ts";
import { load } from "../../lib/generate.ts";

export function explain(source, effort = "full") {
  const loaded = load(source, { file: "g.syn" });
  if (!loaded.automaton) throw new Error(`${loaded.diagnostics[0].message} in\n${source}`);
  return { ...loaded, ...findExplanations(loaded.automaton, effort, loaded) };
}

export function applyFix(source, { rules }, { lines, replacements }) {
  const edits = replacements.map(({ rule, rules: texts }) => ({ ...rules[rule].span, texts }));
  for (const { start, end, texts } of edits.sort((left, right) => right.start - left.start)) {
    const rights = texts.map((text) => text.replace(/^.*? ->/, ""));
    source = source.slice(0, start) + rights.join("\n  ->") + source.slice(end);
  }
  return `${source}\n[ ${lines.join("\n")} ]\n`;
}

/** The example with `•` at the point of indecision. */
export const marked = ({ example: { text, point } }) => `${text.slice(0, point)}•${text.slice(point)}`;
