/** Lays explanations out as diagnostics: for each reading its text, and under it the stretch that each rule covers. */
import { advice, type Diagnostic, type Note, type Span } from "../diagnostic.ts";
import { widthOf } from "../format_diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { spellCharacter, spellRule } from "../grammar/notation.ts";
import type { Example, Explanation, Explanations, Reading } from "./explanation.ts";

/** The most characters shown on each side of the point. */
const REACH = 32;

export function diagnosticsOf(grammar: Grammar, { causes, omitted }: Explanations): Diagnostic[] {
  const cap = `'max conflicts' is ${grammar.settings.maxConflicts}, which leaves ${omitted} more unexplained`;
  const last = causes.findLast(({ severity }) => severity === "warning");
  const reports = causes.flatMap((cause): Diagnostic[] => {
    const { severity, code, message, span, readings, remarks, fix } = cause;
    if (!severity) return [];
    const notes = [
      noteOf(grammar, "first", readings[0]),
      noteOf(grammar, "second", readings[1]),
      ...remarks.concat(omitted > 0 && cause === last ? cap : []).map((remark) => ({ message: remark })),
    ];
    return [{ severity, code, message, span, notes, fix: fix?.text, ...fix?.edits && { edits: fix.edits } }];
  });
  return [...reports, ...adviseOnUndecided(causes.filter(({ severity, isCutShort }) => !severity && isCutShort))];
}

/** Under `look ahead` these are no warnings, but it would be wrong to let them pass for proven. */
function adviseOnUndecided(causes: readonly Explanation[]): Diagnostic[] {
  if (causes.length === 0) return [];
  const decisions = causes.length === 1 ? "a decision that is" : `${causes.length} decisions that are`;
  const message = `the search could neither find nor rule out an ambiguity at ${decisions} left to look ahead`;
  const notes = [{ message: "a text that fits both readings would get the first; ag show FILE conflicts lists them" }];
  return [advice("undecided-conflict", message, causes[0]!.span, { notes })];
}

function noteOf(grammar: Grammar, ordinal: string, { action, taken, rule, example }: Reading): Note {
  const { span } = grammar.rules[rule]!;
  const title = `${ordinal} reading${taken ? ", which the parser takes" : ""}: ${action}`;
  const lines = example ? diagram(example) : [located(spellRule(grammar, rule), span)];
  return { message: [title, ...lines].join("\n"), span };
}

export function diagram({ text, entry, literal, point, steps }: Example): string[] {
  // Blanks are marked only where they could be missed.
  const marksBlanks = /^ | $| {2}/.test(text) || (literal && text[point] === " ");
  const from = Math.max(0, point - REACH);
  const to = Math.min(text.length, point + REACH);
  const shown = (start: number, end: number): string => visible(text.slice(start, end), marksBlanks);
  const before = `${from > 0 ? "…" : ""}${shown(from, point)}`;
  const mark = !literal && text[point] === " " ? " •" : "•";
  const line = `${before}${mark}${shown(point, to)}${to < text.length ? "…" : ""}`;
  const column = (offset: number, isAfterMark: boolean): number =>
    isAfterMark
      ? widthOf(before + mark + shown(point, Math.min(to, offset)))
      : widthOf(before) - widthOf(shown(Math.max(from, offset), point));

  const rows = steps.map(({ spelling, span, start, end }) => {
    const left = column(start, start >= point && end > point);
    const bar = start === end ? "^" : "─".repeat(Math.max(1, column(end, end > point) - left));
    return `${(" ".repeat(left) + bar).padEnd(widthOf(line))}  ${located(spelling, span)}`;
  });
  return [entry === undefined ? line : `${line}  (from ${entry})`, ...rows];
}

function located(spelling: string, span: Span | undefined): string {
  return span ? `${spelling}  (${span.file}:${span.line})` : spelling;
}

function visible(text: string, marksBlanks: boolean): string {
  return text.replace(/[^!-~]/gu, (character) => {
    if (character === " ") return marksBlanks ? "␣" : " ";
    return character === "\0" ? "\\0" : spellCharacter(character.codePointAt(0)!).slice(1, -1);
  });
}
