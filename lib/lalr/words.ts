/**
 * Makes the states keep to the word token: no keyword is looked for inside a word, and where a word can start, a
 * reserved one is an error.
 *
 * Something else may be able to take a reserved word at that place, such as a lexeme with the word token's rules. Such
 * a token gets a stand-in, which is the token either alone or after the bypass. The bypass is a null token that is
 * reduced only on a reserved word, and it leads to a state in which the word token cannot start.
 */
import { contains } from "../grammar/character_set.ts";
import { withRules } from "../grammar/copies.ts";
import { type Grammar, isOuter, type Rule, terminalOfCode, type Token } from "../grammar/grammar.ts";
import { readPrefix } from "../grammar/prefix.ts";
import { edgeTokens, reach, tokensWhere } from "../grammar/reach.ts";
import {
  type Action,
  type Automaton,
  type Conflict,
  ERROR,
  type Fork,
  listing,
  search,
  type State,
  targetOf,
} from "./automaton.ts";
import { hasBit } from "./bits.ts";
import { firstTerminalsOf, firstTokensOf } from "./items.ts";
import { findLookaheads } from "./lookaheads.ts";
import { Choices, keywordOf } from "./step.ts";

/** The automaton that looks for no keyword where its first character goes on with a word. */
export function hideKeywordsInWords(automaton: Automaton): Automaton {
  const { grammar, items, states, conflicts, resolved } = automaton;
  const { tokens, rules, terminals } = grammar;
  if (grammar.word === undefined) return automaton;
  const inside = reach(grammar, tokensWhere(grammar, ({ wordlike }) => wordlike));
  const usedInLexemes = new Set(rules.flatMap(({ right, lexical }) => lexical ? right : []));
  let inner: (readonly Uint32Array[])[] | undefined;

  const hidden = states.map(({ kernel, terminals: listed }, state) => {
    const lexical = kernel.filter((item) => rules[items.rule[item]!]!.lexical);
    const inWord = lexical.filter((item) => inside.has(rules[items.rule[item]!]!.left[0]!));
    if (inWord.length === 0) return undefined;
    const [next, own] = [inWord, lexical].map((part) => firstTerminalsOf(grammar, items, part));
    const isPartOfLexeme = (terminal: number): boolean => {
      if (!usedInLexemes.has(terminals[terminal]!)) return false;
      inner ??= findLookaheads(grammar, items, states, ({ wordlike, lexeme }) => wordlike || lexeme);
      return own!.has(terminal) || inner[state]!.some((set) => hasBit(set, terminal));
    };
    const keywords = listed.filter((terminal) =>
      tokens[terminals[terminal]!]!.keyword && next!.has(firstCharacter(grammar, terminal)) && !isPartOfLexeme(terminal)
    );
    return keywords.length > 0 ? keywords : undefined;
  });

  const isKept = ({ state, terminal }: Conflict): boolean => !hidden[state] || search(hidden[state], terminal) < 0;
  return {
    ...automaton,
    states: states.map((own, state) => {
      if (!hidden[state]) return own;
      const keeps = (_: number, index: number): boolean => search(hidden[state]!, own.terminals[index]!) < 0;
      return { ...own, terminals: own.terminals.filter(keeps), actions: own.actions.filter(keeps) };
    }),
    conflicts: conflicts.filter(isKept),
    resolved: resolved.filter(isKept),
  };
}

/** The grammar with the bypass, or undefined if nothing needs it. */
export function addBypass({ grammar, states }: Automaton): Grammar | undefined {
  const rivals = [...rivalsOfWord(grammar).keys()]
    .filter((token) => states.some((state) => startsWord(grammar, state) && targetOf(state, token) >= 0));
  if (rivals.length === 0) return undefined;

  const tokens = [...grammar.tokens];
  const added: Rule[] = [];
  const addToken = (like: Token, facts: Partial<Token>, rights: number[][]): number => {
    const plain = { name: undefined, template: undefined, inner: undefined, characters: undefined, literal: undefined };
    const flags = { terminal: -1, lexeme: false, wordlike: false, disregarded: false, subgrammar: false };
    const token = tokens.push({ ...like, ...plain, ...flags, kind: "virtual", ...facts }) - 1;
    for (const right of rights) {
      const value = right.length === 0 ? "zero" : "first";
      added.push({ left: [token], right, span: like.span, value, origin: "virtual", lexical: false });
    }
    return token;
  };
  const empty = { display: "reserved word", excluded: [], nullable: true, valued: false, type: undefined };
  const bypass = addToken(tokens[grammar.word!]!, { ...empty, sticky: false, precedence: undefined }, [[]]);
  const standIns = new Map(rivals.map((rival) => [rival, addToken(tokens[rival]!, {}, [[rival], [bypass, rival]])]));
  const rules = grammar.rules.map((rule) =>
    isOuter(rule) && rule.right.some((token) => standIns.has(token))
      ? { ...rule, right: rule.right.map((token) => standIns.get(token) ?? token), written: rule.written ?? rule.right }
      : rule
  );
  return withRules({ ...grammar, tokens, bypass }, [...rules, ...added]);
}

/** Lists the reserved words in each state where a word can start. It comes after the forks on their first characters. */
export function listReservedWords(automaton: Automaton): Automaton {
  const { grammar, items } = automaton;
  const reserved = reservedWords(grammar);
  if (reserved.length === 0) return automaton;
  const choices = new Choices(automaton);
  const characters = reserved.map((terminal) => firstCharacter(grammar, terminal));
  const parts = reach(grammar, [grammar.word!]);
  const rivals = grammar.bypass === undefined ? [] : [...rivalsOfWord(grammar)];
  const forks: Fork[] = [...automaton.forks];
  /** Hundreds of states have the same shifts and nothing else, and go on sharing their arrays. */
  const shared = new Map<Int32Array, State>();

  const states = automaton.states.map((own, state) => {
    if (!startsWord(grammar, own)) return own;
    const known = own.reductions.length === 0 && own.actions === own.shifts.targets
      ? shared.get(own.actions)
      : undefined;
    // A lexeme that has begun may go on with the same characters.
    const isBegun = (item: number): boolean => {
      const { lexical, left } = grammar.rules[items.rule[item]!]!;
      return lexical && (parts.has(left[0]!) || !firstTokensOf(grammar, items, [item]).has(grammar.word!));
    };
    const begun = firstTerminalsOf(grammar, items, own.kernel.filter(isBegun));
    if (known && begun.size === 0) return { ...own, terminals: known.terminals, actions: known.actions };
    const beyond = grammar.bypass === undefined ? undefined : automaton.states[targetOf(own, grammar.bypass)];
    const taken = new Set(beyond ? rivals.flatMap(([token, words]) => targetOf(beyond, token) >= 0 ? words : []) : []);
    const changes = new Map<number, Action>();
    reserved.forEach((terminal, index) => {
      const character = characters[index]!;
      if (search(own.terminals, terminal) >= 0 || begun.has(character)) return;
      // A reduction that is no part of the word goes on, and the next state looks afresh.
      const actions = choices.actions(state, character).filter((action) =>
        action < ERROR && (grammar.rules[~action]!.right.length > 0 || !parts.has(grammar.rules[~action]!.left[0]!))
      );
      if (taken.has(terminal)) {
        actions.unshift(~grammar.tokens[grammar.bypass!]!.rules[0]!);
      }
      changes.set(terminal, actions[0] ?? ERROR);
      if (actions.length > 1) forks.push({ state, terminal, actions, soft: false });
    });
    const listed = listing(own, changes);
    if (own.reductions.length === 0 && begun.size === 0) shared.set(own.actions, listed);
    return listed;
  });
  return { ...automaton, states, forks };
}

export function startsWord({ word }: Grammar, { gotos }: State): boolean {
  return word !== undefined && search(gotos.tokens, word) >= 0;
}

/** Their terminal indexes. */
function reservedWords(grammar: Grammar): number[] {
  return [...grammar.terminals.keys()].filter((terminal) => {
    const keyword = keywordOf(grammar, terminal);
    return keyword?.isWord && keyword.reserved;
  });
}

/** The sets and lexemes, as rules use them, that are not the word token and can read into some reserved words. */
export function rivalsOfWord(grammar: Grammar): Map<number, number[]> {
  const reserved = reservedWords(grammar);
  const elements = new Set(reserved.length > 0 ? grammar.rules.filter(isOuter).flatMap(({ right }) => right) : []);
  const rivals = [...elements].map((element) => [element, wordsTaken(grammar, element, reserved)] as const);
  return new Map(rivals.filter(([, words]) => words.length > 0));
}

function wordsTaken(grammar: Grammar, element: number, keywords: readonly number[]): number[] {
  const token = grammar.tokens[element]!.inner ?? element;
  const { lexeme, wordlike, characters, rules } = grammar.tokens[token]!;
  if (characters) return keywords.filter((terminal) => contains(characters, keywordOf(grammar, terminal)!.codes[0]!));
  if (!lexeme || rules.some((rule) => grammar.rules[rule]!.left.includes(grammar.word!))) return [];
  const starts = edgeTokens(grammar, [token], "first");
  return starts.has(grammar.word!) ? [] : keywords.filter((terminal) => {
    if (!starts.has(grammar.terminals[firstCharacter(grammar, terminal)]!)) return false;
    const { codes } = keywordOf(grammar, terminal)!;
    const { ends, next } = readPrefix(grammar, token, codes);
    return next.length > 0 || ends.some((end) => wordlike ? end === codes.length : end > 0);
  });
}

function firstCharacter(grammar: Grammar, keyword: number): number {
  return terminalOfCode(grammar.characterMap, keywordOf(grammar, keyword)!.codes[0]!);
}
