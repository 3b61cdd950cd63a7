/** The constants and tables of a parser. Each is worked out and written only if the engine's text mentions it. */
import { type CharacterSet, contains } from "../../grammar/character_set.ts";
import { type Grammar, UNKNOWN } from "../../grammar/grammar.ts";
import { boundariesOf, mapCodes } from "../../tables/characters.ts";
import { expectationsOf, firstTerminals } from "../../tables/expectations.ts";
import { framesOf } from "../../tables/frames.ts";
import { buildTries } from "../../tables/keywords.ts";
import { buildPlainTables } from "../../tables/plain.ts";
import { packResumptions } from "../../tables/recovery.ts";
import { collection, quote, typedArray } from "./literals.ts";
import { START_USE } from "./needs.ts";
import type { Plan } from "./plan.ts";
import { SINGLE_STEPS } from "./steps.ts";

/** A name without its prefix, with its type if that cannot be inferred; its value; and a comment. */
type Entry = readonly [name: string, value: number | string | ArrayLike<number>, comment?: string];

/** Each group with a pattern for its names. */
const GROUPS: readonly (readonly [RegExp, (plan: Plan) => Entry[]])[] = [
  [/AG_STEPS\b/, machineEntries],
  [/AG_COLUMNS/, characterEntries],
  [/AG_TRIE/, keywordEntries],
  [/AG_ACTIONS/, plainEntries],
  [/AG_NAMES/, nameEntries],
  [/AG_RESUME/, errorTokenEntries],
  [/AG_FRAME/, frameEntries],
];

export function writeTables(plan: Plan, engine: string): string {
  const used = new Set(engine.match(/(?<=\bAG_)\w+/g));
  return GROUPS.filter(([pattern]) => pattern.test(engine)).map(([, entriesOf]) =>
    entriesOf(plan).filter(([name]) => used.has(name.split(":")[0]!)).map(([name, value, comment]) => {
      const text = typeof value === "object" ? typedArray(value) : value;
      return `${comment ? `/** ${comment} */\n` : ""}const AG_${name} = ${text};\n`;
    }).join("")
  ).join("\n");
}

/** Lists in one table, as `agList` reads it: first where each starts, then each distinct list after its length. */
function packLists(lists: readonly (readonly number[])[]): number[] {
  const table = lists.map(() => 0);
  const known = new Map<string, number>();
  lists.forEach((list, index) => {
    const key = list.join();
    if (!known.has(key)) {
      known.set(key, table.push(list.length) - 1);
      for (const item of list) table.push(item);
    }
    table[index] = known.get(key)!;
  });
  return table;
}

function machineEntries(plan: Plan): Entry[] {
  const { grammar, machine, needs, steps, runs, direct } = plan;
  const { ranges, rows } = steps;
  return [
    ["MAX_DEPTH", grammar.settings.maxDepth],
    ...Object.entries({ ...SINGLE_STEPS, ...ranges }).map((
      [kind, first],
    ): Entry => [`${kind.toUpperCase()}_STEP`, first]),
    ["STEP_BASES", rows.bases, "By node and column: `STEPS[BASES[node] + column]` if `CHECKS` there is the column."],
    ["STEP_CHECKS", rows.checks],
    ["STEPS", rows.values],
    ["STEP_DEFAULTS", steps.defaults],
    ["REDUCTIONS", steps.reductions, "For each: the entries that it pops, its action, and the next node or ~token."],
    ["FALLBACKS", steps.fallbacks, "By keyword step: the step if no keyword matches."],
    ["STATES", machine.nodes.map(({ state }) => state), "By node."],
    [
      "UNWRITTEN",
      packLists(machine.nodes.map(({ unwritten }) => unwritten)),
      "By node: the states that belong on the stack under its own, but were left out since nothing reads them.",
    ],
    ["SETS", direct?.sets ?? [], "By code, up to 255: a bit for each set that it is in."],
    ["RUNS", runs.numbers, "By node: the pattern for input on which it only moves, and the node where that ends."],
    ["RUN_ENDS", runs.ends],
    ["PATTERNS", `${collection("[", runs.patterns.map(quote), "]")}.map((source) => new RegExp(source, "y"))`],
    [
      "START_USES",
      needs.startUses,
      `By state: a rule may ask for the place (${START_USE.place}) or the text (${START_USE.text}) of the entry under it.`,
    ],
  ];
}

function characterEntries({ grammar, machine }: Plan): Entry[] {
  const { direct, starts, values } = mapCodes(machine.columns.characterMap, 0, 0xff);
  const eof = grammar.eof === undefined ? undefined : grammar.tokens[grammar.terminals[grammar.eof]!];
  return [
    ["COLUMNS", direct, "By code, up to 255. A column is a terminal, or the first character of some keywords."],
    ["RANGE_STARTS", starts, "The other codes, in ranges."],
    ["RANGE_COLUMNS", values],
    ["TERMINALS", machine.columns.terminals, "By column."],
    ["TERMINAL_COUNT", grammar.terminals.length],
    ["EOF", grammar.eof ?? UNKNOWN, "The terminal that is supplied at the end of input, and its code."],
    ["EOF_CODE", eof?.characters?.[0]?.[0] ?? -1],
  ];
}

function keywordEntries({ automaton, grammar, machine }: Plan): Entry[] {
  const trie = buildTries({ ...automaton, states: [] }, false);
  const keywords = grammar.terminals.map((token) => grammar.tokens[token]!.keyword);
  const byCodes = new Map(keywords.map((keyword, terminal) => [keyword?.codes.join(), terminal]));
  const shorterThan = (codes: readonly number[]): number => {
    for (let length = codes.length - 1; length > 0; length--) {
      const terminal = byCodes.get(codes.slice(0, length).join());
      if (terminal === undefined) continue;
      if (!contains(grammar.wordSets[keywords[terminal]!.wordSet] ?? [], codes[length]!)) return terminal;
    }
    return 0;
  };
  const firsts = machine.columns.terminals.map(() => 0);
  const rootEdges = trie.edgeCodes.slice(trie.firstEdges[trie.rootOfAll], trie.firstEdges[trie.rootOfAll + 1]);
  keywords.forEach((keyword, terminal) => {
    if (!keyword) return;
    const edge = trie.firstEdges[trie.rootOfAll]! + rootEdges.indexOf(keyword.codes[0]!);
    firsts[machine.columns.firstColumns[terminal]!] = trie.edgeTargets[edge]!;
  });
  const lengths = keywords.map((keyword) => String.fromCodePoint(...keyword?.codes ?? []).length);
  return [
    ["TRIE_ROOT", trie.rootOfAll],
    ["TRIE_FIRSTS", firsts, "By column: the node of the trie after that character."],
    ["TRIE_EDGES", trie.firstEdges, "By node of the trie of keywords: where its edges start."],
    ["TRIE_CODES", trie.edgeCodes],
    ["TRIE_TARGETS", trie.edgeTargets],
    ["TRIE_KEYWORDS", trie.terminals, "By node: the keyword that ends there, and the word set that must not follow."],
    ["TRIE_WORD_SETS", trie.wordSets],
    ["WORD_SETS: Int32Array[]", collection("[", [[], ...grammar.wordSets].map(wordSetText), "]"), "As boundaries."],
    ["SHORTER", keywords.map((keyword) => shorterThan(keyword?.codes ?? [])), "By keyword: the next best match."],
    ["LENGTHS", lengths],
    ["LONGEST", lengths.reduce((most, length) => Math.max(most, length))],
    ["KEYWORDS", collection("[", keywords.map((keyword) => quote(keyword?.text ?? "")), "]")],
  ];
}

function wordSetText(set: CharacterSet): string {
  return typedArray(boundariesOf(set)).replace(/\w+(?=Array)/, "Int32");
}

function plainEntries({ automaton, grammar, needs }: Plan): Entry[] {
  const { actions, defaults, gotos } = buildPlainTables(automaton, { effects: needs.effects });
  return [
    ["ACTION_BASES", actions.bases, "By state and terminal: a state to shift to, ~rule, or 0. Base 0 does not read."],
    ["ACTION_CHECKS", actions.checks],
    ["ACTIONS", actions.values],
    ["ACTION_DEFAULTS", defaults],
    ["GOTO_BASES", gotos.bases, "By state and token."],
    ["GOTO_CHECKS", gotos.checks],
    ["GOTOS", gotos.values],
    ["RULE_LENGTHS", grammar.rules.map(({ right }) => right.length)],
    ["RULE_TOKENS", packLists(grammar.rules.map(({ left }) => left))],
  ];
}

function nameEntries({ automaton, grammar }: Plan): Entry[] {
  const { tokens, terminals, rules } = grammar;
  const awaitedIn = expectationsOf(automaton);
  const awaited = automaton.states.map(({ reads }, state) => reads ? awaitedIn(state) : []);
  const listed = new Set(awaited.flatMap((list) => list.map(({ token }) => token)));
  const choices = rules.flatMap(({ left }) => left.length > 1 ? left : []);
  const named = new Set([...listed, ...choices, ...terminals.filter((token) => tokens[token]!.kind !== "set")]);
  return [
    ["NAMES", collection("[", tokens.map(({ display }, token) => quote(named.has(token) ? display : "")), "]")],
    ["EOF_NAME", quote(eofName(grammar))],
    ["TERMINAL_TOKENS", terminals],
    [
      "AWAITED",
      packLists(awaited.map((list) => list.map(({ token, inner }) => inner ? ~token : token))),
      "By state: the tokens that it waits for; ~token inside a lexeme.",
    ],
    [
      "FIRSTS",
      packLists(tokens.map((_, token) => listed.has(token) ? firstTerminals(grammar, token) : [])),
      "By token: the terminals that can start it.",
    ],
  ];
}

function eofName({ settings, eof }: Grammar): string {
  return eof === undefined ? "end of input" : settings.eofToken;
}

function errorTokenEntries({ automaton, grammar, needs }: Plan): Entry[] {
  const { bases, checks } = packResumptions(automaton, needs.effects);
  const skipRules = grammar.skip === undefined ? [] : grammar.tokens[grammar.skip]!.rules;
  return [
    ["ERROR", grammar.error!],
    ["SKIP_RULES", skipRules, "The rules that end disregarded text."],
    ["RESUME_BASES", bases, "By state: the terminals at which it stops discarding input."],
    ["RESUME_CHECKS", checks],
  ];
}

function frameEntries({ automaton }: Plan): Entry[] {
  const frames = framesOf(automaton);
  return [
    ["FRAME_TOKENS", frames.map((frame) => frame?.token ?? 0), "By state: the token that it is in the middle of."],
    ["FRAME_DEPTHS", frames.map((frame) => frame?.depth ?? 0)],
  ];
}
