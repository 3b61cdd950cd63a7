/**
 * The optimized machine's alphabet. Column n is terminal n, except that each first character of a keyword is moved to
 * a column of its own, so that only this character ever starts a keyword match. Under `indentation`, so are the line ends.
 */
import { difference, setOf } from "../grammar/character_set.ts";
import { type Grammar, terminalOfCode, type TerminalRange } from "../grammar/grammar.ts";
import { caseVariants } from "./keywords.ts";

export interface Columns {
  /** By column. */
  readonly terminals: readonly number[];
  /** By terminal: for a keyword the column of its first character, else -1. */
  readonly firstColumns: readonly number[];
  /** Under `indentation`: the columns at which a state may see the newline token. */
  readonly lineEnds: readonly number[];
  /** Like the grammar's character map, with columns for terminals. */
  readonly characterMap: readonly TerminalRange[];
}

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

export function buildColumns(grammar: Grammar): Columns {
  const variantsOf = caseVariants(grammar);
  const terminals = [...grammar.terminals.keys()];
  const columnsByCode = new Map<number, number>();
  const moved: TerminalRange[] = [];
  const columnOf = (code: number): number => {
    if (!columnsByCode.has(code)) {
      const column = terminals.push(terminalOfCode(grammar.characterMap, code)) - 1;
      columnsByCode.set(code, column);
      for (const variant of variantsOf(code)) moved.push({ low: variant, high: variant, terminal: column });
    }
    return columnsByCode.get(code)!;
  };
  const firstColumns = grammar.terminals.map((token) => {
    const code = grammar.tokens[token]!.keyword?.codes[0];
    return code === undefined ? -1 : columnOf(code);
  });
  const lineEnds = grammar.indentation ? [columnOf(LINE_FEED), columnOf(CARRIAGE_RETURN), ...grammar.eofTerminals] : [];
  const holes = setOf(moved.map(({ low, high }) => [low, high]));
  const kept = grammar.characterMap.flatMap(({ low, high, terminal }) =>
    difference([[low, high]], holes).map(([from, to]) => ({ low: from, high: to, terminal }))
  );
  return {
    terminals,
    firstColumns,
    lineEnds,
    characterMap: [...kept, ...moved].sort((left, right) => left.low - right.low),
  };
}
