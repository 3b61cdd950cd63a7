/** What to say where there is no change that passes its check. */
import type { Grammar, Token } from "../../grammar/grammar.ts";
import { ERROR } from "../../lalr/automaton.ts";
import { emptyRepeatedToken } from "../causes.ts";
import { leavesOf } from "../search/derivation.ts";
import type { Witness } from "../search/witness.ts";
import { unpadded } from "./elements.ts";

export const ON_MERGING = "give one of the two contexts a copy of the token under another name";

export const ON_OPERATORS =
  "write each operator as a terminal in a rule of its own, and give it a level with left or right;\n" +
  "or name each choice of operators, as in add = {'+' | '-'}, and give the name a level;\n" +
  "or give each level a token, as in sum -> product | sum, '+', product";

export function onAmbiguity(grammar: Grammar, witness: Witness): string {
  const repeated = emptyRepeatedToken(grammar, witness);
  if (repeated !== undefined) {
    return `${grammar.tokens[repeated]!.display} is repeated but can be empty; make it match at least one token`;
  }
  if (new Set(witness.texts.map((written) => written && leavesOf(written.root).length)).size > 1) {
    const { eofToken } = grammar.settings;
    return `${eofToken} can be read any number of times, so let only the last rule of the input match it`;
  }
  if (witness.actions[0] > ERROR) {
    return "change the rules so that this text fits only one reading, for instance with a separator or a closing token";
  }
  const rules = witness.actions.map((action) => grammar.rules[~action]!);
  const option = grammar.tokens[rules.find(({ right }) => right.length === 0)?.left[0] ?? -1];
  if (option && option.kind !== "action" && rules.some(({ precedence }) => precedence)) {
    return `write the rule twice, with ${option.display} not empty and without it; precedence can then choose`;
  }
  const [one, other] = witness.actions.map((action) => lastSet(grammar, ~action));
  return one && other && one.display !== other.display
    ? `${one.display} and ${other.display} overlap; take what they share out of one of them with the - operator`
    : "change one of the rules so that it no longer matches this text; no declaration can choose between them";
}

export function onLookahead({ tokens, rules }: Grammar, { actions }: Witness): string {
  return actions.some((action) => action < ERROR && tokens[rules[~action]!.left[0]!]!.kind === "action")
    ? "move the immediate action past the token that tells the two apart"
    : "let the two share their rules up to the token that tells them apart";
}

/** The set of characters that the rule ends with, as the user wrote it. */
function lastSet(grammar: Grammar, rule: number): Token | undefined {
  const { left, right, written = right, origin } = grammar.rules[rule]!;
  const last = origin === "set" ? left[0] : written.at(-1);
  const token = last === undefined ? undefined : unpadded(grammar, last);
  return token?.kind === "set" ? token : undefined;
}
