/**
 * What each token costs in an example, and how it is written there. The cheapest example is short and easy to read:
 * letters cost less than control codes, and eof and the error token are used only where nothing else will do.
 */
import { type CharacterSet, contains } from "../../grammar/character_set.ts";
import { END, type Grammar, type Token, UNKNOWN } from "../../grammar/grammar.ts";
import { foldCase } from "../../grammar/unicode.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { Queue } from "./queue.ts";

const FAVORITES = [..."abcxyzdefghijklmnopqrstuvw1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_ ;,.+-*/\n"]
  .map((character) => character.charCodeAt(0));

const COSTS = { plain: 10, mark: 11, name: 11, control: 14, entry: 30, eof: 40, error: 400 } as const;

export class Costs {
  /** By token: the cost of its cheapest text; infinite if it derives none. */
  readonly ofToken: Float64Array;
  /** By item: the cost of the rest of its rule. */
  readonly ofRest: Float64Array;
  /** By nonterminal: the rule of its cheapest text. Following these rules always ends. */
  readonly cheapestRule: Int32Array;
  /** By terminal: the codes that it is written with; undefined if it can only be named. */
  readonly codes: readonly (readonly number[] | undefined)[];
  readonly #terminals: readonly number[];

  constructor({ grammar, items }: Pick<Automaton, "grammar" | "items">) {
    const { tokens, rules, terminals } = grammar;
    this.#terminals = terminals;
    const shortKeywords = new Set(tokens.flatMap(({ keyword }) => keyword?.codes.length === 1 ? keyword.codes : []));
    const favorites = FAVORITES.filter((code) => !shortKeywords.has(foldCase(code, grammar.settings)));
    this.codes = terminals.map((token) => codesOf(grammar, tokens[token]!, favorites));
    this.ofToken = new Float64Array(tokens.length).fill(Infinity);
    this.cheapestRule = new Int32Array(tokens.length).fill(-1);
    this.#settle(grammar);

    this.ofRest = new Float64Array(items.next.length);
    rules.forEach(({ right }, rule) => {
      for (let position = right.length - 1; position >= 0; position--) {
        const item = items.first[rule]! + position;
        this.ofRest[item] = this.ofRest[item + 1]! + this.ofToken[right[position]!]!;
      }
    });
  }

  ofTerminal(terminal: number): number {
    return this.ofToken[this.#terminals[terminal]!]!;
  }

  isBlank(terminal: number): boolean {
    return this.codes[terminal]?.every((code) => code <= 0x20) ?? false;
  }

  /** Knuth's form of Dijkstra's algorithm: a rule is priced once all its elements are. */
  #settle(grammar: Grammar): void {
    const { tokens, rules, terminals } = grammar;
    const queue = new Queue<{ token: number; rule: number }>();
    const users = tokens.map((): number[] => []);
    const unpriced = rules.map(({ right }) => right.length);
    const offer = (rule: number): void => {
      const { left, right } = rules[rule]!;
      const cost = right.reduce((sum, token) => sum + this.ofToken[token]!, 0);
      for (const token of left) queue.add(cost, { token, rule });
    };
    terminals.forEach((token, terminal) =>
      queue.add(costOf(grammar, terminal, this.codes[terminal]), { token, rule: -1 })
    );
    rules.forEach(({ right }, rule) => {
      for (const token of right) users[token]!.push(rule);
      if (right.length === 0) offer(rule);
    });
    for (const { cost, value: { token, rule } } of queue.drain()) {
      if (this.ofToken[token] !== Infinity) continue;
      this.ofToken[token] = cost;
      this.cheapestRule[token] = rule;
      for (const user of users[token]!) if (--unpriced[user]! === 0) offer(user);
    }
  }
}

function codesOf(grammar: Grammar, token: Token, favorites: readonly number[]): readonly number[] | undefined {
  const { keyword, characters, terminal, name } = token;
  if (token.kind === "special" || grammar.eofTerminals.includes(terminal)) return terminal === UNKNOWN ? undefined : [];
  const { newline, indent, dedent } = grammar.indentation ?? {};
  if (terminal === indent || terminal === dedent) return [];
  if (terminal === newline) return [0x0a];
  if (keyword) return Array.from(keyword.text, (character) => character.codePointAt(0)!);
  if (!characters) return undefined;
  const code = favorites.find((code) => contains(characters, code)) ?? plainestCode(characters);
  const isScannerCode = code > 0xff &&
    (!grammar.settings.unicode || (grammar.namedCodes.has(name ?? "") && code < 0x370));
  return code < 0 || isScannerCode ? undefined : [code];
}

function plainestCode(characters: CharacterSet): number {
  for (const floor of [0x21, 0xa1, 0]) {
    const range = characters.find(([, high]) => high >= floor);
    const code = range && Math.max(range[0], floor);
    if (code !== undefined && (floor !== 0x21 || code < 0x7f)) return code;
  }
  return -1;
}

function costOf(grammar: Grammar, terminal: number, codes: readonly number[] | undefined): number {
  if (terminal === END) return 0;
  if (terminal === grammar.error) return COSTS.error;
  if (codes === undefined) return COSTS.name;
  if (grammar.eofTerminals.includes(terminal)) return COSTS.eof;
  if (codes.length === 0) {
    return grammar.tokens[grammar.terminals[terminal]!]!.kind === "special" ? COSTS.entry : COSTS.plain;
  }
  const text = String.fromCodePoint(...codes);
  return codes.length - 1 +
    (/^[a-z0-9 ]+$/.test(text) ? COSTS.plain : /^[ -~]+$/.test(text) ? COSTS.mark : COSTS.control);
}
