/** Lines of configuration that may settle a cause. Each is a guess until a trial confirms it. */
import { contains } from "../../grammar/character_set.ts";
import type { Grammar, Token } from "../../grammar/grammar.ts";
import { type Automaton, type Conflict, ERROR } from "../../lalr/automaton.ts";
import type { OperatorFinder } from "../causes.ts";
import { turnOf } from "../example.ts";
import type { Witness } from "../search/witness.ts";

export interface Declaration {
  readonly lines: readonly string[];
  /** What it does, to follow "so that". */
  readonly effect: string;
}

/** How most languages rank their operators, loosest first. One that is not here gets a level before them all. */
const USUAL_LEVELS = [
  "right = := += -= *= /=",
  "right ? :",
  "left || or",
  "left && and",
  "right not",
  "left == != <> < > <= >=",
  "left |",
  "left &",
  "left << >>",
  "left + -",
  "left * / % div mod",
  "right ! ~",
  "right ^ **",
  "left . ( [",
].map((level) => level.split(" "));

/** The likeliest first. */
export function declarationsFor(
  automaton: Automaton,
  conflicts: readonly Conflict[],
  witness: Witness,
  operatorsOf: OperatorFinder,
): Declaration[] {
  if (witness.verdict === "merged") return [SPLIT_STATES];
  if (witness.actions[0] < ERROR) return witness.verdict === "undecided" ? [SPLIT_STATES] : [];
  const { grammar } = automaton;
  const word = wordDeclaration(grammar, witness);
  const sticky = stickyDeclaration(automaton, conflicts);
  return [
    operatorDeclaration(automaton, conflicts, operatorsOf),
    ...grammar.skip === undefined ? [] : [word],
    danglingDeclaration(automaton, conflicts),
    sticky,
    ...grammar.skip === undefined ? [word] : [],
  ].filter((declaration) => declaration !== undefined);
}

export const SPLIT_STATES: Declaration = { lines: ["split states"], effect: "the parser keeps these contexts apart" };

function operatorDeclaration(
  { grammar, items }: Automaton,
  conflicts: readonly Conflict[],
  operatorsOf: OperatorFinder,
): Declaration | undefined {
  if (operatorsOf(conflicts[0]!).length === 0) return undefined;
  const operators = conflicts.flatMap((conflict) => [
    ...conflict.rules.filter((rule) => !grammar.rules[rule]!.precedence).map((rule) => operatorOfRule(grammar, rule)),
    ...operatorsOf(conflict).map((item) => spelledAs(grammar, items.next[item]!, conflict.terminal)),
  ]);
  if (operators.includes(undefined)) return undefined;
  const lacking = new Map(
    (operators as Token[]).filter(({ precedence }) => !precedence).map((token) => [token.display, token]),
  );
  const levels = Map.groupBy(lacking.values(), ({ keyword, characters }) => {
    const text = keyword?.text.toLowerCase() ?? String.fromCodePoint(Math.max(0, characters?.[0]?.[0] ?? 0));
    return USUAL_LEVELS.findIndex((level) => level.includes(text, 1));
  });
  const lines = [...levels].sort(([left], [right]) => left - right).map(([level, tokens]) =>
    `${USUAL_LEVELS[level]?.[0] ?? "left"} { ${tokens.map(({ display }) => display).join(", ")} }`
  );
  const isAlone = lines.length === 1 && !grammar.tokens.some(({ precedence }) => precedence);
  const effect = isAlone
    ? `it groups to the ${lines[0]!.split(" ")[0]}`
    : "each operator has a level; a later line binds tighter, so put them in the order that you mean";
  return lines.length === 0 ? undefined : { lines, effect };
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
  const displays = [...new Set(tokens.map(({ display }) => display))].join(", ");
  return { lines: [`sticky { ${displays} }`], effect: `after ${displays} the parser always reads on if it can` };
}

/** A name or a number could end, and another start at once. */
function wordDeclaration(grammar: Grammar, { actions, texts: [written] }: Witness): Declaration | undefined {
  const distinguish = grammar.settings.distinguishLexemes ? [] : ["distinguish lexemes"];
  if (grammar.rules[~actions[1]]!.lexical && distinguish.length > 0 && grammar.tokens.some(({ lexeme }) => lexeme)) {
    return { lines: distinguish, effect: "a lexeme takes all the characters that it can" };
  }
  const word = written && turnOf(written).ancestors.find(({ token }) => grammar.tokens[token]!.kind === "named")?.token;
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
    if (elements.some((right) => right.includes(word, 1))) return false;
    for (const element of elements.flat()) parts.add(element);
  }
  return true;
}

/** The token that gives a rule its precedence: its last terminal, or else a named token between its operands. */
function operatorOfRule(grammar: Grammar, rule: number): Token | undefined {
  const elements = grammar.rules[rule]!.right.map((token) => unpadded(grammar, token));
  return elements.findLast(isMark) ??
    elements.slice(0, -1).findLast((token) => token.name !== undefined && token !== elements.at(-1));
}

/** The element of a rule if it is a set that holds the terminal, else the terminal. */
function spelledAs(grammar: Grammar, element: number, terminal: number): Token {
  const [written, own] = [unpadded(grammar, element), grammar.tokens[grammar.terminals[terminal]!]!];
  return own.characters && contains(written.characters ?? [], own.characters[0]![0]) ? written : own;
}

function unpadded({ tokens }: Grammar, token: number): Token {
  return tokens[tokens[token]!.inner ?? token]!;
}

/** The user wrote it as a terminal. */
function isMark({ kind }: Token): boolean {
  return kind === "set" || kind === "keyword" || kind === "external";
}
