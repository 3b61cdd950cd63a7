/** Lays an explanation out as a warning: for each reading its text, and under it the stretch that each rule covers. */
import { type Diagnostic, type Note, warning } from "../diagnostic.ts";
const widthOf = (text: string): number => [...text].length;
import type { Grammar } from "../grammar/grammar.ts";
import { spellCharacter, spellRule } from "../grammar/notation.ts";
import type { Example, Explanation, Reading, Verdict } from "./explanation.ts";
import { describeTerminal } from "./readings.ts";

const VERDICTS: Record<Verdict, string> = {
  ambiguous: "ambiguous",
  lookahead: "needs more lookahead",
  merged: "only from merged states",
  undecided: "needs more lookahead, if it is not ambiguous",
};

/** The most characters shown on each side of the point. */
const REACH = 40;

export function headline(
  grammar: Grammar,
  verdict: Verdict,
  terminals: readonly number[],
  [one, other]: readonly Reading[],
): string {
  const at = `${VERDICTS[verdict]}: at ${listTerminals(grammar, terminals)}`;
  if (one!.action === other!.action) return `${at}, the parser can ${one!.action} in two ways`;
  const token = one!.action.replace(/^go on with /, "");
  return other!.action === `end ${token}`
    ? `${at}, ${token} can go on or end`
    : `${at}, the parser can ${one!.action} or ${other!.action}`;
}

export function listTerminals(grammar: Grammar, terminals: readonly number[]): string {
  return listSome([...new Set(terminals)].map((terminal) => describeTerminal(grammar, terminal)), "or");
}

/** `a, b or c`; a long list is cut. */
export function listSome(words: readonly string[], conjunction: string): string {
  const shown = words.length > 4 ? [...words.slice(0, 3), `${words.length - 3} more`] : words;
  return shown.length === 1 ? shown[0]! : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export function toDiagnostic(
  grammar: Grammar,
  { code, message, span, readings, remarks, fix }: Explanation,
): Diagnostic {
  const notes = readings.map((reading, index): Note => {
    const title = `${index === 0 ? "first" : "second"} reading${
      reading.taken ? ", which the parser takes" : ""
    }: ${reading.action}`;
    const { file, line } = grammar.rules[reading.rule]!.span;
    const lines = reading.example
      ? diagram(reading.example)
      : [`${spellRule(grammar, reading.rule)}  (${file}:${line})`];
    return { message: [title, ...lines].join("\n") };
  });
  return warning(code, message, span, {
    notes: [...notes, ...remarks.map((remark) => ({ message: remark }))],
    fix: fix.text,
  });
}

function diagram({ text, point, steps }: Example): string[] {
  // Blanks are marked only where they could be missed.
  const marksBlanks = /^ | $| {2}/.test(text) ||
    (text[point] === " " && steps.some(({ start, end }) => text.slice(start, end) === " "));
  const from = Math.max(0, point - REACH);
  const to = Math.min(text.length, point + REACH);
  const shown = (start: number, end: number): string => visible(text.slice(start, end), marksBlanks);
  const before = `${from > 0 ? "…" : ""}${shown(from, point)}`;
  const line = `${before}•${shown(point, to)}${to < text.length ? "…" : ""}`;
  const column = (offset: number): number =>
    offset <= point
      ? widthOf(before) - widthOf(shown(Math.max(from, offset), point))
      : widthOf(before) + 1 + widthOf(shown(point, Math.min(to, offset)));

  return [
    line,
    ...steps.map(({ spelling, span, start, end }) => {
      const left = column(start) + Number(start === point && end > point);
      const bar = start === end ? "^" : "─".repeat(Math.max(1, column(end) - left));
      return `${(" ".repeat(left) + bar).padEnd(widthOf(line))}  ${spelling}${
        span ? `  (${span.file}:${span.line})` : ""
      }`;
    }),
  ];
}

function visible(text: string, marksBlanks: boolean): string {
  return text.replace(/[^!-~]/gu, (character) => {
    if (character === " ") return marksBlanks ? "␣" : " ";
    return character === "\0" ? "\\0" : spellCharacter(character.codePointAt(0)!).slice(1, -1);
  });
}
