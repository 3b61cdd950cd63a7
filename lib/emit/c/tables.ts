/** The parser's tables, each in the narrowest C type that fits, and the functions that look things up in them. */
import type { TerminalRange } from "../../grammar/grammar.ts";
import { search } from "../../lalr/automaton.ts";
import { boundariesOf, mapCodes } from "../../tables/characters.ts";
import { framesOf } from "../../tables/frames.ts";
import { buildTries, type KeywordTries } from "../../tables/keywords.ts";
import { narrowestType } from "../../tables/pack.ts";
import { buildPlainTables, type PlainTables } from "../../tables/plain.ts";
import { closingsOf, isSilent } from "../../tables/recovery.ts";
import { buildScanner, type ScannerRows } from "../../tables/scanner.ts";
import { once, wrapNumbers } from "../output.ts";
import { c, type Fragment, reference, when } from "./fragment.ts";
import type { Library } from "./link.ts";
import { missingTokens } from "./missing.ts";
import type { CPlan } from "./plan.ts";
import type { RuleWork } from "./work.ts";

/** The widest range of codes that gets a table of its own; a wider one is searched. */
const WIDEST_TABLE = 4096;

/** The definition of a table. */
export function table(
  { settings }: CPlan,
  name: string,
  about: string,
  numbers: ArrayLike<number>,
  type?: string,
): Fragment {
  const { bits, signed } = narrowestType(numbers);
  const narrowest = bits === 32 ? "int" : `${signed ? "signed" : "unsigned"} ${bits === 8 ? "char" : "short"}`;
  const body = wrapNumbers(numbers.length > 0 ? numbers : [0], settings.lineLength);
  const qualifier = when(settings.constData, c`const `);
  return c`/* ${about} */\nstatic ${qualifier}${type ?? narrowest} ${name}[] = {\n${body}\n};`;
}

/** A library of tables, from what each is about and a function that works it out. */
export function tables(plan: CPlan, entries: Record<string, [string, () => ArrayLike<number>, string?]>): Library {
  const library: Record<string, () => Fragment> = {};
  for (const [name, [about, numbers, type]] of Object.entries(entries)) {
    library[name] = () => table(plan, name, about, numbers(), type);
  }
  return library;
}

/** The tables that the engine's code must know something of. */
export interface CTables {
  readonly plain: PlainTables;
  readonly scanner: ScannerRows | undefined;
  tries(): KeywordTries;
}

export function tablesOf({ automaton, grammar, settings, recovery }: CPlan, work: RuleWork): CTables {
  const scanner = recovery === "none" && !grammar.indentation ? undefined : buildScanner(automaton);
  const effects = settings.traditionalEngine ? undefined : work;
  return {
    plain: buildPlainTables(automaton, { effects, mayInherit: true, scanner }),
    scanner,
    tries: once(() =>
      buildTries({ grammar, states: [...automaton.states, ...scanner?.rows ?? []] }, !settings.unicode)
    ),
  };
}

export function tableLibrary(plan: CPlan, work: RuleWork, { plain, scanner, tries }: CTables): Library {
  const { automaton, grammar, types } = plan;
  const frames = once(() => framesOf(automaton));
  const choices = grammar.rules.map(({ left }) => left.length > 1 ? left : []);
  const wordSets = grammar.wordSets.map(boundariesOf);

  return tables(plan, {
    ag_action_bases: [
      "By state: where its row of actions starts, or 0 if it reads no input.",
      () => plain.actions.bases,
    ],
    ag_inherited_bases: ["By state: where a row starts that it shares with others, or 0.", () => plain.inheritedBases!],
    ag_action_checks: ["The terminal to which each action belongs.", () => plain.actions.checks],
    ag_actions: ["A state to shift to, 0 for an error, or -1 - rule. Rule 0 accepts.", () => plain.actions.values],
    ag_default_actions: ["By state: the action on any other terminal.", () => plain.defaults],
    ag_goto_bases: ["By state: where its row of gotos starts.", () => plain.gotos.bases],
    ag_goto_checks: ["The token to which each goto belongs.", () => plain.gotos.checks],
    ag_gotos: ["The state after a reduction.", () => plain.gotos.values],
    ag_rule_sizes: ["By rule: how many elements it has.", () => grammar.rules.map(({ right }) => right.length)],
    ag_rule_tokens: ["By rule: its first left side.", () => grammar.rules.map(({ left }) => left[0]!)],
    ag_choice_starts: ["By rule: where its left sides start, if it has several.", () => startsOf(choices)],
    ag_choice_tokens: ["The left sides of semantically determined productions.", () => choices.flat()],
    ag_terminal_tokens: ["By terminal: its token number.", () => grammar.terminals],
    ag_terminal_types: [
      "By terminal: the type of its value, or 0 if nothing reads it.",
      () => grammar.terminals.map((token) => types.stored(token)?.number ?? 0),
    ],
    ag_keyword_roots: ["By state: the root of the trie of its keywords, or 0.", () => tries().roots],
    ag_keyword_ends: ["By node of a trie: the terminal of the keyword that ends there, or 0.", () => tries().terminals],
    ag_keyword_sets: ["By node: the word set that must not follow that keyword, from 1.", () => tries().wordSets],
    ag_first_edges: ["By node: where its edges start.", () => tries().firstEdges],
    ag_edge_codes: ["By edge: its character.", () => tries().edgeCodes],
    ag_edge_nodes: ["By edge: the node to which it leads.", () => tries().edgeTargets],
    ag_word_starts: ["By word set: where its bounds start.", () => startsOf(wordSets)],
    ag_word_bounds: ["The codes at which a word set starts and stops, in turn.", () => wordSets.flat(), "int"],
    ag_missing_tokens: ["By state: the token that an error calls missing, or 0.", () => missingTokens(automaton)],
    ag_frame_tokens: [
      "By state: the token under construction, or 0.",
      () => frames().map((frame) => frame?.token ?? 0),
    ],
    ag_frame_sizes: ["By state: how many elements it has so far.", () => frames().map((frame) => frame?.depth ?? 0)],
    ag_idle_rules: [
      "By rule: whether reducing it does no more than pop elements.",
      () => grammar.rules.map(({ right }, rule) => Number(right.length > 0 && !work.acts(rule))),
    ],
    ag_fork_starts: [
      `By fork: where its actions start. The action ${plain.firstFork} + n stands for fork n.`,
      () => startsOf(plain.forks.map(({ actions }) => actions)),
    ],
    ag_fork_actions: ["The actions of forks.", () => plain.forks.flatMap(({ actions }) => actions)],
    ag_soft_forks: ["By fork: whether it is on a soft keyword.", () => plain.forks.map(({ soft }) => Number(soft))],
    ag_newline_states: [
      "By state: whether it looks for the end of a line.",
      () =>
        [...automaton.states, ...scanner!.rows].map(({ terminals }) =>
          Number(search(terminals, grammar.indentation!.newline) >= 0)
        ),
    ],
    ag_complete_rows: ["By row of the scanner: whether a token ends there.", () => scanner!.complete.map(Math.sign)],
    ag_closing_rules: ["By state: the rule that ends the disregarded text there, or 0.", () => closingsOf(automaton)],
    ag_silent_rules: [
      "By rule: whether recovery may reduce it after it has cut the stack.",
      () => grammar.rules.map((_, rule) => Number(isSilent(grammar, rule))),
    ],
  });
}

/** Where each list starts once they are joined, and then their total length. */
export function startsOf(lists: readonly (readonly number[])[]): number[] {
  const starts = [0];
  for (const list of lists) starts.push(starts.at(-1)! + list.length);
  return starts;
}

/** The function `ag_WHAT_of`, from a character code to the number that `ranges` give it, or 0, and its tables. */
export function codeMapLibraries(plan: CPlan, what: string, ranges: readonly TerminalRange[]): [Library, Library] {
  const { universe, tokenInput, tokens } = plan.grammar;
  const { low, high } = tokenInput ? { low: 0, high: tokens.length } : universe;
  const fits = high - low < WIDEST_TABLE;
  const map = once(() => mapCodes(ranges, fits ? low : Math.max(low, -128), fits ? high : 255));
  const own = (table: string): Fragment => reference(`ag_${what}_${table}`);
  const lookUp = (): Fragment => {
    const { low, direct, starts } = map();
    const entry = c`${own("map")}[ag_code${when(low, c` + ${-low}`)}]`;
    if (fits && !plan.settings.testRange) return c`return ${entry};`;
    const inTable = c`ag_code >= ${low} && ag_code < ${low + direct.length}`;
    if (starts.length === 0) return c`return ${inTable} ? ${entry} : 0;`;
    return c`return ${inTable} ? ${entry} : ${own("ranges")}[ag_rank(${own("bounds")}, ${starts.length}, ag_code)];`;
  };
  return [
    tables(plan, {
      [`ag_${what}_map`]: [`By character code: its ${what}.`, () => map().direct],
      [`ag_${what}_bounds`]: [`The codes at which the ${what} changes.`, () => map().starts, "int"],
      [`ag_${what}_ranges`]: [
        `The ${what} before the first bound, and from each bound on.`,
        () => [0, ...map().values],
      ],
    }),
    { [`ag_${what}_of`]: () => c`static int ag_${what}_of(int ag_code) {\n  ${lookUp()}\n}` },
  ];
}

export function lookUpLibrary({ semantic, grammar }: CPlan, { inheritedBases }: PlainTables): Library {
  const findLegal = semantic
    ? c`  int ag_index;
  for (ag_index = ag_choice_starts[ag_rule]; ag_index < ag_choice_starts[ag_rule + 1]; ag_index++) {
    if (ag_goto(ag_state, ag_choice_tokens[ag_index])) return ag_choice_tokens[ag_index];
  }`
    : c`  (void) ag_state;`;
  return {
    ag_rank: () =>
      c`/* How many of the ascending bounds are at or below the code. */
static int ag_rank(const int *ag_bounds, int ag_count, int ag_code) {
  int ag_low = 0;
  while (ag_low < ag_count) {
    int ag_middle = (ag_low + ag_count) / 2;
    if (ag_bounds[ag_middle] <= ag_code) ag_low = ag_middle + 1;
    else ag_count = ag_middle;
  }
  return ag_low;
}`,

    ag_action_of: () =>
      c`static int ag_action_of(int ag_state, int ag_terminal) {
  int ag_index = ag_action_bases[ag_state] + ag_terminal;
  ${
        when(
          inheritedBases,
          c`if (ag_action_checks[ag_index] != ag_terminal) ag_index = ag_inherited_bases[ag_state] + ag_terminal;`,
        )
      }
  return ag_action_checks[ag_index] == ag_terminal ? ag_actions[ag_index] : ag_default_actions[ag_state];
}`,

    ag_goto: () =>
      c`/* The state to which a nonterminal leads, or 0. The token may come from the user's code. */
static int ag_goto(int ag_state, int ag_token) {
  int ag_index;
  if (ag_token < 0 || ag_token >= ${grammar.tokens.length}) return 0;
  ag_index = ag_goto_bases[ag_state] + ag_token;
  return ag_goto_checks[ag_index] == ag_token ? ag_gotos[ag_index] : 0;
}`,

    ag_left_side: () =>
      c`/* The first of a rule's left sides that is legal in a state. */
static int ag_left_side(int ag_state, int ag_rule) {
${findLegal}
  return ag_rule_tokens[ag_rule];
}`,
  };
}
