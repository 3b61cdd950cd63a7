/** The characters of a named set, for an editor. A grammar keeps only the sets that are tokens, and may have errors. */
import { LimitExceeded, withinLimits } from "../limits.ts";
import type { Encoding, Name, Statement } from "../syntax/statement.ts";
import type { CharacterSet } from "./character_set.ts";
import type { Configured } from "./configure.ts";
import { gatherDefinitions } from "./definitions.ts";
import { Draft } from "./draft.ts";
import { Sets } from "./sets.ts";

/** Nothing if the name is not a set, or if its definition has an error. */
export function charactersOf(
  name: Name,
  statements: readonly Statement[],
  { settings, target }: Configured,
  encoding: Encoding,
): CharacterSet | undefined {
  const draft = new Draft(settings, target, { encoding, includes: new Map(), gaps: [] });
  const result = withinLimits(() => {
    const sets = new Sets(draft, gatherDefinitions(draft, statements), statements);
    const before = draft.diagnostics.length;
    const characters = sets.evaluate(name);
    return draft.diagnostics.length === before ? characters : undefined;
  });
  return result instanceof LimitExceeded ? undefined : result;
}
