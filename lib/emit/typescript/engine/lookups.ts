/** The text of the functions that read the tables. */
import { when } from "../../output.ts";
import { narrowestType } from "../../../tables/pack.ts";
import type { Plan } from "../plan.ts";

/** The expression for the step of a node in a column. */
export function stepAt({ steps }: Plan, node: string, column: string): string {
  return steps.columnBits === undefined
    ? `agStep(${node}, ${column})`
    : `agSteps[${node} << ${steps.columnBits} | ${column}]!`;
}

export function lookupsText(plan: Plan): string {
  return `
function agList(table: Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array, index: number): number[] {
  const start = table[index]! + 1;
  return [...table.subarray(start, start + table[start - 1]!)];
}

/** How many of the ascending numbers are at most \`value\`. */
function agRank(numbers: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function agColumn(code: number): number {
  return AG_COLUMNS[code] ?? AG_RANGE_COLUMNS[agRank(AG_RANGE_STARTS, code) - 1] ?? 0;
}

function agStep(node: number, column: number): number {
  const index = AG_STEP_BASES[node]! + column;
  return AG_STEP_CHECKS[index] === column ? AG_STEPS[index]! : AG_STEP_DEFAULTS[node]!;
}
${fullTableText(plan)}
function agLists(state: number, terminal: number): boolean {
  return AG_ACTION_CHECKS[AG_ACTION_BASES[state]! + terminal] === terminal;
}

function agAction(state: number, terminal: number): number {
  return agLists(state, terminal) ? AG_ACTIONS[AG_ACTION_BASES[state]! + terminal]! : AG_ACTION_DEFAULTS[state]!;
}

/** The state that a token leads to, or 0. */
function agGoto(state: number, token: number): number {
  const index = AG_GOTO_BASES[state]! + token;
  return AG_GOTO_CHECKS[index] === token ? AG_GOTOS[index]! : 0;
}

${when(plan.needs.keywords, KEYWORDS)}
`;
}

function fullTableText({ steps: { columnBits, count }, machine }: Plan): string {
  if (columnBits === undefined) return "";
  const { bits, signed } = narrowestType([count]);
  return `
/** The steps again, spread out for speed. */
const agSteps = new ${signed ? "Int" : "Uint"}${bits}Array(${machine.nodes.length} << ${columnBits});
for (let node = 0; node < ${machine.nodes.length}; node++) {
  for (let column = 0; column < ${machine.columns.terminals.length}; column++) {
    agSteps[node << ${columnBits} | column] = agStep(node, column);
  }
}
`;
}

const KEYWORDS = `
/** The longest keyword at an index of the text, or 0. If more text could change that, and may follow, it is -1. */
function agKeywordAt(text: string, index: number, ended: boolean): number {
  return agKeywordFrom(AG_TRIE_ROOT, text, index, ended);
}

function agKeywordFrom(first: number, text: string, index: number, ended: boolean): number {
  let longest = 0;
  for (let node = first, at = index;;) {
    const keyword = AG_TRIE_KEYWORDS[node]!;
    const wordSet = AG_TRIE_WORD_SETS[node]!;
    let edge = AG_TRIE_EDGES[node]!;
    const end = AG_TRIE_EDGES[node + 1]!;
    if (at >= text.length) return !ended && (edge < end || wordSet > 0) ? -1 : keyword || longest;
    let code = text.charCodeAt(at);
    if (code >= 0xd800) code = text.codePointAt(at)!;
    if (keyword > 0 && (wordSet === 0 || agRank(AG_WORD_SETS[wordSet]!, code) % 2 === 0)) longest = keyword;
    while (edge < end && AG_TRIE_CODES[edge]! < code) edge++;
    if (edge === end || AG_TRIE_CODES[edge] !== code) return longest;
    node = AG_TRIE_TARGETS[edge]!;
    at += code > 0xffff ? 2 : 1;
  }
}

/** The keyword that a state sees where \`longest\` stands, or 0. */
function agKeywordIn(state: number, longest: number): number {
  let keyword = longest;
  while (keyword > 0 && !agLists(state, keyword)) keyword = AG_SHORTER[keyword]!;
  return keyword;
}`;
