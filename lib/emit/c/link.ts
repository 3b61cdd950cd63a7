/**
 * The engine is a library of static C functions and tables, from which a parser gets only those that it refers to.
 * So it has no unused code, and no table is worked out in vain. Definitions must not refer to each other in a cycle.
 */

/** By C name: a function that writes the definition. */
export type Library = Readonly<Record<string, () => string>>;

/** Without the names that occur once for each of the user's procedures, and belong to no library. */
const REFERENCE = /(?<![\w.])ag_(?!rp_|result\b)\w+/g;

/** The definitions that `root` needs, each after those that it needs itself, grouped by library. */
export function link(root: string, ...libraries: readonly Library[]): string[] {
  const seen = new Set<string>();
  const groups = libraries.map((): string[] => []);
  const visit = (text: string): void => {
    for (const name of new Set(text.match(REFERENCE))) {
      const home = seen.has(name) ? -1 : libraries.findIndex((library) => Object.hasOwn(library, name));
      seen.add(name);
      if (home < 0) continue;
      const definition = libraries[home]![name]!();
      visit(definition);
      groups[home]!.push(definition);
    }
  };
  visit(root);
  return groups.map((group) => group.join("\n\n"));
}
