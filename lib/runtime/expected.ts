/**
 * What could have stood at the place of an error, by the names that the user gave.
 *
 * Each terminal is tried on the stack as it was after the last shift. If some state would shift it, those of the
 * tokens that this state waits for count which can start with it.
 */
import { follow, type Ground, type Stack, topOf } from "./copy.ts";
import { anyKeywordAt, lookahead, whenRead } from "./lookahead.ts";
import { type Engine, type Language, type Problem, type Task, timeOf } from "./state.ts";
import { ACCEPT, actionsAt, DEEPEST_TRIAL } from "./tables.ts";

/** In order of token number, with token 0 last for the end of input. */
export function expectedOn(language: Language, ground: Ground, stacks: readonly Stack[], deepest: number): number[] {
  const { tables } = language;
  const terminalsByState = new Map<number, Set<number>>();
  let mayEnd = false;
  for (const stack of stacks) {
    for (let terminal = 0; terminal < tables.terminalCount; terminal++) {
      for (const outcome of follow(ground, stack, (state) => actionsAt(tables, state, terminal), deepest)) {
        const state = topOf(outcome);
        if (outcome.action > 0) terminalsByState.set(state, (terminalsByState.get(state) ?? new Set()).add(terminal));
        else if (outcome.action === ACCEPT && terminal === 0) mayEnd = true;
      }
    }
  }
  const awaited = [...terminalsByState].flatMap(([state, terminals]) =>
    language.awaitedIn(state).filter((token) =>
      language.firstsOf(Math.max(token, ~token)).some((first) => terminals.has(first))
    )
  );
  // What would go on with a lexeme is named only if the lexeme cannot end here.
  const whole = awaited.filter((token) => token >= 0);
  const tokens = [...new Set(whole.length > 0 ? whole : awaited.map((token) => ~token))];
  return tokens.sort((left, right) => left - right).concat(mayEnd ? [0] : []);
}

/** Only the first error is worth a walk down the whole stack. */
export function expectedBy(engine: Engine, stacks: readonly Stack[]): number[] {
  return expectedOn(engine.language, engine, stacks, engine.failure ? DEEPEST_TRIAL : Infinity);
}

/** The syntax error at the engine's position. */
export function* syntaxError(engine: Engine, stack: Stack): Task<Problem> {
  const { position, foresight, block, tables: { indentation } } = engine;
  const foreseen = foresight?.horizon === timeOf(engine) ? foresight.expected : undefined;
  const expected = foreseen ?? expectedBy(engine, [stack]);
  if (block && block.lineWidth !== block.width) {
    const found = lookahead(engine, 0, engine);
    return found > 0 ? { kind: "syntax", position, expected, found } : { kind: "indentation", position, expected: [] };
  }
  // A keyword is named even where the parser does not look for it, since that is what the reader sees there.
  const keyword = position < engine.input.limit || !engine.input.ended
    ? yield* whenRead(engine, () => anyKeywordAt(engine, position))
    : 0;
  const endsLine = indentation && /[\n\r]/.test(engine.input.text.charAt(position - engine.input.base));
  return { kind: "syntax", position, expected, found: endsLine ? indentation.newline : keyword };
}
