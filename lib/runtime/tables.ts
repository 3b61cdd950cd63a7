/**
 * An automaton as the engine sees it, and the functions that read it.
 *
 * This folder is the only engine written in TypeScript. The interpreter imports it; generated parsers and the report
 * get the declarations that they use as text, from `tools/deno task embed`. So it imports nothing from outside, keeps
 * to ES2020's library, and gives no two top-level declarations the same name.
 */

export type Numbers = ArrayLike<number>;

/** Sparse rows: the entry of a row in a column is `values[bases[row] + column]`, if `checks` there is the column. */
export interface Rows {
  readonly bases: Numbers;
  readonly checks: Numbers;
  readonly values: Numbers;
}

/** An action is a state to shift to, `ERROR`, `ACCEPT`, `~rule`, or a fork. */
export const ERROR = 0;
export const ACCEPT = -1;

/**
 * Two bounds keep recovery linear in the number of errors, in C too. A lookahead that pops more entries than the first
 * counts as fitting, and `auto resynch` considers no more places than the second.
 */
export const DEEPEST_TRIAL = 200;
export const MOST_CANDIDATES = 128;

export interface Tables {
  /** By code, up to 255. A column is a terminal, or the first character of some keywords. */
  readonly columns: Numbers;
  /** The columns of the other codes, in ranges. */
  readonly rangeStarts: Numbers;
  readonly rangeColumns: Numbers;
  /** By column. Terminal 0 is input that the grammar does not know. */
  readonly terminals: Numbers;
  readonly terminalCount: number;
  /** A scanner supplies terminals instead of codes. */
  readonly tokenInput: boolean;
  /** The terminal that is supplied at the end of input, its code, and every terminal that the eof token can be. */
  readonly eof: number;
  readonly eofCode: number;
  readonly eofTerminals: Numbers;
  /** The terminal of the error token, or 0. */
  readonly error: number;
  /** The terminal of a blank, if blanks are disregarded and the grammar has a word token or repairs errors; or 0. */
  readonly blank: number;
  readonly keywords?: Keywords;
  /** By state and terminal. A state with base 0 takes its default without reading. */
  readonly actions: Rows;
  readonly defaults: Numbers;
  /** By state and token. */
  readonly gotos: Rows;
  readonly ruleLengths: Numbers;
  /** By rule: its left side, or the complement of a list in `leftSides` if it has several. */
  readonly ruleTokens: Numbers;
  readonly leftSides: Numbers;
  /** The action `firstFork + n` is list n of `forks`: 1 if its keyword is soft or else 0, then its actions. */
  readonly firstFork: number;
  readonly forks: Numbers;
  readonly maxDepth: number;
  readonly maxLookAhead: number;
  /** By state: the rule that ends the disregarded text in which it stands, or 0. */
  readonly closings?: Numbers;
  /** The first of the rows that scan whole tokens. For each: the token that is complete there, and 1 if it has keywords. */
  readonly scanner?: { readonly start: number; readonly complete: Numbers; readonly hasKeywords: Numbers };
  /**
   * Brackets, quotes and the like. By state: how many entries down the open one is, or else minus those to pass in
   * search of one; and its kind. By kind: the token that closes it.
   */
  readonly pairs?: { readonly distances: Numbers; readonly kinds: Numbers; readonly closers: Numbers };
  readonly recovery?: RecoveryTables;
  readonly repair?: RepairTables;
  readonly indentation?: IndentationTables;
}

/** A trie of all keywords. */
export interface Keywords {
  readonly root: number;
  /** By column: the node after that character, or 0. */
  readonly firsts: Numbers;
  /** By node: where its edges start. They are sorted by code. */
  readonly edges: Numbers;
  readonly codes: Numbers;
  readonly targets: Numbers;
  /** By node: the keyword that ends there, and the word set that must not follow it. */
  readonly ends: Numbers;
  readonly endSets: Numbers;
  /** As ascending boundaries. */
  readonly wordSets: readonly Numbers[];
  /** By terminal: the next best match, the length in UTF-16 units, and the spelling. */
  readonly shorter: Numbers;
  readonly lengths: Numbers;
  readonly texts: readonly string[];
  readonly longest: number;
}

export interface RecoveryTables {
  readonly backtrack: boolean;
  /** `yacc recovery` is on. */
  readonly yacc: boolean;
  /** By rule: 1 if backtracking stops there, and 1 if ag invented it and it runs no procedure. */
  readonly commits: Numbers;
  readonly silent: Numbers;
  /** By state, for `auto resynch`: the token that it is in the middle of, and how many of its elements are in. */
  readonly frameTokens: Numbers;
  readonly frameDepths: Numbers;
}

export interface RepairTables {
  /** The texts that may be inserted, and their tokens: the first `likely`, more up to `whole`, then parts of lexemes. */
  readonly insertions: readonly string[];
  readonly insertedTokens: Numbers;
  readonly likely: number;
  readonly whole: number;
  /** By terminal. */
  readonly samples: readonly string[];
  /** A list for each token: its shortest rule and that rule's elements, or the complement of its terminal. */
  readonly derivations: Numbers;
  /** A list for each state: pairs of a token to derive and the next state, or of ~rule and 0. The best comes first. */
  readonly escapes: Numbers;
  /** By state: 1 if the entry on top of it has its start. */
  readonly anchors: Numbers;
  /** By rule: 1 if it runs a procedure of the user's, and 1 if it starts with its left side. */
  readonly procedures: Numbers;
  readonly leftRecursive: Numbers;
}

export interface IndentationTables {
  readonly newline: number;
  readonly indent: number;
  readonly dedent: number;
  readonly tabSpacing: number;
}

/** One of several lists in a table, which holds first where each starts, and there its length and its items. */
export function listAt(table: Numbers, index: number): number[] {
  const start = table[index]!;
  const list: number[] = [];
  for (let at = 1; at <= table[start]!; at++) list.push(table[start + at]!);
  return list;
}

export function holds(numbers: Numbers, value: number): boolean {
  for (let index = 0; index < numbers.length; index++) if (numbers[index] === value) return true;
  return false;
}

/** How many of the ascending numbers are at most `value`. */
export function rank(numbers: Numbers, value: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function columnOf({ columns, rangeStarts, rangeColumns }: Tables, code: number): number {
  return code >= 0 && code < 256 ? columns[code]! : rangeColumns[rank(rangeStarts, code) - 1] ?? 0;
}

export function readsInput({ actions }: Tables, state: number): boolean {
  return actions.bases[state] !== 0;
}

/** Whether a state has an entry for a terminal. It looks for just those keywords that it lists. */
export function isListed({ actions }: Tables, state: number, terminal: number): boolean {
  return actions.checks[actions.bases[state]! + terminal] === terminal;
}

export function actionAt({ actions, defaults }: Tables, state: number, terminal: number): number {
  const index = actions.bases[state]! + terminal;
  return actions.checks[index] === terminal ? actions.values[index]! : defaults[state]!;
}

/** The actions of a fork in the order in which they win a tie, or else the one action. */
export function actionsAt(tables: Tables, state: number, terminal: number): number[] {
  const action = actionAt(tables, state, terminal);
  return action < tables.firstFork ? [action] : listAt(tables.forks, action - tables.firstFork).slice(1);
}

/** The state that a token leads to, or 0. */
export function gotoAt({ gotos }: Tables, state: number, token: number): number {
  const index = gotos.bases[state]! + token;
  return gotos.checks[index] === token ? gotos.values[index]! : 0;
}

export function leftSidesOf({ ruleTokens, leftSides }: Tables, rule: number): number[] {
  const token = ruleTokens[rule]!;
  return token < 0 ? listAt(leftSides, ~token) : [token];
}

/** The first left side of a rule that is legal in the state that the rule uncovers. */
export function firstLegal(tables: Tables, state: number, rule: number): number {
  const token = tables.ruleTokens[rule]!;
  return token >= 0 ? token : leftSidesOf(tables, rule).find((each) => gotoAt(tables, state, each) > 0) ?? 0;
}
