/**
 * The engine is a library of static C functions and tables, from which a parser gets only those that it refers to.
 * So it has no unused code, and no table is worked out in vain. Definitions must not refer to each other in a cycle.
 */
import { type Fragment, paragraphs } from "./fragment.ts";

/** By C name: a function that writes the definition. */
export type Library = Readonly<Record<string, () => Fragment>>;

/** The definitions that `root` needs, each after those that it needs itself, grouped by library. */
export function link(root: Fragment, ...libraries: readonly Library[]): Fragment[] {
  const seen = new Set<string>();
  const groups = libraries.map((): Fragment[] => []);
  const define = (name: string): void => {
    seen.add(name);
    const home = libraries.findIndex((library) => Object.hasOwn(library, name));
    if (home < 0) return;
    const definition = libraries[home]![name]!();
    visit(definition);
    groups[home]!.push(definition);
  };
  const visit = ({ parts }: Fragment): void => {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!;
      if (typeof part !== "object") continue;
      if (part.kind === "fragment") visit(part);
      else if (part.kind === "reference" && !seen.has(part.text)) define(part.text);
    }
  };
  visit(root);
  return groups.map(paragraphs);
}
