/** Conflicts by state and lookahead: the open ones under their cause, the settled ones with the reason. */
import { groupBy } from "../../collections.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import type { Automaton, Conflict } from "../../lalr/automaton.ts";
import { leadsTo } from "../../lalr/items.ts";
import { BUDGETS } from "../effort.ts";
import type { Explanations } from "../explanation.ts";
import { type Bound, Bounds } from "../search/bounds.ts";
import { Explorer } from "../search/explorer.ts";
import { describeLine, describeTerminal, lineOf } from "../wording.ts";
import { columns, type Listing } from "./listing.ts";
import { itemOf, type ListedAction, listedAction } from "./states.ts";

interface ConflictEntry {
  readonly state: number;
  readonly on: string;
  /** The rules that would go on, and those that would end. */
  readonly shift: readonly { readonly rule: number; readonly text: string }[];
  readonly reduce: readonly { readonly rule: number; readonly text: string }[];
  readonly chosen: ListedAction;
}

/** How far the parser reads at a fork. */
interface ForkReach {
  readonly bounded: boolean;
  readonly bound?: Bound;
}

export function listConflicts(automaton: Automaton, { causes }: Explanations): Listing {
  const { grammar, conflicts, forks } = automaton;
  const bySite = new Map(
    causes.filter(({ code }) => code === "conflict")
      .flatMap((cause) => cause.sites.map(({ state, terminal }) => [`${state} ${terminal}`, cause] as const)),
  );
  const bounds = boundsOfForks(automaton);
  const open = conflicts.map((conflict) => {
    const site = `${conflict.state} ${conflict.terminal}` as const;
    const cause = bySite.get(site);
    const facts = { verdict: cause?.verdict, cause: cause?.message, ...cause && lineOf(grammar, cause.span) };
    return { ...entryOf(automaton, conflict), ...facts, ...bounds.get(site) };
  });
  const soft = forks.filter(({ soft }) => soft).map(({ state, terminal }) => (
    { state, on: describeTerminal(grammar, terminal), soft: true, ...bounds.get(`${state} ${terminal}`)! }
  ));
  const byCause = groupBy(
    open,
    (entry) => entry.cause ? `line ${describeLine(entry)}: ${entry.cause}` : "past max conflicts",
  );
  const outcome = (entry: typeof open[0]): string =>
    entry.bounded === undefined ? describeChosen(grammar, entry) : `look ahead, ${describeReach(entry)}`;
  const softLines = (): string[] =>
    [...groupBy(soft, (entry) => `${entry.on}, ${describeReach(entry)}`)]
      .map(([title, entries]) => `  ${title}: state ${entries.map(({ state }) => state).join(", ")}`);
  const lines = (): string[] =>
    [
      ...[...byCause].flatMap(([title, entries]) => ["", title, ...linesOf(grammar, entries, outcome, "  ")]),
      ...soft.length > 0 ? ["", "keywords that compete with other readings of their characters", ...softLines()] : [],
    ].slice(1);
  const data = [...open, ...soft];
  return { data, lines: () => data.length === 0 ? ["no conflicts"] : lines() };
}

/** By state and terminal. */
function boundsOfForks(automaton: Automaton): Map<string, ForkReach> {
  if (automaton.forks.length === 0) return new Map();
  const explorer = new Explorer(automaton);
  const bounds = new Bounds(explorer);
  const { steps, stepsOfCause } = BUDGETS.full;
  return new Map(automaton.forks.map((fork, index) => {
    const share = Math.min(stepsOfCause, (steps - explorer.steps) / Math.ceil((automaton.forks.length - index) / 8));
    const bound = bounds.of(fork, explorer.steps + share);
    return [`${fork.state} ${fork.terminal}`, { bounded: bound !== undefined, bound }];
  }));
}

function describeReach({ bound }: Partial<ForkReach>): string {
  return bound ? `bounded by ${bound.count} ${bound.unit}${bound.count === 1 ? "" : "s"}` : "not bounded";
}

function describeChosen(grammar: Grammar, { chosen, reduce }: ConflictEntry): string {
  return chosen.action === "reduce" && reduce.length > 1 ? `reduce ${spellRule(grammar, chosen.rule)}` : chosen.action;
}

export function listResolved(automaton: Automaton): Listing {
  const { grammar, resolved } = automaton;
  const data = resolved.map((conflict) => ({
    ...entryOf(automaton, conflict),
    resolution: conflict.resolution!,
    reason: reasonFor(automaton, conflict),
    triesBoth: conflict.triesBoth,
  }));
  const lines = (): string[] =>
    linesOf(grammar, data, (entry) => `${describeChosen(grammar, entry)}, by ${entry.resolution}: ${entry.reason}`, "");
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
    chosen: listedAction(chosen),
  };
}

/** Lookaheads for which all else is the same share their lines. */
function linesOf<Entry extends ConflictEntry>(
  grammar: Grammar,
  entries: readonly Entry[],
  outcome: (entry: Entry) => string,
  indent: string,
): string[] {
  const describe = (entry: Entry): string[] => [
    outcome(entry),
    ...columns(
      (["shift", "reduce"] as const).flatMap((side) =>
        entry[side].map((
          { rule, text },
        ) => [side, `${text}  (line ${describeLine(lineOf(grammar, grammar.rules[rule]!.span))})`])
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

function reasonFor({ grammar, states }: Automaton, conflict: Conflict): string {
  const { state, terminal, rules, resolution, triesBoth } = conflict;
  if (triesBoth) return "both are tried, and this one wins a tie";
  const { tokens, terminals } = grammar;
  if (resolution === "distinguish lexemes") return "a lexeme takes all that it can";
  if (resolution === "word token") return "a word takes all that it can";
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
