/** Puts a syntax error into words for someone who has never seen the grammar. Every engine's message is made of these. */
import { sliceOf } from "./input.ts";
import { nearest } from "./spelling.ts";
import type { Engine, Expectation, Language, Problem } from "./state.ts";
import { holds, type Numbers } from "./tables.ts";

/** What messages call things. */
export interface Vocabulary {
  /** By token, as the grammar spells it. Token 0 is the end of input. */
  readonly names: readonly string[];
  /** By token, where a message says something else: one choice, several, or none for "any character". */
  readonly words: Readonly<Record<number, readonly string[]>>;
  /** The tokens that are sets of characters. */
  readonly sets: Numbers;
  /** By kind of pair. */
  readonly pairs: readonly string[];
  /** By terminal. */
  readonly tokens: Numbers;
  /** The names that a scanner may use for its codes. */
  readonly codes: Readonly<Record<string, number>>;
  /** The word token, and the terminals of the keywords that it can never be. */
  readonly word: number;
  readonly reserved: Numbers;
}

export interface Wording {
  /** What could have stood there, or "". */
  readonly wanted: string;
  /** What stands there. */
  readonly seen: string;
  readonly isReserved: boolean;
  /** The innermost open pair, and whether that is the likely fault. */
  readonly open?: { readonly name: string; readonly position: number; readonly isToBlame: boolean };
  /** A word that is near a keyword, with its position. */
  readonly misspelt?: { readonly word: string; readonly position: number; readonly keyword: string };
}

/** A stream keeps this much of the text that it has passed, for messages and repairs. */
export const LOOK_BACK = 256;

const MOST_CHOICES = 12;

export function wordsFor({ names, words }: Vocabulary, token: number): readonly string[] {
  return words[token] ?? [names[token]!];
}

/** What would close or continue the construct comes first, and then what would only extend it. */
export function choicesInWords(language: Language, vocabulary: Vocabulary, expected: Expectation): string {
  const isSet = (token: number): boolean => holds(vocabulary.sets, token) && wordsFor(vocabulary, token).length > 0;
  const isWithin = (token: number, other: number): boolean =>
    language.firstsOf(token).every((terminal) => language.firstsOf(other).includes(terminal));
  const sets = expected.tokens.filter(isSet);
  const saysMore = (token: number): boolean =>
    !isSet(token) || !sets.some((other) => isWithin(token, other) && !isWithin(other, token));
  const inWords = (
    tokens: readonly number[],
  ): string[] => [...new Set(tokens.filter(saysMore).flatMap((token) => wordsFor(vocabulary, token)))];

  const foremost = inWords(expected.foremost);
  const others = inWords(expected.tokens).filter((choice) => !foremost.includes(choice));
  // Brackets and separators are what the reader is likely to have left out. Other marks, if many, go under one name.
  const isMark = (choice: string): boolean => /^['"]\W/.test(choice);
  const marks = others.filter(isMark);
  const operators = [
    ...foremost.filter((choice) => isMark(choice) && !/^.([()[\]{},;:=]|\\.).$/.test(choice)),
    ...2 * marks.length > others.length ? others : marks,
  ];
  const rest = [...foremost, ...others].filter((choice) => !operators.includes(choice));
  const areOperators = operators.length > 5 && rest.length > 0 && marks.length > 0 && !expected.inside;
  const choices = areOperators ? [...rest, "an operator"] : [...foremost, ...others];
  if (choices.length === 0 && expected.tokens.length > 0) choices.push("a character");
  if (choices.length > MOST_CHOICES) {
    choices.splice(MOST_CHOICES - 2, Infinity, `one of ${choices.length - MOST_CHOICES + 2} more`);
  }
  const last = choices.pop() ?? "";
  return choices.length > 0 ? `${choices.join(", ")} or ${last}` : last;
}

/** A piece of the input in a message. */
function quoteText(text: string): string {
  return /^(["'`]).*\1$/.test(text) ? `the quoted text ${text}` : `'${text}'`;
}

/** `found` is the keyword or the character that stands there, as the grammar would spell it. */
export function wordingOf(engine: Engine, vocabulary: Vocabulary, problem: Problem, found: string): Wording {
  const { language, input, tables: { keywords, pairs } } = engine;
  const { position, end = position, found: terminal = 0, opened = 0 } = problem;
  const expected = problem.expected!;
  const text = sliceOf(input, position, end);
  const endsLine = /^[\n\r]/.test(text);
  const isWhole = terminal > 0 ? text.length <= (keywords?.lengths[terminal] ?? 1) : [...text].length <= 1;
  const own = terminal > 0 || text === "" ? wordsFor(vocabulary, vocabulary.tokens[terminal]!)[0]! : found;
  const seen = endsLine ? "end of line" : isWhole ? own : quoteText(text);

  const isEnd = text === "" && terminal === 0;
  const closer = expected.open && pairs!.closers[expected.open.kind]!;
  const open = expected.open && {
    name: vocabulary.pairs[expected.open.kind]!,
    position: opened,
    isToBlame: isEnd || (expected.tokens.includes(closer!) && (endsLine || /^[)\]}]/.test(text))),
  };
  const needsCloser = open?.isToBlame && expected.inside && expected.tokens.includes(closer!);
  return {
    wanted: choicesInWords(
      language,
      vocabulary,
      needsCloser ? { ...expected, tokens: [closer!], foremost: [] } : expected,
    ),
    seen,
    isReserved: isWhole && holds(vocabulary.reserved, terminal) && startsWord(language, vocabulary, expected),
    open,
    // A repair has tried the keywords, and says so if one fits.
    misspelt: keywords && !expected.inside && !problem.edits?.length
      ? findMisspelt(engine, problem, isWhole && terminal > 0 ? "" : text)
      : undefined,
  };
}

/** A described token may stand for the word token in the list, so its terminals tell. */
function startsWord(language: Language, { word }: Vocabulary, { terminals }: Expectation): boolean {
  return language.firstsOf(word).every((terminal) => terminals.includes(terminal));
}

/** The word before the error, which may have passed for a name, or else the offending word. */
function findMisspelt({ input, tables }: Engine, { position, expected }: Problem, word: string): Wording["misspelt"] {
  const { texts } = tables.keywords!;
  const isWord = (text: string): boolean => /^[a-z]./i.test(text);
  const before = sliceOf(input, Math.max(position - LOOK_BACK, 0), position);
  const [passed = "", earlier = ""] = /\b([a-z]+)[ \t]*:?[ \t]*$/i.exec(before) ?? [];
  const candidates = texts.filter((text) => isWord(text) && Math.max(text.length, earlier.length) > 3);
  const meant = !texts.some((text) => text.toLowerCase() === earlier.toLowerCase()) && nearest(earlier, candidates, 1);
  if (meant) return { word: earlier, position: position - passed.length, keyword: meant };
  const wanted = expected!.terminals.map((terminal) => texts[terminal]!).filter(isWord);
  const keyword = isWord(word) && nearest(word, wanted.filter((text) => Math.max(text.length, word.length) > 2));
  return keyword ? { word, position, keyword } : undefined;
}
