/** Everything that a state could do with the input, where forks and soft keywords leave more than one way. */
import { keywordIn } from "./keywords.ts";
import { columnAt, lookahead, WAIT } from "./lookahead.ts";
import type { Choice, Cursor, Engine } from "./state.ts";
import { actionAt, ERROR, readsInput } from "./tables.ts";

/** In the order in which they win a tie. There is none at an error, or if the engine is starved. */
export function choicesAt(engine: Engine, state: number, cursor: Cursor): Choice[] {
  const { tables, input } = engine;
  const { forks, firstFork, keywords } = tables;
  const choices: Choice[] = [];
  let terminal = readsInput(tables, state) ? lookahead(engine, state, cursor) : 0;
  let { length } = engine;
  while (terminal !== WAIT) {
    const entry = actionAt(tables, state, terminal);
    const list = entry < firstFork ? 0 : forks[entry - firstFork]!;
    for (let index = 2; index <= (list ? forks[list]! : 2); index++) {
      const action = list ? forks[list + index]! : entry;
      const isNew = action > ERROR || !choices.some((choice) => choice.action === action);
      if (action !== ERROR && isNew) choices.push({ action, terminal, length, rank: choices.length });
    }
    if (!list || !forks[list + 1]) break;
    terminal = keywordIn(tables, state, keywords!.shorter[terminal]!);
    length = keywords!.lengths[terminal]!;
    if (terminal > 0) continue;
    const code = input.text.codePointAt(cursor.position - input.base)!;
    terminal = tables.terminals[columnAt(tables, input, cursor.position, code)]!;
    length = code > 0xffff ? 2 : 1;
  }
  return choices;
}
