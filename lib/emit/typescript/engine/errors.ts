/**
 * The text of the code that explains a syntax error. It tries each terminal on the plain tables, as
 * lib/tables/expectations.ts lays down, without touching the real stack.
 */
import { when } from "../../output.ts";
import { collection, quote } from "../literals.ts";
import type { Plan } from "../plan.ts";
import { codesOf } from "./exports.ts";

export function errorsText({ automaton, grammar, needs }: Plan): string {
  const names = codesOf(grammar).map(([name, code]) => `[${code}, ${quote(name)}]`).reverse();
  return `
/** The first \`depth\` states of the engine's stack, then \`top\`, whose last is the current state. */
interface AgStack {
  depth: number;
  readonly top: number[];
}

/** The stack at an earlier moment, when the journal had the given length. */
function agStackAt(engine: AgEngine, node: number, depth: number, journalLength: number): AgStack {
  const { journal, states } = engine;
  let lowest = depth;
  for (let at = journalLength; at < engine.journalLength; at += ${
    needs.starts ? 3 : 2
  }) lowest = Math.min(lowest, journal[at]!);
  const top = states.slice(lowest, depth);
  for (let at = engine.journalLength; (at -= ${needs.starts ? 3 : 2}) >= journalLength;) {
    if (journal[at]! < depth) top[journal[at]! - lowest] = journal[at + 1]!;
  }
  return { depth: lowest, top: [...top, ...agList(AG_UNWRITTEN, node), AG_STATES[node]!] };
}

/** Makes the reductions that a lookahead causes. What is left to do is a shift, an error (0) or accepting (-1). */
function agTry(states: readonly number[], from: AgStack, lookaheadIn: (state: number) => number): AgStack & { action: number } {
  const top = [...from.top];
  let { depth } = from;
  // A stack that grows by more entries than there are states, with no input read, will grow for ever.
  while (top.length <= from.top.length + ${automaton.states.length}) {
    const state = top.at(-1)!;
    const terminal = AG_ACTION_BASES[state] === 0 ? 0 : lookaheadIn(state);
    const action = terminal < 0 ? 0 : agAction(state, terminal);
    if (action >= -1) return { depth, top, action };
    const kept = top.length - AG_RULE_LENGTHS[~action]!;
    top.length = Math.max(kept, 0);
    if (kept <= 0) top.push(states[depth += kept - 1]!);
    top.push(agList(AG_RULE_TOKENS, ~action).map((token) => agGoto(top.at(-1)!, token)).find((target) => target > 0)!);
  }
  return { depth, top, action: 0 };
}

function agExpected(states: readonly number[], stack: AgStack): string[] {
  const terminalsByState = new Map<number, Set<number>>();
  for (let terminal = 2; terminal < AG_TERMINAL_COUNT; terminal++) {
    const { top, action } = agTry(states, stack, () => terminal);
    if (action > 0) terminalsByState.set(top.at(-1)!, (terminalsByState.get(top.at(-1)!) ?? new Set<number>()).add(terminal));
  }
  const awaited = [...terminalsByState].flatMap(([state, terminals]) =>
    agList(AG_AWAITED, state).filter((token) => agList(AG_FIRSTS, Math.max(token, ~token)).some((first) => terminals.has(first)))
  );
  // What would go on with a lexeme is named only if the lexeme cannot end here.
  const whole = awaited.filter((token) => token >= 0);
  const listed = whole.length > 0 ? whole : awaited.map((token) => ~token);
  const names = listed.sort((left, right) => left - right).map((token) => AG_NAMES[token]!);
  if (agTry(states, stack, () => 0).action === -1) names.push(AG_EOF_NAME);
  return [...new Set(names)];
}

function agFound({ input, position }: AgEngine): string {
  const at = position - input.base;
  if (at >= input.text.length) return AG_EOF_NAME;
  const token = input.tokens.get(position);
  if (token && token.code === undefined) return "malformed UTF-8";
  if (token) return agCodeNames.get(token.code!) ?? ${grammar.tokenInput ? "String" : "agSpell"}(token.code!);
  ${when(needs.keywords, "const keyword = agKeywordAt(input.text, at, true);")}
  ${when(needs.keywords, "if (keyword > 0) return AG_NAMES[AG_TERMINAL_TOKENS[keyword]!]!;")}
  return agSpell(input.text.codePointAt(at)!);
}

const agCodeNames = new Map<number, string>(${collection("[", names, "]")});

/** A character as a grammar would write it. */
function agSpell(code: number): string {
  if (!Number.isInteger(code) || code < 0 || code > 0x10ffff) return String(code);
  const character = String.fromCodePoint(code);
  const letter = "0abtnvfr'\\\\"["\\0\\x07\\b\\t\\n\\v\\f\\r'\\\\".indexOf(character)];
  if (letter) return \`'\\\\\${letter}'\`;
  if (/[ \\p{L}\\p{N}\\p{P}\\p{S}]/u.test(character)) return \`'\${character}'\`;
  return code < 0x80 ? \`'\\\\\${code.toString(8).padStart(3, "0")}'\` : \`'\\\\u{\${code.toString(16).toUpperCase()}}'\`;
}

function agSyntaxError(engine: AgEngine): ParseError {
  const expected = agExpected(engine.states, agStackAt(engine, engine.shiftedNode, engine.shiftedDepth, 0));
  const found = agFound(engine);
  const inWords = (name: string): string => name === AG_EOF_NAME ? "end of input" : name;
  const choices = expected.map(inWords);
  if (choices.length > 12) choices.splice(10, Infinity, \`one of \${choices.length - 10} more\`);
  const last = choices.pop();
  const wanted = choices.length > 0 ? \`\${choices.join(", ")} or \${last}\` : last;
  const message = wanted ? \`Expected \${wanted} but found \${inWords(found)}\` : \`Unexpected \${inWords(found)}\`;
  return new ParseError(message, engine.input.placeOf(engine.position), expected, found);
}
`;
}
