/**
 * Makes overlapping sets into terminals that do not overlap. A set that is exactly one piece of the partition is that
 * terminal; every other set becomes a nonterminal with a rule for each of its pieces.
 */
import { partition } from "./character_set.ts";
import type { Draft } from "./draft.ts";
import type { TerminalRange } from "./grammar.ts";
import { spellSet } from "./notation.ts";

/** Partitions the given set tokens, and returns those that are now the terminals. */
export function partitionSets(draft: Draft, sets: readonly number[]): number[] {
  const pieces = partition(
    sets.map((token) => draft.token(token).characters!),
    (ranges, member) => draft.countRanges(ranges, draft.token(sets[member]!).span),
  );
  const pieceCounts = sets.map(() => 0);
  for (const { members } of pieces) for (const member of members) pieceCounts[member]!++;

  return pieces.map(({ characters, members }) => {
    const owners = members.map((member) => sets[member]!);
    const equals = owners.filter((_, index) => pieceCounts[members[index]!] === 1);
    // A name such as `unary minus` stands for one use of a character, so the bare character is the better terminal.
    const terminal = equals.find((token) => draft.token(token).name === undefined) ?? equals[0] ??
      draft.addToken("set", spellSet(characters), draft.token(owners[0]!).span, { characters });
    for (const owner of owners) {
      if (owner !== terminal) draft.addRule([owner], [terminal], "set", draft.token(owner).span);
    }
    return terminal;
  });
}

export function characterMap(draft: Draft, setTerminals: readonly number[]): TerminalRange[] {
  return setTerminals.flatMap((token) => {
    const { characters, terminal } = draft.token(token);
    return characters!.map(([low, high]) => ({ low, high, terminal }));
  }).sort((left, right) => left.low - right.low);
}
