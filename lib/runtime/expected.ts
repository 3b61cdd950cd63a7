/**
 * What could have stood at the place of an error, and what stands there instead.
 *
 * Each terminal is tried on the stack as it was after the last shift. If some state would shift it, those of the
 * tokens that this state waits for count which can start with it.
 */
import { follow, type Outcome, type Stack, type StackBase, topOf } from "./copy.ts";
import { anyKeywordAt, lookahead, starve, whenRead } from "./lookahead.ts";
import { type Engine, type Expectation, type Language, type Problem, type Task, timeOf } from "./state.ts";
import { ACCEPT, actionsAt, DEEPEST_TRIAL } from "./tables.ts";

/** A state waits for a token with these flags added to eight times its number. */
export const EXTENDS = 1;
export const INSIDE = 2;
export const DESCRIBED = 4;

/** More of an offending word or string is not quoted. */
const LONGEST_QUOTE = 40;

export function expectedOn(
  language: Language,
  stackBase: StackBase,
  stacks: readonly Stack[],
  deepest: number,
): Expectation {
  const { tables } = language;
  const shifters = new Map<number, { stack: Stack; terminals: Set<number> }>();
  let mayEnd = false;
  for (const stack of stacks) {
    for (let terminal = 0; terminal < tables.terminalCount; terminal++) {
      for (const outcome of follow(stackBase, stack, (state) => actionsAt(tables, state, terminal), deepest)) {
        if (outcome.action === ACCEPT && terminal === 0) mayEnd = true;
        if (outcome.action <= 0) continue;
        const state = waitingState(language, outcome, terminal);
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
  const described = all.filter(({ entry }) => entry & DESCRIBED);
  const awaited = all.filter(({ stack, firsts }) =>
    !described.some((other) =>
      heightOf(other.stack) < heightOf(stack) &&
      firsts.every((first) => language.firstsOf(other.entry >> 3).includes(first))
    )
  );
  // What would go on with a lexeme is named only if the lexeme cannot end here.
  const whole = awaited.filter(({ entry }) => !(entry & INSIDE));
  const listed = whole.length > 0 ? whole : awaited;
  const tokensOf = (list: typeof listed): number[] =>
    [...new Set(list.map(({ entry }) => entry >> 3))].sort((left, right) => left - right).concat(mayEnd ? [0] : []);
  return {
    tokens: tokensOf(listed),
    foremost: tokensOf(listed.filter(({ entry }) => !(entry & EXTENDS))),
    terminals: [...shifters.values()].flatMap(({ terminals }) => [...terminals]),
    inside: whole.length === 0 && awaited.length > 0,
    open: listed[0] && openPair(stackBase, listed[0].stack),
  };
}

/** Null rules, such as that of `%not`, may lead into a lexeme. A state before them still waits for it as a whole. */
function waitingState(language: Language, outcome: Outcome, terminal: number): number {
  const { top, rules } = outcome;
  const empties = rules.reduce((count, rule) => language.tables.ruleLengths[rule] === 0 ? count + 1 : 0, 0);
  if (empties === 0) return topOf(outcome);
  const awaitsWhole = (state: number): boolean =>
    language.awaitedIn(state).some((entry) => !(entry & INSIDE) && language.firstsOf(entry >> 3).includes(terminal));
  return top.slice(-1 - empties).reverse().find(awaitsWhole) ?? topOf(outcome);
}

function heightOf({ depth, top }: Stack): number {
  return depth + top.length - 1;
}

/** The innermost bracket, quote or the like that is not closed. */
function openPair({ tables: { pairs }, states }: StackBase, stack: Stack): Expectation["open"] {
  const { depth, top } = stack;
  for (let height = heightOf(stack), hops = 0; pairs && height > 0 && hops < DEEPEST_TRIAL; hops++) {
    const state = height < depth ? states[height]! : top[height - depth]!;
    const [distance, kind] = [pairs.distances[state]!, pairs.kinds[state]!];
    if (distance > 0) return { slot: height - distance, kind };
    height += distance;
  }
  return undefined;
}

/** What can come at a position, after these stacks. */
export function expectedBy(engine: Engine, stacks: readonly Stack[], position: number): Expectation {
  const { tables, input } = engine;
  // Only the first error is worth a walk down the whole stack.
  const deepest = engine.failure ? DEEPEST_TRIAL : Infinity;
  // No keyword can start right after a word, but the reader would not think of that unless another word is in the way.
  const spaced = tables.blank === 0 || /[\p{L}\p{N}_]/u.test(input.text.charAt(position - input.base)) ? [] : stacks
    .flatMap((stack) => follow(engine, stack, (state) => actionsAt(tables, state, tables.blank)))
    .filter((outcome) =>
      outcome.action > 0 && engine.language.awaitedIn(topOf(outcome)).every((entry) => !(entry & INSIDE))
    )
    .map(({ depth, top, action }) => ({ depth, top: [...top, action] }));
  return expectedOn(engine.language, engine, [...stacks, ...spaced], deepest);
}

/** The length of the word, number or quoted text at a position, or 0. */
export function wordLength(engine: Engine, position: number): number {
  const { text, base, ended } = engine.input;
  const rest = text.slice(position - base, position - base + LONGEST_QUOTE);
  const isCut = !ended && rest.length < LONGEST_QUOTE && /^(?:[\p{L}\p{N}_]+\.?|(["'`])(?:(?!\1).)*)$/u.test(rest);
  if (isCut) return starve(engine);
  return /^(?:\d+\.\d+|[\p{L}\p{N}_]+|(["'`]).*?\1)/u.exec(rest)?.[0].length ?? 0;
}

/** The syntax error at the engine's position. */
export function* syntaxError(engine: Engine, stack: Stack): Task<Problem> {
  const { position, foresight, block, input, tables: { indentation, keywords } } = engine;
  const own = expectedBy(engine, [stack], position);
  const foreseen = foresight?.horizon === timeOf(engine) ? foresight.expected : undefined;
  const expected = { ...foreseen ?? own, open: own.open };
  const opened = own.open && engine.starts[own.open.slot];
  if (block && block.lineWidth !== block.width) {
    const found = lookahead(engine, 0, engine);
    return found > 0 ? { kind: "syntax", position, expected, opened, found } : { kind: "indentation", position };
  }
  const isEnd = position >= input.limit && input.ended;
  // A keyword is named even where the parser does not look for it, since that is what the reader sees there.
  const keyword = isEnd ? 0 : yield* whenRead(engine, () => anyKeywordAt(engine, position));
  const word = expected.inside ? 0 : yield* whenRead(engine, () => wordLength(engine, position));
  const code = input.text.codePointAt(position - input.base) ?? 0;
  const end = position + Math.max(word, keywords?.lengths[keyword] ?? 0, isEnd ? 0 : code > 0xffff ? 2 : 1);
  const found = indentation && (code === 10 || code === 13) ? indentation.newline : keyword;
  return { kind: "syntax", position, end, expected, opened, found };
}
