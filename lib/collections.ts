/** Stand-ins for `Map.groupBy` and the methods of `Set`, which the oldest host of the library, Node 20, lacks. */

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
