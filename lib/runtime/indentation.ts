/**
 * The three tokens of `indentation`. A state that lists newline sees it at a line end, like a keyword; to any other a
 * line end is just characters. After a newline, every state sees indent or dedent until the blocks match the line.
 */
import { endOf } from "./input.ts";
import { columnAt, starve, WAIT, whenRead } from "./lookahead.ts";
import { scan } from "./scanner.ts";
import type { Block, Cursor, Engine, Layout, Task } from "./state.ts";
import { holds, isListed } from "./tables.ts";

export const LAYOUT: Layout = {
  open: openLayout,
  look: lookAtLayout,
  newlineEnd: nextToken,
  shift: shiftLayout,
  discard: discardLayout,
};

function* openLayout(engine: Engine): Task {
  const end = yield* whenRead(engine, () => nextToken(engine, 0));
  engine.block = { width: 0, outer: undefined, lineWidth: widthOfLine(engine, 0, end), lineStart: end };
  engine.position = end;
}

function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

function isEnd(engine: Engine, position: number): boolean {
  const { tables, input } = engine;
  if (position >= endOf(input)) return true;
  const column = columnAt(tables, input, position, input.text.codePointAt(position - input.base)!);
  return holds(tables.eofTerminals, tables.terminals[column]!);
}

/** The position after all line ends, indentation and disregarded text. */
function nextToken(engine: Engine, from: number): number {
  const { text, base, ended } = engine.input;
  engine.starved = false;
  for (let position = from;;) {
    const code = text.charCodeAt(position - base);
    if (code === 32 || code === 9 || code === 12 || isLineEnd(code)) position++;
    else if (position - base >= text.length) return ended ? position : starve(engine);
    else {
      const end = scan(engine, engine.tables.scanner!.start + 1, position);
      if (end === position || engine.starved) return engine.starved ? WAIT : position;
      position = end;
    }
  }
}

/** The width of the blanks that start the last line of this stretch. */
function widthOfLine(engine: Engine, from: number, to: number): number {
  if (isEnd(engine, to)) return 0;
  const { text, base } = engine.input;
  const { tabSpacing } = engine.tables.indentation!;
  let at = to - base;
  while (at > from - base && !isLineEnd(text.charCodeAt(at - 1))) at--;
  for (let width = 0;; at++) {
    const code = text.charCodeAt(at);
    if (code === 32) width++;
    else if (code === 9) width += tabSpacing - width % tabSpacing;
    else if (code === 12) width = 0;
    else return width;
  }
}

function lookAtLayout(engine: Engine, state: number, { position, block }: Cursor): number | undefined {
  const { tables, input } = engine;
  const { newline, indent, dedent } = tables.indentation!;
  const { width, outer, lineWidth, lineStart } = block!;
  engine.length = 0;
  if (lineWidth !== width) return lineWidth > width ? indent : lineWidth > outer!.width ? 0 : dedent;
  if (!isListed(tables, state, newline)) return undefined;
  if (isLineEnd(input.text.charCodeAt(position - input.base))) {
    const end = nextToken(engine, position);
    engine.length = end - position;
    return end === WAIT ? WAIT : newline;
  }
  // A last line without a line end gets one.
  if (position === lineStart || (position >= endOf(input) && !input.ended) || !isEnd(engine, position)) {
    return undefined;
  }
  engine.length = 0;
  return newline;
}

function shiftLayout(engine: Engine, cursor: Cursor, terminal: number, length: number): Block {
  const { newline, indent, dedent } = engine.tables.indentation!;
  const block = cursor.block!;
  const { outer, lineWidth, lineStart } = block;
  if (terminal === indent) return { width: lineWidth, outer: block, lineWidth, lineStart };
  if (terminal === dedent) return passIgnored({ ...outer!, lineWidth, lineStart });
  if (terminal !== newline) return block;
  const { position } = cursor;
  if (cursor === engine) {
    // Like disregarded text, a line end is no part of the text of a rule that it ends.
    if (engine.skipEnd !== position) engine.skipStart = position;
    engine.skipEnd = position + length;
  }
  return passIgnored({
    ...block,
    lineWidth: widthOfLine(engine, position, position + length),
    lineStart: position + length,
  });
}

/** A discarded indent takes its dedent along. A line whose width no block has stays in the block that it is in. */
function discardLayout(block: Block): Block {
  const { width, outer, lineWidth, lineStart } = block;
  if (lineWidth > width) return { width: lineWidth, outer: block, lineWidth, lineStart, ignored: true };
  return lineWidth > outer!.width ? { ...block, width: lineWidth } : passIgnored({ ...outer!, lineWidth, lineStart });
}

/** Closes the ignored blocks that the current line has left. */
export function passIgnored(innermost: Block): Block {
  const { lineWidth, lineStart } = innermost;
  let block = innermost;
  while (block.ignored && lineWidth < block.width) block = { ...block.outer!, lineWidth, lineStart };
  return block;
}
