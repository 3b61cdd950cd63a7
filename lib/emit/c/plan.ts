/** What kind of C parser a grammar asks for. Every part of the emitter reads this, and none changes it. */
import type { Grammar, Procedure, Rule } from "../../grammar/grammar.ts";
import { suitsMacro } from "../../grammar/parameters.ts";
import type { Settings } from "../../grammar/settings.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Code } from "../../syntax/statement.ts";
import { baseName, type EmitOptions, procedureRules, stemOf } from "../output.ts";
import { findTrimmed, leftCorners } from "../uses.ts";
import { identifier } from "./text.ts";
import { ValueTypes } from "./types.ts";

export interface CPlan {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly settings: Settings;
  readonly name: string;
  readonly sourcePath: string;
  readonly types: ValueTypes;
  /** One rule for each procedure. */
  readonly procedureRules: readonly Rule[];
  /** The numbers of the procedures that become macros. */
  readonly macros: ReadonlySet<number>;
  readonly input: "pointer" | "stream" | "event";
  /** Pointer input that ends at `PCB.limit`. */
  readonly limited: boolean;
  /** How many units `PCB.lab` holds; 0 if the parser never looks past one unit, or reads memory. */
  readonly bufferSize: number;
  /** Some decisions are made by a trial. */
  readonly forks: boolean;
  /** Trials or `indentation` make the parser read ahead without a fixed bound. */
  readonly readsAhead: boolean;
  readonly hasKeywords: boolean;
  readonly recovery: "none" | "error token" | "resynch";
  /** Some production has several left sides. */
  readonly semantic: boolean;
  readonly stackSize: number;
  /** The rules whose start `AG_TEXT` may need. */
  readonly located: ReadonlySet<number>;
  /** The padded rules that note where they skipped, since `AG_TEXT` leaves out disregarded text at its end. */
  readonly trimmed: ReadonlySet<number>;
  /** The rules that end with a terminator in memory, which `AG_TEXT` leaves out likewise. */
  readonly terminated: ReadonlySet<number>;
  /** Whether any code in the file has this word, or the one that `rename macro` puts in its place. */
  mentions(word: string): boolean;
}

/** Most UTF-8 units in a character. */
const WIDEST = 4;
/** How many units a parser that reads ahead can hold before it needs the heap. */
const FIRST_QUEUE = 32;
/** A message quotes no more units of an offending word or string. */
export const LONGEST_QUOTE = 40;

export function planParser(automaton: Automaton, options: EmitOptions): CPlan {
  const { grammar } = automaton;
  const { settings, code } = grammar;
  const name = identifier(settings.parserName.replaceAll("#", () => stemOf(grammar.file)), "parser");
  const sourcePath = options.sourcePath ?? baseName(grammar.file);
  const input = settings.pointerInput ? "pointer" : settings.eventDriven ? "event" : "stream";
  const longest = grammar.terminals.reduce(
    (most, at) => Math.max(most, grammar.tokens[at]!.keyword?.codes.length ?? 0),
    0,
  );
  const forks = automaton.forks.length > 0;
  const readsAhead = forks || grammar.indentation !== undefined;
  const quotes = quotesInput({ grammar, settings });
  const buffered = input !== "pointer" && (longest > 0 || settings.unicode || readsAhead || quotes);
  const keywordRoom = (longest + 1) * (settings.unicode ? WIDEST : 1) + 1;

  const blocks = [...code.prologue ? [code.prologue] : [], ...code.embedded];
  const rulesWithCode = procedureRules(grammar);
  const procedures = rulesWithCode.map((rule) => rule.procedure!);
  const pieces = blocks.concat([...procedures, ...code.destructors].map(({ code }) => code));
  const has = ({ facts }: Code, word: string): boolean => {
    const renamed = code.renamedMacros.get(word) ?? word;
    return facts.uses(renamed) || facts.hasMember(renamed);
  };
  const wantsText = (piece: Code): boolean => has(piece, "AG_TEXT") || has(piece, "AG_TEXT_LENGTH");
  // A macro or function in embedded code may ask for the text on behalf of any procedure.
  const anyMayWantText = blocks.some(wantsText);
  const wants = ({ procedure }: Rule): boolean =>
    procedure !== undefined && (anyMayWantText || wantsText(procedure.code));
  const textRules = new Set(
    input === "pointer" ? grammar.rules.flatMap((rule, index) => wants(rule) ? [index] : []) : [],
  );
  const trimmed = findTrimmed(grammar, textRules);
  const skipRules = trimmed.size > 0 ? grammar.tokens[grammar.skip!]!.rules : [];
  const mentioned = new Map<string, boolean>();
  const mentions = (word: string): boolean =>
    mentioned.get(word) ?? mentioned.set(word, pieces.some((piece) => has(piece, word))).get(word)!;
  const types = new ValueTypes(grammar, mentions("AG_VALUE"));
  // A macro's parameters are the stack slots themselves, so it could not convert one.
  const isMacro = (procedure: Procedure): boolean =>
    suitsMacro(procedure) && procedure.parameters.every(({ token }) => types.of(token) === types.ofParameter(token));

  return {
    automaton,
    grammar,
    settings,
    name,
    sourcePath,
    types,
    procedureRules: rulesWithCode,
    macros: new Set(settings.allowMacros ? procedures.filter(isMacro).map(({ number }) => number) : []),
    input,
    limited: input === "pointer" && settings.pointerLimit,
    bufferSize: buffered ? Math.max(keywordRoom, readsAhead ? FIRST_QUEUE : 0, quotes ? LONGEST_QUOTE + WIDEST : 0) : 0,
    forks,
    readsAhead,
    hasKeywords: longest > 0,
    recovery: grammar.error !== undefined ? "error token" : settings.autoResynch ? "resynch" : "none",
    semantic: grammar.rules.some((rule) => rule.left.length > 1),
    stackSize: stackSizeOf(automaton),
    located: leftCorners(grammar, new Set([...textRules, ...skipRules])),
    trimmed,
    terminated: new Set(textRules.size > 0 && !settings.pointerLimit ? rulesEndingInEof(grammar) : []),
    mentions,
  };
}

function rulesEndingInEof({ rules, tokens, eofTerminals }: Grammar): number[] {
  return rules.flatMap(({ right }, rule) => eofTerminals.includes(tokens[right.at(-1) ?? 0]!.terminal) ? [rule] : []);
}

/** Whether messages quote the offending text, which a parser that a scanner feeds does not have. */
export function quotesInput({ grammar, settings }: Pick<CPlan, "grammar" | "settings">): boolean {
  return settings.plainMessages && !grammar.tokenInput && !grammar.enumerated;
}

/** Whether each stack entry has the line and column at which it began, for messages. */
export function notesPlaces({ settings }: CPlan): boolean {
  return settings.plainMessages && settings.linesAndColumns;
}

/** Whether the control block notes the latest input that `AG_TEXT` leaves out. */
export function trimsText({ grammar, located, trimmed, terminated }: CPlan): boolean {
  return trimmed.size + terminated.size > 0 || (located.size > 0 && grammar.indentation !== undefined);
}

/** Enough to reach every state, with half of the setting to spare for recursion. */
function stackSizeOf({ grammar: { settings }, states }: Automaton): number {
  const depths = new Int32Array(states.length);
  const queue = [0];
  const seen = new Set<Int32Array>();
  const follow = (targets: Int32Array, depth: number): void => {
    // Many states share their long lists.
    if (targets.length > 8 && seen.size === seen.add(targets).size) return;
    for (let index = 0; index < targets.length; index++) {
      if (depths[targets[index]!] !== 0) continue;
      depths[targets[index]!] = depth;
      queue.push(targets[index]!);
    }
  };
  for (let at = 0; at < queue.length; at++) {
    const { shifts, gotos } = states[queue[at]!]!;
    follow(shifts.targets, depths[queue[at]!]! + 1);
    follow(gotos.targets, depths[queue[at]!]! + 1);
  }
  const needed = depths[queue.at(-1)!]! + Math.max(2, settings.parserStackSize >> 1);
  const size = Math.max(settings.parserStackSize, needed);
  return settings.growableStack ? Math.min(size, settings.maxDepth + 1) : size;
}
