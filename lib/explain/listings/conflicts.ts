/** Conflicts by state and lookahead: the open ones under their cause, the settled ones with the reason. */
import { groupBy } from "../../collections.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import type { Automaton, Conflict } from "../../lalr/automaton.ts";
import { leadsTo } from "../../lalr/cores.ts";
import type { Explanations } from "../explanation.ts";
import { describeTerminal } from "../wording.ts";
import { columns, type Listing } from "./listing.ts";
import { itemOf, type Move, moveOf } from "./states.ts";

interface ConflictEntry {
  readonly state: number;
  readonly on: string;
  /** The rules that would go on, and those that would end. */
  readonly shift: readonly { readonly rule: number; readonly text: string }[];
  readonly reduce: readonly { readonly rule: number; readonly text: string }[];
  readonly chosen: Move;
}

export function listConflicts(automaton: Automaton, { causes }: Explanations): Listing {
  const { grammar, conflicts } = automaton;
  const byPlace = new Map(
    causes.filter(({ code }) => code === "conflict")
      .flatMap((cause) => cause.places.map(({ state, terminal }) => [`${state} ${terminal}`, cause] as const)),
  );
  const data = conflicts.map((conflict) => {
    const cause = byPlace.get(`${conflict.state} ${conflict.terminal}`);
    return { ...entryOf(automaton, conflict), verdict: cause?.verdict, cause: cause?.message, line: cause?.span.line };
  });
  const byCause = groupBy(data, ({ cause, line }) => cause ? `line ${line}: ${cause}` : "past max conflicts");
  const lines = (): string[] =>
    [...byCause].flatMap(([title, entries]) => ["", title, ...linesOf(grammar, entries, () => "", "  ")]).slice(1);
  return { data, lines: () => data.length === 0 ? ["no conflicts"] : lines() };
}

export function listResolved(automaton: Automaton): Listing {
  const { grammar, resolved } = automaton;
  const data = resolved.map((conflict) => ({
    ...entryOf(automaton, conflict),
    resolution: conflict.resolution!,
    reason: reasonFor(automaton, conflict),
  }));
  const lines = (): string[] => linesOf(grammar, data, ({ resolution, reason }) => `, by ${resolution}: ${reason}`, "");
  return { data, lines: () => data.length === 0 ? ["no resolved conflicts"] : lines() };
}

function entryOf(automaton: Automaton, { state, terminal, shift, rules, chosen }: Conflict): ConflictEntry {
  const { grammar, items, states } = automaton;
  const shifting = [...states[state]!.kernel].filter((item) => shift && leadsTo(grammar, items, [item], terminal));
  return {
    state,
    on: describeTerminal(grammar, terminal),
    shift: shifting.map((item) => itemOf(automaton, item)),
    reduce: rules.map((rule) => itemOf(automaton, items.first[rule]! + grammar.rules[rule]!.right.length)),
    chosen: moveOf(chosen),
  };
}

/** Lookaheads for which all else is the same share their lines. */
function linesOf<Entry extends ConflictEntry>(
  grammar: Grammar,
  entries: readonly Entry[],
  why: (entry: Entry) => string,
  indent: string,
): string[] {
  const outcome = ({ chosen }: Entry, many: boolean): string =>
    chosen.action === "reduce" && many ? `reduce ${spellRule(grammar, chosen.rule)}` : chosen.action;
  const describe = (entry: Entry): string[] => [
    `${outcome(entry, entry.reduce.length > 1)}${why(entry)}`,
    ...columns(
      (["shift", "reduce"] as const).flatMap((side) =>
        entry[side].map(({ rule, text }) => [side, `${text}  (line ${grammar.rules[rule]!.span.line})`])
      ),
      `${indent}  `,
    ),
  ];
  const sharing = groupBy(entries, (entry) => `${entry.state} ${describe(entry)}`);
  return [...sharing.values()].flatMap((members) => {
    const [title, ...rest] = describe(members[0]!);
    return [`${indent}state ${members[0]!.state}, on ${members.map(({ on }) => on).join(", ")}: ${title}`, ...rest];
  });
}

function reasonFor({ grammar, states }: Automaton, { state, terminal, rules, resolution }: Conflict): string {
  const { tokens, terminals } = grammar;
  if (resolution === "distinguish lexemes") return "a lexeme takes all that it can";
  if (resolution === "disregard") return "a rule's own use of disregarded text comes first; once begun, it takes all";
  if (resolution === "sticky") {
    const { sticky, display } = tokens[states[state]!.token]!;
    return sticky ? `${display} is sticky` : "a sticky token can go on";
  }
  const { level, associativity } = grammar.rules[rules[0]!]!.precedence!;
  const own = tokens[terminals[terminal]!]!.precedence?.level;
  if (own === undefined) return `the rule has level ${level}, and the lookahead has that of a set which holds it`;
  const grouping = associativity === "nonassoc" ? "is nonassoc" : `groups to the ${associativity}`;
  if (own === level) return `both have level ${level}, which ${grouping}`;
  return own > level
    ? `the lookahead binds tighter (level ${own} against ${level})`
    : `the rule binds tighter (level ${level} against ${own})`;
}
