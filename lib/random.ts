/** Seeded pseudo-random numbers, so that sample sentences and property tests repeat exactly. */

export interface Random {
  /** An integer from 0 up to, but not including, `bound`. */
  below(bound: number): number;
  /** One member of a list that is not empty. */
  pick<Member>(members: ArrayLike<Member>): Member;
}

export function createRandom(seed: number): Random {
  let counter = seed | 0;
  const below = (bound: number): number => {
    // A counter stepped by the golden ratio and then scrambled: neighbouring seeds give unrelated sequences.
    counter = (counter + 0x9e3779b9) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return Math.floor(((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32 * bound);
  };
  return { below, pick: (members) => members[below(members.length)]! };
}
