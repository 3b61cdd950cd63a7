/** Changes to a rule that keep its language, its parameters and its procedure. Each is a guess until it is checked. */
import type { Grammar } from "../../grammar/grammar.ts";
import { reach } from "../../grammar/reach.ts";
import type { Element } from "../../syntax/statement.ts";
import type { Witness } from "../search/witness.ts";
import type { Candidate } from "./candidate.ts";
import type { Editor } from "./edits.ts";

/** Where a rule has two runs such as `blank?...` that can stand side by side, the second is kept only where it is needed. */
export function withoutSecondRun(grammar: Grammar, editor: Editor, { texts }: Witness): Candidate[] {
  const rules = new Set(texts.flatMap((written) => written?.ancestors.map(({ rule }) => rule) ?? []));
  return [...rules].flatMap((rule) => {
    const { right, written = right, span } = grammar.rules[rule]!;
    const elements = editor.alternativeAt(span)?.elements;
    if (elements?.length !== written.length) return [];
    return written.flatMap((token, first): Candidate[] => {
      const second = written.indexOf(token, first + 1);
      if (second < 0 || second > first + 2 || !isRun(grammar, token)) return [];
      // The report shows fixes, but none of the grammar's code.
      if (holdsCode(grammar, written[first + 1]!)) return [];
      const changed = elements.slice(first, second + 1);
      const text = second === first + 1 ? "" : optionBefore(editor, changed[1]!, changed[2]!);
      if (text === undefined || changed.some(({ parameter }) => parameter)) return [];
      const [from, to] = [changed[0]!.expression.span, changed.at(-1)!.expression.span];
      return [{
        edit: editor.replace(from.start, to.end, editor.textOf(from) + text),
        effect: `only one ${grammar.tokens[token]!.display} can take this text`,
      }];
    });
  });
}

function holdsCode(grammar: Grammar, token: number): boolean {
  const { tokens, rules } = grammar;
  const inPlace = reach(grammar, [token], (part) => tokens[part]!.name === undefined);
  return [...inPlace].some((part) => tokens[part]!.rules.some((rule) => rules[rule]!.procedure));
}

/** `, [x, run]` for `x?, run`. */
function optionBefore(editor: Editor, { expression }: Element, run: Element): string | undefined {
  if (expression.kind !== "virtual" || !expression.optional) return undefined;
  const { alternatives, repetition, enclosed } = expression;
  const choices = editor.textOf({ start: alternatives[0]!.span.start, end: alternatives.at(-1)!.span.end });
  const isBare = !enclosed || (alternatives.length === 1 && repetition === "once");
  const suffix = { once: "", repeated: "...", alternating: "/..." }[repetition];
  return `, [${isBare ? choices : `{${choices}}`}${suffix}, ${editor.textOf(run.expression.span)}]`;
}

/** Whether the token is any number of something, with no procedure of its own: two of it then match just what one does. */
function isRun({ tokens, rules }: Grammar, token: number): boolean {
  for (const seen = new Set<number>(); !seen.has(token);) {
    seen.add(token);
    const own = tokens[token]!.rules.map((rule) => rules[rule]!);
    if (own.some(({ procedure }) => procedure)) return false;
    const [shorter, longer] = own.map(({ right, written = right }) => written).sort((a, b) => a.length - b.length);
    if (own.length === 1 && shorter!.length === 1) token = shorter![0]!;
    else if (own.length !== 2 || shorter!.length > 0) return false;
    else return longer![0] === token || longer!.at(-1) === token || /[?\]]\.\.\.$/.test(tokens[token]!.display);
  }
  return false;
}
