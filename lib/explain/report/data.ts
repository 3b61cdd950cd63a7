/** What the report's page is given, as JSON: a program for the interpreter, and what there is to say about it. */
import type { Diagnostic } from "../../diagnostic.ts";
import type { Grammar } from "../../grammar/grammar.ts";
import { spellSet } from "../../grammar/notation.ts";
import type { Automaton, Conflict } from "../../lalr/automaton.ts";
import { type Program, programOf } from "../../run/program.ts";
import { sampleSentences } from "../../run/sample/sentences.ts";
import type { Explanations } from "../explanation.ts";
import type { TemplateDiagram } from "./templates.ts";

/**
 * A sorted list of keys with a value for each: the list's index in `PageData.keyLists`, then pairs of a key and its
 * value. A key with no pair has the value that it had last, which in a large automaton is nearly always right.
 */
export type Row = readonly number[];

export interface PackedState {
  readonly token: number;
  readonly kernel: readonly number[];
  readonly reductions: readonly number[];
  readonly reads: boolean;
  readonly defaultAction: number;
  readonly shifts: Row;
  readonly gotos: Row;
  readonly actions: Row;
}

export interface PageData {
  /** The name of the syntax file, without its folder. */
  readonly name: string;
  /** Without its code and its maps. */
  readonly grammar: Grammar;
  readonly program: Omit<Program, "automaton" | "language">;
  readonly items: Readonly<Record<"next" | "rule" | "first", readonly number[]>>;
  readonly keyLists: readonly (readonly number[])[];
  readonly states: readonly PackedState[];
  readonly conflicts: readonly Conflict[];
  readonly resolved: readonly Conflict[];
  readonly forks: Automaton["forks"];
  readonly entryPoints: Automaton["entryPoints"];
  readonly explanations: Explanations;
  readonly warnings: readonly Diagnostic[];
  readonly templates: readonly TemplateDiagram[];
  /** By token: the characters of a set, in the grammar's notation. */
  readonly sets: readonly string[];
  readonly samples: readonly string[];
}

const SAMPLES = 20;
const BEST_SAMPLE = 40;
const LONGEST_SAMPLE = 300;
/** The page has no use for these, and a report may be published where the code is not. */
const LEFT_OUT = ["code", "parameters", "destructor", "namedTokens", "namedCodes", "type"];

export function pageData(
  automaton: Automaton,
  facts: Pick<PageData, "name" | "explanations" | "warnings" | "templates">,
): PageData {
  const { grammar, items, conflicts, resolved, forks, entryPoints } = automaton;
  const { automaton: _, language: __, ...program } = programOf(automaton);
  const keyLists = new Map<string, number>();
  const [packTargets, packActions] = [rowPacker(keyLists), rowPacker(keyLists)];
  const states = automaton.states.map((state) => ({
    token: state.token,
    kernel: [...state.kernel],
    reductions: state.reductions,
    reads: state.reads,
    defaultAction: state.defaultAction,
    shifts: packTargets(state.shifts.tokens, state.shifts.targets),
    gotos: packTargets(state.gotos.tokens, state.gotos.targets),
    actions: packActions(state.terminals, state.actions),
  }));
  const slim = (key: string, value: unknown): unknown => LEFT_OUT.includes(key) || value === false ? undefined : value;
  return {
    ...facts,
    grammar: JSON.parse(JSON.stringify(grammar, slim)) as Grammar,
    program,
    items: { next: [...items.next], rule: [...items.rule], first: [...items.first] },
    keyLists: [...keyLists.keys()].map((list) => JSON.parse(`[${list}]`) as number[]),
    states,
    conflicts,
    resolved,
    forks,
    entryPoints,
    sets: grammar.tokens.map(({ characters }) => characters ? spellSet(characters) : ""),
    // A text area would turn a carriage return into a line feed.
    samples: [...sampleSentences(automaton, { count: SAMPLES })].filter((sentence) => typeof sentence === "string")
      .filter((text) => text.length <= LONGEST_SAMPLE && text.trim() !== "" && !text.includes("\r"))
      .sort((left, right) => Math.abs(left.length - BEST_SAMPLE) - Math.abs(right.length - BEST_SAMPLE)),
  };
}

function rowPacker(keyLists: Map<string, number>): (keys: Int32Array, values: Int32Array) => Row {
  const latest = new Map<number, number>();
  return (keys, values) => {
    const list = keys.join();
    if (!keyLists.has(list)) keyLists.set(list, keyLists.size);
    const row = [keyLists.get(list)!];
    keys.forEach((key, index) => {
      if (latest.get(key) === values[index]) return;
      latest.set(key, values[index]!);
      row.push(key, values[index]!);
    });
    return row;
  };
}
