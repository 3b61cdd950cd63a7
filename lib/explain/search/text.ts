/**
 * Writes the text of derivations. The searches work on terminals, but a parser reads characters and finds keywords
 * among them, so words are kept apart with disregarded text, and the result is checked by reading it back.
 */
import { contains } from "../../grammar/character_set.ts";
import { END, type Grammar } from "../../grammar/grammar.ts";
import { foldCase } from "../../grammar/unicode.ts";
import { search, targetOf } from "../../lalr/automaton.ts";
import { isLetterOrDigit } from "../words.ts";
import { cheapestTree, type Derivation, leavesOf, type Node, nodesOf } from "./derivation.ts";
import type { Explorer } from "./explorer.ts";

export interface Written extends Derivation {
  readonly text: string;
  readonly literal: boolean;
  readonly point: number;
}

const LINE_ENDS: readonly [number, number] = [0x0a, 0x0d];
const BLANK = 0x20;

/** Derivations that are given together have the same leaves, and get the same text. Nothing is put before the `joined` leaves. */
export function write(explorer: Explorer, derivations: readonly Derivation[], joined: readonly Node[] = []): Written[] {
  separateWords(explorer, derivations, joined);
  for (const { root } of derivations) indentLines(explorer.automaton.grammar, root);
  return derivations.map((derivation) => layOut(explorer.automaton.grammar, derivation));
}

/** Whether the parser, given the text and the right turn at each open conflict, builds this very tree. */
export function readsBack(explorer: Explorer, { root, literal }: Written): boolean {
  if (!literal) return true;
  const { grammar, states } = explorer.automaton;
  const nodes = nodesOf(root).slice(0, -1);
  const leaves = leavesOf(root);
  const codes = leaves.flatMap((leaf) => leaf.codes!).map((code) => foldCase(code, grammar.settings));
  const stack = [0];
  let read = 0;
  let offset = 0;
  explorer.steps += 4 * nodes.length;
  return nodes.every(({ token, rule, children, codes: own }) => {
    const state = stack.at(-1)!;
    const next = grammar.tokens[leaves[read]?.token ?? grammar.terminals[END]!]!;
    // No characters make an entry point's marker, or the tokens of indentation.
    const isSpelled = offset < codes.length && next.kind !== "special" && next.kind !== "external";
    const seen = isSpelled ? lookaheads(explorer, state, codes, offset) : [next.terminal];
    stack.length -= children.length;
    stack.push(targetOf(states[stack.at(-1)!]!, token));
    read += Number(rule < 0);
    offset += rule < 0 ? own!.length : 0;
    return seen.some((terminal) => explorer.actions(state, terminal).includes(rule < 0 ? stack.at(-1)! : ~rule));
  });
}

/** What the state takes the input at the offset for: one terminal, or more if soft keywords match. */
function lookaheads(
  { automaton, matcher, choices }: Explorer,
  state: number,
  codes: number[],
  offset: number,
): number[] {
  const newline = automaton.grammar.indentation?.newline ?? -1;
  if (LINE_ENDS.includes(codes[offset]!) && search(automaton.states[state]!.terminals, newline) >= 0) return [newline];
  const matches = matcher.matchesAt(codes, offset).map(({ terminal }) => terminal);
  const seen = matches.filter((each) =>
    each === matches.at(-1) || search(automaton.states[state]!.terminals, each) >= 0
  );
  return seen.slice(0, seen.findIndex((terminal) => !choices.forkOn(state, terminal)?.soft) + 1);
}

/** Fills the empty disregarded text next to a word, wherever each derivation has some that plays no part in it. */
function separateWords(explorer: Explorer, derivations: readonly Derivation[], joined: readonly Node[]): void {
  const { skips, tokens, rules, wordSets } = explorer.automaton.grammar;
  const gaps = derivations.map(({ root, between }) => {
    const byLeaf = new Map<number, Node>();
    let count = 0;
    for (const node of nodesOf(root)) {
      if (node.rule < 0) count++;
      else if (skips.includes(node.token) && node.children.length === 0 && !between.has(node) && !byLeaf.has(count)) {
        byLeaf.set(count, node);
      }
    }
    return byLeaf;
  });
  const leaves = leavesOf(derivations[0]!.root);
  const costOf = (rule: number): number => explorer.costs.ofRest[explorer.automaton.items.first[rule]!]!;
  const isWord = ({ token, codes }: Node): boolean =>
    tokens[token]!.keyword !== undefined && isLetterOrDigit(codes?.[0]);
  for (const index of gaps[0]!.keys()) {
    const [before, after] = [leaves[index - 1], leaves[index]];
    const first = after?.codes?.[0];
    if (!before?.codes || first === undefined || first <= BLANK || !gaps.every((byLeaf) => byLeaf.has(index))) continue;
    if (joined.includes(after!)) continue;
    const runsOn = contains(wordSets[tokens[before.token]!.keyword?.wordSet ?? -1] ?? [], first);
    if (
      !runsOn && !(isLetterOrDigit(before.codes.at(-1)) && isLetterOrDigit(first)) && !isWord(before) && !isWord(after!)
    ) continue;
    for (const byLeaf of gaps) {
      const gap = byLeaf.get(index)!;
      gap.rule = tokens[gap.token]!.rules.slice(1).sort((left, right) => costOf(left) - costOf(right))[0]!;
      gap.children = rules[gap.rule]!.right.map((token) => cheapestTree(explorer, token));
    }
  }
}

/** Each line end takes in the blanks that start the next line. */
function indentLines({ tokens, indentation }: Grammar, root: Node): void {
  if (!indentation) return;
  let lineEnd: Node | undefined;
  let depth = 0;
  for (const leaf of leavesOf(root)) {
    const { terminal } = tokens[leaf.token]!;
    if (terminal === indentation.newline) lineEnd = leaf;
    depth = Math.max(0, depth + Number(terminal === indentation.indent) - Number(terminal === indentation.dedent));
    if (lineEnd) lineEnd.codes = [LINE_ENDS[0], ...new Array<number>(depth).fill(BLANK)];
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
