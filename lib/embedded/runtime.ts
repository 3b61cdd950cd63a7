// Written by `tools/deno task embed`. Edit the source, not this file.
// deno-fmt-ignore-file

/** The top-level declarations of lib/runtime, each after the constants that it needs. */
export const RUNTIME = {
Numbers: { name: "AgNumbers", uses: [],
typed: `type AgNumbers = ArrayLike<number>;`,
untyped: `` },

Rows: { name: "AgRows", uses: ["Numbers"],
typed: `/** Sparse rows: the entry of a row in a column is \`values[bases[row] + column]\`, if \`checks\` there is the column. */
interface AgRows {
  readonly bases: AgNumbers;
  readonly checks: AgNumbers;
  readonly values: AgNumbers;
}`,
untyped: `` },

ERROR: { name: "AG_ERROR", uses: [],
typed: `/** An action is a state to shift to, \`ERROR\`, \`ACCEPT\`, \`~rule\`, or a fork. */
const AG_ERROR = 0;`,
untyped: `/** An action is a state to shift to, \`ERROR\`, \`ACCEPT\`, \`~rule\`, or a fork. */
const AG_ERROR = 0;` },

ACCEPT: { name: "AG_ACCEPT", uses: [],
typed: `const AG_ACCEPT = -1;`,
untyped: `const AG_ACCEPT = -1;` },

DEEPEST_TRIAL: { name: "AG_DEEPEST_TRIAL", uses: [],
typed: `/**
 * Two bounds keep recovery linear in the number of errors, in C too. A lookahead that pops more entries than the first
 * counts as fitting, and \`auto resynch\` considers no more places than the second.
 */
const AG_DEEPEST_TRIAL = 200;`,
untyped: `/**
 * Two bounds keep recovery linear in the number of errors, in C too. A lookahead that pops more entries than the first
 * counts as fitting, and \`auto resynch\` considers no more places than the second.
 */
const AG_DEEPEST_TRIAL = 200;` },

MOST_CANDIDATES: { name: "AG_MOST_CANDIDATES", uses: [],
typed: `const AG_MOST_CANDIDATES = 128;`,
untyped: `const AG_MOST_CANDIDATES = 128;` },

Tables: { name: "AgTables", uses: ["Numbers","Keywords","Rows","RecoveryTables","RepairTables","IndentationTables"],
typed: `interface AgTables {
  /** By code, up to 255. A column is a terminal, or the first character of some keywords. */
  readonly columns: AgNumbers;
  /** The columns of the other codes, in ranges. */
  readonly rangeStarts: AgNumbers;
  readonly rangeColumns: AgNumbers;
  /** By column. Terminal 0 is input that the grammar does not know. */
  readonly terminals: AgNumbers;
  readonly terminalCount: number;
  /** A scanner supplies terminals instead of codes. */
  readonly tokenInput: boolean;
  /** The terminal that is supplied at the end of input, its code, and every terminal that the eof token can be. */
  readonly eof: number;
  readonly eofCode: number;
  readonly eofTerminals: AgNumbers;
  /** The terminal of the error token, or 0. */
  readonly error: number;
  /** The terminal of a blank, if blanks are disregarded and the grammar has a word token or repairs errors; or 0. */
  readonly blank: number;
  readonly keywords?: AgKeywords;
  /** By state and terminal. A state with base 0 takes its default without reading. */
  readonly actions: AgRows;
  readonly defaults: AgNumbers;
  /** By state and token. */
  readonly gotos: AgRows;
  readonly ruleLengths: AgNumbers;
  /** By rule: its left side, or the complement of a list in \`leftSides\` if it has several. */
  readonly ruleTokens: AgNumbers;
  readonly leftSides: AgNumbers;
  /** The action \`firstFork + n\` is list n of \`forks\`: 1 if its keyword is soft or else 0, then its actions. */
  readonly firstFork: number;
  readonly forks: AgNumbers;
  readonly maxDepth: number;
  readonly maxLookAhead: number;
  /** By state: the rule that ends the disregarded text in which it stands, or 0. */
  readonly closings?: AgNumbers;
  /** The first of the rows that scan whole tokens. For each: the token that is complete there, and 1 if it has keywords. */
  readonly scanner?: { readonly start: number; readonly complete: AgNumbers; readonly hasKeywords: AgNumbers };
  /**
   * Brackets, quotes and the like. By state: how many entries down the open one is, or else minus those to pass in
   * search of one; and its kind. By kind: the token that closes it.
   */
  readonly pairs?: { readonly distances: AgNumbers; readonly kinds: AgNumbers; readonly closers: AgNumbers };
  readonly recovery?: AgRecoveryTables;
  readonly repair?: AgRepairTables;
  readonly indentation?: AgIndentationTables;
}`,
untyped: `` },

Keywords: { name: "AgKeywords", uses: ["Numbers"],
typed: `/** A trie of all keywords. */
interface AgKeywords {
  readonly root: number;
  /** By column: the node after that character, or 0. */
  readonly firsts: AgNumbers;
  /** By node: where its edges start. They are sorted by code. */
  readonly edges: AgNumbers;
  readonly codes: AgNumbers;
  readonly targets: AgNumbers;
  /** By node: the keyword that ends there, and the word set that must not follow it. */
  readonly ends: AgNumbers;
  readonly endSets: AgNumbers;
  /** As ascending boundaries. */
  readonly wordSets: readonly AgNumbers[];
  /** By terminal: the next best match, the length in UTF-16 units, and the spelling. */
  readonly shorter: AgNumbers;
  readonly lengths: AgNumbers;
  readonly texts: readonly string[];
  readonly longest: number;
}`,
untyped: `` },

RecoveryTables: { name: "AgRecoveryTables", uses: ["Numbers"],
typed: `interface AgRecoveryTables {
  readonly backtrack: boolean;
  /** \`yacc recovery\` is on. */
  readonly yacc: boolean;
  /** By rule: 1 if backtracking stops there, and 1 if ag invented it and it runs no procedure. */
  readonly commits: AgNumbers;
  readonly silent: AgNumbers;
  /** By state, for \`auto resynch\`: the token that it is in the middle of, and how many of its elements are in. */
  readonly frameTokens: AgNumbers;
  readonly frameDepths: AgNumbers;
}`,
untyped: `` },

RepairTables: { name: "AgRepairTables", uses: ["Numbers"],
typed: `interface AgRepairTables {
  /** The texts that may be inserted, and their tokens: the first \`likely\`, more up to \`whole\`, then parts of lexemes. */
  readonly insertions: readonly string[];
  readonly insertedTokens: AgNumbers;
  readonly likely: number;
  readonly whole: number;
  /** By terminal. */
  readonly samples: readonly string[];
  /** A list for each token: its shortest rule and that rule's elements, or the complement of its terminal. */
  readonly derivations: AgNumbers;
  /** A list for each state: pairs of a token to derive and the next state, or of ~rule and 0. The best comes first. */
  readonly escapes: AgNumbers;
  /** By state: 1 if the entry on top of it has its start. */
  readonly anchors: AgNumbers;
  /** By rule: 1 if it runs a procedure of the user's, and 1 if it starts with its left side. */
  readonly procedures: AgNumbers;
  readonly leftRecursive: AgNumbers;
}`,
untyped: `` },

IndentationTables: { name: "AgIndentationTables", uses: [],
typed: `interface AgIndentationTables {
  readonly newline: number;
  readonly indent: number;
  readonly dedent: number;
  readonly tabSpacing: number;
}`,
untyped: `` },

listAt: { name: "agListAt", uses: ["Numbers"],
typed: `/** One of several lists in a table, which holds first where each starts, and there its length and its items. */
function agListAt(table: AgNumbers, index: number): number[] {
  const start = table[index]!;
  const list: number[] = [];
  for (let at = 1; at <= table[start]!; at++) list.push(table[start + at]!);
  return list;
}`,
untyped: `/** One of several lists in a table, which holds first where each starts, and there its length and its items. */
function agListAt(table, index) {
  const start = table[index];
  const list = [];
  for (let at = 1; at <= table[start]; at++)
    list.push(table[start + at]);
  return list;
}` },

holds: { name: "agHolds", uses: ["Numbers"],
typed: `function agHolds(numbers: AgNumbers, value: number): boolean {
  for (let index = 0; index < numbers.length; index++) if (numbers[index] === value) return true;
  return false;
}`,
untyped: `function agHolds(numbers, value) {
  for (let index = 0; index < numbers.length; index++)
    if (numbers[index] === value)
      return true;
  return false;
}` },

rank: { name: "agRank", uses: ["Numbers"],
typed: `/** How many of the ascending numbers are at most \`value\`. */
function agRank(numbers: AgNumbers, value: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}`,
untyped: `/** How many of the ascending numbers are at most \`value\`. */
function agRank(numbers, value) {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}` },

columnOf: { name: "agColumnOf", uses: ["Tables","rank"],
typed: `function agColumnOf({ columns, rangeStarts, rangeColumns }: AgTables, code: number): number {
  return code >= 0 && code < 256 ? columns[code]! : rangeColumns[agRank(rangeStarts, code) - 1] ?? 0;
}`,
untyped: `function agColumnOf({ columns, rangeStarts, rangeColumns }, code) {
  return code >= 0 && code < 256 ? columns[code] : rangeColumns[agRank(rangeStarts, code) - 1] ?? 0;
}` },

readsInput: { name: "agReadsInput", uses: ["Tables"],
typed: `function agReadsInput({ actions }: AgTables, state: number): boolean {
  return actions.bases[state] !== 0;
}`,
untyped: `function agReadsInput({ actions }, state) {
  return actions.bases[state] !== 0;
}` },

isListed: { name: "agIsListed", uses: ["Tables"],
typed: `/** Whether a state has an entry for a terminal. It looks for just those keywords that it lists. */
function agIsListed({ actions }: AgTables, state: number, terminal: number): boolean {
  return actions.checks[actions.bases[state]! + terminal] === terminal;
}`,
untyped: `/** Whether a state has an entry for a terminal. It looks for just those keywords that it lists. */
function agIsListed({ actions }, state, terminal) {
  return actions.checks[actions.bases[state] + terminal] === terminal;
}` },

actionAt: { name: "agActionAt", uses: ["Tables"],
typed: `function agActionAt({ actions, defaults }: AgTables, state: number, terminal: number): number {
  const index = actions.bases[state]! + terminal;
  return actions.checks[index] === terminal ? actions.values[index]! : defaults[state]!;
}`,
untyped: `function agActionAt({ actions, defaults }, state, terminal) {
  const index = actions.bases[state] + terminal;
  return actions.checks[index] === terminal ? actions.values[index] : defaults[state];
}` },

actionsAt: { name: "agActionsAt", uses: ["Tables","actionAt","listAt"],
typed: `/** The actions of a fork in the order in which they win a tie, or else the one action. */
function agActionsAt(tables: AgTables, state: number, terminal: number): number[] {
  const action = agActionAt(tables, state, terminal);
  return action < tables.firstFork ? [action] : agListAt(tables.forks, action - tables.firstFork).slice(1);
}`,
untyped: `/** The actions of a fork in the order in which they win a tie, or else the one action. */
function agActionsAt(tables, state, terminal) {
  const action = agActionAt(tables, state, terminal);
  return action < tables.firstFork ? [action] : agListAt(tables.forks, action - tables.firstFork).slice(1);
}` },

gotoAt: { name: "agGotoAt", uses: ["Tables"],
typed: `/** The state that a token leads to, or 0. */
function agGotoAt({ gotos }: AgTables, state: number, token: number): number {
  const index = gotos.bases[state]! + token;
  return gotos.checks[index] === token ? gotos.values[index]! : 0;
}`,
untyped: `/** The state that a token leads to, or 0. */
function agGotoAt({ gotos }, state, token) {
  const index = gotos.bases[state] + token;
  return gotos.checks[index] === token ? gotos.values[index] : 0;
}` },

leftSidesOf: { name: "agLeftSidesOf", uses: ["Tables","listAt"],
typed: `function agLeftSidesOf({ ruleTokens, leftSides }: AgTables, rule: number): number[] {
  const token = ruleTokens[rule]!;
  return token < 0 ? agListAt(leftSides, ~token) : [token];
}`,
untyped: `function agLeftSidesOf({ ruleTokens, leftSides }, rule) {
  const token = ruleTokens[rule];
  return token < 0 ? agListAt(leftSides, ~token) : [token];
}` },

firstLegal: { name: "agFirstLegal", uses: ["Tables","leftSidesOf","gotoAt"],
typed: `/** The first left side of a rule that is legal in the state that the rule uncovers. */
function agFirstLegal(tables: AgTables, state: number, rule: number): number {
  const token = tables.ruleTokens[rule]!;
  return token >= 0 ? token : agLeftSidesOf(tables, rule).find((each) => agGotoAt(tables, state, each) > 0) ?? 0;
}`,
untyped: `/** The first left side of a rule that is legal in the state that the rule uncovers. */
function agFirstLegal(tables, state, rule) {
  const token = tables.ruleTokens[rule];
  return token >= 0 ? token : agLeftSidesOf(tables, rule).find((each) => agGotoAt(tables, state, each) > 0) ?? 0;
}` },

sequenceLength: { name: "agSequenceLength", uses: [],
typed: `/** The length of the sequence at an index: 0 if it is malformed, and -1 if the bytes end inside it. */
function agSequenceLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at]!;
  const length = first < 0x80 ? 1 : first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : first < 0xf5 ? 4 : 0;
  let low = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  let high = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  for (let index = 1; index < length; index++, low = 0x80, high = 0xbf) {
    const byte = bytes[at + index];
    if (byte === undefined) return -1;
    if (byte < low || byte > high) return 0;
  }
  return length;
}`,
untyped: `/** The length of the sequence at an index: 0 if it is malformed, and -1 if the bytes end inside it. */
function agSequenceLength(bytes, at) {
  const first = bytes[at];
  const length = first < 0x80 ? 1 : first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : first < 0xf5 ? 4 : 0;
  let low = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  let high = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  for (let index = 1; index < length; index++, low = 0x80, high = 0xbf) {
    const byte = bytes[at + index];
    if (byte === undefined)
      return -1;
    if (byte < low || byte > high)
      return 0;
  }
  return length;
}` },

decodeStretches: { name: "agDecodeStretches", uses: ["sequenceLength"],
typed: `/** The stretches of text between the malformed bytes. */
function agDecodeStretches(bytes: Uint8Array): string[] {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes);
  if (!text.includes("\\ufffd")) return [text];
  const stretches: string[] = [];
  let from = 0;
  for (let at = 0, length; at < bytes.length; at += Math.max(length, 1)) {
    if ((length = agSequenceLength(bytes, at)) > 0) continue;
    stretches.push(decoder.decode(bytes.subarray(from, at)));
    from = at + 1;
  }
  stretches.push(decoder.decode(bytes.subarray(from)));
  return stretches;
}`,
untyped: `/** The stretches of text between the malformed bytes. */
function agDecodeStretches(bytes) {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes);
  if (!text.includes("\\ufffd"))
    return [text];
  const stretches = [];
  let from = 0;
  for (let at = 0, length; at < bytes.length; at += Math.max(length, 1)) {
    if ((length = agSequenceLength(bytes, at)) > 0)
      continue;
    stretches.push(decoder.decode(bytes.subarray(from, at)));
    from = at + 1;
  }
  stretches.push(decoder.decode(bytes.subarray(from)));
  return stretches;
}` },

joinBytes: { name: "agJoinBytes", uses: [],
typed: `function agJoinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}`,
untyped: `function agJoinBytes(first, second) {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}` },

Place: { name: "AgPlace", uses: [],
typed: `/** A place in a text. */
interface AgPlace {
  /** In UTF-16 units for a string, and in bytes for bytes. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
}`,
untyped: `` },

Piece: { name: "AgPiece", uses: ["Place"],
typed: `interface AgPiece {
  text: string;
  readonly fromBytes: boolean;
  /** A repair has put it there. */
  readonly inserted?: boolean;
  /** The place of every 64th unit, as far as anyone has asked. */
  readonly places: AgPlace[];
}`,
untyped: `` },

ScannedToken: { name: "AgScannedToken", uses: [],
typed: `/** A token from a scanner, or with no code a byte that is not UTF-8. */
interface AgScannedToken {
  readonly code?: number;
  readonly value?: unknown;
}`,
untyped: `` },

STAND_IN: { name: "AG_STAND_IN", uses: [],
typed: `/** Stands in the text for a scanned token. */
const AG_STAND_IN = 0xdfff;`,
untyped: `/** Stands in the text for a scanned token. */
const AG_STAND_IN = 0xdfff;` },

SHORT_PIECE: { name: "AG_SHORT_PIECE", uses: [],
typed: `/** A shorter piece takes up the next chunk, since each piece costs far more than a character does. */
const AG_SHORT_PIECE = 1024;`,
untyped: `/** A shorter piece takes up the next chunk, since each piece costs far more than a character does. */
const AG_SHORT_PIECE = 1024;` },

Input: { name: "AgInput", uses: ["ScannedToken","Piece","Place"],
typed: `interface AgInput {
  /** The window: the input from the position \`base\` on. */
  text: string;
  base: number;
  /** The position from which a keyword may run on into the next chunk; else the end. */
  limit: number;
  ended: boolean;
  /** By position. */
  readonly tokens: Map<number, AgScannedToken>;
  readonly pieces: AgPiece[];
  readonly pieceStarts: number[];
  /** The places still wanted in pieces that are gone. */
  remembered: Map<number, AgPlace> | undefined;
  /** Offsets may differ from positions. */
  isMapped: boolean;
  /** The start of a character that the last chunk cut. */
  cut: string | Uint8Array;
}`,
untyped: `` },

createInput: { name: "agCreateInput", uses: ["Input"],
typed: `function agCreateInput(): AgInput {
  return {
    text: "",
    base: 0,
    limit: 0,
    ended: false,
    tokens: new Map(),
    pieces: [],
    pieceStarts: [],
    remembered: undefined,
    isMapped: false,
    cut: "",
  };
}`,
untyped: `function agCreateInput() {
  return {
    text: "",
    base: 0,
    limit: 0,
    ended: false,
    tokens: new Map(),
    pieces: [],
    pieceStarts: [],
    remembered: undefined,
    isMapped: false,
    cut: "",
  };
}` },

endOf: { name: "agEndOf", uses: ["Input"],
typed: `function agEndOf({ base, text }: AgInput): number {
  return base + text.length;
}`,
untyped: `function agEndOf({ base, text }) {
  return base + text.length;
}` },

addText: { name: "agAddText", uses: ["Input","addPiece","decodeStretches","endOf","STAND_IN"],
typed: `/** Adds a text that ends with a whole character. */
function agAddText(input: AgInput, text: string | Uint8Array): void {
  if (typeof text === "string") return agAddPiece(input, text, false);
  if (!ArrayBuffer.isView(text)) throw new TypeError("The input must be a string or a Uint8Array");
  input.isMapped = true;
  const stretches = agDecodeStretches(text);
  let position = agEndOf(input) - 1;
  for (const stretch of stretches.slice(0, -1)) input.tokens.set(position += stretch.length + 1, {});
  agAddPiece(input, stretches.join(String.fromCharCode(AG_STAND_IN)), true);
}`,
untyped: `/** Adds a text that ends with a whole character. */
function agAddText(input, text) {
  if (typeof text === "string")
    return agAddPiece(input, text, false);
  if (!ArrayBuffer.isView(text))
    throw new TypeError("The input must be a string or a Uint8Array");
  input.isMapped = true;
  const stretches = agDecodeStretches(text);
  let position = agEndOf(input) - 1;
  for (const stretch of stretches.slice(0, -1))
    input.tokens.set(position += stretch.length + 1, {});
  agAddPiece(input, stretches.join(String.fromCharCode(AG_STAND_IN)), true);
}` },

fill: { name: "agFill", uses: ["Input","addText","endOf"],
typed: `/** Gives an empty input all its text at once. */
function agFill(input: AgInput, text: string | Uint8Array): void {
  agAddText(input, text);
  input.ended = true;
  input.limit = agEndOf(input);
}`,
untyped: `/** Gives an empty input all its text at once. */
function agFill(input, text) {
  agAddText(input, text);
  input.ended = true;
  input.limit = agEndOf(input);
}` },

addPiece: { name: "agAddPiece", uses: ["Input","SHORT_PIECE","walk","endOf"],
typed: `function agAddPiece(input: AgInput, text: string, fromBytes: boolean): void {
  const { pieces } = input;
  const last = pieces[pieces.length - 1];
  if (last && (text === "" || (last.fromBytes === fromBytes && last.text.length + text.length <= AG_SHORT_PIECE))) {
    last.text += text;
  } else {
    const place = last ? agWalk(last, last.places.length - 1, last.text.length) : { offset: 0, line: 1, column: 1 };
    pieces.push({ text, fromBytes, places: [place] });
    input.pieceStarts.push(agEndOf(input));
  }
  input.text += text;
}`,
untyped: `function agAddPiece(input, text, fromBytes) {
  const { pieces } = input;
  const last = pieces[pieces.length - 1];
  if (last && (text === "" || (last.fromBytes === fromBytes && last.text.length + text.length <= AG_SHORT_PIECE))) {
    last.text += text;
  }
  else {
    const place = last ? agWalk(last, last.places.length - 1, last.text.length) : { offset: 0, line: 1, column: 1 };
    pieces.push({ text, fromBytes, places: [place] });
    input.pieceStarts.push(agEndOf(input));
  }
  input.text += text;
}` },

moveWindow: { name: "agMoveWindow", uses: ["Input","sliceOf","endOf"],
typed: `/** Makes the window start at a position that has not been forgotten. */
function agMoveWindow(input: AgInput, position: number): void {
  input.text = agSliceOf(input, position, agEndOf(input));
  input.base = position;
}`,
untyped: `/** Makes the window start at a position that has not been forgotten. */
function agMoveWindow(input, position) {
  input.text = agSliceOf(input, position, agEndOf(input));
  input.base = position;
}` },

sliceOf: { name: "agSliceOf", uses: ["Input","sliceOfPieces"],
typed: `function agSliceOf(input: AgInput, start: number, end: number): string {
  const { base } = input;
  return start >= base ? input.text.slice(start - base, end - base) : agSliceOfPieces(input, start, end);
}`,
untyped: `function agSliceOf(input, start, end) {
  const { base } = input;
  return start >= base ? input.text.slice(start - base, end - base) : agSliceOfPieces(input, start, end);
}` },

sliceOfPieces: { name: "agSliceOfPieces", uses: ["Input","rank"],
typed: `function agSliceOfPieces({ pieces, pieceStarts: starts }: AgInput, start: number, end: number): string {
  let text = "";
  for (let index = Math.max(agRank(starts, start) - 1, 0); index < starts.length && starts[index]! < end; index++) {
    text += pieces[index]!.text.slice(Math.max(start - starts[index]!, 0), end - starts[index]!);
  }
  return text;
}`,
untyped: `function agSliceOfPieces({ pieces, pieceStarts: starts }, start, end) {
  let text = "";
  for (let index = Math.max(agRank(starts, start) - 1, 0); index < starts.length && starts[index] < end; index++) {
    text += pieces[index].text.slice(Math.max(start - starts[index], 0), end - starts[index]);
  }
  return text;
}` },

placeOf: { name: "agPlaceOf", uses: ["Input","Place","rank","walk"],
typed: `function agPlaceOf({ pieces, pieceStarts, remembered }: AgInput, position: number): AgPlace {
  const index = agRank(pieceStarts, position) - 1;
  const piece = pieces[index];
  if (piece === undefined) return remembered!.get(position)!;
  const { places } = piece;
  const at = position - pieceStarts[index]!;
  while (places.length <= at >> 6) places.push(agWalk(piece, places.length - 1, places.length << 6));
  return agWalk(piece, at >> 6, at);
}`,
untyped: `function agPlaceOf({ pieces, pieceStarts, remembered }, position) {
  const index = agRank(pieceStarts, position) - 1;
  const piece = pieces[index];
  if (piece === undefined)
    return remembered.get(position);
  const { places } = piece;
  const at = position - pieceStarts[index];
  while (places.length <= at >> 6)
    places.push(agWalk(piece, places.length - 1, places.length << 6));
  return agWalk(piece, at >> 6, at);
}` },

offsetOf: { name: "agOffsetOf", uses: ["Input","placeOf"],
typed: `function agOffsetOf(input: AgInput, position: number): number {
  return input.isMapped ? agPlaceOf(input, position).offset : position;
}`,
untyped: `function agOffsetOf(input, position) {
  return input.isMapped ? agPlaceOf(input, position).offset : position;
}` },

positionAt: { name: "agPositionAt", uses: ["Input","offsetOf","endOf"],
typed: `/** The position that has an offset, unless a stream has let go of it. */
function agPositionAt(input: AgInput, offset: number): number | undefined {
  let low = input.pieceStarts[0]!;
  if (agOffsetOf(input, low) > offset) {
    return [...input.remembered ?? []].find(([, place]) => place.offset === offset)?.[0];
  }
  for (let high = agEndOf(input); low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (agOffsetOf(input, middle) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}`,
untyped: `/** The position that has an offset, unless a stream has let go of it. */
function agPositionAt(input, offset) {
  let low = input.pieceStarts[0];
  if (agOffsetOf(input, low) > offset) {
    return [...input.remembered ?? []].find(([, place]) => place.offset === offset)?.[0];
  }
  for (let high = agEndOf(input); low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (agOffsetOf(input, middle) < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}` },

hasPlace: { name: "agHasPlace", uses: ["Input"],
typed: `/** Whether a stream still knows the place of a position. */
function agHasPlace({ pieceStarts, remembered }: AgInput, position: number): boolean {
  return position >= pieceStarts[0]! || (remembered?.has(position) ?? false);
}`,
untyped: `/** Whether a stream still knows the place of a position. */
function agHasPlace({ pieceStarts, remembered }, position) {
  return position >= pieceStarts[0] || (remembered?.has(position) ?? false);
}` },

walk: { name: "agWalk", uses: ["Piece","Place"],
typed: `/** The place at an index of a piece, counted from one of its known places. */
function agWalk({ text, fromBytes, inserted, places }: AgPiece, known: number, index: number): AgPlace {
  let { offset, line, column } = places[known]!;
  for (let at = known << 6; at < index && !inserted; at++) {
    const unit = text.charCodeAt(at);
    offset++;
    column++;
    if (unit === 10) {
      line++;
      column = 1;
    } else if (unit >> 10 === 0xdc00 >> 10) {
      if (at > 0 && text.charCodeAt(at - 1) >> 10 === 0xd800 >> 10) column--;
    } else if (unit > 0x7f && fromBytes) offset += unit > 0x7ff ? 2 : 1;
  }
  return { offset, line, column };
}`,
untyped: `/** The place at an index of a piece, counted from one of its known places. */
function agWalk({ text, fromBytes, inserted, places }, known, index) {
  let { offset, line, column } = places[known];
  for (let at = known << 6; at < index && !inserted; at++) {
    const unit = text.charCodeAt(at);
    offset++;
    column++;
    if (unit === 10) {
      line++;
      column = 1;
    }
    else if (unit >> 10 === 0xdc00 >> 10) {
      if (at > 0 && text.charCodeAt(at - 1) >> 10 === 0xd800 >> 10)
        column--;
    }
    else if (unit > 0x7f && fromBytes)
      offset += unit > 0x7ff ? 2 : 1;
  }
  return { offset, line, column };
}` },

Task: { name: "AgTask", uses: [],
typed: `/** Work that yields whenever it needs more input. */
type AgTask<Result = void> = Generator<undefined, Result, undefined>;`,
untyped: `` },

Language: { name: "AgLanguage", uses: ["Tables","Engine","Choice","Layout","Task","Problem"],
typed: `/** A grammar, with those parts of the engine that it needs. A generated parser holds no others. */
interface AgLanguage {
  readonly tables: AgTables;
  /** Terminals give characters instead of their codes. */
  readonly characterValues?: boolean;
  /** The tokens that a state waits for, each as eight times its number plus the flags in expected.ts. */
  awaitedIn(state: number): readonly number[];
  /** The terminals with which such a token can start. */
  firstsOf(token: number): readonly number[];
  /** By rule, if its procedure can fail: the element of each parameter. */
  readonly parameters?: Readonly<Record<number, Readonly<Record<string, number>>>>;
  /** Does what reducing a rule asks for. Its first element is in \`slot\`, and its input stops at the position \`end\`. */
  readonly act?: (rule: number, engine: AgEngine, slot: number, end: number) => void;
  /** Takes the common steps faster, and stops in front of any other. */
  readonly fastPath?: (engine: AgEngine) => void;
  /** Picks an action at a fork. Without a result it must wait. */
  readonly decide?: (engine: AgEngine) => AgChoice | undefined;
  readonly layout?: AgLayout;
  /** Reduces the rules that only disregarded text holds up. Unless that text is over, a task passes the rest. */
  readonly finishRules?: (engine: AgEngine, isOver: boolean) => AgTask | undefined;
  /** Reports a syntax error and finds a way on. With no problem, a procedure has failed and that has been reported. */
  readonly recover?: (engine: AgEngine, problem?: AgProblem) => AgTask;
}`,
untyped: `` },

Layout: { name: "AgLayout", uses: ["Engine","Task","Cursor","Block"],
typed: `/** The tokens of \`indentation\`. */
interface AgLayout {
  /** Passes the blank lines at the start of the input. */
  open(engine: AgEngine): AgTask;
  /** Like \`lookahead\`, if what comes next is one of these tokens. */
  look(engine: AgEngine, state: number, cursor: AgCursor): number | undefined;
  /** The position after the newline token that starts at a line end, or \`WAIT\`. */
  newlineEnd(engine: AgEngine, position: number): number;
  /** The blocks after a terminal has been shifted. */
  shift(engine: AgEngine, cursor: AgCursor, terminal: number, length: number): AgBlock;
  /** The blocks after recovery has discarded the indent or dedent that is due. */
  discard(block: AgBlock): AgBlock;
}`,
untyped: `` },

Block: { name: "AgBlock", uses: [],
typed: `/** An open block of lines. */
interface AgBlock {
  readonly width: number;
  readonly outer: AgBlock | undefined;
  /** The width of the current line, and the position of its first token. */
  readonly lineWidth: number;
  readonly lineStart: number;
  /** After a repair or a discarded indent the parser knows nothing of this block, so it ends without a dedent. */
  readonly ignored?: boolean;
}`,
untyped: `` },

Cursor: { name: "AgCursor", uses: ["Block"],
typed: `/** How far the input has been read. */
interface AgCursor {
  position: number;
  /** How many terminals that take no input have been shifted at this position. */
  empties: number;
  block: AgBlock | undefined;
}`,
untyped: `` },

Choice: { name: "AgChoice", uses: [],
typed: `interface AgChoice {
  readonly action: number;
  readonly terminal: number;
  readonly length: number;
  /** Its place among the choices, from 0. */
  readonly rank: number;
}`,
untyped: `` },

Expectation: { name: "AgExpectation", uses: [],
typed: `/** What can come next. */
interface AgExpectation {
  /** In order of number, with token 0 last for the end of input. */
  readonly tokens: readonly number[];
  /** Those that would close or continue a construct, and not just extend what is complete. */
  readonly foremost: readonly number[];
  readonly terminals: readonly number[];
  /** The tokens are parts of a lexeme, or of disregarded text, that cannot end here. */
  readonly inside: boolean;
  /** The innermost pair that is open: its first entry, and its kind. */
  readonly open?: { readonly slot: number; readonly kind: number } | undefined;
}`,
untyped: `` },

Edit: { name: "AgEdit", uses: [],
typed: `/** A token that a repair puts in the place of a stretch of input; 0 if it only deletes. Its text may have blanks. */
interface AgEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly token: number;
}`,
untyped: `` },

Problem: { name: "AgProblem", uses: ["Expectation","Edit"],
typed: `interface AgProblem {
  readonly kind: "syntax" | "indentation" | "depth" | "look ahead" | "procedure";
  readonly position: number;
  /** The position after the offending text, if there is any. */
  readonly end?: number;
  /** For a syntax error: what could have stood there, and the position of the open pair. */
  readonly expected?: AgExpectation;
  readonly opened?: number | undefined;
  /** The keyword or the token of \`indentation\` that stands there, if any. */
  readonly found?: number;
  /** Under \`repair errors\`: what was assumed, or none if input is skipped instead. */
  readonly edits?: readonly AgEdit[];
  /** What a procedure said. */
  readonly message?: string;
}`,
untyped: `` },

Host: { name: "AgHost", uses: ["Engine","Problem"],
typed: `interface AgHost {
  /** Makes the error that is thrown if the parse ends with this problem. */
  describe(engine: AgEngine, problem: AgProblem): Error;
  /** Hears of each error. Only with it does the parser go on after one. */
  readonly onError?: ((error: never) => void) | undefined;
  /** Holds what procedures see as \`$state\`. */
  readonly options?: { readonly state?: unknown };
  /** Hears of each change to the stack, with the terminal that was shifted or the rule that was reduced. */
  readonly observe?: (change: "shift" | "reduce" | "mark" | "undo" | "cut" | "discard", subject: number) => void;
}`,
untyped: `` },

Foresight: { name: "AgForesight", uses: ["Expectation"],
typed: `/** What the trials at forks have found out. */
interface AgForesight {
  /** By time and state: the rank of the choice to take. */
  readonly ranks: Map<number, Map<number, number>>;
  /** The latest time at which any of that applies. */
  horizon: number;
  /** If every reading ends in an error at the horizon: what they expect there. */
  expected: AgExpectation | undefined;
}`,
untyped: `` },

Engine: { name: "AgEngine", uses: ["Cursor","Language","Tables","Host","Input","Task","Choice","Foresight"],
typed: `/** Entry n of the stack has its value in \`values[n]\`, and the state and the position before it in the other arrays. */
interface AgEngine extends AgCursor {
  readonly language: AgLanguage;
  readonly tables: AgTables;
  readonly host: AgHost;
  readonly input: AgInput;
  readonly states: number[];
  readonly starts: number[];
  readonly values: unknown[];
  depth: number;
  state: number;
  /** The entries that recovery must leave: 1 if the parse began at an entry point. */
  bottom: number;
  /** The depth at which the stack must grow. */
  room: number;
  /** The length of the latest lookahead. */
  length: number;
  /** A lookahead has needed input that has yet to come. */
  starved: boolean;
  /**
   * The mark is the stack after the latest shift, from which an error is judged: \`markDepth\` entries, then the states
   * \`markUnwritten\`, then \`markState\`. The journal has slot, state and start of each entry overwritten since then.
   */
  markDepth: number;
  markUnwritten: readonly number[];
  markState: number;
  readonly journal: number[];
  journalLength: number;
  /** Nothing has been reduced since the mark. */
  atMark: boolean;
  /** What has to be finished before the next step. */
  task: AgTask | undefined;
  trial: AgTask<AgChoice> | undefined;
  foresight: AgForesight | undefined;
  /** The farthest position at which a prediction has looked. */
  walkedTo: number;
  /** The latest error that was reported, and the one that a procedure has raised. */
  failure: Error | undefined;
  raised: Error | undefined;
  /** How many terminals must be shifted before errors are reported again. */
  quiet: number;
  /** The depth at which the error token was last shifted. */
  errorDepth: number;
  /** The position up to which the latest repair goes, and that of an error which is known to follow from it. */
  repairedTo: number;
  excused: number;
  /** The steps that all searches for repairs have taken. */
  searched: number;
  /** Adds more of the input that has been set aside, if there is any. */
  refill: (() => void) | undefined;
  /** No procedure is called any more. */
  muted: boolean;
  /** The left side that a procedure has chosen, or 0. */
  chosen: number;
  /** The latest disregarded text that may end a rule. */
  skipStart: number;
  skipEnd: number;
  /** The procedures' \`$fail\`, and the rule that it was last given to. */
  fail: ((message: string, at?: string | { readonly start: number; readonly end?: number }) => never) | undefined;
  failing: number;
}`,
untyped: `` },

NO_STATES: { name: "AG_NO_STATES", uses: [],
typed: `const AG_NO_STATES: readonly number[] = [];`,
untyped: `const AG_NO_STATES = [];` },

createEngine: { name: "agCreateEngine", uses: ["Language","Host","Input","createInput","Engine","NO_STATES"],
typed: `function agCreateEngine(language: AgLanguage, host: AgHost, input: AgInput = agCreateInput()): AgEngine {
  const engine: AgEngine = {
    position: 0,
    empties: 0,
    block: undefined,
    language,
    tables: language.tables,
    host,
    input,
    states: [],
    starts: [],
    values: [],
    depth: 0,
    state: 0,
    bottom: 0,
    room: 0,
    length: 0,
    starved: false,
    markDepth: 0,
    markUnwritten: AG_NO_STATES,
    markState: 0,
    journal: [],
    journalLength: 0,
    atMark: true,
    task: undefined,
    trial: undefined,
    foresight: undefined,
    walkedTo: 0,
    failure: undefined,
    raised: undefined,
    quiet: 0,
    errorDepth: 0,
    repairedTo: -1,
    excused: -1,
    searched: 0,
    refill: undefined,
    muted: false,
    chosen: 0,
    skipStart: 0,
    skipEnd: 0,
    fail: undefined,
    failing: 0,
  };
  engine.task = language.layout?.open(engine);
  return engine;
}`,
untyped: `function agCreateEngine(language, host, input = agCreateInput()) {
  const engine = {
    position: 0,
    empties: 0,
    block: undefined,
    language,
    tables: language.tables,
    host,
    input,
    states: [],
    starts: [],
    values: [],
    depth: 0,
    state: 0,
    bottom: 0,
    room: 0,
    length: 0,
    starved: false,
    markDepth: 0,
    markUnwritten: AG_NO_STATES,
    markState: 0,
    journal: [],
    journalLength: 0,
    atMark: true,
    task: undefined,
    trial: undefined,
    foresight: undefined,
    walkedTo: 0,
    failure: undefined,
    raised: undefined,
    quiet: 0,
    errorDepth: 0,
    repairedTo: -1,
    excused: -1,
    searched: 0,
    refill: undefined,
    muted: false,
    chosen: 0,
    skipStart: 0,
    skipEnd: 0,
    fail: undefined,
    failing: 0,
  };
  engine.task = language.layout?.open(engine);
  return engine;
}` },

timeOf: { name: "agTimeOf", uses: ["Cursor"],
typed: `/** A number that grows with each shift. */
function agTimeOf({ position, empties }: AgCursor): number {
  return position * 0x100000 + empties;
}`,
untyped: `/** A number that grows with each shift. */
function agTimeOf({ position, empties }) {
  return position * 0x100000 + empties;
}` },

report: { name: "agReport", uses: ["Engine","Problem"],
typed: `function agReport(engine: AgEngine, problem: AgProblem): Error {
  const error = engine.failure = engine.host.describe(engine, problem);
  engine.host.onError?.(error as never);
  return error;
}`,
untyped: `function agReport(engine, problem) {
  const error = engine.failure = engine.host.describe(engine, problem);
  engine.host.onError?.(error);
  return error;
}` },

LONGEST_WORD: { name: "AG_LONGEST_WORD", uses: [],
typed: `/** Longer words are not typed by hand, and comparing them would cost quadratic time. */
const AG_LONGEST_WORD = 80;`,
untyped: `/** Longer words are not typed by hand, and comparing them would cost quadratic time. */
const AG_LONGEST_WORD = 80;` },

nearest: { name: "agNearest", uses: ["LONGEST_WORD","editDistance"],
typed: `/** The candidate nearest to \`word\`, if no more than \`most\` changes lead there. */
function agNearest(
  word: string,
  candidates: Iterable<string>,
  most: number = Math.max(1, Math.floor(word.length / 3)),
): string | undefined {
  if (word.length > AG_LONGEST_WORD) return undefined;
  let best: string | undefined;
  let bound = most + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = agEditDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && distance < word.length) {
      best = candidate;
      bound = distance;
    }
  }
  return best;
}`,
untyped: `/** The candidate nearest to \`word\`, if no more than \`most\` changes lead there. */
function agNearest(word, candidates, most = Math.max(1, Math.floor(word.length / 3))) {
  if (word.length > AG_LONGEST_WORD)
    return undefined;
  let best;
  let bound = most + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound)
      continue;
    const distance = agEditDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && distance < word.length) {
      best = candidate;
      bound = distance;
    }
  }
  return best;
}` },

editDistance: { name: "agEditDistance", uses: [],
typed: `/** Insertions, deletions, changes and swaps of neighbours each count one. */
function agEditDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const change = previous[column - 1]! + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? older[column - 2]! + 1 : change;
      current.push(Math.min(change, swap, previous[column]! + 1, current[column - 1]! + 1));
    }
    older = previous;
    previous = current;
  }
  return previous[to.length]!;
}`,
untyped: `/** Insertions, deletions, changes and swaps of neighbours each count one. */
function agEditDistance(from, to) {
  let older = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const change = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? older[column - 2] + 1 : change;
      current.push(Math.min(change, swap, previous[column] + 1, current[column - 1] + 1));
    }
    older = previous;
    previous = current;
  }
  return previous[to.length];
}` },

Vocabulary: { name: "AgVocabulary", uses: ["Numbers"],
typed: `/** What messages call things. */
interface AgVocabulary {
  /** By token, as the grammar spells it. Token 0 is the end of input. */
  readonly names: readonly string[];
  /** By token, where a message says something else: one choice, several, or none for "any character". */
  readonly words: Readonly<Record<number, readonly string[]>>;
  /** The tokens that are sets of characters. */
  readonly sets: AgNumbers;
  /** By kind of pair. */
  readonly pairs: readonly string[];
  /** By terminal. */
  readonly tokens: AgNumbers;
  /** The names that a scanner may use for its codes. */
  readonly codes: Readonly<Record<string, number>>;
  /** The word token, and the terminals of the keywords that it can never be. */
  readonly word: number;
  readonly reserved: AgNumbers;
}`,
untyped: `` },

Wording: { name: "AgWording", uses: [],
typed: `interface AgWording {
  /** What could have stood there, or "". */
  readonly wanted: string;
  /** What stands there. */
  readonly seen: string;
  readonly isReserved: boolean;
  /** The innermost open pair, and whether that is the likely fault. */
  readonly open?: { readonly name: string; readonly position: number; readonly isToBlame: boolean };
  /** A word that is near a keyword, with its position. */
  readonly misspelt?: { readonly word: string; readonly position: number; readonly keyword: string };
}`,
untyped: `` },

LOOK_BACK: { name: "AG_LOOK_BACK", uses: [],
typed: `/** A stream keeps this much of the text that it has passed, for messages and repairs. */
const AG_LOOK_BACK = 256;`,
untyped: `/** A stream keeps this much of the text that it has passed, for messages and repairs. */
const AG_LOOK_BACK = 256;` },

MOST_CHOICES: { name: "AG_MOST_CHOICES", uses: [],
typed: `const AG_MOST_CHOICES = 12;`,
untyped: `const AG_MOST_CHOICES = 12;` },

wordsFor: { name: "agWordsFor", uses: ["Vocabulary"],
typed: `function agWordsFor({ names, words }: AgVocabulary, token: number): readonly string[] {
  return words[token] ?? [names[token]!];
}`,
untyped: `function agWordsFor({ names, words }, token) {
  return words[token] ?? [names[token]];
}` },

choicesInWords: { name: "agChoicesInWords", uses: ["Language","Vocabulary","Expectation","holds","wordsFor","MOST_CHOICES"],
typed: `/** What would close or continue the construct comes first, and then what would only extend it. */
function agChoicesInWords(language: AgLanguage, vocabulary: AgVocabulary, expected: AgExpectation): string {
  const isSet = (token: number): boolean => agHolds(vocabulary.sets, token) && agWordsFor(vocabulary, token).length > 0;
  const isWithin = (token: number, other: number): boolean =>
    language.firstsOf(token).every((terminal) => language.firstsOf(other).includes(terminal));
  const sets = expected.tokens.filter(isSet);
  const saysMore = (token: number): boolean =>
    !isSet(token) || !sets.some((other) => isWithin(token, other) && !isWithin(other, token));
  const inWords = (
    tokens: readonly number[],
  ): string[] => [...new Set(tokens.filter(saysMore).flatMap((token) => agWordsFor(vocabulary, token)))];

  const foremost = inWords(expected.foremost);
  const others = inWords(expected.tokens).filter((choice) => !foremost.includes(choice));
  // Brackets and separators are what the reader is likely to have left out. Other marks, if many, go under one name.
  const isMark = (choice: string): boolean => /^['"]\\W/.test(choice);
  const marks = others.filter(isMark);
  const operators = [
    ...foremost.filter((choice) => isMark(choice) && !/^.([()[\\]{},;:=]|\\\\.).$/.test(choice)),
    ...2 * marks.length > others.length ? others : marks,
  ];
  const rest = [...foremost, ...others].filter((choice) => !operators.includes(choice));
  const areOperators = operators.length > 5 && rest.length > 0 && marks.length > 0 && !expected.inside;
  const choices = areOperators ? [...rest, "an operator"] : [...foremost, ...others];
  if (choices.length === 0 && expected.tokens.length > 0) choices.push("a character");
  if (choices.length > AG_MOST_CHOICES) {
    choices.splice(AG_MOST_CHOICES - 2, Infinity, \`one of \${choices.length - AG_MOST_CHOICES + 2} more\`);
  }
  const last = choices.pop() ?? "";
  return choices.length > 0 ? \`\${choices.join(", ")} or \${last}\` : last;
}`,
untyped: `/** What would close or continue the construct comes first, and then what would only extend it. */
function agChoicesInWords(language, vocabulary, expected) {
  const isSet = (token) => agHolds(vocabulary.sets, token) && agWordsFor(vocabulary, token).length > 0;
  const isWithin = (token, other) => language.firstsOf(token).every((terminal) => language.firstsOf(other).includes(terminal));
  const sets = expected.tokens.filter(isSet);
  const saysMore = (token) => !isSet(token) || !sets.some((other) => isWithin(token, other) && !isWithin(other, token));
  const inWords = (tokens) => [...new Set(tokens.filter(saysMore).flatMap((token) => agWordsFor(vocabulary, token)))];
  const foremost = inWords(expected.foremost);
  const others = inWords(expected.tokens).filter((choice) => !foremost.includes(choice));
  // Brackets and separators are what the reader is likely to have left out. Other marks, if many, go under one name.
  const isMark = (choice) => /^['"]\\W/.test(choice);
  const marks = others.filter(isMark);
  const operators = [
    ...foremost.filter((choice) => isMark(choice) && !/^.([()[\\]{},;:=]|\\\\.).$/.test(choice)),
    ...2 * marks.length > others.length ? others : marks,
  ];
  const rest = [...foremost, ...others].filter((choice) => !operators.includes(choice));
  const areOperators = operators.length > 5 && rest.length > 0 && marks.length > 0 && !expected.inside;
  const choices = areOperators ? [...rest, "an operator"] : [...foremost, ...others];
  if (choices.length === 0 && expected.tokens.length > 0)
    choices.push("a character");
  if (choices.length > AG_MOST_CHOICES) {
    choices.splice(AG_MOST_CHOICES - 2, Infinity, \`one of \${choices.length - AG_MOST_CHOICES + 2} more\`);
  }
  const last = choices.pop() ?? "";
  return choices.length > 0 ? \`\${choices.join(", ")} or \${last}\` : last;
}` },

quoteText: { name: "agQuoteText", uses: [],
typed: `/** A piece of the input in a message. */
function agQuoteText(text: string): string {
  return /^(["'\`]).*\\1$/.test(text) ? \`the quoted text \${text}\` : \`'\${text}'\`;
}`,
untyped: `/** A piece of the input in a message. */
function agQuoteText(text) {
  return /^(["'\`]).*\\1$/.test(text) ? \`the quoted text \${text}\` : \`'\${text}'\`;
}` },

wordingOf: { name: "agWordingOf", uses: ["Engine","Vocabulary","Problem","Wording","sliceOf","wordsFor","quoteText","choicesInWords","holds","startsWord","findMisspelt"],
typed: `/** \`found\` is the keyword or the character that stands there, as the grammar would spell it. */
function agWordingOf(engine: AgEngine, vocabulary: AgVocabulary, problem: AgProblem, found: string): AgWording {
  const { language, input, tables: { keywords, pairs } } = engine;
  const { position, end = position, found: terminal = 0, opened = 0 } = problem;
  const expected = problem.expected!;
  const text = agSliceOf(input, position, end);
  const endsLine = /^[\\n\\r]/.test(text);
  const isWhole = terminal > 0 ? text.length <= (keywords?.lengths[terminal] ?? 1) : [...text].length <= 1;
  const own = terminal > 0 || text === "" ? agWordsFor(vocabulary, vocabulary.tokens[terminal]!)[0]! : found;
  const seen = endsLine ? "end of line" : isWhole ? own : agQuoteText(text);

  const isEnd = text === "" && terminal === 0;
  const closer = expected.open && pairs!.closers[expected.open.kind]!;
  const open = expected.open && {
    name: vocabulary.pairs[expected.open.kind]!,
    position: opened,
    isToBlame: isEnd || (expected.tokens.includes(closer!) && (endsLine || /^[)\\]}]/.test(text))),
  };
  const needsCloser = open?.isToBlame && expected.inside && expected.tokens.includes(closer!);
  return {
    wanted: agChoicesInWords(
      language,
      vocabulary,
      needsCloser ? { ...expected, tokens: [closer!], foremost: [] } : expected,
    ),
    seen,
    isReserved: isWhole && agHolds(vocabulary.reserved, terminal) && agStartsWord(language, vocabulary, expected),
    open,
    // A repair has tried the keywords, and says so if one fits.
    misspelt: keywords && !expected.inside && !problem.edits?.length
      ? agFindMisspelt(engine, problem, isWhole && terminal > 0 ? "" : text)
      : undefined,
  };
}`,
untyped: `/** \`found\` is the keyword or the character that stands there, as the grammar would spell it. */
function agWordingOf(engine, vocabulary, problem, found) {
  const { language, input, tables: { keywords, pairs } } = engine;
  const { position, end = position, found: terminal = 0, opened = 0 } = problem;
  const expected = problem.expected;
  const text = agSliceOf(input, position, end);
  const endsLine = /^[\\n\\r]/.test(text);
  const isWhole = terminal > 0 ? text.length <= (keywords?.lengths[terminal] ?? 1) : [...text].length <= 1;
  const own = terminal > 0 || text === "" ? agWordsFor(vocabulary, vocabulary.tokens[terminal])[0] : found;
  const seen = endsLine ? "end of line" : isWhole ? own : agQuoteText(text);
  const isEnd = text === "" && terminal === 0;
  const closer = expected.open && pairs.closers[expected.open.kind];
  const open = expected.open && {
    name: vocabulary.pairs[expected.open.kind],
    position: opened,
    isToBlame: isEnd || (expected.tokens.includes(closer) && (endsLine || /^[)\\]}]/.test(text))),
  };
  const needsCloser = open?.isToBlame && expected.inside && expected.tokens.includes(closer);
  return {
    wanted: agChoicesInWords(language, vocabulary, needsCloser ? { ...expected, tokens: [closer], foremost: [] } : expected),
    seen,
    isReserved: isWhole && agHolds(vocabulary.reserved, terminal) && agStartsWord(language, vocabulary, expected),
    open,
    // A repair has tried the keywords, and says so if one fits.
    misspelt: keywords && !expected.inside && !problem.edits?.length
      ? agFindMisspelt(engine, problem, isWhole && terminal > 0 ? "" : text)
      : undefined,
  };
}` },

startsWord: { name: "agStartsWord", uses: ["Language","Vocabulary","Expectation"],
typed: `/** A described token may stand for the word token in the list, so its terminals tell. */
function agStartsWord(language: AgLanguage, { word }: AgVocabulary, { terminals }: AgExpectation): boolean {
  return language.firstsOf(word).every((terminal) => terminals.includes(terminal));
}`,
untyped: `/** A described token may stand for the word token in the list, so its terminals tell. */
function agStartsWord(language, { word }, { terminals }) {
  return language.firstsOf(word).every((terminal) => terminals.includes(terminal));
}` },

findMisspelt: { name: "agFindMisspelt", uses: ["Engine","Problem","Wording","sliceOf","LOOK_BACK","nearest"],
typed: `/** The word before the error, which may have passed for a name, or else the offending word. */
function agFindMisspelt({ input, tables }: AgEngine, { position, expected }: AgProblem, word: string): AgWording["misspelt"] {
  const { texts } = tables.keywords!;
  const isWord = (text: string): boolean => /^[a-z]./i.test(text);
  const before = agSliceOf(input, Math.max(position - AG_LOOK_BACK, 0), position);
  const [passed = "", earlier = ""] = /\\b([a-z]+)[ \\t]*:?[ \\t]*$/i.exec(before) ?? [];
  const candidates = texts.filter((text) => isWord(text) && Math.max(text.length, earlier.length) > 3);
  const meant = !texts.some((text) => text.toLowerCase() === earlier.toLowerCase()) && agNearest(earlier, candidates, 1);
  if (meant) return { word: earlier, position: position - passed.length, keyword: meant };
  const wanted = expected!.terminals.map((terminal) => texts[terminal]!).filter(isWord);
  const keyword = isWord(word) && agNearest(word, wanted.filter((text) => Math.max(text.length, word.length) > 2));
  return keyword ? { word, position, keyword } : undefined;
}`,
untyped: `/** The word before the error, which may have passed for a name, or else the offending word. */
function agFindMisspelt({ input, tables }, { position, expected }, word) {
  const { texts } = tables.keywords;
  const isWord = (text) => /^[a-z]./i.test(text);
  const before = agSliceOf(input, Math.max(position - AG_LOOK_BACK, 0), position);
  const [passed = "", earlier = ""] = /\\b([a-z]+)[ \\t]*:?[ \\t]*$/i.exec(before) ?? [];
  const candidates = texts.filter((text) => isWord(text) && Math.max(text.length, earlier.length) > 3);
  const meant = !texts.some((text) => text.toLowerCase() === earlier.toLowerCase()) && agNearest(earlier, candidates, 1);
  if (meant)
    return { word: earlier, position: position - passed.length, keyword: meant };
  const wanted = expected.terminals.map((terminal) => texts[terminal]).filter(isWord);
  const keyword = isWord(word) && agNearest(word, wanted.filter((text) => Math.max(text.length, word.length) > 2));
  return keyword ? { word, position, keyword } : undefined;
}` },

noteSkip: { name: "agNoteSkip", uses: ["Engine"],
typed: `/** Notes the disregarded text in an entry, since it may end a rule. */
function agNoteSkip(engine: AgEngine, slot: number, end: number): void {
  const start = engine.starts[slot]!;
  // After an empty token, the text that is skipped adds to what was skipped before.
  if (start !== engine.skipEnd) engine.skipStart = start;
  engine.skipEnd = end;
}`,
untyped: `/** Notes the disregarded text in an entry, since it may end a rule. */
function agNoteSkip(engine, slot, end) {
  const start = engine.starts[slot];
  // After an empty token, the text that is skipped adds to what was skipped before.
  if (start !== engine.skipEnd)
    engine.skipStart = start;
  engine.skipEnd = end;
}` },

trim: { name: "agTrim", uses: ["Engine"],
typed: `/** Where a rule ends without the disregarded text after it. */
function agTrim(engine: AgEngine, slot: number, end: number): number {
  return end === engine.skipEnd ? Math.max(engine.skipStart, engine.starts[slot]!) : end;
}`,
untyped: `/** Where a rule ends without the disregarded text after it. */
function agTrim(engine, slot, end) {
  return end === engine.skipEnd ? Math.max(engine.skipStart, engine.starts[slot]) : end;
}` },

spanOf: { name: "agSpanOf", uses: ["Engine","offsetOf"],
typed: `function agSpanOf({ input }: AgEngine, start: number, end: number): { start: number; end: number } {
  return { start: agOffsetOf(input, start), end: agOffsetOf(input, end) };
}`,
untyped: `function agSpanOf({ input }, start, end) {
  return { start: agOffsetOf(input, start), end: agOffsetOf(input, end) };
}` },

spanOfLast: { name: "agSpanOfLast", uses: ["Engine","spanOf","trim"],
typed: `/** The span of a rule that may be empty. On top of the \`ending\` states, it then stands before the disregarded text. */
function agSpanOfLast(
  engine: AgEngine,
  slot: number,
  end: number,
  ending: readonly number[],
): { start: number; end: number } {
  const { starts, states, skipStart, skipEnd } = engine;
  const isMoved = starts[slot] === end && end === skipEnd && ending.includes(states[slot]!);
  return isMoved ? agSpanOf(engine, skipStart, skipStart) : agSpanOf(engine, starts[slot]!, agTrim(engine, slot, end));
}`,
untyped: `/** The span of a rule that may be empty. On top of the \`ending\` states, it then stands before the disregarded text. */
function agSpanOfLast(engine, slot, end, ending) {
  const { starts, states, skipStart, skipEnd } = engine;
  const isMoved = starts[slot] === end && end === skipEnd && ending.includes(states[slot]);
  return isMoved ? agSpanOf(engine, skipStart, skipStart) : agSpanOf(engine, starts[slot], agTrim(engine, slot, end));
}` },

positionOf: { name: "agPositionOf", uses: ["Engine","placeOf"],
typed: `function agPositionOf({ input }: AgEngine, start: number): { line: number; column: number } {
  const { line, column } = agPlaceOf(input, start);
  return { line, column };
}`,
untyped: `function agPositionOf({ input }, start) {
  const { line, column } = agPlaceOf(input, start);
  return { line, column };
}` },

failOf: { name: "agFailOf", uses: ["Engine","createFail"],
typed: `/** Gives \`$fail\`, with the parser set to where it would stand if the rule being reduced were dropped. */
function agFailOf(engine: AgEngine, rule: number, slot: number, end: number): NonNullable<AgEngine["fail"]> {
  engine.failing = rule;
  engine.depth = slot;
  engine.position = end;
  return engine.fail ??= agCreateFail(engine);
}`,
untyped: `/** Gives \`$fail\`, with the parser set to where it would stand if the rule being reduced were dropped. */
function agFailOf(engine, rule, slot, end) {
  engine.failing = rule;
  engine.depth = slot;
  engine.position = end;
  return engine.fail ??= agCreateFail(engine);
}` },

createFail: { name: "agCreateFail", uses: ["Engine","positionAt","sliceOf","LOOK_BACK"],
typed: `function agCreateFail(engine: AgEngine): NonNullable<AgEngine["fail"]> {
  // V8 puts a function that is assigned straight to a property in its old generation, and all values would follow.
  return (message, at) => {
    const { input, starts, depth } = engine;
    const element = typeof at === "string" ? engine.language.parameters?.[engine.failing]?.[at] : undefined;
    let position = starts[depth + (element ?? 0)]!;
    let end = engine.position;
    if (element !== undefined && element + 1 < engine.tables.ruleLengths[engine.failing]!) {
      end = starts[depth + element + 1]!;
    } else if (typeof at === "object") {
      const start = agPositionAt(input, at.start);
      if (start !== undefined) [position, end] = [start, agPositionAt(input, at.end ?? at.start) ?? start];
    }
    // Only some parsers note where disregarded text begins, but most of it is blank.
    const tail = agSliceOf(input, Math.max(position, end - AG_LOOK_BACK), end);
    end -= tail.length - tail.trimEnd().length;
    throw engine.raised = engine.host.describe(engine, { kind: "procedure", position, end, message });
  };
}`,
untyped: `function agCreateFail(engine) {
  // V8 puts a function that is assigned straight to a property in its old generation, and all values would follow.
  return (message, at) => {
    const { input, starts, depth } = engine;
    const element = typeof at === "string" ? engine.language.parameters?.[engine.failing]?.[at] : undefined;
    let position = starts[depth + (element ?? 0)];
    let end = engine.position;
    if (element !== undefined && element + 1 < engine.tables.ruleLengths[engine.failing]) {
      end = starts[depth + element + 1];
    }
    else if (typeof at === "object") {
      const start = agPositionAt(input, at.start);
      if (start !== undefined)
        [position, end] = [start, agPositionAt(input, at.end ?? at.start) ?? start];
    }
    // Only some parsers note where disregarded text begins, but most of it is blank.
    const tail = agSliceOf(input, Math.max(position, end - AG_LOOK_BACK), end);
    end -= tail.length - tail.trimEnd().length;
    throw engine.raised = engine.host.describe(engine, { kind: "procedure", position, end, message });
  };
}` },

reduceAsOf: { name: "agReduceAsOf", uses: ["Engine","leftSidesOf"],
typed: `/** Gives \`$reduceAs\`. */
function agReduceAsOf(engine: AgEngine, rule: number, names: readonly string[]): (name: string) => void {
  return (name) => void (engine.chosen = agLeftSidesOf(engine.tables, rule).find((token) => names[token] === name) ?? 0);
}`,
untyped: `/** Gives \`$reduceAs\`. */
function agReduceAsOf(engine, rule, names) {
  return (name) => void (engine.chosen = agLeftSidesOf(engine.tables, rule).find((token) => names[token] === name) ?? 0);
}` },

checkChoice: { name: "agCheckChoice", uses: ["Engine","gotoAt","failOf","firstLegal"],
typed: `/** Fails if the procedure has chosen a left side that cannot stand here. */
function agCheckChoice(engine: AgEngine, rule: number, slot: number, end: number, names: readonly string[]): void {
  const { tables, chosen } = engine;
  const below = engine.states[slot]!;
  if (chosen === 0 || agGotoAt(tables, below, chosen) > 0) return;
  agFailOf(engine, rule, slot, end)(\`Expected \${names[agFirstLegal(tables, below, rule)]} but found \${names[chosen]}\`);
}`,
untyped: `/** Fails if the procedure has chosen a left side that cannot stand here. */
function agCheckChoice(engine, rule, slot, end, names) {
  const { tables, chosen } = engine;
  const below = engine.states[slot];
  if (chosen === 0 || agGotoAt(tables, below, chosen) > 0)
    return;
  agFailOf(engine, rule, slot, end)(\`Expected \${names[agFirstLegal(tables, below, rule)]} but found \${names[chosen]}\`);
}` },

asCharacter: { name: "agAsCharacter", uses: [],
typed: `/** In this conversion and the next, a value of the other type comes from a scanner and stays as it is. */
function agAsCharacter(value: unknown): unknown {
  return typeof value !== "number" ? value : value < 0 ? "" : String.fromCodePoint(value);
}`,
untyped: `/** In this conversion and the next, a value of the other type comes from a scanner and stays as it is. */
function agAsCharacter(value) {
  return typeof value !== "number" ? value : value < 0 ? "" : String.fromCodePoint(value);
}` },

asCode: { name: "agAsCode", uses: [],
typed: `function agAsCode(value: unknown): unknown {
  return typeof value === "string" ? value.codePointAt(0) ?? -1 : value;
}`,
untyped: `function agAsCode(value) {
  return typeof value === "string" ? value.codePointAt(0) ?? -1 : value;
}` },

listWithRoom: { name: "agListWithRoom", uses: [],
typed: `/** Keeps only the first of four items. Most lists stay short, and V8 would grow a full one to 17 places or more. */
function agListWithRoom(list: unknown[]): unknown[] {
  list.pop();
  list.pop();
  list.pop();
  return list;
}`,
untyped: `/** Keeps only the first of four items. Most lists stay short, and V8 would grow a full one to 17 places or more. */
function agListWithRoom(list) {
  list.pop();
  list.pop();
  list.pop();
  return list;
}` },

RuleAction: { name: "AgRuleAction", uses: ["Engine"],
typed: `/** The rule's first element is in \`slot\`, and its input stops at the position \`end\`. */
type AgRuleAction = (engine: AgEngine, slot: number, end: number) => void;`,
untyped: `` },

NO_EFFECT: { name: "AG_NO_EFFECT", uses: [],
typed: `/** The effects of rules that have no action: none, or noting the disregarded text in the second element. */
const AG_NO_EFFECT = 0;`,
untyped: `/** The effects of rules that have no action: none, or noting the disregarded text in the second element. */
const AG_NO_EFFECT = 0;` },

NOTES_SKIP: { name: "AG_NOTES_SKIP", uses: [],
typed: `const AG_NOTES_SKIP = -1;`,
untyped: `const AG_NOTES_SKIP = -1;` },

Demands: { name: "AgDemands", uses: ["RuleAction","Numbers"],
typed: `/** What a grammar's code asks of the parser. */
interface AgDemands {
  /** Each is a function of its own, since V8 would inline little into one large one. */
  readonly actions: readonly AgRuleAction[];
  /** By rule: one of the effects above, or the number of its action, from 1. */
  readonly effects: AgNumbers;
  /** By state: 1 if the value of the terminal that leads to it is read. */
  readonly valueUses: AgNumbers;
}`,
untyped: `` },

actorOf: { name: "agActorOf", uses: ["Demands","Language","NOTES_SKIP","noteSkip","NO_EFFECT"],
typed: `function agActorOf({ actions, effects }: AgDemands): NonNullable<AgLanguage["act"]> {
  return (rule, engine, slot, end) => {
    const effect = effects[rule]!;
    if (effect === AG_NOTES_SKIP) agNoteSkip(engine, slot + 1, end);
    else if (effect !== AG_NO_EFFECT) actions[effect - 1]!(engine, slot, end);
  };
}`,
untyped: `function agActorOf({ actions, effects }) {
  return (rule, engine, slot, end) => {
    const effect = effects[rule];
    if (effect === AG_NOTES_SKIP)
      agNoteSkip(engine, slot + 1, end);
    else if (effect !== AG_NO_EFFECT)
      actions[effect - 1](engine, slot, end);
  };
}` },

Assumption: { name: "AgAssumption", uses: [],
typed: `/** What was assumed at one place. */
interface AgAssumption {
  /** If it can stand for the error's own message: such as \`Missing ')'\`. */
  readonly reason: string | undefined;
  /** What follows "assuming", such as \`a missing ')'\`. */
  readonly phrase: string;
  readonly position: number;
  /** Nothing but blanks lies between it and the error. */
  readonly isAtError: boolean;
}`,
untyped: `` },

LONGEST_STRAY: { name: "AG_LONGEST_STRAY", uses: [],
typed: `/** More of deleted text is not quoted. */
const AG_LONGEST_STRAY = 40;`,
untyped: `/** More of deleted text is not quoted. */
const AG_LONGEST_STRAY = 40;` },

adjacentEdits: { name: "agAdjacentEdits", uses: ["Edit"],
typed: `/** The edits in groups of those that touch. */
function agAdjacentEdits(edits: readonly AgEdit[]): AgEdit[][] {
  const groups: AgEdit[][] = [];
  edits.forEach((edit, index) => {
    if (edits[index - 1]?.end === edit.start) groups[groups.length - 1]!.push(edit);
    else groups.push([edit]);
  });
  return groups;
}`,
untyped: `/** The edits in groups of those that touch. */
function agAdjacentEdits(edits) {
  const groups = [];
  edits.forEach((edit, index) => {
    if (edits[index - 1]?.end === edit.start)
      groups[groups.length - 1].push(edit);
    else
      groups.push([edit]);
  });
  return groups;
}` },

editsInOffsets: { name: "agEditsInOffsets", uses: ["Edit","adjacentEdits"],
typed: `/** Edits that touch become one. */
function agEditsInOffsets(
  edits: readonly AgEdit[],
  offsetAt: (position: number) => number,
): { start: number; end: number; text: string }[] {
  return agAdjacentEdits(edits).map((group) => ({
    start: offsetAt(group[0]!.start),
    end: offsetAt(group[group.length - 1]!.end),
    text: group.map(({ text }) => text).join(""),
  }));
}`,
untyped: `/** Edits that touch become one. */
function agEditsInOffsets(edits, offsetAt) {
  return agAdjacentEdits(edits).map((group) => ({
    start: offsetAt(group[0].start),
    end: offsetAt(group[group.length - 1].end),
    text: group.map(({ text }) => text).join(""),
  }));
}` },

inQuotes: { name: "agInQuotes", uses: ["LONGEST_STRAY"],
typed: `function agInQuotes(text: string): string {
  const cut = text.length > AG_LONGEST_STRAY ? \`\${text.slice(0, AG_LONGEST_STRAY)}...\` : text;
  const shown = cut.replace(/\\s+/g, " ").replace(/\\p{Cc}|\\p{Cs}/gu, "\\ufffd");
  if (/^[\\n\\r]+$/.test(text)) return "line end";
  return /^(["'\`]).+\\1$/.test(shown) && /[^"'\`]/.test(shown)
    ? \`quoted text \${shown}\`
    : shown.includes("'")
    ? \`"\${shown}"\`
    : \`'\${shown}'\`;
}`,
untyped: `function agInQuotes(text) {
  const cut = text.length > AG_LONGEST_STRAY ? \`\${text.slice(0, AG_LONGEST_STRAY)}...\` : text;
  const shown = cut.replace(/\\s+/g, " ").replace(/\\p{Cc}|\\p{Cs}/gu, "\\ufffd");
  if (/^[\\n\\r]+$/.test(text))
    return "line end";
  return /^(["'\`]).+\\1$/.test(shown) && /[^"'\`]/.test(shown)
    ? \`quoted text \${shown}\`
    : shown.includes("'")
      ? \`"\${shown}"\`
      : \`'\${shown}'\`;
}` },

shortestText: { name: "agShortestText", uses: ["RepairTables","listAt"],
typed: `function agShortestText(repair: AgRepairTables, token: number): string {
  const [rule, ...elements] = agListAt(repair.derivations, token);
  return rule! < 0 ? repair.samples[~rule!]! : elements.map((element) => agShortestText(repair, element)).join("");
}`,
untyped: `function agShortestText(repair, token) {
  const [rule, ...elements] = agListAt(repair.derivations, token);
  return rule < 0 ? repair.samples[~rule] : elements.map((element) => agShortestText(repair, element)).join("");
}` },

insertedInWords: { name: "agInsertedInWords", uses: ["Engine","Vocabulary","Problem","Edit","wordsFor","holds","inQuotes","shortestText"],
typed: `/** What to call an inserted token. A name or a number may only be a sample of what was expected. */
function agInsertedInWords({ language, tables }: AgEngine, vocabulary: AgVocabulary, problem: AgProblem, edit: AgEdit): string {
  const { token } = edit;
  const text = edit.text.trim() || edit.text;
  const { tokens } = problem.expected!;
  const [own = "'", ...others] = agWordsFor(vocabulary, token).filter(Boolean);
  if (/^['"]/.test(own) || others.length > 0) {
    const isOneOfMany = others.length > 0 || / to /.test(own) || agHolds(vocabulary.sets, token);
    if (isOneOfMany && /^[\\da-z]$/i.test(text)) return /\\d/.test(text) ? "a digit" : "a letter";
    return isOneOfMany || own.length < 3 || own.includes("\\\\") ? agInQuotes(text) : own;
  }
  const isSampleOf = (wanted: number): boolean =>
    wanted > 0 && !/^['"]/.test(agWordsFor(vocabulary, wanted)[0] ?? "'") &&
    agShortestText(tables.repair!, wanted).length <= text.length &&
    language.firstsOf(wanted).some((first) =>
      tables.repair!.samples[first] && text.startsWith(tables.repair!.samples[first]!)
    );
  const isAlone = problem.edits!.length === 1 && edit.start === problem.position && !tokens.includes(token);
  const wanted = isAlone ? tokens.find(isSampleOf) : undefined;
  return wanted === undefined ? own : agWordsFor(vocabulary, wanted)[0]!;
}`,
untyped: `/** What to call an inserted token. A name or a number may only be a sample of what was expected. */
function agInsertedInWords({ language, tables }, vocabulary, problem, edit) {
  const { token } = edit;
  const text = edit.text.trim() || edit.text;
  const { tokens } = problem.expected;
  const [own = "'", ...others] = agWordsFor(vocabulary, token).filter(Boolean);
  if (/^['"]/.test(own) || others.length > 0) {
    const isOneOfMany = others.length > 0 || / to /.test(own) || agHolds(vocabulary.sets, token);
    if (isOneOfMany && /^[\\da-z]$/i.test(text))
      return /\\d/.test(text) ? "a digit" : "a letter";
    return isOneOfMany || own.length < 3 || own.includes("\\\\") ? agInQuotes(text) : own;
  }
  const isSampleOf = (wanted) => wanted > 0 && !/^['"]/.test(agWordsFor(vocabulary, wanted)[0] ?? "'") &&
    agShortestText(tables.repair, wanted).length <= text.length &&
    language.firstsOf(wanted).some((first) => tables.repair.samples[first] && text.startsWith(tables.repair.samples[first]));
  const isAlone = problem.edits.length === 1 && edit.start === problem.position && !tokens.includes(token);
  const wanted = isAlone ? tokens.find(isSampleOf) : undefined;
  return wanted === undefined ? own : agWordsFor(vocabulary, wanted)[0];
}` },

assumptionsOf: { name: "agAssumptionsOf", uses: ["Engine","Vocabulary","Problem","Assumption","adjacentEdits","insertedInWords","sliceOf","inQuotes","wordsFor"],
typed: `function agAssumptionsOf(engine: AgEngine, vocabulary: AgVocabulary, problem: AgProblem): AgAssumption[] {
  const { input } = engine;
  return agAdjacentEdits(problem.edits ?? []).map((group) => {
    const { start: position } = group[0]!;
    const words = group.filter(({ token }) => token > 0)
      .map((edit) => agInsertedInWords(engine, vocabulary, problem, edit));
    const last = words.pop();
    const added = words.length > 0 ? \`\${words.join(", ")} and \${last}\` : last;
    const bare = added?.replace(/^(an?|the) /, "");
    const deleted = agSliceOf(input, position, group[group.length - 1]!.end);
    const removed = deleted && agInQuotes(deleted.trim() || deleted);
    const [reason, phrase] = !removed
      ? [\`Missing \${bare}\`, \`a missing \${bare}\`]
      : !added
      ? [\`Stray \${removed}\`, \`a stray \${removed}\`]
      : [\`Expected \${added} instead of \${removed}\`, \`\${added} instead of \${removed}\`];
    const isAtError = position <= problem.position && !/\\S/.test(agSliceOf(input, position, problem.position));
    // "Missing number" would mislead where a string would do as well.
    const { tokens } = problem.expected!;
    const isNamed = (token: number): boolean => token > 0 && /^\\w/.test(agWordsFor(vocabulary, token)[0] ?? "");
    const isOneChoice = !removed && !problem.expected!.inside && tokens.includes(group[0]!.token) &&
      isNamed(group[0]!.token) && tokens.filter(isNamed).length > 1;
    return { reason: isAtError && !isOneChoice ? reason : undefined, phrase, position, isAtError };
  });
}`,
untyped: `function agAssumptionsOf(engine, vocabulary, problem) {
  const { input } = engine;
  return agAdjacentEdits(problem.edits ?? []).map((group) => {
    const { start: position } = group[0];
    const words = group.filter(({ token }) => token > 0)
      .map((edit) => agInsertedInWords(engine, vocabulary, problem, edit));
    const last = words.pop();
    const added = words.length > 0 ? \`\${words.join(", ")} and \${last}\` : last;
    const bare = added?.replace(/^(an?|the) /, "");
    const deleted = agSliceOf(input, position, group[group.length - 1].end);
    const removed = deleted && agInQuotes(deleted.trim() || deleted);
    const [reason, phrase] = !removed
      ? [\`Missing \${bare}\`, \`a missing \${bare}\`]
      : !added
        ? [\`Stray \${removed}\`, \`a stray \${removed}\`]
        : [\`Expected \${added} instead of \${removed}\`, \`\${added} instead of \${removed}\`];
    const isAtError = position <= problem.position && !/\\S/.test(agSliceOf(input, position, problem.position));
    // "Missing number" would mislead where a string would do as well.
    const { tokens } = problem.expected;
    const isNamed = (token) => token > 0 && /^\\w/.test(agWordsFor(vocabulary, token)[0] ?? "");
    const isOneChoice = !removed && !problem.expected.inside && tokens.includes(group[0].token) &&
      isNamed(group[0].token) && tokens.filter(isNamed).length > 1;
    return { reason: isAtError && !isOneChoice ? reason : undefined, phrase, position, isAtError };
  });
}` },

fallbackInWords: { name: "agFallbackInWords", uses: ["Engine","Problem","endOf"],
typed: `/** How the parser goes on after an error for which it has no edits. */
function agFallbackInWords({ input, block }: AgEngine, { position, kind }: AgProblem): string {
  if (kind === "indentation" || (block && block.lineWidth > block.width)) return "ignoring the indentation";
  return position >= agEndOf(input) && input.ended
    ? "assuming the rest is missing"
    : "going on where the input fits again";
}`,
untyped: `/** How the parser goes on after an error for which it has no edits. */
function agFallbackInWords({ input, block }, { position, kind }) {
  if (kind === "indentation" || (block && block.lineWidth > block.width))
    return "ignoring the indentation";
  return position >= agEndOf(input) && input.ended
    ? "assuming the rest is missing"
    : "going on where the input fits again";
}` },

Stack: { name: "AgStack", uses: [],
typed: `/** The first \`depth\` states of the real stack, then \`top\`, whose last is the current state. */
interface AgStack {
  depth: number;
  readonly top: number[];
}`,
untyped: `` },

StackBase: { name: "AgStackBase", uses: ["Tables"],
typed: `/** What a copy needs of an engine. */
interface AgStackBase {
  readonly tables: AgTables;
  readonly states: readonly number[];
}`,
untyped: `` },

Outcome: { name: "AgOutcome", uses: ["Stack"],
typed: `/** Where the reductions on a lookahead have ended: in front of a shift, or of accepting. */
interface AgOutcome extends AgStack {
  readonly action: number;
  /** The rules that were reduced on the way. */
  readonly rules: number[];
}`,
untyped: `` },

MOST_WAYS: { name: "AG_MOST_WAYS", uses: [],
typed: `/** Forks could otherwise multiply the ways without end. */
const AG_MOST_WAYS = 1000;`,
untyped: `/** Forks could otherwise multiply the ways without end. */
const AG_MOST_WAYS = 1000;` },

topOf: { name: "agTopOf", uses: ["Stack"],
typed: `function agTopOf({ top }: AgStack): number {
  return top[top.length - 1]!;
}`,
untyped: `function agTopOf({ top }) {
  return top[top.length - 1];
}` },

copyOf: { name: "agCopyOf", uses: ["Engine","Stack"],
typed: `function agCopyOf({ depth, state }: AgEngine): AgStack {
  return { depth, top: [state] };
}`,
untyped: `function agCopyOf({ depth, state }) {
  return { depth, top: [state] };
}` },

markedStack: { name: "agMarkedStack", uses: ["Engine","Stack"],
typed: `function agMarkedStack({ states, journal, journalLength, markDepth, markUnwritten, markState }: AgEngine): AgStack {
  let depth = markDepth;
  for (let at = 0; at < journalLength; at += 3) depth = Math.min(depth, journal[at]!);
  const top = states.slice(depth, markDepth);
  for (let at = journalLength; (at -= 3) >= 0;) top[journal[at]! - depth] = journal[at + 1]!;
  return { depth, top: top.concat(markUnwritten, markState) };
}`,
untyped: `function agMarkedStack({ states, journal, journalLength, markDepth, markUnwritten, markState }) {
  let depth = markDepth;
  for (let at = 0; at < journalLength; at += 3)
    depth = Math.min(depth, journal[at]);
  const top = states.slice(depth, markDepth);
  for (let at = journalLength; (at -= 3) >= 0;)
    top[journal[at] - depth] = journal[at + 1];
  return { depth, top: top.concat(markUnwritten, markState) };
}` },

reduceCopy: { name: "agReduceCopy", uses: ["StackBase","Stack","topOf","gotoAt","firstLegal"],
typed: `/** Reduces a rule to the first of its left sides that is legal there. */
function agReduceCopy({ tables, states }: AgStackBase, stack: AgStack, rule: number): void {
  const { top } = stack;
  const kept = top.length - tables.ruleLengths[rule]!;
  top.length = Math.max(kept, 0);
  if (kept <= 0) top.push(states[stack.depth += kept - 1]!);
  const below = agTopOf(stack);
  top.push(agGotoAt(tables, below, agFirstLegal(tables, below, rule)));
}`,
untyped: `/** Reduces a rule to the first of its left sides that is legal there. */
function agReduceCopy({ tables, states }, stack, rule) {
  const { top } = stack;
  const kept = top.length - tables.ruleLengths[rule];
  top.length = Math.max(kept, 0);
  if (kept <= 0)
    top.push(states[stack.depth += kept - 1]);
  const below = agTopOf(stack);
  top.push(agGotoAt(tables, below, agFirstLegal(tables, below, rule)));
}` },

follow: { name: "agFollow", uses: ["StackBase","Stack","DEEPEST_TRIAL","Outcome","topOf","readsInput","ERROR","MOST_WAYS","ACCEPT","reduceCopy"],
typed: `/**
 * Makes the reductions that a lookahead causes, in every way that forks allow, and gives the ways that meet no error.
 * One that pops more than \`deepest\` real entries is cut short, and has the next reduction as its action.
 */
function agFollow(
  stackBase: AgStackBase,
  from: AgStack,
  actionsIn: (state: number) => readonly number[],
  deepest: number = AG_DEEPEST_TRIAL,
): AgOutcome[] {
  const { tables } = stackBase;
  const outcomes: AgOutcome[] = [];
  const ways = [{ depth: from.depth, top: [...from.top], rules: [] as number[] }];
  for (const way of ways) {
    // A stack that grows by more entries than there are states, with no input read, will grow for ever.
    for (let goesOn = true; goesOn && way.top.length <= from.top.length + tables.firstFork;) {
      const state = agTopOf(way);
      const actions = agReadsInput(tables, state) ? actionsIn(state) : [tables.defaults[state]!];
      goesOn = false;
      for (const action of actions) {
        if (action === AG_ERROR || (actions.length > 1 && ways.length > AG_MOST_WAYS)) continue;
        const own = actions.length > 1 ? { depth: way.depth, top: [...way.top], rules: [...way.rules] } : way;
        if (action >= AG_ACCEPT || from.depth - way.depth > deepest) {
          outcomes.push({ ...own, action });
          continue;
        }
        agReduceCopy(stackBase, own, ~action);
        own.rules.push(~action);
        if (agTopOf(own) === 0) continue;
        if (own === way) goesOn = true;
        else ways.push(own);
      }
    }
  }
  return outcomes;
}`,
untyped: `/**
 * Makes the reductions that a lookahead causes, in every way that forks allow, and gives the ways that meet no error.
 * One that pops more than \`deepest\` real entries is cut short, and has the next reduction as its action.
 */
function agFollow(stackBase, from, actionsIn, deepest = AG_DEEPEST_TRIAL) {
  const { tables } = stackBase;
  const outcomes = [];
  const ways = [{ depth: from.depth, top: [...from.top], rules: [] }];
  for (const way of ways) {
    // A stack that grows by more entries than there are states, with no input read, will grow for ever.
    for (let goesOn = true; goesOn && way.top.length <= from.top.length + tables.firstFork;) {
      const state = agTopOf(way);
      const actions = agReadsInput(tables, state) ? actionsIn(state) : [tables.defaults[state]];
      goesOn = false;
      for (const action of actions) {
        if (action === AG_ERROR || (actions.length > 1 && ways.length > AG_MOST_WAYS))
          continue;
        const own = actions.length > 1 ? { depth: way.depth, top: [...way.top], rules: [...way.rules] } : way;
        if (action >= AG_ACCEPT || from.depth - way.depth > deepest) {
          outcomes.push({ ...own, action });
          continue;
        }
        agReduceCopy(stackBase, own, ~action);
        own.rules.push(~action);
        if (agTopOf(own) === 0)
          continue;
        if (own === way)
          goesOn = true;
        else
          ways.push(own);
      }
    }
  }
  return outcomes;
}` },

longestKeyword: { name: "agLongestKeyword", uses: ["Keywords","rank"],
typed: `/**
 * The longest keyword that goes on from a node of the trie at an index of the text, or 0. If more text could change
 * that, and may follow, the result is the complement of the node at which the text ran out.
 */
function agLongestKeyword(keywords: AgKeywords, first: number, text: string, index: number, ended: boolean): number {
  const { edges, codes, targets, ends, endSets, wordSets } = keywords;
  let longest = 0;
  for (let node = first, at = index;;) {
    const keyword = ends[node]!;
    const wordSet = endSets[node]!;
    let edge = edges[node]!;
    const end = edges[node + 1]!;
    if (at >= text.length) return !ended && (edge < end || wordSet > 0) ? ~node : keyword || longest;
    let code = text.charCodeAt(at);
    if (code >= 0xd800) code = text.codePointAt(at)!;
    if (keyword > 0 && (wordSet === 0 || agRank(wordSets[wordSet]!, code) % 2 === 0)) longest = keyword;
    while (edge < end && codes[edge]! < code) edge++;
    if (edge === end || codes[edge] !== code) return longest;
    node = targets[edge]!;
    at += code > 0xffff ? 2 : 1;
  }
}`,
untyped: `/**
 * The longest keyword that goes on from a node of the trie at an index of the text, or 0. If more text could change
 * that, and may follow, the result is the complement of the node at which the text ran out.
 */
function agLongestKeyword(keywords, first, text, index, ended) {
  const { edges, codes, targets, ends, endSets, wordSets } = keywords;
  let longest = 0;
  for (let node = first, at = index;;) {
    const keyword = ends[node];
    const wordSet = endSets[node];
    let edge = edges[node];
    const end = edges[node + 1];
    if (at >= text.length)
      return !ended && (edge < end || wordSet > 0) ? ~node : keyword || longest;
    let code = text.charCodeAt(at);
    if (code >= 0xd800)
      code = text.codePointAt(at);
    if (keyword > 0 && (wordSet === 0 || agRank(wordSets[wordSet], code) % 2 === 0))
      longest = keyword;
    while (edge < end && codes[edge] < code)
      edge++;
    if (edge === end || codes[edge] !== code)
      return longest;
    node = targets[edge];
    at += code > 0xffff ? 2 : 1;
  }
}` },

keywordAfter: { name: "agKeywordAfter", uses: ["Tables","longestKeyword"],
typed: `/** The longest keyword that starts with a column's character and goes on at an index, before the input's limit. */
function agKeywordAfter({ keywords }: AgTables, column: number, text: string, index: number): number {
  return agLongestKeyword(keywords!, keywords!.firsts[column]!, text, index, true);
}`,
untyped: `/** The longest keyword that starts with a column's character and goes on at an index, before the input's limit. */
function agKeywordAfter({ keywords }, column, text, index) {
  return agLongestKeyword(keywords, keywords.firsts[column], text, index, true);
}` },

keywordIn: { name: "agKeywordIn", uses: ["Tables","isListed"],
typed: `/** The keyword that a state sees where \`longest\` stands, or 0. */
function agKeywordIn(tables: AgTables, state: number, longest: number): number {
  let keyword = longest;
  while (keyword > 0 && !agIsListed(tables, state, keyword)) keyword = tables.keywords!.shorter[keyword]!;
  return keyword;
}`,
untyped: `/** The keyword that a state sees where \`longest\` stands, or 0. */
function agKeywordIn(tables, state, longest) {
  let keyword = longest;
  while (keyword > 0 && !agIsListed(tables, state, keyword))
    keyword = tables.keywords.shorter[keyword];
  return keyword;
}` },

listsKeywordFrom: { name: "agListsKeywordFrom", uses: ["Tables","isListed","listsKeywordPast"],
typed: `/** Whether a state lists a keyword that ends at a node of the trie, or further on. */
function agListsKeywordFrom(tables: AgTables, state: number, node: number): boolean {
  const keyword = tables.keywords!.ends[node]!;
  return (keyword > 0 && agIsListed(tables, state, keyword)) || agListsKeywordPast(tables, state, node);
}`,
untyped: `/** Whether a state lists a keyword that ends at a node of the trie, or further on. */
function agListsKeywordFrom(tables, state, node) {
  const keyword = tables.keywords.ends[node];
  return (keyword > 0 && agIsListed(tables, state, keyword)) || agListsKeywordPast(tables, state, node);
}` },

listsKeywordPast: { name: "agListsKeywordPast", uses: ["Tables","listsKeywordFrom"],
typed: `function agListsKeywordPast(tables: AgTables, state: number, node: number): boolean {
  const { edges, targets } = tables.keywords!;
  for (let edge = edges[node]!; edge < edges[node + 1]!; edge++) {
    // Where case is ignored, several edges lead to one node.
    let first = edges[node]!;
    while (targets[first] !== targets[edge]) first++;
    if (first === edge && agListsKeywordFrom(tables, state, targets[edge]!)) return true;
  }
  return false;
}`,
untyped: `function agListsKeywordPast(tables, state, node) {
  const { edges, targets } = tables.keywords;
  for (let edge = edges[node]; edge < edges[node + 1]; edge++) {
    // Where case is ignored, several edges lead to one node.
    let first = edges[node];
    while (targets[first] !== targets[edge])
      first++;
    if (first === edge && agListsKeywordFrom(tables, state, targets[edge]))
      return true;
  }
  return false;
}` },

isUndecided: { name: "agIsUndecided", uses: ["Tables","listsKeywordFrom","listsKeywordPast"],
typed: `/** Whether more text could change which keyword a state sees, when the text has run out at a node of the trie. */
function agIsUndecided(tables: AgTables, state: number, node: number): boolean {
  return (tables.keywords!.endSets[node]! > 0 ? agListsKeywordFrom : agListsKeywordPast)(tables, state, node);
}`,
untyped: `/** Whether more text could change which keyword a state sees, when the text has run out at a node of the trie. */
function agIsUndecided(tables, state, node) {
  return (tables.keywords.endSets[node] > 0 ? agListsKeywordFrom : agListsKeywordPast)(tables, state, node);
}` },

limitToKeywords: { name: "agLimitToKeywords", uses: ["Input","Keywords","longestKeyword"],
typed: `/** Moves the limit back to where a keyword may start that the next chunk could finish. */
function agLimitToKeywords(input: AgInput, keywords: AgKeywords): void {
  const { text, base } = input;
  let at = Math.max(text.length - keywords.longest, 0);
  while (at < text.length && agLongestKeyword(keywords, keywords.root, text, at, false) >= 0) at++;
  input.limit = base + at;
}`,
untyped: `/** Moves the limit back to where a keyword may start that the next chunk could finish. */
function agLimitToKeywords(input, keywords) {
  const { text, base } = input;
  let at = Math.max(text.length - keywords.longest, 0);
  while (at < text.length && agLongestKeyword(keywords, keywords.root, text, at, false) >= 0)
    at++;
  input.limit = base + at;
}` },

WAIT: { name: "AG_WAIT", uses: [],
typed: `/** In the place of a terminal: it is too early to say. */
const AG_WAIT = -1;`,
untyped: `/** In the place of a terminal: it is too early to say. */
const AG_WAIT = -1;` },

starve: { name: "agStarve", uses: ["Engine","WAIT"],
typed: `function agStarve(engine: AgEngine): number {
  engine.starved = true;
  return AG_WAIT;
}`,
untyped: `function agStarve(engine) {
  engine.starved = true;
  return AG_WAIT;
}` },

whenRead: { name: "agWhenRead", uses: ["Engine","Task"],
typed: `/** The result of a function that looks at the input, once all that it looks at has come. */
function* agWhenRead<Result>(engine: AgEngine, look: () => Result): AgTask<Result> {
  for (;;) {
    engine.starved = false;
    const result = look();
    if (!engine.starved) return result;
    yield;
  }
}`,
untyped: `/** The result of a function that looks at the input, once all that it looks at has come. */
function* agWhenRead(engine, look) {
  for (;;) {
    engine.starved = false;
    const result = look();
    if (!engine.starved)
      return result;
    yield;
  }
}` },

lookahead: { name: "agLookahead", uses: ["Engine","Cursor","terminalAt"],
typed: `/** The terminal that a state sees at a cursor. */
function agLookahead(engine: AgEngine, state: number, cursor: AgCursor): number {
  const terminal = engine.language.layout?.look(engine, state, cursor) ?? agTerminalAt(engine, state, cursor.position);
  // A grammar that repeats eof would otherwise never end.
  return cursor.empties > 100 && cursor.empties > 100 + Math.min(cursor.position, engine.tables.maxDepth)
    ? 0
    : terminal;
}`,
untyped: `/** The terminal that a state sees at a cursor. */
function agLookahead(engine, state, cursor) {
  const terminal = engine.language.layout?.look(engine, state, cursor) ?? agTerminalAt(engine, state, cursor.position);
  // A grammar that repeats eof would otherwise never end.
  return cursor.empties > 100 && cursor.empties > 100 + Math.min(cursor.position, engine.tables.maxDepth)
    ? 0
    : terminal;
}` },

terminalAt: { name: "agTerminalAt", uses: ["Engine","starve","columnAt","STAND_IN","longestKeyword","isUndecided","keywordIn"],
typed: `/** The longest keyword that the state lists, or else the terminal of the character. */
function agTerminalAt(engine: AgEngine, state: number, position: number): number {
  const { tables, input } = engine;
  const { text, base, ended } = input;
  const at = position - base;
  if (at >= text.length) {
    engine.length = 0;
    return ended ? tables.eof : agStarve(engine);
  }
  const code = text.codePointAt(at)!;
  const column = agColumnAt(tables, input, position, code);
  engine.length = code > 0xffff ? 2 : 1;
  const { keywords } = tables;
  const first = code === AG_STAND_IN ? 0 : keywords?.firsts[column];
  if (first) {
    let longest = agLongestKeyword(keywords!, first, text, at + engine.length, ended);
    if (longest < 0 && agIsUndecided(tables, state, ~longest)) return agStarve(engine);
    if (longest < 0) longest = agLongestKeyword(keywords!, first, text, at + engine.length, true);
    const keyword = agKeywordIn(tables, state, longest);
    if (keyword > 0) {
      engine.length = keywords!.lengths[keyword]!;
      return keyword;
    }
  }
  return tables.terminals[column]!;
}`,
untyped: `/** The longest keyword that the state lists, or else the terminal of the character. */
function agTerminalAt(engine, state, position) {
  const { tables, input } = engine;
  const { text, base, ended } = input;
  const at = position - base;
  if (at >= text.length) {
    engine.length = 0;
    return ended ? tables.eof : agStarve(engine);
  }
  const code = text.codePointAt(at);
  const column = agColumnAt(tables, input, position, code);
  engine.length = code > 0xffff ? 2 : 1;
  const { keywords } = tables;
  const first = code === AG_STAND_IN ? 0 : keywords?.firsts[column];
  if (first) {
    let longest = agLongestKeyword(keywords, first, text, at + engine.length, ended);
    if (longest < 0 && agIsUndecided(tables, state, ~longest))
      return agStarve(engine);
    if (longest < 0)
      longest = agLongestKeyword(keywords, first, text, at + engine.length, true);
    const keyword = agKeywordIn(tables, state, longest);
    if (keyword > 0) {
      engine.length = keywords.lengths[keyword];
      return keyword;
    }
  }
  return tables.terminals[column];
}` },

columnAt: { name: "agColumnAt", uses: ["Tables","Input","STAND_IN","columnOf"],
typed: `/** The column for the code point at a position. */
function agColumnAt(tables: AgTables, input: AgInput, position: number, code: number): number {
  const token = code === AG_STAND_IN ? input.tokens.get(position) : undefined;
  if (token === undefined) return agColumnOf(tables, code);
  if (token.code === undefined || !Number.isInteger(token.code)) return 0;
  if (!tables.tokenInput) return agColumnOf(tables, token.code);
  return token.code > 1 && token.code < tables.terminalCount && token.code !== tables.error ? token.code : 0;
}`,
untyped: `/** The column for the code point at a position. */
function agColumnAt(tables, input, position, code) {
  const token = code === AG_STAND_IN ? input.tokens.get(position) : undefined;
  if (token === undefined)
    return agColumnOf(tables, code);
  if (token.code === undefined || !Number.isInteger(token.code))
    return 0;
  if (!tables.tokenInput)
    return agColumnOf(tables, token.code);
  return token.code > 1 && token.code < tables.terminalCount && token.code !== tables.error ? token.code : 0;
}` },

anyKeywordAt: { name: "agAnyKeywordAt", uses: ["Engine","longestKeyword","starve"],
typed: `/** The longest of all keywords at a position, or 0. */
function agAnyKeywordAt(engine: AgEngine, position: number): number {
  const { tables: { keywords }, input: { text, base, ended } } = engine;
  const longest = keywords ? agLongestKeyword(keywords, keywords.root, text, position - base, ended) : 0;
  return longest < 0 ? agStarve(engine) : longest;
}`,
untyped: `/** The longest of all keywords at a position, or 0. */
function agAnyKeywordAt(engine, position) {
  const { tables: { keywords }, input: { text, base, ended } } = engine;
  const longest = keywords ? agLongestKeyword(keywords, keywords.root, text, position - base, ended) : 0;
  return longest < 0 ? agStarve(engine) : longest;
}` },

characterValue: { name: "agCharacterValue", uses: ["Engine","STAND_IN"],
typed: `/** The value of a terminal that is no keyword. */
function agCharacterValue(engine: AgEngine, position: number, code: number): unknown {
  const token = code === AG_STAND_IN ? engine.input.tokens.get(position) : undefined;
  if (token?.value !== undefined) return token.value;
  const own = token?.code ?? code;
  return !engine.language.characterValues ? own : own < 0 ? "" : String.fromCodePoint(own);
}`,
untyped: `/** The value of a terminal that is no keyword. */
function agCharacterValue(engine, position, code) {
  const token = code === AG_STAND_IN ? engine.input.tokens.get(position) : undefined;
  if (token?.value !== undefined)
    return token.value;
  const own = token?.code ?? code;
  return !engine.language.characterValues ? own : own < 0 ? "" : String.fromCodePoint(own);
}` },

SLACK: { name: "AG_SLACK", uses: [],
typed: `/** Entries that a fast path may write past \`room\`. */
const AG_SLACK = 8;`,
untyped: `/** Entries that a fast path may write past \`room\`. */
const AG_SLACK = 8;` },

mark: { name: "agMark", uses: ["Engine","NO_STATES"],
typed: `/** Makes the present stack the one from which an error is judged. */
function agMark(engine: AgEngine): void {
  engine.markDepth = engine.depth;
  engine.markUnwritten = AG_NO_STATES;
  engine.markState = engine.state;
  engine.journalLength = 0;
  engine.atMark = true;
  engine.host.observe?.("mark", 0);
}`,
untyped: `/** Makes the present stack the one from which an error is judged. */
function agMark(engine) {
  engine.markDepth = engine.depth;
  engine.markUnwritten = AG_NO_STATES;
  engine.markState = engine.state;
  engine.journalLength = 0;
  engine.atMark = true;
  engine.host.observe?.("mark", 0);
}` },

save: { name: "agSave", uses: ["Engine"],
typed: `/** Notes an entry that is about to be overwritten, after \`length\` numbers of the journal. Gives the new length. */
function agSave({ journal, states, starts }: AgEngine, slot: number, length: number): number {
  journal[length] = slot;
  journal[length + 1] = states[slot]!;
  journal[length + 2] = starts[slot]!;
  return length + 3;
}`,
untyped: `/** Notes an entry that is about to be overwritten, after \`length\` numbers of the journal. Gives the new length. */
function agSave({ journal, states, starts }, slot, length) {
  journal[length] = slot;
  journal[length + 1] = states[slot];
  journal[length + 2] = starts[slot];
  return length + 3;
}` },

grow: { name: "agGrow", uses: ["Engine","report","SLACK"],
typed: `function agGrow(engine: AgEngine): void {
  const { states, starts, values, depth, position, tables: { maxDepth } } = engine;
  if (depth > maxDepth) throw agReport(engine, { kind: "depth", position });
  engine.room = Math.min(2 * depth + 2 * AG_SLACK, maxDepth + 1);
  while (states.length < engine.room + AG_SLACK) {
    states.push(0);
    starts.push(0);
    values.push(undefined);
  }
}`,
untyped: `function agGrow(engine) {
  const { states, starts, values, depth, position, tables: { maxDepth } } = engine;
  if (depth > maxDepth)
    throw agReport(engine, { kind: "depth", position });
  engine.room = Math.min(2 * depth + 2 * AG_SLACK, maxDepth + 1);
  while (states.length < engine.room + AG_SLACK) {
    states.push(0);
    starts.push(0);
    values.push(undefined);
  }
}` },

push: { name: "agPush", uses: ["Engine","grow","save"],
typed: `/** Pushes an entry that starts here. */
function agPush(engine: AgEngine, next: number): void {
  const { depth } = engine;
  if (depth >= engine.room) agGrow(engine);
  if (depth < engine.markDepth) engine.journalLength = agSave(engine, depth, engine.journalLength);
  engine.states[depth] = engine.state;
  engine.starts[depth] = engine.position;
  engine.depth++;
  engine.state = next;
}`,
untyped: `/** Pushes an entry that starts here. */
function agPush(engine, next) {
  const { depth } = engine;
  if (depth >= engine.room)
    agGrow(engine);
  if (depth < engine.markDepth)
    engine.journalLength = agSave(engine, depth, engine.journalLength);
  engine.states[depth] = engine.state;
  engine.starts[depth] = engine.position;
  engine.depth++;
  engine.state = next;
}` },

advance: { name: "agAdvance", uses: ["Engine","Cursor"],
typed: `/** Moves a cursor past a terminal. */
function agAdvance(engine: AgEngine, cursor: AgCursor, terminal: number, length: number): void {
  cursor.block = engine.language.layout?.shift(engine, cursor, terminal, length);
  cursor.position += length;
  cursor.empties = length > 0 ? 0 : cursor.empties + 1;
}`,
untyped: `/** Moves a cursor past a terminal. */
function agAdvance(engine, cursor, terminal, length) {
  cursor.block = engine.language.layout?.shift(engine, cursor, terminal, length);
  cursor.position += length;
  cursor.empties = length > 0 ? 0 : cursor.empties + 1;
}` },

shift: { name: "agShift", uses: ["Engine","push","characterValue","advance","mark"],
typed: `function agShift(engine: AgEngine, terminal: number, length: number, next: number): void {
  const { tables, input, position } = engine;
  const code = length > 0 ? input.text.codePointAt(position - input.base)! : tables.eofCode;
  agPush(engine, next);
  engine.values[engine.depth - 1] = tables.keywords?.texts[terminal] || agCharacterValue(engine, position, code);
  agAdvance(engine, engine, terminal, length);
  if (engine.quiet > 0) engine.quiet--;
  engine.host.observe?.("shift", terminal);
  agMark(engine);
}`,
untyped: `function agShift(engine, terminal, length, next) {
  const { tables, input, position } = engine;
  const code = length > 0 ? input.text.codePointAt(position - input.base) : tables.eofCode;
  agPush(engine, next);
  engine.values[engine.depth - 1] = tables.keywords?.texts[terminal] || agCharacterValue(engine, position, code);
  agAdvance(engine, engine, terminal, length);
  if (engine.quiet > 0)
    engine.quiet--;
  engine.host.observe?.("shift", terminal);
  agMark(engine);
}` },

reduce: { name: "agReduce", uses: ["Engine","SLACK","report","push","firstLegal","gotoAt","mark"],
typed: `function agReduce(engine: AgEngine, rule: number): void {
  const { tables, position } = engine;
  const length = tables.ruleLengths[rule]!;
  if (length === 0) {
    // A stack that grows by more entries than there are states, with no input read, will grow for ever.
    const endless = engine.depth > engine.markDepth + tables.firstFork + AG_SLACK;
    if (endless) throw agReport(engine, { kind: "depth", position });
    agPush(engine, engine.state);
  }
  const slot = engine.depth - Math.max(length, 1);
  const below = engine.states[slot]!;
  engine.atMark = false;
  engine.chosen = 0;
  if (!engine.muted) engine.language.act?.(rule, engine, slot, position);
  const first = agFirstLegal(tables, below, rule);
  engine.depth = slot + 1;
  engine.state = agGotoAt(tables, below, engine.chosen || first);
  engine.host.observe?.("reduce", rule);
  // A trial followed every left side, so it may have settled on a reading that this one is not part of.
  if (tables.ruleTokens[rule]! < 0) engine.foresight = undefined;
  // Nor could the trials that explain an error repeat the procedure's choice.
  if (engine.chosen > 0 && engine.chosen !== first) agMark(engine);
}`,
untyped: `function agReduce(engine, rule) {
  const { tables, position } = engine;
  const length = tables.ruleLengths[rule];
  if (length === 0) {
    // A stack that grows by more entries than there are states, with no input read, will grow for ever.
    const endless = engine.depth > engine.markDepth + tables.firstFork + AG_SLACK;
    if (endless)
      throw agReport(engine, { kind: "depth", position });
    agPush(engine, engine.state);
  }
  const slot = engine.depth - Math.max(length, 1);
  const below = engine.states[slot];
  engine.atMark = false;
  engine.chosen = 0;
  if (!engine.muted)
    engine.language.act?.(rule, engine, slot, position);
  const first = agFirstLegal(tables, below, rule);
  engine.depth = slot + 1;
  engine.state = agGotoAt(tables, below, engine.chosen || first);
  engine.host.observe?.("reduce", rule);
  // A trial followed every left side, so it may have settled on a reading that this one is not part of.
  if (tables.ruleTokens[rule] < 0)
    engine.foresight = undefined;
  // Nor could the trials that explain an error repeat the procedure's choice.
  if (engine.chosen > 0 && engine.chosen !== first)
    agMark(engine);
}` },

cut: { name: "agCut", uses: ["Engine","mark"],
typed: `/** Cuts the stack down to \`depth\` entries, and goes on in a state. */
function agCut(engine: AgEngine, depth: number, state: number = engine.states[depth]!): void {
  engine.depth = depth;
  engine.state = state;
  engine.foresight = undefined;
  engine.host.observe?.("cut", 0);
  agMark(engine);
}`,
untyped: `/** Cuts the stack down to \`depth\` entries, and goes on in a state. */
function agCut(engine, depth, state = engine.states[depth]) {
  engine.depth = depth;
  engine.state = state;
  engine.foresight = undefined;
  engine.host.observe?.("cut", 0);
  agMark(engine);
}` },

enterAt: { name: "agEnterAt", uses: ["Engine","push","cut"],
typed: `/** Starts from an entry point instead of the grammar token. */
function agEnterAt(engine: AgEngine, state: number): void {
  agPush(engine, state);
  agCut(engine, engine.bottom = 1, state);
}`,
untyped: `/** Starts from an entry point instead of the grammar token. */
function agEnterAt(engine, state) {
  agPush(engine, state);
  agCut(engine, engine.bottom = 1, state);
}` },

backtrack: { name: "agBacktrack", uses: ["Engine","markedStack","topOf","readsInput","actionAt","lookahead","ACCEPT","reduceCopy","reduce","mark"],
typed: `/** The stack goes back to the mark. The reductions that must stay are then made again, with no procedure. */
function agBacktrack(engine: AgEngine): void {
  const { tables, states, starts, journal, muted } = engine;
  if (!tables.recovery!.backtrack || engine.atMark) return;
  const stack = agMarkedStack(engine);
  for (let at = engine.journalLength; (at -= 3) >= 0;) starts[journal[at]!] = journal[at + 2]!;
  stack.top.forEach((state, index) => states[stack.depth + index] = state);
  engine.depth = stack.depth + stack.top.length - 1;
  engine.state = agTopOf(stack);
  engine.host.observe?.("undo", 0);

  const rules: number[] = [];
  let kept = 0;
  for (;;) {
    const state = agTopOf(stack);
    const reads = agReadsInput(tables, state);
    const action = agActionAt(tables, state, reads ? agLookahead(engine, state, engine) : 0);
    if (action >= AG_ACCEPT) break;
    if ((!reads && kept === rules.length) || (!muted && tables.recovery!.commits[~action])) kept = rules.length + 1;
    rules.push(~action);
    agReduceCopy(engine, stack, ~action);
  }
  engine.muted = true;
  for (const rule of rules.slice(0, kept)) agReduce(engine, rule);
  engine.muted = muted;
  agMark(engine);
}`,
untyped: `/** The stack goes back to the mark. The reductions that must stay are then made again, with no procedure. */
function agBacktrack(engine) {
  const { tables, states, starts, journal, muted } = engine;
  if (!tables.recovery.backtrack || engine.atMark)
    return;
  const stack = agMarkedStack(engine);
  for (let at = engine.journalLength; (at -= 3) >= 0;)
    starts[journal[at]] = journal[at + 2];
  stack.top.forEach((state, index) => states[stack.depth + index] = state);
  engine.depth = stack.depth + stack.top.length - 1;
  engine.state = agTopOf(stack);
  engine.host.observe?.("undo", 0);
  const rules = [];
  let kept = 0;
  for (;;) {
    const state = agTopOf(stack);
    const reads = agReadsInput(tables, state);
    const action = agActionAt(tables, state, reads ? agLookahead(engine, state, engine) : 0);
    if (action >= AG_ACCEPT)
      break;
    if ((!reads && kept === rules.length) || (!muted && tables.recovery.commits[~action]))
      kept = rules.length + 1;
    rules.push(~action);
    agReduceCopy(engine, stack, ~action);
  }
  engine.muted = true;
  for (const rule of rules.slice(0, kept))
    agReduce(engine, rule);
  engine.muted = muted;
  agMark(engine);
}` },

choicesAt: { name: "agChoicesAt", uses: ["Engine","Cursor","Choice","readsInput","lookahead","WAIT","actionAt","ERROR","keywordIn","columnAt"],
typed: `/** In the order in which they win a tie. There is none at an error, or if the engine is starved. */
function agChoicesAt(engine: AgEngine, state: number, cursor: AgCursor): AgChoice[] {
  const { tables, input } = engine;
  const { forks, firstFork, keywords } = tables;
  const choices: AgChoice[] = [];
  let terminal = agReadsInput(tables, state) ? agLookahead(engine, state, cursor) : 0;
  let { length } = engine;
  while (terminal !== AG_WAIT) {
    const entry = agActionAt(tables, state, terminal);
    const list = entry < firstFork ? 0 : forks[entry - firstFork]!;
    for (let index = 2; index <= (list ? forks[list]! : 2); index++) {
      const action = list ? forks[list + index]! : entry;
      const isNew = action > AG_ERROR || !choices.some((choice) => choice.action === action);
      if (action !== AG_ERROR && isNew) choices.push({ action, terminal, length, rank: choices.length });
    }
    if (!list || !forks[list + 1]) break;
    terminal = agKeywordIn(tables, state, keywords!.shorter[terminal]!);
    length = keywords!.lengths[terminal]!;
    if (terminal > 0) continue;
    const code = input.text.codePointAt(cursor.position - input.base)!;
    terminal = tables.terminals[agColumnAt(tables, input, cursor.position, code)]!;
    length = code > 0xffff ? 2 : 1;
  }
  return choices;
}`,
untyped: `/** In the order in which they win a tie. There is none at an error, or if the engine is starved. */
function agChoicesAt(engine, state, cursor) {
  const { tables, input } = engine;
  const { forks, firstFork, keywords } = tables;
  const choices = [];
  let terminal = agReadsInput(tables, state) ? agLookahead(engine, state, cursor) : 0;
  let { length } = engine;
  while (terminal !== AG_WAIT) {
    const entry = agActionAt(tables, state, terminal);
    const list = entry < firstFork ? 0 : forks[entry - firstFork];
    for (let index = 2; index <= (list ? forks[list] : 2); index++) {
      const action = list ? forks[list + index] : entry;
      const isNew = action > AG_ERROR || !choices.some((choice) => choice.action === action);
      if (action !== AG_ERROR && isNew)
        choices.push({ action, terminal, length, rank: choices.length });
    }
    if (!list || !forks[list + 1])
      break;
    terminal = agKeywordIn(tables, state, keywords.shorter[terminal]);
    length = keywords.lengths[terminal];
    if (terminal > 0)
      continue;
    const code = input.text.codePointAt(cursor.position - input.base);
    terminal = tables.terminals[agColumnAt(tables, input, cursor.position, code)];
    length = code > 0xffff ? 2 : 1;
  }
  return choices;
}` },

addChunk: { name: "agAddChunk", uses: ["Input","ScannedToken","addText","joinBytes","sequenceLength","endOf","addPiece","STAND_IN"],
typed: `function agAddChunk(input: AgInput, chunk: string | Uint8Array | AgScannedToken, last: boolean): void {
  const { cut } = input;
  input.ended = last;
  if (typeof chunk === "string") {
    if (typeof cut !== "string") agAddText(input, cut);
    const text = typeof cut === "string" ? cut + chunk : chunk;
    input.cut = !last && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10 ? text.slice(-1) : "";
    agAddText(input, text.slice(0, text.length - input.cut.length));
  } else if (ArrayBuffer.isView(chunk)) {
    if (typeof cut === "string") agAddText(input, cut);
    const bytes = typeof cut === "string" ? chunk : agJoinBytes(cut, chunk);
    let end = bytes.length;
    for (let at = Math.max(end - 3, 0); !last && at < end; at++) if (agSequenceLength(bytes, at) < 0) end = at;
    input.cut = end < bytes.length ? new Uint8Array(bytes.subarray(end)) : "";
    agAddText(input, bytes.subarray(0, end));
  } else if (typeof chunk?.code === "number") {
    input.tokens.set(agEndOf(input), chunk);
    agAddPiece(input, String.fromCharCode(AG_STAND_IN), false);
  } else throw new TypeError("The input must be a string or a Uint8Array");
  input.limit = agEndOf(input);
}`,
untyped: `function agAddChunk(input, chunk, last) {
  const { cut } = input;
  input.ended = last;
  if (typeof chunk === "string") {
    if (typeof cut !== "string")
      agAddText(input, cut);
    const text = typeof cut === "string" ? cut + chunk : chunk;
    input.cut = !last && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10 ? text.slice(-1) : "";
    agAddText(input, text.slice(0, text.length - input.cut.length));
  }
  else if (ArrayBuffer.isView(chunk)) {
    if (typeof cut === "string")
      agAddText(input, cut);
    const bytes = typeof cut === "string" ? chunk : agJoinBytes(cut, chunk);
    let end = bytes.length;
    for (let at = Math.max(end - 3, 0); !last && at < end; at++)
      if (agSequenceLength(bytes, at) < 0)
        end = at;
    input.cut = end < bytes.length ? new Uint8Array(bytes.subarray(end)) : "";
    agAddText(input, bytes.subarray(0, end));
  }
  else if (typeof chunk?.code === "number") {
    input.tokens.set(agEndOf(input), chunk);
    agAddPiece(input, String.fromCharCode(AG_STAND_IN), false);
  }
  else
    throw new TypeError("The input must be a string or a Uint8Array");
  input.limit = agEndOf(input);
}` },

forget: { name: "agForget", uses: ["Input","rank","placeOf"],
typed: `/** Lets go of the input before \`position\`, except for the places of the \`wanted\` positions. */
function agForget(input: AgInput, position: number, wanted: readonly number[]): void {
  const count = agRank(input.pieceStarts, position) - 1;
  if (count <= 0) return;
  input.remembered = wanted.length > 0 ? new Map(wanted.map((start) => [start, agPlaceOf(input, start)])) : undefined;
  input.pieces.splice(0, count);
  input.pieceStarts.splice(0, count);
  for (const start of input.tokens.keys()) {
    if (start >= position) break;
    input.tokens.delete(start);
  }
}`,
untyped: `/** Lets go of the input before \`position\`, except for the places of the \`wanted\` positions. */
function agForget(input, position, wanted) {
  const count = agRank(input.pieceStarts, position) - 1;
  if (count <= 0)
    return;
  input.remembered = wanted.length > 0 ? new Map(wanted.map((start) => [start, agPlaceOf(input, start)])) : undefined;
  input.pieces.splice(0, count);
  input.pieceStarts.splice(0, count);
  for (const start of input.tokens.keys()) {
    if (start >= position)
      break;
    input.tokens.delete(start);
  }
}` },

EXTENDS: { name: "AG_EXTENDS", uses: [],
typed: `/** A state waits for a token with these flags added to eight times its number. */
const AG_EXTENDS = 1;`,
untyped: `/** A state waits for a token with these flags added to eight times its number. */
const AG_EXTENDS = 1;` },

INSIDE: { name: "AG_INSIDE", uses: [],
typed: `const AG_INSIDE = 2;`,
untyped: `const AG_INSIDE = 2;` },

DESCRIBED: { name: "AG_DESCRIBED", uses: [],
typed: `const AG_DESCRIBED = 4;`,
untyped: `const AG_DESCRIBED = 4;` },

LONGEST_QUOTE: { name: "AG_LONGEST_QUOTE", uses: [],
typed: `/** More of an offending word or string is not quoted. */
const AG_LONGEST_QUOTE = 40;`,
untyped: `/** More of an offending word or string is not quoted. */
const AG_LONGEST_QUOTE = 40;` },

expectedOn: { name: "agExpectedOn", uses: ["Language","StackBase","Stack","Expectation","follow","actionsAt","ACCEPT","waitingState","DESCRIBED","heightOf","INSIDE","EXTENDS","openPair"],
typed: `function agExpectedOn(
  language: AgLanguage,
  stackBase: AgStackBase,
  stacks: readonly AgStack[],
  deepest: number,
): AgExpectation {
  const { tables } = language;
  const shifters = new Map<number, { stack: AgStack; terminals: Set<number> }>();
  let mayEnd = false;
  for (const stack of stacks) {
    for (let terminal = 0; terminal < tables.terminalCount; terminal++) {
      for (const outcome of agFollow(stackBase, stack, (state) => agActionsAt(tables, state, terminal), deepest)) {
        if (outcome.action === AG_ACCEPT && terminal === 0) mayEnd = true;
        if (outcome.action <= 0) continue;
        const state = agWaitingState(language, outcome, terminal);
        const shifter = shifters.get(state) ?? { stack: outcome, terminals: new Set<number>() };
        shifters.set(state, shifter);
        shifter.terminals.add(terminal);
      }
    }
  }
  const all = [...shifters].flatMap(([state, { stack, terminals }]) =>
    language.awaitedIn(state).map((entry) => {
      return { entry, stack, firsts: language.firstsOf(entry >> 3).filter((first) => terminals.has(first)) };
    })
  ).filter(({ firsts }) => firsts.length > 0);
  // A described token also stands for those that come after an empty first part of it.
  const described = all.filter(({ entry }) => entry & AG_DESCRIBED);
  const awaited = all.filter(({ stack, firsts }) =>
    !described.some((other) =>
      agHeightOf(other.stack) < agHeightOf(stack) &&
      firsts.every((first) => language.firstsOf(other.entry >> 3).includes(first))
    )
  );
  // What would go on with a lexeme is named only if the lexeme cannot end here.
  const whole = awaited.filter(({ entry }) => !(entry & AG_INSIDE));
  const listed = whole.length > 0 ? whole : awaited;
  const tokensOf = (list: typeof listed): number[] =>
    [...new Set(list.map(({ entry }) => entry >> 3))].sort((left, right) => left - right).concat(mayEnd ? [0] : []);
  return {
    tokens: tokensOf(listed),
    foremost: tokensOf(listed.filter(({ entry }) => !(entry & AG_EXTENDS))),
    terminals: [...shifters.values()].flatMap(({ terminals }) => [...terminals]),
    inside: whole.length === 0 && awaited.length > 0,
    open: listed[0] && agOpenPair(stackBase, listed[0].stack),
  };
}`,
untyped: `function agExpectedOn(language, stackBase, stacks, deepest) {
  const { tables } = language;
  const shifters = new Map();
  let mayEnd = false;
  for (const stack of stacks) {
    for (let terminal = 0; terminal < tables.terminalCount; terminal++) {
      for (const outcome of agFollow(stackBase, stack, (state) => agActionsAt(tables, state, terminal), deepest)) {
        if (outcome.action === AG_ACCEPT && terminal === 0)
          mayEnd = true;
        if (outcome.action <= 0)
          continue;
        const state = agWaitingState(language, outcome, terminal);
        const shifter = shifters.get(state) ?? { stack: outcome, terminals: new Set() };
        shifters.set(state, shifter);
        shifter.terminals.add(terminal);
      }
    }
  }
  const all = [...shifters].flatMap(([state, { stack, terminals }]) => language.awaitedIn(state).map((entry) => {
    return { entry, stack, firsts: language.firstsOf(entry >> 3).filter((first) => terminals.has(first)) };
  })).filter(({ firsts }) => firsts.length > 0);
  // A described token also stands for those that come after an empty first part of it.
  const described = all.filter(({ entry }) => entry & AG_DESCRIBED);
  const awaited = all.filter(({ stack, firsts }) => !described.some((other) => agHeightOf(other.stack) < agHeightOf(stack) &&
    firsts.every((first) => language.firstsOf(other.entry >> 3).includes(first))));
  // What would go on with a lexeme is named only if the lexeme cannot end here.
  const whole = awaited.filter(({ entry }) => !(entry & AG_INSIDE));
  const listed = whole.length > 0 ? whole : awaited;
  const tokensOf = (list) => [...new Set(list.map(({ entry }) => entry >> 3))].sort((left, right) => left - right).concat(mayEnd ? [0] : []);
  return {
    tokens: tokensOf(listed),
    foremost: tokensOf(listed.filter(({ entry }) => !(entry & AG_EXTENDS))),
    terminals: [...shifters.values()].flatMap(({ terminals }) => [...terminals]),
    inside: whole.length === 0 && awaited.length > 0,
    open: listed[0] && agOpenPair(stackBase, listed[0].stack),
  };
}` },

waitingState: { name: "agWaitingState", uses: ["Language","Outcome","topOf","INSIDE"],
typed: `/** Null rules, such as that of \`%not\`, may lead into a lexeme. A state before them still waits for it as a whole. */
function agWaitingState(language: AgLanguage, outcome: AgOutcome, terminal: number): number {
  const { top, rules } = outcome;
  const empties = rules.reduce((count, rule) => language.tables.ruleLengths[rule] === 0 ? count + 1 : 0, 0);
  if (empties === 0) return agTopOf(outcome);
  const awaitsWhole = (state: number): boolean =>
    language.awaitedIn(state).some((entry) => !(entry & AG_INSIDE) && language.firstsOf(entry >> 3).includes(terminal));
  return top.slice(-1 - empties).reverse().find(awaitsWhole) ?? agTopOf(outcome);
}`,
untyped: `/** Null rules, such as that of \`%not\`, may lead into a lexeme. A state before them still waits for it as a whole. */
function agWaitingState(language, outcome, terminal) {
  const { top, rules } = outcome;
  const empties = rules.reduce((count, rule) => language.tables.ruleLengths[rule] === 0 ? count + 1 : 0, 0);
  if (empties === 0)
    return agTopOf(outcome);
  const awaitsWhole = (state) => language.awaitedIn(state).some((entry) => !(entry & AG_INSIDE) && language.firstsOf(entry >> 3).includes(terminal));
  return top.slice(-1 - empties).reverse().find(awaitsWhole) ?? agTopOf(outcome);
}` },

heightOf: { name: "agHeightOf", uses: ["Stack"],
typed: `function agHeightOf({ depth, top }: AgStack): number {
  return depth + top.length - 1;
}`,
untyped: `function agHeightOf({ depth, top }) {
  return depth + top.length - 1;
}` },

openPair: { name: "agOpenPair", uses: ["StackBase","Stack","Expectation","heightOf","DEEPEST_TRIAL"],
typed: `/** The innermost bracket, quote or the like that is not closed. */
function agOpenPair({ tables: { pairs }, states }: AgStackBase, stack: AgStack): AgExpectation["open"] {
  const { depth, top } = stack;
  for (let height = agHeightOf(stack), hops = 0; pairs && height > 0 && hops < AG_DEEPEST_TRIAL; hops++) {
    const state = height < depth ? states[height]! : top[height - depth]!;
    const [distance, kind] = [pairs.distances[state]!, pairs.kinds[state]!];
    if (distance > 0) return { slot: height - distance, kind };
    height += distance;
  }
  return undefined;
}`,
untyped: `/** The innermost bracket, quote or the like that is not closed. */
function agOpenPair({ tables: { pairs }, states }, stack) {
  const { depth, top } = stack;
  for (let height = agHeightOf(stack), hops = 0; pairs && height > 0 && hops < AG_DEEPEST_TRIAL; hops++) {
    const state = height < depth ? states[height] : top[height - depth];
    const [distance, kind] = [pairs.distances[state], pairs.kinds[state]];
    if (distance > 0)
      return { slot: height - distance, kind };
    height += distance;
  }
  return undefined;
}` },

expectedBy: { name: "agExpectedBy", uses: ["Engine","Stack","Expectation","DEEPEST_TRIAL","follow","actionsAt","topOf","INSIDE","expectedOn"],
typed: `/** What can come at a position, after these stacks. */
function agExpectedBy(engine: AgEngine, stacks: readonly AgStack[], position: number): AgExpectation {
  const { tables, input } = engine;
  // Only the first error is worth a walk down the whole stack.
  const deepest = engine.failure ? AG_DEEPEST_TRIAL : Infinity;
  // No keyword can start right after a word, but the reader would not think of that unless another word is in the way.
  const spaced = tables.blank === 0 || /[\\p{L}\\p{N}_]/u.test(input.text.charAt(position - input.base)) ? [] : stacks
    .flatMap((stack) => agFollow(engine, stack, (state) => agActionsAt(tables, state, tables.blank)))
    .filter((outcome) =>
      outcome.action > 0 && engine.language.awaitedIn(agTopOf(outcome)).every((entry) => !(entry & AG_INSIDE))
    )
    .map(({ depth, top, action }) => ({ depth, top: [...top, action] }));
  return agExpectedOn(engine.language, engine, [...stacks, ...spaced], deepest);
}`,
untyped: `/** What can come at a position, after these stacks. */
function agExpectedBy(engine, stacks, position) {
  const { tables, input } = engine;
  // Only the first error is worth a walk down the whole stack.
  const deepest = engine.failure ? AG_DEEPEST_TRIAL : Infinity;
  // No keyword can start right after a word, but the reader would not think of that unless another word is in the way.
  const spaced = tables.blank === 0 || /[\\p{L}\\p{N}_]/u.test(input.text.charAt(position - input.base)) ? [] : stacks
    .flatMap((stack) => agFollow(engine, stack, (state) => agActionsAt(tables, state, tables.blank)))
    .filter((outcome) => outcome.action > 0 && engine.language.awaitedIn(agTopOf(outcome)).every((entry) => !(entry & AG_INSIDE)))
    .map(({ depth, top, action }) => ({ depth, top: [...top, action] }));
  return agExpectedOn(engine.language, engine, [...stacks, ...spaced], deepest);
}` },

wordLength: { name: "agWordLength", uses: ["Engine","LONGEST_QUOTE","starve"],
typed: `/** The length of the word, number or quoted text at a position, or 0. */
function agWordLength(engine: AgEngine, position: number): number {
  const { text, base, ended } = engine.input;
  const rest = text.slice(position - base, position - base + AG_LONGEST_QUOTE);
  const isCut = !ended && rest.length < AG_LONGEST_QUOTE && /^(?:[\\p{L}\\p{N}_]+\\.?|(["'\`])(?:(?!\\1).)*)$/u.test(rest);
  if (isCut) return agStarve(engine);
  return /^(?:\\d+\\.\\d+|[\\p{L}\\p{N}_]+|(["'\`]).*?\\1)/u.exec(rest)?.[0].length ?? 0;
}`,
untyped: `/** The length of the word, number or quoted text at a position, or 0. */
function agWordLength(engine, position) {
  const { text, base, ended } = engine.input;
  const rest = text.slice(position - base, position - base + AG_LONGEST_QUOTE);
  const isCut = !ended && rest.length < AG_LONGEST_QUOTE && /^(?:[\\p{L}\\p{N}_]+\\.?|(["'\`])(?:(?!\\1).)*)$/u.test(rest);
  if (isCut)
    return agStarve(engine);
  return /^(?:\\d+\\.\\d+|[\\p{L}\\p{N}_]+|(["'\`]).*?\\1)/u.exec(rest)?.[0].length ?? 0;
}` },

syntaxError: { name: "agSyntaxError", uses: ["Engine","Stack","Task","Problem","expectedBy","timeOf","lookahead","whenRead","anyKeywordAt","wordLength"],
typed: `/** The syntax error at the engine's position. */
function* agSyntaxError(engine: AgEngine, stack: AgStack): AgTask<AgProblem> {
  const { position, foresight, block, input, tables: { indentation, keywords } } = engine;
  const own = agExpectedBy(engine, [stack], position);
  const foreseen = foresight?.horizon === agTimeOf(engine) ? foresight.expected : undefined;
  const expected = { ...foreseen ?? own, open: own.open };
  const opened = own.open && engine.starts[own.open.slot];
  if (block && block.lineWidth !== block.width) {
    const found = agLookahead(engine, 0, engine);
    return found > 0 ? { kind: "syntax", position, expected, opened, found } : { kind: "indentation", position };
  }
  const isEnd = position >= input.limit && input.ended;
  // A keyword is named even where the parser does not look for it, since that is what the reader sees there.
  const keyword = isEnd ? 0 : yield* agWhenRead(engine, () => agAnyKeywordAt(engine, position));
  const word = expected.inside ? 0 : yield* agWhenRead(engine, () => agWordLength(engine, position));
  const code = input.text.codePointAt(position - input.base) ?? 0;
  const end = position + Math.max(word, keywords?.lengths[keyword] ?? 0, isEnd ? 0 : code > 0xffff ? 2 : 1);
  const found = indentation && (code === 10 || code === 13) ? indentation.newline : keyword;
  return { kind: "syntax", position, end, expected, opened, found };
}`,
untyped: `/** The syntax error at the engine's position. */
function* agSyntaxError(engine, stack) {
  const { position, foresight, block, input, tables: { indentation, keywords } } = engine;
  const own = agExpectedBy(engine, [stack], position);
  const foreseen = foresight?.horizon === agTimeOf(engine) ? foresight.expected : undefined;
  const expected = { ...foreseen ?? own, open: own.open };
  const opened = own.open && engine.starts[own.open.slot];
  if (block && block.lineWidth !== block.width) {
    const found = agLookahead(engine, 0, engine);
    return found > 0 ? { kind: "syntax", position, expected, opened, found } : { kind: "indentation", position };
  }
  const isEnd = position >= input.limit && input.ended;
  // A keyword is named even where the parser does not look for it, since that is what the reader sees there.
  const keyword = isEnd ? 0 : yield* agWhenRead(engine, () => agAnyKeywordAt(engine, position));
  const word = expected.inside ? 0 : yield* agWhenRead(engine, () => agWordLength(engine, position));
  const code = input.text.codePointAt(position - input.base) ?? 0;
  const end = position + Math.max(word, keywords?.lengths[keyword] ?? 0, isEnd ? 0 : code > 0xffff ? 2 : 1);
  const found = indentation && (code === 10 || code === 13) ? indentation.newline : keyword;
  return { kind: "syntax", position, end, expected, opened, found };
}` },

step: { name: "agStep", uses: ["Engine","readsInput","lookahead","WAIT","actionAt","ERROR","shift","ACCEPT","reduce","endOf"],
typed: `function agStep(engine: AgEngine): "shift" | "reduce" | "accept" | "error" | "wait" {
  const { tables, state, input } = engine;
  // While a trial waits, the window is ahead of the engine's position.
  let terminal = !engine.trial && agReadsInput(tables, state) ? agLookahead(engine, state, engine) : 0;
  if (terminal === AG_WAIT) return "wait";
  let { length } = engine;
  let action = agActionAt(tables, state, terminal);
  if (engine.trial || action >= tables.firstFork) {
    const choice = engine.language.decide!(engine);
    if (choice === undefined) return "wait";
    ({ action, terminal, length } = choice);
  }
  if (action > AG_ERROR) {
    agShift(engine, terminal, length, action);
    return "shift";
  }
  if (action < AG_ACCEPT) {
    agReduce(engine, ~action);
    return "reduce";
  }
  return action === AG_ERROR || engine.position < agEndOf(input) ? "error" : input.ended ? "accept" : "wait";
}`,
untyped: `function agStep(engine) {
  const { tables, state, input } = engine;
  // While a trial waits, the window is ahead of the engine's position.
  let terminal = !engine.trial && agReadsInput(tables, state) ? agLookahead(engine, state, engine) : 0;
  if (terminal === AG_WAIT)
    return "wait";
  let { length } = engine;
  let action = agActionAt(tables, state, terminal);
  if (engine.trial || action >= tables.firstFork) {
    const choice = engine.language.decide(engine);
    if (choice === undefined)
      return "wait";
    ({ action, terminal, length } = choice);
  }
  if (action > AG_ERROR) {
    agShift(engine, terminal, length, action);
    return "shift";
  }
  if (action < AG_ACCEPT) {
    agReduce(engine, ~action);
    return "reduce";
  }
  return action === AG_ERROR || engine.position < agEndOf(input) ? "error" : input.ended ? "accept" : "wait";
}` },

run: { name: "agRun", uses: ["Engine","proceed"],
typed: `/** Parses as far as the input goes. If there is no way on after an error, that error is thrown. */
function agRun(engine: AgEngine): void {
  for (;;) {
    try {
      for (agProceed(engine); engine.refill; agProceed(engine)) engine.refill();
      return;
    } catch (thrown) {
      const { raised, host, language } = engine;
      if (raised === undefined || thrown !== raised) throw thrown;
      engine.raised = undefined;
      engine.failure = raised;
      host.onError?.(raised as never);
      if (!host.onError || !language.recover) throw raised;
      engine.task = language.recover(engine);
    }
  }
}`,
untyped: `/** Parses as far as the input goes. If there is no way on after an error, that error is thrown. */
function agRun(engine) {
  for (;;) {
    try {
      for (agProceed(engine); engine.refill; agProceed(engine))
        engine.refill();
      return;
    }
    catch (thrown) {
      const { raised, host, language } = engine;
      if (raised === undefined || thrown !== raised)
        throw thrown;
      engine.raised = undefined;
      engine.failure = raised;
      host.onError?.(raised);
      if (!host.onError || !language.recover)
        throw raised;
      engine.task = language.recover(engine);
    }
  }
}` },

proceed: { name: "agProceed", uses: ["Engine","step","refuse","markedStack"],
typed: `function agProceed(engine: AgEngine): void {
  const { fastPath, finishRules } = engine.language;
  for (;;) {
    if (engine.task) {
      if (!engine.task.next().done) return;
      engine.task = undefined;
    }
    const { block } = engine;
    const isUsual = engine.quiet === 0 && !engine.trial && block?.lineWidth === block?.width;
    if (fastPath && isUsual) fastPath(engine);
    const event = agStep(engine);
    if (event === "error") engine.task = agRefuse(engine, agMarkedStack(engine));
    else if (event === "accept") return;
    else if (event === "wait") {
      if (!engine.trial) engine.task = finishRules?.(engine, false);
      return;
    }
  }
}`,
untyped: `function agProceed(engine) {
  const { fastPath, finishRules } = engine.language;
  for (;;) {
    if (engine.task) {
      if (!engine.task.next().done)
        return;
      engine.task = undefined;
    }
    const { block } = engine;
    const isUsual = engine.quiet === 0 && !engine.trial && block?.lineWidth === block?.width;
    if (fastPath && isUsual)
      fastPath(engine);
    const event = agStep(engine);
    if (event === "error")
      engine.task = agRefuse(engine, agMarkedStack(engine));
    else if (event === "accept")
      return;
    else if (event === "wait") {
      if (!engine.trial)
        engine.task = finishRules?.(engine, false);
      return;
    }
  }
}` },

refuse: { name: "agRefuse", uses: ["Engine","Stack","Task","syntaxError","report"],
typed: `/** Deals with a syntax error, which is judged from the given stack. */
function* agRefuse(engine: AgEngine, stack: AgStack): AgTask {
  const { language, host } = engine;
  const problem = yield* agSyntaxError(engine, stack);
  // These rules would have acted if a chunk had ended here, and nothing may depend on where the input is cut.
  language.finishRules?.(engine, true);
  if (!host.onError || !language.recover) throw agReport(engine, problem);
  yield* language.recover(engine, problem);
}`,
untyped: `/** Deals with a syntax error, which is judged from the given stack. */
function* agRefuse(engine, stack) {
  const { language, host } = engine;
  const problem = yield* agSyntaxError(engine, stack);
  // These rules would have acted if a chunk had ended here, and nothing may depend on where the input is cut.
  language.finishRules?.(engine, true);
  if (!host.onError || !language.recover)
    throw agReport(engine, problem);
  yield* language.recover(engine, problem);
}` },

reduceUnread: { name: "agReduceUnread", uses: ["Engine","readsInput","ACCEPT","reduce"],
typed: `/** Makes the reductions that need no lookahead, except those of null rules if \`nulls\` is false. */
function agReduceUnread(engine: AgEngine, nulls: boolean): void {
  const { tables } = engine;
  while (!agReadsInput(tables, engine.state)) {
    const action = tables.defaults[engine.state]!;
    if (action >= AG_ACCEPT || (!nulls && tables.ruleLengths[~action] === 0)) return;
    agReduce(engine, ~action);
  }
}`,
untyped: `/** Makes the reductions that need no lookahead, except those of null rules if \`nulls\` is false. */
function agReduceUnread(engine, nulls) {
  const { tables } = engine;
  while (!agReadsInput(tables, engine.state)) {
    const action = tables.defaults[engine.state];
    if (action >= AG_ACCEPT || (!nulls && tables.ruleLengths[~action] === 0))
      return;
    agReduce(engine, ~action);
  }
}` },

closingDepth: { name: "agClosingDepth", uses: ["Engine","DEEPEST_TRIAL","gotoAt"],
typed: `/** The depth of the state that can end the disregarded text in which the parser stands, or -1. */
function agClosingDepth({ tables, states, depth, state }: AgEngine): number {
  const { closings, ruleTokens } = tables;
  if (!closings) return -1;
  if (closings[state]) return depth;
  for (let at = depth - 1, above = state; at >= 0 && depth - at <= AG_DEEPEST_TRIAL; above = states[at--]!) {
    const rule = closings[states[at]!]!;
    if (rule > 0) return agGotoAt(tables, states[at]!, ruleTokens[rule]!) === above ? -1 : at;
  }
  return -1;
}`,
untyped: `/** The depth of the state that can end the disregarded text in which the parser stands, or -1. */
function agClosingDepth({ tables, states, depth, state }) {
  const { closings, ruleTokens } = tables;
  if (!closings)
    return -1;
  if (closings[state])
    return depth;
  for (let at = depth - 1, above = state; at >= 0 && depth - at <= AG_DEEPEST_TRIAL; above = states[at--]) {
    const rule = closings[states[at]];
    if (rule > 0)
      return agGotoAt(tables, states[at], ruleTokens[rule]) === above ? -1 : at;
  }
  return -1;
}` },

close: { name: "agClose", uses: ["Engine","cut","reduce"],
typed: `/** Ends the disregarded text that goes up to this depth. */
function agClose(engine: AgEngine, depth: number): void {
  if (depth < engine.depth) agCut(engine, depth);
  agReduce(engine, engine.tables.closings![engine.state]!);
}`,
untyped: `/** Ends the disregarded text that goes up to this depth. */
function agClose(engine, depth) {
  if (depth < engine.depth)
    agCut(engine, depth);
  agReduce(engine, engine.tables.closings[engine.state]);
}` },

finishRules: { name: "agFinishRules", uses: ["Engine","Task","closingDepth","readsInput","gotoAt","close","reduceUnread","mark","passDisregarded"],
typed: `function agFinishRules(engine: AgEngine, isOver: boolean): AgTask | undefined {
  const { tables, states } = engine;
  const depth = agClosingDepth(engine);
  if (depth < 0) return undefined;
  const stack = states.slice(depth, engine.depth).concat(engine.state);
  const rule = tables.closings![stack[0]!]!;
  const before = states[depth - tables.ruleLengths[rule]!]!;
  if (tables.ruleLengths[rule]! > 0) stack.unshift(before);
  // Only a padded token is finished by its disregarded text alone.
  if (agReadsInput(tables, agGotoAt(tables, stack[0]!, tables.ruleTokens[rule]!))) return undefined;
  agClose(engine, depth);
  // A null rule stands after all of the text.
  agReduceUnread(engine, isOver);
  agMark(engine);
  return isOver ? undefined : agPassDisregarded(engine, { depth: engine.depth, top: stack }, tables.ruleTokens[rule]!);
}`,
untyped: `function agFinishRules(engine, isOver) {
  const { tables, states } = engine;
  const depth = agClosingDepth(engine);
  if (depth < 0)
    return undefined;
  const stack = states.slice(depth, engine.depth).concat(engine.state);
  const rule = tables.closings[stack[0]];
  const before = states[depth - tables.ruleLengths[rule]];
  if (tables.ruleLengths[rule] > 0)
    stack.unshift(before);
  // Only a padded token is finished by its disregarded text alone.
  if (agReadsInput(tables, agGotoAt(tables, stack[0], tables.ruleTokens[rule])))
    return undefined;
  agClose(engine, depth);
  // A null rule stands after all of the text.
  agReduceUnread(engine, isOver);
  agMark(engine);
  return isOver ? undefined : agPassDisregarded(engine, { depth: engine.depth, top: stack }, tables.ruleTokens[rule]);
}` },

passDisregarded: { name: "agPassDisregarded", uses: ["Engine","Stack","Task","topOf","readsInput","whenRead","lookahead","actionAt","ACCEPT","ERROR","advance","DEEPEST_TRIAL","reduceCopy","refuse","reduceUnread","mark","markedStack"],
typed: `/** Reads on in the disregarded text, on a stack of its own, until that text's token is due to be reduced. */
function* agPassDisregarded(engine: AgEngine, stack: AgStack, skip: number): AgTask {
  const { tables } = engine;
  const { top } = stack;
  for (let marked = [...top];;) {
    const state = agTopOf(stack);
    const terminal = agReadsInput(tables, state) ? yield* agWhenRead(engine, () => agLookahead(engine, state, engine)) : 0;
    const action = agActionAt(tables, state, terminal);
    if (action < AG_ACCEPT && tables.ruleTokens[~action] === skip) return;
    if (action > AG_ERROR && action < tables.firstFork) {
      if (engine.skipEnd === engine.position) engine.skipEnd += engine.length;
      if (engine.quiet > 0) engine.quiet--;
      agAdvance(engine, engine, terminal, engine.length);
      top.push(action);
      marked = top.slice(-AG_DEEPEST_TRIAL);
    } else if (action < AG_ACCEPT && tables.ruleLengths[~action]! < top.length) agReduceCopy(engine, stack, ~action);
    else if (action !== AG_ERROR) return;
    else if (!tables.closings![state]) return yield* agRefuse(engine, { ...stack, top: marked });
    else {
      // The lookahead would not have got past the disregarded text, so it must cause no default reduction.
      agReduceUnread(engine, true);
      agMark(engine);
      return yield* agRefuse(engine, agMarkedStack(engine));
    }
  }
}`,
untyped: `/** Reads on in the disregarded text, on a stack of its own, until that text's token is due to be reduced. */
function* agPassDisregarded(engine, stack, skip) {
  const { tables } = engine;
  const { top } = stack;
  for (let marked = [...top];;) {
    const state = agTopOf(stack);
    const terminal = agReadsInput(tables, state) ? yield* agWhenRead(engine, () => agLookahead(engine, state, engine)) : 0;
    const action = agActionAt(tables, state, terminal);
    if (action < AG_ACCEPT && tables.ruleTokens[~action] === skip)
      return;
    if (action > AG_ERROR && action < tables.firstFork) {
      if (engine.skipEnd === engine.position)
        engine.skipEnd += engine.length;
      if (engine.quiet > 0)
        engine.quiet--;
      agAdvance(engine, engine, terminal, engine.length);
      top.push(action);
      marked = top.slice(-AG_DEEPEST_TRIAL);
    }
    else if (action < AG_ACCEPT && tables.ruleLengths[~action] < top.length)
      agReduceCopy(engine, stack, ~action);
    else if (action !== AG_ERROR)
      return;
    else if (!tables.closings[state])
      return yield* agRefuse(engine, { ...stack, top: marked });
    else {
      // The lookahead would not have got past the disregarded text, so it must cause no default reduction.
      agReduceUnread(engine, true);
      agMark(engine);
      return yield* agRefuse(engine, agMarkedStack(engine));
    }
  }
}` },

Decisions: { name: "AgDecisions", uses: [],
typed: `interface AgDecisions {
  /** The rank of the first choice. With a \`size\` of 1, that was taken in this state at this time. */
  readonly rank: number;
  readonly state: number;
  readonly time: number;
  readonly size: number;
  readonly left: AgDecisions | undefined;
  readonly right: AgDecisions | undefined;
}`,
untyped: `` },

decision: { name: "agDecision", uses: ["Decisions"],
typed: `function agDecision(state: number, time: number, rank: number): AgDecisions {
  return { rank, state, time, size: 1, left: undefined, right: undefined };
}`,
untyped: `function agDecision(state, time, rank) {
  return { rank, state, time, size: 1, left: undefined, right: undefined };
}` },

joinDecisions: { name: "agJoinDecisions", uses: ["Decisions"],
typed: `function agJoinDecisions(left: AgDecisions | undefined, right: AgDecisions | undefined): AgDecisions | undefined {
  if (!left || !right) return left ?? right;
  return { rank: left.rank, state: 0, time: 0, size: left.size + right.size, left, right };
}`,
untyped: `function agJoinDecisions(left, right) {
  if (!left || !right)
    return left ?? right;
  return { rank: left.rank, state: 0, time: 0, size: left.size + right.size, left, right };
}` },

winsTie: { name: "agWinsTie", uses: ["Decisions"],
typed: `/** Of two ways from the same place, whether the first takes the earlier choice where they part. */
function agWinsTie(first: AgDecisions | undefined, second: AgDecisions | undefined): boolean {
  if (!first || !second) return !first && second !== undefined;
  for (const [own, other] = [[first], [second]]; own.length > 0 && other.length > 0;) {
    const [mine, theirs] = [own.pop()!, other.pop()!];
    if (mine.rank !== theirs.rank) return mine.rank < theirs.rank;
    if (mine === theirs || mine.size + theirs.size === 2) continue;
    if (mine.size >= theirs.size) own.push(mine.right!, mine.left!);
    else own.push(mine);
    if (mine.size >= theirs.size) other.push(theirs);
    else other.push(theirs.right!, theirs.left!);
  }
  return first.size < second.size;
}`,
untyped: `/** Of two ways from the same place, whether the first takes the earlier choice where they part. */
function agWinsTie(first, second) {
  if (!first || !second)
    return !first && second !== undefined;
  for (const [own, other] = [[first], [second]]; own.length > 0 && other.length > 0;) {
    const [mine, theirs] = [own.pop(), other.pop()];
    if (mine.rank !== theirs.rank)
      return mine.rank < theirs.rank;
    if (mine === theirs || mine.size + theirs.size === 2)
      continue;
    if (mine.size >= theirs.size)
      own.push(mine.right, mine.left);
    else
      own.push(mine);
    if (mine.size >= theirs.size)
      other.push(theirs);
    else
      other.push(theirs.right, theirs.left);
  }
  return first.size < second.size;
}` },

agreedRanks: { name: "agAgreedRanks", uses: ["Decisions"],
typed: `/** By time and state: the rank that all these ropes took there, or -1 where they differ. */
function agAgreedRanks(ropes: Iterable<AgDecisions | undefined>): Map<number, Map<number, number>> {
  const ranks = new Map<number, Map<number, number>>();
  const seen = new Set(ropes);
  for (const rope of seen) {
    if (rope?.left) seen.add(rope.left).add(rope.right);
    else if (rope) {
      const byState = ranks.get(rope.time) ?? new Map<number, number>();
      ranks.set(
        rope.time,
        byState.set(rope.state, (byState.get(rope.state) ?? rope.rank) === rope.rank ? rope.rank : -1),
      );
    }
  }
  return ranks;
}`,
untyped: `/** By time and state: the rank that all these ropes took there, or -1 where they differ. */
function agAgreedRanks(ropes) {
  const ranks = new Map();
  const seen = new Set(ropes);
  for (const rope of seen) {
    if (rope?.left)
      seen.add(rope.left).add(rope.right);
    else if (rope) {
      const byState = ranks.get(rope.time) ?? new Map();
      ranks.set(rope.time, byState.set(rope.state, (byState.get(rope.state) ?? rope.rank) === rope.rank ? rope.rank : -1));
    }
  }
  return ranks;
}` },

directPath: { name: "agDirectPath", uses: ["Numbers","Engine","listAt","reduce","readsInput","ACCEPT","save"],
typed: `/**
 * \`stacks\` has a list for each node: the unwritten states, then its own. \`entries\` are the nodes at which the code can
 * start, after input has been consumed.
 */
function agDirectPath(
  stacks: AgNumbers,
  entries: AgNumbers,
  direct: (engine: AgEngine, node: number, depth: number, at: number, limit: number) => void,
): (engine: AgEngine) => void {
  const unwritten = Array.from({ length: stacks[0]! }, (_, node) => agListAt(stacks, node));
  const nodeStates = unwritten.map((stack) => stack.pop()!);
  const entriesByState = nodeStates.map((): number[] => []);
  for (const node of Array.from(entries)) entriesByState[nodeStates[node]!]!.push(node);

  /** The entry that stands for the top of the stack, once the reductions that need no lookahead have led to one. */
  function entryOf(engine: AgEngine): number {
    for (const { tables, states } = engine;; agReduce(engine, ~tables.defaults[engine.state]!)) {
      const { state, depth } = engine;
      for (const node of entriesByState[state]!) {
        const below = unwritten[node]!;
        let count = below.length;
        while (count > 0 && below[count - 1] === states[depth - below.length + count - 1]) count--;
        if (count === 0) return node;
      }
      if (agReadsInput(tables, state) || tables.defaults[state]! >= AG_ACCEPT) return -1;
    }
  }

  return (engine) => {
    const { position, input: { base, limit } } = engine;
    const entry = engine.atMark && position < limit && engine.depth < engine.room ? entryOf(engine) : -1;
    if (entry < 0 || engine.depth >= engine.room) return;
    direct(engine, entry, engine.depth - unwritten[entry]!.length, position - base, limit - base);
    const { state: node, markState: marked } = engine;
    for (const state of unwritten[node]!) {
      if (engine.depth < engine.markDepth) engine.journalLength = agSave(engine, engine.depth, engine.journalLength);
      engine.states[engine.depth++] = state;
    }
    engine.state = nodeStates[node]!;
    engine.atMark = false;
    engine.markUnwritten = unwritten[marked]!;
    engine.markState = nodeStates[marked]!;
    if (engine.position > position) engine.empties = 0;
  };
}`,
untyped: `/**
 * \`stacks\` has a list for each node: the unwritten states, then its own. \`entries\` are the nodes at which the code can
 * start, after input has been consumed.
 */
function agDirectPath(stacks, entries, direct) {
  const unwritten = Array.from({ length: stacks[0] }, (_, node) => agListAt(stacks, node));
  const nodeStates = unwritten.map((stack) => stack.pop());
  const entriesByState = nodeStates.map(() => []);
  for (const node of Array.from(entries))
    entriesByState[nodeStates[node]].push(node);
  /** The entry that stands for the top of the stack, once the reductions that need no lookahead have led to one. */
  function entryOf(engine) {
    for (const { tables, states } = engine;; agReduce(engine, ~tables.defaults[engine.state])) {
      const { state, depth } = engine;
      for (const node of entriesByState[state]) {
        const below = unwritten[node];
        let count = below.length;
        while (count > 0 && below[count - 1] === states[depth - below.length + count - 1])
          count--;
        if (count === 0)
          return node;
      }
      if (agReadsInput(tables, state) || tables.defaults[state] >= AG_ACCEPT)
        return -1;
    }
  }
  return (engine) => {
    const { position, input: { base, limit } } = engine;
    const entry = engine.atMark && position < limit && engine.depth < engine.room ? entryOf(engine) : -1;
    if (entry < 0 || engine.depth >= engine.room)
      return;
    direct(engine, entry, engine.depth - unwritten[entry].length, position - base, limit - base);
    const { state: node, markState: marked } = engine;
    for (const state of unwritten[node]) {
      if (engine.depth < engine.markDepth)
        engine.journalLength = agSave(engine, engine.depth, engine.journalLength);
      engine.states[engine.depth++] = state;
    }
    engine.state = nodeStates[node];
    engine.atMark = false;
    engine.markUnwritten = unwritten[marked];
    engine.markState = nodeStates[marked];
    if (engine.position > position)
      engine.empties = 0;
  };
}` },

scan: { name: "agScan", uses: ["Engine","terminalAt","WAIT","actionAt"],
typed: `/** The end of the longest token that a row of the scanner finds at a position; that position if there is none. */
function agScan(engine: AgEngine, first: number, from: number): number {
  const { tables, input: { text, base } } = engine;
  const { start, complete, hasKeywords } = tables.scanner!;
  let end = from;
  for (let row = first, position = from;;) {
    const code = position - base < text.length ? text.charCodeAt(position - base) : 256;
    const isSimple = code < 256 && hasKeywords[row - start] === 0;
    const terminal = isSimple ? tables.terminals[tables.columns[code]!]! : agTerminalAt(engine, row, position);
    if (terminal === AG_WAIT || (row = agActionAt(tables, row, terminal)) === 0) return end;
    position += isSimple ? 1 : engine.length;
    if (complete[row - start]) end = position;
  }
}`,
untyped: `/** The end of the longest token that a row of the scanner finds at a position; that position if there is none. */
function agScan(engine, first, from) {
  const { tables, input: { text, base } } = engine;
  const { start, complete, hasKeywords } = tables.scanner;
  let end = from;
  for (let row = first, position = from;;) {
    const code = position - base < text.length ? text.charCodeAt(position - base) : 256;
    const isSimple = code < 256 && hasKeywords[row - start] === 0;
    const terminal = isSimple ? tables.terminals[tables.columns[code]] : agTerminalAt(engine, row, position);
    if (terminal === AG_WAIT || (row = agActionAt(tables, row, terminal)) === 0)
      return end;
    position += isSimple ? 1 : engine.length;
    if (complete[row - start])
      end = position;
  }
}` },

isAtEnd: { name: "agIsAtEnd", uses: ["Engine","endOf","holds","terminalAt"],
typed: `/** Whether nothing more can be discarded. The next character must have come. */
function agIsAtEnd(engine: AgEngine): boolean {
  const { tables, input, position, block } = engine;
  if (block?.lineWidth !== block?.width) return false;
  return position >= agEndOf(input) || agHolds(tables.eofTerminals, agTerminalAt(engine, tables.scanner!.start, position));
}`,
untyped: `/** Whether nothing more can be discarded. The next character must have come. */
function agIsAtEnd(engine) {
  const { tables, input, position, block } = engine;
  if (block?.lineWidth !== block?.width)
    return false;
  return position >= agEndOf(input) || agHolds(tables.eofTerminals, agTerminalAt(engine, tables.scanner.start, position));
}` },

discardToken: { name: "agDiscardToken", uses: ["Engine","Task","lookahead","whenRead","actionAt","advance","anyKeywordAt"],
typed: `/**
 * Discards a lexeme, a piece of disregarded text, a keyword or else a character. It never goes back, so a broken lexeme
 * goes as far as it was right, and the time stays linear. Gives the number of terminals that the scanner took.
 */
function* agDiscardToken(engine: AgEngine): AgTask<number> {
  const { tables, position: from } = engine;
  const { start } = tables.scanner!;
  let row = start;
  let count = 0;
  const look = (): number => agLookahead(engine, row, engine);
  const first = yield* agWhenRead(engine, look);
  if (engine.block?.lineWidth !== engine.block?.width) {
    engine.block = engine.language.layout!.discard(engine.block!);
    engine.empties++;
  } else {
    for (let terminal = first, next; (next = agActionAt(tables, row, terminal)) > 0; count++) {
      agAdvance(engine, engine, terminal, engine.length);
      row = next;
      terminal = yield* agWhenRead(engine, look);
    }
    if (engine.position === from) {
      const { length } = engine;
      const keyword = yield* agWhenRead(engine, () => agAnyKeywordAt(engine, from));
      agAdvance(engine, engine, 0, keyword > 0 ? tables.keywords!.lengths[keyword]! : length);
    }
  }
  engine.host.observe?.("discard", from);
  return count;
}`,
untyped: `/**
 * Discards a lexeme, a piece of disregarded text, a keyword or else a character. It never goes back, so a broken lexeme
 * goes as far as it was right, and the time stays linear. Gives the number of terminals that the scanner took.
 */
function* agDiscardToken(engine) {
  const { tables, position: from } = engine;
  const { start } = tables.scanner;
  let row = start;
  let count = 0;
  const look = () => agLookahead(engine, row, engine);
  const first = yield* agWhenRead(engine, look);
  if (engine.block?.lineWidth !== engine.block?.width) {
    engine.block = engine.language.layout.discard(engine.block);
    engine.empties++;
  }
  else {
    for (let terminal = first, next; (next = agActionAt(tables, row, terminal)) > 0; count++) {
      agAdvance(engine, engine, terminal, engine.length);
      row = next;
      terminal = yield* agWhenRead(engine, look);
    }
    if (engine.position === from) {
      const { length } = engine;
      const keyword = yield* agWhenRead(engine, () => agAnyKeywordAt(engine, from));
      agAdvance(engine, engine, 0, keyword > 0 ? tables.keywords.lengths[keyword] : length);
    }
  }
  engine.host.observe?.("discard", from);
  return count;
}` },

Catcher: { name: "AgCatcher", uses: ["Outcome"],
typed: `/** A way to shift the error token: cut the stack down to \`floor\` entries, and reduce the outcome's rules. */
interface AgCatcher extends AgOutcome {
  readonly floor: number;
}`,
untyped: `` },

recoverByErrorToken: { name: "agRecoverByErrorToken", uses: ["Engine","Problem","Task","report","actionsAt","ERROR","backtrack","discard","closingDepth","close","reduceUnread","cut","findCatcher","copyOf","shiftError","resume"],
typed: `function* agRecoverByErrorToken(engine: AgEngine, problem?: AgProblem): AgTask {
  const { tables } = engine;
  const { yacc } = tables.recovery!;
  const quietTokens = yacc ? 3 : 1;
  let isStuck = engine.quiet === quietTokens;
  if (problem) {
    if (engine.quiet === 0) agReport(engine, problem);
    if (agActionsAt(tables, engine.state, tables.error)[0]! <= AG_ERROR) agBacktrack(engine);
    if (isStuck) yield* agDiscard(engine);
    const depth = agClosingDepth(engine);
    if (depth >= 0) agClose(engine, depth);
    agReduceUnread(engine, true);
  } else agCut(engine, engine.depth);

  const catcher = agFindCatcher(engine, agCopyOf(engine), problem !== undefined && !yacc);
  if (!catcher) throw engine.failure;
  // A procedure that fails again and again must not keep the parser in one place.
  isStuck &&= !problem && catcher.floor >= engine.errorDepth;
  if (isStuck) yield* agDiscard(engine);
  agShiftError(engine, catcher, quietTokens);
  if (!yacc) yield* agResume(engine, catcher);
}`,
untyped: `function* agRecoverByErrorToken(engine, problem) {
  const { tables } = engine;
  const { yacc } = tables.recovery;
  const quietTokens = yacc ? 3 : 1;
  let isStuck = engine.quiet === quietTokens;
  if (problem) {
    if (engine.quiet === 0)
      agReport(engine, problem);
    if (agActionsAt(tables, engine.state, tables.error)[0] <= AG_ERROR)
      agBacktrack(engine);
    if (isStuck)
      yield* agDiscard(engine);
    const depth = agClosingDepth(engine);
    if (depth >= 0)
      agClose(engine, depth);
    agReduceUnread(engine, true);
  }
  else
    agCut(engine, engine.depth);
  const catcher = agFindCatcher(engine, agCopyOf(engine), problem !== undefined && !yacc);
  if (!catcher)
    throw engine.failure;
  // A procedure that fails again and again must not keep the parser in one place.
  isStuck &&= !problem && catcher.floor >= engine.errorDepth;
  if (isStuck)
    yield* agDiscard(engine);
  agShiftError(engine, catcher, quietTokens);
  if (!yacc)
    yield* agResume(engine, catcher);
}` },

discard: { name: "agDiscard", uses: ["Engine","Task","whenRead","lookahead","isAtEnd","discardToken"],
typed: `function* agDiscard(engine: AgEngine): AgTask {
  yield* agWhenRead(engine, () => agLookahead(engine, engine.tables.scanner!.start, engine));
  if (agIsAtEnd(engine)) throw engine.failure;
  yield* agDiscardToken(engine);
}`,
untyped: `function* agDiscard(engine) {
  yield* agWhenRead(engine, () => agLookahead(engine, engine.tables.scanner.start, engine));
  if (agIsAtEnd(engine))
    throw engine.failure;
  yield* agDiscardToken(engine);
}` },

findCatcher: { name: "agFindCatcher", uses: ["Engine","Stack","Catcher","actionsAt","ACCEPT","follow"],
typed: `/** The innermost one. Any rule may be reduced on the whole stack if \`mayFinish\`, but only silent ones on a cut one. */
function agFindCatcher(engine: AgEngine, from: AgStack, mayFinish: boolean, reach: number = Infinity): AgCatcher | undefined {
  const { tables, states } = engine;
  const { silent, yacc } = tables.recovery!;
  const height = from.depth + from.top.length - 1;
  for (let floor = height; floor >= engine.bottom && height - floor <= reach; floor--) {
    const stack = floor < from.depth
      ? { depth: floor, top: [states[floor]!] }
      : { depth: from.depth, top: from.top.slice(0, floor - from.depth + 1) };
    const allows = (rule: number): boolean => (mayFinish && floor === height) || (!yacc && silent[rule] === 1);
    const actionsIn = (state: number): number[] =>
      agActionsAt(tables, state, tables.error).slice(0, 1).filter((action) => action >= AG_ACCEPT || allows(~action));
    const [outcome] = agFollow(engine, stack, actionsIn);
    if (outcome && outcome.action !== AG_ACCEPT && outcome.rules.every(allows)) return { ...outcome, floor };
  }
  return undefined;
}`,
untyped: `/** The innermost one. Any rule may be reduced on the whole stack if \`mayFinish\`, but only silent ones on a cut one. */
function agFindCatcher(engine, from, mayFinish, reach = Infinity) {
  const { tables, states } = engine;
  const { silent, yacc } = tables.recovery;
  const height = from.depth + from.top.length - 1;
  for (let floor = height; floor >= engine.bottom && height - floor <= reach; floor--) {
    const stack = floor < from.depth
      ? { depth: floor, top: [states[floor]] }
      : { depth: from.depth, top: from.top.slice(0, floor - from.depth + 1) };
    const allows = (rule) => (mayFinish && floor === height) || (!yacc && silent[rule] === 1);
    const actionsIn = (state) => agActionsAt(tables, state, tables.error).slice(0, 1).filter((action) => action >= AG_ACCEPT || allows(~action));
    const [outcome] = agFollow(engine, stack, actionsIn);
    if (outcome && outcome.action !== AG_ACCEPT && outcome.rules.every(allows))
      return { ...outcome, floor };
  }
  return undefined;
}` },

shiftError: { name: "agShiftError", uses: ["Engine","Catcher","cut","actionsAt","ERROR","reduce","ACCEPT","shift"],
typed: `function agShiftError(engine: AgEngine, { floor }: AgCatcher, quietTokens: number): void {
  const { tables } = engine;
  if (floor < engine.depth) agCut(engine, floor);
  engine.foresight = undefined;
  // A trial that was cut short has only guessed, so the end is not known in advance.
  for (let action; (action = agActionsAt(tables, engine.state, tables.error)[0]!) <= AG_ERROR; agReduce(engine, ~action)) {
    if (action >= AG_ACCEPT) throw engine.failure;
  }
  engine.errorDepth = floor;
  agShift(engine, tables.error, 0, agActionsAt(tables, engine.state, tables.error)[0]!);
  engine.quiet = quietTokens;
}`,
untyped: `function agShiftError(engine, { floor }, quietTokens) {
  const { tables } = engine;
  if (floor < engine.depth)
    agCut(engine, floor);
  engine.foresight = undefined;
  // A trial that was cut short has only guessed, so the end is not known in advance.
  for (let action; (action = agActionsAt(tables, engine.state, tables.error)[0]) <= AG_ERROR; agReduce(engine, ~action)) {
    if (action >= AG_ACCEPT)
      throw engine.failure;
  }
  engine.errorDepth = floor;
  agShift(engine, tables.error, 0, agActionsAt(tables, engine.state, tables.error)[0]);
  engine.quiet = quietTokens;
}` },

afterUnread: { name: "agAfterUnread", uses: ["Engine","Stack","readsInput","topOf","ACCEPT","reduceCopy"],
typed: `/** The stack after the reductions that need no lookahead. */
function agAfterUnread(engine: AgEngine, stack: AgStack): AgStack {
  const { tables } = engine;
  for (let state; !agReadsInput(tables, state = agTopOf(stack)) && tables.defaults[state]! < AG_ACCEPT;) {
    agReduceCopy(engine, stack, ~tables.defaults[state]!);
  }
  return stack;
}`,
untyped: `/** The stack after the reductions that need no lookahead. */
function agAfterUnread(engine, stack) {
  const { tables } = engine;
  for (let state; !agReadsInput(tables, state = agTopOf(stack)) && tables.defaults[state] < AG_ACCEPT;) {
    agReduceCopy(engine, stack, ~tables.defaults[state]);
  }
  return stack;
}` },

fits: { name: "agFits", uses: ["Engine","Stack","choicesAt","follow","ACCEPT","endOf"],
typed: `function agFits(engine: AgEngine, stack: AgStack): boolean {
  const actionsIn = (state: number): number[] => agChoicesAt(engine, state, engine).map(({ action }) => action);
  return agFollow(engine, stack, actionsIn).some(({ action }) =>
    action !== AG_ACCEPT || engine.position >= agEndOf(engine.input)
  );
}`,
untyped: `function agFits(engine, stack) {
  const actionsIn = (state) => agChoicesAt(engine, state, engine).map(({ action }) => action);
  return agFollow(engine, stack, actionsIn).some(({ action }) => action !== AG_ACCEPT || engine.position >= agEndOf(engine.input));
}` },

resume: { name: "agResume", uses: ["Engine","Catcher","Task","afterUnread","copyOf","findCatcher","DEEPEST_TRIAL","ERROR","whenRead","lookahead","fits","mark","isAtEnd","reduceUnread","shiftError","discardToken"],
typed: `/**
 * Discards tokens until one fits, or would fit after one more error token further out, where yacc would go on. The
 * error token is not reduced until then, so that its text is what was discarded.
 */
function* agResume(engine: AgEngine, first: AgCatcher): AgTask {
  const stack = agAfterUnread(engine, agCopyOf(engine));
  // This search pops nothing, so it must be short.
  const outer = agFindCatcher(engine, stack, false, AG_DEEPEST_TRIAL);
  const further = outer && outer.action > AG_ERROR && outer.floor < first.floor
    ? { depth: outer.depth, top: [...outer.top, outer.action] }
    : undefined;
  for (;;) {
    yield* agWhenRead(engine, () => agLookahead(engine, engine.tables.scanner!.start, engine));
    if (yield* agWhenRead(engine, () => agFits(engine, stack))) return agMark(engine);
    const goesOut = further && (yield* agWhenRead(engine, () => agFits(engine, further)));
    if (goesOut || agIsAtEnd(engine)) {
      agReduceUnread(engine, true);
      const catcher = goesOut && agFindCatcher(engine, agCopyOf(engine), false);
      if (!catcher) throw engine.failure;
      return agShiftError(engine, catcher, 1);
    }
    yield* agDiscardToken(engine);
  }
}`,
untyped: `/**
 * Discards tokens until one fits, or would fit after one more error token further out, where yacc would go on. The
 * error token is not reduced until then, so that its text is what was discarded.
 */
function* agResume(engine, first) {
  const stack = agAfterUnread(engine, agCopyOf(engine));
  // This search pops nothing, so it must be short.
  const outer = agFindCatcher(engine, stack, false, AG_DEEPEST_TRIAL);
  const further = outer && outer.action > AG_ERROR && outer.floor < first.floor
    ? { depth: outer.depth, top: [...outer.top, outer.action] }
    : undefined;
  for (;;) {
    yield* agWhenRead(engine, () => agLookahead(engine, engine.tables.scanner.start, engine));
    if (yield* agWhenRead(engine, () => agFits(engine, stack)))
      return agMark(engine);
    const goesOut = further && (yield* agWhenRead(engine, () => agFits(engine, further)));
    if (goesOut || agIsAtEnd(engine)) {
      agReduceUnread(engine, true);
      const catcher = goesOut && agFindCatcher(engine, agCopyOf(engine), false);
      if (!catcher)
        throw engine.failure;
      return agShiftError(engine, catcher, 1);
    }
    yield* agDiscardToken(engine);
  }
}` },

LAYOUT: { name: "AG_LAYOUT", uses: ["Layout","openLayout","lookAtLayout","nextToken","shiftLayout","discardLayout"],
typed: `const AG_LAYOUT: AgLayout = {
  open: agOpenLayout,
  look: agLookAtLayout,
  newlineEnd: agNextToken,
  shift: agShiftLayout,
  discard: agDiscardLayout,
};`,
untyped: `const AG_LAYOUT = {
  open: agOpenLayout,
  look: agLookAtLayout,
  newlineEnd: agNextToken,
  shift: agShiftLayout,
  discard: agDiscardLayout,
};` },

openLayout: { name: "agOpenLayout", uses: ["Engine","Task","whenRead","nextToken","widthOfLine"],
typed: `function* agOpenLayout(engine: AgEngine): AgTask {
  const end = yield* agWhenRead(engine, () => agNextToken(engine, 0));
  engine.block = { width: 0, outer: undefined, lineWidth: agWidthOfLine(engine, 0, end), lineStart: end };
  engine.position = end;
}`,
untyped: `function* agOpenLayout(engine) {
  const end = yield* agWhenRead(engine, () => agNextToken(engine, 0));
  engine.block = { width: 0, outer: undefined, lineWidth: agWidthOfLine(engine, 0, end), lineStart: end };
  engine.position = end;
}` },

isLineEnd: { name: "agIsLineEnd", uses: [],
typed: `function agIsLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}`,
untyped: `function agIsLineEnd(code) {
  return code === 10 || code === 13;
}` },

isEnd: { name: "agIsEnd", uses: ["Engine","endOf","columnAt","holds"],
typed: `function agIsEnd(engine: AgEngine, position: number): boolean {
  const { tables, input } = engine;
  if (position >= agEndOf(input)) return true;
  const column = agColumnAt(tables, input, position, input.text.codePointAt(position - input.base)!);
  return agHolds(tables.eofTerminals, tables.terminals[column]!);
}`,
untyped: `function agIsEnd(engine, position) {
  const { tables, input } = engine;
  if (position >= agEndOf(input))
    return true;
  const column = agColumnAt(tables, input, position, input.text.codePointAt(position - input.base));
  return agHolds(tables.eofTerminals, tables.terminals[column]);
}` },

nextToken: { name: "agNextToken", uses: ["Engine","isLineEnd","starve","scan","WAIT"],
typed: `/** The position after all line ends, indentation and disregarded text. */
function agNextToken(engine: AgEngine, from: number): number {
  const { text, base, ended } = engine.input;
  engine.starved = false;
  for (let position = from;;) {
    const code = text.charCodeAt(position - base);
    if (code === 32 || code === 9 || code === 12 || agIsLineEnd(code)) position++;
    else if (position - base >= text.length) return ended ? position : agStarve(engine);
    else {
      const end = agScan(engine, engine.tables.scanner!.start + 1, position);
      if (end === position || engine.starved) return engine.starved ? AG_WAIT : position;
      position = end;
    }
  }
}`,
untyped: `/** The position after all line ends, indentation and disregarded text. */
function agNextToken(engine, from) {
  const { text, base, ended } = engine.input;
  engine.starved = false;
  for (let position = from;;) {
    const code = text.charCodeAt(position - base);
    if (code === 32 || code === 9 || code === 12 || agIsLineEnd(code))
      position++;
    else if (position - base >= text.length)
      return ended ? position : agStarve(engine);
    else {
      const end = agScan(engine, engine.tables.scanner.start + 1, position);
      if (end === position || engine.starved)
        return engine.starved ? AG_WAIT : position;
      position = end;
    }
  }
}` },

widthOfLine: { name: "agWidthOfLine", uses: ["Engine","isEnd","isLineEnd"],
typed: `/** The width of the blanks that start the last line of this stretch. */
function agWidthOfLine(engine: AgEngine, from: number, to: number): number {
  if (agIsEnd(engine, to)) return 0;
  const { text, base } = engine.input;
  const { tabSpacing } = engine.tables.indentation!;
  let at = to - base;
  while (at > from - base && !agIsLineEnd(text.charCodeAt(at - 1))) at--;
  for (let width = 0;; at++) {
    const code = text.charCodeAt(at);
    if (code === 32) width++;
    else if (code === 9) width += tabSpacing - width % tabSpacing;
    else if (code === 12) width = 0;
    else return width;
  }
}`,
untyped: `/** The width of the blanks that start the last line of this stretch. */
function agWidthOfLine(engine, from, to) {
  if (agIsEnd(engine, to))
    return 0;
  const { text, base } = engine.input;
  const { tabSpacing } = engine.tables.indentation;
  let at = to - base;
  while (at > from - base && !agIsLineEnd(text.charCodeAt(at - 1)))
    at--;
  for (let width = 0;; at++) {
    const code = text.charCodeAt(at);
    if (code === 32)
      width++;
    else if (code === 9)
      width += tabSpacing - width % tabSpacing;
    else if (code === 12)
      width = 0;
    else
      return width;
  }
}` },

lookAtLayout: { name: "agLookAtLayout", uses: ["Engine","Cursor","isListed","isLineEnd","nextToken","WAIT","endOf","isEnd"],
typed: `function agLookAtLayout(engine: AgEngine, state: number, { position, block }: AgCursor): number | undefined {
  const { tables, input } = engine;
  const { newline, indent, dedent } = tables.indentation!;
  const { width, outer, lineWidth, lineStart } = block!;
  engine.length = 0;
  if (lineWidth !== width) return lineWidth > width ? indent : lineWidth > outer!.width ? 0 : dedent;
  if (!agIsListed(tables, state, newline)) return undefined;
  if (agIsLineEnd(input.text.charCodeAt(position - input.base))) {
    const end = agNextToken(engine, position);
    engine.length = end - position;
    return end === AG_WAIT ? AG_WAIT : newline;
  }
  // A last line without a line end gets one.
  if (position === lineStart || (position >= agEndOf(input) && !input.ended) || !agIsEnd(engine, position)) {
    return undefined;
  }
  engine.length = 0;
  return newline;
}`,
untyped: `function agLookAtLayout(engine, state, { position, block }) {
  const { tables, input } = engine;
  const { newline, indent, dedent } = tables.indentation;
  const { width, outer, lineWidth, lineStart } = block;
  engine.length = 0;
  if (lineWidth !== width)
    return lineWidth > width ? indent : lineWidth > outer.width ? 0 : dedent;
  if (!agIsListed(tables, state, newline))
    return undefined;
  if (agIsLineEnd(input.text.charCodeAt(position - input.base))) {
    const end = agNextToken(engine, position);
    engine.length = end - position;
    return end === AG_WAIT ? AG_WAIT : newline;
  }
  // A last line without a line end gets one.
  if (position === lineStart || (position >= agEndOf(input) && !input.ended) || !agIsEnd(engine, position)) {
    return undefined;
  }
  engine.length = 0;
  return newline;
}` },

shiftLayout: { name: "agShiftLayout", uses: ["Engine","Cursor","Block","passIgnored","widthOfLine"],
typed: `function agShiftLayout(engine: AgEngine, cursor: AgCursor, terminal: number, length: number): AgBlock {
  const { newline, indent, dedent } = engine.tables.indentation!;
  const block = cursor.block!;
  const { outer, lineWidth, lineStart } = block;
  if (terminal === indent) return { width: lineWidth, outer: block, lineWidth, lineStart };
  if (terminal === dedent) return agPassIgnored({ ...outer!, lineWidth, lineStart });
  if (terminal !== newline) return block;
  const { position } = cursor;
  if (cursor === engine) {
    // Like disregarded text, a line end is no part of the text of a rule that it ends.
    if (engine.skipEnd !== position) engine.skipStart = position;
    engine.skipEnd = position + length;
  }
  return agPassIgnored({
    ...block,
    lineWidth: agWidthOfLine(engine, position, position + length),
    lineStart: position + length,
  });
}`,
untyped: `function agShiftLayout(engine, cursor, terminal, length) {
  const { newline, indent, dedent } = engine.tables.indentation;
  const block = cursor.block;
  const { outer, lineWidth, lineStart } = block;
  if (terminal === indent)
    return { width: lineWidth, outer: block, lineWidth, lineStart };
  if (terminal === dedent)
    return agPassIgnored({ ...outer, lineWidth, lineStart });
  if (terminal !== newline)
    return block;
  const { position } = cursor;
  if (cursor === engine) {
    // Like disregarded text, a line end is no part of the text of a rule that it ends.
    if (engine.skipEnd !== position)
      engine.skipStart = position;
    engine.skipEnd = position + length;
  }
  return agPassIgnored({
    ...block,
    lineWidth: agWidthOfLine(engine, position, position + length),
    lineStart: position + length,
  });
}` },

discardLayout: { name: "agDiscardLayout", uses: ["Block","passIgnored"],
typed: `/** A discarded indent takes its dedent along. A line whose width no block has stays in the block that it is in. */
function agDiscardLayout(block: AgBlock): AgBlock {
  const { width, outer, lineWidth, lineStart } = block;
  if (lineWidth > width) return { width: lineWidth, outer: block, lineWidth, lineStart, ignored: true };
  return lineWidth > outer!.width ? { ...block, width: lineWidth } : agPassIgnored({ ...outer!, lineWidth, lineStart });
}`,
untyped: `/** A discarded indent takes its dedent along. A line whose width no block has stays in the block that it is in. */
function agDiscardLayout(block) {
  const { width, outer, lineWidth, lineStart } = block;
  if (lineWidth > width)
    return { width: lineWidth, outer: block, lineWidth, lineStart, ignored: true };
  return lineWidth > outer.width ? { ...block, width: lineWidth } : agPassIgnored({ ...outer, lineWidth, lineStart });
}` },

passIgnored: { name: "agPassIgnored", uses: ["Block"],
typed: `/** Closes the ignored blocks that the current line has left. */
function agPassIgnored(innermost: AgBlock): AgBlock {
  const { lineWidth, lineStart } = innermost;
  let block = innermost;
  while (block.ignored && lineWidth < block.width) block = { ...block.outer!, lineWidth, lineStart };
  return block;
}`,
untyped: `/** Closes the ignored blocks that the current line has left. */
function agPassIgnored(innermost) {
  const { lineWidth, lineStart } = innermost;
  let block = innermost;
  while (block.ignored && lineWidth < block.width)
    block = { ...block.outer, lineWidth, lineStart };
  return block;
}` },

PORTION: { name: "AG_PORTION", uses: [],
typed: `/** Each change copies the window, so the input after it waits in portions of this size. */
const AG_PORTION = 1024;`,
untyped: `/** Each change copies the window, so the input after it waits in portions of this size. */
const AG_PORTION = 1024;` },

Portion: { name: "AgPortion", uses: ["ScannedToken"],
typed: `interface AgPortion {
  readonly text: string;
  readonly fromBytes: boolean;
  readonly tokens: readonly (readonly [index: number, token: AgScannedToken])[];
}`,
untyped: `` },

splitAt: { name: "agSplitAt", uses: ["Input","rank","placeOf"],
typed: `/** The index of the piece that starts at a position, after making sure that one does. */
function agSplitAt(input: AgInput, position: number): number {
  const { pieces, pieceStarts } = input;
  const index = agRank(pieceStarts, position) - 1;
  const piece = pieces[index]!;
  const at = position - pieceStarts[index]!;
  if (at === 0) return index;
  pieces.splice(index + 1, 0, { ...piece, text: piece.text.slice(at), places: [agPlaceOf(input, position)] });
  pieceStarts.splice(index + 1, 0, position);
  piece.text = piece.text.slice(0, at);
  piece.places.length = Math.min(piece.places.length, (at >> 6) + 1);
  return index + 1;
}`,
untyped: `/** The index of the piece that starts at a position, after making sure that one does. */
function agSplitAt(input, position) {
  const { pieces, pieceStarts } = input;
  const index = agRank(pieceStarts, position) - 1;
  const piece = pieces[index];
  const at = position - pieceStarts[index];
  if (at === 0)
    return index;
  pieces.splice(index + 1, 0, { ...piece, text: piece.text.slice(at), places: [agPlaceOf(input, position)] });
  pieceStarts.splice(index + 1, 0, position);
  piece.text = piece.text.slice(0, at);
  piece.places.length = Math.min(piece.places.length, (at >> 6) + 1);
  return index + 1;
}` },

takeTokens: { name: "agTakeTokens", uses: ["Input","Portion","ScannedToken","STAND_IN"],
typed: `/** Takes out the tokens that stand in a text which starts at a position. */
function agTakeTokens({ tokens }: AgInput, text: string, position: number): AgPortion["tokens"] {
  const taken: [number, AgScannedToken][] = [];
  for (let at = -1; tokens.size > 0 && (at = text.indexOf(String.fromCharCode(AG_STAND_IN), at + 1)) >= 0;) {
    const token = tokens.get(position + at);
    if (token) taken.push([at, token]);
    tokens.delete(position + at);
  }
  return taken;
}`,
untyped: `/** Takes out the tokens that stand in a text which starts at a position. */
function agTakeTokens({ tokens }, text, position) {
  const taken = [];
  for (let at = -1; tokens.size > 0 && (at = text.indexOf(String.fromCharCode(AG_STAND_IN), at + 1)) >= 0;) {
    const token = tokens.get(position + at);
    if (token)
      taken.push([at, token]);
    tokens.delete(position + at);
  }
  return taken;
}` },

settleLimit: { name: "agSettleLimit", uses: ["Engine","endOf","limitToKeywords"],
typed: `/** Sets the limit after the text has changed. */
function agSettleLimit({ input, tables: { keywords } }: AgEngine): void {
  input.limit = agEndOf(input);
  if (keywords && !input.ended) agLimitToKeywords(input, keywords);
}`,
untyped: `/** Sets the limit after the text has changed. */
function agSettleLimit({ input, tables: { keywords } }) {
  input.limit = agEndOf(input);
  if (keywords && !input.ended)
    agLimitToKeywords(input, keywords);
}` },

splice: { name: "agSplice", uses: ["Engine","sliceOf","endOf","takeTokens","splitAt","settleLimit"],
typed: `/** Puts a text in the place of the positions \`from\` up to \`to\`, which the engine has yet to read. */
function agSplice(engine: AgEngine, from: number, to: number, text: string): void {
  const { input, position } = engine;
  const { pieces, pieceStarts } = input;
  if (from === to && text === "") return;
  const [before, after] = [agSliceOf(input, position, from), agSliceOf(input, to, agEndOf(input))];
  agTakeTokens(input, agSliceOf(input, from, to), from);
  for (const [at, token] of agTakeTokens(input, after, to)) input.tokens.set(from + text.length + at, token);
  const first = agSplitAt(input, from);
  const count = agSplitAt(input, to) - first;
  for (let index = first + count; index < pieces.length; index++) pieceStarts[index]! += text.length - (to - from);
  const added = text === "" ? [] : [{ text, fromBytes: false, inserted: true, places: [pieces[first]!.places[0]!] }];
  pieces.splice(first, count, ...added);
  pieceStarts.splice(first, count, ...added.map(() => from));
  input.isMapped = true;
  input.text = before + text + after;
  input.base = position;
  agSettleLimit(engine);
}`,
untyped: `/** Puts a text in the place of the positions \`from\` up to \`to\`, which the engine has yet to read. */
function agSplice(engine, from, to, text) {
  const { input, position } = engine;
  const { pieces, pieceStarts } = input;
  if (from === to && text === "")
    return;
  const [before, after] = [agSliceOf(input, position, from), agSliceOf(input, to, agEndOf(input))];
  agTakeTokens(input, agSliceOf(input, from, to), from);
  for (const [at, token] of agTakeTokens(input, after, to))
    input.tokens.set(from + text.length + at, token);
  const first = agSplitAt(input, from);
  const count = agSplitAt(input, to) - first;
  for (let index = first + count; index < pieces.length; index++)
    pieceStarts[index] += text.length - (to - from);
  const added = text === "" ? [] : [{ text, fromBytes: false, inserted: true, places: [pieces[first].places[0]] }];
  pieces.splice(first, count, ...added);
  pieceStarts.splice(first, count, ...added.map(() => from));
  input.isMapped = true;
  input.text = before + text + after;
  input.base = position;
  agSettleLimit(engine);
}` },

isInserted: { name: "agIsInserted", uses: ["Input","rank"],
typed: `/** Whether the text between two positions starts and ends with what a repair has put there. */
function agIsInserted({ isMapped, pieces, pieceStarts }: AgInput, start: number, end: number): boolean {
  return isMapped && end > start && [start, end - 1].every((at) => pieces[agRank(pieceStarts, at) - 1]?.inserted);
}`,
untyped: `/** Whether the text between two positions starts and ends with what a repair has put there. */
function agIsInserted({ isMapped, pieces, pieceStarts }, start, end) {
  return isMapped && end > start && [start, end - 1].every((at) => pieces[agRank(pieceStarts, at) - 1]?.inserted);
}` },

markMissing: { name: "agMarkMissing", uses: ["Engine","isInserted"],
typed: `/** Marks the node of a lexeme that was inserted. */
function agMarkMissing<Node>({ input }: AgEngine, start: number, end: number, node: Node): Node {
  return input.isMapped && agIsInserted(input, start, end) ? { ...node, missing: true } : node;
}`,
untyped: `/** Marks the node of a lexeme that was inserted. */
function agMarkMissing({ input }, start, end, node) {
  return input.isMapped && agIsInserted(input, start, end) ? { ...node, missing: true } : node;
}` },

setAside: { name: "agSetAside", uses: ["Engine","endOf","PORTION","splitAt","Portion","takeTokens","settleLimit","moveWindow","addPiece"],
typed: `/** Takes back the input that is far ahead, and has the engine ask for it again when it gets there. */
function agSetAside(engine: AgEngine): void {
  const { input } = engine;
  const { pieces, pieceStarts, ended } = input;
  if (engine.refill || agEndOf(input) - engine.position < 8 * AG_PORTION) return;
  const endOfPortion = (text: string, end: number): number => end + Number(text.charCodeAt(end) >> 10 === 0xdc00 >> 10);
  const kept = input.base + endOfPortion(input.text, engine.position - input.base + AG_PORTION);
  const first = agSplitAt(input, kept);
  const portions: AgPortion[] = [];
  pieces.slice(first).forEach(({ text: whole, fromBytes }, index) => {
    for (let at = 0, text; at < whole.length; at += text.length) {
      text = whole.slice(at, endOfPortion(whole, at + AG_PORTION));
      portions.push({ text, fromBytes, tokens: agTakeTokens(input, text, pieceStarts[first + index]! + at) });
    }
  });
  portions.reverse();
  pieces.length = pieceStarts.length = first + 1;
  Object.assign(pieces[first]!, { text: "", places: [pieces[first]!.places[0]!] });
  input.text = input.text.slice(0, kept - input.base);
  input.ended = false;
  agSettleLimit(engine);

  engine.refill = () => {
    const { text, fromBytes, tokens } = portions.pop()!;
    if (!engine.trial) agMoveWindow(input, engine.position);
    for (const [at, token] of tokens) input.tokens.set(agEndOf(input) + at, token);
    agAddPiece(input, text, fromBytes);
    if (portions.length === 0) [engine.refill, input.ended] = [undefined, ended];
    agSettleLimit(engine);
  };
}`,
untyped: `/** Takes back the input that is far ahead, and has the engine ask for it again when it gets there. */
function agSetAside(engine) {
  const { input } = engine;
  const { pieces, pieceStarts, ended } = input;
  if (engine.refill || agEndOf(input) - engine.position < 8 * AG_PORTION)
    return;
  const endOfPortion = (text, end) => end + Number(text.charCodeAt(end) >> 10 === 0xdc00 >> 10);
  const kept = input.base + endOfPortion(input.text, engine.position - input.base + AG_PORTION);
  const first = agSplitAt(input, kept);
  const portions = [];
  pieces.slice(first).forEach(({ text: whole, fromBytes }, index) => {
    for (let at = 0, text; at < whole.length; at += text.length) {
      text = whole.slice(at, endOfPortion(whole, at + AG_PORTION));
      portions.push({ text, fromBytes, tokens: agTakeTokens(input, text, pieceStarts[first + index] + at) });
    }
  });
  portions.reverse();
  pieces.length = pieceStarts.length = first + 1;
  Object.assign(pieces[first], { text: "", places: [pieces[first].places[0]] });
  input.text = input.text.slice(0, kept - input.base);
  input.ended = false;
  agSettleLimit(engine);
  engine.refill = () => {
    const { text, fromBytes, tokens } = portions.pop();
    if (!engine.trial)
      agMoveWindow(input, engine.position);
    for (const [at, token] of tokens)
      input.tokens.set(agEndOf(input) + at, token);
    agAddPiece(input, text, fromBytes);
    if (portions.length === 0)
      [engine.refill, input.ended] = [undefined, ended];
    agSettleLimit(engine);
  };
}` },

readPast: { name: "agReadPast", uses: ["Engine","Task","endOf"],
typed: `/** Waits until the input goes on past a position, or has ended. */
function* agReadPast({ input }: AgEngine, position: number): AgTask {
  while (!input.ended && agEndOf(input) <= position) yield;
}`,
untyped: `/** Waits until the input goes on past a position, or has ended. */
function* agReadPast({ input }, position) {
  while (!input.ended && agEndOf(input) <= position)
    yield;
}` },

OPENING_STEPS: { name: "AG_OPENING_STEPS", uses: [],
typed: `/** Setting up a rehearsal takes about as long as this many steps. */
const AG_OPENING_STEPS = 24;`,
untyped: `/** Setting up a rehearsal takes about as long as this many steps. */
const AG_OPENING_STEPS = 24;` },

ALL_MALFORMED: { name: "AG_ALL_MALFORMED", uses: ["Input"],
typed: `/** With no scanner, each stand-in is a byte that is not UTF-8. A binary file has too many to list for each rehearsal. */
const AG_ALL_MALFORMED: AgInput["tokens"] = Object.assign(new Map(), { get: () => ({}) });`,
untyped: `/** With no scanner, each stand-in is a byte that is not UTF-8. A binary file has too many to list for each rehearsal. */
const AG_ALL_MALFORMED = Object.assign(new Map(), { get: () => ({}) });` },

Draft: { name: "AgDraft", uses: ["Block"],
typed: `/** A parser about to read \`head\`, and then the input from the position \`rest\`. */
interface AgDraft {
  /** The top of its stack, with the current state last. */
  readonly states: readonly number[];
  /** There are more entries under those. */
  readonly isCut: boolean;
  readonly block: AgBlock | undefined;
  readonly atLineStart: boolean;
  readonly head: string;
  readonly rest: number;
}`,
untyped: `` },

Stage: { name: "AgStage", uses: ["Engine"],
typed: `interface AgStage {
  readonly engine: AgEngine;
  /** The stretch of the input that may be used, its position, and whether the input ends with it. */
  readonly text: string;
  readonly base: number;
  readonly isLast: boolean;
  steps: number;
  /** By pair of characters: what must stand between them. */
  readonly blanks: Map<string, string>;
  /** The latest rehearsal has reduced a rule that has a procedure. */
  hasActed: boolean;
}`,
untyped: `` },

Reach: { name: "AgReach", uses: ["Draft"],
typed: `/** The position of the error, or Infinity if there was none. If it stopped for lack of input, a draft to go on from. */
interface AgReach {
  readonly position: number;
  readonly draft?: AgDraft;
}`,
untyped: `` },

openStage: { name: "agOpenStage", uses: ["Engine","Stage","createEngine","createInput","ALL_MALFORMED","endOf","sliceOf"],
typed: `function agOpenStage({ language, input }: AgEngine, from: number, to: number): AgStage {
  const { procedures } = language.tables.repair!;
  const limit = new Error("A rehearsal has met a limit");
  const engine = agCreateEngine(language, {
    describe: () => limit,
    observe: (change, rule) => void (stage.hasActed ||= change === "reduce" && procedures[rule] === 1),
  }, { ...agCreateInput(), tokens: AG_ALL_MALFORMED });
  engine.muted = true;
  engine.failure = limit;
  const isLast = input.ended && agEndOf(input) <= to;
  const text = agSliceOf(input, from, Math.min(to, agEndOf(input)));
  const stage: AgStage = { engine, text, base: from, isLast, steps: 0, blanks: new Map(), hasActed: false };
  return stage;
}`,
untyped: `function agOpenStage({ language, input }, from, to) {
  const { procedures } = language.tables.repair;
  const limit = new Error("A rehearsal has met a limit");
  const engine = agCreateEngine(language, {
    describe: () => limit,
    observe: (change, rule) => void (stage.hasActed ||= change === "reduce" && procedures[rule] === 1),
  }, { ...agCreateInput(), tokens: AG_ALL_MALFORMED });
  engine.muted = true;
  engine.failure = limit;
  const isLast = input.ended && agEndOf(input) <= to;
  const text = agSliceOf(input, from, Math.min(to, agEndOf(input)));
  const stage = { engine, text, base: from, isLast, steps: 0, blanks: new Map(), hasActed: false };
  return stage;
}` },

draftOf: { name: "agDraftOf", uses: ["Engine","Block","Draft","DEEPEST_TRIAL"],
typed: `/** A draft of the stack with \`depth\` real entries and then \`top\`, at a position. */
function agDraftOf(
  engine: AgEngine,
  depth: number,
  top: readonly number[],
  block: AgBlock | undefined,
  rest: number,
): AgDraft {
  const lowest = Math.max(depth - AG_DEEPEST_TRIAL, 0);
  const states = engine.states.slice(lowest, depth).concat(top);
  return { states, isCut: lowest > 0, block, atLineStart: rest === block?.lineStart, head: "", rest };
}`,
untyped: `/** A draft of the stack with \`depth\` real entries and then \`top\`, at a position. */
function agDraftOf(engine, depth, top, block, rest) {
  const lowest = Math.max(depth - AG_DEEPEST_TRIAL, 0);
  const states = engine.states.slice(lowest, depth).concat(top);
  return { states, isCut: lowest > 0, block, atLineStart: rest === block?.lineStart, head: "", rest };
}` },

show: { name: "agShow", uses: ["Stage","settleLimit"],
typed: `function agShow({ engine }: AgStage, text: string, base: number, ended: boolean): void {
  const { input } = engine;
  input.text = text;
  input.base = base;
  input.ended = ended;
  agSettleLimit(engine);
}`,
untyped: `function agShow({ engine }, text, base, ended) {
  const { input } = engine;
  input.text = text;
  input.base = base;
  input.ended = ended;
  agSettleLimit(engine);
}` },

rehearse: { name: "agRehearse", uses: ["Stage","Draft","Reach","show","NO_STATES","OPENING_STEPS","step"],
typed: `/** Parses a draft up to a position. The end of input counts only if that position is past it. */
function agRehearse(stage: AgStage, { states, isCut, block, atLineStart, head, rest }: AgDraft, to: number): AgReach {
  const { engine, base } = stage;
  const text = head + stage.text.slice(rest - base, Math.max(to, rest) - base);
  const start = rest - head.length;
  agShow(stage, text, start, stage.isLast && to > base + stage.text.length);
  states.forEach((state, index) => engine.states[index] = state);
  engine.markDepth = engine.depth = states.length - 1;
  engine.state = states[engine.depth]!;
  engine.markUnwritten = AG_NO_STATES;
  engine.position = engine.walkedTo = start;
  engine.journalLength = engine.empties = 0;
  engine.block = block && { ...block, lineStart: atLineStart ? start : NaN };
  engine.trial = engine.foresight = undefined;
  stage.hasActed = false;
  stage.steps += AG_OPENING_STEPS;
  try {
    for (let event; (event = agStep(engine)) !== "wait"; stage.steps++) {
      // What lies under a cut stack is unknown, so a parse that gets there has done all that can be asked.
      if (event === "accept" || (isCut && engine.depth <= 1)) return { position: Infinity };
      if (event === "error") return { position: engine.position };
    }
  } catch (thrown) {
    if (thrown !== engine.failure) throw thrown;
    return { position: engine.position };
  }
  const { position, depth, state } = engine;
  const draft = {
    states: [...engine.states.slice(0, depth), state],
    isCut,
    block: engine.block,
    atLineStart: position === engine.block?.lineStart,
    head: text.slice(position - start),
    rest: start + text.length,
  };
  return { position: Infinity, draft };
}`,
untyped: `/** Parses a draft up to a position. The end of input counts only if that position is past it. */
function agRehearse(stage, { states, isCut, block, atLineStart, head, rest }, to) {
  const { engine, base } = stage;
  const text = head + stage.text.slice(rest - base, Math.max(to, rest) - base);
  const start = rest - head.length;
  agShow(stage, text, start, stage.isLast && to > base + stage.text.length);
  states.forEach((state, index) => engine.states[index] = state);
  engine.markDepth = engine.depth = states.length - 1;
  engine.state = states[engine.depth];
  engine.markUnwritten = AG_NO_STATES;
  engine.position = engine.walkedTo = start;
  engine.journalLength = engine.empties = 0;
  engine.block = block && { ...block, lineStart: atLineStart ? start : NaN };
  engine.trial = engine.foresight = undefined;
  stage.hasActed = false;
  stage.steps += AG_OPENING_STEPS;
  try {
    for (let event; (event = agStep(engine)) !== "wait"; stage.steps++) {
      // What lies under a cut stack is unknown, so a parse that gets there has done all that can be asked.
      if (event === "accept" || (isCut && engine.depth <= 1))
        return { position: Infinity };
      if (event === "error")
        return { position: engine.position };
    }
  }
  catch (thrown) {
    if (thrown !== engine.failure)
      throw thrown;
    return { position: engine.position };
  }
  const { position, depth, state } = engine;
  const draft = {
    states: [...engine.states.slice(0, depth), state],
    isCut,
    block: engine.block,
    atLineStart: position === engine.block?.lineStart,
    head: text.slice(position - start),
    rest: start + text.length,
  };
  return { position: Infinity, draft };
}` },

tokenAt: { name: "agTokenAt", uses: ["Stage","show","scan","wordLength","anyKeywordAt"],
typed: `/** The start and the end of the next token from a position on. At the end of the text both are that end. */
function agTokenAt(stage: AgStage, from: number, passesLineEnds: boolean): [start: number, end: number] {
  const { engine, text, base } = stage;
  const { input, tables: { scanner, keywords, indentation } } = engine;
  if (input.text !== text || input.base !== base || !input.ended) agShow(stage, text, base, true);
  let start = from;
  for (let end; start < base + text.length; start = end) {
    const isLineEnd = indentation !== undefined && /[\\n\\r]/.test(text[start - base]!);
    if (isLineEnd && !passesLineEnds) break;
    if ((end = isLineEnd ? start + 1 : agScan(engine, scanner!.start + 1, start)) === start) break;
  }
  if (start >= base + text.length) return [start, start];
  const word = /["'\`]/.test(text[start - base]!) ? 0 : agWordLength(engine, start);
  const keyword = keywords?.lengths[agAnyKeywordAt(engine, start)] ?? 0;
  const character = text.codePointAt(start - base)! > 0xffff ? 2 : 1;
  return [start, Math.max(agScan(engine, scanner!.start, start), start + Math.max(word, keyword, character))];
}`,
untyped: `/** The start and the end of the next token from a position on. At the end of the text both are that end. */
function agTokenAt(stage, from, passesLineEnds) {
  const { engine, text, base } = stage;
  const { input, tables: { scanner, keywords, indentation } } = engine;
  if (input.text !== text || input.base !== base || !input.ended)
    agShow(stage, text, base, true);
  let start = from;
  for (let end; start < base + text.length; start = end) {
    const isLineEnd = indentation !== undefined && /[\\n\\r]/.test(text[start - base]);
    if (isLineEnd && !passesLineEnds)
      break;
    if ((end = isLineEnd ? start + 1 : agScan(engine, scanner.start + 1, start)) === start)
      break;
  }
  if (start >= base + text.length)
    return [start, start];
  const word = /["'\`]/.test(text[start - base]) ? 0 : agWordLength(engine, start);
  const keyword = keywords?.lengths[agAnyKeywordAt(engine, start)] ?? 0;
  const character = text.codePointAt(start - base) > 0xffff ? 2 : 1;
  return [start, Math.max(agScan(engine, scanner.start, start), start + Math.max(word, keyword, character))];
}` },

proofFrom: { name: "agProofFrom", uses: ["Stage","tokenAt"],
typed: `/** How far a parse must get from a position to count as going on: past three tokens. */
function agProofFrom(stage: AgStage, position: number): number {
  const [start, end] = agTokenAt(stage, agTokenAt(stage, agTokenAt(stage, position, true)[1], true)[1], true);
  return end > start ? end : end + 1;
}`,
untyped: `/** How far a parse must get from a position to count as going on: past three tokens. */
function agProofFrom(stage, position) {
  const [start, end] = agTokenAt(stage, agTokenAt(stage, agTokenAt(stage, position, true)[1], true)[1], true);
  return end > start ? end : end + 1;
}` },

Site: { name: "AgSite", uses: [],
typed: `/** Where a token may be inserted, and the one after it, which may be deleted. */
interface AgSite {
  /** The end of the token before. */
  readonly gap: number;
  readonly start: number;
  readonly end: number;
  /** It lies within a lexeme or a comment. */
  readonly isInside?: boolean;
}`,
untyped: `` },

JOINING: { name: "AG_JOINING", uses: [],
typed: `/** Two characters that would run together. So do any that follow each other in a keyword. */
const AG_JOINING = /^(?:[\\p{L}\\p{N}_]{2}|[-+*/<>=!&|:.~%^]{2}|\\d\\.|\\.\\d)$/u;`,
untyped: `/** Two characters that would run together. So do any that follow each other in a keyword. */
const AG_JOINING = /^(?:[\\p{L}\\p{N}_]{2}|[-+*/<>=!&|:.~%^]{2}|\\d\\.|\\.\\d)$/u;` },

sitesBefore: { name: "agSitesBefore", uses: ["Stage","Expectation","Site","tokenAt"],
typed: `/** The sites from a position up to an error, with the nearest first. */
function agSitesBefore(stage: AgStage, from: number, error: number, { inside }: AgExpectation): AgSite[] {
  const { text, base } = stage;
  const sites: AgSite[] = [];
  for (let gap = from;;) {
    const [start, end] = agTokenAt(stage, gap, true);
    if (start <= error) sites.unshift({ gap, start, end });
    if (end > error || end === start) {
      // The error may also be at a line end, or inside a token or a comment.
      const isInside = inside || start < error;
      const width = !isInside || error >= base + text.length ? 0 : text.codePointAt(error - base)! > 0xffff ? 2 : 1;
      const own = { gap: isInside ? error : gap, start: error, end: error + width, isInside };
      return start === error && !isInside ? sites : [own, ...sites];
    }
    gap = end;
  }
}`,
untyped: `/** The sites from a position up to an error, with the nearest first. */
function agSitesBefore(stage, from, error, { inside }) {
  const { text, base } = stage;
  const sites = [];
  for (let gap = from;;) {
    const [start, end] = agTokenAt(stage, gap, true);
    if (start <= error)
      sites.unshift({ gap, start, end });
    if (end > error || end === start) {
      // The error may also be at a line end, or inside a token or a comment.
      const isInside = inside || start < error;
      const width = !isInside || error >= base + text.length ? 0 : text.codePointAt(error - base) > 0xffff ? 2 : 1;
      const own = { gap: isInside ? error : gap, start: error, end: error + width, isInside };
      return start === error && !isInside ? sites : [own, ...sites];
    }
    gap = end;
  }
}` },

blankBetween: { name: "agBlankBetween", uses: ["Stage","JOINING"],
typed: `function agBlankBetween({ engine: { tables }, blanks }: AgStage, before: string, after: string): string {
  const pair = before + after;
  if (tables.blank === 0 || pair.length < 2) return "";
  if (!blanks.has(pair)) {
    blanks.set(pair, AG_JOINING.test(pair) || tables.keywords?.texts.some((text) => text.includes(pair)) ? " " : "");
  }
  return blanks.get(pair)!;
}`,
untyped: `function agBlankBetween({ engine: { tables }, blanks }, before, after) {
  const pair = before + after;
  if (tables.blank === 0 || pair.length < 2)
    return "";
  if (!blanks.has(pair)) {
    blanks.set(pair, AG_JOINING.test(pair) || tables.keywords?.texts.some((text) => text.includes(pair)) ? " " : "");
  }
  return blanks.get(pair);
}` },

characterBefore: { name: "agCharacterBefore", uses: ["Stage","Edit"],
typed: `/** The character before a position, once the earlier edits are made. */
function agCharacterBefore({ text, base }: AgStage, edits: readonly AgEdit[], position: number): string {
  let at = position;
  for (let index = edits.length - 1; index >= 0 && edits[index]!.end === at; at = edits[index--]!.start) {
    if (edits[index]!.text !== "") return edits[index]!.text.slice(-1);
  }
  return text.charAt(at - base - 1);
}`,
untyped: `/** The character before a position, once the earlier edits are made. */
function agCharacterBefore({ text, base }, edits, position) {
  let at = position;
  for (let index = edits.length - 1; index >= 0 && edits[index].end === at; at = edits[index--].start) {
    if (edits[index].text !== "")
      return edits[index].text.slice(-1);
  }
  return text.charAt(at - base - 1);
}` },

putAt: { name: "agPutAt", uses: ["Stage","Edit","blankBetween","characterBefore"],
typed: `/** Puts one of the insertions in the place of a stretch of text, with the blanks that set it apart. */
function agPutAt(stage: AgStage, edits: readonly AgEdit[], start: number, end: number, index: number): AgEdit {
  const { insertions, insertedTokens, whole } = stage.engine.tables.repair!;
  const own = insertions[index]!;
  const before = index < whole ? agBlankBetween(stage, agCharacterBefore(stage, edits, start), own[0]!) : "";
  const after = index < whole ? agBlankBetween(stage, own.slice(-1), stage.text.charAt(end - stage.base)) : "";
  return { start, end, text: before + own + after, token: insertedTokens[index]! };
}`,
untyped: `/** Puts one of the insertions in the place of a stretch of text, with the blanks that set it apart. */
function agPutAt(stage, edits, start, end, index) {
  const { insertions, insertedTokens, whole } = stage.engine.tables.repair;
  const own = insertions[index];
  const before = index < whole ? agBlankBetween(stage, agCharacterBefore(stage, edits, start), own[0]) : "";
  const after = index < whole ? agBlankBetween(stage, own.slice(-1), stage.text.charAt(end - stage.base)) : "";
  return { start, end, text: before + own + after, token: insertedTokens[index] };
}` },

deletionAt: { name: "agDeletionAt", uses: ["Stage","Edit","Site","characterBefore","blankBetween"],
typed: `function agDeletionAt(stage: AgStage, edits: readonly AgEdit[], { start, end, isInside }: AgSite): AgEdit {
  const { text, base, engine: { tables: { blank } } } = stage;
  if (isInside) return { start, end, text: "", token: 0 };
  const before = agCharacterBefore(stage, edits, start);
  // The blanks after it go too, or they would add to the indentation.
  let after = end;
  while (blank > 0 && !/\\S/.test(before) && /[ \\t]/.test(text.charAt(after - base))) after++;
  return { start, end: after, text: agBlankBetween(stage, before, text.charAt(after - base)), token: 0 };
}`,
untyped: `function agDeletionAt(stage, edits, { start, end, isInside }) {
  const { text, base, engine: { tables: { blank } } } = stage;
  if (isInside)
    return { start, end, text: "", token: 0 };
  const before = agCharacterBefore(stage, edits, start);
  // The blanks after it go too, or they would add to the indentation.
  let after = end;
  while (blank > 0 && !/\\S/.test(before) && /[ \\t]/.test(text.charAt(after - base)))
    after++;
  return { start, end: after, text: agBlankBetween(stage, before, text.charAt(after - base)), token: 0 };
}` },

indexes: { name: "agIndexes", uses: [],
typed: `function agIndexes(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}`,
untyped: `function agIndexes(from, to) {
  return Array.from({ length: to - from }, (_, index) => from + index);
}` },

likelyAt: { name: "agLikelyAt", uses: ["Stage","indexes"],
typed: `/** A comma is tried before a semicolon, except at the end of a line that does not follow one that ends in a comma. */
function agLikelyAt({ text, base, engine: { tables } }: AgStage, start: number): number[] {
  const { insertions, likely } = tables.repair!;
  const order = agIndexes(0, likely);
  const [comma, semicolon] = [insertions.indexOf(","), insertions.indexOf(";")];
  const before = text.slice(0, start - base);
  const endsLine = before.slice(before.trimEnd().length).includes("\\n");
  if (endsLine && comma >= 0 && semicolon >= 0 && !/,\\r?\\n[^\\n]*\\n\\s*$/.test(before)) {
    [order[comma], order[semicolon]] = [semicolon, comma];
  }
  return order;
}`,
untyped: `/** A comma is tried before a semicolon, except at the end of a line that does not follow one that ends in a comma. */
function agLikelyAt({ text, base, engine: { tables } }, start) {
  const { insertions, likely } = tables.repair;
  const order = agIndexes(0, likely);
  const [comma, semicolon] = [insertions.indexOf(","), insertions.indexOf(";")];
  const before = text.slice(0, start - base);
  const endsLine = before.slice(before.trimEnd().length).includes("\\n");
  if (endsLine && comma >= 0 && semicolon >= 0 && !/,\\r?\\n[^\\n]*\\n\\s*$/.test(before)) {
    [order[comma], order[semicolon]] = [semicolon, comma];
  }
  return order;
}` },

editsAt: { name: "agEditsAt", uses: ["Stage","Edit","Site","Expectation","putAt","holds","indexes","likelyAt","deletionAt"],
typed: `/** Parts of lexemes, then closing marks and separators, then the deletion, then the other tokens. */
function agEditsAt(stage: AgStage, edits: readonly AgEdit[], site: AgSite, { inside, open }: AgExpectation): AgEdit[] {
  const { repair, pairs } = stage.engine.tables;
  const { insertions, insertedTokens, likely, whole } = repair!;
  const { gap, start, end, isInside } = site;
  const insert = (gaps: readonly number[], chosen: readonly number[]): AgEdit[] =>
    gaps.flatMap((at) => chosen.map((index) => agPutAt(stage, edits, at, at, index)));
  // A quote may only match the one that is open. Any other would hide the text after it, errors and all.
  const isPart = (index: number): boolean => {
    const token = insertedTokens[index]!;
    if (open && token === pairs!.closers[open.kind]) return true;
    return isInside === true && !(pairs && agHolds(pairs.closers, token));
  };
  const startsLine = /[\\n\\r]/.test(stage.text.slice(gap - stage.base, start - stage.base));
  return [
    ...inside ? insert([start], agIndexes(whole, insertions.length).filter(isPart)) : [],
    ...insert(startsLine ? [gap, start] : [gap], agLikelyAt(stage, start)),
    ...end > start ? [agDeletionAt(stage, edits, site)] : [],
    ...insert(startsLine ? [start, gap] : [start], agIndexes(likely, whole)),
  ];
}`,
untyped: `/** Parts of lexemes, then closing marks and separators, then the deletion, then the other tokens. */
function agEditsAt(stage, edits, site, { inside, open }) {
  const { repair, pairs } = stage.engine.tables;
  const { insertions, insertedTokens, likely, whole } = repair;
  const { gap, start, end, isInside } = site;
  const insert = (gaps, chosen) => gaps.flatMap((at) => chosen.map((index) => agPutAt(stage, edits, at, at, index)));
  // A quote may only match the one that is open. Any other would hide the text after it, errors and all.
  const isPart = (index) => {
    const token = insertedTokens[index];
    if (open && token === pairs.closers[open.kind])
      return true;
    return isInside === true && !(pairs && agHolds(pairs.closers, token));
  };
  const startsLine = /[\\n\\r]/.test(stage.text.slice(gap - stage.base, start - stage.base));
  return [
    ...inside ? insert([start], agIndexes(whole, insertions.length).filter(isPart)) : [],
    ...insert(startsLine ? [gap, start] : [gap], agLikelyAt(stage, start)),
    ...end > start ? [agDeletionAt(stage, edits, site)] : [],
    ...insert(startsLine ? [start, gap] : [start], agIndexes(likely, whole)),
  ];
}` },

replacementsAt: { name: "agReplacementsAt", uses: ["Stage","Site","Edit","indexes","putAt"],
typed: `function agReplacementsAt(stage: AgStage, { start, end, isInside }: AgSite): AgEdit[] {
  const count = end > start && !isInside ? stage.engine.tables.repair!.whole : 0;
  return agIndexes(0, count).map((index) => agPutAt(stage, [], start, end, index));
}`,
untyped: `function agReplacementsAt(stage, { start, end, isInside }) {
  const count = end > start && !isInside ? stage.engine.tables.repair.whole : 0;
  return agIndexes(0, count).map((index) => agPutAt(stage, [], start, end, index));
}` },

respellingsAt: { name: "agRespellingsAt", uses: ["Stage","Site","Edit","nearest","indexes","putAt"],
typed: `/** The replacements of a word by the keywords that it is near. */
function agRespellingsAt(stage: AgStage, { start, end }: AgSite): AgEdit[] {
  const { insertions, whole } = stage.engine.tables.repair!;
  const word = stage.text.slice(start - stage.base, end - stage.base);
  const isNear = (keyword: string): boolean =>
    /^\\p{L}{2}/u.test(keyword) && Math.max(keyword.length, word.length) > 2 && agNearest(word, [keyword]) !== undefined;
  return agIndexes(0, /^\\p{L}./u.test(word) && !insertions.includes(word) ? whole : 0)
    .filter((index) => isNear(insertions[index]!)).map((index) => agPutAt(stage, [], start, end, index));
}`,
untyped: `/** The replacements of a word by the keywords that it is near. */
function agRespellingsAt(stage, { start, end }) {
  const { insertions, whole } = stage.engine.tables.repair;
  const word = stage.text.slice(start - stage.base, end - stage.base);
  const isNear = (keyword) => /^\\p{L}{2}/u.test(keyword) && Math.max(keyword.length, word.length) > 2 && agNearest(word, [keyword]) !== undefined;
  return agIndexes(0, /^\\p{L}./u.test(word) && !insertions.includes(word) ? whole : 0)
    .filter((index) => isNear(insertions[index])).map((index) => agPutAt(stage, [], start, end, index));
}` },

HORIZON: { name: "AG_HORIZON", uses: [],
typed: `/** How far a repair is followed, and how far before equal parsers are taken as one. */
const AG_HORIZON = 2000;`,
untyped: `/** How far a repair is followed, and how far before equal parsers are taken as one. */
const AG_HORIZON = 2000;` },

NEAR: { name: "AG_NEAR", uses: [],
typed: `const AG_NEAR = 48;`,
untyped: `const AG_NEAR = 48;` },

FAR: { name: "AG_FAR", uses: [],
typed: `/** A repair that gets this far is not worth a search for a dearer one. */
const AG_FAR = 400;`,
untyped: `/** A repair that gets this far is not worth a search for a dearer one. */
const AG_FAR = 400;` },

MOST_EDITS: { name: "AG_MOST_EDITS", uses: [],
typed: `const AG_MOST_EDITS = 4;`,
untyped: `const AG_MOST_EDITS = 4;` },

EDIT_COST: { name: "AG_EDIT_COST", uses: [],
typed: `/** The characters by which a repair must get farther for each further edit. */
const AG_EDIT_COST = 24;`,
untyped: `/** The characters by which a repair must get farther for each further edit. */
const AG_EDIT_COST = 24;` },

BEAM: { name: "AG_BEAM", uses: [],
typed: `/** How many of the attempts of one cost get a further edit. */
const AG_BEAM = 24;`,
untyped: `/** How many of the attempts of one cost get a further edit. */
const AG_BEAM = 24;` },

SUSPECTS: { name: "AG_SUSPECTS", uses: [],
typed: `/** How many tokens before an error are suspected. */
const AG_SUSPECTS = 12;`,
untyped: `/** How many tokens before an error are suspected. */
const AG_SUSPECTS = 12;` },

Attempt: { name: "AgAttempt", uses: ["Edit","Draft"],
typed: `interface AgAttempt {
  /** The position at which the real parser would go on. */
  readonly origin: number;
  /** As they are reported, and as the parser is to read them from there. */
  readonly edits: readonly AgEdit[];
  readonly changes: readonly AgEdit[];
  /** It has read nothing yet, and has passed the place for disregarded text. */
  readonly isPastBlanks: boolean;
  /** The parser after them, and the position of its next error. */
  readonly draft: AgDraft;
  readonly reach: number;
}`,
untyped: `` },

Search: { name: "AgSearch", uses: ["Stage","Problem"],
typed: `interface AgSearch {
  readonly stage: AgStage;
  readonly problem: AgProblem;
  readonly budget: number;
  /** By a parser's form at a position: how far it gets from there. */
  readonly reaches: Map<string, number>;
}`,
untyped: `` },

searchRepair: { name: "agSearchRepair", uses: ["Stage","Draft","Problem","Attempt","Search","rehearse","sitesBefore","SUSPECTS","tryEdits","respellingsAt","editsAt","replacementsAt","MOST_EDITS","FAR","BEAM","proofFrom","EDIT_COST"],
typed: `/** Edits may start where \`first\` stands. \`beforeWord\` stands one token earlier, and that can only be respelt. */
function agSearchRepair(
  stage: AgStage,
  first: AgDraft,
  beforeWord: AgDraft | undefined,
  problem: AgProblem,
  budget: number,
): AgAttempt | undefined {
  const search: AgSearch = { stage, problem, budget, reaches: new Map() };
  const { position } = problem;
  const expected = problem.expected!;
  const startAt = (draft: AgDraft): AgAttempt => {
    const { rest: origin } = draft;
    const isPastBlanks = !(expected.inside && origin === position) && stage.engine.tables.blank > 0 &&
      agRehearse(stage, { ...draft, head: " " }, origin).position < origin;
    return { origin, edits: [], changes: [], isPastBlanks, draft, reach: position };
  };
  const root = startAt(first);
  const suspects = agSitesBefore(stage, first.rest, position, expected).slice(0, AG_SUSPECTS);
  let unfinished: AgAttempt[] = [];

  /** The attempts of one cost, the likelier ones first. A respelling counts as one edit, and a replacement as two. */
  function* attemptsOf(cost: number, cheaper: readonly AgAttempt[]): Generator<AgAttempt, void, undefined> {
    if (cost === 1) {
      for (const site of suspects) yield* agTryEdits(search, root, agRespellingsAt(stage, site));
      if (beforeWord) {
        const site = agSitesBefore(stage, beforeWord.rest, first.rest, expected).pop()!;
        yield* agTryEdits(search, startAt(beforeWord), agRespellingsAt(stage, site));
      }
      for (const site of suspects) yield* agTryEdits(search, root, agEditsAt(stage, [], site, expected));
    }
    for (const site of cost === 2 ? suspects : []) yield* agTryEdits(search, root, agReplacementsAt(stage, site));
    for (const attempt of cheaper) {
      if (stage.steps > budget) return;
      const [site] = agSitesBefore(stage, attempt.draft.rest, attempt.reach, { ...expected, inside: false });
      const isInside = site!.isInside || (expected.inside && attempt.edits.every(({ start }) => start >= position));
      yield* agTryEdits(search, attempt, agEditsAt(stage, attempt.edits, site!, { ...expected, inside: isInside }));
    }
  }

  let [best, bestWorth]: [AgAttempt | undefined, number] = [undefined, -Infinity];
  for (let cost = 1; cost <= AG_MOST_EDITS && !(best && best.reach > position + AG_FAR); cost++) {
    const cheaper = unfinished.sort((left, right) => right.reach - left.reach).slice(0, AG_BEAM);
    unfinished = [];
    for (const attempt of attemptsOf(cost, cheaper)) {
      const { reach } = attempt;
      const passed = Math.max(attempt.draft.rest, position);
      if (reach === Infinity) return attempt;
      if (reach < passed) continue;
      if (reach < agProofFrom(stage, passed)) unfinished.push(attempt);
      else if (reach - AG_EDIT_COST * cost > bestWorth) [best, bestWorth] = [attempt, reach - AG_EDIT_COST * cost];
    }
  }
  return best;
}`,
untyped: `/** Edits may start where \`first\` stands. \`beforeWord\` stands one token earlier, and that can only be respelt. */
function agSearchRepair(stage, first, beforeWord, problem, budget) {
  const search = { stage, problem, budget, reaches: new Map() };
  const { position } = problem;
  const expected = problem.expected;
  const startAt = (draft) => {
    const { rest: origin } = draft;
    const isPastBlanks = !(expected.inside && origin === position) && stage.engine.tables.blank > 0 &&
      agRehearse(stage, { ...draft, head: " " }, origin).position < origin;
    return { origin, edits: [], changes: [], isPastBlanks, draft, reach: position };
  };
  const root = startAt(first);
  const suspects = agSitesBefore(stage, first.rest, position, expected).slice(0, AG_SUSPECTS);
  let unfinished = [];
  /** The attempts of one cost, the likelier ones first. A respelling counts as one edit, and a replacement as two. */
  function* attemptsOf(cost, cheaper) {
    if (cost === 1) {
      for (const site of suspects)
        yield* agTryEdits(search, root, agRespellingsAt(stage, site));
      if (beforeWord) {
        const site = agSitesBefore(stage, beforeWord.rest, first.rest, expected).pop();
        yield* agTryEdits(search, startAt(beforeWord), agRespellingsAt(stage, site));
      }
      for (const site of suspects)
        yield* agTryEdits(search, root, agEditsAt(stage, [], site, expected));
    }
    for (const site of cost === 2 ? suspects : [])
      yield* agTryEdits(search, root, agReplacementsAt(stage, site));
    for (const attempt of cheaper) {
      if (stage.steps > budget)
        return;
      const [site] = agSitesBefore(stage, attempt.draft.rest, attempt.reach, { ...expected, inside: false });
      const isInside = site.isInside || (expected.inside && attempt.edits.every(({ start }) => start >= position));
      yield* agTryEdits(search, attempt, agEditsAt(stage, attempt.edits, site, { ...expected, inside: isInside }));
    }
  }
  let [best, bestWorth] = [undefined, -Infinity];
  for (let cost = 1; cost <= AG_MOST_EDITS && !(best && best.reach > position + AG_FAR); cost++) {
    const cheaper = unfinished.sort((left, right) => right.reach - left.reach).slice(0, AG_BEAM);
    unfinished = [];
    for (const attempt of attemptsOf(cost, cheaper)) {
      const { reach } = attempt;
      const passed = Math.max(attempt.draft.rest, position);
      if (reach === Infinity)
        return attempt;
      if (reach < passed)
        continue;
      if (reach < agProofFrom(stage, passed))
        unfinished.push(attempt);
      else if (reach - AG_EDIT_COST * cost > bestWorth)
        [best, bestWorth] = [attempt, reach - AG_EDIT_COST * cost];
    }
  }
  return best;
}` },

tryEdits: { name: "agTryEdits", uses: ["Search","Attempt","Edit","Draft","rehearse","extendsKeyword","tryEdit"],
typed: `/** An attempt with each of these edits in turn, for as long as the budget lasts. */
function* agTryEdits(search: AgSearch, attempt: AgAttempt, edits: readonly AgEdit[]): Generator<AgAttempt, void, undefined> {
  const { stage, budget } = search;
  let draft: AgDraft | undefined;
  let at = -1;
  for (const edit of edits) {
    if (stage.steps > budget) return;
    if (edit.start !== at) draft = agRehearse(stage, attempt.draft, at = edit.start).draft;
    if (draft && !(edit.start === attempt.origin && agExtendsKeyword(stage, edit))) {
      yield agTryEdit(search, attempt, draft, edit);
    }
  }
}`,
untyped: `/** An attempt with each of these edits in turn, for as long as the budget lasts. */
function* agTryEdits(search, attempt, edits) {
  const { stage, budget } = search;
  let draft;
  let at = -1;
  for (const edit of edits) {
    if (stage.steps > budget)
      return;
    if (edit.start !== at)
      draft = agRehearse(stage, attempt.draft, at = edit.start).draft;
    if (draft && !(edit.start === attempt.origin && agExtendsKeyword(stage, edit))) {
      yield agTryEdit(search, attempt, draft, edit);
    }
  }
}` },

extendsKeyword: { name: "agExtendsKeyword", uses: ["Stage","Edit","longestKeyword"],
typed: `/** Whether an edit makes a keyword of text that the parser has passed. */
function agExtendsKeyword({ text, base, engine: { tables } }: AgStage, edit: AgEdit): boolean {
  const { keywords, blank } = tables;
  if (!keywords || blank > 0) return false;
  const before = text.slice(Math.max(edit.start - base - keywords.longest, 0), edit.start - base);
  const edited = before + edit.text + text.slice(edit.end - base, edit.end - base + keywords.longest);
  return [...before].some((_, at) =>
    at + keywords.lengths[agLongestKeyword(keywords, keywords.root, edited, at, true)]! > before.length
  );
}`,
untyped: `/** Whether an edit makes a keyword of text that the parser has passed. */
function agExtendsKeyword({ text, base, engine: { tables } }, edit) {
  const { keywords, blank } = tables;
  if (!keywords || blank > 0)
    return false;
  const before = text.slice(Math.max(edit.start - base - keywords.longest, 0), edit.start - base);
  const edited = before + edit.text + text.slice(edit.end - base, edit.end - base + keywords.longest);
  return [...before].some((_, at) => at + keywords.lengths[agLongestKeyword(keywords, keywords.root, edited, at, true)] > before.length);
}` },

tryEdit: { name: "agTryEdit", uses: ["Search","Attempt","Draft","Edit","tokenAt","rehearse","NEAR"],
typed: `function agTryEdit({ stage, problem, reaches }: AgSearch, attempt: AgAttempt, before: AgDraft, edit: AgEdit): AgAttempt {
  const isFirst = attempt.isPastBlanks && edit.start === attempt.draft.rest;
  const text = isFirst ? edit.text.replace(/^ /, "") : edit.text;
  const isPastBlanks = isFirst && text === "";
  const end = isPastBlanks ? agTokenAt(stage, edit.end, false)[0] : edit.end;
  const draft = { ...before, head: before.head + text, rest: end };
  const near = agRehearse(stage, draft, Math.max(problem.position + AG_NEAR, end + 1));
  let reach = near.position;
  if (near.draft) {
    const { states, head, rest, block } = near.draft;
    const key = \`\${states} \${rest} \${block?.width} \${block?.lineWidth} \${head}\`;
    if (!reaches.has(key)) reaches.set(key, agRehearse(stage, near.draft, Infinity).position);
    reach = reaches.get(key)!;
  }
  const { origin, edits, changes } = attempt;
  return { origin, edits: [...edits, edit], changes: [...changes, { ...edit, end, text }], isPastBlanks, draft, reach };
}`,
untyped: `function agTryEdit({ stage, problem, reaches }, attempt, before, edit) {
  const isFirst = attempt.isPastBlanks && edit.start === attempt.draft.rest;
  const text = isFirst ? edit.text.replace(/^ /, "") : edit.text;
  const isPastBlanks = isFirst && text === "";
  const end = isPastBlanks ? agTokenAt(stage, edit.end, false)[0] : edit.end;
  const draft = { ...before, head: before.head + text, rest: end };
  const near = agRehearse(stage, draft, Math.max(problem.position + AG_NEAR, end + 1));
  let reach = near.position;
  if (near.draft) {
    const { states, head, rest, block } = near.draft;
    const key = \`\${states} \${rest} \${block?.width} \${block?.lineWidth} \${head}\`;
    if (!reaches.has(key))
      reaches.set(key, agRehearse(stage, near.draft, Infinity).position);
    reach = reaches.get(key);
  }
  const { origin, edits, changes } = attempt;
  return { origin, edits: [...edits, edit], changes: [...changes, { ...edit, end, text }], isPastBlanks, draft, reach };
}` },

MOST_STOPS: { name: "AG_MOST_STOPS", uses: [],
typed: `const AG_MOST_STOPS = 32;`,
untyped: `const AG_MOST_STOPS = 32;` },

STRETCH: { name: "AG_STRETCH", uses: [],
typed: `/** Skipped text is deleted in stretches of about this size. */
const AG_STRETCH = 1024;`,
untyped: `/** Skipped text is deleted in stretches of about this size. */
const AG_STRETCH = 1024;` },

Move: { name: "AgMove", uses: [],
typed: `/** A token to derive and the state after it, or the complement of a rule to reduce. */
type AgMove = readonly [subject: number, state: number];`,
untyped: `` },

Stop: { name: "AgStop", uses: ["Draft"],
typed: `/** A place on the way out at which parsing may go on. */
interface AgStop {
  readonly moves: number;
  readonly draft: AgDraft;
}`,
untyped: `` },

ignoreInnermost: { name: "agIgnoreInnermost", uses: ["Block"],
typed: `/** The blocks once the parser has closed the innermost one, whose lines may go on. */
function agIgnoreInnermost(block: AgBlock): AgBlock {
  if (!block.outer) return block;
  return block.ignored ? { ...block, outer: agIgnoreInnermost(block.outer) } : { ...block, ignored: true };
}`,
untyped: `/** The blocks once the parser has closed the innermost one, whose lines may go on. */
function agIgnoreInnermost(block) {
  if (!block.outer)
    return block;
  return block.ignored ? { ...block, outer: agIgnoreInnermost(block.outer) } : { ...block, ignored: true };
}` },

wayOut: { name: "agWayOut", uses: ["Engine","Move","Stop","copyOf","draftOf","DEEPEST_TRIAL","MOST_STOPS","listAt","topOf","reduceCopy","passIgnored","ignoreInnermost"],
typed: `/** The first moves toward the end of the parse. */
function agWayOut(engine: AgEngine): { moves: AgMove[]; stops: AgStop[] } {
  const { tables, position } = engine;
  const { escapes, derivations } = tables.repair!;
  const stack = agCopyOf(engine);
  const moves: AgMove[] = [];
  const stops: AgStop[] = [];
  const visits = new Map<string, number>();
  let { block } = engine;
  /** The blocks that these moves have opened. */
  let opened = 0;
  const stop = (): number =>
    stops.push({ moves: moves.length, draft: agDraftOf(engine, stack.depth, stack.top, block, position) });
  for (stop(); opened > 0 || (moves.length < AG_DEEPEST_TRIAL && stops.length < AG_MOST_STOPS);) {
    const choices = agListAt(escapes, agTopOf(stack));
    // Rules that begin with each other could lead round in a circle, so each visit takes the next choice.
    const key = \`\${stack.depth + stack.top.length} \${agTopOf(stack)}\`;
    const index = 2 * (visits.get(key) ?? 0) % choices.length;
    visits.set(key, (visits.get(key) ?? 0) + 1);
    const [subject = -1, state = 0] = choices.slice(index);
    if (subject === -1) break;
    moves.push([subject, state]);
    if (subject < 0) {
      agReduceCopy(engine, stack, ~subject);
      continue;
    }
    stack.top.push(state);
    const terminal = ~agListAt(derivations, subject)[0]!;
    if (terminal === tables.indentation?.indent) opened++;
    else if (terminal === tables.indentation?.dedent) {
      if (opened > 0) opened--;
      else block = agPassIgnored(agIgnoreInnermost(block!));
    }
    if (opened === 0) stop();
  }
  stop();
  return { moves, stops };
}`,
untyped: `/** The first moves toward the end of the parse. */
function agWayOut(engine) {
  const { tables, position } = engine;
  const { escapes, derivations } = tables.repair;
  const stack = agCopyOf(engine);
  const moves = [];
  const stops = [];
  const visits = new Map();
  let { block } = engine;
  /** The blocks that these moves have opened. */
  let opened = 0;
  const stop = () => stops.push({ moves: moves.length, draft: agDraftOf(engine, stack.depth, stack.top, block, position) });
  for (stop(); opened > 0 || (moves.length < AG_DEEPEST_TRIAL && stops.length < AG_MOST_STOPS);) {
    const choices = agListAt(escapes, agTopOf(stack));
    // Rules that begin with each other could lead round in a circle, so each visit takes the next choice.
    const key = \`\${stack.depth + stack.top.length} \${agTopOf(stack)}\`;
    const index = 2 * (visits.get(key) ?? 0) % choices.length;
    visits.set(key, (visits.get(key) ?? 0) + 1);
    const [subject = -1, state = 0] = choices.slice(index);
    if (subject === -1)
      break;
    moves.push([subject, state]);
    if (subject < 0) {
      agReduceCopy(engine, stack, ~subject);
      continue;
    }
    stack.top.push(state);
    const terminal = ~agListAt(derivations, subject)[0];
    if (terminal === tables.indentation?.indent)
      opened++;
    else if (terminal === tables.indentation?.dedent) {
      if (opened > 0)
        opened--;
      else
        block = agPassIgnored(agIgnoreInnermost(block));
    }
    if (opened === 0)
      stop();
  }
  stop();
  return { moves, stops };
}` },

derive: { name: "agDerive", uses: ["Engine","listAt","splice","push","characterValue"],
typed: `/** Pushes the shortest form of a token, as if the input had it here. */
function agDerive(engine: AgEngine, token: number, state: number): void {
  const { tables, depth } = engine;
  const [rule, ...elements] = agListAt(tables.repair!.derivations, token) as [number, ...number[]];
  if (rule < 0) {
    const text = tables.repair!.samples[~rule]!;
    agSplice(engine, engine.position, engine.position, text);
    agPush(engine, state);
    const code = text.codePointAt(0) ?? tables.eofCode;
    engine.values[depth] = tables.keywords?.texts[~rule] || agCharacterValue(engine, engine.position, code);
    engine.position += text.length;
    return engine.host.observe?.("shift", ~rule);
  }
  for (const element of elements) agDerive(engine, element, 0);
  if (elements.length === 0) agPush(engine, 0);
  try {
    engine.language.act?.(rule, engine, depth, engine.position);
  } catch (thrown) {
    // A procedure's complaint about text that nobody wrote would only confuse.
    if (thrown !== engine.raised) throw thrown;
  }
  engine.depth = depth + 1;
  engine.state = state;
  engine.host.observe?.("reduce", rule);
}`,
untyped: `/** Pushes the shortest form of a token, as if the input had it here. */
function agDerive(engine, token, state) {
  const { tables, depth } = engine;
  const [rule, ...elements] = agListAt(tables.repair.derivations, token);
  if (rule < 0) {
    const text = tables.repair.samples[~rule];
    agSplice(engine, engine.position, engine.position, text);
    agPush(engine, state);
    const code = text.codePointAt(0) ?? tables.eofCode;
    engine.values[depth] = tables.keywords?.texts[~rule] || agCharacterValue(engine, engine.position, code);
    engine.position += text.length;
    return engine.host.observe?.("shift", ~rule);
  }
  for (const element of elements)
    agDerive(engine, element, 0);
  if (elements.length === 0)
    agPush(engine, 0);
  try {
    engine.language.act?.(rule, engine, depth, engine.position);
  }
  catch (thrown) {
    // A procedure's complaint about text that nobody wrote would only confuse.
    if (thrown !== engine.raised)
      throw thrown;
  }
  engine.depth = depth + 1;
  engine.state = state;
  engine.host.observe?.("reduce", rule);
}` },

findStop: { name: "agFindStop", uses: ["Stage","Stop","anyKeywordAt","tokenAt","proofFrom","rehearse"],
typed: `/** The first stop from which the parse goes on at a token, and how far it then gets. */
function agFindStop(
  stage: AgStage,
  stops: readonly AgStop[],
  start: number,
  suitable: Map<string, readonly AgStop[]>,
): [AgStop, number] | undefined {
  const character = stage.text.charAt(start - stage.base);
  const key = \`\${character}\${agAnyKeywordAt(stage.engine, start)}\`;
  // The line after a broken one may be broken too, which is no reason to skip both.
  const endsLine = stage.engine.tables.indentation !== undefined && /[\\n\\r]/.test(character);
  const candidates = suitable.get(key) ?? stops;
  const proof = candidates.length === 0 ? 0 : endsLine ? agTokenAt(stage, start, true)[0] : agProofFrom(stage, start);
  const taking: AgStop[] = [];
  for (const stop of candidates) {
    const draft = { ...stop.draft, atLineStart: stop.draft.atLineStart && stop.draft.rest === start, rest: start };
    const { position } = agRehearse(stage, draft, proof + 1);
    if (position >= proof) return [stop, position];
    if (position > start) taking.push(stop);
  }
  suitable.set(key, taking);
  return undefined;
}`,
untyped: `/** The first stop from which the parse goes on at a token, and how far it then gets. */
function agFindStop(stage, stops, start, suitable) {
  const character = stage.text.charAt(start - stage.base);
  const key = \`\${character}\${agAnyKeywordAt(stage.engine, start)}\`;
  // The line after a broken one may be broken too, which is no reason to skip both.
  const endsLine = stage.engine.tables.indentation !== undefined && /[\\n\\r]/.test(character);
  const candidates = suitable.get(key) ?? stops;
  const proof = candidates.length === 0 ? 0 : endsLine ? agTokenAt(stage, start, true)[0] : agProofFrom(stage, start);
  const taking = [];
  for (const stop of candidates) {
    const draft = { ...stop.draft, atLineStart: stop.draft.atLineStart && stop.draft.rest === start, rest: start };
    const { position } = agRehearse(stage, draft, proof + 1);
    if (position >= proof)
      return [stop, position];
    if (position > start)
      taking.push(stop);
  }
  suitable.set(key, taking);
  return undefined;
}` },

escape: { name: "agEscape", uses: ["Engine","Task","wayOut","Stop","readPast","STRETCH","HORIZON","openStage","tokenAt","findStop","endOf","splice","reduce","derive","mark"],
typed: `/** If \`mustSkip\`, the parser has gone on from here before, in vain. */
function* agEscape(engine: AgEngine, mustSkip: boolean): AgTask {
  const { moves, stops } = agWayOut(engine);
  const { position, input } = engine;
  const suitable = new Map<string, readonly AgStop[]>();
  let found: [AgStop, number] | undefined;
  for (let skips = mustSkip; !found;) {
    yield* agReadPast(engine, position + AG_STRETCH + AG_HORIZON);
    const stage = agOpenStage(engine, position, position + AG_STRETCH + AG_HORIZON);
    let [start, end] = [position, position];
    while (!found && end < position + AG_STRETCH) {
      [start, end] = agTokenAt(stage, end, false);
      if (start === end && !stage.isLast) break;
      if (!skips) found = agFindStop(stage, stops, start, suitable);
      // Only a grammar with a token that no text matches has no way out.
      if (start === end && !found && moves.length === 0 && position >= agEndOf(input)) throw engine.failure;
      if (start === end) found ??= [stops[stops.length - 1]!, Infinity];
      skips = false;
    }
    agSplice(engine, position, Math.min(found ? start : end, agEndOf(input)), "");
    if (found && found[1] < Infinity) found[1] -= start;
  }

  const [{ moves: count, draft: { block } }, reach] = found;
  engine.repairedTo = position;
  engine.foresight = undefined;
  for (const [subject, state] of moves.slice(0, count)) {
    if (subject < 0) agReduce(engine, ~subject);
    else agDerive(engine, subject, state);
    engine.repairedTo = engine.position;
    agMark(engine);
  }
  engine.block = block;
  engine.empties = 0;
  // An error that the rehearsal foresaw in the next line's indentation is part of this one.
  if (reach < Infinity && /^[\\n\\r]/.test(input.text.charAt(engine.position - input.base))) {
    engine.excused = engine.position + reach;
  }
  agMark(engine);
}`,
untyped: `/** If \`mustSkip\`, the parser has gone on from here before, in vain. */
function* agEscape(engine, mustSkip) {
  const { moves, stops } = agWayOut(engine);
  const { position, input } = engine;
  const suitable = new Map();
  let found;
  for (let skips = mustSkip; !found;) {
    yield* agReadPast(engine, position + AG_STRETCH + AG_HORIZON);
    const stage = agOpenStage(engine, position, position + AG_STRETCH + AG_HORIZON);
    let [start, end] = [position, position];
    while (!found && end < position + AG_STRETCH) {
      [start, end] = agTokenAt(stage, end, false);
      if (start === end && !stage.isLast)
        break;
      if (!skips)
        found = agFindStop(stage, stops, start, suitable);
      // Only a grammar with a token that no text matches has no way out.
      if (start === end && !found && moves.length === 0 && position >= agEndOf(input))
        throw engine.failure;
      if (start === end)
        found ??= [stops[stops.length - 1], Infinity];
      skips = false;
    }
    agSplice(engine, position, Math.min(found ? start : end, agEndOf(input)), "");
    if (found && found[1] < Infinity)
      found[1] -= start;
  }
  const [{ moves: count, draft: { block } }, reach] = found;
  engine.repairedTo = position;
  engine.foresight = undefined;
  for (const [subject, state] of moves.slice(0, count)) {
    if (subject < 0)
      agReduce(engine, ~subject);
    else
      agDerive(engine, subject, state);
    engine.repairedTo = engine.position;
    agMark(engine);
  }
  engine.block = block;
  engine.empties = 0;
  // An error that the rehearsal foresaw in the next line's indentation is part of this one.
  if (reach < Infinity && /^[\\n\\r]/.test(input.text.charAt(engine.position - input.base))) {
    engine.excused = engine.position + reach;
  }
  agMark(engine);
}` },

SHIFT_STEP: { name: "AG_SHIFT_STEP", uses: [],
typed: `/** The kinds of step that consume: a character or keyword, one that changes nothing else, a token of \`indentation\`. */
const AG_SHIFT_STEP = 1;`,
untyped: `/** The kinds of step that consume: a character or keyword, one that changes nothing else, a token of \`indentation\`. */
const AG_SHIFT_STEP = 1;` },

RUN_STEP: { name: "AG_RUN_STEP", uses: [],
typed: `const AG_RUN_STEP = 2;`,
untyped: `const AG_RUN_STEP = 2;` },

LAYOUT_STEP: { name: "AG_LAYOUT_STEP", uses: [],
typed: `const AG_LAYOUT_STEP = 3;`,
untyped: `const AG_LAYOUT_STEP = 3;` },

REDUCE_STEP: { name: "AG_REDUCE_STEP", uses: [],
typed: `/** Those that only reduce. They end in a known state, in one that depends on the uncovered entry, or at a fork. */
const AG_REDUCE_STEP = 4;`,
untyped: `/** Those that only reduce. They end in a known state, in one that depends on the uncovered entry, or at a fork. */
const AG_REDUCE_STEP = 4;` },

GOTO_STEP: { name: "AG_GOTO_STEP", uses: [],
typed: `const AG_GOTO_STEP = 5;`,
untyped: `const AG_GOTO_STEP = 5;` },

FORK_STEP: { name: "AG_FORK_STEP", uses: [],
typed: `const AG_FORK_STEP = 6;`,
untyped: `const AG_FORK_STEP = 6;` },

KEYWORD_STEP: { name: "AG_KEYWORD_STEP", uses: [],
typed: `/** Those that do nothing: a keyword has to be looked for first, or the plain parser must go on. */
const AG_KEYWORD_STEP = 7;`,
untyped: `/** Those that do nothing: a keyword has to be looked for first, or the plain parser must go on. */
const AG_KEYWORD_STEP = 7;` },

LEAVE_STEP: { name: "AG_LEAVE_STEP", uses: [],
typed: `const AG_LEAVE_STEP = 8;`,
untyped: `const AG_LEAVE_STEP = 8;` },

Lookahead: { name: "AgLookahead", uses: [],
typed: `/** What stands in the input. */
interface AgLookahead {
  /** That of the character, or the terminal indent or dedent. */
  readonly column: number;
  /** The longest keyword there, or 0. It is undefined if nobody has looked. */
  readonly keyword: number | undefined;
}`,
untyped: `` },

Step: { name: "AgStep", uses: [],
typed: `interface AgStep {
  readonly kind: number;
  /** The top states after it, with the current one last. There are none after a goto. */
  readonly top: readonly number[];
  /** The entry of disregarded text that it ends, as the distance from the top; or 0. */
  readonly skip: number;
  /** It pops entries, pushes a state unless that is -1, and may then pop the rest of a rule. */
  readonly pops: number;
  readonly pushed: number;
  /** What all that adds to the depth: at most 1. */
  readonly growth: number;
  /** The terminal that it shifts, or the left side of the last rule. */
  readonly token: number;
  /** The number of that rule's action, or 1 if the terminal's value is read; or 0. */
  readonly effect: number;
  /** It may have seen the newline token, which must then be whole before the step is taken. */
  readonly seesNewline: boolean;
}`,
untyped: `` },

LONGEST_STEP: { name: "AG_LONGEST_STEP", uses: [],
typed: `/** The most actions in one step. */
const AG_LONGEST_STEP = 64;`,
untyped: `/** The most actions in one step. */
const AG_LONGEST_STEP = 64;` },

emptyStep: { name: "agEmptyStep", uses: ["Step"],
typed: `function agEmptyStep(kind: number): AgStep {
  return { kind, top: [], skip: 0, pops: 0, pushed: -1, growth: 0, token: 0, effect: 0, seesNewline: false };
}`,
untyped: `function agEmptyStep(kind) {
  return { kind, top: [], skip: 0, pops: 0, pushed: -1, growth: 0, token: 0, effect: 0, seesNewline: false };
}` },

seenBy: { name: "agSeenBy", uses: ["Tables","Lookahead","isListed","holds","LEAVE_STEP","keywordIn","listsKeywordFrom","KEYWORD_STEP"],
typed: `/** The terminal that a state sees, or the complement of the kind of step that has to find it. */
function agSeenBy(tables: AgTables, state: number, { column, keyword }: AgLookahead): number {
  const { indentation, keywords, terminals, columns } = tables;
  const terminal = terminals[column]!;
  if (indentation && agIsListed(tables, state, indentation.newline)) {
    if (column === columns[10] || column === columns[13]) return indentation.newline;
    if (agHolds(tables.eofTerminals, terminal)) return ~AG_LEAVE_STEP;
  }
  if (keyword !== undefined) return agKeywordIn(tables, state, keyword) || terminal;
  const first = keywords?.firsts[column];
  return first && agListsKeywordFrom(tables, state, first) ? ~AG_KEYWORD_STEP : terminal;
}`,
untyped: `/** The terminal that a state sees, or the complement of the kind of step that has to find it. */
function agSeenBy(tables, state, { column, keyword }) {
  const { indentation, keywords, terminals, columns } = tables;
  const terminal = terminals[column];
  if (indentation && agIsListed(tables, state, indentation.newline)) {
    if (column === columns[10] || column === columns[13])
      return indentation.newline;
    if (agHolds(tables.eofTerminals, terminal))
      return ~AG_LEAVE_STEP;
  }
  if (keyword !== undefined)
    return agKeywordIn(tables, state, keyword) || terminal;
  const first = keywords?.firsts[column];
  return first && agListsKeywordFrom(tables, state, first) ? ~AG_KEYWORD_STEP : terminal;
}` },

kindOfShift: { name: "agKindOfShift", uses: ["Tables","LAYOUT_STEP","SHIFT_STEP"],
typed: `function agKindOfShift({ indentation: layout }: AgTables, terminal: number): number {
  return layout && [layout.newline, layout.indent, layout.dedent].includes(terminal) ? AG_LAYOUT_STEP : AG_SHIFT_STEP;
}`,
untyped: `function agKindOfShift({ indentation: layout }, terminal) {
  return layout && [layout.newline, layout.indent, layout.dedent].includes(terminal) ? AG_LAYOUT_STEP : AG_SHIFT_STEP;
}` },

fuse: { name: "agFuse", uses: ["Tables","Demands","Lookahead","Choice","Step","emptyStep","LEAVE_STEP","LONGEST_STEP","readsInput","seenBy","KEYWORD_STEP","actionAt","FORK_STEP","ERROR","ACCEPT","NO_EFFECT","NOTES_SKIP","GOTO_STEP","REDUCE_STEP","gotoAt","kindOfShift"],
typed: `/** The longest step from some top states. At a fork it starts with the choice, if one is given. */
function agFuse(
  tables: AgTables,
  demands: AgDemands,
  from: readonly number[],
  next: AgLookahead,
  choice?: AgChoice,
): AgStep {
  const top = from.slice();
  const entries = from.length - 1;
  /** How many of the known entries are still there. */
  let kept = entries;
  let skip = 0;
  let seesNewline = false;
  let shifted: { terminal: number; slot: number; isRead: boolean } | undefined;
  const pushes = (): number => top.length - 1 - kept;
  const stepSoFar = (kind: number, token = 0, effect = 0, slot = top.length - 2): AgStep => {
    const pushed = pushes() > 0 ? top[kept]! : -1;
    const growth = slot + 1 - entries;
    return { kind, top: top.slice(), skip, pops: entries - kept, pushed, growth, token, effect, seesNewline };
  };

  let best = agEmptyStep(AG_LEAVE_STEP);
  for (let count = 0; count < AG_LONGEST_STEP; count++) {
    const state = top[top.length - 1]!;
    const reads = agReadsInput(tables, state);
    if (reads && shifted) break;
    const given = count === 0 ? choice : undefined;
    const terminal = given?.terminal ?? (reads ? agSeenBy(tables, state, next) : 0);
    if (terminal < 0) return terminal === ~AG_KEYWORD_STEP ? agEmptyStep(AG_KEYWORD_STEP) : best;
    if (terminal === tables.indentation?.newline) seesNewline = true;
    const action = given?.action ?? agActionAt(tables, state, terminal);
    if (action >= tables.firstFork) return pushes() > 1 ? best : stepSoFar(AG_FORK_STEP);
    if (action > AG_ERROR) shifted = { terminal, slot: top.push(action) - 2, isRead: demands.valueUses[action] === 1 };
    else {
      // The plain parser lets a procedure choose among left sides.
      if (action >= AG_ACCEPT || tables.ruleTokens[~action]! < 0) break;
      const token = tables.ruleTokens[~action]!;
      const length = tables.ruleLengths[~action]!;
      const effect = demands.effects[~action]!;
      const slot = top.length - 1 - length;
      // A step knows only the position before its shift.
      if (shifted && (effect !== AG_NO_EFFECT || length === 0 || slot < 0)) break;
      // Disregarded text that this very step has pushed is empty, and need not be noted.
      if (effect === AG_NOTES_SKIP && slot + 1 < kept) {
        if (skip > 0) break;
        skip = entries - slot - 1;
      }
      if (length === 0) top.push(state);
      const isLast = effect > AG_NO_EFFECT || slot < 0;
      if (isLast && pushes() > 1) break;
      const last = isLast && stepSoFar(slot < 0 ? AG_GOTO_STEP : AG_REDUCE_STEP, token, Math.max(effect, AG_NO_EFFECT), slot);
      top.length = Math.max(slot + 1, 0);
      if (slot >= 0) top.push(agGotoAt(tables, top[slot]!, token));
      if (last) return { ...last, top };
      kept = Math.min(kept, slot + 1);
    }
    if (pushes() > 1) continue;
    const keepsValue = shifted?.isRead && shifted.slot === kept && pushes() > 0;
    best = shifted
      ? stepSoFar(agKindOfShift(tables, shifted.terminal), shifted.terminal, keepsValue ? 1 : 0)
      : stepSoFar(AG_REDUCE_STEP);
  }
  return best;
}`,
untyped: `/** The longest step from some top states. At a fork it starts with the choice, if one is given. */
function agFuse(tables, demands, from, next, choice) {
  const top = from.slice();
  const entries = from.length - 1;
  /** How many of the known entries are still there. */
  let kept = entries;
  let skip = 0;
  let seesNewline = false;
  let shifted;
  const pushes = () => top.length - 1 - kept;
  const stepSoFar = (kind, token = 0, effect = 0, slot = top.length - 2) => {
    const pushed = pushes() > 0 ? top[kept] : -1;
    const growth = slot + 1 - entries;
    return { kind, top: top.slice(), skip, pops: entries - kept, pushed, growth, token, effect, seesNewline };
  };
  let best = agEmptyStep(AG_LEAVE_STEP);
  for (let count = 0; count < AG_LONGEST_STEP; count++) {
    const state = top[top.length - 1];
    const reads = agReadsInput(tables, state);
    if (reads && shifted)
      break;
    const given = count === 0 ? choice : undefined;
    const terminal = given?.terminal ?? (reads ? agSeenBy(tables, state, next) : 0);
    if (terminal < 0)
      return terminal === ~AG_KEYWORD_STEP ? agEmptyStep(AG_KEYWORD_STEP) : best;
    if (terminal === tables.indentation?.newline)
      seesNewline = true;
    const action = given?.action ?? agActionAt(tables, state, terminal);
    if (action >= tables.firstFork)
      return pushes() > 1 ? best : stepSoFar(AG_FORK_STEP);
    if (action > AG_ERROR)
      shifted = { terminal, slot: top.push(action) - 2, isRead: demands.valueUses[action] === 1 };
    else {
      // The plain parser lets a procedure choose among left sides.
      if (action >= AG_ACCEPT || tables.ruleTokens[~action] < 0)
        break;
      const token = tables.ruleTokens[~action];
      const length = tables.ruleLengths[~action];
      const effect = demands.effects[~action];
      const slot = top.length - 1 - length;
      // A step knows only the position before its shift.
      if (shifted && (effect !== AG_NO_EFFECT || length === 0 || slot < 0))
        break;
      // Disregarded text that this very step has pushed is empty, and need not be noted.
      if (effect === AG_NOTES_SKIP && slot + 1 < kept) {
        if (skip > 0)
          break;
        skip = entries - slot - 1;
      }
      if (length === 0)
        top.push(state);
      const isLast = effect > AG_NO_EFFECT || slot < 0;
      if (isLast && pushes() > 1)
        break;
      const last = isLast && stepSoFar(slot < 0 ? AG_GOTO_STEP : AG_REDUCE_STEP, token, Math.max(effect, AG_NO_EFFECT), slot);
      top.length = Math.max(slot + 1, 0);
      if (slot >= 0)
        top.push(agGotoAt(tables, top[slot], token));
      if (last)
        return { ...last, top };
      kept = Math.min(kept, slot + 1);
    }
    if (pushes() > 1)
      continue;
    const keepsValue = shifted?.isRead && shifted.slot === kept && pushes() > 0;
    best = shifted
      ? stepSoFar(agKindOfShift(tables, shifted.terminal), shifted.terminal, keepsValue ? 1 : 0)
      : stepSoFar(AG_REDUCE_STEP);
  }
  return best;
}` },

Level: { name: "AgLevel", uses: ["Cursor","Vertex"],
typed: `/** The readings that have consumed the same input. */
interface AgLevel extends AgCursor {
  /** Infinite for those that have accepted. */
  readonly time: number;
  /** The first \`shifted\` were entered by a shift, and the first \`done\` have made their moves. */
  readonly vertices: AgVertex[];
  shifted: number;
  done: number;
}`,
untyped: `` },

Vertex: { name: "AgVertex", uses: ["Level","Edge","Reduction"],
typed: `interface AgVertex {
  readonly state: number;
  /** Its place on the real stack, or -1. */
  readonly depth: number;
  /** The number of entries under it, on its first way down. */
  readonly height: number;
  /** It has one way down, with no decision on it. So the edges onto it hold the choice at the first fork. */
  readonly plain: boolean;
  /** The unique vertices on top of it. */
  chained: AgVertex[] | undefined;
  /** Until its level is done, it may get more edges. */
  level: AgLevel | undefined;
  edges: AgEdge[];
  /** The edges that have been made onto it from the level \`aboveIn\`. */
  above: AgEdge[] | undefined;
  aboveIn: AgLevel | undefined;
  /** The reductions that have passed through it, for the edges still to come. */
  waiting: AgReduction[] | undefined;
  /** The range of the ranks that its readings took at the first fork. */
  lowest: number;
  highest: number;
}`,
untyped: `` },

Edge: { name: "AgEdge", uses: ["Vertex","Decisions"],
typed: `/** A stack entry, with the best way in which it came about. */
interface AgEdge {
  readonly top: AgVertex;
  readonly below: AgVertex;
  decisions: AgDecisions | undefined;
}`,
untyped: `` },

Reduction: { name: "AgReduction", uses: ["Vertex","Decisions","Edge"],
typed: `/** A reduction that has reached a vertex, with \`pops\` entries still to go. */
interface AgReduction {
  readonly vertex: AgVertex;
  readonly rule: number;
  readonly pops: number;
  readonly decisions: AgDecisions | undefined;
  /** The edge that it has just come through, and that edge's decisions at the time. */
  readonly edge?: AgEdge;
  readonly edgeDecisions?: AgDecisions | undefined;
}`,
untyped: `` },

Graph: { name: "AgGraph", uses: ["Engine","Level","Vertex","Reduction","Watcher"],
typed: `interface AgGraph {
  readonly engine: AgEngine;
  /** The levels still to do, earliest first. */
  readonly levels: AgLevel[];
  /** The vertices of the real stack, by their distance from its top. */
  readonly real: AgVertex[];
  /** Those still to go on, the highest last. In that order an edge has its best decisions before they are passed on. */
  readonly reductions: AgReduction[];
  steps: number;
  readonly watcher: AgWatcher;
}`,
untyped: `` },

Watcher: { name: "AgWatcher", uses: [],
typed: `/** Hears of all that the readings look at, besides the column of each level. */
interface AgWatcher {
  state(state: number, position: number): void;
  /** An entry of the real stack, by its distance from the top. */
  entry(distance: number): void;
}`,
untyped: `` },

MOST_PATHS: { name: "AG_MOST_PATHS", uses: [],
typed: `/** More ways down from one vertex are left in the graph, besides those that reductions into the real stack can add. */
const AG_MOST_PATHS = 64;`,
untyped: `/** More ways down from one vertex are left in the graph, besides those that reductions into the real stack can add. */
const AG_MOST_PATHS = 64;` },

createVertex: { name: "agCreateVertex", uses: ["Level","Vertex"],
typed: `function agCreateVertex(state: number, height: number, kind: "real" | "plain" | "shared", level?: AgLevel): AgVertex {
  return {
    state,
    depth: kind === "real" ? height : -1,
    height,
    plain: kind !== "shared",
    chained: undefined,
    level,
    edges: [],
    above: undefined,
    aboveIn: undefined,
    waiting: undefined,
    lowest: 1e9,
    highest: -1,
  };
}`,
untyped: `function agCreateVertex(state, height, kind, level) {
  return {
    state,
    depth: kind === "real" ? height : -1,
    height,
    plain: kind !== "shared",
    chained: undefined,
    level,
    edges: [],
    above: undefined,
    aboveIn: undefined,
    waiting: undefined,
    lowest: 1e9,
    highest: -1,
  };
}` },

realVertex: { name: "agRealVertex", uses: ["Graph","Vertex","createVertex"],
typed: `function agRealVertex({ engine, real, watcher }: AgGraph, depth: number): AgVertex {
  const distance = engine.depth - depth;
  if (distance > 0) watcher.entry(distance);
  return real[distance] ??= agCreateVertex(engine.states[depth]!, depth, "real");
}`,
untyped: `function agRealVertex({ engine, real, watcher }, depth) {
  const distance = engine.depth - depth;
  if (distance > 0)
    watcher.entry(distance);
  return real[distance] ??= agCreateVertex(engine.states[depth], depth, "real");
}` },

createLevel: { name: "agCreateLevel", uses: ["Cursor","Level"],
typed: `function agCreateLevel({ position, empties, block }: AgCursor, time: number): AgLevel {
  return { position, empties, block, time, vertices: [], shifted: 0, done: 0 };
}`,
untyped: `function agCreateLevel({ position, empties, block }, time) {
  return { position, empties, block, time, vertices: [], shifted: 0, done: 0 };
}` },

createGraph: { name: "agCreateGraph", uses: ["Engine","Watcher","Graph","createVertex","createLevel","timeOf"],
typed: `function agCreateGraph(engine: AgEngine, watcher: AgWatcher): AgGraph {
  const top = agCreateVertex(engine.state, engine.depth, "real");
  const first = agCreateLevel(engine, agTimeOf(engine));
  first.vertices.push(top);
  return { engine, levels: [first], real: [top], reductions: [], steps: 0, watcher };
}`,
untyped: `function agCreateGraph(engine, watcher) {
  const top = agCreateVertex(engine.state, engine.depth, "real");
  const first = agCreateLevel(engine, agTimeOf(engine));
  first.vertices.push(top);
  return { engine, levels: [first], real: [top], reductions: [], steps: 0, watcher };
}` },

advanceLevel: { name: "agAdvanceLevel", uses: ["Graph","choicesAt","endOf","ACCEPT","starve","decision","schedule","ERROR","levelAfter","link","pop","noteRanks","chainBelow"],
typed: `/** Makes the moves of the earliest level. It stops short, and can be called again, if the engine is starved. */
function agAdvanceLevel(graph: AgGraph): void {
  const { engine, reductions } = graph;
  const { tables, input } = engine;
  const level = graph.levels[0]!;
  engine.starved = false;
  for (const { vertices } = level; level.done < vertices.length && graph.steps <= tables.maxLookAhead; level.done++) {
    const vertex = vertices[level.done]!;
    graph.watcher.state(vertex.state, level.position);
    const choices = agChoicesAt(engine, vertex.state, level);
    const isEnd = level.position >= agEndOf(input);
    if (isEnd && !input.ended && choices.some(({ action }) => action === AG_ACCEPT)) agStarve(engine);
    if (engine.starved) return;
    for (let rank = 0; rank < choices.length; rank++) {
      const { action, terminal, length } = choices[rank]!;
      const decisions = choices.length > 1 ? agDecision(vertex.state, level.time, rank) : undefined;
      if (action < AG_ACCEPT) agSchedule(graph, { vertex, rule: ~action, pops: tables.ruleLengths[~action]!, decisions });
      else if (action > AG_ERROR || isEnd) {
        const next = agLevelAfter(graph, level, action === AG_ACCEPT ? undefined : terminal, length);
        agLink(graph, next, action, vertex, decisions);
        next.shifted = next.vertices.length;
      }
    }
    while (reductions.length > 0 && graph.steps <= tables.maxLookAhead) agPop(graph, level, reductions.pop()!);
  }
  graph.levels.shift();
  for (let changed = true; changed;) changed = level.vertices.filter(agNoteRanks).length > 0;
  for (const { vertices } of graph.levels) {
    for (const vertex of vertices) {
      agChainBelow(graph, level, vertex);
      agNoteRanks(vertex);
    }
  }
  for (const vertex of level.vertices) vertex.level = vertex.waiting = undefined;
}`,
untyped: `/** Makes the moves of the earliest level. It stops short, and can be called again, if the engine is starved. */
function agAdvanceLevel(graph) {
  const { engine, reductions } = graph;
  const { tables, input } = engine;
  const level = graph.levels[0];
  engine.starved = false;
  for (const { vertices } = level; level.done < vertices.length && graph.steps <= tables.maxLookAhead; level.done++) {
    const vertex = vertices[level.done];
    graph.watcher.state(vertex.state, level.position);
    const choices = agChoicesAt(engine, vertex.state, level);
    const isEnd = level.position >= agEndOf(input);
    if (isEnd && !input.ended && choices.some(({ action }) => action === AG_ACCEPT))
      agStarve(engine);
    if (engine.starved)
      return;
    for (let rank = 0; rank < choices.length; rank++) {
      const { action, terminal, length } = choices[rank];
      const decisions = choices.length > 1 ? agDecision(vertex.state, level.time, rank) : undefined;
      if (action < AG_ACCEPT)
        agSchedule(graph, { vertex, rule: ~action, pops: tables.ruleLengths[~action], decisions });
      else if (action > AG_ERROR || isEnd) {
        const next = agLevelAfter(graph, level, action === AG_ACCEPT ? undefined : terminal, length);
        agLink(graph, next, action, vertex, decisions);
        next.shifted = next.vertices.length;
      }
    }
    while (reductions.length > 0 && graph.steps <= tables.maxLookAhead)
      agPop(graph, level, reductions.pop());
  }
  graph.levels.shift();
  for (let changed = true; changed;)
    changed = level.vertices.filter(agNoteRanks).length > 0;
  for (const { vertices } of graph.levels) {
    for (const vertex of vertices) {
      agChainBelow(graph, level, vertex);
      agNoteRanks(vertex);
    }
  }
  for (const vertex of level.vertices)
    vertex.level = vertex.waiting = undefined;
}` },

chainBelow: { name: "agChainBelow", uses: ["Graph","Level","Vertex","MOST_PATHS","joinDecisions","Edge","chain","winsTie"],
typed: `/** Replaces the part of the graph between a vertex and the older levels by chains. */
function agChainBelow(graph: AgGraph, level: AgLevel, top: AgVertex): void {
  const paths = top.edges.map(({ below, decisions }) => ({ below, decisions, states: [] as number[] }));
  for (const { below, decisions, states } of paths) {
    if (below.level !== level) continue;
    if (paths.length + below.edges.length > AG_MOST_PATHS + 2 * graph.engine.depth) return;
    for (const edge of below.edges) {
      paths.push({
        below: edge.below,
        decisions: agJoinDecisions(edge.decisions, decisions),
        states: [below.state, ...states],
      });
    }
  }
  const edges = new Map<AgVertex, AgEdge>();
  for (const { below: base, decisions, states } of paths) {
    if (base.level === level) continue;
    const below = states.reduce((vertex, state) => agChain(graph, vertex, state), base);
    const edge = edges.get(below);
    if (!edge || agWinsTie(decisions, edge.decisions)) edges.set(below, { top, below, decisions });
  }
  top.edges = [...edges.values()];
}`,
untyped: `/** Replaces the part of the graph between a vertex and the older levels by chains. */
function agChainBelow(graph, level, top) {
  const paths = top.edges.map(({ below, decisions }) => ({ below, decisions, states: [] }));
  for (const { below, decisions, states } of paths) {
    if (below.level !== level)
      continue;
    if (paths.length + below.edges.length > AG_MOST_PATHS + 2 * graph.engine.depth)
      return;
    for (const edge of below.edges) {
      paths.push({
        below: edge.below,
        decisions: agJoinDecisions(edge.decisions, decisions),
        states: [below.state, ...states],
      });
    }
  }
  const edges = new Map();
  for (const { below: base, decisions, states } of paths) {
    if (base.level === level)
      continue;
    const below = states.reduce((vertex, state) => agChain(graph, vertex, state), base);
    const edge = edges.get(below);
    if (!edge || agWinsTie(decisions, edge.decisions))
      edges.set(below, { top, below, decisions });
  }
  top.edges = [...edges.values()];
}` },

chain: { name: "agChain", uses: ["Graph","Vertex","realVertex","createVertex"],
typed: `/** The unique vertex for a state on top of another. */
function agChain(graph: AgGraph, below: AgVertex, state: number): AgVertex {
  const real = below.depth >= 0 && below.depth < graph.engine.depth ? agRealVertex(graph, below.depth + 1) : undefined;
  let top = real?.state === state ? real : below.chained?.find((vertex) => vertex.state === state);
  if (top) return top;
  (below.chained ??= []).push(top = agCreateVertex(state, below.height + 1, below.plain ? "plain" : "shared"));
  top.edges.push({ top, below, decisions: undefined });
  top.lowest = below.lowest;
  top.highest = below.highest;
  return top;
}`,
untyped: `/** The unique vertex for a state on top of another. */
function agChain(graph, below, state) {
  const real = below.depth >= 0 && below.depth < graph.engine.depth ? agRealVertex(graph, below.depth + 1) : undefined;
  let top = real?.state === state ? real : below.chained?.find((vertex) => vertex.state === state);
  if (top)
    return top;
  (below.chained ??= []).push(top = agCreateVertex(state, below.height + 1, below.plain ? "plain" : "shared"));
  top.edges.push({ top, below, decisions: undefined });
  top.lowest = below.lowest;
  top.highest = below.highest;
  return top;
}` },

lowestVia: { name: "agLowestVia", uses: ["Edge"],
typed: `function agLowestVia({ below, decisions }: AgEdge): number {
  return below.plain ? decisions!.rank : below.lowest;
}`,
untyped: `function agLowestVia({ below, decisions }) {
  return below.plain ? decisions.rank : below.lowest;
}` },

noteRanks: { name: "agNoteRanks", uses: ["Vertex","lowestVia"],
typed: `/** Works out the range of a vertex from its edges, and tells whether that has changed. */
function agNoteRanks(vertex: AgVertex): boolean {
  let [lowest, highest] = [1e9, -1];
  for (const edge of vertex.edges) {
    lowest = Math.min(lowest, agLowestVia(edge));
    highest = Math.max(highest, edge.below.plain ? edge.decisions!.rank : edge.below.highest);
  }
  const changed = lowest !== vertex.lowest || highest !== vertex.highest;
  vertex.lowest = lowest;
  vertex.highest = highest;
  return changed;
}`,
untyped: `/** Works out the range of a vertex from its edges, and tells whether that has changed. */
function agNoteRanks(vertex) {
  let [lowest, highest] = [1e9, -1];
  for (const edge of vertex.edges) {
    lowest = Math.min(lowest, agLowestVia(edge));
    highest = Math.max(highest, edge.below.plain ? edge.decisions.rank : edge.below.highest);
  }
  const changed = lowest !== vertex.lowest || highest !== vertex.highest;
  vertex.lowest = lowest;
  vertex.highest = highest;
  return changed;
}` },

isSameBlock: { name: "agIsSameBlock", uses: ["Block"],
typed: `function agIsSameBlock(left: AgBlock | undefined, right: AgBlock | undefined): boolean {
  if (left?.lineWidth !== right?.lineWidth) return false;
  while (left !== right && left?.width === right?.width) [left, right] = [left!.outer, right!.outer];
  return left === right;
}`,
untyped: `function agIsSameBlock(left, right) {
  if (left?.lineWidth !== right?.lineWidth)
    return false;
  while (left !== right && left?.width === right?.width)
    [left, right] = [left.outer, right.outer];
  return left === right;
}` },

levelAfter: { name: "agLevelAfter", uses: ["Graph","Level","advance","timeOf","isSameBlock","createLevel"],
typed: `/** The level after a terminal, or after accepting if there is none. */
function agLevelAfter({ engine, levels }: AgGraph, from: AgLevel, terminal: number | undefined, length: number): AgLevel {
  const cursor = { position: from.position, empties: from.empties, block: from.block };
  if (terminal !== undefined) agAdvance(engine, cursor, terminal, length);
  const time = terminal === undefined ? Infinity : agTimeOf(cursor);
  let index = 1;
  for (; index < levels.length && levels[index]!.time <= time; index++) {
    if (levels[index]!.time === time && agIsSameBlock(levels[index]!.block, cursor.block)) return levels[index]!;
  }
  levels.splice(index, 0, agCreateLevel(cursor, time));
  return levels[index]!;
}`,
untyped: `/** The level after a terminal, or after accepting if there is none. */
function agLevelAfter({ engine, levels }, from, terminal, length) {
  const cursor = { position: from.position, empties: from.empties, block: from.block };
  if (terminal !== undefined)
    agAdvance(engine, cursor, terminal, length);
  const time = terminal === undefined ? Infinity : agTimeOf(cursor);
  let index = 1;
  for (; index < levels.length && levels[index].time <= time; index++) {
    if (levels[index].time === time && agIsSameBlock(levels[index].block, cursor.block))
      return levels[index];
  }
  levels.splice(index, 0, agCreateLevel(cursor, time));
  return levels[index];
}` },

schedule: { name: "agSchedule", uses: ["Graph","Reduction"],
typed: `function agSchedule({ reductions }: AgGraph, reduction: AgReduction): void {
  let index = reductions.length;
  for (; index > 0 && reductions[index - 1]!.vertex.height > reduction.vertex.height; index--) {
    reductions[index] = reductions[index - 1]!;
  }
  reductions[index] = reduction;
}`,
untyped: `function agSchedule({ reductions }, reduction) {
  let index = reductions.length;
  for (; index > 0 && reductions[index - 1].vertex.height > reduction.vertex.height; index--) {
    reductions[index] = reductions[index - 1];
  }
  reductions[index] = reduction;
}` },

pop: { name: "agPop", uses: ["Graph","Level","Reduction","schedule","through","realVertex","leftSidesOf","gotoAt","link"],
typed: `function agPop(graph: AgGraph, level: AgLevel, reduction: AgReduction): void {
  const { engine } = graph;
  const { vertex, rule, pops, decisions, edge, edgeDecisions } = reduction;
  if (edge?.decisions !== edgeDecisions) return;
  graph.steps++;
  if (pops > 0 && vertex.depth < 0) {
    if (vertex.level) (vertex.waiting ??= []).push(reduction);
    for (let index = vertex.edges.length; index-- > 0;) agSchedule(graph, agThrough(vertex.edges[index]!, reduction));
    return;
  }
  const below = pops === 0 ? vertex : agRealVertex(graph, vertex.depth - pops);
  for (const token of agLeftSidesOf(engine.tables, rule)) {
    const state = agGotoAt(engine.tables, below.state, token);
    if (state > 0) agLink(graph, level, state, below, decisions);
  }
}`,
untyped: `function agPop(graph, level, reduction) {
  const { engine } = graph;
  const { vertex, rule, pops, decisions, edge, edgeDecisions } = reduction;
  if (edge?.decisions !== edgeDecisions)
    return;
  graph.steps++;
  if (pops > 0 && vertex.depth < 0) {
    if (vertex.level)
      (vertex.waiting ??= []).push(reduction);
    for (let index = vertex.edges.length; index-- > 0;)
      agSchedule(graph, agThrough(vertex.edges[index], reduction));
    return;
  }
  const below = pops === 0 ? vertex : agRealVertex(graph, vertex.depth - pops);
  for (const token of agLeftSidesOf(engine.tables, rule)) {
    const state = agGotoAt(engine.tables, below.state, token);
    if (state > 0)
      agLink(graph, level, state, below, decisions);
  }
}` },

through: { name: "agThrough", uses: ["Edge","Reduction","joinDecisions"],
typed: `function agThrough(edge: AgEdge, { rule, pops, decisions }: AgReduction): AgReduction {
  const { below: vertex, decisions: edgeDecisions } = edge;
  return { vertex, rule, pops: pops - 1, decisions: agJoinDecisions(edgeDecisions, decisions), edge, edgeDecisions };
}`,
untyped: `function agThrough(edge, { rule, pops, decisions }) {
  const { below: vertex, decisions: edgeDecisions } = edge;
  return { vertex, rule, pops: pops - 1, decisions: agJoinDecisions(edgeDecisions, decisions), edge, edgeDecisions };
}` },

link: { name: "agLink", uses: ["Graph","Level","Vertex","Decisions","createVertex","winsTie","schedule","through"],
typed: `/** Puts a state on top of a vertex, unless a reading that wins the tie has done so. */
function agLink(graph: AgGraph, level: AgLevel, state: number, below: AgVertex, decisions: AgDecisions | undefined): void {
  graph.steps++;
  let top = level.vertices.find((vertex) => vertex.state === state && vertex.depth < 0);
  if (!top) level.vertices.push(top = agCreateVertex(state, below.height + 1, "shared", level));
  // A shift is made once from each vertex, so only a reduction can come upon an edge again.
  const isReduction = level === graph.levels[0];
  if (isReduction && below.aboveIn !== level) [below.above, below.aboveIn] = [[], level];
  let edge = isReduction ? below.above!.find((each) => each.top === top) : undefined;
  if (edge && !agWinsTie(decisions, edge.decisions)) return;
  if (edge) edge.decisions = decisions;
  else {
    top.edges.push(edge = { top, below, decisions });
    if (isReduction) below.above!.push(edge);
  }
  for (const reduction of top.waiting ?? []) agSchedule(graph, agThrough(edge, reduction));
}`,
untyped: `/** Puts a state on top of a vertex, unless a reading that wins the tie has done so. */
function agLink(graph, level, state, below, decisions) {
  graph.steps++;
  let top = level.vertices.find((vertex) => vertex.state === state && vertex.depth < 0);
  if (!top)
    level.vertices.push(top = agCreateVertex(state, below.height + 1, "shared", level));
  // A shift is made once from each vertex, so only a reduction can come upon an edge again.
  const isReduction = level === graph.levels[0];
  if (isReduction && below.aboveIn !== level)
    [below.above, below.aboveIn] = [[], level];
  let edge = isReduction ? below.above.find((each) => each.top === top) : undefined;
  if (edge && !agWinsTie(decisions, edge.decisions))
    return;
  if (edge)
    edge.decisions = decisions;
  else {
    top.edges.push(edge = { top, below, decisions });
    if (isReduction)
      below.above.push(edge);
  }
  for (const reduction of top.waiting ?? [])
    agSchedule(graph, agThrough(edge, reduction));
}` },

keywordMatcher: { name: "agKeywordMatcher", uses: ["Tables","keywordAfter"],
typed: `/** Gives a faster \`keywordAfter\`. */
function agKeywordMatcher(tables: AgTables): (column: number, text: string, index: number) => number {
  const { firsts, edges, codes, targets, ends } = tables.keywords!;
  /** By node of the trie and code: the next node, or the complement of the longest keyword; 0 until it is needed. */
  const moves = new Int32Array(ends.length << 7);

  function targetOf(node: number, code: number): number {
    for (let edge = edges[node]!; edge < edges[node + 1]!; edge++) if (codes[edge] === code) return targets[edge]!;
    return 0;
  }

  return (column, text, index) => {
    for (let node = firsts[column]!, at = index; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) break;
      const move = node << 7 | code;
      if (moves[move] === 0) moves[move] = targetOf(node, code) || ~agKeywordAfter(tables, column, text, index);
      node = moves[move]!;
      if (node < 0) return ~node;
    }
    return agKeywordAfter(tables, column, text, index);
  };
}`,
untyped: `/** Gives a faster \`keywordAfter\`. */
function agKeywordMatcher(tables) {
  const { firsts, edges, codes, targets, ends } = tables.keywords;
  /** By node of the trie and code: the next node, or the complement of the longest keyword; 0 until it is needed. */
  const moves = new Int32Array(ends.length << 7);
  function targetOf(node, code) {
    for (let edge = edges[node]; edge < edges[node + 1]; edge++)
      if (codes[edge] === code)
        return targets[edge];
    return 0;
  }
  return (column, text, index) => {
    for (let node = firsts[column], at = index; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127)
        break;
      const move = node << 7 | code;
      if (moves[move] === 0)
        moves[move] = targetOf(node, code) || ~agKeywordAfter(tables, column, text, index);
      node = moves[move];
      if (node < 0)
        return ~node;
    }
    return agKeywordAfter(tables, column, text, index);
  };
}` },

ErrorDetails: { name: "AgErrorDetails", uses: ["ParseError"],
typed: `/** What an error may have besides its place. */
interface AgErrorDetails {
  readonly end?: number;
  readonly related?: ParseError["related"];
  readonly edits?: ParseError["edits"];
  /** Goes after the place in the message. */
  readonly hint?: string | undefined;
}`,
untyped: `` },

ParseError: { name: "ParseError", uses: ["Place","ErrorDetails","placeInWords"],
typed: `export class ParseError extends SyntaxError {
  override readonly name = "ParseError";
  /** The message without its place and its hint. */
  readonly reason: string;
  /** In UTF-16 units for a string, in bytes for bytes, and in tokens for tokens. */
  readonly offset: number;
  /** The offset just past the offending text. */
  readonly end: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
  /** The tokens that could have stood here, as the grammar spells them. */
  readonly expected: string[];
  /** What stands here instead. */
  readonly found: string;
  /** The likely cause, if the parser can tell one. */
  readonly hint: string | undefined;
  /** Where the innermost bracket, string or comment that is still open began. */
  readonly related: { message: string; offset: number; line: number; column: number } | undefined;
  /** Under \`repair errors\`: the changes to the input that the parser has assumed. None if it skipped input instead. */
  readonly edits: { start: number; end: number; text: string }[] | undefined;

  constructor(reason: string, place: AgPlace, expected: string[] = [], found: string = "", details: AgErrorDetails = {}) {
    super(\`\${reason} at \${agPlaceInWords(place)}\${details.hint ? \`; \${details.hint}\` : ""}\`);
    this.reason = reason;
    this.offset = place.offset;
    this.end = details.end ?? place.offset;
    this.line = place.line;
    this.column = place.column;
    this.expected = expected;
    this.found = found;
    this.hint = details.hint;
    this.related = details.related;
    this.edits = details.edits;
  }

  /** The message with the line of the source that it is about and a caret, and likewise for the related place. */
  format(source: string | Uint8Array, file: string = "input"): string {
    const decode = (part: typeof source): string => typeof part === "string" ? part : new TextDecoder().decode(part);
    const lines = decode(source).split("\\n");
    const show = ({ line, column }: AgPlace, title: string, width: number): string => {
      const all = [...(lines[line - 1] ?? "").replace(/\\r$/, "").replace(/[^\\P{Cc}\\t]/gu, "\\ufffd")];
      const from = Math.max(column - 81, 0);
      const margin = all.slice(from, column - 1).join("").replace(/[^\\t]/gu, " ");
      const carets = "^".repeat(Math.max(Math.min(width, all.length - column + 1, 40), 1));
      const [number, shown] = [String(line), all.slice(from, from + 120).join("")];
      return \`\${file}:\${line}:\${column}: \${title}\\n  \${number} | \${shown}\\n  \${
        " ".repeat(number.length)
      } | \${margin}\${carets}\`;
    };
    const { reason, hint, related } = this;
    const main = show(
      this,
      reason + (hint ? \`; \${hint}\` : ""),
      [...decode(source.slice(this.offset, this.end))].length,
    );
    return related ? \`\${main}\\n\${show(related, related.message, 1)}\` : main;
  }
}`,
untyped: `export class ParseError extends SyntaxError {
  name = "ParseError";
  /** The message without its place and its hint. */
  reason;
  /** In UTF-16 units for a string, in bytes for bytes, and in tokens for tokens. */
  offset;
  /** The offset just past the offending text. */
  end;
  /** From 1. */
  line;
  /** In code points, from 1. */
  column;
  /** The tokens that could have stood here, as the grammar spells them. */
  expected;
  /** What stands here instead. */
  found;
  /** The likely cause, if the parser can tell one. */
  hint;
  /** Where the innermost bracket, string or comment that is still open began. */
  related;
  /** Under \`repair errors\`: the changes to the input that the parser has assumed. None if it skipped input instead. */
  edits;
  constructor(reason, place, expected = [], found = "", details = {}) {
    super(\`\${reason} at \${agPlaceInWords(place)}\${details.hint ? \`; \${details.hint}\` : ""}\`);
    this.reason = reason;
    this.offset = place.offset;
    this.end = details.end ?? place.offset;
    this.line = place.line;
    this.column = place.column;
    this.expected = expected;
    this.found = found;
    this.hint = details.hint;
    this.related = details.related;
    this.edits = details.edits;
  }
  /** The message with the line of the source that it is about and a caret, and likewise for the related place. */
  format(source, file = "input") {
    const decode = (part) => typeof part === "string" ? part : new TextDecoder().decode(part);
    const lines = decode(source).split("\\n");
    const show = ({ line, column }, title, width) => {
      const all = [...(lines[line - 1] ?? "").replace(/\\r$/, "").replace(/[^\\P{Cc}\\t]/gu, "\\ufffd")];
      const from = Math.max(column - 81, 0);
      const margin = all.slice(from, column - 1).join("").replace(/[^\\t]/gu, " ");
      const carets = "^".repeat(Math.max(Math.min(width, all.length - column + 1, 40), 1));
      const [number, shown] = [String(line), all.slice(from, from + 120).join("")];
      return \`\${file}:\${line}:\${column}: \${title}\\n  \${number} | \${shown}\\n  \${" ".repeat(number.length)} | \${margin}\${carets}\`;
    };
    const { reason, hint, related } = this;
    const main = show(this, reason + (hint ? \`; \${hint}\` : ""), [...decode(source.slice(this.offset, this.end))].length);
    return related ? \`\${main}\\n\${show(related, related.message, 1)}\` : main;
  }
}` },

placeInWords: { name: "agPlaceInWords", uses: ["Place"],
typed: `function agPlaceInWords({ line, column }: AgPlace): string {
  return \`line \${line}, column \${column}\`;
}`,
untyped: `function agPlaceInWords({ line, column }) {
  return \`line \${line}, column \${column}\`;
}` },

problemText: { name: "agProblemText", uses: ["Problem"],
typed: `/** The text of a problem other than a syntax error. */
function agProblemText({ kind, message }: AgProblem): string {
  if (kind === "depth") return "The input is nested too deeply";
  if (kind === "look ahead") return "The input needs too much looking ahead";
  return kind === "indentation" ? "The indentation matches no outer line" : message!;
}`,
untyped: `/** The text of a problem other than a syntax error. */
function agProblemText({ kind, message }) {
  if (kind === "depth")
    return "The input is nested too deeply";
  if (kind === "look ahead")
    return "The input needs too much looking ahead";
  return kind === "indentation" ? "The indentation matches no outer line" : message;
}` },

spell: { name: "agSpell", uses: [],
typed: `/** A character as a grammar would write it. */
function agSpell(code: number): string {
  if (!Number.isInteger(code) || code < 0 || code > 0x10ffff) return String(code);
  const character = String.fromCodePoint(code);
  const letter = "0abtnvfr'\\\\"["\\0\\x07\\b\\t\\n\\v\\f\\r'\\\\".indexOf(character)];
  if (letter) return \`'\\\\\${letter}'\`;
  if (/[ \\p{L}\\p{N}\\p{P}\\p{S}]/u.test(character)) return \`'\${character}'\`;
  return code < 0x80 ? \`'\\\\\${code.toString(8).padStart(3, "0")}'\` : \`'\\\\u{\${code.toString(16).toUpperCase()}}'\`;
}`,
untyped: `/** A character as a grammar would write it. */
function agSpell(code) {
  if (!Number.isInteger(code) || code < 0 || code > 0x10ffff)
    return String(code);
  const character = String.fromCodePoint(code);
  const letter = "0abtnvfr'\\\\"["\\0\\x07\\b\\t\\n\\v\\f\\r'\\\\".indexOf(character)];
  if (letter)
    return \`'\\\\\${letter}'\`;
  if (/[ \\p{L}\\p{N}\\p{P}\\p{S}]/u.test(character))
    return \`'\${character}'\`;
  return code < 0x80 ? \`'\\\\\${code.toString(8).padStart(3, "0")}'\` : \`'\\\\u{\${code.toString(16).toUpperCase()}}'\`;
}` },

foundText: { name: "agFoundText", uses: ["Engine","Vocabulary","Problem","spell"],
typed: `function agFoundText({ input, tables }: AgEngine, { names, tokens, codes }: AgVocabulary, problem: AgProblem): string {
  const at = problem.position - input.base;
  if (problem.found) return names[tokens[problem.found]!]!;
  if (at >= input.text.length) return names[0]!;
  const token = input.tokens.get(problem.position);
  if (!token) return agSpell(input.text.codePointAt(at)!);
  if (token.code === undefined) return "malformed UTF-8";
  const name = Object.keys(codes).find((each) => codes[each] === token.code);
  return name ?? (tables.tokenInput ? String(token.code) : agSpell(token.code));
}`,
untyped: `function agFoundText({ input, tables }, { names, tokens, codes }, problem) {
  const at = problem.position - input.base;
  if (problem.found)
    return names[tokens[problem.found]];
  if (at >= input.text.length)
    return names[0];
  const token = input.tokens.get(problem.position);
  if (!token)
    return agSpell(input.text.codePointAt(at));
  if (token.code === undefined)
    return "malformed UTF-8";
  const name = Object.keys(codes).find((each) => codes[each] === token.code);
  return name ?? (tables.tokenInput ? String(token.code) : agSpell(token.code));
}` },

parseErrorOf: { name: "agParseErrorOf", uses: ["Engine","Vocabulary","Problem","ParseError","placeOf","hasPlace","offsetOf","foundText","problemText","wordingOf","placeInWords"],
typed: `function agParseErrorOf(engine: AgEngine, vocabulary: AgVocabulary, problem: AgProblem): ParseError {
  const { input } = engine;
  const { position, end: after = position } = problem;
  const place = agPlaceOf(input, position);
  const end = agHasPlace(input, after) ? agOffsetOf(input, after) : place.offset;
  if (!problem.expected) {
    const found = problem.kind === "indentation" ? agFoundText(engine, vocabulary, problem) : "";
    return new ParseError(agProblemText(problem), place, [], found, { end });
  }
  const expected = [...new Set(problem.expected.tokens.map((token) => vocabulary.names[token]!))];
  const found = agFoundText(engine, vocabulary, problem);
  const { wanted, seen, isReserved, open, misspelt } = agWordingOf(engine, vocabulary, problem, found);
  const offender = isReserved ? \`the reserved word \${seen}\` : seen;
  const related = open && { message: \`the \${open.name} opens here\`, ...agPlaceOf(input, open.position) };
  const hint = misspelt
    ? \`did you mean "\${misspelt.keyword}"\${misspelt.position < position ? \` instead of '\${misspelt.word}'\` : ""}?\`
    : open?.isToBlame
    ? \`unclosed \${open.name} at \${agPlaceInWords(related!)}\`
    : undefined;
  const reason = wanted ? \`Expected \${wanted} but found \${offender}\` : \`Unexpected \${offender}\`;
  return new ParseError(reason, place, expected, found, { end, related, hint });
}`,
untyped: `function agParseErrorOf(engine, vocabulary, problem) {
  const { input } = engine;
  const { position, end: after = position } = problem;
  const place = agPlaceOf(input, position);
  const end = agHasPlace(input, after) ? agOffsetOf(input, after) : place.offset;
  if (!problem.expected) {
    const found = problem.kind === "indentation" ? agFoundText(engine, vocabulary, problem) : "";
    return new ParseError(agProblemText(problem), place, [], found, { end });
  }
  const expected = [...new Set(problem.expected.tokens.map((token) => vocabulary.names[token]))];
  const found = agFoundText(engine, vocabulary, problem);
  const { wanted, seen, isReserved, open, misspelt } = agWordingOf(engine, vocabulary, problem, found);
  const offender = isReserved ? \`the reserved word \${seen}\` : seen;
  const related = open && { message: \`the \${open.name} opens here\`, ...agPlaceOf(input, open.position) };
  const hint = misspelt
    ? \`did you mean "\${misspelt.keyword}"\${misspelt.position < position ? \` instead of '\${misspelt.word}'\` : ""}?\`
    : open?.isToBlame
      ? \`unclosed \${open.name} at \${agPlaceInWords(related)}\`
      : undefined;
  const reason = wanted ? \`Expected \${wanted} but found \${offender}\` : \`Unexpected \${offender}\`;
  return new ParseError(reason, place, expected, found, { end, related, hint });
}` },

COLUMN_PROBE: { name: "AG_COLUMN_PROBE", uses: [],
typed: `/** What a node looks at. A number from 0 up is the distance of an entry from the top of the stack. */
const AG_COLUMN_PROBE = -1;`,
untyped: `/** What a node looks at. A number from 0 up is the distance of an entry from the top of the stack. */
const AG_COLUMN_PROBE = -1;` },

KEYWORD_PROBE: { name: "AG_KEYWORD_PROBE", uses: [],
typed: `const AG_KEYWORD_PROBE = -2;`,
untyped: `const AG_KEYWORD_PROBE = -2;` },

NO_PROBE: { name: "AG_NO_PROBE", uses: [],
typed: `const AG_NO_PROBE = -3;`,
untyped: `const AG_NO_PROBE = -3;` },

Prediction: { name: "AgPrediction", uses: ["Choice"],
typed: `interface AgPrediction {
  readonly probe: number;
  /** How far to move in the input before a column is read. */
  readonly advance: number;
  /** By what was seen. */
  readonly next: (AgPrediction | undefined)[];
  /** With no probe: the result, unless only a trial can tell. */
  readonly choice: AgChoice | undefined;
}`,
untyped: `` },

Predictor: { name: "AgPredictor", uses: ["Prediction"],
typed: `interface AgPredictor {
  /** By state. */
  readonly roots: (AgPrediction | undefined)[];
  /** The nodes that read a column, by the readings that are then alive. */
  readonly byReadings: Map<string, AgPrediction>;
  size: number;
}`,
untyped: `` },

Trail: { name: "AgTrail", uses: ["Predictor","Prediction"],
typed: `/** The place in the predictor where the next node of a running trial belongs. */
interface AgTrail {
  readonly predictor: AgPredictor;
  slots: (AgPrediction | undefined)[] | undefined;
  index: number;
  /** What the present level has looked at, and the trial's steps before it. */
  readonly probes: Set<number>;
  steps: number;
}`,
untyped: `` },

MOST_PREDICTIONS: { name: "AG_MOST_PREDICTIONS", uses: [],
typed: `const AG_MOST_PREDICTIONS = 100_000;`,
untyped: `const AG_MOST_PREDICTIONS = 100_000;` },

MOST_ENTRIES: { name: "AG_MOST_ENTRIES", uses: [],
typed: `/** Readings with more entries than this are nesting, which no finite automaton can follow. */
const AG_MOST_ENTRIES = 64;`,
untyped: `/** Readings with more entries than this are nesting, which no finite automaton can follow. */
const AG_MOST_ENTRIES = 64;` },

MOST_STEPS: { name: "AG_MOST_STEPS", uses: [],
typed: `/** A level that takes more steps is not recorded, so a walk can tell that its trial would stay within the limit. */
const AG_MOST_STEPS = 1000;`,
untyped: `/** A level that takes more steps is not recorded, so a walk can tell that its trial would stay within the limit. */
const AG_MOST_STEPS = 1000;` },

LONG_WALK: { name: "AG_LONG_WALK", uses: [],
typed: `/** Within the stretch of a long walk, another this long gives way to a trial, which remembers the forks that it meets. */
const AG_LONG_WALK = 64;`,
untyped: `/** Within the stretch of a long walk, another this long gives way to a trial, which remembers the forks that it meets. */
const AG_LONG_WALK = 64;` },

createPredictor: { name: "agCreatePredictor", uses: ["Predictor"],
typed: `function agCreatePredictor(): AgPredictor {
  return { roots: [], byReadings: new Map(), size: 0 };
}`,
untyped: `function agCreatePredictor() {
  return { roots: [], byReadings: new Map(), size: 0 };
}` },

widthAndColumn: { name: "agWidthAndColumn", uses: ["Engine","columnAt"],
typed: `/** The column at a position. A character of two units has one of its own. */
function agWidthAndColumn({ tables, input }: AgEngine, position: number): number {
  const code = input.text.codePointAt(position - input.base)!;
  if (code < 256) return tables.columns[code]!;
  return agColumnAt(tables, input, position, code) + (code > 0xffff ? tables.terminals.length : 0);
}`,
untyped: `/** The column at a position. A character of two units has one of its own. */
function agWidthAndColumn({ tables, input }, position) {
  const code = input.text.codePointAt(position - input.base);
  if (code < 256)
    return tables.columns[code];
  return agColumnAt(tables, input, position, code) + (code > 0xffff ? tables.terminals.length : 0);
}` },

keywordAt: { name: "agKeywordAt", uses: ["Engine","keywordAfter"],
typed: `function agKeywordAt({ tables, input }: AgEngine, position: number, column: number): number {
  const { length } = tables.terminals;
  return agKeywordAfter(tables, column % length, input.text, position - input.base + (column < length ? 1 : 2));
}`,
untyped: `function agKeywordAt({ tables, input }, position, column) {
  const { length } = tables.terminals;
  return agKeywordAfter(tables, column % length, input.text, position - input.base + (column < length ? 1 : 2));
}` },

predict: { name: "agPredict", uses: ["Engine","Predictor","Choice","LONG_WALK","MOST_STEPS","COLUMN_PROBE","widthAndColumn","KEYWORD_PROBE","keywordAt"],
typed: `/** The choice at the engine's fork, if a trial has seen the same before. */
function agPredict(engine: AgEngine, { roots }: AgPredictor): AgChoice | undefined {
  const { states, depth, input, block, tables: { columns } } = engine;
  const { text, base } = input;
  if (block?.lineWidth !== block?.width) return undefined;
  let { position } = engine;
  const longest = position + AG_LONG_WALK < engine.walkedTo ? AG_LONG_WALK : engine.tables.maxLookAhead / AG_MOST_STEPS - 1;
  const limit = Math.min(input.limit, position + longest);
  let column = 0;
  for (let node = roots[engine.state]; node;) {
    const { probe, next } = node;
    if (probe === AG_COLUMN_PROBE) {
      if ((position += node.advance) >= limit) break;
      const code = text.charCodeAt(position - base);
      node = next[column = code < 256 ? columns[code]! : agWidthAndColumn(engine, position)];
    } else if (probe >= 0) node = next[states[depth - probe]!];
    else if (probe === AG_KEYWORD_PROBE) node = next[agKeywordAt(engine, position, column)];
    else {
      if (position > engine.walkedTo) engine.walkedTo = position;
      return node.choice;
    }
  }
  return undefined;
}`,
untyped: `/** The choice at the engine's fork, if a trial has seen the same before. */
function agPredict(engine, { roots }) {
  const { states, depth, input, block, tables: { columns } } = engine;
  const { text, base } = input;
  if (block?.lineWidth !== block?.width)
    return undefined;
  let { position } = engine;
  const longest = position + AG_LONG_WALK < engine.walkedTo ? AG_LONG_WALK : engine.tables.maxLookAhead / AG_MOST_STEPS - 1;
  const limit = Math.min(input.limit, position + longest);
  let column = 0;
  for (let node = roots[engine.state]; node;) {
    const { probe, next } = node;
    if (probe === AG_COLUMN_PROBE) {
      if ((position += node.advance) >= limit)
        break;
      const code = text.charCodeAt(position - base);
      node = next[column = code < 256 ? columns[code] : agWidthAndColumn(engine, position)];
    }
    else if (probe >= 0)
      node = next[states[depth - probe]];
    else if (probe === AG_KEYWORD_PROBE)
      node = next[agKeywordAt(engine, position, column)];
    else {
      if (position > engine.walkedTo)
        engine.walkedTo = position;
      return node.choice;
    }
  }
  return undefined;
}` },

openTrail: { name: "agOpenTrail", uses: ["Engine","Predictor","Trail"],
typed: `function agOpenTrail({ state, block }: AgEngine, predictor: AgPredictor): AgTrail {
  const slots = block?.lineWidth === block?.width ? predictor.roots : undefined;
  return { predictor, slots, index: state, probes: new Set(), steps: 0 };
}`,
untyped: `function agOpenTrail({ state, block }, predictor) {
  const slots = block?.lineWidth === block?.width ? predictor.roots : undefined;
  return { predictor, slots, index: state, probes: new Set(), steps: 0 };
}` },

prediction: { name: "agPrediction", uses: ["Trail","Choice","Prediction"],
typed: `function agPrediction({ predictor }: AgTrail, probe: number, advance: number, choice?: AgChoice): AgPrediction {
  predictor.size++;
  return { probe, advance, next: [], choice };
}`,
untyped: `function agPrediction({ predictor }, probe, advance, choice) {
  predictor.size++;
  return { probe, advance, next: [], choice };
}` },

pass: { name: "agPass", uses: ["Trail","Prediction","MOST_PREDICTIONS","NO_PROBE"],
typed: `function agPass(trail: AgTrail, seen: number, create: () => AgPrediction): void {
  const { slots, index, predictor } = trail;
  const node = slots && (slots[index] ?? (predictor.size < AG_MOST_PREDICTIONS ? slots[index] = create() : undefined));
  trail.slots = node && node.probe !== AG_NO_PROBE ? node.next : undefined;
  trail.index = seen;
}`,
untyped: `function agPass(trail, seen, create) {
  const { slots, index, predictor } = trail;
  const node = slots && (slots[index] ?? (predictor.size < AG_MOST_PREDICTIONS ? slots[index] = create() : undefined));
  trail.slots = node && node.probe !== AG_NO_PROBE ? node.next : undefined;
  trail.index = seen;
}` },

closeTrail: { name: "agCloseTrail", uses: ["Trail","Choice","pass","prediction","NO_PROBE"],
typed: `/** Ends a trail with the trial's result. */
function agCloseTrail(trail: AgTrail, choice?: AgChoice): void {
  agPass(trail, 0, () => agPrediction(trail, AG_NO_PROBE, 0, choice));
}`,
untyped: `/** Ends a trail with the trial's result. */
function agCloseTrail(trail, choice) {
  agPass(trail, 0, () => agPrediction(trail, AG_NO_PROBE, 0, choice));
}` },

noteLevel: { name: "agNoteLevel", uses: ["Trail","Graph","Level","isListed","MOST_STEPS","closeTrail","widthAndColumn","pass","readingsOf","prediction","NO_PROBE","firstLook","COLUMN_PROBE","holds"],
typed: `/** Notes that the trial turns to its earliest level, having been at the given one. */
function agNoteLevel(trail: AgTrail, graph: AgGraph, before: AgLevel): void {
  if (!trail.slots) return;
  const { engine, levels, steps } = graph;
  const { tables, input } = engine;
  const { position } = levels[0]!;
  if (position >= input.limit) return void (trail.slots = undefined);
  const newline = tables.indentation?.newline;
  const sawLayout = before !== levels[0] && newline !== undefined &&
    /[\\n\\r]/.test(input.text.charAt(before.position - input.base)) &&
    before.vertices.some(({ state }) => agIsListed(tables, state, newline));
  if (sawLayout || steps - trail.steps > AG_MOST_STEPS) return agCloseTrail(trail);
  trail.steps = steps;
  trail.probes.clear();
  const column = agWidthAndColumn(engine, position);
  agPass(trail, column, () => {
    const readings = agReadingsOf(graph, before.position);
    if (readings === undefined) return agPrediction(trail, AG_NO_PROBE, 0);
    const { byReadings } = trail.predictor;
    const key = \`\${engine.state} \${trail.slots === trail.predictor.roots || agFirstLook(engine)} \${readings}\`;
    if (!byReadings.has(key)) byReadings.set(key, agPrediction(trail, AG_COLUMN_PROBE, position - before.position));
    return byReadings.get(key)!;
  });
  if (agHolds(tables.eofTerminals, tables.terminals[column % tables.terminals.length]!)) agCloseTrail(trail);
}`,
untyped: `/** Notes that the trial turns to its earliest level, having been at the given one. */
function agNoteLevel(trail, graph, before) {
  if (!trail.slots)
    return;
  const { engine, levels, steps } = graph;
  const { tables, input } = engine;
  const { position } = levels[0];
  if (position >= input.limit)
    return void (trail.slots = undefined);
  const newline = tables.indentation?.newline;
  const sawLayout = before !== levels[0] && newline !== undefined &&
    /[\\n\\r]/.test(input.text.charAt(before.position - input.base)) &&
    before.vertices.some(({ state }) => agIsListed(tables, state, newline));
  if (sawLayout || steps - trail.steps > AG_MOST_STEPS)
    return agCloseTrail(trail);
  trail.steps = steps;
  trail.probes.clear();
  const column = agWidthAndColumn(engine, position);
  agPass(trail, column, () => {
    const readings = agReadingsOf(graph, before.position);
    if (readings === undefined)
      return agPrediction(trail, AG_NO_PROBE, 0);
    const { byReadings } = trail.predictor;
    const key = \`\${engine.state} \${trail.slots === trail.predictor.roots || agFirstLook(engine)} \${readings}\`;
    if (!byReadings.has(key))
      byReadings.set(key, agPrediction(trail, AG_COLUMN_PROBE, position - before.position));
    return byReadings.get(key);
  });
  if (agHolds(tables.eofTerminals, tables.terminals[column % tables.terminals.length]))
    agCloseTrail(trail);
}` },

firstLook: { name: "agFirstLook", uses: ["Engine","widthAndColumn","keywordAt"],
typed: `/** What stands at the fork, on which the meaning of a rank depends. */
function agFirstLook(engine: AgEngine): string {
  const column = agWidthAndColumn(engine, engine.position);
  const { keywords, terminals } = engine.tables;
  return \`\${column} \${keywords?.firsts[column % terminals.length] && agKeywordAt(engine, engine.position, column)}\`;
}`,
untyped: `/** What stands at the fork, on which the meaning of a rank depends. */
function agFirstLook(engine) {
  const column = agWidthAndColumn(engine, engine.position);
  const { keywords, terminals } = engine.tables;
  return \`\${column} \${keywords?.firsts[column % terminals.length] && agKeywordAt(engine, engine.position, column)}\`;
}` },

noteState: { name: "agNoteState", uses: ["Trail","Engine","KEYWORD_PROBE","widthAndColumn","listsKeywordFrom","pass","keywordAt","prediction"],
typed: `/** Notes that a state is about to look at the input. */
function agNoteState(trail: AgTrail, engine: AgEngine, state: number, position: number): void {
  const { tables } = engine;
  if (!trail.slots || trail.probes.has(AG_KEYWORD_PROBE)) return;
  const column = agWidthAndColumn(engine, position);
  const first = tables.keywords?.firsts[column % tables.terminals.length];
  if (!first || !agListsKeywordFrom(tables, state, first)) return;
  trail.probes.add(AG_KEYWORD_PROBE);
  agPass(trail, agKeywordAt(engine, position, column), () => agPrediction(trail, AG_KEYWORD_PROBE, 0));
}`,
untyped: `/** Notes that a state is about to look at the input. */
function agNoteState(trail, engine, state, position) {
  const { tables } = engine;
  if (!trail.slots || trail.probes.has(AG_KEYWORD_PROBE))
    return;
  const column = agWidthAndColumn(engine, position);
  const first = tables.keywords?.firsts[column % tables.terminals.length];
  if (!first || !agListsKeywordFrom(tables, state, first))
    return;
  trail.probes.add(AG_KEYWORD_PROBE);
  agPass(trail, agKeywordAt(engine, position, column), () => agPrediction(trail, AG_KEYWORD_PROBE, 0));
}` },

noteEntry: { name: "agNoteEntry", uses: ["Trail","Engine","pass","prediction"],
typed: `/** Notes that a reduction has uncovered an entry of the real stack. */
function agNoteEntry(trail: AgTrail, { states, depth }: AgEngine, distance: number): void {
  if (!trail.slots || trail.probes.has(distance)) return;
  trail.probes.add(distance);
  agPass(trail, states[depth - distance]!, () => agPrediction(trail, distance, 0));
}`,
untyped: `/** Notes that a reduction has uncovered an entry of the real stack. */
function agNoteEntry(trail, { states, depth }, distance) {
  if (!trail.slots || trail.probes.has(distance))
    return;
  trail.probes.add(distance);
  agPass(trail, states[depth - distance], () => agPrediction(trail, distance, 0));
}` },

readingsOf: { name: "agReadingsOf", uses: ["Graph","Vertex","MOST_ENTRIES"],
typed: `/** A text that is the same for graphs that will fare the same, or nothing if the graph is too large. */
function agReadingsOf({ engine, levels }: AgGraph, from: number): string | undefined {
  const numbers = new Map<AgVertex, number>();
  const numberOf = (vertex: AgVertex): number => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
  let text = levels.map(({ position, vertices }) => \`\${position - from}:\${vertices.map(numberOf)}\`).join(" ");
  let entries = 0;
  for (const { state, depth, edges } of numbers.keys()) {
    if ((entries += edges.length) > AG_MOST_ENTRIES) return undefined;
    const below = edges.map((edge) => \`\${numberOf(edge.below)}\${edge.below.plain ? \`#\${edge.decisions?.rank}\` : ""}\`);
    text += \`;\${state}\${depth < 0 ? \`>\${below}\` : \`@\${engine.depth - depth}\`}\`;
  }
  return text;
}`,
untyped: `/** A text that is the same for graphs that will fare the same, or nothing if the graph is too large. */
function agReadingsOf({ engine, levels }, from) {
  const numbers = new Map();
  const numberOf = (vertex) => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
  let text = levels.map(({ position, vertices }) => \`\${position - from}:\${vertices.map(numberOf)}\`).join(" ");
  let entries = 0;
  for (const { state, depth, edges } of numbers.keys()) {
    if ((entries += edges.length) > AG_MOST_ENTRIES)
      return undefined;
    const below = edges.map((edge) => \`\${numberOf(edge.below)}\${edge.below.plain ? \`#\${edge.decisions?.rank}\` : ""}\`);
    text += \`;\${state}\${depth < 0 ? \`>\${below}\` : \`@\${engine.depth - depth}\`}\`;
  }
  return text;
}` },

SEARCH_STEPS: { name: "AG_SEARCH_STEPS", uses: [],
typed: `/** The most steps of one search. All searches together get \`FIRST_STEPS\`, and more for each character passed. */
const AG_SEARCH_STEPS = 400_000;`,
untyped: `/** The most steps of one search. All searches together get \`FIRST_STEPS\`, and more for each character passed. */
const AG_SEARCH_STEPS = 400_000;` },

FIRST_STEPS: { name: "AG_FIRST_STEPS", uses: [],
typed: `const AG_FIRST_STEPS = 1_000_000;`,
untyped: `const AG_FIRST_STEPS = 1_000_000;` },

STEPS_PER_CHARACTER: { name: "AG_STEPS_PER_CHARACTER", uses: [],
typed: `const AG_STEPS_PER_CHARACTER = 8;`,
untyped: `const AG_STEPS_PER_CHARACTER = 8;` },

DISCOUNT: { name: "AG_DISCOUNT", uses: [],
typed: `/** A search that ends in a repair which gets far counts for less, so that real mistakes do not use up the steps. */
const AG_DISCOUNT = 16;`,
untyped: `/** A search that ends in a repair which gets far counts for less, so that real mistakes do not use up the steps. */
const AG_DISCOUNT = 16;` },

repairErrors: { name: "agRepairErrors", uses: ["Engine","Problem","Task","setAside","replaceFailed","backtrack","report","mark","searchAndEdit","escape","endOf"],
typed: `function* agRepairErrors(engine: AgEngine, problem?: AgProblem): AgTask {
  agSetAside(engine);
  if (!problem) return agReplaceFailed(engine);
  const { position, block } = engine;
  const isNew = position > engine.repairedTo;
  agBacktrack(engine);
  if (block && block.lineWidth > block.width || problem.kind === "indentation") {
    // The line goes on with the block that it is in.
    if (position !== engine.excused) agReport(engine, { ...problem, edits: [] });
    const { lineWidth: width } = block!;
    engine.block = width > block!.width ? { ...block!, width, outer: block, ignored: true } : { ...block!, width };
    return agMark(engine);
  }
  const isPending = block?.lineWidth !== block?.width;
  if (isNew && !isPending && (yield* agSearchAndEdit(engine, problem))) return;
  if (isNew) agReport(engine, { ...problem, edits: [] });
  yield* agEscape(engine, !isNew && !isPending && position < agEndOf(engine.input));
}`,
untyped: `function* agRepairErrors(engine, problem) {
  agSetAside(engine);
  if (!problem)
    return agReplaceFailed(engine);
  const { position, block } = engine;
  const isNew = position > engine.repairedTo;
  agBacktrack(engine);
  if (block && block.lineWidth > block.width || problem.kind === "indentation") {
    // The line goes on with the block that it is in.
    if (position !== engine.excused)
      agReport(engine, { ...problem, edits: [] });
    const { lineWidth: width } = block;
    engine.block = width > block.width ? { ...block, width, outer: block, ignored: true } : { ...block, width };
    return agMark(engine);
  }
  const isPending = block?.lineWidth !== block?.width;
  if (isNew && !isPending && (yield* agSearchAndEdit(engine, problem)))
    return;
  if (isNew)
    agReport(engine, { ...problem, edits: [] });
  yield* agEscape(engine, !isNew && !isPending && position < agEndOf(engine.input));
}` },

searchAndEdit: { name: "agSearchAndEdit", uses: ["Engine","Problem","Task","SEARCH_STEPS","FIRST_STEPS","STEPS_PER_CHARACTER","readPast","HORIZON","openStage","LOOK_BACK","earliestDraft","entryBefore","searchRepair","FAR","DISCOUNT","report","withMarkMovedBack","cut","moveWindow","splice","mark"],
typed: `/** Whether a repair was found, reported and made. */
function* agSearchAndEdit(engine: AgEngine, problem: AgProblem): AgTask<boolean> {
  const { input, position } = engine;
  const budget = Math.min(AG_SEARCH_STEPS, AG_FIRST_STEPS + AG_STEPS_PER_CHARACTER * position - engine.searched);
  if (budget <= 0) return false;
  yield* agReadPast(engine, position + AG_HORIZON);
  const stage = agOpenStage(engine, Math.max(position - AG_LOOK_BACK, 0), position + AG_HORIZON);
  const [depth, draft] = agEarliestDraft(engine, stage);
  const previous = agEntryBefore(engine, stage, depth, draft.rest);
  // Procedures may have run on that token, but none runs on it twice if it is replaced.
  const beforeWord = previous?.isToken ? previous.draft : undefined;
  const found = agSearchRepair(stage, draft, beforeWord, problem, budget);
  engine.searched += found && found.reach > position + AG_FAR ? stage.steps / AG_DISCOUNT : stage.steps;
  if (!found) return false;

  const { edits, origin } = found;
  agReport(engine, { ...problem, edits: agWithMarkMovedBack(stage, edits, origin, previous?.end ?? origin) });
  const kept = origin < draft.rest ? previous!.depth : depth;
  if (kept < engine.depth) {
    agCut(engine, kept);
    agMoveWindow(input, engine.position = origin);
    engine.skipEnd = 0;
  }
  let growth = 0;
  for (const { start, end, text } of found.changes) {
    agSplice(engine, start + growth, end + growth, text);
    growth += text.length - (end - start);
  }
  engine.repairedTo = Math.max(position, found.draft.rest) + growth;
  engine.foresight = undefined;
  agMark(engine);
  return true;
}`,
untyped: `/** Whether a repair was found, reported and made. */
function* agSearchAndEdit(engine, problem) {
  const { input, position } = engine;
  const budget = Math.min(AG_SEARCH_STEPS, AG_FIRST_STEPS + AG_STEPS_PER_CHARACTER * position - engine.searched);
  if (budget <= 0)
    return false;
  yield* agReadPast(engine, position + AG_HORIZON);
  const stage = agOpenStage(engine, Math.max(position - AG_LOOK_BACK, 0), position + AG_HORIZON);
  const [depth, draft] = agEarliestDraft(engine, stage);
  const previous = agEntryBefore(engine, stage, depth, draft.rest);
  // Procedures may have run on that token, but none runs on it twice if it is replaced.
  const beforeWord = previous?.isToken ? previous.draft : undefined;
  const found = agSearchRepair(stage, draft, beforeWord, problem, budget);
  engine.searched += found && found.reach > position + AG_FAR ? stage.steps / AG_DISCOUNT : stage.steps;
  if (!found)
    return false;
  const { edits, origin } = found;
  agReport(engine, { ...problem, edits: agWithMarkMovedBack(stage, edits, origin, previous?.end ?? origin) });
  const kept = origin < draft.rest ? previous.depth : depth;
  if (kept < engine.depth) {
    agCut(engine, kept);
    agMoveWindow(input, engine.position = origin);
    engine.skipEnd = 0;
  }
  let growth = 0;
  for (const { start, end, text } of found.changes) {
    agSplice(engine, start + growth, end + growth, text);
    growth += text.length - (end - start);
  }
  engine.repairedTo = Math.max(position, found.draft.rest) + growth;
  engine.foresight = undefined;
  agMark(engine);
  return true;
}` },

earliestDraft: { name: "agEarliestDraft", uses: ["Engine","Stage","Draft","LOOK_BACK","draftOf","rehearse"],
typed: `/** The lowest depth, near the error, from which the input can be read again with no procedure running twice. */
function agEarliestDraft(engine: AgEngine, stage: AgStage): [depth: number, draft: AgDraft] {
  const { tables, states, starts, depth, state, position, block } = engine;
  const { anchors } = tables.repair!;
  const earliest = Math.max(position - AG_LOOK_BACK + 1, engine.repairedTo, block?.lineStart ?? 0);
  let best: [number, AgDraft] = [depth, agDraftOf(engine, depth, [state], block, position)];
  agRehearse(stage, best[1], Infinity);
  const failing = stage.engine.state;
  for (let slot = depth - 1; slot >= engine.bottom && depth - slot <= AG_LOOK_BACK; slot--) {
    if (!anchors[states[slot]!]) continue;
    if (starts[slot]! < earliest) break;
    const draft = agDraftOf(engine, slot, [states[slot]!], block, starts[slot]!);
    if (agRehearse(stage, draft, Infinity).position !== position || stage.hasActed) break;
    // An indent or a dedent cannot be read again, and without it the parse fails in another state.
    if (stage.engine.state !== failing) break;
    best = [slot, draft];
  }
  return best;
}`,
untyped: `/** The lowest depth, near the error, from which the input can be read again with no procedure running twice. */
function agEarliestDraft(engine, stage) {
  const { tables, states, starts, depth, state, position, block } = engine;
  const { anchors } = tables.repair;
  const earliest = Math.max(position - AG_LOOK_BACK + 1, engine.repairedTo, block?.lineStart ?? 0);
  let best = [depth, agDraftOf(engine, depth, [state], block, position)];
  agRehearse(stage, best[1], Infinity);
  const failing = stage.engine.state;
  for (let slot = depth - 1; slot >= engine.bottom && depth - slot <= AG_LOOK_BACK; slot--) {
    if (!anchors[states[slot]])
      continue;
    if (starts[slot] < earliest)
      break;
    const draft = agDraftOf(engine, slot, [states[slot]], block, starts[slot]);
    if (agRehearse(stage, draft, Infinity).position !== position || stage.hasActed)
      break;
    // An indent or a dedent cannot be read again, and without it the parse fails in another state.
    if (stage.engine.state !== failing)
      break;
    best = [slot, draft];
  }
  return best;
}` },

PreviousEntry: { name: "AgPreviousEntry", uses: ["Draft"],
typed: `interface AgPreviousEntry {
  /** The parser before it. */
  readonly depth: number;
  readonly draft: AgDraft;
  /** The end of its last token, and whether that is its only one. */
  readonly end: number;
  readonly isToken: boolean;
}`,
untyped: `` },

entryBefore: { name: "agEntryBefore", uses: ["Engine","Stage","PreviousEntry","LOOK_BACK","tokenAt","draftOf"],
typed: `/** The entry under a depth that ends at a position, if it starts nearby. */
function agEntryBefore(engine: AgEngine, stage: AgStage, depth: number, position: number): AgPreviousEntry | undefined {
  const { tables, states, starts, block } = engine;
  let slot = depth - 1;
  const lowest = Math.max(engine.bottom, depth - AG_LOOK_BACK);
  while (slot >= lowest && !(tables.repair!.anchors[states[slot]!] && starts[slot]! < position)) slot--;
  const start = starts[slot]!;
  if (slot < lowest || start < Math.max(stage.base, engine.repairedTo, block?.lineStart ?? 0)) return undefined;
  let [end, count] = [start, 0];
  for (let next; (next = agTokenAt(stage, end, true))[0] < position; count++) end = next[1];
  if (end > position) return undefined;
  return { depth: slot, draft: agDraftOf(engine, slot, [states[slot]!], block, start), end, isToken: count === 1 };
}`,
untyped: `/** The entry under a depth that ends at a position, if it starts nearby. */
function agEntryBefore(engine, stage, depth, position) {
  const { tables, states, starts, block } = engine;
  let slot = depth - 1;
  const lowest = Math.max(engine.bottom, depth - AG_LOOK_BACK);
  while (slot >= lowest && !(tables.repair.anchors[states[slot]] && starts[slot] < position))
    slot--;
  const start = starts[slot];
  if (slot < lowest || start < Math.max(stage.base, engine.repairedTo, block?.lineStart ?? 0))
    return undefined;
  let [end, count] = [start, 0];
  for (let next; (next = agTokenAt(stage, end, true))[0] < position; count++)
    end = next[1];
  if (end > position)
    return undefined;
  return { depth: slot, draft: agDraftOf(engine, slot, [states[slot]], block, start), end, isToken: count === 1 };
}` },

withMarkMovedBack: { name: "agWithMarkMovedBack", uses: ["Stage","Edit"],
typed: `/** A missing \`;\` or \`)\` belongs right after the token before it, though the parser has passed the blanks there. */
function agWithMarkMovedBack(stage: AgStage, edits: readonly AgEdit[], origin: number, gap: number): readonly AgEdit[] {
  const [first, ...others] = edits as [AgEdit, ...AgEdit[]];
  const { indentation } = stage.engine.tables;
  const isMark = first.start === origin && first.end === origin && /^[)\\]},;]$/.test(first.text);
  const crossesLine = indentation && /[\\n\\r]/.test(stage.text.slice(gap - stage.base, origin - stage.base));
  return isMark && gap < origin && !crossesLine ? [{ ...first, start: gap, end: gap }, ...others] : edits;
}`,
untyped: `/** A missing \`;\` or \`)\` belongs right after the token before it, though the parser has passed the blanks there. */
function agWithMarkMovedBack(stage, edits, origin, gap) {
  const [first, ...others] = edits;
  const { indentation } = stage.engine.tables;
  const isMark = first.start === origin && first.end === origin && /^[)\\]},;]$/.test(first.text);
  const crossesLine = indentation && /[\\n\\r]/.test(stage.text.slice(gap - stage.base, origin - stage.base));
  return isMark && gap < origin && !crossesLine ? [{ ...first, start: gap, end: gap }, ...others] : edits;
}` },

replaceFailed: { name: "agReplaceFailed", uses: ["Engine","cut","firstLegal","gotoAt","push","derive","mark"],
typed: `/** Goes on after \`$fail\` with a value of the right type: the list so far, or else that of the token's shortest form. */
function agReplaceFailed(engine: AgEngine): void {
  const { tables, depth, failing: rule } = engine;
  const start = engine.starts[depth]!;
  agCut(engine, depth);
  const token = agFirstLegal(tables, engine.state, rule);
  const state = agGotoAt(tables, engine.state, token);
  if (tables.repair!.leftRecursive[rule]) agPush(engine, state);
  else agDerive(engine, token, state);
  engine.starts[depth] = start;
  agMark(engine);
}`,
untyped: `/** Goes on after \`$fail\` with a value of the right type: the list so far, or else that of the token's shortest form. */
function agReplaceFailed(engine) {
  const { tables, depth, failing: rule } = engine;
  const start = engine.starts[depth];
  agCut(engine, depth);
  const token = agFirstLegal(tables, engine.state, rule);
  const state = agGotoAt(tables, engine.state, token);
  if (tables.repair.leftRecursive[rule])
    agPush(engine, state);
  else
    agDerive(engine, token, state);
  engine.starts[depth] = start;
  agMark(engine);
}` },

repairedErrorOf: { name: "agRepairedErrorOf", uses: ["Engine","Vocabulary","Problem","ParseError","parseErrorOf","assumptionsOf","placeInWords","placeOf","fallbackInWords","editsInOffsets","offsetOf"],
typed: `function agRepairedErrorOf(engine: AgEngine, vocabulary: AgVocabulary, problem: AgProblem): ParseError {
  const { input } = engine;
  const plain = agParseErrorOf(engine, vocabulary, problem);
  if (!problem.edits) return plain;
  const assumptions = agAssumptionsOf(engine, vocabulary, problem);
  const reason = assumptions[0]?.reason ? assumptions.shift()!.reason! : plain.reason;
  const others = assumptions.map(({ phrase, position }) => \`\${phrase} at \${agPlaceInWords(agPlaceOf(input, position))}\`);
  const assumed = others.length > 0 && \`\${reason === plain.reason ? "" : "also "}assuming \${others.join(", and ")}\`;
  const sequel = problem.edits.length > 0 ? assumed : agFallbackInWords(engine, problem);
  const hint = [plain.hint, sequel].filter(Boolean).join("; ") || undefined;
  const edits = agEditsInOffsets(problem.edits, (position) => agOffsetOf(input, position));
  const details = { end: plain.end, related: plain.related, hint, edits };
  return new ParseError(reason, plain, plain.expected, plain.found, details);
}`,
untyped: `function agRepairedErrorOf(engine, vocabulary, problem) {
  const { input } = engine;
  const plain = agParseErrorOf(engine, vocabulary, problem);
  if (!problem.edits)
    return plain;
  const assumptions = agAssumptionsOf(engine, vocabulary, problem);
  const reason = assumptions[0]?.reason ? assumptions.shift().reason : plain.reason;
  const others = assumptions.map(({ phrase, position }) => \`\${phrase} at \${agPlaceInWords(agPlaceOf(input, position))}\`);
  const assumed = others.length > 0 && \`\${reason === plain.reason ? "" : "also "}assuming \${others.join(", and ")}\`;
  const sequel = problem.edits.length > 0 ? assumed : agFallbackInWords(engine, problem);
  const hint = [plain.hint, sequel].filter(Boolean).join("; ") || undefined;
  const edits = agEditsInOffsets(problem.edits, (position) => agOffsetOf(input, position));
  const details = { end: plain.end, related: plain.related, hint, edits };
  return new ParseError(reason, plain, plain.expected, plain.found, details);
}` },

MOST_NULLS: { name: "AG_MOST_NULLS", uses: [],
typed: `/** The most null rules that a candidate may need before it shifts. */
const AG_MOST_NULLS = 32;`,
untyped: `/** The most null rules that a candidate may need before it shifts. */
const AG_MOST_NULLS = 32;` },

Candidate: { name: "AgCandidate", uses: [],
typed: `interface AgCandidate {
  readonly depth: number;
  readonly state: number;
}`,
untyped: `` },

Resynch: { name: "AgResynch", uses: ["Candidate"],
typed: `interface AgResynch {
  /** Innermost first. */
  candidates: AgCandidate[];
  /** The state whose keywords are looked for while input is discarded. */
  seeker: number;
  /** How many entries are as they were when the candidates were listed. */
  intact: number;
  /** The depth at which the open recovery resumed, or 0. */
  resumed: number;
}`,
untyped: `` },

resynchronize: { name: "agResynchronize", uses: ["Engine","Problem","Task","backtrack","report","listCandidates","seek","step","markedStack","cut","syntaxError"],
typed: `function* agResynchronize(engine: AgEngine, first?: AgProblem): AgTask {
  if (!first) throw engine.failure;
  agBacktrack(engine);
  agReport(engine, first);
  engine.muted = true;
  let resynch = agListCandidates(engine);
  for (;;) {
    let lowest = yield* agSeek(engine, resynch);
    let lowestShifted = lowest;
    for (let event;;) {
      const { depth, state } = engine;
      const overwritten = engine.states[depth];
      if ((event = agStep(engine)) === "accept") return;
      if (event === "error") break;
      if (event === "wait") yield;
      if (engine.depth > depth && depth < resynch.intact && overwritten !== state) resynch.intact = depth;
      if (event === "reduce") lowest = Math.min(lowest, engine.depth - 1);
      if (event === "shift") lowestShifted = lowest;
    }
    const stack = agMarkedStack(engine);
    agBacktrack(engine);
    if (resynch.resumed > 0 && lowestShifted >= resynch.resumed && engine.depth > resynch.resumed) {
      agCut(engine, resynch.resumed);
      resynch.seeker = engine.state;
    } else {
      agReport(engine, yield* agSyntaxError(engine, stack));
      resynch = agListCandidates(engine);
    }
  }
}`,
untyped: `function* agResynchronize(engine, first) {
  if (!first)
    throw engine.failure;
  agBacktrack(engine);
  agReport(engine, first);
  engine.muted = true;
  let resynch = agListCandidates(engine);
  for (;;) {
    let lowest = yield* agSeek(engine, resynch);
    let lowestShifted = lowest;
    for (let event;;) {
      const { depth, state } = engine;
      const overwritten = engine.states[depth];
      if ((event = agStep(engine)) === "accept")
        return;
      if (event === "error")
        break;
      if (event === "wait")
        yield;
      if (engine.depth > depth && depth < resynch.intact && overwritten !== state)
        resynch.intact = depth;
      if (event === "reduce")
        lowest = Math.min(lowest, engine.depth - 1);
      if (event === "shift")
        lowestShifted = lowest;
    }
    const stack = agMarkedStack(engine);
    agBacktrack(engine);
    if (resynch.resumed > 0 && lowestShifted >= resynch.resumed && engine.depth > resynch.resumed) {
      agCut(engine, resynch.resumed);
      resynch.seeker = engine.state;
    }
    else {
      agReport(engine, yield* agSyntaxError(engine, stack));
      resynch = agListCandidates(engine);
    }
  }
}` },

listCandidates: { name: "agListCandidates", uses: ["Engine","Resynch","MOST_CANDIDATES","DEEPEST_TRIAL","gotoAt","readsInput","firstLegal"],
typed: `/** The present state, then the state after each token that is under construction. */
function agListCandidates({ tables, states, depth: top, state: current }: AgEngine): AgResynch {
  const { frameTokens, frameDepths } = tables.recovery!;
  const candidates = [{ depth: top, state: current }];
  let [depth, state] = [top, current];
  while (depth > 0 && candidates.length < AG_MOST_CANDIDATES) {
    const floor = Math.max(depth - AG_DEEPEST_TRIAL, 0);
    while (depth > floor && !frameTokens[state]) state = states[--depth]!;
    let token = depth < frameDepths[state]! ? 0 : frameTokens[state]!;
    depth -= frameDepths[state]!;
    while (token > 0) {
      state = agGotoAt(tables, states[depth]!, token);
      const rule = ~tables.defaults[state]!;
      if (agReadsInput(tables, state) || rule === 0 || tables.ruleLengths[rule] === 0) break;
      depth -= tables.ruleLengths[rule]! - 1;
      token = depth < floor ? 0 : agFirstLegal(tables, states[depth]!, rule);
    }
    if (token === 0) {
      state = 0;
      break;
    }
    if (candidates.some((other) => other.depth === depth + 1 && other.state === state)) state = states[depth]!;
    else candidates.push({ depth: ++depth, state });
  }
  return { candidates, seeker: state, intact: top, resumed: 0 };
}`,
untyped: `/** The present state, then the state after each token that is under construction. */
function agListCandidates({ tables, states, depth: top, state: current }) {
  const { frameTokens, frameDepths } = tables.recovery;
  const candidates = [{ depth: top, state: current }];
  let [depth, state] = [top, current];
  while (depth > 0 && candidates.length < AG_MOST_CANDIDATES) {
    const floor = Math.max(depth - AG_DEEPEST_TRIAL, 0);
    while (depth > floor && !frameTokens[state])
      state = states[--depth];
    let token = depth < frameDepths[state] ? 0 : frameTokens[state];
    depth -= frameDepths[state];
    while (token > 0) {
      state = agGotoAt(tables, states[depth], token);
      const rule = ~tables.defaults[state];
      if (agReadsInput(tables, state) || rule === 0 || tables.ruleLengths[rule] === 0)
        break;
      depth -= tables.ruleLengths[rule] - 1;
      token = depth < floor ? 0 : agFirstLegal(tables, states[depth], rule);
    }
    if (token === 0) {
      state = 0;
      break;
    }
    if (candidates.some((other) => other.depth === depth + 1 && other.state === state))
      state = states[depth];
    else
      candidates.push({ depth: ++depth, state });
  }
  return { candidates, seeker: state, intact: top, resumed: 0 };
}` },

suits: { name: "agSuits", uses: ["Engine","Candidate","MOST_NULLS","DEEPEST_TRIAL","ERROR","actionsAt","topOf","ACCEPT","readsInput","reduceCopy"],
typed: `/** Whether a candidate can shift a terminal after null rules and what follows from them. */
function agSuits(engine: AgEngine, { depth, state }: AgCandidate, terminal: number): boolean {
  const { tables } = engine;
  for (const stack = { depth, top: [state] }; stack.top.length <= AG_MOST_NULLS && depth - stack.depth <= AG_DEEPEST_TRIAL;) {
    const [action = AG_ERROR] = agActionsAt(tables, agTopOf(stack), terminal);
    if (action >= AG_ACCEPT) return action > AG_ERROR;
    if (tables.ruleLengths[~action]! > 0 && agReadsInput(tables, agTopOf(stack))) break;
    agReduceCopy(engine, stack, ~action);
  }
  return false;
}`,
untyped: `/** Whether a candidate can shift a terminal after null rules and what follows from them. */
function agSuits(engine, { depth, state }, terminal) {
  const { tables } = engine;
  for (const stack = { depth, top: [state] }; stack.top.length <= AG_MOST_NULLS && depth - stack.depth <= AG_DEEPEST_TRIAL;) {
    const [action = AG_ERROR] = agActionsAt(tables, agTopOf(stack), terminal);
    if (action >= AG_ACCEPT)
      return action > AG_ERROR;
    if (tables.ruleLengths[~action] > 0 && agReadsInput(tables, agTopOf(stack)))
      break;
    agReduceCopy(engine, stack, ~action);
  }
  return false;
}` },

seek: { name: "agSeek", uses: ["Engine","Resynch","Task","lookahead","suits","whenRead","isAtEnd","discardToken","advance","actionAt","goOn"],
typed: `/** Discards input until it suits a candidate, and goes on there. Gives that candidate's depth. */
function* agSeek(engine: AgEngine, resynch: AgResynch): AgTask<number> {
  const { tables } = engine;
  const { candidates, seeker, intact } = resynch;
  const look = (): number => agLookahead(engine, seeker, engine);
  const choose = (terminal: number): number =>
    candidates.findIndex((each) => each.depth <= Math.min(engine.depth, intact) && agSuits(engine, each, terminal));
  for (let passedLexeme = false;;) {
    let terminal = yield* agWhenRead(engine, look);
    const { length } = engine;
    if (agIsAtEnd(engine)) throw engine.failure;
    let choice = choose(terminal);
    if (choice < 0) {
      if ((yield* agDiscardToken(engine)) > 1) passedLexeme = true;
      continue;
    }
    agAdvance(engine, engine, terminal, length);
    // If the next token suits a candidate further in, this one was part of the mistake. A blank suits nearly all of
    // them, so it says nothing once a whole lexeme has been passed.
    const next = yield* agWhenRead(engine, look);
    const inner = passedLexeme && agActionAt(tables, tables.scanner!.start + 1, next) > 0 ? -1 : choose(next);
    if (inner >= 0 && inner < choice) {
      agAdvance(engine, engine, next, engine.length);
      [terminal, choice] = [next, inner];
    }
    agGoOn(engine, resynch, candidates[choice]!, terminal);
    return candidates[choice]!.depth;
  }
}`,
untyped: `/** Discards input until it suits a candidate, and goes on there. Gives that candidate's depth. */
function* agSeek(engine, resynch) {
  const { tables } = engine;
  const { candidates, seeker, intact } = resynch;
  const look = () => agLookahead(engine, seeker, engine);
  const choose = (terminal) => candidates.findIndex((each) => each.depth <= Math.min(engine.depth, intact) && agSuits(engine, each, terminal));
  for (let passedLexeme = false;;) {
    let terminal = yield* agWhenRead(engine, look);
    const { length } = engine;
    if (agIsAtEnd(engine))
      throw engine.failure;
    let choice = choose(terminal);
    if (choice < 0) {
      if ((yield* agDiscardToken(engine)) > 1)
        passedLexeme = true;
      continue;
    }
    agAdvance(engine, engine, terminal, length);
    // If the next token suits a candidate further in, this one was part of the mistake. A blank suits nearly all of
    // them, so it says nothing once a whole lexeme has been passed.
    const next = yield* agWhenRead(engine, look);
    const inner = passedLexeme && agActionAt(tables, tables.scanner.start + 1, next) > 0 ? -1 : choose(next);
    if (inner >= 0 && inner < choice) {
      agAdvance(engine, engine, next, engine.length);
      [terminal, choice] = [next, inner];
    }
    agGoOn(engine, resynch, candidates[choice], terminal);
    return candidates[choice].depth;
  }
}` },

goOn: { name: "agGoOn", uses: ["Engine","Resynch","Candidate","cut","actionsAt","ERROR","reduce","push","reduceUnread","mark"],
typed: `/** Moves to a candidate, and shifts a terminal that has been passed already. */
function agGoOn(engine: AgEngine, resynch: AgResynch, { depth, state }: AgCandidate, terminal: number): void {
  const { tables, states } = engine;
  const before = states.slice(depth, resynch.intact);
  agCut(engine, depth, state);
  let action;
  while ((action = agActionsAt(tables, engine.state, terminal)[0]!) < AG_ERROR) agReduce(engine, ~action);
  agPush(engine, action);
  const changed = before.findIndex((old, index) => states[depth + index] !== old);
  if (changed >= 0) resynch.intact = depth + changed;
  engine.host.observe?.("shift", terminal);
  agReduceUnread(engine, false);
  agMark(engine);
  if (resynch.resumed === 0 || resynch.resumed >= engine.depth) resynch.resumed = engine.depth - 1;
}`,
untyped: `/** Moves to a candidate, and shifts a terminal that has been passed already. */
function agGoOn(engine, resynch, { depth, state }, terminal) {
  const { tables, states } = engine;
  const before = states.slice(depth, resynch.intact);
  agCut(engine, depth, state);
  let action;
  while ((action = agActionsAt(tables, engine.state, terminal)[0]) < AG_ERROR)
    agReduce(engine, ~action);
  agPush(engine, action);
  const changed = before.findIndex((old, index) => states[depth + index] !== old);
  if (changed >= 0)
    resynch.intact = depth + changed;
  engine.host.observe?.("shift", terminal);
  agReduceUnread(engine, false);
  agMark(engine);
  if (resynch.resumed === 0 || resynch.resumed >= engine.depth)
    resynch.resumed = engine.depth - 1;
}` },

SHORT_RUN: { name: "AG_SHORT_RUN", uses: [],
typed: `/** Past this many characters of a run, a regular expression makes up for the cost of starting it. */
const AG_SHORT_RUN = 32;`,
untyped: `/** Past this many characters of a run, a regular expression makes up for the cost of starting it. */
const AG_SHORT_RUN = 32;` },

MOST_RANGES: { name: "AG_MOST_RANGES", uses: [],
typed: `/** A class with more ranges is no faster than the tables. */
const AG_MOST_RANGES = 12;`,
untyped: `/** A class with more ranges is no faster than the tables. */
const AG_MOST_RANGES = 12;` },

compilePatterns: { name: "agCompilePatterns", uses: [],
typed: `function agCompilePatterns(sources: readonly string[]): RegExp[] {
  return sources.map((source) => new RegExp(source, "y"));
}`,
untyped: `function agCompilePatterns(sources) {
  return sources.map((source) => new RegExp(source, "y"));
}` },

passRun: { name: "agPassRun", uses: [],
typed: `function agPassRun(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}`,
untyped: `function agPassRun(pattern, text, from) {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}` },

runPattern: { name: "agRunPattern", uses: ["Tables","columnOf","MOST_RANGES"],
typed: `/** The pattern for a run of some columns. It leaves surrogates to the tables. */
function agRunPattern(tables: AgTables, inRun: readonly boolean[]): RegExp {
  const wide = Array.from(tables.rangeStarts).filter((code) => code > 256 && code < 0x10000);
  const starts = [...Array(257).keys(), ...[...wide, 0xd800, 0xe000, 0x10000].sort((left, right) => left - right)];
  const passes = (code = 0x10000): boolean => code < 0x10000 && code >> 11 !== 0x1b && inRun[agColumnOf(tables, code)]!;
  const bounds = starts.filter((code, index) => passes(code) !== passes(starts[index - 1])).slice(0, 2 * AG_MOST_RANGES);
  const unit = (code: number): string => \`\\\\u\${code.toString(16).padStart(4, "0")}\`;
  return new RegExp(\`[\${bounds.map((code, index) => index % 2 ? \`-\${unit(code - 1)}\` : unit(code)).join("")}]*\`, "y");
}`,
untyped: `/** The pattern for a run of some columns. It leaves surrogates to the tables. */
function agRunPattern(tables, inRun) {
  const wide = Array.from(tables.rangeStarts).filter((code) => code > 256 && code < 0x10000);
  const starts = [...Array(257).keys(), ...[...wide, 0xd800, 0xe000, 0x10000].sort((left, right) => left - right)];
  const passes = (code = 0x10000) => code < 0x10000 && code >> 11 !== 0x1b && inRun[agColumnOf(tables, code)];
  const bounds = starts.filter((code, index) => passes(code) !== passes(starts[index - 1])).slice(0, 2 * AG_MOST_RANGES);
  const unit = (code) => \`\\\\u\${code.toString(16).padStart(4, "0")}\`;
  return new RegExp(\`[\${bounds.map((code, index) => index % 2 ? \`-\${unit(code - 1)}\` : unit(code)).join("")}]*\`, "y");
}` },

PLACE_USE: { name: "AG_PLACE_USE", uses: [],
typed: `/** What is read of the place at which a stack entry starts. The text includes the place. */
const AG_PLACE_USE = 1;`,
untyped: `/** What is read of the place at which a stack entry starts. The text includes the place. */
const AG_PLACE_USE = 1;` },

TEXT_USE: { name: "AG_TEXT_USE", uses: [],
typed: `const AG_TEXT_USE = 2;`,
untyped: `const AG_TEXT_USE = 2;` },

GeneratedParser: { name: "AgGeneratedParser", uses: ["Language","Vocabulary","Engine","Problem","Numbers"],
typed: `interface AgGeneratedParser {
  readonly language: AgLanguage;
  readonly vocabulary: AgVocabulary;
  readonly errorOf: (engine: AgEngine, vocabulary: AgVocabulary, problem: AgProblem) => Error;
  /** By state, for the entry that leads to it: \`PLACE_USE\`, \`TEXT_USE\` or 0. */
  readonly startUses: AgNumbers;
  /** The entry that holds the result, or -1. */
  readonly resultSlot: number;
  readonly entryPoints?: Readonly<Record<string, { readonly state: number; readonly resultSlot: number }>>;
  readonly mendTrace?: (error: unknown) => void;
}`,
untyped: `` },

SessionOptions: { name: "AgSessionOptions", uses: ["Host"],
typed: `interface AgSessionOptions extends Pick<AgHost, "onError"> {
  readonly state?: unknown;
  readonly start?: string | undefined;
}`,
untyped: `` },

Session: { name: "AgSession", uses: ["GeneratedParser","Engine"],
typed: `interface AgSession {
  readonly parser: AgGeneratedParser;
  readonly engine: AgEngine;
  readonly resultSlot: number;
  busy: boolean;
  releasedAt: number;
  /** What to throw if the parser is used again. */
  refusal: { readonly error: unknown } | undefined;
}`,
untyped: `` },

openSession: { name: "agOpenSession", uses: ["GeneratedParser","SessionOptions","Session","createEngine","enterAt"],
typed: `function agOpenSession(parser: AgGeneratedParser, options: AgSessionOptions = {}): AgSession {
  const { language, vocabulary, entryPoints } = parser;
  const engine = agCreateEngine(language, {
    describe: (own, problem) => parser.errorOf(own, vocabulary, problem),
    onError: options.onError && ((error) => options.onError!(error)),
    options,
  });
  const start = entryPoints && options.start;
  const entry = start === undefined ? undefined : Object.entries(entryPoints!).find(([name]) => name === start)?.[1];
  if (start !== undefined && !entry) throw new TypeError(\`There is no entry point called \${start}\`);
  if (entry?.state) agEnterAt(engine, entry.state);
  return { parser, engine, resultSlot: (entry ?? parser).resultSlot, busy: false, releasedAt: 0, refusal: undefined };
}`,
untyped: `function agOpenSession(parser, options = {}) {
  const { language, vocabulary, entryPoints } = parser;
  const engine = agCreateEngine(language, {
    describe: (own, problem) => parser.errorOf(own, vocabulary, problem),
    onError: options.onError && ((error) => options.onError(error)),
    options,
  });
  const start = entryPoints && options.start;
  const entry = start === undefined ? undefined : Object.entries(entryPoints).find(([name]) => name === start)?.[1];
  if (start !== undefined && !entry)
    throw new TypeError(\`There is no entry point called \${start}\`);
  if (entry?.state)
    agEnterAt(engine, entry.state);
  return { parser, engine, resultSlot: (entry ?? parser).resultSlot, busy: false, releasedAt: 0, refusal: undefined };
}` },

runSession: { name: "agRunSession", uses: ["Session","run"],
typed: `/** Parses as far as the input goes. */
function agRunSession({ parser, engine }: AgSession): void {
  try {
    agRun(engine);
  } catch (error) {
    parser.mendTrace?.(error);
    throw error;
  }
}`,
untyped: `/** Parses as far as the input goes. */
function agRunSession({ parser, engine }) {
  try {
    agRun(engine);
  }
  catch (error) {
    parser.mendTrace?.(error);
    throw error;
  }
}` },

resultOf: { name: "agResultOf", uses: ["Session"],
typed: `function agResultOf({ engine, resultSlot }: AgSession): unknown {
  return engine.muted ? undefined : engine.values[resultSlot];
}`,
untyped: `function agResultOf({ engine, resultSlot }) {
  return engine.muted ? undefined : engine.values[resultSlot];
}` },

parseAtOnce: { name: "agParseAtOnce", uses: ["Session","fill","runSession","resultOf"],
typed: `/** Takes all the input as one string. It names nothing of streams, so a bundler can leave those out. */
function agParseAtOnce(session: AgSession, input: string | Uint8Array): unknown {
  agFill(session.engine.input, input);
  agRunSession(session);
  return agResultOf(session);
}`,
untyped: `/** Takes all the input as one string. It names nothing of streams, so a bundler can leave those out. */
function agParseAtOnce(session, input) {
  agFill(session.engine.input, input);
  agRunSession(session);
  return agResultOf(session);
}` },

KNOWN_STATES: { name: "AG_KNOWN_STATES", uses: [],
typed: `/** With more, steps are longer, but there are too many nodes for the processor's cache. */
const AG_KNOWN_STATES = 3;`,
untyped: `/** With more, steps are longer, but there are too many nodes for the processor's cache. */
const AG_KNOWN_STATES = 3;` },

MOST_NODES: { name: "AG_MOST_NODES", uses: [],
typed: `/** Nodes and states must fit in 16 bits. */
const AG_MOST_NODES = 0xffff;`,
untyped: `/** Nodes and states must fit in 16 bits. */
const AG_MOST_NODES = 0xffff;` },

NODES_PER_STATE: { name: "AG_NODES_PER_STATE", uses: [],
typed: `/** Bounds on the nodes that know more than their state: for each state, and in cells. */
const AG_NODES_PER_STATE = 8;`,
untyped: `/** Bounds on the nodes that know more than their state: for each state, and in cells. */
const AG_NODES_PER_STATE = 8;` },

MOST_CELLS: { name: "AG_MOST_CELLS", uses: [],
typed: `const AG_MOST_CELLS = 1 << 22;`,
untyped: `const AG_MOST_CELLS = 1 << 22;` },

MOST_RANKS: { name: "AG_MOST_RANKS", uses: [],
typed: `/** A later choice at a fork is left to the plain parser. */
const AG_MOST_RANKS = 4;`,
untyped: `/** A later choice at a fork is left to the plain parser. */
const AG_MOST_RANKS = 4;` },

StepCache: { name: "AgStepCache", uses: ["Tables","Demands"],
typed: `interface AgStepCache {
  readonly tables: AgTables;
  readonly demands: AgDemands;
  /** A row has the columns, and then again those at which a keyword may start, for where none does. */
  readonly width: number;
  /**
   * Two words for each step, or zeros until it is needed. From the lowest bit:
   * - the kind, plus \`LEAVE_STEP\` if it sees newline (4 bits), \`pops\` (2), \`skip\` (2), 1 - \`growth\` (8), and the next
   *   node or the token of a goto (16);
   * - the operand (16), \`pushed\` + 1 (16). A shift's operand is its effect, plus twice its terminal unless that is a
   *   character. Any other operand is the effect.
   */
  readonly cells: Int32Array;
  /** By token and uncovered state, and by node at a fork and rank: the next node, or 0 until it is needed. */
  readonly gotos: Uint16Array;
  readonly turns: Uint16Array;
  /** The nodes after those of the states. A node that has turned at a fork starts its step with the choice. */
  readonly nodes: { readonly top: readonly number[]; readonly hasTurned: boolean }[];
  readonly numbers: Map<string, number>;
  readonly capacity: number;
  /** By node: the pattern of its run. */
  readonly patterns: Map<number, RegExp>;
}`,
untyped: `` },

fitsStepCache: { name: "agFitsStepCache", uses: ["MOST_NODES"],
typed: `/** A cache reserves addresses for each state and token, and numbers the scanner's rows after the states. */
function agFitsStepCache(states: number, tokens: number, rules: number): boolean {
  return Math.max(states, tokens, rules) <= AG_MOST_NODES >> 1 && states * tokens <= 1 << 26;
}`,
untyped: `/** A cache reserves addresses for each state and token, and numbers the scanner's rows after the states. */
function agFitsStepCache(states, tokens, rules) {
  return Math.max(states, tokens, rules) <= AG_MOST_NODES >> 1 && states * tokens <= 1 << 26;
}` },

createStepCache: { name: "agCreateStepCache", uses: ["Tables","Demands","StepCache","NODES_PER_STATE","MOST_CELLS","MOST_NODES","MOST_RANKS"],
typed: `function agCreateStepCache(tables: AgTables, demands: AgDemands): AgStepCache {
  const { terminals, terminalCount, firstFork: states, ruleTokens } = tables;
  const width = 2 * terminals.length - terminalCount;
  const capacity = Math.min(states + Math.min(AG_NODES_PER_STATE * states, AG_MOST_CELLS / width | 0), AG_MOST_NODES);
  let lastToken = 0;
  for (let rule = 0; rule < ruleTokens.length; rule++) lastToken = Math.max(lastToken, ruleTokens[rule]!);
  return {
    tables,
    demands,
    width,
    cells: new Int32Array(2 * width * capacity),
    gotos: new Uint16Array((lastToken + 1) * states),
    turns: new Uint16Array(AG_MOST_RANKS * capacity),
    nodes: [],
    numbers: new Map(),
    capacity,
    patterns: new Map(),
  };
}`,
untyped: `function agCreateStepCache(tables, demands) {
  const { terminals, terminalCount, firstFork: states, ruleTokens } = tables;
  const width = 2 * terminals.length - terminalCount;
  const capacity = Math.min(states + Math.min(AG_NODES_PER_STATE * states, AG_MOST_CELLS / width | 0), AG_MOST_NODES);
  let lastToken = 0;
  for (let rule = 0; rule < ruleTokens.length; rule++)
    lastToken = Math.max(lastToken, ruleTokens[rule]);
  return {
    tables,
    demands,
    width,
    cells: new Int32Array(2 * width * capacity),
    gotos: new Uint16Array((lastToken + 1) * states),
    turns: new Uint16Array(AG_MOST_RANKS * capacity),
    nodes: [],
    numbers: new Map(),
    capacity,
    patterns: new Map(),
  };
}` },

stateOfNode: { name: "agStateOfNode", uses: ["StepCache"],
typed: `function agStateOfNode({ tables: { firstFork }, nodes }: AgStepCache, node: number): number {
  if (node < firstFork) return node;
  const { top } = nodes[node - firstFork]!;
  return top[top.length - 1]!;
}`,
untyped: `function agStateOfNode({ tables: { firstFork }, nodes }, node) {
  if (node < firstFork)
    return node;
  const { top } = nodes[node - firstFork];
  return top[top.length - 1];
}` },

topOfNode: { name: "agTopOfNode", uses: ["StepCache"],
typed: `function agTopOfNode({ tables: { firstFork }, nodes }: AgStepCache, node: number): readonly number[] {
  return node < firstFork ? [node] : nodes[node - firstFork]!.top;
}`,
untyped: `function agTopOfNode({ tables: { firstFork }, nodes }, node) {
  return node < firstFork ? [node] : nodes[node - firstFork].top;
}` },

addNode: { name: "agAddNode", uses: ["StepCache"],
typed: `/** A node that knows these states, and the rank that was chosen there if any. It is 0 if there is no room. */
function agAddNode({ tables, nodes, numbers, capacity }: AgStepCache, top: readonly number[], rank = -1): number {
  const key = String.fromCharCode(rank, ...top);
  const fresh = tables.firstFork + nodes.length;
  if (!numbers.has(key) && fresh < capacity) {
    numbers.set(key, fresh);
    nodes.push({ top, hasTurned: rank >= 0 });
  }
  return numbers.get(key) ?? 0;
}`,
untyped: `/** A node that knows these states, and the rank that was chosen there if any. It is 0 if there is no room. */
function agAddNode({ tables, nodes, numbers, capacity }, top, rank = -1) {
  const key = String.fromCharCode(rank, ...top);
  const fresh = tables.firstFork + nodes.length;
  if (!numbers.has(key) && fresh < capacity) {
    numbers.set(key, fresh);
    nodes.push({ top, hasTurned: rank >= 0 });
  }
  return numbers.get(key) ?? 0;
}` },

nodeOf: { name: "agNodeOf", uses: ["StepCache","addNode","KNOWN_STATES"],
typed: `function agNodeOf(cache: AgStepCache, states: readonly number[]): number {
  return (states.length > 1 && agAddNode(cache, states.slice(-AG_KNOWN_STATES))) || (states[states.length - 1] ?? 0);
}`,
untyped: `function agNodeOf(cache, states) {
  return (states.length > 1 && agAddNode(cache, states.slice(-AG_KNOWN_STATES))) || (states[states.length - 1] ?? 0);
}` },

learnGoto: { name: "agLearnGoto", uses: ["StepCache","nodeOf","gotoAt"],
typed: `function agLearnGoto(cache: AgStepCache, below: number, token: number): number {
  const { tables, gotos } = cache;
  return gotos[token * tables.firstFork + below] = agNodeOf(cache, [below, agGotoAt(tables, below, token)]);
}`,
untyped: `function agLearnGoto(cache, below, token) {
  const { tables, gotos } = cache;
  return gotos[token * tables.firstFork + below] = agNodeOf(cache, [below, agGotoAt(tables, below, token)]);
}` },

learnTurn: { name: "agLearnTurn", uses: ["StepCache","MOST_RANKS","addNode","topOfNode"],
typed: `function agLearnTurn(cache: AgStepCache, node: number, rank: number): number {
  return cache.turns[node * AG_MOST_RANKS + rank] = agAddNode(cache, agTopOfNode(cache, node), rank);
}`,
untyped: `function agLearnTurn(cache, node, rank) {
  return cache.turns[node * AG_MOST_RANKS + rank] = agAddNode(cache, agTopOfNode(cache, node), rank);
}` },

isRun: { name: "agIsRun", uses: ["Tables","Step","SHIFT_STEP"],
typed: `function agIsRun({ keywords }: AgTables, from: readonly number[], step: AgStep): boolean {
  const { kind, top, pops, growth, token, seesNewline } = step;
  return kind === AG_SHIFT_STEP && !seesNewline && pops === 0 && growth === 0 && !keywords?.lengths[token] &&
    top.every((state, index) => state === from[index]);
}`,
untyped: `function agIsRun({ keywords }, from, step) {
  const { kind, top, pops, growth, token, seesNewline } = step;
  return kind === AG_SHIFT_STEP && !seesNewline && pops === 0 && growth === 0 && !keywords?.lengths[token] &&
    top.every((state, index) => state === from[index]);
}` },

learnStep: { name: "agLearnStep", uses: ["StepCache","Choice","topOfNode","fuse","isRun","RUN_STEP","LEAVE_STEP","LAYOUT_STEP","SHIFT_STEP","GOTO_STEP","nodeOf"],
typed: `/** Fills a node's cell in the place \`look\`, which a character in \`column\` has led to. \`choice\` is the latest. */
function agLearnStep(cache: AgStepCache, node: number, look: number, column: number, choice?: AgChoice): void {
  const { tables, demands, cells, nodes } = cache;
  const from = agTopOfNode(cache, node);
  const hasTurned = nodes[node - tables.firstFork]?.hasTurned;
  const keyword = look === column ? undefined : look < tables.terminalCount ? look : 0;
  const step = agFuse(tables, demands, from, { column, keyword }, hasTurned ? choice : undefined);
  const { kind, top, pops, skip, pushed, growth, token, effect, seesNewline } = step;
  const cell = 2 * (node * cache.width + look);
  if (!hasTurned && agIsRun(tables, from, step)) cells[cell] = AG_RUN_STEP;
  else if (1 - growth > 0xff) cells[cell] = AG_LEAVE_STEP;
  else {
    const isLong = kind === AG_LAYOUT_STEP || (kind === AG_SHIFT_STEP && tables.keywords?.lengths[token]);
    const next = kind === AG_GOTO_STEP ? token : agNodeOf(cache, top);
    cells[cell] = kind | (seesNewline ? AG_LEAVE_STEP : 0) | pops << 4 | skip << 6 | 1 - growth << 8 | next << 16;
    cells[cell + 1] = effect | (isLong ? token << 1 : 0) | pushed + 1 << 16;
  }
}`,
untyped: `/** Fills a node's cell in the place \`look\`, which a character in \`column\` has led to. \`choice\` is the latest. */
function agLearnStep(cache, node, look, column, choice) {
  const { tables, demands, cells, nodes } = cache;
  const from = agTopOfNode(cache, node);
  const hasTurned = nodes[node - tables.firstFork]?.hasTurned;
  const keyword = look === column ? undefined : look < tables.terminalCount ? look : 0;
  const step = agFuse(tables, demands, from, { column, keyword }, hasTurned ? choice : undefined);
  const { kind, top, pops, skip, pushed, growth, token, effect, seesNewline } = step;
  const cell = 2 * (node * cache.width + look);
  if (!hasTurned && agIsRun(tables, from, step))
    cells[cell] = AG_RUN_STEP;
  else if (1 - growth > 0xff)
    cells[cell] = AG_LEAVE_STEP;
  else {
    const isLong = kind === AG_LAYOUT_STEP || (kind === AG_SHIFT_STEP && tables.keywords?.lengths[token]);
    const next = kind === AG_GOTO_STEP ? token : agNodeOf(cache, top);
    cells[cell] = kind | (seesNewline ? AG_LEAVE_STEP : 0) | pops << 4 | skip << 6 | 1 - growth << 8 | next << 16;
    cells[cell + 1] = effect | (isLong ? token << 1 : 0) | pushed + 1 << 16;
  }
}` },

patternOf: { name: "agPatternOf", uses: ["StepCache","learnPattern"],
typed: `function agPatternOf(cache: AgStepCache, node: number): RegExp {
  return cache.patterns.get(node) ?? agLearnPattern(cache, node);
}`,
untyped: `function agPatternOf(cache, node) {
  return cache.patterns.get(node) ?? agLearnPattern(cache, node);
}` },

learnPattern: { name: "agLearnPattern", uses: ["StepCache","topOfNode","isRun","fuse","runPattern"],
typed: `function agLearnPattern(cache: AgStepCache, node: number): RegExp {
  const { tables, demands, patterns } = cache;
  const from = agTopOfNode(cache, node);
  const inRun = (_: number, column: number): boolean =>
    agIsRun(tables, from, agFuse(tables, demands, from, { column, keyword: undefined }));
  const pattern = agRunPattern(tables, Array.from(tables.terminals, inRun));
  patterns.set(node, pattern);
  return pattern;
}`,
untyped: `function agLearnPattern(cache, node) {
  const { tables, demands, patterns } = cache;
  const from = agTopOfNode(cache, node);
  const inRun = (_, column) => agIsRun(tables, from, agFuse(tables, demands, from, { column, keyword: undefined }));
  const pattern = agRunPattern(tables, Array.from(tables.terminals, inRun));
  patterns.set(node, pattern);
  return pattern;
}` },

forgetSteps: { name: "agForgetSteps", uses: ["StepCache"],
typed: `/** Has all steps learned anew. They may get longer once some rules have lost their effects. */
function agForgetSteps({ tables, cells, width, nodes, patterns }: AgStepCache): void {
  cells.fill(0, 0, 2 * width * (tables.firstFork + nodes.length));
  patterns.clear();
}`,
untyped: `/** Has all steps learned anew. They may get longer once some rules have lost their effects. */
function agForgetSteps({ tables, cells, width, nodes, patterns }) {
  cells.fill(0, 0, 2 * width * (tables.firstFork + nodes.length));
  patterns.clear();
}` },

stepLoop: { name: "agStepLoop", uses: ["StepCache","Engine","keywordMatcher","Choice","columnAt","STAND_IN","RUN_STEP","SHORT_RUN","passRun","patternOf","KEYWORD_STEP","learnStep","LEAVE_STEP","WAIT","noteSkip","REDUCE_STEP","SHIFT_STEP","characterValue","advance","save","GOTO_STEP","learnGoto","FORK_STEP","stateOfNode","ERROR","MOST_RANKS","learnTurn"],
typed: `/** Makes the loop. A module has one, so V8 compiles it with these tables as constants. */
function agStepLoop(cache: AgStepCache): (engine: AgEngine) => void {
  const { tables, demands, cells, gotos, turns, width } = cache;
  const { columns, keywords, firstFork, indentation } = tables;
  const { actions } = demands;
  const keywordAt = keywords && agKeywordMatcher(tables);
  /** From the place of a keyword's first character to that for the character alone. */
  const alone = width - tables.terminals.length;

  return function takeSteps(engine: AgEngine): void {
    const { input, states, starts, values, language } = engine;
    const { base } = input;
    // These conversions change nothing, but spare the compiled loop a test of the type at every use.
    const text = \`\${input.text}\`;
    const limit = input.limit - base | 0;
    const room = engine.room | 0;
    let node = engine.state | 0;
    let depth = engine.depth | 0;
    let at = engine.position - base | 0;
    // The mark's node once it has changed, its depth, and the journal's length.
    let marked = -1;
    let floor = engine.markDepth | 0;
    let saved = engine.journalLength | 0;
    /** Where \`engine.empties\` was last right. */
    let counted = at;
    // Where the latest newline token starts in the text, and the position after it.
    let newlineAt = -1;
    let newlineEnd = 0;
    let choice: AgChoice | undefined;

    reading: while (at < limit) {
      let after = at + 1 | 0;
      let code = text.charCodeAt(at);
      let column: number;
      if (code < 256) column = columns[code]!;
      else {
        code = text.codePointAt(at)! | 0;
        column = agColumnAt(tables, input, base + at, code) | 0;
        if (code === AG_STAND_IN) column = tables.terminals[column]!;
        if (code > 0xffff) after++;
      }

      // Take steps until one consumes the lookahead, whose place in a row is \`look\`.
      for (let look = column;;) {
        const row = Math.imul(node, width);
        const cell = row + look << 1;
        const step = cells[cell]!;
        let kind = step & 15;
        if (kind === AG_RUN_STEP) {
          marked = node;
          floor = depth;
          saved = 0;
          const stop = Math.min(at + AG_SHORT_RUN, limit);
          for (at = after; at < stop && (code = text.charCodeAt(at)) < 256; at++) {
            column = columns[code]!;
            if (cells[row + column << 1] !== AG_RUN_STEP) break;
          }
          if (at >= stop || code > 255) {
            if (at < limit) at = agPassRun(agPatternOf(cache, node), text, at) | 0;
            continue reading;
          }
          look = column;
          after = at + 1 | 0;
          continue;
        }
        if (kind === AG_KEYWORD_STEP) {
          look = (keywordAt!(column, text, after) || column + alone) | 0;
          continue;
        }
        if (kind === 0) {
          agLearnStep(cache, node, look, column, choice);
          continue;
        }
        if (kind === AG_LEAVE_STEP || depth >= room) break reading;
        if (kind > AG_LEAVE_STEP) {
          kind -= AG_LEAVE_STEP;
          if (newlineAt !== at) newlineEnd = language.layout!.newlineEnd(engine, base + (newlineAt = at));
          if (newlineEnd === AG_WAIT) break reading;
        }

        const second = cells[cell | 1]!;
        const operand = second & 0xffff;
        const pushed = (second >>> 16) - 1 | 0;
        const free = depth - (step >> 4 & 3) | 0;
        if (step & 0xc0) agNoteSkip(engine, depth - (step >> 6 & 3), base + at);
        const slot = depth - (step >> 8 & 0xff) | 0;
        depth = slot + 1 | 0;
        node = step >>> 16;

        if (kind < AG_REDUCE_STEP) {
          // Writing a free entry in vain costs less than asking whether to.
          states[free] = pushed;
          starts[free] = base + at;
          marked = node;
          floor = depth;
          saved = 0;
          if (kind === AG_SHIFT_STEP) {
            const keyword = operand >> 1;
            if (operand & 1) {
              values[free] = keyword ? keywords!.texts[keyword] : agCharacterValue(engine, base + at, code);
            }
            at = keyword ? at + keywords!.lengths[keyword]! | 0 : after;
            continue reading;
          }
          after = operand >> 1 === indentation!.newline ? newlineEnd - base | 0 : at;
          engine.position = base + at;
          if (at > counted) engine.empties = 0;
          agAdvance(engine, engine, operand >> 1, after - at);
          counted = at = after;
          const block = engine.block!;
          if (block.lineWidth === block.width) continue reading;
          if (block.lineWidth < block.width && block.lineWidth > block.outer!.width) break reading;
          look = column = (block.lineWidth > block.width ? indentation!.indent : indentation!.dedent) | 0;
          continue;
        }

        if (pushed >= 0) {
          if (free < floor) saved = agSave(engine, free, saved) | 0;
          states[free] = pushed;
          starts[free] = base + at;
        }
        if (operand > 0) actions[operand - 1]!(engine, slot, base + at);
        if (kind === AG_GOTO_STEP) {
          const below = states[slot]!;
          node = (gotos[Math.imul(node, firstFork) + below | 0]! || agLearnGoto(cache, below, node)) | 0;
        } else if (kind === AG_FORK_STEP) {
          engine.state = agStateOfNode(cache, node);
          engine.depth = depth;
          engine.position = base + at;
          if (at > counted) engine.empties = 0;
          counted = at;
          choice = language.decide!(engine);
          if (!choice || choice.action === AG_ERROR || choice.rank >= AG_MOST_RANKS) break reading;
          const turned = turns[node * AG_MOST_RANKS + choice.rank]! || agLearnTurn(cache, node, choice.rank);
          if (turned === 0) break reading;
          node = turned | 0;
        }
      }
    }
    engine.state = agStateOfNode(cache, node);
    engine.depth = depth;
    engine.position = base + at;
    if (at > counted) engine.empties = 0;
    engine.atMark = false;
    if (marked >= 0) engine.markState = agStateOfNode(cache, marked);
    engine.markDepth = floor;
    engine.journalLength = saved;
  };
}`,
untyped: `/** Makes the loop. A module has one, so V8 compiles it with these tables as constants. */
function agStepLoop(cache) {
  const { tables, demands, cells, gotos, turns, width } = cache;
  const { columns, keywords, firstFork, indentation } = tables;
  const { actions } = demands;
  const keywordAt = keywords && agKeywordMatcher(tables);
  /** From the place of a keyword's first character to that for the character alone. */
  const alone = width - tables.terminals.length;
  return function takeSteps(engine) {
    const { input, states, starts, values, language } = engine;
    const { base } = input;
    // These conversions change nothing, but spare the compiled loop a test of the type at every use.
    const text = \`\${input.text}\`;
    const limit = input.limit - base | 0;
    const room = engine.room | 0;
    let node = engine.state | 0;
    let depth = engine.depth | 0;
    let at = engine.position - base | 0;
    // The mark's node once it has changed, its depth, and the journal's length.
    let marked = -1;
    let floor = engine.markDepth | 0;
    let saved = engine.journalLength | 0;
    /** Where \`engine.empties\` was last right. */
    let counted = at;
    // Where the latest newline token starts in the text, and the position after it.
    let newlineAt = -1;
    let newlineEnd = 0;
    let choice;
    reading: while (at < limit) {
      let after = at + 1 | 0;
      let code = text.charCodeAt(at);
      let column;
      if (code < 256)
        column = columns[code];
      else {
        code = text.codePointAt(at) | 0;
        column = agColumnAt(tables, input, base + at, code) | 0;
        if (code === AG_STAND_IN)
          column = tables.terminals[column];
        if (code > 0xffff)
          after++;
      }
      // Take steps until one consumes the lookahead, whose place in a row is \`look\`.
      for (let look = column;;) {
        const row = Math.imul(node, width);
        const cell = row + look << 1;
        const step = cells[cell];
        let kind = step & 15;
        if (kind === AG_RUN_STEP) {
          marked = node;
          floor = depth;
          saved = 0;
          const stop = Math.min(at + AG_SHORT_RUN, limit);
          for (at = after; at < stop && (code = text.charCodeAt(at)) < 256; at++) {
            column = columns[code];
            if (cells[row + column << 1] !== AG_RUN_STEP)
              break;
          }
          if (at >= stop || code > 255) {
            if (at < limit)
              at = agPassRun(agPatternOf(cache, node), text, at) | 0;
            continue reading;
          }
          look = column;
          after = at + 1 | 0;
          continue;
        }
        if (kind === AG_KEYWORD_STEP) {
          look = (keywordAt(column, text, after) || column + alone) | 0;
          continue;
        }
        if (kind === 0) {
          agLearnStep(cache, node, look, column, choice);
          continue;
        }
        if (kind === AG_LEAVE_STEP || depth >= room)
          break reading;
        if (kind > AG_LEAVE_STEP) {
          kind -= AG_LEAVE_STEP;
          if (newlineAt !== at)
            newlineEnd = language.layout.newlineEnd(engine, base + (newlineAt = at));
          if (newlineEnd === AG_WAIT)
            break reading;
        }
        const second = cells[cell | 1];
        const operand = second & 0xffff;
        const pushed = (second >>> 16) - 1 | 0;
        const free = depth - (step >> 4 & 3) | 0;
        if (step & 0xc0)
          agNoteSkip(engine, depth - (step >> 6 & 3), base + at);
        const slot = depth - (step >> 8 & 0xff) | 0;
        depth = slot + 1 | 0;
        node = step >>> 16;
        if (kind < AG_REDUCE_STEP) {
          // Writing a free entry in vain costs less than asking whether to.
          states[free] = pushed;
          starts[free] = base + at;
          marked = node;
          floor = depth;
          saved = 0;
          if (kind === AG_SHIFT_STEP) {
            const keyword = operand >> 1;
            if (operand & 1) {
              values[free] = keyword ? keywords.texts[keyword] : agCharacterValue(engine, base + at, code);
            }
            at = keyword ? at + keywords.lengths[keyword] | 0 : after;
            continue reading;
          }
          after = operand >> 1 === indentation.newline ? newlineEnd - base | 0 : at;
          engine.position = base + at;
          if (at > counted)
            engine.empties = 0;
          agAdvance(engine, engine, operand >> 1, after - at);
          counted = at = after;
          const block = engine.block;
          if (block.lineWidth === block.width)
            continue reading;
          if (block.lineWidth < block.width && block.lineWidth > block.outer.width)
            break reading;
          look = column = (block.lineWidth > block.width ? indentation.indent : indentation.dedent) | 0;
          continue;
        }
        if (pushed >= 0) {
          if (free < floor)
            saved = agSave(engine, free, saved) | 0;
          states[free] = pushed;
          starts[free] = base + at;
        }
        if (operand > 0)
          actions[operand - 1](engine, slot, base + at);
        if (kind === AG_GOTO_STEP) {
          const below = states[slot];
          node = (gotos[Math.imul(node, firstFork) + below | 0] || agLearnGoto(cache, below, node)) | 0;
        }
        else if (kind === AG_FORK_STEP) {
          engine.state = agStateOfNode(cache, node);
          engine.depth = depth;
          engine.position = base + at;
          if (at > counted)
            engine.empties = 0;
          counted = at;
          choice = language.decide(engine);
          if (!choice || choice.action === AG_ERROR || choice.rank >= AG_MOST_RANKS)
            break reading;
          const turned = turns[node * AG_MOST_RANKS + choice.rank] || agLearnTurn(cache, node, choice.rank);
          if (turned === 0)
            break reading;
          node = turned | 0;
        }
      }
    }
    engine.state = agStateOfNode(cache, node);
    engine.depth = depth;
    engine.position = base + at;
    if (at > counted)
      engine.empties = 0;
    engine.atMark = false;
    if (marked >= 0)
      engine.markState = agStateOfNode(cache, marked);
    engine.markDepth = floor;
    engine.journalLength = saved;
  };
}` },

feed: { name: "agFeed", uses: ["Session","ScannedToken","addChunk","limitToKeywords","runSession"],
typed: `function agFeed(session: AgSession, chunk: string | Uint8Array | AgScannedToken, last: boolean): void {
  const { engine, refusal } = session;
  const { input, tables: { keywords } } = engine;
  if (refusal) throw refusal.error;
  if (input.ended) throw new Error("The input has already ended");
  if (session.busy) throw new Error("A procedure cannot feed the Parser that called it");
  session.busy = true;
  try {
    agAddChunk(input, chunk, last);
    if (keywords && !last) agLimitToKeywords(input, keywords);
    agRunSession(session);
  } catch (error) {
    session.refusal = { error };
    throw error;
  }
  session.busy = false;
}`,
untyped: `function agFeed(session, chunk, last) {
  const { engine, refusal } = session;
  const { input, tables: { keywords } } = engine;
  if (refusal)
    throw refusal.error;
  if (input.ended)
    throw new Error("The input has already ended");
  if (session.busy)
    throw new Error("A procedure cannot feed the Parser that called it");
  session.busy = true;
  try {
    agAddChunk(input, chunk, last);
    if (keywords && !last)
      agLimitToKeywords(input, keywords);
    agRunSession(session);
  }
  catch (error) {
    session.refusal = { error };
    throw error;
  }
  session.busy = false;
}` },

pushChunk: { name: "agPushChunk", uses: ["Session","ScannedToken","feed","moveWindow","release"],
typed: `function agPushChunk(session: AgSession, chunk: string | Uint8Array | AgScannedToken): void {
  const { engine } = session;
  agFeed(session, chunk, false);
  if (!engine.trial) agMoveWindow(engine.input, engine.position);
  // Looking through the stack for each small chunk would take quadratic time.
  if (engine.position - session.releasedAt >= engine.depth) agRelease(session);
}`,
untyped: `function agPushChunk(session, chunk) {
  const { engine } = session;
  agFeed(session, chunk, false);
  if (!engine.trial)
    agMoveWindow(engine.input, engine.position);
  // Looking through the stack for each small chunk would take quadratic time.
  if (engine.position - session.releasedAt >= engine.depth)
    agRelease(session);
}` },

release: { name: "agRelease", uses: ["Session","LOOK_BACK","TEXT_USE","forget"],
typed: `/** Lets go of the input that no rule in progress can ask for. */
function agRelease(session: AgSession): void {
  const { input, states, starts, depth, state, position, muted, skipStart, skipEnd } = session.engine;
  const wanted = skipEnd > 0 ? [skipStart] : [];
  let kept = (session.releasedAt = position) - AG_LOOK_BACK;
  for (let slot = 0; slot < depth; slot++) {
    const use = session.parser.startUses[slot + 1 < depth ? states[slot + 1]! : state];
    if (use === AG_TEXT_USE && !muted) kept = Math.min(kept, starts[slot]!);
    else if (use) wanted.push(starts[slot]!);
  }
  agForget(input, kept, wanted);
}`,
untyped: `/** Lets go of the input that no rule in progress can ask for. */
function agRelease(session) {
  const { input, states, starts, depth, state, position, muted, skipStart, skipEnd } = session.engine;
  const wanted = skipEnd > 0 ? [skipStart] : [];
  let kept = (session.releasedAt = position) - AG_LOOK_BACK;
  for (let slot = 0; slot < depth; slot++) {
    const use = session.parser.startUses[slot + 1 < depth ? states[slot + 1] : state];
    if (use === AG_TEXT_USE && !muted)
      kept = Math.min(kept, starts[slot]);
    else if (use)
      wanted.push(starts[slot]);
  }
  agForget(input, kept, wanted);
}` },

endSession: { name: "agEndSession", uses: ["Session","pushChunk","feed","resultOf"],
typed: `/** Takes the last chunk, and gives the result. */
function agEndSession(session: AgSession, chunk: string | Uint8Array): unknown {
  let rest = chunk;
  // All the bytes at once might be more than a string can hold.
  for (; ArrayBuffer.isView(rest) && rest.length > 1 << 26; rest = rest.subarray(1 << 26)) {
    agPushChunk(session, rest.subarray(0, 1 << 26));
  }
  agFeed(session, rest, true);
  return agResultOf(session);
}`,
untyped: `/** Takes the last chunk, and gives the result. */
function agEndSession(session, chunk) {
  let rest = chunk;
  // All the bytes at once might be more than a string can hold.
  for (; ArrayBuffer.isView(rest) && rest.length > 1 << 26; rest = rest.subarray(1 << 26)) {
    agPushChunk(session, rest.subarray(0, 1 << 26));
  }
  agFeed(session, rest, true);
  return agResultOf(session);
}` },

mendTrace: { name: "agMendTrace", uses: ["ParseError"],
typed: `/**
 * \`copies\` has five numbers for each piece of the grammar's code: its first line in the module, its length, its file
 * among \`sources\`, its first line there, and how far that line has moved.
 */
function agMendTrace(error: unknown, sources: readonly string[], copies: readonly number[]): void {
  if (!(error instanceof Error) || error instanceof ParseError || typeof error.stack !== "string") return;
  const file = /agProcedure\\w+ \\((.+\\.[cm]?[jt]s):\\d+:\\d+\\)/.exec(error.stack)?.[1];
  if (file === undefined) return;
  const mend = (frame: string, path: string, line: string, column: string): string => {
    for (let index = 0; path === file && index < copies.length; index += 5) {
      const offset = Number(line) - copies[index]!;
      if (offset < 0 || offset >= copies[index + 1]!) continue;
      const source = sources[copies[index + 2]!]!;
      const folder = /^([/\\\\]|\\w:)/.test(source) ? "" : file.replace(/[^/\\\\]*$/, "");
      return \`(\${folder}\${source}:\${copies[index + 3]! + offset}:\${
        Number(column) + (offset ? 0 : copies[index + 4]!)
      })\`;
    }
    return frame;
  };
  Reflect.set(error, "stack", error.stack.replace(/\\((.+):(\\d+):(\\d+)\\)$/gm, mend));
}`,
untyped: `/**
 * \`copies\` has five numbers for each piece of the grammar's code: its first line in the module, its length, its file
 * among \`sources\`, its first line there, and how far that line has moved.
 */
function agMendTrace(error, sources, copies) {
  if (!(error instanceof Error) || error instanceof ParseError || typeof error.stack !== "string")
    return;
  const file = /agProcedure\\w+ \\((.+\\.[cm]?[jt]s):\\d+:\\d+\\)/.exec(error.stack)?.[1];
  if (file === undefined)
    return;
  const mend = (frame, path, line, column) => {
    for (let index = 0; path === file && index < copies.length; index += 5) {
      const offset = Number(line) - copies[index];
      if (offset < 0 || offset >= copies[index + 1])
        continue;
      const source = sources[copies[index + 2]];
      const folder = /^([/\\\\]|\\w:)/.test(source) ? "" : file.replace(/[^/\\\\]*$/, "");
      return \`(\${folder}\${source}:\${copies[index + 3] + offset}:\${Number(column) + (offset ? 0 : copies[index + 4])})\`;
    }
    return frame;
  };
  Reflect.set(error, "stack", error.stack.replace(/\\((.+):(\\d+):(\\d+)\\)$/gm, mend));
}` },

FieldTable: { name: "AgFieldTable", uses: [],
typed: `/** By kind: the names of a node's fields. */
type AgFieldTable = ReadonlyMap<string, readonly string[]>;`,
untyped: `` },

joinItems: { name: "agJoinItems", uses: [],
typed: `/** The value of a field that several parameters name: their values in one array, with arrays spread out. */
function agJoinItems(values: readonly unknown[]): unknown[] {
  const items: unknown[] = [];
  for (const value of values) {
    if (Array.isArray(value)) { for (const item of value) items.push(item); }
    else if (value !== undefined) items.push(value);
  }
  return items;
}`,
untyped: `/** The value of a field that several parameters name: their values in one array, with arrays spread out. */
function agJoinItems(values) {
  const items = [];
  for (const value of values) {
    if (Array.isArray(value)) {
      for (const item of value)
        items.push(item);
    }
    else if (value !== undefined)
      items.push(value);
  }
  return items;
}` },

nodesWithin: { name: "agNodesWithin", uses: ["FieldTable"],
typed: `/** The outermost nodes within some values, in the order of the text. Procedures may have put them in plain objects. */
function agNodesWithin(fields: AgFieldTable, values: unknown[]): { kind: string; start: number }[] {
  const nodes: { kind: string; start: number }[] = [];
  let seen: Set<unknown> | undefined;
  for (values.reverse(); values.length > 0;) {
    const value = values.pop() as { kind: string; start: number } | null | undefined;
    if (typeof value !== "object" || value === null) continue;
    if (fields.has(value.kind) && typeof value.start === "number") nodes.push(value);
    else if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
      seen = seen ?? new Set();
      if (seen.size === seen.add(value).size) continue;
      const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
      for (let index = parts.length - 1; index >= 0; index--) values.push(parts[index]);
    }
  }
  return nodes.sort((left, right) => left.start - right.start);
}`,
untyped: `/** The outermost nodes within some values, in the order of the text. Procedures may have put them in plain objects. */
function agNodesWithin(fields, values) {
  const nodes = [];
  let seen;
  for (values.reverse(); values.length > 0;) {
    const value = values.pop();
    if (typeof value !== "object" || value === null)
      continue;
    if (fields.has(value.kind) && typeof value.start === "number")
      nodes.push(value);
    else if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
      seen = seen ?? new Set();
      if (seen.size === seen.add(value).size)
        continue;
      const parts = Array.isArray(value) ? value : Object.values(value);
      for (let index = parts.length - 1; index >= 0; index--)
        values.push(parts[index]);
    }
  }
  return nodes.sort((left, right) => left.start - right.start);
}` },

nodeChildren: { name: "agNodeChildren", uses: ["FieldTable","nodesWithin"],
typed: `function agNodeChildren(fields: AgFieldTable, node: { kind: string }): { kind: string; start: number }[] {
  return agNodesWithin(fields, (fields.get(node.kind) ?? []).map((name) => Reflect.get(node, name)));
}`,
untyped: `function agNodeChildren(fields, node) {
  return agNodesWithin(fields, (fields.get(node.kind) ?? []).map((name) => Reflect.get(node, name)));
}` },

walkNodes: { name: "agWalkNodes", uses: ["FieldTable","nodesWithin","nodeChildren"],
typed: `function* agWalkNodes(fields: AgFieldTable, tree: unknown): Generator<unknown, void, undefined> {
  const pending = agNodesWithin(fields, [tree]).reverse();
  for (let node; (node = pending.pop());) {
    yield node;
    const children = agNodeChildren(fields, node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]!);
  }
}`,
untyped: `function* agWalkNodes(fields, tree) {
  const pending = agNodesWithin(fields, [tree]).reverse();
  for (let node; (node = pending.pop());) {
    yield node;
    const children = agNodeChildren(fields, node);
    for (let index = children.length - 1; index >= 0; index--)
      pending.push(children[index]);
  }
}` },

createLocator: { name: "agCreateLocator", uses: [],
typed: `/** Lines and columns as in a \`ParseError\`. One look-up takes time in the logarithm of the input's size. */
function agCreateLocator(input: string | Uint8Array): (offset: number) => { line: number; column: number } {
  const lineStarts = [0];
  /** The offsets of the units that continue a character. */
  const continuations: number[] = [];
  for (let offset = 0; offset < input.length; offset++) {
    const unit = typeof input === "string" ? input.charCodeAt(offset) : input[offset]!;
    const continues = typeof input === "string"
      ? (unit & 0xfc00) === 0xdc00 && (input.charCodeAt(offset - 1) & 0xfc00) === 0xd800
      : (unit & 0xc0) === 0x80;
    if (unit === 0x0a) lineStarts.push(offset + 1);
    else if (continues) continuations.push(offset);
  }
  const countBelow = (offsets: readonly number[], limit: number): number => {
    let low = 0;
    for (let high = offsets.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (offsets[middle]! < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return (offset) => {
    const line = countBelow(lineStarts, offset + 1);
    const start = lineStarts[line - 1] ?? 0;
    return { line, column: 1 + offset - start - countBelow(continuations, offset) + countBelow(continuations, start) };
  };
}`,
untyped: `/** Lines and columns as in a \`ParseError\`. One look-up takes time in the logarithm of the input's size. */
function agCreateLocator(input) {
  const lineStarts = [0];
  /** The offsets of the units that continue a character. */
  const continuations = [];
  for (let offset = 0; offset < input.length; offset++) {
    const unit = typeof input === "string" ? input.charCodeAt(offset) : input[offset];
    const continues = typeof input === "string"
      ? (unit & 0xfc00) === 0xdc00 && (input.charCodeAt(offset - 1) & 0xfc00) === 0xd800
      : (unit & 0xc0) === 0x80;
    if (unit === 0x0a)
      lineStarts.push(offset + 1);
    else if (continues)
      continuations.push(offset);
  }
  const countBelow = (offsets, limit) => {
    let low = 0;
    for (let high = offsets.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (offsets[middle] < limit)
        low = middle + 1;
      else
        high = middle;
    }
    return low;
  };
  return (offset) => {
    const line = countBelow(lineStarts, offset + 1);
    const start = lineStarts[line - 1] ?? 0;
    return { line, column: 1 + offset - start - countBelow(continuations, offset) + countBelow(continuations, start) };
  };
}` },

NO_CHOICE: { name: "AG_NO_CHOICE", uses: ["Choice","ERROR"],
typed: `const AG_NO_CHOICE: AgChoice = { action: AG_ERROR, terminal: 0, length: 0, rank: 0 };`,
untyped: `const AG_NO_CHOICE = { action: AG_ERROR, terminal: 0, length: 0, rank: 0 };` },

MOST_READINGS: { name: "AG_MOST_READINGS", uses: [],
typed: `/** How many of the readings that end in an error are asked what they expect. */
const AG_MOST_READINGS = 64;`,
untyped: `/** How many of the readings that end in an error are asked what they expect. */
const AG_MOST_READINGS = 64;` },

createDecider: { name: "agCreateDecider", uses: ["Engine","Choice","createPredictor","rememberedRank","predict","choicesAt","NO_CHOICE","runTrial","openTrail"],
typed: `/** Makes the function that decides. Its parses share a predictor, which changes nothing but their speed. */
function agCreateDecider(): (engine: AgEngine) => AgChoice | undefined {
  const predictor = agCreatePredictor();
  return (engine) => {
    if (!engine.trial) {
      const known = engine.foresight && agRememberedRank(engine, engine.foresight);
      const predicted = known === undefined ? agPredict(engine, predictor) : undefined;
      // Only a newline's length depends on more than the prediction has seen.
      if (predicted?.terminal === engine.tables.indentation?.newline && predicted) {
        return { ...predicted, length: engine.length };
      }
      if (predicted) return predicted;
      const choices = agChoicesAt(engine, engine.state, engine);
      if (known !== undefined || choices.length <= 1) return choices[known ?? 0] ?? AG_NO_CHOICE;
      engine.trial = agRunTrial(engine, choices, agOpenTrail(engine, predictor));
    }
    const { done, value: choice } = engine.trial.next();
    if (done) engine.trial = undefined;
    return choice;
  };
}`,
untyped: `/** Makes the function that decides. Its parses share a predictor, which changes nothing but their speed. */
function agCreateDecider() {
  const predictor = agCreatePredictor();
  return (engine) => {
    if (!engine.trial) {
      const known = engine.foresight && agRememberedRank(engine, engine.foresight);
      const predicted = known === undefined ? agPredict(engine, predictor) : undefined;
      // Only a newline's length depends on more than the prediction has seen.
      if (predicted?.terminal === engine.tables.indentation?.newline && predicted) {
        return { ...predicted, length: engine.length };
      }
      if (predicted)
        return predicted;
      const choices = agChoicesAt(engine, engine.state, engine);
      if (known !== undefined || choices.length <= 1)
        return choices[known ?? 0] ?? AG_NO_CHOICE;
      engine.trial = agRunTrial(engine, choices, agOpenTrail(engine, predictor));
    }
    const { done, value: choice } = engine.trial.next();
    if (done)
      engine.trial = undefined;
    return choice;
  };
}` },

rememberedRank: { name: "agRememberedRank", uses: ["Engine","Foresight","timeOf"],
typed: `function agRememberedRank(engine: AgEngine, { ranks, horizon }: AgForesight): number | undefined {
  const time = agTimeOf(engine);
  if (horizon < time) engine.foresight = undefined;
  const rank = ranks.get(time)?.get(engine.state);
  return rank === -1 ? undefined : rank;
}`,
untyped: `function agRememberedRank(engine, { ranks, horizon }) {
  const time = agTimeOf(engine);
  if (horizon < time)
    engine.foresight = undefined;
  const rank = ranks.get(time)?.get(engine.state);
  return rank === -1 ? undefined : rank;
}` },

runTrial: { name: "agRunTrial", uses: ["Engine","Choice","Trail","Task","createGraph","noteState","noteEntry","Vertex","noteLevel","advanceLevel","moveWindow","report","lowestOf","remember","ropesUnder","closeTrail","NO_CHOICE","bestReading","expectedBy","stacksUnder"],
typed: `/** The choice to take. That is an error if none gets past the lookahead. */
function* agRunTrial(engine: AgEngine, choices: readonly AgChoice[], trail: AgTrail): AgTask<AgChoice> {
  const { input, position, tables } = engine;
  const graph = agCreateGraph(engine, {
    state: (state, at) => agNoteState(trail, engine, state, at),
    entry: (distance) => agNoteEntry(trail, engine, distance),
  });
  const { levels } = graph;
  let level = levels[0]!;
  let survivors: AgVertex[];
  do {
    agNoteLevel(trail, graph, level);
    level = levels[0]!;
    for (agAdvanceLevel(graph); engine.starved; agAdvanceLevel(graph)) {
      // Adding small chunks to a window that holds the whole trial would take quadratic time.
      agMoveWindow(input, level.position);
      trail.slots = undefined;
      yield;
    }
    if (graph.steps > tables.maxLookAhead) throw agReport(engine, { kind: "look ahead", position });
    survivors = levels.flatMap(({ vertices }) => vertices);
  } while (levels[0] && levels[0].time < Infinity && survivors.some((each) => each.highest !== agLowestOf(survivors)));
  if (input.base > position) agMoveWindow(input, position);

  if (survivors.length > 0) {
    agRemember(engine, levels[levels.length - 1]!.time, agRopesUnder(survivors));
    const choice = choices[agLowestOf(survivors)]!;
    agCloseTrail(trail, choice);
    return choice;
  }
  // The parser follows one of the readings that got farthest, and meets the error there.
  const farthest = level.vertices.slice(0, level.shifted);
  if (farthest.length === 0) return AG_NO_CHOICE;
  const best = agBestReading(farthest);
  const earlier = engine.foresight?.horizon === level.time ? engine.foresight.expected : undefined;
  agRemember(engine, level.time, [best]);
  engine.foresight!.expected = earlier ?? agExpectedBy(engine, farthest.flatMap(agStacksUnder), level.position);
  return choices[best.rank]!;
}`,
untyped: `/** The choice to take. That is an error if none gets past the lookahead. */
function* agRunTrial(engine, choices, trail) {
  const { input, position, tables } = engine;
  const graph = agCreateGraph(engine, {
    state: (state, at) => agNoteState(trail, engine, state, at),
    entry: (distance) => agNoteEntry(trail, engine, distance),
  });
  const { levels } = graph;
  let level = levels[0];
  let survivors;
  do {
    agNoteLevel(trail, graph, level);
    level = levels[0];
    for (agAdvanceLevel(graph); engine.starved; agAdvanceLevel(graph)) {
      // Adding small chunks to a window that holds the whole trial would take quadratic time.
      agMoveWindow(input, level.position);
      trail.slots = undefined;
      yield;
    }
    if (graph.steps > tables.maxLookAhead)
      throw agReport(engine, { kind: "look ahead", position });
    survivors = levels.flatMap(({ vertices }) => vertices);
  } while (levels[0] && levels[0].time < Infinity && survivors.some((each) => each.highest !== agLowestOf(survivors)));
  if (input.base > position)
    agMoveWindow(input, position);
  if (survivors.length > 0) {
    agRemember(engine, levels[levels.length - 1].time, agRopesUnder(survivors));
    const choice = choices[agLowestOf(survivors)];
    agCloseTrail(trail, choice);
    return choice;
  }
  // The parser follows one of the readings that got farthest, and meets the error there.
  const farthest = level.vertices.slice(0, level.shifted);
  if (farthest.length === 0)
    return AG_NO_CHOICE;
  const best = agBestReading(farthest);
  const earlier = engine.foresight?.horizon === level.time ? engine.foresight.expected : undefined;
  agRemember(engine, level.time, [best]);
  engine.foresight.expected = earlier ?? agExpectedBy(engine, farthest.flatMap(agStacksUnder), level.position);
  return choices[best.rank];
}` },

lowestOf: { name: "agLowestOf", uses: ["Vertex"],
typed: `function agLowestOf(vertices: readonly AgVertex[]): number {
  return vertices.reduce((least, { lowest }) => Math.min(least, lowest), Infinity);
}`,
untyped: `function agLowestOf(vertices) {
  return vertices.reduce((least, { lowest }) => Math.min(least, lowest), Infinity);
}` },

remember: { name: "agRemember", uses: ["Engine","Decisions","agreedRanks"],
typed: `function agRemember(engine: AgEngine, horizon: number, ropes: readonly (AgDecisions | undefined)[]): void {
  const foresight = engine.foresight ??= { ranks: new Map(), horizon, expected: undefined };
  if (horizon > foresight.horizon) Object.assign(foresight, { horizon, expected: undefined });
  for (const [time, ranks] of agAgreedRanks(ropes)) {
    const known = foresight.ranks.get(time);
    foresight.ranks.set(time, known ? new Map([...known, ...ranks]) : ranks);
  }
}`,
untyped: `function agRemember(engine, horizon, ropes) {
  const foresight = engine.foresight ??= { ranks: new Map(), horizon, expected: undefined };
  if (horizon > foresight.horizon)
    Object.assign(foresight, { horizon, expected: undefined });
  for (const [time, ranks] of agAgreedRanks(ropes)) {
    const known = foresight.ranks.get(time);
    foresight.ranks.set(time, known ? new Map([...known, ...ranks]) : ranks);
  }
}` },

ropesUnder: { name: "agRopesUnder", uses: ["Vertex","Decisions"],
typed: `function agRopesUnder(tops: readonly AgVertex[]): (AgDecisions | undefined)[] {
  const ropes: (AgDecisions | undefined)[] = [];
  const vertices = new Set(tops);
  for (const { edges } of vertices) {
    for (const { below, decisions } of edges) {
      vertices.add(below);
      ropes.push(decisions);
    }
  }
  return ropes;
}`,
untyped: `function agRopesUnder(tops) {
  const ropes = [];
  const vertices = new Set(tops);
  for (const { edges } of vertices) {
    for (const { below, decisions } of edges) {
      vertices.add(below);
      ropes.push(decisions);
    }
  }
  return ropes;
}` },

bestReading: { name: "agBestReading", uses: ["Vertex","Decisions","winsTie","joinDecisions"],
typed: `/** The decisions of the reading that wins the tie among all that end in these vertices. */
function agBestReading(tops: readonly AgVertex[]): AgDecisions {
  const best = new Map<AgVertex, AgDecisions | undefined>();
  const better = (first: AgDecisions | undefined, second: AgDecisions | undefined): AgDecisions | undefined =>
    agWinsTie(second, first) ? second : first;
  const opened = new Set<AgVertex>();
  for (const pending = [...tops]; pending.length > 0;) {
    const vertex = pending[pending.length - 1]!;
    if (!opened.has(vertex)) {
      opened.add(vertex);
      for (const { below } of vertex.edges) if (!below.plain && !opened.has(below)) pending.push(below);
      continue;
    }
    pending.pop();
    // An edge to a vertex that is still open closes a cycle.
    const ways = vertex.edges.filter(({ below }) => below.plain || best.has(below))
      .map(({ below, decisions }) => agJoinDecisions(best.get(below), decisions));
    if (ways.length > 0) best.set(vertex, ways.reduce(better));
  }
  return tops.map((top) => best.get(top)).reduce(better)!;
}`,
untyped: `/** The decisions of the reading that wins the tie among all that end in these vertices. */
function agBestReading(tops) {
  const best = new Map();
  const better = (first, second) => agWinsTie(second, first) ? second : first;
  const opened = new Set();
  for (const pending = [...tops]; pending.length > 0;) {
    const vertex = pending[pending.length - 1];
    if (!opened.has(vertex)) {
      opened.add(vertex);
      for (const { below } of vertex.edges)
        if (!below.plain && !opened.has(below))
          pending.push(below);
      continue;
    }
    pending.pop();
    // An edge to a vertex that is still open closes a cycle.
    const ways = vertex.edges.filter(({ below }) => below.plain || best.has(below))
      .map(({ below, decisions }) => agJoinDecisions(best.get(below), decisions));
    if (ways.length > 0)
      best.set(vertex, ways.reduce(better));
  }
  return tops.map((top) => best.get(top)).reduce(better);
}` },

pathFrom: { name: "agPathFrom", uses: ["Vertex","Edge"],
typed: `/** One way down to the real stack. The digits of \`number\` pick among edges, so low numbers differ near the top. */
function agPathFrom(top: AgVertex, number: number): AgEdge[] {
  const path: AgEdge[] = [];
  for (let vertex = top, rest = number; vertex.depth < 0; vertex = path[path.length - 1]!.below) {
    path.push(vertex.edges[rest % vertex.edges.length]!);
    rest = Math.floor(rest / vertex.edges.length);
  }
  return path;
}`,
untyped: `/** One way down to the real stack. The digits of \`number\` pick among edges, so low numbers differ near the top. */
function agPathFrom(top, number) {
  const path = [];
  for (let vertex = top, rest = number; vertex.depth < 0; vertex = path[path.length - 1].below) {
    path.push(vertex.edges[rest % vertex.edges.length]);
    rest = Math.floor(rest / vertex.edges.length);
  }
  return path;
}` },

stacksUnder: { name: "agStacksUnder", uses: ["Vertex","Stack","MOST_READINGS","pathFrom"],
typed: `function agStacksUnder(top: AgVertex): AgStack[] {
  const stacks = new Map<string, AgStack>();
  for (let number = 0; number < AG_MOST_READINGS; number++) {
    const path = agPathFrom(top, number).reverse();
    const stack = { depth: path[0]!.below.depth, top: [path[0]!.below.state, ...path.map((edge) => edge.top.state)] };
    stacks.set(\`\${stack.depth} \${stack.top}\`, stack);
    if (path.every((edge) => edge.top.edges.length === 1)) break;
  }
  return [...stacks.values()];
}`,
untyped: `function agStacksUnder(top) {
  const stacks = new Map();
  for (let number = 0; number < AG_MOST_READINGS; number++) {
    const path = agPathFrom(top, number).reverse();
    const stack = { depth: path[0].below.depth, top: [path[0].below.state, ...path.map((edge) => edge.top.state)] };
    stacks.set(\`\${stack.depth} \${stack.top}\`, stack);
    if (path.every((edge) => edge.top.edges.length === 1))
      break;
  }
  return [...stacks.values()];
}` },

unpack: { name: "agUnpack", uses: [],
typed: `/** With \`areSteps\`, the text holds the difference between each number and the one before. */
function agUnpack(length: number, text: string, areSteps?: boolean): Int32Array {
  const numbers = new Int32Array(length);
  for (let at = 0, count = 0, leading = 0, sign = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 126) {
      const distance = numbers[--count]!;
      for (let left = numbers[--count]!; left > 0; left--, count++) numbers[count] = numbers[count - distance]!;
    } else if (code > 96) leading = 26 * leading + code - 96;
    else if (code === 95) sign = -1;
    else if (code > 34) {
      numbers[count++] = 57 * leading + code - 35 ^ sign;
      leading = sign = 0;
    }
  }
  for (let at = 1; areSteps && at < length; at++) numbers[at]! += numbers[at - 1]!;
  return numbers;
}`,
untyped: `/** With \`areSteps\`, the text holds the difference between each number and the one before. */
function agUnpack(length, text, areSteps) {
  const numbers = new Int32Array(length);
  for (let at = 0, count = 0, leading = 0, sign = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 126) {
      const distance = numbers[--count];
      for (let left = numbers[--count]; left > 0; left--, count++)
        numbers[count] = numbers[count - distance];
    }
    else if (code > 96)
      leading = 26 * leading + code - 96;
    else if (code === 95)
      sign = -1;
    else if (code > 34) {
      numbers[count++] = 57 * leading + code - 35 ^ sign;
      leading = sign = 0;
    }
  }
  for (let at = 1; areSteps && at < length; at++)
    numbers[at] += numbers[at - 1];
  return numbers;
}` },

unpackRows: { name: "agUnpackRows", uses: ["Rows"],
typed: `/**
 * Spreads rows over \`length\` places. Each base but 0, where it first occurs, takes the next row: from \`gaps\` how far
 * each column is from the one before and then 0, and from \`entries\` the values.
 */
function agUnpackRows(length: number, bases: Int32Array, gaps: Int32Array, entries: Int32Array): AgRows {
  const checks = new Int32Array(length).fill(-1);
  const values = new Int32Array(length);
  const seen = new Set([0]);
  let gap = 0;
  let entry = 0;
  for (const base of bases) {
    if (seen.has(base)) continue;
    seen.add(base);
    for (let column = -1; gaps[gap++]! > 0; values[base + column] = entries[entry++]!) {
      column += gaps[gap - 1]!;
      checks[base + column] = column;
    }
  }
  return { bases, checks, values };
}`,
untyped: `/**
 * Spreads rows over \`length\` places. Each base but 0, where it first occurs, takes the next row: from \`gaps\` how far
 * each column is from the one before and then 0, and from \`entries\` the values.
 */
function agUnpackRows(length, bases, gaps, entries) {
  const checks = new Int32Array(length).fill(-1);
  const values = new Int32Array(length);
  const seen = new Set([0]);
  let gap = 0;
  let entry = 0;
  for (const base of bases) {
    if (seen.has(base))
      continue;
    seen.add(base);
    for (let column = -1; gaps[gap++] > 0; values[base + column] = entries[entry++]) {
      column += gaps[gap - 1];
      checks[base + column] = column;
    }
  }
  return { bases, checks, values };
}` },
} as const;

/** For a `.d.ts`. */
export const PARSE_ERROR_DECLARATION: string = `
export declare class ParseError extends SyntaxError {
  readonly name = "ParseError";
  /** The message without its place and its hint. */
  readonly reason: string;
  /** In UTF-16 units for a string, in bytes for bytes, and in tokens for tokens. */
  readonly offset: number;
  /** The offset just past the offending text. */
  readonly end: number;
  /** From 1. */
  readonly line: number;
  /** In code points, from 1. */
  readonly column: number;
  /** The tokens that could have stood here, as the grammar spells them. */
  readonly expected: string[];
  /** What stands here instead. */
  readonly found: string;
  /** The likely cause, if the parser can tell one. */
  readonly hint: string | undefined;
  /** Where the innermost bracket, string or comment that is still open began. */
  readonly related: {
    message: string;
    offset: number;
    line: number;
    column: number;
  } | undefined;
  /** Under \`repair errors\`: the changes to the input that the parser has assumed. None if it skipped input instead. */
  readonly edits: {
    start: number;
    end: number;
    text: string;
  }[] | undefined;
  /** The message with the line of the source that it is about and a caret, and likewise for the related place. */
  format(source: string | Uint8Array, file?: string): string;
}
`;
