/** The choices that a reading has taken at forks, in order, as a rope: joining two takes constant time. */

export interface Decisions {
  /** The rank of the first choice. With a `size` of 1, that was taken in this state at this time. */
  readonly rank: number;
  readonly state: number;
  readonly time: number;
  readonly size: number;
  readonly left: Decisions | undefined;
  readonly right: Decisions | undefined;
}

export function decision(state: number, time: number, rank: number): Decisions {
  return { rank, state, time, size: 1, left: undefined, right: undefined };
}

export function joinDecisions(left: Decisions | undefined, right: Decisions | undefined): Decisions | undefined {
  if (!left || !right) return left ?? right;
  return { rank: left.rank, state: 0, time: 0, size: left.size + right.size, left, right };
}

/** Of two ways from the same place, whether the first takes the earlier choice where they part. */
export function winsTie(first: Decisions | undefined, second: Decisions | undefined): boolean {
  if (!first || !second) return !first && second !== undefined;
  for (const [own, other] = [[first], [second]]; own.length > 0 && other.length > 0;) {
    const [mine, theirs] = [own.pop()!, other.pop()!];
    if (mine.rank !== theirs.rank) return mine.rank < theirs.rank;
    if (mine === theirs || mine.size + theirs.size === 2) continue;
    if (mine.size >= theirs.size) own.push(mine.right!, mine.left!);
    else own.push(mine);
    if (mine.size >= theirs.size) other.push(theirs);
    else other.push(theirs.right!, theirs.left!);
  }
  return first.size < second.size;
}

/** By time and state: the rank that all these ropes took there, or -1 where they differ. */
export function agreedRanks(ropes: Iterable<Decisions | undefined>): Map<number, Map<number, number>> {
  const ranks = new Map<number, Map<number, number>>();
  const seen = new Set(ropes);
  for (const rope of seen) {
    if (rope?.left) seen.add(rope.left).add(rope.right);
    else if (rope) {
      const byState = ranks.get(rope.time) ?? new Map<number, number>();
      ranks.set(
        rope.time,
        byState.set(rope.state, (byState.get(rope.state) ?? rope.rank) === rope.rank ? rope.rank : -1),
      );
    }
  }
  return ranks;
}
