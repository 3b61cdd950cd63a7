/**
 * Runs: input on which a node only moves and comes back to itself, such as the inside of a string with its escapes. Direct
 * code passes a run in a tight loop, and a long or wide one by a regular expression. Surrogates are left out.
 */
import { groupBy } from "../../../collections.ts";
import { type CharacterSet, intersection, setOf } from "../../../grammar/character_set.ts";
import { MOST_RANGES } from "../../../runtime/runs.ts";
import { type Machine, movesOf } from "../../../tables/machine.ts";
import { unitClass } from "../literals.ts";

export interface Runs {
  /** The sources of the regular expressions. The first stands for no run. */
  readonly patterns: readonly string[];
  /** By node: the columns on which it comes straight back to itself. */
  readonly columns: readonly (readonly number[])[];
  /** By node: the pattern of its run. */
  readonly numbers: readonly number[];
}

/** Bounds on the detours from a run, and the search for them. */
const LONGEST_DETOUR = 6;
const MOST_BRANCHES = 4;
/** Each detour that one match takes stays on the stack of the regular expression. */
const MOST_DETOURS = 500;

export function findRuns(machine: Machine): Runs {
  const moves = machine.nodes.map((node) => movesOf(machine.columns, node));
  const rangesByColumn = groupBy(machine.columns.characterMap, ({ terminal }) => terminal);
  const classOf = (columns: readonly number[]): string => {
    const ranges = columns.flatMap((column) => rangesByColumn.get(column) ?? []);
    const codes: CharacterSet = setOf(ranges.map(({ low, high }) => [low, high]));
    return unitClass(intersection(codes, [[0, 0xd7ff], [0xe000, 0xffff]]).slice(0, MOST_RANGES));
  };

  /** The ways from a node back to `home` on which the parser passes no other run. */
  const detours = (from: number, home: number, left: number): string[] =>
    left === 0 || moves[from]!.size > MOST_BRANCHES ? [] : [...moves[from]!].flatMap(([target, columns]) => {
      if (target === home) return from === home ? [] : [classOf(columns)];
      const rests = moves[target]!.has(target) ? [] : detours(target, home, left - 1);
      return rests.length === 0 ? [] : [classOf(columns) + (rests.length > 1 ? `(?:${rests.join("|")})` : rests[0])];
    });

  const sources = moves.map((own, node) => {
    if (!own.has(node)) return "";
    const run = `${classOf(own.get(node)!)}*`;
    const ways = detours(node, node, LONGEST_DETOUR);
    return ways.length === 0 ? run : `${run}(?:(?:${ways.join("|")})${run}){0,${MOST_DETOURS}}`;
  });
  const patterns = [...new Set(["", ...sources])];
  const columns = moves.map((own, node) => own.get(node) ?? []);
  return { patterns, columns, numbers: sources.map((source) => patterns.indexOf(source)) };
}
