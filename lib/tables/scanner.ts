/**
 * The scanner: a finite automaton for whole lexemes and single pieces of disregarded text, whatever the context.
 * Recovery discards input with it, and `indentation` finds blank lines. Its rows come after the automaton's states
 * and hold only shifts, so an engine runs it with its usual lookahead and action.
 *
 * It is exact for regular tokens. Others are followed to a small depth of nesting.
 */
import type { Grammar } from "../grammar/grammar.ts";
import { tokensWhere } from "../grammar/reach.ts";
import { type ActionRow, type Automaton, ERROR } from "../lalr/automaton.ts";

export interface ScannerRows {
  /** The row from which any token is scanned. The next row starts only the text that is disregarded everywhere. */
  readonly start: number;
  /** The rows from `start` on. */
  readonly rows: readonly ActionRow[];
  /** For each of `rows`: the token that is complete there, or 0. */
  readonly complete: readonly number[];
}

/** By terminal, in order: the next row, counted from the scanner's first. */
type Shifts = Map<number, number>;

const LINE_FEED = 10;
const DEEPEST_NESTING = 4;
const MOST_NODES = 50_000;
const MOST_ROWS = 2_000;

/** A node of the nondeterministic automaton. */
interface NfaNode {
  readonly number: number;
  readonly empty: NfaNode[];
  readonly edges: [terminal: number, target: NfaNode][];
  /** The token that ends here, or 0. */
  token: number;
}

/** A token that is being written out, and whether the element in hand is its first and its last. */
interface Ancestor {
  readonly token: number;
  readonly entry: NfaNode;
  readonly exit: NfaNode;
  readonly atStart: boolean;
  readonly atEnd: boolean;
}

export function buildScanner({ grammar, states }: Automaton): ScannerRows {
  const starts = buildNodes(grammar);
  const marks = marksOf(grammar);
  const subsets = starts.map((start) => closureOf([start]));
  const numbers = new Map<string, number>();
  const tokenOf = (subset: readonly NfaNode[]): number => subset.find(({ token }) => token > 0)?.token ?? 0;
  const isLexeme = (token: number): boolean => token > 0 && !grammar.tokens[token]!.disregarded;
  const rows: Shifts[] = [];
  for (const subset of subsets) {
    const targets = new Map<number, NfaNode[]>();
    for (const [terminal, target] of subset.flatMap(({ edges }) => edges)) {
      targets.set(terminal, [...targets.get(terminal) ?? [], target]);
    }
    const shifts = [...targets].sort(([left], [right]) => left - right).flatMap(([terminal, nodes]) => {
      const next = closureOf(nodes);
      // A lexeme such as "the rest of the line" would swallow the very mark at which parsing could go on.
      if (marks.has(terminal) && isLexeme(tokenOf(subset)) && isLexeme(tokenOf(next))) return [];
      const key = next.map(({ number }) => number).join();
      if (!numbers.has(key) && subsets.length < MOST_ROWS) numbers.set(key, subsets.push(next) - 1);
      return numbers.has(key) ? [[terminal, numbers.get(key)!] as const] : [];
    });
    rows.push(new Map(shifts));
  }
  const complete = subsets.map((subset, row) => row < 2 ? 0 : tokenOf(subset));
  const lineEnd = [...marks].find(([, code]) => code === LINE_FEED)?.[0];
  if (lineEnd !== undefined) stopAtLineEnds(rows, lineEnd, (row) => complete[row]! > 0 && !isLexeme(complete[row]!));
  const toActions = (shifts: Shifts): ActionRow => ({
    reads: true,
    terminals: Int32Array.from(shifts.keys()),
    actions: Int32Array.from(shifts.values(), (row) => states.length + row),
    defaultAction: ERROR,
  });
  return { start: states.length, rows: rows.map(toActions), complete };
}

/**
 * Lets a lexeme go past a line end only if it may span any number of lines. Otherwise a stray quote would make a
 * character constant of the line end, and the next line would be lost with it.
 */
function stopAtLineEnds(rows: readonly Shifts[], lineEnd: number, isDisregarded: (row: number) => boolean): void {
  const sources = rows.map((): number[] => []);
  rows.forEach((shifts, row) => shifts.forEach((target) => sources[target]!.push(row)));
  for (let isSettled = false; !isSettled;) {
    const mayGoOn = new Set([...rows.keys()].filter((row) => rows[row]!.has(lineEnd) || isDisregarded(row)));
    for (const row of mayGoOn) for (const source of sources[row]!) mayGoOn.add(source);
    isSettled = true;
    for (const shifts of rows) {
      const target = shifts.get(lineEnd);
      if (target === undefined || mayGoOn.has(target) || rows[target]!.size === 0) continue;
      shifts.delete(lineEnd);
      isSettled = false;
    }
  }
}

/** The nodes that matter among those reached without input, in order. */
function closureOf(nodes: readonly NfaNode[]): NfaNode[] {
  const reached = new Set(nodes);
  for (const node of reached) for (const next of node.empty) reached.add(next);
  return [...reached].filter(({ edges, token }) => edges.length > 0 || token > 0)
    .sort((left, right) => left.number - right.number);
}

/** The two start nodes. */
function buildNodes(grammar: Grammar): NfaNode[] {
  const { tokens, rules, eofTerminals, error, indentation } = grammar;
  const unread = new Set([...eofTerminals, error, ...Object.values(indentation ?? {})]);
  let count = 0;
  const addNode = (): NfaNode => ({ number: count++, empty: [], edges: [], token: 0 });

  function connect(token: number, from: NfaNode, to: NfaNode, ancestors: readonly Ancestor[]): void {
    const { terminal, rules: own } = tokens[token]!;
    if (terminal >= 0) {
      if (!unread.has(terminal)) from.edges.push([terminal, to]);
      return;
    }
    const calls = ancestors.filter((ancestor) => ancestor.token === token);
    const caller = calls.at(-1);
    if (caller?.atStart) return void caller.exit.empty.push(to);
    if (caller?.atEnd) return void from.empty.push(caller.entry);
    if (calls.length === DEEPEST_NESTING || count > MOST_NODES || ancestors.length > 100) return;
    const [entry, exit] = [addNode(), addNode()];
    from.empty.push(entry);
    exit.empty.push(to);
    for (const { right, lexical, origin } of own.map((rule) => rules[rule]!)) {
      if (!lexical && origin !== "set") continue;
      let node = entry;
      right.forEach((element, index) => {
        const [next, atStart, atEnd] = [addNode(), index === 0, index === right.length - 1];
        const outer = ancestors.map((each) => ({
          ...each,
          atStart: each.atStart && atStart,
          atEnd: each.atEnd && atEnd,
        }));
        connect(element, node, next, [...outer, { token, entry, exit, atStart, atEnd }]);
        node = next;
      });
      node.empty.push(exit);
    }
  }

  const [any, skipped] = [addNode(), addNode()];
  const everywhere = piecesOf(grammar, grammar.skip === undefined ? [] : [grammar.skip]);
  const lexemes = tokensWhere(grammar, ({ lexeme }) => lexeme);
  any.empty.push(skipped);
  for (const token of new Set([...everywhere, ...piecesOf(grammar, grammar.skips), ...lexemes])) {
    connect(token, everywhere.includes(token) ? skipped : any, Object.assign(addNode(), { token }), []);
  }
  return [any, skipped];
}

/** The disregarded tokens of which these runs are made. */
function piecesOf({ tokens, rules }: Grammar, skips: readonly number[]): number[] {
  const reached = new Set(skips);
  for (const token of reached) {
    if (tokens[token]!.disregarded) continue;
    for (const rule of tokens[token]!.rules) for (const element of rules[rule]!.right) reached.add(element);
  }
  return [...reached].filter((token) => tokens[token]!.disregarded);
}

/** The terminals of single punctuation marks and line ends that rules use outside lexemes, with their codes. */
function marksOf({ tokens, rules }: Grammar): Map<number, number> {
  const used = new Set(rules.flatMap(({ right, lexical }) => lexical ? [] : right));
  return new Map([...used].flatMap((token) => {
    const { terminal, characters = [] } = tokens[token]!;
    const [low = -1, high] = characters[0] ?? [];
    const isMark = characters.length === 1 && low === high && low >= 0 &&
      /[^\w\x80-\uffff]/.test(String.fromCharCode(low));
    return isMark && terminal >= 0 ? [[terminal, low] as const] : [];
  }));
}
