/** The page's data, unpacked into a program that the interpreter can run, and indexed for cross-links. */
import { firstCopy } from "../../../grammar/copies.ts";
import type { Grammar } from "../../../grammar/grammar.ts";
import { type Automaton, type State, successorsOf } from "../../../lalr/automaton.ts";
import { languageOf } from "../../../run/language.ts";
import type { Program } from "../../../run/program.ts";
import { isPlumbing } from "../../../run/progress.ts";
import { pairTables } from "../../../tables/pairs.ts";
import type { PageData, Row } from "../data.ts";

export interface Model {
  readonly data: PageData;
  readonly grammar: Grammar;
  readonly automaton: Automaton;
  readonly program: Program;
  /** By token: the token as the user knows it, without the copies that `disregard` makes. */
  readonly originals: readonly number[];
  /** The rules, without copies and without those that ag adds for its own bookkeeping. */
  readonly listed: readonly number[];
  /** By original token: the listed rules that mention it. */
  readonly users: readonly (readonly number[])[];
}

/** The states have no `lookaheads`; only building and explaining need those. */
export function modelOf(data: PageData): Model {
  const { grammar, conflicts, resolved, forks, entryPoints } = data;
  const keyLists = data.keyLists.map((list) => Int32Array.from(list));
  const [unpackTargets, unpackActions] = [rowUnpacker(keyLists), rowUnpacker(keyLists)];
  const states = data.states.map((packed): State => {
    const [shifts, gotos] = [packed.shifts, packed.gotos].map(unpackTargets).map(([tokens, targets]) => ({
      tokens,
      targets,
    }));
    const [terminals, actions] = unpackActions(packed.actions);
    const kernel = Int32Array.from(packed.kernel);
    return { ...packed, kernel, shifts: shifts!, gotos: gotos!, terminals, actions, lookaheads: [] };
  });
  const { next, rule, first } = data.items;
  const items = { next: Int32Array.from(next), rule: Int32Array.from(rule), first: Int32Array.from(first) };
  const automaton = { grammar, items, states, conflicts, resolved, forks, entryPoints };

  const sets = new Map<string, number>();
  const originals: number[] = [];
  // A copy always comes after what it copies.
  grammar.tokens.forEach(({ kind, display, inner, original }, token) => {
    if (kind === "set" && !sets.has(display)) sets.set(display, token);
    originals.push(originals[inner ?? original ?? token] ?? (kind === "set" ? sets.get(display)! : token));
  });
  const users = grammar.tokens.map((): number[] => []);
  const listed = [...grammar.rules.keys()].filter((rule) =>
    !isPlumbing(grammar, rule) && firstCopy(grammar, rule) === rule &&
    grammar.tokens[grammar.rules[rule]!.left[0]!]!.original === undefined
  );
  for (const rule of listed) {
    for (const token of new Set(elementsOf(grammar, rule).map((token) => originals[token]!))) users[token]!.push(rule);
  }
  const program = {
    ...data.program,
    automaton,
    language: languageOf(automaton, data.program.eof, pairTables(automaton)),
  };
  return { data, grammar, automaton, program, originals, listed, users };
}

function rowUnpacker(keyLists: readonly Int32Array[]): (row: Row) => [keys: Int32Array, values: Int32Array] {
  const latest: number[] = [];
  return (row) => {
    for (let index = 1; index < row.length; index += 2) latest[row[index]!] = row[index + 1]!;
    const keys = keyLists[row[0]!]!;
    return [keys, keys.map((key) => latest[key]!)];
  };
}

/** As the user wrote them. */
export function elementsOf({ rules }: Grammar, rule: number): readonly number[] {
  return rules[rule]!.written ?? rules[rule]!.right;
}

export function rulesOf(grammar: Grammar, token: number): number[] {
  return grammar.tokens[token]!.rules.filter((rule) => firstCopy(grammar, rule) === rule);
}

/** The named tokens whose rules mention a token, also from inside a virtual production. */
export function namedUsers({ grammar, users }: Model, token: number): number[] {
  const named = new Set<number>();
  const inner = new Set([token]);
  for (const used of inner) {
    for (const user of users[used]!.flatMap((rule) => grammar.rules[rule]!.left)) {
      (grammar.tokens[user]!.name === undefined ? inner : named).add(user);
    }
  }
  return [...named].filter((user) => user !== token);
}

/** The states on a shortest way from the start state to this one. */
export function wayTo({ automaton: { states } }: Model, goal: number): number[] {
  const parents = new Map([[0, 0]]);
  for (const state of parents.keys()) {
    if (state === goal) break;
    for (const target of successorsOf(states[state]!)) if (!parents.has(target)) parents.set(target, state);
  }
  const way: number[] = [];
  for (let state = goal; state > 0; state = parents.get(state) ?? 0) way.push(state);
  return way.reverse();
}
