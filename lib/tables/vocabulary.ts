/** What messages call tokens. They are for people who have never seen the grammar, so a set is put into words. */
import { type CharacterSet, contains, difference, intersection, setOf } from "../grammar/character_set.ts";
import type { Grammar, Token } from "../grammar/grammar.ts";
import { spellCharacter } from "../grammar/notation.ts";
import type { Vocabulary } from "../runtime/wording.ts";

const [DIGITS, CAPITALS, SMALL] = [[0x30, 0x39], [0x41, 0x5a], [0x61, 0x7a]] as const;

/** The first that a set holds is taken out of it, and so on. */
const CLASSES: readonly (readonly [string, CharacterSet])[] = [
  ["a letter", [CAPITALS, SMALL]],
  ["a small letter", [SMALL]],
  ["a capital letter", [CAPITALS]],
  ["a hexadecimal digit", [DIGITS, [0x41, 0x46], [0x61, 0x66]]],
  ["a digit", [DIGITS]],
];

const CHARACTERS: Readonly<Record<number, string>> = {
  9: "a tab",
  10: "end of line",
  13: "end of line",
  32: "a blank",
};

/** A set that leaves more ranges than this has no short description. */
const MOST_RANGES = 10;

/** The choices that a set stands for. There is none for a complement, or one that holds nearly every character. */
function setInWords(set: CharacterSet): string[] {
  const missing = difference([[0x21, 0x7e]], set).reduce((sum, [low, high]) => sum + high - low + 1, 0);
  if (missing < 16 || (contains(set, 1) && contains(set, 0x7f))) return [];
  let rest = difference(set, [[-Infinity, 0]]);
  const words = CLASSES.flatMap(([name, members]) => {
    if (difference(members, rest).length > 0) return [];
    rest = difference(rest, members);
    return [name];
  });
  if (words.length > 0) rest = intersection(rest, [[0, 0x7f]]);
  if (rest.length > MOST_RANGES) return [...words, "some other characters"];
  const spell = (code: number): string => CHARACTERS[code] ?? spellCharacter(code);
  const spellRange = ([low, high]: readonly [number, number]): string[] =>
    high - low > 2
      ? [`${spell(low)} to ${spell(high)}`]
      : Array.from({ length: high - low + 1 }, (_, at) => spell(low + at));
  return [...new Set([...words, ...setOf(rest).flatMap(spellRange)])];
}

function wordsOf(grammar: Grammar, token: Token): string[] | undefined {
  const { description, name, characters, keyword, terminal } = token;
  const { indentation, eofTerminals, settings } = grammar;
  if (description !== undefined) return [description];
  if (name === settings.eofToken || (terminal >= 0 && eofTerminals.includes(terminal))) return ["end of input"];
  if (terminal === indentation?.indent) return ["an indented line"];
  if (terminal === indentation?.dedent) return ["the end of the block"];
  if (keyword) return keyword.text === "\r\n" ? ["end of line"] : undefined;
  if (!characters || grammar.enumerated) return undefined;
  const [low, high] = characters.length === 1 ? characters[0]! : [0, 1];
  // A message shows a punctuation mark itself, since that is clearer than its name.
  const isMark = low === high && low > 0x20 && low < 0x7f;
  return name === undefined || isMark || setInWords(characters).length === 0 ? setInWords(characters) : undefined;
}

/** The names that a scanner may use, with their codes. */
export function scannerCodes({ tokenInput, namedCodes, namedTokens, tokens, error }: Grammar): [string, number][] {
  if (!tokenInput) return [...namedCodes];
  const named = [...namedTokens].map(([name, token]): [string, number] => [name, tokens[token]!.terminal]);
  return named.filter(([, terminal]) => terminal >= 0 && terminal !== error);
}

/** With `mentioned`, the other tokens get no names, which keeps a parser small. */
export function vocabularyOf(grammar: Grammar, pairs: readonly string[], mentioned?: ReadonlySet<number>): Vocabulary {
  const { tokens, terminals, settings, eof, word } = grammar;
  const end = eof === undefined ? "end of input" : settings.eofToken;
  const kept = [...mentioned ?? tokens.keys()].filter((token) => token > 0);
  const words = kept.flatMap((index): [number, string[]][] => {
    const own = wordsOf(grammar, tokens[index]!);
    return own && own.join() !== tokens[index]!.display ? [[index, own]] : [];
  });
  const isReserved = (terminal: number): boolean => {
    const { keyword } = tokens[terminals[terminal]!]!;
    return keyword !== undefined && keyword.reserved && keyword.isWord;
  };
  return {
    names: tokens.map(({ display }, token) => token === 0 ? end : mentioned?.has(token) === false ? "" : display),
    words: Object.fromEntries([[0, ["end of input"]], ...words]),
    sets: kept.filter((token) => tokens[token]!.kind === "set"),
    pairs,
    tokens: terminals,
    codes: Object.fromEntries(scannerCodes(grammar)),
    word: word ?? -1,
    reserved: word === undefined ? [] : [...terminals.keys()].filter(isReserved),
  };
}
