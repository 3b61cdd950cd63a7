/** `entry points`: a function to start from each, and one for its value. */
import { c, type Fragment, when } from "./fragment.ts";
import { constantsOf } from "./names.ts";
import type { CPlan } from "./plan.ts";
import type { ValueType } from "./types.ts";

export interface EntryFunctions {
  /** What `PCB.ag_entry` is during such a parse: the state that it starts in, above one entry with no value. */
  readonly state: number;
  /** Parses, or in an event driven parser initializes. */
  readonly starter: string;
  readonly getter: string;
  readonly type: ValueType | undefined;
}

export function entriesOf(plan: CPlan): EntryFunctions[] {
  const { automaton: { entryPoints }, input, types } = plan;
  if (entryPoints.length === 0) return [];
  const numbers = new Map(entryPoints.map(({ name }, index) => [name, index]));
  const namesLike = (pattern: string): string[] => constantsOf(plan, pattern, numbers).map(([name]) => name);
  const starters = namesLike(input === "event" ? "init_$_%" : "$_parse_%");
  const getters = namesLike("$_%_value");
  return entryPoints.map(({ state, token }, index) => (
    { state, starter: starters[index]!, getter: getters[index]!, type: types.of(token) }
  ));
}

/** The types that the result of a parse can have, from the grammar token's on. */
export function resultTypes({ automaton: { entryPoints }, grammar, types }: CPlan): (ValueType | undefined)[] {
  return [grammar.start, ...entryPoints.map(({ token }) => token)].map((token) => types.of(token));
}

/** The C expression for the depth below which recovery must not pop. */
export function bottomOf({ automaton }: CPlan): Fragment {
  return automaton.entryPoints.length > 0 ? c`((PCB).ag_entry != 0)` : c`0`;
}

/** Statements that end the initializer, for the state in `ag_entry`. */
export function enterStatements({ automaton }: CPlan): Fragment {
  return when(
    automaton.entryPoints.length,
    c`(PCB).ag_entry = ag_entry;
  if (ag_entry && ag_open_entry(PCB_POINTER)) ag_enter(PCB_POINTER, ag_entry);`,
  );
}
