/** What the interpreter runs: an automaton as the engine takes it, and the way from a text to its input. */
import { type Grammar, startRules, terminalOfCode, type Token, UNKNOWN } from "../grammar/grammar.ts";
import { spellCharacter } from "../grammar/notation.ts";
import type { Automaton } from "../lalr/automaton.ts";
import type { Language } from "../runtime/state.ts";
import type { Vocabulary } from "../runtime/wording.ts";
import { pairTables } from "../tables/pairs.ts";
import { vocabularyOf } from "../tables/vocabulary.ts";
import { TARGETS } from "../targets.ts";
import { languageOf } from "./language.ts";

/** What one unit of input is. `tokens` are written as names with blanks between them. */
export type InputKind = "code points" | "bytes" | "tokens";

export interface Program {
  readonly automaton: Automaton;
  readonly inputKind: InputKind;
  /** The terminal index that is supplied at the end of input; `UNKNOWN` if there is none. */
  readonly eof: number;
  readonly language: Language;
  readonly vocabulary: Vocabulary;
  /** For `tokens`: each word and its code; the first word for a code is the best. */
  readonly words: readonly (readonly [word: string, code: number])[];
  /** How the grammar spells each ASCII character. */
  readonly spellings: readonly string[];
  /** By token: whether a tree can show its elements. Nothing is kept of the inside of a lexeme or of skipped text. */
  readonly branches: readonly boolean[];
}

/** `tokens` overrides the guess whether a scanner feeds the parser. */
export function programOf(automaton: Automaton, tokens: boolean = isScanned(automaton.grammar)): Program {
  const { grammar } = automaton;
  const { settings } = grammar;
  const characters = TARGETS[grammar.target].usesBytes && !settings.unicode ? "bytes" : "code points";
  const inputKind = tokens || grammar.tokenInput ? "tokens" : characters;
  const spellings = Array.from({ length: 0x80 }, (_, code) => code === 0 ? "'\\0'" : spellCharacter(code));
  const words = inputKind === "tokens" ? wordsOf(grammar, spellings) : [];
  const eof = eofOf(grammar, inputKind);
  const eofToken = grammar.namedTokens.get(settings.eofToken) ?? grammar.terminals[eof]!;
  const endName = eof === UNKNOWN ? "end of input" : grammar.tokens[eofToken]!.display;
  const pairs = pairTables(automaton);
  const known = vocabularyOf(grammar, pairs.names);
  const vocabulary = { ...known, names: known.names.with(0, endName) };
  const language = languageOf(automaton, eof, pairs);
  return { automaton, inputKind, eof, language, vocabulary, words, spellings, branches: branchesOf(grammar) };
}

/** The terminal index of a code; 0, which is `UNKNOWN`, if the grammar has no use for it. */
export function terminalFor(grammar: Grammar, code: number): number {
  return grammar.tokenInput ? Math.max(code, 0) : terminalOfCode(grammar.characterMap, code);
}

/** Whether a tree shows the token as its text. */
export function isLeaf({ terminal, kind, lexeme, disregarded }: Token): boolean {
  return terminal >= 0 || kind === "set" || lexeme || disregarded;
}

/** A C parser gets its end code from the caller, so its grammar may call that code anything, such as `EOF = -1`. */
function eofOf(grammar: Grammar, inputKind: InputKind): number {
  if (grammar.eof !== undefined || TARGETS[grammar.target].seesEnd) return grammar.eof ?? UNKNOWN;
  const codes = grammar.settings.pointerInput || inputKind === "tokens" ? [-1, 0] : [-1];
  const code = codes.find((code) => grammar.tokens.some(({ literal }) => literal === code));
  return code === undefined ? UNKNOWN : terminalFor(grammar, code);
}

function branchesOf({ tokens, rules, skips }: Grammar): boolean[] {
  // In a syntax tree, a lexeme may have fields.
  const hasFields = (rule: number): boolean =>
    Boolean(rules[rule]!.procedure?.recipe && rules[rule]!.parameters?.length);
  const isOpen = (token: Token): boolean => !isLeaf(token) || token.rules.some(hasFields);
  // Not simply the grammar token, which has disregarded text added to it if it is a lexeme.
  const reached = new Set(startRules({ tokens, rules }).map((rule) => rules[rule]!.right.at(-1)!));
  for (const token of reached) {
    if (!isOpen(tokens[token]!)) continue;
    for (const rule of tokens[token]!.rules) {
      const { left, right, origin } = rules[rule]!;
      for (const other of [...left, ...right]) if (origin !== "disregard" || !skips.includes(other)) reached.add(other);
    }
  }
  return tokens.map((token, index) => reached.has(index) && isOpen(token));
}

function isScanned({ settings, tokens, universe, enumerated }: Grammar): boolean {
  if (tokens.some(({ keyword, terminal }) => keyword && terminal >= 0)) return false;
  return enumerated || settings.inputValues || (!settings.unicode && universe.high > 0xff);
}

function wordsOf(grammar: Grammar, spellings: readonly string[]): [string, number][] {
  const words = new Map<string, number>();
  const add = (name: string, code: number): void => {
    const word = name.startsWith("'") ? name : name.replaceAll(" ", "_");
    if (!words.has(word)) words.set(word, code);
  };
  if (grammar.tokenInput) {
    for (const [name, token] of grammar.namedTokens) {
      const { terminal } = grammar.tokens[token]!;
      if (terminal >= 0 && terminal !== grammar.error) add(name, terminal);
    }
    return [...words];
  }
  for (const [name, code] of grammar.namedCodes) add(name, code);
  spellings.forEach((spelling, code) => {
    if (spelling.length === 3 && code !== 0x20) add(String.fromCharCode(code), code);
    add(spelling, code);
  });
  return [...words];
}
