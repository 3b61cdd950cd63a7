/**
 * Writes the text of derivations. The searches work on terminals, but a parser reads characters and finds keywords
 * among them, so words are kept apart with disregarded text, and the result is checked by reading it back.
 */
import { contains } from "../../grammar/character_set.ts";
import { END, type Grammar, terminalOfCode } from "../../grammar/grammar.ts";
import { foldCase } from "../../grammar/unicode.ts";
import { type State, targetOf } from "../../lalr/automaton.ts";
import { cheapestTree, type Derivation, leavesOf, type Node, nodesOf } from "./derivation.ts";
import type { Machine } from "./machine.ts";

export interface Written extends Derivation {
  readonly text: string;
  readonly literal: boolean;
  readonly point: number;
}

const WORD = /[\p{L}\p{N}_]/u;

/** Derivations that are given together have the same leaves, and get the same text. */
export function write(machine: Machine, derivations: readonly Derivation[]): Written[] {
  separateWords(machine, derivations);
  return derivations.map((derivation) => layOut(machine.automaton.grammar, derivation));
}

/**
 * Whether the parser, given the text and the right turn at each open conflict, builds this very tree. `anomalous` is a
 * keyword that it must find at the point, and is then made to overlook there.
 */
export function readsBack(machine: Machine, { root, literal, decided, next }: Written, anomalous?: number): boolean {
  if (!literal) return true;
  const { grammar, states } = machine.automaton;
  const nodes = nodesOf(root).slice(0, -1);
  const leaves = leavesOf(root);
  const codes = leaves.flatMap((leaf) => leaf.codes!);
  const stack = [0];
  let read = 0;
  let offset = 0;
  machine.steps += 4 * nodes.length;
  const point = next && leaves.indexOf(next);
  return nodes.every((node) => {
    const { token, rule, children, codes: own } = node;
    const state = stack.at(-1)!;
    const atEnd = read < leaves.length ? grammar.tokens[leaves[read]!.token]!.terminal : END;
    const seen = offset < codes.length ? lookaheads(grammar, states[state]!, codes, offset) : [atEnd];
    if (node === decided && anomalous !== undefined && seen[0] !== anomalous) return false;
    const terminal = seen.find((each) => each !== anomalous || read !== point)!;
    stack.length -= children.length;
    stack.push(targetOf(states[stack.at(-1)!]!, token));
    read += Number(rule < 0);
    offset += rule < 0 ? own!.length : 0;
    return machine.actions(state, terminal).includes(rule < 0 ? stack.at(-1)! : ~rule);
  });
}

/** The keywords that the state finds at the offset, longest first, and then the character there. */
function lookaheads(grammar: Grammar, state: State, codes: readonly number[], offset: number): number[] {
  const { tokens, terminals, settings, wordSets } = grammar;
  const length = (terminal: number): number => tokens[terminals[terminal]!]!.keyword!.codes.length;
  const keywords = [...state.terminals].filter((terminal) => {
    const { keyword } = tokens[terminals[terminal]!]!;
    return keyword && offset + keyword.codes.length <= codes.length &&
      keyword.codes.every((code, index) => code === foldCase(codes[offset + index]!, settings)) &&
      !contains(wordSets[keyword.wordSet] ?? [], codes[offset + keyword.codes.length] ?? -1);
  });
  return [
    ...keywords.sort((left, right) => length(right) - length(left)),
    terminalOfCode(grammar.characterMap, codes[offset]!),
  ];
}

/** Fills the empty disregarded text next to a word, wherever each derivation has some that plays no part in it. */
function separateWords(machine: Machine, derivations: readonly Derivation[]): void {
  const { skip, tokens, rules, wordSets } = machine.automaton.grammar;
  if (skip === undefined) return;
  const gaps = derivations.map(({ root, between }) => {
    const byLeaf = new Map<number, Node>();
    let count = 0;
    for (const node of nodesOf(root)) {
      if (node.rule < 0) count++;
      else if (node.token === skip && node.children.length === 0 && !between.has(node) && !byLeaf.has(count)) {
        byLeaf.set(count, node);
      }
    }
    return byLeaf;
  });
  const leaves = leavesOf(derivations[0]!.root);
  const isLetter = (code: number | undefined): boolean => code !== undefined && WORD.test(String.fromCodePoint(code));
  const isWord = ({ token, codes }: Node): boolean => tokens[token]!.keyword !== undefined && isLetter(codes?.[0]);
  const something = tokens[skip]!.rules[1]!;
  for (const index of gaps[0]!.keys()) {
    const [before, after] = [leaves[index - 1], leaves[index]];
    const first = after?.codes?.[0];
    if (!before?.codes || first === undefined || first <= 0x20 || !gaps.every((byLeaf) => byLeaf.has(index))) continue;
    const runsOn = contains(wordSets[tokens[before.token]!.keyword?.wordSet ?? -1] ?? [], first);
    if (!runsOn && !(isLetter(before.codes.at(-1)) && isLetter(first)) && !isWord(before) && !isWord(after!)) continue;
    for (const byLeaf of gaps) {
      Object.assign(byLeaf.get(index)!, {
        rule: something,
        children: [cheapestTree(machine, rules[something]!.right[0]!)],
      });
    }
  }
}

/** Gives each node its offsets. */
function layOut({ tokens }: Grammar, derivation: Derivation): Written {
  const nodes = nodesOf(derivation.root);
  const literal = nodes.every(({ rule, codes }) => rule >= 0 || codes !== undefined);
  let text = "";
  let point = 0;
  let named = false;
  for (const node of nodes) {
    if (node === derivation.decided) point = text.length;
    node.start = text.length;
    if (node.rule < 0 && node.codes?.length !== 0) {
      if (text !== "" && (named || !node.codes)) node.start = (text += " ").length;
      text += node.codes ? String.fromCodePoint(...node.codes) : tokens[node.token]!.display;
      named = !node.codes;
    }
    node.start = node.children.find(({ start, end }) => start < end)?.start ?? node.start;
    node.end = text.length;
  }
  return { ...derivation, text, literal, point };
}
