/** How sample sentences are written: terminals as the plainest characters that they allow, with blanks between words. */
import { type CharacterSet, contains, intersection, LAST_CODE_POINT } from "../../grammar/character_set.ts";
import type { Token } from "../../grammar/grammar.ts";
import type { Random } from "../../random.ts";
import type { Program } from "../program.ts";

/** Text, or bytes where a parser that reads bytes needs some that are not UTF-8. */
export type Sentence = string | Uint8Array;

/** In a list of terminal tokens, a place where blanks may stand. */
export const GAP = -1;

/** Which gaps get a blank. `everywhere` includes the start and the end of a line. */
export type Spacing = "nowhere" | "between words" | "between tokens" | "everywhere";

const BLANK = 0x20;
const LINE_FEED = 0x0a;
/** The blanks for each level of indentation. */
const INDENT = 2;
/** From the most readable to the least. */
const TIERS: readonly CharacterSet[] = [
  [[BLANK, 0x7e]],
  [[LINE_FEED, LINE_FEED]],
  [[0xc0, 0x17e], [0x3b1, 0x3c9], [0x4e00, 0x4e2f], [0x1f600, 0x1f60f]],
  [[0, 0xd7ff], [0xe000, LAST_CODE_POINT]],
];
const FOREIGN = 2;

export class Alphabet {
  /** By terminal token: the index of its best tier, the end of input coming last; infinite if it cannot be written. */
  readonly ranks: readonly number[];
  readonly #program: Program;
  readonly #random: Random;
  /** By terminal token: its codes in each tier. */
  readonly #codes: readonly (readonly CharacterSet[])[];
  readonly #words: ReadonlyMap<number, string>;

  constructor(program: Program, random: Random) {
    const { tokens } = program.automaton.grammar;
    this.#program = program;
    this.#random = random;
    this.#words = new Map(program.words.toReversed().map(([word, code]) => [code, word]));
    this.#codes = tokens.map((token) => token.terminal < 0 ? [] : tiersOf(program, token));
    this.ranks = tokens.map(({ keyword, terminal }, token) => {
      const tier = keyword || this.#isOfIndentation(terminal)
        ? 0
        : this.#codes[token]!.findIndex((codes) => codes.length > 0);
      return terminal === program.eof && terminal > 0 ? TIERS.length : tier < 0 ? Infinity : tier;
    });
  }

  isEnd(token: number): boolean {
    return this.ranks[token] === TIERS.length;
  }

  isBlank(token: number): boolean {
    return contains(this.#codes[token]![0] ?? [], BLANK);
  }

  /** The end of input is not written. */
  write(tokens: readonly number[], spacing: Spacing): Sentence {
    const codes: number[] = [];
    const { tokens: all, indentation } = this.#program.automaton.grammar;
    let gap = false;
    let depth = 0;
    // The blanks that start a line are its indentation and nothing else.
    let startsLine = indentation !== undefined;
    for (const token of tokens.filter((token) => token === GAP || !this.isEnd(token))) {
      const terminal = all[token]?.terminal ?? -1;
      if (this.#isOfIndentation(terminal)) {
        if (terminal !== indentation!.newline) depth += terminal === indentation!.indent ? 1 : -1;
        else codes.push(LINE_FEED);
        startsLine = true;
        continue;
      }
      if (startsLine && token === GAP) continue;
      if (startsLine) codes.push(...new Array<number>(INDENT * Math.max(0, depth)).fill(BLANK));
      gap &&= !startsLine;
      startsLine = false;
      const next = token === GAP ? [] : this.#codesFor(token);
      if (gap && next.length > 0 && takesBlank(spacing, codes.at(-1) ?? 0, next[0]!)) codes.push(BLANK);
      codes.push(...next);
      gap = token === GAP;
    }
    return this.#spell(codes);
  }

  #isOfIndentation(terminal: number): boolean {
    return Object.values(this.#program.automaton.grammar.indentation ?? {}).includes(terminal);
  }

  #codesFor(token: number): readonly number[] {
    const { keyword } = this.#program.automaton.grammar.tokens[token]!;
    // Where case is ignored the codes are folded, and the grammar's own spelling reads better.
    if (keyword) return /^[ -~]+$/.test(keyword.text) ? [...new TextEncoder().encode(keyword.text)] : keyword.codes;
    const tiers = this.#codes[token]!;
    const foreign = this.#program.inputKind === "code points" && this.#random.below(12) === 0;
    const ranges = [...foreign ? [tiers[FOREIGN]!] : [], ...tiers].find((codes) => codes.length > 0);
    if (!ranges) return [];
    let index = this.#random.below(ranges.reduce((size, [low, high]) => size + high - low + 1, 0));
    const [low] = ranges.find(([low, high]) => index <= high - low || (index -= high - low + 1) < 0)!;
    return [low + index];
  }

  #spell(codes: readonly number[]): Sentence {
    const { inputKind, automaton } = this.#program;
    if (inputKind === "tokens") return codes.map((code) => this.#words.get(code) ?? `#${code}`).join(" ");
    if (inputKind === "code points" || codes.every((code) => code < 0x80)) {
      return codes.map((code) => String.fromCodePoint(code)).join("");
    }
    const bytes = Uint8Array.from(codes);
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
    return text.includes("\ufffd") || automaton.grammar.encoding === "windows-1252" ? bytes : text;
  }
}

function takesBlank(spacing: Spacing, before: number, after: number): boolean {
  const isWord = (code: number): boolean => code > 0x7f || /[\w.'"]/.test(String.fromCharCode(code));
  if (spacing === "between words") return isWord(before) && isWord(after);
  return spacing === "between tokens" ? before > BLANK && after > BLANK : spacing === "everywhere";
}

function tiersOf(
  { inputKind, automaton: { grammar } }: Program,
  { terminal, characters, kind }: Token,
): CharacterSet[] {
  if (grammar.tokenInput) return kind === "external" && terminal !== grammar.error ? [[[terminal, terminal]]] : [];
  if (!characters) return [];
  if (inputKind === "tokens") return [characters];
  const readable = intersection(characters, [[0, inputKind === "bytes" ? 0xff : LAST_CODE_POINT]]);
  return TIERS.map((tier) => intersection(readable, tier));
}
