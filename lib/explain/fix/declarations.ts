/** Lines of configuration that may settle a cause. Each is a guess until a trial confirms it. */
import type { Grammar } from "../../grammar/grammar.ts";
import { type Automaton, type Conflict, ERROR } from "../../lalr/automaton.ts";
import type { Witness } from "../search/witness.ts";
import { listSome } from "../wording.ts";
import { isMark, spelledAs, unpadded } from "./elements.ts";

export interface Declaration {
  readonly lines: readonly string[];
  /** What it does, to follow "so that". */
  readonly effect: string;
  /** What the user must still think about. */
  readonly caveat?: string;
}

export const SPLIT_STATES: Declaration = { lines: ["split states"], effect: "the parser keeps these contexts apart" };

/** The ways to declare that the longer reading wins, likeliest first. */
export function readingOn(automaton: Automaton, conflicts: readonly Conflict[], witness: Witness): Declaration[] {
  const { grammar } = automaton;
  const word = wordDeclaration(grammar, witness);
  const others = witness.actions[0] < ERROR
    ? []
    : [danglingDeclaration(automaton, conflicts), stickyDeclaration(automaton, conflicts)];
  // Where nothing is disregarded, a grammar has no other use for lexemes.
  return (grammar.skip === undefined ? [...others, word] : [word, ...others]).filter((each) => each !== undefined);
}

/** One rule is the beginning of another, as with the dangling else: on one level, `right` lets the longer one win. */
function danglingDeclaration(
  { grammar, items, states }: Automaton,
  conflicts: readonly Conflict[],
): Declaration | undefined {
  const displays = new Set<string>();
  for (const { state, terminal, rules: [rule] } of conflicts) {
    const { right, precedence } = grammar.rules[rule!]!;
    const longer = states[state]!.kernel.find((item) =>
      items.next[item]! >= 0 && item - items.first[items.rule[item]!]! === right.length
    );
    const marks = right.map((token) => unpadded(grammar, token)).filter(isMark);
    const mark = marks.findLast(({ keyword }) => keyword) ?? marks[0];
    if (longer === undefined || !mark || isMark(unpadded(grammar, right.at(-1)!))) return undefined;
    const next = spelledAs(grammar, items.next[longer]!, terminal);
    if (precedence && next.precedence) return undefined;
    if (!precedence) displays.add(mark.display);
    if (!next.precedence) displays.add(next.display);
  }
  return { lines: [`right { ${[...displays].join(", ")} }`], effect: "the first reading always wins" };
}

function stickyDeclaration({ grammar, states }: Automaton, conflicts: readonly Conflict[]): Declaration | undefined {
  const tokens = [...new Set(conflicts.map(({ state }) => unpadded(grammar, states[state]!.token)))];
  if (!tokens.every((token) => token.kind !== "special" && (token.name !== undefined || isMark(token)))) {
    return undefined;
  }
  const displays = [...new Set(tokens.map(({ display }) => display))];
  const effect = `after ${listSome(displays, "or")} the parser always reads on if it can`;
  return { lines: [`sticky { ${displays.join(", ")} }`], effect };
}

/** A name or a number could end, and another start at once. */
function wordDeclaration(grammar: Grammar, { actions, texts: [written] }: Witness): Declaration | undefined {
  const distinguish = grammar.settings.distinguishLexemes ? [] : ["distinguish lexemes"];
  if (grammar.rules[~actions[1]]!.lexical && distinguish.length > 0 && grammar.tokens.some(({ lexeme }) => lexeme)) {
    return { lines: distinguish, effect: "a lexeme takes all the characters that it can" };
  }
  const word = written?.ancestors.map(({ token }) => token).find((token) =>
    grammar.tokens[token]!.kind === "named" && !grammar.tokens[token]!.nullable
  );
  if (word === undefined || !isWordLike(grammar, word)) return undefined;
  const { display } = grammar.tokens[word]!;
  return {
    lines: [`lexeme { ${display} }`, ...distinguish],
    effect: `${display} is one word that takes all the characters that it can`,
  };
}

/** It is made of characters alone, with no nesting. */
function isWordLike({ tokens, rules, start }: Grammar, word: number): boolean {
  const parts = new Set([word]);
  for (const part of parts) {
    const { kind, lexeme, inner } = tokens[part]!;
    if (part === start || lexeme || kind === "keyword" || kind === "external") return false;
    const elements = inner === undefined ? tokens[part]!.rules.map((rule) => rules[rule]!.right) : [[inner]];
    if (elements.some((right) => right.slice(1, -1).includes(word))) return false;
    for (const element of elements.flat()) parts.add(element);
  }
  return true;
}
