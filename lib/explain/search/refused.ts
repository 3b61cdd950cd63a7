/** Finds inputs in which the characters of a keyword are meant as something else. */
import { terminalOfCode } from "../../grammar/grammar.ts";
import { foldCase } from "../../grammar/unicode.ts";
import { keywordOf } from "../../lalr/step.ts";
import { derive, leavesOf } from "./derivation.ts";
import type { Explorer, SharedStack } from "./explorer.ts";
import { finish } from "./finish.ts";
import { write, type Written } from "./text.ts";

/** A character or a keyword, with its codes. */
export interface KeywordPiece {
  readonly terminal: number;
  readonly codes: readonly number[];
}

/** Whole inputs that go on from the stack with the keyword's characters, read as other terminals. */
export function* textsWithout(
  explorer: Explorer,
  stack: SharedStack,
  keyword: number,
  limit: number,
): Generator<Written> {
  for (const pieces of waysToCut(explorer, explorer.costs.codes[keyword]!)) {
    if (explorer.steps > limit) return;
    const written = pieces[0]!.terminal === keyword ? undefined : textWith(explorer, stack, pieces, limit);
    if (written) yield written;
  }
}

/** A whole input that goes on from the stack with the pieces, and nothing between them. */
export function textWith(
  explorer: Explorer,
  stack: SharedStack,
  pieces: readonly KeywordPiece[],
  limit: number,
): Written | undefined {
  const opening = pieces.map(({ terminal }) => terminal);
  const trails = finish(explorer, { stack, actions: [undefined], opening }, limit);
  const derivation = trails && derive(explorer, stack, trails[0]);
  if (!derivation) return undefined;
  const leaves = leavesOf(derivation.root);
  const own = leaves.slice(leaves.indexOf(derivation.next!)).slice(0, pieces.length);
  own.forEach((leaf, index) => leaf.codes = pieces[index]!.codes);
  return write(explorer, [derivation], own.slice(1))[0];
}

/** Into single characters first. The last piece may be a keyword that reaches past the codes. */
function* waysToCut(explorer: Explorer, codes: readonly number[]): Generator<KeywordPiece[]> {
  explorer.steps++;
  if (codes.length === 0) return yield [];
  for (const piece of firstPieces(explorer, codes)) {
    for (const rest of waysToCut(explorer, codes.slice(piece.codes.length))) yield [piece, ...rest];
  }
}

export function firstPieces(
  { automaton: { grammar }, matcher, costs }: Explorer,
  codes: readonly number[],
): KeywordPiece[] {
  const folded = codes.map((code) => foldCase(code, grammar.settings));
  const keywords = matcher.startingWith(folded[0]!)
    .filter((terminal) => keywordOf(grammar, terminal)!.codes.every((code, index) => code === (folded[index] ?? code)))
    .map((terminal) => ({ terminal, codes: costs.codes[terminal]! }));
  return [{ terminal: terminalOfCode(grammar.characterMap, codes[0]!), codes: codes.slice(0, 1) }, ...keywords];
}
