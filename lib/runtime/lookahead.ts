/** What a state sees next. Looking changes nothing but `engine.length`, so it can be repeated when more input has come. */
import { type Input, STAND_IN } from "./input.ts";
import { isUndecided, keywordIn, longestKeyword } from "./keywords.ts";
import type { Cursor, Engine, Task } from "./state.ts";
import { columnOf, type Tables } from "./tables.ts";

/** In the place of a terminal: it is too early to say. */
export const WAIT = -1;

export function starve(engine: Engine): number {
  engine.starved = true;
  return WAIT;
}

/** The result of a function that looks at the input, once all that it looks at has come. */
export function* whenRead<Result>(engine: Engine, look: () => Result): Task<Result> {
  for (;;) {
    engine.starved = false;
    const result = look();
    if (!engine.starved) return result;
    yield;
  }
}

/** The terminal that a state sees at a cursor. */
export function lookahead(engine: Engine, state: number, cursor: Cursor): number {
  const terminal = engine.language.layout?.look(engine, state, cursor) ?? terminalAt(engine, state, cursor.position);
  // A grammar that repeats eof would otherwise never end.
  return cursor.empties > 100 && cursor.empties > 100 + Math.min(cursor.position, engine.tables.maxDepth)
    ? 0
    : terminal;
}

/** The longest keyword that the state lists, or else the terminal of the character. */
export function terminalAt(engine: Engine, state: number, position: number): number {
  const { tables, input } = engine;
  const { text, base, ended } = input;
  const at = position - base;
  if (at >= text.length) {
    engine.length = 0;
    return ended ? tables.eof : starve(engine);
  }
  const code = text.codePointAt(at)!;
  const column = columnAt(tables, input, position, code);
  engine.length = code > 0xffff ? 2 : 1;
  const { keywords } = tables;
  const first = code === STAND_IN ? 0 : keywords?.firsts[column];
  if (first) {
    let longest = longestKeyword(keywords!, first, text, at + engine.length, ended);
    if (longest < 0 && isUndecided(tables, state, ~longest)) return starve(engine);
    if (longest < 0) longest = longestKeyword(keywords!, first, text, at + engine.length, true);
    const keyword = keywordIn(tables, state, longest);
    if (keyword > 0) {
      engine.length = keywords!.lengths[keyword]!;
      return keyword;
    }
  }
  return tables.terminals[column]!;
}

/** The column for the code point at a position. */
export function columnAt(tables: Tables, input: Input, position: number, code: number): number {
  const token = code === STAND_IN ? input.tokens.get(position) : undefined;
  if (token === undefined) return columnOf(tables, code);
  if (token.code === undefined || !Number.isInteger(token.code)) return 0;
  if (!tables.tokenInput) return columnOf(tables, token.code);
  return token.code > 1 && token.code < tables.terminalCount && token.code !== tables.error ? token.code : 0;
}

/** The longest of all keywords at a position, or 0. */
export function anyKeywordAt(engine: Engine, position: number): number {
  const { tables: { keywords }, input: { text, base, ended } } = engine;
  const longest = keywords ? longestKeyword(keywords, keywords.root, text, position - base, ended) : 0;
  return longest < 0 ? starve(engine) : longest;
}

/** The value of a terminal that is no keyword. */
export function characterValue(engine: Engine, position: number, code: number): unknown {
  const token = code === STAND_IN ? engine.input.tokens.get(position) : undefined;
  if (token?.value !== undefined) return token.value;
  const own = token?.code ?? code;
  return !engine.language.characterValues ? own : own < 0 ? "" : String.fromCodePoint(own);
}
