/** An automaton in the form that lib/runtime reads, for the interpreter, the report and generated TypeScript alike. */
import { contains } from "../grammar/character_set.ts";
import { type Grammar, terminalOfCode, UNKNOWN } from "../grammar/grammar.ts";
import { reach } from "../grammar/reach.ts";
import { actionOf, type Automaton, ERROR } from "../lalr/automaton.ts";
import type { Keywords, RecoveryTables, Tables } from "../runtime/tables.ts";
import { boundariesOf, mapCodes } from "./characters.ts";
import { buildColumns, type Columns } from "./columns.ts";
import type { Effects } from "./effects.ts";
import { firstTerminals } from "./expectations.ts";
import { framesOf } from "./frames.ts";
import { buildTries } from "./keywords.ts";
import { packLists } from "./pack.ts";
import type { PairTables } from "./pairs.ts";
import { buildPlainTables } from "./plain.ts";
import { closingsOf, commits, isSilent } from "./recovery.ts";
import { repairTables } from "./repair.ts";
import { buildScanner } from "./scanner.ts";

/** The optional parts of the engine that a grammar needs. */
export interface Features {
  readonly recovery: "none" | "error token" | "resynch" | "repair";
  readonly forks: boolean;
  readonly indentation: boolean;
  readonly finishesRules: boolean;
}

export function featuresOf(automaton: Automaton): Features {
  const { eof, error, settings, indentation } = automaton.grammar;
  const recovery = settings.repairErrors
    ? "repair"
    : eof === undefined
    ? "none"
    : error !== undefined
    ? "error token"
    : settings.autoResynch
    ? "resynch"
    : "none";
  return {
    recovery,
    forks: automaton.forks.length > 0,
    indentation: indentation !== undefined,
    // AnaGram's resynchronization depends on the very stack that an error finds, and no repair can undo a procedure.
    finishesRules: recovery !== "resynch" && recovery !== "repair" && canFinishEarly(automaton),
  };
}

/** Whether some procedure waits for disregarded text, and that text can be read with no procedure and no trial. */
function canFinishEarly({ grammar, items, states, forks }: Automaton): boolean {
  const { rules, tokens, terminals, skips, characterMap } = grammar;
  const skipped = reach(grammar, skips);
  const isSkipping = (rule: number): boolean => skipped.has(rules[rule]!.left[0]!);
  const acting = [...rules.keys()].filter((rule) => rules[rule]!.procedure);
  return skips.length > 0 && acting.length > 0 && !acting.some(isSkipping) &&
    forks.every(({ state, terminal, actions }) => {
      const own = states[state]!;
      if (!own.kernel.every((item) => isSkipping(items.rule[item]!) || skips.includes(items.next[item]!))) return true;
      const first = tokens[terminals[terminal]!]!.keyword?.codes[0];
      return first !== undefined && actions.length === 1 && actions[0]! < ERROR &&
        actionOf(own, terminalOfCode(characterMap, first)) <= ERROR;
    });
}

export interface TableOptions {
  readonly pairs: PairTables;
  /** With these, transitions skip the unit rules that do nothing. */
  readonly effects?: Effects;
  /** The rules that cannot be undone besides those that commit on every engine. */
  readonly alsoCommits?: (rule: number) => boolean;
}

export function buildEngineTables(automaton: Automaton, features: Features, options: TableOptions): Tables {
  const { grammar } = automaton;
  const { rules, settings, indentation } = grammar;
  const columns = buildColumns(grammar);
  const codes = mapCodes(columns.characterMap, 0, 0xff);
  const scanner = features.recovery !== "none" || indentation ? buildScanner(automaton) : undefined;
  const { actions, defaults, gotos, firstFork, forks } = buildPlainTables(automaton, { ...options, scanner });
  const { distances, kinds, closers } = options.pairs;
  const semantic = rules.filter(({ left }) => left.length > 1);
  const closes = features.finishesRules || (features.recovery === "error token" && grammar.skips.length > 0);
  return {
    columns: codes.direct,
    rangeStarts: codes.starts,
    rangeColumns: codes.values,
    terminals: columns.terminals,
    terminalCount: grammar.terminals.length,
    tokenInput: grammar.tokenInput,
    eof: grammar.eof ?? UNKNOWN,
    eofCode: grammar.tokens[grammar.terminals[grammar.eof ?? UNKNOWN]!]!.characters?.[0]?.[0] ?? -1,
    eofTerminals: grammar.eofTerminals,
    error: grammar.error ?? 0,
    blank: blankOf(grammar),
    keywords: keywordTables(grammar, columns),
    actions,
    defaults,
    gotos,
    ruleLengths: rules.map(({ right }) => right.length),
    ruleTokens: rules.map((rule) => rule.left.length > 1 ? ~semantic.indexOf(rule) : rule.left[0]!),
    leftSides: packLists(semantic.map(({ left }) => left)),
    firstFork,
    forks: packLists(forks.map(({ soft, actions }) => [Number(soft), ...actions])),
    maxDepth: settings.maxDepth,
    maxLookAhead: settings.maxLookAhead,
    closings: closes ? closingsOf(automaton) : undefined,
    scanner: scanner && {
      start: scanner.start,
      complete: scanner.complete,
      hasKeywords: scanner.rows.map(({ terminals }) =>
        Number(terminals.some((each) => columns.firstColumns[each]! >= 0))
      ),
    },
    pairs: closers.length > 0 ? { distances, kinds, closers } : undefined,
    recovery: features.recovery === "none" ? undefined : recoveryTables(automaton, features, options),
    repair: features.recovery === "repair" ? repairTables(automaton) : undefined,
    indentation: indentation && { ...indentation, tabSpacing: settings.tabSpacing },
  };
}

function blankOf(grammar: Grammar): number {
  const { skip, word, characterMap, settings } = grammar;
  const blank = terminalOfCode(characterMap, 0x20);
  return (word !== undefined || settings.repairErrors) && skip !== undefined &&
      firstTerminals(grammar, skip).includes(blank)
    ? blank
    : 0;
}

function recoveryTables(automaton: Automaton, { recovery }: Features, { alsoCommits }: TableOptions): RecoveryTables {
  const { grammar } = automaton;
  const frames = recovery === "resynch" ? framesOf(automaton) : [];
  return {
    backtrack: grammar.settings.backtrack || recovery === "repair",
    yacc: grammar.settings.yaccRecovery,
    commits: grammar.rules.map((_, rule) => Number(commits(grammar, rule) || (alsoCommits?.(rule) ?? false))),
    silent: recovery !== "error token" ? [] : grammar.rules.map((_, rule) => Number(isSilent(grammar, rule))),
    frameTokens: frames.map((frame) => frame?.token ?? 0),
    frameDepths: frames.map((frame) => frame?.depth ?? 0),
  };
}

function keywordTables(grammar: Grammar, columns: Columns): Keywords | undefined {
  const keywords = grammar.terminals.map((token) => grammar.tokens[token]!.keyword);
  if (!keywords.some(Boolean)) return undefined;
  const trie = buildTries({ grammar, states: [] }, false);
  const byCodes = new Map(keywords.map((keyword, terminal) => [keyword?.codes.join(), terminal]));
  const shorterThan = (codes: readonly number[]): number => {
    for (let length = codes.length - 1; length > 0; length--) {
      const terminal = byCodes.get(codes.slice(0, length).join());
      if (terminal === undefined) continue;
      if (!contains(grammar.wordSets[keywords[terminal]!.wordSet] ?? [], codes[length]!)) return terminal;
    }
    return 0;
  };
  const firsts = columns.terminals.map(() => 0);
  const rootEdges = trie.edgeCodes.slice(trie.firstEdges[trie.rootOfAll], trie.firstEdges[trie.rootOfAll + 1]);
  keywords.forEach((keyword, terminal) => {
    if (!keyword) return;
    const edge = trie.firstEdges[trie.rootOfAll]! + rootEdges.indexOf(keyword.codes[0]!);
    firsts[columns.firstColumns[terminal]!] = trie.edgeTargets[edge]!;
  });
  const lengths = keywords.map((keyword) =>
    keyword?.codes.reduce((sum, code) => sum + (code > 0xffff ? 2 : 1), 0) ?? 0
  );
  return {
    root: trie.rootOfAll,
    firsts,
    edges: trie.firstEdges,
    codes: trie.edgeCodes,
    targets: trie.edgeTargets,
    ends: trie.terminals,
    endSets: trie.wordSets,
    wordSets: [[], ...grammar.wordSets.map(boundariesOf)],
    shorter: keywords.map((keyword) => shorterThan(keyword?.codes ?? [])),
    lengths,
    texts: keywords.map((keyword) => keyword?.text ?? ""),
    longest: lengths.reduce((most, length) => Math.max(most, length)),
  };
}
