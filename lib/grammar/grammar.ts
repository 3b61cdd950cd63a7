/**
 * A grammar as plain rules: every virtual production, overlapping set and `disregard` has been written out.
 * Tokens and rules are referred to by their index. Token 0 stands for input that the grammar does not know, and
 * rule 0 derives the whole input. Its left side has one more rule for each entry point; these are the start rules.
 */
import type { Span } from "../diagnostic.ts";
import type { Associativity, Code, Destructor, Encoding, Name, Target } from "../syntax/statement.ts";
import { type CharacterSet, rangeIndex } from "./character_set.ts";
import type { SettingKey, Settings } from "./settings.ts";

/**
 * - `special`: token 0, the end marker, the marker of an entry point, and the left side of the start rules
 * - `named`: a nonterminal that the user named
 * - `external`: a named terminal with no definition: `error`, or a token that a scanner supplies
 * - `set`: a terminal if no other set overlaps it, else a nonterminal with one rule for each piece
 * - `keyword`: always a terminal
 * - `virtual`, `action`: the nonterminal made for a virtual production (or a part of one), or an immediate action
 * - `padded`: a lexeme or terminal followed by disregarded text; its one rule is `padded -> inner, skip`
 */
export type TokenKind = "special" | "named" | "external" | "set" | "keyword" | "virtual" | "action" | "padded";

export interface Precedence {
  /** From 1; higher binds tighter. */
  readonly level: number;
  readonly associativity: Associativity;
}

export interface Token {
  kind: TokenKind;
  /** The token in the user's notation: `digit`, `'+'`, `"if"`, `digit...`. A padded token shares its inner one's. */
  display: string;
  /** The name that the user gave it, if any. */
  name?: string;
  /** For an instance of a production with parameters: that production's name. `name` then holds the arguments too. */
  template?: string;
  /** From `describe`: what messages call it. */
  description?: string;
  /** Its definition, else its first mention. */
  span: Span;
  /** Its index in `Grammar.terminals`, or -1 for a nonterminal. */
  terminal: number;
  /** The rules that derive it. */
  rules: number[];
  /** The type of its value. Absent for `void`, and in TypeScript where it is inferred from the rules. */
  type?: string;
  /** Under `syntax tree`, if it has no declared type: a production's type is inferred, and a set gives its text. */
  buildsTree: boolean;
  /** The destructor that names it, which overrides that of its type. */
  destructor?: Destructor;
  /** Some procedure, or the result of the parse, may receive its value. */
  valued: boolean;
  /** For a set: its codes. */
  characters?: CharacterSet;
  /** For a set that was written as one character: its code. */
  literal?: number;
  /** For a keyword. */
  keyword?: KeywordFacts;
  /** For a padded token: what it pads. */
  inner?: number;
  /** For a copy, made for a scope or to write out an optional part: the token that it copies. */
  original?: number;
  /** For `%not`: the sets and keywords that must not come next. */
  excluded?: readonly number[];
  precedence?: Precedence;
  /** It can match no input at all. */
  nullable: boolean;
  sticky: boolean;
  hidden: boolean;
  /** Declared in a `lexeme` statement. */
  lexeme: boolean;
  /** The word token, or a lexeme that ends as a word does. It takes all it can. */
  wordlike: boolean;
  /** Named in a `disregard` statement, or made for what a scope skips. */
  disregarded: boolean;
  subgrammar: boolean;
}

export interface KeywordFacts {
  /** As the grammar first spells it. */
  readonly text: string;
  /** What it matches; passed through `foldCase` if the grammar ignores case. */
  readonly codes: readonly number[];
  /** The index in `Grammar.wordSets` of the codes that must not follow it, or -1. */
  wordSet: number;
  /** The word token matches it. */
  isWord: boolean;
  /** Its characters never occur as anything else; if it is a word, they are refused as the word token. */
  reserved: boolean;
  /** It does not beat other readings of its characters. */
  soft: boolean;
}

/**
 * Where a rule's value comes from if it has no procedure: its first element that is no `%not`, the zero of its type, or one of the
 * steps that collect a repetition into an array (TypeScript only). A new list holds all the elements of its rule, and
 * "append" adds the last element to the first.
 */
export type ValueSource = "first" | "zero" | "empty list" | "new list" | "append";

export interface Parameter {
  readonly name: string;
  /** The element's place, counted from the rule's first. Negative for an immediate action, which looks back. */
  readonly offset: number;
  readonly token: number;
  readonly span: Span;
}

/** The names that a TypeScript procedure may use besides its parameters. */
export const SPECIAL_NAMES = ["$text", "$span", "$position", "$state", "$reduceAs", "$fail"] as const;
export type SpecialName = typeof SPECIAL_NAMES[number];

/**
 * What a rule gives under `syntax tree`: a node with a field for each parameter, those fields alone, the value of its
 * one parameter, or the text that it matched.
 */
export type Recipe =
  | { readonly gives: "node"; readonly kind: string; readonly hasText: boolean }
  | { readonly gives: "fields" | "element" | "text" };

export interface Procedure {
  /** From 1, in the order of the files. */
  number: number;
  readonly code: Code;
  readonly parameters: readonly Parameter[];
  /** If ag made it. Its code then has no text, but tells the names that it needs. */
  readonly recipe?: Recipe;
}

export interface Rule {
  /** More than one in a semantically determined production. */
  left: number[];
  right: number[];
  /**
   * The elements as the user wrote them, if lib/lalr has put others in their places: a piece of a set, an optional part
   * that is there, or a stand-in. The copies of one rule are adjacent, and share this array and their procedure.
   */
  written?: readonly number[];
  /** It is a copy of the rule before it that leaves out an optional part. Its procedure has the same number. */
  isShortened?: boolean;
  span: Span;
  procedure?: Procedure;
  /** The parameters that the user wrote in it, whether or not it has a procedure. */
  parameters?: readonly Parameter[];
  /** From `%as`. */
  nodeKind?: Name;
  value: ValueSource;
  precedence?: Precedence;
  /** Who wrote it: the user (also inside braces or brackets), or the pass that expands the named construct. */
  origin: "user" | "start" | "virtual" | "set" | "disregard";
  /** It is part of a lexeme or of disregarded text, so nothing is skipped between its elements. */
  lexical: boolean;
}

/** One of the `entry points`. */
export interface DeclaredEntryPoint {
  readonly name: string;
  readonly token: number;
  /** The terminal token that begins its start rule. No input maps to it, and no message should expect it. */
  readonly marker: number;
}

/** The codes `low` to `high` belong to the terminal of this index. */
export interface TerminalRange {
  readonly low: number;
  readonly high: number;
  readonly terminal: number;
}

/** The code of the target language that is not tied to a rule. */
export interface TargetCode {
  readonly prologue?: Code;
  readonly embedded: readonly Code[];
  readonly pcbExtensions: readonly Code[];
  readonly headerExtensions: readonly Code[];
  readonly wrappers: readonly string[];
  readonly destructors: readonly Destructor[];
  readonly renamedMacros: ReadonlyMap<string, string>;
}

/** The terminal index of input that the grammar does not know. */
export const UNKNOWN = 0;
/** The terminal index of "whatever follows the grammar token, or a subgrammar token". No input maps to it. */
export const END = 1;

/** A grammar that is ready for analysis. */
export interface Grammar {
  /** The syntax file's name as it was given. */
  readonly file: string;
  /** The name of each included file, in the order of reading, and its path from the folder of the syntax file. */
  readonly includes: ReadonlyMap<string, string>;
  readonly encoding: Encoding;
  readonly target: Target;
  readonly settings: Settings;
  /** Where each setting was last written. */
  readonly settingSpans: ReadonlyMap<SettingKey, Span>;
  readonly tokens: readonly Token[];
  readonly rules: readonly Rule[];
  /** The token of each terminal index, starting with `UNKNOWN` and `END`. */
  readonly terminals: readonly number[];
  /** The grammar token. */
  readonly start: number;
  readonly entries: readonly DeclaredEntryPoint[];
  /** The terminal index that stands for the end of input, if the grammar has an eof token. */
  readonly eof?: number;
  /** Every terminal index that the eof token can be. */
  readonly eofTerminals: readonly number[];
  /** The terminal index of the error token, if a rule uses it. */
  readonly error?: number;
  /** The token for any run of disregarded text, even an empty one. */
  readonly skip?: number;
  /** That token, and the like one of each scope of `disregard ... in`. */
  readonly skips: readonly number[];
  /** A run of disregarded text ends where a rule wants its next piece. lib/lalr sets this where it can matter. */
  readonly endsRunsEarly?: boolean;
  /** The word token. */
  readonly word?: number;
  /** A null token that lets other tokens take a reserved word where the word token could start; see lalr/words.ts. */
  readonly bypass?: number;
  /** The terminal indexes of the three tokens of `indentation`. No character maps to them, and none is padded. */
  readonly indentation?: { readonly newline: number; readonly indent: number; readonly dedent: number };
  /** No terminal is defined, so a scanner supplies token numbers instead of character codes. */
  readonly tokenInput: boolean;
  /** A rule uses a name from an `enum` statement, which suggests that a scanner supplies the codes. */
  readonly enumerated: boolean;
  readonly universe: { readonly low: number; readonly high: number };
  /** Sorted and disjoint; a code in none of them is `UNKNOWN`. */
  readonly characterMap: readonly TerminalRange[];
  /** The sets of `distinguish keywords`, and those with which words go on. */
  readonly wordSets: readonly CharacterSet[];
  /** The token that each name in the rules stands for; a definition can give a token a second name. */
  readonly namedTokens: ReadonlyMap<string, number>;
  /** The codes that `enum` statements and definitions of single characters name, for scanners. */
  readonly namedCodes: ReadonlyMap<string, number>;
  readonly code: TargetCode;
}

/** The terminal that sorted ranges give a code, or 0, which is `UNKNOWN`. */
export function terminalOfCode(ranges: readonly TerminalRange[], code: number): number {
  const range = ranges[rangeIndex(ranges, code, ({ low }) => low)];
  return range && code <= range.high ? range.terminal : 0;
}

/** Rule 0, then the start rule of each entry point. Reducing any of them accepts. */
export function startRules({ tokens, rules }: Pick<Grammar, "tokens" | "rules">): readonly number[] {
  return tokens[rules[0]!.left[0]!]!.rules;
}

/** Whether a rule stands outside lexemes, and does more than pad a token or give a piece of a set. */
export function isOuter({ lexical, origin }: Rule): boolean {
  return !lexical && origin !== "set" && origin !== "disregard";
}
