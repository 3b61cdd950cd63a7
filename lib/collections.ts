/** Helpers for collections. Most stand in for `Map.groupBy` and the methods of `Set`, which Node 20 lacks. */

/** Groups keep the order of their first items. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}

export function isSubset<Item>(part: Iterable<Item>, whole: ReadonlySet<Item>): boolean {
  for (const item of part) if (!whole.has(item)) return false;
  return true;
}

export function without<Item>(items: Iterable<Item>, excluded: ReadonlySet<Item>): Item[] {
  return [...items].filter((item) => !excluded.has(item));
}

/** The item that occurs most often; of several, the one that comes first. */
export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts.size === 0 ? undefined : [...counts].reduce((best, entry) => entry[1] > best[1] ? entry : best)[0];
}
