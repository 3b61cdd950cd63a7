/** Checks the fix for a token that is used both inside and outside a lexeme. */
import type { Diagnostic } from "../../diagnostic.ts";
import { holdsExpressions } from "../../grammar/disregard.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import { reach } from "../../grammar/reach.ts";
import { type Declaration, editsOf, offer } from "./candidate.ts";
import type { FixChecker } from "./checker.ts";

/** The warning stays as it is unless a fix passes. */
export function withSharingFix(checker: FixChecker, warning: Diagnostic): Diagnostic {
  const { grammar } = checker.automaton;
  const token = grammar.tokens.findIndex(({ kind, display }) =>
    kind === "named" && warning.message.startsWith(`${display} is also part of`)
  );
  for (const declaration of token < 0 ? [] : declarationsFor(grammar, token)) {
    const after = checker.build(editsOf(checker.editor, declaration));
    if (typeof after === "string" || after.diagnostics.some(({ message }) => message === warning.message)) continue;
    if (!checker.removes(after, []) || checker.lossOf(after)) continue;
    const { text, edits } = offer(checker.editor, declaration, true);
    return { ...warning, fix: text, edits };
  }
  return warning;
}

function declarationsFor(grammar: Grammar, token: number): Declaration[] {
  const { tokens, rules } = grammar;
  const { display } = tokens[token]!;
  if (!holdsExpressions(grammar, token)) {
    return [{ lines: [`lexeme { ${display} }`], effect: `text is disregarded after ${display}, though not inside it` }];
  }
  // A production of the lexeme that just puts brackets round the token, as in hole -> "${", value, '}'.
  const inside = reach(grammar, [token], (part) => !tokens[part]!.lexeme);
  const holes = rules.filter(({ lexical, left: [left], right }) =>
    lexical && right.length === 3 && right[1] === token && !inside.has(left!) && tokens[left!]!.kind === "named" &&
    !tokens[left!]!.lexeme && tokens[left!]!.rules.length === 1
  ).map(({ left }) => tokens[left[0]!]!.display);
  const effect = `text is disregarded within ${display} wherever it stands`;
  const caveat =
    "to skip text next to its brackets in the lexeme too, name the part that has them, and list that instead";
  return [
    ...holes.length > 0 ? [{ lines: [`disregard in { ${holes.join(", ")} }`], effect }] : [],
    { lines: [`disregard in { ${display} }`], effect, caveat },
  ];
}
