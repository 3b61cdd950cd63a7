/** Reading whole tokens with no regard to the stack, by the scanner's rows of the action table. */
import { endOf } from "./input.ts";
import { anyKeywordAt, lookahead, terminalAt, WAIT, whenRead } from "./lookahead.ts";
import { advance } from "./stack.ts";
import type { Engine, Task } from "./state.ts";
import { actionAt, holds } from "./tables.ts";

/** The end of the longest token that a row of the scanner finds at a position; that position if there is none. */
export function scan(engine: Engine, first: number, from: number): number {
  const { tables, input: { text, base } } = engine;
  const { start, complete, hasKeywords } = tables.scanner!;
  let end = from;
  for (let row = first, position = from;;) {
    const code = position - base < text.length ? text.charCodeAt(position - base) : 256;
    const isSimple = code < 256 && hasKeywords[row - start] === 0;
    const terminal = isSimple ? tables.terminals[tables.columns[code]!]! : terminalAt(engine, row, position);
    if (terminal === WAIT || (row = actionAt(tables, row, terminal)) === 0) return end;
    position += isSimple ? 1 : engine.length;
    if (complete[row - start]) end = position;
  }
}

/** Whether nothing more can be discarded. The next character must have come. */
export function isAtEnd(engine: Engine): boolean {
  const { tables, input, position, block } = engine;
  if (block?.lineWidth !== block?.width) return false;
  return position >= endOf(input) || holds(tables.eofTerminals, terminalAt(engine, tables.scanner!.start, position));
}

/**
 * Discards a lexeme, a piece of disregarded text, a keyword or else a character. It never goes back, so a broken lexeme
 * goes as far as it was right, and the time stays linear. Gives the number of terminals that the scanner took.
 */
export function* discardToken(engine: Engine): Task<number> {
  const { tables, position: from } = engine;
  const { start } = tables.scanner!;
  let row = start;
  let count = 0;
  const look = (): number => lookahead(engine, row, engine);
  const first = yield* whenRead(engine, look);
  if (engine.block?.lineWidth !== engine.block?.width) {
    engine.block = engine.language.layout!.discard(engine.block!);
    engine.empties++;
  } else {
    for (let terminal = first, next; (next = actionAt(tables, row, terminal)) > 0; count++) {
      advance(engine, engine, terminal, engine.length);
      row = next;
      terminal = yield* whenRead(engine, look);
    }
    if (engine.position === from) {
      const { length } = engine;
      const keyword = yield* whenRead(engine, () => anyKeywordAt(engine, from));
      advance(engine, engine, 0, keyword > 0 ? tables.keywords!.lengths[keyword]! : length);
    }
  }
  engine.host.observe?.("discard", from);
  return count;
}
